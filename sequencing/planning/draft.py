"""A programme being built, and what the bays placed so far allow of the rest."""

from functools import cached_property

from sequencing.planning.problem import NEVER, Problem, Schedule
from sequencing.planning.shift_load import ShiftLoad


class Draft:
    """A stage that is not placed starts at NEVER. `not_before` holds each stage back, as when replanning."""

    def __init__(self, problem: Problem, not_before: Schedule | None = None) -> None:
        self.problem, self.stages = problem, len(problem.minutes)
        self.not_before = not_before or [[0] * len(problem.minutes)] * len(problem.bays)
        self.starts: Schedule = [[NEVER] * len(problem.minutes) for _ in problem.bays]
        self.loads: dict[int, ShiftLoad] = {}
        for bay, logged in problem.logged.items():
            self.starts[bay][: logged.stages] = problem.logged_starts(bay)

    def load(self, shift: int) -> ShiftLoad:
        if shift not in self.loads:
            self.loads[shift] = ShiftLoad.of(self.problem, shift)
        return self.loads[shift]

    def ready(self, bay: int, stage: int) -> int:
        """When the wait before a later stage is over."""
        return self.starts[bay][stage - 1] + self.problem.minutes[stage - 1] + self.problem.waits[stage]

    def opened(self, bay: int) -> int:
        if bay in self.problem.logged:
            return -NEVER
        return self.starts[bay][0]

    def packed(self, bay: int) -> int:
        return self.problem.packed(self.starts[bay])

    def put(self, bay: int, first: int, starts: list[int]) -> None:
        """Place consecutive stages, and take their gangs."""
        self.starts[bay][first : first + len(starts)] = starts
        for stage, at in enumerate(starts, first):
            self.load(self.problem.timeline.shift_at(at)).take(at, self.problem.minutes[stage])

    def next_chain(self, bay: int, first: int, ready: int) -> list[int]:
        """Starts for a stage and its `same_day` followers, in the first shift with room.

        Within that shift they keep out of the way of other bays' earlier times, if they can.
        """
        problem = self.problem
        if first not in problem.chain_starts:  # The log stops part-way through a chain, so this cannot be held back.
            shift, soonest = self._first_shift_with_room(first, ready, [0] * self.stages)
            if shift != problem.timeline.shift_at(self.starts[bay][first - 1]):
                return soonest  # A formation already left overnight waits for nothing.
        else:
            shift, soonest = self._first_shift_with_room(first, ready, self.not_before[bay])
        for load in (self._with_others_reserved(shift, bay), self.load(shift)):
            starts = load.fit_chain(problem, first, ready, self.not_before[bay])
            if starts:
                return starts
        return soonest

    def _first_shift_with_room(self, first: int, ready: int, not_before: list[int]) -> tuple[int, list[int]]:
        """The number of the shift, and the earliest starts of the chain in it."""
        shift = self.problem.timeline.shift_at(max(ready, self.problem.now, not_before[first]))
        while True:
            starts = self.load(shift).fit_chain(self.problem, first, ready, not_before)
            if starts:
                return shift, starts
            shift += 1

    def _with_others_reserved(self, shift: int, bay: int) -> ShiftLoad:
        """The shift's load if other bays' unplaced stages all kept their earlier times."""
        load = self.load(shift).copy()
        for other, stage in self._earlier_stages.get(shift, ()):
            if other != bay and self.starts[other][stage] == NEVER and self.not_before[other][stage] >= load.start:
                load.take(self.not_before[other][stage], self.problem.minutes[stage])
        return load

    @cached_property
    def _earlier_stages(self) -> dict[int, list[tuple[int, int]]]:
        """The bays and stages that `not_before` puts in each shift."""
        by_shift: dict[int, list[tuple[int, int]]] = {}
        for bay, times in enumerate(self.not_before):
            for stage, at in enumerate(times):
                if at:
                    by_shift.setdefault(self.problem.timeline.shift_at(at), []).append((bay, stage))
        return by_shift

    def finish_exposed(self) -> None:
        """Place the `same_day` stages that the log leaves owing, before anything else takes their gangs."""
        for bay in sorted(self.problem.logged, key=lambda bay: self.problem.logged[bay].free):
            first = self.unplaced_stage(bay)
            if first is not None and first not in self.problem.chain_starts:
                self.put(bay, first, self.next_chain(bay, first, self.ready(bay, first)))

    def unplaced_stage(self, bay: int) -> int | None:
        if NEVER in self.starts[bay]:
            return self.starts[bay].index(NEVER)
        return None

    def turn_comes(self, bay: int) -> int:
        """When the order lets a bay be dug: NEVER, or later, while it must follow one that is not placed."""
        ready = 0
        for other in reversed(self.problem.opens_after[bay]):
            ready = max(ready, self.starts[other][0])
            if ready >= NEVER:
                return ready
        for other in reversed(self.problem.packed_before[bay]):
            ready = max(ready, self.packed(other))
            if ready >= NEVER:
                return ready
        return ready

    def lift_ready(self, lift: int) -> int:
        """When every bay of the lifts above is packed."""
        if lift <= 1:
            return 0
        above = (n for n, bay in enumerate(self.problem.bays) if bay.lift < lift)
        return max((self.packed(n) for n in above), default=0)
