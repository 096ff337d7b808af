"""What the pages that take a drawing share."""

from typing import Any

from flask import url_for

from dashboards.body_limits import Limit
from dashboards.views import typed, uploaded
from sites.drawings.incoming import ReadDrawing, read_drawing
from sites.drawings.reading.limits import MOST_BYTES, SEND_LESS
from sites.drawings.store import title_of
from sites.errors import BadInput
from sites.records.drawings import Drawing

DRAWING_FILE = Limit("A drawing", MOST_BYTES, SEND_LESS)


def typed_page() -> int:
    page = typed("page") or "1"
    if not (page.isascii() and page.isdigit() and len(page) < 5):
        raise BadInput("Give the page as a whole number, such as 2.")
    return int(page)


def uploaded_drawing(field: str = "file") -> ReadDrawing:
    return read_drawing(*uploaded(field), typed_page())


def for_script(drawing: Drawing) -> dict[str, Any]:
    """What `static/drawing/drawing.js` needs to load one."""
    where: dict[str, Any] = {"site_id": drawing.site_id, "number": drawing.id}
    return {
        "number": drawing.id,
        "title": title_of(drawing),
        "named": {"file": drawing.name, "fingerprint": drawing.fingerprint, "page": drawing.page},
        "lines": url_for("drawings.lines", **where),
        "picture": url_for("drawings.picture", **where) if drawing.picture_sha256 else None,
    }
