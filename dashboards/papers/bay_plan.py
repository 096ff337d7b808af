"""The numbered plan of the bays, on one sheet or, where that would be too small to read, enlarged over several."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median

from reportlab.lib.units import mm

from dashboards.figures.label_placement import Board, Box, Strip
from dashboards.papers.lettering import INK, MUTED, RED, WHITE, cut_to, width_of
from dashboards.papers.plan_sketch import Backdrop, PlanSketch
from dashboards.papers.scales import (
    SCALES,
    Projection,
    band,
    bearing,
    beside,
    levelling,
    north_point,
    points_per_m,
    scale_bar,
    turned,
)
from dashboards.papers.sketch import Pen, Point, Sketch
from monitoring.walls import distance_to
from sequencing.model import TOUCH_M, Bay, Wall
from sequencing.outline import encloses
from sites.papers.issued_plan import Issue

NARROWEST_BAY = 3.4 * mm
_HEAD, _FOOT, _EDGE = 12 * mm, 14 * mm, 5.5 * mm
_TINTS = ("#d6e6f5", "#ffffff", "#dcd6ee", "#cfe9e6", "#e4e0d6", "#f0dcec", "#b9cfe8", "#dde1e5")
"""None is a red, an amber or a green, which mean something else here."""


@dataclass(frozen=True)
class _Run:
    """The bays of one wall that are on a sheet. `outward` is 1 if the dig is on its right, and otherwise -1."""

    wall: Wall
    bays: Sequence[Bay]
    strip: Strip
    outward: int


def bay_pen(bay: Bay) -> Pen:
    return Pen(INK, _TINTS[(bay.group - 1) % len(_TINTS)], 0.5)


def caption(sketch: Sketch, issue: Issue, words: str) -> None:
    """Any sheet may be pinned up alone, so each says whether it is approved."""
    sketch.label((0, sketch.height - 14), words, "start", size=13, bold=True)
    if not issue.number:
        sketch.label((sketch.width, sketch.height - 14), f"■ {issue.standing}", "end", size=13, colour=RED, bold=True)


def plan_sheets(issue: Issue, first: Point, full: Point) -> Iterator[Sketch]:
    """The first sketch is of size `first`, to stand beside the notes. The rest each fill a sheet."""
    lifts = issue.file.job().lifts
    view = _fitted(issue, first, 12 * mm)
    legible = _is_legible(issue.plan.bays, view.ratio)
    if not legible:
        yield _sheet(issue, first, view, issue.plan.bays, "Key plan: the bays are numbered on the sheets that follow")
    for lift in range(1, lifts + 1):
        bays, title = [bay for bay in issue.plan.bays if bay.lift == lift], f"Plan{f' of lift {lift}' * (lifts > 1)}"
        if legible:
            size = first if lift == 1 else full
            yield _sheet(issue, size, replace(view, centre=_centre(size)), bays, title)
        else:
            yield from _enlarged(issue, full, bays, title)


def _is_legible(bays: Sequence[Bay], ratio: int) -> bool:
    return median(bay.width_m for bay in bays) * points_per_m(ratio) >= NARROWEST_BAY


def _centre(size: Point) -> Point:
    return size[0] / 2, (size[1] - _HEAD + _FOOT) / 2


def _room(size: Point, edge: float) -> Point:
    return size[0] - 2 * edge, size[1] - _HEAD - _FOOT - 2 * edge


def _fitted(issue: Issue, size: Point, edge: float) -> Projection:
    corners = [corner for wall in issue.file.job().walls for corner in (wall.start, wall.end)]
    across, up = _room(size, edge)
    view = Projection.fitting(corners, (across, up), _centre(size), _grain(issue))
    # 1:100 can leave three quarters of a sheet blank. What fits half as much room again at 1:50 fits this at 1:75.
    larger = Projection.fitting(corners, (1.5 * across, 1.5 * up), _centre(size), _grain(issue))
    if (view.ratio, larger.ratio) in ((100, 50), (200, 100)):
        return replace(larger, ratio=larger.ratio * 3 // 2)
    return view


def _grain(issue: Issue) -> float:
    longest = max(issue.file.job().walls, key=lambda wall: wall.length_m)
    return bearing(longest.start, longest.end)


def _enlarged(issue: Issue, size: Point, bays: Sequence[Bay], title: str) -> Iterator[Sketch]:
    whole = _fitted(issue, size, _EDGE)
    if _is_legible(bays, whole.ratio):
        yield _sheet(issue, size, whole, bays, title)
        return
    ratio = max((ratio for ratio in SCALES if _is_legible(bays, ratio)), default=SCALES[0])
    whole = replace(whole, turn=levelling(_grain(issue)))
    tile_m = [room / points_per_m(ratio) for room in _room(size, 16 * mm)]
    places = {bay: turned(_middle(bay.start_xy, bay.end_xy), whole.turn) for bay in bays}
    low = [min(place[axis] for place in places.values()) for axis in (0, 1)]
    tiles: dict[tuple[int, ...], list[Bay]] = {}
    for bay, place in places.items():
        tiles.setdefault(tuple(int((place[axis] - low[axis]) // tile_m[axis]) for axis in (0, 1)), []).append(bay)
    for part, (_, inside) in enumerate(sorted(tiles.items()), 1):
        xs, ys = zip(*(places[bay] for bay in inside), strict=True)
        view = replace(whole, ratio=ratio, middle=_middle((min(xs), min(ys)), (max(xs), max(ys))))
        yield _sheet(issue, size, view, inside, f"{title}, part {part} of {len(tiles)}")


def _middle(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2


def _sheet(issue: Issue, size: Point, view: Projection, bays: Sequence[Bay], title: str) -> Sketch:
    sketch, numbered = PlanSketch(*size), _is_legible(bays, view.ratio)
    if issue.underlay:
        sketch.backdrop = Backdrop(issue.underlay, view, Box(0, _FOOT, size[0], size[1] - _HEAD))
    thickness = min(max(0.45 * points_per_m(view.ratio), 3.4 * mm), 7 * mm) if numbered else 1.6 * mm
    outline = [view(corner) for corner in issue.file.outline() or ()]
    walls = sorted(issue.file.job().walls, key=lambda wall: wall.length_m)
    board, runs = _board(size), []
    for drawn, wall in enumerate(walls, 1):
        own = [bay for bay in bays if bay.wall == wall.id and (numbered or bay.lift == 1)]
        if not own:
            continue
        for bay in own:
            sketch.polygon(band(view(bay.start_xy), view(bay.end_xy), thickness), bay_pen(bay))
        _numbers(sketch, view, own if numbered else (), thickness, walls[drawn:])
        strip = Strip(complex(*view(own[0].start_xy)), complex(*view(own[-1].end_xy)), thickness)
        board.take_strip(strip)
        runs.append(_Run(wall, own, strip, _outward(view, wall, outline)))
    if numbered:
        for run in runs:
            _ids(sketch, board, view, run)
    for run in runs:
        _wall_name(sketch, board, run, numbered)
    caption(sketch, issue, title)
    north_point(sketch, (size[0] - 20, 22), view.turn)
    scale_bar(sketch, (4, 16), view.ratio, "A3")
    key = "The figure in a bay is its number in the sequence; its id is beside it. " * numbered
    sketch.label((2, 3), f"{key}Wall thickness is not to scale.", "start", size=7.5, colour=MUTED)
    return sketch


def _board(size: Point) -> Board:
    """With the caption, the scale bar and the north point already on it."""
    board = Board(*size, cell=1)
    board.take(Box(0, size[1] - 20, *size))
    board.take(Box(0, 0, 420, 30))
    board.take(Box(size[0] - 40, 0, size[0], 42))
    return board


def _numbers(sketch: Sketch, view: Projection, bays: Sequence[Bay], thickness: float, over: Sequence[Wall]) -> None:
    """At a junction a longer wall is drawn `over` the end of a bay, whose number then sits in the part that shows."""

    def hidden(end: Point) -> float:
        return thickness / 2 if any(distance_to((wall.start, wall.end), end) <= TOUCH_M for wall in over) else 0

    for bay in bays:
        start, end = view(bay.start_xy), view(bay.end_xy)
        first, last = hidden(bay.start_xy) if bay is bays[0] else 0, hidden(bay.end_xy) if bay is bays[-1] else 0
        shows = math.dist(start, end) - first - last
        size = max(min(thickness * 0.7, shows * 2 / len(f" {bay.group}")), 4.5)
        _along(
            sketch, beside(start, bearing(start, end), first + shows / 2, 0), 0, str(bay.group), size, INK, bold=True
        )


def _outward(view: Projection, wall: Wall, outline: Sequence[Point]) -> int:
    """1 if the dig is on the wall's right, and -1 if it is on its left."""
    start, end = view(wall.start), view(wall.end)
    direction, middle = bearing(start, end), _middle(start, end)
    if not outline:
        return 1 if turned((middle[0] - view.centre[0], middle[1] - view.centre[1]), -direction)[1] >= 0 else -1
    return -1 if encloses(outline, beside(middle, direction, 0, 2)) else 1


