"""What people do about an alert: acknowledge it, sign off its actions, comment, and release it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from monitoring.ids import point_key
from monitoring.triggers import Level
from sites.alerts.raising import open_alerts, red_alerts
from sites.desk import words
from sites.errors import BadInput, NotFound, Refused
from sites.notices.messages import announce_release
from sites.records.alerts import Action, Alert, Comment
from sites.records.base import within_keys
from sites.records.readings import TriggerChange
from sites.site import Site
from sites.sitefile.watch import RED_ACTIONS
from sites.surveys.judging import rejudge
from sites.surveys.points import Watched, watched_point, watched_points

HIGHEST_TRIGGER = 1e10


@dataclass(frozen=True)
class NewTriggers:
    red: float
    amber: float | None = None


def find_alert(site: Site, number: int) -> Alert:
    return site.one(Alert, Alert.number == within_keys(number), f"alert {number}")


def stoppages(site: Site) -> list[tuple[datetime, datetime | None]]:
    """When the work has been stopped, from each red alert to its release."""
    return [(alert.at, alert.released_at) for alert in site.all(Alert, Alert.level == Level.RED)]


def acknowledge(site: Site, number: int) -> Alert:
    """Ends the reminders for this alert alone. The work stays stopped."""
    alert = find_alert(site, number)
    if not alert.acknowledged_at:
        alert.acknowledged_by, alert.acknowledged_at = site.by, site.now
    site.log("alert acknowledged", alert=number)
    return alert


def comment(site: Site, number: int, text: str) -> None:
    added = site.add(Comment(alert_id=find_alert(site, number).id, text=words(text, "a comment")))
    site.log("comment made", alert=number, text=added.text)


def signed_by_release(action: Action) -> bool:
    """Restarting on a revised method is the release itself, so no one can sign it beforehand."""
    return action.text == RED_ACTIONS[-1]


def sign_action(site: Site, number: int, action_number: int, note: str) -> Action:
    alert = find_alert(site, number)
    if not (action := next((action for action in alert.actions if action.number == action_number), None)):
        raise NotFound(f"Alert {number} has actions 1 to {len(alert.actions)}. Choose one of those.")
    if action.signed_at:
        raise Refused(f"{action.signed_by} signed that off on {site.show(action.signed_at)}. Add a comment instead.")
    if signed_by_release(action):
        raise Refused("That action is signed off by the engineer's release of the alert.")
    _sign(site, action, words(note, "a note of what was done"))
    site.log("action signed off", alert=number, action=action.text, note=action.note)
    return action


def _sign(site: Site, action: Action, note: str) -> None:
    action.signed_by, action.signed_at, action.note = site.by, site.now, note


def points_of(site: Site, alert: Alert) -> list[Watched]:
    points = {point.id: point for point in watched_points(site)}
    return [points[named.point_id] for named in alert.points]


def evidence_mark(site: Site, alert: Alert) -> str:
    """Changes whenever the alert's points are read again, so that no one releases on figures they have not seen."""
    standings = [point.standing for point in points_of(site, alert) if point.standing]
    return f"{sum(s.readings for s in standings)}-{sum(s.movement for s in standings):.2f}"


def suggested_triggers(point: Watched, level: Level) -> NewTriggers:
    """Keep the triggers that the point is under. Otherwise allow it the site file's figure again, from where it is."""
    now, first = point.triggers, point.file_triggers
    movement = point.standing.movement if point.standing else 0.0
    red = now.red if movement < now.red or level is Level.AMBER else round(movement + first.red, now.decimals)
    if now.amber is None or movement < now.amber:
        return NewTriggers(red, now.amber)
    amber = round(movement + (first.amber or now.amber), now.decimals)
    return NewTriggers(red, amber if amber < red else None)


