"""What the list of sites says beside a verdict: the point nearest to red, the last survey, and what is waiting."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from monitoring.triggers import Level
from sites.people.roles import Right
from sites.points.chart_panels import share_of_red
from sites.points.monitored import MonitoredPoint
from sites.records.base import moment
from sites.site import Site
from sites.status import PointStatus, Status
from sites.wording import count


class Largest(NamedTuple):
    """The movement that is the largest share of its red trigger."""

    point_id: int
    label: str
    percent_of_red: int
    movement: str
    is_eased: bool
    trend: str


class Waiting(NamedTuple):
    """Something for whoever holds a right. `number` is an alert's, where the page is one."""

    right: Right
    words: str
    endpoint: str
    number: int | None = None


def largest_movement(status: Status) -> Largest | None:
    """Control points and retired ones say nothing of the buildings."""
    points = [each.point for each in status.points if not each.retired and not each.point.is_reference]
    shares = []
    for point in points:
        share = share_of_red(point)
        if share is not None:
            shares.append((share, point))
    if not shares:
        return None
    share, point = max(shares, key=lambda each: each[0])
    assert point.standing
    percent = math.floor(round(100 * share, 6))  # Down, so that 100% is always a red.
    return Largest(
        point.id, point.label, percent, point.figure(point.standing.movement), bool(point.eased), _trend(point)
    )


def nearest_water(status: Status) -> str:
    """The standpipe that is nearest to red. A level has no zero to take a share from, so this gives the distance."""
    margins = []
    for each in status.points:
        limits = each.point.triggers.limits
        if limits and limits.sides(Level.RED) and each.standing and not each.retired:
            past_m = float(limits.past(np.array([each.standing.movement]), Level.RED)[0])
            margins.append((past_m, each.standing.movement, each.point))
    if not margins:
        return ""
    past_m, level_m, point = max(margins, key=lambda margin: margin[0])
    side = "past" if past_m >= 0 else "short of"
    red = "its eased red" if point.eased else "red"
    return f"Water at {point.label}: {point.figure(level_m)}, {point.figure(abs(past_m))} {side} {red}"


def _trend(point: MonitoredPoint) -> str:
    """One jump gives no slope that stands out from scatter, so only a point that has ceased is called steady."""
    standing = point.standing
    assert standing
    rate = standing.rate_per_day
    if not point.kind_record.has_baseline:
        return f"Last read {point.figure(standing.movement)}"
    if standing.ceased_since:
        return "Steady"
    if standing.readings == 1:
        return "Baseline only"
    last_step = f"last step {point.figure(standing.step)}"
    if rate is None:
        return f"No trend yet; {last_step}"
    if abs(rate) < 0.005:
        return f"No clear trend; {last_step}"
    way = "Growing" if rate > 0 else "Lessening"
    return f"{way} by {abs(rate):.2f} {point.unit} a day; {last_step}"


def last_survey(site: Site, points: Sequence[PointStatus]) -> str:
    """A reading of water, vibration or load does not stand in for a survey of movement."""
    times = [each.standing.at for each in points if each.standing and each.point.kind_record.has_baseline]
    return site.show(moment(max(times))) if times else ""


def waiting(status: Status) -> Iterator[Waiting]:
    for alert in status.alerts:
        name = f"{alert.level} alert {alert.number}"
        if not alert.acknowledged_at:
            yield Waiting(Right.ACKNOWLEDGE, f"Acknowledge {name}", "alerts.alert", alert.number)
        yield Waiting(Right.DECIDE, f"Review {name}", "alerts.alert", alert.number)
        if any(not action.signed_at and not action.by_release for action in alert.actions):
            yield Waiting(Right.LOG, f"Sign off the actions of {name}", "alerts.alert", alert.number)
    if status.queries:
        words = f"Answer query {status.queries[0].number}"
        if len(status.queries) > 1:
            words = f"Answer {len(status.queries)} queries"
        yield Waiting(Right.DECIDE, words, "queries.queries")
    to_read = {each.point.id for each in (*status.owed, *status.overdue, *status.unread) if not each.point.pair}
    if to_read:
        yield Waiting(Right.SURVEY, f"Survey {count(len(to_read), 'point')}", "uploads.readings")
