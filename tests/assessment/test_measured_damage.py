import math

import pytest

from assessment.damage import Neighbour
from assessment.errors import AssessmentError
from assessment.measured import MeasuredPoint, measured_damage

WALL = Neighbour("N", (0, 0), (12, 0), 10)
HOGGED = [MeasuredPoint((0, 0), -3.6, 0, -3.96), MeasuredPoint((4, 0), -2.4, 0, 0), MeasuredPoint((12, 0), 0, 0, 0)]


@pytest.mark.parametrize("wall", [WALL, Neighbour("N", (12, 0), (0, 0), 10)])
def test_readings_shaped_like_a_worked_section_give_its_strain(wall):
    assert measured_damage(wall, HOGGED).governing.tensile_strain_percent == pytest.approx(0.0486, abs=5e-5)


def test_survey_error_moves_deflection_and_stretch_by_two_millimetres_each_way():
    found = measured_damage(WALL, HOGGED)
    assert (found.least.deflection_mm, found.least.stretch_mm) == pytest.approx((0.64, 1.6))
    assert (found.most.deflection_mm, found.most.stretch_mm) == pytest.approx((4.64, 5.6))
    assert (found.category, found.category_range) == (0, (0, 2))


@pytest.mark.parametrize("third", [(12, 3), (15, 0), (4.1, 0)])
def test_a_point_off_the_wall_or_above_another_does_not_make_three(third):
    assert measured_damage(WALL, [*HOGGED[:2], MeasuredPoint(third, 0, 0, 0)]) is None


def test_no_points_give_no_category():
    assert measured_damage(WALL, []) is None


def test_a_wall_that_only_tilts_is_unstrained():
    tilted = [MeasuredPoint((x, 0.2), 2, 1, -x) for x in (0, 5, 12)]
    assert measured_damage(WALL, tilted).governing.tensile_strain_percent == 0


def test_levels_alone_say_that_horizontal_strain_is_missing():
    found = measured_damage(WALL, [MeasuredPoint(point.at, None, None, point.dh_mm) for point in HOGGED])
    assert not found.horizontal_measured
    assert "may be higher" in found.assumptions[-1]


def test_strain_measured_over_part_of_the_wall_is_taken_for_all_of_it():
    found = measured_damage(WALL, [*HOGGED[:2], MeasuredPoint((12, 0), None, None, 0)])
    assert found.governing.horizontal_strain_percent == pytest.approx(0.03)


def test_a_reading_that_is_not_a_number_is_refused():
    with pytest.raises(AssessmentError):
        measured_damage(WALL, [*HOGGED, MeasuredPoint((6, 0), 0, 0, math.nan)])
