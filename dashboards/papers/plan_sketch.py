"""A sketch of a plan, which is cut off at its edges and may lie over the job's own drawing."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from reportlab.graphics import shapes
from reportlab.lib.utils import ImageReader

from dashboards.figures.label_placement import Box
from dashboards.papers.lettering import FONT
from dashboards.papers.sketch import Point, Sketch
from sites.papers.underlay_picture import UnderlayPicture

_STRENGTH = 0.65


@dataclass(frozen=True)
class Backdrop:
    """`view` puts plan metres on the sketch. The picture shows only within `frame`."""

    picture: UnderlayPicture
    view: Callable[[Point], Point]
    frame: Box

    @property
    def matrix(self) -> tuple[float, ...]:
        """The PDF transform that puts a picture of unit size, with its bottom left at the origin, in its place."""
        picture = self.picture
        x, y = self.view((picture.west_m, picture.south_m))
        east, north = self.view((picture.east_m, picture.south_m)), self.view((picture.west_m, picture.north_m))
        return east[0] - x, east[1] - y, north[0] - x, north[1] - y, x, y


@dataclass
class PlanSketch(Sketch):
    backdrop: Backdrop | None = None

    def drawing(self) -> shapes.Drawing:
        drawing = _PlanDrawing(self.width, self.height, *super().drawing().contents, initialFontName=FONT)
        drawing._backdrop = self.backdrop
        return drawing


class _PlanDrawing(shapes.Drawing):
    _backdrop: Backdrop | None = None

    def draw(self, *arguments: Any) -> None:
        canvas = self.canv
        canvas.saveState()
        _clip(canvas, Box(-1, -1, self.width + 1, self.height + 1))
        if self._backdrop:
            canvas.saveState()
            _clip(canvas, self._backdrop.frame)
            canvas.setFillAlpha(_STRENGTH)
            canvas.transform(*self._backdrop.matrix)
            canvas.drawImage(ImageReader(io.BytesIO(self._backdrop.picture.png)), 0, 0, 1, 1)
            canvas.restoreState()
        super().draw(*arguments)
        canvas.restoreState()


def _clip(canvas: Any, box: Box) -> None:
    path = canvas.beginPath()
    path.rect(box.x0, box.y0, box.width, box.height)
    canvas.clipPath(path, stroke=0)
