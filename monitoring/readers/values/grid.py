"""Rows and columns of text, whichever format they came from."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

HEAD_ROWS = 300
DAYS_1900_TO_1904 = 1462


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        if index < len(self.cells):
            return self.cells[index]
        return ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def width(self) -> int:
        """The count of cells up to the last that holds anything."""
        return max((index + 1 for index, cell in enumerate(self.cells) if cell), default=0)


@dataclass(frozen=True)
class Block(ABC):
    """Some thousands of rows, read a column at a time. No cell holds a line end."""

    lines: NDArray[np.int32]
    widths: NDArray[np.int32]
    share_read: float = field(default=1.0, kw_only=True)

    def __len__(self) -> int:
        return len(self.lines)

    @abstractmethod
    def row(self, index: int) -> Row: ...

    @abstractmethod
    def cell(self, row: int, index: int) -> str: ...

    @abstractmethod
    def after(self, line: int) -> "Block":
        """The rows below a line."""

    @abstractmethod
    def column(self, index: int, rows: NDArray[np.intp] | None = None) -> list[str]:
        """A column's cells, untrimmed: all of them, or those of some rows."""

    @abstractmethod
    def empty(self) -> NDArray[np.bool_]:
        """The rows that are only separators."""

    def runs(self, index: int) -> tuple[list[str], NDArray[np.intp]]:
        """A column as cells and each row's place among them, so that equal cells may be given once."""
        return self.column(index), np.arange(len(self))

    def plain_numbers(self, index: int, mark: str) -> NDArray[np.float64]:
        """Whichever of a column's numbers come at no cost, and NaN for the rest."""
        return np.full(len(self), np.nan)


@dataclass(frozen=True)
class ListedBlock(Block):
    rows: Sequence[Sequence[str]]

    @classmethod
    def of(cls, lines: Sequence[int], rows: Sequence[Sequence[str]], share_read: float = 1.0) -> Self:
        widths = np.fromiter(map(len, rows), np.int32, len(rows))
        return cls(np.array(lines, np.int32), widths, rows, share_read=share_read)

    def row(self, index: int) -> Row:
        return Row(int(self.lines[index]), [cell.strip() for cell in self.rows[index]])

    def cell(self, row: int, index: int) -> str:
        if index < self.widths[row]:
            return self.rows[row][index].strip()
        return ""

    def after(self, line: int) -> Block:
        kept = slice(int(np.searchsorted(self.lines, line, "right")), None)
        return ListedBlock(self.lines[kept], self.widths[kept], self.rows[kept])

    def column(self, index: int, rows: NDArray[np.intp] | None = None) -> list[str]:
        chosen = self.rows if rows is None or len(rows) == len(self) else [self.rows[row] for row in rows.tolist()]
        return [cells[index] if index < len(cells) else "" for cells in chosen]

    def empty(self) -> NDArray[np.bool_]:
        return ~np.fromiter(map(any, self.rows), bool, len(self))


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet, or a text file, which has a separator and no name."""

    name: str
    blocks: Callable[[], Iterator[Block]]
    separator: str = ""
    hidden: bool = False
    date: str = ""  # Of the table above, where this is the rest of a sheet.
    hidden_lines: frozenset[int] = frozenset()
    day_number_shift: int = 0  # What a bare day number lacks, in a workbook that counts from 1904.
    first_column: int = 0  # Where this is one of the tables that stand side by side on a sheet.

    def rewritten(self, rewrite: Callable[[Row], list[str]]) -> "Sheet":
        """The same sheet with other cells in each row. It is slow, and is for the few sheets that need mending."""

        def blocks() -> Iterator[Block]:
            for block in self.blocks():
                rows = [rewrite(block.row(index)) for index in range(len(block))]
                yield ListedBlock.of(block.lines.tolist(), rows, block.share_read)

        return replace(self, blocks=blocks)

    def below(self, line: int, date: str) -> "Sheet":
        def blocks() -> Iterator[Block]:
            return (block.after(line) for block in self.blocks() if block.lines[-1] > line)

        return replace(self, blocks=blocks, date=date)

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
        if self.name:
            return f"{file_name}, sheet {self.name}"
        return file_name
