"""What a monitoring report says: its verdict, its points by building, and what happened in its period."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from monitoring.triggers import Level
from sites.blocks import alert_summary
from sites.judging.raise_alerts import red_alerts
from sites.papers.period import Period
from sites.papers.period_end import Course, StatusThen
from sites.records.alerts import Alert
from sites.site import Site
from sites.status import PointStatus
from sites.verdict import Tone, Verdict, verdict
from sites.wording import natural, some_of
from sites.worst_first import Concern, concern

NO_BUILDING = "Points with no building named"
TONE_WORDS = {Tone.RED: "RED", Tone.AMBER: "AMBER", Tone.UNKNOWN: "INCOMPLETE", Tone.GREEN: "GREEN"}


@dataclass(frozen=True)
class Line:
    """One point in a report."""

    status: PointStatus
    course: Course

    @property
    def level(self) -> tuple[Tone, str]:
        """An old green is not a green, and nor is one under an alert that no one has released."""
        status = self.status
        if status.alert and status.alert.level > (status.level or Level.GREEN):
            return Tone(str(status.alert.level)), f"{status.alert.level} alert".capitalize()
        if status.level:
            return Tone(str(status.level)), str(status.level).capitalize()
        if status.retired:
            return Tone.UNKNOWN, "Retired"
        if status.past_original:
            return Tone.AMBER, "Past original"
        if status.standing and status.point.why_not_judged:
            return Tone.UNKNOWN, "Not judged"
        if status.caveat:
            return Tone.UNKNOWN, status.caveat
        return (Tone.UNKNOWN, "Not read") if self.course.peak is None else (Tone.GREEN, "Green")

    @property
    def concern(self) -> tuple[int, int, Concern]:
        """Larger is worse. Among points that stand at one level, one that was worse in the period comes first."""
        at_the_end = concern(self.status)
        return at_the_end.level, max(self.course.worst_level, at_the_end.level), at_the_end


class Report:
    def __init__(self, site: Site, period: Period) -> None:
        self.site, self.period, self.status = site, period, StatusThen(site, period)
        self.works = self.status.works
        lines = [Line(status, self.status.courses[status.point.id]) for status in self.status.points]
        self.lines = sorted(lines, key=lambda line: line.concern, reverse=True)
        self.readings = sum(line.course.readings_in_period for line in self.lines if not line.status.point.pair)

    @cached_property
    def buildings(self) -> dict[str, list[Line]]:
        """The building of most concern first."""
        grouped: dict[str, list[Line]] = {}
        for line in self.lines:
            grouped.setdefault(line.status.point.building or NO_BUILDING, []).append(line)
        by_name = sorted(grouped.items(), key=lambda item: natural(item[0]))
        return dict(sorted(by_name, key=lambda item: max(line.concern for line in item[1]), reverse=True))

    @cached_property
    def alerts(self) -> list[Alert]:
        """Those open at any time in the period, and those raised afterwards on a reading from before its end."""
        period = self.period
        return [
            alert
            for alert in self.site.all(Alert)
            if period.overlaps(min(alert.at, *(point.first_at for point in alert.points)), alert.released_at)
        ]

    @cached_property
    def verdict(self) -> Verdict:
        first_dig = self.works.first_dig
        has_begun = first_dig is not None and first_dig <= self.period.end
        then = verdict(self.status, with_paperwork=has_begun)
        then = replace(then, headline=verdict(self.status).headline)  # Before the works, the colour is the readings'.
        tone, headline = self._graver(then) or (then.tone, then.headline)
        reasons = then.reasons if then.tone is not Tone.GREEN or tone is Tone.GREEN else ()
        if tone is Tone.GREEN and self._released(Level.RED):
            headline += ", after a stop in this period"
        return Verdict(tone, headline, (*reasons, *self._unalerted(), *self._history()))

    @property
    def since_then(self) -> str | None:
        """No one should take comfort from last week's green while the work is stopped today."""
        later = [alert for alert in red_alerts(self.site) if alert.at > self.period.end]
        if not later:
            return None
        return f"Red alert {later[0].number} was raised on {self.site.show(later[0].at)}. {alert_summary(later[0])}"

    def _graver(self, then: Verdict) -> tuple[Tone, str] | None:
        """The readings can show more than was known on the day: a survey may have been sent in late."""
        levels = [alert.level for alert in self._late] + [line.status.level or Level.GREEN for line in self._in_use]
        worst = max(levels, default=Level.GREEN)
        if worst is Level.RED and then.tone is not Tone.RED:
            return Tone.RED, "A red trigger had been reached"
        if then.tone in (Tone.GREEN, Tone.AMBER) and not self.readings:
            return Tone.UNKNOWN, "No readings in this period"
        if worst is Level.AMBER and then.tone is Tone.GREEN:
            return Tone.AMBER, "An amber trigger had been reached"
        return None

    @property
    def _in_use(self) -> list[Line]:
        return [line for line in self.lines if not line.status.retired]

    @property
    def _late(self) -> list[Alert]:
        return [alert for alert in self.alerts if alert.at > self.period.end]

    def _released(self, level: Level) -> Sequence[Alert]:
        return [alert for alert in self.alerts if alert.level is level and self.period.holds(alert.released_at)]

    def _unalerted(self) -> Iterator[str]:
        named = {point.point_id for alert in (*self._late, *self.status.alerts) for point in alert.points}
        for alert in self._late:
            yield f"{alert_summary(alert)} Alert {alert.number} was raised afterwards, on {self.site.show(alert.at)}."
        for level in (Level.RED, Level.AMBER):
            points = [line.status.point for line in self._in_use if line.status.level is level]
            labels = [point.label for point in points if point.id not in named]
            if labels:
                yield f"At {level}, with no alert open at the time: {some_of(labels)}."

    def _history(self) -> Iterator[str]:
        show = self.site.show
        for alert in self._released(Level.RED):
            stopped = f"from {show(alert.at)} to {show(alert.released_at or alert.at)}"
            yield f"Work was stopped by red alert {alert.number} {stopped}."
        ambers = self._released(Level.AMBER)
        if ambers:
            yield f"Amber alerts reviewed and closed in this period: {some_of(str(a.number) for a in ambers)}."
        waiting = (line.status for line in self._in_use if line.course.peak is None)
        labels = [status.point.label for status in waiting if status.standing and not status.due.overdue]
        if labels:
            yield f"Not read in this period, and not yet overdue: {some_of(labels)}."
