"""Shear in a wall that may have links, to BS 8110."""

import math
from dataclasses import dataclass

from assessment.errors import require_positive
from assessment.underpin.reinforcement import check_shear_stress, write_concrete_shear
from assessment.underpin.slab import Slab
from assessment.underpin.working import Working, put


@dataclass(frozen=True)
class Links:
    """Shear links. `along_mm` is the spacing of their legs along the span, and `across_mm` their spacing across it."""

    diameter_mm: float
    along_mm: float
    across_mm: float

    def __post_init__(self) -> None:
        require_positive(**vars(self))

    def __str__(self) -> str:
        return f"{self.diameter_mm:g} mm at {self.along_mm:g} by {self.across_mm:g} mm"

    @property
    def area_mm2_m(self) -> float:
        """Asv/sv: the area of the legs in a metre's width, for each metre of span."""
        return math.pi * self.diameter_mm**2 / 4 * (1000 / self.across_mm) * (1000 / self.along_mm)


@dataclass(frozen=True)
class Shear:
    """`links_mm2_m` is the least area for links to count. All but the force are None where no bars are given."""

    force_kn_m: float
    vc_mpa: float | None = None
    needs_links: bool | None = None
    links_mm2_m: float | None = None


def links_needed_mm2_m(stress_mpa: float, vc_mpa: float, fy_mpa: float) -> float:
    """Asv/sv = b·max(v − vc, 0.4)/(0.87·fy), for b = 1000 mm and each metre of span."""
    return 1e6 * max(stress_mpa - vc_mpa, 0.4) / (0.87 * fy_mpa)


def check_shear(slab: Slab, shear_kn_m: float, links: Links | None, working: Working) -> Shear:
    """A wall with v ≤ vc needs no links, so any that it has are then not held to the rules."""
    stress = check_shear_stress(slab, shear_kn_m, working)
    if not slab.bars:
        return Shear(shear_kn_m)
    vc = write_concrete_shear(slab, slab.bars, working)
    needs_links = stress > vc
    area = links_needed_mm2_m(stress, vc, slab.concrete.fy_mpa)
    if not links or not needs_links:
        working.at_least(stress, f"The wall needs shear links of {area:.0f} mm²/m. Give links.")
    if links and needs_links:
        _check_links(slab, links, stress, vc, working)
    elif links:
        numbers = put("10⁶ × 0.4/(0.87 × {})", slab.concrete.fy_mpa)
        working.step("Least links that would count; none are needed", "b·0.4/(0.87·fy)", numbers, area, "mm²/m")
        trial = Working.unwritten()
        _check_links(slab, links, stress, vc, trial)
        if not trial.all_pass:
            working.cautions.append(
                "The links are too light or too far apart to count in shear. Where v ≤ vc the wall does not need them."
            )
    return Shear(shear_kn_m, vc, needs_links, area)


def _check_links(slab: Slab, links: Links, stress_mpa: float, vc_mpa: float, working: Working) -> None:
    fy_mpa, depth_mm = slab.concrete.fy_mpa, slab.depth_mm
    numbers = put("10⁶ × max({} − {}, 0.4)/(0.87 × {})", stress_mpa, vc_mpa, fy_mpa)
    area = links_needed_mm2_m(stress_mpa, vc_mpa, fy_mpa)
    working.step("Links", "Asv/sv = b·max(v − vc, 0.4)/(0.87·fy)", numbers, area, "mm²/m")
    working.at_most(links.area_mm2_m, f"Links of {links} are too light.")
    working.step("Links along the span", "sv ≤ 0.75d", put("{}", links.along_mm), links.along_mm, "mm")
    working.at_most(0.75 * depth_mm, "The links are too far apart along the span.")
    working.step("Legs across the span", "st ≤ d", put("{}", links.across_mm), links.across_mm, "mm")
    working.at_most(depth_mm, "The links' legs are too far apart across the span.")
