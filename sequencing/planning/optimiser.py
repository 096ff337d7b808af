"""Improves a programme with CP-SAT, a window at a time: first fewer days, then less time open."""

from collections.abc import Callable

from sequencing.planning.head_count import raise_bound
from sequencing.planning.problem import Problem, Schedule
from sequencing.planning.window import Window

# Work is in the solver's own deterministic units.
WORK_TO_SHORTEN = 0.6
WORK_TO_CLOSE_UP = 0.3
WORK_TO_BUILD = 0.001
MOST_BAYS_IN_TAIL = 48
BAYS_IN_WINDOW = (5, 4, 7, 6, 10, 5)
SPARE_SHIFTS = 2


def shorten(problem: Problem, schedule: Schedule, bound: int, effort: float) -> tuple[Schedule, int]:
    """Replan ever longer tails to end a day sooner. Returns the programme and the lower bound, which may have risen."""
    bound = raise_bound(problem, bound, problem.days(schedule))
    work, size = WORK_TO_SHORTEN * effort, 10
    while work > 0 and (days := problem.days(schedule)) > bound:
        free = _in_dig_order(schedule)[-size:]
        whole = len(free) == len(schedule)
        first = 0 if whole else max(0, problem.timeline.shift_at(schedule[free[0]][0]) - 1)
        last_day = [bay for bay, starts in enumerate(schedule) if problem.days([starts]) == days]
        free = sorted({*free, *last_day})
        found, exhaustive, spent = Window(problem, schedule, free, range(min(first, days - 2), days - 1)).solve(
            work if whole else work / 2
        )
        work -= spent + 5 * WORK_TO_BUILD
        if found:
            schedule = found
        elif whole or size >= MOST_BAYS_IN_TAIL * max(1, effort):
            return schedule, days if whole and exhaustive else bound
        else:
            size += size // 2
    return schedule, bound


def close_up(problem: Problem, schedule: Schedule, effort: float, report: Callable[[float, str], None]) -> Schedule:
    """Slide a window of a few bays along the programme, keeping any change that leaves them open for less time."""
    least_open = sum(problem.minutes) + sum(problem.waits)
    budget = work = effort * WORK_TO_CLOSE_UP * min(4, 1 + len(schedule) / 100)
    for size in BAYS_IN_WINDOW * max(1, round(effort)):
        firsts = range(0, max(1, len(schedule) - size // 2), size // 2 + 1)
        for first in firsts:
            if work <= 0:
                return schedule
            free = _in_dig_order(schedule)[first : first + size]
            if problem.open_minutes([schedule[bay] for bay in free]) > least_open * len(free):
                schedule, spent = _close_up_window(problem, schedule, free, budget / len(firsts) / 2)
                work -= spent + WORK_TO_BUILD
                report(min(1, 1 - work / budget), "Cutting the time that bays stay open")
    return schedule


def _close_up_window(problem: Problem, schedule: Schedule, free: list[int], work: float) -> tuple[Schedule, float]:
    first = problem.timeline.shift_at(schedule[free[0]][0]) - SPARE_SHIFTS
    last = problem.days([schedule[bay] for bay in free]) + SPARE_SHIFTS
    window = Window(problem, schedule, free, range(max(0, first), min(last, problem.days(schedule))))
    window.shorten_open_time()
    found, _, spent = window.solve(work)
    return found if found and problem.open_minutes(found) < problem.open_minutes(schedule) else schedule, spent


def _in_dig_order(schedule: Schedule) -> list[int]:
    return sorted(range(len(schedule)), key=lambda bay: schedule[bay][0])
