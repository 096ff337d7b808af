import io

import pytest

from sequencing.model import Rule
from tests.job import at

HOLDS = "/sites/yard/holds"


@pytest.fixture
def engineer(server):
    server.job.make_ready().now = at("01 11:00")
    return server.visitor("engineer")


def test_a_waiver_lets_a_dig_through_until_it_is_withdrawn(server, engineer):
    engineer.post(f"{HOLDS}/waivers", rule="overnight", where="bay:A-1", reason="Blinded and propped overnight")
    assert (server.job.rules_against("A-1"), server.job.rules_against("A-3")) == ([], ["overnight"])
    assert "Blinded and propped overnight" in engineer.get("/sites/yard/bays/A-1").text
    assert engineer.post(f"{HOLDS}/waivers/2/1/withdraw", reason="An old page").status_code == 404
    engineer.post(f"{HOLDS}/waivers/3/1/withdraw", reason="Rain is forecast")
    assert server.job.rules_against("A-1") == ["overnight"]


def test_a_proposal_is_audited_and_not_stored(server, engineer):
    rows = b"bay,stage,start,end\nA-1,excavate,01/02/2027 08:00,01/02/2027 14:00\nA-2,excavate,01/02/2027 08:00,\n"
    assert "Wait beside a pin" in engineer.post("/sites/yard/audit", file=(io.BytesIO(rows), "proposal.csv")).text
    assert "Nothing to audit" in engineer.get("/sites/yard/audit").text


def test_a_breach_logged_by_hand_is_said_at_once(engineer):
    for bay in ("A-1", "A-2"):
        logged = engineer.post("/sites/yard/log", bay=bay, stage="excavate", start="01/02/2027 08:00")
    assert "flagged as a breach" in engineer.follow(logged).text


def test_planning_reports_its_progress_and_ends_with_where_to_go(engineer):
    form = {"csrf_token": engineer.csrf(), "effort": "0"}
    lines = engineer.client.post("/sites/yard/programme", data=form, headers={"X-Drypack": "form"}).text.splitlines()
    assert ('"doing"' in lines[0], lines[-1]) == (True, '{"location": "/sites/yard/programme"}')
    assert "Draft plan" in engineer.get("/sites/yard/programme").text


def test_what_a_proposal_leaves_out_is_neither_a_breach_nor_green(engineer):
    rows = b"bay,stage,start,end\nA-1,dry pack,02/02/2027 16:00,02/02/2027 17:00\n"
    page = engineer.post("/sites/yard/audit", file=(io.BytesIO(rows), "proposal.csv")).text
    assert ("No breach" in page, "could hide a breach" in page, "verdict green" in page) == (True, True, False)


def test_every_rule_has_a_name_in_words(server):
    assert set(server.app.jinja_env.get_template("works/parts.html").module.rule_names) == set(Rule)


def test_a_failed_cube_is_said_in_red_and_the_refused_dig_leads_to_it(engineer):
    page = engineer.follow(engineer.post(f"{HOLDS}/cubes", set="Set 1", age="7", strength="12")).text
    assert ("note red" in page, "note green" in page) == (True, False)
    assert "Hold points and cubes" in engineer.get("/sites/yard/bays/A-1").text


@pytest.mark.parametrize(("path", "section"), [("prediction", "excavation"), ("underpins", "underpins")])
def test_an_empty_assessment_leads_the_engineer_to_the_section_to_fill_in(server, engineer, path, section):
    assert f'/sites/yard/setup/edit#{section}"' in engineer.get(f"/sites/yard/{path}").text
    assert f'section" id="{section}"' in engineer.get("/sites/yard/setup/edit").text
    assert "The engineer fills in" in server.visitor("surveyor").get(f"/sites/yard/{path}").text
