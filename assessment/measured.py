"""The damage category that the readings on a wall imply."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from assessment.burland import Bending, Category
from assessment.damage import Neighbour
from assessment.errors import AssessmentError
from assessment.excavation import ON_THE_WALL_M
from assessment.outline import Floats, Xy, plan_points, towards_segment
from assessment.profile import Profile, Span, worst

SURVEY_ERROR_MM = 1.0
_LEAST_PLACES = 3
_ONE_ABOVE_ANOTHER_M = 0.25

METHOD = (
    "Burland's deep beam on the measured profile, between the outermost points and over just the part that has "
    f"moved. The range lets every reading be wrong by {SURVEY_ERROR_MM:g} mm in the most and the least helpful way."
)


@dataclass(frozen=True)
class MeasuredPoint:
    at: Xy
    de_mm: float | None
    dn_mm: float | None
    dh_mm: float

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, (self.de_mm or 0, self.dn_mm or 0, self.dh_mm))):
            raise AssessmentError("A measured movement is not a finite number.")


@dataclass(frozen=True)
class MeasuredDamage:
    neighbour: Neighbour
    points: int
    profile: Profile
    governing: Span
    least: Span
    most: Span
    horizontal_measured: bool
    assumptions: tuple[str, ...]
    method: str = METHOD

    @property
    def category(self) -> Category:
        return self.governing.category

    @property
    def category_range(self) -> tuple[Category, Category]:
        return self.least.category, self.most.category


def measured_damage(neighbour: Neighbour, points: Sequence[MeasuredPoint]) -> MeasuredDamage | None:
    """A wall's strain and damage category, after Burland (1995), from the movement in mm of the points on it.

    None if they stand at fewer than three places. The range for survey error is Drypack's own.
    """
    on_wall = list(compress(points, lies_on(neighbour, points)))
    profile = Profile(*_by_place(neighbour, [(point.at, point.dh_mm) for point in on_wall]))
    if len(profile.chainage_m) < _LEAST_PLACES:
        return None
    along = _by_place(neighbour, _along_the_wall_mm(neighbour, on_wall))
    horizontal = len(along[0]) >= 2
    # A difference of two readings, or a reading against a chord, can be out by twice the error of one.
    error_mm = 2 * SURVEY_ERROR_MM
    if horizontal:
        lengthening, stretch_error_mm = _carried_to_the_ends(along, profile), error_mm
    else:
        lengthening, stretch_error_mm = (profile.chainage_m, np.zeros_like(profile.up_mm)), 0.0
    spans = profile.spans(neighbour.height_m, lengthening, SURVEY_ERROR_MM)
    for part in profile.moving_parts(_moved_mm(profile, along), SURVEY_ERROR_MM, 2 * SURVEY_ERROR_MM):
        if len(part.chainage_m) >= _LEAST_PLACES:
            spans += part.spans(neighbour.height_m, lengthening, SURVEY_ERROR_MM)
    least = worst(tuple(_shifted(span, -error_mm, -stretch_error_mm) for span in spans))
    most = worst(tuple(_shifted(s, error_mm, stretch_error_mm) for span in spans for s in _either_way(span, error_mm)))
    notes = _assumptions(horizontal=horizontal)
    return MeasuredDamage(neighbour, len(on_wall), profile, worst(spans), least, most, horizontal, notes)


def lies_on(neighbour: Neighbour, points: Sequence[MeasuredPoint]) -> list[bool]:
    start, end = plan_points([neighbour.start, neighbour.end])
    away_m = np.hypot(*towards_segment(plan_points([point.at for point in points]), start, end).T)
    return [round(gap_m, 6) <= ON_THE_WALL_M for gap_m in away_m.tolist()]


def _along_the_wall_mm(neighbour: Neighbour, points: list[MeasuredPoint]) -> list[tuple[Xy, float]]:
    return [
        (point.at, float(neighbour.direction @ (point.de_mm, point.dn_mm)))
        for point in points
        if point.de_mm is not None and point.dn_mm is not None
    ]


def _by_place(neighbour: Neighbour, values: list[tuple[Xy, float]]) -> tuple[Floats, Floats]:
    """Distances along the wall and their values, in order, with points one above another averaged."""
    chainage_m = (plan_points([at for at, _ in values]) - neighbour.start) @ neighbour.direction
    order = np.argsort(chainage_m)
    place = np.cumsum(np.diff(chainage_m[order], prepend=-np.inf) > _ONE_ABOVE_ANOTHER_M) - 1
    count = np.bincount(place)
    readings = np.array([value for _, value in values], dtype=np.float64)
    return np.bincount(place, chainage_m[order]) / count, np.bincount(place, readings[order]) / count


def _moved_mm(profile: Profile, along: tuple[Floats, Floats]) -> Floats:
    """How far each place has moved, up or down and along the wall."""
    along_mm = np.interp(profile.chainage_m, *along) if along[0].size else 0
    return np.asarray(np.hypot(profile.up_mm, along_mm))


def _carried_to_the_ends(along: tuple[Floats, Floats], profile: Profile) -> tuple[Floats, Floats]:
    """Beyond the outermost points measured in plan, the wall is taken to stretch at their mean rate."""
    x, u = along
    rate = (u[-1] - u[0]) / (x[-1] - x[0])
    return profile.chainage_m, np.interp(profile.chainage_m, x, u - rate * x) + rate * profile.chainage_m


def _either_way(span: Span, error_mm: float) -> list[Span]:
    """The span, and the same bent the other way if the error is enough to reverse it."""
    other = Bending.SAGGING if span.bending is Bending.HOGGING else Bending.HOGGING
    reversible = span.deflection_mm < error_mm
    return [span, replace(span, bending=other, deflection_mm=-span.deflection_mm)] if reversible else [span]


def _shifted(span: Span, deflection_mm: float, stretch_mm: float) -> Span:
    deflected_mm = max(span.deflection_mm + deflection_mm, 0)
    return replace(span, deflection_mm=deflected_mm, stretch_mm=span.stretch_mm + stretch_mm)


def _assumptions(*, horizontal: bool) -> tuple[str, ...]:
    always = (
        f"Points within {ON_THE_WALL_M:g} m of the wall's line count, and those one above another are averaged.",
        "The wall is straight between points, so a bend between two of them is missed.",
    )
    levels_only = "Only levels were measured. Horizontal strain is left out, so the true category may be higher."
    return always if horizontal else (*always, levels_only)
