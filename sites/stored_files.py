"""Stored files, such as issued reports, photos and drawings. None is given out unless it still has its checksum."""

import hashlib
import zlib
from collections.abc import Iterator

from sqlalchemy import select

from sites.records.readings import StoredFile
from sites.records.reports import IssuedReport
from sites.transaction import Transaction


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def keep_bytes(transaction: Transaction, data: bytes, compression: int = zlib.Z_DEFAULT_COMPRESSION) -> str:
    """Store a file, unless it is there already. Returns its checksum."""
    sha256 = checksum(data)
    if not transaction.db.get(StoredFile, sha256):
        transaction.add(StoredFile(sha256=sha256, size=len(data), deflated=zlib.compress(data, compression)))
    return sha256


def kept_bytes(transaction: Transaction, sha256: str) -> bytes | None:
    """None if the file is missing or altered."""
    deflated = transaction.db.scalar(select(StoredFile.deflated).where(StoredFile.sha256 == sha256))
    try:
        data = zlib.decompress(deflated or b"")
    except zlib.error:
        return None
    if checksum(data) != sha256:
        return None
    return data


def altered_reports(transaction: Transaction, site_id: str) -> Iterator[str]:
    """The rows are sealed, with their checksums. This compares the files with those."""
    for report in transaction.db.scalars(select(IssuedReport).filter_by(site_id=site_id)).all():
        if kept_bytes(transaction, report.sha256) is None:
            yield f"Report {report.number} of {site_id} is not the file that was issued."
