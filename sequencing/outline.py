"""The closed ring that a job's outer walls make."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sequencing.geometry import junctions, nearest_on, point_at
from sequencing.model import TOUCH_M, Point, Wall

LEAST_AREA_M2 = 0.01


def ring(walls: Sequence[Wall]) -> tuple[Point, ...] | None:
    """The corners of the outer ring, anticlockwise, ignoring spine walls and stubs.

    None if the walls close no ring, or close separate ones so that no single outline holds them.
    """
    loops = [loop for face in _faces(_links(walls)) for loop in _simple_loops(face)]
    outsides = sorted((loop for loop in loops if _area_m2(loop) < -LEAST_AREA_M2), key=_area_m2)
    if not outsides or not all(encloses(outsides[0], point) for loop in outsides[1:] for point in loop):
        return None
    corners = _without_straights(outsides[0][::-1])
    first = corners.index(min(corners))
    return (*corners[first:], *corners[:first])


def _links(walls: Sequence[Wall]) -> dict[Point, list[Point]]:
    """Each end or junction, with those next to it along a wall, in anticlockwise order."""
    stations = {wall.id: {0.0, wall.length_m} for wall in walls}
    for junction in junctions(walls):
        stations[junction.wall].add(junction.at_m)
        stations[junction.other].add(junction.other_at_m)
    nodes: list[Point] = []
    links: dict[Point, set[Point]] = defaultdict(set)
    for wall in walls:
        for a, b in pairwise([_node_at(point_at(wall, at_m), nodes) for at_m in sorted(stations[wall.id])]):
            if a != b:
                links[a].add(b)
                links[b].add(a)
    return {a: sorted(ends, key=lambda b: math.atan2(b[1] - a[1], b[0] - a[0])) for a, ends in links.items()}


def _node_at(point: Point, nodes: list[Point]) -> Point:
    for node in nodes:
        if math.dist(node, point) <= 2 * TOUCH_M:
            return node
    nodes.append(point)
    return point


def _faces(links: dict[Point, list[Point]]) -> Iterator[list[Point]]:
    """Always turning left goes anticlockwise round each room, and clockwise round the outside."""
    unwalked = {(a, b): None for a in links for b in links[a]}
    while unwalked:
        a, b = next(iter(unwalked))
        face = []
        while (a, b) in unwalked:
            del unwalked[a, b]
            face.append(a)
            a, b = b, links[b][links[b].index(a) - 1]
        yield face


def _simple_loops(face: list[Point]) -> Iterator[list[Point]]:
    path: list[Point] = []
    for point in (*face, face[0]):
        if point in path:
            cut = path.index(point)
            yield path[cut:]
            del path[cut:]
        path.append(point)


def _sides(loop: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return pairwise((*loop, loop[0]))


def _area_m2(loop: list[Point]) -> float:
    x0, y0 = loop[0]  # Products of whole National Grid coordinates would lose the millimetres.
    return sum((ax - x0) * (by - y0) - (bx - x0) * (ay - y0) for (ax, ay), (bx, by) in _sides(loop)) / 2


def encloses(loop: Sequence[Point], point: Point) -> bool:
    x, y = point
    crossed = (ax + (y - ay) * (bx - ax) / (by - ay) for (ax, ay), (bx, by) in _sides(loop) if (ay > y) != (by > y))
    return sum(at > x for at in crossed) % 2 == 1


def _without_straights(loop: list[Point]) -> list[Point]:
    corners = list(loop)
    for point in loop:
        at = corners.index(point)
        chord = Wall("", corners[at - 1], corners[(at + 1) % len(corners)])
        if len(corners) > 3 and nearest_on(chord, point)[1] <= TOUCH_M:
            corners.remove(point)
    return corners
