"""Everything predicted for one dig, and the grids from which its contours are drawn."""

from dataclasses import dataclass

import numpy as np

from assessment.burland import Category
from assessment.consolidation import Consolidation
from assessment.damage import Damage
from assessment.excavation import Excavation, movement_mm
from assessment.heave import Ground, Heave, heave
from assessment.outline import Floats, Xy


@dataclass(frozen=True)
class Prediction:
    """`heave` and `consolidation` are worked out at one point, `centre`, and are None without their ground data."""

    excavation: Excavation
    ground: Ground | None
    centre: Xy
    heave: Heave | None
    consolidation: Consolidation | None
    damage: tuple[Damage, ...]
    limit: Category

    @property
    def passes(self) -> bool:
        return all(wall.passes for wall in self.damage)

    @property
    def methods(self) -> list[tuple[str, str, tuple[str, ...]]]:
        """The subject, method and assumptions of each result that there is."""
        results: dict[str, Excavation | Damage | Heave | Consolidation | None] = {
            "Ground movement": self.excavation,
            "Damage": next(iter(self.damage), None),
            "Heave": self.heave,
            "Consolidation": self.consolidation,
        }
        return [(subject, result.method, result.assumptions) for subject, result in results.items() if result]


@dataclass(frozen=True)
class Contours:
    """Each grid has a row for each northing and a column for each easting."""

    east_m: Floats
    north_m: Floats
    settlement_mm: Floats
    inward_mm: Floats
    short_term_heave_mm: Floats | None
    long_term_heave_mm: Floats | None


def contours(excavation: Excavation, ground: Ground | None, side: int = 200) -> Contours:
    """Movement on a square grid of `side` × `side` points that covers all the ground that moves."""
    corners = np.array(excavation.outline.corners)
    margin_m = 1.05 * max(excavation.settlement.reach_m, excavation.horizontal.reach_m, excavation.depth_m)
    east_m, north_m = np.linspace(corners.min(axis=0) - margin_m, corners.max(axis=0) + margin_m, side).T
    grid = np.stack(np.meshgrid(east_m, north_m), axis=-1)
    east_mm, north_mm, up_mm = movement_mm(excavation, grid).T.reshape(3, side, side)
    risen = heave(excavation, ground, grid) if ground else None
    return Contours(
        east_m,
        north_m,
        np.abs(up_mm),
        np.hypot(east_mm, north_mm),
        risen.short_term_mm.reshape(side, side) if risen else None,
        risen.long_term_mm.reshape(side, side) if risen else None,
    )
