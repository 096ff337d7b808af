"""The basement on its plot, and the logs beside a section through the dig."""

from collections.abc import Sequence

import numpy as np

from assessment.outline import Outline, Xy
from assessment.study.logs import Hole
from assessment.study.plot import Plot
from dashboards.papers.lettering import BLUE, INK, MUTED, RED, RULE, WHITE, cut_to
from dashboards.papers.scales import round_step
from dashboards.papers.sketch import Pen, Sketch, View
from sites.assessments.study.check import Study
from sites.assessments.study.listings import vane_words

WIDTH, PLAN_HEIGHT, SECTION_HEIGHT = 244, 170, 250
_HOUSE, _GARDEN = Pen(INK, "#d9dde1"), Pen(MUTED, "#e3eedc")
_BASEMENT, _MAIN_WALL = Pen(BLUE, None, 1.4, (4, 2)), Pen(INK, None, 2.6)
_BOUNDARY = Pen(MUTED, None, 0.6, (6, 2, 1.2, 2))
_SOILS = ("#efe5d2", "#e2d3b6")
_AXIS, _WALL, _LOG, _LOG_END = 20, 92, 104, 170
_SIZE, _LINE = 7, 8


def plot_sketch(plot: Plot) -> Sketch | None:
    """North is at the top. None with neither a house nor a garden."""
    if not plot.house_and_gardens:
        return None
    shapes = [(garden.outline, _GARDEN) for garden in plot.gardens]
    others = ((plot.house, _HOUSE), (plot.boundary, _BOUNDARY), (plot.basement, _BASEMENT))
    shapes += [(outline, pen) for outline, pen in others if outline]
    sketch = Sketch(WIDTH, PLAN_HEIGHT)
    corners = [corner for outline, _ in shapes for corner in outline.corners]
    view = View.fitting(corners, (8, 24), (WIDTH - 8, PLAN_HEIGHT - 6))
    for outline, pen in shapes:
        sketch.polygon([view(*corner) for corner in outline.corners], pen)
    if plot.house:
        sketch.label(view(*plot.house.centre), "house", size=_SIZE)
    key = [("Basement", _BASEMENT)]
    for garden in plot.gardens:
        sketch.label(view(*_place_for_name(plot, garden.outline)), cut_to(garden.name, 70, _SIZE), size=_SIZE)
        reach = plot.reach(garden)
        if reach:
            sketch.line([view(*end) for end in reach.wall], _MAIN_WALL)
            key[1:] = [("Main wall", _MAIN_WALL)]
    if plot.boundary:
        key.append(("Boundary", _BOUNDARY))
    for index, (words, pen) in enumerate(key):
        left = WIDTH / 2 + 72 * (index - len(key) / 2)
        sketch.line([(left, 8), (left + 20, 8)], pen)
        sketch.label((left + 24, 6), words, "start", size=_SIZE)
    return sketch


def _place_for_name(plot: Plot, garden: Outline) -> Xy:
    """Halfway from its middle to its far end, and so clear of a basement that takes half of it."""
    middle = np.array(garden.centre)
    if plot.house is None:
        return garden.centre
    corners = np.array(garden.corners)
    furthest = np.argsort(np.hypot(*(corners - plot.house.centre).T))[-2:]
    east, north = (middle + corners[furthest].mean(axis=0)) / 2
    return float(east), float(north)


def section_sketch(study: Study, hole: Hole) -> Sketch:
    """The dig is on the left, with the lowest design water level. Every hole of a study has the same scale of depth."""
    sketch = Sketch(WIDTH, SECTION_HEIGHT)
    deepest_m = max(study.dig_depth_m or 0, *(each.depth_m for each in study.holes))
    level = View(-(SECTION_HEIGHT - 34) / deepest_m, (0, SECTION_HEIGHT - 22))
    step_m = round_step(deepest_m / 6)
    for mark in range(int(deepest_m / step_m + 1e-9) + 1):
        y = _y(level, mark * step_m)
        sketch.line([(_AXIS - 3, y), (_AXIS, y)], Pen(MUTED))
        sketch.label((_AXIS - 5, y - 2.5), f"{mark * step_m:g}", "end", size=_SIZE, colour=MUTED)
    sketch.line([(_AXIS, _y(level, 0)), (_AXIS, _y(level, deepest_m))], Pen(RULE))
    sketch.label((0, SECTION_HEIGHT - 10), "Depth, m", "start", size=_SIZE, colour=MUTED)
    _log(sketch, level, hole)
    _dig(sketch, level, study, deepest_m)
    return sketch


