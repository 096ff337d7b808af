"""From a file to a `Sheet`. The file is opened only in `reading.process`, under a limit on memory and on time."""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

from sites.drawings.reading import limits
from sites.drawings.sheet import Format, Sheet
from sites.errors import BadInput
from sites.pins.photos import check_size
from sites.surveys.incoming import plain_name
from sites.transaction import storable

FINGERPRINT_DIGITS = 16
_PICTURE_STARTS = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*", b"BM", b"RIFF")
_DXF_START = re.compile(rb"(?:^|[\r\n\xbf\xfe\xff])[ \t]*0[ \t]*[\r\n]+[ \t]*SECTION|^AutoCAD Binary DXF")
_AT_ONCE = threading.BoundedSemaphore(2)


@dataclass(frozen=True)
class ReadDrawing:
    """`original` is the file as it was sent, except that a picture has lost all but its pixels."""

    name: str
    fingerprint: str
    page: int
    sheet: Sheet
    original: bytes
    picture: bytes | None


def read_drawing(name: str, data: bytes, page: int = 1) -> ReadDrawing:
    """This is slow, so it comes before the write lock is taken."""
    name = storable(plain_name(name)).strip()
    check_size(name, data, "a drawing", limits.MOST_BYTES)
    kind = _format_of(name, data)
    if page != 1 and kind is not Format.PDF:
        raise BadInput(f"{name} has no page {page}: only a PDF has pages. Leave the page out.")
    with _AT_ONCE, tempfile.TemporaryDirectory(prefix="drypack-") as made:
        folder = Path(made)
        (folder / "sent").write_bytes(data)
        _run(name, kind, page, folder)
        sheet = Sheet.from_json((folder / "sheet").read_bytes())
        picture = None
        if kind is not Format.DXF:
            picture = (folder / "picture").read_bytes()
    fingerprint = hashlib.sha256(data).hexdigest()[:FINGERPRINT_DIGITS]
    if picture and kind is Format.PICTURE:
        data = picture
    return ReadDrawing(name, fingerprint, page, sheet, data, picture)


def _format_of(name: str, data: bytes) -> Format:
    """By what the file holds, whatever it is called."""
    if re.match(rb"AC10\d\d", data):
        raise BadInput(
            f"{name} is a DWG, which Drypack does not read. Open it in your CAD program, choose Save As, and pick DXF "
            "as the type of file. Or send a PDF of it."
        )
    if data.startswith(_PICTURE_STARTS) or data[4:8] == b"ftyp":
        return Format.PICTURE
    if b"%PDF-" in data[:1024]:
        return Format.PDF
    if _DXF_START.search(data[:100_000].replace(b"\0", b"")):
        return Format.DXF
    if data.startswith(b"PK"):
        raise BadInput(f"{name} is a ZIP or an office document. Send the DXF, PDF or picture that is inside it.")
    raise BadInput(f"{name} is not a DXF, a PDF or a picture, whatever its name says. Save it as one of those.")


def _run(name: str, kind: Format, page: int, folder: Path) -> None:
    # -P keeps the working folder off the path, where a file of the user's could hide one of our packages.
    command = [sys.executable, "-P", "-m", "sites.drawings.reading.process", str(folder), kind, str(page), name]
    ours = str(Path(__file__).parents[2])
    path = os.pathsep.join(filter(None, (ours, os.environ.get("PYTHONPATH"))))
    settings = os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}
    try:
        ended = subprocess.run(command, env=settings, capture_output=True, timeout=limits.MOST_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise BadInput(f"{name} took over {limits.MOST_SECONDS} seconds to read. {limits.SEND_LESS}") from None
    if (folder / "refusal").exists():
        raise BadInput((folder / "refusal").read_text(encoding="utf-8"))
    if ended.returncode:
        raise BadInput(f"{name} is damaged, or needs too much memory to read. {limits.SEND_LESS}")
