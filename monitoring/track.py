"""A point's latest movements, and what they show of its scatter, of sudden jumps and of figures sent twice."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import SAME_SURVEY_SECONDS, Floats, Times, carry_forward

MOST_RUNS = 24
SAME = 1e-4
"""Two figures closer than this are the same figure. No instrument reads so finely."""

FEW_STEPS = 4
LOGGER_GAP_S = 15 * 60  # Readings as close as this are not independent, so may well repeat for a while.
_FIRST_AT, _LAST_AT, _COUNT, _AXES = 0, 1, 2, slice(3, 6)
_COLUMNS = 6
_USUALLY_ENOUGH = 4 * MOST_RUNS
_DEVIATION_PER_MEDIAN = 1.4826  # Of normal scatter: the standard deviation over the median absolute deviation.


@dataclass(frozen=True)
class Jump:
    """The reading at `at` took the point's movement from `before` to `after`."""

    at: int
    before: Floats
    after: Floats


@dataclass(frozen=True)
class Repeat:
    """The latest reading has exactly the figures of the one at `of`, which it follows `times` in a row.

    `times` is 0 where other readings came between.

    `surprise` is minus the natural logarithm of the chance of that, from how the point scattered before.
    """

    of: int
    times: int
    surprise: float


class Track:
    """The last runs of equal readings, oldest first: each one's first and last time, its count and its movement."""

    def __init__(self, runs: Floats) -> None:
        self.runs = runs

    @classmethod
    def from_bytes(cls, stored: bytes | None) -> "Track":
        return cls(np.frombuffer(stored or b"", "<f8").reshape(-1, _COLUMNS))

    def to_bytes(self) -> bytes:
        return self.runs.astype("<f8").tobytes()

    def followed_by(self, at: Times, moved: Floats) -> "Track":
        if len(at) > _USUALLY_ENOUGH:
            from_the_end = Track.from_bytes(None).followed_by(at[-_USUALLY_ENOUGH:], moved[-_USUALLY_ENOUGH:])
            if from_the_end.first_at > at[-_USUALLY_ENOUGH]:  # It has dropped a run, so all that it kept are whole.
                return from_the_end
        rows = np.vstack([self.runs, np.column_stack([at, at, np.ones(len(at)), moved])])
        differs = ~_same(rows[1:, _AXES], rows[:-1, _AXES])
        starts = np.concatenate([[0], np.flatnonzero(differs) + 1])[-MOST_RUNS:]
        runs = rows[starts]
        runs[:, _LAST_AT] = np.maximum.reduceat(rows[:, _LAST_AT], starts)
        runs[:, _COUNT] = np.add.reduceat(rows[:, _COUNT], starts)
        return Track(runs)

    @property
    def first_at(self) -> int:
        return int(self.runs[0, _FIRST_AT])

    @property
    def mean_gap_s(self) -> int:
        return int((self.runs[-1, _LAST_AT] - self.first_at) / self.runs[:, _COUNT].sum())

    def readings(self) -> tuple[Times, Floats]:
        """The times and movements again, with each axis carried forward. A long run gives only three readings."""
        counts = np.minimum(self.runs[:, _COUNT], 3).astype(np.intp)
        at = np.repeat(self.runs[:, _LAST_AT], counts).astype(np.int64)
        at[np.cumsum(counts) - counts] = self.runs[:, _FIRST_AT]
        return at, np.nan_to_num(carry_forward(np.repeat(self.runs[:, _AXES], counts, axis=0)))

    def jump_back(self, since: int, red: float) -> Jump | None:
        """The latest sudden fall towards the baseline, from `since` on, that later readings have not undone.

        The two readings before must agree, allowing for its trend, that it was further out: a spike's end is no jump.
        It must be beyond the point's scatter, but no scatter excuses a fall of three fifths of the red trigger.
        """
        at, known = self.readings()
        size = np.linalg.norm(known, axis=1)
        least = min(0.4 * red, 2.0)
        for row in np.flatnonzero((size[1:-1] - size[2:] >= least) & (at[2:] >= since))[::-1] + 2:
            steps = np.diff(known[:row], axis=0)
            growth = np.diff(size[: row - 1])
            usual_growth = max(float(np.median(growth)), 0.0) if len(growth) >= 2 else 0.0
            fall = min(size[row - 1], size[row - 2] + usual_growth) - size[row]
            limit = _scatter_limit(steps)
            if len(steps) < 2 * FEW_STEPS:
                limit = max(limit, 3.0)
            jump = Jump(int(at[row]), known[row - 1], known[row])
            if fall >= max(least, min(limit, 0.6 * red)) and not self.has_undone(jump):
                return jump
        return None

    def scatter(self) -> float:
        """The standard deviation of the steps before the latest, on the worst axis. It is 0 until there are enough."""
        steps = np.diff(self.readings()[1][:-1], axis=0)
        return _deviation(steps) if len(steps) >= FEW_STEPS else 0.0

    def has_undone(self, jump: Jump) -> bool:
        """Whether one later step went nearly all the way back. Any slower return may be real movement."""
        at, known = self.readings()
        back = jump.before - jump.after
        later_steps = np.diff(known, axis=0)[at[1:] > jump.at]
        return bool((later_steps @ back >= 0.8 * (back @ back)).any())

    def repeat(self) -> Repeat | None:
        """Whether the latest reading copies the one before it or, failing that, an earlier one."""
        latest, earlier = self.runs[-1], self.runs[:-1]
        times = int(latest[_COUNT]) - 1
        if times:
            usual = len(earlier) and times < 2 * (earlier[:, _COUNT].max() - 1)  # It has stood still like this before.
            is_logger = len(earlier) > 1 and np.median(np.diff(earlier[:, _FIRST_AT])) <= LOGGER_GAP_S
            if is_logger and latest[_LAST_AT] - latest[_FIRST_AT] < SAME_SURVEY_SECONDS:
                usual = True
            surprise = 0.0 if usual else times * _surprise(self.runs, last_count=1)
            return Repeat(int(latest[_FIRST_AT]), times, surprise)
        copied = np.flatnonzero(_same(earlier[:, _AXES], latest[_AXES]))
        if not copied.size:
            return None
        surprise = _surprise(earlier, last_count=int(earlier[-1, _COUNT]))
        return Repeat(int(earlier[copied[-1], _FIRST_AT]), 0, surprise)


