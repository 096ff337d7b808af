import math

import pytest

from assessment.errors import AssessmentError
from assessment.study.permeability import Fall, falling_head, soakage

WORKED = Fall((0, 10, 20, 30, 40, 50, 60), (2.00, 1.64, 1.35, 1.10, 0.90, 0.74, 0.60))


def test_the_worked_falling_head():
    found = falling_head("A", 0.1, WORKED)
    assert (found.time_lag_minutes, found.k_m_s) == (pytest.approx(50), pytest.approx(9.52e-6, rel=1e-3))
    assert falling_head("A", 0.1, WORKED, intake_factor_m=0.55).k_m_s == pytest.approx(4.76e-6, rel=1e-3)


def test_a_test_that_ends_exactly_at_the_mark_is_determined_and_one_just_short_is_not():
    assert falling_head("A", 0.1, Fall((5, 55), (3.0, 1.11))).time_lag_minutes == pytest.approx(50)
    assert falling_head("A", 0.1, Fall((5, 55), (3.0, 1.12))).k_m_s is None


def test_the_time_is_interpolated_on_the_logarithm_of_the_head():
    found = falling_head("A", 0.1, Fall((0, 100), (1, math.exp(-2))))
    assert found.time_lag_minutes == pytest.approx(-50 * math.log(0.37))


def test_the_worked_hole_in_clay_gives_no_figure_from_its_first_minute():
    found = falling_head("A", 0.063, Fall((0, 1, 16), (6, 5.42, 5.42)))
    assert (found.intake_factor_m, found.area_m2) == (pytest.approx(0.17325), pytest.approx(0.003117, rel=1e-3))
    assert found.k_m_s is None and "only to 0.903" in found.why_not


def test_a_hole_that_emptied_between_readings_is_not_determined():
    assert falling_head("A", 0.1, Fall((0, 5, 10), (2, 1, 0))).k_m_s is None


@pytest.mark.parametrize(
    ("minutes", "heads_m", "message"),
    [((0, 1, 2), (2, 1), "one of each"), ((0, 1, 1), (3, 2, 1), "in order"), ((0, 1), (0.5, 1.5), "not the depth")],
)
def test_impossible_readings_are_refused(minutes, heads_m, message):
    with pytest.raises(AssessmentError, match=message):
        Fall(minutes, heads_m)


def filling(minutes):
    return Fall((0, 10, 10 + minutes), (1.2, 0.9, 0.3))


def test_the_worked_soakage_is_governed_by_its_slowest_filling():
    found = soakage("A", 2.0, 0.6, [filling(40), filling(70), filling(55)])
    assert (found.fillings[0].volume_m3, found.fillings[0].area_m2) == pytest.approx((0.72, 4.32))
    assert found.f_m_s == pytest.approx(3.97e-5, rel=1e-3)


def test_soakage_is_interpolated_but_never_extrapolated():
    assert soakage("A", 2.0, 0.6, [Fall((0, 140), (1.2, 0))] * 3).f_m_s == pytest.approx(3.97e-5, rel=1e-3)
    unfinished = soakage("A", 2.0, 0.6, [filling(40), filling(55), Fall((0, 200), (1.2, 0.31))])
    assert (unfinished.f_m_s, unfinished.why_not) == (None, "Filling 3 never fell to a quarter full.")
    assert soakage("A", 2.0, 0.6, [filling(40), filling(55)]).f_m_s is None


def test_water_that_goes_back_up_gives_no_figure_unless_it_is_within_the_error_of_a_reading():
    slip = Fall((0, 10, 20, 30), (2, 0.4, 1.3, 1.2))
    found = falling_head("A", 0.1, slip)
    assert found.k_m_s is None and "rose from 0.4 m to 1.3 m at 20 minutes" in found.why_not
    assert "Filling 3 rose" in soakage("A", 2.0, 0.6, [filling(40), filling(55), slip]).why_not
    assert falling_head("A", 0.1, Fall((0, 1, 2, 50), (2, 1.9, 1.94, 0.74))).time_lag_minutes == pytest.approx(50)
