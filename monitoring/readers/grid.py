"""Rows and columns of text, whichever format they came from."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

HEAD_ROWS = 300


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def width(self) -> int:
        """The count of cells up to the last that holds anything."""
        return max((index + 1 for index, cell in enumerate(self.cells) if cell), default=0)


@dataclass(frozen=True)
class Block:
    """Some thousands of rows, in one flat list so that a column is a slice. No cell holds a line end."""

    lines: NDArray[np.int32]
    widths: NDArray[np.int32]
    cells: list[str]
    stride: int  # From one row to the next, or 0 where the rows differ in length.
    share_read: float = 1.0

    @classmethod
    def of_rows(cls, lines: Sequence[int], rows: Sequence[Sequence[str]], share_read: float = 1.0) -> Self:
        widths = np.fromiter(map(len, rows), np.int32, len(rows))
        stride = int(widths[0]) if len(rows) and (widths == widths[0]).all() else 0
        return cls(np.array(lines, np.int32), widths, list(chain.from_iterable(rows)), stride, share_read)

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def _starts(self) -> NDArray[np.int64]:
        steps = np.full(len(self), self.stride) if self.stride else self.widths
        return np.cumsum(steps, dtype=np.int64) - steps

    @cached_property
    def _cells_then_blank(self) -> NDArray[np.object_]:
        return np.array([*self.cells, ""], dtype=object)

    def column(self, index: int) -> list[str]:
        if self.stride:
            return self.cells[index :: self.stride] if index < self.widths[0] else [""] * len(self)
        cells: list[str] = self._cells_then_blank[np.where(index < self.widths, self._starts + index, -1)].tolist()
        return cells

    def row(self, index: int) -> Row:
        start = int(self._starts[index])
        return Row(int(self.lines[index]), [cell.strip() for cell in self.cells[start : start + self.widths[index]]])

    def after(self, line: int) -> "Block":
        """The rows below a line."""
        count = int(np.searchsorted(self.lines, line, "right"))
        if count == 0:
            return self
        cells = self.cells[self._starts[count] :] if count < len(self) else []
        return Block(self.lines[count:], self.widths[count:], cells, self.stride, self.share_read)


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet, or a text file, which has a separator and no name."""

    name: str
    blocks: Callable[[], Iterator[Block]]
    separator: str = ""
    hidden: bool = False

    def rows(self) -> Iterator[Row]:
        return (block.row(index) for block in self.blocks() for index in range(len(block)))

    @cached_property
    def head(self) -> list[Row]:
        """The first rows that hold anything, from which the layout is worked out."""
        return list(islice((row for row in self.rows() if any(row.cells)), HEAD_ROWS))

    @property
    def sample(self) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(cell[:80] for cell in row.cells[:60]) for row in self.head[:10])

    def place(self, file_name: str) -> str:
        return f"{file_name}, sheet {self.name}" if self.name else file_name
