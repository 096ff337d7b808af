"""Finding the header among the title rows, and flattening one that takes several rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from monitoring.readers.layout.spanning_dates import with_spanning_dates
from monitoring.readers.layout.titles import is_label
from monitoring.readers.shared.headings import as_baseline, is_not_a_reading, is_qualifier, read_heading, split_unit
from monitoring.readers.shared.step_words import says_total
from monitoring.readers.values.grid import Row
from monitoring.readers.values.numbers import ANY_MARK, decimal_places, is_not_read, is_number
from monitoring.readers.values.roles import Column, Role
from monitoring.readers.values.times import DATE_IN_TEXT, is_clock, is_date, read_stamp, wall_time, zone_offset_s
from monitoring.readers.values.units import unit_named
from monitoring.survey import ReadError

MOST_TITLE_ROWS = 100
_CONDITIONS = re.compile(r"(?i)(?:weather|temp(?:erature)?|survey(?:or|ed by)|works?|stage)\b[^\d]{0,20}")
_GAUGE_NAME = re.compile(r"(?i)[a-z]{1,6}[ -]?\d{1,4}[a-z]?(?: ?\(m?m\))?")
_SERIAL_DATE = re.compile(r"4[3-9]\d{3}(?:[.,]\d+)?")


@dataclass(frozen=True)
class SheetTop:
    """A sheet's first rows, divided. A file with no header has no `header` rows and no `columns`."""

    titles: list[Row]
    header: list[Row]
    columns: list[Column]
    body: list[Row]

    @property
    def last_line(self) -> int:
        return max((row.line for row in self.titles + self.header), default=0)

    @cached_property
    def footnotes(self) -> list[Row]:
        """The rows of words among the readings or below them, down to the titles of any other table."""
        notes: list[Row] = []
        pending: list[Row] = []
        for row in self.body:
            if any(map(is_number, row.cells[1:])):
                notes += pending
                pending = []
            elif len(row.filled) > 1 and read_heading(row.cell(0)).role == Role.POINT:
                return notes + pending[:-1]
            elif len(row.filled) < 4 and len(" ".join(row.filled).split()) > 2:
                pending.append(row)
        return notes + pending

    def cells(self, index: int) -> list[str]:
        """A column's first cells, without those that say nothing."""
        cells = [row.cell(index) for row in self.body]
        return [cell for cell in cells if not is_not_read(cell)]

    def numbers(self, *indexes: int) -> list[tuple[float, ...]]:
        """The numbers in some columns, from each row that has one in all of them."""
        rows = [[row.cell(index) for index in indexes] for row in self.body]
        return [tuple(ANY_MARK.read(cell)[0] for cell in cells) for cells in rows if all(map(is_number, cells))]

    def numbers_in(self, row: Row, index: int) -> list[float]:
        """A cell's number, in a list that is empty if it has none."""
        return [ANY_MARK.read(cell)[0] for cell in [row.cell(index)] if is_number(cell)]

    def has_numbers(self, index: int) -> bool:
        return any(is_number(row.cell(index)) for row in self.body)

    def has_thousandths(self, index: int) -> bool:
        """Whether a column is written to thousandths, as metres are and millimetres seldom are."""
        return any(decimal_places(row.cell(index)) >= 3 for row in self.body)

    def are_near(self, first: int, second: int, tolerance: float) -> bool:
        """Whether two columns agree on most of the rows where both have a number."""
        gaps = [a - b for a, b in self.numbers(first, second)]
        return sum(abs(gap) < tolerance for gap in gaps) * 2 > len(gaps)

    def always_agree(self, first: int, second: int, tolerance: float) -> bool:
        return all(abs(a - b) < tolerance for a, b in self.numbers(first, second))

    def is_difference(self, index: int, first: int, second: int) -> bool:
        """Whether a column is the size of the gap between two others, in their unit or in thousandths of it."""
        rows = [(abs(figure), abs(a - b)) for figure, a, b in self.numbers(index, first, second)]
        if not any(figure for figure, _ in rows):
            return False
        in_thousandths = all(abs(figure - gap * 1000) < 0.51 for figure, gap in rows)
        return in_thousandths or all(abs(figure - gap) < 1e-6 for figure, gap in rows)

    def is_small(self, index: int) -> bool:
        """Whether most of a column is under 100, as movements in millimetres are and coordinates are not."""
        cells = self.cells(index)
        return sum(bool(re.search(r"(?<![.,\d])\d{3}", cell)) for cell in cells) * 2 < max(len(cells), 1)


