"""Settling which column is which: from the user, from the header, or from the file's shape."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from hashlib import sha256

from monitoring.readers.layout import column_names, titles
from monitoring.readers.layout.gauges import with_gauges
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.layout.no_header import Content, content_of, evident_columns, shape_of, usual_width
from monitoring.readers.layout.related_headings import with_baselines, with_mean_of_rounds, with_shared_words
from monitoring.readers.layout.sideways import with_sideways
from monitoring.readers.layout.step_columns import with_steps
from monitoring.readers.layout.visit_columns import labels_the_visits, without_visit_numbers
from monitoring.readers.shared.headings import is_not_a_reading, read_heading, speaks_of_movement, words_of
from monitoring.readers.values.numbers import decimal_places, is_number
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import GAUGE_ROLES, POSITIONS, Column, Role
from monitoring.readers.values.text import quoted
from monitoring.readers.values.times import DATE_IN_TEXT, is_clock
from monitoring.survey import Kind, Need, ReadError

SIDE_BY_SIDE = "it has tables side by side. Put each on a sheet of its own, or one under the other"
_FAULT_MARK = re.compile(r"(?i)[-+]?(?:nan|inf|err(?:or)?|fault|fail(?:ed)?|over|time ?out|offline)")
_BARE_UNITS = {"me": Role.EASTING, "mn": Role.NORTHING} | dict.fromkeys(("mod", "maod", "mrl"), Role.HEIGHT)
_STORED_AS = {Role.DOWN: Role.DH, Role.OFFSET: Role.EASTING}
_ONE_AXIS = {Role.HEIGHT, Role.DH, Role.DOWN, Role.SETTLEMENT, Role.CRACK, Role.CRACK_CHANGE}
_COUNTS_VISITS = re.compile(r"(?i)visit|survey|epoch|round|cycle|week|reading|set\b")
_ANGLES = {"hz", "ha", "va", "zenith", "bearing", "azimuth", "angle", "slope", "sd", "distance", "dist"}


def signature_of(top: SheetTop, options: ReadOptions) -> str:
    """The same for a surveyor's next file, though it has other dates in its header."""
    headings = [" ".join(words_of(DATE_IN_TEXT.sub("date", column.heading))) for column in top.columns]
    dated = any(column.when for column in top.columns)
    if dated:
        headings = list(dict.fromkeys(headings))
    parts = headings or shape_of(top, options.kinds)
    return sha256("\n".join(parts).encode()).hexdigest()[:16]


def found_columns(top: SheetTop, options: ReadOptions, sheet_name: str) -> list[Column]:
    """What the file says or shows for itself, which may be incomplete."""
    if not top.header:
        return evident_columns(top, options.kinds)
    checked = [_checked(top, index) for index in range(len(top.columns))]
    related = with_baselines(with_mean_of_rounds(with_shared_words(checked, top), top), top)
    top = replace(top, columns=with_sideways(related, top, options.kinds, sheet_name))
    top = replace(top, columns=without_visit_numbers(top, options.kinds))
    roles = {column.role for column in top.columns}
    labelled = any(column.when or column.point for column in top.columns)
    columns = list(top.columns)
    if Role.POINT not in roles and not any(column.point for column in columns):
        index = _unnamed_point_column(top, options.kinds, sheet_name)
        if index is not None:
            columns[index] = replace(columns[index], role=Role.POINT)
        elif not labelled and (Role.TIME in roles or content_of(top, 0) == Content.DATE):
            columns = with_gauges(top, options.kinds)
    columns = with_steps(columns, top, sheet_name)
    return columns + [Column()] * (usual_width(top) - len(columns))


def _checked(top: SheetTop, index: int) -> Column:
    """A heading may mislead: a `Level` of green or red, a `Crack` that is an id, an `Epoch` of 1, 2, 3."""
    column, cells = top.columns[index], top.cells(index)
    role = _BARE_UNITS.get(re.sub(r"\W", "", column.heading.casefold()))
    if role:
        return replace(column, role=role, unit="m")
    if column.role == Role.UNUSED and index and _names_types(top, index):
        return replace(column, role=Role.TYPE)
    if column.role in (Role.POINT, Role.REMARK) and index and _holds_measurements(cells, column):
        return replace(column, role=Role.UNUSED)
    if column.role == Role.CRACK and not column.unit and cells and not top.has_numbers(index):
        return replace(column, role=Role.POINT, rank=1)
    if column.role.is_value and not column.when and cells and not any(re.search(r"\d|(?i:nan|inf)", c) for c in cells):
        timed = any(":" in cell for i, c in enumerate(top.columns) if c.role == Role.TIME for cell in top.cells(i))
        if all(map(is_clock, cells)) and not timed:  # A shift, AM or PM.
            return replace(column, role=Role.CLOCK)
        misleads = column.heading.casefold() in ("level", "result", "elevation", "shift")
        if misleads:
            return replace(column, role=Role.UNUSED)
        return column
    if column.role == Role.TIME and any(other.when for other in top.columns) and content_of(top, index) != Content.DATE:
        return replace(column, role=Role.UNUSED)  # "Date" in the corner heads the row, not the column.
    counts = column.role == Role.TIME and not {"date", "time"} & set(words_of(column.heading))
    beside_figures = [row.cell(index) for row in top.body if counts and any(map(is_number, row.cells))]
    if counts and all(len(cell) < 5 or re.fullmatch(r"[^\W\d]+\.? ?\d{0,3}", cell) for cell in beside_figures):
        return replace(column, role=Role.UNUSED)
    return column


