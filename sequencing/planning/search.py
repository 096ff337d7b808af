"""The search for a new programme: many constructive tries, then the solver on the best of them."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from sequencing.planning.availability import uses_solver
from sequencing.planning.bounds import least_days
from sequencing.planning.dispatch import dispatch
from sequencing.planning.problem import Problem, Schedule
from sequencing.planning.tactics import tactics_to_try

if TYPE_CHECKING:
    from sequencing.planning.timetable_search import TimetableSearch

TRIES_AT_THE_BOUND = 12

Progress = Callable[[float, str], None]


def search(problem: Problem, bound: int, effort: float, report: Progress) -> tuple[Schedule, int]:
    """The best programme found, and the lower bound in working days, which the solver may have raised."""
    timetables = None
    if uses_solver(effort):
        from sequencing.planning.timetable_search import TimetableSearch

        timetables = TimetableSearch(problem, effort)
    schedule, bound = _shortest(problem, bound, effort, timetables, _between(0, 0.45, report))
    if not problem.in_pattern and problem.days(schedule) > bound:
        # A programme in pattern order keeps the rules too, so "fastest" need never be the longer of the two.
        pattern = Problem(problem.job, problem.all_bays, in_pattern=True)
        pattern_bound, _ = least_days(pattern)
        if pattern_bound < problem.days(schedule):
            rival, _ = _shortest(pattern, pattern_bound, effort, timetables, _between(0.45, 0.7, report))
            schedule = min(schedule, rival, key=partial(_rank, problem))
    if uses_solver(effort):
        from sequencing.planning.optimiser import cut_open_time

        schedule = cut_open_time(problem, schedule, _solver_effort(problem, effort), _between(0.7, 0.95, report))
    return schedule, bound


def _solver_effort(problem: Problem, effort: float) -> float:
    if problem.in_pattern:
        return effort / 2  # The default order should answer quickly.
    return effort


def _shortest(
    problem: Problem, bound: int, effort: float, timetables: "TimetableSearch | None", report: Progress
) -> tuple[Schedule, int]:
    """The best of the constructive tries, shortened by the solver if there is one, and the lower bound."""
    tactics = tactics_to_try(len(problem.bays), effort)
    always_tried = 1 + round(TRIES_AT_THE_BOUND * max(1, effort))
    rank = partial(_rank, problem)
    report(0, "Trying sequences")
    best = min((dispatch(problem, each) for each in tactics[:always_tried]), key=rank)
    if timetables:
        report(0.1, "Working out how short it could be")
        bound = timetables.raise_bound(bound, problem.days(best))
    if timetables and problem.days(best) > bound:
        report(0.2, f"Looking for a programme of {bound} working days")
        best = timetables.programme(problem, bound) or best
    for tried in range(always_tried, len(tactics)):
        if problem.days(best) == bound:
            break
        report(0.3 + 0.3 * tried / len(tactics), "Trying sequences")
        best = min(best, dispatch(problem, tactics[tried]), key=rank)
    if not timetables:
        return best, bound
    from sequencing.planning.optimiser import shorten

    report(0.6, f"Looking for a programme shorter than {problem.days(best)} working days")
    return shorten(problem, best, bound, _solver_effort(problem, effort))


def _rank(problem: Problem, schedule: Schedule) -> tuple[int, int]:
    """Fewer working days is better, and then less time open."""
    return problem.days(schedule), problem.open_minutes(schedule)


def _between(first: float, last: float, report: Progress) -> Progress:
    """Report the progress of one step as the part of the whole from `first` to `last`."""
    return lambda done, doing: report(first + done * (last - first), doing)
