"""Refuses a job that cannot be planned or checked, saying what to change."""

from collections import Counter
from datetime import date, datetime
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from sequencing.bays import bay_ids
from sequencing.calendar import Calendar, Shift
from sequencing.model import Job, Rule, Rules, SequencingError, Stage, Waiver
from sequencing.wall_validation import validate_walls

MOST_BAYS = 2000
MOST_STAGES = 12
MOST_GANGS = 50
MOST_LIFTS = 5
LONGEST_WAIT_HOURS = 1000


def validate(job: Job) -> None:
    """Raise SequencingError for the first fault found."""
    _check_rules(job.rules)
    _within("`gangs`", job.gangs, 1, MOST_GANGS)
    _within("`lifts`", job.lifts, 1, MOST_LIFTS)
    _within("The year of `start`", job.start.year, 1980, 2090)
    _check_stages(job.stages)
    _check_chains(job, _longest_shift_minutes(job.calendar))
    validate_walls(job.walls)
    names = bay_ids(job)
    if len(names) > MOST_BAYS:
        raise SequencingError(
            f"The walls divide into {len(names)} bays; the limit is {MOST_BAYS}. Check `max_bay_m` and "
            "`max_undercut_percent`, or split the job."
        )
    for waiver in job.waivers:
        _check_waiver(waiver, {wall.id for wall in job.walls}, set(names))


def _within(name: str, value: float, least: float, most: float, hint: str = "") -> None:
    if not least <= value <= most:  # Written this way round so that NaN is refused.
        raise SequencingError(f"{name} is {value:g}, but must be from {least:g} to {most:g}. {hint}".strip())


def _check_rules(rules: Rules) -> None:
    metres = "Give it in metres, not millimetres."
    _within("`max_bay_m`", rules.max_bay_m, 0.2, 5, metres)
    _within("`min_bay_m`", rules.min_bay_m, 0, 5, metres)
    _within("`min_gap_m`", rules.min_gap_m, 0, 20, metres)
    _within("`max_undercut_percent`", rules.max_undercut_percent, 2, 100, "Write a quarter as 25, not 0.25.")
    _within("`adjacent_wait_hours`", rules.adjacent_wait_hours, 0, LONGEST_WAIT_HOURS)
    if not rules.pattern or not all(1 <= number <= 99 for number in rules.pattern):
        raise SequencingError("`pattern` must list numbers from 1 to 99 as written along a wall: [1, 3, 5, 2, 4].")


def _check_stages(stages: tuple[Stage, ...]) -> None:
    _within("The number of stages", len(stages), 2, MOST_STAGES, "List the dig first and the dry pack last.")
    for name, count in Counter(stage.name.strip().casefold() for stage in stages).items():
        if count > 1 or not name:
            raise SequencingError(f'The stage name "{name}" is blank or repeated. Give each stage its own name.')
    for stage in stages:
        _within(f'`wait_hours` of stage "{stage.name}"', stage.wait_hours, 0, LONGEST_WAIT_HOURS)
        _within(f'`hours` of stage "{stage.name}"', stage.hours, 0.01, 24, "A stage must fit in one shift.")
    if stages[0].wait_hours:
        raise SequencingError(
            f'Stage "{stages[0].name}" comes first, so it has no stage to wait for. `wait_hours` is the wait '
            "before a stage: move it to the next one."
        )


def _longest_shift_minutes(calendar: Calendar) -> int:
    try:
        ZoneInfo(calendar.timezone)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise SequencingError(f'"{calendar.timezone}" is not a time zone. Use one such as "Europe/London".') from None
    days = {"weekdays": calendar.weekdays, "saturday": calendar.saturday, "sunday": calendar.sunday}
    lengths = [_shift_minutes(day, shift) for day, shift in days.items() if shift]
    if not lengths:
        raise SequencingError('No day is worked. Give working hours, such as weekdays = "08:00-18:00".')
    return max(lengths)


def _shift_minutes(day: str, shift: Shift) -> int:
    if shift.start.second or shift.end.second:
        raise SequencingError(f'Give the `{day}` shift in whole minutes, such as "08:00-18:00".')
    if shift.end <= shift.start:
        raise SequencingError(
            f"The `{day}` shift, {shift.start:%H:%M}-{shift.end:%H:%M}, must end after it starts, on the same day. "
            'Use the 24-hour clock, such as "08:00-18:00".'
        )
    return (datetime.combine(date.min, shift.end) - datetime.combine(date.min, shift.start)).seconds // 60


def _check_chains(job: Job, longest_minutes: int) -> None:
    longest = f"the longest shift is {longest_minutes / 60:g} hours"
    for stage in job.stages:
        if stage.minutes > longest_minutes:
            raise SequencingError(
                f'Stage "{stage.name}" takes {stage.hours:g} hours, but {longest}. A stage must fit in one shift: '
                "shorten it, split it in two or lengthen the shift."
            )
    for first in range(len(job.stages)):
        if job.chain_minutes(first) > longest_minutes:
            names = " and ".join(f'"{job.stages[n].name}"' for n in job.chain_from(first))
            raise SequencingError(
                f"Stages {names} must share a shift (`same_day`) and take {job.chain_minutes(first) / 60:g} hours "
                f"with their waits, but {longest}. Shorten them, lengthen the shift or remove `same_day`."
            )


def _check_waiver(waiver: Waiver, walls: set[str], bays: set[str]) -> None:
    if waiver.rule == Rule.STOP_WORK:
        raise SequencingError("A stop-work cannot be waived. An engineer releases it, with a revised method.")
    if not (waiver.by.strip() and waiver.reason.strip()):
        raise SequencingError(f"The waiver of {waiver.rule} must say who gave it (`by`) and why (`reason`).")
    for kind, named, known in (("wall", waiver.walls, walls), ("bay", waiver.bays, bays)):
        if unknown := sorted(set(named) - known):
            raise SequencingError(
                f"The waiver of {waiver.rule} names {kind} {unknown[0]}, which is not in this job. Correct the id."
            )
