"""Vector drawing. A sketch is plain data, so a paper can print it and a page can show it as SVG."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, Self

from reportlab.graphics import shapes
from reportlab.lib.colors import Color, HexColor

from dashboards.papers.lettering import BOLD, FONT, INK, MUTED, printable

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


@dataclass(frozen=True)
class Pen:
    """Colours are written as "#rrggbb"; None draws nothing."""

    stroke: str | None = INK
    fill: str | None = None
    width: float = 0.6
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Path:
    points: tuple[Point, ...]
    closed: bool
    pen: Pen


@dataclass(frozen=True)
class Label:
    at: Point
    words: str
    size: float
    anchor: Anchor
    colour: str
    bold: bool
    degrees: float


@dataclass(frozen=True)
class View:
    """Turns metres into points on the sketch: `view(x, y)`."""

    scale: float
    origin: Point

    @classmethod
    def fitting(cls, places: Iterable[Point], low: Point, high: Point) -> Self:
        """The largest true-to-shape view that centres the places in the box between two corners."""
        xs, ys = zip(*places, strict=True)
        across, up = max(max(xs) - min(xs), 1e-6), max(max(ys) - min(ys), 1e-6)
        scale = min((high[0] - low[0]) / across, (high[1] - low[1]) / up)
        left = (low[0] + high[0] - scale * (min(xs) + max(xs))) / 2
        return cls(scale, (left, (low[1] + high[1] - scale * (min(ys) + max(ys))) / 2))

    def __call__(self, x: float, y: float) -> Point:
        return self.origin[0] + self.scale * x, self.origin[1] + self.scale * y


PLAIN = Pen()


@dataclass
class Sketch:
    """Positions are in points from the bottom left. Labels lie over every path."""

    width: float
    height: float
    paths: list[Path] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def line(self, points: Sequence[Point], pen: Pen = PLAIN) -> None:
        self.paths.append(Path(tuple(points), False, pen))

    def polygon(self, points: Sequence[Point], pen: Pen = PLAIN) -> None:
        self.paths.append(Path(tuple(points), True, pen))

    def box(self, corner: Point, opposite: Point, pen: Pen = PLAIN) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], pen)

    def marker(self, at: Point, radius: float, pen: Pen = PLAIN, sides: int = 24) -> None:
        """A regular shape with a corner at the top: 3 sides for a triangle, 4 for a diamond, many for a circle."""
        turns = (math.tau * corner / sides for corner in range(sides))
        self.polygon([(at[0] + radius * math.sin(turn), at[1] + radius * math.cos(turn)) for turn in turns], pen)

    def label(
        self,
        at: Point,
        words: object,
        anchor: Anchor = "middle",
        *,
        size: float = 8,
        colour: str = INK,
        bold: bool = False,
        degrees: float = 0,
    ) -> None:
        """One line of text, with `at` on its baseline, turned anticlockwise."""
        self.labels.append(Label(at, " ".join(str(words).split()), size, anchor, colour, bold, degrees))

    def arrow(self, tail: Point, tip: Point, colour: str = INK, width: float = 1.0) -> None:
        dx, dy = (3 + 2.5 * width) * _unit(tail, tip)[0], (3 + 2.5 * width) * _unit(tail, tip)[1]
        x, y = tip[0] - dx, tip[1] - dy
        self.line([tail, (x, y)], Pen(colour, width=width))
        self.polygon([tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)], Pen(None, colour))

    def dimension(self, start: Point, end: Point, words: str) -> None:
        """A dimension line with a tick at each end, and its figure to the left of the way that it runs."""
        dx, dy = _unit(start, end)
        pen = Pen(MUTED, width=0.4)
        self.line([start, end], pen)
        for x, y in (start, end):
            self.line([(x - 2, y - 2), (x + 2, y + 2)], pen)
        middle = ((start[0] + end[0]) / 2 - 3 * dy, (start[1] + end[1]) / 2 + 3 * dx)
        self.label(middle, words, size=7.5, colour=MUTED, degrees=math.degrees(math.atan2(dy, dx)))

    def drawing(self) -> shapes.Drawing:
        """The sketch as a flowable for a paper's story."""
        drawing = shapes.Drawing(self.width, self.height, initialFontName=FONT)
        for shape in (*map(_path, self.paths), *map(_label, self.labels)):
            drawing.add(shape)
        return drawing


def _unit(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _colour(code: str | None) -> Color | None:
    return HexColor(code) if code else None


def _path(path: Path) -> shapes.Shape:
    flat, pen = [value for point in path.points for value in point], path.pen
    shape = shapes.Polygon(flat, fillColor=_colour(pen.fill)) if path.closed else shapes.PolyLine(flat)
    shape.setProperties({"strokeColor": _colour(pen.stroke), "strokeWidth": pen.width, "strokeLineJoin": 1})
    shape.setProperties({"strokeDashArray": list(pen.dash)} if pen.dash else {})
    return shape


def _label(label: Label) -> shapes.Group:
    font, ink, words = BOLD if label.bold else FONT, HexColor(label.colour), printable(label.words)
    string = shapes.String(0, 0, words, textAnchor=label.anchor, fontName=font, fontSize=label.size, fillColor=ink)
    group = shapes.Group(string)
    group.translate(*label.at)
    group.rotate(label.degrees)
    return group