def _ids(sketch: PlanSketch, board: Board, view: Projection, run: _Run) -> None:
    """Outside the dig or, where a corner or another wall is in the way, inside it."""
    clear = run.outward * (run.strip.thickness / 2 + 6)
    for bay in _with_room_for_an_id(run.bays, view):
        middle = complex(*_middle(view(bay.start_xy), view(bay.end_xy)))
        offsets = [complex(slide, side) for side in (clear, -clear) for slide in (0, 3, -3)]
        _write_beside(sketch, board, run, middle, offsets, _short_id(bay, 60), 6.5)


def _wall_name(sketch: PlanSketch, board: Board, run: _Run, numbered: bool) -> None:
    """In full if the wall is long enough. Along the wall if there is room, and otherwise at the end of a leader."""
    wall, strip = run.wall, run.strip
    length, middle = abs(strip.end - strip.start), (strip.start + strip.end) / 2
    name = " · ".join(filter(None, (f"Wall {wall.id}", wall.name, f"{wall.length_m:.2f} m")))
    if width_of(name, 8.5) >= length - 40:
        name = cut_to(f"Wall {wall.id}", 200, 8.5)
    clear = run.outward * (strip.thickness / 2 + 7)
    room_for_ids = 11 if numbered else 0
    sides = (clear + run.outward * room_for_ids, -clear)
    offsets = [complex(share * length, side) for side in sides for share in (0, 0.15, -0.15, 0.3, -0.3)]
    if _write_beside(sketch, board, run, middle, offsets, name, 8.5, bold=True):
        return
    box = board.place(middle, width_of(name, 8.5), 10, gap=strip.thickness)
    if box:
        end = box.nearest_to(middle)
        start = middle + (end - middle) / abs(end - middle) * strip.thickness / 2
        sketch.line([(start.real, start.imag), (end.real, end.imag)], Pen(INK, width=0.4))
        _along(sketch, (box.centre.real, box.centre.imag), 0, name, 8.5, INK, bold=True)


