"""Lays a face of a building out for one width: its picture, and each target's mark, arrow and label.

For pages and papers alike. Positions are complex numbers, in pixels, with y downwards.
"""

import math
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dashboards.figures.label_placement import Board, Box, Strip
from dashboards.figures.plan_lettering import LINE, Lettering, shortened, text_width
from sites.drawings.face_movement import Face, TargetOnFace

FONT_PX, MARK_PX = 11, 15
LONGEST_ARROW_PX = 36
LEAST_FULL_SCALE_MM = 5
"""So that the scatter of a still building is not drawn as long arrows."""
_SHORTEST_ARROW_PX, _HEAD_PX = 3, 7
_PADDING_PX = complex(2.5, 1.5)
_LINE_PX = FONT_PX * LINE
_LONG_LABEL_PX, _MOST_LABEL_PX = 80, 150
_BANDS_PX = (24, 72, 140)
"""Room for labels above and below the picture. Each is tried in turn, until every label has a place."""
_PHONE_PX = 400


@dataclass(frozen=True)
class FaceMark:
    """A target as it is to be drawn. `at` is its share of the way across and down, and `moved_mm` is right and down."""

    label: str
    at: complex
    moved_mm: complex
    figure: str
    level: str

    @classmethod
    def of(cls, target: TargetOnFace, level: str) -> "FaceMark":
        point, standing = target.status.point, target.status.standing
        moved_mm = complex(target.right_mm or 0, -(target.up_mm or 0))
        figure = point.figure(standing.movement) if standing else ""
        return cls(point.label, complex(*target.at), moved_mm, figure, level.lower())


@dataclass(frozen=True)
class Arrow:
    tail: complex
    tip: complex

    @property
    def outline(self) -> list[complex]:
        """Its corners. A short one is all head."""
        length = abs(self.tip - self.tail)
        way, head = (self.tip - self.tail) / length, min(_HEAD_PX, length)
        barb = max(0.55 * head, 2.5)
        one_side = [1.1j, complex(length - head, 1.1), complex(length - head, barb)]
        corners = [*one_side, length, *(corner.conjugate() for corner in reversed(one_side))]
        return [self.tail + corner * way for corner in corners]


@dataclass(frozen=True)
class PlacedMark:
    """It has no `tag` if there was no room for one."""

    box: Box
    arrow: Arrow | None
    tag: Box | None
    lines: Sequence[Lettering]


@dataclass(frozen=True)
class FaceLayout:
    """`marks` are in the order given. `shown` is the part of the whole that has anything on it."""

    shown: Box
    picture: Box
    marks: Sequence[PlacedMark]

    @property
    def unnamed(self) -> int:
        return sum(not mark.tag for mark in self.marks)


@dataclass(frozen=True)
class ArrowScale:
    """One for all the faces that are shown together. `key_mm` is the round length that the key draws."""

    px_per_mm: float
    key_mm: float

    @classmethod
    def for_all(cls, faces: Sequence[Face]) -> "ArrowScale":
        moved = (math.hypot(target.right_mm or 0, target.up_mm or 0) for face in faces for target in face.targets)
        full_mm = max([LEAST_FULL_SCALE_MM, *moved])
        power = 10.0 ** math.floor(math.log10(full_mm))
        key_mm = max(power * step for step in (1, 2, 5) if step == 1 or power * step <= full_mm)
        return cls(LONGEST_ARROW_PX / full_mm, key_mm)

    @property
    def in_words(self) -> str:
        return f"Scale: an arrow this long is {self.key_mm:,.10g} mm"

    @property
    def key(self) -> Arrow:
        return Arrow(0, self.key_mm * self.px_per_mm)


@lru_cache(maxsize=128)  # An open page asks for the same faces every minute.
def face_layout(
    marks: tuple[FaceMark, ...], height_over_width: float, scale: ArrowScale, width: float, most_height: float
) -> FaceLayout:
    """Give the target of most concern first: it has first choice of room."""
    marks = _without_shared_start(marks)
    size = _picture_size(marks, height_over_width, scale, width, most_height)
    worst_first = range(len(marks))
    for band in _BANDS_PX:
        layout = _laid_out(marks, worst_first, size, scale, width, band)
        if not layout.unnamed:
            break
    if layout.unnamed:
        return layout
    # With room for all, a row of labels is often tidier if it is filled from one end.
    from_the_left = sorted(worst_first, key=lambda index: marks[index].at.real)
    others = [_laid_out(marks, order, size, scale, width, band) for order in (from_the_left, from_the_left[::-1])]
    return min([layout, *others], key=lambda tried: (tried.unnamed, _straying(tried)))


def _without_shared_start(marks: tuple[FaceMark, ...]) -> tuple[FaceMark, ...]:
    """Long ids would hide the house, so `No12-Front-03` and `No12-Front-04` become `…03` and `…04`."""
    labels = [mark.label for mark in marks]
    if len(labels) < 2 or max(text_width(label, FONT_PX) for label in labels) <= _LONG_LABEL_PX:
        return marks
    starts = [labels[0][: gap.end()] for gap in re.finditer(r"(?<=...)[-_/ ]", labels[0])]
    shared = [start for start in starts if all(label.startswith(start) and label != start for label in labels)]
    if not shared:
        return marks
    return tuple(replace(mark, label="…" + mark.label.removeprefix(shared[-1])) for mark in marks)


