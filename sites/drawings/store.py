"""Keeping a drawing, finding the one that a site file names, and reading it back."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sites.drawings.sheet import Box, Format, Sheet
from sites.errors import NotFound
from sites.records.base import within_keys
from sites.records.drawings import Drawing
from sites.results.drawings import DrawingJson
from sites.site import Site
from sites.sitefile.drawing import DrawingView
from sites.stored_files import keep_bytes, kept_bytes

if TYPE_CHECKING:
    from sites.drawings.incoming import ReadDrawing


def add_drawing(site: Site, read: "ReadDrawing") -> Drawing:
    """The same file again adds nothing. It changes no plan until a revision of the site file names it."""
    found = named_drawing(site, DrawingView(fingerprint=read.fingerprint, page=read.page))
    if found:
        return found
    drawing = Drawing(
        site_id=site.id,
        name=read.name,
        format=str(read.sheet.format),
        fingerprint=read.fingerprint,
        page=read.page,
        sha256=keep_bytes(site, read.original),
        sheet_sha256=keep_bytes(site, read.sheet.as_json()),
        picture_sha256=keep_bytes(site, read.picture) if read.picture else None,
    )
    site.add(drawing)
    site.add_to_trail("drawing added", drawing=drawing.id, file=drawing.name, sha256=drawing.sha256)
    return drawing


def find_drawing(site: Site, number: int) -> Drawing:
    return site.one(Drawing, Drawing.id == within_keys(number), f"drawing {number}")


def named_drawing(site: Site, view: DrawingView) -> Drawing | None:
    """None if the site file came from elsewhere without its drawing."""
    found = site.all(Drawing, Drawing.fingerprint == view.fingerprint, Drawing.page == view.page)
    return found[0] if found else None


def missing_drawings(site: Site) -> list[str]:
    return [
        f"The drawing {view.file or view.fingerprint} is not stored here, so it is not shown. Add that same file to "
        "the site, and it will be."
        for view in site.file.drawings_named
        if not named_drawing(site, view)
    ]


def title_of(drawing: Drawing) -> str:
    return drawing.name if drawing.page == 1 else f"{drawing.name}, page {drawing.page}"


def original_name(drawing: Drawing) -> str:
    """With the ending of what is kept, whatever the file was called."""
    ending = ".jpg" if drawing.format == Format.PICTURE else f".{drawing.format}"
    return drawing.name if drawing.name.lower().endswith(ending) else drawing.name + ending


def _kept(site: Site, drawing: Drawing, sha256: str) -> bytes:
    data = kept_bytes(site, sha256)
    if data is None:
        raise NotFound(f"The stored copy of {drawing.name} is damaged. Ask the administrator to run verify.")
    return data


def original_of(site: Site, drawing: Drawing) -> bytes:
    return _kept(site, drawing, drawing.sha256)


def sheet_json_of(site: Site, drawing: Drawing) -> bytes:
    return _kept(site, drawing, drawing.sheet_sha256)


def box_of(site: Site, drawing: Drawing) -> Box:
    """Without parsing its lines, which may be millions."""
    return Sheet.box_in(sheet_json_of(site, drawing))


def picture_of(site: Site, drawing: Drawing) -> bytes | None:
    """A JPEG. A DXF has none."""
    return _kept(site, drawing, drawing.picture_sha256) if drawing.picture_sha256 else None


def checksums_of(drawing: Drawing) -> Iterator[str]:
    return filter(None, (drawing.sha256, drawing.sheet_sha256, drawing.picture_sha256))


def is_in_use(site: Site, drawing: Drawing) -> bool:
    return any(
        (view.fingerprint, view.page) == (drawing.fingerprint, drawing.page) for view in site.file.drawings_named
    )


def drawing_json(site: Site, drawing: Drawing) -> DrawingJson:
    return {
        "number": drawing.id,
        "file": drawing.name,
        "format": drawing.format,
        "page": drawing.page,
        "fingerprint": drawing.fingerprint,
        "added_at": site.iso(drawing.at),
        "in_use": is_in_use(site, drawing),
    }
