"""Hypothesis strategies for jobs of any geometry, rules and calendar."""

import math
from dataclasses import replace
from datetime import date, time, timedelta

from hypothesis import assume
from hypothesis import strategies as st

from sequencing.calendar import Calendar, Shift
from sequencing.layout import divide
from sequencing.model import Job, Rules, SequencingError, Stage, Wall
from tests.sequencing.jobs import box, walls_through

one_of = st.sampled_from


@st.composite
def walls(draw):
    a, b = draw(one_of([2, 3, 4, 5.5, 7.3])), draw(one_of([1.2, 2, 4, 4.7]))
    skew = draw(one_of([0, 0.8, -2]))
    base = Wall("A", (0, 0), (a, 0))
    shapes = [
        (base,),
        (replace(base, bay_widths_m=(0.3, 0.2, *[(a - 0.5) / 12] * 12)),),
        walls_through((0, 0), (a, 0), (a + skew, b)),
        (base, Wall("B", (a, 0), (a + skew, b), joined_to="A")),
        (base, Wall("T", (a / 2, 0), (a / 2 + skew, b))),
        (base, Wall("X", (a / 2 - skew, -b), (a / 2 + skew, b))),
        walls_through((0, 0), (a, 0), (skew, b), (0, 0)),
        box(a, b),
        (*box(a, b), Wall("S", (a / 3, 0), (a / 2, b))),
    ]
    turn = math.radians(draw(one_of([0, 90, 17, 233])))
    origin = complex(*draw(one_of([(0, 0), (528_000.5, 185_000.25)])))

    def placed(point):
        moved = origin + complex(*point) * complex(math.cos(turn), math.sin(turn))
        return round(moved.real, 3), round(moved.imag, 3)

    drawn = [(wall, [wall.start, wall.end][:: draw(one_of([1, -1]))]) for wall in draw(one_of(shapes))]
    return tuple(replace(wall, start=placed(ends[0]), end=placed(ends[1])) for wall, ends in drawn)


@st.composite
def calendars(draw, start):
    long = [Shift(time(8), time(18)), Shift(time(7, 30), time(16, 45)), Shift(time(0, 30), time(23))]
    weekend = one_of([None, Shift(time(8), time(13)), *long])
    closed = frozenset(start + timedelta(days=n) for n in draw(st.sets(st.integers(0, 20), max_size=4)))
    zone = draw(one_of(["Europe/London", "Australia/Lord_Howe", "America/St_Johns"]))
    return Calendar(zone, draw(one_of(long)), draw(weekend), draw(weekend), closed, draw(st.booleans()))


@st.composite
def stages(draw):
    found = [Stage("dig", draw(one_of([6, 4.5, 1.33])))]
    for name in ["base", "stem", "pack"][draw(st.integers(0, 2)) :]:
        same_day = draw(st.booleans())
        wait = draw(one_of([0, 0.25] if same_day else [0, 1, 12, 18.5, 24, 72]))
        found.append(Stage(name, draw(one_of([0.5, 1, 2] if same_day else [1, 0.75, 3])), wait, same_day))
    return tuple(found)


rules = st.builds(
    Rules,
    max_bay_m=one_of([1.0, 0.9, 1.2]),
    max_undercut_percent=one_of([25, 20, 33.3, 50, 100]),
    adjacent_wait_hours=one_of([48, 0, 7.5, 72]),
    min_gap_m=one_of([0, 1, 2, 2.4]),
    pattern=one_of([(1, 3, 5, 2, 4), (1, 2, 3), (1, 3, 5, 2, 4, 6), (2, 1, 2, 3), (1,)]),
    open_until_cured=st.booleans(),
)


@st.composite
def jobs(draw):
    start = draw(one_of([date(2027, 2, 1), date(2027, 3, 24), date(2027, 10, 23), date(2027, 12, 20)]))
    gangs, lifts = draw(st.integers(1, 4)), draw(one_of([1, 1, 1, 2]))
    job = Job(draw(walls()), draw(rules), draw(stages()), draw(calendars(start)), gangs, start, lifts)
    try:
        bays = divide(job)
    except SequencingError:
        assume(False)
    given = [wall for wall in job.walls if wall.bay_widths_m]
    assume(not given or max(bay.width_m for bay in bays) <= given[0].length_m * job.rules.max_undercut_percent / 100)
    return job
