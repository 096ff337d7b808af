"""The command, the function, the page and the paper."""

import io
import json
import subprocess
import sys
import tomllib

import pytest
from pypdf import PdfReader

import drypack
from sites.results.study import StudyJson
from tests.command_line import invoke
from tests.result_schemas import assert_fits_type
from tests.setup.office import Office
from tests.study.cases import AGS, CLAY, HOUSE, UNDERPIN, WORKED

COMPLETE = f"""
[excavation]
depth_m = 3.5
outline = {HOUSE}
[[neighbours]]
id = "N"
from = [6, 5]
to = [16, 5]
height_m = 9
[[screening.own]]
id = 1
question = "Is there a tunnel?"
answer = "no"
reason = "None is mapped"
[planning]
storeys = 1
house = {HOUSE}
under_basement = "no"
garden_or_trees_lost = "no"
habitable = "no"
{CLAY}"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "logs.ags").write_bytes(AGS.encode())
    (tmp_path / "study.toml").write_text(WORKED, encoding="utf-8")
    return tmp_path / "study.toml"


def test_the_json_the_text_and_the_paper_give_the_worked_study(file, tmp_path):
    result = drypack.study(file)
    assert result == json.loads(invoke("study", file, "--json").stdout)
    assert_fits_type(result, StudyJson)
    passes = {limit["clause"]: limit["passes"] for limit in result["limits"]}
    assert [passes[clause] for clause in "fghijklmn"] == [True, None, True, True, True, False, True, None, None]
    assert (len(result["screening"]["carried"]), result["screening"]["disagreements"]) == (27, [])
    assert (result["falling_head"][0]["k_m_s"], result["soakage"][0]["f_m_s"]) == (pytest.approx(9.52e-6, 1e-3), None)
    printed = invoke("study", file, "--pdf", tmp_path / "study.pdf")
    paper = " ".join(page.extract_text() for page in PdfReader(tmp_path / "study.pdf").pages)
    assert printed.exit_code == 1 and "[U+" not in paper and "Clay <b>only</b>" in paper
    for text in (" ".join(printed.stdout.split()), " ".join(paper.split())):
        for words in (
            "4.80 m against 4.50 m",
            "Seasonal movement",
            "at least 140 kPa",
            "9.52e-6 m/s",
            "not determined",
        ):
            assert words in text


def test_only_a_complete_study_exits_0(file):
    for text, status in ((COMPLETE, 0), (COMPLETE.replace('habitable = "no"', ""), 1), ("[site]", 2)):
        file.write_text(text, encoding="utf-8")
        assert invoke("study", file).exit_code == status


def test_logs_are_kept_only_with_save_and_can_be_printed_as_a_walls_ground(file):
    logs = file.with_name("logs.ags")
    assert len(json.loads(invoke("study", file, "--ags", logs, "--json").stdout)["boreholes"]) == 3
    assert file.read_text(encoding="utf-8") == WORKED
    invoke("study", file, "--ags", logs, "--save")
    ground = tomllib.loads(invoke("study", file, "--ground", "WS1").stdout)
    assert ground["retained"] == [{"name": "made ground", "thickness_m": 0.4}, {"name": "clay"}]
    assert (ground["formation"], ground["layers"][1]["cu_kpa"]) == ({"cohesion_kpa": 64}, 64)


def test_a_job_without_a_study_loads_none_of_its_calculations():
    script = "import sys, sites.assessments, drypack.commands.study; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert [name for name in loaded if "assessment" in name and ".study." in name] == ["assessment.study.questions"]


def test_an_engineer_types_uploads_and_uses_a_study_in_the_browser(tmp_path):
    office = Office(tmp_path / "drypack.db")
    office.furnish()
    office.load("[excavation]\ndepth_m = 3.5\n" + UNDERPIN.replace("2.5", "1"))
    engineer = office.visitor()
    assert "Desk study" not in engineer.open("/sites/mill/underpins").words

    typed = {"screening.G1.answer": "no", "screening.G1.reason": "Clay <b>only</b>", "planning.storeys": "2"}
    typed |= {"boreholes.0": "", "boreholes.0.id": "P", "boreholes.0.depth_m": "2", "boreholes.0.water": "Dry"}
    office.editor().send("/edit", typed).send("/save")
    words = engineer.open("/sites/mill/study").words
    assert all(each in words for each in ("Clause f fails: 2 against 1", "Clay <b>only</b>", "Dry to 2 m"))

    engineer.send("/logs", {"file": (io.BytesIO(AGS.encode()), "logs.ags")})
    assert "Hole WS1 is added" in engineer.words and len(office.site().file.boreholes) == 1
    engineer.send("/save")
    flag = "U1 is designed for water 2.5 m down, but water was seen 1.7 m down in WS1"
    assert flag in engineer.open("/sites/mill/underpins").words and flag in engineer.open("/sites/mill/study").words

    engineer.open("/sites/mill/study/ground?hole=WS1&wall=underpins:U1").send("/edit")
    assert set(engineer.faults) == {"underpins.0.retained.0.moist_kn_m3", "underpins.0.retained.0.phi_deg"}
    engineer.send("/edit", dict.fromkeys(engineer.faults, "18")).send("/save")
    [section] = office.site().file.underpins
    layers = [(each.name, each.thickness_m, each.phi_deg) for each in section.retained]
    assert layers == [("made ground", 0.4, 18), ("clay", None, 22)]
    assert (section.formation.cohesion_kpa, section.formation.allowable_kpa) == (64, 150)
    assert engineer.open("/sites/mill/study.pdf").answer.data.startswith(b"%PDF")
    office.database.close()
