"""Refuses walls that cannot be what the engineer meant."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, permutations

from sequencing.geometry import NOISE_M, along_and_across, junctions, nearest_on, point_at
from sequencing.model import TOUCH_M, Point, SequencingError, Wall

MOST_WALLS = 200
MOST_JUNCTIONS = 500
LONGEST_WALL_M = 300
SHORTEST_WALL_M = 0.1
WIDEST_SITE_M = 1000
LARGEST_COORDINATE_M = 1e8
NEAR_MISS_M = 0.3
NARROWEST_GIVEN_BAY_M = 0.05
WIDTHS_MAY_MISS_BY_M = 0.01


def validate_walls(walls: Sequence[Wall]) -> None:
    _check_ids(walls)
    for wall in walls:
        _check_length(wall)
        _check_widths(wall)
        _check_same_grid(wall, walls[0])
    for a, b in combinations(walls, 2):
        _check_overlap(*sorted((a, b), key=lambda wall: wall.length_m))
    meeting = {frozenset((junction.wall, junction.other)) for junction in junctions(walls)}
    if len(meeting) > MOST_JUNCTIONS:
        raise SequencingError(f"The walls meet {len(meeting)} times; the limit is {MOST_JUNCTIONS}. Split the job.")
    for wall, other in permutations(walls, 2):
        _check_near_miss(wall, other, walls, meeting)
    for wall in walls:
        _check_join(wall, walls, meeting)


def _check_ids(walls: Sequence[Wall]) -> None:
    if not walls:
        raise SequencingError("There are no walls to underpin. Add a [[walls]] table with `id`, `from` and `to`.")
    if len(walls) > MOST_WALLS:
        raise SequencingError(f"There are {len(walls)} walls; the limit is {MOST_WALLS}. Split the job.")
    if not all(wall.id.strip() for wall in walls):
        raise SequencingError('A wall has a blank id. Give each wall a short one, such as "A".')
    for name, count in Counter(wall.id for wall in walls).items():
        if count > 1:
            raise SequencingError(f"{count} walls have the id {name}. Give each wall its own id.")


def _check_length(wall: Wall) -> None:
    if not all(abs(value) <= LARGEST_COORDINATE_M for value in (*wall.start, *wall.end)):
        raise SequencingError(f"Wall {wall.id} has a coordinate that is not a place on a plan. Give them in metres.")
    if wall.length_m <= TOUCH_M:
        raise SequencingError(f"Wall {wall.id} has no length: `from` and `to` are the same point. Correct one of them.")
    if wall.length_m < SHORTEST_WALL_M:
        raise SequencingError(
            f"Wall {wall.id} is only {wall.length_m * 1000:.0f} mm long; the least is {SHORTEST_WALL_M} m. "
            "Check `from` and `to`, which are in metres."
        )
    if wall.length_m > LONGEST_WALL_M:
        raise SequencingError(
            f"Wall {wall.id} is {wall.length_m:.0f} m long; the limit is {LONGEST_WALL_M} m. Were millimetres typed? "
            f"Give `from` and `to` in metres (that would make it {wall.length_m / 1000:.4g} m)."
        )


def _check_widths(wall: Wall) -> None:
    if not wall.bay_widths_m:
        return
    if not all(NARROWEST_GIVEN_BAY_M <= width_m < math.inf for width_m in wall.bay_widths_m):
        raise SequencingError(f"Wall {wall.id}: every width in `bays` must be at least {NARROWEST_GIVEN_BAY_M} m.")
    total_m = sum(wall.bay_widths_m)
    if abs(total_m - wall.length_m) > WIDTHS_MAY_MISS_BY_M + NOISE_M:
        remedy = "Give them in metres, not millimetres" if total_m > 100 * wall.length_m else "Correct the widths"
        raise SequencingError(
            f"Wall {wall.id} is {wall.length_m:.3f} m long, but its `bays` add up to {total_m:.3f} m. "
            f"{remedy}, or leave `bays` out to have the wall divided equally."
        )


def _check_same_grid(wall: Wall, first: Wall) -> None:
    if (apart_m := math.dist(wall.start, first.start)) > WIDEST_SITE_M:
        raise SequencingError(
            f"Wall {wall.id} is {apart_m:.0f} m from wall {first.id}; the limit is {WIDEST_SITE_M} m. "
            "Put every wall on the same grid, in metres."
        )


def _check_overlap(short: Wall, long: Wall) -> None:
    (along0, across0), (along1, across1) = (along_and_across(long, end) for end in (short.start, short.end))
    shared_m = min(max(along0, along1), long.length_m) - max(min(along0, along1), 0)
    if max(abs(across0), abs(across1)) <= 2 * TOUCH_M and shared_m > TOUCH_M + NOISE_M:
        raise SequencingError(
            f"Walls {short.id} and {long.id} overlap for {shared_m:.3f} m. "
            "Shorten one so that they meet end to end, or remove the copy."
        )


def _check_near_miss(wall: Wall, other: Wall, walls: Sequence[Wall], meeting: set[frozenset[str]]) -> None:
    """A corner that misses by a slip of the pen would let the bays each side of it be dug together."""
    for key, end, far_end in (("from", wall.start, wall.end), ("to", wall.end, wall.start)):
        at_m, away_m = nearest_on(other, end)
        if away_m > NEAR_MISS_M or _on(other, end) or _on(other, far_end):
            continue
        if any(_steps_across(link, end, other, meeting) for link in walls if link.id != wall.id):
            continue
        corner = min((other.start, other.end), key=lambda point: math.dist(point, end))
        x, y = corner if math.dist(corner, end) <= NEAR_MISS_M else point_at(other, at_m)
        raise SequencingError(
            f"Walls {wall.id} and {other.id} nearly meet: the `{key}` end of {wall.id} misses by "
            f"{away_m * 1000:.0f} mm. If they meet, give both the same point, such as [{x:.3f}, {y:.3f}]; "
            f"if not, keep them more than {NEAR_MISS_M} m apart."
        )


def _steps_across(link: Wall, end: Point, other: Wall, meeting: set[frozenset[str]]) -> bool:
    """Whether `link` carries the wall from `end` to `other` close by, as in a small step in a wall line."""
    if not _on(link, end) or frozenset((link.id, other.id)) not in meeting:
        return False
    return any(
        math.dist(end, point_at(link, j.at_m if j.wall == link.id else j.other_at_m)) <= 3 * NEAR_MISS_M
        for j in junctions((link, other))
    )


def _on(wall: Wall, point: Point) -> bool:
    return nearest_on(wall, point)[1] <= TOUCH_M + NOISE_M


def _check_join(wall: Wall, walls: Sequence[Wall], meeting: set[frozenset[str]]) -> None:
    touching = [other.id for other in walls if frozenset((wall.id, other.id)) in meeting]
    if wall.joined_to is not None and wall.joined_to not in touching:
        remedy = f"Name one of: {', '.join(touching)}" if touching else "It touches none, so remove `joined_to`"
        raise SequencingError(
            f"Wall {wall.id} is joined to {wall.joined_to}, which is not a wall that it touches. {remedy}."
        )