def _straying(layout: FaceLayout) -> float:
    """One label far from its target is worse than several a little way off."""
    return sum(abs(mark.tag.centre - mark.box.centre) ** 2 for mark in layout.marks if mark.tag)


def _arrow(mark: FaceMark, at: complex, scale: ArrowScale) -> Arrow | None:
    """From the edge of the mark, so that all of its length is seen."""
    run = mark.moved_mm * scale.px_per_mm
    if abs(run) < _SHORTEST_ARROW_PX:
        return None
    tail = at + run / abs(run) * MARK_PX / 2
    return Arrow(tail, tail + run)


def _reach(mark: FaceMark, at: complex, scale: ArrowScale) -> list[complex]:
    """The furthest that its mark and arrow go, with their white edges."""
    arrow, corner = _arrow(mark, at, scale), complex(1, 1) * (MARK_PX / 2 + 2)
    ends = [at - corner, at + corner]
    if arrow:
        ends += [arrow.tip - complex(5, 5), arrow.tip + complex(5, 5)]
    return ends


def _on(picture: Box, share: complex) -> complex:
    return complex(picture.x0 + share.real * picture.width, picture.y0 + share.imag * picture.height)


def _picture_size(
    marks: Sequence[FaceMark], height_over_width: float, scale: ArrowScale, width: float, most_height: float
) -> complex:
    """As large as leaves every mark and arrow inside the width."""
    across = min(width, most_height / height_over_width)
    while across > width - 2 * (LONGEST_ARROW_PX + MARK_PX):
        picture = Box.around(width / 2, across, across * height_over_width)
        if all(0 <= end.real <= width for mark in marks for end in _reach(mark, _on(picture, mark.at), scale)):
            break
        across -= 4
    return complex(across, across * height_over_width)


def _laid_out(
    marks: Sequence[FaceMark], order: Sequence[int], size: complex, scale: ArrowScale, width: float, band: float
) -> FaceLayout:
    around = band + LONGEST_ARROW_PX + MARK_PX
    board = Board(width, size.imag + 2 * around, cell=2)
    picture = Box.around(complex(width, board.height) / 2, size.real, size.imag)
    places = [_on(picture, mark.at) for mark in marks]
    arrows = [_arrow(mark, at, scale) for mark, at in zip(marks, places, strict=True)]
    for at, arrow in zip(places, arrows, strict=True):
        board.take_strip(Strip(at - MARK_PX / 2, at + MARK_PX / 2, MARK_PX))
        if arrow:
            board.take_strip(Strip(arrow.tail, arrow.tip, 8))
    tags: dict[int, tuple[Box | None, list[Lettering]]] = {}
    for index in order:
        outwards = 1j if marks[index].at.imag > 0.5 else -1j
        run = marks[index].moved_mm * scale.px_per_mm
        past_the_arrow = places[index] + outwards * max((run / outwards).real, 0)
        tags[index] = _tag(board, _words(marks[index], width), past_the_arrow, outwards)
    placed = [PlacedMark(Box.around(at, MARK_PX, MARK_PX), arrows[n], *tags[n]) for n, at in enumerate(places)]
    heights = [picture.y0, picture.y1]
    heights += [end.imag for mark, at in zip(marks, places, strict=True) for end in _reach(mark, at, scale)]
    heights += [y for mark in placed if mark.tag for y in (mark.tag.y0 - 1, mark.tag.y1 + 1)]
    return FaceLayout(Box(0, min(heights), width, max(heights)), picture, placed)


def _words(mark: FaceMark, width: float) -> list[str]:
    """The lines of a label. On a phone it is narrow and tall, so that six fit side by side."""
    name = shortened(mark.label, FONT_PX, _MOST_LABEL_PX)
    level = textwrap.wrap(mark.level, 11)
    if width < _PHONE_PX or len(level) > 1:
        return list(filter(None, (name, *level, mark.figure)))
    return list(filter(None, (f"{name} {mark.level}", mark.figure)))


def _tag(board: Board, words: Sequence[str], at: complex, side: complex) -> tuple[Box | None, list[Lettering]]:
    """A label's box and its lines, or neither if there is no room."""
    widths = [text_width(line, FONT_PX) for line in words]
    size = complex(max(widths), len(words) * _LINE_PX) + 2 * _PADDING_PX
    room = board.place(at, size.real + 2, size.imag + 2, side, gap=MARK_PX / 2 + 5)
    if not room:
        return None, []
    tag, lines = Box.around(room.centre, size.real, size.imag), []
    for row, (line, width) in enumerate(zip(words, widths, strict=True)):
        centre = complex(tag.centre.real, tag.y0 + _PADDING_PX.imag + (row + 0.5) * _LINE_PX)
        lines.append(Lettering(line, Box.around(centre, width, _LINE_PX)))
    return tag, lines