def release(
    site: Site, number: int, method: str, triggers: Mapping[str, NewTriggers], mark: str | None = None
) -> Alert:
    """Close an alert. A point left out of `triggers` keeps its own, provided that it is now under them."""
    alert = find_alert(site, number)
    method = words(method, "the revised method" if alert.level is Level.RED else "the outcome of the review")
    _refuse_unless_ready(site, alert, mark)
    points, given = points_of(site, alert), {point_key(label): new for label, new in triggers.items()}
    if strangers := set(given) - {point.record.key for point in points}:
        raise BadInput(f"Alert {number} does not concern {', '.join(sorted(strangers))}. Leave those triggers out.")
    for point in points:
        new = given.get(point.record.key, NewTriggers(point.triggers.red, point.triggers.amber))
        _refuse_if_reached(point, new, alert.level)
        _change(site, point, new, f"Release of alert {number}", seen=alert.level is Level.RED)
    for action in alert.actions:
        if signed_by_release(action):
            _sign(site, action, method)
    concerned = {point.id for point in points}
    for other in open_alerts(site):
        if other is alert or (other.level < alert.level and {p.point_id for p in other.points} <= concerned):
            other.released_by, other.released_at, other.method = site.by, site.now, method
            site.log("alert released", alert=other.number, method=method)
    rejudge(site, f"the release of alert {number}", [point.record.key for point in points])
    announce_release(site, alert, still_stopped=bool(red_alerts(site)))
    return alert


def _refuse_unless_ready(site: Site, alert: Alert, mark: str | None) -> None:
    if alert.released_at:
        raise Refused(f"{alert.released_by} released alert {alert.number} on {site.show(alert.released_at)}.")
    if mark is not None and mark != evidence_mark(site, alert):
        raise Refused("These points have been read or corrected since you opened the page. Look again, then release.")
    unsigned = [str(a.number) for a in alert.actions if not a.signed_at and not signed_by_release(a)]
    if unsigned and alert.level is Level.RED:
        raise Refused(f"Sign off action {', '.join(unsigned)} first, each with a note of what was done or why not.")


def _refuse_if_reached(point: Watched, new: NewTriggers, level: Level) -> None:
    limit = new.red if level is Level.RED else new.amber
    if point.standing and limit is not None and point.standing.movement >= limit:
        suggested = suggested_triggers(point, level)
        example = suggested.red if level is Level.RED else suggested.amber
        raise BadInput(
            f"{point.label} stands at {point.figure(point.standing.movement)}, so a trigger of {point.figure(limit)} "
            f"would be reached again at once. Set its new {level} trigger above that"
            + (f", such as {example:g}." if example else ", or have none.")
        )


def set_triggers(site: Site, label: str, new: NewTriggers, reason: str) -> list[Alert]:
    """Change one point's triggers. That closes no alert, and a lower one raises any that it calls for."""
    point = watched_point(site, label)
    _change(site, point, new, words(reason, "the reason for the new trigger"), seen=False)
    return rejudge(site, f"a new trigger for {point.label}", [point.record.key])


def _change(site: Site, point: Watched, new: NewTriggers, reason: str, seen: bool) -> None:
    if not (math.isfinite(new.red) and 0 < new.red < HIGHEST_TRIGGER):
        raise BadInput(f"The red trigger for {point.label} must be a number above zero.")
    if new.amber is not None and not 0 < new.amber < new.red:
        raise BadInput(f"The amber trigger for {point.label} must be above zero and below its red, or left empty.")
    old, standing = point.triggers, point.standing
    unchanged = (new.red, new.amber) == (old.red, old.amber)
    over_predicted = _allowance(point) if seen else old.over_predicted
    follows_file = unchanged and old == point.file_triggers and over_predicted == old.over_predicted
    site.add(
        TriggerChange(
            site_id=site.id,
            point_id=point.id,
            after=standing.at if standing else 0,
            red=None if follows_file else new.red,
            amber=new.amber,
            over_predicted=over_predicted,
            seen=standing.peaks if seen and standing else None,
            reason=reason,
        )
    )
    site.log(
        "trigger set",
        point=point.label,
        reason=reason,
        was={"red": old.red, "amber": old.amber, "over_predicted": old.over_predicted},
        now={"red": new.red, "amber": new.amber, "over_predicted": over_predicted},
    )


def _allowance(point: Watched) -> float | None:
    """A point released while over its prediction is allowed the site file's margin again, from where it is."""
    allowed, standing = point.triggers.over_predicted, point.standing
    if allowed is None or standing is None or standing.predicted is None:
        return allowed
    excess = round(standing.movement - standing.predicted, 4)
    return round(excess + (point.file_triggers.over_predicted or allowed), 4) if excess >= allowed else allowed
