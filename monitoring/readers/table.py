"""Reading the rows of a table, a block at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitoring.readers import titles
from monitoring.readers.asides import MISSPLIT, is_missplit, why_aside, why_slipped
from monitoring.readers.cells import State, read_cells
from monitoring.readers.grid import Block, Sheet
from monitoring.readers.headings import Role
from monitoring.readers.layout import Layout
from monitoring.readers.ledger import Ledger
from monitoring.readers.limits import MAX_CELLS, MAX_ID_LENGTH, check_limit
from monitoring.readers.meaning import Meanings
from monitoring.readers.numbers import ANY_MARK, Notation, chosen_notation, is_number
from monitoring.readers.series import Rows, Series
from monitoring.readers.stamps import BAD, BLANK, ClockNumbers, StampNumbers
from monitoring.readers.text import quoted
from monitoring.readers.times import read_clock, read_stamp
from monitoring.survey import Need, ReadError


def _numbered(numbers: Mapping[Any, int], keys: Iterable[Any], count: int) -> NDArray[np.int32]:
    return np.fromiter(map(numbers.__getitem__, keys), np.int32, count)


def _filled_down(numbers: NDArray[np.int32], above: int) -> NDArray[np.int32]:
    """Blanks take the number above them, as under a merged cell."""
    source = np.maximum.accumulate(np.where(numbers != BLANK, np.arange(len(numbers)), -1))
    return np.where(source < 0, np.int32(above), numbers[source])


class Table:
    def __init__(self, sheet: Sheet, layout: Layout, ledger: Ledger) -> None:
        self.sheet, self.layout, self.ledger = sheet, layout, ledger
        self.point_column, self.time_column, self.clock_column = map(layout.index, (Role.POINT, Role.TIME, Role.CLOCK))
        offsets = [column.offset_s for column in layout.columns if column.role in (Role.TIME, Role.CLOCK)]
        offset_s = next((o for o in offsets if o is not None), titles.stated_offset_s(layout.top.titles))
        self.dates, self.clocks = StampNumbers(ledger.stamps, offset_s), ClockNumbers(ledger.stamps, offset_s)
        self.notation = self._given_notation()
        self.series = self._series(Meanings(layout, sheet.name, ledger))
        self.least_width = self._least_width()
        self.point_above = ledger.points[layout.point]
        self.date_above = self._first_date()
        self.clock_above = ""

    def _given_notation(self) -> Notation | None:
        decimal = self.ledger.options.decimal
        notation = chosen_notation(decimal, self.ledger.name) if decimal else None
        # A workbook's numbers reach us with a point, whatever its author's language.
        return notation if self.sheet.separator or (notation and notation.mark == ".") else ANY_MARK

    def _series(self, meanings: Meanings) -> list[Series]:
        groups = defaultdict(list)
        for index, column in self.layout.values.items():
            groups[column.when, column.point].append(index)
        return [
            Series(indexes, self.ledger.points[point], self._stamp(when), meanings)
            for (when, point), indexes in groups.items()
        ]

    def _stamp(self, text: str) -> int:
        if self.dates[text] == BAD:
            raise ReadError(f"{quoted(text)} is not a date that exists. Correct it")
        return self.dates[text]

    def _first_date(self) -> int:
        options = self.ledger.options
        if options.at and self.time_column is None:
            return self.ledger.stamps.add_moment(options.at, options.timezone)
        return self._stamp(self.layout.date)

    def _least_width(self) -> int:
        """Spaced text cannot show an empty cell, so a short row there has lost its place in any layout."""
        if self.sheet.separator == " ":
            numeric = [index for index in range(self.layout.width) if self.layout.top.has_numbers(index)]
            mostly = [
                i
                for i in numeric
                if sum(is_number(row.cell(i)) for row in self.layout.top.body) * 2 > len(self.layout.top.body)
            ]
            return max(*self.layout.values, *mostly, 0) + 1
        return max(self.layout.values) + 1 if self.sheet.separator and len(self.series) == 1 else 0

    def read(self, progress: Callable[[float], None]) -> None:
        rows = 0
        for block in self.sheet.blocks():
            rows += len(block)
            check_limit(self.ledger.name, rows * len(self.layout.values), MAX_CELLS, "cells or more")
            self._pass_over_top(block)
            if len(body := block.after(self.layout.top.last_line)):
                self._read(body)
            progress(block.share_read)

    def _pass_over_top(self, block: Block) -> None:
        top = self.layout.top
        reasons = {row.line: "title" for row in top.titles} | {row.line: "header" for row in top.header}
        doubtful = {row.line for row in top.titles if not top.header and is_missplit(row) and not titles.is_label(row)}
        for line in block.lines[block.lines <= top.last_line].tolist():
            if line in doubtful:
                self.ledger.refuse(self.ledger.note(line, MISSPLIT))
            else:
                self.ledger.passed_over.append(self.ledger.note(line, reasons.get(line, "empty")))

    def _read(self, block: Block) -> None:
        notation = self._notation(map(block.column, self.layout.values))
        cells = {index: read_cells(block, index, notation) for index in self.layout.values}
        has_number = np.any([column.states == State.NUMBER for column in cells.values()], axis=0)
        points, dates = (
            self._keys(block, self.ledger.points, self.point_column),
            self._keys(block, self.dates, self.time_column),
        )
        live = self._without_asides(block, has_number, points, dates)
        rows = Rows(block, cells, notation, *self._filled(block, has_number & live, points, dates), live)
        self._refuse_unplaced(rows, has_number)
        for series in self.series:
            series.read(rows)

    def _notation(self, columns: Iterable[list[str]]) -> Notation:
        """Settled by the first cells that have any mark."""
        if self.notation is None:
            marked = [[cell for cell in column if "." in cell or "," in cell][:50] for column in columns]
            self.notation = Notation.shown_by(cell for column in marked for cell in column)
            if self.notation and self.notation.mark == ",":
                self._accept_commas(self.notation)
        return self.notation or Notation()

    def _accept_commas(self, notation: Notation) -> None:
        """`12,345` is surely a decimal in metres or between semicolons. In millimetres it may be thousands."""
        in_mm = "mm" in {self.ledger.unit, *(column.unit for column in self.layout.values.values())}
        if in_mm and not notation.proven and self.sheet.separator != ";":
            raise ReadError(
                "the commas in its numbers could be decimal or thousands. Give the decimal mark with --decimal comma "
                "or --decimal point",
                Need.DECIMAL,
            )
        self.ledger.assume("Commas in numbers were read as decimal commas.")

    @staticmethod
    def _keys(block: Block, numbers: Mapping[str, int], index: int | None) -> NDArray[np.int32]:
        if index is None:
            return np.full(len(block), BLANK, np.int32)
        cells, places = block.runs(index)
        return _numbered(numbers, cells, len(cells))[places]

    def _without_asides(
        self, block: Block, has_number: NDArray[np.bool_], points: NDArray[np.int32], dates: NDArray[np.int32]
    ) -> NDArray[np.bool_]:
        """Passes over the rows that are no readings, leaving in `points` and `dates` only what they head."""
        live = np.ones(len(block), bool)
        for index in np.flatnonzero(
            ~has_number | (points == BAD) | (dates == BAD) | (block.widths < self.least_width)
        ).tolist():
            row = block.row(index)
            heads = (not has_number[index] and points[index] < 0) or len(row.filled) < 3 or self.time_column is None
            date = titles.section_date(row) if heads and row.filled and not self.layout.dates_across else None
            point = titles.named_point([row]) if self.layout.point else None
            reason = "a heading" if date or point else why_aside(row, self.layout, has_number[index])
            if reason:
                live[index], points[index], dates[index] = (
                    False,
                    self.ledger.points[point or ""],
                    self.dates[date or ""],
                )
                self.ledger.passed_over.append(self.ledger.note(row.line, reason))
            if date and self.time_column is None:
                self.ledger.assume("Dates between the rows were applied to the rows below them.")
        return live

    def _filled(
        self, block: Block, wanted: NDArray[np.bool_], points: NDArray[np.int32], dates: NDArray[np.int32]
    ) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        no_point, no_date = points == BLANK, dates == BLANK
        points, dates = _filled_down(points, self.point_above), _filled_down(dates, self.date_above)
        self.point_above, self.date_above = int(points[-1]), int(dates[-1])
        if self.point_column is not None and self.layout.index(Role.TYPE) is None:
            # With neither an id nor a date of its own, a row could be anything: a total, say.
            points[no_point & no_date] = BLANK
        elif self.point_column is None and self.time_column is not None and self.clock_column is None:
            dates[no_date] = BLANK
        if self.point_column is not None and (wanted & no_point & (points >= 0)).any():
            self.ledger.assume("A row with no point was given the point above it.")
        if self.time_column is not None and (wanted & no_date & (dates >= 0)).any():
            self.ledger.assume("A row with no date was given the date above it.")
        if self.clock_column is not None:
            dates = _numbered(
                self.clocks, zip(dates.tolist(), self._clock_texts(block, no_date), strict=True), len(block)
            )
        return points, dates

    def _clock_texts(self, block: Block, no_date: NDArray[np.bool_]) -> list[str]:
        """A row with neither a date nor a time of day has both from the row above."""
        assert self.clock_column is not None
        clocks = [self.clock_above, *block.column(self.clock_column)]
        for index in np.flatnonzero(no_date).tolist():
            clocks[index + 1] = clocks[index + 1].strip() or clocks[index]
        self.clock_above = clocks[-1]
        return clocks[1:]

    def _refuse_unplaced(self, rows: Rows, has_number: NDArray[np.bool_]) -> None:
        """Refuses the rows that have no point, no time, or cells out of place."""
        block, layout = rows.block, self.layout
        spoken = has_number | np.any([column.states == State.BAD for column in rows.cells.values()], axis=0)
        no_point = (rows.points < 0) & (not layout.gauges_across)
        no_time = (rows.stamps < 0) & (not layout.dates_across) & (spoken | (rows.points < 0))
        suspect = no_point | no_time | ~spoken | (has_number & self._odd_widths(block))
        for index in np.flatnonzero(rows.live & suspect).tolist():
            row = block.row(index)
            slipped = has_number[index] and self.sheet.separator
            reason = why_slipped(row, layout, self.least_width, self.sheet.separator) if slipped else None
            reason = reason or (MISSPLIT if is_missplit(row) else None)
            reason = reason or (self._why_no_point(row.cell(self.point_column or 0)) if no_point[index] else None)
            reason = reason or (self._why_no_time(row.cells) if no_time[index] else None)
            if reason:
                rows.live[index] = False
                point = self.ledger.points.ids[rows.points[index]] if rows.points[index] >= 0 else ""
                if spoken[index] or len(row.filled) == 1:
                    self.ledger.refuse(self.ledger.note(row.line, reason, point))
                else:
                    self.ledger.passed_over.append(self.ledger.note(row.line, "no point and no reading"))

    def _odd_widths(self, block: Block) -> NDArray[np.bool_]:
        odd = block.widths < self.least_width
        width = self.layout.width
        if self.sheet.separator and block.widths.max() > width:
            only_trailing = block.widths.max() == width + 1 and not any(block.column(width))
            if not only_trailing or (self.layout.columns[width - 1].role == Role.REMARK and self.notation is None):
                odd |= block.widths > width
        return odd

    @staticmethod
    def _why_no_point(text: str) -> str:
        return f"{quoted(text)} is not an id of up to {MAX_ID_LENGTH} letters" if text else "it has no point id"

    def _why_no_time(self, cells: list[str]) -> str:
        for index, read in ((self.time_column, read_stamp), (self.clock_column, read_clock)):
            try:
                if index is not None and index < len(cells) and cells[index]:
                    read(cells[index])
            except ReadError as error:
                return str(error)
        return "it has no date"
