"""Burland's deep beam: tensile strain from deflection ratio and horizontal strain, and the damage that goes with it."""

import math
from bisect import bisect_right
from enum import IntEnum, StrEnum

from assessment.errors import require_not_negative, require_positive

E_OVER_G = 2.6
CATEGORY_ENDS_PERCENT = (0.05, 0.075, 0.15, 0.3)


class Bending(StrEnum):
    HOGGING = "hogging"
    SAGGING = "sagging"


class Category(IntEnum):
    """Strain cannot tell category 4 from 5, so 4 stands for both."""

    NEGLIGIBLE = 0
    VERY_SLIGHT = 1
    SLIGHT = 2
    MODERATE = 3
    SEVERE = 4

    @property
    def words(self) -> str:
        return self.name.lower().replace("_", " ")

    @property
    def cracks(self) -> str:
        """The crack widths of BRE Digest 251."""
        return ("under 0.1 mm", "up to 1 mm", "up to 5 mm", "up to 15 mm", "over 15 mm")[self]


def category_of(tensile_strain_percent: float) -> Category:
    """The damage category of a tensile strain in %, after Boscardin and Cording (1989) and Burland (1995).

    A strain exactly on a boundary takes the worse category.
    """
    require_not_negative(tensile_strain_percent=tensile_strain_percent)
    return Category(bisect_right(CATEGORY_ENDS_PERCENT, round(tensile_strain_percent, 7)))


def tensile_strain_percent(
    length_m: float, height_m: float, bending: Bending, deflection_ratio_percent: float, horizontal_percent: float
) -> float:
    """The largest tensile strain in a wall, in %, after Burland (1995).

    It is the larger of εb + εh in bending and 0.35·εh + √((0.65·εh)² + εd²) in diagonal tension. The deflection
    ratio Δ/L and the horizontal strain εh are in %. The factors 0.35 and 0.65 are for a Poisson's ratio of 0.3.
    """
    require_not_negative(deflection_ratio_percent=deflection_ratio_percent, horizontal_percent=horizontal_percent)
    in_bending, in_shear = (deflection_ratio_percent / each for each in _divisors(length_m, height_m, bending))
    diagonal = 0.35 * horizontal_percent + math.hypot(0.65 * horizontal_percent, in_shear)
    return max(in_bending + horizontal_percent, diagonal)


def limiting_deflection_percent(
    length_m: float, height_m: float, bending: Bending, tensile_percent: float, horizontal_percent: float
) -> float:
    """The deflection ratio, in %, that brings a wall to a tensile strain: a point on the chart of Burland (1995).

    It is `tensile_strain_percent` solved for Δ/L.
    """
    for_bending, for_shear = _divisors(length_m, height_m, bending)
    spare = max(tensile_percent - horizontal_percent, 0)
    return min(for_bending * spare, for_shear * math.sqrt(spare * (tensile_percent + 0.3 * horizontal_percent)))


def _divisors(length_m: float, height_m: float, bending: Bending) -> tuple[float, float]:
    """Deflection ratio over bending strain, and over diagonal strain, for a deep beam (Burland and Wroth, 1974).

    (Δ/L)/εb = L/(12t) + 3·I·(E/G)/(2·t·L·H) and (Δ/L)/εd = 1 + H·L²/(18·I·(E/G)), for a wall of unit thickness.
    t is the distance from the neutral axis to the edge in tension. That axis is at the footing in hogging, and
    at mid-height in sagging.
    """
    require_positive(length_m=length_m, height_m=height_m)
    if bending is Bending.HOGGING:
        fibre = height_m
        inertia = height_m**3 / 3
    else:
        fibre = height_m / 2
        inertia = height_m**3 / 12
    return (
        length_m / (12 * fibre) + 3 * inertia * E_OVER_G / (2 * fibre * length_m * height_m),
        1 + height_m * length_m**2 / (18 * inertia * E_OVER_G),
    )
