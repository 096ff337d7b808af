"""Figures headed as a surveyor's observations: sights, angles, distances, benchmarks and adjustments."""

import re

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.finish.point_series import Floats
from monitoring.readers.rows.evidence.arithmetic import matches
from monitoring.readers.rows.evidence.weighed_column import (
    NEAR_MM,
    ROUNDS_AGREE_MM,
    WeighedColumn,
)
from monitoring.readers.shared.headings import speaks_of_movement
from monitoring.readers.values.units import MM_PER
from monitoring.survey import Measure

_ANGLE = re.compile(r"(?i)angle|zenith|azimuth|bearing|\b(?:hz|ha|va|v)\b")
_DISTANCE = re.compile(r"(?i)dist|length|^[hsv]d\b")
_ADJUSTMENT = re.compile(r"(?i)\badj|correction")
_OF_THE_SET_UP = re.compile(r"(?i)collimation|\b(?:hpc|hi|hoc|hoi|ih|th|hr|ht|height)\b|const|scale|^(?:station|stn)")
_SMALLEST_ANGLE = 20.0
_SHORTEST_SIGHT_M = 2.0


def is_an_observation(column: WeighedColumn) -> bool:
    """The levels follow from it, or it is of a size that suits its heading and is like no reading."""
    unread, heading = column.unread, column.heading
    has_plan = column.derived.has_axis(0)
    if re.search(r"(?i)bearing|azimuth", heading) and has_plan:
        return True
    if not column.is_of_targets or speaks_of_movement(heading):
        return False
    if _ADJUSTMENT.search(heading):
        return _is_an_adjustment(column)
    if re.match(r"(?i)(?:rise|fall)\b", heading) and _is_rise_or_fall(column):
        return True
    is_fine = unread.places >= 3 or unread.column.unit == "mm"
    if _ANGLE.search(heading) and unread.column.unit not in MM_PER:
        return bool(np.median(np.abs(unread.given)) > _SMALLEST_ANGLE or (has_plan and is_fine))
    if _DISTANCE.search(heading) or _ANGLE.search(heading):
        return is_a_distance(column)
    if _OF_THE_SET_UP.search(heading) and column.is_shared:
        return True
    if re.match(r"(?i)face\b", heading) and set(unread.given) <= {1, 2}:
        return True
    gives_levels = _gives_levels(column)
    if gives_levels.mean() > 0.5:  # A visit's only sight has nothing to agree with.
        _, visit, sights = np.unique(column.visits, return_inverse=True, return_counts=True)
        gives_levels |= sights[visit] == 1
    if gives_levels.all():
        return True
    return column.as_movement_mm <= column.scatter and not (column.creeps & ~gives_levels).any()


def is_a_distance(column: WeighedColumn) -> bool:
    """A distance to the millimetre is itself a reading, unless the point's coordinates were worked out from it."""
    unread = column.unread
    is_fine = unread.places >= 3 or unread.column.unit == "mm"
    if is_fine:
        return column.derived.has_axis(0) and column.as_movement_mm <= column.scatter
    return bool(unread.given.min() >= _SHORTEST_SIGHT_M) or not column.could_be_readings


def _is_an_adjustment(column: WeighedColumn) -> bool:
    """It shares out a misclosure, so it is small. A larger one would take real movement out of the levels."""
    factor = column.likeliest_factor
    if not column.unread.column.unit and np.abs(column.unread.given).max() * factor >= NEAR_MM:
        factor = 1.0
    is_small = np.abs(column.unread.given).max() * factor <= ROUNDS_AGREE_MM and not column.creeps.any()
    is_constant = len(column.unread.given) > 1 and not np.ptp(column.unread.given)
    return bool(is_small or is_constant)


def _levels(column: WeighedColumn) -> list[Floats]:
    return [column.derived.groups[group].values(Measure.POSITION)[:, 2] for group in column.groups]


def _is_rise_or_fall(column: WeighedColumn) -> bool:
    """Whether each figure is the difference from the level on the row above."""
    for levels in _levels(column):
        read = ~np.isnan(levels)
        steps = np.full(len(levels), np.nan)
        steps[np.flatnonzero(read)[1:]] = np.diff(levels[read])
        if matches(column, steps, ROUNDS_AGREE_MM, may_be_unseen=True):
            return True
    return False


def _gives_levels(column: WeighedColumn) -> NDArray[np.bool_]:
    """The figures that a level book's arithmetic bears out."""
    unread = column.unread
    best = np.zeros(len(unread.given), bool)
    for factor in {*unread.factors, 1000.0}:
        if np.median(np.abs(unread.given)) * factor < NEAR_MM or (
            unread.places < 2 and factor > 1 and not unread.column.unit
        ):
            continue  # No sight is so small, or so coarse.
        for levels in _levels(column):
            found = _share_a_collimation(column, levels, factor)
            if found.sum() > best.sum():
                best = found
    return best


def _share_a_collimation(column: WeighedColumn, levels: Floats, factor: float) -> NDArray[np.bool_]:
    """A level and its sight come to the height of collimation, which the other sights of that set-up give too."""
    unread, days = column.unread, column.derived.days(column.groups[0])
    figures = unread.figures * factor
    others = [other.figures * factor for other in column.others]
    # Each day's heights are lifted clear of every other day's, so that one sort brings a set-up's together.
    apart = (days - days.min()) * 1e8
    heights = np.concatenate(
        [apart + each for other in others for each in (other, levels + other)]
        + [apart + levels + figures, apart + levels - figures]
    )
    heights = np.sort(heights[~np.isnan(heights)])

    def matched(own: Floats) -> NDArray[np.intp]:
        low, high = apart + own - ROUNDS_AGREE_MM, apart + own + ROUNDS_AGREE_MM
        return np.where(np.isnan(own), 0, np.searchsorted(heights, high, "right") - np.searchsorted(heights, low))

    is_sight = (matched(levels + figures) > 1) | (matched(levels - figures) > 1)
    is_collimation = matched(figures) > 0
    found = (is_sight | is_collimation)[unread.has_figure]
    for other in others:
        # A backsight and a foresight on one row lead from the benchmark to the level.
        for sign in (1, -1):
            benchmark = (levels + sign * (figures - other))[unread.has_figure]
            if len(benchmark) > 1 and np.ptp(benchmark) <= ROUNDS_AGREE_MM:
                found[:] = True
    return np.asarray(found)
