"""Mends a programme after a delay. No stage is brought forward, and as few as possible are put back."""

from collections.abc import Sequence

from sequencing.model import Entry
from sequencing.planning.availability import uses_solver
from sequencing.planning.change_cost import change_cost, moves
from sequencing.planning.dispatch import dispatch
from sequencing.planning.draft import Draft
from sequencing.planning.problem import NEVER, Problem, Schedule
from sequencing.planning.tactics import tactics_to_try

RETRY_MINUTES = 30
MOST_PUT_BACK = 5


def earlier_times(problem: Problem, previous: Sequence[Entry], log: Sequence[Entry]) -> Schedule:
    """Each stage's start in the previous programme, or 0 where there is none worth keeping."""
    stage_index = {stage.name: n for n, stage in enumerate(problem.job.stages)}
    times = [[0] * len(stage_index) for _ in problem.bays]
    planned = [entry for entry in previous if entry.bay in problem.index and entry.stage in stage_index]
    for entry in planned:
        times[problem.index[entry.bay]][stage_index[entry.stage]] = max(0, problem.timeline.minute_from(entry.start))
    day_of = problem.job.calendar.day_of
    days = {(entry.bay, entry.stage): day_of(entry.start) for entry in planned}
    for entry in log:
        planned_day = days.get((entry.bay, entry.stage))
        if planned_day is not None and day_of(entry.start) < planned_day:
            times[problem.index[entry.bay]] = [0] * len(stage_index)  # A bay ahead of the plan is not kept open for it.
    if problem.deadlines.apply:
        _forget_late_times(problem, times)
    return times


def _forget_late_times(problem: Problem, times: Schedule) -> None:
    """No stage is held back to an earlier programme's time if that would make it miss a deadline."""
    for bay, held_back in enumerate(times):
        starts = problem.logged_starts(bay) if bay in problem.logged else []
        first = len(starts)
        for stage in range(first, len(held_back)):
            ready = max(problem.now, held_back[stage])
            if starts:
                ready = max(ready, starts[-1] + problem.minutes[stage - 1] + problem.waits[stage])
            starts.append(problem.times.next_starts(stage, ready)[0])
        if problem.missed_by(bay, starts):
            held_back[1:] = [0] * (len(held_back) - 1)


def repair(problem: Problem, earlier: Schedule, effort: float) -> Schedule:
    """The mended programme. No dig is left at a time when a started bay is overdue: the permit would refuse it."""
    schedule = _best_repair(problem, earlier, effort)
    if not problem.deadlines.apply:
        return schedule
    for _ in range(MOST_PUT_BACK):
        waits = {bay: _overdue_until(problem, schedule, schedule[bay][0]) for bay in problem.undug}
        clear_at = max(waits.values(), default=0)
        if not clear_at:
            break
        first_refused = min(schedule[bay][0] for bay, until in waits.items() if until)
        earlier = [list(times) for times in earlier]
        for bay in problem.undug:
            if schedule[bay][0] >= first_refused and earlier[bay][0] < clear_at:
                earlier[bay] = [clear_at] + [0] * (len(earlier[bay]) - 1)
        schedule = _best_repair(problem, earlier, effort)
    return schedule


def _overdue_until(problem: Problem, schedule: Schedule, moment: int) -> int:
    """When the started bays that are overdue at `moment` have caught up. 0 if none is."""
    deadlines, until = problem.deadlines, 0
    for bay in problem.logged:
        starts = schedule[bay]
        opened, packed = problem.logged[bay].opened, problem.packed(starts)
        if moment < packed and deadlines.limit_time_open and deadlines.delay_needed(opened, moment + 1):
            until = max(until, packed)
        for stage in deadlines.prompt:
            if stage >= problem.first_stage(bay) and moment < starts[stage]:
                ready = starts[stage - 1] + problem.minutes[stage - 1] + problem.waits[stage]
                if deadlines.minutes_late(stage, ready, moment):
                    until = max(until, starts[stage])
    return until


