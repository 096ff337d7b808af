"""How outlines on the plan overlap and adjoin. Any of them may be concave."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from assessment.outline import Floats, Outline, cross, towards_segment

_JUST_BESIDE_M = 1e-4
_SHORTEST_M = 1e-3
_ROUNDING_M = 0.00071  # The furthest that a corner moves when both its coordinates are rounded to 1 mm.


@dataclass(frozen=True)
class Edges:
    """Straight pieces of outlines, one to a row. The outline's inside is on the left of each."""

    starts: Floats
    ends: Floats

    @classmethod
    def of(cls, outline: Outline, cut_by: Sequence[Outline] = ()) -> Self:
        """Cut wherever the others cross it or have a corner on it, so that no piece is partly in one of them."""
        others = np.array([edge for other in cut_by for edge in other.edges()]).reshape(-1, 2, 2)
        pieces: list[tuple[Floats, Floats]] = []
        for start, end in outline.edges():
            shares = _cuts(start, end, others[:, 0], others[:, 1])
            pieces += pairwise(start + shares[:, None] * (end - start))
        rows = np.array(pieces)
        rows = rows[np.hypot(*(rows[:, 1] - rows[:, 0]).T) > _SHORTEST_M]
        return cls(rows[:, 0], rows[:, 1])

    def __len__(self) -> int:
        return len(self.starts)

    def __add__(self, other: "Edges") -> "Edges":
        return Edges(np.vstack([self.starts, other.starts]), np.vstack([self.ends, other.ends]))

    def only(self, wanted: NDArray[np.bool_]) -> "Edges":
        return Edges(self.starts[wanted], self.ends[wanted])

    @property
    def points(self) -> Floats:
        return np.vstack([self.starts, self.ends])

    @property
    def lengths_m(self) -> Floats:
        return np.asarray(np.hypot(*(self.ends - self.starts).T))

    @property
    def outwards(self) -> Floats:
        east, north = (self.ends - self.starts).T
        return np.asarray(np.column_stack([north, -east]) / self.lengths_m[:, None])

    @property
    def rounding_m(self) -> Floats:
        """How far each may be out of place from the rounding of its ends. One along the grid is where it is given."""
        is_turned = np.abs(self.ends - self.starts).min(axis=1) > 1e-6
        return np.where(is_turned, _ROUNDING_M, 0.0)

    def beside(self, outwards_m: float) -> Floats:
        """A point off the middle of each piece."""
        return (self.starts + self.ends) / 2 + outwards_m * self.outwards

    def distance_m(self, other: "Edges") -> float:
        """The least between any two pieces. They must not cross, other than at an end."""
        one_way = towards_segment(self.points[:, None], other.starts, other.ends)
        other_way = towards_segment(other.points[:, None], self.starts, self.ends)
        return float(min(np.linalg.norm(gaps, axis=-1).min() for gaps in (one_way, other_way)))


def area_m2(outline: Outline) -> float:
    return _enclosed_m2(Edges.of(outline), np.array(outline.corners[0]))


def rounding_m2(outline: Outline) -> float:
    """How far its area may be out, from the rounding of its corners."""
    edges = Edges.of(outline)
    return float(edges.rounding_m @ edges.lengths_m)


def shared_edges(first: Outline, second: Outline) -> Edges:
    """The edges of the ground that is in both. Where two edges coincide, the first outline's is kept."""
    own, other = Edges.of(first, [second]), Edges.of(second, [first])
    own = own.only(is_in(own.beside(-_JUST_BESIDE_M), [second]))
    well_inside = is_in(other.beside(-_JUST_BESIDE_M), [first]) & is_in(other.beside(_JUST_BESIDE_M), [first])
    return own + other.only(well_inside)


def shared_area_m2(first: Outline, second: Outline) -> float:
    """The first outline is clipped to each triangle of a fan over the second. A triangle that turns back counts less.

    Unlike a sum over `shared_edges`, this is not upset by two edges that nearly coincide.
    """
    origin = np.array(second.corners[0])  # Products of National Grid coordinates would swamp the area.
    corners, total_m2 = np.array(first.corners) - origin, 0.0
    for near, far in pairwise(np.array(second.corners[1:]) - origin):
        turn = float(np.sign(cross(near, far)))
        clipped = corners
        for start, end in pairwise([np.zeros(2), near, far, np.zeros(2)]):
            clipped = _clipped(clipped, turn * cross(end - start, clipped - start))
        total_m2 += turn * _enclosed_m2(Edges(clipped, np.roll(clipped, -1, axis=0)), np.zeros(2))
    return max(total_m2, 0.0)


def is_in(points: Floats, outlines: Sequence[Outline], margin_m: float = 0.0) -> NDArray[np.bool_]:
    """Whether each point is in any of the outlines, or nearer to one than the margin."""
    found = np.zeros(len(points), dtype=np.bool_)
    for outline in outlines:
        approach = outline.approach(points)
        found |= approach.inside | (approach.distance_m < margin_m)
    return found


def _enclosed_m2(edges: Edges, origin: Floats) -> float:
    return float(cross(edges.starts - origin, edges.ends - origin).sum() / 2)


def _clipped(corners: Floats, side: Floats) -> Floats:
    """The part of a polygon where `side`, which is given at each corner, is not negative (Sutherland and Hodgman)."""
    following, following_side = np.roll(corners, -1, axis=0), np.roll(side, -1)
    crosses = side * following_side < 0
    share = side / np.where(crosses, side - following_side, 1)
    crossings = corners + share[:, None] * (following - corners)
    return np.asarray(np.stack([corners, crossings], axis=1)[np.column_stack([side >= 0, crosses])])


def _cuts(start: Floats, end: Floats, other_starts: Floats, other_ends: Floats) -> Floats:
    """The shares of an edge's length, from 0 to 1, at which other edges cross it or have a corner on it."""
    run, other_runs, offsets = end - start, other_ends - other_starts, other_starts - start
    turn = cross(run, other_runs)
    is_oblique = np.abs(turn) > 1e-9
    turn = np.where(is_oblique, turn, 1)
    along_other = cross(offsets, run) / turn
    crossings = (cross(offsets, other_runs) / turn)[is_oblique & (along_other >= 0) & (along_other <= 1)]
    is_on_it = np.hypot(*towards_segment(other_starts, start, end).T) < 0.05
    corners = offsets[is_on_it] @ run / (run @ run)
    return np.unique(np.clip(np.concatenate([[0, 1], crossings, corners]), 0, 1))
