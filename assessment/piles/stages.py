"""The wall followed through its stages, as a beam on soil springs that remember what earlier stages did to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from assessment.outline import Floats
from assessment.piles.beam import Beam, Loading, Soil, Strut, balance
from assessment.piles.conditions import Conditions, as_found
from assessment.piles.forces import Forces, forces_from
from assessment.piles.pressures import Side, at_rest_kpa, behind, in_front, springs_kn_m3
from assessment.piles.wall import PileWall

# ν/(1 − ν) at a drained Poisson's ratio of 0.2: the share of a change in σ′v that a still wall feels.
DRAINED_SHARE = 0.25


@dataclass(frozen=True)
class Standing:
    """The wall in balance at the end of a stage. `movement_mm` runs from the head to the toe, at `movement_at_m`."""

    forces: Forces
    movement_at_m: Floats
    movement_mm: Floats
    pressure_at_m: Floats
    behind_kpa: Floats
    front_kpa: Floats
    props_kn_m: dict[str, float]

    @property
    def deflection_mm(self) -> float:
        """The furthest that any part has moved since the piles were bored, as a size."""
        return float(np.abs(self.movement_mm).max())


def follow(wall: PileWall, first_surcharge_kpa: float, stages: Sequence[Conditions]) -> tuple[Standing | None, ...]:
    """One to each stage. The stage in which the wall collapses is None, and so is each after it.

    The first surcharge goes on before the first stage.
    """
    loaded = replace(as_found(wall), surcharge_kpa=first_surcharge_kpa)
    standing = list(_until_collapse(wall, [loaded, *stages]))[1:]
    collapsed = [None] * (len(stages) - len(standing))
    return (*standing, *collapsed)


def _until_collapse(wall: PileWall, stages: Sequence[Conditions]) -> Iterator[Standing]:
    beam = Beam(wall.length_m, wall.bending_knm2_m)
    depths_m, springs = beam.depths_m, springs_kn_m3(wall, beam.depths_m)
    back_before, front_before = behind(wall, as_found(wall), depths_m), in_front(wall, as_found(wall), depths_m)
    back_kpa = front_kpa = at_rest_kpa(wall, back_before, depths_m)
    movement_m = np.zeros_like(depths_m)
    struts: dict[str, Strut] = {}
    for conditions in stages:
        back, front = behind(wall, conditions, depths_m), in_front(wall, conditions, depths_m)
        struts = _struts(beam, conditions, struts, movement_m)
        soils = _soil(back_kpa, back_before, back, springs), _soil(front_kpa, front_before, front, springs)
        loading = Loading(beam, *soils, list(struts.values()), movement_m)
        balanced_m = balance(loading)
        if balanced_m is None:
            return
        movement_m, back_before, front_before = balanced_m, back, front
        back_kpa, front_kpa = loading.pressures_kpa(movement_m)
        props_kn_m = {name: strut.force_kn_m(movement_m) for name, strut in struts.items()}
        pushes = [(prop.depth_m, props_kn_m[prop.id]) for prop in conditions.props]
        forces = forces_from(np.linspace(0, beam.length_m, beam.nodes + 1), back_kpa - front_kpa, pushes)
        yield Standing(forces, *_head_to_toe_mm(beam, movement_m), depths_m, back_kpa, front_kpa, props_kn_m)


def _struts(beam: Beam, conditions: Conditions, before: dict[str, Strut], movement_m: Floats) -> dict[str, Strut]:
    """A new prop is fixed to the wall where the wall now is."""
    struts = {}
    for prop in conditions.props:
        shares = beam.shares(prop.depth_m)
        struts[prop.id] = before.get(prop.id) or Strut(shares, prop.stiffness_kn_m2, float(shares @ movement_m))
    return struts


def _soil(pressure_kpa: Floats, before: Side, now: Side, springs: Floats) -> Soil:
    """The springs before the wall moves: p gains Δσv if undrained, or Δu + 0.25·Δσ′v if drained, within its limits."""
    undrained_kpa = now.vertical_kpa - before.vertical_kpa
    drained_kpa = now.water_kpa - before.water_kpa + DRAINED_SHARE * (now.effective_kpa - before.effective_kpa)
    changed_kpa = pressure_kpa + np.where(now.is_undrained, undrained_kpa, drained_kpa)
    limited_kpa = np.clip(changed_kpa, now.active_kpa, now.passive_kpa)
    return Soil(limited_kpa, now.active_kpa, now.passive_kpa, np.where(now.has_soil, springs, 0.0))


def _head_to_toe_mm(beam: Beam, movement_m: Floats) -> tuple[Floats, Floats]:
    head_m, toe_m = beam.shares(0) @ movement_m, beam.shares(beam.length_m) @ movement_m
    return np.concatenate([[0], beam.depths_m, [beam.length_m]]), 1000 * np.concatenate([[head_m], movement_m, [toe_m]])