def _same(first: Floats, second: Floats) -> NDArray[np.bool_]:
    alike = (np.abs(first - second) < SAME) | (np.isnan(first) & np.isnan(second))
    return np.asarray(alike[:, 0] & alike[:, 1] & alike[:, 2])


def _surprise(runs: Floats, last_count: int) -> float:
    """Of one reading that repeats on every axis. An axis's chance is the greater of two estimates from its past.

    One is Laplace's rule of succession, and the other is the finest step between its figures over their spread.
    An axis counts only if it has scattered: gone both ways, and by more than a flicker of its last digit.
    """
    readings = runs[:-1, _COUNT].sum() + last_count
    surprise = 0.0
    for values in runs[:, _AXES].T:
        values = values[~np.isnan(values)]
        steps = np.diff(values)
        changes = steps[np.abs(steps) >= SAME]
        went_both_ways = (changes > 0).any() and (changes < 0).any()
        figures = np.unique(np.round(values, 4))
        if went_both_ways and len(figures) >= 3:
            repeats = readings - 1 - len(changes)
            chance = max((repeats + 1) / (readings + 1), np.diff(figures).min() / (2.5 * changes.std()))
            if chance <= 0.5:
                surprise -= math.log(chance)
    return surprise


def _deviation(steps: Floats) -> float:
    return float(np.median(np.abs(steps - np.median(steps, axis=0)), axis=0).max() * _DEVIATION_PER_MEDIAN)


def _scatter_limit(steps: Floats) -> float:
    """Five standard deviations of these steps about their median, and more where there are few to go by."""
    return (5 + 8 / len(steps)) * _deviation(steps)


def spike_limit(steps: Floats) -> float | None:
    """The largest step that is in keeping with a point's usual steps, or None where there are too few of those."""
    if len(steps) < FEW_STEPS:
        return None
    steps = np.nan_to_num(steps)
    return float(np.linalg.norm(np.median(steps, axis=0))) + _scatter_limit(steps)
