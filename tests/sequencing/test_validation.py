import math
from dataclasses import replace
from datetime import time

import pytest

from sequencing.calendar import Shift
from sequencing.layout import divide, validate
from sequencing.model import Rule, SequencingError, Stage, Waiver, Wall
from tests.sequencing.jobs import STAGES, STRAIGHT, WEEKDAYS, job_of, walls_through

A = STRAIGHT[0]


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"walls": []}, "no walls"),
        ({"walls": [Wall("A", (1, 1), (1, 1))]}, "Wall A has no length"),
        ({"walls": [Wall("A", (0, 0), (5400, 0))]}, "millimetres.*5.4 m"),
        ({"walls": [Wall("A", (0, 0), (math.nan, 0))]}, "not a place"),
        ({"walls": [A, Wall("A", (0, 5), (4, 5))]}, "2 walls have the id A"),
        ({"walls": [A, Wall("B", (12.05, 0), (12.05, 5))]}, "nearly meet.*50 mm"),
        ({"walls": [A, Wall("B", (6, 0.1), (6, 5))]}, r"100 mm.*\[6.000, 0.000\]"),
        ({"walls": [A, Wall("B", (6, -0.02), (6, 5))]}, "nearly meet"),
        ({"walls": walls_through((0, 0), (5, 0), (5, 4), (0.03, 0.04))}, "nearly meet"),
        ({"walls": [A, Wall("B", (15, 0), (10, 0))]}, "overlap for 2.000 m"),
        ({"walls": [A, Wall("B", (12, 0), (0, 0))]}, "overlap for 12.000 m"),
        ({"walls": [A, Wall("B", (528000, 0), (528005, 0))]}, "same grid"),
        ({"walls": [replace(A, bay_widths_m=(1,) * 11)]}, "add up to 11.000 m"),
        ({"walls": [replace(A, bay_widths_m=(1000,) * 12)]}, "not millimetres"),
        ({"walls": [replace(A, bay_widths_m=(13, -1))]}, "at least 0.05 m"),
        ({"walls": [A, Wall("B", (0, 3), (4, 3), joined_to="A")]}, "not a wall that it touches"),
        ({"walls": [Wall(f"W{n}", (0, n), (250, n)) for n in range(9)]}, "2250 bays; the limit is 2000"),
        ({"max_bay_m": 900}, "not millimetres"),
        ({"max_undercut_percent": 0.25}, "25, not 0.25"),
        ({"adjacent_wait_hours": math.nan}, "adjacent_wait_hours"),
        ({"pattern": ()}, "pattern"),
        ({"gangs": 0}, "gangs"),
        ({"stages": [Stage("dig", 11), STAGES[2]]}, '"dig" takes 11 hours.*longest shift is 10'),
        ({"stages": [STAGES[0], Stage("pour", 2, 2.5, True)]}, "share a shift.*10.5 hours"),
        ({"stages": [STAGES[0], STAGES[0]]}, "repeated"),
        ({"stages": [Stage("dig", 6, 24), STAGES[2]]}, "move it to the next"),
        ({"calendar": replace(WEEKDAYS, weekdays=None)}, "No day is worked"),
        ({"calendar": replace(WEEKDAYS, saturday=Shift(time(8), time(1)))}, "saturday.*24-hour"),
        ({"calendar": replace(WEEKDAYS, timezone="London")}, "not a time zone"),
        ({"waivers": [Waiver(Rule.STOP_WORK, "Engineer", "Pressed")]}, "cannot be waived"),
        ({"waivers": [Waiver(Rule.GAP, "Engineer", " ")]}, "why"),
        ({"waivers": [Waiver(Rule.GAP, "Engineer", "Propped", bays=("A-13",))]}, "bay A-13"),
    ],
)
def test_a_job_that_cannot_be_meant_is_refused_with_the_cause(changes, says):
    with pytest.raises(SequencingError, match=says):
        validate(job_of(**changes))


@pytest.mark.parametrize(
    "points", [[(0, 0), (5, 0), (5, 0.25), (9, 0.25)], [(0, 0), (5, 0), (5, 0.2)], [(0, 0), (5, 0), (9, 0)]]
)
def test_small_steps_stubs_and_walls_in_line_are_accepted(points):
    walls = walls_through(*points)
    assert {bay.wall for bay in divide(job_of(walls))} == {wall.id for wall in walls}
