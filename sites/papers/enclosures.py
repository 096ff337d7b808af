"""The files that go with the close-out pack, and the ZIP that holds them with their checksums."""

import hashlib
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, islice

from sites.digging.log import log_table
from sites.drawings.store import original_name, original_of
from sites.errors import NotFound
from sites.papers.issued_reports import enclosed_reports
from sites.pins.attachments import contents
from sites.pins.contents import in_words
from sites.records.drawings import Drawing
from sites.records.pins import Attachment, PinEntry
from sites.records.readings import Upload
from sites.records.server import Revision
from sites.site import Site
from sites.surveys.export import movements_table, readings_table
from sites.surveys.originals import original
from sites.tables import Table, as_csv
from sites.trail import entries
from sites.works.state import Works

READINGS, CHECKSUMS, PACK = "readings.csv", "SHA256SUMS.txt", "close-out-pack.pdf"
_ROWS_AT_ONCE = 20_000
_LONGEST_NAME = 80
_DAMAGED = b"The stored copy of this file can no longer be read.\n"

Progress = Callable[[float, str], object]
"""Told the share that is done, from 0 to 1, and what is being done."""


def unreported(done: float, doing: str) -> None:
    """For when no one is watching."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda done, doing: progress(start + (end - start) * done, doing)


def enclosed_name(upload: Upload) -> str:
    return _numbered_name("originals", upload.id, upload.name)


def attachment_name(attachment: Attachment) -> str:
    return _numbered_name("attachments" if attachment.hold else "photos", attachment.id, attachment.name)


def drawing_name(drawing: Drawing) -> str:
    return _numbered_name("drawings", drawing.id, original_name(drawing))


def _numbered_name(folder: str, number: int, name: str) -> str:
    """The number keeps names apart, and no character is left that any file system would read or refuse."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    safe = re.sub(r"\.{2,}", ".", re.sub(r"[^A-Za-z0-9._]+", "-", plain))[-_LONGEST_NAME:].strip(".-")
    return f"{folder}/{number:04d}-{safe or 'file'}"


def readings_checksum(site: Site, progress: Progress = unreported) -> str:
    digest = hashlib.sha256()
    for chunk in _counted_csv(site, readings_table(site), "readings", progress):
        digest.update(chunk)
    return digest.hexdigest()


def zipped(site: Site, pack: Callable[[str], bytes], progress: Progress = unreported) -> bytes:
    """`pack` makes the PDF, given the checksum of the readings for it to quote. `progress` covers the rest."""
    data, sums = io.BytesIO(), dict[str, str]()
    with zipfile.ZipFile(data, "w") as archive:
        for name, chunks in _enclosures(site, progress):
            sums[name] = _add(archive, site, name, chunks)
        sums[PACK] = _add(archive, site, PACK, [pack(sums[READINGS])])
        _add(archive, site, CHECKSUMS, [_listed(sums)])
    return data.getvalue()


def _enclosures(site: Site, progress: Progress) -> Iterator[tuple[str, Iterable[bytes]]]:
    yield READINGS, _counted_csv(site, readings_table(site), "readings", part_of(progress, 0, 0.5))
    yield "movements.csv", _counted_csv(site, movements_table(site), "movements", part_of(progress, 0.5, 0.95))
    progress(0.95, "Enclosing the original files")
    yield "site-log.csv", _csv(log_table(Works(site)))
    yield "trail.csv", _csv(_trail_table(site))
    yield from enclosed_reports(site)
    for revision in site.all(Revision):
        yield f"site-file/revision-{revision.number:03d}.toml", [revision.text.encode()]
    for upload in site.all(Upload):
        try:
            yield enclosed_name(upload), [original(site, upload)]
        except zlib.error:
            yield f"{enclosed_name(upload)}.DAMAGED.txt", [_DAMAGED]
    yield from _pin_enclosures(site)
    for drawing in site.all(Drawing):
        try:
            yield drawing_name(drawing), [original_of(site, drawing)]
        except NotFound:
            yield f"{drawing_name(drawing)}.DAMAGED.txt", [_DAMAGED]


def _pin_enclosures(site: Site) -> Iterator[tuple[str, Iterable[bytes]]]:
    pin_entries = site.all(PinEntry)
    if pin_entries:
        yield "pin-records.csv", _csv(_pin_table(site, pin_entries))
    for attachment in site.all(Attachment, Attachment.withdraws.is_(None)):
        try:
            yield attachment_name(attachment), [contents(site, attachment)]
        except NotFound:
            yield f"{attachment_name(attachment)}.DAMAGED.txt", [_DAMAGED]


def _pin_table(site: Site, pin_entries: Iterable[PinEntry]) -> Table:
    zone, rows = site.file.zone, []
    for entry in pin_entries:
        file = attachment_name(entry.attachment) if entry.attachment else None
        what = (entry.id, entry.bay, str(entry.kind), entry.done_at.astimezone(zone), in_words(entry), file)
        rows.append((*what, entry.by, entry.at.astimezone(zone), entry.replaces, entry.reason))
    return ("entry", "bay", "kind", "time", "record", "file", "by", "entered", "replaces", "reason"), rows


def _trail_table(site: Site) -> Table:
    rows = (
        (entry.number, entry.at.astimezone(site.file.zone), entry.by, entry.what, entry.detail, entry.hash)
        for entry in reversed(entries(site, site.id))
    )
    return ("entry", "time", "by", "what", "detail", "hash"), rows


def _csv(table: Table) -> Iterator[bytes]:
    """A little at a time, so that a million rows are never all in memory."""
    rows = iter(table[1])
    batches = iter(lambda: list(islice(rows, _ROWS_AT_ONCE)), [])
    heading = as_csv((table[0], ())).encode("utf-8-sig")
    return chain([heading], (as_csv(((), batch)).removeprefix("\n").encode() for batch in batches))


def _counted_csv(site: Site, table: Table, what: str, progress: Progress) -> Iterator[bytes]:
    """Of a table with about one row to each reading."""
    expected_rows = max(sum(upload.readings for upload in site.all(Upload)), 1)
    for batches, chunk in enumerate(_csv(table)):
        progress(min(batches * _ROWS_AT_ONCE / expected_rows, 1), f"Listing the {what}")
        yield chunk


def _add(archive: zipfile.ZipFile, site: Site, name: str, chunks: Iterable[bytes]) -> str:
    member, digest = zipfile.ZipInfo(name, site.now.astimezone(site.file.zone).timetuple()[:6]), hashlib.sha256()
    member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
    with archive.open(member, "w", force_zip64=name.endswith(".csv") and "/" not in name) as file:
        for chunk in chunks:
            digest.update(chunk)
            file.write(chunk)
    return digest.hexdigest()


def _listed(sums: Mapping[str, str]) -> bytes:
    """As `sha256sum -c` reads it."""
    return "".join(f"{checksum}  {name}\n" for name, checksum in sorted(sums.items())).encode()
