"""Finds room for labels on a plan, so that none lies over another or past the edge. For pages and papers alike.

A position is a complex number, in the picture's own units. The board is a grid of small cells, and whatever is put
on it takes every cell that it touches, so two things that share no cell cannot overlap.
"""

import math
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

_SOLID = 1_000_000
"""The weight of a cell that no label may cover. A cell that is better left in view weighs 1."""
_REACHES = (14, 40, 120, math.inf)
"""In cells. The search widens by these steps, since room is nearly always close by."""
_MOST_TRIED = 600
_LEADER_STEPS = np.linspace(0.05, 0.95, 24)
_COVERING_COST, _CROSSING_COST, _WRONG_SIDE_COST = 1.5, 36, 4
"""Each as the length of leader, in cells, that is worth adding to avoid it."""

Cells = tuple[slice, slice]


class Box(NamedTuple):
    """Upright, from its least x and y to its greatest."""

    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def around(cls, centre: complex, width: float, height: float) -> Self:
        x, y = centre.real, centre.imag
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def centre(self) -> complex:
        return complex(self.x0 + self.x1, self.y0 + self.y1) / 2

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.y1 - self.y0

    def nearest_to(self, at: complex) -> complex:
        """Where a leader from `at` meets the box."""
        return complex(min(max(at.real, self.x0), self.x1), min(max(at.imag, self.y0), self.y1))


class Strip(NamedTuple):
    """A rectangle at any angle, by its centre line: a wall, or lettering that runs along one."""

    start: complex
    end: complex
    thickness: float

    @property
    def bounds(self) -> Box:
        side = _unit(self.end - self.start) * 1j * self.thickness / 2
        run = self.end - self.start
        width, height = abs(run.real) + 2 * abs(side.real), abs(run.imag) + 2 * abs(side.imag)
        return Box.around((self.start + self.end) / 2, width, height)


