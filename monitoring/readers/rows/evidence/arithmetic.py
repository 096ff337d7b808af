"""Figures that follow by arithmetic from the readings."""

import re

import numpy as np

from monitoring.readers.finish.point_series import Floats
from monitoring.readers.layout.undated_levels import NAMES_THE_VISIT_BEFORE, NUMBERED_ROUND
from monitoring.readers.rows.derived_figures import Worked, axes_and_sizes, size
from monitoring.readers.rows.evidence.weighed_column import (
    WeighedColumn,
    ranges_within,
)
from monitoring.readers.shared.headings import speaks_of_sideways
from monitoring.readers.shared.step_words import without_step_words
from monitoring.survey import Measure

_NO_MOVEMENT_MM = 1000.0  # Such a difference is a level less a blank.
_GAUGE_WITHIN = 0.45  # Of its own greatest or least value, as it warms and cools.
_CRACK_ROUNDS_AGREE_MM = 0.1
_WORKED_OUT = re.compile(r"(?i)total|resultant|vector|magnitude|\b[23] ?d\b|\bcum|[δΔ∆]|since|\bdiff|\bvar")
_SUMMARY = re.compile(r"(?i)\b(?:max|min|peak|worst|largest|greatest|mean|av(?:g|erage)|range|differential)")
COMPARED = re.compile(r"(?i)\b(?:actual|measured|observed|vs?|versus|against|from|offset)\b")
_PERIODS_DAYS = {
    r"\b(?:d|day|daily)\b": 1.0,
    r"\b(?:wk|week|weekly)\b": 7.0,
    r"month": 30.4,
    r"\b(?:yr|year)|annu": 365.25,
}


def follows(column: WeighedColumn) -> bool:
    if speaks_of_sideways(column.heading) and not column.has_sideways_readings:
        return False
    is_named_so = column.speaks_of_movement or bool(
        _WORKED_OUT.search(column.heading) or COMPARED.search(column.heading)
    )
    for worked in column.derived.worked:
        slack = 0.0
        if is_named_so and not column.is_an_axis_missing:
            # It may have been worked out before the readings were rounded.
            slack = worked.resolution
        for group in column.groups:
            for total in worked.totals(group):
                if any(matches(column, ours, slack) for ours in axes_and_sizes(total)):
                    return True
            steps = axes_and_sizes(worked.step(group))
            if any(matches(column, ours, slack, _may_start_unseen(column)) for ours in steps):
                return True
            if is_named_so and any(matches(column, ours, slack) for ours in gaps_to_others(column, worked, group)):
                return True
            if worked.measure != Measure.POSITION and _repeats_a_gauge(column, worked, group):
                return True
    return False


def _may_start_unseen(column: WeighedColumn) -> bool:
    """A step at the file's first visit is from a reading that the file does not have."""
    return without_step_words(column.heading)[1]


def _repeats_a_gauge(column: WeighedColumn, worked: Worked, group: int) -> bool:
    is_earlier = NAMES_THE_VISIT_BEFORE.search(column.heading) is not None
    if is_earlier and not np.isnan(column.derived.ledger.last_movements()[column.unread.points]).all():
        return True
    earlier = [worked.values[group], worked.before[group], *(origin[group] for origin in worked.origins)]
    return any(matches(column, axis, 0.0, is_earlier) for values in earlier for axis in values.T)


def gaps_to_others(column: WeighedColumn, worked: Worked, group: int) -> list[Floats]:
    """Each reading less each other unread column, such as `Previous`. That column is weighed in its own turn."""
    readings = [axis for axis in worked.values[group].T if not np.isnan(axis).all()]
    if COMPARED.search(column.heading):
        readings += [ours * sign for t in worked.totals(group) for ours in axes_and_sizes(t) for sign in (1, -1)]
    return [axis - other.figures * factor for axis in readings for other in column.others for factor in other.factors]


def matches(column: WeighedColumn, ours: Floats, slack: float, may_be_unseen: bool = False) -> bool:
    """Whether the column is `ours`, to the place that it is written to, with either sign."""
    ours = ours[column.unread.has_figure]
    unknown = np.isnan(ours)
    for factor in column.unread.factors:
        figures = column.unread.given * factor
        tolerance = min(0.5 * factor * 10.0**-column.unread.places, 0.5) + slack + 1e-6
        excused = unknown & (may_be_unseen | (figures == 0) | (np.abs(figures) >= _NO_MOVEMENT_MM))
        for theirs in (figures, -figures, np.copysign(figures, ours)):
            if not unknown.all() and (excused | (np.abs(theirs - ours) <= tolerance)).all():
                return True
    return False