def split_top(head: list[Row]) -> SheetTop:
    """Rows of weather and the like may come between the dates across the top and the headings under them."""
    conditions = [row for row in head[:MOST_TITLE_ROWS] if _CONDITIONS.fullmatch(row.cell(0))]
    if conditions:
        top = _split_at_header([row for row in head if row not in conditions])
        inside = [row for row in conditions if top.header and top.header[0].line < row.line < top.last_line]
        if inside:
            return replace(top, titles=top.titles + inside)
    return _split_at_header(head)


def _split_at_header(head: list[Row]) -> SheetTop:
    first = _first_data(head)
    starts = [index for index in range(min(len(head), MOST_TITLE_ROWS)) if _starts_header(head, index)]
    for start in starts:
        end = _header_end(head, start)
        following = next((index for index in starts if index >= end), len(head))
        data = [row for row in head[end:following] if _is_data(row)]
        above = [row for row in head[first:start] if data and not _is_undated_beside(row, data[0])]
        if any(_is_like(row, data[0]) and len(row.filled) > 2 for row in above):
            break  # The readings began above it, so it is no header of theirs.
        if data or following == len(head):
            return _with_header(head, start, end)
    start = first - 1
    if first > 1 and all(map(_is_unit, head[start].filled)):
        start -= 1  # That row holds units, so the headings are above it.
    if 0 < first < len(head) and _could_head(head[start], head[first]):
        return _with_header(head, start, first)
    return SheetTop(head[:first], [], [], head[first:])


def _is_undated_beside(row: Row, data: Row) -> bool:
    """True of `Baseline` or `Amber` and its figures, over rows that each start with a date."""
    return is_date(data.cell(0)) and not re.search(r"\d", row.cell(0))


def _first_data(head: list[Row]) -> int:
    first = next((index for index, row in enumerate(head) if _is_data(row)), len(head))
    # A first reading with a slip in it must not pass for a title.
    while 0 < first < len(head) and _is_like(head[first - 1], head[first]):
        first -= 1
    return first


def _is_like(row: Row, data: Row) -> bool:
    def looks(cell: str) -> str:
        if is_date(cell):
            return "date"
        if re.match(r"(?i)[-+−]?(?:\d|nan$|inf$)|#", cell):
            return "number"
        return ""

    same = [looks(cell) == looks(other) for cell, other in zip(row.filled[1:], data.filled[1:], strict=False)]
    return row.width == data.width and all(same) and any(map(looks, row.filled[1:])) and not is_label(row)


def _is_data(row: Row) -> bool:
    cells = row.filled[1:]
    if not cells or is_label(row):
        return False
    prose = sum(cell.isalpha() for cell in row.filled) > len(row.filled) / 2 and not re.search(
        r"\d[.,]\d", "".join(cells)
    )
    return (any(map(is_number, cells)) and not prose) or (is_not_read(cells[-1]) and cells[-1] not in "xX")


def _could_head(row: Row, data: Row) -> bool:
    wide_enough = len(row.filled) >= max(2, len(data.filled) - 1) and row.width <= len(data.cells) + 1
    return wide_enough and not is_label(row) and not any(is_number(cell) or is_date(cell) for cell in row.cells)


def _starts_header(head: list[Row], index: int) -> bool:
    row, below = head[index], head[index + 1 : index + 4]
    columns = [read_heading(cell) for cell in row.cells]
    roles = {column.role for column in columns}
    dates = sum(bool(column.when) for column in columns)
    values = _count_values(row)
    has_no_ids = Role.POINT not in roles or sum(bool(_GAUGE_NAME.fullmatch(cell)) for cell in row.filled) > 1
    if Role.TIME in roles and has_no_ids and not dates and len(row.filled) > 1:
        places = [i for i, column in enumerate(columns) if column.role == Role.TIME and not row.cells[i].endswith(":")]
        if any(_is_time(other.cell(place)) for other in below for place in places):
            return True
    numbers = [cell for cell in row.cells if is_number(cell)]
    if numbers:
        return Role.POINT in roles and all(map(_SERIAL_DATE.fullmatch, numbers)) and len(numbers) > 1
    if dates > 1:
        return not any(map(is_not_read, row.filled)) and (dates >= len(row.filled) / 3 or Role.POINT in roles)
    if row.filled[0].endswith(":") or (dates and Role.TIME in roles):
        return False
    if Role.POINT in roles:
        return bool(values or dates or (below and _count_values(below[0]) and _continues_header(below[0], row)))
    return values > 1 or bool(values and Role.TIME in roles)


