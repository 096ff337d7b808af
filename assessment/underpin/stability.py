"""The whole check of an underpin section: permanent, standing alone, and with the temporary props that it needs."""

from dataclasses import dataclass

from assessment.propping import Propping
from assessment.underpin.case import Case, check_case
from assessment.underpin.equilibrium import LEAST_FACTOR
from assessment.underpin.section import Section
from assessment.underpin.working import Block, Working, put

METHOD = (
    "Per metre run, to BS 8002:1994 (earth pressure and stability) and BS 8110-1:1997 (reinforced concrete). "
    "Both are withdrawn in favour of the Eurocodes."
)
ASSUMPTIONS = (
    "The ground behind is level with the top of the stem and has no cohesion. Pressure acts on stem and base.",
    "In service the pressure is Coulomb's active. At ultimate it is at rest, with 1.4 on dead load, earth, water and "
    "the horizontal line load, and 1.6 on live load and surcharge.",
    "Moments are about the underside of the toe. Only dead load restores, or gives friction.",
    f"Unpropped, the factors against sliding and overturning must reach {LEAST_FACTOR}, with no passive resistance.",
    "Stem, toe and heel are designed for the moment where their centre lines meet, which is on the safe side.",
    "A cantilever's span over depth uses its clear length plus half its effective depth, and the moment at its face.",
)
NOT_CHECKED = (
    "Overall slip, base heave, and uplift or flotation from water under the base.",
    "Settlement, and the allowable bearing pressure itself.",
    "Crack width, waterproofing, durability, fire, laps, anchorage, distribution steel and dowels between pins.",
    "Axial load in the stem, and load combinations in which dead or live load is at its least.",
    "The props, walings and slabs themselves, the trench sheeting, and the masonry above.",
)


@dataclass(frozen=True)
class PropForce:
    """The force in one prop. The design force is factored."""

    level: str
    working_kn: float
    design_kn: float


@dataclass(frozen=True)
class TemporaryProps:
    case: Case
    forces: tuple[PropForce, ...]
    working: Block

    @property
    def description(self) -> str:
        each = "; ".join(
            f"{prop.level} props {prop.working_kn:.0f} kN each ({prop.design_kn:.0f} kN factored)"
            for prop in self.forces
        )
        text = f"Props at {self.case.section.prop_spacing_m:g} m centres: {each}."
        return text if self.case.passes else f"{text} The section fails even when propped: the engineer must revise it."


@dataclass(frozen=True)
class Stability:
    """`props` is None when the pin can stand unpropped. Needing props is a hold point, not a failure."""

    permanent: Case
    unpropped: Case
    props: TemporaryProps | None
    method: str = METHOD
    assumptions: tuple[str, ...] = ASSUMPTIONS
    not_checked: tuple[str, ...] = NOT_CHECKED

    @property
    def section(self) -> Section:
        return self.permanent.section

    @property
    def construction(self) -> Case:
        """The construction case as it is to be built."""
        return self.props.case if self.props else self.unpropped

    @property
    def failures(self) -> tuple[str, ...]:
        only_then = (failure for failure in self.construction.failures if failure not in self.permanent.failures)
        return (*self.permanent.failures, *(f"{self.construction.title}: {failure}" for failure in only_then))

    @property
    def passes(self) -> bool:
        return not self.failures

    @property
    def cautions(self) -> tuple[str, ...]:
        ground = self.section.formation
        slippery = (
            f"Base friction ({ground.friction_deg:g}°) is more than the formation's own φ′ ({ground.phi_deg:g}°), so "
            "the soil may shear first. Confirm both angles."
        )
        found = (*self.permanent.cautions, *self.construction.cautions)
        return (*dict.fromkeys(found), *([slippery] if ground.friction_deg > ground.phi_deg else []))


def check_underpin(section: Section) -> Stability:
    unpropped = check_case(section.during_construction(Propping.NONE), permanent=False)
    props = None if unpropped.passes else _temporary_props(_lightest_propping(section), unpropped)
    return Stability(check_case(section, permanent=True), unpropped, props)


def _lightest_propping(section: Section) -> Case:
    """A stem designed to be held at the top is always held there. Any other is, if a lower prop is not enough."""
    ways = (Propping.BOTH,) if section.propped is Propping.BOTH else (Propping.BASE, Propping.BOTH)
    cases = [check_case(section.during_construction(way), permanent=False) for way in ways]
    return max(cases, key=lambda case: (case.passes, case.stable))


def _temporary_props(case: Case, unpropped: Case) -> TemporaryProps:
    working = Working()
    working.heading("Force in each temporary prop")
    service, ultimate = case.service, case.ultimate
    upper = []
    if case.section.propped is Propping.BOTH:
        # The stem's own reaction can be more than the force that balances the whole section.
        design = (ultimate.top_prop_kn_m, case.stem.top_reaction_kn_m)
        upper = [_prop_force("upper", ("Pt", service.top_prop_kn_m), ("Pt, stem's R", design), case, working)]
    lower_kn_m, factored_kn_m = (state.prop_kn_m - max(state.top_prop_kn_m, 0) for state in (service, ultimate))
    # Friction alone may balance the thrust and still be short of its factor of safety.
    shortfall = service.forces.horizontal_kn_m - (unpropped.service.sliding_resistance_kn_m or 0) / LEAST_FACTOR
    design = (factored_kn_m, shortfall - max(service.top_prop_kn_m, 0))
    formula = f"P − Pt, H − R/{LEAST_FACTOR} − Pt in service"
    lower = _prop_force("lower", ("P − Pt", lower_kn_m), (formula, design), case, working)
    return TemporaryProps(case, (*upper, lower), working.blocks[0])


def _prop_force(
    level: str, service: tuple[str, float], design: tuple[str, tuple[float, float]], case: Case, working: Working
) -> PropForce:
    spacing_m, name = case.section.prop_spacing_m, f"{level.capitalize()} prop"
    service_kn_m, design_kn_m = max(service[1], 0), max(*design[1], service[1], 0)
    numbers = put("{} × {}", service_kn_m, spacing_m)
    working_kn = working.step(f"{name}, working", f"({service[0]}) × spacing", numbers, service_kn_m * spacing_m, "kN")
    numbers = put("max({}, {}) × {}", *design[1], spacing_m)
    design_kn = working.step(f"{name}, factored", f"max({design[0]}) × spacing", numbers, design_kn_m * spacing_m, "kN")
    return PropForce(level, working_kn, design_kn)
