"""A relaxation that only counts bays: how many go through each chain of stages in each shift.

Every real programme gives such counts, so a length with no counts has no programme.
"""

from bisect import bisect_right
from itertools import pairwise

from ortools.sat.python import cp_model

from sequencing.planning.bounds import places
from sequencing.planning.problem import Problem
from sequencing.planning.solver import solve

WORK = 0.2


def raise_bound(problem: Problem, least_days: int, most_days: int) -> int:
    """The fewest working days that the gangs' counts do not rule out, from `least_days` to `most_days`."""
    while least_days < most_days:
        days = (least_days + most_days) // 2
        if solve(_counts(problem, days), WORK)[1] == cp_model.INFEASIBLE:
            least_days = days + 1
        else:
            most_days = days
    return least_days


def _counts(problem: Problem, days: int) -> cp_model.CpModel:
    model, count = cp_model.CpModel(), len(problem.bays)
    shifts = [problem.timeline.shift(n) for n in range(days)]
    done = {head: [model.new_int_var(0, count, "") for _ in range(days + 1)] for head in problem.heads}
    for totals in done.values():
        model.add(totals[0] == 0)
        model.add(totals[-1] == count)
    for n, (start, end) in enumerate(shifts):
        _share_shift(model, problem, {head: totals[n + 1] - totals[n] for head, totals in done.items()}, end - start)
    for before, head in pairwise(problem.heads):
        soonest_ends = [start + problem.chain_minutes[before] for start, _ in shifts]
        for n, (_, end) in enumerate(shifts):
            in_time = bisect_right(soonest_ends, end - problem.chain_minutes[head] - problem.waits[head])
            model.add(done[head][n + 1] <= done[before][in_time])
    return model


def _share_shift(
    model: cp_model.CpModel, problem: Problem, counts: dict[int, cp_model.LinearExpr], minutes: int
) -> None:
    for head, count in counts.items():
        model.add_linear_constraint(count, 0, places(problem, head, minutes))
    work = [(problem.minutes[stage], count) for head, count in counts.items() for stage in problem.chains[head]]
    model.add(sum(length * count for length, count in work) <= problem.job.gangs * minutes)
    for unit in set(problem.minutes):  # One gang's shift holds only so many whole lengths of each stage.
        model.add(sum(length // unit * count for length, count in work) <= problem.job.gangs * (minutes // unit))
