"""The picture of a face of a building: the part of its drawing that is shown, and nothing outside it."""

import hashlib
import io
from dataclasses import dataclass
from functools import lru_cache

from sites.drawings.sheet import Box, Sheet
from sites.drawings.store import box_of, named_drawing, picture_of, sheet_json_of
from sites.errors import NotFound
from sites.records.drawings import Drawing
from sites.site import Site
from sites.sitefile.drawing import DrawingView, Place

LONG_SIDE_PX = 1200
_LEAST_SPAN = 1e-6
_MOST_TIMES_LONGER = 200


@dataclass(frozen=True)
class FacePicture:
    """`box` is in the drawing's own units. `jpeg` needs the site to be still open."""

    box: Box
    _site: Site
    _drawing: Drawing
    _view: DrawingView

    @property
    def key(self) -> str:
        """Changes whenever the picture does, and not when a target is moved."""
        shown = f"{self._drawing.sheet_sha256} {self._drawing.picture_sha256} {self._view}"
        return hashlib.sha256(shown.encode()).hexdigest()[:16]

    @property
    def height_over_width(self) -> float:
        left, bottom, right, top = self.box
        return (top - bottom) / (right - left)

    def share_of(self, at: Place) -> Place:
        """How far a place is across the picture and down it, each from 0 to 1."""
        left, bottom, right, top = self.box
        return (at[0] - left) / (right - left), (top - at[1]) / (top - bottom)

    def holds(self, at: Place) -> bool:
        return all(0 <= share <= 1 for share in self.share_of(at))

    def jpeg(self) -> bytes:
        """Raises NotFound if the stored drawing is damaged."""
        sheet, picture = sheet_json_of(self._site, self._drawing), picture_of(self._site, self._drawing)
        return _drawn(sheet, picture, self._view, self.box)


def face_picture(site: Site, face: DrawingView) -> FacePicture | None:
    """None if its drawing is not stored here, or has no area to show."""
    drawing = named_drawing(site, face)
    if not drawing:
        return None
    try:
        box = (*face.crop[0], *face.crop[1]) if face.crop else box_of(site, drawing)
    except NotFound:
        return None
    shorter, longer = sorted((box[2] - box[0], box[3] - box[1]))
    if shorter < max(_LEAST_SPAN, longer / _MOST_TIMES_LONGER):
        return None
    return FacePicture(box, site, drawing, DrawingView(**face.model_dump(include=set(DrawingView.model_fields))))


@lru_cache(maxsize=8)
def _drawn(sheet: bytes, picture: bytes | None, view: DrawingView, box: Box) -> bytes:
    from sites.drawings.raster import rasterise  # Pillow is slow to load.

    left, bottom, right, top = box
    px_per_unit = LONG_SIDE_PX / max(right - left, top - bottom)
    width, height = round((right - left) * px_per_unit), round((top - bottom) * px_per_unit)

    def at_pixel(pixel: Place) -> Place:
        return left + (right - left) * pixel[0] / width, top - (top - bottom) * pixel[1] / height

    saved = io.BytesIO()
    rasterise(Sheet.from_json(sheet), picture, view, (width, height), at_pixel).save(saved, "JPEG", quality=82)
    return saved.getvalue()
