"""Everything predicted for one dig, and the grids from which its contours are drawn."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from assessment.burland import Category
from assessment.consolidation import Consolidation
from assessment.damage import Damage
from assessment.errors import AssessmentError
from assessment.excavation import Curve, Excavation
from assessment.heave import Ground, Heave, heave
from assessment.outline import Floats, Xy, plan_points

DEEPEST_SINGLE_LIFT_M = 4.0
USUAL_LIFT_M = 3.0


@dataclass(frozen=True)
class MoreLifts:
    """The damage if a deep dig that does not give its lifts has one to each 3 m, and not one in all."""

    depth_m: float
    lifts: int
    damage: tuple[Damage, ...]

    @property
    def passes(self) -> bool:
        return all(wall.passes for wall in self.damage)

    @property
    def words(self) -> str:
        words = f"The dig is {self.depth_m:g} m deep and its lifts are not given, so one lift is taken."
        if self.damage:
            category = max(wall.category for wall in self.damage)
            words += (
                f" With {self.lifts} lifts, one to each {USUAL_LIFT_M:g} m, the worst wall is in category "
                f"{category:d} ({category.words}), {'within' if self.passes else 'past'} the limit."
            )
        return f"{words} Give the number of lifts."


def usual_lifts(depth_m: float) -> int:
    return math.ceil(round(depth_m / USUAL_LIFT_M, 6))


@dataclass(frozen=True)
class Prediction:
    """`heave` and `consolidation` are worked out at one point, `centre`, and are None without their ground data."""

    excavation: Excavation
    ground: Ground | None
    centre: Xy
    heave: Heave | None
    consolidation: Consolidation | None
    damage: tuple[Damage, ...]
    limit: Category
    more_lifts: MoreLifts | None = None
    pile_cautions: tuple[str, ...] = ()

    @property
    def cautions(self) -> tuple[str, ...]:
        """What is to be said beside the verdict."""
        if self.more_lifts:
            return (self.more_lifts.words, *self.pile_cautions)
        return self.pile_cautions

    @property
    def is_in_doubt(self) -> bool:
        """Whether a caution could turn a pass into a fail."""
        return bool(self.pile_cautions) or (self.more_lifts is not None and not self.more_lifts.passes)

    @property
    def passes(self) -> bool:
        return all(wall.passes for wall in self.damage)

    @property
    def methods(self) -> list[tuple[str, str, tuple[str, ...]]]:
        """The subject, method and assumptions of each result that there is."""
        results: dict[str, Excavation | Damage | Heave | Consolidation | None] = {
            "Ground movement": self.excavation,
            "Damage": next(iter(self.damage), None),
            "Heave": self.heave,
            "Consolidation": self.consolidation,
        }
        return [(subject, result.method, result.assumptions) for subject, result in results.items() if result]


class Field(StrEnum):
    SETTLEMENT = "settlement"
    INWARD = "inward-movement"
    SHORT_TERM_HEAVE = "short-term-heave"
    LONG_TERM_HEAVE = "long-term-heave"

    @property
    def words(self) -> str:
        return " ".join(self.value.rsplit("-", 1)).capitalize()

    @property
    def is_heave(self) -> bool:
        return self in (Field.SHORT_TERM_HEAVE, Field.LONG_TERM_HEAVE)


@dataclass(frozen=True)
class Contours:
    """`mm` has a row for each northing and a column for each easting. It is positive in the field's own direction."""

    field: Field
    east_m: Floats
    north_m: Floats
    mm: Floats


def contours(excavation: Excavation, ground: Ground | None, field: Field, side: int = 200) -> Contours:
    """One field on a grid of `side` × `side` points that covers the dig and the ground that moves around it."""
    corners = np.array(excavation.outline.corners)
    reach_m = 2 * excavation.depth_m if field.is_heave else _curve(excavation, field).reach_m
    margin_m = 1.1 * max(reach_m, excavation.depth_m)
    east_m, north_m = np.linspace(corners.min(axis=0) - margin_m, corners.max(axis=0) + margin_m, side).T
    grid = np.stack(np.meshgrid(east_m, north_m), axis=-1)
    return Contours(field, east_m, north_m, _field_mm(excavation, ground, field, grid).reshape(side, side))


def _curve(excavation: Excavation, field: Field) -> Curve:
    return excavation.settlement if field is Field.SETTLEMENT else excavation.horizontal


def _field_mm(excavation: Excavation, ground: Ground | None, field: Field, grid: Floats) -> Floats:
    if not field.is_heave:
        approach = excavation.outline.approach(plan_points(grid))
        return _curve(excavation, field).at(approach.behind_m)
    if ground is None:
        raise AssessmentError("Heave needs the stiffness of the ground.")
    risen = heave(excavation, ground, grid)
    return risen.short_term_mm if field is Field.SHORT_TERM_HEAVE else risen.long_term_mm
