"""The rows of a logger's table: a time, and then a figure for each channel."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import ColumnView, Outcome, TableView
from monitoring.readers.finish.build_survey import build_survey
from monitoring.readers.formats.channels import CRACKS, Channel, decided
from monitoring.readers.formats.gauge_statistics import GaugeStatistics
from monitoring.readers.formats.shots import listed
from monitoring.readers.rows.cells import CellState, read_cells
from monitoring.readers.rows.column_meaning import MEASURE_AND_AXIS
from monitoring.readers.shared.answers import figures_key
from monitoring.readers.shared.ledger import Ledger, SkippedFigure, any_axis, is_summary
from monitoring.readers.shared.time_cells import (
    DAY_FIRST,
    NONE,
    OFFSET,
    SECONDS,
    UNDATED_BASELINE,
    StampIndexes,
    site_offsets,
)
from monitoring.readers.values.grid import Block, Row, Sheet
from monitoring.readers.values.limits import MAX_CELLS, MAX_VALUE_MM, check_limit
from monitoring.readers.values.numbers import ANY_MARK, Notation, chosen_notation, is_number, numbers_within
from monitoring.readers.values.role_records import POSITIVE_DOWNWARD, ROLE_RECORDS
from monitoring.readers.values.roles import TILTS, Role
from monitoring.readers.values.text import quoted
from monitoring.remedies import Message, Remedy
from monitoring.survey import DAY_S, Need, ReadError, Survey

Mask = NDArray[np.bool_]
_MISSED = re.compile(r"(?i)[-+]?(?:nan|inf(?:inity)?)")
_OUT_OF_RANGE = (6999, 7999, 9999, 99_999, 999_999, 2_147_483_648)
_ROWS_SHOWN, _COLUMNS_SHOWN, _LETTERS_SHOWN = 8, 400, 60
_WIDEST_CRACK_MM = 200  # A gauge with no unit that reads more is giving its raw signal.


@dataclass(frozen=True)
class LoggerTable:
    """What a format has found in a file's first rows."""

    format: str
    top: list[Row]  # Every row above the readings.
    headings: list[Row]  # Those of them that say what the columns hold.
    time_column: int
    channels: list[Channel]
    has_short_rows: bool = False  # Whether the logger leaves off the cells that it has nothing for.


def first_figures(sheet: Sheet, table_top: list[Row], index: int) -> list[float]:
    """The numbers at the top of a column, without the logger's marks for a missed reading."""
    cells = [row.cell(index) for row in sheet.head[len(table_top) :]]
    numbers = [ANY_MARK.read(cell)[0] for cell in cells if is_number(cell)]
    return [number for number in numbers if abs(number) not in _OUT_OF_RANGE]


def read_logger(sheet: Sheet, table: LoggerTable, ledger: Ledger, progress: Callable[[float], None]) -> Survey:
    signature = sha256("\n".join(channel.name for channel in table.channels).encode()).hexdigest()[:16]
    names = (ledger.options.columns or "").strip()
    if not names and signature in ledger.options.remembered:
        names = ledger.options.remembered[signature]
        ledger.assume(f"The columns were read as for the last file of this shape: {names}.")
    channels = [_checked(channel, sheet, table, ledger) for channel in decided(table.channels, names, ledger)]
    ledger.tables.append(_view(sheet, table, channels, signature))
    if not any(channel.outcome is Outcome.READ for channel in channels):
        raise _no_gauges(channels, table, sheet, ledger)
    rows = _LoggerRows(sheet, table, channels, ledger)
    for block in sheet.blocks():
        rows.read(block)
        progress(block.share_read)
    rows.account()
    ledger.tables[-1] = _view(sheet, table, rows.channels, signature)
    if ledger.options.at:
        ledger.assume("The file's own dates outrank the time given.")
    return build_survey(ledger, table.format, "gauges across the top", names, signature)


