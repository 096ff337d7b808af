import pytest

from monitoring.survey import Kind
from monitoring.triggers import Triggers
from sites.errors import BadInput
from sites.sitefile import parse_site_file

GENERAL = "[triggers]\nred_mm = 10\namber_mm = 6\nstep_mm = 4\nover_predicted_mm = 3\n"
POINT = '[[points]]\nid = "P1"\n'


def triggers(text, kind=Kind.TARGET, key="p1"):
    return parse_site_file(text, "job.toml").triggers_for(key, kind)


def test_with_nothing_said_red_is_5_mm_in_all_or_in_one_step():
    assert triggers("[site]") == Triggers(red=5, amber=None, step=5, over_predicted=None, each_axis=False)


def test_each_figure_comes_from_the_point_else_its_kind_else_the_site():
    text = GENERAL + 'level = { red_mm = 8, step_mm = 2, measure = "axes" }\n' + POINT + "red_mm = 7"
    assert triggers(text, Kind.LEVEL) == Triggers(red=7, amber=6, step=2, over_predicted=3, each_axis=True)
    assert triggers(text, Kind.LEVEL, "p2") == Triggers(red=8, amber=6, step=2, over_predicted=3, each_axis=True)
    assert triggers(text, Kind.PLAN, "p2") == Triggers(red=10, amber=6, step=4, over_predicted=3)


def test_a_looser_red_for_one_point_leaves_the_step_trigger_in_force():
    assert triggers(POINT + "red_mm = 20").step == 5


def test_a_tighter_red_for_one_point_drops_an_amber_that_it_could_never_show():
    assert triggers(GENERAL + POINT + "red_mm = 3") == Triggers(red=3, amber=None, step=4, over_predicted=3)


@pytest.mark.parametrize(("kind", "red"), [(Kind.CRACK, 1), (Kind.TILT, 2)])
def test_the_general_triggers_never_loosen_a_crack_or_a_tilt(kind, red):
    assert triggers(GENERAL, kind) == Triggers(red=red, step=None, decimals=2)


@pytest.mark.parametrize(("own_mm", "red"), [(8, 2), (1, 1)])
def test_millimetres_never_loosen_a_point_that_proves_to_be_a_tilt_sensor(own_mm, red):
    assert triggers(f"{POINT}red_mm = {own_mm}", Kind.TILT).red == red


def test_a_pair_takes_the_red_of_a_levelling_stud_and_nothing_else():
    text = GENERAL + 'level = { red_mm = 8 }\n[[pairs]]\nid = "P1"\npoints = ["A", "B"]'
    assert triggers(text, Kind.LEVEL) == Triggers(red=8, step=None)


@pytest.mark.parametrize(
    "text",
    [
        "[triggers]\namber_mm = 5",
        GENERAL + "level = { red_mm = 6 }",
        "[triggers]\ncrack = { amber_mm = 1 }",
        "[triggers]\ntilt = { amber_mm_m = 3 }",
        POINT + "amber_mm = 6",
        POINT + 'kind = "crack"\namber_mm = 2',
        POINT + 'kind = "tilt"\namber_mm_m = 2',
        '[[pairs]]\nid = "X"\npoints = ["A", "B"]\namber_mm = 5',
    ],
)
def test_an_amber_that_red_would_always_hide_is_refused(text):
    with pytest.raises(BadInput, match="must be less than red"):
        triggers(text)


@pytest.mark.parametrize("keys", ['kind = "tilt"\nred_mm = 3', "red_mm_m = 3"])
def test_a_trigger_in_the_wrong_unit_is_refused(keys):
    with pytest.raises(BadInput, match="mm per metre"):
        triggers(POINT + keys)
