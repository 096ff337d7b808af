"""The checks that the simple method lacks: it can pass a wall that is unsafe.

It adds friction to adhesion, leaves out the water under the base, and gives a wall with two props a uniform bearing
pressure whatever its stem can do.
"""

import math
from dataclasses import dataclass

from assessment.propping import Propping
from assessment.underpin.base import design_base
from assessment.underpin.base_forces import net_loads
from assessment.underpin.bearing import check_allowable
from assessment.underpin.cracking import USUAL_LIMIT_MM, check_cracking
from assessment.underpin.equilibrium import LEAST_FACTOR, adhesion_kn_m, least_against_overturning, passive_kn_m
from assessment.underpin.forces import Forces
from assessment.underpin.reinforcement import Design
from assessment.underpin.section import Section
from assessment.underpin.service_moments import service_moments
from assessment.underpin.support import LIFTS, Support, find_support
from assessment.underpin.working import Working, put


@dataclass(frozen=True)
class FurtherStability:
    """In service. The resistance to sliding is what the base would have with no prop."""

    support: Support
    lower_prop_kn_m: float
    overturning_factor: float
    friction_kn_m: float
    adhesion_kn_m: float
    sliding_resistance_kn_m: float


@dataclass(frozen=True)
class FurtherStrength:
    """At ultimate. `base` has the "toe" and the "heel", unless the section lifts or overturns."""

    support: Support
    lower_prop_kn_m: float
    base: dict[str, Design]


def further_stability(section: Section, forces: Forces, working: Working, *, permanent: bool) -> FurtherStability:
    if not (_moves_the_reaction(section) or _lessens_the_grip(section)):
        working = Working.unwritten()  # Every figure is one that the sheet has already.
    working.heading("Further checks, in service")
    support = find_support(section, forces, working, permanent=permanent)
    if support.bearing:
        check_allowable(section, support.bearing, working)
    overturning_factor = _overturning(section, support, working)
    friction = _friction(section, support, working)
    resistance = friction
    if not permanent:
        resistance = max(friction, adhesion_kn_m(section))
    lower = 0.0
    if section.propped is Propping.NONE:
        _sliding(section, friction, resistance, forces.horizontal_kn_m, permanent, working)
    else:
        lower = _lower_prop(section, support, friction, working)
    return FurtherStability(support, lower, overturning_factor, friction, adhesion_kn_m(section), resistance)


def further_strength(section: Section, forces: Forces, working: Working, *, permanent: bool) -> FurtherStrength:
    of_the_base = working
    if not _moves_the_reaction(section):
        of_the_base = Working.unwritten()
        if section.propped is Propping.NONE or section.formation.friction_deg <= section.formation.phi_deg:
            working = of_the_base
    working.heading("Further checks, at ultimate")
    support = find_support(section, forces, working, permanent=permanent)
    lower = 0.0
    if section.propped is not Propping.NONE:
        lower = _lower_prop(section, support, _friction(section, support, working), working)
    base = {}
    if support.bearing:
        loads = net_loads(section, forces.state, support.bearing.strip, support.uplift)
        base = design_base(section, loads, of_the_base, deflection=permanent, heading="Further checks, {}")
    return FurtherStrength(support, lower, base)


def crack_widths(section: Section, in_service: Support, working: Working) -> dict[str, float | None]:
    """The width at each face, in mm. It is a check if the section gives a limit, and otherwise a caution if wide."""
    on_the_sheet = working
    if section.crack_limit_mm is None:
        on_the_sheet = Working.unwritten()
    limit_mm = section.crack_limit_mm or USUAL_LIMIT_MM
    on_the_sheet.heading("Moments in service")
    widths = {}
    for face, (slab, moment) in service_moments(section, in_service, on_the_sheet).items():
        on_the_sheet.heading(f"Cracking, {slab.name}")
        width = check_cracking(slab, moment, limit_mm, on_the_sheet)
        widths[face] = width
        if width and width > limit_mm and section.crack_limit_mm is None:
            working.cautions.append(
                f"Cracks in the {slab.name} would be {width:.2f} mm wide. Give crack_limit_mm to make that a check."
            )
    return widths


def _moves_the_reaction(section: Section) -> bool:
    return section.has_uplift or section.propped is Propping.BOTH


def _lessens_the_grip(section: Section) -> bool:
    ground = section.formation
    adds_adhesion = section.propped is Propping.NONE and ground.cohesion_kpa > 0
    return adds_adhesion or ground.friction_deg > ground.phi_deg


def _overturning(section: Section, support: Support, working: Working) -> float:
    """The factor of safety against overturning. Only dead load and the top prop restore."""
    restoring = support.restoring_knm_m - support.forces.live_knm_m
    numbers = put("({} − {})/{}", support.restoring_knm_m, support.forces.live_knm_m, support.overturning_knm_m)
    factor = working.step("Overturning", "(Mr′ − Mq)/Mo′", numbers, restoring / support.overturning_knm_m)
    least = least_against_overturning(section)
    failure = f"The factor of safety against overturning is under {least:g}."
    if section.has_uplift:
        failure = f"With the water under the base, the factor of safety against overturning is under {least:g}."
    working.at_least(least, failure)
    if section.has_uplift:
        # Live load cannot be relied on to hold the base down.
        uplift = support.uplift.force_kn_m
        working.step("Uplift against dead load", "U ≤ G", put("{}", uplift), uplift, "kN/m")
        working.at_most(support.forces.dead_kn_m, LIFTS)
    return factor


def _friction(section: Section, support: Support, working: Working) -> float:
    """Friction under the base, in kN/m, by Coulomb's law on the dead load that the water leaves."""
    dead, uplift, angle = support.forces.dead_kn_m, support.uplift.force_kn_m, section.formation.sliding_deg
    friction = max(dead - uplift, 0) * math.tan(math.radians(angle))
    numbers = put("max({} − {}, 0) × tan {}°", dead, uplift, angle)
    return working.step("Friction alone", "F = (G − U)·tan(min(δb, φ′))", numbers, friction, "kN/m")


def _sliding(
    section: Section, friction: float, resistance: float, thrust: float, permanent: bool, working: Working
) -> None:
    """Friction is a drained strength and adhesion an undrained one, so the ground never has both.

    Adhesion lasts only while the clay is undrained, which is during construction.
    """
    ground = section.formation
    formula, numbers, relying = "F/H", put("{}/{}", friction, thrust), "friction alone"
    if ground.cohesion_kpa and not permanent:
        terms = put("{} × {} × {}", ground.adhesion_factor, section.base_m, ground.cohesion_kpa)
        adhesion = working.step("Adhesion alone", "A = α·B·c", terms, adhesion_kn_m(section), "kN/m")
        formula, numbers = "max(F, A)/H", put("max({}, {})/{}", friction, adhesion, thrust)
        relying = "friction alone or adhesion alone"
    working.step("Sliding", formula, numbers, resistance / thrust)
    working.at_least(LEAST_FACTOR, f"On {relying}, the factor of safety against sliding is under {LEAST_FACTOR}.")


def _lower_prop(section: Section, support: Support, friction: float, working: Working) -> float:
    """The force in the lower prop, in kN/m, from horizontal equilibrium."""
    thrust, top = support.forces.horizontal_kn_m, support.top_prop_kn_m
    passive = passive_kn_m(section, support.forces.state, Working.unwritten())
    numbers = put("max({} − {} − {} − {}, 0)", thrust, top, passive, friction)
    force = max(thrust - top - passive - friction, 0)
    return working.step("Lower prop", "Pb′ = H − R − Fp − F, at least 0", numbers, force, "kN/m")
