"""The stresses in the ground on each side of a wall, and the least and most that it can press on the wall."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from assessment.flotation import WATER_KN_M3
from assessment.outline import Floats
from assessment.piles import coefficients
from assessment.piles.conditions import Conditions
from assessment.piles.wall import SPRING_LENGTH_M, Layer, PileWall
from assessment.underpin.eurocode.combinations import design_angle_deg

# Undrained clay could stand unsupported, so the wall is given at least the pressure of a fluid of this weight.
LEAST_FLUID_KN_M3 = 5.0


@dataclass(frozen=True)
class Side:
    """One side of the wall, with a figure in kPa to each depth. Where the soil has been dug away, each is 0."""

    has_soil: NDArray[np.bool_]
    is_undrained: NDArray[np.bool_]
    vertical_kpa: Floats
    water_kpa: Floats
    active_kpa: Floats
    passive_kpa: Floats

    @property
    def effective_kpa(self) -> Floats:
        return self.vertical_kpa - self.water_kpa


def weakened(wall: PileWall, on_friction: float, on_cohesion: float, on_undrained: float) -> PileWall:
    """The wall in ground whose tan φ′, c′ and cu are each divided by a factor."""
    layers = []
    for layer in wall.layers:
        phi_deg = design_angle_deg(layer.phi_deg, on_friction)
        weaker = replace(layer, phi_deg=phi_deg, c_kpa=layer.c_kpa / on_cohesion)
        if layer.cu_kpa is not None:
            weaker = replace(weaker, cu_kpa=layer.cu_kpa / on_undrained, cu_kpa_per_m=layer.cu_kpa_per_m / on_undrained)
        layers.append(weaker)
    return replace(wall, layers=tuple(layers))


def behind(wall: PileWall, conditions: Conditions, depths_m: Floats) -> Side:
    """The retained side, which carries the surcharge."""
    vertical_kpa = _overburden_kpa(wall, depths_m) + conditions.surcharge_kpa
    water_kpa = _hydrostatic_kpa(conditions.water_depth_m, depths_m)
    return _side(wall, conditions.drained, depths_m, vertical_kpa, water_kpa, LEAST_FLUID_KN_M3 * depths_m, 0.0)


def in_front(wall: PileWall, conditions: Conditions, depths_m: Floats) -> Side:
    """The dug side, where the water is never above the dig."""
    dug_kpa = _overburden_kpa(wall, np.array([conditions.dig_m], dtype=np.float64))
    vertical_kpa = np.maximum(_overburden_kpa(wall, depths_m) - dug_kpa, 0)
    level_m = None
    if conditions.water_depth_m is not None:
        level_m = max(conditions.water_depth_m, conditions.dig_m)
    water_kpa = _hydrostatic_kpa(level_m, depths_m)
    return _side(wall, conditions.drained, depths_m, vertical_kpa, water_kpa, np.zeros_like(depths_m), conditions.dig_m)


def at_rest_kpa(wall: PileWall, side: Side, depths_m: Floats) -> Floats:
    """p = K0·σ′v + u."""
    k0 = np.array([layer.k0 for layer in wall.layers])[_layer_at(wall, depths_m)]
    return np.asarray(k0 * side.effective_kpa + side.water_kpa)


def springs_kn_m3(wall: PileWall, depths_m: Floats) -> Floats:
    """k = E/(4 m), unless the engineer gives it. The 4 m was chosen to suit one report, and is from no standard."""
    springs = np.zeros_like(depths_m)
    for number, layer in enumerate(wall.layers):
        within = _layer_at(wall, depths_m) == number
        modulus_kpa = (layer.e_kpa or 0) + layer.e_kpa_per_m * (depths_m[within] - layer.top_m)
        springs[within] = layer.spring_kn_m3 or modulus_kpa / SPRING_LENGTH_M
    return springs


def drained_limits_kpa(
    layer: Layer, friction: float, effective_kpa: Floats, water_kpa: Floats
) -> tuple[Floats, Floats]:
    """pa = max(Ka·σ′v − Kac·c′, 0) + u and pp = Kp·σ′v + Kpc·c′ + u, by EN 1997-1 Annex C. `friction` is δ/φ′."""
    ka, kp = coefficients.active(layer.phi_deg, friction), coefficients.passive(layer.phi_deg, friction)
    active_kpa = np.maximum(ka * effective_kpa - coefficients.on_cohesion(ka, layer.phi_deg) * layer.c_kpa, 0)
    passive_kpa = kp * effective_kpa + coefficients.on_cohesion(kp, layer.phi_deg) * layer.c_kpa
    return active_kpa + water_kpa, passive_kpa + water_kpa


def undrained_limits_kpa(layer: Layer, depths_m: Floats, vertical_kpa: Floats) -> tuple[Floats, Floats]:
    """pa = σv − Kc·cu, which may be negative, and pp = σv + Kc·cu, by EN 1997-1 Annex C."""
    cu_kpa = (layer.cu_kpa or 0) + layer.cu_kpa_per_m * (depths_m - layer.top_m)
    strength_kpa = coefficients.on_undrained_strength(layer.adhesion_ratio) * cu_kpa
    return vertical_kpa - strength_kpa, vertical_kpa + strength_kpa


def _side(
    wall: PileWall,
    drained: bool,
    depths_m: Floats,
    vertical_kpa: Floats,
    water_kpa: Floats,
    least_undrained_kpa: Floats,
    surface_m: float,
) -> Side:
    has_soil, layer_at = depths_m > surface_m, _layer_at(wall, depths_m)
    is_undrained = np.zeros_like(has_soil)
    active_kpa, passive_kpa = np.zeros_like(depths_m), np.zeros_like(depths_m)
    for number, layer in enumerate(wall.layers):
        within = has_soil & (layer_at == number)
        if layer.cu_kpa is not None and not drained:
            is_undrained |= within
            least_kpa, most_kpa = undrained_limits_kpa(layer, depths_m[within], vertical_kpa[within])
            least_kpa = np.maximum(least_kpa, least_undrained_kpa[within])
        else:
            effective_kpa = vertical_kpa[within] - water_kpa[within]
            least_kpa, most_kpa = drained_limits_kpa(layer, wall.wall_friction_ratio, effective_kpa, water_kpa[within])
        active_kpa[within], passive_kpa[within] = least_kpa, most_kpa
    return Side(has_soil, is_undrained, vertical_kpa, water_kpa, active_kpa, passive_kpa)


def _layer_at(wall: PileWall, depths_m: Floats) -> NDArray[np.intp]:
    return np.searchsorted([layer.top_m for layer in wall.layers], depths_m, side="right") - 1


def _overburden_kpa(wall: PileWall, depths_m: Floats) -> Floats:
    """The weight of the soil above each depth. The last layer has no bottom."""
    weight_kpa = np.zeros_like(depths_m)
    bottoms_m = [*(layer.top_m for layer in wall.layers[1:]), math.inf]
    for layer, bottom_m in zip(wall.layers, bottoms_m, strict=True):
        weight_kpa += layer.kn_m3 * (np.clip(depths_m, layer.top_m, bottom_m) - layer.top_m)
    return weight_kpa


def _hydrostatic_kpa(level_m: float | None, depths_m: Floats) -> Floats:
    if level_m is None:
        return np.zeros_like(depths_m)
    return np.asarray(WATER_KN_M3 * np.maximum(depths_m - level_m, 0))
