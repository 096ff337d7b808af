"""Making a photo fit to keep: upright, small, and nothing but its pixels. The phone is trusted for none of that."""

import io
import struct
import threading
import warnings
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from sites.errors import BadInput
from sites.surveys.incoming import plain_name

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PHOTO_BYTES = 20_000_000
MOST_PIXELS = 25_000_000
MOST_JPEG_PIXELS = 65_000_000
"""An ordinary JPEG is read straight to a smaller size, so it may have more."""
MOST_JPEG_SCANS = 100
LONG_SIDE_PX = 1600
THUMBNAIL_PX = 480
JPEG = "image/jpeg"
PHOTO_FORMATS = ("JPEG", "PNG", "WEBP")

_QUALITY = 82
_START_OF_SCAN = b"\xff\xda"
_HEIF_BRANDS = (b"ftyphei", b"ftyphev", b"ftypmif", b"ftypmsf")
_ORIENTATION_TAG = 0x0112
_UNPACKING = threading.BoundedSemaphore(2)
"""A small file may unpack to hundreds of megabytes, so only so many are unpacked at once."""


@dataclass(frozen=True)
class CheckedFile:
    """A file that is what it claims to be, as it will be stored. Only a picture has a thumbnail."""

    name: str
    media_type: str
    data: bytes
    thumbnail: bytes | None = None


def check_size(name: str, data: bytes, what: str, most_bytes: int) -> None:
    if not data:
        raise BadInput(f"{name} is empty. Choose it again.")
    if len(data) > most_bytes:
        raise BadInput(f"{name} is too large: {what} may be up to {most_bytes / 1e6:g} MB. Send a smaller copy.")


def prepare_photo(
    name: str, data: bytes, long_side_px: int = LONG_SIDE_PX, formats: tuple[str, ...] = PHOTO_FORMATS
) -> CheckedFile:
    """Always a new JPEG. This is slow, so it comes before the write lock is taken."""
    name = plain_name(name)
    check_size(name, data, "a photo", MOST_PHOTO_BYTES)
    with _UNPACKING:
        picture = _upright_pixels(name, data, long_side_px, formats)
    whole = _as_jpeg(picture)
    picture.thumbnail((THUMBNAIL_PX, THUMBNAIL_PX))
    return CheckedFile(f"{PurePosixPath(name).stem}.jpg", JPEG, whole, _as_jpeg(picture))


def _upright_pixels(name: str, data: bytes, long_side_px: int, formats: tuple[str, ...]) -> "Image":
    """A fresh image, on white, so that nothing else from the file (its location above all) can come with it."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    # Pillow warns of a large image before its own limit refuses one. The limits here are lower than that.
    warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)
    try:
        with Image.open(io.BytesIO(data), formats=formats) as opened:
            _check_pixels(name, opened, data)
            scale = min(long_side_px / max(opened.size), 1)
            opened.draft("RGB", (max(round(opened.width * scale), 1), max(round(opened.height * scale), 1)))
            picture = _in_eight_bits(opened)
            orientation = _orientation(opened)
    except BadInput:
        raise
    except Image.DecompressionBombError:
        raise _too_many_pixels(name) from None
    except UnidentifiedImageError:
        raise _not_a_photo(name, data) from None
    except (OSError, SyntaxError, ValueError, TypeError, EOFError, struct.error):
        raise BadInput(f"{name} is damaged or cut short, so it cannot be shown. Take it or send it again.") from None
    picture.thumbnail((long_side_px, long_side_px))
    plain = Image.new("RGB", picture.size, "white")
    plain.paste(picture, mask=picture)
    plain.getexif()[_ORIENTATION_TAG] = orientation
    return ImageOps.exif_transpose(plain)


def _orientation(opened: "Image") -> int:
    """As EXIF numbers it. A picture whose metadata cannot be read is still worth keeping, as it lies."""
    try:
        found = opened.getexif().get(_ORIENTATION_TAG)
    except (SyntaxError, ValueError, TypeError, struct.error):
        return 1
    return found if isinstance(found, int) else 1


def _in_eight_bits(picture: "Image") -> "Image":
    if picture.mode.startswith("I"):  # Converted as it stands, a 16-bit grey would be clipped to white.
        picture = picture.point(lambda grey: grey / 256).convert("L")
    return picture.convert("RGBA")


def _check_pixels(name: str, opened: "Image", data: bytes) -> None:
    """From the header alone, before any pixel is unpacked. A progressive JPEG is held whole, once for each scan."""
    is_jpeg = opened.format in ("JPEG", "MPO")
    most = MOST_PIXELS
    if is_jpeg and not opened.info.get("progressive"):
        most = MOST_JPEG_PIXELS
    if opened.width * opened.height > most:
        raise _too_many_pixels(name)
    # The same two bytes turn up by chance in whatever a phone appends, such as a clip, but not before a scan's header.
    if is_jpeg and data.count(_START_OF_SCAN + b"\x00") > MOST_JPEG_SCANS:
        raise BadInput(f"{name} is not an ordinary JPEG, and would take too long to read. Save it again.")


def _too_many_pixels(name: str) -> BadInput:
    return BadInput(f"{name} has too many pixels. Send a copy of {MOST_PIXELS // 10**6} megapixels or fewer.")


def _not_a_photo(name: str, data: bytes) -> BadInput:
    if data[4:11] in _HEIF_BRANDS:
        return BadInput(f"{name} is an HEIC picture, which cannot be read here. Save it as a JPEG, and send that.")
    return BadInput(f"{name} is not a photo, whatever its name says. Send a JPEG, PNG or WebP picture.")


def _as_jpeg(picture: "Image") -> bytes:
    saved = io.BytesIO()
    picture.save(saved, "JPEG", quality=_QUALITY, optimize=True)
    return saved.getvalue()
