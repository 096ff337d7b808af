"""The notices that the clock calls for: reminders, escalations, overdue surveys and cubes, and warnings."""

from collections.abc import Iterator
from datetime import timedelta

from monitoring.survey import DAY_S
from sites.digging.audit import audit_site
from sites.loggers.trouble import logger_messages
from sites.notices.cube_messages import missing_cube_messages
from sites.notices.messages import alert_message, describe, dug_in_stop_messages, link, query_message
from sites.notices.outbox import Message, queue, still_to_hear, undelivered
from sites.notices.recipients import Recipient
from sites.records.alerts import Alert, Topic
from sites.records.base import seconds
from sites.site import Site
from sites.status import Status
from sites.wording import some_of

PREVIEW_TAKES = timedelta(minutes=10)


def owed(site: Site) -> list[tuple[Message, list[Recipient]]]:
    """Each message not yet queued, with who is to hear it. No reminder piles up behind one that is undelivered."""
    status = Status(site)
    behind = {(notice.recipient_key, notice.alert_id) for notice in undelivered(site) if notice.alert_id}
    # Whoever could not be told when a red was raised is told once they can be: when mail is set up, say.
    reds = [alert_message(site, [alert], status.works.being_dug) for alert in status.red_alerts]
    reminders = (_reminder(site, alert) for alert in status.red_alerts if not alert.acknowledged_at)
    messages = (
        *reds,
        *filter(None, reminders),
        *_digging_on(status),
        *_queries(status),
        *_overdue(status),
        *logger_messages(site),
        *missing_cube_messages(site),
        *_warnings(status),
    )

    owing = []
    for message in messages:
        unheard = still_to_hear(site, message.topic, message.occasion)
        to = [recipient for recipient in unheard if (recipient.key, message.alert_id) not in behind]
        if to:
            owing.append((message, to))
        if message.alert_id:
            behind |= {(recipient.key, message.alert_id) for recipient in to}
    return owing


def chase(site: Site) -> None:
    for message, to in owed(site):
        queue(site, message, to)


def _reminder(site: Site, alert: Alert) -> Message | None:
    waited, asked = site.now - alert.at, site.file.surveys
    topic, lead = Topic.ESCALATION, "ESCALATED"
    times = waited // timedelta(minutes=asked.escalate_minutes)
    if times == 0:
        topic, lead = Topic.REMINDER, "Reminder"
        times = waited // timedelta(minutes=asked.remind_minutes)
    if times <= 0:
        return None
    title = f"{lead}: no one has acknowledged the red at {site.name}"
    body = f"Raised on {site.show(alert.at)}. {describe(site, [alert])}"
    return Message(topic, f"{topic}-{alert.number}-{times}", title, body, alert.id)


def _digging_on(status: Status) -> list[Message]:
    """A dig that is left running becomes a breach by the clock alone, with nothing logged."""
    if not status.red_alerts or not status.works.being_dug:
        return []
    since = min(alert.at for alert in status.red_alerts)
    return dug_in_stop_messages(status.site, [breach for breach in audit_site(status.works) if breach.at >= since])


def _queries(status: Status) -> Iterator[Message]:
    """Most are told when they are raised. One about a preview waits, since its file is usually imported at once."""
    for query in status.queries:
        if status.site.now - query.at >= PREVIEW_TAKES:
            yield query_message(status.site, query)


def _overdue(status: Status) -> Iterator[Message]:
    """Once for each survey missed, and again each day that it stays so."""
    site = status.site
    due = [point.due.at for point in status.overdue if point.due.at]
    if due:
        labels = some_of((point.point.label for point in status.overdue), 25)
        body = f"Due on {site.show(min(due))}: {labels}. No new dig is permitted until it is in."
        occasion = f"overdue-{seconds(min(due))}-{(site.now - min(due)).days}"
        yield Message(Topic.OVERDUE, occasion, f"Survey overdue at {site.name}", f"{body}\n\n{_site_link(site)}")


def _warnings(status: Status) -> Iterator[Message]:
    """At most once a day, and only on that day's readings."""
    site = status.site
    lines = [
        f"- {point.point.label}: {point.trend_warning}"
        for point in status.points
        if point.standing
        and seconds(site.now) - point.standing.at < DAY_S
        and point.trend_warning
        and not point.retired
    ]
    if lines:
        body = "\n".join([*lines, "", _site_link(site)])
        day = site.file.day_of(site.now)
        yield Message(Topic.TREND, f"trend-{day}", f"Movement is heading for a trigger at {site.name}", body)


def _site_link(site: Site) -> str:
    return link(site, f"/sites/{site.id}")
