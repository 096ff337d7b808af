"""Whether notices are getting through, and whether the scheduler is at work."""

import json
from collections.abc import Sequence
from datetime import timedelta
from enum import StrEnum
from urllib.parse import parse_qs

from sqlalchemy import select

from sites.notices import gateways
from sites.notices.outbox import undelivered
from sites.notices.recipients import (
    ALWAYS_TOLD_OF_REDS,
    Contact,
    destinations,
    level_of,
    people_on,
    recipients,
    unaccepted_invitations,
)
from sites.notices.unaddressed import unaddressed_warning
from sites.records.alerts import Destination, Medium, Notice, Topic
from sites.records.base import moment
from sites.records.people import Membership, NoticeLevel, Person
from sites.site import Site
from sites.transaction import Transaction

HEARTBEAT = "scheduler heartbeat"

SILENT_FOR = timedelta(minutes=3)


class Chore(StrEnum):
    """What the scheduler does for each site."""

    REMINDERS = "reminders"
    REPORTS = "reports"
    LOGGERS = "logger readings"


def delivery_problems(site: Site) -> list[str]:
    """Every reason why a red might not reach someone."""
    problems = [*_unreached(site), *_sent_to_the_sender(site)]
    for medium in Medium:
        if gateways.failed_its_test(site, medium) and gateways.is_set(site, medium):
            problems.append(
                f"The server's last test {medium.label} failed. An administrator puts it right under Admin."
            )
    late = [notice for notice in undelivered(site) if notice.error or site.now - notice.queued_at > SILENT_FOR]
    for label, notice in {notice.label: notice for notice in reversed(late)}.items():
        tries = "1 try" if notice.attempts == 1 else f"{notice.attempts} tries"
        problems.append(f"Notices to {label} are not getting through ({tries} so far). Tell them yourself.")
    return problems


def _unreached(site: Site) -> list[str]:
    hearing = recipients(site, Topic.RED)
    reached = {to.person.email for to in hearing if isinstance(to, Contact)}
    reached |= {email for to in hearing if isinstance(to, Destination) for email in _mailed_by(to)}
    without_mail, turned_off = [], []
    for person, role in people_on(site):
        if person.email in reached:
            continue
        name = f"{person.name} ({role.label.lower()})"
        if level_of(person, role) is NoticeLevel.NONE:
            turned_off.append(name)
        else:
            without_mail.append(name)

    problems = []
    remedy = "An administrator sets up mail under Admin."
    if not hearing and not gateways.is_set(site, Medium.MAIL):
        named = f" A red would not reach {', '.join(without_mail)}." if without_mail else ""
        problems.append(f"No one is sent this site's alerts: no channel is set up.{named} {remedy}")
    elif not hearing:
        problems.append("No one is sent this site's alerts. Invite the engineer and the others under People.")
    elif without_mail:
        unless = ", unless one of the site's destinations does" if destinations(site) else ""
        problems.append(f"A red would not reach {', '.join(without_mail)}{unless}. {remedy}")
    if turned_off:
        problems.append(f"A red would not reach {', '.join(turned_off)}, who turned notices off.")
    return [*problems, *_invited(site, reached), *_closed(site)]


def _mailed_by(destination: Destination) -> list[str]:
    options = parse_qs(destination.url.partition("?")[2].replace("+", "%2B"))
    return [email.lower() for email in options.get("to", [])]


def _invited(site: Site, reached: set[str]) -> list[str]:
    """An invitation that runs out has still not been accepted, so it is named until someone revokes it."""
    waiting, expired = [], []
    for invitation in unaccepted_invitations(site):
        if invitation.label in reached:
            continue
        if invitation.expires_at and invitation.expires_at <= site.now:
            expired.append(invitation.label)
        else:
            waiting.append(invitation.label)
    problems = []
    if waiting:
        problems.append(f"A red would not reach {', '.join(waiting)} until they accept their invitation.")
    if expired:
        problems.append(
            f"A red would not reach {', '.join(expired)}, whose invitation has expired. "
            "Invite them again, or revoke it, under People."
        )
    return problems


def _closed(site: Site) -> list[str]:
    """An engineer or a party wall surveyor whose account is closed, until someone else has their role."""
    unfilled = set(ALWAYS_TOLD_OF_REDS) - {role for _, role in people_on(site)}
    query = select(Person.name, Membership.role).join(Membership).where(Membership.site_id == site.id)
    return [
        f"A red would not reach {name} ({role.label.lower()}), whose account is closed. Replace them under People."
        for name, role in site.db.execute(query.where(Membership.role.in_(unfilled)).order_by(Person.name))
    ]


def _sent_to_the_sender(site: Site) -> list[str]:
    return list(filter(None, (unaddressed_warning(site, destination) for destination in destinations(site))))


def failing_sites(transaction: Transaction, chore: Chore) -> list[str]:
    return list(json.loads(transaction.setting(f"{chore} failing") or "[]"))


def note_failing(transaction: Transaction, chore: Chore, site_ids: Sequence[str]) -> None:
    transaction.set(f"{chore} failing", json.dumps(site_ids))


def scheduler_is_running(transaction: Transaction) -> bool:
    beat = transaction.setting(HEARTBEAT)
    return beat is not None and abs(transaction.now - moment(int(beat))) < SILENT_FOR


def scheduler_problem(transaction: Transaction) -> str | None:
    """Given a site, only what bears on that site."""
    if not scheduler_is_running(transaction):
        state = "has stopped" if transaction.setting(HEARTBEAT) else "is not running"
        return (
            f"The scheduler {state}: no reminder is sent and no failed notice is retried. "
            "Start drypack serve or worker."
        )
    untried = transaction.db.scalars(select(Notice.site_id).where(Notice.due_at < transaction.now - SILENT_FOR)).all()
    for what, site_ids in (("notices", untried), *((chore, failing_sites(transaction, chore)) for chore in Chore)):
        is_failing = bool(site_ids)
        if isinstance(transaction, Site):
            is_failing = transaction.id in site_ids
        if is_failing:
            return f"The scheduler is failing to send {what}. Tell an administrator: the fault is in the server's log."
    return None


def notice_problems(site: Site) -> list[str]:
    """Trouble with the site's destinations, and then with the scheduler."""
    return [*delivery_problems(site), *filter(None, [scheduler_problem(site)])]
