import pytest

from tests.sitefile.commands import START, WALL, reported, run, saved

DIG = "[excavation]\ndepth_m = 4\noutline = [[0, 0], [8, 0], [8, 8], [0, 8]]\n"
SECTION = """[[underpins]]
id = "party"
propped = "both"
stem_height_m = 2
stem_thickness_m = 0.35
toe_m = 1.5
base_thickness_m = 0.35
retained = { moist_kn_m3 = 18, phi_deg = 30 }
formation = { phi_deg = 30, friction_deg = 20, allowable_kpa = 150 }
"""


def test_a_plan_needs_only_a_start_and_a_wall(tmp_path):
    assert len(reported(tmp_path, "plan", saved(tmp_path, START + WALL), "--effort", "0")["bays"]) == 6


def test_a_check_needs_only_a_wall(tmp_path):
    log = "bay,stage,start,end\nA-1,excavate,2027-04-12 08:00,2027-04-12 14:00\n"
    log += "A-1,pour,2027-04-12 14:00,2027-04-12 16:00\n"
    assert reported(tmp_path, "check", saved(tmp_path, WALL), saved(tmp_path, log, "log.csv"))["breaches"] == []


def test_a_prediction_needs_only_the_dig(tmp_path):
    assert reported(tmp_path, "predict", saved(tmp_path, DIG))["neighbours"] == []


def test_a_wall_check_needs_only_its_section(tmp_path):
    assert '"id": "party"' in run(tmp_path, "wall", saved(tmp_path, SECTION), "--json").stdout


def test_monitoring_needs_only_a_heading(tmp_path):
    reported(tmp_path, "site", "load", saved(tmp_path, "[site]"))
    assert reported(tmp_path, "status", "job")["points"] == []


@pytest.mark.parametrize(
    ("command", "text", "words"),
    [
        ("plan", WALL, "add the first day of underpinning"),
        ("plan", START, "there are no walls"),
        ("predict", START + WALL, "needs the depth of the dig"),
        ("wall", START + WALL, "Add an [[underpins]] table"),
    ],
)
def test_a_command_says_which_table_it_lacks(tmp_path, command, text, words):
    result = run(tmp_path, command, saved(tmp_path, text))
    assert result.exit_code == 2
    assert words in " ".join(result.output.split())
