from dataclasses import replace
from datetime import date

from sequencing.closures import closure_warnings
from sequencing.model import Entry, Wall
from sequencing.planner import plan
from tests.sequencing.jobs import at, job_of, poured


def test_an_ordinary_weekend_is_not_warned_of():
    over_a_weekend = [*poured("A-1", 5), Entry("A-1", "pack", at(8, 8), at(8, 9))]
    assert list(closure_warnings(job_of(), over_a_weekend, at(1, 0))) == []


def test_a_bay_left_open_over_easter_is_named_with_the_days():
    job = job_of([Wall("A", (0, 0), (1, 0))], max_undercut_percent=100)
    (warning,) = plan(replace(job, start=date(2027, 3, 25)), effort=0).warnings
    assert warning.startswith("A-1 will stand open through 4 days with no work, Fri 26/03/2027 to Mon 29/03/2027.")
