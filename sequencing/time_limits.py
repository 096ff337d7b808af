"""The longest waits, as the permit keeps them: `prompt` stages, `max_open_hours` and closures.

They refuse new digs only. A stage that is late is still allowed, since doing it is what makes the bay safe.
"""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cached_property

from sequencing.calendar import WEEKEND_DAYS
from sequencing.model import Rule
from sequencing.outlook import Outlook, StartedBay
from sequencing.reasons import Reason

DAY = timedelta(days=1)
MINUTE = timedelta(minutes=1)
DAYS_TO_TRY = 30
"""On how many working days a dig is tried, in the search for one that could be dry-packed in time."""
MOST_ARRANGEMENTS = 5000

_Owed = tuple[int, datetime]
"""A stage that must be done in this shift: its index, and when it may start."""


class TimeLimits:
    def __init__(self, outlook: Outlook) -> None:
        self._outlook = outlook
        self._job = outlook.job
        self._calendar = outlook.job.calendar
        self._today = self._calendar.day_of(outlook.now)
        self._first_digs: dict[datetime, datetime | None] = {}

    @cached_property
    def overdue(self) -> list[Reason]:
        """No more ground is opened while a `prompt` stage is late, or a bay has been open too long."""
        reasons: list[Reason] = []
        for started in self._outlook.in_hand:
            reasons += self._late_stage(started)
        for started in self._outlook.started.values():
            reasons += self._open_too_long(started)
        return reasons

    def cautions(self, started: StartedBay) -> tuple[str, ...]:
        """For a bay that is waiting for its next stage: whether that is late, or due in today's shift."""
        due = self._due(started)
        if due is None or self._calendar.day_of(due) > self._today:
            return ()
        name = self._job.stages[started.stage + 1].name
        if due < self._outlook.now:
            return (f'"{name}" is late: it was due by {self._calendar.show(due)}. Do it first.',)
        return (f'"{name}" is due in today\'s shift.',)

    def _due(self, started: StartedBay) -> datetime | None:
        """If the bay's next stage is `prompt`, the end of the first shift that its wait allows."""
        index = started.stage + 1
        if not self._job.is_prompt(index):
            return None
        start = self._outlook.next_fit(self._ready(started), index)
        shift = self._calendar.shift_on(self._calendar.day_of(start))
        assert shift
        return shift[1]

    def _ready(self, started: StartedBay) -> datetime:
        return started.stage_ends + timedelta(minutes=self._job.stages[started.stage + 1].wait_minutes)

    def _late_stage(self, started: StartedBay) -> Iterator[Reason]:
        due, now = self._due(started), self._outlook.now
        if due is None or due >= now:
            return
        name, index = started.bay.id, started.stage + 1
        message = (
            f'"{self._job.stages[index].name}" of {name} was due by {self._calendar.show(due)}. Start that first, or '
            "log it if it was done."
        )
        waiver = self._job.waiver_for(Rule.STAGE_LATE, started.bay)
        yield Reason(
            Rule.STAGE_LATE, message, (name,), self._outlook.next_fit(now, index), waiver, until_is_estimate=True
        )

    def _open_too_long(self, started: StartedBay) -> Iterator[Reason]:
        if not started.open:
            return
        now, name = self._outlook.now, started.bay.id
        if self._over_the_hours(started.opened, now):
            fact = f"has been open for over {self._job.rules.max_open_hours:g} hours"
        elif self._closure_within(started.opened, now):
            fact = "has stood open through a closure"
        else:
            return
        message = (
            f"{name}, dug on {self._calendar.show(started.opened)}, {fact}. Dry-pack it first, or log that if it was "
            "done."
        )
        waiver = self._job.waiver_for(Rule.OPEN_TOO_LONG, started.bay)
        yield Reason(Rule.OPEN_TOO_LONG, message, (name,), started.packed, waiver, until_is_estimate=True)

    def _over_the_hours(self, opened: datetime, until: datetime) -> bool:
        most_hours = self._job.rules.max_open_hours
        return most_hours is not None and until - opened > timedelta(hours=most_hours)

    def _closure_within(self, opened: datetime, until: datetime) -> date | None:
        """The first day of a closure that lies between these times, if the rules forbid that."""
        if self._job.rules.open_over_closures:
            return None
        last_worked = day = self._calendar.day_of(opened)
        while day + DAY < self._calendar.day_of(until):
            day += DAY
            if self._calendar.shift_on(day):
                last_worked = day
            elif (day - last_worked).days > WEEKEND_DAYS:
                return last_worked + DAY
        return None

    @cached_property
    def could_not_close(self) -> list[Reason]:
        """No bay is dug that would be open too long even if every stage were done as soon as it may be."""
        now = self._outlook.now
        if not self._job.rules.limit_time_open or self._outlook.next_fit(now, 0) > now:
            return []  # If the hours refuse a dig now, they say so themselves.
        return self._not_in_time(now, "now")

    def no_digs_today(self) -> list[Reason]:
        """The reason why, on a day that has time for a dig, none begun at any hour could be dry-packed in time."""
        shift = self._calendar.shift_on(self._today)
        if shift is None or not self._job.rules.limit_time_open:
            return []
        start = self._outlook.start_on(self._today, self._job.chain_from(0), shift[0])
        if start is None:
            return []
        in_time = self.first_dig_in_time(start)
        waived = any(
            waiver.rule is Rule.OPEN_TOO_LONG and not (waiver.walls or waiver.bays) for waiver in self._job.waivers
        )
        if waived or (in_time and in_time < shift[1]):
            return []
        return self._not_in_time(start, "today")

    def _not_in_time(self, dug: datetime, when: str) -> list[Reason]:
        packed = self._soonest_packed(dug)
        closure = self._closure_within(dug, packed)
        if closure:
            fact = f"it would stand open through the closure that begins on {closure:%a %d/%m/%Y}"
        elif self._over_the_hours(dug, packed):
            fact = f"it would be open for over {self._job.rules.max_open_hours:g} hours"
        else:
            return []
        message = f"A bay dug {when} could not be dry-packed until {self._calendar.show(packed)}, so {fact}."
        return [Reason(Rule.OPEN_TOO_LONG, message, until=self.first_dig_in_time(dug))]

    def _soonest_packed(self, dug: datetime) -> datetime:
        return self._outlook.soonest_packed(0, dug + timedelta(minutes=self._job.stages[0].minutes), dug)

    def first_dig_in_time(self, earliest: datetime) -> datetime | None:
        """The first time from `earliest` at which a bay could be dug and packed in time. None if none is near."""
        if not self._job.rules.limit_time_open:
            return earliest
        if earliest not in self._first_digs:
            self._first_digs[earliest] = self._search_from(earliest)
        return self._first_digs[earliest]

    def _search_from(self, dug: datetime) -> datetime | None:
        days_tried: set[date] = set()
        while len(days_tried) <= DAYS_TO_TRY:
            days_tried.add(self._calendar.day_of(dug))
            packed = self._soonest_packed(dug)
            if self._closure_within(dug, packed):
                shift = self._calendar.shift_on(self._calendar.day_of(dug))
                dug = max(dug + MINUTE, shift[1] if shift else dug)
            elif self._over_the_hours(dug, packed):
                whole_minutes = timedelta(hours=self._job.rules.max_open_hours or 0) // MINUTE
                dug = max(dug + MINUTE, packed - whole_minutes * MINUTE)
            else:
                return dug
            dug = self._outlook.next_fit(dug, 0)
        return None

    @cached_property
    def crowded_out(self) -> list[Reason]:
        """No dig takes a gang that is needed for a `prompt` stage due in this shift."""
        outlook, job = self._outlook, self._job
        due_today = []
        for started in outlook.one_to_a_pin(outlook.in_hand):
            due = self._due(started)
            is_due = due is not None and self._calendar.day_of(due) == self._today
            if is_due and not job.waiver_for(Rule.STAGE_LATE, started.bay) and self._still_fits(started):
                due_today.append(started)
        if not due_today:
            return []

        exposed = [started for started in outlook.one_to_a_pin(outlook.exposed) if self._still_fits(started)]
        owed = [(started.stage + 1, max(outlook.now, self._ready(started))) for started in (*due_today, *exposed)]
        dig_ends = outlook.now + timedelta(minutes=job.stages[0].minutes)
        owed += self._follower(0, dig_ends)
        gangs_free_at = [dig_ends, *(started.stage_ends for started in outlook.at_work)]
        gangs_free_at += [outlook.now] * (job.gangs - len(gangs_free_at))
        if self._all_fit(gangs_free_at, owed, set()):
            return []
        names = tuple(started.bay.id for started in due_today)
        message = f"The gangs could not dig this and also do what is due in this shift on {', '.join(names)}."
        return [Reason(Rule.STAGE_LATE, message, names, self._due(due_today[0]), until_is_estimate=True)]

    def _still_fits(self, started: StartedBay) -> bool:
        ready = max(self._outlook.now, self._ready(started))
        return self._outlook.start_on(self._today, self._job.chain_from(started.stage + 1), ready) is not None

    def _follower(self, index: int, end: datetime) -> list[_Owed]:
        """The `same_day` stage that follows one which ends then, if there is one."""
        if len(self._job.chain_from(index)) == 1:
            return []
        return [(index + 1, end + timedelta(minutes=self._job.stages[index + 1].wait_minutes))]

    def _all_fit(self, gangs_free_at: list[datetime], owed: list[_Owed], tried: set[object]) -> bool:
        """Whether some order of the owed stages, each given to the gang that is free first, ends within the shift."""
        if not owed:
            return True
        first_free, *others = sorted(gangs_free_at)
        owed = sorted((index, max(ready, first_free)) for index, ready in owed)
        arrangement = (first_free, *others, *owed)
        if arrangement in tried or len(tried) > MOST_ARRANGEMENTS:
            return False
        tried.add(arrangement)
        starts = {}
        for index, ready in dict.fromkeys(owed):
            start = self._outlook.start_on(self._today, self._job.chain_from(index), ready)
            if start is None:
                return False
            starts[index, ready] = start
        for task in sorted(starts, key=lambda task: (starts[task], -self._job.stages[task[0]].minutes)):
            index, _ = task
            end = starts[task] + timedelta(minutes=self._job.stages[index].minutes)
            rest = [*owed, *self._follower(index, end)]
            rest.remove(task)
            if self._all_fit([end, *others], rest, tried):
                return True
        return False
