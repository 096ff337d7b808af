"""Chooses the scale, turn and height with which a plan fills a given width. Positions are in pixels, y downwards."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from dashboards.figures.plan_contents import PlanContents
from monitoring.walls import Xy

WORTH_SQUARING, WORTH_A_QUARTER_TURN = 1.05, 1.25
"""North stays up unless turning the plan enlarges it by this much."""
WORTH_SHOWING_NEIGHBOURS = 0.7
"""Walls next door run off the edge. The near end of each is kept in view, unless that shrinks the plan to this."""
LEAST_EXTENT_M = 4
ROOMY_PX_PER_M = 25
"""A plan that can be read at this scale is not stood on end if that would double its height."""


@dataclass(frozen=True)
class PlanView:
    """`turn` is in radians anticlockwise. `middle` is the place, east + north·i, at the centre of the picture."""

    width: float
    height: float
    px_per_m: float
    turn: float
    middle: complex

    @property
    def centre(self) -> complex:
        return complex(self.width, self.height) / 2

    @property
    def north_degrees(self) -> float:
        """Clockwise from the top of the picture."""
        return -math.degrees(self.turn)

    def __call__(self, place: Xy) -> complex:
        return self.centre + ((complex(*place) - self.middle) * cmath.rect(self.px_per_m, self.turn)).conjugate()


@dataclass(frozen=True)
class Room:
    """Every wall and point is kept `margin` from the edges. With `scales_px_per_m`, the scale is one of those."""

    width: float
    most_height: float
    margin: complex
    scales_px_per_m: Sequence[float] = ()


def fitted_view(contents: PlanContents, room: Room) -> PlanView:
    """The height is no more than the walls and points need."""
    places = [end for wall in contents.walls for end in (wall.start, wall.end)]
    places += [point.at for point in contents.points]
    best = _view(places, 0, room)
    squared, quarter_turned = (_view(places, turn, room) for turn in _squaring_turns(contents))
    if squared.px_per_m > WORTH_SQUARING * best.px_per_m:
        best = squared
    only_lengthens = best.px_per_m >= ROOMY_PX_PER_M and quarter_turned.height > 2 * best.height
    if quarter_turned.px_per_m > WORTH_A_QUARTER_TURN * best.px_per_m and not only_lengthens:
        best = quarter_turned
    near_ends = [
        min(wall.start, wall.end, key=lambda end: abs(complex(*end) - best.middle)) for wall in contents.neighbours
    ]
    wider = _view(places + near_ends, best.turn, room)
    if wider.px_per_m >= WORTH_SHOWING_NEIGHBOURS * best.px_per_m:
        return wider
    return best


def _squaring_turns(contents: PlanContents) -> list[float]:
    """The turns that lay the longest wall along one edge of the picture or the other, the lesser first."""
    runs = [complex(*wall.end) - complex(*wall.start) for wall in contents.walls]
    least = math.remainder(-cmath.phase(max(runs, key=abs, default=1)), math.pi / 2)
    return [least, least - math.copysign(math.pi / 2, least)]


def _view(places: Sequence[Xy], turn: float, room: Room) -> PlanView:
    rotation = cmath.rect(1, turn)
    turned = [complex(*place) * rotation for place in places]
    xs, ys = [place.real for place in turned], [place.imag for place in turned]
    across_m, up_m = max(xs) - min(xs), max(ys) - min(ys)
    px_per_m = min(
        (room.width - 2 * room.margin.real) / max(across_m, LEAST_EXTENT_M),
        (room.most_height - 2 * room.margin.imag) / max(up_m, LEAST_EXTENT_M),
    )
    px_per_m = max((scale for scale in room.scales_px_per_m if scale <= px_per_m), default=px_per_m)
    middle = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2 / rotation
    return PlanView(room.width, math.ceil(up_m * px_per_m + 2 * room.margin.imag), px_per_m, turn, middle)
