"""The plan shape of a dig, and where other places lie in relation to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assessment.errors import AssessmentError

Xy = tuple[float, float]
Floats = NDArray[np.float64]

_SAME_PLACE_M = 1e-6


def plan_points(at: ArrayLike) -> Floats:
    """Plan positions as an array of [east, north] rows."""
    points = np.asarray(at, dtype=np.float64)
    if points.size == 0:
        return points.reshape(0, 2)
    if points.shape[-1:] != (2,) or not np.isfinite(points).all():
        raise AssessmentError("A plan position must be two finite numbers, east and north, in metres.")
    return points.reshape(-1, 2)


def towards_segment(points: Floats, start: Floats, end: Floats) -> Floats:
    """The vector from each point to the nearest place on a segment. The arguments broadcast."""
    run, offset = end - start, points - start
    share = (offset * run).sum(axis=-1) / np.maximum((run * run).sum(axis=-1), 1e-18)
    return np.asarray(np.clip(share, 0, 1)[..., None] * run - offset)


@dataclass(frozen=True)
class Approach:
    """For each of some points: how far the outline is, which way the ground moves, and whether it is in the dig."""

    distance_m: Floats
    inwards: Floats
    inside: NDArray[np.bool_]

    @property
    def behind_m(self) -> Floats:
        """How far each point is outside the outline. It is 0 for one that is inside."""
        return np.where(self.inside, 0.0, self.distance_m)


@dataclass(frozen=True)
class Outline:
    """A simple polygon with its corners anticlockwise. Build it with `Outline.through`."""

    corners: tuple[Xy, ...]

    @classmethod
    def through(cls, corners: Sequence[Xy]) -> Self:
        """Take the corners in either direction, with or without the first repeated at the end."""
        points = plan_points(corners)
        points = points[np.hypot(*(points - np.roll(points, -1, axis=0)).T) > _SAME_PLACE_M]
        if len(points) < 3:
            raise AssessmentError("The outline needs at least three different corners.")
        _refuse_crossings(points)
        area_m2 = _swept(points).sum() / 2
        if abs(area_m2) < 0.01:
            raise AssessmentError("The outline encloses no area. Give its corners in order round the dig, in metres.")
        return cls(tuple((x, y) for x, y in (points if area_m2 > 0 else points[::-1]).tolist()))

    def edges(self) -> Iterator[tuple[Floats, Floats]]:
        corners = np.array(self.corners)
        return zip(corners, np.roll(corners, -1, axis=0), strict=True)

    @property
    def centroid(self) -> Xy:
        corners = np.array(self.corners)
        local, swept = corners - corners[0], _swept(corners)
        x, y = corners[0] + swept @ (local + np.roll(local, -1, axis=0)) / (3 * swept.sum())
        return float(x), float(y)

    @property
    def centre(self) -> Xy:
        """The centroid or, where that is outside the dig as in a U shape, the place furthest inside it."""
        if self.approach(plan_points([self.centroid])).inside[0]:
            return self.centroid
        corners = np.array(self.corners)
        axes = np.linspace(corners.min(axis=0), corners.max(axis=0), 101).T
        grid = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
        approach = self.approach(grid)
        x, y = grid[np.argmax(approach.distance_m * approach.inside)]
        return float(x), float(y)

    def approach(self, points: Floats) -> Approach:
        distance = np.full(len(points), np.inf)
        vector, normal = np.zeros_like(points), np.zeros_like(points)
        for start, end in self.edges():
            towards = towards_segment(points, start, end)
            length = np.hypot(*towards.T)
            nearer = length < distance
            distance[nearer], vector[nearer], normal[nearer] = length[nearer], towards[nearer], _left_of(end - start)
        on_the_line = distance <= _SAME_PLACE_M
        inside = self._encloses(points) & ~on_the_line
        unit = vector / np.maximum(distance, _SAME_PLACE_M)[:, None] * np.where(inside, -1, 1)[:, None]
        return Approach(distance, np.where(on_the_line[:, None], normal, unit), inside)

    def _encloses(self, points: Floats) -> NDArray[np.bool_]:
        inside = np.zeros(len(points), dtype=np.bool_)
        for start, end in self.edges():
            straddles = (start[1] > points[:, 1]) != (end[1] > points[:, 1])
            inside ^= straddles & ((cross(end - start, points - start) > 0) == (end[1] > start[1]))
        return inside


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _left_of(run: Floats) -> Floats:
    return np.asarray(np.array([-run[1], run[0]]) / np.hypot(*run))


def _swept(corners: Floats) -> Floats:
    # Taken from the first corner: products of National Grid coordinates would swamp the area.
    local = corners - corners[0]
    return cross(local, np.roll(local, -1, axis=0))


def _refuse_crossings(corners: Floats) -> None:
    count = len(corners)
    pairs = np.array([(i, j) for i, j in combinations(range(count), 2) if 1 < j - i < count - 1]).reshape(-1, 2)
    first, second = pairs.astype(np.intp).T
    a, b, c, d = corners[first], corners[(first + 1) % count], corners[second], corners[(second + 1) % count]
    crossing = (_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)
    gaps = [np.hypot(*towards_segment(*trio).T) for trio in ((a, c, d), (b, c, d), (c, a, b), (d, a, b))]
    for index in np.flatnonzero(crossing | (np.min(gaps, axis=0) <= _SAME_PLACE_M))[:1]:
        raise AssessmentError(
            "The outline crosses or touches itself: the side from {first} meets the side from "
            "{second}. Give the corners in order round the dig.",
            first=tuple(a[index].tolist()),
            second=tuple(c[index].tolist()),
        )


def _side(start: Floats, end: Floats, points: Floats) -> Floats:
    # Rounded, or two sides that lie on one line would seem to cross once the plan is turned.
    return np.sign(np.round(cross(end - start, points - start), 6))
