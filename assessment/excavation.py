"""The dig, and the settlement and inward movement that making it causes in the ground around."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from assessment.errors import AssessmentError, require_not_negative, require_positive
from assessment.outline import Floats, Outline, plan_points

# A place this near a line is on the wall that the line stands for: a wall's thickness, and the drawing's error.
ON_THE_WALL_M = 0.5
_HORIZONTAL_REACH_IN_DEPTHS = 4


@dataclass(frozen=True)
class Curve:
    """Movement against distance from the outline, as (m, mm) pairs joined by straight lines."""

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        if len(self.points) < 2 or not np.isfinite(self.points).all():
            raise AssessmentError("A curve needs at least two [distance in m, movement in mm] pairs.")
        if self.points[0][0] != 0 or any(far <= near for (near, _), (far, _) in pairwise(self.points)):
            raise AssessmentError("A curve's distances must start at 0 m, the outline, and grow from pair to pair.")
        if any(not 0 <= movement_mm <= 5000 for _, movement_mm in self.points):
            raise AssessmentError("A curve gives settlement or inward movement as positive millimetres, up to 5000.")
        if self.points[-1][1] != 0:
            raise AssessmentError("A curve must end at 0 mm. Add the distance at which the movement dies out.")

    @property
    def reach_m(self) -> float:
        """The distance beyond which nothing moves."""
        moving = [far for (_, movement_mm), (far, _) in pairwise(self.points) if movement_mm > 0]
        return moving[-1] if moving else 0.0

    @property
    def peak_mm(self) -> float:
        return max(movement_mm for _, movement_mm in self.points)

    def at(self, distance_m: Floats) -> Floats:
        distances, movements = np.array(self.points).T
        return np.asarray(np.interp(distance_m, distances, movements))

    def plus(self, other: "Curve") -> "Curve":
        distances_m = self._bends_with(other)
        return _through(distances_m, self.at(distances_m) + other.at(distances_m))

    def or_larger(self, other: "Curve") -> "Curve":
        """The larger of the two at each bend of either. Where they cross between bends, it is a little above both."""
        distances_m = self._bends_with(other)
        return _through(distances_m, np.maximum(self.at(distances_m), other.at(distances_m)))

    def _bends_with(self, other: "Curve") -> Floats:
        return np.unique([float(distance_m) for distance_m, _ in (*self.points, *other.points)])


def _through(distances_m: Floats, movements_mm: Floats) -> Curve:
    return Curve(tuple(zip(distances_m.tolist(), np.round(movements_mm, 9).tolist(), strict=True)))


@dataclass(frozen=True)
class PileCurves:
    """The movement behind a piled wall, by its cause. `digging_trough` is another shape for `digging_settlement`."""

    boring_settlement: Curve
    boring_inward: Curve
    digging_settlement: Curve
    digging_inward: Curve
    digging_trough: Curve | None
    words: str
    assumptions: tuple[str, ...]

    @property
    def settlement(self) -> Curve:
        return self.boring_settlement.plus(self.digging_settlement)

    @property
    def inward(self) -> Curve:
        return self.boring_inward.plus(self.digging_inward)


@dataclass(frozen=True)
class Excavation:
    """A dig with `piles` is held by them alone, unless it is `underpinned` too."""

    outline: Outline
    depth_m: float
    lifts: int = 1
    settlement_per_lift_mm: float = 5.0
    horizontal_mm: float | None = None
    unit_weight_kn_m3: float = 20.0
    unloading_kpa: float | None = None
    own_settlement: Curve | None = None
    own_horizontal: Curve | None = None
    curve_source: str = ""
    depth_is_implied: bool = False
    piles: PileCurves | None = None
    underpinned: bool = True

    def __post_init__(self) -> None:
        require_positive(depth_m=self.depth_m, lifts=self.lifts, unit_weight_kn_m3=self.unit_weight_kn_m3)
        require_not_negative(
            settlement_per_lift_mm=self.settlement_per_lift_mm,
            horizontal_mm=self.horizontal_mm or 0,
            unloading_kpa=self.relief_kpa,
        )
        if self.own_horizontal and self.horizontal_mm is not None:
            raise AssessmentError("Both `horizontal_mm` and `horizontal_curve` are given. Keep one of them.")

    @property
    def relief_kpa(self) -> float:
        """The pressure taken off the formation, in kPa: γ × depth of dig, unless the engineer gives it."""
        if self.unloading_kpa is not None:
            return self.unloading_kpa
        return self.unit_weight_kn_m3 * self.depth_m

    @property
    def settlement(self) -> Curve:
        """Settlement in mm against distance in m. The engineer's own curve comes before any other."""
        if self.own_settlement:
            return self.own_settlement
        if self.piles is None:
            return self._underpinning_settlement
        if self.underpinned:
            return self.piles.settlement.or_larger(self._underpinning_settlement)
        return self.piles.settlement

    @property
    def horizontal(self) -> Curve:
        """Inward movement in mm against distance in m. The engineer's own curve or figure comes before any other."""
        if self.own_horizontal:
            return self.own_horizontal
        if self.piles is None or self.horizontal_mm is not None:
            return self._underpinning_horizontal
        if self.underpinned:
            return self.piles.inward.or_larger(self._underpinning_horizontal)
        return self.piles.inward

    @property
    def _underpinning_settlement(self) -> Curve:
        """5 mm a lift by default, falling to nothing one depth of dig away: a rule from London practice."""
        return self.own_settlement or Curve(((0, self.lifts * self.settlement_per_lift_mm), (self.depth_m, 0)))

    @property
    def _underpinning_horizontal(self) -> Curve:
        """The peak settlement by default, falling to nothing at four depths: a rule from London practice."""
        at_wall_mm = self.horizontal_mm
        if at_wall_mm is None:
            at_wall_mm = self._underpinning_settlement.peak_mm
        return Curve(((0, at_wall_mm), (_HORIZONTAL_REACH_IN_DEPTHS * self.depth_m, 0)))

    @property
    def shapes(self) -> dict[str, "Excavation"]:
        """The dig with each shape of settlement that a neighbour must be tried on, by name."""
        if self.piles is None or self.own_settlement:
            return {"": self}
        piled = replace(self, underpinned=False)
        shapes = {"the straight lines behind the piles": piled}
        if self.piles.digging_trough:
            trough = self.piles.boring_settlement.plus(self.piles.digging_trough)
            shapes["the trough behind the piles"] = replace(piled, own_settlement=trough)
        if self.underpinned:
            shapes["the underpinning"] = replace(self, piles=None)
        return shapes

    @property
    def method(self) -> str:
        settlement = self._in_words(self.settlement, own=self.own_settlement is not None)
        horizontal = self._in_words(self.horizontal, own=self.own_horizontal is not None)
        lead = f"Boring and digging are added, for {self.piles.words}. " if self.piles else ""
        return f"{lead}Settlement {settlement}. Inward movement {horizontal}."

    @property
    def assumptions(self) -> tuple[str, ...]:
        assumptions = []
        if self.depth_is_implied:
            assumptions.append(
                f"No depth is given, so it is taken as {self.depth_m:g} m: the unloading over the soil's weight."
            )
        if self.own_settlement:
            assumptions.append("The engineer's curves cover both building the wall and digging in front of it.")
        elif self.underpinned:
            assumptions.append(
                f"Sound workmanship, with the walls propped: {self.settlement_per_lift_mm:g} mm of settlement for each "
                f"lift, and {self.lifts} in all."
            )
        if self.piles:
            assumptions += self.piles.assumptions
        if self.piles and self.underpinned:
            assumptions.append("The dig is both piled and underpinned. Every side is given the worse of the two.")
        return (
            *assumptions,
            "Movement depends only on the distance to the nearest side: corners are taken as no stiffer.",
            "Buildings follow the ground. Heave is left out, which is the worse case for settlement.",
        )

    def _in_words(self, curve: Curve, *, own: bool) -> str:
        if own:
            source = f" ({self.curve_source})" if self.curve_source else ""
            return (
                f"follows the engineer's own curve{source}: at most {curve.peak_mm:g} mm, none past {curve.reach_m:g} m"
            )
        falling = "falling in a line" if len(curve.points) == 2 else "falling"
        return f"is {curve.peak_mm:g} mm at the wall, {falling} to nothing at {curve.points[-1][0]:g} m"


def movement_mm(excavation: Excavation, at: ArrayLike) -> Floats:
    """East, north and up movement at each plan position once the work is done. Settlement is negative.

    What stands inside the outline is carried on the underpins: it settles with them, and does not move sideways.
    """
    approach = excavation.outline.approach(plan_points(at))
    behind_m = approach.behind_m
    in_the_dig = approach.inside & (approach.distance_m > ON_THE_WALL_M)
    inward_mm = np.where(in_the_dig, 0.0, excavation.horizontal.at(behind_m))
    movement = np.column_stack([approach.inwards * inward_mm[:, None], -excavation.settlement.at(behind_m)])
    return movement + 0.0  # Turns -0.0 into 0.0.
