"""The verdict on a piled wall: whether it stands in every stage, and whether its piles are strong enough."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from assessment.piles.beam import COLLAPSE_M
from assessment.piles.conditions import Conditions, in_each_stage
from assessment.piles.design import Combination, Demand, DesignCase, combinations, design_cases
from assessment.piles.embedment import SEARCHED_BELOW_DIG_M
from assessment.piles.section import WIDEST_HOOPS_IN_DEPTHS, Strength, strength
from assessment.piles.stages import Standing, follow
from assessment.piles.wall import PileWall, Prop
from assessment.recalled import Recalled, Subject

SUBJECTS = (Subject.PARTIAL_FACTORS, Subject.CONCRETE, Subject.OVERDIG, Subject.PILE_SHEAR)
METHOD = (
    "Eurocodes 7 and 2, Design Approach 1. Embedment is by limit equilibrium. Each stage is also followed as a beam on "
    "soil springs. The piles are checked for the worse of the two methods, in the worse of combinations C1 and C2."
)
CAVEAT = (
    "The spring model is a preliminary check. Its soil stiffness, k = E/(4 m), was chosen to suit one report and has "
    "not been tried against any other. Moments, prop forces and deflections all change with it: confirm them by a "
    "full analysis before building."
)
ASSUMPTIONS = (
    "The wall is vertical and continuous, the ground is level, and the surcharge is uniform and a variable load.",
    "Water is hydrostatic on each side, from that side's own level. In front it is never above the dig.",
    "A layer with a cu is undrained until a stage says that it has drained. Every other layer is always drained.",
    "Design cases add an overdig. Deflections, and the figures given for each stage, are unfactored and have none.",
    "Props have no preload, and never pull. The cage runs the whole length of the pile, which has no axial load.",
)
NOT_CHECKED = (
    "Axial capacity of the piles.",
    "Wheel and footing loads, other than as a uniform surcharge.",
    "Seepage, piping and base heave.",
    "Slips that pass below the toe, crack widths, walings, the capping beam, and any prop with no tube sized.",
)
# A prop can be fixed in a trench this far below the dig. Any lower, and the dig to reach it is a stage of its own.
_TRENCH_M = 1.0


@dataclass(frozen=True)
class StageResult:
    """`standing` is unfactored, and None after a collapse. A stage that `is_added` is not among the wall's own."""

    number: int
    words: str
    is_added: bool
    conditions: Conditions
    standing: Standing | None
    cases: tuple[DesignCase, ...]

    @property
    def title(self) -> str:
        return f"Stage {self.number}: {self.words}"


@dataclass(frozen=True)
class PropForce:
    """The most that a prop carries in any stage, for a metre of wall. Both are None if the wall collapses."""

    prop: Prop
    working_kn_m: float | None
    design_kn_m: float | None


