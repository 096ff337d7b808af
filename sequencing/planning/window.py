"""A CP-SAT model of some shifts of a programme. Chosen undug bays are free to move within them; the rest stay put."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ortools.sat.python import cp_model

from sequencing.planning.problem import Problem, Schedule
from sequencing.planning.solver import solve

Time = cp_model.LinearExpr | int


class Window:
    """Times are in steps of the longest period that divides everything, which is often an hour."""

    def __init__(self, problem: Problem, schedule: Schedule, free: list[int], shifts: range) -> None:
        self.problem, self.schedule, self.free = problem, schedule, set(free)
        self.shifts = [(max(start, problem.now), end) for start, end in map(problem.timeline.shift, shifts)]
        self.since, self.until = self.shifts[0][0], self.shifts[-1][1]
        self.step = math.gcd(*self._all_minutes())
        self.model = cp_model.CpModel()
        self.starts = {bay: [self._new_start(stage) for stage in range(len(problem.minutes))] for bay in free}
        for bay in free:
            self._keep_stages(bay)
            self._keep_apart(bay)
        self._keep_pattern()
        self._keep_lifts()
        self._keep_undercut()
        self._keep_gangs()

    def shorten_open_time(self) -> None:
        """Start from the present programme, and look for one with its bays open for less time."""
        self.minimise(sum(starts[-1] - starts[0] for starts in self.starts.values()))

    def minimise(self, cost: Time) -> None:
        self.model.minimize(cost)
        for bay, starts in self.starts.items():
            for start, minute in zip(starts, self.schedule[bay], strict=True):
                self.model.add_hint(start, minute // self.step)

    def solve(self, work: float) -> tuple[Schedule | None, bool, float]:
        """The whole programme if one was found, whether the search was exhaustive, and the work it took."""
        solver, status = solve(self.model, work)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None, status == cp_model.INFEASIBLE, solver.deterministic_time
        moved = {bay: [solver.value(start) * self.step for start in starts] for bay, starts in self.starts.items()}
        schedule = [moved.get(bay, starts) for bay, starts in enumerate(self.schedule)]
        return schedule, status == cp_model.OPTIMAL, solver.deterministic_time

    def _all_minutes(self) -> Iterator[int]:
        problem = self.problem
        yield from (*problem.minutes, *problem.waits, problem.cure)
        for times in (*self.shifts, *self.schedule, *problem.busy):
            yield from times

    def _new_start(self, stage: int) -> cp_model.IntVar:
        problem = self.problem
        head = max(head for head in problem.heads if head <= stage)
        before = problem.chain_minutes[head] - problem.chain_minutes[stage]
        spans = [(start + before, end - problem.chain_minutes[stage]) for start, end in self.shifts]
        fits = [[first // self.step, last // self.step] for first, last in spans if first <= last]
        return self.model.new_int_var_from_domain(cp_model.Domain.from_intervals(fits), "")

    def _opened(self, bay: int) -> Time:
        if bay in self.problem.logged:
            return min(self.schedule[bay][0], self.since) // self.step
        return self.starts[bay][0] if bay in self.free else self.schedule[bay][0] // self.step

    def _packed(self, bay: int, lag: int = 0) -> Time:
        start = self.starts[bay][-1] if bay in self.free else self.schedule[bay][-1] // self.step
        return start + (self.problem.minutes[-1] + lag) // self.step

    def _keep_stages(self, bay: int) -> None:
        problem, starts = self.problem, self.starts[bay]
        for stage, (before, start) in enumerate(pairwise(starts), 1):
            self.model.add(start >= before + (problem.minutes[stage - 1] + problem.waits[stage]) // self.step)
        for chain in (problem.chains[head] for head in problem.heads if len(problem.chains[head]) > 1):
            self._keep_in_one_shift(starts[chain[0]], starts[chain[-1]] + problem.minutes[chain[-1]] // self.step)

    def _keep_in_one_shift(self, start: Time, end: Time) -> None:
        longest = max(closes - opens for opens, closes in self.shifts)
        self.model.add(end - start <= longest // self.step)
        for (_, closes), (opens, _) in pairwise(self.shifts):
            if opens - closes < longest:  # Only so short a night could be spanned within the limit above.
                before = self.model.new_bool_var("")
                self.model.add(end <= closes // self.step).only_enforce_if(before)
                self.model.add(start >= opens // self.step).only_enforce_if(~before)

    def _keep_apart(self, bay: int) -> None:
        for other, lag in self.problem.conflicts[bay]:
            if other not in self.free or other < bay:
                first = self.model.new_bool_var("")
                self.model.add(self._packed(bay, lag) <= self._opened(other)).only_enforce_if(first)
                self.model.add(self._packed(other, lag) <= self._opened(bay)).only_enforce_if(~first)

    def _keep_pattern(self) -> None:
        for before, after in self.problem.successions:
            self._keep_order(before, after, [self._opened(bay) for bay in before])

    def _keep_lifts(self) -> None:
        bays = self.problem.bays
        for lift in range(2, self.problem.job.lifts + 1):
            above = [n for n, bay in enumerate(bays) if bay.lift < lift]
            below = [n for n, bay in enumerate(bays) if bay.lift == lift]
            self._keep_order(above, below, [self._packed(bay) for bay in above])

    def _keep_order(self, before: list[int], after: list[int], times: list[Time]) -> None:
        """No bay of `after` opens until all of `times`, which belong to `before`."""
        if after and not self.free.isdisjoint((*before, *after)):
            divide = self.model.new_int_var(-(10**9), 10**9, "")
            for time in times:
                self.model.add(time <= divide)
            for bay in after:
                self.model.add(divide <= self._opened(bay))

    def _keep_undercut(self) -> None:
        problem = self.problem
        for run in problem.runs:
            near = [bay for bay in run.bays if bay in self.free or self._open_in_window(bay)]
            demands = [problem.demand[bay] for bay in near]
            if sum(demands) > run.capacity and not self.free.isdisjoint(near):
                self.model.add_cumulative([self._open_interval(bay) for bay in near], demands, run.capacity)

    def _open_in_window(self, bay: int) -> bool:
        starts, linger = self.schedule[bay], self.problem.linger
        return self.problem.packed(starts) + linger > self.since and starts[0] < self.until + linger

    def _open_interval(self, bay: int) -> cp_model.IntervalVar:
        problem = self.problem
        least = (sum(problem.minutes) + sum(problem.waits) + problem.linger) // self.step
        size = self.model.new_int_var(least if bay in self.free else 0, 10**8, "")
        return self.model.new_interval_var(self._opened(bay), size, self._packed(bay, problem.linger), "")

    def _keep_gangs(self) -> None:
        problem, gangs = self.problem, self.problem.job.gangs
        uses: list[tuple[Time, int, int]] = [(since // self.step, end - since, 1) for since, end in problem.busy]
        for bay, starts in enumerate(self.schedule):
            for stage in range(problem.first_stage(bay), len(starts)):
                if bay in self.free:
                    uses.append((self.starts[bay][stage], problem.minutes[stage], 1))
                elif self.since <= starts[stage] < self.until:
                    uses.append((starts[stage] // self.step, problem.minutes[stage], 1))
        # Nights take every gang, so that the solver does not count them as room for work.
        uses += [(closes // self.step, opens - closes, gangs) for (_, closes), (opens, _) in pairwise(self.shifts)]
        intervals = [self.model.new_fixed_size_interval_var(at, minutes // self.step, "") for at, minutes, _ in uses]
        self.model.add_cumulative(intervals, [demand for _, _, demand in uses], gangs)
