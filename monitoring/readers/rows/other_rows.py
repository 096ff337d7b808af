"""Rows inside a table that are not readings."""

import re

from monitoring.readers.layout import titles
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.rows.column_meaning import UNNAMED_ROLES
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.shared.ledger import is_summary
from monitoring.readers.shared.step_words import says_total, states_steps
from monitoring.readers.values.grid import Row
from monitoring.readers.values.numbers import is_not_read, is_number
from monitoring.readers.values.roles import Role
from monitoring.readers.values.times import DATE_IN_TEXT, is_date

MISSPLIT = "it is not split into cells like the other lines"
NOTE = "a note"
SUMMARY = "a summary"
SAME_HEADER = "repeats the header"
OTHER_HEADER = "a second, different header"
_SHORT_TABLE_ROWS = 150  # All of such a table is among the rows that the layout was worked out from.
_RANGE = re.compile(r"(?i)[<≤]|(?:up to|under|less than|below) |0 ?(?:-|–|to) ?\d")
_OF_THE_SITE = re.compile(r"(?i)\b(?:[ot]?bm ?\d?|bench ?mark|datum|formation|excavation|dig)\b")
_NUMBER_AFTER_SEPARATOR = re.compile(r"[;,|\t]\s?[-+]?\d+[.,]?\d*(?:$|[;,|\t])|\S\s+[-+]?\d+[.,]\d{2,}(?:$|\s+[-+\d])")


def is_missplit(row: Row) -> bool:
    """True of a reading left in one cell because it has another separator."""
    if len(row.filled) != 1:
        return False
    text = DATE_IN_TEXT.sub("", row.filled[0][:500])
    return _NUMBER_AFTER_SEPARATOR.search(text) is not None and not _is_a_sentence_about_the_site(text)


def _is_a_sentence_about_the_site(text: str) -> bool:
    """True of `Levels are related to the benchmark at 10.000`, which ends in a figure as a reading does."""
    words = text.split()
    return (
        len(words) > 4
        and words[0].isalpha()
        and _OF_THE_SITE.search(text) is not None
        and not re.search(r"[;|\t]", text)
    )


def _plain(row: Row) -> list[str]:
    return [cell.casefold() for cell in row.cells[: row.width]]


def why_not_a_reading(row: Row, layout: Layout, has_number: bool) -> str | None:
    """Why a row is no reading; None for one that should be."""
    if not row.filled:
        return "empty"
    if any(_plain(row) == _plain(above) for above in layout.top.titles + layout.top.header):
        return SAME_HEADER
    if is_summary(row.filled[0]):
        return SUMMARY
    if not has_number and _is_a_key_or_signature(row, layout):
        return NOTE
    if not has_number and _is_other_header(row, layout):
        return OTHER_HEADER
    if titles.is_label(row) and (not has_number or len(row.filled) < 3 or row.filled[0].startswith("#")):
        return NOTE
    if has_number:
        return None
    if all(re.fullmatch(r"[-=_*:+ ]{3,}", cell) for cell in row.filled):
        return "a ruled line"
    if _is_note(row, layout):
        return NOTE
    return None


def _is_a_key_or_signature(row: Row, layout: Layout) -> bool:
    """True of `Green, 0 - 3 mm`, and of `Date:, 24/03/2026` with no figures anywhere below it."""
    if len(row.filled) != 2:
        return False
    if row.filled[0].casefold() == "green":
        return _RANGE.match(row.filled[1]) is not None
    below = [other for other in layout.top.body if other.line > row.line]
    is_at_the_foot = 0 < len(layout.top.body) < _SHORT_TABLE_ROWS and row.line <= layout.top.body[-1].line
    has_figures_below = any(is_number(cell) for other in below for cell in other.filled[1:])
    return row.filled[0].endswith(":") and layout.dates_across and is_at_the_foot and not has_figures_below


def starts_table(row: Row, above: Row | None, layout: Layout) -> bool:
    """True of a different header, or of the same one under a title that names another sort of reading."""
    reason = why_not_a_reading(row, layout, has_number=False)
    if reason != SAME_HEADER or not above or len(above.filled) != 1 or len(row.filled) < 2:
        return reason == OTHER_HEADER
    first = titles.stated_subject([titles.text_of(title) for title in layout.top.titles])
    named = all(column.role not in UNNAMED_ROLES for column in layout.values.values())
    holds_steps = any(column.step for column in layout.values.values())
    if states_steps(above.filled[0]) and not holds_steps:
        return True
    if says_total(above.filled[0]) and holds_steps:
        return True
    return not named and titles.stated_subject(above.filled) not in (None, first)


def _is_other_header(row: Row, layout: Layout) -> bool:
    columns = [read_heading(cell) for cell in row.filled if not is_not_read(cell) and not is_date(cell)]
    values = sum(column.role.is_value for column in columns)
    keys = [index for index in map(layout.index, (Role.POINT, Role.TIME)) if index is not None]
    keyed = any(read_heading(row.cell(index)).role == layout.columns[index].role for index in keys)
    dates = sum(is_date(row.cell(index)) for index in layout.values)
    if layout.dates_across and dates:
        return True
    if dates or (titles.is_label(row) and len(row.filled) < 3):
        return False
    return values > 1 or (keyed and len(columns) > 1)


def _is_note(row: Row, layout: Layout) -> bool:
    """Words alone, as against an id with nothing beside it or a reading split by the wrong separator."""
    text = " ".join(row.filled)
    if is_missplit(row) and not text.startswith("#"):
        return False
    if len(row.filled) == 1:
        return len(text.split()) > 2 or text.startswith("#") or layout.index(Role.POINT) != row.cells.index(text)
    return len(row.filled) > 2 and not re.search(r"\d", text) and not any(map(is_not_read, row.filled))
