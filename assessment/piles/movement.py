"""Ground movement behind a piled wall in stiff clay, from boring it and from digging in front of it.

The figures are recalled from CIRIA C580 and C760, and stand in `assessment.recalled`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from assessment.errors import AssessmentError
from assessment.excavation import Curve, PileCurves
from assessment.piles.conditions import in_each_stage
from assessment.piles.wall import PileWall
from assessment.recalled import Recalled, Subject

# A wall is propped high if it has a prop within this share of the final depth before the dig passes that level.
HIGH_SHARE = 1 / 3


@dataclass(frozen=True)
class Piling:
    """`kind` is contiguous or secant, and `support` is stiff or soft."""

    kind: str
    length_m: float
    support: str

    @property
    def words(self) -> str:
        return f"{self.kind} piles {self.length_m:g} m long, with {self.support} support"


def piling_of(walls: Sequence[PileWall]) -> Piling:
    """The worst that the walls' own descriptions give: secant if any overlap, and soft unless all are propped high."""
    overlap = any(1000 * wall.spacing_m < wall.pile.diameter_mm for wall in walls)
    stiff = all(is_propped_high(wall) for wall in walls)
    return Piling(
        kind="secant" if overlap else "contiguous",
        length_m=max(wall.length_m for wall in walls),
        support="stiff" if stiff else "soft",
    )


def is_propped_high(wall: PileWall) -> bool:
    """Whether the top third has a prop in every stage that digs below it. Where the line falls is Drypack's own."""
    high_m = round(HIGH_SHARE * wall.deepest_dig_m, 6)
    dug_m = 0.0
    for conditions in in_each_stage(wall):
        digs_deep = conditions.dig_m > max(dug_m, high_m)
        if digs_deep and not any(prop.depth_m <= high_m for prop in conditions.props):
            return False
        dug_m = conditions.dig_m
    return True


def pile_curves(piling: Piling, depth_m: float, recalled: Recalled, notes: Sequence[str] = ()) -> PileCurves:
    """Boring moves the ground by a share of the piles' length, and digging by a share of the dig's depth."""
    if piling.length_m <= depth_m:
        wording = "The piles are {length:g} m long, and the dig is {depth:g} m deep. Give their whole `length_m`."
        raise AssessmentError(wording, length=piling.length_m, depth=depth_m)
    assumptions = [
        *notes,
        "The ground is stiff clay, and the workmanship sound. The figures do not hold for soft clay or running sand.",
        recalled.notice(Subject.PILE_MOVEMENT),
    ]
    trough = None
    if piling.support == "stiff":
        trough = settlement_trough(depth_m, recalled)
        assumptions.append("A straight line hides bending, so each wall is also tried on a trough, and the worse kept.")
    return PileCurves(
        boring_settlement=_line(recalled, f"{piling.kind}_settlement", piling.length_m),
        boring_inward=_line(recalled, f"{piling.kind}_inward", piling.length_m),
        digging_settlement=_line(recalled, f"{piling.support}_settlement", depth_m),
        digging_inward=_line(recalled, f"{piling.support}_inward", depth_m),
        digging_trough=trough,
        words=piling.words,
        assumptions=tuple(assumptions),
    )


def straight_line(size_m: float, percent: float, reach: float) -> Curve:
    """A percentage of a length at the wall, falling in a line to nothing at `reach` times that length."""
    return Curve(((0, round(10 * percent * size_m, 9)), (reach * size_m, 0)))


def settlement_trough(depth_m: float, recalled: Recalled) -> Curve:
    """Settlement from digging with stiff support, which is deepest a little way behind the wall."""
    percents = {
        0.0: recalled.trough_at_wall_percent,
        0.5: recalled.trough_half_depth_percent,
        1.0: recalled.trough_one_depth_percent,
        2.0: recalled.trough_two_depths_percent,
        3.0: recalled.trough_three_depths_percent,
        recalled.trough_reach: 0.0,
    }
    return Curve(tuple((depths * depth_m, round(10 * percent * depth_m, 9)) for depths, percent in percents.items()))


def _line(recalled: Recalled, row: str, size_m: float) -> Curve:
    return straight_line(size_m, getattr(recalled, f"{row}_percent"), getattr(recalled, f"{row}_reach"))