def _is_time(cell: str) -> bool:
    try:
        read_stamp(cell)
    except ReadError:
        return is_date(cell) or is_clock(cell)
    return True


def _count_values(row: Row) -> int:
    return sum(column.role.is_value and not column.when for column in map(read_heading, row.cells))


def _is_unit(cell: str) -> bool:
    formats = r"(?i)[(\[].*[)\]]|[-=_:+]+|units?:?|text|(?:°|deg ?)c|volts?|ts|rn|[dmyhs/:. -]{5,}"
    return bool(unit_named(cell) or re.fullmatch(formats, cell)) or (cell.isalpha() and zone_offset_s(cell) is not None)


def _header_end(head: list[Row], start: int) -> int:
    end = start + 1
    while end < min(len(head), start + 4) and _continues_header(head[end], head[start]):
        end += 1
    return end


def _continues_header(row: Row, first: Row) -> bool:
    if any(map(is_number, row.cells)):
        # A stray figure in the corner does not make a reading of a row of axes.
        return _count_values(row) == len(row.filled) - 1 > 1 and is_number(row.cell(0))
    keys = [i for i, cell in enumerate(first.cells) if read_heading(cell).role in (Role.POINT, Role.TIME)] or [0]
    heading_like = (Role.POINT, Role.TIME, Role.UNIT)
    for cell in map(row.cell, keys):
        if cell and not _is_unit(cell) and read_heading(cell).role not in heading_like:
            return False
    words = [cell for cell in row.cells[1:] if not is_not_read(cell)]
    if len(words) > 1 and any(map(is_date, first.cells)) and not any(map(is_date, words)):
        return True  # Under dates, any words are the headings of their columns.
    return any(_is_unit(cell) or is_clock(cell) or read_heading(cell).role.is_value for cell in row.filled)


def _with_header(head: list[Row], start: int, end: int) -> SheetTop:
    for index in range(max(start, 1), end):
        columns = _dates_under_axes(head[index - 1], head[index])
        if columns:
            first = min(start, index - 1)
            return SheetTop(head[:first], head[first:end], columns, head[end:])
    main = max(range(start, end), key=lambda index: _count_values(head[index]))
    above = [row for row in head[max(0, main - 3) : start] if head[main].line - row.line <= 3] + head[start:main]
    width = max(row.width for row in head[start:end] if row is head[main] or re.search(r"\w", "".join(row.cells)))
    texts = [_own_text(index, head[start:main], head[main], head[main + 1 : end]) for index in range(width)]
    plain = _qualified(texts, above)
    rows_of_dates = [row for row in head[max(start - 1, 0) : start] if sum(map(is_date, row.cells)) > 1]
    columns = with_spanning_dates(_labelled(plain, above), plain, rows_of_dates + head[start:end])
    labelled = any(column.when or column.point for column in columns)
    if labelled:  # The rows above the main one gave dates or gauges, so they are header and not titles.
        return SheetTop(head[:start], head[start:end], columns, head[end:])
    return SheetTop(head[:main], head[main:end], columns, head[end:])


def _dates_under_axes(axes: Row, dates: Row) -> list[Column]:
    """The columns, where headings such as Easting and Northing each span the same run of dates; otherwise none."""
    dated = [index for index, cell in enumerate(dates.cells) if is_date(cell)]
    spans = {i: next((cell for cell in reversed(axes.cells[dated[0] : i + 1]) if cell), "") for i in dated}
    labels = [label for label, _ in groupby(spans.values())]
    if not 1 < len(labels) == len(set(labels)) < len(dated) or not all(read_heading(x).role.is_value for x in labels):
        return []
    return [
        replace(read_heading(spans[index]), when=cell, heading=f"{cell} {spans[index]}")
        if index in spans
        else read_heading(cell or axes.cell(index))
        for index, cell in enumerate(dates.cells[: dates.width])
    ]


