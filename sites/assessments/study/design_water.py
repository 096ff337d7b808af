"""The water that each calculation is designed for, against the highest that any hole has seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assessment.study.logs import Hole, SeenWater
from sites.assessments.study.inputs import holes_of
from sites.sitefile import SiteFile
from sites.sitefile.piles import PileWallTable
from sites.sitefile.underpins import UnderpinTable


@dataclass(frozen=True)
class DesignWater:
    """Depths are below the ground. `depth_m` is None for a dry design. Water matters between `top_m` and `base_m`."""

    table: str
    id: str
    name: str
    depth_m: float | None
    top_m: float
    base_m: float

    def is_below(self, seen: SeenWater | None) -> bool:
        if seen is None:
            return False
        design_m = self.base_m if self.depth_m is None else min(self.depth_m, self.base_m)
        return round(design_m - max(seen.depth_m, self.top_m), 3) > 0

    @property
    def words(self) -> str:
        return "no water" if self.depth_m is None else f"water {round(self.depth_m, 3):g} m down"

    def flag(self, seen: SeenWater) -> str:
        return (
            f"{self.name} is designed for {self.words}, but water was seen {seen.words}. Raise its design water level."
        )


def highest_water(holes: Sequence[Hole]) -> SeenWater | None:
    seen = [hole.highest_water for hole in holes if hole.highest_water]
    return min(seen, key=lambda each: each.depth_m, default=None)


def too_low(file: SiteFile) -> list[tuple[DesignWater, str]]:
    """Each design whose water is below the highest seen, with the sentence that says so."""
    seen = highest_water(holes_of(file))
    return [(design, design.flag(seen)) for design in design_waters(file) if seen and design.is_below(seen)]


def design_waters(file: SiteFile) -> Iterator[DesignWater]:
    for section in file.underpins:
        top_m, base_m = underpin_depths_m(file, section)
        depth_m = _depth_m(base_m, section.water_height_m)
        yield DesignWater("underpins", section.id, f"Underpin section {section.id}", depth_m, top_m, base_m)
    for wall in file.pile_walls:
        yield DesignWater("pile_walls", wall.id, f"Piled wall {wall.id}", _lowest_water_m(wall), 0, wall.length_m)
    for lining in file.lining_walls:
        depth_m = _depth_m(lining.span_m, lining.water_height_m)
        yield DesignWater("lining_walls", lining.id, f"Lining wall {lining.id}", depth_m, 0, lining.span_m)
    if file.flotation and file.dig_depth_m:
        depth_m = _depth_m(file.dig_depth_m, file.flotation.head_m)
        yield DesignWater("flotation", "", "The check on flotation", depth_m, 0, file.dig_depth_m)


def underpin_depths_m(file: SiteFile, section: UnderpinTable) -> tuple[float, float]:
    """To its top and its underside. Its top is at the ground, unless the dig at its walls is deeper than it is high."""
    height_m = section.stem_height_m + section.base_thickness_m
    usual_m = file.excavation.depth_m if file.excavation else None
    own_walls = [wall for wall in file.walls if wall.id in section.walls]
    digs_m = [wall.depth_m or usual_m or 0 for wall in own_walls] or [usual_m or 0]
    base_m = max(height_m, *digs_m)
    return round(base_m - height_m, 6), round(base_m, 6)


def _depth_m(base_m: float, height_m: float) -> float | None:
    return base_m - height_m if height_m else None


def _lowest_water_m(wall: PileWallTable) -> float | None:
    """In any stage, since each must stand in the water that is there."""
    depth_m, depths_m = wall.water_depth_m, []
    for stage in wall.stages:
        if stage.water_depth_m is not None:
            depth_m = stage.water_depth_m
        if depth_m is None:
            return None
        depths_m.append(depth_m)
    return max(depths_m)
