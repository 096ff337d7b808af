"""What people do about an alert: acknowledge it, sign off its actions, comment, and release it."""

from collections.abc import Mapping
from datetime import datetime

from monitoring.easing import easings
from monitoring.ids import point_key
from monitoring.triggers import Level, Triggers
from sites.alerts.triggers import NewTriggers, change_triggers, parts_reached, suggested_triggers, triggers_in_words
from sites.errors import BadInput, NotFound, Refused
from sites.judging.judge import rejudge
from sites.judging.raise_alerts import open_alerts, red_alerts
from sites.notices.messages import announce_easing, announce_release
from sites.points.monitored import MonitoredPoint, monitored_points
from sites.records.alerts import Action, Alert, Comment
from sites.records.base import within_keys
from sites.site import Site
from sites.transaction import checked_text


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
    site.add_to_trail("alert acknowledged", alert=number)
    return alert


def comment(site: Site, number: int, text: str) -> None:
    added = site.add(Comment(alert_id=find_alert(site, number).id, text=checked_text(text, "a comment")))
    site.add_to_trail("comment made", alert=number, text=added.text)


def signed_by_release(site: Site, alert: Alert) -> list[Action]:
    """The action that needs no signature before a release.

    Where the site file marks none, the last of three or more is taken to be the restart, however it is worded.
    """
    marked = [action for action in alert.actions if action.by_release]
    if marked or alert.level is not Level.RED or site.file.triggers.release_action is not None:
        return marked
    if len(alert.actions) >= 3:
        return [alert.actions[-1]]
    return []


def sign_action(site: Site, number: int, action_number: int, note: str) -> Action:
    alert = find_alert(site, number)
    action = next((action for action in alert.actions if action.number == action_number), None)
    if not action:
        raise NotFound(f"Alert {number} has actions 1 to {len(alert.actions)}. Choose one of those.")
    if action.signed_at:
        raise Refused(f"{action.signed_by} signed that off on {site.show(action.signed_at)}. Add a comment instead.")
    if action.by_release:
        raise Refused("That action is signed off by the engineer's release of the alert.")
    _sign(site, action, checked_text(note, "a note of what was done"))
    site.add_to_trail("action signed off", alert=number, action=action.text, note=action.note)
    return action


def _sign(site: Site, action: Action, note: str) -> None:
    action.signed_by, action.signed_at, action.note = site.by, site.now, note


def points_of(site: Site, alert: Alert) -> list[MonitoredPoint]:
    points = {point.id: point for point in monitored_points(site)}
    return [points[named.point_id] for named in alert.points]


def evidence_mark(site: Site, alert: Alert) -> str:
    """Changes whenever the alert's points are read again, so that no one releases on figures they have not seen."""
    standings = [point.standing for point in points_of(site, alert) if point.standing]
    return f"{sum(s.readings for s in standings)}-{sum(s.movement for s in standings):.2f}"


def release(
    site: Site, number: int, method: str, triggers: Mapping[str, NewTriggers], mark: str | None = None
) -> Alert:
    """Close an alert. A point left out of `triggers` keeps its own, provided that it is now under them."""
    alert = find_alert(site, number)
    method = checked_text(method, "the revised method" if alert.level is Level.RED else "the outcome of the review")
    _refuse_unless_ready(site, alert, mark)
    points, given = points_of(site, alert), {point_key(label): new for label, new in triggers.items()}
    strangers = set(given) - {point.record.key for point in points}
    if strangers:
        raise BadInput(f"Alert {number} does not concern {', '.join(sorted(strangers))}. Leave those triggers out.")
    in_words, eased = [], []
    for point in points:
        old = point.triggers
        new = given.get(point.record.key)
        if point.kind_record.has_baseline:
            _refuse_if_reached(point, new, alert.level)
        change_triggers(site, point, new or NewTriggers(old.red), f"Release of alert {number}", alert.level)
        in_words.append(_old_and_new(point, old))
        eased += [f"{point.label}: {words}" for words in easings(old, point.triggers, point.unit)]
    for action in signed_by_release(site, alert):
        if not action.signed_at:
            _sign(site, action, method if action.by_release else f"Signed by the release: {method}")
    concerned = {point.id for point in points}
    for other in open_alerts(site):
        is_outranked = other.level < alert.level and {named.point_id for named in other.points} <= concerned
        if other is alert or is_outranked:
            other.released_by, other.released_at, other.method = site.by, site.now, method
            site.add_to_trail("alert released", alert=other.number, method=method)
    rejudge(site, f"the release of alert {number}", [point.record.key for point in points])
    announce_release(site, alert, bool(red_alerts(site)), in_words)
    if alert.level is not Level.RED:
        announce_easing(site, f"release-{number}", f"Amber alert {number} closed: {method}", eased)
    return alert


def _old_and_new(point: MonitoredPoint, old: Triggers) -> str:
    if point.triggers == old:
        return f"{point.label}: {triggers_in_words(point, old)}, as before"
    return f"{point.label}: was {triggers_in_words(point, old)}; now {triggers_in_words(point, point.triggers)}"


def _refuse_unless_ready(site: Site, alert: Alert, mark: str | None) -> None:
    if alert.released_at:
        raise Refused(f"{alert.released_by} released alert {alert.number} on {site.show(alert.released_at)}.")
    if mark is not None and mark != evidence_mark(site, alert):
        raise Refused("These points have been read or corrected since you opened the page. Look again, then release.")
    unsigned = [str(a.number) for a in alert.actions if not a.signed_at and a not in signed_by_release(site, alert)]
    if unsigned and alert.level is Level.RED:
        raise Refused(f"Sign off action {', '.join(unsigned)} first, each with a note of what was done or why not.")


def _refuse_if_reached(point: MonitoredPoint, new: NewTriggers | None, level: Level) -> None:
    """An amber that is kept while a new red is given may stay reached: the engineer has reviewed it."""
    if new is None:
        for part, name in parts_reached(point):
            if name == str(level):
                raise BadInput(f"{point.label} is past its {level} trigger in {part.name}. Give it new triggers.")
        new = NewTriggers(point.triggers.red, point.triggers.amber)
    limit = new.red if level is Level.RED else new.amber
    if point.standing and limit is not None and point.standing.movement >= limit:
        suggested = suggested_triggers(point, level)
        example = suggested.red if level is Level.RED else suggested.amber
        raise BadInput(
            f"{point.label} stands at {point.figure(point.standing.movement)}, so a trigger of {point.figure(limit)} "
            f"would be reached again at once. Set its new {level} trigger above that"
            + (f", such as {example:g}." if example else ", or have none.")
        )