class Board:
    """What has been put on a picture so far. A smaller `cell` packs labels closer, and is slower."""

    def __init__(self, width: float, height: float, cell: float) -> None:
        self.width, self.height, self.cell = width, height, cell
        shape = (int(height / cell), int(width / cell))
        self._weights = np.zeros(shape, np.int32)
        self._lettered = np.zeros(shape, bool)
        self._too_large: list[tuple[int, int]] = []

    def take(self, box: Box) -> None:
        """For a label or a mark: nothing may cover it, and leaders keep off it."""
        cells = self._cells(box)
        self._weights[cells], self._lettered[cells] = _SOLID, True

    def take_strip(self, strip: Strip, *, lettered: bool = False) -> None:
        """No label is placed over it. Unless it is `lettered`, leaders may cross it and it may be written on."""
        cells, touched = self._under(strip)
        self._weights[cells][touched] = _SOLID
        self._lettered[cells] |= touched & lettered

    def avoid(self, strip: Strip) -> None:
        """Labels keep off it, if there is other room nearby."""
        cells, touched = self._under(strip)
        self._weights[cells] = np.maximum(self._weights[cells], touched)

    def can_write(self, box: Box) -> bool:
        """Whether the box is on the board and clear of labels and marks. It may lie on a wall."""
        return self._holds(box) and not self._lettered[self._cells(box)].any()

    def is_clear(self, strip: Strip) -> bool:
        """Whether the strip is on the board and clear of labels, marks and walls."""
        cells, touched = self._under(strip)
        return self._holds(strip.bounds) and not (self._weights[cells][touched] == _SOLID).any()

    def place(
        self, at: complex, width: float, height: float, side: complex = 0, gap: float = 0, *, may_cross: bool = False
    ) -> Box | None:
        """Takes the best room for a label that belongs to `at`. None if the board has no room of that size.

        The best is near, but `gap` away, and lies towards `side`. Unless its leader `may_cross` other labels, it goes
        further to keep off them.
        """
        columns, rows = math.ceil(width / self.cell + 0.5), math.ceil(height / self.cell + 0.5)
        if any(columns >= most_columns and rows >= most_rows for most_columns, most_rows in self._too_large):
            return None
        size, anchor = complex(columns, rows), at / self.cell
        for reach in _REACHES:
            corners, covered = self._free_corners(anchor, columns, rows, reach)
            if not corners.size:
                continue
            costs = self._costs(anchor, corners, size, _unit(side), gap / self.cell) + covered * _COVERING_COST
            best = int(costs.argmin())
            if not may_cross:
                best, crosses = self._least_crossing(anchor, _nearest(anchor, corners, size), costs)
                if crosses and reach == _REACHES[0]:
                    continue
            box = Box.around(complex(corners[best] + size / 2) * self.cell, width, height)
            self.take(box)
            self.avoid(Strip(at, box.nearest_to(at), 0))
            return box
        self._too_large.append((columns, rows))
        return None

    def _least_crossing(
        self, anchor: complex, ends: NDArray[np.complex128], costs: NDArray[np.float64]
    ) -> tuple[int, bool]:
        """The cheapest place once its leader is counted, and whether even that leader crosses a label."""
        cheapest = int(costs.argmin())
        if not self._crossings(anchor, ends[[cheapest]])[0]:
            return cheapest, False
        every = 1 + costs.size // (4 * _MOST_TRIED)
        tried = np.argsort(costs, kind="stable")[::every][:_MOST_TRIED]
        crossings = self._crossings(anchor, ends[tried])
        best = (costs[tried] + crossings * _CROSSING_COST).argmin()
        return int(tried[best]), bool(crossings[best] >= 1)

    def _free_corners(
        self, anchor: complex, columns: int, rows: int, reach: float
    ) -> tuple[NDArray[np.complex128], NDArray[np.int64]]:
        """Each place within reach where the label covers nothing solid, and how much else it would cover there."""
        most_y, most_x = self._weights.shape
        x0, x1 = (int(min(max(x, 0), most_x)) for x in (anchor.real - reach - columns, anchor.real + reach + columns))
        y0, y1 = (int(min(max(y, 0), most_y)) for y in (anchor.imag - reach - rows, anchor.imag + reach + rows))
        sums = np.zeros((y1 - y0 + 1, x1 - x0 + 1), np.int64)  # A summed-area table.
        sums[1:, 1:] = self._weights[y0:y1, x0:x1].cumsum(axis=0, dtype=np.int64).cumsum(axis=1)
        covered = sums[rows:, columns:] - sums[:-rows, columns:] - sums[rows:, :-columns] + sums[:-rows, :-columns]
        ys, xs = np.nonzero(covered < _SOLID)
        return (xs + x0) + 1j * (ys + y0), covered[ys, xs]

    @staticmethod
    def _costs(
        anchor: complex, corners: NDArray[np.complex128], size: complex, side: complex, gap: float
    ) -> NDArray[np.float64]:
        length = np.abs(_nearest(anchor, corners, size) - anchor)
        to_centre = corners + size / 2 - anchor
        distance = np.abs(to_centre)
        wrong_side = 1 - (to_centre * side.conjugate()).real / np.maximum(distance, 1)
        too_close = np.maximum(gap - length, 0)
        return np.asarray(length + 4 * too_close + 0.1 * distance + wrong_side * _WRONG_SIDE_COST)

    def _crossings(self, anchor: complex, ends: NDArray[np.complex128]) -> NDArray[np.float64]:
        """For each leader: 1 if it crosses a label or a mark, and a little for each other line. Its own dot is free."""
        runs = (ends - anchor)[:, None] * _LEADER_STEPS
        most_y, most_x = self._weights.shape
        ys = (anchor + runs).imag.astype(int).clip(0, most_y - 1)
        xs = (anchor + runs).real.astype(int).clip(0, most_x - 1)
        past_the_dot = np.abs(runs) > 3.5
        on_label = (self._lettered[ys, xs] & past_the_dot).any(axis=1)
        on_line = ((self._weights[ys, xs] == 1) & past_the_dot).any(axis=1)
        return np.asarray(on_label + 0.15 * on_line)

    def _holds(self, box: Box) -> bool:
        return box.x0 >= 0 and box.y0 >= 0 and box.x1 <= self.width and box.y1 <= self.height

    def _cells(self, box: Box) -> Cells:
        x0, y0 = (max(math.floor(edge / self.cell + 1e-9), 0) for edge in (box.x0, box.y0))
        x1, y1 = (max(math.ceil(edge / self.cell - 1e-9), 0) for edge in (box.x1, box.y1))
        return slice(y0, y1), slice(x0, x1)

    def _under(self, strip: Strip) -> tuple[Cells, NDArray[np.bool_]]:
        """The cells round a strip, and which of them it touches."""
        bounds = strip.bounds
        rows, columns = self._cells(Box.around(bounds.centre, bounds.width + 1e-3, bounds.height + 1e-3))
        most_y, most_x = self._weights.shape
        ys, xs = np.arange(*rows.indices(most_y)), np.arange(*columns.indices(most_x))
        along = _unit(strip.end - strip.start)
        centres = ((xs + 0.5) + 1j * (ys[:, None] + 0.5)) * self.cell
        offsets = (centres - bounds.centre) * along.conjugate()
        half_cell = self.cell * (abs(along.real) + abs(along.imag)) / 2
        within_length = np.abs(offsets.real) <= abs(strip.end - strip.start) / 2 + half_cell
        return (rows, columns), within_length & (np.abs(offsets.imag) <= strip.thickness / 2 + half_cell)


def _unit(direction: complex) -> complex:
    return direction / abs(direction) if direction else 1


def _nearest(anchor: complex, corners: NDArray[np.complex128], size: complex) -> NDArray[np.complex128]:
    """The point of each box that is nearest to the anchor."""
    xs = np.clip(anchor.real, corners.real, corners.real + size.real)
    ys = np.clip(anchor.imag, corners.imag, corners.imag + size.imag)
    return np.asarray(xs + 1j * ys)
