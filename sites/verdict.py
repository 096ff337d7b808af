"""The one line that everyone reads first. Missing data is never green."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sites.records.alerts import Alert
from sites.records.base import moment
from sites.status import PointStatus, Status
from sites.wording import some_of


class Tone(StrEnum):
    RED = "red"
    AMBER = "amber"
    UNKNOWN = "unknown"
    GREEN = "green"


@dataclass(frozen=True)
class Verdict:
    tone: Tone
    headline: str
    reasons: tuple[str, ...]


def _labels(points: Iterable[PointStatus]) -> str:
    return some_of(status.point.label for status in points)


def alert_summary(alert: Alert) -> str:
    """The worst point first, with its building and figures."""
    worst, *others = alert.points
    where = f"{worst.building}, point {worst.label}" if worst.building else f"Point {worst.label}"
    also = f" Also {alert.level}: {some_of(point.label for point in others)}." if others else ""
    return f"{where}: {worst.why}.{also}"


def survey_lapse(status: Status, at: datetime) -> str | None:
    """Nothing falls due in a pause or after the agreed end, so old readings would otherwise pass for a green."""
    site, asked = status.site, status.site.file.surveys
    today = site.file.day_of(at)
    oldest = moment(min(point.standing.at for point in status.points if point.standing and not point.retired))
    if oldest >= site.midnight(today):
        return None
    since = f"Some points were last read on {site.show(oldest)}. Survey them before any dig."
    if asked.end and today > asked.end:
        return f"Monitoring ended on {asked.end:%d/%m/%Y}, as agreed. {since}"
    pause = next((pause for pause in asked.pauses if pause.first <= today <= pause.last), None)
    return f"Surveys are paused until {pause.last:%d/%m/%Y}, as planned. {since}" if pause else None


def verdict(status: Status) -> Verdict:
    reasons = [alert_summary(alert) for alert in status.alerts]
    if status.overdue:
        reasons.append(f"Survey overdue: {_labels(status.overdue)}.")
    if unread := [point for point in status.unread if not point.due.overdue]:
        reasons.append(f"No reading yet: {_labels(unread)}.")
    if status.stop_work:
        return Verdict(Tone.RED, "Work is stopped", tuple(reasons))
    if status.points and all(point.retired for point in status.points):
        return Verdict(Tone.UNKNOWN, "No point is being watched", (*reasons, "Reinstate or add one before any dig."))
    if not status.has_readings:
        return Verdict(Tone.UNKNOWN, "No readings yet", (*reasons, "Baseline readings are needed before any dig."))
    if status.overdue or unread:
        return Verdict(Tone.UNKNOWN, "No new digs until the survey is in", tuple(reasons))
    if lapse := survey_lapse(status, status.site.now):
        return Verdict(Tone.UNKNOWN, "Surveys are not being taken", (*reasons, lapse))
    if status.alerts:
        return Verdict(Tone.AMBER, "Work may continue, with care", tuple(reasons))
    return Verdict(Tone.GREEN, "Work may continue", ("Every point is under its triggers, and no survey is overdue.",))
