"""The account of the sheets of figures that were not read."""

import re
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.layout.header import split_top
from monitoring.readers.layout.titles import is_label
from monitoring.readers.shared.answers import READ_IT, figures_key
from monitoring.readers.shared.harmless import harmless_heading
from monitoring.readers.shared.headings import speaks_of_movement, speaks_of_sideways
from monitoring.readers.shared.ledger import Ledger, Readings, is_summary
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.numbers import ANY_MARK, decimal_places, is_number
from monitoring.readers.values.role_records import STEP
from monitoring.survey import Measure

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
_MEASURED = (Measure.POSITION, Measure.CRACK, Measure.TILT)
NEAR_MM = 100
ROUNDING_MM = 1.01


def sheet_key(name: str) -> str:
    return figures_key(name, "the whole sheet")


class KnownFigures:
    """All that was read of each point, against which a summary can be checked."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.indexes = {point_key(point): index for index, point in enumerate(ledger.points.ids)}
        self.last_values, self.last_movements = ledger.last_values(), ledger.last_movements()

    @cached_property
    def readings(self) -> Readings | None:
        return Readings.joined(self.ledger.parts) if self.ledger.parts else None

    @cached_property
    def _extremes(self) -> tuple[Floats, Floats]:
        """The least and the greatest measured value, by point and axis, with those that the site holds."""
        origins = self.last_values - self.last_movements
        low, high = np.fmin(self.last_values, origins), np.fmax(self.last_values, origins)
        if self.readings is not None:
            measured = self.readings.taken(np.isin(self.readings.measure, _MEASURED))
            np.fmin.at(low, measured.point, measured.values)
            np.fmax.at(high, measured.point, measured.values)
        return low, high

    @cached_property
    def _movements(self) -> Floats:
        """The most that each point can be said to have moved."""
        low, high = self._extremes
        most, summed = np.fmax(high - low, np.abs(self.last_movements)), np.zeros_like(low)
        if self.readings is not None:
            stated = self.readings.taken(~np.isin(self.readings.measure, _MEASURED))
            sizes, is_step = np.nan_to_num(np.abs(stated.values)), stated.measure >= STEP
            np.fmax.at(most, stated.point, sizes)
            np.add.at(summed, stated.point[is_step], sizes[is_step])
        return np.asarray(np.linalg.norm(np.fmax(most, summed), axis=1))

    def movement_mm(self, point: int) -> float:
        return float(self._movements[point])

    @property
    def largest_movement_mm(self) -> float:
        return float(self._movements.max(initial=0.0))

    def outside_levels_mm(self, point: int, metres: float) -> float:
        """How far a level or coordinate lies outside all that were read of a point. Infinite if none was."""
        low, high = self._extremes
        gaps = np.maximum(np.maximum(low[point] - metres * 1000, metres * 1000 - high[point]), 0)
        return float(np.nan_to_num(gaps, nan=np.inf, posinf=np.inf).min())

    def point_of(self, row: Row) -> int | None:
        cells = [cell.rstrip(":") for cell in row.filled[:2] if not decimal_places(cell)]
        if len(cells) > 1 and is_number(cells[1]):
            del cells[1]
        return next((self.indexes[point_key(cell)] for cell in cells if point_key(cell) in self.indexes), None)

    def excess_mm(self, point: int, figure: float) -> float:
        """How much movement a figure shows beyond what was read of its point."""
        if self.readings is None:
            return abs(figure)
        own = self.readings.taken(self.readings.point == point)
        is_measured = np.isin(own.measure, _MEASURED)
        origin = self.last_values[point] - self.last_movements[point]
        measured = np.vstack([own.values[is_measured], self.last_values[point], origin])
        gaps = np.nan_to_num(np.minimum(np.abs(measured - figure * 1000), np.abs(measured - figure)), nan=np.inf)
        if gaps.min() <= ROUNDING_MM / 10 or (gaps.min() < NEAR_MM and abs(figure) > 1 and round(figure, 1) != figure):
            return float(gaps.min())
        if abs(figure) >= NEAR_MM:
            return 0.0  # Where the point is.
        return abs(figure) - self.movement_mm(point)


def account_for_sheet(sheet: Sheet, why_unread: str, is_a_survey: bool, known: KnownFigures) -> None:
    """`is_a_survey` says that it is laid out as one, though it may lack a date."""
    ledger = known.ledger
    if not any(is_number(cell) for row in sheet.head for cell in row.cells):
        return
    excesses = dict(sorted(_excesses(sheet, is_a_survey, known), key=lambda pair: pair[1] or np.inf))
    if NEVER_READINGS.search(sheet.name) and not excesses:
        outcome, why = Outcome.HARMLESS, "triggers or predictions"
    elif excesses:
        outcome, why = Outcome.NOT_UNDERSTOOD, f"it {why_unread}, and has figures that the sheets read do not"
    else:
        outcome, why = Outcome.HARMLESS, "it shows no movement beyond what was read"
    answers: tuple[tuple[str, str], ...] = ()
    if sheet.hidden and is_a_survey:
        answers = ((READ_IT, "Read this sheet too"),)
    sizes = [size for size in excesses.values() if size]
    ledger.account(
        outcome,
        "",
        why,
        sheet=sheet.name,
        points=excesses if outcome is Outcome.NOT_UNDERSTOOD else (),
        at_stake_mm=round(max(sizes), 2) if sizes and outcome is Outcome.NOT_UNDERSTOOD else None,
        can_be_named=False,
        key=sheet_key(sheet.name),
        other_answers=answers,
    )


def _excesses(sheet: Sheet, is_a_survey: bool, known: KnownFigures) -> Iterator[tuple[str, float | None]]:
    """Each point of which the sheet shows more than was read, and how much more if that can be told."""
    top = split_top(sheet.head)
    headings = [column.heading for column in top.columns]
    sorts = [harmless_heading(heading) is not None and not _A_VISIT.fullmatch(heading) for heading in headings]
    if NEVER_READINGS.search(sheet.name) and not _AS_MEASURED.search(sheet.name):
        sorts = [
            is_harmless or not _AS_MEASURED.search(text) for is_harmless, text in zip(sorts, headings, strict=True)
        ]
        if all(sorts):
            return
    gives_movement = any(speaks_of_movement(text) or _AS_MEASURED.search(text) for text in headings)
    is_control = _OF_CONTROL.search(sheet.name) is not None
    about = " ".join(
        [sheet.name, *headings, *(cell for row in sheet.head[:1] if len(row.filled) > 1 for cell in row.filled)]
    )
    is_of_movement = speaks_of_movement(about) or speaks_of_sideways(about) or bool(_OF_LEVELS.search(sheet.name))
    is_of_movement = is_of_movement and not _COVER.search(sheet.name)
    for row in top.body:
        figures = [
            ANY_MARK.read(cell)[0]
            for index, cell in enumerate(row.cells)
            if is_number(cell) and cell != row.filled[0] and not any(sorts[index : index + 1])
        ]
        if not figures or is_summary(row.filled[0]):
            continue
        point = known.point_of(row)
        if point is None:
            if (
                (not is_control or (gives_movement and not _is_control(row)))
                and top.header
                and (is_a_survey or LIKE_AN_ID.fullmatch(row.filled[0]))
            ):
                yield row.filled[0][:64], None
            elif is_of_movement and not (is_control or is_label(row) or harmless_heading(row.filled[0])):
                most_mm = max((abs(figure) for figure in figures if abs(figure) < NEAR_MM), default=0.0)
                if not _SUMS_UP.search(about) or most_mm > known.largest_movement_mm + ROUNDING_MM:
                    yield row.filled[0][:64], None
        elif top.header or not row.filled[0].isdecimal():
            if is_control and not gives_movement:
                figures = [figure for figure in figures if round(figure, 2) != figure and abs(figure) < 0.1]
            excess_mm = max((known.excess_mm(point, figure) for figure in figures), default=0.0)
            if excess_mm > ROUNDING_MM:
                yield known.ledger.points.ids[point], excess_mm


def _is_control(row: Row) -> bool:
    """A station or a benchmark is no monitored point, though its own check may be listed."""
    return re.match(r"(?i)t?bm|stn|st|s\W*\d|cp|ref|ro\b|control|bench", row.filled[0]) is not None
