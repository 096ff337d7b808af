"""The limits on a basement's size in Camden's policy A5 of 2017, clauses f to n."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from assessment.prediction import Prediction
from assessment.study.outcome import Outcome
from assessment.study.plot import Garden, Plot
from assessment.study.shapes import area_m2, rounding_m2, shared_area_m2

MOST_STOREYS = 1
MOST_GARDEN_PERCENT = 50.0
FOOTPRINT_RATIO = 1.5
WORST_CATEGORY = 1

RULES = {
    "f": "One storey at most",
    "g": "Not below an existing basement",
    "h": "Half of a garden's area at most",
    "i": "Under 1.5 times the house's footprint",
    "j": "Into a garden by half the house's depth at most",
    "k": "Into a garden by half its depth at most",
    "l": "Set back from the boundary, outside the footprint",
    "m": "No loss of garden or trees of value",
    "n": "Damage next door of category 1 at most",
    "flooding": "No habitable room where flooding is likely",
}
_UNITS = {"h": "%", "j": "m", "k": "m", "l": "m"}
_SHOWN_DECIMALS = {"h": 1, "i": 2, "j": 2, "k": 2, "l": 2}
_MAY_BE_RELAXED = ("f", "g", "h", "i", "j", "k")
_GARDEN_CLAUSES = ("h", "j", "k")
_DECIMALS = 4  # Rounded before judging, so that a figure exactly at its limit is found to be.
_NEEDS_BASEMENT = "Give the corners of the dig, or walls that form a ring."
_NEEDS_HOUSE = "Give the corners of the house."
_UNDER_THE_HOUSE = "The basement is wholly under the house."


@dataclass(frozen=True)
class Scheme:
    """What the author declares. Whatever is None was not said."""

    storeys: int | None = None
    under_basement: bool | None = None
    no_garden: bool = False
    garden_or_trees_lost: bool | None = None
    habitable: bool | None = None
    flooding_likely: bool | None = None
    relaxed_by: str = ""


@dataclass(frozen=True)
class Limit:
    clause: str
    outcome: Outcome
    value: float | None = None
    limit: float | None = None
    note: str = ""
    garden: str | None = None

    @property
    def rule(self) -> str:
        return RULES[self.clause]

    @property
    def unit(self) -> str:
        return _UNITS.get(self.clause, "")

    @property
    def label(self) -> str:
        return f"{self.clause} ({self.garden})" if self.garden else self.clause

    @property
    def figures(self) -> tuple[str, str]:
        """The value and the limit as text, with as many decimals as it takes to tell them apart."""
        if self.value is None or self.limit is None:
            return "", ""
        decimals = _SHOWN_DECIMALS.get(self.clause, 0)
        while self.value != self.limit and round(self.value, decimals) == round(self.limit, decimals):
            decimals += 1
        unit = " m" if self.unit == "m" else self.unit
        return f"{self.value:.{decimals}f}{unit}", f"{self.limit:.{decimals}f}{unit}"

    @property
    def failure(self) -> str:
        value, limit = self.figures
        against = f": {value} against {limit}" if value else ""
        if self.clause == "l":
            against = ": the basement reaches the boundary"
        return f"Clause {self.label} fails{against}. The rule is: {self.rule.lower()}."


def size_limits(plot: Plot, scheme: Scheme, prediction: Prediction | None) -> tuple[Limit, ...]:
    """In the policy's order. Clauses h, j and k have an entry for each garden."""
    limits = [
        _storeys(scheme.storeys),
        _declared("g", scheme.under_basement, "Say whether there is a basement already."),
        *_gardens(plot, scheme),
        _footprint(plot),
        _set_back(plot),
        _declared("m", scheme.garden_or_trees_lost, "Give the author's judgement."),
        _damage(prediction),
        _flooding(scheme),
    ]
    limits.sort(key=lambda limit: list(RULES).index(limit.clause))
    return tuple(_relaxed(limit, scheme.relaxed_by) for limit in limits)


