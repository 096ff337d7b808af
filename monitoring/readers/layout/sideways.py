"""Horizontal and vertical figures: a target's movement square to a wall, or the two scales of a tell-tale."""

import re
from collections.abc import Mapping
from dataclasses import replace

from monitoring.ids import point_key
from monitoring.readers.layout import titles
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.shared.headings import is_size_in_plan, sideways_axis, split_unit, words_of
from monitoring.readers.shared.step_words import without_step_words
from monitoring.readers.values.roles import MOVEMENTS, POSITIONS, Column, Role
from monitoring.readers.values.times import DATE_IN_TEXT
from monitoring.survey import Kind

CRACK_ID = re.compile(r"(?i)(?:crack|tell.?tale|(?:cg|cm|tt)[ _-]?\d)")
_OF_CRACKS = re.compile(r"(?i)crack|fracture|fissure|tell.?tale|avongard")
_PLAN = (*POSITIONS[:2], *MOVEMENTS[:2])
_SCALES = (Role.CRACK_CHANGE, Role.CRACK_SLIP)


def with_sideways(columns: list[Column], top: SheetTop, kinds: Mapping[str, Kind], sheet_name: str) -> list[Column]:
    """With no easting or northing, horizontal movement stands in for them. A tell-tale's is across its crack."""
    texts = [*map(titles.text_of, top.titles), sheet_name]
    point_headings = [column.heading for column in columns[:1] + [c for c in columns if c.role == Role.POINT]]
    is_of_cracks = _is_of_cracks(columns, top, kinds, texts, point_headings)
    small = [i for i, column in enumerate(columns) if _is_small_and_in_mm(top, i, column)]
    if any(column.role in _PLAN and not (is_of_cracks and i in small) for i, column in enumerate(columns)):
        return columns
    has_small_movements = any(columns[index].role in MOVEMENTS for index in small)
    is_titled = bool(re.search(r"(?i)movement|displacement|\bmm\b", " ".join(texts)))
    axes = _horizontal_axes(columns, top, small, is_of_cracks or is_titled or has_small_movements)
    letters = {index: _letter(columns[index]) for index in small}
    if {"h", "v"} <= set(letters.values()):
        axes |= {index: {"h": 0, "v": 2}[letter] for index, letter in letters.items() if letter in ("h", "v")}
    has_gauges = bool(re.search(r"(?i)crack|tell.?tale|gauge", " ".join(texts + point_headings)))
    if is_of_cracks or (axes and has_gauges and not any(column.role == Role.HEIGHT for column in columns)):
        roles = _scales(columns, small, axes, letters)
    else:
        roles = {index: MOVEMENTS[axis] for index, axis in axes.items()}
    return [_with_role(column, roles[index]) if index in roles else column for index, column in enumerate(columns)]


def _with_role(column: Column, role: Role) -> Column:
    return replace(column, role=role, step=column.step or without_step_words(column.heading)[1])


def _is_of_cracks(
    columns: list[Column], top: SheetTop, kinds: Mapping[str, Kind], texts: list[str], point_headings: list[str]
) -> bool:
    point_column = next((index for index, column in enumerate(columns) if column.role == Role.POINT), 0)
    ids = [row.cell(point_column) for row in top.body if row.cell(point_column) and len(row.filled) > 1]
    known = {kinds.get(point_key(point)) for point in ids}
    if known == {Kind.CRACK}:
        return True
    if known - {Kind.CRACK, None}:
        return False
    if any(map(_OF_CRACKS.search, point_headings)) or (ids and all(map(CRACK_ID.match, ids))):
        return True
    is_of_targets = re.search(r"(?i)target|prism|stud", " ".join(point_headings + texts))
    return not is_of_targets and titles.stated_subject(texts) in (Role.CRACK, Role.CRACK_CHANGE)


def _is_small_and_in_mm(top: SheetTop, index: int, column: Column) -> bool:
    could_be_mm = column.unit == "mm" or (column.unit is None and not top.has_thousandths(index))
    return could_be_mm and not column.baseline and top.is_small(index)


def _letter(column: Column) -> str:
    """The `h` of `H (mm)` or `dH`."""
    words = words_of(split_unit(DATE_IN_TEXT.sub(" ", column.heading))[0])
    return "".join(word for word in words if word not in ("reading", "movement", "change")).removeprefix("d")


def _horizontal_axes(columns: list[Column], top: SheetTop, small: list[int], known_as_movement: bool) -> dict[int, int]:
    axes = {}
    for index, column in enumerate(columns):
        if column.role == Role.UNUSED:
            axis = sideways_axis(column.heading, known_as_movement and index in small)
            if axis is not None and (column.when or top.has_numbers(index)):
                axes[index] = axis
    components = {index: axis for index, axis in axes.items() if not is_size_in_plan(columns[index].heading)}
    if 0 in components.values():
        return components
    return axes


def _scales(columns: list[Column], small: list[int], axes: dict[int, int], letters: dict[int, str]) -> dict[int, Role]:
    """The first scale is across the crack, and the second along it."""
    roles = {index: _SCALES[min(axis, 1)] for index, axis in axes.items()}
    roles |= {index: Role.CRACK_CHANGE for index in small if columns[index].role in (Role.EASTING, Role.DE)}
    has_width = Role.CRACK_CHANGE in roles.values() or any(c.role in (Role.CRACK, Role.CRACK_CHANGE) for c in columns)
    for index in small:
        if index in roles:
            continue
        if (
            columns[index].role in (Role.NORTHING, Role.DN)
            or letters[index] == "v"
            or (columns[index].role in (Role.HEIGHT, Role.DH) and has_width)
        ):
            roles[index] = Role.CRACK_SLIP
        elif columns[index].role in (Role.HEIGHT, Role.DH) and letters[index] == "h":
            roles[index] = Role.CRACK_CHANGE
    return roles
