"""One section, propped one way: its stability in service, then its strength at the ultimate limit state."""

from dataclasses import dataclass

from assessment.underpin.base import design_heel, design_toe
from assessment.underpin.earth_pressure import LimitState
from assessment.underpin.equilibrium import Equilibrium, balance
from assessment.underpin.forces import forces, write_take_down
from assessment.underpin.reinforcement import Design
from assessment.underpin.section import Section
from assessment.underpin.stem import Stem, design_stem
from assessment.underpin.working import Block, Line, Working, put


@dataclass(frozen=True)
class Case:
    """`toe` and `heel` are None where there is none, or where the ultimate reaction falls outside the base."""

    title: str
    section: Section
    service: Equilibrium
    ultimate: Equilibrium
    stable: bool
    stem: Stem
    toe: Design | None
    heel: Design | None
    blocks: tuple[Block, ...]
    cautions: tuple[str, ...]

    @property
    def checks(self) -> tuple[Line, ...]:
        return tuple(line for block in self.blocks for line in block.checks)

    @property
    def critical_checks(self) -> tuple[tuple[str, Line], ...]:
        """Under each heading: the checks that fail or, if none does, the one nearest its limit."""
        found = []
        for block in self.blocks:
            nearest = sorted(
                (line for line in block.checks if line.utilisation), key=lambda line: line.utilisation or 0
            )
            found += [(block.title, line) for line in [c for c in block.checks if not c.passes] or nearest[-1:]]
        return tuple(found)

    @property
    def failures(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(line.failure for line in self.checks if not line.passes))

    @property
    def passes(self) -> bool:
        return not self.failures


def check_case(section: Section, *, permanent: bool) -> Case:
    """Span over depth guards against long-term deflection, so only the permanent case is held to it."""
    working = Working()
    working.heading("Loads")
    write_take_down(section, working)
    _load_bears_on_the_stem(section, working)
    service = _in_state(section, LimitState.SERVICE, working)
    stable = working.all_pass
    ultimate = _in_state(section, LimitState.ULTIMATE, working)
    toe, heel = (
        design(section, ultimate.bearing, working, deflection=permanent) if ultimate.bearing else None
        for design in (design_toe, design_heel)
    )
    stem = design_stem(section, ultimate.forces, working, deflection=permanent)
    title = f"{'Permanent' if permanent else 'Construction'} case, {section.propped.words}"
    return Case(title, section, service, ultimate, stable, stem, toe, heel, working.blocks, tuple(working.cautions))


def _in_state(section: Section, state: LimitState, working: Working) -> Equilibrium:
    working.heading(f"{state.name.capitalize()} forces")
    acting = forces(section, state, working)
    working.heading(f"{state.name.capitalize()} equilibrium")
    return balance(section, acting, working)


def _load_bears_on_the_stem(section: Section, working: Working) -> None:
    position_m, centre_m = section.load_position_m, section.stem_centre_m
    if abs(position_m - centre_m) > 1e-6 and section.loads.all_dead_kn_m + section.loads.all_live_kn_m:
        numbers = put("|{} − {}|", position_m, centre_m)
        working.step("Line load on the stem", "|position − centre| ≤ ts/2", numbers, abs(position_m - centre_m), "m")
        working.at_most(section.stem_thickness_m / 2, "The line load misses the stem, which is outside the method.")
