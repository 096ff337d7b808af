"""Columns that label each visit, and could pass for ids. Read so, each visit would be a point that never moves."""

import re
from collections.abc import Mapping
from dataclasses import replace

from monitoring.ids import point_key
from monitoring.readers.layout import titles
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.layout.no_header import Content, content_of
from monitoring.readers.values.roles import Column, Role
from monitoring.readers.values.times import DATE_IN_TEXT
from monitoring.survey import Kind

SHEET_OF_A_POINT = re.compile(r"(?i)(?!sheet|table|page)[a-z]{0,6}[ -]?\d+[a-z]?")
_VISIT_NUMBER = re.compile(
    r"(?i)(?:visit|survey|epoch|round|cycle|week|wk|day|reading|set)(?: ?(?:no\.?|number|ref|#))?"
)
_WHO_READ_IT = re.compile(r"(?i)(?:\w+ )?by|initials?|operator|observer|engineer|technician|signed|crew|instrument")
_ONE_POINT_WITHIN_M = 0.1


def without_visit_numbers(top: SheetTop, kinds: Mapping[str, Kind]) -> list[Column]:
    """`No.` and `Ref` may head the ids, or may count the visits."""
    columns = list(top.columns)
    for index, column in enumerate(columns):
        is_loosely_headed = column.role == Role.POINT and column.rank > 0
        if is_loosely_headed and _counts_days(top, index) and not _are_on_site(top, index, kinds):
            columns[index] = replace(column, role=Role.UNUSED)
    return columns


def labels_the_visits(top: SheetTop, index: int, kinds: Mapping[str, Kind], sheet_name: str) -> bool:
    """Of a column whose heading does not say that it holds ids."""
    heading = top.columns[index].heading
    days_and_labels = _days_and_labels(top, index)
    if not days_and_labels or len(set(days_and_labels)) > len(dict(days_and_labels)):
        return False  # It tells the rows of one day apart.
    if _VISIT_NUMBER.fullmatch(heading) or _WHO_READ_IT.fullmatch(heading):
        return True
    if _are_on_site(top, index, kinds):
        return False
    has_its_point = SHEET_OF_A_POINT.fullmatch(sheet_name) or titles.named_point(top.titles)
    return _counts_days(top, index) or bool(
        has_its_point and len(set(days_and_labels)) > 1 and _could_be_one_point(top)
    )


def _days_and_labels(top: SheetTop, index: int) -> list[tuple[str, str]]:
    """From each row with a label. A blank date is the one above it."""
    times = [i for i, column in enumerate(top.columns) if column.role == Role.TIME]
    dates = [i for i in times if content_of(top, i) == Content.DATE]
    if not dates:
        return []
    found, day = [], ""
    for row in top.body:
        date = DATE_IN_TEXT.search(row.cell(dates[0]))
        if date:
            day = date[0].removesuffix(date["clock"] or "")
        if day and row.cell(index) and len(row.filled) > 2:
            found.append((day, row.cell(index)))
    return found


def _counts_days(top: SheetTop, index: int) -> bool:
    """Whether each row is of another day, and has a higher number than the last."""
    days_and_labels = _days_and_labels(top, index)
    labels = [label for _, label in days_and_labels]
    if len(labels) < 2 or len(dict(days_and_labels)) < len(labels):
        return False
    if not all(label.isdecimal() and len(label) < 6 for label in labels):
        return False
    numbers = [int(label) for label in labels]
    runs_on = sorted(set(numbers)) in (numbers, numbers[::-1])
    return runs_on and _could_be_one_point(top)


def _could_be_one_point(top: SheetTop) -> bool:
    """Not if levels or coordinates differ from row to row by more than any house moves."""
    for index, column in enumerate(top.columns):
        if column.role.is_value and top.has_thousandths(index) and column.unit in (None, "m"):
            metres = [number for (number,) in top.numbers(index)]
            if max(metres) - min(metres) > _ONE_POINT_WITHIN_M:
                return False
    return True


def _are_on_site(top: SheetTop, index: int, kinds: Mapping[str, Kind]) -> bool:
    return all(point_key(cell) in kinds for cell in top.cells(index))