def _best_repair(problem: Problem, earlier: Schedule, effort: float) -> Schedule:
    """The best of three constructive repairs, which the solver then improves.

    They fit the displaced bays into the gaps, put the displaced bays first, or deal out the rest afresh.
    """
    around = _insert(problem, earlier, keep_first=True)
    if not any(moves(problem, earlier, around, bay) for bay in range(len(around))):
        return around
    afresh = (dispatch(problem, tactics, earlier) for tactics in tactics_to_try(len(around), effort / 2))

    def rank(schedule: Schedule) -> tuple[int, tuple[int, int]]:
        """Started bays are finished in time if they can be, whatever else must move."""
        missed_by = sum(problem.missed_by(bay, schedule[bay]) for bay in problem.logged)
        return missed_by, change_cost(problem, earlier, schedule)

    best = min([around, _insert(problem, earlier, keep_first=False), *afresh], key=rank)
    if not uses_solver(effort):
        return best
    from sequencing.planning.repair_optimiser import optimise_repair

    return optimise_repair(problem, earlier, best, effort)


def _insert(problem: Problem, earlier: Schedule, keep_first: bool) -> Schedule:
    """Finish the started bays, then place the others one by one in their earlier order.

    With `keep_first`, bays that can stay in their shift are placed first, and the displaced ones fill the gaps.
    """
    draft = Draft(problem, earlier)
    draft.finish_exposed()
    for bay in sorted(problem.logged, key=lambda bay: problem.logged[bay].free):
        stage = draft.unplaced_stage(bay)
        while stage is not None:
            draft.put(bay, stage, draft.next_chain(bay, stage, draft.ready(bay, stage)))
            stage = draft.unplaced_stage(bay)
    left = sorted(problem.undug, key=lambda n: (problem.bays[n].lift, earlier[n][0] or NEVER, problem.bays[n].group))
    if keep_first:
        left = [bay for bay in left if not _place(draft, bay, same_shift=True)]
    while left:
        left = [bay for bay in left if not _place(draft, bay, same_shift=False)]
    return draft.starts


def _place(draft: Draft, bay: int, same_shift: bool) -> bool:
    """Fit a whole bay among those placed. False if it must follow one not yet placed, or would miss its shift."""
    problem, timeline = draft.problem, draft.problem.timeline
    ready = max(draft.lift_ready(problem.bays[bay].lift), draft.turn_comes(bay))
    if ready >= NEVER:
        return False
    while True:
        starts = draft.next_chain(bay, 0, ready)
        if same_shift and timeline.shift_at(starts[0]) != timeline.shift_at(draft.not_before[bay][0]):
            return False
        for head in problem.chain_starts[1:]:
            starts += draft.next_chain(bay, head, starts[-1] + problem.minutes[head - 1] + problem.waits[head])
        ready = _clear_from(draft, bay, starts[0], problem.packed(starts))
        if ready > starts[0]:
            continue
        if not problem.missed_by(bay, starts):
            draft.put(bay, 0, starts)
            return True
        if problem.deadlines.first_dig(ready) > ready:
            ready = problem.deadlines.first_dig(ready)
        else:  # The time suits the rules, but the gangs are taken when a later stage needs them.
            ready += RETRY_MINUTES - ready % RETRY_MINUTES


def _clear_from(draft: Draft, bay: int, opens: int, packed: int) -> int:
    """`opens` if the bay may be open from then until `packed`; otherwise a later time to try."""
    problem = draft.problem
    for other, lag in problem.conflicts[bay]:
        if draft.opened(other) < packed + lag and opens < draft.packed(other) + lag:
            return draft.packed(other) + lag
    for run in (problem.runs[number] for number in problem.runs_of[bay]):
        spans = [
            (draft.opened(other), draft.packed(other) + problem.open_after_pack, demand)
            for other, demand in run.demand.items()
        ]
        spans = [span for span in spans if span[0] < packed + problem.open_after_pack and opens < span[1]]
        for moment in {max(opens, since) for since, _, _ in spans}:
            already_open = sum(demand for since, until, demand in spans if since <= moment < until)
            if already_open + run.demand[bay] > run.capacity:
                return min(until for _, until, _ in spans)
    return opens
