"""The damage predicted for a neighbouring wall."""

import math
from dataclasses import dataclass, replace

import numpy as np

from assessment.burland import E_OVER_G, Bending, Category
from assessment.errors import AssessmentError, require_positive
from assessment.excavation import ON_THE_WALL_M, Excavation, movement_mm
from assessment.outline import Floats, Xy, plan_points
from assessment.profile import Profile, Span, worst

LEAST_DEFLECTION_MM = 1.0
LEAST_MOVING_MM = 1.0
_LENGTHS_M = (0.5, 500.0)
_SAME_GRID_M = 1000  # A wall on another grid would otherwise pass, with no strain at all.
_SAMPLES = 4001
_NEGLIGIBLE_BEND_MM = 0.05
_ABRUPT_TURN = math.cos(math.radians(5))
_SHARPEST_NOTCH = math.cos(math.radians(100))

METHOD = (
    f"Burland: each wall is a deep beam with E/G = {E_OVER_G}. The whole wall and each hogging or sagging part are "
    "checked in bending and in diagonal tension, with horizontal strain added. The largest strain gives the category."
)
ASSUMPTIONS = (
    "The walls are sound masonry with no large openings, and follow the ground.",
    "A long wall would average its strain away, so the part that moves is checked alone too, and the worse decides.",
    f"A wall wholly inside the settling zone deflects by at least {LEAST_DEFLECTION_MM:g} mm.",
    "Horizontal strain is the mean along the length checked, with any part in compression counted as nil.",
    "A wall across the notch of an L-shaped dig is stretched at most as one that runs straight back from it.",
)