def _names_types(top: SheetTop, index: int) -> bool:
    """True of a column that says of each row whether it is the level, the difference or another figure."""
    labels = {row.cell(index) for row in top.body if any(map(is_number, row.cells[index + 1 :]))} - {""}
    has_several = len({read_heading(label).name for label in labels}) > 1
    return has_several and any(c.when for c in top.columns) and all(read_heading(x).role.is_value for x in labels)


def _holds_measurements(cells: list[str], column: Column) -> bool:
    """Figures are neither ids nor remarks. An id may be a whole number, or such as 1.01."""
    numbers = [cell for cell in cells if is_number(cell)]
    if len(numbers) * 2 <= len(cells):
        return False
    return column.role == Role.REMARK or any(cell.startswith("-") or decimal_places(cell) > 2 for cell in numbers)


def with_described_point(columns: list[Column], top: SheetTop) -> list[Column]:
    """A level book names each point last, under Remarks or Description."""
    free = [i for i, c in enumerate(columns) if c.role in (Role.UNUSED, Role.REMARK) and not c.named]
    texts = [index for index in free if content_of(top, index) == Content.TEXT]
    is_one_visit = not any(column.role == Role.TIME for column in columns)
    if len(texts) != 1 or not (is_one_visit or is_level_book(columns)):
        return columns
    return [replace(column, role=Role.POINT) if index == texts[0] else column for index, column in enumerate(columns)]


def is_level_book(columns: list[Column]) -> bool:
    return any(re.match(r"(?i)b\.? ?s\b|back ?sight", column.heading) for column in columns)


def _unnamed_point_column(top: SheetTop, kinds: Mapping[str, Kind], sheet_name: str) -> int | None:
    """The one column left of the readings that can hold ids, whatever its heading."""
    values = [index for index, column in enumerate(top.columns) if column.role.is_value]
    values = values or [index for index in range(1, len(top.columns)) if content_of(top, index) == Content.NUMBER]
    unused = [index for index in range(min(values, default=0)) if top.columns[index].role == Role.UNUSED]
    unused = [index for index in unused if not is_not_a_reading(top.columns[index].heading)]
    unused = [index for index in unused if not _is_a_faulty_gauge(top, index)]
    unused = [index for index in unused if not labels_the_visits(top, index, kinds, sheet_name)]
    if any(map(titles.titled_point, top.titles)) or titles.named_point(top.titles):
        unused = [index for index in unused if not _COUNTS_VISITS.match(top.columns[index].heading)]
    texts = [index for index in unused if content_of(top, index) == Content.TEXT]
    whole = [index for index in unused if index == 0 and all(cell.isdecimal() for cell in top.cells(index))]
    candidates = texts or whole
    if len(candidates) == 1:
        return candidates[0]
    return None


def _is_a_faulty_gauge(top: SheetTop, index: int) -> bool:
    """A logger's marks for a missed reading are words, but they are not ids."""
    words = [cell for cell in top.cells(index) if not is_number(cell)]
    return bool(words) and all(map(_FAULT_MARK.fullmatch, words))


def given_columns(names: str, found: list[Column], top: SheetTop, spaced: bool) -> list[Column]:
    parts = column_names.split_names(names)
    ordered = column_names.is_ordered(names)
    columns = _in_order(parts, found, top, spaced) if ordered else column_names.named_by_place(parts, found)
    if not any(column.role.is_value for column in columns):
        raise ReadError("none of the columns named is a reading, such as height or crack", Need.COLUMNS)
    if any(column.role == Role.POINT for column in columns):
        return [replace(column, point="") for column in columns]
    return columns


