"""What is said about an alert."""

import os
from collections.abc import Sequence

from monitoring.triggers import Level
from sequencing.checker import Breach
from sequencing.model import Rule
from sites.notices.directions import which_way
from sites.notices.outbox import Message, queue, undelivered
from sites.records.alerts import Alert, AlertPoint, Topic
from sites.records.base import seconds
from sites.records.queries import Query
from sites.records.readings import Correction, CorrectionKind, Point
from sites.site import Site
from sites.transaction import Transaction
from sites.works.state import Works

SERVED_AT = "served at"
MOST_LISTED = 25
_STOPPED = "Work is stopped until the engineer releases it."
_MAY_RESTART = "Work may restart. Digs wait for a survey taken after the red."
_STILL_STOPPED = "Work is still stopped by another red alert."


def base_url() -> str:
    """The address that people use, where the administrator has given it."""
    return os.environ.get("DRYPACK_BASE_URL", "").strip().rstrip("/").lower()


def link(transaction: Transaction, path: str) -> str:
    """Never from a request's Host header, which the sender chooses."""
    return (base_url() or transaction.setting(SERVED_AT) or "http://127.0.0.1:8000") + path


def alert_link(site: Site, alert: Alert) -> str:
    return link(site, f"/sites/{site.id}/alerts/{alert.number}")


def alert_message(site: Site, alerts: Sequence[Alert], being_dug: Sequence[str] = ()) -> Message:
    """One message for a survey, whatever it raised. The worst alert comes first."""
    worst = alerts[0]
    topic, lead = (Topic.RED, "RED: stop work") if worst.level is Level.RED else (Topic.AMBER, "Amber alert")
    return Message(
        topic, f"alert-{worst.number}", f"{lead} at {site.name}", describe(site, alerts, being_dug), worst.id
    )


def announce_open_reds(site: Site) -> None:
    """To whoever has not been told, such as someone who has just joined."""
    for alert in site.all(Alert, Alert.level == Level.RED, Alert.released_at.is_(None)):
        announce(site, [alert])


def announce(site: Site, alerts: Sequence[Alert], being_dug: Sequence[str] = ()) -> None:
    message = alert_message(site, alerts, being_dug)
    queue(site, message)
    if message.topic is Topic.RED:  # A release that is held up could arrive after this, and be taken as the last word.
        for waiting in undelivered(site):
            if waiting.topic is Topic.RELEASE:
                waiting.body = waiting.body.replace(_MAY_RESTART, _STILL_STOPPED)


def describe(site: Site, alerts: Sequence[Alert], being_dug: Sequence[str] = ()) -> str:
    worst = alerts[0]
    lines = []
    if worst.level is Level.RED:
        lines.append(_STOPPED)
        if being_dug:
            lines.append(f"Being dug now: {', '.join(being_dug)}. Stop digging, and make safe.")
    if site.file.site.synthetic:
        lines.append("These readings are synthetic.")
    for alert in alerts:
        lines += ["", f"{str(alert.level).capitalize()} alert {alert.number}, from {alert.cause}:"]
        lines += [_point_line(site, point) for point in alert.points[:MOST_LISTED]]
        more = alert.points[MOST_LISTED:]
        if more:
            lines.append(f"- and {', '.join(point.label for point in more[:200])}")
    if worst.actions:
        lines += ["", "Actions:", *(f"{action.number}. {action.text}" for action in worst.actions)]
    return "\n".join([*lines, "", f"See it and acknowledge it: {alert_link(site, worst)}"]).strip()


def _point_line(site: Site, point: AlertPoint) -> str:
    name = f"{point.label} ({point.building})" if point.building else point.label
    line = f"- {name}: {point.why}, on {site.show(point.measured_at)}"
    stored = site.db.get_one(Point, point.point_id)
    if not point.axes or stored.is_pair or not stored.kind:
        return line
    direction = which_way(stored.kind, point.axes, point.unit)
    return f"{line}. It is {direction}." if direction else line


def announce_release(site: Site, alert: Alert, still_stopped: bool, triggers: Sequence[str]) -> None:
    """`triggers` gives each point's old and new ones."""
    if alert.level is Level.RED:
        for waiting in undelivered(site):
            if (waiting.topic, waiting.alert_id) == (Topic.RED, alert.id):
                late = f"This message was held up. The engineer released the alert on {site.show(site.now)}."
                waiting.body = waiting.body.replace(_STOPPED, late, 1)
        state = _STILL_STOPPED if still_stopped else _MAY_RESTART
        body = f"{state}\n\n{site.by} released red alert {alert.number}.\n\nRevised method: {alert.method}"
        body += "\n\nTriggers:\n" + "\n".join(f"- {line}" for line in triggers)
        title = f"Red alert {alert.number} released at {site.name}"
        queue(site, Message(Topic.RELEASE, f"release-{alert.number}", title, f"{body}\n\n{alert_link(site, alert)}"))


def announce_easing(site: Site, occasion: str, cause: str, eased: Sequence[str]) -> None:
    """Whatever makes a rule, a trigger or the watch less strict is told to everyone who is told of a red."""
    if eased:
        lines = [f"{site.by}: {cause}", "", *(f"- {line}" for line in eased[:MOST_LISTED])]
        if eased[MOST_LISTED:]:
            lines.append(f"- and {len(eased) - MOST_LISTED} more")
        body = "\n".join([*lines, "", link(site, f"/sites/{site.id}")])
        queue(site, Message(Topic.EASED, occasion, f"Eased at {site.name}", body))


def query_message(site: Site, query: Query) -> Message:
    body = f"No dig is permitted until this is answered.\n\n{query.message}"
    address = link(site, f"/sites/{site.id}/queries")
    title = f"Query {query.number} holds the digs at {site.name}"
    return Message(Topic.QUERY, f"query-{query.number}", title, f"{body}\n\nAnswer it: {address}")


def announce_lapse(site: Site, occasion: str, words: str) -> None:
    body = f"{words}\n\n{link(site, f'/sites/{site.id}')}"
    queue(site, Message(Topic.EASED, occasion, f"An eased trigger has lapsed at {site.name}", body))


def announce_correction(site: Site, correction: Correction) -> None:
    """Once the baseline is fixed or an alert has been raised. Until then, such changes are only setting up."""
    leads = {
        CorrectionKind.BASELINE: "A baseline has changed",
        CorrectionKind.RESET: "A point has been reset",
        CorrectionKind.RETIRE: "A point has been retired",
    }
    if correction.change not in leads:
        return
    if not Works(site).baseline_is_fixed and not site.all(Alert):
        return
    body = f"{site.by}: {correction.summary}.\n\nReason: {correction.reason}\n\n{link(site, f'/sites/{site.id}')}"
    title = f"{leads[correction.change]} at {site.name}"
    queue(site, Message(Topic.EASED, f"correction-{correction.id}", title, body))


def dug_in_stop_messages(site: Site, breaches: Sequence[Breach]) -> list[Message]:
    """One for each of these that is a dig during a stop-work."""
    messages = []
    for breach in breaches:
        if breach.rule is Rule.STOP_WORK:
            bays = ", ".join(breach.bays)
            body = f"{breach.message}\n\nSee the audit: {link(site, f'/sites/{site.id}/audit')}"
            title = f"{bays} dug during a stop-work at {site.name}"
            messages.append(Message(Topic.DUG_IN_STOP, f"dug-{bays}-{seconds(breach.at)}", title, body))
    return messages


def announce_digging_in_stop(site: Site, breaches: Sequence[Breach]) -> None:
    for message in dug_in_stop_messages(site, breaches):
        queue(site, message)
