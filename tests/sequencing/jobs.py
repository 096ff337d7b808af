"""Small synthetic jobs and logs. Day 1 is Monday 01/02/2027, when site time is UTC."""

from datetime import UTC, date, datetime, time, timedelta

from sequencing.calendar import Calendar, Shift
from sequencing.model import Entry, Job, Rules, Stage, Wall

DAY_SHIFT = Shift(time(8), time(18))
WEEKDAYS = Calendar("Europe/London", DAY_SHIFT, None, None, frozenset())
STAGES = (Stage("dig", 6), Stage("pour", 2, same_day=True), Stage("pack", 1, wait_hours=24))
TWO_POURS = (*STAGES[:2], Stage("stem", 3, wait_hours=12), Stage("pack", 1, wait_hours=18))
STRAIGHT = (Wall("A", (0, 0), (12, 0)),)


def job_of(
    walls=STRAIGHT, stages=STAGES, calendar=WEEKDAYS, gangs=4, start=date(2027, 2, 1), lifts=1, waivers=(), **rules
):
    return Job(tuple(walls), Rules(**rules), tuple(stages), calendar, gangs, start, lifts, tuple(waivers))


def walls_through(*points):
    return tuple(Wall(name, a, b) for name, a, b in zip("ABCDEFGH", points, points[1:], strict=False))


def box(length, width):
    return walls_through((0, 0), (length, 0), (length, width), (0, width), (0, 0))


def at(day, hour):
    return datetime(2027, 2, 1, tzinfo=UTC) + timedelta(days=day - 1, hours=hour)


def poured(bay, day):
    return [Entry(bay, "dig", at(day, 8), at(day, 14)), Entry(bay, "pour", at(day, 14), at(day, 16))]


def pinned(bay, day):
    """Dug and poured on `day`, and packed by 17:00 the day after."""
    return [*poured(bay, day), Entry(bay, "pack", at(day + 1, 16), at(day + 1, 17))]


def digging(bay, day, hour=8):
    return [Entry(bay, "dig", at(day, hour), None)]
