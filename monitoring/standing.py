"""Where a point stands after its latest reading: all that is needed to show it, and to judge the next one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import Floats, rounded, zero_if_nan
from monitoring.survey import DAY_S
from monitoring.trend import recent, trend
from monitoring.triggers import Figures, Judged, Level, Triggers, levels, why

Axes = Sequence[float | None]
Peaks = tuple[float, float, float]
"""A movement, a step and an excess over the prediction."""

TIME, MOVEMENT, PREDICTED, AXES = 0, 1, 2, slice(3, 6)
RECENT_COLUMNS = 6
"""The columns of the table of recent readings, from which the trend is worked out."""


@dataclass(frozen=True)
class ReleasedPeaks:
    """Peak figures that the engineer saw at a release, among the readings up to a time."""

    until: int
    peaks: Peaks


@dataclass(frozen=True)
class Standing:
    """`axes` is the latest reading alone; `known` fills any axis that it left out with the last value measured.

    `axis_at` is when each axis was last measured. `regular_axes` are those in the first reading, or in two or more.
    `peaks_at` is the time of a reading at each of the `peaks`.
    """

    readings: int
    at: int
    axes: Axes
    known: Axes
    movement: float
    step: float
    predicted: float | None
    peaks: Peaks
    level: Level
    worst_level: Level
    why: str
    rate_per_day: float | None
    ceased_since: int | None
    axis_at: Sequence[int | None] = (None, None, None)
    regular_axes: Sequence[bool] = (False, False, False)
    peaks_at: Sequence[int] | None = None


def listed(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def as_array(values: Sequence[float | None] | Sequence[Axes]) -> Floats:
    return np.array(values, dtype=np.float64)


def levels_today(
    judged: Judged, triggers: Triggers, seen: Sequence[ReleasedPeaks], fresh: NDArray[np.bool_]
) -> NDArray[np.int8]:
    """The level that each reading calls for now: by today's triggers, leaving out what has been released.

    A `fresh` reading has been seen by no one, however old it is. The latest movement always counts, because it is
    where the building stands.
    """
    movement_seen = np.zeros(len(judged.at), np.bool_)
    step_seen = movement_seen.copy()
    excess_seen = movement_seen.copy()
    for release in seen:
        was_stored = (judged.at <= release.until) & ~fresh
        peak_movement, peak_step, peak_excess = release.peaks
        movement_seen |= was_stored & (judged.movement <= peak_movement)
        step_seen |= was_stored & (judged.step <= peak_step)
        excess_seen |= was_stored & (judged.excess <= peak_excess)
    week_seen = movement_seen & step_seen
    movement_seen[-1] = False
    excess_seen[-1] = False
    unseen = Figures(
        movement=np.where(movement_seen, np.nan, judged.movement),
        step=np.where(step_seen, np.nan, judged.step),
        excess=np.where(excess_seen, np.nan, judged.excess),
        known=np.where(movement_seen[:, None], np.nan, judged.known),
        change=np.where(step_seen[:, None], np.nan, judged.change),
        week=np.where(week_seen[:, None], np.nan, judged.week),
    )
    return levels(unseen, triggers)


def keep_recent(earlier: Floats, judged: Judged) -> Floats:
    """The readings that the trend rests on, cut to the highest and lowest of each half day and the last four."""
    first = recent(judged.at)
    added = np.column_stack([column[first:] for column in (judged.at, judged.movement, judged.predicted, judged.known)])
    rows = np.vstack([earlier, added])
    rows = rows[recent(rows[:, TIME].astype(np.int64)) :]

    half_day = rows[:, TIME] // (DAY_S // 2)
    by_half_day_then_movement = np.lexsort((rows[:, MOVEMENT], half_day))
    half_day_starts = np.flatnonzero(np.diff(half_day[by_half_day_then_movement], prepend=-np.inf))
    lowest = by_half_day_then_movement[half_day_starts]
    highest = by_half_day_then_movement[half_day_starts - 1]  # Index -1 is the end of the last half day.
    last_four = np.arange(len(rows))[-4:]
    kept: Floats = rows[np.unique(np.concatenate([lowest, highest, last_four]))]
    return kept


def advance(
    before: Standing | None, judged: Judged, level: Level, latest: Floats, triggers: Triggers, unit: str
) -> Standing:
    """The standing after `judged`, which follows on from `before`. `latest` comes from `keep_recent`."""
    readings = len(judged.at) + (before.readings if before else 0)
    peaks, peaks_at, worst_level = _worst(before, judged)
    accuracy = 10.0 ** (1 - triggers.decimals)
    heading = trend(latest[:, TIME].astype(np.int64), latest[:, MOVEMENT], latest[:, AXES], tolerance=accuracy)
    movement = float(judged.movement[-1])
    step = float(judged.step[-1])
    axis_at, regular_axes = _axes_read(before, judged)
    return Standing(
        readings=readings,
        at=int(judged.at[-1]),
        axes=listed(rounded(judged.moved[-1], judged.decimals)),
        known=listed(judged.known[-1]),
        movement=movement,
        step=step,
        predicted=listed(judged.predicted[-1:])[0],
        peaks=peaks,
        level=level,
        worst_level=max(worst_level, level),
        why=why(judged, -1, triggers, unit) if level else "",
        rate_per_day=heading.rate_per_day,
        ceased_since=heading.ceased_since,
        axis_at=axis_at,
        regular_axes=regular_axes,
        peaks_at=peaks_at,
    )


def with_earlier(standing: Standing, judged: Judged, gained: int) -> Standing:
    """The standing after a change among its earlier readings, which `judged` covers and which removed no peak."""
    peaks, peaks_at, worst_level = _worst(standing, judged)
    return replace(
        standing, readings=standing.readings + gained, peaks=peaks, peaks_at=peaks_at, worst_level=worst_level
    )


def _worst(before: Standing | None, judged: Judged) -> tuple[Peaks, Sequence[int] | None, Level]:
    """The peaks, their times and the worst level, over a standing and some more readings."""
    figures = zero_if_nan(np.array([judged.movement, judged.step, judged.excess]))
    peaks = figures.max(axis=1)
    peaks_at = judged.at[figures.argmax(axis=1)].tolist()
    worst_level = Level(judged.level.max())
    if before:
        if before.peaks_at:
            peaks_at = np.where(peaks > before.peaks, peaks_at, before.peaks_at).tolist()
        else:  # An older standing did not keep them.
            peaks_at = None
        peaks = np.maximum(peaks, before.peaks)
        worst_level = max(worst_level, before.worst_level)
    return (float(peaks[0]), float(peaks[1]), float(peaks[2])), peaks_at, worst_level


def _axes_read(before: Standing | None, judged: Judged) -> tuple[list[int | None], list[bool]]:
    axis_at: list[int | None] = [None, None, None]
    regular = (~np.isnan(judged.moved[0])).tolist()
    if before:
        axis_at = list(before.axis_at)
        regular = list(before.regular_axes)
    for axis in range(3):
        times = judged.at[~np.isnan(judged.moved[:, axis])]
        if times.size:
            regular[axis] = regular[axis] or times.size > 1 or axis_at[axis] is not None
            axis_at[axis] = int(times[-1])
    return axis_at, regular
