"""Each reason why a stage of a bay may not start now."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from sequencing.bays import undercut_limits_m
from sequencing.geometry import Neighbourhood, run_lengths_m, runs
from sequencing.model import Bay, Rule, Waiver
from sequencing.outlook import Outlook, Started


@dataclass(frozen=True)
class Reason:
    """`until` is when it lapses, or None if nobody can say; an estimate if it rests on work still to be done."""

    rule: Rule
    message: str
    bays: tuple[str, ...] = ()
    until: datetime | None = None
    waiver: Waiver | None = None
    until_is_estimate: bool = False


class DigReasons:
    """Reasons that come from the other bays."""

    def __init__(self, outlook: Outlook) -> None:
        self._outlook, self._job = outlook, outlook.job
        self._show = outlook.job.calendar.show
        self._unsettled = {name: s for name, s in outlook.started.items() if s.open or s.cured > outlook.now}
        self._near = Neighbourhood(self._job, [started.bay for started in self._unsettled.values()])
        self._runs, self._lengths_m = runs(self._job.walls), run_lengths_m(self._job.walls)
        self._limits_m = undercut_limits_m(self._job)

    def against(self, bay: Bay) -> list[Reason]:
        if bay.id in self._outlook.started:
            return [Reason(Rule.ALREADY_DUG, f"{bay.id} has already been dug.", (bay.id,))]
        return [*self._neighbours(bay), *self._undercut(bay), *self._lift_order(bay), *self._left_exposed]

    @cached_property
    def _left_exposed(self) -> list[Reason]:
        """No more ground is opened while a formation from an earlier day still waits for its concrete."""
        outlook, day_of = self._outlook, self._job.calendar.day_of
        return [self._exposed(other) for other in outlook.exposed if day_of(other.began) < day_of(outlook.now)]

    def _exposed(self, other: Started) -> Reason:
        name, owed = other.bay.id, self._job.stages[other.reached + 1]
        message = f'{name} was left overnight with no "{owed.name}" logged. Start that first, or log it if it was done.'
        until = self._outlook.next_fit(max(other.free, self._outlook.now), owed.minutes)
        return Reason(Rule.OVERNIGHT, message, (name,), until, self._job.waiver_for(Rule.OVERNIGHT, other.bay), True)

    def _undercuts(self, other: Started) -> bool:
        return other.open or other.closed > self._outlook.now

    def _neighbours(self, bay: Bay) -> Iterator[Reason]:
        rules = self._job.rules
        for neighbour in self._near.of(bay):
            other = self._unsettled[neighbour.bay.id]
            name = other.bay.id
            if neighbour.touches:
                state = "is open" if other.open else f"was dry-packed on {self._show(other.packed)}"
                wait = f"{rules.adjacent_wait_hours:g} hours"
                message = f"{name}, which touches {bay.id}, {state}. Digging must wait {wait} after its dry pack."
                yield Reason(Rule.ADJACENT_WAIT, message, (name,), other.cured, until_is_estimate=other.open)
                if not (rules.min_gap_m and self._job.waiver_for(Rule.ADJACENT_WAIT, bay)):
                    continue
            if self._undercuts(other):
                message = (
                    f"{name} is open {neighbour.gap_m:.2f} m from {bay.id}. "
                    f"Open bays must be {rules.min_gap_m:g} m apart."
                )
                yield Reason(Rule.GAP, message, (name,), other.closed, until_is_estimate=other.open)

    def _undercut(self, bay: Bay) -> Iterator[Reason]:
        walls, limit_m = [wall.id for wall in self._runs[bay.wall]], self._limits_m[bay.wall]
        others = [s for s in self._unsettled.values() if s.bay.wall in walls and self._undercuts(s)]
        open_m = bay.width_m + sum(other.bay.width_m for other in others)
        if open_m <= limit_m + 1e-7:
            return
        percent = round(100 * open_m / self._lengths_m[bay.wall], 2)
        message = (
            f"Digging {bay.id} would leave wall {' with '.join(walls)} {percent:g}% undercut. "
            f"The limit is {self._job.rules.max_undercut_percent:g}%."
        )
        until, estimate = None, False
        for other in sorted(others, key=lambda other: other.closed):
            open_m -= other.bay.width_m
            estimate |= other.open
            if open_m <= limit_m + 1e-7:
                until = other.closed
                break
        yield Reason(Rule.UNDERCUT, message, tuple(other.bay.id for other in others), until, None, estimate)

    def _lift_order(self, bay: Bay) -> Iterator[Reason]:
        left = [other.id for other in self._unpacked if other.lift < bay.lift] if bay.lift > 1 else []
        if left:
            started = [self._outlook.started[name] for name in left if name in self._outlook.started]
            until = max(other.packed for other in started) if len(started) == len(left) else None
            message = f"The lift above must be finished first. Bays left: {len(left)}, starting with {left[0]}."
            yield Reason(Rule.LIFT_ORDER, message, tuple(left), until, until_is_estimate=True)

    @cached_property
    def _unpacked(self) -> list[Bay]:
        started, now = self._outlook.started, self._outlook.now
        packed = {name for name, other in started.items() if not other.open and other.packed <= now}
        return [bay for bay in self._outlook.bays.values() if bay.id not in packed]


def stage_wait(outlook: Outlook, started: Started) -> Iterator[Reason]:
    before, stage = outlook.job.stages[started.reached : started.reached + 2]
    until = started.free + timedelta(hours=stage.wait_hours)
    if until > outlook.now:
        ended = outlook.job.calendar.show(started.free)
        message = f'"{stage.name}" must wait {stage.wait_hours:g} hours after "{before.name}", which ended on {ended}.'
        yield Reason(Rule.STAGE_WAIT, message, (started.bay.id,), until)


def shift_reasons(outlook: Outlook, index: int) -> Iterator[Reason]:
    """Reasons that come from the clock and the gangs, and so are the same for every bay at this stage."""
    job, now = outlook.job, outlook.now
    stage, needed = job.stages[index], job.chain_minutes(index)
    shift = job.calendar.shift_on(job.calendar.day_of(now))
    busy = [started for started in outlook.started.values() if started.under_way]
    if len(busy) >= job.gangs:
        names = tuple(started.bay.id for started in busy)
        until = sorted(started.free for started in busy)[len(busy) - job.gangs]
        yield Reason(Rule.GANGS, f"Every gang is busy, on {', '.join(names)}.", names, until, until_is_estimate=True)
    if not shift or not shift[0] <= now < shift[1]:
        yield Reason(Rule.WORKING_HOURS, "It is outside working hours.", until=outlook.next_fit(now, needed))
    elif index and stage.same_day:
        return  # A formation that is already exposed is safer poured late than left overnight.
    elif now + timedelta(minutes=needed) > shift[1]:
        yield from _too_late(outlook, index, (shift[1] - now) / timedelta(minutes=1))
    elif len(busy) < job.gangs and _left_over(outlook, shift[1], index) > _left_over(outlook, shift[1], None):
        names = tuple(started.bay.id for started in outlook.exposed)
        message = f"The gangs could not finish this as well as {', '.join(names) or 'their work'} in this shift."
        yield Reason(Rule.OVERNIGHT, message, names, shift[1], until_is_estimate=True)


def _too_late(outlook: Outlook, index: int, left_minutes: float) -> Iterator[Reason]:
    job = outlook.job
    chain, needed = job.chain_from(index), job.chain_minutes(index)
    left = f"but the shift ends in {int(left_minutes) // 60} h {int(left_minutes) % 60:02} min"
    until = outlook.next_fit(outlook.now, needed)
    if len(chain) > 1:
        names = " and ".join(f'"{job.stages[n].name}"' for n in chain)
        yield Reason(Rule.OVERNIGHT, f"{names} need {needed / 60:.3g} hours in one shift, {left}.", until=until)
    if (stage := job.stages[index]).minutes > left_minutes:
        yield Reason(Rule.WORKING_HOURS, f'"{stage.name}" takes {stage.hours:g} hours, {left}.', until=until)


def _left_over(outlook: Outlook, shift_end: datetime, starting: int | None) -> int:
    """How many `same_day` stages would miss this shift if one gang started stage `starting` now."""
    job, now = outlook.job, outlook.now
    free = [started.free for started in outlook.started.values() if started.under_way]
    due = [(started.free, started.reached + 1) for started in outlook.exposed]
    if starting is not None:
        free.append(now + timedelta(minutes=job.stages[starting].minutes))
        due += [(free[-1], starting + 1)] if len(job.chain_from(starting)) > 1 else []
    free = sorted(free + [now] * (job.gangs - len(free)))[-job.gangs :]
    heapq.heapify(due)
    missed = 0
    while due:
        after, index = heapq.heappop(due)
        stage = job.stages[index]
        end = max(free[0], after + timedelta(minutes=stage.wait_minutes)) + timedelta(minutes=stage.minutes)
        heapq.heapreplace(free, end)
        missed += end > shift_end
        if len(job.chain_from(index)) > 1:
            heapq.heappush(due, (end, index + 1))
    return missed
