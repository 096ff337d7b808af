"""Recording an inspection, and striking out an entry of a pin's record. Both can change what the audit finds."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

from sequencing.checker import Breach
from sequencing.model import Rule
from sites.digging.audit import audit_site, keep_removed
from sites.errors import BadInput, Refused
from sites.pins.contents import Inspection, Party
from sites.pins.entries import (
    SENT_AGAIN_WITHIN,
    SHORT_TEXT,
    checked_time,
    dug_bay,
    find_entry,
    standing_of,
    store_entry,
    store_strike,
)
from sites.pins.inspections import Inspections
from sites.records.pins import EntryKind, PinEntry
from sites.site import Site
from sites.transaction import checked_text
from sites.works.state import Works


@dataclass(frozen=True)
class Recorded:
    """The entries, and the pours of their pins that the audit reports as not having been passed."""

    entries: Sequence[PinEntry]
    breaches: Sequence[Breach]


def record_inspection(
    site: Site, bays: Sequence[str], found: Inspection, at: datetime | None = None, *, by_engineer: bool = True
) -> Recorded:
    """One result for every pin of a visit, or for none. The site team may record building control's.

    A pass that is entered after the pour leaves the breach in the audit, for the engineer to accept as a slip.
    """
    if not bays:
        raise BadInput("Choose the pins that were inspected.")
    content = asdict(_checked(site, found, by_engineer))
    works, done_at = Works(site), checked_time(site, at)
    breaches_before = _uninspected_pours(site)
    entries = []
    for bay_id, seen_at in dict(dug_bay(works, bay, done_at) for bay in bays).items():
        entry = _already_recorded(works, bay_id, content, seen_at, time_is_given=at is not None)
        if entry is None:
            entry = store_entry(site, bay_id, EntryKind.INSPECTION, content, seen_at)
        entries.append(entry)
    removed_by = f"An earlier pass was entered afterwards, by {site.by} on {site.show(site.now)}."
    return _audited(site, entries, breaches_before, removed_by)


def _already_recorded(
    works: Works, bay_id: str, content: dict[str, Any], seen_at: datetime, *, time_is_given: bool
) -> PinEntry | None:
    """That party's latest inspection of the pin, if this is the same one sent again after a lost answer.

    One with no time takes the time of each sending. So it is a repeat if the same person sent it a few minutes ago,
    and the formation has not changed since.
    """
    visits = standing_of(works.site, bay_id, EntryKind.INSPECTION)
    by_this_party = [entry for entry in visits if entry.content["party"] == content["party"]]
    if not by_this_party or by_this_party[-1].content != content:
        return None
    latest = by_this_party[-1]
    if latest.done_at == seen_at:
        return latest
    if time_is_given or latest.by != works.site.by or seen_at - latest.done_at > SENT_AGAIN_WITHIN:
        return None
    changed_at, _ = Inspections(works).last_change(bay_id, seen_at)
    if latest.done_at < changed_at:
        return None
    return latest


def _checked(site: Site, found: Inspection, by_engineer: bool) -> Inspection:
    if found.party not in list(Party):
        raise BadInput(f"Say who inspected it: {' or '.join(Party)}.")
    inspector = found.inspector
    if found.party == Party.ENGINEER:
        if not by_engineer:
            raise Refused("Only the engineer can record the engineer's inspection. Ask them to.")
        inspector = inspector.strip() or site.by.rsplit(" (", 1)[0]
    inspector = checked_text(inspector, "the inspector's name", most=SHORT_TEXT)
    if found.passed:
        note = checked_text(found.note, "the note", required=False)
    else:
        note = checked_text(found.note, "what must be put right")
    return Inspection(str(found.party), found.passed, inspector, note)


def strike_entry(site: Site, number: int, reason: str, *, by_engineer: bool = True) -> Recorded:
    """For an entry made against the wrong pin, or by a slip. It stays in the record, with the reason."""
    entry = find_entry(site, number)
    if entry.kind is EntryKind.INSPECTION and not by_engineer:
        raise Refused("Only the engineer can strike out an inspection. Ask them to.")
    breaches_before = _uninspected_pours(site)
    store_strike(site, entry, reason)
    if entry.kind is not EntryKind.INSPECTION:
        return Recorded([entry], [])
    removed_by = f"The inspection was struck out by {site.by} on {site.show(site.now)}: {reason.strip()}"
    return _audited(site, [entry], breaches_before, removed_by)


def _uninspected_pours(site: Site) -> list[Breach]:
    return [breach for breach in audit_site(Works(site)) if breach.rule is Rule.INSPECTION]


def _audited(site: Site, entries: Sequence[PinEntry], before: Sequence[Breach], removed_by: str) -> Recorded:
    keep_removed(site, before, _uninspected_pours(site), removed_by)
    bays = {entry.bay for entry in entries}
    return Recorded(entries, [breach for breach in _uninspected_pours(site) if bays & set(breach.bays)])
