"""Bending, shear and span over depth of one metre of singly reinforced slab, to BS 8110-1."""

import math
from dataclasses import dataclass

from assessment.underpin.section import Bars
from assessment.underpin.slab import Slab, against_the_bars, note_if_unchecked, write_depth
from assessment.underpin.working import Working, put

MOST_K = 0.156
CANTILEVER_RATIO, PROPPED_RATIO = 7, 20


@dataclass(frozen=True)
class Design:
    """`required_mm2_m` is None where compression steel is needed; the last two are None where no bars are given."""

    moment_knm_m: float
    shear_kn_m: float
    required_mm2_m: float | None
    provided_mm2_m: float | None
    vc_mpa: float | None


def k_factor(moment_knm_m: float, depth_mm: float, fcu_mpa: float) -> float:
    """The bending factor K = M/(b·d²·fcu), without units, for b = 1000 mm (BS 8110-1)."""
    return moment_knm_m * 1e6 / (1000 * depth_mm**2 * fcu_mpa)


def lever_arm_mm(k: float, depth_mm: float) -> float:
    """The lever arm z = d·(0.5 + √(0.25 − K/0.9)) ≤ 0.95d, in mm, for K up to 0.156 (BS 8110-1)."""
    return depth_mm * min(0.5 + math.sqrt(0.25 - k / 0.9), 0.95)


def tension_steel_mm2_m(moment_knm_m: float, arm_mm: float, fy_mpa: float) -> float:
    """The tension steel needed, As = M/(0.87·fy·z), in mm² per metre (BS 8110-1)."""
    return moment_knm_m * 1e6 / (0.87 * fy_mpa * arm_mm)


def concrete_shear_mpa(steel_mm2_m: float, depth_mm: float, fcu_mpa: float) -> float:
    """The shear stress that concrete carries without links, in MPa (BS 8110-1, Table 3.8).

    vc = 0.79·(100As/bd)^⅓·(400/d)^¼·(fcu/25)^⅓/1.25.
    """
    percent, size, grade = _shear_terms(steel_mm2_m, depth_mm, fcu_mpa)
    return 0.79 * math.cbrt(percent) * math.sqrt(math.sqrt(size)) * math.cbrt(grade) / 1.25


def _shear_terms(steel_mm2_m: float, depth_mm: float, fcu_mpa: float) -> tuple[float, float, float]:
    """The three terms of vc, within their limits: 100As/bd ≤ 3, 400/d ≥ 1 and fcu ≤ 40 MPa (BS 8110-1, Table 3.8)."""
    return min(steel_mm2_m / (10 * depth_mm), 3), max(400 / depth_mm, 1), min(fcu_mpa, 40) / 25


def design(slab: Slab, moment_knm_m: float, shear_kn_m: float, working: Working) -> Design:
    """Check a slab for an ultimate moment and shear, to BS 8110-1, and write down each step."""
    write_depth(slab, working)
    required = bending(slab, moment_knm_m, working)
    vc = None
    if shear_kn_m:
        vc = _shear(slab, shear_kn_m, working)
    return Design(moment_knm_m, shear_kn_m, required, slab.provided_mm2_m, vc)


def bending(slab: Slab, moment: float, working: Working) -> float | None:
    """The steel needed, in mm² per metre (BS 8110-1). None if compression steel is needed too."""
    d, fcu, fy = slab.depth_mm, slab.concrete.fcu_mpa, slab.concrete.fy_mpa
    numbers = put("{} × 10⁶/(1000 × {}² × {})", moment, d, fcu)
    k = working.step("Concrete in bending", "K = M/(b·d²·fcu)", numbers, k_factor(moment, d, fcu))
    if not working.at_most(MOST_K, f"The {slab.name} needs compression steel, which is outside the method."):
        return None
    numbers = put("{} × min(0.5 + √(0.25 − {}/0.9), 0.95)", d, k)
    z = working.step("Lever arm", "z = d·(0.5 + √(0.25 − K/0.9)) ≤ 0.95d", numbers, lever_arm_mm(k, d), "mm")
    numbers = put("{} × 10⁶/(0.87 × {} × {})", moment, fy, z)
    steel = working.step(
        "Steel for bending", "As = M/(0.87·fy·z)", numbers, tension_steel_mm2_m(moment, z, fy), "mm²/m"
    )
    against_the_bars(slab, "too little steel for bending", working)
    least = least_steel_mm2_m(slab)
    percent = put("{}%", least / slab.thickness_m / 1e4)
    working.step(
        "Minimum steel", f"{percent} of b·h", put(percent + " × 1000 × {}", slab.thickness_m * 1000), least, "mm²/m"
    )
    against_the_bars(slab, "less than the minimum steel", working)
    note_if_unchecked(slab, working)
    return max(steel, least)


