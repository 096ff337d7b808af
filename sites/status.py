"""Where a site stands: whether work may go on, and each point's level, movement and next survey."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from monitoring.standing import as_array
from monitoring.survey import DAY_S
from monitoring.trend import days_to
from monitoring.triggers import Level, crack_category, part_size
from sites.errors import NotFound
from sites.judging.raise_alerts import open_alerts
from sites.points.due import Due, survey_times
from sites.points.facing import AgainstWall, against_wall
from sites.points.monitored import MonitoredPoint, in_use, monitored_points, retired_ids
from sites.points.survey_grid import SurveyGrid
from sites.queries.store import open_queries
from sites.records.alerts import Alert
from sites.records.base import seconds
from sites.site import Site
from sites.wording import natural
from sites.works.state import Works


class PointStatus:
    def __init__(
        self, site: Site, point: MonitoredPoint, due: Due, alert: Alert | None, retired: bool, queried: bool
    ) -> None:
        self.site, self.point, self.standing, self.due, self.alert = site, point, point.standing, due, alert
        self.level = point.standing.level if point.standing else None
        self.retired, self.queried = retired, queried

    @property
    def past_original(self) -> bool:
        """Whether it has ever been past a red trigger that has since been eased."""
        if not self.standing or not self.point.eased:
            return False
        original = self.point.original_triggers
        if original.limits:
            return bool(original.limits.past(np.array([self.standing.movement]), Level.RED)[0] >= 0)
        peak_movement, _, peak_excess = self.standing.peaks
        now = np.nan_to_num(as_array([self.standing.known]))
        in_part = any(part.red and part_size(now, part, original)[0] >= part.red for part in original.parts)
        return peak_movement >= original.red or peak_excess >= (original.over_predicted or np.inf) or in_part

    @property
    def caveat(self) -> str | None:
        """Why a green would not be earned, in a word."""
        if self.point.why_not_judged:
            return "Not judged"
        if self.due.overdue:
            return "Overdue"
        if self.due.excused:
            return "Excused"
        if self.due.owed:
            return "Due"
        if self.queried:
            return "Queried"
        return None

    @property
    def missed_axes(self) -> list[str]:
        """Such as `level` for a 3D target whose latest survey gave only its plan position."""
        if not self.standing:
            return []
        missed = [axis for axis in self.point.owed_axes if self.standing.axes[axis] is None]
        if self.point.kind_record.is_position:
            return list(dict.fromkeys("level" if axis == 2 else "plan" for axis in missed))
        return [f"axis {axis + 1}" for axis in missed]

    @property
    def axes_mm(self) -> Sequence[float | None]:
        """East, north and up, where the latest reading measured them."""
        if self.standing and self.point.kind_record.is_position:
            return self.standing.axes
        return None, None, None

    @property
    def crack_width_mm(self) -> float | None:
        """Only a gauge read as a width has one: a change of width says nothing of the width itself."""
        width = self.point.workings.last_values[0]
        if not self.standing or not self.point.kind_record.has_width or width is None:
            return None
        first = next((offset[0] for offset in self.point.workings.offsets if offset[0] is not None), width)
        return round(first + (self.standing.known[0] or 0), 2)  # So a replaced gauge does not close the crack.

    @property
    def crack_category(self) -> int | None:
        return None if self.crack_width_mm is None else crack_category(self.crack_width_mm)

    @cached_property
    def against_wall(self) -> AgainstWall | None:
        moved = self.point.moved_on_the_plan
        return against_wall(self.site.file, self.point, *moved) if moved else None

    @property
    def wall_faced(self) -> str | None:
        """The wall that a point measured in plan faces, whichever way the point has moved."""
        east_mm, north_mm, _ = self.axes_mm
        if east_mm is None or north_mm is None:
            return None
        faced = against_wall(self.site.file, self.point, 0, 0)
        return faced.wall if faced else None

    @cached_property
    def warnings(self) -> list[str]:
        if self.retired or not self.point.kind_record.has_baseline:
            return []
        return [warning for warning in (self.trend_warning, self.forecast_warning) if warning]

    @property
    def next_trigger(self) -> tuple[Level, float] | None:
        if not self.standing:
            return None
        triggers = self.point.triggers
        for level, figure in ((Level.AMBER, triggers.amber or 0.0), (Level.RED, triggers.red)):
            if self.standing.movement < figure:
                return level, figure
        return None

    @property
    def trend_warning(self) -> str | None:
        if not self.standing or not self.standing.rate_per_day or self.standing.ceased_since:
            return None
        rate = self.standing.rate_per_day
        triggers, since = self.point.triggers, (seconds(self.site.now) - self.standing.at) / DAY_S
        for level, figure in ((Level.RED, triggers.red), (Level.AMBER, triggers.amber)):
            if not figure:
                continue
            days = days_to(figure, self.standing.movement, rate)
            if days is not None and days <= self.site.file.surveys.warn_days:
                left = round(days - since)
                when = f"in about {left} days" if left > 1 else "within a day or so"
                return f"At {rate:.2f} {self.point.unit} a day it reaches {level} ({self.point.figure(figure)}) {when}."
        return None

    @property
    def forecast_warning(self) -> str | None:
        final, triggers = self.point.workings.forecast, self.point.triggers
        if final is None or self.next_trigger is None:
            return None
        level, figure = self.next_trigger
        if final < figure:
            return None
        if final >= triggers.red:
            level, figure = Level.RED, triggers.red
        passes = f"Forecast to finish at {self.point.figure(final)}, past {level} ({self.point.figure(figure)})."
        return f"{passes} {self.point.workings.forecast_basis}"


class Status:
    def __init__(self, site: Site) -> None:
        self.site, self.works = site, Works(site)
        self.alerts, self.queries = open_alerts(site), open_queries(site)

    @property
    def red_alerts(self) -> list[Alert]:
        return [alert for alert in self.alerts if alert.level is Level.RED]

    @property
    def stop_work(self) -> bool:
        return bool(self.red_alerts)

    def _monitored(self) -> list[MonitoredPoint]:
        """A pair that was taken out of the site file is kept while an open alert names it."""
        points = monitored_points(self.site)
        under_alert = {named.point_id for alert in self.alerts for named in alert.points}
        kept = {point.id for point in in_use(points)} | under_alert
        return [point for point in points if point.id in kept]

    @cached_property
    def points(self) -> list[PointStatus]:
        """Points and pairs, in the order of their ids."""
        points = sorted(self._monitored(), key=lambda point: natural(point.label))
        due = survey_times(self.site, self.works, points, self.alerts)
        alerts = {named.point_id: alert for alert in reversed(self.alerts) for named in alert.points}
        retired = retired_ids(points)
        queried = {label for query in self.queries for label in query.points}
        return [
            PointStatus(self.site, p, due[p.id], alerts.get(p.id), p.id in retired, p.label in queried) for p in points
        ]

    @property
    def overdue(self) -> list[PointStatus]:
        return [point for point in self.points if point.due.overdue]

    @property
    def owed(self) -> list[PointStatus]:
        return [point for point in self.points if point.due.owed]

    @property
    def unread(self) -> list[PointStatus]:
        unread = (point for point in self.points if not (point.standing or point.retired or point.due.excused))
        return [status for status in unread if status.point.kind_record.has_baseline]

    @property
    def watching(self) -> list[PointStatus]:
        """The points that show how the buildings stand: read, and neither retired, excused nor control points."""
        in_use = (point for point in self.points if point.standing and not point.retired and not point.due.excused)
        of_movement = (status for status in in_use if status.point.kind_record.has_baseline)
        return [status for status in of_movement if not status.point.is_reference and not status.point.pair]

    @property
    def grid(self) -> SurveyGrid | None:
        """None on a job with no plan, or nothing surveyed in plan."""
        if not (self.site.file.walls or self.site.file.neighbours):
            return None
        return next((status.point.grid for status in self.points if status.axes_mm[0] is not None), None)

    @property
    def grid_note(self) -> str:
        """How the surveyor's grid lies on the plan, if there is anything to say of it."""
        return self.grid.in_words() if self.grid else ""

    @property
    def has_readings(self) -> bool:
        return any(point.standing and not point.retired for point in self.points)

    def of(self, point_id: int) -> PointStatus:
        for status in self.points:
            if status.point.id == point_id:
                return status
        raise NotFound(f"{self.site.name} has no such point. Choose one from its first page.")
