"""Checking that a file is what its name claims, keeping it, and reading it back."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from sites.errors import BadInput, NotFound
from sites.pins.photos import CheckedFile, check_size, prepare_photo
from sites.records.base import within_keys
from sites.records.pins import Attachment
from sites.site import Site
from sites.stored_files import keep_bytes, kept_bytes
from sites.surveys.incoming import plain_name
from sites.transaction import storable

MOST_ATTACHMENT_BYTES = 25_000_000
PICTURES = (".jpg", ".jpeg", ".png", ".webp")

_PAGE_SIDE_PX = 3000
"""A picture of a document keeps more pixels than one of a pin, so that it can be read."""
_OFFICE = "application/vnd.openxmlformats-officedocument"
_DOCUMENTS = {
    ".pdf": ("a PDF", "application/pdf", ""),
    ".docx": ("a Word document", f"{_OFFICE}.wordprocessingml.document", "word/"),
    ".xlsx": ("an Excel workbook", f"{_OFFICE}.spreadsheetml.sheet", "xl/"),
}
"""By ending: what it is called, its media type, and the folder that its ZIP holds."""
ENDINGS = (*_DOCUMENTS, *PICTURES)
_PDF_MARGIN_BYTES = 4096
_MOST_ZIP_MEMBERS = 10_000


def prepare_attachment(name: str, data: bytes) -> CheckedFile:
    """A document is kept byte for byte. A picture is treated as a photo, and so loses its location."""
    name = storable(plain_name(name)).strip()
    ending = PurePosixPath(name).suffix.lower()
    if ending not in ENDINGS:
        raise BadInput(f"{name} cannot be attached. Save it as a PDF, or send one of {', '.join(ENDINGS[1:])}.")
    if ending in PICTURES:
        return prepare_photo(name, data, _PAGE_SIDE_PX)
    check_size(name, data, "an attachment", MOST_ATTACHMENT_BYTES)
    called, media_type, folder = _DOCUMENTS[ending]
    if folder:
        is_as_claimed = _is_office_file(data, folder)
    else:
        is_as_claimed = data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF-")
    if not is_as_claimed:
        raise BadInput(f"{name} is not {called}, or is damaged or locked. Open it, and save it again as a PDF.")
    if not folder and b"%%EOF" not in data.rstrip(b"\0")[-_PDF_MARGIN_BYTES:]:
        raise BadInput(f"{name} is cut short: the end of the PDF is missing. Fetch it or save it again.")
    return CheckedFile(name, media_type, data)


def _is_office_file(data: bytes, folder: str) -> bool:
    """From its list of members alone: nothing is unpacked. One with macros is another kind of file."""
    if not data.startswith(b"PK") or data.count(b"PK\x01\x02") > _MOST_ZIP_MEMBERS:
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
    has_macros = any(member.lower().endswith("vbaproject.bin") for member in members)
    return "[Content_Types].xml" in members and any(member.startswith(folder) for member in members) and not has_macros


def keep_file(site: Site, file: CheckedFile, hold: str | None = None, note: str = "") -> Attachment:
    thumbnail_sha256 = None
    if file.thumbnail:
        thumbnail_sha256 = _store_once(site, file.thumbnail)
    return site.add(
        Attachment(
            site_id=site.id,
            hold=hold,
            name=file.name,
            media_type=file.media_type,
            size_bytes=len(file.data),
            sha256=_store_once(site, file.data),
            thumbnail_sha256=thumbnail_sha256,
            note=note,
        )
    )


def _store_once(site: Site, data: bytes) -> str:
    """These files are compressed already, and the write lock is held, so no time is spent on squeezing them."""
    return keep_bytes(site, data, zlib.Z_NO_COMPRESSION)


def find_attachment(site: Site, number: int) -> Attachment:
    return site.one(Attachment, Attachment.id == within_keys(number), f"attachment {number}")


def contents(site: Site, attachment: Attachment, *, thumbnail: bool = False) -> bytes:
    """The bytes of a file or of its thumbnail. Raises `NotFound` if they are not the ones that were kept."""
    sha256 = attachment.sha256
    if thumbnail and attachment.thumbnail_sha256:
        sha256 = attachment.thumbnail_sha256
    data = kept_bytes(site, sha256)
    if data is None:
        raise NotFound(f"The stored copy of {attachment.name} is damaged. Ask the administrator to run verify.")
    return data
