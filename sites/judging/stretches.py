"""The stretch of a long history that a late survey or a voided reading bears on, so that the rest is left unread.

Any doubt about whether that is enough gives None, and the point is judged again from its baseline.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monitoring.movement import Floats, Series, Times, merge_same_time, movements
from monitoring.standing import Standing, as_array
from monitoring.survey import DAY_S
from monitoring.track import MOST_RUNS, Track
from monitoring.trend import TREND_DAYS
from monitoring.triggers import Level
from sites.points.history import Histories
from sites.points.monitored import MonitoredPoint
from sites.points.readings import load_series

LONG_HISTORY = 400
LEAST_MARGIN_S = DAY_S // 2
MARGIN_READINGS = 5


@dataclass(frozen=True)
class Change:
    """The times at which a point's readings have just been stored, and just been voided."""

    fresh: Series
    voided: set[int]

    @cached_property
    def times(self) -> list[int]:
        return sorted({*self.fresh.at.tolist(), *self.voided})

    @property
    def may_replace_itself(self) -> bool:
        """Whether one file of an import may have replaced another's reading, which was then never counted."""
        return bool(self.voided) and bool((np.diff(self.fresh.at) == 0).any())


@dataclass(frozen=True)
class Stretch:
    """Movements in time order. The first is not judged again: it gives the rest their first step.

    One that `is_latest` runs to the end, and holds all that the trend and the track rest on. Any other ends before
    those begin. `gained` is the change in the point's count of readings.
    """

    at: Times
    moved: Floats
    last_values: Floats
    is_latest: bool
    gained: int


def stretch_around(
    histories: Histories, point: MonitoredPoint, change: Change, told_at: Sequence[int]
) -> Stretch | None:
    """`told_at` are the times of the point's readings that open alerts name."""
    standing, track = point.standing, Track.from_bytes(point.record.track)
    if not standing or not _is_plain(point, standing) or not _has_no_news(point, standing, told_at):
        return None
    if len(track.runs) < MOST_RUNS or change.fresh.worked_out.any() or change.may_replace_itself:
        return None
    first, last = change.times[0], change.times[-1]
    baseline_end = _baseline_end(histories, point)
    if first <= baseline_end:
        return None
    margin_s = max(LEAST_MARGIN_S, MARGIN_READINGS * track.mean_gap_s)
    latest_from = min(standing.at - TREND_DAYS * DAY_S, track.first_at)
    is_latest = last + margin_s >= latest_from
    if is_latest:
        load_from = max(min(first, latest_from) - margin_s, baseline_end)
        series = load_series(histories.site, point.record, load_from)
    else:
        series = load_series(histories.site, point.record, max(first - margin_s, baseline_end), last + margin_s)
    earlier, later = series.at[series.at < first], series.at[series.at > last]
    if not earlier.size or not (later.size or is_latest):
        return None
    before_at = int(earlier[-1])
    after_at = last
    if later.size:  # The next reading's step changes too.
        after_at = int(later[0])
    if any(before_at < at <= after_at for at in (*histories.resets(point), *told_at)):
        return None
    if _has_a_peak(standing, first, after_at):
        return None
    if not is_latest:
        series = series.rows((series.at >= before_at) & (series.at <= after_at))

    at, moved = merge_same_time(series.at, movements(series, point.workings.origins))
    measured_axes = ~np.isnan(as_array(standing.known))
    has_every_axis = (~np.isnan(moved) == measured_axes).all()
    has_a_new_axis = not np.isnan(series.values[:, ~measured_axes]).all()
    if not has_every_axis or has_a_new_axis or (is_latest and not _holds_the_latest(at, moved)):
        return None
    return Stretch(at, moved, series.last_measured(np.full(3, np.nan)), is_latest, _gained(change, series))


def _is_plain(point: MonitoredPoint, standing: Standing) -> bool:
    """A long history of measured values, under the site file's triggers."""
    if standing.readings < LONG_HISTORY or point.changes or point.file_triggers.has_rate:
        return False
    return point.kind_record.has_baseline and not point.workings.has_worked_out


def _has_no_news(point: MonitoredPoint, standing: Standing, told_at: Sequence[int]) -> bool:
    """The history has always been green. Or it is amber, has been told, and stays amber while its peaks stand."""
    if standing.worst_level is not Level.AMBER:
        return standing.worst_level is Level.GREEN
    peak_movement, peak_step, _ = standing.peaks
    amber, amber_step = point.triggers.amber or math.inf, point.triggers.amber_step or math.inf
    return bool(told_at) and (peak_movement >= amber or peak_step >= amber_step)


def _baseline_end(histories: Histories, point: MonitoredPoint) -> int:
    """Every reading from this time on is judged, and none after it is part of a chosen baseline."""
    ends = [last for _, last in histories.baselines(point)]
    if point.agreed and point.agreed.first_at:
        ends.append(point.agreed.first_at)
    return max(ends, default=0)


def _has_a_peak(standing: Standing, first: int, last: int) -> bool:
    """Whether a peak may have been in this period. The next highest is not known."""
    if not standing.peaks_at:
        return True
    return any(peak and first <= at <= last for peak, at in zip(standing.peaks, standing.peaks_at, strict=True))


def _holds_the_latest(at: Times, moved: Floats) -> bool:
    """Whether these movements reach back past both the trend's week and the start of a full track."""
    if at[0] >= at[-1] - TREND_DAYS * DAY_S:
        return False
    return bool(Track.from_bytes(None).followed_by(at[1:], moved[1:]).first_at > at[1])


def _gained(change: Change, now: Series) -> int:
    """The times that have a reading now, less those that had one before the change."""
    times = np.array(change.times)
    rows_now, rows_added = _rows_at(now, times), _rows_at(change.fresh, times)
    read_before = change.voided.union(times[rows_now > rows_added].tolist())
    return int(np.count_nonzero(rows_now)) - len(read_before)


def _rows_at(series: Series, times: Times) -> Times:
    return np.searchsorted(series.at, times, side="right") - np.searchsorted(series.at, times)
