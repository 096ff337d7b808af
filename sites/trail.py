"""Reading the trail, and verifying it along with the records that it vouches for."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Any

from sqlalchemy import select

from monitoring.triggers import Level
from sites.drawings.store import checksums_of
from sites.points.readings import fingerprints, miscopied
from sites.records import seals
from sites.records.alerts import Alert
from sites.records.base import LARGEST_KEY
from sites.records.drawings import Drawing
from sites.records.pins import Attachment
from sites.records.server import Revision, TrailEntry
from sites.records.works import LogRecord
from sites.site import all_sites
from sites.stored_files import altered_reports, kept_bytes
from sites.transaction import SEALS, TRAIL_HEAD, Transaction, chained_hash
from sites.wording import DAY_AND_TIME


@dataclass(frozen=True)
class Verification:
    """Note `head` somewhere else: it is what shows that the whole chain has not since been rewritten."""

    entries: int
    head: str
    faults: Sequence[str]


def entries(
    transaction: Transaction, site_id: str | None, most: int | None = None, before: int | None = None
) -> Sequence[TrailEntry]:
    """Newest first: one site's, or everything."""
    query = select(TrailEntry).order_by(TrailEntry.number.desc()).limit(most)
    if site_id:
        query = query.where(TrailEntry.site_id == site_id)
    if before:
        query = query.where(TrailEntry.number < min(before, LARGEST_KEY))
    return transaction.db.scalars(query).all()


def detail_of(entry: TrailEntry) -> dict[str, Any]:
    """Without the seals, which are for `verify` alone and may be of other sites."""
    return {name: value for name, value in json.loads(entry.detail).items() if name != SEALS}


def in_words(entry: TrailEntry, zone: tzinfo) -> str:
    def spelt(value: Any) -> str:
        if isinstance(value, dict):
            return "(" + ", ".join(f"{name} {spelt(inner)}" for name, inner in value.items()) + ")"
        if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d[+-]\d\d:\d\d", value):
            return datetime.fromisoformat(value).astimezone(zone).strftime(DAY_AND_TIME)
        return "none" if value is None else str(value)

    detail = {name: value for name, value in detail_of(entry).items() if value not in ("", None, [])}
    return "; ".join(
        f"{name.replace('_', ' ')}: {spelt(value)}" for name, value in detail.items() if name != "fingerprint"
    )


def verify(transaction: Transaction, known_head: str | None = None, site_id: str | None = None) -> Verification:
    """`known_head` is a head noted earlier, which must still be in the chain.

    The chain is one for the whole server. With `site_id`, only that site's records are compared with it.
    """
    chain = entries(transaction, None)[::-1]
    if site_id:
        sites = [site_id]
    else:
        in_the_trail = {entry.site_id for entry in chain if entry.site_id}
        sites = sorted(in_the_trail | {site.id for site in all_sites(transaction)})
    faults = list(_broken_links(transaction, chain))
    if not faults:
        for site in sites:
            own_entries = [entry for entry in chain if entry.site_id == site]
            for compare in (_altered_revisions, _altered_surveys, _altered_log, _altered_alerts):
                faults += compare(transaction, site, own_entries)
            faults += _altered_attachments(transaction, site)
            faults += _altered_drawings(transaction, site)
            faults += altered_reports(transaction, site)
        faults += _broken_seals(transaction, chain, site_id)
    if known_head and known_head.strip().lower() not in {entry.hash for entry in chain}:
        faults.append("The head noted earlier is not in the trail: it has been rewritten, or restored from a backup.")
    return Verification(len(chain), chain[-1].hash if chain else "", faults)


def _broken_links(transaction: Transaction, chain: Sequence[TrailEntry]) -> Iterator[str]:
    previous, number = "", 0
    for entry in chain:
        if entry.number != number + 1:
            yield f"Entry {number + 1} is missing."
        elif entry.hash != chained_hash(previous, entry):
            yield f"Entry {entry.number} has been altered."
        previous, number = entry.hash, entry.number
    if (transaction.setting(TRAIL_HEAD) or "0 ") != f"{number} {previous}":
        yield f"Entries after {number} are missing."


