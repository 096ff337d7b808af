"""Which wall a point faces, and its plan movement towards and along that wall."""

from dataclasses import dataclass

import numpy as np

from monitoring.walls import Xy, distance_to, towards_and_along
from sequencing.outline import encloses
from sites.points.monitored import MonitoredPoint
from sites.sitefile import SiteFile

FURTHEST_M = 50


@dataclass(frozen=True)
class AgainstWall:
    wall: str
    towards_mm: float
    along_mm: float


def against_wall(file: SiteFile, point: MonitoredPoint, de_mm: float, dn_mm: float) -> AgainstWall | None:
    """Against the point's own wall, or else the nearest. One far from every wall faces none."""
    at = point.position
    wall = next((wall for wall in file.walls if point.table and wall.id == point.table.wall), None)
    if at and not wall:
        away_m = {wall: distance_to((wall.start, wall.end), at) for wall in file.walls}
        wall = min((wall for wall in away_m if away_m[wall] <= FURTHEST_M), key=away_m.__getitem__, default=None)
    if not wall:
        return None
    line = (wall.start, wall.end)
    return AgainstWall(wall.id, *towards_and_along(de_mm, dn_mm, at or wall.start, line, _inside(file, *line)))


def _inside(file: SiteFile, start: Xy, end: Xy) -> Xy:
    """A position on the dig's side of a wall: by the outline where there is one, else the middle of the walls."""
    outline = file.outline()
    if not outline:
        x, y = np.mean([corner for wall in file.walls for corner in (wall.start, wall.end)], axis=0)
        return float(x), float(y)
    x = (start[0] + end[0]) / 2 - (end[1] - start[1]) / 1000  # Just to the left of the wall's middle.
    y = (start[1] + end[1]) / 2 + (end[0] - start[0]) / 1000
    if encloses(outline, (x, y)):
        return x, y
    return start[0] + end[0] - x, start[1] + end[1] - y  # As far to its right.