def _checked(channel: Channel, sheet: Sheet, table: LoggerTable, ledger: Ledger) -> Channel:
    if channel.outcome is not Outcome.READ:
        return channel
    if ledger.points[channel.point] < 0:
        return channel.not_understood("its name cannot be a point's id")
    if channel.unit:
        return channel
    if any(abs(figure) > _WIDEST_CRACK_MM for figure in first_figures(sheet, table.top, channel.index)):
        return channel.not_understood("it has no unit, and its figures are too large for a crack in millimetres")
    ledger.assume("Crack widths have no unit and were read in millimetres.")
    return replace(channel, unit="mm")


def _view(sheet: Sheet, table: LoggerTable, channels: list[Channel], signature: str) -> TableView:
    """For the preview, where each channel is marked with what it was taken for and can be changed."""
    by_index = {channel.index: channel for channel in channels}
    width = min(max(table.time_column, *by_index) + 1, _COLUMNS_SHOWN)
    columns = []
    for index in range(width):
        channel = by_index.get(index, Channel(index, table.headings[0].cell(index)))
        name, key = str(Role.UNUSED), figures_key("", channel.name)
        if index == table.time_column:
            name = str(Role.TIME)
        elif channel.outcome is Outcome.READ:
            name = channel.why
        columns.append(ColumnView(channel.name[:_LETTERS_SHOWN], name, key, key, channel.outcome, channel.why))

    def cells(rows: list[Row]) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(row.cell(index)[:_LETTERS_SHOWN] for index in range(width)) for row in rows)

    body = sheet.head[len(table.top) :][:_ROWS_SHOWN]
    return TableView("", signature, tuple(columns), (), cells(table.headings), cells(body))


def _no_gauges(channels: list[Channel], table: LoggerTable, sheet: Sheet, ledger: Ledger) -> ReadError:
    doubts = [f"{quoted(c.name)} ({c.why})" for c in channels if c.outcome is Outcome.NOT_UNDERSTOOD]
    found = f"Its channels are {listed([quoted(channel.name) for channel in channels])}. If one is a gauge"
    if doubts:
        found = f"Not understood: {listed(doubts, 5)}. If one is a gauge"
    cause = (
        f"{ledger.name} is a {table.format} file with no movement readings that can be told from its names and units."
    )
    example = "say what it measures, as in crack:mm=4 or tilt_a:deg=5. "
    message = Message(f"{cause} {found}, {example}", Remedy.NAME_COLUMNS_AND_UNITS, ".")
    return ReadError(message, Need.COLUMNS, sample=sheet.sample)


