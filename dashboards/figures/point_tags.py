"""Puts monitored points on a plan. Each place has a dot, and a leader to a tag with a row for each point there.

Where the plan has no room to name every point, only those that stand out are named, and the rest have a mark alone.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dashboards.figures.label_placement import Board, Box, Strip

MOST_SHARE_TAGGED = 0.3
"""Of the plan's area. More tags than this would hide the plan, and their leaders could not be followed."""
MOST_ROWS = 4
MOST_MARKS_MOVED = 250
"""Each takes a search. Past this many, a point is marked only if its own position is free."""


class Spot(NamedTuple):
    """A point's position on the picture, and the width of its row in a tag."""

    at: complex
    width: float
    stands_out: bool


@dataclass(frozen=True)
class Tag:
    """`rows` are indexes of points, in rising order. A tag that is not `named` is one point's mark alone."""

    at: complex
    box: Box
    rows: tuple[int, ...]
    named: bool

    @property
    def leader_end(self) -> complex:
        return self.box.nearest_to(self.at)

    @property
    def has_leader(self) -> bool:
        return self.leader_end != self.at


class PointTags:
    """Give the spots with the point of most concern first: it has first choice of room.

    Making this takes the dots' room, so that other lettering can be put round them before `place` is called.
    """

    def __init__(self, board: Board, spots: Sequence[Spot], row_height: float) -> None:
        self._board, self._spots, self._row_height = board, spots, row_height
        self.dot_radius = row_height / 6
        self._named: list[list[int]] = []
        self._bare: list[int] = []
        room = MOST_SHARE_TAGGED * board.width * board.height
        is_crowded = sum(spot.width for spot in spots) * row_height > room
        for rows in _at_one_place(spots, 2.5 * self.dot_radius):
            is_wanted = not is_crowded or any(spots[row].stands_out for row in rows)
            if is_wanted:
                room -= sum(spots[row].width for row in rows) * row_height
            at = spots[rows[0]].at
            if is_wanted and room > -1:
                self._named.append(rows)
                board.take(Box.around(at, 2 * self.dot_radius, 2 * self.dot_radius))
            else:
                self._bare += rows

    def place(self, middle: complex) -> list[Tag]:
        """Tags lean away from `middle`. A point is missing if no room was found even for its mark."""
        tags: list[Tag] = []
        for rows in self._named:
            at, height = self._spots[rows[0]].at, len(rows) * self._row_height
            box = self._board.place(at, self._width(rows), height, at - middle, gap=0.6 * self._row_height)
            if box:
                tags.append(Tag(at, box, tuple(rows), named=True))
            else:
                tags += self._marks(rows, middle)
        return tags + self._marks(sorted(self._bare), middle)

    def _width(self, rows: Sequence[int]) -> float:
        return max(self._spots[row].width for row in rows)

    def _marks(self, rows: Sequence[int], middle: complex) -> list[Tag]:
        tags, size, moved = [], 0.75 * self._row_height, 0
        for row in rows:
            at = self._spots[row].at
            box = None
            if self._board.is_clear(Strip(at - size / 2, at + size / 2, size)):
                box = Box.around(at, size, size)
                self._board.take(box)
            elif moved < MOST_MARKS_MOVED:
                box = self._board.place(at, size, size, at - middle, may_cross=True)
                moved += 1
            if box:
                tags.append(Tag(at, box, (row,), named=False))
        return tags


def _at_one_place(spots: Sequence[Spot], within: float) -> list[list[int]]:
    """The points whose dots would run together, such as a high and a low target, a tag's worth at a time."""
    places = np.array([spot.at for spot in spots])
    waiting = np.ones(len(spots), bool)
    groups = []
    for first, at in enumerate(places):
        if waiting[first]:
            rows = np.flatnonzero(waiting & (np.abs(places - at) <= within))[:MOST_ROWS]
            waiting[rows] = False
            groups.append(rows.tolist())
    return groups
