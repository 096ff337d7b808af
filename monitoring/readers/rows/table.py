"""Reading the rows of a table, a block at a time."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.layout.titles import is_label
from monitoring.readers.rows.cells import CellState, read_cells
from monitoring.readers.rows.column_group import ColumnGroup, ParsedBlock
from monitoring.readers.rows.column_meaning import ColumnMeanings
from monitoring.readers.rows.other_rows import (
    MISSPLIT,
    NOTE,
    SAME_HEADER,
    SUMMARY,
    is_missplit,
    starts_table,
    why_not_a_reading,
)
from monitoring.readers.rows.point_and_time import PointsAndTimes
from monitoring.readers.rows.shifted_cells import ShiftedCells
from monitoring.readers.rows.unread_columns import UnreadColumns
from monitoring.readers.shared.headings import names_part_of_a_building
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.shared.time_cells import BAD, BLANK, Indexes
from monitoring.readers.values.grid import Block, Row, Sheet
from monitoring.readers.values.limits import MAX_CELLS, MAX_IDS, check_limit
from monitoring.readers.values.numbers import ANY_MARK, Notation, chosen_notation, is_not_read
from monitoring.readers.values.roles import Role
from monitoring.remedies import Message, Remedy
from monitoring.survey import Need, ReadError

Mask = NDArray[np.bool_]
_MOST_NOTES = 1000
_WRONG_IDS = "Check which column holds the ids."


def _says_not_read(row: Row) -> bool:
    return any(map(is_not_read, row.filled[1:]))


class Table:
    """The rows under one header. Each is passed over, found bad, or handed to the column groups to be read."""

    def __init__(self, sheet: Sheet, layout: Layout, ledger: Ledger) -> None:
        self.sheet = sheet
        self.layout = layout
        self.ledger = ledger
        self.points_and_times = PointsAndTimes(layout, ledger, sheet.day_number_shift)
        self.shifted_cells = ShiftedCells(layout, sheet.separator)
        self.notation = self._given_notation()
        self.next_header = 0  # Where another table follows, the line of its header.
        self.last_line = 0  # Where another table follows, the last line of this one.
        self.meanings = ColumnMeanings(layout, sheet.name, ledger)
        self.column_groups = self._column_groups(self.meanings)
        self.unread_columns = UnreadColumns(layout, ledger, is_workbook=not sheet.separator)
        self.other_rows = list(layout.top.titles)  # The titles and notes, which may hold figures or speak of them.

    def _given_notation(self) -> Notation | None:
        """None where the file's own numbers have yet to show it."""
        notation = None
        if self.ledger.options.decimal:
            notation = chosen_notation(self.ledger.options.decimal, self.ledger.name)
        is_text_file = bool(self.sheet.separator)
        if is_text_file or (notation and notation.mark == "."):
            return notation
        return ANY_MARK  # A workbook's numbers reach us with a point, whatever its author's language.

    def _column_groups(self, meanings: ColumnMeanings) -> list[ColumnGroup]:
        """The value columns, grouped by the date and the gauge that stand over them. Most tables have one group."""
        groups = defaultdict(list)
        for index, column in self.layout.values.items():
            if self.layout.gauges_across and self.ledger.points[column.point] < 0:
                cause = f"the heading of column {index + 1} cannot be a gauge's id. Correct it. "
                raise ReadError(Message(cause, Remedy.NAME_COLUMNS), Need.COLUMNS)
            when = column.when
            if column.baseline:
                when = "baseline"
            groups[when, column.point].append(index)
        return [
            ColumnGroup(indexes, self.ledger.points[point], self.points_and_times.stamp(when), meanings)
            for (when, point), indexes in groups.items()
        ]

    def read(self, progress: Callable[[float], None]) -> None:
        rows = 0
        for title in self.layout.top.titles[-1:]:
            self.ledger.sections.append((len(self.ledger.sheets) - 1, title.line, title.filled[0]))
        for block in self.sheet.blocks():
            rows += len(block)
            check_limit(self.ledger.name, rows * len(self.layout.values), MAX_CELLS, "cells or more")
            check_limit(self.ledger.name, len(self.ledger.points.ids), MAX_IDS, "ids or more", _WRONG_IDS)
            self._pass_over_top(block)
            body = block.after(self.layout.top.last_line)
            if len(body):
                self._read(body)
            progress(block.share_read)
            if self.next_header:
                return

    def _pass_over_top(self, block: Block) -> None:
        """Notes the titles and the header. With no header, a title may be a reading with the wrong separator."""
        top = self.layout.top
        reasons = {row.line: "title" for row in top.titles} | {row.line: "header" for row in top.header}
        doubtful = {row.line for row in top.titles if not top.header and is_missplit(row) and not is_label(row)}
        for line in block.lines[block.lines <= top.last_line].tolist():
            if line in doubtful:
                self.ledger.add_bad_line(self.ledger.note(line, MISSPLIT))
            else:
                self.ledger.pass_over(line, reasons.get(line, "empty"))

    def _read(self, block: Block) -> None:
        notation = self.notation or self._settle_notation(block)
        cells = {index: read_cells(block, index, notation) for index in self.layout.values}
        has_number = np.any([column.states == CellState.NUMBER for column in cells.values()], axis=0)

        written_points, written_dates = self.points_and_times.as_written(block)
        pending = self._pass_over_other_rows(block, has_number, written_points, written_dates)
        points, stamps = self.points_and_times.filled(block, has_number & pending, written_points, written_dates)

        rows = ParsedBlock(block, cells, notation, points, stamps, pending)
        has_own_point_and_date = (written_points >= 0) & (written_dates >= 0)
        self._drop_incomplete_rows(rows, has_number, has_own_point_and_date)
        groups = [group.read(rows) for group in self.column_groups]
        self.unread_columns.keep(self.unread_columns.figures_in(rows) | rows.left_over, groups)

    def _note_sections(self, block: Block, only_words: Mask) -> None:
        """A title such as `Rear elevation`, or a column of such words, says where the points below it are."""
        sheet = len(self.ledger.sheets) - 1
        for index in np.flatnonzero(only_words).tolist():
            row = block.row(index)
            if len(row.filled) == 1 and names_part_of_a_building(row.filled[0]):
                self.ledger.sections.append((sheet, row.line, row.filled[0]))
        if self.layout.place_column is not None:
            cells = zip(block.lines.tolist(), block.column(self.layout.place_column), strict=True)
            self.ledger.sections += [(sheet, line, cell.strip()) for line, cell in cells if cell.strip()]

    def _settle_notation(self, block: Block) -> Notation:
        """Goes by the first 50 cells of each column that have a point or a comma."""
        marked: list[str] = []
        for index in self.layout.values:
            marked += [cell for cell in block.column(index) if "." in cell or "," in cell][:50]
        self.notation = Notation.shown_by(marked)
        if self.notation is None:
            return Notation()  # All whole numbers so far, so a later block will settle it.
        if self.notation.mark == ",":
            self._accept_commas(self.notation)
        return self.notation

    def _accept_commas(self, notation: Notation) -> None:
        """`12,345` is surely a decimal in metres or between semicolons. In millimetres it may be thousands."""
        in_mm = "mm" in {self.ledger.unit, *(column.unit for column in self.layout.values.values())}
        if in_mm and not notation.proven and self.sheet.separator != ";":
            cause = "the commas in its numbers could be decimal or thousands. "
            raise ReadError(Message(cause, Remedy.GIVE_DECIMAL_MARK), Need.DECIMAL)
        self.ledger.assume("Commas in numbers were read as decimal commas.")

    def _pass_over_other_rows(self, block: Block, has_number: Mask, points: Indexes, dates: Indexes) -> Mask:
        """Passes over the rows that are not readings, and returns the rows still to be read.

        In `points` and `dates`, such a row is left with only what it gives to the rows below it.
        """
        empty = np.zeros(len(block), bool)
        if not has_number.all():
            empty = block.empty()
        lacks_point_or_date = (points < 0) | (dates < 0)
        only_words = ~has_number & ~empty & lacks_point_or_date
        like_readings = ~only_words & (has_number | ~empty)

        pending = self._before_next_table(block, only_words, like_readings)
        self._note_sections(block, only_words & pending)
        self._pass_over(block, pending, empty, "empty")
        self._pass_over_export_rows(block, pending)

        # Only unusual rows are looked at one by one, which keeps a long, even file quick.
        too_short = block.widths < self.shifted_cells.least_width
        unusual = only_words | (points == BAD) | (dates == BAD) | too_short
        for index in np.flatnonzero(unusual & pending).tolist():
            row = block.row(index)
            point, date = BLANK, BLANK
            is_dated_entry = dates[index] >= 0 and (points[index] >= 0 or len(row.filled) > 1)
            if not is_dated_entry:
                point, date = self.points_and_times.heading(row)
            reason: str | None = "a heading"
            if point == BLANK and date == BLANK:
                reason = why_not_a_reading(row, self.layout, has_number[index])
            is_words_alone = not reason and len(row.filled) == 1
            is_title = reason == "a heading" or (reason == SAME_HEADER and self.layout.point)
            if (reason in (NOTE, SUMMARY) or is_words_alone or is_title) and len(self.other_rows) < _MOST_NOTES:
                self.other_rows.append(row)
            if reason:
                self.ledger.pass_over(row.line, reason)
                pending[index] = False
                points[index] = point
                dates[index] = date
        return pending

    def _pass_over_export_rows(self, block: Block, pending: Mask) -> None:
        """Drypack's own exports list voided readings and pairs, and neither is to be read back."""
        voided_column = self.layout.index(Role.VOIDED)
        if voided_column is not None:
            voided = np.array([bool(cell.strip()) for cell in block.column(voided_column)])
            self._pass_over(block, pending, voided, "voided")
        if self.layout.kind_column is not None:
            pairs = np.array(block.column(self.layout.kind_column)) == "pair"
            self._pass_over(block, pending, pairs, "a pair, worked out from its points")

    def _pass_over(self, block: Block, pending: Mask, chosen: Mask, reason: str) -> None:
        """Notes the chosen rows, and takes them out of `pending`."""
        for line in block.lines[pending & chosen].tolist():
            self.ledger.pass_over(line, reason)
        pending &= ~chosen

    def _before_next_table(self, block: Block, only_words: Mask, like_readings: Mask) -> Mask:
        """The rows that belong to this table: all of them, unless a second header starts another."""
        previous = None  # The last row of words.
        for index in np.flatnonzero(only_words).tolist():
            title = None
            if previous is not None and not like_readings[previous:index].any():
                title = block.row(previous)
            if starts_table(block.row(index), title, self.layout):
                self.next_header = int(block.lines[index])
                self.last_line = int(block.lines[_first_title(block, index, like_readings)]) - 1
                return block.lines <= self.last_line
            previous = index
        return np.ones(len(block), bool)

    def _drop_incomplete_rows(self, rows: ParsedBlock, has_number: Mask, has_own_point_and_date: Mask) -> None:
        """Takes out the rows with no point, no time, or cells out of place. Any that holds a value is a bad line."""
        has_bad_cell = np.any([column.states == CellState.BAD for column in rows.cells.values()], axis=0)
        has_value = has_number | has_bad_cell
        no_point = np.zeros(len(rows), bool)
        if not self.layout.gauges_across:
            no_point = rows.points < 0
        no_time = np.zeros(len(rows), bool)
        if not self.layout.dates_across:
            no_time = (rows.stamps < 0) & (has_value | (rows.points < 0))
        maybe_shifted = has_number & self.shifted_cells.possible(rows.block)
        maybe_missplit = ~has_value & ~has_own_point_and_date

        doubtful = rows.pending & (no_point | no_time | maybe_shifted | maybe_missplit)
        for index in np.flatnonzero(doubtful).tolist():
            row = rows.block.row(index)
            reason = self._why_incomplete(row, maybe_shifted[index], no_point[index], no_time[index])
            if not reason:
                continue
            rows.pending[index] = False
            point = ""
            if rows.points[index] >= 0:
                point = self.ledger.points.ids[rows.points[index]]
            if has_value[index] or len(row.filled) == 1:
                are_in_place = not (is_missplit(row) or (maybe_shifted[index] and self.shifted_cells.why(row)))
                figures = (f for group in self.column_groups for f in group.skipped_figures(rows, index, are_in_place))
                self.ledger.add_bad_line(self.ledger.note(row.line, reason, point), figures)
            else:
                self.ledger.pass_over(row.line, "no point and no reading")

    def _why_incomplete(self, row: Row, maybe_shifted: bool, no_point: bool, no_time: bool) -> str | None:
        if is_missplit(row):
            return MISSPLIT
        if maybe_shifted:
            reason = self.shifted_cells.why(row)
            if reason:
                return reason
        if no_point:
            return self.points_and_times.why_no_point(row)
        if no_time:
            return self.points_and_times.why_no_time(row)
        return None


def _first_title(block: Block, header: int, like_readings: Mask) -> int:
    """The row where a table starts: its titles run up from its header to the last reading of the table above."""
    first = header
    while first > 0:
        if like_readings[first - 1] or _says_not_read(block.row(first - 1)):
            break
        first -= 1
    return first
