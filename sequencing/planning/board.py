"""A programme being built, and what the bays placed so far allow of the rest."""

from functools import cached_property

from sequencing.planning.gangs import ShiftLoad
from sequencing.planning.problem import NEVER, Problem, Schedule


class Board:
    """A stage that is not placed starts at NEVER. `not_before` holds each stage back, as when replanning."""

    def __init__(self, problem: Problem, not_before: Schedule | None = None) -> None:
        self.problem, self.stages = problem, len(problem.minutes)
        self.not_before = not_before or [[0] * len(problem.minutes)] * len(problem.bays)
        self.starts: Schedule = [[NEVER] * len(problem.minutes) for _ in problem.bays]
        self.loads: dict[int, ShiftLoad] = {}
        for bay, logged in problem.logged.items():
            self.starts[bay][: logged.stages] = [logged.free - minutes for minutes in problem.minutes[: logged.stages]]

    def load(self, shift: int) -> ShiftLoad:
        if shift not in self.loads:
            self.loads[shift] = ShiftLoad.of(self.problem, shift)
        return self.loads[shift]

    def ready(self, bay: int, stage: int) -> int:
        """When the wait before a later stage is over."""
        return self.starts[bay][stage - 1] + self.problem.minutes[stage - 1] + self.problem.waits[stage]

    def opened(self, bay: int) -> int:
        return -NEVER if bay in self.problem.logged else self.starts[bay][0]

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
        problem, held = self.problem, self.not_before[bay]
        urgent = first not in problem.heads
        shift = problem.timeline.shift_at(max(ready, problem.now, 0 if urgent else held[first]))
        while not (soonest := self.load(shift).fit_chain(problem, first, ready, [0] * self.stages if urgent else held)):
            shift += 1
        if urgent and shift != problem.timeline.shift_at(self.starts[bay][first - 1]):
            return soonest  # A formation already left overnight waits for nothing.
        for load in (self._with_wishes(shift, bay), self.load(shift)):
            if starts := load.fit_chain(problem, first, ready, held):
                return starts
        return soonest

    def _with_wishes(self, shift: int, bay: int) -> ShiftLoad:
        load = self.load(shift).copy()
        for other, stage in self._wishes.get(shift, ()):
            if other != bay and self.starts[other][stage] == NEVER and self.not_before[other][stage] >= load.start:
                load.take(self.not_before[other][stage], self.problem.minutes[stage])
        return load

    @cached_property
    def _wishes(self) -> dict[int, list[tuple[int, int]]]:
        """The bays and stages that `not_before` puts in each shift."""
        wishes: dict[int, list[tuple[int, int]]] = {}
        for bay, times in enumerate(self.not_before):
            for stage, at in enumerate(times):
                if at:
                    wishes.setdefault(self.problem.timeline.shift_at(at), []).append((bay, stage))
        return wishes

    def finish_exposed(self) -> None:
        """Place the `same_day` stages that the log leaves owing, before anything else takes their gangs."""
        for bay in sorted(self.problem.logged, key=lambda bay: self.problem.logged[bay].free):
            if (first := self.unplaced_stage(bay)) and first not in self.problem.heads:
                self.put(bay, first, self.next_chain(bay, first, self.ready(bay, first)))

    def unplaced_stage(self, bay: int) -> int | None:
        return self.starts[bay].index(NEVER) if NEVER in self.starts[bay] else None

    def lift_ready(self, lift: int) -> int:
        """When every bay of the lifts above is packed."""
        above = (n for n, bay in enumerate(self.problem.bays) if bay.lift < lift)
        return max((self.packed(n) for n in above), default=0) if lift > 1 else 0