def _write_beside(
    sketch: PlanSketch,
    board: Board,
    run: _Run,
    middle: complex,
    offsets: Sequence[complex],
    words: str,
    size: float,
    bold: bool = False,
) -> bool:
    """At the first offset from `middle` that is clear. Each is along the wall, plus i times to its left."""
    direction = cmath.phase(run.strip.end - run.strip.start)
    along = cmath.rect(1, direction)
    half = along * width_of(words, size) / 2
    for offset in offsets:
        at = middle + offset * along
        room = Strip(at - half, at + half, size)
        if board.is_clear(room):
            board.take_strip(room, lettered=True)
            if sketch.backdrop:
                start, end = ((end.real, end.imag) for end in (room.start, room.end))
                sketch.polygon(band(start, end, size), Pen(None, WHITE))
            _along(sketch, (at.real, at.imag), direction, words, size, INK if bold else MUTED, bold)
            return True
    return False


def _short_id(bay: Bay, room: float) -> str:
    return bay.id if width_of(bay.id, 6.5) <= room else "…" + bay.id.removeprefix(bay.wall)


def _with_room_for_an_id(bays: Sequence[Bay], view: Projection) -> Sequence[Bay]:
    """Every bay or, at a small scale, every fifth or so, clear of the corners."""
    needed = max(width_of(_short_id(bay, 60), 6.5) for bay in bays) + 4
    each = median(bay.width_m for bay in bays) * points_per_m(view.ratio)
    every = next((n for n in (1, 2, 5, 10) if n * each >= needed), 20)
    return bays if every == 1 else bays[every - 1 : -1 : every]


def _along(sketch: Sketch, at: Point, direction: float, words: str, size: float, ink: str, bold: bool = False) -> None:
    """Centred on `at`, and read from the foot or the right of the sheet."""
    readable = math.pi / 2 - (math.pi / 2 - direction + 0.01) % math.pi + 0.01
    baseline = beside(at, readable, 0, -size / 3)
    sketch.label(baseline, words, size=size, colour=ink, bold=bold, degrees=round(math.degrees(readable), 2))
