"""Where walls meet, and how far apart bays are along them."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from sequencing.model import TOUCH_M, Bay, Job, Point, Wall

NOISE_M = 1e-6
GAP_SLACK_M = 0.0005
"""A skew wall typed to the millimetre makes a 2 m gap come out as 1.9999 m."""


@dataclass(frozen=True)
class Junction:
    """Two walls meet, this far along each."""

    wall: str
    at_m: float
    other: str
    other_at_m: float


@dataclass(frozen=True)
class Neighbour:
    bay: Bay
    gap_m: float

    @property
    def touches(self) -> bool:
        return self.gap_m <= TOUCH_M + NOISE_M


def point_at(wall: Wall, at_m: float) -> Point:
    share = at_m / wall.length_m
    (x0, y0), (x1, y1) = wall.start, wall.end
    return round(x0 + share * (x1 - x0), 6), round(y0 + share * (y1 - y0), 6)


def along_and_across(wall: Wall, point: Point) -> tuple[float, float]:
    """A point in the wall's own axes: metres from its start, and metres to its left."""
    dx, dy = wall.end[0] - wall.start[0], wall.end[1] - wall.start[1]
    px, py = point[0] - wall.start[0], point[1] - wall.start[1]
    return (px * dx + py * dy) / wall.length_m, (py * dx - px * dy) / wall.length_m


def nearest_on(wall: Wall, point: Point) -> tuple[float, float]:
    """How far along the wall its nearest place to `point` is, and how far away."""
    along_m, across_m = along_and_across(wall, point)
    at_m = min(max(along_m, 0.0), wall.length_m)
    return at_m, math.hypot(along_m - at_m, across_m)


def junctions(walls: Sequence[Wall]) -> list[Junction]:
    """Every corner, T and crossing. One may be listed from both of its walls."""
    return [
        junction for a, b in combinations(walls, 2) for junction in (*_ends_on(a, b), *_ends_on(b, a), *_crossing(a, b))
    ]


def _ends_on(wall: Wall, other: Wall) -> Iterator[Junction]:
    for at_m, end in ((0.0, wall.start), (wall.length_m, wall.end)):
        other_at_m, away_m = nearest_on(other, end)
        if away_m <= TOUCH_M + NOISE_M:
            yield Junction(wall.id, at_m, other.id, other_at_m)


def _crossing(wall: Wall, other: Wall) -> Iterator[Junction]:
    (along0, across0), (along1, across1) = (along_and_across(other, end) for end in (wall.start, wall.end))
    if min(across0, across1) < -NOISE_M and max(across0, across1) > NOISE_M:
        share = across0 / (across0 - across1)
        other_at_m = along0 + share * (along1 - along0)
        if 0 <= other_at_m <= other.length_m:
            yield Junction(wall.id, share * wall.length_m, other.id, other_at_m)


def runs(walls: Sequence[Wall]) -> dict[str, tuple[Wall, ...]]:
    """For each wall, the walls that share its undercut limit: itself and any joined to it, in the job's order."""
    run_of = {wall.id: {wall.id} for wall in walls}
    for wall in walls:
        if wall.joined_to is not None:
            merged = run_of[wall.id] | run_of[wall.joined_to]
            run_of.update(dict.fromkeys(merged, merged))
    return {wall.id: tuple(other for other in walls if other.id in run_of[wall.id]) for wall in walls}


def run_lengths_m(walls: Sequence[Wall]) -> dict[str, float]:
    """For each wall, the length that its undercut is measured against."""
    return {wall: sum(member.length_m for member in run) for wall, run in runs(walls).items()}


class Neighbourhood:
    """Finds the bays that touch a bay, or are closer to it along the walls than the rules' gap."""

    def __init__(self, job: Job, bays: Sequence[Bay]) -> None:
        self._reach_m = max(TOUCH_M + NOISE_M, job.rules.min_gap_m - GAP_SLACK_M)
        self._turnings: dict[str, list[tuple[float, str, float]]] = defaultdict(list)
        for junction in junctions(job.walls):
            self._turnings[junction.wall].append((junction.at_m, junction.other, junction.other_at_m))
            self._turnings[junction.other].append((junction.other_at_m, junction.wall, junction.at_m))
        self._bays_on: dict[str, list[Bay]] = defaultdict(list)
        for bay in bays:
            self._bays_on[bay.wall].append(bay)

    def of(self, bay: Bay) -> list[Neighbour]:
        found: dict[str, Neighbour] = {}
        for gone_m, wall, from_m, to_m in self._walk(bay):
            for other in self._bays_on[wall]:
                if other.start_m - to_m > self._reach_m or from_m - other.end_m > self._reach_m:
                    continue
                gap_m = gone_m + max(other.start_m - to_m, from_m - other.end_m, 0.0)
                if gap_m <= self._reach_m and (other.id not in found or gap_m < found[other.id].gap_m):
                    found[other.id] = Neighbour(other, gap_m)
        return [neighbour for name, neighbour in found.items() if name != bay.id]

    def _walk(self, bay: Bay) -> Iterator[tuple[float, str, float, float]]:
        """The bay itself, then each junction within reach, nearest first: distance, wall, and extent on that wall."""
        queue = [(0.0, bay.wall, bay.start_m, bay.end_m)]
        seen = set()
        while queue:
            gone_m, wall, from_m, to_m = place = heapq.heappop(queue)
            if place[1:] in seen:
                continue
            seen.add(place[1:])
            yield place
            for at_m, other, other_at_m in self._turnings[wall]:
                further_m = gone_m + max(at_m - to_m, from_m - at_m, 0.0)
                if further_m <= self._reach_m:
                    heapq.heappush(queue, (further_m, other, other_at_m, other_at_m))