def _broken_seals(transaction: Transaction, chain: Sequence[TrailEntry], site_id: str | None) -> Iterator[str]:
    noted = [seals.from_text(json.loads(entry.detail).get(SEALS, {})) for entry in chain]
    stored = seals.stored_seals(transaction.db.connection(), site_id)
    for name in sorted(seals.added(transaction.upgrade_seals(), *noted, seals.negated(stored))):
        site, _, table = name.rpartition("/")
        if site_id in (None, site):
            yield f"The record of {site} was changed outside Drypack: its {seals.SEALED[table]}."


def _noted(chain: Sequence[TrailEntry], *what: str) -> list[dict[str, Any]]:
    return [json.loads(entry.detail) for entry in chain if entry.what in what]


def _altered_revisions(transaction: Transaction, site_id: str, chain: Sequence[TrailEntry]) -> Iterator[str]:
    revisions = transaction.db.scalars(select(Revision).filter_by(site_id=site_id))
    stored = {(revision.number, revision.sha256) for revision in revisions}
    noted = {(loaded["revision"], loaded["sha256"]) for loaded in _noted(chain, "site file loaded")}
    for number in sorted({number for number, _ in stored ^ noted}):
        yield f"Revision {number} of {site_id} is not the text that was loaded."


def _altered_surveys(transaction: Transaction, site_id: str, chain: Sequence[TrailEntry]) -> Iterator[str]:
    stored = fingerprints(transaction, site_id)
    for noted in _noted(chain, "survey imported"):
        name = f"upload {noted['upload']} ({noted['file']}) of {site_id}"
        if kept_bytes(transaction, noted["sha256"]) is None:
            yield f"The original file of {name} is not the one that was sent."
        if stored.pop(noted["upload"], None) != noted["fingerprint"]:
            yield f"The readings of {name} are not the ones that were stored."
    yield from (f"Upload {number} has readings, but is not in the trail." for number in stored)
    for label in miscopied(transaction, site_id):
        yield f"The readings of {label} on {site_id} are not the same as the copy from which they are judged."


def _altered_log(transaction: Transaction, site_id: str, chain: Sequence[TrailEntry]) -> Iterator[str]:
    def time(text: str | None) -> datetime | None:
        return datetime.fromisoformat(text).replace(microsecond=0) if text else None

    records = transaction.db.scalars(select(LogRecord).filter_by(site_id=site_id).order_by(LogRecord.id))
    noted = []
    for entry in chain:
        if entry.what not in ("work logged", "log entry struck out", "log entry undone"):
            continue
        detail = json.loads(entry.detail)
        row = (detail["bay"], detail["stage"], time(detail.get("start")), time(detail.get("end")))
        if entry.what != "log entry undone":
            noted.append(row)
        elif row in noted:
            noted.reverse()  # The same row may have been logged before, and struck out. The latest is the one undone.
            noted.remove(row)
            noted.reverse()
    if noted != [(record.bay, record.stage, record.start, record.end) for record in records]:
        yield f"The site log of {site_id} is not what was logged."


def _altered_alerts(transaction: Transaction, site_id: str, chain: Sequence[TrailEntry]) -> Iterator[str]:
    methods = {released["alert"]: released["method"] for released in _noted(chain, "alert released")}
    noted = {
        (raised["alert"], level, methods.get(raised["alert"]))
        for level in Level
        for raised in _noted(chain, f"{level} alert raised")
    }
    alerts = transaction.db.scalars(select(Alert).filter_by(site_id=site_id))
    stored = {(alert.number, alert.level, alert.method if alert.released_at else None) for alert in alerts}
    for number in sorted({number for number, _, _ in stored ^ noted}):
        yield f"Alert {number} of {site_id} is not as it was raised or released."


def _altered_attachments(transaction: Transaction, site_id: str) -> Iterator[str]:
    """The rows are sealed, with their checksums. This compares the files with those."""
    for attachment in transaction.db.scalars(select(Attachment).filter_by(site_id=site_id, withdraws=None)).all():
        checksums = filter(None, (attachment.sha256, attachment.thumbnail_sha256))
        if any(kept_bytes(transaction, sha256) is None for sha256 in checksums):
            yield f"Attachment {attachment.id} ({attachment.name}) of {site_id} is not the file that was kept."


def _altered_drawings(transaction: Transaction, site_id: str) -> Iterator[str]:
    for drawing in transaction.db.scalars(select(Drawing).filter_by(site_id=site_id)).all():
        if any(kept_bytes(transaction, sha256) is None for sha256 in checksums_of(drawing)):
            yield f"Drawing {drawing.id} ({drawing.name}) of {site_id} is not the file that was kept."