def _in_order(parts: list[str], found: list[Column], top: SheetTop, spaced: bool) -> list[Column]:
    # In spaced text a date and its time are one cell, though they look like two.
    pairs = [i for i in range(len(parts) - 1) if " ".join(parts[i : i + 2]).casefold() in ("date time", "date clock")]
    if spaced and pairs and any(":" in cell for cell in top.cells(pairs[0])):
        del parts[pairs[0] + 1]
    columns = column_names.named_in_order(parts, found)
    if any(column.role == Role.TIME for column in columns):
        return columns
    times = {index for index in range(len(parts), len(found)) if found[index].role in (Role.TIME, Role.CLOCK)}
    return [found[index] if index in times else column for index, column in enumerate(columns)]


def settled(columns: list[Column], top: SheetTop) -> list[Column]:
    """One point column, one time, and no reading twice."""
    columns = _without_unadjusted_levels(_without_site_conditions(columns, top))
    columns = _without_extras(_one_time(_one_point(_without_repeated_keys(columns, top)), top))
    if not any(column.role.is_value for column in columns):
        raise _no_readings(columns, top)
    slots = [(c.when, c.point, _STORED_AS.get(c.role, c.role), c.baseline, c.step) for c in columns]
    for slot, count in Counter(slots).items():
        when, point, role, _, _ = slot
        if count > 1 and role == Role.POINT and table_beside(top) is not None:
            raise ReadError(SIDE_BY_SIDE + ", or else say which one to read", Need.COLUMNS)
        if count > 1 and role not in (Role.UNUSED, Role.REMARK):
            places = [str(index + 1) for index, other in enumerate(slots) if other == slot]
            if when:
                whose = f" of {when} (add each one's time of day)"
            elif point:
                whose = f" of {point}"
            else:
                whose = ""
            raise ReadError(f"columns {' and '.join(places[:5])} could each be the {role}{whose}", Need.COLUMNS)
    return columns


def _without_repeated_keys(columns: list[Column], top: SheetTop) -> list[Column]:
    """A wide sheet may give its ids or its dates again, row for row, further along."""
    kept = list(columns)
    firsts: dict[tuple[Role, str], int] = {}
    for index, column in enumerate(columns):
        if column.role in (Role.POINT, Role.TIME) and column.heading and not column.named:
            first = firsts.setdefault((column.role, column.heading), index)
            if first != index and all(row.cell(index) in ("", row.cell(first)) for row in top.body):
                kept[index] = replace(column, role=Role.UNUSED)
    return kept


def _without_unadjusted_levels(columns: list[Column]) -> list[Column]:
    """A level book may give each level before and after its misclosure is shared out."""
    levels = [c for c in columns if c.role == Role.HEIGHT and not (c.when or c.point or c.baseline)]
    adjusted = [column for column in levels if "adjusted" in words_of(column.heading)]
    if len(levels) != 2 or len(adjusted) != 1 or any(column.named for column in levels):
        return columns
    return _without(columns, lambda column: column in levels and column not in adjusted)


def _without_site_conditions(columns: list[Column], top: SheetTop) -> list[Column]:
    """A water level or a load on the same row as a point's movement describes the site, and not that point."""
    of_movement = [i for i, c in enumerate(columns) if c.role.is_value and c.role not in GAUGE_ROLES and not c.point]

    def shares_a_row(index: int) -> bool:
        return any(
            is_number(row.cell(index)) and is_number(row.cell(other)) for row in top.body for other in of_movement
        )

    return [
        replace(column, role=Role.UNUSED)
        if column.role in GAUGE_ROLES and not (column.named or column.point) and shares_a_row(index)
        else column
        for index, column in enumerate(columns)
    ]


def table_beside(top: SheetTop) -> int | None:
    """The column at which a second table starts, with other points, to the right of the first one's readings."""
    points = [index for index, column in enumerate(top.columns) if column.role == Role.POINT]
    for index in points[1:]:
        has_same_heading = top.columns[index].heading == top.columns[points[0]].heading
        sides = (range(points[0] + 1, index), range(index + 1, len(top.columns)))
        has_figures = all(any(map(top.has_numbers, side)) for side in sides)
        if has_same_heading and has_figures and top.cells(index) != top.cells(points[0]):
            return index
    return None


def _one_point(columns: list[Column]) -> list[Column]:
    best = min((column.rank for column in columns if column.role == Role.POINT), default=0)
    return _without(columns, lambda column: column.role == Role.POINT and column.rank > best)


def _one_time(columns: list[Column], top: SheetTop) -> list[Column]:
    columns = list(columns)
    times = [index for index, column in enumerate(columns) if column.role == Role.TIME]
    dates = [index for index in times if content_of(top, index) == Content.DATE]
    timed = [index for index in dates if any(":" in cell for cell in top.cells(index))]
    for index in times:
        if content_of(top, index) == Content.CLOCK or (index not in dates and index != (dates or times)[0]):
            columns[index] = replace(columns[index], role=Role.CLOCK)
        elif len(timed) == 1 and index not in timed and "time" in columns[timed[0]].heading.casefold():
            columns[index] = replace(columns[index], role=Role.UNUSED)
    return columns


