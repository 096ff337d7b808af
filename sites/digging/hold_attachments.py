"""Files attached to hold points, such as the schedule of condition."""

from sites.digging.holds import hold_points
from sites.errors import BadInput, NotFound, Refused, suggest
from sites.pins.attachments import find_attachment, keep_file
from sites.pins.photos import CheckedFile
from sites.records.pins import Attachment
from sites.results.pins import AttachmentJson
from sites.results.values import iso_time
from sites.site import Site
from sites.status import Status
from sites.stored_files import checksum
from sites.transaction import checked_text

MOST_TO_A_HOLD = 50


def hold_attachments(site: Site) -> dict[str, list[Attachment]]:
    """By the hold point's key: those that have not been withdrawn."""
    records = site.all(Attachment, Attachment.hold.is_not(None))
    withdrawn = {record.withdraws for record in records}
    found: dict[str, list[Attachment]] = {}
    for record in records:
        if record.hold and not record.withdraws and record.id not in withdrawn:
            found.setdefault(record.hold, []).append(record)
    return found


def attachment_json(site: Site, attachment: Attachment) -> AttachmentJson:
    return {
        "number": attachment.id,
        "hold": attachment.hold or "",
        "name": attachment.name,
        "bytes": attachment.size_bytes,
        "sha256": attachment.sha256,
        "note": attachment.note,
        "by": attachment.by,
        "at": iso_time(attachment.at, site.file.zone),
    }


def attach_to_hold(site: Site, typed: str, file: CheckedFile, note: str = "") -> Attachment:
    """`file` comes from `prepare_attachment`. A hold point takes one before or after it is signed."""
    keys = [str(hold.key) for hold in hold_points(Status(site))]
    key = next((key for key in keys if key.casefold() == typed.strip().casefold()), None)
    if not key:
        raise NotFound(f"There is no hold point '{typed}'.{suggest(typed, keys)} They are {', '.join(keys)}.")
    attached, sha256 = hold_attachments(site).get(key, []), checksum(file.data)
    for attachment in attached:
        if attachment.sha256 == sha256:
            return attachment
    if len(attached) >= MOST_TO_A_HOLD:
        raise BadInput(f"That hold point has {MOST_TO_A_HOLD} files, which is the limit. Join some into one PDF.")
    kept = keep_file(site, file, key, checked_text(note, "the note", required=False))
    site.add_to_trail("file attached", attachment=kept.id, hold=key, file=kept.name, sha256=sha256, note=kept.note)
    return kept


def withdraw_attachment(site: Site, number: int, reason: str) -> Attachment:
    """It is no longer listed with its hold point. The file stays in the record."""
    old = find_attachment(site, number)
    if old not in hold_attachments(site).get(old.hold or "", []):
        raise Refused(f"{old.name} is not attached to a hold point, so there is nothing to withdraw.")
    reason = checked_text(reason, "the reason")
    repeated = {name: getattr(old, name) for name in ("hold", "name", "media_type", "size_bytes", "sha256")}
    site.add(Attachment(site_id=site.id, note=reason, withdraws=old.id, **repeated))
    site.add_to_trail("attachment withdrawn", attachment=old.id, hold=old.hold, file=old.name, reason=reason)
    return old
