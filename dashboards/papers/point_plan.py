"""The plan in a monitoring report: the bays as they stood, the walls next door, and each point at its level.

It is laid out as the pages' plan is, in pixels, and then drawn to a stated scale.
"""

from collections.abc import Sequence
from dataclasses import replace

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from dashboards.figures.label_placement import Box
from dashboards.figures.plan import Plan, site_plan
from dashboards.figures.plan_contents import PlanContents, PlanPoint
from dashboards.figures.plan_layout import PlacedTag, PlanLayout, plan_layout
from dashboards.figures.plan_lettering import LINE, Lettering
from dashboards.papers.chapters import Chapter
from dashboards.papers.lettering import INK, MUTED, RULE, SMALL, WHITE, printable, text, width_of
from dashboards.papers.plan_sketch import Backdrop, PlanSketch
from dashboards.papers.scales import SCALES, north_point, points_per_m, scale_bar
from dashboards.papers.sketch import Pen, Point, Sketch
from dashboards.papers.tones import COLOURS, mark
from sequencing.progress import BayState, state_at
from sites.papers.report import Line, Report
from sites.papers.underlay_picture import UnderlayPicture, underlay_picture
from sites.points.prediction import on_same_grid
from sites.verdict import Tone
from sites.wording import count, some_of

POINTS_PER_PX = 0.66
USUAL_HEIGHT = 124 * mm
_KEY_HEIGHT, _HEADING_MM = 40, 14
_RATIOS = sorted({*SCALES[2:], 125, 150, 300, 400, 750})
_WAITING, _OPEN, _PACKED = Pen(MUTED, WHITE, 0.4), Pen(INK, "#8fbbe3", 1.2), Pen(MUTED, RULE, 0.4)
_BAY_PENS: dict[str, Pen] = {BayState.WAITING: _WAITING, BayState.DIGGING: _OPEN, BayState.OPEN: _OPEN}
_NEIGHBOUR, _WALL, _LEADER = Pen(MUTED, width=0.8, dash=(4, 2)), Pen(MUTED, width=2), Pen(INK, width=0.4)
_LEVELS = {Tone.RED: "Red", Tone.AMBER: "Amber", Tone.GREEN: "Green", Tone.UNKNOWN: "No current reading"}


def plan_chapter(report: Report, width: float) -> Chapter:
    plan = report_plan(report)
    contents = plan.contents
    if not contents.walls and not contents.points:
        nothing = "There is nothing to draw: the site file gives no walls, and no point has a plan position."
        return Chapter("Plan", [text(nothing)], 20)
    layout = layout_on_paper(contents, width)
    sketch = plan_sketch(contents, layout, underlay_picture(report.site))
    story: list[Flowable] = [sketch.drawing(), _key(plan, layout, width).drawing()]
    story += [text(note, SMALL) for note in _notes(report, contents, layout)]
    return Chapter("Plan", story, (sketch.height + _KEY_HEIGHT) / mm + _HEADING_MM)


def report_plan(report: Report) -> Plan:
    file, works = report.site.file, report.works
    states = state_at(file.job(), works.bays, works.sound_log, report.period.end).states if file.walls else {}
    plan = site_plan(file, works.bays, states, [], lambda _: "")
    corners = [corner for wall in plan.contents.walls for corner in (wall.start, wall.end)]
    points = [_point(line, corners) for line in report.lines]
    return replace(plan, contents=replace(plan.contents, points=tuple(point for point in points if point)))


def _point(line: Line, corners: Sequence[Point]) -> PlanPoint | None:
    point, (tone, level) = line.status.point, line.level
    at = point.position
    if not at or (corners and not on_same_grid(corners, at)):
        return None
    word = "" if tone is Tone.GREEN else level.lower()
    return PlanPoint(printable(point.label), at, str(tone), level, word, point.label, "")


def layout_on_paper(contents: PlanContents, width: float) -> PlanLayout:
    scales_px_per_m = tuple(points_per_m(ratio) / POINTS_PER_PX for ratio in _RATIOS)
    return plan_layout(contents, int(width / POINTS_PER_PX), int(USUAL_HEIGHT / POINTS_PER_PX), scales_px_per_m)


def _notes(report: Report, contents: PlanContents, layout: PlanLayout) -> list[str]:
    notes = [report.status.grid_note] if report.status.grid_note else []
    short = next((shape for shape in layout.bays if shape.on and shape.on.words != shape.bay.names[0]), None)
    if short:
        names = short.bay.names
        notes.append(
            f"The figure in a bay is its place along its wall: {names[-1]} on wall {short.bay.wall} is bay {names[0]}."
        )
    unnamed, unmarked = len(contents.points) - layout.points_named, len(contents.points) - layout.points_marked
    if unnamed:
        or_to_mark = f", or to mark {unmarked}" if unmarked else ""
        notes.append(f"There is no room to name {count(unnamed, 'point')}{or_to_mark}. The worst have first place.")
    drawn = {point.title for point in contents.points}
    points = (line.status.point for line in report.lines)
    left_off = [point.label for point in points if point.label not in drawn and not point.pair]
    if left_off:
        notes.append(f"Not shown, having no position on the walls' grid: {some_of(left_off, 20)}.")
    return notes


