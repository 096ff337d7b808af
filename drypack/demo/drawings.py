"""The demo's synthetic drawings: a ground-floor plan as a DXF, and a picture of the east house's front."""

import io
from collections.abc import Sequence
from typing import Any

from PIL import Image, ImageDraw

from sites.drawings.incoming import ReadDrawing, read_drawing
from sites.sitefile.writing import as_text

Rectangle = tuple[float, float, float, float]
"""Two opposite corners, in metres."""

_MM = 1000
_OUTER_WALLS = (
    ((0, 0), (8, 0), (8, 8), (4, 8), (4, 12), (0, 12), (0, 0)),
    ((8, 0), (14, 0), (14, 12), (10.5, 12), (10.5, 8), (8, 8)),
    ((0, 0), (-6, 0), (-6, 8), (-3.5, 8), (-3.5, 12), (0, 12)),
)
_PARTITIONS = (
    ((2.2, 0), (2.2, 2.6)),
    ((2.2, 3.5), (2.2, 6.8)),
    ((2.2, 4.2), (8, 4.2)),
    ((0, 8), (1.4, 8)),
    ((2.3, 8), (4, 8)),
    ((12.2, 0), (12.2, 8), (14, 8)),
    ((8, 4.2), (12.2, 4.2)),
    ((-4.3, 0), (-4.3, 8)),
    ((-4.3, 4.2), (0, 4.2)),
)
_DOORS = ((2.2, 2.6), (1.4, 8), (0.6, 0), (12.6, 0), (-5.6, 0))
_ROOMS = {
    "Sitting room": (4, 2),
    "Dining room": (4, 6),
    "Kitchen": (1.3, 10),
    "East house": (9.2, 2),
    "West house": (-3.2, 2),
    "Pavement": (4, -3.6),
}

_FRONT_PX_PER_M = 100
_FRONT_TARGETS_M = {"E1": 1.8, "E2": 3.5, "E3": 6.8}
"""From the picture's left edge, which is 7 m east on the site's grid."""


def drawing_tables(plan: ReadDrawing, front: ReadDrawing) -> str:
    """What the Plan and Elevations pages would have added to the site file."""
    targets = [
        {"id": name + suffix, "at": [round(across_m * _FRONT_PX_PER_M), round(up_m * _FRONT_PX_PER_M)]}
        for name, across_m in _FRONT_TARGETS_M.items()
        for suffix, up_m in (("", 1), ("H", 6.5))
    ]
    face = {"name": "Front", "building": "East house", "file": front.name, "fingerprint": front.fingerprint}
    drawing = {"file": plan.name, "fingerprint": plan.fingerprint, "metres_per_unit": 1 / _MM}
    return "\n" + as_text({"drawing": drawing, "elevations": [face | {"targets": targets}]})


def plan_drawing() -> ReadDrawing:
    """In millimetres, on the site's own grid."""
    from ezdxf.filemanagement import new  # It is slow to load, and `serve` loads this module too.

    document = new(units=4)
    space = document.modelspace()
    for layer, walls, thickness_m in (("Outer walls", _OUTER_WALLS, 0.33), ("Partitions", _PARTITIONS, 0.11)):
        for corners in walls:
            _wall(space, layer, corners, thickness_m)
    for east, north in _DOORS:
        space.add_arc((east * _MM, north * _MM), 0.9 * _MM, 0, 90, dxfattribs={"layer": "Doors"})
        _line(space, "Doors", ((east, north + 0.9), (east, north), (east + 0.9, north)))
    for left, right in ((0.2, 1.1), (13, 13.8), (-5.8, -5)):
        for step in range(13):
            _line(space, "Stairs", ((left, 3 + step / 4), (right, 3 + step / 4)))
    for north in (-2.6, -4.4):
        _line(space, "Street", ((-12, north), (20, north)))
    for east in (-6, 0, 8, 14):
        _line(space, "Street", ((east, -2.6), (east, 0)))
        _line(space, "Street", ((east, 12), (east, 20)))
    for name, (east, north) in _ROOMS.items():
        space.add_text(name, height=0.25 * _MM, dxfattribs={"layer": "Names", "insert": (east * _MM, north * _MM)})
    saved = io.StringIO()
    document.write(saved)
    return read_drawing("synthetic ground floor.dxf", saved.getvalue().encode())


def _line(space: Any, layer: str, corners: Sequence[Sequence[float]]) -> None:
    space.add_lwpolyline([(east * _MM, north * _MM) for east, north in corners], dxfattribs={"layer": layer})


def _wall(space: Any, layer: str, corners: Sequence[tuple[float, float]], thickness_m: float) -> None:
    """Both faces, from its centre line."""
    from ezdxf.math import offset_vertices_2d

    is_ring = corners[0] == corners[-1]
    for side_m in (thickness_m / 2, -thickness_m / 2):
        face = [(at.x, at.y) for at in offset_vertices_2d(corners, side_m, closed=is_ring)]
        _line(space, layer, face + face[:1] if is_ring else face)


def front_picture() -> ReadDrawing:
    width_m, height_m = 8, 9.5
    image = Image.new("RGB", (round(width_m * _FRONT_PX_PER_M), round(height_m * _FRONT_PX_PER_M)), "#e4eef6")
    pen = ImageDraw.Draw(image)

    def fill(rectangle: Rectangle, colour: str, edge: str | None = None) -> None:
        left, bottom, right, top = (figure * _FRONT_PX_PER_M for figure in rectangle)
        pen.rectangle((left, image.height - top, right, image.height - bottom), colour, edge, width=6)

    fill((0, 0, 1, 7.2), "#d9ccb6")
    fill((1, 0, 7, 7.2), "#cdb796")
    for course in range(48):
        fill((1, course * 0.15, 7, course * 0.15 + 0.01), "#bfa885")
    fill((0, 7.2, 7.15, 8.5), "#7d8690")
    fill((0.6, 8.5, 1.4, 9.2), "#b59a76")
    for window in ((2.3, 1.2, 3.1, 3), (3.9, 1.2, 4.7, 3), (2.3, 4.3, 3.1, 6), (3.9, 4.3, 4.7, 6), (5.6, 4.3, 6.4, 6)):
        fill(window, "#6f8ba3", "white")
    fill((5.55, 0.2, 6.45, 2.7), "#34506b", "white")
    fill((0, 0, 8, 0.2), "#a7adb3")
    saved = io.BytesIO()
    image.save(saved, "PNG")
    return read_drawing("synthetic east house front.png", saved.getvalue())