def is_a_round(column: WeighedColumn) -> bool:
    """True of `Reading 1` beside `Reading 2`, where it agrees with the crack width that was read."""
    has_others = any(NUMBERED_ROUND.match(other.column.heading) for other in column.others)
    if not NUMBERED_ROUND.match(column.heading) or not has_others:
        return False
    widths = [column.derived.groups[group].values(Measure.CRACK)[:, 0] for group in column.groups]
    return any(matches(column, ours, _CRACK_ROUNDS_AGREE_MM) for ours in widths)


def is_a_component(column: WeighedColumn) -> bool:
    """Movement square to a wall, or along it, is no more than the movement in plan that was read."""
    if not speaks_of_sideways(column.heading) or not all(map(column.derived.has_axis, range(3))):
        return False
    sizes = np.abs(column.unread.given) * column.likeliest_factor
    in_plan = [
        size(total[:, :2])[column.unread.has_figure] + worked.resolution
        for worked in column.derived.worked
        for total in worked.totals(column.groups[-1])
    ]
    return any((sizes <= most).all() for most in in_plan)


def is_summary(column: WeighedColumn) -> bool:
    """A greatest, mean or differential movement is no more than the readings show."""
    if not _SUMMARY.search(column.heading) or column.is_an_axis_missing or not _may_be_of_the_readings(column):
        return False
    for worked in column.derived.worked:
        is_a_gauge = worked.measure in (Measure.CRACK, Measure.TILT)
        values = [axis for group in column.groups for axis in worked.values[group].T]
        if is_a_gauge and any(matches(column, axis, _GAUGE_WITHIN) for axis in values):
            return True
    most_mm: Floats | float = _own_movements(column)
    if re.search(r"(?i)range|differential", column.heading):
        most_mm = 2 * column.derived.largest_movement
    elif column.is_shared or column.is_one_series or len(column.unread.given) == len(np.unique(column.visits)):
        most_mm = column.derived.largest_movement
    return bool((np.abs(column.unread.given) * column.likeliest_factor <= most_mm + _rounding(column)).all())


def _may_be_of_the_readings(column: WeighedColumn) -> bool:
    return not speaks_of_sideways(column.heading) or column.has_sideways_readings


def _own_movements(column: WeighedColumn) -> Floats:
    """For each figure, the most that the readings show its point to have moved."""
    if column.is_one_series:
        return np.full(len(column.unread.given), column.derived.largest_movement)
    return column.derived.movements[np.maximum(column.unread.points[column.unread.has_figure], 0)]


def _rounding(column: WeighedColumn) -> float:
    if column.is_of_targets:
        return 0.51
    return 0.051


def is_a_rate(column: WeighedColumn) -> bool:
    """It is the readings' own rate, or is no more than their movement could give in the period that it names."""
    if not _may_be_of_the_readings(column):
        return False
    if "%" in column.heading:
        return True
    stated = [days for words, days in _PERIODS_DAYS.items() if re.search(words, column.heading, re.IGNORECASE)]
    scale = max([1.0, *(days / column.derived.shortest_interval_days for days in stated)])
    factor = column.likeliest_factor
    if stated:
        factor = column.unread.factors[0]
    if (np.abs(column.unread.given) * factor <= (_own_movements(column) + _rounding(column)) * scale).all():
        return True
    for worked in column.derived.worked:
        for group in column.groups:
            daily = [axis for rate in worked.daily_rates(group) for axis in axes_and_sizes(rate)]
            if any(matches(column, ours * days, 0.1) for ours in daily for days in _PERIODS_DAYS.values()):
                return True
    return is_a_share(column)


def is_a_share(column: WeighedColumn) -> bool:
    """Whether every figure is the same multiple of its point's movement, as a share of one trigger is."""
    unread = column.unread
    largest = int(np.nanargmax(np.abs(unread.figures)))
    totals = [total for worked in column.derived.worked for total in worked.totals(column.groups[-1])]
    for ours in (axis for total in totals for axis in axes_and_sizes(total)):
        is_telling = np.count_nonzero(unread.given) > 1 and abs(ours[largest]) > 0
        if is_telling and matches(column, ours * unread.figures[largest] / ours[largest], 10.0**-unread.places / 2):
            return True
    return False


def makes_up_a_trigger(column: WeighedColumn) -> bool:
    """Whether each figure and its point's movement always come to the same: one trigger, or a round one for each."""
    unread = column.unread
    totals = [total for worked in column.derived.worked for total in worked.totals(column.groups[-1])]
    for ours in (axis for total in totals for axis in axes_and_sizes(total)):
        sums = unread.given + np.abs(np.nan_to_num(ours[unread.has_figure]))
        is_steady = ranges_within(unread.points[unread.has_figure], sums).max() <= 0.11
        is_round = np.allclose(sums * 2, np.rint(sums * 2), rtol=0, atol=0.11) and len(np.unique(sums.round())) <= 3
        if sums.min() > 0 and is_steady and (is_round or (len(sums) > 1 and np.ptp(sums) <= 0.11)):
            return True
    return False