def plan_sketch(contents: PlanContents, layout: PlanLayout, underlay: UnderlayPicture | None = None) -> PlanSketch:
    view = layout.view
    sketch = PlanSketch(view.width * POINTS_PER_PX, view.height * POINTS_PER_PX)

    def on_paper(place: Point) -> Point:
        return _at(sketch, view(place))

    if underlay:
        sketch.backdrop = Backdrop(underlay, on_paper, Box(0, 0, sketch.width, sketch.height))
    for walls, pen in ((contents.neighbours, _NEIGHBOUR), (contents.walls, _WALL)):
        for wall in walls:
            sketch.line([on_paper(wall.start), on_paper(wall.end)], pen)
    for shape in layout.bays:
        sketch.polygon([_at(sketch, corner) for corner in shape.corners], _BAY_PENS.get(shape.bay.state, _PACKED))
    for shape in layout.bays:
        name = shape.on or shape.beside
        if name:
            _write(sketch, name, INK)
    for name in layout.wall_names:
        sketch.box(*_corners(sketch, name.box), Pen(None, WHITE))
        _write(sketch, name, MUTED, bold=True)
    for placed in layout.tags:
        sketch.line([_at(sketch, placed.tag.at), _at(sketch, placed.tag.leader_end)], _LEADER)
    for placed in reversed(layout.tags):
        _tag(sketch, placed)
    return sketch


def _at(sketch: Sketch, pixel: complex) -> Point:
    return pixel.real * POINTS_PER_PX, sketch.height - pixel.imag * POINTS_PER_PX


def _corners(sketch: Sketch, box: Box) -> tuple[Point, Point]:
    return _at(sketch, complex(box.x0, box.y0)), _at(sketch, complex(box.x1, box.y1))


def _write(sketch: Sketch, lettering: Lettering, colour: str, bold: bool = False, centred: bool = True) -> None:
    """Smaller, if this font would take more than the width that the label was given."""
    box = lettering.box
    size = min(box.height / LINE, box.width / (width_of(lettering.words, 1) or 1)) * POINTS_PER_PX
    baseline = _at(sketch, complex(box.centre.real if centred else box.x0, box.y0 + 0.75 * box.height))
    sketch.label(baseline, lettering.words, "middle" if centred else "start", size=size, colour=colour, bold=bold)
    if lettering.leader_from is not None:
        sketch.line([_at(sketch, lettering.leader_from), _at(sketch, box.nearest_to(lettering.leader_from))], _LEADER)


def _tag(sketch: Sketch, placed: PlacedTag) -> None:
    if placed.tag.named:
        sketch.marker(_at(sketch, placed.tag.at), 1.8, Pen(WHITE, _alarm(placed.worst) or INK, 0.4), 12)
        sketch.box(*_corners(sketch, placed.tag.box), Pen(_alarm(placed.worst) or RULE, WHITE, 0.5))
    for row in placed.rows:
        mark(sketch, _at(sketch, row.mark.centre), Tone(row.point.mark))
        if row.name:
            _write(sketch, row.name, _alarm(row.point) or INK, bold=bool(_alarm(row.point)), centred=False)


def _alarm(point: PlanPoint) -> str | None:
    """The colour of a red or an amber."""
    tone = Tone(point.mark)
    return COLOURS[tone] if tone in (Tone.RED, Tone.AMBER) else None


def _key(plan: Plan, layout: PlanLayout, width: float) -> Sketch:
    sketch, y, left = Sketch(width, _KEY_HEIGHT), _KEY_HEIGHT - 10, 5.0

    def entry(words: str) -> float:
        """Writes the next entry's words, and gives the place for its sign."""
        nonlocal left
        x, left = left, left + 20 + width_of(words, 7.5)
        sketch.label((x + 8, y - 2.5), words, "start", size=7.5)
        return x

    for tone, words in _LEVELS.items():
        mark(sketch, (entry(words), y), tone)
    if plan.contents.bays:
        for words, pen in (("Bay not dug", _WAITING), ("Bay open", _OPEN), ("Bay dry-packed", _PACKED)):
            x = entry(words)
            sketch.box((x - 5, y - 2.5), (x + 5, y + 2.5), pen)
    if plan.contents.neighbours:
        x = entry("Wall next door")
        sketch.line([(x - 5, y), (x + 5, y)], _NEIGHBOUR)
    if plan.lift:
        sketch.label((width - 50, 6), f"Bays of lift {plan.lift}", "end", bold=True)
    north_point(sketch, (width - 20, _KEY_HEIGHT / 2), layout.view.turn)
    scale_bar(sketch, (4, 6), round(points_per_m(1) / (layout.view.px_per_m * POINTS_PER_PX)), "A4")
    return sketch
