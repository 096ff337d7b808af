"""The solver's view of every bay at once: how short it cannot be, and a programme built from a `timetable`."""

import math
from collections.abc import Callable

from sequencing.planning.counting_bound import counts_rule_out
from sequencing.planning.problem import Problem, Schedule
from sequencing.planning.slots import MOST_SLOTS, fill_slots
from sequencing.planning.timetable import Timetable, is_small_enough

# Work is in the solver's own deterministic units.
WORK_TO_RULE_OUT = 0.4
WORK_FOR_A_TIMETABLE = 0.35
WORK_TO_FILL_SLOTS = 0.8
TIMETABLES_TO_TRY = 3


class TimetableSearch:
    """Counts and timetables are the same in either order of programme, so each is worked out once for both."""

    def __init__(self, problem: Problem, effort: float) -> None:
        self._problem = problem
        self._effort = effort
        self._ruled_out: dict[tuple[str, int], bool] = {}
        self._slots: dict[tuple[int, int], Schedule | None] = {}

    def raise_bound(self, least_days: int, most_days: int) -> int:
        """The fewest working days that are not ruled out, from `least_days` to `most_days`."""
        least_days = _first_not_ruled_out(least_days, most_days, self._by_counts)
        if is_small_enough(self._problem, most_days):
            least_days = _first_not_ruled_out(least_days, most_days, self._by_timetable)
        return least_days

    def programme(self, problem: Problem, days: int) -> Schedule | None:
        """One that takes no more than `days`, if one is found. `problem` is this job in either order."""
        if len(problem.bays) > MOST_SLOTS or not is_small_enough(problem, days):
            return None
        share = min(1, self._effort)
        for seed in range(math.ceil(TIMETABLES_TO_TRY * self._effort)):
            if (days, seed) not in self._slots:
                self._slots[days, seed] = Timetable(problem, days).slots(WORK_FOR_A_TIMETABLE * share, seed)
            slots = self._slots[days, seed]
            if slots is None:
                return None
            schedule = fill_slots(problem, slots, WORK_TO_FILL_SLOTS * share)
            if schedule:
                return schedule
        return None

    def _by_counts(self, days: int) -> bool:
        if ("counts", days) not in self._ruled_out:
            self._ruled_out["counts", days] = counts_rule_out(self._problem, days)
        return self._ruled_out["counts", days]

    def _by_timetable(self, days: int) -> bool:
        if ("timetable", days) not in self._ruled_out:
            timetable = Timetable(self._problem, days)
            self._ruled_out["timetable", days] = timetable.is_impossible(WORK_TO_RULE_OUT * self._effort)
        return self._ruled_out["timetable", days]


def _first_not_ruled_out(least_days: int, most_days: int, is_ruled_out: Callable[[int], bool]) -> int:
    """The bound so far is seldom far out, so the search strides up from it, and never more than half way."""
    first_days = least_days
    while least_days < most_days:
        stride = max(0, least_days - first_days - 1)
        days = min(least_days + stride, (least_days + most_days) // 2)
        if is_ruled_out(days):
            least_days = days + 1
        else:
            most_days = days
    return least_days
