"""A site file's desk study, and what each part of it comes to."""

from collections.abc import Iterator
from dataclasses import dataclass

from assessment.prediction import Prediction
from assessment.study.logs import Hole, SeenWater, first_gap_m
from assessment.study.outcome import Outcome
from assessment.study.permeability import FallingHead, Soakage
from assessment.study.plot import Plot
from assessment.study.questions import CHECKLISTS
from assessment.study.screening import Answer, Screening, measured_evidence, screen, stated
from assessment.study.size_limits import Limit, Scheme, size_limits
from sites.assessments.ground import excavation_of, predict
from sites.assessments.study.design_water import DesignWater, design_waters, highest_water, too_low
from sites.assessments.study.inputs import falling_heads_of, holes_of, plot_of, soakages_of
from sites.errors import BadInput
from sites.sitefile import SiteFile
from sites.sitefile.study import AnswerTable, PlanningTable, ScreeningTable
from sites.wording import count, some_of

OWN_LIST = "The job's own list"
_SAID = {"yes": True, "no": False, None: None}
_NOBODY = ("no", "none", "nobody", "no one", "no-one", "nil", "not relaxed", "false")
_HEADLINES = {
    Outcome.FAILS: "The desk study finds something to put right",
    Outcome.NOT_CHECKED: "Part of the desk study is not checked",
    Outcome.PASSES: "The desk study is complete, and nothing in it fails",
}


@dataclass(frozen=True)
class Part:
    """`key` is its table in the site file. One that `is_given` has some input there."""

    key: str
    title: str
    is_given: bool
    summary: str
    failures: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()

    @property
    def outcome(self) -> Outcome:
        if self.failures:
            return Outcome.FAILS
        if self.unchecked or not self.is_given:
            return Outcome.NOT_CHECKED
        return Outcome.PASSES


@dataclass(frozen=True)
class Study:
    """`parts` are the screening, the size limits and the ground. A permeability test neither passes nor fails."""

    parts: tuple[Part, Part, Part]
    screening: Screening
    plot: Plot
    limits: tuple[Limit, ...]
    dig_depth_m: float | None
    holes: tuple[Hole, ...]
    seen: SeenWater | None
    designs: tuple[DesignWater, ...]
    falling_heads: tuple[FallingHead, ...]
    soakages: tuple[Soakage, ...]

    @property
    def outcome(self) -> Outcome:
        outcomes = {part.outcome for part in self.parts}
        return next(outcome for outcome in _HEADLINES if outcome in outcomes)

    @property
    def headline(self) -> str:
        return _HEADLINES[self.outcome]


def check_study(file: SiteFile) -> Study:
    if not file.has_study:
        raise BadInput(
            f"{file.source}: there is no desk study. Add [screening], [planning], [[boreholes]], [[falling_head]] or "
            "[[soakage]]."
        )
    holes, plot = holes_of(file), plot_of(file)
    seen, designs = highest_water(holes), tuple(design_waters(file))
    screening = screen(_answers(file, seen))
    limits = size_limits(plot, _scheme(file, screening), _prediction(file))
    parts = (_screening_part(file, screening), _limits_part(file, limits), _ground_part(file, holes))
    tests = falling_heads_of(file), soakages_of(file)
    return Study(parts, screening, plot, limits, file.dig_depth_m, holes, seen, designs, *tests)


def _answers(file: SiteFile, seen: SeenWater | None) -> list[Answer]:
    """The job's own questions stand in place of each checklist that has no answer at all."""
    table, answers = file.screening or ScreeningTable(), []
    for checklist, questions in CHECKLISTS.items():
        if table.own and not any(getattr(table, key) for key in questions):
            continue
        for key, question in questions.items():
            given = getattr(table, key) or AnswerTable()
            answers.append(_answer(key, checklist, question, given, _evidence(key, file, seen)))
    return answers + [_answer(row.id, OWN_LIST, row.question, row) for row in table.own]


def _answer(key: str, checklist: str, question: str, given: AnswerTable, against_no: str = "") -> Answer:
    return Answer(key, checklist, question, given.answer, stated(given.reason), stated(given.scoping), against_no)


def _evidence(key: str, file: SiteFile, seen: SeenWater | None) -> str:
    """Whatever else in the site file shows that the answer is yes."""
    if key == "G2" and seen and file.dig_depth_m and seen.depth_m <= file.dig_depth_m:
        return f"the dig is {file.dig_depth_m:g} m deep and water was seen {seen.words}"
    if key == "F6" and file.planning and file.planning.flooding_likely == "yes":
        return "the size limits say that flooding is likely"
    given = getattr(file.screening, key, None)
    return measured_evidence(key, getattr(given, "distance_m", None), getattr(given, "slope_deg", None))


