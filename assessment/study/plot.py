"""The house, its gardens and the basement on the plan, and the distances that the size limits need."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from assessment.errors import AssessmentError
from assessment.outline import Floats, Outline, Xy
from assessment.study.shapes import Edges, area_m2, is_in, shared_area_m2, shared_edges

SAME_LINE_M = 0.02
"""Outlines that are drawn this close are taken to meet."""

_AGAINST_THE_HOUSE_M = 0.3
_LEAST_DEPTH_M = 0.5
_PARALLEL = float(np.cos(np.radians(10)))
_MOST_OVERLAP = 0.01


@dataclass(frozen=True)
class Garden:
    """`main_wall` is two points on the wall of the house from which the reach into it is measured."""

    name: str
    outline: Outline
    main_wall: tuple[Xy, Xy] | None = None

    def __post_init__(self) -> None:
        if self.main_wall and np.hypot(*np.subtract(*self.main_wall)) < 0.5:
            raise AssessmentError("The ends of `main_wall` are under 0.5 m apart. Give two points well apart on it.")


@dataclass(frozen=True)
class Reach:
    """Square to the main wall, to the furthest corner. `beside` is basement in the garden behind that wall.

    `rounding_m` is how far the reach may be out against half of either depth, from the rounding of the corners.
    """

    wall: tuple[Xy, Xy]
    basement_m: float
    house_m: float
    garden_m: float
    beside: bool
    rounding_m: float


@dataclass(frozen=True)
class Plot:
    """Whatever is None was not given."""

    basement: Outline | None = None
    house: Outline | None = None
    gardens: tuple[Garden, ...] = ()
    boundary: Outline | None = None

    def __post_init__(self) -> None:
        named = [(f"garden '{garden.name}'", garden.outline) for garden in self.gardens]
        if self.house:
            named.append(("the house", self.house))
        for (name, outline), (other_name, other) in combinations(named, 2):
            overlap_m2 = shared_area_m2(outline, other)
            if overlap_m2 > _MOST_OVERLAP * min(area_m2(outline), area_m2(other)):
                wording = "The outline of {name} overlaps {other} by {overlap_m2:.1f} m². Draw each garden alone."
                raise AssessmentError(wording, name=name, other=other_name, overlap_m2=overlap_m2)
        for garden in self.gardens:
            if not (self.house and garden.main_wall):
                continue
            if not is_in(np.array(garden.main_wall, dtype=np.float64), [self.house], _AGAINST_THE_HOUSE_M).all():
                wording = "The main wall of garden '{name}' is not on the house. Give two points on the house's wall."
                raise AssessmentError(wording, name=garden.name)

    @property
    def house_and_gardens(self) -> list[Outline]:
        outlines = [garden.outline for garden in self.gardens]
        if self.house:
            outlines.append(self.house)
        return outlines

    @cached_property
    def beyond_the_house(self) -> Edges | None:
        """The basement's edges outside the footprint, which may be none. None without both outlines."""
        if not (self.basement and self.house):
            return None
        edges = Edges.of(self.basement, [self.house])
        return edges.only(~is_in(edges.beside(0), [self.house], SAME_LINE_M))

    @cached_property
    def leaves_house_and_gardens(self) -> bool:
        """Whether some of the basement is under ground that is neither the house nor a garden."""
        return self._leaves(self.house_and_gardens)

    def _leaves(self, outlines: list[Outline]) -> bool:
        if self.basement is None:
            return False
        edges = Edges.of(self.basement, outlines)
        return not is_in(edges.beside(0), outlines, SAME_LINE_M).all()

    def set_back_m(self) -> float | None:
        """The least from the basement outside the footprint to the boundary, or None where that cannot be told.

        With no boundary given, the outer edge of the house and its gardens is taken for it.
        """
        if not self.beyond_the_house:
            return None
        if self.boundary:
            edges = Edges.of(self.boundary)
            if self._crosses(self.boundary):
                return 0.0
            return self.beyond_the_house.distance_m(edges)
        if self.leaves_house_and_gardens:
            return None
        distances_m = []
        for outline in self.house_and_gardens:
            others = [other for other in self.house_and_gardens if other is not outline]
            edges = Edges.of(outline, others)
            outer = edges.only(~is_in(edges.beside(SAME_LINE_M), others))
            if outer:
                distances_m.append(self.beyond_the_house.distance_m(outer))
        return min(distances_m)

    def _crosses(self, boundary: Outline) -> bool:
        """Whether the basement passes the boundary anywhere but under the house."""
        assert self.house
        return self._leaves([boundary, self.house])

    def reach(self, garden: Garden) -> Reach | None:
        """None without the basement or the house, or where no wall of the house faces the garden."""
        if not (self.basement and self.house):
            return None
        wall = garden.main_wall or _main_wall(self.house, garden.outline)
        if wall is None:
            return None
        start, end = np.array(wall, dtype=np.float64)
        line = Edges(start[None], end[None])
        [outwards] = line.outwards
        if np.subtract(garden.outline.centroid, self.house.centroid) @ outwards < 0:
            outwards = -outwards

        def out_m(points: Floats) -> Floats:
            return np.asarray((points - start) @ outwards)

        house_m = float(-out_m(np.array(self.house.corners)).min())
        garden_m = float(out_m(np.array(garden.outline.corners)).max())
        if min(house_m, garden_m) < _LEAST_DEPTH_M:
            return None
        # The wall's rounded ends also turn it a little, which tells most at the corner furthest along it.
        corners = np.array([*self.house.corners, *garden.outline.corners])
        along_in_walls = np.abs((corners - start) @ (end - start)).max() / line.lengths_m[0] ** 2
        under_garden = shared_edges(self.basement, garden.outline)
        under_garden = under_garden.only(~is_in(under_garden.beside(0), [self.house], SAME_LINE_M))
        basement_m = out_m(under_garden.points)
        return Reach(
            wall=wall,
            basement_m=float(basement_m.max(initial=0)),
            house_m=house_m,
            garden_m=garden_m,
            beside=bool(basement_m.min(initial=0) < -_AGAINST_THE_HOUSE_M),
            rounding_m=min(float(3 * line.rounding_m[0] * (1 + along_in_walls)), SAME_LINE_M),
        )


def _main_wall(house: Outline, garden: Outline) -> tuple[Xy, Xy] | None:
    """Of the walls that face the garden most squarely, the one set furthest back: not the end of a back addition."""
    walls = Edges.of(house, [garden])
    walls = walls.only(is_in(walls.beside(_AGAINST_THE_HOUSE_M), [garden]) & (walls.lengths_m >= 0.5))
    if not walls:
        return None
    facing = walls.outwards[np.argmax(walls.outwards @ np.subtract(garden.centroid, house.centroid))]
    walls = walls.only(walls.outwards @ facing >= _PARALLEL)
    index = np.argmin((walls.beside(0) - house.centroid) @ facing)
    (east, north), (end_east, end_north) = walls.starts[index].tolist(), walls.ends[index].tolist()
    return (east, north), (end_east, end_north)
