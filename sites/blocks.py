"""The reasons that refuse every dig on a site. The permit and the verdict are both made from them, so they agree."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sequencing.holds import HoldPoint
from sequencing.model import Rule, Waiver
from sequencing.permit import Reason
from sites.records.alerts import Alert
from sites.records.base import moment
from sites.site import Site
from sites.status import PointStatus, Status
from sites.wording import some_of
from sites.works.cubes import cube_sets
from sites.works.held_bays import hold_reason

_AWAITS_SURVEY = "No new digs until the survey is in"


@dataclass(frozen=True, kw_only=True)
class Block(Reason):
    """`headline` is the verdict where this is the first block."""

    headline: str


def blocks(status: Status) -> list[Block]:
    """Every reason that refuses all digs now, whether or not it is waived."""
    return [*_stop_work(status), *_queries(status), *paperwork_blocks(status), *_cubes(status), *survey_blocks(status)]


def waivers_of(site: Site, rule: Rule) -> list[Waiver]:
    """The waivers of a rule that are in force today."""
    today = site.file.day_of(site.now)
    waivers = (table.waiver() for table in site.file.waivers if table.rule is rule)
    return [waiver for waiver in waivers if waiver.until is None or today <= waiver.until]


def whole_job_waiver(site: Site, rule: Rule) -> Waiver | None:
    return next((waiver for waiver in waivers_of(site, rule) if not waiver.walls and not waiver.bays), None)


def alert_summary(alert: Alert) -> str:
    """The worst point first, with its building and figures."""
    worst, *others = alert.points
    where = f"{worst.building}, point {worst.label}" if worst.building else f"Point {worst.label}"
    also = f" Also {alert.level}: {some_of(point.label for point in others)}." if others else ""
    return f"{where}: {worst.why}.{also}"


def _stop_work(status: Status) -> Iterator[Block]:
    for alert in status.red_alerts:
        stopped = f"Work is stopped by red alert {alert.number} until the engineer releases it."
        yield Block(Rule.STOP_WORK, f"{stopped} {alert_summary(alert)}", headline="Work is stopped")


def _queries(status: Status) -> Iterator[Block]:
    for query in status.queries:
        yield Block(
            Rule.QUERY, f"Query {query.number}: {query.message}", headline="No new digs until a query is answered"
        )


def paperwork_blocks(status: Status) -> Iterator[Block]:
    """A dig needs an approved plan, and each hold point that holds every dig signed off and cured."""
    if not status.works.approved:
        message = "The engineer has not approved a plan for these bays."
        yield Block(Rule.HOLD_POINT, message, headline="No digs until a plan is approved")
    for hold in status.site.file.hold_list:
        if not hold.all_digs:
            continue
        reason = hold_reason(status.works, hold)
        if not reason:
            continue
        if reason.until:
            headline = "No digs until a curing time has passed"
        elif hold.id == HoldPoint.BASELINE:
            headline = "No digs until the baseline is signed off"
        else:
            headline = "No digs until a hold point is signed off"
        yield Block(Rule.HOLD_POINT, reason.message, until=reason.until, headline=headline)


def _cubes(status: Status) -> Iterator[Block]:
    for cubes in cube_sets(status.site):
        if cubes.blocks_digging:
            yield Block(Rule.CUBE, cubes.summary, headline="No new digs: a cube has failed")


def is_unmonitored(status: Status) -> bool:
    """The site file says so, and no point is in use. One that is read all the same is watched like any other."""
    return not status.site.file.surveys.monitored and all(point.retired for point in status.points)


def survey_blocks(status: Status) -> list[Block]:
    """A dig needs a fresh, whole survey of something other than the control. Only the first reason is given."""
    if is_unmonitored(status):
        return []
    headline, message = _survey_lacking(status) or ("", "")
    if not message:
        return []
    return [Block(Rule.SURVEY_OVERDUE, message, headline=headline)]


def _survey_lacking(status: Status) -> tuple[str, str] | None:
    if status.points and all(point.retired for point in status.points):
        return "No point is being watched", "Every point is retired. Reinstate or add one before any dig."
    if not status.has_readings:
        return "No readings yet", "There are no readings. Upload the baseline survey."
    if status.owed or status.unread:
        return _AWAITS_SURVEY, _what_is_owed(status)
    if not status.watching:
        return "No point is being watched", (
            "Only control points, or points that are excused, are left, and they do not show how the buildings stand. "
            "Reinstate, add or read a point before any dig."
        )
    lapse = _survey_lapse(status)
    if lapse:
        return "Surveys are not being taken", lapse
    return None


def _labels(points: Iterable[PointStatus]) -> str:
    names = []
    for status in points:
        missed = " and ".join(status.missed_axes)
        names.append(f"{status.point.label} ({missed})" if missed else status.point.label)
    return some_of(names)


def _what_is_owed(status: Status) -> str:
    read = [point for point in status.owed if point.standing]
    groups = {
        "Not surveyed since the red": [point for point in read if point.due.after_red],
        "Survey overdue": [point for point in status.overdue if not (point.standing and point.due.after_red)],
        "Survey due": [point for point in read if not point.due.after_red and not point.due.overdue],
        "No reading yet": [point for point in status.unread if not point.due.overdue],
    }
    owed = " ".join(f"{what}: {_labels(points)}." for what, points in groups.items() if points)
    if may_be_excused(status):
        return f"{owed} Upload new readings, or have the engineer excuse a point that cannot be read."
    return f"{owed} Upload new readings."


def may_be_excused(status: Status) -> list[PointStatus]:
    """The points that are missing from a survey in which others were read."""
    if all(point.due.owed for point in status.watching):
        return []
    return [point for point in status.points if not point.point.pair and (point.due.owed or point in status.unread)]


def _survey_lapse(status: Status) -> str | None:
    """Nothing falls due in a pause or after the agreed end, so old readings would otherwise pass for a green."""
    site, asked = status.site, status.site.file.surveys
    today = site.file.day_of(site.now)
    judged = (point for point in status.points if point.point.triggers.is_judged)
    in_use = (point.point for point in judged if not point.retired and not point.due.excused)
    oldest = moment(min(point.last_whole_reading for point in in_use if point.last_whole_reading))
    if oldest >= site.midnight(today):
        return None
    since = f"Some points were last read on {site.show(oldest)}. Survey them before any dig."
    if asked.end and today > asked.end:
        return f"Monitoring ended on {asked.end:%d/%m/%Y}, as agreed. {since}"
    for pause in asked.pauses:
        if pause.first <= today <= pause.last:
            return f"Surveys are paused until {pause.last:%d/%m/%Y}, as planned. {since}"
    return None
