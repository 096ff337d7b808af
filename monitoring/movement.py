"""Movement from the baseline, through chosen baselines and replaced targets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Times = NDArray[np.int64]

SAME_SURVEY_SECONDS = 3 * 3600


@dataclass(frozen=True)
class Series:
    """One point's readings in time order (UTC seconds), three axes each, NaN where an axis was not measured.

    A reading marked `worked_out` is already a movement, and is taken as it stands.
    """

    at: Times
    values: Floats
    worked_out: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.at)

    def rows(self, chosen: NDArray[np.intp] | NDArray[np.bool_]) -> "Series":
        return Series(self.at[chosen], self.values[chosen], self.worked_out[chosen])

    def joined(self, other: "Series") -> "Series":
        """Both together, in time order, with a worked-out movement ahead of a position taken at the same time."""
        at, worked_out = np.concatenate([self.at, other.at]), np.concatenate([self.worked_out, other.worked_out])
        return Series(at, np.vstack([self.values, other.values]), worked_out).rows(np.lexsort((~worked_out, at)))


@dataclass(frozen=True)
class Origins:
    """What to subtract from a reading to get its movement: row `i` applies from `starts[i]` on."""

    starts: Times
    offsets: Floats

    def at(self, times: Times) -> Floats:
        return self.offsets[np.maximum(np.searchsorted(self.starts, times, side="right") - 1, 0)]


def rounded(values: Floats, decimals: int) -> Floats:
    """Round halves away from zero. The first rounding sheds the float error of subtracting grid coordinates."""
    scale = 10.0**decimals
    result: Floats = np.sign(values) * np.floor(np.round(np.abs(values) * scale, 4) + 0.5) / scale + 0.0
    return result


def carry_forward(values: Floats) -> Floats:
    """Each NaN replaced by the last value above it in its column, where there is one."""
    missing = np.isnan(values)
    if not missing[1:].any():
        return values
    rows = np.maximum.accumulate(np.where(missing, 0, np.arange(len(values))[:, None]), axis=0)
    return np.take_along_axis(values, rows, axis=0)


def find_origins(series: Series, baseline: tuple[int, int] | None = None, resets: Sequence[int] = ()) -> Origins:
    """The origin of each axis, before and after each reset.

    The baseline is the mean of the readings inside the `baseline` window, or else the first reading from then on,
    or else the earliest. The first reading at or after a reset takes over the movement of the last one before it.
    """
    starts = np.array([np.iinfo(np.int64).min, *sorted(set(resets))], dtype=np.int64)
    stretch = np.searchsorted(starts, series.at, side="right") - 1
    offsets = np.full((len(starts), 3), np.nan)
    for axis in range(3):
        values = series.values[:, axis]
        moved = np.where(series.worked_out, values, np.nan)
        raw = ~np.isnan(values) & ~series.worked_out
        for number in range(len(starts)):
            if (rows := np.flatnonzero(raw & (stretch == number))).size:
                earlier = moved[: rows[0]][~np.isnan(moved[: rows[0]])]
                offsets[number, axis] = values[rows[0]] - (earlier[-1] if earlier.size else 0.0)
                moved[rows] = values[rows] - offsets[number, axis]
        if baseline:
            offsets[:, axis] += _at_baseline(series.at[raw], moved[raw], baseline)
    return Origins(starts, offsets)


def _at_baseline(at: Times, moved: Floats, window: tuple[int, int]) -> float:
    inside = moved[(at >= window[0]) & (at <= window[1])]
    chosen = inside if inside.size else moved[at >= window[0]][:1]
    return float(chosen.mean()) if chosen.size else 0.0


def movements(series: Series, origins: Origins) -> Floats:
    return np.where(series.worked_out[:, None], series.values, series.values - origins.at(series.at))


def merge_same_time(at: Times, moved: Floats) -> tuple[Times, Floats]:
    """Join readings taken at one time, such as a level run and a total station survey. The larger figure wins."""
    first = np.flatnonzero(np.diff(at, prepend=at[:1] - 1))
    if len(first) == len(at):
        return at, moved
    highest, lowest = np.fmax.reduceat(moved, first, axis=0), np.fmin.reduceat(moved, first, axis=0)
    return at[first], np.where(highest >= -lowest, highest, lowest)


def differential(first: tuple[Times, Floats], second: tuple[Times, Floats]) -> tuple[Times, Floats]:
    """The first point's rise less the second's, wherever both were levelled in one survey."""
    (at_a, rise_a), (at_b, rise_b) = (
        (at[~np.isnan(moved[:, 2])], moved[~np.isnan(moved[:, 2]), 2]) for at, moved in (first, second)
    )
    if not at_a.size or not at_b.size:
        return at_a[:0], np.empty((0, 3))
    partner = _nearest(at_b, at_a)
    paired = (_nearest(at_a, at_b)[partner] == np.arange(len(at_a))) & (
        np.abs(at_b[partner] - at_a) <= SAME_SURVEY_SECONDS
    )
    moved = np.full((int(paired.sum()), 3), np.nan)
    moved[:, 2] = (rise_a - rise_b[partner])[paired]
    return np.maximum(at_a, at_b[partner])[paired], moved


def _nearest(among: Times, times: Times) -> NDArray[np.intp]:
    after = np.minimum(np.searchsorted(among, times), len(among) - 1)
    before = np.maximum(after - 1, 0)
    return np.where(np.abs(among[before] - times) <= np.abs(among[after] - times), before, after)


Xy = tuple[float, float]


def distance_to(wall: tuple[Xy, Xy], at: Xy) -> float:
    """The clear distance from a position to a wall."""
    (x, y), run_x, run_y = wall[0], wall[1][0] - wall[0][0], wall[1][1] - wall[0][1]
    fraction = min(max(((at[0] - x) * run_x + (at[1] - y) * run_y) / (run_x**2 + run_y**2), 0.0), 1.0)
    return math.hypot(x + fraction * run_x - at[0], y + fraction * run_y - at[1])


def towards_and_along(de: float, dn: float, at: Xy, wall: tuple[Xy, Xy], inside: Xy) -> tuple[float, float]:
    """Plan movement square to a wall (towards it is positive) and along it (from its start to its end).

    For a point on the wall itself, towards means towards the `inside` of the dig.
    """
    along = np.subtract(wall[1], wall[0]) / np.hypot(*np.subtract(wall[1], wall[0]))
    normal = np.array([-along[1], along[0]])
    offset = np.subtract(wall[0], at) @ normal
    if abs(offset) < 0.3:
        offset = np.subtract(inside, wall[0]) @ normal
    figures = rounded(np.array([(de, dn) @ normal * (1 if offset >= 0 else -1), (de, dn) @ along]), 1)
    return float(figures[0]), float(figures[1])
