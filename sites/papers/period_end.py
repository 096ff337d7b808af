"""A site's points and alerts as they stood at the end of a period, worked out from the record as it is now."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from monitoring.movement import rounded
from monitoring.standing import RECENT_COLUMNS, Axes, advance, keep_recent, levels_today, listed
from monitoring.triggers import Judged, Level
from sites.papers.period import Period
from sites.past_status import PastStatus
from sites.points.chart_panels import only_rows, thinned
from sites.points.history import Histories, History
from sites.points.monitored import MonitoredPoint, stored_form
from sites.points.peak import peak_of
from sites.records.base import seconds
from sites.site import Site
from sites.surveys.visits import Sampled, sampled

ROWS_TO_DRAW = 600


@dataclass(frozen=True)
class Course:
    """One point up to the end of a period. `history` is thinned for a chart; `peak` is None if it went unread."""

    history: History
    for_visits: Sampled
    since_last: Axes | None = None
    peak: float | None = None
    worst_level: Level = Level.GREEN
    readings_in_period: int = 0


class StatusThen(PastStatus):
    """With each point worked out again from its readings up to the end of the period."""

    def __init__(self, today: Site, period: Period) -> None:
        super().__init__(today, period.end)
        self.histories = Histories(today)
        self.courses = {course.history.point.id: course for course in self._courses(period)}

    def _monitored(self) -> list[MonitoredPoint]:
        return [course.history.point for course in self.courses.values()]

    def _courses(self, period: Period) -> Iterator[Course]:
        for point in self.histories.points.values():
            history = self.histories.of(point)
            history = only_rows(history, np.flatnonzero(history.judged.at <= seconds(period.end)))
            if history.judged.at.size or point.record.added_at <= period.end:
                yield _course(replace(history, point=self._point_then(point, history.judged)), period)

    def _point_then(self, point: MonitoredPoint, judged: Judged) -> MonitoredPoint:
        record = self.record_then(point)
        changes = [change for change in point.changes if change.at <= self.site.now]
        if judged.at.size:
            then = MonitoredPoint(self.site, record, changes)
            level = Level(levels_today(judged, then.triggers, then.seen, np.zeros(judged.at.size, np.bool_))[-1])
            recent = keep_recent(np.empty((0, RECENT_COLUMNS)), judged)
            record.standing = stored_form(
                advance(None, judged, level, recent, then.triggers, then.unit), point.workings
            )
        return MonitoredPoint(self.site, record, changes)


def _course(history: History, period: Period) -> Course:
    judged = history.judged
    to_draw, for_visits = thinned(history, ROWS_TO_DRAW), sampled(history)
    inside = judged.at >= seconds(period.start)
    if not inside.any():
        return Course(to_draw, for_visits)
    peak = peak_of(judged.movement[inside], history.point.triggers)
    worst = Level(judged.level[inside].max())
    return Course(to_draw, for_visits, _since_last(history), peak, worst, int(inside.sum()))


def _since_last(history: History) -> Axes | None:
    """On each axis that the latest reading measured. A first reading has nothing before it."""
    judged = history.judged
    if judged.at.size < 2:
        return None
    change = np.where(np.isnan(judged.axes[-1]), np.nan, judged.known[-1] - judged.known[-2])
    return listed(rounded(change, history.point.triggers.decimals))
