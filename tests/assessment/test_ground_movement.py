import math

import numpy as np
import pytest

from assessment.errors import AssessmentError
from assessment.excavation import Curve, movement_mm
from assessment.outline import Outline
from assessment.prediction import Field, contours
from tests.assessment.digs import L_SHAPE, LONDON_CLAY, RECTANGLE, dig, on_the_grid


@pytest.mark.parametrize("corners", [RECTANGLE, RECTANGLE[::-1], [*RECTANGLE, RECTANGLE[0]]])
@pytest.mark.parametrize(
    ("at", "expected"),
    [
        ((8, 0), (0, 5, -5)),
        ((8, -2), (0, 4.375, -2.5)),
        ((20, 6), (-3.75, 0, 0)),
        ((8, 28), (0, 0, 0)),
        ((-3, -4), (3.4375 * 0.6, 3.4375 * 0.8, 0)),
        ((0.2, 6), (5, 0, -5)),
        ((8, 6), (0, 0, -5)),
    ],
)
def test_settlement_dies_out_at_one_depth_and_inward_movement_at_four(corners, at, expected):
    assert movement_mm(dig(corners), [at])[0] == pytest.approx(expected)


def test_each_lift_adds_as_much_again():
    assert movement_mm(dig(lifts=2), [(8, 0)])[0] == pytest.approx((0, 10, -10))


def test_inward_movement_may_be_set_apart_from_settlement():
    assert movement_mm(dig(horizontal_mm=0), [(8, 0)])[0] == pytest.approx((0, 0, -5))


def test_the_notch_of_an_l_shape_is_outside_the_dig():
    assert movement_mm(dig(L_SHAPE), [(8, 9)])[0] == pytest.approx((0, -4.6875, -3.75))


def test_the_engineers_curves_replace_ours_and_the_method_says_so():
    piled = dig(
        own_settlement=Curve(((0, 2), (2, 4), (10, 0))), own_horizontal=Curve(((0, 6), (12, 0))), curve_source="piles"
    )
    assert movement_mm(piled, [(8, -6)])[0] == pytest.approx((0, 3, -2))
    assert "engineer's own curve (piles)" in piled.method


def test_the_centre_of_an_l_shape_is_its_centroid_on_any_grid():
    centroid = ((72 * 4.5 + 25 * 2.5) / 97, (72 * 4 + 25 * 10.5) / 97)
    assert Outline.through(on_the_grid(L_SHAPE, 37)).centre == pytest.approx(on_the_grid([centroid], 37)[0], abs=1e-6)


def test_the_centre_of_a_u_shape_is_inside_the_dig():
    outline = Outline.through([(0, 0), (10, 0), (10, 10), (8, 10), (8, 2), (2, 2), (2, 10), (0, 10)])
    assert outline.approach(np.array([outline.centre])).inside[0]


@pytest.mark.parametrize("degrees", range(0, 90, 7))
def test_sides_that_lie_on_one_line_do_not_cross(degrees):
    corners = [(0, 0), (3, 0), (3, 1), (6, 1), (6, 0), (9, 0), (12, 0), (12, 5), (0, 5)]
    assert len(Outline.through(on_the_grid(corners, degrees)).corners) == 9


def test_contours_have_a_row_for_each_northing():
    assert contours(dig(), LONDON_CLAY, Field.LONG_TERM_HEAVE, side=41).mm[20, 20] == pytest.approx(11.40, abs=0.005)
    inward = contours(dig(), None, Field.INWARD, side=41)
    assert inward.mm[5, 20] == pytest.approx(5 * (1 + inward.north_m[5] / 16))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: dig([(0, 0), (4, 4), (4, 0), (0, 3)]), "crosses"),
        (lambda: dig([(0, 0), (4, 0), (4, 4), (2, 0), (0, 4)]), "touches"),
        (lambda: dig([(0, 0), (1, 1), (2, 2)]), "no area"),
        (lambda: dig([(0, 0), (1, 1), (1, 1)]), "three different corners"),
        (lambda: dig([(0, 0), (1, math.nan), (2, 0)]), "finite"),
        (lambda: dig(depth_m=0), "depth_m"),
        (lambda: dig(depth_m=math.nan), "depth_m"),
        (lambda: dig(horizontal_mm=-1), "horizontal_mm"),
        (lambda: dig(horizontal_mm=1, own_horizontal=Curve(((0, 1), (1, 0)))), "Keep one"),
        (lambda: Curve(((1, 5), (4, 0))), "start at 0"),
        (lambda: Curve(((0, 5), (4, 2), (3, 0))), "grow"),
        (lambda: Curve(((0, -5), (4, 0))), "positive"),
        (lambda: Curve(((0, 5), (4, 1))), "end at 0"),
        (lambda: movement_mm(dig(), [(math.inf, 0)]), "finite"),
    ],
)
def test_impossible_input_is_refused(build, message):
    with pytest.raises(AssessmentError, match=message):
        build()
