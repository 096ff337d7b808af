"""What a restore takes from each site. It is put to the engineer as a query, and its breaches stay in the audit."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import sqlalchemy as sa

from sequencing.checker import Breach
from sites.digging.audit import audit_site, keep_removed
from sites.queries.store import Doubt, raise_query
from sites.records.queries import QueryKind
from sites.records.server import TrailEntry
from sites.site import Site, all_sites, find_site
from sites.trail import detail_of, entries
from sites.transaction import Transaction
from sites.wording import count
from sites.works.state import Works

MOST_NAMED = 12
MOST_KEPT = 500

_NAMED = {
    "red alert raised": "red alert {alert} ({points})",
    "query raised": "query {query} ({message})",
    "work logged": "{bay} {stage}",
    "pin inspection recorded": "the inspection of {bay} by {inspector}",
    "cube recorded": "cubes {set} at {strength_mpa:g} MPa",
    "amber alert raised": "amber alert {alert} ({points})",
    "survey imported": "the survey {file}",
    "site file loaded": "revision {revision} of the site file",
    "correction made": "{summary}",
    "pin formation recorded": "the formation of {bay}",
    "pin ticket recorded": "concrete ticket {number} for {bay}",
    "pin entry struck out": "the striking out of entry {replaces} for {bay}",
    "file attached": "{file}, attached to {hold}",
    "attachment withdrawn": "the withdrawal of {file} from {hold}",
    "pin photo recorded": "the photo {file} of {bay}",
    "pin note recorded": "a note on {bay} ({text:.60})",
}
"""How entries of the trail are named, the gravest first. Any other counts too, unless it is below."""

_ABOUT_PEOPLE = ("notice sent", "role set", "destination added", "destination removed", "comment made")


@dataclass(frozen=True)
class Loss:
    site_id: str
    records: Sequence[str]
    breaches: Sequence[Breach]


def what_would_be_lost(transaction: Transaction, backup: sa.Connection) -> list[Loss]:
    in_backup = set(backup.scalars(sa.select(TrailEntry.hash)))
    losses = []
    for record in all_sites(transaction):
        lost = [entry for entry in entries(transaction, record.id)[::-1] if entry.hash not in in_backup]
        lost = [entry for entry in lost if entry.what not in _ABOUT_PEOPLE and " token " not in entry.what]
        lost.sort(key=lambda entry: [*_NAMED, entry.what].index(entry.what))
        if lost:
            breaches = audit_site(Works(Site(transaction, record.id)))
            losses.append(Loss(record.id, list(dict.fromkeys(map(_name, lost))), breaches))
    return losses


def _name(entry: TrailEntry) -> str:
    detail = detail_of(entry)
    if isinstance(detail.get("points"), dict):
        detail["points"] = "; ".join(f"{label} {why}" for label, why in list(detail["points"].items())[:3])
    return _NAMED[entry.what].format(**detail) if entry.what in _NAMED else entry.what


def query_losses(transaction: Transaction, losses: Sequence[Loss], backup: str, replaced: Path | None) -> None:
    for loss in losses:
        if not find_site(transaction, loss.site_id):
            continue
        site = Site(transaction, loss.site_id)
        removed_by = f"Its entry was lost when {backup} was restored on {site.show(site.now)}."
        keep_removed(site, loss.breaches, audit_site(Works(site)), removed_by)
        named = "; ".join(loss.records[:MOST_NAMED])
        if len(loss.records) > MOST_NAMED:
            named += f"; and {len(loss.records) - MOST_NAMED} more"
        message = f"Restoring {backup} lost {count(len(loss.records), 'record')}, which must be entered again: {named}."
        detail = {"lost": loss.records[:MOST_KEPT], "replaced": replaced and replaced.name}
        raise_query(site, Doubt(QueryKind.RESTORE, replaced.name if replaced else backup, message, (), detail))
