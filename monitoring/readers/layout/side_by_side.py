"""Tables that stand side by side, each under its own run of headings."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from monitoring.readers.layout.header import MOST_TITLE_ROWS, SheetTop, split_top
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.limits import MAX_COLUMNS, MAX_TABLES
from monitoring.readers.values.numbers import is_number
from monitoring.readers.values.roles import Role
from monitoring.readers.values.times import DATE_IN_TEXT

_KEYS = (Role.POINT, Role.TIME)


def tables_side_by_side(sheet: Sheet) -> list[Sheet]:
    """Each table as a sheet of its own, from left to right. None unless it is plain where each starts."""
    if not any(map(_has_several_keys, sheet.head[:MOST_TITLE_ROWS])):
        return []
    top = split_top(sheet.head)
    for header in top.header:
        starts = _starts(header, top)
        spans = [range(start, end) for start, end in pairwise([0, *starts[1:], MAX_COLUMNS])]
        if 1 < len(starts) <= MAX_TABLES and _are_tables(spans, header, top):
            first_line = top.header[0].line
            return [
                replace(sheet.rewritten(partial(_own_cells, span, spans, first_line)), first_column=span.start)
                for span in spans
            ]
    return []


def _has_several_keys(row: Row) -> bool:
    words = [cell for cell in row.cells if cell[:1].isalpha()]
    if len(words) < 2 or len(row.filled) < 4:
        return False
    return sum(read_heading(cell).role in _KEYS for cell in words) > 1 or bool(_corners_before_dates(row))


def _corners_before_dates(header: Row) -> list[int]:
    """Any heading that has an empty cell before it, and after it the date with which the first table starts."""
    dates = [index for index, cell in enumerate(header.cells) if DATE_IN_TEXT.fullmatch(cell[:100])]
    corners = [index - 1 for index in dates[1:] if header.cell(index) == header.cell(dates[0])]
    return [index for index in corners if header.cell(index)[:1].isalpha() and not header.cell(index - 1)]


def _keys(header: Row, top: SheetTop) -> dict[int, Role]:
    """The columns of points and of times. Words under a corner are points, whatever it is headed."""
    roles = {index: read_heading(cell).role for index, cell in enumerate(header.cells) if cell}
    for index in _corners_before_dates(header):
        if top.cells(index) and not top.has_numbers(index):
            roles[index] = Role.POINT
    return {index: role for index, role in roles.items() if role in _KEYS}


def _starts(header: Row, top: SheetTop) -> list[int]:
    """Where the first heading comes again, or an empty column is followed by the heading of a point."""
    keys = _keys(header, top)
    if len(keys) < 2:
        return []
    first = header.cells.index(header.filled[0])
    starts = [first]
    for index in range(first + 2, header.width):
        is_repeat = header.cell(index).casefold() == header.cell(first).casefold()
        is_after_gap = index in keys and not header.cell(index - 1) and not top.cells(index - 1)
        if is_repeat or (is_after_gap and first in keys):
            starts.append(index)
    return starts


def _are_tables(spans: list[range], header: Row, top: SheetTop) -> bool:
    """Each has the same sort of key and figures of its own, and no other table lies under them."""
    key_columns = _keys(header, top)
    keys = [{role for index, role in key_columns.items() if index in span} for span in spans]
    if len({Role.POINT in roles for roles in keys}) > 1 or not all(keys):
        return False
    if not all(any(map(top.has_numbers, range(span.start + 1, min(span.stop, len(top.columns))))) for span in spans):
        return False
    for row in top.body:
        is_a_header = len(row.filled) > 1 and read_heading(row.filled[0]).role in _KEYS
        if is_a_header and not row.filled[0].endswith(":") and row.filled != header.filled:
            return False
    return True


def _own_cells(span: range, spans: list[range], header_line: int, row: Row) -> list[str]:
    """A title or a note is every table's, unless each has one of its own on that row."""
    if row.line < header_line:
        is_shared = not all(any(row.cells[each.start : each.stop]) for each in spans)
    else:
        is_shared = len(row.filled) == 1 and _is_a_note(row.filled[0], row.cell(0))
    if is_shared and span.start:
        return row.filled
    if is_shared:
        return row.cells
    return row.cells[span.start : span.stop]


def _is_a_note(text: str, first_cell: str) -> bool:
    is_a_date = text == first_cell and DATE_IN_TEXT.search(text) is not None
    return not is_number(text) and (len(text.split()) > 2 or is_a_date)
