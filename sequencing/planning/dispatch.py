"""The constructive planner. It fills one shift at a time, giving the mornings to digs.

For each shift it tries several numbers of new digs, and keeps the most that do not leave open bays waiting.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

from sequencing.planning.board import Board
from sequencing.planning.gangs import ShiftLoad
from sequencing.planning.problem import NEVER, Problem, Schedule


@dataclass(frozen=True)
class Tactics:
    """How to choose. Bays are dug first that have a crowded wall, many undug neighbours or many numbers to follow.

    `patience` is how many stages a shift may put off to make room for digs; `eve_patience` replaces it before a shift
    too short to dig in, which can catch up. `chance` shakes both the order and the patience.
    """

    wall_weight: float = 1.0
    neighbour_weight: float = 0.5
    patience: int = 0
    eve_patience: int = 0
    chance: float = 0.0
    seed: int = 0


@dataclass
class _Trial:
    """One way to fill a shift. `owed` are `same_day` stages of new digs, which fit but have no time yet."""

    load: ShiftLoad
    placed: list[tuple[int, int, list[int]]] = field(default_factory=list)
    owed: list[int] = field(default_factory=list)
    digs: int = 0
    put_off: int = 0


def dispatch(problem: Problem, tactics: Tactics, not_before: Schedule | None = None) -> Schedule:
    return _Dispatcher(problem, tactics, not_before).run()


class _Dispatcher:
    def __init__(self, problem: Problem, tactics: Tactics, not_before: Schedule | None) -> None:
        self.problem, self.tactics = problem, tactics
        self.random = Random(tactics.seed)
        self.board = Board(problem, not_before)
        self.board.finish_exposed()
        self.undug = set(problem.undug)
        self.in_hand = [bay for bay in problem.logged if self.board.unplaced_stage(bay)]
        self.unsettled = [[bay for bay in run.bays if bay in problem.logged] for run in problem.runs]
        self.numbers_to_follow = _numbers_to_follow(problem)
        self.lift = 0

    def run(self) -> Schedule:
        shift = self.problem.timeline.shift_at(self.problem.now)
        while self.undug or self.in_hand:
            trial = self._best_trial(shift)
            self._commit(trial)
            shift += not trial.placed  # Work just placed may free more in the same shift.
        return self.board.starts

    def _best_trial(self, shift: int) -> _Trial:
        load = self.board.load(shift)
        idle = self._try(load, [], 0, close_first=False)
        if not load.fit_chain(self.problem, 0, 0, [0] * self.board.stages):
            return idle
        queue = self._queue(load)
        allowed = idle.put_off + self._patience(shift)
        trials = [next(self._within(load, queue, allowed, close_first), idle) for close_first in (False, True)]
        return max(trials, key=lambda trial: (trial.digs, -trial.put_off))

    def _within(self, load: ShiftLoad, queue: list[int], allowed: int, close_first: bool) -> Iterator[_Trial]:
        most = len(queue)
        while most > 0:
            trial = self._try(load, queue, most, close_first)
            if trial.put_off <= allowed:
                yield trial
            most = trial.digs - 1 - trial.digs // 8

    def _patience(self, shift: int) -> int:
        start, end = self.problem.timeline.shift(shift + 1)
        patience = self.tactics.eve_patience if end - start < self.problem.chain_minutes[0] else self.tactics.patience
        return patience + (self.random.random() < self.tactics.chance / 2)

    def _queue(self, load: ShiftLoad) -> list[int]:
        """The bays that might be dug in this shift, most pressing first."""
        problem, tactics = self.problem, self.tactics
        self.lift = min((problem.bays[bay].lift for bay in self.undug), default=0)
        for bays in self.unsettled:
            bays[:] = [bay for bay in bays if self.board.packed(bay) + problem.linger > load.start]
        rounds = [sum(problem.demand[b] for b in run.bays if b in self.undug) / run.capacity for run in problem.runs]

        def pressure(bay: int) -> float:
            neighbours = sum(1 + bool(lag) for other, lag in problem.conflicts[bay] if other in self.undug) / 2
            return (
                tactics.wall_weight * rounds[problem.run_of[bay]]
                + tactics.neighbour_weight * neighbours
                + self.numbers_to_follow[bay]
                + tactics.chance * self.random.random()
            )

        return sorted((bay for bay in sorted(self.undug) if problem.bays[bay].lift == self.lift), key=pressure)[::-1]

    def _try(self, load: ShiftLoad, queue: list[int], most: int, close_first: bool) -> _Trial:
        """Fill the shift with at most `most` digs, on the board, and then take it all off again."""
        trial = _Trial(load.copy())
        if close_first:
            for bay in self.in_hand:
                stage = self.board.starts[bay].index(NEVER)
                if self.problem.chains[stage].stop == self.board.stages:
                    self._place(trial, bay, stage)
        self._dig(trial, queue, most)
        self._follow_on(trial)
        for bay, first, starts in trial.placed:
            self.board.starts[bay][first : first + len(starts)] = [NEVER] * len(starts)
        return trial

    def _dig(self, trial: _Trial, queue: list[int], most: int) -> None:
        problem, board = self.problem, self.board
        lift_ready = board.lift_ready(self.lift) if most else 0
        too_late = trial.load.end - problem.chain_minutes[0] + 1
        dug: list[int] = []
        for bay in queue:
            if trial.digs == most or too_late <= trial.load.start:
                return
            if (ready := self._may_open(bay, lift_ready, too_late, dug)) >= too_late:
                continue
            at = trial.load.first_free(ready, problem.minutes[0])
            if at is not None and self._open(trial, bay, at):
                dug.append(bay)
            elif not any(board.not_before[bay]):
                too_late = max(ready, trial.load.start)

    def _may_open(self, bay: int, ready: int, too_late: int, dug: list[int]) -> int:
        problem, board = self.problem, self.board
        for other, lag in problem.conflicts[bay]:
            if board.starts[other][0] != NEVER and (ready := max(ready, board.packed(other) + lag)) >= too_late:
                return ready
        for other in reversed(problem.follows[bay]):
            if (ready := max(ready, board.starts[other][0])) >= too_late:
                return ready
        run = problem.run_of[bay]
        others = self.unsettled[run] + [other for other in dug if problem.run_of[other] == run]
        over = problem.demand[bay] + sum(problem.demand[other] for other in others) - problem.runs[run].capacity
        for other in sorted(others, key=board.packed) if over > 0 else ():
            if (over := over - problem.demand[other]) <= 0:
                return max(ready, board.not_before[bay][0], board.packed(other) + problem.linger)
        return max(ready, board.not_before[bay][0])

    def _open(self, trial: _Trial, bay: int, at: int) -> bool:
        load = trial.load.copy()
        load.take(at, self.problem.minutes[0])
        self.board.starts[bay][0] = at
        owed = [*trial.owed, bay] if len(self.problem.chains[0]) > 1 else []
        if not self._owed_fit(load, owed):
            self.board.starts[bay][0] = NEVER
            return False
        trial.load, trial.owed, trial.digs = load, owed, trial.digs + 1
        trial.placed.append((bay, 0, [at]))
        return True

    def _owed_fit(self, load: ShiftLoad, owed: list[int]) -> bool:
        load = load.copy()
        for bay in owed:
            if not (starts := load.fit_chain(self.problem, 1, self.board.ready(bay, 1), self.board.not_before[bay])):
                return False
            load.take_chain(self.problem, 1, starts)
        return True

    def _follow_on(self, trial: _Trial) -> None:
        """Longest stages first, since short ones fill what is left. Owed stages take their turn, sure of their room."""
        problem, board = self.problem, self.board
        bays = (*self.in_hand, *(bay for bay, first, _ in trial.placed if first == 0))
        due = [task for bay in bays if bay not in trial.owed and (task := self._task(bay, trial.load))]
        heapq.heapify(due)
        while due or trial.owed:
            if trial.owed and (not due or -due[0][0] <= problem.chain_minutes[1]):
                owed, trial.owed = trial.owed, []
                done = [bay for bay in owed if self._place(trial, bay, 1)]
            else:
                bay = heapq.heappop(due)[-1]
                done = [bay] if self._place(trial, bay, board.starts[bay].index(NEVER)) else []
                trial.put_off += not done
            for task in filter(None, (self._task(bay, trial.load) for bay in done)):
                heapq.heappush(due, task)

    def _task(self, bay: int, load: ShiftLoad) -> tuple[int, int, int] | None:
        """The bay's next stage if its wait lets it into this shift, as a key that sorts the longest first."""
        if (stage := self.board.unplaced_stage(bay)) is None:
            return None
        ready, minutes = self.board.ready(bay, stage), self.problem.chain_minutes[stage]
        return (-minutes, ready, bay) if ready + minutes <= load.end else None

    def _place(self, trial: _Trial, bay: int, stage: int) -> bool:
        starts = trial.load.fit_chain(self.problem, stage, self.board.ready(bay, stage), self.board.not_before[bay])
        if not starts:
            return False
        load = trial.load.copy()
        load.take_chain(self.problem, stage, starts)
        if trial.owed and not self._owed_fit(load, trial.owed):
            return False
        trial.load = load
        trial.placed.append((bay, stage, starts))
        self.board.starts[bay][stage : stage + len(starts)] = starts
        return True

    def _commit(self, trial: _Trial) -> None:
        for bay, first, starts in trial.placed:
            self.board.put(bay, first, starts)
            if first == 0:
                self.undug.remove(bay)
                self.in_hand.append(bay)
                self.unsettled[self.problem.run_of[bay]].append(bay)
        self.in_hand = [bay for bay in self.in_hand if self.board.starts[bay][-1] == NEVER]


def _numbers_to_follow(problem: Problem) -> list[int]:
    """For each bay, how many higher numbers on its wall must wait for it."""
    counts = [0] * len(problem.bays)
    for bay in sorted(problem.undug, key=lambda n: -problem.bays[n].group):
        for before in problem.follows[bay]:
            counts[before] = counts[bay] + 1
    return counts
