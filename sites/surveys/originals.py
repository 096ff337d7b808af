"""The files that readings came in: kept as they were sent, held for a preview, or written from a typed form."""

import csv
import hashlib
import io
import secrets
import zlib
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from sqlalchemy import delete, select

from monitoring.readers.ledger import is_summary
from monitoring.readers.numbers import is_not_read, read_number
from monitoring.survey import ReadError
from sites.errors import BadInput, NotFound
from sites.records.readings import HeldFile, StoredFile, Upload
from sites.site import Site
from sites.surveys.incoming import plain_name

HELD_FOR = timedelta(days=1)
TYPED_COLUMNS = {
    "easting": "Easting (m)",
    "northing": "Northing (m)",
    "height": "Height (m)",
    "de_mm": "dE (mm)",
    "dn_mm": "dN (mm)",
    "dh_mm": "dH (mm)",
    "crack_mm": "Crack width (mm)",
    "tilt_mm_m": "Tilt (mm/m)",
}
TypedReading = tuple[str, datetime, Mapping[str, str | float | None]]


def original(site: Site, upload: Upload) -> bytes:
    return zlib.decompress(site.db.get_one(StoredFile, upload.sha256).deflated)


def hold(site: Site, name: str, data: bytes) -> str:
    site.db.execute(delete(HeldFile).where(HeldFile.at < site.now - HELD_FOR))
    return site.add(HeldFile(token=secrets.token_urlsafe(16), site_id=site.id, name=plain_name(name), data=data)).token


def waiting(site: Site) -> Sequence[HeldFile]:
    """Previewed but not imported. These are shown to everyone, in case one holds a red."""
    recent = select(HeldFile).where(HeldFile.site_id == site.id, HeldFile.at >= site.now - HELD_FOR)
    return site.db.scalars(recent.order_by(HeldFile.at)).all()


def held(site: Site, token: str) -> HeldFile:
    file = site.db.get(HeldFile, token.replace("\0", ""))
    if not file or file.site_id != site.id or file.by != site.by:
        raise NotFound("That file is no longer waiting: it has been imported, or a day has passed. See the uploads.")
    return file


def discard(site: Site, token: str) -> None:
    """It goes in the trail, so that no survey can be looked at and dropped without a trace."""
    file = held(site, token)
    site.log("upload discarded at its preview", file=file.name, sha256=hashlib.sha256(file.data).hexdigest())
    site.db.delete(file)


def typed_file(readings: Sequence[TypedReading]) -> bytes:
    """Typed or posted readings as a CSV, so that they are read, kept and corrected like any other file."""
    rows = [(point, at, figures) for point, at, given in readings if (figures := _figures(point, given))]
    if not rows:
        raise BadInput("No reading was given. Fill in a figure for at least one point.")
    if not all(point.strip() for point, _, _ in rows):
        raise BadInput("A reading has no point id. Give it one.")
    if mistaken := next((point for point, _, _ in rows if is_summary(point)), None):
        raise BadInput(f"A point cannot be called '{mistaken}', which is a summary row's name in a table. Rename it.")
    used = [name for name in TYPED_COLUMNS if any(name in figures for _, _, figures in rows)]
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(["Point", "Time", *(TYPED_COLUMNS[name] for name in used)])
    writer.writerows([point, at.isoformat(), *(figures.get(name, "") for name in used)] for point, at, figures in rows)
    return text.getvalue().encode("utf-8-sig")


def _figures(point: str, given: Mapping[str, str | float | None]) -> dict[str, str]:
    figures = {}
    for name, typed in given.items():
        if typed is not None and not is_not_read(str(typed).strip()):
            try:
                figures[name] = f"{read_number(str(typed)):.6f}"
            except ReadError as error:
                raise BadInput(f"{point}, {TYPED_COLUMNS[name]}: {error}") from None
    return figures
