"""A point's movements over time, worked out from its readings and corrections, and judged."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import (
    Floats,
    Origins,
    Series,
    Times,
    Window,
    baseline_window,
    differential,
    find_origins,
    merge_same_time,
    movements,
)
from monitoring.trend import thin
from monitoring.triggers import Judged, LevelLimits, Triggers, judge
from sites.points.monitored import MonitoredPoint, in_use, monitored_points
from sites.points.prediction import Prediction, Predictions
from sites.points.readings import NO_READINGS, load_series
from sites.records.base import seconds
from sites.records.readings import Correction, CorrectionKind
from sites.site import Site
from sites.works.state import Works

CLOCK_ERROR_S = 300  # A reading may be timed this far ahead of the clock.
Moved = tuple[Times, Floats]
NOT_MOVED: Moved = (NO_READINGS.at, NO_READINGS.values)


@dataclass(frozen=True)
class Band:
    """The triggers that were in force from one time to another."""

    start: int
    end: int
    triggers: Triggers


@dataclass(frozen=True)
class History:
    point: MonitoredPoint
    judged: Judged
    prediction: Prediction | None

    def rows_to_draw(self, most: int = 1200) -> NDArray[np.intp]:
        return thin(np.column_stack([self.judged.movement, self.judged.axes]), most)

    def bands(self) -> list[Band]:
        """From the first reading to a little past the last, so that a trigger set since then shows too."""
        first, last = int(self.judged.at[0]), int(self.judged.at[-1])
        steps = [(first, self.point.file_triggers)]
        for after, triggers in self.point.timeline:
            if triggers != steps[-1][1]:
                steps.append((min(max(after, steps[-1][0]), last), triggers))
        ends = [start for start, _ in steps[1:]] + [last + max((last - first) // 12, 3600)]
        return [Band(start, end, triggers) for (start, triggers), end in zip(steps, ends, strict=True) if end > start]


class Histories:
    """Works out the histories of a site's points, reading what they share only once."""

    def __init__(self, site: Site) -> None:
        self.site, self.works = site, Works(site)
        self.predictions = Predictions(site, self.works)

    @cached_property
    def points(self) -> Mapping[str, MonitoredPoint]:
        return {point.record.key: point for point in in_use(monitored_points(self.site))}

    def of(self, point: MonitoredPoint) -> History:
        """Every reading from the baseline on, each judged by the triggers in force at its time."""
        prediction = self.predictions.of(point)
        return History(point, self.judged(point, self.moved(point), prediction), prediction)

    def judged(
        self, point: MonitoredPoint, moved: Moved, prediction: Prediction | None, before: Floats | None = None
    ) -> Judged:
        predicted = prediction.at(moved[0]) if prediction else None
        releases = [release.until for release in point.seen]
        if point.has_only_depths:
            return judge(*moved, replace(point.file_triggers, limits=LevelLimits()), before=before)
        return judge(*moved, point.file_triggers, predicted, point.timeline, before, releases)

    def moved(self, point: MonitoredPoint) -> Moved:
        if point.pair:
            first, second = (self.moved(self.points[key]) if key in self.points else NOT_MOVED for key in point.members)
            return differential(first, second)
        series = self.counted(point, load_series(self.site, point.record))
        return self.from_baseline(point, series, self.origins(point, series))

    def counted(self, point: MonitoredPoint, series: Series) -> Series:
        """Without any reading dated before a fixed baseline, which would otherwise take its place."""
        if point.lacks_top:  # A sheet often gives the dip beside the level that was worked out from it.
            return series.rows(~(series.worked_out & np.isin(series.at, series.at[~series.worked_out])))
        if not point.agreed or point.agreed.first_at is None or not point.kind_record.has_baseline:
            return series
        first_at = min([point.agreed.first_at, *(first for first, _ in self.baselines(point)[-1:])])
        if len(series) and series.at[0] < first_at:
            return series.rows(series.at >= first_at)
        return series

    def origins(self, point: MonitoredPoint, series: Series) -> Origins:
        if not point.kind_record.has_baseline:
            top_m = point.standpipe_top_m or 0.0
            return Origins(np.array([np.iinfo(np.int64).min]), np.zeros((1, 3)), np.full((1, 3), -top_m))
        return find_origins(series, self.baselines(point), self.resets(point))

    def from_baseline(
        self, point: MonitoredPoint, series: Series, origins: Origins, last: Floats | None = None
    ) -> Moved:
        """Surveys from before the point's chosen baseline are left out."""
        if point.lacks_top and not series.worked_out.all():  # Depths cannot be set among levels.
            series = series.rows(~series.worked_out)
        at, moved = merge_same_time(series.at, movements(series, origins, last))
        if point.triggers.each_axis and not point.kind_record.has_baseline:
            moved = np.nan_to_num(moved)  # A peak does not last, so an axis that was left out is not carried on.
        window = baseline_window(at, self.baselines(point))
        first = int(np.searchsorted(at, window[0])) if window else 0
        return at[first:], moved[first:]

    def baselines(self, point: MonitoredPoint) -> list[Window]:
        """Each that has been chosen for the point, in order. None runs on past the time at which it was chosen."""
        if not point.kind_record.has_baseline:
            return []
        return [window for point_id, window in self._chosen_baselines if point_id in (None, point.id)]

    def resets(self, point: MonitoredPoint) -> list[int]:
        return self._resets.get(point.id, [])

    @cached_property
    def _chosen_baselines(self) -> list[tuple[int | None, Window]]:
        chosen = []
        for c in self._corrections:
            if c.change is CorrectionKind.BASELINE and c.start and c.end:
                chosen.append((c.point_id, (seconds(c.start), min(seconds(c.end), seconds(c.at) + CLOCK_ERROR_S))))
        return chosen

    @cached_property
    def _resets(self) -> dict[int | None, list[int]]:
        """By point id, in time order, without those that have been undone."""
        latest = {
            (seconds(c.start), c.point_id): c.change
            for c in self._corrections
            if c.change is not CorrectionKind.BASELINE and c.start and c.point_id
        }
        resets: dict[int | None, list[int]] = {}
        for (at, point_id), change in sorted(latest.items()):
            if change is CorrectionKind.RESET:
                resets.setdefault(point_id, []).append(at)
        return resets

    @cached_property
    def _corrections(self) -> list[Correction]:
        return self.site.all(
            Correction,
            Correction.change.in_([CorrectionKind.BASELINE, CorrectionKind.RESET, CorrectionKind.UNDO_RESET]),
        )
