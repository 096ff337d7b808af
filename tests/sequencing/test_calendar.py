from dataclasses import replace
from datetime import UTC, date, datetime

from tests.sequencing.jobs import WEEKDAYS, at


def test_a_shift_keeps_its_clock_times_through_a_clock_change():
    assert WEEKDAYS.shift_on(date(2027, 3, 25))[0] == datetime(2027, 3, 25, 8, tzinfo=UTC)
    assert WEEKDAYS.shift_on(date(2027, 3, 30))[0] == datetime(2027, 3, 30, 7, tzinfo=UTC)


def test_english_bank_holidays_are_off_unless_the_job_works_them():
    for day in (date(2027, 3, 26), date(2027, 3, 29), date(2027, 8, 30), date(2027, 12, 28)):
        assert WEEKDAYS.shift_on(day) is None
        assert replace(WEEKDAYS, bank_holidays=False).shift_on(day)


def test_shifts_between_skips_weekends_and_closed_days():
    calendar = replace(WEEKDAYS, closed=frozenset({date(2027, 2, 3)}))
    assert [start.day for start, _ in calendar.shifts_between(at(1, 18), at(8, 9))] == [2, 4, 5, 8]
