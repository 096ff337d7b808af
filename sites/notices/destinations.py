"""Where a site's notices go, and whether they are getting there."""

import secrets
from datetime import timedelta

from sqlalchemy import select, update

from sites.desk import Desk, words
from sites.notices.channels import service_name
from sites.notices.messages import link
from sites.notices.outbox import Message, destinations, queue, undelivered
from sites.records.alerts import Audience, Destination, Notice, Topic
from sites.records.base import moment
from sites.site import Site

HEARTBEAT = "scheduler heartbeat"
SILENT_FOR = timedelta(minutes=3)


def add_destination(site: Site, label: str, url: str, audience: Audience, reports: bool = False) -> Destination:
    label, url = words(label, "who this reaches", most=120), words(url, "the address")
    destination = Destination(
        site_id=site.id, label=label, service=service_name(url), url=url, audience=audience, reports=reports
    )
    site.add(destination)
    site.log("destination added", label=label, service=destination.service, audience=audience, reports=reports)
    return destination


def _find(site: Site, number: int) -> Destination:
    current = (Destination.id == (number if 0 < number < 2**31 else 0)) & Destination.removed_at.is_(None)
    return site.one(Destination, current, f"destination {number}")


def remove_destination(site: Site, number: int) -> None:
    """Its secret is wiped, and what was waiting for it is dropped."""
    destination = _find(site, number)
    destination.removed_at, destination.url = site.now, ""
    waiting = (Notice.destination_id == destination.id, Notice.due_at.is_not(None))
    site.db.execute(update(Notice).where(*waiting).values(due_at=None, error="The destination was removed."))
    site.log("destination removed", label=destination.label)


def queue_test(site: Site, number: int) -> None:
    body = f"This is a test. Alerts for {site.name} will reach you this way.\n\n{link(site, f'/sites/{site.id}')}"
    message = Message(Topic.TEST, f"test-{secrets.token_hex(8)}", f"Test from Drypack: {site.name}", body)
    queue(site, message, [_find(site, number)])


def recent_notices(site: Site, alert_id: int | None = None, most: int = 50) -> list[Notice]:
    query = select(Notice).where(Notice.site_id == site.id, *([Notice.alert_id == alert_id] if alert_id else []))
    return list(site.db.scalars(query.order_by(Notice.id.desc()).limit(most)))


def delivery_problems(site: Site) -> list[str]:
    """Every reason why a red might reach no one."""
    problems = []
    if not any(destination.audience is not Audience.ESCALATION for destination in destinations(site)):
        problems.append(
            "No one is sent this site's alerts: no channel is set up. An administrator adds one under Notices."
        )
    failing = {notice.destination.label: notice for notice in undelivered(site) if notice.error}
    for label, notice in failing.items():
        problems.append(
            f"Notices to {label} are not getting through ({notice.attempts} tries so far). Tell them yourself."
        )
    return problems


def scheduler_problem(desk: Desk) -> str | None:
    beat = desk.setting(HEARTBEAT)
    if beat and desk.now - moment(int(beat)) < SILENT_FOR:
        return None
    state = "has stopped" if beat else "is not running"
    return f"The scheduler {state}: no reminder is sent and no failed notice is retried. Start drypack serve or worker."
