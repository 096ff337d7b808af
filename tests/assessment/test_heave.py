import math

import numpy as np
import pytest
from scipy import integrate

from assessment.consolidation import Clay, ClayLayer, consolidation
from assessment.errors import AssessmentError
from assessment.heave import Ground, heave
from assessment.stresses import influence
from tests.assessment.digs import L_SHAPE, LONDON_CLAY, RECTANGLE, dig, on_the_grid

GRAYS_INN = Clay(
    tuple(
        map(
            ClayLayer,
            (3.0, 5.25, 8.25, 11.25, 14.25, 17.25, 20.25),
            (1.5, 3, 3, 3, 3, 3, 3),
            (0.132, 0.125, 0.115, 0.107, 0.095, 0.092, 0.085),
        )
    ),
    depth_factor=0.91,
    geological_factor=0.5,
)


def point_loads_summed_mm(rectangles, at, stiffness_kpa, poisson):
    """Boussinesq's three stresses under a point load, integrated over area and depth with no closed form."""

    def strain(xyz):
        r2, z = (xyz[:, 0] - at[0]) ** 2 + (xyz[:, 1] - at[1]) ** 2, xyz[:, 2]
        radius = np.sqrt(r2 + z * z)
        vertical = 3 * z**3 / radius**5
        radial = 3 * r2 * z / radius**5 - (1 - 2 * poisson) / (radius * (radius + z))
        hoop = (1 - 2 * poisson) * (1 / (radius * (radius + z)) - z / radius**3)
        return (vertical - poisson * (radial + hoop)) / (2 * math.pi) / np.interp(4 + z, (0, 30), stiffness_kpa)

    parts = [integrate.cubature(strain, (*low, 0), (*high, 26), rtol=2e-4) for low, high in rectangles]
    return 80 * 1000 * sum(float(part.estimate) for part in parts)


def test_the_worked_dig_heaves_as_direct_integration_gives():
    risen = heave(dig(), LONDON_CLAY, [(8, 6), (8, 0)])
    assert risen.short_term_mm == pytest.approx((5.07, 2.84), abs=0.005)
    assert risen.long_term_mm == pytest.approx((11.40, 6.72), abs=0.005)


def test_the_corner_of_a_square_on_a_half_space_matches_the_classical_factor():
    square = dig([(0, 0), (10, 0), (10, 10), (0, 10)], unloading_kpa=100)
    risen = heave(square, Ground(1e6, (50_000, 50_000), (50_000, 50_000)), [(0, 0)])
    assert risen.short_term_mm[0] == pytest.approx(0.561 * 100 * 10 * 0.75 / 50, rel=0.001)
    assert risen.long_term_mm[0] == pytest.approx(0.561 * 100 * 10 * 0.96 / 50, rel=0.001)


@pytest.mark.parametrize("at", [(3, 4), (5, 8), (7, 10), (-3, 5)])
def test_an_l_shape_agrees_with_point_loads_integrated_numerically(at):
    rectangles = [((0, 0), (9, 8)), ((0, 8), (5, 13))]
    risen = heave(dig(L_SHAPE), LONDON_CLAY, [at])
    short_mm = point_loads_summed_mm(rectangles, at, LONDON_CLAY.undrained_kpa, 0.5)
    long_mm = point_loads_summed_mm(rectangles, at, LONDON_CLAY.drained_kpa, 0.2)
    assert (risen.short_term_mm[0], risen.long_term_mm[0]) == pytest.approx((short_mm, long_mm), rel=0.002)


@pytest.mark.parametrize("degrees", [0, 31, 90, 200])
def test_heave_is_the_same_turned_reversed_and_on_the_national_grid(degrees):
    risen = heave(dig(on_the_grid(RECTANGLE[::-1], degrees)), LONDON_CLAY, on_the_grid([(8, 6), (8, 0)], degrees))
    assert risen.long_term_mm == pytest.approx((11.40, 6.72), abs=0.005)


def test_consolidation_uses_the_exact_influence_factors():
    warehouse = dig([(0, 0), (94, 0), (94, 29), (0, 29)], unloading_kpa=60)
    swelling = consolidation(warehouse, GRAYS_INN, [(47, 14.5)])
    exact = (0.2491, 0.2456, 0.2359, 0.2216, 0.2051, 0.1882, 0.1721)
    depths_m = np.array([layer.depth_m for layer in GRAYS_INN.layers])
    vertical, _ = influence(warehouse.outline, np.array([(47, 14.5)]), depths_m)
    assert vertical[0] / 4 == pytest.approx(exact, abs=0.00005)
    assert swelling.heave_mm[0] == pytest.approx(48.9, abs=0.05)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: heave(dig(depth_m=30), LONDON_CLAY, [(0, 0)]), "not below the dig"),
        (lambda: Ground(30, (1000, 0), (1000, 1000)), "undrained_kpa"),
        (lambda: ClayLayer(1, 3, 0.1), "mid-depth"),
        (lambda: ClayLayer(3, 1, -0.1), "mv_m2_mn"),
        (lambda: Clay((ClayLayer(2, 3, 0.1), ClayLayer(3, 3, 0.1))), "overlap"),
        (lambda: Clay(()), "layers"),
    ],
)
def test_impossible_ground_is_refused(build, message):
    with pytest.raises(AssessmentError, match=message):
        build()
