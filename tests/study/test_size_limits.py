import math

import numpy as np
import pytest

from assessment.burland import Bending, category_of, tensile_strain_percent
from assessment.outline import Outline
from assessment.study.shapes import shared_area_m2
from assessment.study.size_limits import WORST_CATEGORY
from sites.errors import BadInput
from tests.study.cases import BASEMENT, HOUSE, REAR, studied


def limits(basement=BASEMENT, house=HOUSE, gardens=(REAR,), more="", dig="", wall=""):
    text = "[excavation]\n" + (f"outline = {basement}\n" if basement else "") + dig + "\n[planning]\n"
    text += (f"house = {house}\n" if house else "") + more + "\n"
    for number, garden in enumerate(gardens, 1):
        text += f'[[planning.gardens]]\nname = "{number}"\noutline = {garden}\n{wall}\n'
    return {limit.label.replace(" (1)", "1"): limit for limit in studied(text).limits}


def results(found, labels):
    return [(found[label].value, found[label].outcome) for label in labels.split()]


def extended(left, right, to):
    return [[0, 0], [6, 0], [6, 10], [right, 10], [right, to], [left, to], [left, 10], [0, 10]]


@pytest.mark.parametrize("degrees", [0, 37, 180, 291])
@pytest.mark.parametrize("step", [1, -1])
def test_the_worked_plot_in_either_direction_and_turned_on_the_national_grid(degrees, step):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def placed(corners, step):
        return [
            [round(528100 + x * cos - y * sin, 3), round(184200 + x * sin + y * cos, 3)] for x, y in corners[::step]
        ]

    found = limits(placed(BASEMENT, step), placed(HOUSE, -step), [placed(REAR, step)])
    labels = ("h1", "i", "j1", "k1", "l")
    assert [found[label].value for label in labels] == pytest.approx([44.44, 1.4, 4.8, 4.8, 0.5], rel=2e-3)
    assert [found[label].limit for label in labels] == pytest.approx([50, 1.5, 5, 4.5, 0], rel=2e-3)
    assert [found[label].outcome for label in labels] == ["passes", "passes", "passes", "fails", "passes"]


def test_exactly_at_a_limit_h_j_and_k_pass_and_i_and_l_fail():
    found = limits([[0, 0], [6, 0], [6, 15], [0, 15]], gardens=[[[0, 10], [6, 10], [6, 20], [0, 20]]])
    assert results(found, "h1 j1 k1") == [(50, "passes"), (5, "passes"), (5, "passes")]
    assert results(found, "i l") == [(1.5, "fails"), (0, "fails")]