def _outcome(passes: bool) -> Outcome:
    return Outcome.PASSES if passes else Outcome.FAILS


def _at_most(clause: str, value: float, limit: float, note: str = "", garden: str | None = None) -> Limit:
    value, limit = round(value, _DECIMALS), round(limit, _DECIMALS)
    return Limit(clause, _outcome(value <= limit), value, limit, note, garden)


def _at_limit_if_within(rounding: float, value: float, limit: float) -> float:
    """A figure that only the rounding of corners could have moved off its limit is exactly at it."""
    return limit if abs(value - limit) <= rounding else value


def _relaxed(limit: Limit, by: str) -> Limit:
    if by and limit.outcome is Outcome.FAILS and limit.clause in _MAY_BE_RELAXED:
        return replace(limit, outcome=Outcome.RELAXED, note=f"Relaxed for a large site planned as a whole, by {by}.")
    return limit


def _storeys(storeys: int | None) -> Limit:
    if storeys is None:
        return Limit("f", Outcome.NOT_CHECKED, limit=MOST_STOREYS, note="Give the number of storeys.")
    return _at_most("f", storeys, MOST_STOREYS)


def _declared(clause: str, is_broken: bool | None, remedy: str) -> Limit:
    if is_broken is None:
        return Limit(clause, Outcome.NOT_CHECKED, note=remedy)
    return Limit(clause, _outcome(not is_broken), note="As the author declares.")


def _footprint(plot: Plot) -> Limit:
    if not (plot.basement and plot.house):
        return Limit("i", Outcome.NOT_CHECKED, limit=FOOTPRINT_RATIO, note=_missing_outline(plot))
    basement_m2, house_m2 = area_m2(plot.basement), area_m2(plot.house)
    rounding = (rounding_m2(plot.basement) + FOOTPRINT_RATIO * rounding_m2(plot.house)) / house_m2
    ratio = round(_at_limit_if_within(rounding, basement_m2 / house_m2, FOOTPRINT_RATIO), _DECIMALS)
    note = f"{basement_m2:.1f} m² against {house_m2:.1f} m²."
    return Limit("i", _outcome(ratio < FOOTPRINT_RATIO), ratio, FOOTPRINT_RATIO, note)


def _missing_outline(plot: Plot) -> str:
    return _NEEDS_HOUSE if plot.basement else _NEEDS_BASEMENT


def _for_no_one_garden(outcome: Outcome, note: str) -> list[Limit]:
    return [Limit(clause, outcome, note=note) for clause in _GARDEN_CLAUSES]


def _gardens(plot: Plot, scheme: Scheme) -> list[Limit]:
    if scheme.no_garden:
        return _for_no_one_garden(Outcome.DOES_NOT_APPLY, "There is no garden.")
    if plot.basement is None:
        return _for_no_one_garden(Outcome.NOT_CHECKED, _NEEDS_BASEMENT)
    if not plot.gardens:
        if plot.house and not plot.beyond_the_house:
            return _for_no_one_garden(Outcome.DOES_NOT_APPLY, _UNDER_THE_HOUSE)
        return _for_no_one_garden(Outcome.NOT_CHECKED, "Give each garden, or say that there is none.")
    limits = [limit for garden in plot.gardens for limit in _garden(plot, garden)]
    if plot.house and plot.leaves_house_and_gardens:
        note = "Part of the basement is under neither the house nor a garden. Give that ground as a garden."
        limits += _for_no_one_garden(Outcome.NOT_CHECKED, note)
    return limits


