"""One page of a PDF, as a picture and as lines to snap to. Its units are points, on the page as it is shown."""

import ctypes
import io
from collections.abc import Iterator
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from sites.drawings.reading import limits
from sites.drawings.sheet import Format, Layer, Sheet
from sites.errors import BadInput

_MOST_PIXELS = 17_000_000
_DEEPEST_FORM = 15
_DECIMALS = 3


def read_pdf(name: str, data: bytes, number: int) -> tuple[Sheet, bytes]:
    try:
        document = pdfium.PdfDocument(data)
        if not 1 <= number <= len(document):
            raise BadInput(f"{name} has no page {number}. Give a page from 1 to {len(document)}.")
        page = document[number - 1]
    except pdfium.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise BadInput(f"{name} is locked with a password. Save a copy without one, and send that.") from None
        raise BadInput(f"{name} is damaged or cut short. Fetch it or print it to PDF again.") from None
    width, height = page.get_size()
    parts = (raw.FPDFPage_GetObject(page, index) for index in range(raw.FPDFPage_CountObjects(page)))
    paths = []
    for path in _paths(parts, _as_shown(page), 0):
        paths.append(path)
        limits.check_entities(name, len(paths))
    limits.check_corners(name, sum(raw.FPDFPath_CountSegments(path) for path, _ in paths))
    lines = [line for path, matrix in paths for line in _straight_runs(path, matrix) if len(line) >= 4]
    notes = []
    if len(document) > 1:
        notes.append(f"This is page {number} of {len(document)}.")
    sheet = Sheet(Format.PDF, (0, 0, width, height), [Layer("", lines=lines)], pages=len(document), notes=notes)
    return sheet, _picture(page)


def _picture(page: Any) -> bytes:
    width, height = page.get_size()
    scale = min(limits.LONG_SIDE_PX / max(width, height), (_MOST_PIXELS / (width * height)) ** 0.5)
    saved = io.BytesIO()
    page.render(scale=scale, may_draw_forms=False).to_pil().save(saved, "JPEG", quality=85)
    return saved.getvalue()


def _as_shown(page: Any) -> Any:
    """A page's paths are given before it is cropped and turned."""
    left, bottom, right, top = page.get_bbox()
    width, height = right - left, top - bottom
    turns = {
        0: (1, 0, 0, 1, 0, 0),
        90: (0, -1, 1, 0, 0, width),
        180: (-1, 0, 0, -1, width, height),
        270: (0, 1, -1, 0, height, 0),
    }
    return pdfium.PdfMatrix().translate(-left, -bottom).multiply(pdfium.PdfMatrix(*turns[page.get_rotation()]))


def _paths(parts: Iterator[Any], outer: Any, depth: int) -> Iterator[tuple[Any, Any]]:
    """Each path, with the matrix that puts it on the page. A form is a group of parts, with a matrix of its own."""
    for part in parts:
        own = raw.FS_MATRIX()
        if not raw.FPDFPageObj_GetMatrix(part, own):
            continue
        matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
        kind = raw.FPDFPageObj_GetType(part)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            yield part, matrix
        elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            inner = [raw.FPDFFormObj_GetObject(part, index) for index in range(raw.FPDFFormObj_CountObjects(part))]
            yield from _paths(iter(inner), matrix, depth + 1)


def _straight_runs(path: Any, matrix: Any) -> Iterator[list[float]]:
    """Curves are left out, since no wall is traced along one."""
    x, y = ctypes.c_float(), ctypes.c_float()
    run: list[float] = []
    start: list[float] = []
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        at = [round(value, _DECIMALS) for value in matrix.on_point(x.value, y.value)]
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO:
            start = at
        if kind != raw.FPDF_SEGMENT_LINETO:
            yield run
            run = []
        run += at
        if raw.FPDFPathSegment_GetClose(segment) and at != start:
            run += start
    yield run