def with_evident_time(columns: list[Column], top: SheetTop) -> list[Column]:
    """The one column of dates is the time, whatever its heading."""
    unused = [i for i, c in enumerate(columns) if c.role == Role.UNUSED and not is_not_a_reading(c.heading)]
    dates = [index for index in unused if content_of(top, index) == Content.DATE]
    timed = any(c.when or (c.role == Role.TIME and content_of(top, i) != Content.CLOCK) for i, c in enumerate(columns))
    if timed or len(dates) != 1:
        return columns
    return [replace(column, role=Role.TIME) if index == dates[0] else column for index, column in enumerate(columns)]


def _without(columns: list[Column], is_extra: Callable[[Column], bool]) -> list[Column]:
    return [replace(column, role=Role.UNUSED) if is_extra(column) else column for column in columns]


def _without_extras(columns: list[Column]) -> list[Column]:
    """Leaves out what stands beside the readings: an undated total after the dates, a resultant after the axes."""
    if any(column.when and column.role.is_value for column in columns):
        times = (Role.TIME, Role.CLOCK)
        for index, column in enumerate(columns):
            if column.answered and column.role.is_value and not (column.when or column.baseline):
                raise ReadError(f"column {index + 1} has no date, though the others have. Put its date in its heading")
        columns = _without(columns, lambda c: not (c.when or c.baseline) and (c.role.is_value or c.role in times))
    if any(column.point for column in columns):
        return _without(columns, lambda c: c.role in (Role.TYPE, Role.UNIT) or (c.role.is_value and not c.point))
    roles = {column.role for column in columns if column.role.is_value and not (column.baseline or column.step)}
    named = roles - {Role.READING, Role.MOVEMENT}
    if named == set(POSITIONS[:2]) != roles:
        raise ReadError(f"beside easting and northing, the {min(roles - named)} has no direction", Need.COLUMNS)
    extras = set()
    if named and not _has_row_for_each_figure(columns):
        extras = {Role.TYPE}
    if named not in (set(), {Role.HEIGHT}, {Role.CRACK}):
        extras.add(Role.MOVEMENT)
    return _without(columns, lambda column: column.role in extras and not (column.step and named <= _ONE_AXIS))


def _has_row_for_each_figure(columns: list[Column]) -> bool:
    return any(column.role == Role.TYPE and not column.heading for column in columns)


def _no_readings(columns: list[Column], top: SheetTop) -> ReadError:
    if any(_ANGLES.intersection(words_of(column.heading)) for column in columns):
        return ReadError(
            "it has angles or distances but no target coordinates. Export the coordinates instead", Need.COLUMNS
        )
    if top.header:
        return ReadError("no heading names a reading, such as Easting, Level, dH or Crack width", Need.COLUMNS)
    return ReadError(f"it has no header, and it is not evident what its {len(columns)} columns are", Need.COLUMNS)


def plainly_missed(columns: list[Column], top: SheetTop) -> dict[int, str]:
    """The columns that are so plainly readings that the file is refused unless they prove harmless, and why."""
    missed = {}
    roles = {column.role for column in columns}
    dated = any(column.when for column in columns)
    has_plan = {Role.EASTING, Role.NORTHING} <= roles or {Role.DE, Role.DN} <= roles
    half_plan = len(roles & {Role.EASTING, Role.NORTHING}) == 1 or len(roles & {Role.DE, Role.DN}) == 1
    for index, column in enumerate(columns):
        if (
            column.role != Role.UNUSED
            or column.set_aside
            or is_not_a_reading(column.heading)
            or not top.has_numbers(index)
        ):
            continue
        understood = index < len(top.columns) and top.columns[index].role != Role.UNUSED
        undated = dated and (not column.heading or bool(re.search(r"\d|^#", column.heading)))
        in_mm = column.unit == "mm" and bool(roles & {Role.DH, Role.DOWN, Role.SETTLEMENT})
        moves = (
            (in_mm or speaks_of_movement(column.heading)) and not has_plan and "total" not in words_of(column.heading)
        )
        third_axis = Role.NORTHING in roles and Role.HEIGHT not in roles and top.has_thousandths(index)
        if not understood and (undated or moves or third_axis or (half_plan and column.heading)):
            wanted = "understood"
            if undated:
                wanted = "a date"
            missed[index] = f"column {index + 1} has numbers but its heading {quoted(column.heading)} is not {wanted}"
            if not column.heading:
                missed[index] = f"column {index + 1} has numbers but no heading"
    return missed
