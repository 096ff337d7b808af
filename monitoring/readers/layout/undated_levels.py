"""Undated columns that lie within millimetres of the readings. They are levels, whatever their headings."""

import re
from dataclasses import replace

from monitoring.ids import point_key
from monitoring.readers.layout.header import SheetTop
from monitoring.readers.shared.headings import read_heading, speaks_of_movement, words_of
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import CHANGE_ROLES, MEASURED_ROLES, POSITIONS, TILTS, Column, Role
from monitoring.readers.values.units import MM_PER

NAMES_A_BASELINE = re.compile(
    r"(?i)\b(?:base|bl\b|init|orig|datum|ref\b|reference|first|1st|zero|start|agreed|adopted|commenc|as.?built"
    r"|(?:as.|at.|on.)?install|pre.?(?:work|constr|start|comm|dig|exc|demol|und)"
    r"|(?:before|prior to) (?:work|constr|dig)"
    r"|(?:day|week|visit|survey|epoch|cycle) ?0\b|t0\b)"
)
NAMES_THE_VISIT_BEFORE = re.compile(r"(?i)\b(?:previous|prev|last|prior|preceding)\b")
NUMBERED_ROUND = re.compile(r"(?i)(?:run|round|set|face|obs|reading|rdg|r) ?(?:\d|[a-c]\b)")
_ADOPTED = re.compile(r"(?i)\b(?:mean|av(?:erage|g|e)?|agreed|adopted|final|accepted)\b")
_NEVER_MEASURED = re.compile(r"(?i)trigger|limit|amber|\bred\b|thresh|predict|design|forecast|\bm(?:ax|in)|alarm|alert")
_NEAR_MM = 100.0
_NEAR_FOR_GAUGES = 10.0  # In the readings' own unit.
_SAME_MM = 0.051


def with_likely_baselines(columns: list[Column], top: SheetTop, options: ReadOptions) -> list[Column]:
    """Where a sort of reading has no baseline, the undated column that is likeliest to be it becomes so."""
    columns = list(columns)
    spare = [i for i, column in enumerate(columns) if _is_spare(column) and top.has_numbers(i)]
    for role in MEASURED_ROLES:
        readings = [index for index, column in enumerate(columns) if column.role == role]
        if not readings or any(columns[index].baseline or columns[index].point for index in readings):
            continue
        first = readings[0]
        near = [index for index in spare if _is_near(top, index, first, columns[first])]
        chosen = _likeliest(columns, top, near, first, options)
        if chosen:
            index, doubt = chosen
            unit = columns[first].unit
            columns[index] = replace(columns[index], role=role, unit=unit, baseline=True, doubt=doubt)
            spare.remove(index)
    return columns


def _is_spare(column: Column) -> bool:
    is_free = column.role == Role.UNUSED and not (column.set_aside or column.when)
    return is_free and not _NEVER_MEASURED.search(column.heading)


def _mm_per_unit(top: SheetTop, index: int, column: Column) -> float | None:
    """Of a column of levels or coordinates. None for a gauge's, whose figures are too small to prove anything."""
    if column.role in (Role.CRACK, *TILTS) or (column.unit and column.unit not in MM_PER):
        return None
    if column.role not in POSITIONS and column.unit != "m" and not top.has_thousandths(index):
        return None
    return MM_PER[column.unit or "m"]


def _is_near(top: SheetTop, index: int, reading: int, column: Column) -> bool:
    mm_per_unit = _mm_per_unit(top, reading, column)
    if mm_per_unit:
        return top.are_near(index, reading, _NEAR_MM / mm_per_unit)
    heading = ""
    if index < len(top.columns):
        heading = top.columns[index].heading
    is_named = NAMES_A_BASELINE.search(heading) or NAMES_THE_VISIT_BEFORE.search(heading)
    if re.search(r"(?i)temp|chang|diff|mov|since|from", heading):
        return False
    return bool(is_named) and top.are_near(index, reading, _NEAR_FOR_GAUGES)


def _likeliest(
    columns: list[Column], top: SheetTop, near: list[int], reading: int, options: ReadOptions
) -> tuple[int, str] | None:
    """The column, and the doubt about it if neither its heading nor the file's own differences bear it out."""
    named = [index for index in near if NAMES_A_BASELINE.search(columns[index].heading.replace("_", " "))]
    if named:
        adopted = [
            index for index in near if _ADOPTED.search(columns[index].heading) and index < max(reading, *named) + 1
        ]
        return (adopted[-1:] or named)[0], ""
    near = [index for index in near if not _is_before_adjustment(columns[index], columns[reading])]
    rounds = [index for index in near if NUMBERED_ROUND.match(columns[index].heading)]
    if len(rounds) > 1 and _ADOPTED.search(columns[reading].heading):
        near = [index for index in near if index not in rounds]  # The reading is their mean.
    if not near or not top.header:
        return None
    index = near[0]
    changes = [i for i, column in enumerate(columns) if column.role in CHANGE_ROLES]
    if NAMES_THE_VISIT_BEFORE.search(columns[index].heading):
        # On a new site, the visit before is the earliest that is known.
        is_one_visit = not any(column.when for column in columns) and not _has_repeats(columns, top)
        if is_one_visit and not changes and not _site_knows_any(columns, top, options):
            return index, ""
        return None
    tolerance = _SAME_MM / (_mm_per_unit(top, reading, columns[reading]) or 1.0)
    if index > reading or speaks_of_movement(columns[index].heading) or top.always_agree(index, reading, tolerance):
        return None
    if any(top.is_difference(change, reading, index) for change in changes if not columns[change].step):
        return index, ""
    if changes:
        return None
    return index, "its figures are within millimetres of the readings, and it was taken for their baseline"


def _is_before_adjustment(column: Column, reading: Column) -> bool:
    if re.search(r"(?i)unadjusted|provisional", column.heading):
        return True
    return "adjusted" in words_of(reading.heading) and read_heading(column.heading).role == Role.HEIGHT


def _ids(columns: list[Column], top: SheetTop) -> list[str]:
    places = [index for index, column in enumerate(columns) if column.role == Role.POINT]
    return [point_key(cell) for index in places for cell in top.cells(index)]


def _has_repeats(columns: list[Column], top: SheetTop) -> bool:
    ids = _ids(columns, top)
    return not ids or len(set(ids)) < len(ids)


def _site_knows_any(columns: list[Column], top: SheetTop, options: ReadOptions) -> bool:
    return any(key in options.last_values for key in _ids(columns, top))
