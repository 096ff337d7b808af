"""Headings that mean something only beside the others: an undated baseline, or axes that share a word."""

import re
from collections import defaultdict
from dataclasses import replace

from monitoring.readers.layout.header import SheetTop
from monitoring.readers.shared.headings import (
    as_baseline,
    axis_and_other_words,
    is_not_a_reading,
    read_heading,
    speaks_of_movement,
    split_unit,
)
from monitoring.readers.values.roles import MEASURED_ROLES, POSITIONS, TILTS, Column, Role
from monitoring.survey import ReadError

_CURRENT = re.compile(r"(?i)\b(?:current|latest|today|now|present|this)\b")
_MEAN = re.compile(r"(?i)\b(?:mean|average|avg|adopted|accepted|final)\b\.?")
_NOT_OF_THE_POINT = {"station", "stn", "instrument", "setup", "backsight", "residual", "nominal", "approx"}


def with_baselines(columns: list[Column], top: SheetTop) -> list[Column]:
    """Baseline columns join the measured values that they match. With none of those, they are the readings."""
    columns = _beside_current(columns, top)
    unused = [i for i, column in enumerate(columns) if column.role == Role.UNUSED and top.has_numbers(i)]
    baselines = {index: found for index in unused if (found := as_baseline(columns[index].heading))}
    if baselines and not any(column.role.is_value for column in columns):
        others = [i for i in unused if i > max(baselines) and not is_not_a_reading(columns[i].heading)]
        if not others:
            return [replace(baselines.get(index, column), baseline=False) for index, column in enumerate(columns)]
        roles = [column.role for column in baselines.values()]
        partners = {}
        is_in_doubt = columns[others[0]].unit == "mm" and top.has_thousandths(others[0])  # It looks like metres.
        if len(others) == len(roles) == 1 and not is_in_doubt:
            partners = dict(zip(others, roles, strict=True))
        columns = [replace(column, role=partners.get(index, column.role)) for index, column in enumerate(columns)]
    elif not any(column.role in MEASURED_ROLES for column in columns):
        columns = _with_current(columns, top, unused, baselines)
    measured = {
        index: column for index, column in enumerate(columns) if column.role in MEASURED_ROLES and not column.baseline
    }
    baselines = baselines or _loose_baselines(columns, top, unused, measured)
    matched = {index: _matched(top, index, column, measured) for index, column in baselines.items()}
    return [matched.get(index) or column for index, column in enumerate(columns)]


def _with_current(
    columns: list[Column], top: SheetTop, unused: list[int], baselines: dict[int, Column]
) -> list[Column]:
    """`Current` is the reading, beside a baseline or beside any column that is within millimetres of it."""
    current = [index for index in unused if _CURRENT.search(columns[index].heading) and index not in baselines]
    if len(current) != 1:
        return columns
    role = Role.READING
    if len(baselines) == 1:
        role = next(iter(baselines.values())).role
    elif not top.has_thousandths(current[0]) or not any(
        top.are_near(current[0], i, 0.1) for i in unused if i not in current
    ):
        return columns
    return [replace(column, role=role) if index in current else column for index, column in enumerate(columns)]


def _loose_baselines(
    columns: list[Column], top: SheetTop, unused: list[int], measured: dict[int, Column]
) -> dict[int, Column]:
    """`Datum` may head each point's baseline or one benchmark's level, so the figures have to bear it out."""
    baselines = {}
    for index in unused:
        baseline = as_baseline(columns[index].heading, loosely=True)
        if not baseline:
            continue
        cells = top.cells(index)
        differs_by_point = len(set(cells)) > 1 or len(cells) == 1
        tolerance = 25.0  # Millimetres.
        if top.has_thousandths(index):
            tolerance = 0.1  # Metres.
        if differs_by_point and any(top.are_near(index, other, tolerance) for other in measured):
            baselines[index] = baseline
    return baselines


