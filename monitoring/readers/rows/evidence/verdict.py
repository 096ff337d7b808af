"""The verdict on a column that was not read. Its figures count for more than its heading."""

import re

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.readers.rows.evidence.arithmetic import (
    follows,
    is_a_component,
    is_a_round,
    is_summary,
    makes_up_a_trigger,
)
from monitoring.readers.rows.evidence.as_headed import sort_borne_out
from monitoring.readers.rows.evidence.near_levels import as_levels, gap_to_twin, nearest_levels
from monitoring.readers.rows.evidence.weighed_column import (
    NEAR_MM,
    Verdict,
    WeighedColumn,
    harmless,
)
from monitoring.readers.shared.harmless import Sort
from monitoring.readers.shared.headings import read_heading, speaks_of_sideways
from monitoring.readers.values.roles import POSITIONS


def verdict_on(column: WeighedColumn) -> Verdict:
    nearest = nearest_levels(column)
    if nearest:
        return as_levels(column, *nearest)
    twin_gap_mm = gap_to_twin(column)
    if twin_gap_mm:
        why = "its figures are within millimetres of another column's, and neither was read"
        return Verdict(Outcome.NOT_UNDERSTOOD, why, twin_gap_mm)
    sort = sort_borne_out(column)
    if sort:
        return harmless(sort.value)
    if not column.unread.given.any():
        return harmless("every figure is nought")
    if follows(column) or is_summary(column) or is_a_component(column):
        return harmless("it follows by arithmetic from the readings")
    if is_a_round(column):
        return harmless("one of the rounds from which the readings were taken")
    if re.search(r"(?i)remain|margin|headroom|\bleft\b", column.heading) and makes_up_a_trigger(column):
        return harmless(Sort.TRIGGER.value)
    if _is_fixed(column):
        return harmless(Sort.PLACE.value)
    if _counts_rows(column):
        return harmless(Sort.COUNTER.value)
    return _not_understood(column)


def _is_fixed(column: WeighedColumn) -> bool:
    """Coordinates that only place a point, or any figure that is plainly no movement and never changes."""
    unread = column.unread
    if unread.range_at_a_point or unread.column.when:
        return False
    if read_heading(column.heading).role in POSITIONS and unread.column.unit != "mm":
        return unread.places >= 2 or unread.given.min() > 0 or unread.column.unit == "m"
    is_too_large_for_movement = np.abs(unread.given).min() * column.likeliest_factor >= NEAR_MM
    if unread.repeats_points and is_too_large_for_movement and not column.is_an_axis_missing:
        return True
    if column.speaks_of_movement or unread.column.unit == "mm" or column.is_an_axis_missing:
        return False
    return unread.repeats_points and unread.places < 3 and unread.given.min() > 0


def _counts_rows(column: WeighedColumn) -> bool:
    unread = column.unread
    if unread.places or unread.column.unit or column.speaks_of_movement or len(unread.given) < 3:
        return False
    has_several_points = len(np.unique(unread.points)) > 1
    return bool(
        (np.diff(unread.given) == 1).all() and (unread.given[0] > 30 or (has_several_points and unread.given[0] == 1))
    )


def _not_understood(column: WeighedColumn) -> Verdict:
    unread, factor = column.unread, column.likeliest_factor
    largest_mm = float(np.abs(unread.given).max()) * factor
    at_stake_mm: float | None = unread.range_at_a_point * factor
    if largest_mm < NEAR_MM:
        at_stake_mm = max(largest_mm, unread.range_at_a_point * factor)
    elif not unread.repeats_points:
        at_stake_mm = None
    why = "it was not read, and its figures do not follow from those that were"
    if unread.column.point and not unread.column.unit:
        return Verdict(Outcome.NOT_UNDERSTOOD, "it has no unit, and its figures are not like levels in metres")
    suggestion = ""
    if speaks_of_sideways(column.heading) and not column.derived.has_axis(0):
        suggestion = "de"
        if largest_mm >= NEAR_MM or "offset" in column.heading.casefold():
            suggestion = "plan_offset"
    return Verdict(Outcome.NOT_UNDERSTOOD, why, at_stake_mm, suggestion)
