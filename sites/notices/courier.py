"""Emptying the outbox. Any number of processes may do so at once."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import select

from sites.giving_way import short_work
from sites.notices import channels, gateways
from sites.notices.unaddressed import note_unaddressed
from sites.records.alerts import Alert, Medium, Notice, Topic
from sites.storage.database import Database
from sites.transaction import Transaction

COURIER = "Drypack"
CLAIMED_FOR = timedelta(seconds=channels.SEND_SECONDS * 2)
FIRST_RETRY = timedelta(seconds=30)
LONGEST_RETRY = timedelta(minutes=10)
AT_ONCE = 4
WENT_TO_SENDER = "It went to the sender, since the destination names no recipient."
_URGENT = (Topic.RED, Topic.DUG_IN_STOP, Topic.REMINDER, Topic.ESCALATION)


@dataclass(frozen=True)
class Delivery:
    label: str
    sent: bool
    remark: str = ""

    def __str__(self) -> str:
        if self.sent and self.remark == WENT_TO_SENDER:
            return f"The notice may NOT have reached {self.label}. {self.remark}"
        outcome = "could NOT be sent. Tell them yourself. It is kept, and the server or worker will try again."
        if self.sent:
            outcome = "was sent."
        return f"The notice to {self.label} {outcome} {self.remark}".strip()


def deliver(database: Database) -> list[Delivery]:
    """Try each notice that is due, the most urgent first. One dead server does not hold up the others."""
    with database.read() as transaction:
        due = transaction.db.execute(
            select(Notice.id, Notice.topic).where(Notice.due_at <= transaction.now).order_by(Notice.id)
        ).all()
    queue = [notice.id for notice in sorted(due, key=lambda notice: list(Topic).index(notice.topic))]
    if not queue:
        return []
    with short_work(), ThreadPoolExecutor(AT_ONCE) as pool:
        return [done for done in pool.map(lambda notice_id: _deliver(database, notice_id), queue) if done]


def _deliver(database: Database, notice_id: int) -> Delivery | None:
    """Claim, send, and only then mark as sent. A claim lapses, so a crash can repeat a notice but never lose it."""
    with database.write(COURIER) as transaction:
        notice = transaction.db.get(Notice, notice_id, with_for_update={"of": Notice})
        if not notice or not notice.due_at or notice.due_at > transaction.now:
            return None
        if _is_answered(transaction, notice) or _has_left(notice):
            notice.due_at, notice.error = None, "No longer needed."
            return None
        url, to = _route(transaction, notice)
        if not url and notice.medium and gateways.is_set(transaction, notice.medium):
            return Delivery(notice.label, False)  # Only the server has the gateway's address, so leave it unclaimed.
        notice.due_at, notice.attempts = transaction.now + CLAIMED_FOR, notice.attempts + 1
        pdf = notice.pdf
    message = (notice.title, notice.body, notice.topic in _URGENT, pdf)
    sent = channels.send(url, *message, to=to, sms=notice.medium is Medium.SMS)
    copied_to, remark = notice.copied_to.split(), ""
    if notice.destination:
        for address in channels.copies(url):
            if address in copied_to:
                continue
            if channels.send(url, *message, to=address):
                copied_to.append(address)
            else:
                remark = "A copy (cc or bcc) was refused, and is not tried again."
        if channels.names_no_recipient(url):
            remark = WENT_TO_SENDER
    with database.write(COURIER) as transaction:
        stored = transaction.db.get_one(Notice, notice_id, with_for_update={"of": Notice})
        stored.copied_to = "\n".join(copied_to)
        _record(transaction, stored, sent, remark)
        if stored.destination and remark == WENT_TO_SENDER:
            note_unaddressed(transaction, stored.destination)
    return Delivery(notice.label, sent, remark if sent else "")


def _route(transaction: Transaction, notice: Notice) -> tuple[str, str]:
    """The Apprise address, and a person's own. Both are as they stand now, so putting one right mends what waits."""
    if notice.person and notice.medium:
        return gateways.gateway_url(transaction, notice.medium), notice.medium.address_of(notice.person)
    if notice.destination:
        return notice.destination.url, ""
    return "", ""


def _is_answered(transaction: Transaction, notice: Notice) -> bool:
    if notice.topic not in (Topic.REMINDER, Topic.ESCALATION):
        return False
    alert = transaction.db.get_one(Alert, notice.alert_id)
    return bool(alert.acknowledged_at or alert.released_at)


def _has_left(notice: Notice) -> bool:
    """Whether its person has since left the site, or taken their number away."""
    person = notice.person
    if not person or not notice.medium:
        return False
    return not (person.is_active and person.role_on(notice.site_id) and notice.medium.address_of(person))


def _record(transaction: Transaction, notice: Notice, sent: bool, remark: str) -> None:
    if sent:
        notice.sent_at, notice.due_at, notice.error, notice.pdf = transaction.now, None, remark, None
        transaction.add_to_trail("notice sent", notice.site_id, to=notice.label, title=notice.title)
        if notice.medium:
            gateways.note_test(transaction, notice.medium, passed=True)
    elif notice.due_at:
        notice.error = f"{_service_of(notice)} could not be reached, or refused the message."
        notice.due_at = transaction.now + min(FIRST_RETRY * 2 ** min(notice.attempts - 1, 10), LONGEST_RETRY)


def _service_of(notice: Notice) -> str:
    if notice.destination:
        return notice.destination.service
    return "The SMS gateway" if notice.medium is Medium.SMS else "The mail server"