def _own_text(index: int, above: Sequence[Row], main: Row, below: Sequence[Row]) -> str:
    text = main.cell(index)
    if _SERIAL_DATE.fullmatch(text) and any(read_heading(cell).role == Role.POINT for cell in main.cells):
        return _serial_as_date(text)
    cells_above = [row.cell(index) for row in above]
    keys = [cell for cell in cells_above if read_heading(cell).role in (Role.POINT, Role.TIME)]
    if keys and read_heading(text).role == Role.UNUSED:
        return keys[-1]
    if not text and not any(row.cell(index) for row in below):
        return next(filter(None, reversed(cells_above)), "")  # A heading that is merged down over the rows.
    if not text or read_heading(text).role not in (Role.POINT, Role.TYPE, Role.UNIT, Role.REMARK):
        for cell in (row.cell(index) for row in below):
            if read_heading(cell).role == Role.POINT:
                text = cell
            elif unit_named(cell) and unit_named(cell) == split_unit(text)[1]:
                continue
            elif unit_named(cell) or (cell.isalpha() and zone_offset_s(cell) is not None):
                text += f" ({cell.strip('()[]')})"
            elif read_heading(cell).role != Role.UNIT and re.search(r"\w", cell):
                text += f" ({cell})" if _is_unit(cell) and cell[0] not in "([" else f" {cell}"
    return text.strip()


def _serial_as_date(text: str) -> str:
    stamp = read_stamp(text)
    assert stamp.day_first is not None
    return wall_time(stamp.day_first, stamp.seconds)


def _qualified(texts: list[str], above: Sequence[Row]) -> list[Column]:
    """The columns, changed by any label such as `Movement (mm)` that spans them."""
    columns = [read_heading(text) for text in texts]
    values = [index for index, column in enumerate(columns) if column.role.is_value and not column.when]
    if not values or not above or (above[-1].filled[0].endswith(":") and above[-1].cell(0)):
        return columns
    row = above[-1]
    titled = any(cell and read_heading(cell).role not in (Role.POINT, Role.TIME) for cell in row.cells[: values[0]])
    if titled and len(row.filled) < 3 and values[0] < 2:  # A lone pair is a title: "Survey, Baseline".
        return columns
    for index in values:
        label = next((cell for cell in reversed(row.cells[values[0] : index + 1]) if cell), "")
        if label and is_qualifier(label) and not DATE_IN_TEXT.search(label):
            both = read_heading(f"{label} {texts[index]}")
            if both.role.is_value or is_not_a_reading(label):
                columns[index] = both
    return columns


def _labelled(columns: list[Column], above: Sequence[Row]) -> list[Column]:
    """Where headings repeat, each run of them takes the date or the gauge that stands over it."""
    runs = _runs(columns, above)
    baselines = [index for index, column in enumerate(columns) if runs and as_baseline(column.heading)]
    baselines = [index for index in baselines if index < runs[0][0]]
    if len(runs) + bool(baselines) < 2:
        return columns
    has_point = any(column.role == Role.POINT for column in columns)
    keys = [index for index in range(runs[0][0]) if columns[index].role in (Role.POINT, Role.TIME)]
    start = max(keys + baselines, default=0) + 1
    for run in runs:
        labels = [set(row.cells[start : run[-1] + 1]) - {""} for row in above]
        labels_over = [label.pop() for label in labels if len(label) == 1]
        dates = [found[0] for found in map(DATE_IN_TEXT.search, labels_over) if found]
        when = ""
        if dates:
            when = " ".join(dates[-1:] + [label for label in labels_over if is_clock(label)])
        point = ""
        if labels_over and not has_point and not when and len(runs) > 1:
            point = labels_over[-1]
        for index in run:
            heading = f"{when or point} {columns[index].heading}".strip()
            columns[index] = replace(columns[index], when=when, point=point, heading=heading)
        start = run[-1] + 1
    return columns


def _runs(columns: list[Column], above: Sequence[Row]) -> list[list[int]]:
    """A run ends where a heading comes again, or where another date stands over it."""
    runs: list[list[int]] = []
    dates: set[str] = set()
    for index, column in enumerate(columns):
        if column.role.is_value and not column.when:
            over = {found[0] for row in above[-1:] if (found := DATE_IN_TEXT.search(row.cell(index)))}
            if not runs or any(_are_alike(columns[other], column) for other in runs[-1]) or (dates and over - dates):
                runs.append([])
                dates = set()
            runs[-1].append(index)
            dates |= over
    return runs


def _are_alike(first: Column, second: Column) -> bool:
    """`Change` and `Total change` may stand under one date."""
    is_same_role = (first.role, first.step) == (second.role, second.step)
    return is_same_role and says_total(first.heading) == says_total(second.heading)
