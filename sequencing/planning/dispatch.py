"""The constructive planner. It fills one shift at a time, giving the mornings to digs.

For each shift it tries several numbers of new digs, and keeps the most that do not leave open bays waiting.
Where the job has longest waits, digs are kept only if every open bay could then still be finished in time.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from sequencing.planning.draft import Draft
from sequencing.planning.problem import NEVER, Problem, Schedule
from sequencing.planning.shift_load import ShiftLoad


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


class _Task(NamedTuple):
    """A bay's next chain of stages. It sorts those that cannot wait first, then the longest, then the first ready."""

    can_wait: bool
    minus_minutes: int
    ready: int
    bay: int


def dispatch(problem: Problem, tactics: Tactics, not_before: Schedule | None = None) -> Schedule:
    return _Dispatcher(problem, tactics, not_before).run()


class _Dispatcher:
    def __init__(self, problem: Problem, tactics: Tactics, not_before: Schedule | None) -> None:
        self.problem, self.tactics = problem, tactics
        self.random = Random(tactics.seed)
        self.draft = Draft(problem, not_before)
        self.draft.finish_exposed()
        self.undug = set(problem.undug)
        self.in_hand = [bay for bay in problem.logged if self.draft.unplaced_stage(bay)]
        self.unsettled = [[bay for bay in run.demand if bay in problem.logged] for run in problem.runs]
        self.numbers_to_follow = _numbers_to_follow(problem)
        self.lift = 0

    def run(self) -> Schedule:
        shift = self.problem.timeline.shift_at(self.problem.now)
        while self.undug or self.in_hand:
            trial = self._best_trial(shift)
            self._commit(trial)
            if not trial.placed:  # Otherwise stay: work just placed may free more in the same shift.
                shift += 1
        return self.draft.starts

    def _best_trial(self, shift: int) -> _Trial:
        """The way of filling a shift that digs the most bays without putting off too many stages of open ones."""
        load = self.draft.load(shift)
        idle = self._try(load, [], 0, close_first=False)
        if not load.fit_chain(self.problem, 0, 0, [0] * self.draft.stages):
            return idle
        queue = self._queue(load)
        allowed = idle.put_off + self._patience(shift)
        missed_anyway = self._misses(idle, shift)
        trials = []
        for close_first in (False, True):
            acceptable = self._acceptable_trials(load, queue, allowed, close_first)
            in_time = (trial for trial in acceptable if self._is_in_time(trial, shift, missed_anyway))
            trials.append(next(in_time, idle))
        return max(trials, key=lambda trial: (trial.digs, -trial.put_off))

    def _acceptable_trials(
        self, load: ShiftLoad, queue: list[int], allowed: int, close_first: bool
    ) -> Iterator[_Trial]:
        """Trials with ever fewer digs that put off no more than `allowed` stages."""
        most = len(queue)
        while most > 0:
            trial = self._try(load, queue, most, close_first)
            if trial.put_off <= allowed:
                yield trial
            most = trial.digs - 1 - trial.digs // 8

    def _is_in_time(self, trial: _Trial, shift: int, missed_anyway: dict[int, int]) -> bool:
        """Whether no bay would miss a deadline, beyond what the log has already made certain."""
        return all(minutes <= missed_anyway.get(bay, 0) for bay, minutes in self._misses(trial, shift).items())

    def _misses(self, trial: _Trial, shift: int) -> dict[int, int]:
        """By how many minutes each open bay would miss its deadlines, if nothing were dug after this trial.

        The shifts to come are filled just as `run` fills them when it digs nothing, so that it can always do as well.
        """
        if not self.problem.deadlines.apply:
            return {}
        starts, in_hand = self.draft.starts, self.in_hand
        bays = in_hand + [bay for bay, first, _ in trial.placed if first == 0]
        before = {bay: starts[bay].copy() for bay in bays}
        while True:
            for bay, first, times in trial.placed:
                starts[bay][first : first + len(times)] = times
            self.in_hand = [bay for bay in bays if starts[bay][-1] == NEVER]
            if not self.in_hand:
                break
            load = trial.load
            if not trial.placed:
                shift += 1
                load = self.draft.load(shift)
            trial = self._try(load, [], 0, close_first=False)
        misses = {bay: self.problem.missed_by(bay, starts[bay]) for bay in bays}
        self.in_hand = in_hand
        for bay in bays:
            starts[bay] = before[bay]
        return misses

    def _patience(self, shift: int) -> int:
        """How many more stages this shift may put off to make room for digs."""
        next_start, next_end = self.problem.timeline.shift(shift + 1)
        patience = self.tactics.patience
        if next_end - next_start < self.problem.chain_minutes[0]:
            patience = self.tactics.eve_patience
        if self.random.random() < self.tactics.chance / 2:
            patience += 1
        return patience

    def _queue(self, load: ShiftLoad) -> list[int]:
        """The bays that might be dug in this shift, most pressing first."""
        problem, tactics = self.problem, self.tactics
        self.lift = min((problem.bays[bay].lift for bay in self.undug), default=0)
        for bays in self.unsettled:
            bays[:] = [bay for bay in bays if self.draft.packed(bay) + problem.open_after_pack > load.start]
        rounds = [sum(run.demand[b] for b in run.demand if b in self.undug) / run.capacity for run in problem.runs]

        def pressure(bay: int) -> float:
            # An undug neighbour counts in full if it must wait after this bay's dry pack, and otherwise as a half.
            neighbours = sum(1 if lag else 0.5 for other, lag in problem.conflicts[bay] if other in self.undug)
            return (
                tactics.wall_weight * max(map(rounds.__getitem__, problem.runs_of[bay]))
                + tactics.neighbour_weight * neighbours
                + self.numbers_to_follow[bay]
                + tactics.chance * self.random.random()
            )

        return sorted((bay for bay in sorted(self.undug) if problem.bays[bay].lift == self.lift), key=pressure)[::-1]

    def _try(self, load: ShiftLoad, queue: list[int], most: int, close_first: bool) -> _Trial:
        """Fill the shift with at most `most` digs, on the draft, and then take it all off again."""
        trial = _Trial(load.copy())
        if close_first:
            for bay in self.in_hand:
                stage = self.draft.starts[bay].index(NEVER)
                if self.problem.pack in self.problem.chains[stage]:
                    self._place(trial, bay, stage)
        self._dig(trial, queue, most)
        self._follow_on(trial)
        for bay, first, starts in trial.placed:
            self.draft.starts[bay][first : first + len(starts)] = [NEVER] * len(starts)
        return trial

    def _dig(self, trial: _Trial, queue: list[int], most: int) -> None:
        """Start up to `most` digs from the queue, each as early as the rules and the gangs allow."""
        if most == 0:
            return
        problem, draft = self.problem, self.draft
        lift_ready = draft.lift_ready(self.lift)
        too_late = trial.load.end - problem.chain_minutes[0] + 1
        dug: list[int] = []
        for bay in queue:
            if trial.digs == most or too_late <= trial.load.start:
                return
            ready = self._earliest_dig(bay, lift_ready, too_late, dug)
            if ready >= too_late:
                continue
            at = trial.load.first_free(0, problem.deadlines.first_dig(max(ready, trial.load.start)), problem.minutes[0])
            if at is not None and self._open(trial, bay, at):
                dug.append(bay)
            elif not any(draft.not_before[bay]):
                too_late = max(ready, trial.load.start)

    def _earliest_dig(self, bay: int, ready: int, too_late: int, dug: list[int]) -> int:
        """When the neighbours, the order and the undercut limit let a bay be dug. It stops looking at `too_late`."""
        problem, draft = self.problem, self.draft
        for other, wait_minutes in problem.conflicts[bay]:
            if draft.starts[other][0] != NEVER:
                ready = max(ready, draft.packed(other) + wait_minutes)
                if ready >= too_late:
                    return ready
        ready = max(ready, draft.turn_comes(bay), draft.not_before[bay][0])
        if ready >= too_late:
            return ready
        return max(ready, *(self._room_from(run, bay, dug) for run in problem.runs_of[bay]))

    def _room_from(self, number: int, bay: int, dug: list[int]) -> int:
        """When enough of a wall run has closed for the bay to be opened."""
        run = self.problem.runs[number]
        others = self.unsettled[number] + [other for other in dug if other in run.demand]
        excess = run.demand[bay] + sum(run.demand[other] for other in others) - run.capacity
        if excess > 0:
            for other in sorted(others, key=self.draft.packed):
                excess -= run.demand[other]
                if excess <= 0:
                    return self.draft.packed(other) + self.problem.open_after_pack
        return 0

    def _open(self, trial: _Trial, bay: int, at: int) -> bool:
        """Start a dig at `at`, unless that leaves no room in the shift for some bay's `same_day` stages."""
        load = trial.load.copy()
        load.take(at, self.problem.minutes[0])
        self.draft.starts[bay][0] = at
        owed = []
        if len(self.problem.chains[0]) > 1:
            owed = [*trial.owed, bay]
        if not self._owed_fit(load, owed):
            self.draft.starts[bay][0] = NEVER
            return False
        trial.load, trial.owed, trial.digs = load, owed, trial.digs + 1
        trial.placed.append((bay, 0, [at]))
        return True

    def _owed_fit(self, load: ShiftLoad, owed: list[int]) -> bool:
        load = load.copy()
        for bay in owed:
            starts = load.fit_chain(self.problem, 1, self.draft.ready(bay, 1), self.draft.not_before[bay])
            if not starts:
                return False
            load.take_chain(self.problem, 1, starts)
        return True

    def _follow_on(self, trial: _Trial) -> None:
        """Longest stages first, since short ones fill what is left. Owed stages take their turn, sure of their room."""
        just_dug = [bay for bay, first, _ in trial.placed if first == 0]
        due: list[_Task] = []
        for bay in self.in_hand + just_dug:
            if bay not in trial.owed:
                self._add_next_stage(due, bay, trial.load)
        while due or trial.owed:
            placed = []
            owed_are_longest = trial.owed and (not due or -due[0].minus_minutes <= self.problem.chain_minutes[1])
            if owed_are_longest:
                owed, trial.owed = trial.owed, []
                for bay in owed:
                    if self._place(trial, bay, 1):
                        placed.append(bay)
            else:
                bay = heapq.heappop(due).bay
                if self._place(trial, bay, self.draft.starts[bay].index(NEVER)):
                    placed.append(bay)
                else:
                    trial.put_off += 1
            for bay in placed:
                self._add_next_stage(due, bay, trial.load)

    def _add_next_stage(self, due: list[_Task], bay: int, load: ShiftLoad) -> None:
        """Put the bay's next stage on the heap, if its wait and its own hours let it into this shift."""
        stage = self.draft.unplaced_stage(bay)
        if stage is None:
            return
        ready = self.draft.ready(bay, stage)
        minutes = self.problem.chain_minutes[stage]
        if ready + minutes > load.end:
            return
        if any(load.barred) and not self.problem.times.starts_in(
            self.problem.timeline.shift_at(load.start), stage, ready
        ):
            return
        heapq.heappush(due, _Task(self._can_wait(bay, stage, load), -minutes, ready, bay))

    def _can_wait(self, bay: int, stage: int, load: ShiftLoad) -> bool:
        """Whether a stage could be left for a later shift without missing a deadline."""
        problem = self.problem
        if not problem.deadlines.apply:
            return True
        later = problem.times.soonest_starts(stage, load.end)
        return not problem.missed_by(bay, self.draft.starts[bay][:stage] + later)

    def _place(self, trial: _Trial, bay: int, stage: int) -> bool:
        starts = trial.load.fit_chain(self.problem, stage, self.draft.ready(bay, stage), self.draft.not_before[bay])
        if not starts:
            return False
        load = trial.load.copy()
        load.take_chain(self.problem, stage, starts)
        if trial.owed and not self._owed_fit(load, trial.owed):
            return False
        trial.load = load
        trial.placed.append((bay, stage, starts))
        self.draft.starts[bay][stage : stage + len(starts)] = starts
        return True

    def _commit(self, trial: _Trial) -> None:
        for bay, first, starts in trial.placed:
            self.draft.put(bay, first, starts)
            if first == 0:
                self.undug.remove(bay)
                self.in_hand.append(bay)
                for run in self.problem.runs_of[bay]:
                    self.unsettled[run].append(bay)
        self.in_hand = [bay for bay in self.in_hand if self.draft.starts[bay][-1] == NEVER]


def _numbers_to_follow(problem: Problem) -> list[int]:
    """For each bay, how many higher numbers on its wall must wait for it. A bay that goes first counts one more."""
    counts = [0] * len(problem.bays)
    for bay in sorted(problem.undug, key=lambda n: -problem.bays[n].group):
        for before in problem.opens_after[bay]:
            counts[before] = max(counts[before], counts[bay] + 1)
    for bay in problem.undug:
        if problem.job.goes_first(problem.bays[bay]):
            counts[bay] += 1
    return counts