@pytest.mark.parametrize("degrees", [7, 37, 118, 203, 291])
def test_a_turned_plot_with_corners_to_1_mm_is_still_exactly_at_its_limits_and_20_mm_off_is_not(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def outcomes(to):
        outlines = [[0, 0], [6, 0], [6, to], [0, to]], HOUSE, [[0, 10], [6, 10], [6, 20], [0, 20]]
        basement, house, garden = (
            [[round(528100 + x * cos - y * sin, 3), round(184200 + x * sin + y * cos, 3)] for x, y in corners]
            for corners in outlines
        )
        found = limits(basement, house, [garden])
        return [found[label].outcome == "passes" for label in ("h1", "j1", "k1", "i", "l")]

    assert outcomes(15) == [True, True, True, False, False]
    assert outcomes(15.02) == [False] * 5
    assert outcomes(14.98) == [True, True, True, True, False]


def test_a_main_wall_must_be_on_the_house_and_face_its_garden():
    with pytest.raises(BadInput, match="not on the house"):
        limits(wall="main_wall = [[0, 13], [6, 13]]")
    assert limits(wall="main_wall = [[0, 0], [6, 0]]")["j1"].outcome == "not checked"


@pytest.mark.parametrize("nobody", ["No", "N/A", "-", "none.", "TBC"])
def test_nobody_relaxes_nothing(nobody):
    assert limits(gardens=(), more=f'storeys = 2\nrelaxed_by = "{nobody}"')["f"].outcome == "fails"


def test_a_figure_just_past_its_limit_is_shown_as_past_it():
    found = limits(extended(1, 5, 14.502))["k1"]
    assert (found.outcome, found.figures) == ("fails", ("4.502 m", "4.500 m"))


@pytest.mark.parametrize("more", ["", "gardens = []", "no_garden = true"])
def test_under_a_house_that_fills_its_plot_the_garden_clauses_do_not_apply(more):
    found = limits(HOUSE, gardens=(), more=f"storeys = 1\n{more}")
    assert results(found, "f i") == [(1, "passes"), (1, "passes")]
    assert {found[clause].outcome for clause in "hjkl"} == {"does not apply"}


def test_what_is_missing_is_not_checked():
    assert {each.outcome for each in limits(None, None, ()).values()} == {"not checked"}
    assert {limits(gardens=())[clause].outcome for clause in "hjkl"} == {"not checked"}
    no_house = limits(house=None)
    assert [no_house[label].outcome for label in ("h1", "i", "j1", "k1", "l")] == ["passes", *["not checked"] * 4]


def test_each_garden_is_judged_alone():
    front = [[0, -2], [6, -2], [6, 0], [0, 0]]
    basement = [[0, 0], [0.5, 0], [0.5, -1.5], [5.5, -1.5], [5.5, 0], [6, 0], [6, 10], [0, 10]]
    found = limits(basement, gardens=(front, REAR))
    assert results(found, "h1 k1 l") == [(62.5, "fails"), (1.5, "fails"), (0.5, "passes")]
    assert [found[f"{clause} (2)"].value for clause in "hjk"] == [0, 0, 0]


def test_beside_a_back_addition_the_reach_is_from_the_main_wall():
    house = [[0, 0], [6, 0], [6, 8], [3, 8], [3, 14], [0, 14]]
    garden = [[3, 8], [6, 8], [6, 22], [0, 22], [0, 14], [3, 14]]
    basement = [[0, 0], [5, 0], [5, 13], [0, 13]]
    found = limits(basement, house, [garden])
    assert found["h1"].value == pytest.approx(100 * 10 / 66, abs=1e-3)
    assert [(found[label].value, found[label].limit) for label in ("j1", "k1", "l")] == [(5, 4), (5, 7), (1, 0)]
    declared = limits(basement, house, [garden], wall="main_wall = [[0, 10], [3, 10]]")["j1"]
    assert (declared.value, declared.limit) == (3, 5)


def test_a_basement_under_ground_that_is_not_described_is_not_passed():
    basement = [[0, 0], [7, 0], [7, 5], [6, 5], [6, 10], [0, 10]]
    assert {limits(basement)[clause].outcome for clause in "hjkl"} == {"not checked"}
    for east, set_back in ((7.8, (0.8, "passes")), (6.5, (0, "fails"))):
        boundary = f"boundary = [[0, -3], [{east}, -3], [{east}, 19], [0, 19]]"
        assert results(limits(basement, more=boundary), "l") == [set_back]


def test_a_basement_beside_the_house_in_a_garden_that_wraps_round_is_not_passed():
    garden = [[6, 0], [9, 0], [9, 30], [0, 30], [0, 10], [6, 10]]
    assert limits([[0, 1], [8, 1], [8, 9], [0, 9]], gardens=[garden])["j1"].outcome == "not checked"


def test_outlines_that_are_drawn_a_few_millimetres_apart_still_meet():
    found = limits(gardens=[[[0, 10.008], [6, 9.996], [6, 19], [0, 19]]])
    assert results(found, "j1 l") == [(4.8, "passes"), (0.5, "passes")] and "h" not in found


def test_the_shared_area_of_concave_outlines_agrees_with_counting_squares():
    random = np.random.default_rng(5)
    grid = np.stack(np.meshgrid(*[np.arange(-5, 5, 0.05) + 0.025] * 2), axis=-1).reshape(-1, 2)
    turns = np.arange(9) * math.tau / 9
    for _ in range(2):
        radii = random.uniform(1, 5, (2, 9, 1))
        first, second = (
            Outline.through(each * np.c_[np.cos(turns + n), np.sin(turns + n)]) for n, each in enumerate(radii)
        )
        counted_m2 = (first.approach(grid).inside & second.approach(grid).inside).sum() * 0.05**2
        assert shared_area_m2(first, second) == pytest.approx(counted_m2, rel=0.01)


def test_only_f_to_k_can_be_relaxed_and_it_says_by_whom():
    said = 'storeys = 2\nunder_basement = true\ngarden_or_trees_lost = "yes"\nrelaxed_by = "the case officer"'
    found = limits(extended(0.001, 5, 14.8), more=said)
    assert [found[label].outcome for label in ("f", "g", "k1", "l", "m")] == [*["relaxed"] * 3, "fails", "fails"]
    assert "the case officer" in found["k1"].note


@pytest.mark.parametrize(
    ("said", "outcome"),
    [
        ("habitable = true\nflooding_likely = true", "fails"),
        ("habitable = false\nflooding_likely = true", "passes"),
        ("flooding_likely = true", "not checked"),
        ('habitable = true\n[screening]\nF6 = { answer = "no" }', "passes"),
        ('habitable = true\n[screening]\nF6 = { answer = "yes" }', "not checked"),
    ],
)
def test_habitable_rooms_where_flooding_is_likely(said, outcome):
    assert limits(gardens=(), more=said)["flooding"].outcome == outcome


@pytest.mark.parametrize(("lifts", "outcome"), [(1, "passes"), (4, "fails")])
def test_the_damage_limit_is_the_policys_whatever_the_job_allows(lifts, outcome):
    wall = '[[neighbours]]\nid = "N"\nfrom = [6, 5]\nto = [16, 5]\nheight_m = 9'
    found = limits(dig=f"depth_m = 3.5\nlifts = {lifts}\ndamage_limit = 3\n{wall}")["n"]
    assert (found.limit, found.outcome) == (1, outcome)


def test_the_worked_wall_on_the_edge_of_the_damage_limit_passes_only_if_its_stretch_is_rounded():
    """It is 11 m by 3 m, and 5 mm of settlement bends it by 3.18 mm."""
    rounded, exact = (tensile_strain_percent(11, 3, Bending.HOGGING, 3.182 / 110, each) for each in (0.03, 5 / 160))
    assert (rounded, exact) == pytest.approx((0.0738, 0.0751), abs=5e-5)
    assert (category_of(rounded), category_of(exact)) == (WORST_CATEGORY, 2)


def test_a_garden_drawn_over_the_house_is_refused():
    with pytest.raises(BadInput, match=r"garden '1' overlaps the house by 60\.0 m²"):
        limits(gardens=[[[0, 0], [6, 0], [6, 19], [0, 19]]])