@dataclass(frozen=True)
class Neighbour:
    id: str
    start: Xy
    end: Xy
    height_m: float
    building: str = ""

    def __post_init__(self) -> None:
        plan_points([self.start, self.end])
        require_positive(height_m=self.height_m)
        if not _LENGTHS_M[0] <= round(self.length_m, 6) <= _LENGTHS_M[1]:
            raise AssessmentError(
                "The wall is {length_m:g} m long, and the method covers {least_m:g} to "
                "{most_m:g} m. Check its two ends, which are in metres.",
                length_m=self.length_m,
                least_m=_LENGTHS_M[0],
                most_m=_LENGTHS_M[1],
            )

    @property
    def length_m(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Floats:
        return (np.array(self.end, dtype=np.float64) - self.start) / self.length_m


@dataclass(frozen=True)
class Damage:
    """`spans` holds the whole wall first, as the reports check it. `moving_spans` are within the parts that move.

    `along_mm` is horizontal movement towards the wall's `to` end. `shape` names the settlement, if several were tried.
    """

    neighbour: Neighbour
    profile: Profile
    along_mm: Floats
    spans: tuple[Span, ...]
    limit: Category
    least_deflection_used: bool
    moving_spans: tuple[Span, ...] = ()
    shape: str = ""
    method: str = METHOD
    assumptions: tuple[str, ...] = ASSUMPTIONS

    @property
    def governing(self) -> Span:
        return worst(self.spans)

    @property
    def deciding(self) -> Span:
        """The worse of the reports' governing length and the part that moves."""
        return worst((*self.spans, *self.moving_spans))

    @property
    def category(self) -> Category:
        return self.deciding.category

    @property
    def passes(self) -> bool:
        return self.category <= self.limit

    @property
    def remark(self) -> str:
        """What a checker needs to know to arrive at the deciding figures, if anything."""
        sentences = []
        if self.shape:
            sentences.append(f"The worst strain is from {self.shape}.")
        if self.deciding != self.governing:
            sentences.append(
                "The part that moves decides. Over its whole length, as the reports check it, the wall strains "
                f"{self.governing.tensile_strain_percent:.4f}%, which is category {self.governing.category:d}."
            )
        return " ".join(sentences)


def predicted_damage(excavation: Excavation, neighbour: Neighbour, limit: Category = Category.VERY_SLIGHT) -> Damage:
    """The strain and damage category of a wall that follows the predicted ground movement, after Burland (1995).

    The wall is checked whole, in each hogging or sagging part, and in the part that moves. Where the settlement could
    take several shapes, the worst is kept. Heave is left out, which is the worse case.
    """
    tried = [replace(_damage(dig, neighbour, limit), shape=name) for name, dig in excavation.shapes.items()]
    return max(tried, key=lambda damage: round(damage.deciding.tensile_strain_percent, 9))


def _damage(excavation: Excavation, neighbour: Neighbour, limit: Category) -> Damage:
    # Walking every wall the same way makes the answer exactly the same whichever end was typed first.
    if tuple(neighbour.end) < tuple(neighbour.start):
        turned = _damage(excavation, replace(neighbour, start=neighbour.end, end=neighbour.start), limit)
        return _from_the_other_end(turned, neighbour)
    chainage_m = np.linspace(0, neighbour.length_m, _SAMPLES)
    # The ends are drawn in a hair: on a corner of the dig itself, "inwards" has no one direction.
    places = neighbour.start + np.clip(chainage_m, 1e-5, neighbour.length_m - 1e-5)[:, None] * neighbour.direction
    furthest_m, reach_m = _furthest_behind_m(excavation, places), excavation.settlement.reach_m
    wholly_settling = reach_m > 0 and furthest_m <= reach_m
    movement = movement_mm(excavation, places)
    profile, along_mm = Profile(chainage_m, movement[:, 2]), movement[:, :2] @ neighbour.direction
    stretch_mm = np.concatenate([[0], np.cumsum(_stretches_mm(excavation, places, along_mm))])
    whole, *parts = profile.spans(neighbour.height_m, (chainage_m, stretch_mm), _NEGLIGIBLE_BEND_MM)
    raised = wholly_settling and whole.deflection_mm < LEAST_DEFLECTION_MM
    if raised:
        whole = _with_least_deflection(whole)
    moving: list[Span] = []
    for part in profile.moving_parts(np.linalg.norm(movement, axis=1), 0, LEAST_MOVING_MM):
        moving += part.spans(neighbour.height_m, (chainage_m, stretch_mm), _NEGLIGIBLE_BEND_MM)
    return Damage(neighbour, profile, along_mm, (whole, *parts), limit, raised, tuple(moving))


def _stretches_mm(excavation: Excavation, places: Floats, along_mm: Floats) -> Floats:
    """The lengthening from each place to the next, in mm. The allowance for a notch is Drypack's own.

    In a notch the movement turns all at once where another side becomes the nearest, which real ground does not. Both
    sides pull there, so a wall across that line stretches at most as one that runs straight back from the dig. Between
    two sides that face each other the step is real: the wall's ends are drawn apart.
    """
    stretches_mm = np.maximum(np.diff(along_mm), 0)
    approach = excavation.outline.approach(places)
    turns = (approach.inwards[:-1] * approach.inwards[1:]).sum(axis=1)
    both_outside = ~approach.inside[1:] & ~approach.inside[:-1]
    abrupt_turns = turns[(turns < _ABRUPT_TURN) & (stretches_mm > _NEGLIGIBLE_BEND_MM) & both_outside]
    if not abrupt_turns.size or abrupt_turns.min() < _SHARPEST_NOTCH:
        return stretches_mm
    behind_m, step_m = approach.behind_m[1:], math.dist(places[1], places[2])
    straight_back_mm = np.maximum(excavation.horizontal.at(behind_m) - excavation.horizontal.at(behind_m + step_m), 0)
    if straight_back_mm.sum() < stretches_mm.sum():
        return straight_back_mm
    return stretches_mm


def _with_least_deflection(span: Span) -> Span:
    """The span with Δ raised to 1 mm: a rule from practice, since straight-line settlement would give no bend."""
    bending = span.bending if span.deflection_mm > _NEGLIGIBLE_BEND_MM else Bending.HOGGING
    return replace(span, deflection_mm=LEAST_DEFLECTION_MM, bending=bending)


def _furthest_behind_m(excavation: Excavation, places: Floats) -> float:
    approach = excavation.outline.approach(places)
    into_m = np.where(approach.inside, approach.distance_m, 0.0).max()
    if into_m > ON_THE_WALL_M + 1e-6:
        raise AssessmentError(
            "The wall runs {into_m:.1f} m into the dig. A neighbouring wall stands on or outside the outline: "
            "check its two ends.",
            into_m=into_m,
        )
    away_m = approach.distance_m.min()
    if away_m > _SAME_GRID_M:
        raise AssessmentError(
            "The wall is {away_m:.0f} m from the dig. Give both on the same grid, in metres.", away_m=away_m
        )
    return round(float(approach.behind_m.max()), 6)


def _from_the_other_end(damage: Damage, neighbour: Neighbour) -> Damage:
    def turned(span: Span) -> Span:
        return replace(span, start_m=neighbour.length_m - span.end_m, end_m=neighbour.length_m - span.start_m)

    whole, *parts = map(turned, damage.spans)
    return replace(
        damage,
        neighbour=neighbour,
        profile=Profile(damage.profile.chainage_m, damage.profile.up_mm[::-1]),
        along_mm=-damage.along_mm[::-1],
        spans=(whole, *reversed(parts)),
        moving_spans=tuple(map(turned, damage.moving_spans)),
    )
