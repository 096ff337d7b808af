"""Where a site's notices go, and whether they are getting there."""

import json
import secrets
from collections.abc import Sequence
from datetime import timedelta
from enum import StrEnum

from sqlalchemy import select, update

from monitoring.triggers import Level
from sites.desk import Desk, words
from sites.notices.channels import service_name
from sites.notices.messages import announce, link
from sites.notices.outbox import Message, destinations, queue, undelivered
from sites.records.alerts import Alert, Audience, Destination, Notice, Topic
from sites.records.base import moment, within_keys
from sites.site import Site

HEARTBEAT = "scheduler heartbeat"
SILENT_FOR = timedelta(minutes=3)


class Chore(StrEnum):
    """What the scheduler does for each site."""

    REMINDERS = "reminders"
    REPORTS = "reports"


def add_destination(site: Site, label: str, url: str, audience: Audience, reports: bool = False) -> Destination:
    """It is told at once of any red that is open: it may be replacing the address that the red failed to reach."""
    label, url = words(label, "who this reaches", most=120), words(url, "the address")
    destination = Destination(
        site_id=site.id, label=label, service=service_name(url), url=url, audience=audience, reports=reports
    )
    site.add(destination)
    site.log("destination added", label=label, service=destination.service, audience=audience, reports=reports)
    for alert in site.all(Alert, Alert.level == Level.RED, Alert.released_at.is_(None)):
        announce(site, [alert])
    return destination


def _find(site: Site, number: int) -> Destination:
    current = (Destination.id == within_keys(number)) & Destination.removed_at.is_(None)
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
    late = [notice for notice in undelivered(site) if notice.error or site.now - notice.queued_at > SILENT_FOR]
    for label, notice in {notice.destination.label: notice for notice in reversed(late)}.items():
        tries = "1 try" if notice.attempts == 1 else f"{notice.attempts} tries"
        problems.append(f"Notices to {label} are not getting through ({tries} so far). Tell them yourself.")
    return problems


def failing_sites(desk: Desk, chore: Chore) -> list[str]:
    return list(json.loads(desk.setting(f"{chore} failing") or "[]"))


def note_failing(desk: Desk, chore: Chore, site_ids: Sequence[str]) -> None:
    desk.set(f"{chore} failing", json.dumps(site_ids))


def scheduler_is_running(desk: Desk) -> bool:
    beat = desk.setting(HEARTBEAT)
    return beat is not None and abs(desk.now - moment(int(beat))) < SILENT_FOR


def scheduler_problem(desk: Desk) -> str | None:
    """Given a site, only what bears on that site."""
    if not scheduler_is_running(desk):
        state = "has stopped" if desk.setting(HEARTBEAT) else "is not running"
        return (
            f"The scheduler {state}: no reminder is sent and no failed notice is retried. "
            "Start drypack serve or worker."
        )
    untried = desk.db.scalars(select(Notice.site_id).where(Notice.due_at < desk.now - SILENT_FOR)).all()
    for what, site_ids in (("notices", untried), *((chore, failing_sites(desk, chore)) for chore in Chore)):
        if desk.id in site_ids if isinstance(desk, Site) else site_ids:
            return f"The scheduler is failing to send {what}. Tell an administrator: the fault is in the server's log."
    return None
