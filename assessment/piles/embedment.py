"""The length that a wall needs, by limit equilibrium: active pressure behind it, and passive pressure in front."""

import math
from dataclasses import dataclass

import numpy as np

from assessment.outline import Floats
from assessment.piles.conditions import Conditions
from assessment.piles.forces import Forces, forces_from
from assessment.piles.pressures import behind, in_front, weakened
from assessment.piles.wall import PileWall

CANTILEVER_ALLOWANCE = 1.2
SEARCHED_BELOW_DIG_M = 50.0
SPARE_FACTORS = (0.2, 5.0)
_SLICE_M = 0.02
_HALVINGS = 12


@dataclass(frozen=True)
class Balance:
    """`depth_m` is d0, below the dig. `prop_kn_m` is None for a cantilever."""

    depth_m: float
    length_m: float
    forces: Forces
    prop_kn_m: float | None


@dataclass(frozen=True)
class Embedment:
    """`balance` is None where no length would do. `spare_factor` is held within `SPARE_FACTORS`."""

    balance: Balance | None
    spare_factor: float


@dataclass(frozen=True)
class _Slices:
    """The net pressure on thin slices, down to `SEARCHED_BELOW_DIG_M`. `edges_m[at_dig]` is the dig."""

    edges_m: Floats
    net_kpa: Floats
    at_dig: int
    turning_knm_m: Floats


def why_not_covered(wall: PileWall, conditions: Conditions) -> str:
    """Why the method has no answer for a stage, or nothing if it has one."""
    if conditions.dig_m == 0:
        return "nothing is dug"
    if len(conditions.props) > 1:
        return "the wall has more than one prop"
    slices = _slices(wall, conditions)
    if conditions.props and slices.turning_knm_m[slices.at_dig] <= 0:
        return "the prop is so low that the wall leans over it"
    return ""


def embedment(wall: PileWall, conditions: Conditions) -> Embedment:
    """The length that a stage needs, and its spare factor. Only for a stage that `why_not_covered` accepts."""
    return Embedment(least_balance(wall, conditions), spare_factor(wall, conditions))


def least_balance(wall: PileWall, conditions: Conditions) -> Balance | None:
    """The least depth d0 below the dig at which moments balance, and the forces in a wall of that depth.

    With one prop (free earth support), moments are about the prop, which takes the net force. A cantilever (fixed earth
    support) turns about a pivot at d0, where the net force is its shear, and is embedded 1.2·d0.
    """
    slices = _slices(wall, conditions)
    toe_m = _balanced_at_m(slices)
    if toe_m is None:
        return None
    edges_m = np.append(slices.edges_m[slices.edges_m < toe_m], toe_m)
    net_kpa = slices.net_kpa[: len(edges_m) - 1]
    depth_m, length_m = toe_m - conditions.dig_m, _length_m(conditions, toe_m)
    if not conditions.props:
        return Balance(depth_m, length_m, forces_from(edges_m, net_kpa), None)
    prop_kn_m = float(net_kpa @ np.diff(edges_m))
    forces = forces_from(edges_m, net_kpa, [(conditions.props[0].depth_m, prop_kn_m)])
    return Balance(depth_m, length_m, forces, prop_kn_m)


def spare_factor(wall: PileWall, conditions: Conditions) -> float:
    """F: the further divisor on tan φ′, c′ and cu at which the wall's own length just stands."""

    def stands(factor: float) -> bool:
        toe_m = _balanced_at_m(_slices(weakened(wall, factor, factor, factor), conditions))
        return toe_m is not None and _length_m(conditions, toe_m) <= wall.length_m

    low, high = SPARE_FACTORS
    if stands(high):
        return high
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        if stands(middle):
            low = middle
        else:
            high = middle
    return low


def _length_m(conditions: Conditions, toe_m: float) -> float:
    if conditions.props:
        return toe_m
    return conditions.dig_m + CANTILEVER_ALLOWANCE * (toe_m - conditions.dig_m)


def _slices(wall: PileWall, conditions: Conditions) -> _Slices:
    """`turning_knm_m` is the moment that would turn a wall that ended at each edge into the dig."""
    even_m = np.arange(0, conditions.dig_m + SEARCHED_BELOW_DIG_M, _SLICE_M)
    edges_m = np.union1d(even_m, [conditions.dig_m, *(layer.top_m for layer in wall.layers)])
    middles_m = (edges_m[:-1] + edges_m[1:]) / 2
    net_kpa = behind(wall, conditions, middles_m).active_kpa - in_front(wall, conditions, middles_m).passive_kpa
    slice_kn_m = net_kpa * np.diff(edges_m)
    thrust_kn_m = np.concatenate([[0], np.cumsum(slice_kn_m)])
    about_head_knm_m = np.concatenate([[0], np.cumsum(slice_kn_m * middles_m)])
    if conditions.props:
        turning_knm_m = about_head_knm_m - thrust_kn_m * conditions.props[0].depth_m
    else:
        turning_knm_m = thrust_kn_m * edges_m - about_head_knm_m
    return _Slices(edges_m, net_kpa, int(np.searchsorted(edges_m, conditions.dig_m)), turning_knm_m)


def _balanced_at_m(slices: _Slices) -> float | None:
    edges_m, turning_knm_m = slices.edges_m[slices.at_dig :], slices.turning_knm_m[slices.at_dig :]
    held = np.flatnonzero(turning_knm_m <= 0)
    if not held.size:
        return None
    first = int(held[0])
    if first == 0:
        return float(edges_m[0])
    share = turning_knm_m[first - 1] / (turning_knm_m[first - 1] - turning_knm_m[first])
    return float(edges_m[first - 1] + share * (edges_m[first] - edges_m[first - 1]))
