"""The figures that follow by arithmetic from a table's readings, to compare with the columns that were not read."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.finish.point_series import Floats, PointSeries
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.shared.time_cells import DAY_FIRST, MONTH_FIRST, NONE, SECONDS
from monitoring.readers.values.role_records import SETTLEMENT, STEP
from monitoring.survey import DAY_S, Measure

_MEASURED = (Measure.POSITION, Measure.CRACK, Measure.TILT)


@dataclass(frozen=True)
class GroupReadings:
    """What one column group read, with an entry for every row, and NaN where a row gave nothing."""

    columns: list[int]
    points: NDArray[np.int32]
    stamps: NDArray[np.int32]
    measures: dict[int, Floats]

    @classmethod
    def joined(cls, parts: list["GroupReadings"]) -> "GroupReadings":
        measures = {
            measure: np.concatenate([part.values(measure) for part in parts])
            for measure in {measure for part in parts for measure in part.measures}
        }
        points, stamps = np.concatenate([p.points for p in parts]), np.concatenate([p.stamps for p in parts])
        return cls(parts[0].columns, points, stamps, measures)

    def values(self, measure: int) -> Floats:
        if measure in self.measures:
            return self.measures[measure]
        return np.full((len(self.points), 3), np.nan)


@dataclass(frozen=True)
class Worked:
    """One measure's figures, each by group, row and axis."""

    measure: int
    values: Floats
    before: Floats  # The point's reading before, in the file or else on the site.
    origins: list[Floats]  # Its first in the file, and its baseline on the site.
    days_since_before: Floats  # NaN where the file has no reading before.
    days_since_first: Floats

    @cached_property
    def resolution(self) -> float:
        """The place to which the values are written, in millimetres."""
        figures = self.values[~np.isnan(self.values)][:2000]
        for step in (1.0, 0.1):
            if np.allclose(figures / step, np.rint(figures / step), rtol=0, atol=1e-4):
                return step
        return 0.01

    def totals(self, group: int) -> list[Floats]:
        moved = [self.values[group] - origin[group] for origin in self.origins]
        if self.measure in _MEASURED:
            return moved
        return [self.values[group], *moved]

    def step(self, group: int) -> Floats:
        return np.asarray(self.values[group] - self.before[group])

    def daily_rates(self, group: int) -> list[Floats]:
        """Since the reading before, and since the first."""
        spans = [(self.step(group), self.days_since_before[group])]
        spans += [(total, self.days_since_first[group]) for total in self.totals(group)]
        return [moved / np.where(days > 0, days, np.nan) for moved, days in spans]


class DerivedFigures:
    def __init__(self, groups: list[GroupReadings], ledger: Ledger) -> None:
        self.groups = groups
        self.ledger = ledger
        self.measures = sorted({measure for group in groups for measure in group.measures})

    @cached_property
    def worked(self) -> list[Worked]:
        points = np.maximum(np.concatenate([group.points for group in self.groups]), 0)
        times = self._times(np.concatenate([group.stamps for group in self.groups]))
        series = PointSeries(points, times)
        last_values, last_movements = self.ledger.last_values()[points], self.ledger.last_movements()[points]
        shape = (len(self.groups), -1, 3)
        found = []
        for measure in self.measures:
            values = np.concatenate([group.values(measure) for group in self.groups])
            before, origins = series.before(values), [series.first(values)]
            if measure in _MEASURED:
                before = np.where(np.isnan(before), last_values, before)
                origins.append(last_values - last_movements)
            elif measure >= STEP:
                origins = [values - series.running_total(values)]
            else:
                before = np.where(np.isnan(before), last_movements, before)
            shaped = [origin.reshape(shape) for origin in origins]
            days = np.where(np.isnan(values), np.nan, times[:, None] / DAY_S)
            spans = [(days - earlier).reshape(shape) for earlier in (series.before(days), series.first(days))]
            found.append(Worked(measure, values.reshape(shape), before.reshape(shape), shaped, *spans))
        return found

    def _times(self, stamps: NDArray[np.int32]) -> NDArray[np.int64]:
        """Good enough to put the rows in order, before the file's date order and time zone are settled."""
        fields = self.ledger.stamps.table()[np.maximum(stamps, 0)].astype(np.int64)
        days = fields[:, DAY_FIRST]
        if (days == NONE).any() or self.ledger.options.date_order == "month":
            days = fields[:, MONTH_FIRST]
        return np.asarray(days * DAY_S + np.maximum(fields[:, SECONDS], 0))

    def days(self, group: int) -> NDArray[np.int64]:
        return self._times(self.groups[group].stamps) // DAY_S

    @cached_property
    def shortest_interval_days(self) -> float:
        """Between two readings of a point. A day, if the file does not show it."""
        intervals = np.concatenate([worked.days_since_before.ravel() for worked in self.worked] or [np.empty(0)])
        intervals = intervals[intervals > 0]
        if not len(intervals):
            return 1.0
        return float(intervals.min())

    def groups_near(self, column: int) -> list[int]:
        """The groups that a column is likely to be about: those beside it, and the first and the last two."""
        count = len(self.groups)
        beside = sum(min(group.columns) < column for group in self.groups)
        return sorted({0, count - 2, count - 1, beside - 2, beside - 1, beside}.intersection(range(count)))

    def has_axis(self, axis: int) -> bool:
        """Whether the table gives positions or movements on an axis."""
        of_targets = [m for m in self.measures if m % STEP in (Measure.POSITION, Measure.MOVEMENT, SETTLEMENT)]
        return any(not np.isnan(group.values(m)[:, axis]).all() for group in self.groups for m in of_targets)

    def levels(self, column: int) -> Iterator[Floats]:
        """Each column of levels or coordinates near a column, in millimetres."""
        for group in self.groups_near(column):
            yield from _axes(self.groups[group].values(Measure.POSITION))

    @cached_property
    def movements(self) -> Floats:
        """By point, the most that it has moved in all or between two readings."""
        most = np.zeros(len(self.ledger.points.ids) + 1)
        for worked in self.worked:
            for number, group in enumerate(self.groups):
                is_a_point = group.points >= 0
                for moved in (*worked.totals(number), worked.step(number)):
                    np.fmax.at(most, group.points[is_a_point], size(moved)[is_a_point])
        return most

    @property
    def largest_movement(self) -> float:
        return float(self.movements.max())


def _axes(values: Floats) -> list[Floats]:
    return [axis for axis in values.T if not np.isnan(axis).all()]


def size(values: Floats) -> Floats:
    """The length of each row's axes together."""
    return np.where(np.isnan(values).all(axis=1), np.nan, np.sqrt(np.nansum(values**2, axis=1)))


def axes_and_sizes(values: Floats) -> list[Floats]:
    """Each axis alone, the size in plan, and the size in all."""
    axes = _axes(values)
    if len(axes) < 2:
        return axes
    return [*axes, size(values[:, :2]), size(values)]
