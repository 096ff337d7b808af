"""The days from which a table says that its movements are measured."""

import re
from collections.abc import Iterator
from datetime import datetime

from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.layout.titles import text_of
from monitoring.readers.shared.ledger import Ledger, StatedStart
from monitoring.readers.shared.step_words import says_total
from monitoring.readers.values.grid import Row
from monitoring.readers.values.roles import CHANGE_ROLES, Role
from monitoring.readers.values.times import DATE_IN_TEXT, read_stamp
from monitoring.survey import ReadError

_UP_TO_THE_DATE = (
    r"(?:\W+(?:to|with|the|of|on|at|from|is|was|date|dated|surveys?|visit|readings?|levels?|taken|set|zero"
    r"|previous|last))*\W*$"
)
_BASELINE = re.compile(
    rf"(?i)\b(?:(?:re-?)?(?:base(?: ?line)?d?|zero(?:ed)?)|reset|datum|reference|initial){_UP_TO_THE_DATE}"
)
_COMPARED = re.compile(
    rf"(?i)\b(?:against|compared|relative|referenced|(?:measured|movements?) (?:from|since)){_UP_TO_THE_DATE}"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DAY_AND_MONTH = re.compile(
    rf"(?ai)\b(?P<day>\d\d?)(?:st|nd|rd|th)? (?P<month>{'|'.join(_MONTHS)})[a-z]*\b(?![.,]? ?\d)"
)
_EARLIER_VISIT = re.compile(r"(?i)\b(?:prev|last|prior|from|since|start)")


def note_stated_starts(layout: Layout, other_rows: list[Row], ledger: Ledger) -> None:
    """They are weighed once the whole file has been read, against what the points had moved by then."""
    if all(column.named or column.step for column in layout.values.values()):
        return
    headings = [column.heading for column in layout.values.values() if column.role in CHANGE_ROLES]
    has_totals = any(map(says_total, [*headings, *map(text_of, layout.top.titles)]))
    found = [
        *_in_notes(other_rows, has_totals, ledger.options.now),
        *_in_headings(layout),
        *_in_columns(layout, has_totals),
    ]
    for date, (line, words) in {date: (line, words) for date, line, words in found}.items():
        try:
            day = read_stamp(date).day_first
        except ReadError:
            continue
        if day is not None:
            ledger.stated_starts.append(StatedStart(day, ledger.sheets[-1], line, words))


def _in_notes(rows: list[Row], has_totals: bool, now: datetime) -> Iterator[tuple[str, int, str]]:
    """`Baseline: 16/03/2026`, or `Compared with the survey of 16/03/2026`."""
    for row in rows:
        text = text_of(row)
        for start, date in _dates_in(text, now):
            label = text[:start]
            if _BASELINE.search(label) or (_COMPARED.search(label) and not has_totals):
                yield date, row.line, text


def _dates_in(text: str, now: datetime) -> Iterator[tuple[int, str]]:
    """Each with where it starts. `16 March` is taken to be the last that there was."""
    for date in DATE_IN_TEXT.finditer(text):
        yield date.start(), date[0]
    for date in _DAY_AND_MONTH.finditer(text):
        year = now.year
        if (_MONTHS.index(date["month"].casefold()) + 1, int(date["day"])) > (now.month, now.day):
            year -= 1
        yield date.start(), f"{date['day']} {date['month']} {year}"


def _in_headings(layout: Layout) -> Iterator[tuple[str, int, str]]:
    """The first date of `09/03/2026 - 16/03/2026`."""
    for row in layout.top.header:
        for cell in row.filled:
            dates = [date[0] for date in DATE_IN_TEXT.finditer(cell[:200])]
            if len(dates) == 2:
                yield dates[0], row.line, cell


def _in_columns(layout: Layout, has_totals: bool) -> Iterator[tuple[str, int, str]]:
    """A second column of dates, headed `Baseline date` or, beside a bare difference, `Previous survey`."""
    for index, column in enumerate(layout.columns):
        if column.role not in (Role.UNUSED, Role.REMARK) or column.set_aside:
            continue
        if _BASELINE.search(column.heading[:200]) or (_EARLIER_VISIT.search(column.heading) and not has_totals):
            for row in layout.top.body:
                if DATE_IN_TEXT.fullmatch(row.cell(index)[:200]):
                    yield row.cell(index), row.line, column.heading
