"""How a wall stands in each stage: its dig, loads, water and props, with all earlier stages carried forward."""

from dataclasses import dataclass, replace

from assessment.errors import AssessmentError
from assessment.flotation import WATER_KN_M3
from assessment.piles.wall import PileWall, Prop, Stage

# A slab's centre line, or a prop in a shallow trench, may lie this far below the dig.
BELOW_THE_DIG_M = 0.5
_LEAST_TOE_M = 0.1


class StageError(AssessmentError):
    """A stage that cannot follow those before it. `index` counts from 0."""

    def __init__(self, index: int, wording: str, **figures: object) -> None:
        super().__init__(wording, **figures)
        self.index = index


@dataclass(frozen=True)
class Conditions:
    dig_m: float
    surcharge_kpa: float
    water_depth_m: float | None
    drained: bool
    props: tuple[Prop, ...]

    @property
    def height_below_props_m(self) -> float:
        """From the lowest prop down to the dig, or the whole height of a cantilever."""
        return max(self.dig_m - max((prop.depth_m for prop in self.props), default=0), 0)


def as_found(wall: PileWall) -> Conditions:
    """The ground before any load or dig."""
    return Conditions(0.0, 0.0, wall.water_depth_m, False, ())


def in_each_stage(wall: PileWall) -> tuple[Conditions, ...]:
    """One to each of the wall's stages. Raises `StageError` for a stage that could not be built."""
    stages = []
    used_ids: set[str] = set()
    conditions = replace(as_found(wall), surcharge_kpa=wall.surcharge_kpa)
    for index, stage in enumerate(wall.stages):
        if not stage.changes:
            raise StageError(index, "This stage changes nothing. Give it a dig or a prop, or remove it.")
        _check_props(index, stage, conditions, used_ids)
        _check_dig(index, stage, conditions, wall)
        used_ids |= {prop.id for prop in stage.props_in}
        conditions = _after(stage, conditions)
        stages.append(conditions)
    _check_weights(wall, [as_found(wall), *stages])
    return tuple(stages)


def _after(stage: Stage, before: Conditions) -> Conditions:
    kept = tuple(prop for prop in before.props if prop.id not in stage.props_out)
    after = replace(before, props=(*kept, *stage.props_in), drained=before.drained or stage.drained)
    if stage.dig_m is not None:
        after = replace(after, dig_m=stage.dig_m)
    if stage.surcharge_kpa is not None:
        after = replace(after, surcharge_kpa=stage.surcharge_kpa)
    if stage.water_depth_m is not None:
        after = replace(after, water_depth_m=stage.water_depth_m)
    return after


def _check_props(index: int, stage: Stage, before: Conditions, used_ids: set[str]) -> None:
    standing = [prop.id for prop in before.props]
    for name in stage.props_out:
        if name not in standing:
            wording = "`props_out` names '{name}', which is not in place. The props in place are: {standing}."
            raise StageError(index, wording, name=name, standing=", ".join(standing) or "none")
    new_ids = [prop.id for prop in stage.props_in]
    dig_m = max(before.dig_m, stage.dig_m or 0)
    for prop in stage.props_in:
        if prop.id in used_ids or new_ids.count(prop.id) > 1:
            raise StageError(index, "Two props have the id '{name}'. Give each its own.", name=prop.id)
        if round(prop.depth_m - dig_m, 6) > BELOW_THE_DIG_M:
            wording = "Prop '{name}' is {depth:g} m down, below the dig of {dig:g} m. Depths are from the ground."
            raise StageError(index, wording, name=prop.id, depth=prop.depth_m, dig=dig_m)


def _check_dig(index: int, stage: Stage, before: Conditions, wall: PileWall) -> None:
    if stage.dig_m is not None and stage.dig_m < before.dig_m:
        wording = (
            "`dig_m` is {dig:g}, but the dig is already {before:g} m deep. Give the whole depth from the ground. "
            "The method does not cover backfilling."
        )
        raise StageError(index, wording, dig=stage.dig_m, before=before.dig_m)
    deepest_m = max([stage.dig_m or 0, *(prop.depth_m for prop in stage.props_in)])
    if round(wall.length_m - deepest_m, 6) < _LEAST_TOE_M:
        wording = "This stage reaches {depth:g} m down, and the piles are {length:g} m long. They must go deeper."
        raise StageError(index, wording, depth=deepest_m, length=wall.length_m)


def _check_weights(wall: PileWall, stages: list[Conditions]) -> None:
    """Soil lighter than water would have a negative effective stress."""
    levels_m = [each.water_depth_m for each in stages if each.water_depth_m is not None]
    bottoms_m = [*(layer.top_m for layer in wall.layers[1:]), float("inf")]
    for layer, bottom_m in zip(wall.layers, bottoms_m, strict=True):
        if levels_m and min(levels_m) < bottom_m and layer.kn_m3 <= WATER_KN_M3:
            wording = "A layer under water weighs {weight:g} kN/m³. Give its whole weight, not its submerged weight."
            raise AssessmentError(wording, weight=layer.kn_m3)
