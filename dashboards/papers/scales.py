"""Drawing to a standard scale: choosing it, turning a plan to suit the sheet, the scale bar, north point and ticks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

from reportlab.lib.units import mm

from dashboards.papers.lettering import INK, MUTED, WHITE
from dashboards.papers.sketch import Pen, Point, Sketch
from sites.records.base import seconds

SCALES = (20, 50, 100, 200, 250, 500, 1000, 1250, 2500, *(n * 10**power for power in range(3, 11) for n in (5, 10)))


_TICK_HOURS = (1, 2, 3, 6, 12, 24, 48, 96, *(168 * 2**n for n in range(16)))


def points_per_m(ratio: int) -> float:
    return 1000 * mm / ratio


@dataclass(frozen=True)
class Projection:
    """Puts plan metres on a sketch at 1:`ratio`, turned anticlockwise by `turn` radians, with `middle` at `centre`."""

    ratio: int
    turn: float
    middle: Point
    centre: Point

    @classmethod
    def fitting(cls, places: Sequence[Point], room: Point, centre: Point, bearing: float = 0) -> Self:
        """The largest standard scale that fits. North stays up unless laying `bearing` level gives a larger one."""
        options = (cls._turned_to_fit(places, room, centre, turn) for turn in (0.0, levelling(bearing)))
        return min(options, key=lambda option: option.ratio)

    @classmethod
    def _turned_to_fit(cls, places: Sequence[Point], room: Point, centre: Point, turn: float) -> Self:
        xs, ys = zip(*(turned(place, turn) for place in places), strict=True)
        most = min(room[0] / max(max(xs) - min(xs), 1), room[1] / max(max(ys) - min(ys), 1))
        ratio = next((ratio for ratio in SCALES if points_per_m(ratio) <= most), SCALES[-1])
        return cls(ratio, turn, ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2), centre)

    def __call__(self, place: Point) -> Point:
        (x, y), scale = turned(place, self.turn), points_per_m(self.ratio)
        return self.centre[0] + scale * (x - self.middle[0]), self.centre[1] + scale * (y - self.middle[1])


def levelling(direction: float) -> float:
    """The least turn that lays a direction level."""
    return math.pi / 2 - (direction + math.pi / 2) % math.pi


def turned(place: Point, turn: float) -> Point:
    cos, sin = math.cos(turn), math.sin(turn)
    return place[0] * cos - place[1] * sin, place[0] * sin + place[1] * cos


def bearing(start: Point, end: Point) -> float:
    """Radians anticlockwise from east."""
    return math.atan2(end[1] - start[1], end[0] - start[0])


def beside(at: Point, direction: float, along: float, left: float) -> Point:
    dx, dy = turned((along, left), direction)
    return at[0] + dx, at[1] + dy


def band(start: Point, end: Point, thickness: float) -> list[Point]:
    direction, half = bearing(start, end), thickness / 2
    return [beside(at, direction, 0, side) for at, side in ((start, half), (end, half), (end, -half), (start, -half))]


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 5, 10) if power * step >= least * 0.999)


def time_ticks(start: datetime, span_seconds: float, most: int) -> Iterator[tuple[datetime, str]]:
    """Round times on the site's clock, with their labels."""
    hours = next((hours for hours in _TICK_HOURS if span_seconds / 3600 / hours <= most), _TICK_HOURS[-1])
    at = start.replace(hour=0, minute=0, second=0)
    at += timedelta(days=-at.weekday() % 7 * (hours >= 168))
    while (since := seconds(at) - seconds(start)) <= span_seconds:
        if since >= 0:
            yield at, f"{at:%d/%m %H:%M}" if hours < 24 else f"{at:%d/%m/%y}"
        at += timedelta(hours=hours)


def scale_bar(sketch: Sketch, at: Point, ratio: int, paper: str) -> None:
    scale, (x, y) = points_per_m(ratio), at
    step_m = round_step(7 * mm / scale)
    for n in range(5):
        left = x + n * step_m * scale
        sketch.box((left, y), (left + step_m * scale, y + 3), Pen(INK, WHITE if n % 2 else INK, 0.4))
    for n in range(6):
        sketch.label((x + n * step_m * scale, y + 6), f"{n * step_m:g}{' m' * (n == 5)}", size=7, colour=MUTED)
    sketch.label((x + 5 * step_m * scale + 16, y), f"Scale 1:{ratio} at {paper}", "start", bold=True)


def north_point(sketch: Sketch, at: Point, turn: float) -> None:
    """North is the plan grid's, which on a local grid need not be true north."""
    north = turn + math.pi / 2
    sketch.marker(at, 9, Pen(MUTED, width=0.4))
    sketch.arrow(beside(at, north, -7, 0), beside(at, north, 9, 0), width=0.8)
    x, y = beside(at, north, 14, 0)
    sketch.label((x, y - 2.5), "N", bold=True)
