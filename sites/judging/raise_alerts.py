"""Raising an alert: which points it names, its actions, and its notice, all in the readings' own transaction."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import func, select

from monitoring.movement import Floats
from monitoring.standing import Axes, as_array, listed
from monitoring.triggers import Judged, Level, magnitude, why
from sites.notices.messages import announce
from sites.points.monitored import MonitoredPoint
from sites.records.alerts import Action, Alert, AlertPoint
from sites.records.base import moment, seconds
from sites.site import Site
from sites.works.state import Works


@dataclass(frozen=True)
class Finding:
    """A point's worst reading at its worst level, and the two surveys between which it first got there."""

    point: MonitoredPoint
    level: Level
    previous_at: datetime
    first_at: datetime
    worst_at: datetime
    movement: float
    why: str
    axes: Axes


def finding(
    point: MonitoredPoint,
    judged: Judged,
    today: NDArray[np.int8],
    fresh: NDArray[np.bool_],
    previous_at: int | None,
    told: Sequence[tuple[Level, AlertPoint]],
) -> Finding | None:
    """The point's news, if it has any.

    `today` is the level that each reading calls for now, and `previous_at` the time of the reading before these.
    `told` is what open alerts already say of the point, oldest first.
    """
    if not today.any():
        return None
    reds_told = [named for level, named in told if level is Level.RED and not named.withdrawn]
    is_news = (today == Level.RED) & _beyond(point, judged, fresh, reds_told)
    level = Level.RED
    if not is_news.any():
        if told or (today == Level.RED).any():
            return None
        is_news = (today == Level.AMBER) & ~_amber_is_history(point, judged)
        level = Level.AMBER
    if not is_news.any():
        return None
    rows = np.flatnonzero(is_news)
    first = rows[0]
    worst = rows[_badness(point, judged.movement[rows], level).argmax()]
    if first > 0:
        previous_at = judged.at[first - 1]
    return Finding(
        point,
        level,
        previous_at=moment(previous_at or judged.at[0]),
        first_at=moment(judged.at[first]),
        worst_at=moment(judged.at[worst]),
        movement=float(judged.movement[worst]),
        why=why(judged, worst, point.triggers, point.unit),
        axes=listed(judged.known[worst]),
    )


def _badness(point: MonitoredPoint, movement: Floats, level: Level) -> Floats:
    """Larger is worse, even for a level of water that is too low."""
    return point.triggers.limits.past(movement, level) if point.triggers.limits else movement


def _beyond(
    point: MonitoredPoint, judged: Judged, fresh: NDArray[np.bool_], told: Sequence[AlertPoint]
) -> NDArray[np.bool_]:
    """Under an open red, a reading is news if it is a whole step larger, or is fresh and a whole step away."""
    if not told or (point.triggers.limits and not point.triggers.limits.sides(Level.RED)):
        return np.ones(len(judged.at), np.bool_)
    step = point.file_triggers.news
    worst_told = _badness(point, np.array([named.movement for named in told]), Level.RED).max()
    larger = np.round(_badness(point, judged.movement, Level.RED) - worst_told, 4) >= step
    if told[-1].axes is None:
        return np.asarray(larger)
    away = magnitude(judged.known - np.nan_to_num(as_array(told[-1].axes)), point.triggers) >= step
    return np.asarray(larger | (fresh & away))


def _amber_is_history(point: MonitoredPoint, judged: Judged) -> NDArray[np.bool_]:
    """An amber from before the engineer last set the triggers, unless it is the latest; or one that they reviewed."""
    if not point.changes:
        return np.zeros(len(judged.at), np.bool_)
    change = point.changes[-1]
    before_the_change = (judged.at <= change.after) & (judged.at < judged.at[-1])
    return np.asarray(before_the_change | bool(change.amber_reviewed))


def note_corrected(point: MonitoredPoint, judged: Judged | None, told: Sequence[tuple[Level, AlertPoint]]) -> None:
    """Mark each open red whose reading no longer stands as it was. `judged` runs from the baseline."""
    for _, named in told:
        rows = np.flatnonzero(judged.at == seconds(named.measured_at)) if judged else np.empty(0, np.intp)
        if judged and rows.size and abs(judged.movement[rows[0]] - named.movement) < point.file_triggers.notable:
            named.withdrawn = False
            named.axes = named.axes or listed(judged.known[rows[0]])
        else:
            named.withdrawn = True


def worst_first(alerts: Iterable[Alert]) -> list[Alert]:
    """Red before amber, and the newest first."""
    return sorted(alerts, key=lambda alert: (-alert.level, -alert.number))


def open_alerts(site: Site) -> list[Alert]:
    return worst_first(site.all(Alert, Alert.released_at.is_(None)))


def red_alerts(site: Site) -> list[Alert]:
    """The open ones, which stop the work."""
    return [alert for alert in open_alerts(site) if alert.level is Level.RED]


def told_of(site: Site) -> dict[int, list[tuple[Level, AlertPoint]]]:
    """By point id, what each open alert says of the point, oldest first."""
    told = defaultdict(list)
    for alert in site.all(Alert, Alert.released_at.is_(None)):
        for named in alert.points:
            told[named.point_id].append((alert.level, named))
    return told


def raise_alerts(site: Site, works: Works, findings: Sequence[Finding], cause: str) -> list[Alert]:
    raised = []
    for level in (Level.RED, Level.AMBER):
        at_level = [found for found in findings if found.level is level]
        if at_level:
            raised.append(_raise(site, works, level, at_level, cause))
    if raised:
        announce(site, raised, works.being_dug)
    return raised


def _raise(site: Site, works: Works, level: Level, findings: Sequence[Finding], cause: str) -> Alert:
    last = site.db.scalar(select(func.max(Alert.number)).where(Alert.site_id == site.id)) or 0
    actions = site.file.triggers.actions_on(level)
    alert = Alert(
        site_id=site.id,
        number=last + 1,
        level=level,
        cause=cause,
        points=[_named(works, found) for found in sorted(findings, key=_worst_first)],
        actions=[
            Action(number=n, text=action.text, by_release=action.by_release) for n, action in enumerate(actions, 1)
        ],
    )
    site.add(alert)
    site.add_to_trail(
        f"{level} alert raised", alert=alert.number, cause=cause, points={p.label: p.why for p in alert.points}
    )
    return alert


def _worst_first(found: Finding) -> tuple[bool, float]:
    """Kilonewtons and metres cannot be set against millimetres, so a building's movement comes before them."""
    return not found.point.kind_record.has_baseline, -found.movement


def _named(works: Works, found: Finding) -> AlertPoint:
    return AlertPoint(
        point_id=found.point.id,
        label=found.point.label,
        building=found.point.building,
        first_at=found.first_at,
        measured_at=found.worst_at,
        movement=found.movement,
        unit=found.point.unit,
        why=found.why,
        axes=found.axes,
        nearby_bays=_nearby_bays(works, found),
    )


def _nearby_bays(works: Works, found: Finding) -> list[str]:
    """Open, or packed and still curing, between the two surveys; nearest first."""
    if not works.log:
        return []
    cured = found.previous_at - timedelta(hours=works.site.file.rules.adjacent_wait_hours)
    return [
        bay.id
        for bay in works.bays_near(found.point.position)
        if bay.id in works.opened
        and works.opened[bay.id] <= found.first_at
        and works.packed.get(bay.id, found.first_at) >= cured
    ]
