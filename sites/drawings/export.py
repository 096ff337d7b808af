"""The numbered bays and the points as a DXF, to lay over the drawing that they were traced on."""

import io
import math
from collections import defaultdict
from collections.abc import Sequence

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from sequencing.model import Bay
from sites.drawings.sheet import Format
from sites.drawings.store import named_drawing
from sites.errors import BadInput
from sites.points.monitored import in_use, monitored_points
from sites.site import Site
from sites.sitefile.drawing import DrawingTable, Place
from sites.works.state import Works

_COLOURS = {"WALLS": 8, "NEXT-DOOR": 9, "BAYS": 5, "BAY-NUMBERS": 1, "BAY-NAMES": 8, "POINTS": 3, "POINT-NAMES": 3}
_UNIT_CODES = {0.0254: 1, 0.3048: 2, 0.001: 4, 0.01: 5, 1.0: 6}
_SITE_GRID = DrawingTable(fingerprint="0" * 16, metres_per_unit=1)
_HALF_A_BAY_M = 0.3
_NUMBER_M, _NAME_M, _MARK_M = 0.28, 0.14, 0.1


def export_name(site: Site) -> str:
    return f"{site.id}-bays-and-points.dxf"


def export_grid(site: Site) -> DrawingTable:
    """A PDF or a picture has no grid that a CAD program could use, so the site's own serves, in metres."""
    table = site.file.drawing
    if not table:
        return _SITE_GRID
    drawing = named_drawing(site, table)
    is_dxf = drawing.format == Format.DXF if drawing else table.file.lower().endswith(".dxf")
    return table if is_dxf else _SITE_GRID


def bays_and_points_dxf(site: Site) -> bytes:
    """With the numbers of the approved plan, or until there is one those of the pattern."""
    dxf, bays = _Dxf(export_grid(site)), Works(site).bays
    at_place: dict[Place, list[str]] = defaultdict(list)
    for point in in_use(monitored_points(site)):
        if point.position and not point.record.retired_at:
            at_place[point.position].append(point.label)
    if not (bays or at_place or site.file.outline()):
        raise BadInput(f"{site.name} has no walls, and no point with a position. Trace them under Set-up, Plan.")
    for wall in site.file.walls:
        dxf.line("WALLS", [wall.start, wall.end])
    if not site.file.walls and site.file.outline():
        dxf.line("WALLS", site.file.outline() or (), is_closed=True)
    for neighbour in site.file.neighbours:
        dxf.line("NEXT-DOOR", [neighbour.start, neighbour.end])
    for bay in bays:
        _draw_bay(dxf, bay)
    for (east, north), labels in at_place.items():
        dxf.mark("POINTS", (east, north))
        for row, label in enumerate(labels):
            dxf.words("POINT-NAMES", label, (east, north - 2 * _MARK_M - 1.5 * _NAME_M * (row + 0.5)), _NAME_M)
    return dxf.saved()


def _draw_bay(dxf: "_Dxf", bay: Bay) -> None:
    """Each lower lift has layers of its own."""
    (x0, y0), (x1, y1) = bay.start_xy, bay.end_xy
    length_m = math.dist(bay.start_xy, bay.end_xy)
    side_x, side_y = (y0 - y1) * _HALF_A_BAY_M / length_m, (x1 - x0) * _HALF_A_BAY_M / length_m
    left = [(x0 + side_x, y0 + side_y), (x1 + side_x, y1 + side_y)]
    right = [(x1 - side_x, y1 - side_y), (x0 - side_x, y0 - side_y)]
    lift = f"-LIFT-{bay.lift}" if bay.lift > 1 else ""
    dxf.line(f"BAYS{lift}", left + right, is_closed=True)
    east, north = (x0 + x1) / 2, (y0 + y1) / 2
    dxf.words(f"BAY-NUMBERS{lift}", str(bay.group), (east, north), _NUMBER_M)
    dxf.words(f"BAY-NAMES{lift}", bay.id, (east + 2 * side_x, north + 2 * side_y), _NAME_M)


class _Dxf:
    """Takes places in metres on the site's grid."""

    def __init__(self, grid: DrawingTable) -> None:
        self.grid = grid
        self.document = new("R2010", units=_UNIT_CODES.get(grid.metres_per_unit, 0))
        self.space = self.document.modelspace()
        self.places: list[Place] = []

    def _on(self, layer: str) -> dict[str, str]:
        name = f"DRYPACK-{layer}"
        if name not in self.document.layers:
            self.document.layers.add(name, color=_COLOURS[layer.partition("-LIFT")[0]])
        return {"layer": name}

    def _at(self, at_m: Place) -> Place:
        self.places.append(self.grid.on_drawing(at_m))
        return self.places[-1]

    def line(self, layer: str, corners: Sequence[Place], *, is_closed: bool = False) -> None:
        self.space.add_lwpolyline(map(self._at, corners), close=is_closed, dxfattribs=self._on(layer))

    def mark(self, layer: str, at_m: Place) -> None:
        self.space.add_point(self._at(at_m), dxfattribs=self._on(layer))
        self.space.add_circle(self._at(at_m), _MARK_M / self.grid.metres_per_unit, dxfattribs=self._on(layer))

    def words(self, layer: str, text: str, middle_m: Place, height_m: float) -> None:
        """To a CAD program %% and ^ begin a code, so each is written as the code for itself."""
        if "%%" in text or "%<" in text:
            text = text.replace("%", "%%%")
        height = height_m / self.grid.metres_per_unit
        added = self.space.add_text(text.replace("^", "^ "), height=height, dxfattribs=self._on(layer))
        added.set_placement(self._at(middle_m), align=TextEntityAlignment.MIDDLE_CENTER)

    def saved(self) -> bytes:
        x, y = zip(*self.places, strict=True)
        middle = (min(x) + max(x)) / 2, (min(y) + max(y)) / 2
        self.document.set_modelspace_vport(1.2 * max(max(x) - min(x), max(y) - min(y)), middle)
        text = io.StringIO()
        self.document.write(text)
        return self.document.encode(text.getvalue())
