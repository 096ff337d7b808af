"""Improves a mended programme with CP-SAT, putting stages back at their earlier times a few bays at once."""

from collections.abc import Iterator
from random import Random

from sequencing.planning.change_cost import DAY_MINUTES, change_cost, moves, usual_span, weight_of_a_day
from sequencing.planning.problem import Problem, Schedule
from sequencing.planning.window import Time, Window

# Work is in the solver's own deterministic units.
WORK_TO_RESTORE = 0.6
WORK_PER_WINDOW = 0.05
WORK_TO_BUILD = 0.008
SMALL_ENOUGH_TO_SOLVE_WHOLE = 24


def optimise_repair(problem: Problem, earlier: Schedule, schedule: Schedule, effort: float) -> Schedule:
    """Lower the cost of the change from `earlier`. A small job is tried whole first, then a few bays at a time."""
    work = WORK_TO_RESTORE * effort
    random = Random(0)
    try_whole = len(problem.undug) <= SMALL_ENOUGH_TO_SOLVE_WHOLE
    while work > 0:
        moved = [bay for bay in problem.undug if moves(problem, earlier, schedule, bay)]
        if not moved:
            break
        if try_whole:
            free = problem.undug
            allowed_work = work / 2
            try_whole = False
        else:
            free = _bays_to_free(problem, earlier, schedule, moved, random)
            allowed_work = WORK_PER_WINDOW
        found, exhaustive, spent = _window(problem, earlier, schedule, free).solve(allowed_work)
        if found and change_cost(problem, earlier, found) < change_cost(problem, earlier, schedule):
            schedule = found
        if exhaustive and len(free) == len(problem.undug):
            break
        work -= spent
        work -= WORK_TO_BUILD * (1 + len(schedule) / 100)
    return schedule


def _bays_to_free(
    problem: Problem, earlier: Schedule, schedule: Schedule, moved: list[int], random: Random
) -> list[int]:
    """A moved bay drawn at random, the moved bays and others about its earlier time, and the last bays of all."""
    chosen = moved[int(random.random() * len(moved))]
    was = earlier[chosen][0] or schedule[chosen][0]
    displaced = sorted(moved, key=lambda bay: abs(earlier[bay][0] - was))[: 3 + int(random.random() * 8)]
    in_its_place = sorted(problem.undug, key=lambda bay: abs(schedule[bay][0] - was))[: 2 + int(random.random() * 5)]
    last = sorted(problem.undug, key=lambda bay: -schedule[bay][0])[: int(random.random() * 6)]
    return sorted({chosen, *displaced, *in_its_place, *last})


def _window(problem: Problem, earlier: Schedule, schedule: Schedule, free: list[int]) -> Window:
    """Minimises `change_cost`, with a day to spare in case a later finish moves far less."""
    first = problem.timeline.shift_at(max(problem.now, min(earlier[bay][0] for bay in free)))
    shifts = range(first, problem.days(schedule) + 1)
    window = Window(problem, schedule, free, shifts)
    costs: list[Time] = []
    for bay in free:
        costs.extend(_stages_moved(window, earlier, bay))
        costs.append(_extra_days_open(window, earlier, bay))
    window.minimise(sum(costs) + weight_of_a_day(problem) * sum(_days_used(window, shifts)))
    return window


def _stages_moved(window: Window, earlier: Schedule, bay: int) -> Iterator[Time]:
    """No stage is brought forward, and each that is put back costs 1 (docs/sequencing.md, Replanning)."""
    model = window.model
    for start, earlier_minute, present_minute in zip(
        window.starts[bay], earlier[bay], window.schedule[bay], strict=True
    ):
        model.add(start * window.step >= earlier_minute)
        moved = model.new_bool_var("")
        model.add(start * window.step == earlier_minute).only_enforce_if(~moved)
        model.add_hint(moved, present_minute != earlier_minute)
        yield moved


def _extra_days_open(window: Window, earlier: Schedule, bay: int) -> Time:
    """Each whole day that a bay stays open beyond its plan costs 1 (docs/sequencing.md, Replanning)."""
    starts = window.starts[bay]
    extra_minutes = (starts[window.problem.pack] - starts[0]) * window.step - usual_span(window.problem, earlier, bay)
    extra_days = window.model.new_int_var(0, 10**4, "")
    window.model.add(extra_minutes < (extra_days + 1) * DAY_MINUTES)
    return extra_days


def _days_used(window: Window, shifts: range) -> Iterator[Time]:
    """Each working day on the finish has a cost (docs/sequencing.md, Replanning).

    There is a flag for each shift after the last that the fixed bays need: whether the work runs into it or beyond.
    """
    fixed = [starts for bay, starts in enumerate(window.schedule) if bay not in window.free]
    needed = 0
    if fixed:
        needed = window.problem.days(fixed)
    for number, (opens, _) in zip(shifts, window.shifts, strict=True):
        if number >= needed:
            used = window.model.new_bool_var("")
            for starts in window.starts.values():
                window.model.add(starts[-1] * window.step < opens).only_enforce_if(~used)
            yield used