def _beside_current(columns: list[Column], top: SheetTop) -> list[Column]:
    """One date across the top, beside a column of current readings, is the baseline of a single visit."""
    dated = {index: column for index, column in enumerate(columns) if column.when and column.role in MEASURED_ROLES}
    called_baseline = any(re.search(r"(?i)base|initial", column.heading) for column in dated.values())
    current = {
        index: column if column.role.is_value else replace(column, role=Role.READING)
        for index, column in enumerate(columns)
        if dated and not column.when and top.has_numbers(index) and _is_current(column, called_baseline)
    }
    if len({column.when for column in columns if column.when}) == 1 and current:
        baselines = {index: replace(column, when="", baseline=True) for index, column in dated.items()}
        baselines = {i: _matched(top, i, column, current) or column for i, column in baselines.items()}
        return [(current | baselines).get(index, column) for index, column in enumerate(columns)]
    for index in current:
        if _CURRENT.search(columns[index].heading) and not any(top.are_near(index, other, 1e-9) for other in dated):
            raise ReadError(f"column {index + 1} has readings of its own but no date. Put its date in its heading")
    return columns


def _is_current(column: Column, beside_baseline: bool) -> bool:
    if column.role == Role.UNUSED:
        return _CURRENT.fullmatch(split_unit(column.heading)[0]) is not None
    return column.role in MEASURED_ROLES and (bool(_CURRENT.search(column.heading)) or beside_baseline)


def _matched(top: SheetTop, index: int, baseline: Column, measured: dict[int, Column]) -> Column | None:
    """The baseline with the role and unit of the column that it is the baseline of, where it has none of its own."""
    roles = {column.role for column in measured.values()}
    wanted = [baseline.role, Role.READING]
    if baseline.role == Role.READING:
        if len(roles) == 1:
            wanted += roles
        else:
            wanted.append(Role.HEIGHT)
    partner = next((i for role in wanted for i, column in measured.items() if column.role == role), None)
    if partner is None:
        return None
    role = baseline.role
    if baseline.role == Role.READING:
        role = measured[partner].role
    alike = top.has_thousandths(partner) or not top.has_thousandths(index) or role in (*TILTS, Role.CRACK)
    if alike and not baseline.unit:
        return replace(baseline, role=role, unit=measured[partner].unit)
    return replace(baseline, role=role)


def with_mean_of_rounds(columns: list[Column], top: SheetTop) -> list[Column]:
    """`Mean level` is the reading, in a table of points that has no other but the rounds which it is the mean of."""
    has_points = any(column.role == Role.POINT for column in columns)
    if not has_points or any(column.role in MEASURED_ROLES for column in columns):
        return columns
    unused = [index for index, column in enumerate(columns) if column.role == Role.UNUSED and top.has_numbers(index)]
    means = [index for index in unused if _MEAN.search(columns[index].heading)]
    if len(means) != 1:
        return columns
    [mean] = means
    role = read_heading(_MEAN.sub("", columns[mean].heading).strip()).role
    tolerance = 0.5  # Millimetres.
    if top.has_thousandths(mean):
        tolerance = 0.003  # Metres.
    rounds = [index for index in unused if index != mean and top.are_near(index, mean, tolerance)]
    if role not in (Role.HEIGHT, Role.CRACK) or len(rounds) < 2:
        return columns
    return [replace(column, role=role) if index == mean else column for index, column in enumerate(columns)]


def with_shared_words(columns: list[Column], top: SheetTop) -> list[Column]:
    """`Target Easting` and `Target Northing` are coordinates if no other columns are, whatever word they share."""
    groups: dict[frozenset[str], dict[int, int]] = defaultdict(dict)
    for index, column in enumerate(columns):
        found = axis_and_other_words(column.heading)
        if found and column.role in (Role.UNUSED, Role.POINT) and top.has_thousandths(index):
            axis, words = found
            if not is_not_a_reading(column.heading) and not words & _NOT_OF_THE_POINT:
                groups[words][index] = axis
    with_both = [axes for axes in groups.values() if {0, 1} <= set(axes.values())]
    names_the_points = any(
        top.cells(i) and not top.has_numbers(i) and c.role != Role.TIME for i, c in enumerate(columns)
    )
    if not (names_the_points or any(column.role == Role.POINT for column in columns)):
        return columns  # The shared word is the point's own name.
    if len(with_both) != 1 or any(column.role in POSITIONS[:2] for column in columns):
        return columns
    has_height = any(column.role == Role.HEIGHT for column in columns)
    axes = {index: axis for index, axis in with_both[0].items() if axis < 2 or not has_height}
    if any(speaks_of_movement(columns[index].heading) for index in axes):
        return columns
    return [replace(column, role=POSITIONS[axes[i]]) if i in axes else column for i, column in enumerate(columns)]
