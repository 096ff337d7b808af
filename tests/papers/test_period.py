from datetime import UTC, datetime

import pytest

from sites.errors import BadInput
from sites.papers.period import Span, chosen_period
from tests.job import at


def test_a_last_day_is_included_whole_unless_a_time_is_given(job):
    job.now = at("20 08:00")
    assert job.read(chosen_period, Span.WEEK, "3/2/2027", "5/2/2027").end == at("05 23:59").replace(second=59)
    assert job.read(chosen_period, Span.WEEK, "3/2/2027", "5/2/2027 00:00").end == at("05 00:00")


def test_a_period_never_runs_past_now(job):
    assert job.read(chosen_period, Span.WEEK, "", "28/02/2027").end == job.now


def test_a_week_is_seven_site_days_across_a_clock_change(job):
    job.now = datetime(2027, 4, 5, tzinfo=UTC)
    week = job.read(chosen_period, Span.WEEK, "", "28/03/2027")
    assert (week.start, week.end) == (datetime(2027, 3, 22, tzinfo=UTC), datetime(2027, 3, 28, 22, 59, 59, tzinfo=UTC))


def test_a_visit_takes_in_readings_minutes_apart_and_starts_after_the_visit_before(job_on_each):
    for when in ("01 08:00", "01 17:00", "01 17:40", "01 18:20"):
        job_on_each.survey(when, P1=0)
    visit = job_on_each.read(chosen_period, Span.VISIT)
    assert (visit.name, visit.start) == ("Visit of Mon 01/02/2027 17:00", at("01 08:00").replace(second=1))


@pytest.mark.parametrize(
    ("first", "last", "said"),
    [("31/01/2027", "02/01/2027", "ends before it starts"), ("02/03/2027", "", "has not begun"), ("soon", "", "soon")],
)
def test_an_impossible_period_is_refused(job, first, last, said):
    with pytest.raises(BadInput, match=said):
        job.read(chosen_period, Span.WEEK, first, last)
