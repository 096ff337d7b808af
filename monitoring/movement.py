"""Movement from the baseline, through chosen baselines and replaced targets."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Times = NDArray[np.int64]
Window = tuple[int, int]
"""From one time to another, both included."""

SAME_SURVEY_SECONDS = 3 * 3600
ROUNDING_MM = 1.0  # A surveyor's movement may differ by this from the coordinates printed beside it.


@dataclass(frozen=True)
class Series:
    """One point's readings in time order (UTC seconds), three axes each, NaN where an axis was not measured.

    A reading marked `worked_out` is already a movement, from the surveyor's own baseline.
    """

    at: Times
    values: Floats
    worked_out: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.at)

    def rows(self, chosen: slice | NDArray[np.intp] | NDArray[np.bool_]) -> "Series":
        return Series(self.at[chosen], self.values[chosen], self.worked_out[chosen])

    def joined(self, other: "Series") -> "Series":
        """Both together, in time order, with a worked-out movement ahead of a position taken at the same time."""
        if not len(self) and (np.diff(other.at) > 0).all():
            return other
        at, worked_out = np.concatenate([self.at, other.at]), np.concatenate([self.worked_out, other.worked_out])
        return Series(at, np.vstack([self.values, other.values]), worked_out).rows(np.lexsort((~worked_out, at)))

    def last_measured(self, otherwise: Floats) -> Floats:
        """The last measured value on each axis, leaving out the worked-out movements."""
        last = otherwise.copy()
        for axis, values in enumerate(self.values.T):
            measured = values[~np.isnan(values) & ~self.worked_out]
            if measured.size:
                last[axis] = measured[-1]
        return last

    def has_unlinked_position(self) -> bool:
        """Whether measured values began, on some axis, after worked-out movements and with none beside them."""
        if not self.worked_out.any():
            return False
        for measured in ~np.isnan(self.values.T):
            given_at = self.at[measured & self.worked_out]
            measured_at = self.at[measured & ~self.worked_out]
            if given_at.size and measured_at.size and given_at[0] < measured_at[0] and measured_at[0] not in given_at:
                return True
        return False

    def echoes(self) -> NDArray[np.bool_]:
        """By row and axis, the worked-out movements that have a measured value at the same time."""
        echoes = np.zeros(self.values.shape, bool)
        if self.worked_out.any():
            for axis, measured in enumerate(~np.isnan(self.values.T)):
                beside = np.isin(self.at, self.at[measured & ~self.worked_out])
                echoes[:, axis] = measured & self.worked_out & beside
        return echoes


@dataclass(frozen=True)
class Origins:
    """What to subtract from a reading to get its movement: row `i` applies from `starts[i]` on.

    `offsets` are for measured values, and `shifts` for worked-out movements.
    """

    starts: Times
    offsets: Floats
    shifts: Floats

    def stretch(self, times: Times) -> NDArray[np.intp]:
        if len(self.starts) == 1:
            return np.zeros(len(times), np.intp)
        return np.maximum(np.searchsorted(self.starts, times, side="right") - 1, 0)


def among(times: Times, others: Times) -> NDArray[np.bool_]:
    """Which of some times, in order and each once, are also among the others. Far quicker than `np.isin`."""
    places = np.searchsorted(times, others).clip(max=len(times) - 1)
    found = np.zeros(len(times), np.bool_)
    found[places[times[places] == others]] = True
    return found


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
    filled = values.copy(order="K")
    for column, is_missing in zip(filled.T, missing.T, strict=True):
        if is_missing[1:].any() and not is_missing.all():
            column[:] = column[np.maximum.accumulate(np.where(is_missing, 0, np.arange(len(column))))]
    return filled


def headed_by(first: Floats, rows: Floats) -> Floats:
    """One row above some others. Each axis lies together in memory, which makes work on an axis far quicker."""
    table = np.empty((len(rows) + 1, len(first)), order="F")
    table[0], table[1:] = first, rows
    return table


def zero_if_nan(values: Floats) -> Floats:
    """Several times quicker than `np.nan_to_num`."""
    return np.where(np.isnan(values), 0.0, values)


def find_origins(series: Series, baselines: Sequence[Window] = (), resets: Sequence[int] = ()) -> Origins:
    """The origin of each axis, before and after each reset.

    The baseline is the mean of the readings inside the last of the `baselines` that holds any, or else the earliest
    reading, less any movement that the surveyor gave for it. The first reading at or after a reset takes over the
    movement of the last one before it.
    """
    starts = np.array([np.iinfo(np.int64).min, *sorted(set(resets))], dtype=np.int64)
    origins = Origins(starts, np.full((len(starts), 3), np.nan), np.full((len(starts), 3), np.nan))
    origins.shifts[0] = 0.0
    series = _enough_for_origins(series, [*(last for _, last in baselines), *resets])
    echoes = series.echoes()
    for axis in range(3):
        moved = _follow_axis(series, axis, echoes[:, axis], origins)
        read = ~np.isnan(moved)
        window = baseline_window(series.at[read], baselines)
        if window:
            at_baseline = moved[read & (series.at >= window[0]) & (series.at <= window[1])].mean()
            origins.offsets[:, axis] += at_baseline
            origins.shifts[:, axis] += at_baseline
    return origins


def _enough_for_origins(series: Series, times: Sequence[int]) -> Series:
    """Up to the first reading after these times, if that has every axis and no later reading can start an origin."""
    if series.worked_out.any():
        return series
    row = int(np.searchsorted(series.at, max(times), side="right")) if times else 0
    if row >= len(series) or not np.isnan(series.values[:, np.isnan(series.values[row])]).all():
        return series
    return series.rows(slice(row + 1))


def _follow_axis(series: Series, axis: int, echoes: NDArray[np.bool_], origins: Origins) -> Floats:
    """Fills in one axis of the origins, and gives its movements, leaving out the echoes."""
    values = series.values[:, axis]
    stretches = origins.stretch(series.at)
    read = ~np.isnan(values) & ~echoes
    moved = np.full(len(series), np.nan)
    for stretch in range(len(origins.starts)):
        here = read & (stretches == stretch)
        runs = [
            (origins.shifts, np.flatnonzero(here & series.worked_out)),
            (origins.offsets, np.flatnonzero(here & ~series.worked_out)),
        ]
        runs = [(table, rows) for table, rows in runs if rows.size]
        for table, rows in sorted(runs, key=lambda run: int(run[1][0])):
            first = rows[0]
            if np.isnan(table[stretch, axis]):
                given = values[echoes & (series.at == series.at[first])]
                table[stretch, axis] = values[first] - _taken_over(moved[:first], given, after_reset=stretch > 0)
            moved[rows] = values[rows] - table[stretch, axis]
    return moved


def _taken_over(moved_before: Floats, given: Floats, after_reset: bool) -> float:
    """The movement of a run's first reading: the surveyor's own figure beside it, or else the last one known."""
    earlier = moved_before[~np.isnan(moved_before)]
    if after_reset and earlier.size:
        return float(earlier[-1])
    if given.size:
        return float(given[-1])
    if earlier.size:
        return float(earlier[-1])
    return 0.0


def baseline_window(at: Times, baselines: Sequence[Window]) -> Window | None:
    """The last chosen baseline that holds one of these times. A point that a baseline missed keeps its earlier one."""
    for first, last in reversed(baselines):
        if ((at >= first) & (at <= last)).any():
            return first, last
    return None


def movements(series: Series, origins: Origins, last: Floats | None = None) -> Floats:
    """The surveyor's movement outranks the measured value beside it where it is plainly larger.

    It never does after a reset or a change of baseline, which the surveyor's figures know nothing of, nor where it is
    only the change since the reading before. `last` is the last value measured on each axis before this series.
    """
    stretch = origins.stretch(series.at)
    moved = np.empty_like(series.values)
    for axis in range(3):
        moved[:, axis] = series.values[:, axis] - origins.offsets[:, axis][stretch]
    if not series.worked_out.any():
        return moved
    shifts = origins.shifts[stretch]
    moved[series.worked_out] = (series.values - shifts)[series.worked_out]
    for axis, echoes in enumerate(series.echoes().T):
        measured = ~series.worked_out & ~np.isnan(series.values[:, axis])
        partners = np.searchsorted(series.at[measured], series.at[echoes])
        steps = np.diff(series.values[measured, axis], prepend=np.nan if last is None else last[axis])[partners]
        ours, theirs = moved[measured, axis][partners], moved[echoes, axis]
        plainly_larger = np.abs(theirs) > np.abs(ours) + ROUNDING_MM
        same_baseline = np.abs(shifts[echoes, axis]) < 1e-6
        only_the_step = np.abs(np.abs(theirs) - np.abs(steps)) <= ROUNDING_MM
        moved[echoes, axis] = np.where(plainly_larger & same_baseline & ~only_the_step, theirs, ours)
    return moved


def merge_same_time(at: Times, moved: Floats) -> tuple[Times, Floats]:
    """Join readings taken at one time, such as a level run and a total station survey. The larger figure wins."""
    if (at[1:] != at[:-1]).all():
        return at, moved
    first = np.flatnonzero(np.diff(at, prepend=at[:1] - 1))
    highest, lowest = np.fmax.reduceat(moved, first, axis=0), np.fmin.reduceat(moved, first, axis=0)
    return at[first], np.where(highest >= -lowest, highest, lowest)


def differential(first: tuple[Times, Floats], second: tuple[Times, Floats]) -> tuple[Times, Floats]:
    """The first point's rise less the second's, wherever both were levelled in one survey."""
    at_a, rise_a = _levelled(*first)
    at_b, rise_b = _levelled(*second)
    if not at_a.size or not at_b.size:
        return at_a[:0], np.empty((0, 3))
    partner = _nearest(at_b, at_a)
    each_others_nearest = _nearest(at_a, at_b)[partner] == np.arange(len(at_a))
    in_one_survey = np.abs(at_b[partner] - at_a) <= SAME_SURVEY_SECONDS
    paired = each_others_nearest & in_one_survey
    moved = np.full((int(paired.sum()), 3), np.nan)
    moved[:, 2] = (rise_a - rise_b[partner])[paired]
    return np.maximum(at_a, at_b[partner])[paired], moved


def _levelled(at: Times, moved: Floats) -> tuple[Times, Floats]:
    has_height = ~np.isnan(moved[:, 2])
    return at[has_height], moved[has_height, 2]


def _nearest(among: Times, times: Times) -> NDArray[np.intp]:
    after = np.minimum(np.searchsorted(among, times), len(among) - 1)
    before = np.maximum(after - 1, 0)
    return np.where(np.abs(among[before] - times) <= np.abs(among[after] - times), before, after)
