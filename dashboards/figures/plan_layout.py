"""Lays a plan out for one width, as shapes for an SVG. Positions are in pixels, y downwards."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dashboards.figures.label_placement import Board, Box, Strip
from dashboards.figures.plan_bays import MOST_THICKNESS_PX, BayShape, bay_shapes, lettered, wall_thickness
from dashboards.figures.plan_contents import PlanContents, PlanPoint, PlanWall
from dashboards.figures.plan_lettering import LINE, Lettering, shortened, text_width
from dashboards.figures.plan_view import PlanView, Room, fitted_view
from dashboards.figures.point_tags import MOST_SHARE_TAGGED, PointTags, Spot, Tag
from sequencing.outline import encloses
from sites.wording import natural

SIZES_PX = {"narrow": (310, 520), "medium": (560, 560), "wide": (980, 630)}
"""The width and greatest height of each layout. The page shows whichever is nearest to the room that it has."""
FONT_PX, ROW_PX, MARK_PX = 11, 17, 13
MORE_HEIGHT_PX = (0, 80, 200)
"""Added, in turn, while a tag has no room or is far from its point."""
FAR_PX = 60
MOST_POINTS_TRIED_AGAIN = 60


@dataclass(frozen=True)
class PointRow:
    point: PlanPoint
    box: Box
    mark: Box
    name: Lettering | None


@dataclass(frozen=True)
class PlacedTag:
    tag: Tag
    worst: PlanPoint
    rows: Sequence[PointRow]


@dataclass(frozen=True)
class PlanLayout:
    view: PlanView
    bays: Sequence[BayShape]
    wall_names: Sequence[Lettering]
    tags: Sequence[PlacedTag]

    @property
    def points_marked(self) -> int:
        return sum(len(tag.rows) for tag in self.tags)

    @property
    def points_named(self) -> int:
        return sum(len(tag.rows) for tag in self.tags if tag.tag.named)

    @property
    def far_tags(self) -> int:
        return sum(abs(placed.tag.leader_end - placed.tag.at) > FAR_PX for placed in self.tags)

    @property
    def scale_bar_m(self) -> float:
        """The greatest of 1, 2, 5, 10 and so on that is no longer than 140 pixels."""
        most_m = 140 / self.view.px_per_m
        power = 10.0 ** math.floor(math.log10(most_m))
        return max(power * step for step in (1, 2, 5) if step == 1 or power * step <= most_m)


@lru_cache(maxsize=48)  # An open page asks for the same plan every minute.
def plan_layout(
    contents: PlanContents, width: int, most_height: int, scales_px_per_m: tuple[float, ...] = ()
) -> PlanLayout:
    names = [_name(point, width) for point in contents.points]
    widths = [ROW_PX + text_width(name, FONT_PX) + 4 for name in names]
    view = fitted_view(contents, Room(width, most_height, _margin(contents.points, width), scales_px_per_m))
    height = max(view.height, _height_for_points(widths, width, 1.4 * most_height))
    tried = []
    for more in MORE_HEIGHT_PX:
        layout = _laid_out(contents, replace(view, height=height + more), names, widths)
        tried.append(layout)
        if len(names) > MOST_POINTS_TRIED_AGAIN or (layout.points_named == len(names) and not layout.far_tags):
            break
    return min(tried, key=lambda layout: (-layout.points_named, layout.far_tags))


def _name(point: PlanPoint, width: float) -> str:
    room = width - ROW_PX - 12 - text_width(f" {point.word}", FONT_PX)
    return f"{shortened(point.label, FONT_PX, room)} {point.word}".strip()


def _height_for_points(tag_widths: Sequence[float], width: float, most_height: float) -> int:
    """Enough to name every point or, if that would be too much, to mark them."""
    to_name = sum(tag_widths) * ROW_PX / (MOST_SHARE_TAGGED * width)
    to_mark = len(tag_widths) * ROW_PX**2 / (2 * MOST_SHARE_TAGGED * width)
    return math.ceil(to_name if to_name <= most_height else min(to_mark, most_height)) + 1


def _margin(points: Sequence[PlanPoint], width: float) -> complex:
    """Room outside the walls for a tag, unless that would take much of the width: tags can go inside too.

    It takes no account of levels, so that the plan does not turn or shrink when a point goes red.
    """
    if not points:
        return complex(MOST_THICKNESS_PX, MOST_THICKNESS_PX + 12)
    widest = max(text_width(f"{point.label} amber", FONT_PX) for point in points)
    return complex(min(widest + 2 * ROW_PX, width / 7), 2 * ROW_PX + 22)


def _laid_out(contents: PlanContents, view: PlanView, names: Sequence[str], widths: Sequence[float]) -> PlanLayout:
    board, thickness = Board(view.width, view.height, cell=2), wall_thickness(contents, view)
    for wall in contents.neighbours:
        board.avoid(Strip(view(wall.start), view(wall.end), 0))
    for wall in contents.walls:
        start, end = view(wall.start), view(wall.end)
        past_the_corner = (end - start) / abs(end - start) * thickness / 2
        board.take_strip(Strip(start - past_the_corner, end + past_the_corner, thickness + 2))
    spots = [
        Spot(view(point.at), width, bool(point.word)) for point, width in zip(contents.points, widths, strict=True)
    ]
    tagging = PointTags(board, spots, ROW_PX)
    bays = lettered(bay_shapes(contents, view, thickness), board)
    wall_names = [_wall_name(wall, contents, view, board, thickness) for wall in contents.walls if wall.name]
    tags = [_rows(tag, contents.points, names) for tag in tagging.place(view.centre)]
    return PlanLayout(view, bays, [name for name in wall_names if name], tags)


def _wall_name(
    wall: PlanWall, contents: PlanContents, view: PlanView, board: Board, thickness: float
) -> Lettering | None:
    """On the side of the dig. It has a leader if it had to go far from the middle of its wall."""
    start, end = complex(*wall.start), complex(*wall.end)
    left = (start + end) / 2 + (end - start) / abs(end - start) * 0.1j
    middle = (view(wall.start) + view(wall.end)) / 2
    side = view((left.real, left.imag)) - middle
    if contents.outline:
        is_inside = encloses(contents.outline, (left.real, left.imag))
    else:
        is_inside = ((view.centre - middle) * side.conjugate()).real >= 0
    if not is_inside:
        side = -side
    at = middle + side / abs(side) * thickness / 2
    words = shortened(f"Wall {wall.name}", FONT_PX, view.width / 2)
    box = board.place(at, 1.06 * text_width(words, FONT_PX), FONT_PX * LINE, side, gap=4, may_cross=True)
    if not box:
        return None
    is_far = abs(box.nearest_to(at) - at) > 14
    return Lettering(words, box, at if is_far else None)


def _rows(tag: Tag, points: Sequence[PlanPoint], names: Sequence[str]) -> PlacedTag:
    """In order of name, so that a point keeps its row when its level changes."""
    worst, box = points[tag.rows[0]], tag.box
    if not tag.named:
        return PlacedTag(tag, worst, [PointRow(worst, box, box, None)])
    rows = []
    for line, index in enumerate(sorted(tag.rows, key=lambda index: natural(points[index].label))):
        y, width = box.y0 + (line + 0.5) * ROW_PX, text_width(names[index], FONT_PX)
        mark = Box.around(complex(box.x0 + ROW_PX / 2, y), MARK_PX, MARK_PX)
        name = Lettering(names[index], Box.around(complex(box.x0 + ROW_PX + width / 2, y), width, FONT_PX * LINE))
        rows.append(PointRow(points[index], Box.around(complex(box.centre.real, y), box.width, ROW_PX), mark, name))
    return PlacedTag(tag, worst, rows)