def _garden(plot: Plot, garden: Garden) -> Iterator[Limit]:
    assert plot.basement
    under_m2, garden_m2 = shared_area_m2(plot.basement, garden.outline), area_m2(garden.outline)
    note = f"{under_m2:.1f} m² of {garden_m2:.1f} m²."
    rounding = 100 * (rounding_m2(plot.basement) + rounding_m2(garden.outline) / 2) / garden_m2
    percent = _at_limit_if_within(rounding, 100 * under_m2 / garden_m2, MOST_GARDEN_PERCENT)
    yield _at_most("h", percent, MOST_GARDEN_PERCENT, note, garden.name)
    reach = plot.reach(garden)
    if reach is None:
        note = "No wall of the house faces this garden. Give its main wall." if plot.house else _NEEDS_HOUSE
        if plot.house and garden.main_wall:
            note = "The main wall that is given does not face this garden. Give the one that does."
        yield from (Limit(clause, Outcome.NOT_CHECKED, note=note, garden=garden.name) for clause in ("j", "k"))
        return
    for clause, name, depth_m in (("j", "house", reach.house_m), ("k", "garden", reach.garden_m)):
        note = f"The {name} is {depth_m:.2f} m deep, from the main wall."
        reach_m = _at_limit_if_within(reach.rounding_m, reach.basement_m, depth_m / 2)
        limit = _at_most(clause, reach_m, depth_m / 2, note, garden.name)
        if reach.beside and limit.outcome is Outcome.PASSES:
            note = "The basement is also under this garden beside the house. Give each side as a garden of its own."
            limit = replace(limit, outcome=Outcome.NOT_CHECKED, note=note)
        yield limit


def _set_back(plot: Plot) -> Limit:
    if plot.beyond_the_house is None:
        return Limit("l", Outcome.NOT_CHECKED, limit=0, note=_missing_outline(plot))
    if not plot.beyond_the_house:
        return Limit("l", Outcome.DOES_NOT_APPLY, note=_UNDER_THE_HOUSE)
    set_back_m = plot.set_back_m()
    if set_back_m is None:
        return Limit("l", Outcome.NOT_CHECKED, limit=0, note="Give the corners of the plot's boundary.")
    note = "The policy gives no distance, so only zero fails."
    if not plot.boundary:
        note += " The boundary is taken as the outer edge of the house and gardens."
    set_back_m = round(set_back_m, 2)
    return Limit("l", _outcome(set_back_m > 0), set_back_m, 0, note)


def _damage(prediction: Prediction | None) -> Limit:
    """The policy's limit stands, whatever limit the job has set for its own prediction."""
    if prediction is None or not prediction.damage:
        note = "Give the depth of the dig and the neighbouring walls, for a prediction."
        return Limit("n", Outcome.NOT_CHECKED, limit=WORST_CATEGORY, note=note)
    worst = max(prediction.damage, key=lambda wall: wall.deciding.tensile_strain_percent)
    note = f"The worst is {worst.neighbour.id}, with a strain of {worst.deciding.tensile_strain_percent:.4f}%."
    limit = _at_most("n", int(worst.category), WORST_CATEGORY, " ".join([note, *prediction.cautions]))
    with_more_lifts = prediction.more_lifts.damage if prediction.more_lifts else ()
    is_in_doubt = prediction.pile_cautions or any(wall.category > WORST_CATEGORY for wall in with_more_lifts)
    if is_in_doubt and limit.outcome is Outcome.PASSES:
        return replace(limit, outcome=Outcome.NOT_CHECKED, note="The prediction is in doubt: see its cautions.")
    return limit


def _flooding(scheme: Scheme) -> Limit:
    if scheme.habitable is False:
        return Limit("flooding", Outcome.PASSES, note="There is no habitable room.")
    if scheme.flooding_likely is False:
        return Limit("flooding", Outcome.PASSES, note="Flooding is not likely, as the author declares.")
    if scheme.habitable and scheme.flooding_likely:
        return Limit("flooding", Outcome.FAILS, note="As the author declares.")
    return Limit("flooding", Outcome.NOT_CHECKED, note="Say whether any room is habitable, and flooding is likely.")
