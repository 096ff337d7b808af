"""A piled job is not sent to do what only underpinning needs."""

import pytest

from sites.errors import BadInput
from sites.sitefile import parse_site_file
from tests.piles.walls import wall_text
from tests.setup.office import Office


def test_a_new_piled_job_starts_on_the_eurocodes_and_is_sent_for_its_baseline(tmp_path):
    office = Office(tmp_path / "office.db")
    office.furnish()
    start = {"name": "Piled", "start": "3/5/2027", "width": "6", "length": "9", "held_by": "piles"}
    editor = office.visitor().open("/new-site").send("/new-site", start | {"shape": "rectangle"})
    wall = {"id": "road", "diameter_mm": "450", "spacing_m": "0.6", "length_m": "7", "stages.0.dig_m": "2"}
    layer = {"top_m": "0", "kn_m3": "19", "phi_deg": "30", "k0": "0.5", "e_kpa": "30000"}
    wall |= {f"layers.0.{key}": value for key, value in layer.items()}
    editor.send("/edit", {f"pile_walls.0.{key}": value for key, value in wall.items()})
    editor.send("/save")
    assert "Next, upload the baseline survey" in editor.words
    assert office.site("piled").file.design.code == "eurocode"
    office.database.close()


def test_asking_for_its_bays_points_to_the_hold_points():
    with pytest.raises(BadInput, match="follows its hold points"):
        parse_site_file("[site]\nstart = 2027-05-03\n" + wall_text(), "job.toml").job()
