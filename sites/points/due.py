"""When each point is due for survey. It is worked out from the clock when asked, so it needs no scheduler."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from monitoring.schedule import Schedule
from monitoring.triggers import Level
from sites.points.monitored import MonitoredPoint, retired_ids
from sites.records.alerts import Alert
from sites.records.base import moment
from sites.records.queries import Excusal
from sites.site import Site
from sites.works.dig_progress import DigProgress
from sites.works.state import Works

DAY = timedelta(days=1)
_SHIFT_ENDS = {"shift-start-and-end": (0, 1), "shift-start": (0,), "shift-end": (1,), "routine": ()}


@dataclass(frozen=True)
class Due:
    """A survey that is `owed` holds every dig. It is `overdue`, and so chased, once the grace has passed."""

    at: datetime | None = None
    owed: bool = False
    overdue: bool = False
    after_red: bool = False
    excused: Excusal | None = None


def survey_times(site: Site, works: Works, points: Sequence[MonitoredPoint], alerts: Sequence[Alert]) -> dict[int, Due]:
    """By point id. `alerts` are the open ones: their points are due more often."""
    alerted: dict[int, datetime] = {}
    for alert in sorted(alerts, key=lambda alert: alert.at, reverse=True):
        alerted |= {named.point_id: alert.at for named in alert.points}
    retired = retired_ids(points)
    excused = _excused(site, points)
    last_red = _last_released_red(site)
    by_case: dict[tuple[datetime, datetime | None, bool], Due] = {}
    times = {}
    for point in points:
        if point.id in retired or not (point.kind_record.has_baseline or (point.standing and point.triggers.is_judged)):
            times[point.id] = Due()
            continue
        last = moment(point.last_whole_reading) if point.last_whole_reading else point.record.added_at
        case = (last, alerted.get(point.id), point.kind_record.has_baseline)
        if case not in by_case:
            by_case[case] = _due(site, works, *case, last_red)
        times[point.id] = by_case[case]
        if point.id in excused and _is_missed(point, by_case[case]):
            times[point.id] = Due(excused=excused[point.id])
    return times


def _is_missed(point: MonitoredPoint, due: Due) -> bool:
    return due.owed or not point.standing


def _excused(site: Site, points: Sequence[MonitoredPoint]) -> dict[int, Excusal]:
    """The excusals in force. A pair is excused with either of its points."""
    latest = {excusal.point_id: excusal for excusal in site.all(Excusal, Excusal.at <= site.now)}
    excused = {point_id: excusal for point_id, excusal in latest.items() if site.now < excusal.until}
    by_key = {point.record.key: excused[point.id] for point in points if point.id in excused}
    for pair in points:
        for key in by_key.keys() & pair.members:
            excused[pair.id] = by_key[key]
    return excused


def _last_released_red(site: Site) -> tuple[datetime, datetime] | None:
    """The time of the latest reading behind a released red, and of the latest such release."""
    released = site.all(Alert, Alert.level == Level.RED, Alert.released_at <= site.now)
    if not released:
        return None
    read_at = max(point.measured_at for alert in released for point in alert.points)
    return read_at, max(alert.released_at or alert.at for alert in released)


def _due(
    site: Site,
    works: Works,
    last: datetime,
    alert_since: datetime | None,
    of_movement: bool,
    last_red: tuple[datetime, datetime] | None,
) -> Due:
    """Water, vibration and load are owed at the routine gap, and not at each shift or after a red."""
    asked = site.file.surveys
    schedule = Schedule(
        longest_gap=timedelta(days=_routine_days(site, works, last)),
        grace=timedelta(hours=asked.grace_hours),
        alert_gap=timedelta(hours=asked.alert_hours),
        alert_since=alert_since,
        pauses=[(site.midnight(pause.first), site.midnight(pause.last + DAY)) for pause in asked.pauses],
        end=site.midnight(asked.end + DAY) if asked.end else None,
    )
    horizon = max([last + schedule.longest_gap, *(end for _, end in schedule.pauses)])
    if of_movement:
        schedule = replace(schedule, visits=_visits(site, works, last, horizon))
    due = schedule.next_due(last)
    if of_movement and last_red and last <= last_red[0]:
        due = min(due or last_red[1], last_red[1])
        return Due(due, owed=True, overdue=schedule.is_overdue(due, site.now), after_red=True)
    return Due(due, schedule.is_owed(due, site.now), schedule.is_overdue(due, site.now))


def _routine_days(site: Site, works: Works, last: datetime) -> float:
    """The longer gap of the time after the works starts with the first survey that follows them."""
    asked = site.file.surveys
    if asked.after_days is None:
        return asked.routine_days
    finished_at = DigProgress(works).finished_at
    return asked.after_days if finished_at and finished_at <= last else asked.routine_days


def _visits(site: Site, works: Works, since: datetime, until: datetime) -> list[datetime]:
    """The shifts run from the planned start, or the first dig or boring if sooner, until the main dig is over."""
    progress = DigProgress(works)
    starts = [at for at in (works.planned_start, works.first_dig, progress.bored_at) if at]
    if not starts:
        return []
    since = max(since, min(starts))
    if progress.dug_out_at:
        until = min(until, progress.dug_out_at)
    if since >= until:
        return []
    shifts = site.file.work.calendar(site.file.site.timezone).shifts_between(since, until)
    return [shift[end] for shift in shifts for end in _SHIFT_ENDS[site.file.surveys.during_works]]
