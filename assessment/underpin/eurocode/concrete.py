"""The formulas of EN 1992-1-1 for one metre of singly reinforced slab, with fck up to 50 MPa. Units are mm and MPa."""

import math

from assessment.recalled import Recalled
from assessment.underpin.cracking import STEEL_MODULUS_MPA
from assessment.underpin.section import Bars

STRONGEST_MPA = 50


def tensile_strength_mpa(fck_mpa: float) -> float:
    """The mean tensile strength, fctm = 0.3·fck^⅔."""
    return 0.3 * math.cbrt(fck_mpa) ** 2


def modulus_gpa(fck_mpa: float) -> float:
    """The secant modulus, Ecm = 22·((fck + 8)/10)^0.3."""
    return 22 * math.pow((fck_mpa + 8) / 10, 0.3)


def stress_block(figures: Recalled) -> float:
    """Twice the design strength over fck: 2·αcc/γc, which is 1.134 with the usual factors."""
    return 2 * figures.long_term_factor / figures.concrete_factor


def most_k(figures: Recalled) -> float:
    """K with the neutral axis at 0.45d, past which compression steel is needed: 0.167 with the usual factors."""
    return 0.167 * stress_block(figures) / stress_block(Recalled())


def lever_arm_mm(k: float, depth_mm: float, figures: Recalled) -> float:
    """z = d·(0.5 + √(0.25 − K/1.134)) ≤ 0.95d, for K up to `most_k`."""
    return depth_mm * min(0.5 + math.sqrt(0.25 - k / stress_block(figures)), 0.95)


def least_steel_mm2_m(depth_mm: float, fck_mpa: float, fyk_mpa: float) -> float:
    """max(0.26·fctm/fyk, 0.0013)·b·d."""
    return max(0.26 * tensile_strength_mpa(fck_mpa) / fyk_mpa, 0.0013) * 1000 * depth_mm


def shear_terms(steel_mm2_m: float, depth_mm: float) -> tuple[float, float]:
    """The size factor k, and 100ρ ≤ 2."""
    return _size_factor(depth_mm), min(steel_mm2_m / (10 * depth_mm), 2)


def _size_factor(depth_mm: float) -> float:
    """k = 1 + √(200/d) ≤ 2."""
    return min(1 + math.sqrt(200 / depth_mm), 2)


def shear_strength_mpa(steel_percent: float, depth_mm: float, fck_mpa: float, figures: Recalled) -> float:
    """Without links: vRd,c = max(0.18/γc·k·(100ρ·fck)^⅓, 0.035·k^1.5·√fck), for 100ρ up to 2."""
    size = _size_factor(depth_mm)
    with_bars_mpa = 0.18 / figures.concrete_factor * size * math.cbrt(steel_percent * fck_mpa)
    least_mpa = 0.035 * math.pow(size, 1.5) * math.sqrt(fck_mpa)
    return max(with_bars_mpa, least_mpa)


def shear_resistance_kn_m(steel_mm2_m: float, depth_mm: float, fck_mpa: float, figures: Recalled) -> float:
    """Without links: VRd,c = vRd,c·b·d."""
    _, percent = shear_terms(steel_mm2_m, depth_mm)
    return shear_strength_mpa(percent, depth_mm, fck_mpa, figures) * depth_mm


def basic_span_ratio(steel_mm2_m: float, depth_mm: float, fck_mpa: float) -> float:
    """N = 11 + 1.5·√fck·ρ0/ρ + 3.2·√fck·max(ρ0/ρ − 1, 0)^1.5, with ρ0 = √fck/1000 and ρ from the steel needed."""
    root = math.sqrt(fck_mpa)
    lightness = root * depth_mm / steel_mm2_m
    return 11 + 1.5 * root * lightness + 3.2 * root * math.pow(max(lightness - 1, 0), 1.5)


def tension_depth_mm(thickness_mm: float, depth_mm: float, neutral_axis_mm: float) -> float:
    """The depth of concrete that works with the bars in tension: hc = min(2.5(h − d), (h − x)/3, h/2)."""
    return min(2.5 * (thickness_mm - depth_mm), (thickness_mm - neutral_axis_mm) / 3, thickness_mm / 2)


def bars_are_far_apart(bars: Bars) -> bool:
    """Past 5·(cover + bar/2), the bars no longer govern the spacing of the cracks between them."""
    return bars.spacing_mm > 5 * (bars.cover_mm + bars.diameter_mm / 2)


def crack_spacing_mm(bars: Bars, effective_ratio: float, cracked_depth_mm: float) -> float:
    """sr = 3.4·cover + 0.17·bar/ρe, or 1.3(h − x) where the bars are far apart."""
    if bars_are_far_apart(bars):
        return 1.3 * cracked_depth_mm
    return 3.4 * bars.cover_mm + 0.17 * bars.diameter_mm / effective_ratio


def crack_strain(steel_mpa: float, fck_mpa: float, modular_ratio: float, effective_ratio: float) -> float:
    """Under lasting load: max(fs − 0.4·fctm·(1 + n·ρe)/ρe, 0.6·fs)/Es."""
    stiffening_mpa = 0.4 * tensile_strength_mpa(fck_mpa) * (1 + modular_ratio * effective_ratio) / effective_ratio
    return max(steel_mpa - stiffening_mpa, 0.6 * steel_mpa) / STEEL_MODULUS_MPA