class _LoggerRows:
    def __init__(self, sheet: Sheet, table: LoggerTable, channels: list[Channel], ledger: Ledger) -> None:
        self.table, self.channels, self.ledger = table, channels, ledger
        self.is_text = bool(sheet.separator)
        self.dates = StampIndexes(ledger.stamps, None)
        self.notation = self._notation(sheet)
        self.width = max(table.time_column, *(channel.index for channel in channels)) + 1
        self.cells_read = 0
        self.statistics = GaugeStatistics(channels)
        self.with_numbers: set[int] = set()  # Those of the channels not understood that hold any.
        self.gauges: defaultdict[tuple[str, int], list[Channel]] = defaultdict(list)
        for channel in channels:
            if channel.outcome is Outcome.READ:
                self.gauges[channel.point, MEASURE_AND_AXIS[channel.role][0]].append(channel)

    def _notation(self, sheet: Sheet) -> Notation:
        if self.ledger.options.decimal:
            return chosen_notation(self.ledger.options.decimal, self.ledger.name)
        body = sheet.head[len(self.table.top) :][:20]
        shown = Notation.shown_by(row.cell(channel.index) for row in body for channel in self.channels)
        if shown and shown.mark == "," and self.is_text:
            self.ledger.assume("Commas in numbers were read as decimal commas.")
            return shown
        return Notation()

    def read(self, block: Block) -> None:
        self.cells_read += len(block) * len(self.channels)
        check_limit(self.ledger.name, self.cells_read, MAX_CELLS, "cells or more")
        cells, places = block.runs(self.table.time_column)
        stamps = self.dates.of(cells)[places]
        pending = self._rows_of_readings(block, stamps)
        for (point, measure), channels in self.gauges.items():
            values = np.full((len(block), 3), np.nan)
            bad = np.zeros(len(block), bool)
            for channel in channels:
                values[:, MEASURE_AND_AXIS[channel.role][1]] = self._values(block, channel, pending, bad)
            read = pending & ~bad & any_axis(values)
            for line in block.lines[pending & ~bad & ~read].tolist():
                self.ledger.not_read.append(self.ledger.note(line, "the logger has no reading", point))
            points = np.full(read.sum(), self.ledger.points[point])
            self.ledger.add(points, stamps[read], measure, values[read], block.lines[read])
        for channel in self.statistics.watched:
            self.statistics.note(channel, self._numbers(block, channel)[0][pending])
        for channel in self.channels:
            if (
                channel.outcome is Outcome.NOT_UNDERSTOOD
                and np.isfinite(self._numbers(block, channel)[0][pending]).any()
            ):
                self.with_numbers.add(channel.index)

    def _rows_of_readings(self, block: Block, stamps: NDArray[np.int32]) -> Mask:
        """Enters every other row in the ledger."""
        pending = (stamps > UNDATED_BASELINE) & (block.lines > self.table.top[-1].line)
        if self.is_text:
            pending &= ~self._missplit(block, pending)
        for index in np.flatnonzero(~pending).tolist():
            self._enter_other_row(block.row(index), is_last=block.share_read == 1 and index == len(block) - 1)
        skipped = self._in_missing_hour(stamps, pending)
        for line in block.lines[skipped].tolist():
            self.ledger.assume("The logger's clock did not go forward in spring, so the missing hour was not read.")
            self.ledger.pass_over(line, "in the hour that the site's clocks skip")
        return pending & ~skipped

    def _missplit(self, block: Block, dated: Mask) -> Mask:
        """The rows with cells missing or to spare, as when a power cut leaves half a row joined to the next."""
        missplit = np.zeros(len(block), bool)
        for index in np.flatnonzero(dated & (block.widths > self.width)).tolist():
            missplit[index] = block.row(index).width > self.width
        if not self.table.has_short_rows:
            return missplit | (block.widths < self.width)
        widths = block.widths[dated]
        if block.share_read == 1 and dated[-1] and len(widths) > 1:
            missplit[-1] |= widths[-1] < widths[:-1].min()
        return missplit

    def _enter_other_row(self, row: Row, is_last: bool) -> None:
        ledger, first = self.ledger, row.cell(self.table.time_column)
        above = [top_row for top_row in self.table.top if top_row.filled[:1] == row.filled[:1]]
        if not row.filled:
            ledger.pass_over(row.line, "empty")
        elif row.line <= self.table.top[-1].line or any(row.filled == top_row.filled for top_row in above):
            ledger.pass_over(row.line, "header")
        elif first and any(top_row in self.table.headings for top_row in above):
            raise ReadError(
                f"{ledger.name}, line {row.line}: the logger's channels change here. Split the file at this line."
            )
        elif (first and above) or is_summary(row.filled[0]) or not re.search(r"\d", "".join(row.cells)):
            ledger.pass_over(row.line, "a note")
        elif is_last and len(row.cells) < self.width and re.match(r'"?\d', first):
            ledger.assume(f"Line {row.line} is only half written, so it was not read.")
            ledger.pass_over(row.line, "half written")
        elif self.dates[first] > UNDATED_BASELINE:
            reason = f"it has {row.width} cells, not {self.width}"
            ledger.add_bad_line(ledger.note(row.line, reason), self._skipped_figures(row, is_last))
        else:
            reason = f"{quoted(first)} is not a time"
            ledger.add_bad_line(ledger.note(row.line, reason), self._skipped_figures(row, is_last))

    def _skipped_figures(self, row: Row, is_last: bool) -> Iterator[SkippedFigure]:
        """A row that is broken up hides nothing once the logger has written the next."""
        stamp = self.dates[row.cell(self.table.time_column)]
        for channel in (channel for channels in self.gauges.values() for channel in channels):
            if len(row.cells) >= self.width >= row.width:
                for figure in _figures_in(row.cell(channel.index), channel, stamp):
                    yield figure._replace(is_latest=is_last)
            elif is_last:
                yield SkippedFigure(channel.point, stamp, is_latest=True)

    def _in_missing_hour(self, stamps: NDArray[np.int32], pending: Mask) -> Mask:
        """Most loggers keep one time all year, and so write an hour in spring that site time does not have."""
        fields = self.ledger.stamps.table()[stamps[pending]].astype(np.int64)
        is_local = (fields[:, OFFSET] == NONE) & (fields[:, SECONDS] != NONE) & (fields[:, DAY_FIRST] != NONE)
        local_s = fields[is_local, DAY_FIRST] * DAY_S + fields[is_local, SECONDS]
        before_s, after_s = site_offsets(local_s, self.ledger.options.timezone).T
        skipped = np.zeros(len(stamps), bool)
        skipped[np.flatnonzero(pending)[is_local]] = before_s < after_s
        return skipped

    def _numbers(self, block: Block, channel: Channel) -> tuple[NDArray[np.float64], Mask]:
        """A channel's figures, with NaN for a missed reading, and the rows whose cell is no plain number."""
        cells = read_cells(block, channel.index, self.notation)
        numbers = np.where(np.isin(np.abs(cells.numbers), _OUT_OF_RANGE), np.nan, cells.numbers)
        return numbers, (cells.states == CellState.BAD) | (cells.units > 0)

    def _values(self, block: Block, channel: Channel, pending: Mask, bad: Mask) -> NDArray[np.float64]:
        """In its stored unit. A cell that cannot be read is added to `bad`, and spoils only its own gauge."""
        factor = _factor(channel)
        numbers, unreadable = self._numbers(block, channel)
        unreadable |= np.abs(numbers) > MAX_VALUE_MM / abs(factor)
        for index in np.flatnonzero(pending & unreadable).tolist():
            text = block.cell(index, channel.index)
            if not _MISSED.fullmatch(text):
                bad[index] = True
                reason = f"{channel.name[:60]}: {quoted(text)} is not a reading"
                figures = _figures_in(text, channel, self.dates[block.cell(index, self.table.time_column)])
                self.ledger.add_bad_line(self.ledger.note(block.lines[index], reason, channel.point), figures)
        return np.where(unreadable, np.nan, numbers) * factor

    def account(self) -> None:
        """No figure is put on what is at stake: a logger's file is one slice of a long record."""
        doubted = self.statistics.doubted()
        self.channels = [doubted.get(channel.index, channel) for channel in self.channels]
        self.with_numbers.update(doubted)
        for channel in self.channels:
            outcome, why = channel.outcome or Outcome.NOT_UNDERSTOOD, channel.why
            if outcome is not Outcome.NOT_UNDERSTOOD:
                self.ledger.account(outcome, channel.name, why, column=channel.index + 1)
            elif channel.index in self.with_numbers:
                self.ledger.account(
                    outcome,
                    channel.name,
                    why,
                    column=channel.index + 1,
                    points=[channel.point or channel.name[:60]],
                    can_be_named=channel.index not in doubted,
                    suggestion=_suggestion(channel),
                )


def _factor(channel: Channel) -> float:
    factor = ROLE_RECORDS[channel.role].quantity.factors[str(channel.unit)]
    if channel.role in POSITIVE_DOWNWARD:
        return -factor
    return factor


def _figures_in(text: str, channel: Channel, stamp: int) -> list[SkippedFigure]:
    values = tuple(number * _factor(channel) for number in numbers_within(text) if abs(number) not in _OUT_OF_RANGE)
    if not values:
        return []
    return [SkippedFigure(channel.point, stamp, text[:200], *MEASURE_AND_AXIS[channel.role], values)]


def _suggestion(channel: Channel) -> str:
    if channel.statistic_of is not None:
        return ""
    if channel.role in TILTS:
        return f"{channel.role}:deg"
    if channel.role in CRACKS or channel.stated_unit == "mm":
        return "crack:mm"
    return ""
