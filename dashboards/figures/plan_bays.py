"""The bays of a page's plan: their shapes, which meet in a mitre at a corner, and what is written on each."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from statistics import median

from dashboards.figures.label_placement import Board, Box, Strip
from dashboards.figures.plan_contents import PlanBay, PlanContents
from dashboards.figures.plan_lettering import LINE, Lettering, shortened, text_width
from dashboards.figures.plan_view import PlanView
from monitoring.walls import Xy, distance_to
from sequencing.model import TOUCH_M

FONT_PX = 10
MOST_THICKNESS_PX = 28
MOST_NAMED_BESIDE = 12
_FULL_NAME, _SHORTEST_NAME = 0, -1
"""Places in a bay's `names`."""


@dataclass(frozen=True)
class BayShape:
    """`strip` is its room for lettering. Its name is `on` it, `beside` it, or only in its title."""

    bay: PlanBay
    strip: Strip
    corners: tuple[complex, ...]
    on: Lettering | None = None
    beside: Lettering | None = None


def wall_thickness(contents: PlanContents, view: PlanView) -> float:
    """Not to scale: a bay that is long enough to be lettered is made thick enough."""
    if not contents.bays:
        return 4
    length_px = median(math.dist(bay.start, bay.end) for bay in contents.bays) * view.px_per_m
    if length_px < FONT_PX:
        return 9
    return min(max(0.6 * length_px, 16), MOST_THICKNESS_PX)


def bay_shapes(contents: PlanContents, view: PlanView, thickness: float) -> list[BayShape]:
    wall_ends = {end for wall in contents.walls for end in (wall.start, wall.end)}
    end_pixels = [view(end) for end in wall_ends]
    shapes = []
    for bay in contents.bays:
        start, end = view(bay.start), view(bay.end)
        corners: list[complex] = []
        room: list[complex] = []
        for place, here, there in ((bay.start, start, end), (bay.end, end, start)):
            inwards = (there - here) / abs(there - here)
            back, slant = 0.0, 0.0
            if any(abs(here - pixel) <= TOUCH_M * view.px_per_m for pixel in end_pixels):
                back, slant = _joint(contents, view, bay.wall, place, inwards)
            most = 0.45 * abs(there - here)
            at = here + inwards * min(back * thickness / 2, most)
            side = inwards * complex(min(max(slant * thickness / 2, -2 * most), 2 * most), thickness / 2)
            corners += [at + side, at - side]
            room.append(at + inwards * min(abs(slant) * thickness / 4, most / 2))
        shapes.append(BayShape(bay, Strip(room[0], room[1], thickness), tuple(corners)))
    return shapes


def _joint(contents: PlanContents, view: PlanView, wall: str, place: Xy, inwards: complex) -> tuple[float, float]:
    """How far the end of a wall is drawn back, and how it slants, in half thicknesses."""
    met = [w for w in contents.walls if w.name != wall and distance_to((w.start, w.end), place) <= TOUCH_M]
    if not met:
        return 0, 0
    near, far = sorted((met[0].start, met[0].end), key=lambda end: math.dist(end, place))
    if len(met) > 1 or math.dist(near, place) > TOUCH_M:
        return 1, 0
    angle = cmath.phase((view(far) - view(near)) / inwards)
    if abs(angle) < math.pi / 4:
        return 1, 0
    return 0, 1 / math.tan(angle / 2)


def lettered(shapes: Sequence[BayShape], board: Board) -> list[BayShape]:
    """A few bays that are too short, or have a point's dot on them, are named beside the wall. So is any open bay."""
    form = _SHORTEST_NAME
    if all(_fits(shape.strip, shape.bay.names[_FULL_NAME], spare_px=5) for shape in shapes):
        form = _FULL_NAME
    written = list(shapes)
    fitting = sum(_fits(shape.strip, shape.bay.names[form]) for shape in shapes)
    if fitting >= len(shapes) / 2:
        written = [replace(shape, on=_write_on(shape.strip, shape.bay.names[form], board)) for shape in shapes]
    few_are_left = sum(not shape.on for shape in written) <= MOST_NAMED_BESIDE
    done = []
    for shape in written:
        if not shape.on and (few_are_left or shape.bay.stands_out):
            name = shape.bay.names[form if few_are_left else _FULL_NAME]
            done.append(replace(shape, beside=_write_beside(shape.strip, name, board)))
        else:
            done.append(shape)
    return done


def _fits(strip: Strip, name: str, spare_px: float = 0) -> bool:
    run = strip.end - strip.start
    cos, sin = abs(run.real) / abs(run), abs(run.imag) / abs(run)
    width = text_width(name, FONT_PX)
    fits_along = width * cos + FONT_PX * sin <= abs(run) - spare_px
    return fits_along and width * sin + 0.7 * FONT_PX * cos <= strip.thickness


def _write_on(strip: Strip, name: str, board: Board) -> Lettering | None:
    """In the middle or, to miss a dot or the lettering round a corner, to one side of it."""
    if not _fits(strip, name):
        return None
    run, width, height = strip.end - strip.start, text_width(name, FONT_PX), FONT_PX * LINE
    along = run / abs(run)
    cos, sin = abs(along.real), abs(along.imag)
    spare_along = max(abs(run) - width * cos - FONT_PX * sin, 0) / 2
    spare_across = max(strip.thickness - width * sin - FONT_PX * cos, 0) / 2
    for share_across, share_along in product((0, 0.7, -0.7), (0, 0.5, -0.5, 1, -1)):
        offset = along * complex(share_along * spare_along, share_across * spare_across)
        box = Box.around((strip.start + strip.end) / 2 + offset, width, height)
        if board.can_write(box):
            board.take(box)
            return Lettering(name, box)
    return None


def _write_beside(strip: Strip, name: str, board: Board) -> Lettering | None:
    """On the side that faces the middle of the plan."""
    middle, side = (strip.start + strip.end) / 2, (strip.end - strip.start) * 1j
    if ((complex(board.width, board.height) / 2 - middle) * side.conjugate()).real < 0:
        side = -side
    name, at = shortened(name, FONT_PX, board.width / 2), middle + side / abs(side) * strip.thickness / 4
    box = board.place(at, text_width(name, FONT_PX), FONT_PX * LINE, side, gap=strip.thickness / 4 + 5)
    return Lettering(name, box, at) if box else None
