"""The account of the sheets of figures that were not read."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.layout.header import split_top
from monitoring.readers.layout.titles import is_label, text_of
from monitoring.readers.rows.known_figures import NEAR_MM, ROUNDING_MM, KnownFigures
from monitoring.readers.shared.answers import READ_IT, figures_key
from monitoring.readers.shared.harmless import harmless_heading
from monitoring.readers.shared.headings import read_heading, speaks_of_movement, speaks_of_sideways, split_unit
from monitoring.readers.shared.ledger import is_summary
from monitoring.readers.shared.step_words import says_total, states_steps
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.numbers import ANY_MARK, decimal_places, is_number
from monitoring.readers.values.roles import Role
from monitoring.readers.values.times import is_date

NEVER_READINGS = re.compile(r"(?i)^\W*(?:predict|trigger)")
_OF_CONTROL = re.compile(r"(?i)control|location|bench|station|calibrat")
_AS_MEASURED = re.compile(r"(?i)\b(?:actual|measured|observed|recorded|current|latest|to date|check|exceed\w*)\b")
LIKE_AN_ID = re.compile(
    r"(?i)(?!t?bm|stn|cp|rev|no\b|job|page|visit|week|day)"
    r"(?:[a-z]{1,4}|crack|gauge|point|prism|target|tell.?tale)[ -]?\d{1,4}[a-z]?:?"
)
_OF_LEVELS = re.compile(r"(?i)\b(?:levels|levelling|readings|heave)\b")
_A_VISIT = re.compile(r"(?i)(?:wk|week|day|visit|survey|round|epoch|cycle) ?\d+")
_COVER = re.compile(r"(?i)cover|title|info|read ?me|contents")
_SUMS_UP = re.compile(r"(?i)summary|overview|\bmax|chart|graph|plot")
OF_A_CHART = re.compile(r"(?i)chart|graph|plot")
_OF_THE_VISITS = re.compile(r"(?i)\bpeg|collimation|calibration|\blog\b|diary|weather|visits")
Excess = tuple[str, float | None]  # A point, and the millimetres by which a sheet goes beyond its readings.


def sheet_key(name: str) -> str:
    return figures_key(name, "the whole sheet")


def account_for_sheet(sheet: Sheet, why_unread: str, is_a_survey: bool, known: KnownFigures) -> None:
    """`is_a_survey` says that it is laid out as one, though it may lack a date."""
    ledger = known.ledger
    if not any(is_number(cell) for row in sheet.head for cell in row.cells):
        return
    if is_a_record_of_visits(sheet):
        why = "a record of the visits, which names no point"
        ledger.account(Outcome.HARMLESS, "", why, sheet=sheet.name, can_be_named=False, key=sheet_key(sheet.name))
        return
    found = _UnreadSheet(sheet, is_a_survey, known).excesses()
    excesses = dict(sorted(found, key=lambda pair: pair[1] or np.inf))  # Each point keeps its largest.
    if NEVER_READINGS.search(sheet.name) and not excesses:
        outcome, why = Outcome.HARMLESS, "triggers or predictions"
    elif excesses:
        outcome, why = Outcome.NOT_UNDERSTOOD, f"it {why_unread}, and has figures that the sheets read do not"
    else:
        outcome, why = Outcome.HARMLESS, "it shows no movement beyond what was read"
    answers: tuple[tuple[str, str], ...] = ()
    if sheet.hidden and is_a_survey:
        answers = ((READ_IT, "Read this sheet too"),)
    sizes_mm = [size for size in excesses.values() if size]
    at_stake_mm = None
    if sizes_mm:
        at_stake_mm = round(max(sizes_mm), 2)
    ledger.account(
        outcome,
        "",
        why,
        sheet=sheet.name,
        points=excesses,
        at_stake_mm=at_stake_mm,
        can_be_named=False,
        key=sheet_key(sheet.name),
        other_answers=answers,
    )


def is_a_record_of_visits(sheet: Sheet) -> bool:
    """True of a two-peg test, a log of the weather or the like, in which no heading or row names a point."""
    if not _OF_THE_VISITS.search(sheet.name):
        return False
    top = split_top(sheet.head)
    labels = [column.heading for column in top.columns] + [row.filled[0] for row in top.body]
    if not top.header or any(LIKE_AN_ID.fullmatch(text) or read_heading(text).role == Role.POINT for text in labels):
        return False
    headings = [column.heading for index, column in enumerate(top.columns) if top.has_numbers(index)]
    return all(harmless_heading(text) and not speaks_of_movement(text) for text in headings)


def notes_state_steps(sheet: Sheet) -> bool:
    """True of a sheet with no table whose words say that figures are changes between visits, and not totals."""
    texts = [text_of(row) for row in sheet.head]
    if not any(map(states_steps, texts)) or any(map(says_total, texts)):
        return False
    return not any(sum(map(is_number, row.cells)) > 1 for row in sheet.head)


class _UnreadSheet:
    """Finds the points of which a sheet shows more than was read, and how much more if that can be told."""

    def __init__(self, sheet: Sheet, is_a_survey: bool, known: KnownFigures) -> None:
        self.name, self.is_a_survey, self.known = sheet.name, is_a_survey, known
        self.top = split_top(sheet.head)
        headings = [column.heading for column in self.top.columns]
        self.harmless_columns = {index for index in range(len(headings)) if self._is_harmless(index)}
        self.gives_movement = any(speaks_of_movement(text) or _AS_MEASURED.search(text) for text in headings)
        self.is_of_control = _OF_CONTROL.search(sheet.name) is not None
        first_row = [cell for row in sheet.head[:1] if len(row.filled) > 1 for cell in row.filled]
        about = " ".join([sheet.name, *headings, *first_row])
        self.sums_up = _SUMS_UP.search(about) is not None
        self.is_of_movement = not _COVER.search(sheet.name) and bool(
            speaks_of_movement(about) or speaks_of_sideways(about) or _OF_LEVELS.search(sheet.name)
        )

    @property
    def _is_of_allowances(self) -> bool:
        return bool(NEVER_READINGS.search(self.name)) and not _AS_MEASURED.search(self.name)

    def _is_harmless(self, index: int) -> bool:
        column = self.top.columns[index]
        if harmless_heading(column.heading) is not None and not _A_VISIT.fullmatch(column.heading):
            return True
        if not self._is_of_allowances or _AS_MEASURED.search(column.heading):
            return False
        return not (column.when and self._has_readings_among_triggers)

    @cached_property
    def _has_readings_among_triggers(self) -> bool:
        """Under dates, triggers are neither written to thousandths nor nought at first. Predictions may be."""
        dated = [index for index, column in enumerate(self.top.columns) if column.when]
        if "trigger" not in self.name.casefold():
            return False
        return any(map(self.top.has_thousandths, dated)) or not any(first for (first,) in self.top.numbers(dated[0]))

    def excesses(self) -> Iterator[Excess]:
        if self._is_of_allowances and len(self.harmless_columns) == len(self.top.columns):
            return
        for row in self.top.body:
            cells = {
                index: cell
                for index, cell in enumerate(row.cells)
                if is_number(cell) and cell != row.filled[0] and index not in self.harmless_columns
            }
            if not cells or is_summary(row.filled[0]):
                continue
            point = self.known.point_of(row)
            if point is not None:
                yield from self._of_a_known_point(row, point, _figures(cells.values()))
                continue
            if is_date(row.filled[0]):
                yield from self._of_points_across(cells)
            if self._may_be_another_point(row, list(cells.values())):
                yield row.filled[0][:64], None

    def _of_a_known_point(self, row: Row, point: int, figures: list[float]) -> Iterator[Excess]:
        if not self.top.header and row.filled[0].isdecimal():
            return
        if self.is_of_control and not self.gives_movement:
            finely_written = [figure for figure in figures if round(figure, 2) != figure]
            figures = [
                figure
                for figure in finely_written
                if abs(figure) < 0.1 or self.known.outside_levels_mm(point, figure) < NEAR_MM
            ]
        excess_mm = max((self.known.excess_mm(point, figure) for figure in figures), default=0.0)
        if excess_mm > ROUNDING_MM:
            yield self.known.ledger.points.ids[point], excess_mm

    def _of_points_across(self, cells: dict[int, str]) -> Iterator[Excess]:
        """One visit's figures, where the headings may name points, as on the sheet behind a chart."""
        for index, column in enumerate(self.top.columns):
            if index not in cells:
                continue
            name, figure = split_unit(column.heading)[0], ANY_MARK.read(cells[index])[0]
            point = self.known.indexes.get(point_key(name))
            if point is not None:
                excess_mm = self.known.excess_mm(point, figure)
                if excess_mm > ROUNDING_MM:
                    yield name, excess_mm
            elif LIKE_AN_ID.fullmatch(name) or (OF_A_CHART.search(self.name) and self._exceeds_every_point([figure])):
                yield name[:64], None

    def _may_be_another_point(self, row: Row, cells: list[str]) -> bool:
        label = row.filled[0]
        is_of_points = not self.is_of_control or (self.gives_movement and not _is_control(row))
        if is_of_points and self.top.header and (self.is_a_survey or LIKE_AN_ID.fullmatch(label)):
            return True
        if self.is_of_control or is_label(row):
            return False
        are_like_movements = len(cells) > 1 and max(map(abs, _figures(cells))) < NEAR_MM
        if LIKE_AN_ID.fullmatch(label) and (are_like_movements or decimal_places(cells[0]) >= 3):
            return True
        if harmless_heading(label):
            return False
        if not self.top.header and _are_like_levels(cells):
            return True
        is_charted = bool(OF_A_CHART.search(self.name)) and not is_date(label)
        return (self.is_of_movement or is_charted) and (not self.sums_up or self._exceeds_every_point(_figures(cells)))

    def _exceeds_every_point(self, figures: list[float]) -> bool:
        most_mm = max((abs(figure) for figure in figures if abs(figure) < NEAR_MM), default=0.0)
        return most_mm > self.known.largest_movement_mm + ROUNDING_MM


def _figures(cells: Iterable[str]) -> list[float]:
    return [ANY_MARK.read(cell)[0] for cell in cells]


def _are_like_levels(cells: list[str]) -> bool:
    """True of figures in metres that differ by millimetres."""
    return any(decimal_places(cell) >= 3 for cell in cells) and ROUNDING_MM < np.ptp(_figures(cells)) * 1000 < NEAR_MM


def _is_control(row: Row) -> bool:
    """A station or a benchmark is no monitored point, though its own check may be listed."""
    return re.match(r"(?i)t?bm|stn|st|s\W*\d|cp|ref|ro\b|control|bench", row.filled[0]) is not None
