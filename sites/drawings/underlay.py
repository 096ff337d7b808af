"""The job's drawing as a faint picture, to lie under a plan."""

import hashlib
import io
import math
from dataclasses import dataclass
from functools import lru_cache

from sites.drawings.sheet import Box, Sheet
from sites.drawings.store import named_drawing, picture_of, sheet_json_of
from sites.errors import NotFound
from sites.records.drawings import Drawing
from sites.site import Site
from sites.sitefile import SiteFile
from sites.sitefile.drawing import DrawingTable, Place

LONG_SIDE_PX = 2400
_NEAR_M = 25
_LEAST_MARGIN_M = 6
_DARKEST_GREY = 165


@dataclass(frozen=True)
class Underlay:
    """Its edges are on the site's own grid, with north up. `png` needs the site to be still open."""

    west_m: float
    south_m: float
    east_m: float
    north_m: float
    _site: Site
    _drawing: Drawing
    _table: DrawingTable

    @property
    def _box(self) -> Box:
        return self.west_m, self.south_m, self.east_m, self.north_m

    @property
    def key(self) -> str:
        """Changes whenever the picture does."""
        return hashlib.sha256(f"{self._drawing.sheet_sha256} {self._table} {self._box}".encode()).hexdigest()[:16]

    def png(self) -> bytes:
        """Blank if the stored drawing is damaged. `verify` reports that, and it must not stop a report."""
        try:
            sheet, picture = sheet_json_of(self._site, self._drawing), picture_of(self._site, self._drawing)
        except NotFound:
            sheet, picture = None, None
        return _drawn(sheet, picture, self._table, self._box)


def underlay(site: Site, file: SiteFile | None = None) -> Underlay | None:
    """Round the walls and points. `file` is a revision that is being previewed."""
    file = file or site.file
    if not file.drawing:
        return None
    drawing, places = named_drawing(site, file.drawing), _places(file)
    if not drawing or not places:
        return None
    east, north = zip(*places, strict=True)
    span_m = max(max(east) - min(east), max(north) - min(north))
    # A square, so that it fills a wide card as well as a tall one.
    half_m = span_m / 2 + max(_LEAST_MARGIN_M, 0.7 * span_m)
    x, y = (min(east) + max(east)) / 2, (min(north) + max(north)) / 2
    return Underlay(x - half_m, y - half_m, x + half_m, y + half_m, site, drawing, file.drawing)


def _places(file: SiteFile) -> list[Place]:
    """Points that are far from the works may be on another grid."""
    works = [end for wall in file.walls for end in (wall.start, wall.end)] or list(file.outline() or ())
    others = [end for wall in file.neighbours for end in (wall.start, wall.end)]
    others += [point.at for point in file.points if point.at]
    return works + [at for at in others if min((math.dist(at, corner) for corner in works), default=0) <= _NEAR_M]


@lru_cache(maxsize=8)
def _drawn(sheet: bytes | None, picture: bytes | None, table: DrawingTable, box: Box) -> bytes:
    from PIL import Image

    from sites.drawings.raster import rasterise

    pixel_m = (box[2] - box[0]) / LONG_SIDE_PX

    def at_pixel(pixel: Place) -> Place:
        return table.on_drawing((box[0] + pixel[0] * pixel_m, box[3] - pixel[1] * pixel_m))

    image = Image.new("L", (1, 1), "white")
    if sheet:
        image = rasterise(Sheet.from_json(sheet), picture, table, (LONG_SIDE_PX, LONG_SIDE_PX), at_pixel).convert("L")
    # Six shades are enough for something so faint, and keep the file small.
    shades = [_DARKEST_GREY + (255 - _DARKEST_GREY) * round(grey / 51) // 5 for grey in range(256)]
    saved = io.BytesIO()
    image.point(shades).save(saved, "PNG")
    return saved.getvalue()
