"""The command, the function, the page, the sheet and the set-up form."""

import io
import json
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

import drypack
from sites.results.piles import PileWallsJson
from tests.command_line import invoke
from tests.job import SITE
from tests.piles.walls import PROPPED_DIG, STRONG_BARS, wall_text
from tests.result_schemas import assert_fits_type
from tests.setup.office import Office
from tests.web.visitors import Server

PILED = '[site]\nid = "yard"\n'
WALLS = {
    "passes": wall_text(bars=STRONG_BARS),
    "fails": wall_text(PROPPED_DIG),
    "not checked": wall_text(bars=None, hoops=None),
    "collapses": wall_text("{ dig_m = 5.9 }"),
}


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "piles.toml").write_text(text, encoding="utf-8")
        return tmp_path / "piles.toml"

    return save


def words_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def test_the_json_has_the_worked_figures_and_the_caveat(saved):
    result = drypack.piles(saved(wall_text()))
    assert result == json.loads(invoke("piles", saved(wall_text()), "--json").stdout)
    [wall] = result["pile_walls"]
    assert (wall["id"], wall["moment_capacity_knm"]) == ("highway", pytest.approx(79.6, rel=0.01))
    assert [stage["deflection_mm"] for stage in wall["stages"]] == pytest.approx([6.9, 18.6, 17.0], rel=0.03)
    assert wall["stages"][0]["least_moment_knm_m"] == pytest.approx(-56.7, rel=0.03)
    assert wall["stages"][2]["props"] == pytest.approx({"basement slab": 182.7, "ground slab": 0}, rel=0.03)
    assert ("chosen to suit one report" in result["caveat"], "need checking" in result["recalled"]) == (True, True)


@pytest.mark.parametrize("case", WALLS)
def test_every_output_gives_the_verdict_and_the_caveat(saved, tmp_path, job, case):
    file, verdict = saved(WALLS[case]), case.replace("collapses", "fails")
    result = drypack.piles(file)
    assert_fits_type(result, PileWallsJson)
    assert (result["pile_walls"][0]["verdict"], result["passes"]) == (verdict, case == "passes")
    assert len(result["pile_walls"][0]["stages"]) == WALLS[case].count("props_in") + (case == "collapses")
    printed = invoke("piles", file, "--pdf", tmp_path / "sheet.pdf")
    assert printed.exit_code == (case != "passes")
    assert printed.stdout.lower().startswith(f"highway: {verdict}")
    visitor = Server(job).visitor("party-wall")
    job.revise(text=PILED + WALLS[case])
    page = visitor.get("/sites/yard/piles").text
    assert ("verdict green" in page) == (case == "passes")
    for text in (" ".join(printed.stdout.split()), words_of((tmp_path / "sheet.pdf").read_bytes()), page):
        assert all(words in text for words in ("chosen to suit one report", "need checking", "base heave"))
        assert "[U+" not in text
    assert visitor.get("/sites/yard/piles.pdf").data.startswith(b"%PDF")


def test_names_stay_text_on_the_page_and_the_sheet(job):
    visitor = Server(job).visitor("engineer")
    job.revise(text=PILED + wall_text(id='"<b>Łódź</b> {0}"').replace("temporary", "<i>{top}").replace("clay", "<u>"))
    page = visitor.get("/sites/yard/piles").text
    assert not any(tag in page for tag in ("<b>Ł", "<i>{", "<u>"))
    sheet = words_of(visitor.get("/sites/yard/piles.pdf").data)
    assert all(name in sheet for name in ("<b>Łódź</b> {0}", "<i>{top}", "<u>"))


def test_a_file_with_no_piled_wall_is_told_what_to_add(saved):
    result = invoke("piles", saved(SITE))
    assert (result.exit_code, "Add a [[pile_walls]]" in result.output) == (2, True)


def test_the_sheet_is_never_written_over_the_site_file(saved):
    file = saved(wall_text())
    assert invoke("piles", file, "--pdf", file).exit_code == 2
    assert file.read_text(encoding="utf-8") == wall_text()


def test_a_job_without_piles_sees_none_and_one_without_underpinning_sees_no_bays(job):
    visitor = Server(job).visitor("engineer")
    for address in ("", "/prediction", "/holds", "/setup", "/papers"):
        assert "pile" not in visitor.get(f"/sites/yard{address}").text.lower()
    job.revise(text=PILED + wall_text())
    page = visitor.get("/sites/yard/prediction").text
    assert ("/yard/piles" in page, "/yard/programme" in page, "/yard/underpins" in page) == (True, False, False)


def test_a_job_without_piles_loads_none_of_their_calculations(saved):
    script = (
        "import sys, drypack, dashboards.app, dashboards.pages.piles, drypack.commands.piles\n"
        "drypack.predict(sys.argv[1])\n"
        "print([name for name in sys.modules if name.startswith('assessment.piles')])"
    )
    file = saved("[excavation]\ndepth_m = 3\noutline = [[0, 0], [5, 0], [0, 5]]")
    root = Path(__file__).parents[2]
    found = subprocess.run([sys.executable, "-c", script, file], cwd=root, capture_output=True, text=True)
    assert found.stdout.strip() == "[]", found.stderr


def test_a_piled_job_is_set_up_in_the_browser(tmp_path):
    office = Office(tmp_path / "office.db")
    office.furnish()
    start = {"name": "Piled", "start": "3/5/2027", "width": "6", "length": "9", "held_by": "piles"}
    editor = office.visitor().open("/new-site").send("/new-site", start | {"shape": "rectangle"})
    wall = {"id": "road", "diameter_mm": "450", "spacing_m": "0,6", "length_m": "7", "stages.0.dig_m": "8"}
    wall |= {f"layers.0.{key}": value for key, value in {"top_m": "0", "kn_m3": "19", "phi_deg": "30"}.items()}
    wall |= {"layers.0.k0": "0.5", "layers.0.e_kpa": "30000"}
    editor.send("/edit", {f"pile_walls.0.{key}": value for key, value in wall.items()})
    assert "They must go deeper" in editor.faults["pile_walls.0.stages.0"]
    editor.send("/edit", {"rows": "add pile_walls.0.stages"})
    editor.send("/edit", {"pile_walls.0.stages.1.dig_m": "2", "rows": "add pile_walls.0.stages"})
    editor.send("/edit", {"pile_walls.0.stages.0.dig_m": "1", "pile_walls.0.stages.2.dig_m": "3"})
    assert "450 mm piles at 0.6 m" in editor.words
    editor.send("/save")
    file = office.site("piled").file
    assert (file.walls, file.outline()) == ((), ((0, 0), (6, 0), (6, 9), (0, 9)))
    assert [stage.dig_m for stage in file.pile_walls[0].stages] == [1, 2, 3]
    office.database.close()
