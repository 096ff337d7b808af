"""The strength of one round pile in bending and in shear, to EN 1992-1-1. Sizes are in mm and stresses in MPa."""

import math
from dataclasses import dataclass

import numpy as np

from assessment.outline import Floats
from assessment.piles.wall import Cage, Hoops, Pile
from assessment.recalled import Recalled
from assessment.underpin.cracking import STEEL_MODULUS_MPA
from assessment.underpin.eurocode.concrete import shear_strength_mpa

PEAK_STRAIN = 0.002
CRUSHING_STRAIN = 0.0035
WIDEST_HOOPS_IN_DEPTHS = 0.75
_STRIPS = 400
_HALVINGS = 40


@dataclass(frozen=True)
class Bending:
    """The section as it fails. `neutral_axis_mm` is below the compressed face."""

    moment_knm: float
    neutral_axis_mm: float


@dataclass(frozen=True)
class Shear:
    """`hoops_kn` is 0 where there are none, or where they are too far apart to cross every crack."""

    depth_mm: float
    area_mm2: float
    steel_ratio: float
    concrete_kn: float
    hoops_kn: float
    strut_kn: float

    @property
    def capacity_kn(self) -> float:
        """The larger of the concrete and the hoops, and never their sum."""
        return max(self.concrete_kn, min(self.hoops_kn, self.strut_kn))


@dataclass(frozen=True)
class Strength:
    """A cage may be lowered at any angle, so it is tried with a bar on the axis of bending and turned half a pitch."""

    bar_on_axis: Bending
    turned: Bending
    shear: Shear

    @property
    def moment_knm(self) -> float:
        return min(self.bar_on_axis.moment_knm, self.turned.moment_knm)


def strength(pile: Pile, bars: Cage, recalled: Recalled) -> Strength:
    return Strength(bending(pile, bars, 0, recalled), bending(pile, bars, 0.5, recalled), shear(pile, bars, recalled))


def bending(pile: Pile, bars: Cage, turn_in_pitches: float, recalled: Recalled) -> Bending:
    """MRd by plane sections, with no axial load: the neutral axis is moved until the forces balance."""
    radius_mm = pile.diameter_mm / 2
    angles = 2 * np.pi * (np.arange(bars.count) + turn_in_pitches) / bars.count
    bar_levels_mm = pile.cage_radius_mm(bars) * np.cos(angles)
    edges_mm = np.linspace(-radius_mm, radius_mm, _STRIPS + 1)
    strip_levels_mm = (edges_mm[:-1] + edges_mm[1:]) / 2
    strips_mm2 = 2 * np.sqrt(radius_mm**2 - strip_levels_mm**2) * np.diff(edges_mm)
    levels_mm = np.concatenate([strip_levels_mm, bar_levels_mm])
    concrete_mpa = recalled.long_term_factor * pile.fck_mpa / recalled.concrete_factor
    steel_mpa = pile.fyk_mpa / recalled.steel_factor

    def forces_n(neutral_axis_mm: float) -> Floats:
        strains = CRUSHING_STRAIN * (1 - (radius_mm - levels_mm) / neutral_axis_mm)
        in_concrete_n = concrete_stress_mpa(strains[:_STRIPS], concrete_mpa) * strips_mm2
        return np.concatenate([in_concrete_n, steel_stress_mpa(strains[_STRIPS:], steel_mpa) * bars.bar_mm2])

    shallow_mm, deep_mm = 0.0, pile.diameter_mm
    for _ in range(_HALVINGS):
        middle_mm = (shallow_mm + deep_mm) / 2
        if forces_n(middle_mm).sum() > 0:
            deep_mm = middle_mm
        else:
            shallow_mm = middle_mm
    return Bending(float(forces_n(deep_mm) @ levels_mm) / 1e6, deep_mm)


def concrete_stress_mpa(strain: Floats, design_mpa: float) -> Floats:
    """The parabola and rectangle of EN 1992-1-1. Compression is positive, and concrete takes no tension."""
    return np.asarray(design_mpa * (1 - (1 - np.clip(strain / PEAK_STRAIN, 0, 1)) ** 2))


def steel_stress_mpa(strain: Floats, design_mpa: float) -> Floats:
    """Elastic, and then flat at the design strength, by EN 1992-1-1."""
    return np.asarray(np.clip(STEEL_MODULUS_MPA * strain, -design_mpa, design_mpa))


def shear(pile: Pile, bars: Cage, recalled: Recalled) -> Shear:
    depth_mm, area_mm2 = shear_section(pile.diameter_mm, pile.cage_radius_mm(bars))
    steel_ratio = min(recalled.pile_tension_bar_share * bars.count * bars.bar_mm2 / area_mm2, 0.02)
    concrete_kn = shear_strength_mpa(100 * steel_ratio, depth_mm, pile.fck_mpa, recalled) * area_mm2 / 1000
    hoops_kn = 0.0
    if pile.hoops and pile.hoops.spacing_mm <= WIDEST_HOOPS_IN_DEPTHS * depth_mm:
        hoops_kn = hoop_shear_kn(pile.hoops, depth_mm, pile.fyk_mpa, recalled)
    strut_kn = strut_shear_kn(area_mm2, pile.fck_mpa, recalled)
    return Shear(depth_mm, area_mm2, steel_ratio, concrete_kn, hoops_kn, strut_kn)


def shear_section(diameter_mm: float, cage_radius_mm: float) -> tuple[float, float]:
    """d in mm and Av in mm²: the depth to the centroid of the bars in tension, and the area of concrete above it.

    sin α = 4·rs/(π·D), d = D·(1 + sin α)/2 and Av = D²·(π/2 + α + sin α·cos α)/4. This is recalled from practice.
    """
    sine = 4 * cage_radius_mm / (math.pi * diameter_mm)
    angle = math.asin(sine)
    return diameter_mm * (1 + sine) / 2, diameter_mm**2 * (math.pi / 2 + angle + sine * math.cos(angle)) / 4


def hoop_shear_kn(hoops: Hoops, depth_mm: float, fyk_mpa: float, recalled: Recalled) -> float:
    """VRd,s = (π/4)·(2A/s)·0.9d·fyd·cot θ: the truss of EN 1992-1-1, less what a round hoop loses."""
    legs_mm2_mm = 2 * (math.pi * hoops.diameter_mm**2 / 4) / hoops.spacing_mm
    crossed_mm = recalled.pile_lever_arm_ratio * depth_mm * recalled.pile_strut_cot
    return recalled.pile_hoop_efficiency * legs_mm2_mm * crossed_mm * fyk_mpa / recalled.steel_factor / 1000


def strut_shear_kn(area_mm2: float, fck_mpa: float, recalled: Recalled) -> float:
    """VRd,max = 0.9·Av·0.6·(1 − fck/250)·fcd/(cot θ + tan θ), at which the strut crushes, by EN 1992-1-1."""
    cracked_mpa = 0.6 * (1 - fck_mpa / 250) * fck_mpa / recalled.concrete_factor
    slope = recalled.pile_strut_cot + 1 / recalled.pile_strut_cot
    return recalled.pile_lever_arm_ratio * area_mm2 * cracked_mpa / slope / 1000
