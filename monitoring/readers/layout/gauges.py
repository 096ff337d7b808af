"""Headings that name a gauge, where gauges run across the top: `CG1 (mm)`, `A1 Easting`, `T1_X (deg)`."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from statistics import median

from monitoring.ids import point_key
from monitoring.readers.layout import titles
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.shared.harmless import Sort, harmless_heading
from monitoring.readers.shared.headings import is_not_a_reading, may_name_a_place, read_heading, split_unit
from monitoring.readers.shared.ledger import is_summary
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import CHANGE_ROLES, GAUGE_ROLES, Column, Role
from monitoring.survey import Kind

_OTHER_UNIT = re.compile(r"(?i)[°º] ?[cf]\b|deg ?c\b|[(\[](?:m?v|volts?|hz|[hk]pa|mbar|dbm?|ma|ohms?)[)\]]|^rh\b ?\(?%")
_GAUGE_NAME = re.compile(r"(?i)crack|tell.?tale|tilt|(?:cg|cm|tt|c|g|gauge)[ _-]?\d")
_WIDEST_CRACK_MM = 300
_LARGEST_STEP_M = 0.099
_HIGHEST_LEVEL_M = 1500


def with_gauges(top: SheetTop, kinds: Mapping[str, Kind]) -> list[Column]:
    """The columns of a dated table with no point column; unchanged if its headings are one point's axes."""
    names = {
        index: split_unit(c.heading)[0] for index, c in enumerate(top.columns) if _could_be_gauge(top, index, kinds)
    }
    axes = [name for i, name in names.items() if top.columns[i].role.is_value and point_key(name) not in kinds]
    if any(len(name) > 1 and name[-1].isalpha() for name in axes) or {"E", "N"} <= set(axes) or {"X", "Y"} <= set(axes):
        return top.columns
    splits = {index: _split(name, top.columns[index].unit, kinds) for index, name in names.items()}
    shared = Counter(point_key(point) for point, _, _ in splits.values())
    columns = list(top.columns)
    for index, (point, role, axis) in splits.items():
        # A lone "CG1-N" is more likely a gauge on the north wall than a northing.
        if len(axis) == 1 and shared[point_key(point)] < 2 and point_key(point) not in kinds:
            point, role = names[index], Role.READING
        is_step = role in CHANGE_ROLES and read_heading(axis).step
        columns[index] = replace(columns[index], role=role, point=point, step=is_step)
    return columns


def _could_be_gauge(top: SheetTop, index: int, kinds: Mapping[str, Kind]) -> bool:
    column = top.columns[index]
    name = split_unit(column.heading)[0]
    if point_key(name) in kinds or _split(name, column.unit, kinds)[1] in GAUGE_ROLES:
        return True
    if _OTHER_UNIT.search(column.heading) or is_summary(name):
        return False
    if not name or not (column.role == Role.UNUSED or column.role.is_value):
        return False
    sort = harmless_heading(column.heading)
    if (sort or is_not_a_reading(name)) and not _is_a_place(top, index, name, sort):
        return False
    return top.has_numbers(index) or not top.cells(index) or any(map(str.isdecimal, name))


def _is_a_place(top: SheetTop, index: int, name: str, sort: Sort | None) -> bool:
    """A point may have any name: `Front step`, `Red house`. Its figures are then written as a gauge's are."""
    if sort is None:
        return may_name_a_place(name)
    if sort.is_certain or not may_name_a_place(name):
        return False
    numbers = [number for (number,) in top.numbers(index)]
    if sort is Sort.WORKS and top.columns[index].unit != "mm" and _goes_in_large_steps(numbers):
        return False
    if top.has_thousandths(index):
        return True
    has_unit = top.columns[index].unit is not None
    if sort is Sort.COUNTER:
        return has_unit or any(number < 0 or number % 1 for number in numbers)
    return sort in (Sort.TRIGGER, Sort.PLACE) and top.columns[index].unit == "mm" and len(set(numbers)) > 1


def _goes_in_large_steps(metres: list[float]) -> bool:
    """True of the depth of a dig, which stands still or changes by far more than any stud does."""
    steps = [abs(after - before) for before, after in pairwise(metres) if after != before]
    return bool(steps) and min(steps) > _LARGEST_STEP_M


def without_unknown_units(columns: list[Column], top: SheetTop, options: ReadOptions, sheet_name: str) -> list[Column]:
    """A channel that nothing gives a unit to is a level only if it behaves as one. Raw digits and counts do not."""
    texts = [*map(titles.text_of, top.titles), sheet_name]
    is_explained = options.unit or titles.stated_units(texts) or titles.stated_subject(texts) not in (None, Role.HEIGHT)
    if is_explained or re.search(r"(?i)movement|displacement", " ".join(texts)):
        return columns
    kept = list(columns)
    for index, column in enumerate(columns):
        is_bare = column.point and column.role == Role.READING and not (column.unit or column.named)
        if is_bare and not _has_likely_unit(top, index, column.point, options.kinds):
            kept[index] = replace(column, role=Role.UNUSED)
    return kept


def _has_likely_unit(top: SheetTop, index: int, name: str, kinds: Mapping[str, Kind]) -> bool:
    numbers = [number for (number,) in top.numbers(index)]
    if not numbers or point_key(name) in kinds or any(re.search(r"[a-z]$", cell) for cell in top.cells(index)):
        return True
    size = median(map(abs, numbers))
    if _GAUGE_NAME.match(name) and not top.has_thousandths(index):
        return size < _WIDEST_CRACK_MM
    usual_step = median([abs(after - before) for before, after in pairwise(numbers)] or [0])
    is_fine = top.has_thousandths(index) or (size % 1 != 0 and usual_step < _LARGEST_STEP_M)
    return (is_fine or (len(numbers) > 1 and usual_step < _LARGEST_STEP_M and size < 200)) and size < _HIGHEST_LEVEL_M


def _split(name: str, unit: str | None, kinds: Mapping[str, Kind]) -> tuple[str, Role, str]:
    """The gauge, the column's role, and the words that gave the role."""
    if point_key(name) not in kinds:
        for gap in re.finditer(r"[\s_:./(-]+", name):
            before, after = name[: gap.start()], name[gap.end() :].rstrip(")")
            for point, axis in ((before, after), (after, before)):
                role = read_heading(f"{axis} ({unit})" if unit else axis).role
                if role.is_value and not axis.isdecimal() and _is_id(point, point is before, kinds):
                    return point, role, axis
    return name, Role.READING, ""


def _is_id(text: str, leads: bool, kinds: Mapping[str, Kind]) -> bool:
    """`Crack 1` is all id, whereas `Crack CG1` and `101 Level` hold one."""
    return point_key(text) in kinds or (any(map(str.isdecimal, text)) and (leads or text[0].isalpha()))