def _scheme(file: SiteFile, screening: Screening) -> Scheme:
    table = file.planning or PlanningTable()
    flooding_likely = _SAID[table.flooding_likely]
    if flooding_likely is None and any(each.id == "F6" and each.answer == "no" for each in screening.answers):
        flooding_likely = False
    relaxed_by = stated(table.relaxed_by)
    if relaxed_by.lower().strip(". ") in _NOBODY:
        relaxed_by = ""
    return Scheme(
        storeys=table.storeys,
        under_basement=_SAID[table.under_basement],
        no_garden=table.no_garden,
        garden_or_trees_lost=_SAID[table.garden_or_trees_lost],
        habitable=_SAID[table.habitable],
        flooding_likely=flooding_likely,
        relaxed_by=relaxed_by,
    )


def _prediction(file: SiteFile) -> Prediction | None:
    if file.neighbours and excavation_of(file):
        return predict(file)
    return None


def _screening_part(file: SiteFile, screening: Screening) -> Part:
    if file.screening is None:
        return Part("screening", "Screening", False, "No question is answered.")
    unchecked = []
    if screening.without_reason:
        unchecked.append(f"A no needs its reason: {some_of(screening.without_reason, 30)}.")
    unknown = [each.id for each in screening.answers if each.answer == "unknown" and not each.scoping]
    if unknown:
        unchecked.append(f"An answer, or else the possible effect, is needed for {some_of(unknown, 30)}.")
    answered = [name for name in screening.without_scoping if name not in unknown]
    if answered:
        unchecked.append(f"The possible effect is still to be stated for {some_of(answered, 30)}.")
    summary = f"Carried to scoping: {len(screening.carried)} of {count(len(screening.answers), 'question')}."
    asked = {each.checklist for each in screening.answers}
    replaced = [checklist.lower() for checklist in CHECKLISTS if checklist not in asked]
    if replaced:
        summary += f" The job's own list stands in place of Camden's on: {', '.join(replaced)}."
    return Part("screening", "Screening", True, summary, screening.disagreements, tuple(unchecked))


def _limits_part(file: SiteFile, limits: tuple[Limit, ...]) -> Part:
    if file.planning is None and not any(limit.outcome is Outcome.FAILS for limit in limits):
        return Part("planning", "Size limits", False, "The house and its gardens are not given.")
    clauses = {
        outcome: list(dict.fromkeys(limit.clause for limit in limits if limit.outcome is outcome))
        for outcome in Outcome
    }
    summary = " ".join(f"{outcome.capitalize()}: {', '.join(names)}." for outcome, names in clauses.items() if names)
    failures = [limit.failure for limit in limits if limit.outcome is Outcome.FAILS]
    unchecked = []
    if clauses[Outcome.NOT_CHECKED]:
        unchecked.append(f"More is needed to check {', '.join(clauses[Outcome.NOT_CHECKED])}.")
    return Part("planning", "Size limits", True, summary, tuple(failures), tuple(unchecked))


def _ground_part(file: SiteFile, holes: tuple[Hole, ...]) -> Part:
    if not holes:
        return Part("boreholes", "Ground and water", False, "There is no borehole or trial pit.")
    seen, unchecked = highest_water(holes), []
    dry_to_m = max((hole.depth_m for hole in holes if hole.water_state == "dry"), default=0)
    doubted = [hole for hole in holes if hole.water_doubt]
    if seen:
        summary = f"The highest water seen is {seen.words}."
    elif doubted:
        summary = "There are signs of water, at a depth that is not known."
    elif dry_to_m:
        summary = f"Dry to {dry_to_m:g} m. That does not set the design water level."
    else:
        summary = "No hole records whether there was water."
        unchecked.append("Give the depth of the water in each hole, or that it was dry.")
    for hole in doubted:
        doubt = hole.water_doubt.rstrip(".")
        unchecked.append(f"The water in {hole.id} is in doubt: {doubt}. Give any depth, and clear the doubt.")
    unchecked += _short_of_the_works(file, holes, dry_to_m)
    flags = tuple(words for _, words in too_low(file))
    return Part("boreholes", "Ground and water", True, summary, flags, tuple(unchecked))


def _short_of_the_works(file: SiteFile, holes: tuple[Hole, ...], dry_to_m: float) -> Iterator[str]:
    """Where the logs do not reach as deep as the dig or a wall, or their water is held against nothing."""
    seen, logged_m, dig_m = highest_water(holes), first_gap_m(holes), file.dig_depth_m
    if dig_m is None:
        yield "The depth of the dig is not given, so the logs are not compared with it."
        return
    depths_m = {"The dig": dig_m} | {f"Piled wall {wall.id}": wall.length_m for wall in file.pile_walls}
    deepest = max(depths_m, key=lambda name: depths_m[name])
    if logged_m < depths_m[deepest]:
        gap = " without a gap" if any(hole.logged_to_m > logged_m for hole in holes) else ""
        yield f"{deepest} is {depths_m[deepest]:g} m deep, and the ground is logged{gap} only to {logged_m:g} m."
    elif not seen and 0 < dry_to_m < dig_m:
        yield f"The dig is {dig_m:g} m deep, and water is recorded only to {dry_to_m:g} m."
    if seen and seen.depth_m < dig_m and not any(design_waters(file)):
        yield "Water was seen above the floor of the dig. Give a wall's design or a flotation check to hold against it."