def _y(level: View, depth_m: float) -> float:
    """Water above the ground is drawn at the ground."""
    return level(0, max(depth_m, 0))[1]


def _dig(sketch: Sketch, level: View, study: Study, deepest_m: float) -> None:
    if study.dig_depth_m is None:
        return
    top, floor = _y(level, 0), _y(level, study.dig_depth_m)
    sketch.line([(_AXIS, floor), (_WALL, floor), (_WALL, top), (_LOG, top)], Pen(INK, width=1.4))
    sketch.line([(_WALL, floor), (_LOG_END, floor)], Pen(INK, width=0.5, dash=(2, 2)))
    sketch.label((_AXIS + 4, floor - _LINE - 1), f"Dig to {study.dig_depth_m:g} m", "start", size=_SIZE, bold=True)
    flagged = [design for design in study.designs if design.is_below(study.seen)]
    depths_m = [design.depth_m for design in flagged or study.designs if design.depth_m is not None]
    if depths_m and max(depths_m) <= deepest_m:
        y, colour = _y(level, max(depths_m)), RED if flagged else BLUE
        sketch.line([(_AXIS, y), (_LOG, y)], Pen(colour, dash=(4, 2)))
        words = "Design water: low" if flagged else "Design water"
        sketch.label((_AXIS + 4, y + 3), words, "start", size=_SIZE, colour=colour)


def _log(sketch: Sketch, level: View, hole: Hole) -> None:
    middle = (_LOG + _LOG_END) / 2
    sketch.label((middle, SECTION_HEIGHT - 10), cut_to(hole.id, 120, 8), bold=True)
    sketch.box((_LOG, _y(level, hole.depth_m)), (_LOG_END, _y(level, 0)), Pen(MUTED, WHITE))
    for index, (top_m, stratum) in enumerate(hole.strata_with_tops):
        top, base = _y(level, top_m), _y(level, stratum.to_m)
        sketch.box((_LOG, base), (_LOG_END, top), Pen(MUTED, _SOILS[index % 2], 0.4))
        if top - base >= _LINE:
            name = cut_to(stratum.name, _LOG_END - _LOG - 4, _SIZE)
            sketch.label((middle, top - min(_LINE, (top - base) / 2 + 2.3)), name, size=_SIZE)
    marks = [(vane.depth_m, vane_words(vane), INK) for vane in hole.strengths]
    marks += [(spt.depth_m, spt.words.split(",")[0], INK) for spt in hole.spts]
    if hole.footing_m is not None:
        marks.append((hole.footing_m, "Footing", INK))
    if hole.highest_water:
        y = _y(level, hole.highest_water.depth_m)
        sketch.line([(_LOG, y), (_LOG_END, y)], Pen(BLUE, width=1.2))
        sketch.polygon([(_LOG - 6, y), (_LOG - 9.5, y + 6), (_LOG - 2.5, y + 6)], Pen(None, BLUE))
        marks.append((hole.highest_water.depth_m, f"Water {hole.highest_water.depth_m:g} m", BLUE))
    else:
        words = "Dry" if hole.water_state == "dry" else "Water not recorded"
        sketch.label((middle, _y(level, hole.depth_m) - _LINE - 1), words, size=_SIZE, colour=BLUE)
    _marks(sketch, level, sorted(marks))


def _marks(sketch: Sketch, level: View, marks: Sequence[tuple[float, str, str]]) -> None:
    """Each is moved down clear of the one above, and up to leave room for the rest. A crowd is left to the table."""
    if len(marks) * _LINE > SECTION_HEIGHT - 30:
        marks = [mark for mark in marks if mark[2] == BLUE]
    above = float(SECTION_HEIGHT)
    for index, (depth_m, words, colour) in enumerate(marks):
        y = _y(level, depth_m)
        above = max(min(y, above - _LINE), (len(marks) - index) * _LINE)
        sketch.line([(_LOG_END, y), (_LOG_END + 8, above)], Pen(colour, width=0.4))
        sketch.label((_LOG_END + 10, above - 2.5), words, "start", size=_SIZE, colour=colour)
