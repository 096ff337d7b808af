"""Adding to a pin's record. Nothing in it is changed: a correction, or a striking out, is a new entry."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any

from sites.errors import BadInput, Refused
from sites.pins.attachments import keep_file
from sites.pins.contents import Formation, Ticket, Water
from sites.pins.photos import CheckedFile
from sites.records.base import within_keys
from sites.records.pins import Attachment, EntryKind, PinEntry
from sites.site import Site
from sites.stored_files import checksum
from sites.transaction import checked_text
from sites.works.reported_time import could_have_happened, time_to_store
from sites.works.state import Works

DEPTH_M = (0.1, 15.0)
MOST_VOLUME_M3 = 50
MOST_PHOTOS = 50
SHORT_TEXT = 200
SENT_AGAIN_WITHIN = timedelta(minutes=10)


def standing(entries: Sequence[PinEntry]) -> list[PinEntry]:
    """The entries that no later one has replaced, in the order that they happened.

    Times are typed to the minute, so within one minute the order is that in which they were entered.
    """
    replaced = {entry.replaces for entry in entries}
    kept = [entry for entry in entries if entry.id not in replaced and entry.kind is not EntryKind.STRIKE]
    return sorted(kept, key=lambda entry: (entry.done_at.replace(second=0), entry.id))


def standing_of(site: Site, bay_id: str, kind: EntryKind) -> list[PinEntry]:
    return [entry for entry in standing(site.all(PinEntry, PinEntry.bay == bay_id)) if entry.kind is kind]


def checked_time(site: Site, at: datetime | None) -> datetime:
    """When something happened, as it is stored. With no time given, it is now."""
    at = at or site.now
    if not could_have_happened(at, site.now):
        raise BadInput(f"A pin's record holds only what has happened. Give a time up to {site.show(site.now)}.")
    return time_to_store(at, site.now)


def dug_bay(works: Works, typed: str, at: datetime) -> tuple[str, datetime]:
    """The id of a bay that had been opened by then, and the time, which may have been typed to the minute."""
    bay_id = works.bay(typed).id
    opened = works.opened.get(bay_id)
    if not opened:
        raise Refused(f"{bay_id} has not been dug. Check the bay, or log its dig first.")
    if at < opened.replace(second=0):
        raise BadInput(f"{bay_id} was not dug until {works.site.show(opened)}. Check the time, or correct the log.")
    return bay_id, max(at, opened)


def store_entry(
    site: Site,
    bay_id: str,
    kind: EntryKind,
    content: dict[str, Any],
    done_at: datetime,
    *,
    attachment: Attachment | None = None,
    replaces: int | None = None,
    reason: str = "",
) -> PinEntry:
    entry = PinEntry(site_id=site.id, bay=bay_id, kind=kind, content=content, done_at=done_at)
    entry.attachment, entry.replaces, entry.reason = attachment, replaces, reason
    site.add(entry)
    detail = {**content, "entry": entry.id, "bay": bay_id, "done_at": done_at, "replaces": replaces, "reason": reason}
    if attachment:
        detail |= {"file": attachment.name, "sha256": attachment.sha256}
    what = "pin entry struck out" if kind is EntryKind.STRIKE else f"pin {kind} recorded"
    site.add_to_trail(what, **detail)
    return entry


def add_note(site: Site, bay: str, text: str, at: datetime | None = None) -> PinEntry:
    """Any bay takes a note, dug or not. One that is sent twice is stored once.

    A note with no time takes the time of each sending, so the same words from the same person soon after are a repeat.
    """
    bay_id, done_at = Works(site).bay(bay).id, checked_time(site, at)
    leeway = SENT_AGAIN_WITHIN if at is None else timedelta(0)
    content = {"text": checked_text(text, "the note")}
    for entry in standing_of(site, bay_id, EntryKind.NOTE):
        if (entry.content, entry.by) == (content, site.by) and abs(done_at - entry.done_at) <= leeway:
            return entry
    return store_entry(site, bay_id, EntryKind.NOTE, content, done_at)


def add_photo(site: Site, bay: str, photo: CheckedFile, caption: str = "", at: datetime | None = None) -> PinEntry:
    """`photo` comes from `prepare_photo`. Any bay takes one, dug or not. One that is sent twice is stored once."""
    bay_id, done_at = Works(site).bay(bay).id, checked_time(site, at)
    content = {"caption": checked_text(" ".join(caption.split()), "the caption", required=False, most=SHORT_TEXT)}
    photos, sha256 = standing_of(site, bay_id, EntryKind.PHOTO), checksum(photo.data)
    for entry in photos:
        if entry.attachment and entry.attachment.sha256 == sha256:
            return entry
    if len(photos) >= MOST_PHOTOS:
        raise BadInput(f"{bay_id} has {MOST_PHOTOS} photos, which is the limit. Strike one out to make room.")
    return store_entry(site, bay_id, EntryKind.PHOTO, content, done_at, attachment=keep_file(site, photo))


def record_formation(site: Site, bay: str, found: Formation, at: datetime | None = None, reason: str = "") -> PinEntry:
    """A pin has one formation. Changing it needs a reason; the same again changes nothing."""
    bay_id, done_at = dug_bay(Works(site), bay, checked_time(site, at))
    content = asdict(_checked_formation(found))
    reason = checked_text(reason, "the reason", required=False)
    earlier = standing_of(site, bay_id, EntryKind.FORMATION)
    if not earlier:
        return store_entry(site, bay_id, EntryKind.FORMATION, content, done_at)
    [recorded] = earlier
    if at is None:
        done_at = recorded.done_at
    if (recorded.content, recorded.done_at) == (content, done_at):
        return recorded
    if not reason:
        raise BadInput(f"{bay_id}'s formation was recorded by {recorded.by}. Give a reason to correct it.")
    return store_entry(site, bay_id, EntryKind.FORMATION, content, done_at, replaces=recorded.id, reason=reason)


def _checked_formation(found: Formation) -> Formation:
    least_m, most_m = DEPTH_M
    if not least_m <= found.depth_m <= most_m:
        raise BadInput(f"Give the depth in metres, from {least_m:g} to {most_m:g}: 2.4, say, and not 2400.")
    water = found.water.strip().lower()
    if water not in list(Water):
        raise BadInput(f"Say what water there is: {', '.join(Water)}.")
    stratum = checked_text(found.stratum, "the stratum", most=SHORT_TEXT)
    return Formation(found.depth_m, stratum, water, checked_text(found.footing, "the state of the old footing"))


def record_ticket(site: Site, bays: Sequence[str], ticket: Ticket, at: datetime | None = None) -> list[PinEntry]:
    """One load may fill several pins, and one pin may take several loads."""
    if not bays:
        raise BadInput("Name the pins that this concrete went into.")
    works, done_at, content = Works(site), checked_time(site, at), asdict(_checked_ticket(ticket))
    entries = []
    for bay_id, poured_at in dict(dug_bay(works, bay, done_at) for bay in bays).items():
        tickets = standing_of(site, bay_id, EntryKind.TICKET)
        same = [entry for entry in tickets if entry.content["number"].casefold() == content["number"].casefold()]
        if not same:
            entries.append(store_entry(site, bay_id, EntryKind.TICKET, content, poured_at))
        elif same[0].content == content:
            entries.append(same[0])
        else:
            raise BadInput(f"{bay_id} has ticket {content['number']} already. To correct it, strike it out first.")
    return entries


def _checked_ticket(ticket: Ticket) -> Ticket:
    if ticket.volume_m3 is not None and not 0 < ticket.volume_m3 <= MOST_VOLUME_M3:
        raise BadInput(f"Give the volume in cubic metres, above 0 and up to {MOST_VOLUME_M3}.")
    return Ticket(
        checked_text(ticket.number, "the ticket's number", most=SHORT_TEXT),
        checked_text(ticket.supplier, "the supplier", required=False, most=SHORT_TEXT),
        checked_text(ticket.mix, "the mix", required=False, most=SHORT_TEXT),
        ticket.volume_m3,
    )


def find_entry(site: Site, number: int) -> PinEntry:
    return site.one(PinEntry, PinEntry.id == within_keys(number), f"entry {number} in its pin records")


def store_strike(site: Site, entry: PinEntry, reason: str) -> None:
    if entry not in standing(site.all(PinEntry, PinEntry.bay == entry.bay)):
        raise Refused(f"Entry {entry.id} no longer stands, so there is nothing to strike out.")
    reason = checked_text(reason, "the reason")
    store_entry(site, entry.bay, EntryKind.STRIKE, {}, checked_time(site, None), replaces=entry.id, reason=reason)
