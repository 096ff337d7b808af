import pytest
from hypothesis import given
from hypothesis import strategies as st

from assessment.burland import Bending, Category, category_of, limiting_deflection_percent, tensile_strain_percent
from assessment.damage import Neighbour, predicted_damage
from assessment.errors import AssessmentError
from assessment.excavation import Curve
from tests.assessment.digs import L_SHAPE, RECTANGLE, dig, on_the_grid


def damage(start, end, height_m=10, excavation=None):
    return predicted_damage(excavation or dig(), Neighbour("N", start, end, height_m))


@pytest.mark.parametrize(
    ("length_m", "height_m", "ratio", "strain"),
    [(5.5, 10, 0.018, 0.0375), (3, 10, 0.033, 0.0487), (12, 10, 0.022, 0.0486), (5.5, 3, 0.020, 0.0532)],
)
def test_the_kentish_town_sections_strain_as_the_formulas_give(length_m, height_m, ratio, strain):
    assert tensile_strain_percent(length_m, height_m, Bending.HOGGING, ratio, 0.03) == pytest.approx(strain, abs=5e-5)


def test_sagging_bends_about_mid_height():
    assert tensile_strain_percent(20, 10, Bending.SAGGING, 0.05, 0) == pytest.approx(0.05 / (1 / 3 + 0.325))


@pytest.mark.parametrize(
    ("strain", "category"), [(0, 0), (0.0499, 0), (0.05, 1), (0.3 - 0.225, 2), (0.149, 2), (0.15, 3), (0.3, 4), (9, 4)]
)
def test_a_strain_on_a_boundary_takes_the_worse_category(strain, category):
    assert category_of(strain) == category


@given(st.floats(1, 40), st.floats(2, 20), st.sampled_from(Bending), st.floats(0, 0.075))
def test_the_charts_boundary_is_where_the_strain_reaches_the_limit(length_m, height_m, bending, horizontal):
    ratio = limiting_deflection_percent(length_m, height_m, bending, 0.075, horizontal)
    assert tensile_strain_percent(length_m, height_m, bending, ratio, horizontal) == pytest.approx(0.075)


@pytest.mark.parametrize(
    ("length_m", "settlement_mm", "ratio"),
    [(12, 5, 0.0278), (5.5, 5, 0.0248), (12, 4, 0.0222), (5.5, 4, 0.0198), (3, 5, 0.0333), (4, 5, 0.025)],
)
def test_a_wall_running_straight_back_hogs(length_m, settlement_mm, ratio):
    excavation = dig(settlement_per_lift_mm=settlement_mm, horizontal_mm=5)
    (span,) = damage((8, 0), (8, -length_m), excavation=excavation).spans
    assert span.bending is Bending.HOGGING
    assert span.deflection_ratio_percent == pytest.approx(ratio, abs=5e-5)
    assert span.horizontal_strain_percent == pytest.approx(0.03125, rel=1e-4)


@given(st.floats(0, 360), st.booleans(), st.booleans(), st.sampled_from([0, 8, 16]))
def test_the_answer_is_the_same_at_any_angle_drawn_either_way_even_from_a_corner(degrees, flip, clockwise, east):
    ends = on_the_grid([(east, 0), (east, -12)], degrees)[:: -1 if flip else 1]
    excavation = dig(on_the_grid(RECTANGLE, degrees)[:: -1 if clockwise else 1])
    span = damage(*ends, excavation=excavation).governing
    assert span.deflection_ratio_percent == pytest.approx(0.0278, abs=5e-5)
    assert span.horizontal_strain_percent == pytest.approx(0.03125, abs=5e-5)


def test_the_profile_starts_at_the_end_typed_first():
    assert damage((8, 0), (8, -12)).profile.up_mm[[0, -1]] == pytest.approx((-5, 0), abs=1e-3)
    assert damage((8, -12), (8, 0)).profile.up_mm[[0, -1]] == pytest.approx((0, -5), abs=1e-3)


def test_an_oblique_wall_takes_only_the_movement_along_it():
    span = damage((2, 0), (10, -6)).governing
    assert span.horizontal_strain_percent == pytest.approx(0.03125 * 0.6**2, rel=1e-3)
    assert span.deflection_mm == pytest.approx(5 / 3, rel=1e-3)


@pytest.mark.parametrize("north", [-0.1, 0.1])
def test_a_wall_drawn_just_off_a_corner_keeps_its_strain(north):
    span = damage((-12, north), (0.05, north)).governing
    assert (span.deflection_ratio_percent, span.horizontal_strain_percent) == pytest.approx((0.0278, 0.03125), rel=0.1)


def test_a_wall_that_settles_evenly_is_still_given_a_millimetre():
    found = damage((3, -2), (13, -2))
    assert found.least_deflection_used
    assert (found.governing.deflection_ratio_percent, found.governing.horizontal_strain_percent) == (0.01, 0)


def test_a_wall_beyond_all_movement_has_no_strain():
    assert damage((0, -20), (9, -25)).governing.tensile_strain_percent == 0


def test_a_wall_that_passes_the_dig_sags_in_the_middle_and_hogs_at_the_ends():
    _, *parts = damage((-10, -1), (26, -1)).spans
    assert [part.bending for part in parts] == ["hogging", "sagging", "hogging"]
    assert parts[0].length_m == pytest.approx(parts[2].length_m, abs=0.05)


def test_a_trough_is_split_midway_between_its_bends():
    trough = dig(own_settlement=Curve(((0, 2), (2, 6), (8, 0))))
    _, hogging, sagging = damage((8, -12), (8, 0), excavation=trough).spans
    assert (hogging.bending, hogging.length_m) == ("hogging", pytest.approx(7, abs=0.01))
    assert hogging.deflection_mm == pytest.approx(3 * 4 / 7, abs=0.01)
    assert (sagging.bending, sagging.deflection_mm) == ("sagging", pytest.approx(3.6, abs=0.01))


def test_two_lifts_pass_the_usual_limit_of_damage():
    wall = Neighbour("N", (8, 0), (8, -12), 10)
    assert predicted_damage(dig(), wall).passes
    assert not predicted_damage(dig(lifts=2), wall).passes
    assert predicted_damage(dig(lifts=2), wall, Category.SLIGHT).passes


@pytest.mark.parametrize(
    ("start", "end", "height_m", "message"),
    [((0, -1), (0, -1), 5, "0 m long"), ((8, -3), (8, 3), 5, "3.0 m into the dig"), ((0, 0), (0, -5), 0, "height_m")],
)
def test_an_impossible_wall_is_refused(start, end, height_m, message):
    with pytest.raises(AssessmentError, match=message):
        damage(start, end, height_m)


def test_a_wall_across_the_notch_of_an_l_stretches_as_one_running_straight_back():
    assert damage((5, 10), (9, 10), excavation=dig(L_SHAPE)).governing.stretch_mm == pytest.approx(5 * 4 / 16, abs=0.01)


def test_a_wall_between_two_sides_that_face_each_other_is_drawn_apart_by_both():
    u_shape = dig([(0, 0), (12, 0), (12, 12), (8, 12), (8, 4), (4, 4), (4, 12), (0, 12)])
    assert damage((4, 10), (8, 10), excavation=u_shape).governing.stretch_mm == pytest.approx(5 + 5, abs=0.01)
