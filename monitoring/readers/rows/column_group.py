"""The columns of a table that make one reading on each row: all of them, or those under one date or gauge."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.files.error_cells import NO_SAVED_RESULT
from monitoring.readers.finish.placeholders import LEAST_PLACEHOLDER, all_nines
from monitoring.readers.rows.cells import UNITS, CellState, ParsedColumn, read_cell
from monitoring.readers.rows.column_meaning import UNNAMED_ROLES, ColumnMeanings, Meaning
from monitoring.readers.rows.derived_figures import GroupReadings
from monitoring.readers.shared.ledger import SkippedFigure, any_axis
from monitoring.readers.shared.time_cells import BLANK, UNDATED_BASELINE, indexes_of
from monitoring.readers.values.grid import Block
from monitoring.readers.values.limits import MAX_VALUE_MM
from monitoring.readers.values.numbers import Notation, is_not_read, is_open_ended, numbers_within
from monitoring.readers.values.role_records import SETTLEMENT, STEP
from monitoring.readers.values.roles import Role
from monitoring.readers.values.text import quoted
from monitoring.survey import Kind, LineNote, Measure, ReadError

Mask = NDArray[np.bool_]
Faults = dict[int, str]  # Why each bad row of a block is bad.
Measures = dict[int, NDArray[np.float64]]  # For each measure, three axes on every row of a block; NaN where not read.
_CHANGES = (Measure.MOVEMENT, SETTLEMENT, Measure.CRACK_CHANGE)
_ROLES_BESIDE_A_CHANGE = (Role.HEIGHT, Role.CRACK, Role.READING)
_KINDS = (None, *Kind)
_EVERY_ROW = slice(None)  # Unlike a mask or an index, it copies nothing.
_SHORTEST_REMARK = 5  # A dash or "n/a" under Remarks only means that there is no remark.


@dataclass(frozen=True)
class ParsedBlock:
    """A block with its points, times and numbers parsed."""

    block: Block
    cells: dict[int, ParsedColumn]  # By column.
    notation: Notation
    points: NDArray[np.int32]
    stamps: NDArray[np.int32]
    pending: Mask  # The rows that have not been passed over or found bad.
    left_over: dict[int, NDArray[np.float64]] = field(default_factory=dict)  # Numbers that no group took, by column.

    def __len__(self) -> int:
        return len(self.block)

    def text(self, row: int, column: int | None) -> str:
        if column is None:
            return ""
        return self.block.cell(row, column)


class ColumnGroup:
    """Turns its columns into readings. `point` and `stamp` come from the headings, or are BLANK if rows give them."""

    def __init__(self, indexes: list[int], point: int, stamp: int, meanings: ColumnMeanings) -> None:
        self.point = point
        self.stamp = stamp
        self.meanings = meanings
        self.layout = meanings.layout
        self.ledger = meanings.ledger
        # A bare "Reading" beside named columns serves only the rows that they leave empty, so it comes last.
        self.indexes = sorted(indexes, key=lambda index: self.layout.columns[index].role == Role.READING)
        self.type_column = self.layout.index(Role.TYPE)
        self.unit_column = self.layout.index(Role.UNIT)
        self.remark_column = self.layout.index(Role.REMARK)
        self.has_measured_column = any(self.layout.columns[index].role in _ROLES_BESIDE_A_CHANGE for index in indexes)
        self._kind_numbers: dict[int, int] = {}

    def read(self, rows: ParsedBlock) -> GroupReadings:
        """Enters each pending row in the ledger: as a bad line, as not read, or as a reading."""
        points, stamps = rows.points, rows.stamps
        if self.point != BLANK:
            points = np.full(len(rows), self.point, np.int32)
        if self.stamp != BLANK:
            stamps = np.full(len(rows), self.stamp, np.int32)

        faults: Faults = {}
        measures = self._measures(rows, points, faults)
        good = rows.pending.copy()
        good[list(faults)] = False
        not_read = self._not_read(rows, measures)

        for row, reason in faults.items():
            self.ledger.add_bad_line(self._note(rows, points, row, reason), self.skipped_figures(rows, row))
        if self.stamp != UNDATED_BASELINE:
            for row in np.flatnonzero(good & not_read).tolist():
                self.ledger.not_read.append(self._note(rows, points, row, self._why_not_read(rows, row)))

        stored = good & ~not_read
        for measure, values in measures.items():
            has_measure = stored & any_axis(values)
            chosen: Mask | slice = has_measure
            if has_measure.all():
                chosen = _EVERY_ROW
            self.ledger.add(points[chosen], stamps[chosen], measure, values[chosen], rows.block.lines[chosen])
        self._state_partly_read(rows, stored)
        self._note_uncalculated(rows, points, good & not_read)
        return GroupReadings(self.indexes, points, stamps, measures)

    def skipped_figures(self, rows: ParsedBlock, row: int, are_in_place: bool = True) -> Iterator[SkippedFigure]:
        """The figures on a bad line. If its cells are not in place, only its point and its time can be told."""
        point, stamp = self.point, self.stamp
        if point == BLANK:
            point = int(rows.points[row])
        if stamp == BLANK:
            stamp = int(rows.stamps[row])
        label = ""
        if point >= 0:
            label = self.ledger.points.ids[point]
        if not are_in_place:
            yield SkippedFigure(label, stamp, " ".join(rows.block.row(row).filled)[:200])
            return
        for index in self.indexes:
            figure = SkippedFigure(label, stamp, rows.text(row, index)[:200])
            numbers = numbers_within(figure.text)
            if numbers and label:
                with suppress(ReadError):
                    measure, axis, factor = self._meaning(rows, index, point, row)
                    figure = figure._replace(measure=measure, axis=axis, values=tuple(n * factor for n in numbers))
            if numbers or is_open_ended(figure.text):
                yield figure

    def _note_uncalculated(self, rows: ParsedBlock, points: NDArray[np.int32], not_read: Mask) -> None:
        """A formula with no result stands for a reading that was taken, unlike a blank."""
        for row in np.flatnonzero(not_read & self._marked_not_read(rows)).tolist():
            if any(rows.text(row, index) == NO_SAVED_RESULT for index in self.indexes):
                self.ledger.uncalculated.append(self._note(rows, points, row, NO_SAVED_RESULT))

    def _note(self, rows: ParsedBlock, points: NDArray[np.int32], row: int, reason: str) -> LineNote:
        return self.ledger.note(rows.block.lines[row], reason, self.ledger.points.ids[points[row]])

    def _marked_not_read(self, rows: ParsedBlock) -> Mask:
        """The rows on which some cell says that it was not read."""
        marked = np.zeros(len(rows), bool)
        for index in self.indexes:
            marked |= rows.cells[index].states == CellState.NOT_READ
        return marked

    def _state_partly_read(self, rows: ParsedBlock, stored: Mask) -> None:
        partly_read = stored & self._marked_not_read(rows)
        if partly_read.any() and not self.ledger.partly_read:
            self.ledger.partly_read = True
            line = rows.block.lines[partly_read.argmax()]
            self.ledger.assume(f"Where only some axes are marked as not read, as on line {line}, the rest were kept.")

    def _measures(self, rows: ParsedBlock, points: NDArray[np.int32], faults: Faults) -> Measures:
        """Every number in millimetres or mm/m, under its measure and axis. Bad rows are added to `faults`."""
        measures: Measures = {}
        for index in self.indexes:
            cells = rows.cells[index]
            wanted = rows.pending
            if self.layout.columns[index].role == Role.READING:
                wanted = wanted & ~_has_measured_value(measures, len(rows))
                left_over = rows.pending & ~wanted & (cells.states == CellState.NUMBER)
                if left_over.any():
                    rows.left_over[index] = np.where(left_over, cells.numbers, np.nan)

            for row in np.flatnonzero(wanted & (cells.states == CellState.BAD)).tolist():
                fault = read_cell(rows.text(row, index), rows.notation).fault
                faults.setdefault(row, f"{self._name(index)}: {fault}")

            number_rows = np.flatnonzero(wanted & (cells.states == CellState.NUMBER))
            for alike in self._grouped_by_meaning(rows, index, points, number_rows):
                first = int(alike[0])
                try:
                    meaning = self._meaning(rows, index, int(points[first]), first)
                except ReadError as error:
                    if error.needs:  # The user must choose something for the whole file.
                        raise
                    faults.update(dict.fromkeys(alike.tolist(), f"{self._name(index)}: {error}"))
                    continue
                self._mark_placeholders(cells, alike, meaning)
                fitting = self._within_range(rows, index, alike, meaning, faults)
                if meaning.measure not in measures:
                    measures[meaning.measure] = np.full((len(rows), 3), np.nan)
                measures[meaning.measure][fitting, meaning.axis] = cells.numbers[fitting] * meaning.factor
        return measures

    def _within_range(
        self, rows: ParsedBlock, index: int, alike: NDArray[np.intp], meaning: Meaning, faults: Faults
    ) -> NDArray[np.intp] | slice:
        """The rows whose number could be a length or a tilt. The others are added to `faults`."""
        too_large = np.abs(rows.cells[index].numbers[alike]) > MAX_VALUE_MM / abs(meaning.factor)
        if len(alike) == len(rows) and not too_large.any():
            return _EVERY_ROW
        for row in alike[too_large].tolist():
            faults[row] = f"{self._name(index)}: {quoted(rows.text(row, index))} is too large"
        return alike[~too_large]

    def _mark_placeholders(self, cells: ParsedColumn, alike: NDArray[np.intp], meaning: Meaning) -> None:
        """Marks the likes of -9999 as not read. A position is only noted, until the file shows where its point is."""
        nines = alike[all_nines(cells.numbers[alike])]
        if not nines.size:
            return
        values = np.round(cells.numbers[nines] * meaning.factor, 6)
        if meaning.measure == Measure.POSITION:
            for value in values.tolist():
                self.ledger.nines.add((meaning.axis, value))
            return
        placeholders = nines[np.abs(values) >= LEAST_PLACEHOLDER]
        cells.numbers[placeholders] = np.nan
        cells.states[placeholders] = CellState.NOT_READ

    def _grouped_by_meaning(
        self, rows: ParsedBlock, index: int, points: NDArray[np.int32], chosen: NDArray[np.intp]
    ) -> list[NDArray[np.intp]]:
        """The chosen rows in groups whose numbers mean the same, so that each meaning is worked out once.

        Each row's key combines all that bears on its meaning: the unit in its cell, the kind of its point, and its
        cells in the type and unit columns.
        """
        if not len(chosen):
            return []
        keys = rows.cells[index].units[chosen].astype(np.int64)
        if self.layout.columns[index].role in UNNAMED_ROLES:
            distinct_points, places = np.unique(points[chosen], return_inverse=True)
            kinds = np.array([self._kind_number(point) for point in distinct_points.tolist()], np.int64)
            keys = keys * len(_KINDS) + kinds[places]
        for column in (self.type_column, self.unit_column):
            if column is not None:
                texts = rows.block.column(column)
                distinct_texts = {text: number for number, text in enumerate(dict.fromkeys(texts))}
                keys = keys * len(distinct_texts) + indexes_of(texts, distinct_texts)[chosen]
        if (keys == keys[0]).all():
            return [chosen]
        order = np.argsort(keys, kind="stable")
        group_starts = np.flatnonzero(np.diff(keys[order])) + 1
        return np.split(chosen[order], group_starts)

    def _kind_number(self, point: int) -> int:
        if point not in self._kind_numbers:
            kind = self.meanings.kind_of(self.ledger.points.ids[point])
            self._kind_numbers[point] = _KINDS.index(kind)
        return self._kind_numbers[point]

    def _meaning(self, rows: ParsedBlock, index: int, point: int, row: int) -> Meaning:
        kind = self.meanings.kind_of(self.ledger.points.ids[point])
        unit_text = UNITS[rows.cells[index].units[row]]
        in_unit_column = rows.text(row, self.unit_column)
        if not unit_text and not is_not_read(in_unit_column):
            unit_text = in_unit_column
        return self.meanings.of(index, kind, rows.text(row, self.type_column), unit_text)

    def _name(self, index: int) -> str:
        column = self.layout.columns[index]
        return column.heading[:60] or column.role

    def _not_read(self, rows: ParsedBlock, measures: Measures) -> Mask:
        """The rows with no value, or with only what a spreadsheet or an instrument fills in for none."""
        has_value = np.zeros(len(rows), bool)
        for values in measures.values():
            has_value |= any_axis(values)
        all_zeros = has_value.copy()
        for index in self.indexes:
            all_zeros &= ~(np.abs(rows.cells[index].numbers) > 0)

        not_read = ~has_value
        if self.has_measured_column and len(self.indexes) > 1:
            # A formula still works out a change from a level that was not read.
            only_changes = ~_has_measured_value(measures, len(rows))
            not_read |= only_changes & (all_zeros | self._marked_not_read(rows))
        if self.remark_column is not None and all_zeros.any():
            remarks = rows.block.column(self.remark_column)
            for row in np.flatnonzero(all_zeros).tolist():
                if len(remarks[row].strip()) >= _SHORTEST_REMARK and is_not_read(remarks[row]):
                    not_read[row] = True
        return not_read

    def _why_not_read(self, rows: ParsedBlock, row: int) -> str:
        """The surveyor's own words, from a cell or else from the row's remark."""
        texts = [rows.text(row, index) for index in self.indexes if rows.cells[index].states[row] == CellState.NOT_READ]
        is_only_group = len(self.layout.values) == len(self.indexes)
        if is_only_group:
            texts.append(rows.text(row, self.remark_column))
        reason = next((text.strip()[:80] for text in texts if text.strip()), "blank")
        when = self.layout.columns[self.indexes[0]].when
        if when:
            return f"{reason} on {when}"
        return reason


def _has_measured_value(measures: Measures, row_count: int) -> Mask:
    """The rows with a position, width or tilt, as against only a change."""
    found = np.zeros(row_count, bool)
    for measure, values in measures.items():
        if measure % STEP not in _CHANGES:
            found |= any_axis(values)
    return found
