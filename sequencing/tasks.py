"""The whole job as linked tasks: each one's earliest dates and its float, by the critical path method."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from graphlib import CycleError, TopologicalSorter

from sequencing.calendar import Period
from sequencing.model import SequencingError
from sequencing.working_days import TICKS_A_DAY, WorkingDays, ticks

UNDERPINNING = "underpinning"
"""The id of the task that stands for the bay plan."""


@dataclass(frozen=True)
class Link:
    """Both waits run from the other task's finish, or its start, and the longer counts.

    `lag_days` are working days, and may be negative. `cure_days` are calendar days.
    """

    task: str
    from_start: bool = False
    lag_days: float = 0
    cure_days: float = 0


@dataclass(frozen=True)
class Task:
    """Only the underpinning may have no `days`. `hold` is the id of the hold point whose work it is."""

    id: str
    name: str
    days: float | None
    after: tuple[Link, ...] = ()
    hold: str | None = None


@dataclass(frozen=True)
class Placed:
    """A task at its earliest. Positions are in ticks, and `allowed_from` is the first that its links allow."""

    task: Task
    allowed_from: int
    start: int
    end: int
    start_at: datetime
    end_at: datetime


@dataclass(frozen=True)
class Programme:
    """`placed` is by id, in the order in which the tasks were given."""

    scale: WorkingDays
    placed: dict[str, Placed]
    float_ticks: dict[str, int]


class TaskLoop(SequencingError):
    def __init__(self, loop: Sequence[str]) -> None:
        super().__init__(f"these tasks wait for one another: {', then '.join(loop)}. Take out one of the links.")
        self.loop = loop


def in_order_of_links(tasks: Sequence[Task]) -> list[Task]:
    """Each task after all that it waits for."""
    by_id = {task.id: task for task in tasks}
    sorter = TopologicalSorter({task.id: [link.task for link in task.after] for task in tasks})
    try:
        return [by_id[task_id] for task_id in sorter.static_order()]
    except CycleError as error:
        raise TaskLoop(error.args[1]) from None


def schedule(tasks: Sequence[Task], scale: WorkingDays, bay_plan: Period | None = None) -> Programme:
    """`bay_plan` runs from the first dig to the last pin. An underpinning task with no `days` takes its dates."""
    ordered = in_order_of_links(tasks)
    placed = _earliest(ordered, scale, bay_plan)
    latest = _latest_starts(ordered, placed, scale)
    return Programme(
        scale,
        {task.id: placed[task.id] for task in tasks},
        {task.id: max(latest[task.id] - placed[task.id].start, 0) for task in tasks},
    )


def first_day_of_underpinning(tasks: Sequence[Task], scale: WorkingDays) -> date:
    """The first whole day that the underpinning's links allow, from which the bays are planned."""
    underpinning = _earliest(in_order_of_links(tasks), scale, None).get(UNDERPINNING)
    if not underpinning or not underpinning.start:
        return scale.first_day
    whole_days = math.ceil(underpinning.start / TICKS_A_DAY)
    return scale.calendar.day_of(scale.start_at(whole_days * TICKS_A_DAY))


def whole_days_of(period: Period, scale: WorkingDays) -> tuple[int, int]:
    """The positions of the morning of a period's first day, and of the evening of its last."""
    first, last = (scale.calendar.day_of(moment) for moment in period)
    return scale.days_before(first) * TICKS_A_DAY, scale.days_before(last + timedelta(days=1)) * TICKS_A_DAY


def _earliest(ordered: Sequence[Task], scale: WorkingDays, bay_plan: Period | None) -> dict[str, Placed]:
    placed: dict[str, Placed] = {}
    for task in ordered:
        allowed_from = max([0, *(_allows(link, placed[link.task], scale) for link in task.after)])
        if task.days is None and bay_plan:
            placed[task.id] = _on_the_bay_plan(task, allowed_from, bay_plan, scale)
        else:
            placed[task.id] = _placed(task, allowed_from, allowed_from + ticks(task.days or 0), scale)
    return placed


def _placed(task: Task, start: int, end: int, scale: WorkingDays) -> Placed:
    """A task of no length is a milestone, which falls at the end of the work before it."""
    start_at = scale.start_at(start) if end > start else scale.end_at(end)
    return Placed(task, start, start, end, start_at, scale.end_at(end))


def _on_the_bay_plan(task: Task, allowed_from: int, bay_plan: Period, scale: WorkingDays) -> Placed:
    """Bays begin in a morning, so a part of a day that is lost before them counts as the underpinning's own."""
    start, end = whole_days_of(bay_plan, scale)
    if 0 < start - allowed_from < TICKS_A_DAY:
        start = allowed_from
    return Placed(task, allowed_from, start, end, *bay_plan)


def _allows(link: Link, other: Placed, scale: WorkingDays) -> int:
    """The first position at which a link lets its task start."""
    position, moment = other.end, other.end_at
    if link.from_start:
        position, moment = other.start, other.start_at
    position += ticks(link.lag_days)
    if link.cure_days:
        position = max(position, scale.first_from(scale.days_after(moment, link.cure_days)))
    return position


def _latest_starts(ordered: Sequence[Task], placed: dict[str, Placed], scale: WorkingDays) -> dict[str, int]:
    finish = max(each.end for each in placed.values())
    latest = {task_id: each.start + finish - each.end for task_id, each in placed.items()}
    for task in reversed(ordered):
        for link in task.after:
            latest[link.task] = _latest_for(link, placed[link.task], latest[link.task], latest[task.id], scale)
    return latest


def _latest_for(link: Link, other: Placed, no_later_than: int, needed_by: int, scale: WorkingDays) -> int:
    """The latest start of `other` that still lets the link's task start by `needed_by`.

    A cure spans fewer working days over a weekend, so this is searched for, and not subtracted.
    """

    def allows(start: int) -> int:
        return _allows(link, _placed(other.task, start, start + other.end - other.start, scale), scale)

    if allows(no_later_than) <= needed_by:
        return no_later_than
    later_starts = range(other.start + 1, no_later_than + 1)
    return other.start + bisect_right(later_starts, needed_by, key=allows)