def least_steel_mm2_m(slab: Slab) -> float:
    """The minimum steel, in mm² per metre: 0.13% of b·h, or 0.24% for mild steel (BS 8110-1)."""
    return (0.13 if slab.concrete.fy_mpa >= 460 else 0.24) * slab.thickness_m * 1e4


def _shear(slab: Slab, shear: float, working: Working) -> float | None:
    """Check the shear stress v = V/(b·d), in MPa, for a shear in kN/m (BS 8110-1).

    It may pass neither min(0.8√fcu, 5) nor vc. Returns vc, or None where no bars are given.
    """
    stress = check_shear_stress(slab, shear, working)
    if not slab.bars:
        return None
    vc = write_concrete_shear(slab, slab.bars, working)
    working.at_least(stress, f"The {slab.name} needs shear links, which are outside the method.")
    return vc


def check_shear_stress(slab: Slab, shear_kn_m: float, working: Working) -> float:
    """The shear stress v = V/(b·d), in MPa, which may not pass min(0.8√fcu, 5) even with links (BS 8110-1)."""
    numbers = put("{} × 10³/(1000 × {})", shear_kn_m, slab.depth_mm)
    stress = working.step("Shear stress", "v = V/(b·d) ≤ min(0.8√fcu, 5)", numbers, shear_kn_m / slab.depth_mm, "MPa")
    working.at_most(min(0.8 * math.sqrt(slab.concrete.fcu_mpa), 5), f"The {slab.name} would crush in shear.")
    return stress


def write_concrete_shear(slab: Slab, bars: Bars, working: Working) -> float:
    terms = (bars.area_mm2_m, slab.depth_mm, slab.concrete.fcu_mpa)
    formula = "vc = 0.79·(100As/bd)^⅓·(400/d)^¼·(fcu/25)^⅓/1.25"
    numbers = put("0.79 × {}^⅓ × {}^¼ × {}^⅓/1.25", *_shear_terms(*terms))
    return working.step("Shear without links", formula, numbers, concrete_shear_mpa(*terms), "MPa")


def span_over_depth(slab: Slab, span_m: float, moment: float, basic_ratio: int, working: Working) -> float | None:
    """Check deflection by span over effective depth, for a moment in kNm/m (BS 8110-1).

    The basic ratio is multiplied by the factor for tension steel. Returns the utilisation, or None where there are no
    bars or the section has failed in bending.
    """
    d, fcu, fy = slab.depth_mm, slab.concrete.fcu_mpa, slab.concrete.fy_mpa
    if not slab.bars:
        return None
    k = k_factor(moment, d, fcu)
    if k > MOST_K:
        return None
    required = max(tension_steel_mm2_m(moment, lever_arm_mm(k, d), fy), least_steel_mm2_m(slab))
    working.step(
        "Steel for that moment",
        "As,req, as above",
        put("M = {}, z = {}", moment, lever_arm_mm(k, d)),
        required,
        "mm²/m",
    )
    provided = slab.bars.area_mm2_m
    numbers = put("⅔ × {} × {}/{}", fy, required, provided)
    fs = working.step("Service stress", "fs = ⅔·fy·As,req/As,prov", numbers, 2 / 3 * fy * required / provided, "MPa")
    factor = working.step(
        "Modification factor",
        "0.55 + (477 − fs)/(120·(0.9 + M/bd²)) ≤ 2",
        put("0.55 + (477 − {})/(120 × (0.9 + {}))", fs, k * fcu),
        min(0.55 + (477 - fs) / (120 * (0.9 + k * fcu)), 2),
    )
    numbers = put("{}/{} against {} × {}", span_m * 1000, d, basic_ratio, factor)
    ratio = working.step("Span over depth", f"span/d ≤ {basic_ratio} × factor", numbers, span_m * 1000 / d)
    working.at_most(basic_ratio * factor, f"The {slab.name} is too slender: its span over depth is past the limit.")
    return ratio / (basic_ratio * factor) if factor > 0 else None