@dataclass(frozen=True)
class WallCheck:
    """`strength` is None where the piles have no bars. `water_flag` says that a hole has seen higher water."""

    wall: PileWall
    recalled: Recalled
    combinations: tuple[Combination, ...]
    stages: tuple[StageResult, ...]
    strength: Strength | None
    water_flag: str = ""

    @property
    def passes(self) -> bool:
        return not self.failures and not self.unchecked

    @property
    def verdict(self) -> Literal["passes", "fails", "not checked"]:
        if self.failures:
            return "fails"
        if self.unchecked:
            return "not checked"
        return "passes"

    @property
    def recalled_notice(self) -> str:
        return self.recalled.notice(*SUBJECTS)

    @cached_property
    def failures(self) -> tuple[str, ...]:
        return (*self._collapses(), *self._too_short(), *self._too_weak())

    @cached_property
    def unchecked(self) -> tuple[str, ...]:
        """What this wall's own description leaves in doubt."""
        doubts = []
        if self.strength is None:
            doubts.append("The piles have no bars, so their bending and shear are not checked. Give the bars.")
        dug_m = 0.0
        for stage, result in zip(self.wall.stages, self.stages, strict=False):
            for prop in stage.props_in:
                if round(prop.depth_m - dug_m, 6) > _TRENCH_M:
                    doubts.append(
                        f"Stage {result.number} fixes {prop.id} {prop.depth_m:g} m down, when the dig is {dug_m:g} m "
                        "deep. The dig to reach it is not checked: add it as a stage before."
                    )
            dug_m = result.conditions.dig_m
        return tuple(doubts)

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        cautions = [self.water_flag] if self.water_flag else []
        if self.stages[-1].is_added:
            cautions.append(
                f"No stage lets the clay drain, so stage {self.stages[-1].number} is added for the long term, with the "
                "last stage's props and water. If another wall takes the ground by then, mark this one as temporary."
            )
        if self.needed_length_m is None and not self.failures:
            cautions.append(
                "Limit equilibrium covers no stage at the full depth, so only the springs show that the piles are long "
                "enough, and not by how much."
            )
        if self.wall.temporary:
            cautions.append("The wall is marked as temporary, so nothing after its last stage is checked.")
        if self.wall.water_depth_m is None and self.stages[-1].conditions.water_depth_m is None:
            cautions.append("No water level is given, so the ground is taken as dry for the life of the wall.")
        if self.wall.strengths_factored:
            cautions.append("The strengths are given as already factored, so both combinations use them as they stand.")
        if self.strength and self.wall.pile.hoops and not self.strength.shear.hoops_kn:
            widest_mm = WIDEST_HOOPS_IN_DEPTHS * self.strength.shear.depth_mm
            cautions.append(f"The hoops are more than {widest_mm:.0f} mm apart, so they are not counted in shear.")
        return tuple(cautions)

    @property
    def cases(self) -> list[DesignCase]:
        return [case for stage in self.stages for case in stage.cases]

    @cached_property
    def demands(self) -> list[Demand]:
        return [demand for case in self.cases for demand in (case.on_springs, case.at_limit) if demand]

    @property
    def collapses(self) -> bool:
        """Whether the wall falls in any case. Later stages then have no forces, so there is no design figure."""
        return any(each is None for each in (self.stages[-1].standing, *(case.standing for case in self.cases)))

    @property
    def worst_bending(self) -> Demand | None:
        return max(self.demands, key=lambda demand: demand.moment_knm_m, default=None)

    @property
    def worst_shear(self) -> Demand | None:
        return max(self.demands, key=lambda demand: demand.shear_kn_m, default=None)

    @property
    def design_moment_knm(self) -> float | None:
        """For one pile: the figure for a metre of wall, times the spacing."""
        return self.worst_bending.moment_knm_m * self.wall.spacing_m if self.worst_bending else None

    @property
    def design_shear_kn(self) -> float | None:
        return self.worst_shear.shear_kn_m * self.wall.spacing_m if self.worst_shear else None

    @property
    def needed_length_m(self) -> float | None:
        """The longest that limit equilibrium asks for.

        None if no length would do, or if it covers no stage at the full depth: its answer would then be far too short.
        """
        at_full_depth = [stage for stage in self.stages if stage.conditions.dig_m == self.wall.deepest_dig_m]
        is_covered = any(case.embedment for stage in at_full_depth for case in stage.cases)
        balances = [case.embedment.balance for case in self.cases if case.embedment]
        if not is_covered or None in balances:
            return None
        return max(balance.length_m for balance in balances if balance)

    @property
    def deflection_mm(self) -> float | None:
        if self.stages[-1].standing is None:
            return None
        return max(stage.standing.deflection_mm for stage in self.stages if stage.standing)

    @property
    def props(self) -> list[PropForce]:
        return [self._prop_force(prop) for stage in self.wall.stages for prop in stage.props_in]

    def _prop_force(self, prop: Prop) -> PropForce:
        if self.collapses:
            return PropForce(prop, None, None)
        working_kn_m = max(stage.standing.props_kn_m.get(prop.id, 0) for stage in self.stages if stage.standing)
        design_kn_m = max(demand.props_kn_m.get(prop.id, 0) for demand in self.demands)
        return PropForce(prop, working_kn_m, max(design_kn_m, working_kn_m))

    def _collapses(self) -> Iterator[str]:
        """Only the first is told, since nothing stands after it."""
        for stage in self.stages:
            fallen = [case.combination.name for case in stage.cases if case.standing is None]
            if stage.standing is None:
                fallen = ["service, with no factors at all"]
            if fallen:
                yield (
                    f"Stage {stage.number}: the wall collapses in {' and '.join(fallen)}. The springs find no balance "
                    f"within {COLLAPSE_M:g} m of movement. Lengthen the piles, or add a prop."
                )
                return

    def _too_short(self) -> Iterator[str]:
        for stage in self.stages:
            lengths_m = {case.combination.name: _needed_m(case) for case in stage.cases}
            name = max(lengths_m, key=lambda each: lengths_m[each])
            if lengths_m[name] == math.inf:
                yield (
                    f"Stage {stage.number}: in {name}, no embedment up to {SEARCHED_BELOW_DIG_M:g} m holds the wall. "
                    "Add a prop, or dig less."
                )
            elif round(lengths_m[name] - self.wall.length_m, 9) > 0:
                yield (
                    f"Stage {stage.number}: the piles are too short. They are {self.wall.length_m:g} m long, and "
                    f"{name} needs {lengths_m[name]:.2f} m."
                )

    def _too_weak(self) -> Iterator[str]:
        if not (self.strength and self.worst_bending and self.worst_shear):
            return
        for action, demand, needed, capacity, unit in (
            ("bending", self.worst_bending, self.design_moment_knm, self.strength.moment_knm, "kNm"),
            ("shear", self.worst_shear, self.design_shear_kn, self.strength.shear.capacity_kn, "kN"),
        ):
            if needed and round(needed - capacity, 9) > 0:
                yield (
                    f"The piles are too weak in {action}: each must carry {needed:.1f} {unit} ({demand.source}), and "
                    f"resists {capacity:.1f} {unit}."
                )


def check_wall(wall: PileWall, recalled: Recalled) -> WallCheck:
    """Raises `AssessmentError` for stages that could not be built."""
    stages = list(in_each_stage(wall))
    words = [", ".join(stage.changes) for stage in wall.stages]
    has_clay = any(layer.cu_kpa is not None for layer in wall.layers)
    if has_clay and not stages[-1].drained and not wall.temporary:
        stages.append(replace(stages[-1], drained=True))
        words.append("drained, in the long term")
    both = combinations(wall, recalled)
    cases = [design_cases(combination, stages, recalled) for combination in both]
    results = []
    for index, standing in enumerate(follow(wall, wall.surcharge_kpa, stages)):
        own_cases = tuple(each[index] for each in cases)
        is_added = index >= len(wall.stages)
        results.append(StageResult(index + 1, words[index], is_added, stages[index], standing, own_cases))
    bars = wall.pile.bars
    return WallCheck(wall, recalled, both, tuple(results), strength(wall.pile, bars, recalled) if bars else None)


def _needed_m(case: DesignCase) -> float:
    """The length that limit equilibrium asks for: 0 if it does not cover the case, and infinite if none would do."""
    if case.embedment is None:
        return 0.0
    if case.embedment.balance is None:
        return math.inf
    return case.embedment.balance.length_m
