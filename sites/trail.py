"""Reading the trail, and verifying it along with the files and readings that it vouches for."""

import hashlib
import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import select

from sites.desk import TRAIL_HEAD, Desk, chained_hash
from sites.records.readings import StoredFile
from sites.records.server import Revision, TrailEntry
from sites.surveys.store import fingerprints


@dataclass(frozen=True)
class Verification:
    """Note `head` somewhere else: it is what shows that the whole chain has not since been rewritten."""

    entries: int
    head: str
    faults: Sequence[str]


def entries(
    desk: Desk, site_id: str | None, most: int | None = None, before: int | None = None
) -> Sequence[TrailEntry]:
    """Newest first: one site's, or everything."""
    query = select(TrailEntry).order_by(TrailEntry.number.desc()).limit(most)
    query = query.where(TrailEntry.site_id == site_id) if site_id else query
    return desk.db.scalars(query.where(TrailEntry.number < min(before, 2**31 - 1)) if before else query).all()


def in_words(entry: TrailEntry) -> str:
    def spelt(value: Any) -> str:
        if isinstance(value, dict):
            return "(" + ", ".join(f"{name} {spelt(inner)}" for name, inner in value.items()) + ")"
        return "none" if value is None else str(value)

    detail = {name: value for name, value in json.loads(entry.detail).items() if value not in ("", None, [])}
    return "; ".join(
        f"{name.replace('_', ' ')}: {spelt(value)}" for name, value in detail.items() if name != "fingerprint"
    )


def verify(desk: Desk, known_head: str | None = None) -> Verification:
    """`known_head` is a head noted earlier, which must still be in the chain."""
    chain = entries(desk, None)[::-1]
    faults = list(_broken_links(desk, chain)) or [*_altered_revisions(desk, chain), *_altered_surveys(desk, chain)]
    if known_head and known_head.strip().lower() not in {entry.hash for entry in chain}:
        faults.append("The head noted earlier is not in the trail: it has been rewritten, or restored from a backup.")
    return Verification(len(chain), chain[-1].hash if chain else "", faults)


def _broken_links(desk: Desk, chain: Sequence[TrailEntry]) -> Iterator[str]:
    previous, number = "", 0
    for entry in chain:
        if entry.number != number + 1:
            yield f"Entry {number + 1} is missing."
        elif entry.hash != chained_hash(previous, entry):
            yield f"Entry {entry.number} has been altered."
        previous, number = entry.hash, entry.number
    if (desk.setting(TRAIL_HEAD) or "0 ") != f"{number} {previous}":
        yield f"Entries after {number} are missing."


def _noted(chain: Sequence[TrailEntry], what: str) -> Iterator[tuple[str | None, dict[str, Any]]]:
    return ((entry.site_id, json.loads(entry.detail)) for entry in chain if entry.what == what)


def _altered_revisions(desk: Desk, chain: Sequence[TrailEntry]) -> Iterator[str]:
    for site_id, noted in _noted(chain, "site file loaded"):
        text = desk.db.scalar(select(Revision.text).filter_by(site_id=site_id, number=noted["revision"])) or ""
        if hashlib.sha256(text.encode()).hexdigest() != noted["sha256"]:
            yield f"Revision {noted['revision']} of {site_id} is not the text that was loaded."


def _altered_surveys(desk: Desk, chain: Sequence[TrailEntry]) -> Iterator[str]:
    stored = fingerprints(desk)
    for site_id, noted in _noted(chain, "survey imported"):
        name = f"upload {noted['upload']} ({noted['file']}) of {site_id}"
        if _checksum(desk, noted["sha256"]) != noted["sha256"]:
            yield f"The original file of {name} is not the one that was sent."
        if stored.pop(noted["upload"], None) != noted["fingerprint"]:
            yield f"The readings of {name} are not the ones that were stored."
    yield from (f"Upload {number} has readings, but is not in the trail." for number in stored)


def _checksum(desk: Desk, sha256: str) -> str | None:
    deflated = desk.db.scalar(select(StoredFile.deflated).where(StoredFile.sha256 == sha256))
    try:
        return hashlib.sha256(zlib.decompress(deflated or b"")).hexdigest()
    except zlib.error:
        return None
