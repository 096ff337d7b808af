"""The table that names the job's own drawing, and says how it lies on the site's grid."""

import math
import re
from typing import Annotated

from pydantic import AfterValidator, Field

from sites.sitefile.faults import Fault
from sites.sitefile.table import Table, Text

Place = tuple[float, float]


def _fingerprint(text: str) -> str:
    if not re.fullmatch(r"[0-9a-f]{16}", text.lower()):
        raise Fault("this is not a drawing's fingerprint. `drypack drawing list` gives each one.")
    return text.lower()


def _with_area(corners: tuple[Place, Place]) -> tuple[Place, Place]:
    (left, right), (bottom, top) = (sorted(values) for values in zip(*corners, strict=True))
    if left == right or bottom == top:
        raise Fault("give two opposite corners, such as [[0, 0], [9000, 12000]].")
    return (left, bottom), (right, top)


_Figure = Annotated[float, Field(ge=-1e12, le=1e12)]
OnDrawing = tuple[_Figure, _Figure]


class DrawingView(Table):
    """A stored drawing, and what is shown of it. With no `hidden_layers`, the drawing's own layers that are off."""

    file: Text = ""
    fingerprint: Annotated[str, AfterValidator(_fingerprint)]
    page: int = Field(1, ge=1, le=10_000)
    crop: Annotated[tuple[OnDrawing, OnDrawing], AfterValidator(_with_area)] | None = None
    hidden_layers: Annotated[tuple[Text, ...], Field(max_length=5000)] | None = None


class DrawingTable(DrawingView):
    """`origin` is the site's (0, 0) on the drawing. The site's east is `turn_degrees` anticlockwise of its x axis."""

    metres_per_unit: float = Field(ge=1e-6, le=1000)
    origin: OnDrawing = (0.0, 0.0)
    turn_degrees: float = Field(0.0, ge=-360, le=360)

    def on_site(self, at: Place) -> Place:
        x, y = _turned((at[0] - self.origin[0], at[1] - self.origin[1]), -self.turn_degrees)
        return x * self.metres_per_unit, y * self.metres_per_unit

    def on_drawing(self, at_m: Place) -> Place:
        x, y = _turned(at_m, self.turn_degrees)
        return self.origin[0] + x / self.metres_per_unit, self.origin[1] + y / self.metres_per_unit


def _turned(at: Place, degrees: float) -> Place:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return at[0] * cos - at[1] * sin, at[0] * sin + at[1] * cos
