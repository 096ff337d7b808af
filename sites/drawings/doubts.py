"""Signs that a drawing's scale, or its place under the walls, is wrong. A wrong scale makes every bay wrong."""

import math

from sites.drawings.sheet import Format
from sites.drawings.store import box_of, named_drawing
from sites.errors import NotFound
from sites.site import Site
from sites.sitefile import SiteFile
from sites.sitefile.drawing import DrawingTable

METRES_PER_UNIT = {"millimetres": 0.001, "centimetres": 0.01, "metres": 1.0, "inches": 0.0254, "feet": 0.3048}
_POINT_M = 0.0254 / 72
_PAPER_SCALES = (10, 20, 24, 25, 48, 50, 75, 96, 100, 125, 150, 192, 200, 250, 400, 500, 1000, 1250, 2500)
_ONE_SHEET_SIZE = (1, math.sqrt(2))
"""A plan is often printed one size of paper up or down."""
_SAME_SCALE = 0.005


def doubts_about(site: Site, file: SiteFile) -> list[str]:
    table = file.drawing
    drawing = named_drawing(site, table) if table else None
    if not table or not drawing:
        return []
    doubts = _odd_scale(table, drawing.format)
    try:
        left, bottom, right, top = box_of(site, drawing)
    except NotFound as error:
        return [*doubts, str(error)]
    ends = [table.on_drawing(end) for wall in file.walls for end in (wall.start, wall.end)]
    spare = max(right - left, top - bottom) / 10
    if any(not (left - spare <= x <= right + spare and bottom - spare <= y <= top + spare) for x, y in ends):
        doubts.append("Some of the walls are off the drawing. Check its scale, and line it up, on the Plan page.")
    return doubts


def _odd_scale(table: DrawingTable, kind: str) -> list[str]:
    check = "Check a traced wall against another length that you know."
    if kind == Format.DXF and table.metres_per_unit not in METRES_PER_UNIT.values():
        unit_mm = table.metres_per_unit * 1000
        return [f"The scale makes one unit of the DXF {unit_mm:.4g} mm, which is no usual unit. {check}"]
    ratio = table.metres_per_unit / _POINT_M
    usual = (scale * step for scale in _PAPER_SCALES for step in _ONE_SHEET_SIZE)
    if kind == Format.PDF and not any(math.isclose(ratio, each, rel_tol=_SAME_SCALE) for each in usual):
        return [f"The scale makes the page 1:{ratio:.1f}, which is no usual scale. {check}"]
    return []
