import io
import re

import pytest

from dashboards.figures.plan import site_plan
from dashboards.setup.input_types import DATE
from sequencing.progress import BayState
from sites.digging import log
from sites.sitefile import parse_site_file
from sites.works.state import Works
from tests.job import SITE, WEEKLY, at
from tests.web.visitors import PASSWORD, link_in

TODAY = "/sites/yard/today"


@pytest.fixture
def ganger(server):
    server.job.make_ready()
    return server.visitor("site")


def send(visitor, **changed):
    tap = {"key": "a" * 32, "person": "site@example.org", "act": "finish", "bay": "A-1", "what": "excavate"}
    return visitor.post(f"{TODAY}/taps", **tap | changed)


def menu(page):
    return re.findall(r">([^<>]+)</a>", re.search(r'(?s)<div class="tabs">.*?</div>', page)[0])


def test_the_site_team_lands_on_today_with_a_menu_of_its_own(server, ganger):
    assert (ganger.get("/").location, server.visitor("engineer").get("/").location) == (TODAY, "/sites/yard")
    tabs = menu(ganger.get(TODAY).text)
    assert (tabs[0], {"Readings", "Assessment", "Set-up"} & set(tabs)) == ("Today", set())
    assert "Set-up" in menu(server.visitor("engineer").get(TODAY).text)


def test_an_invitation_and_the_list_of_sites_lead_the_site_team_to_today(server):
    engineer, guest = server.visitor("engineer"), server.visitor()
    link = link_in(engineer.post("/sites/yard/people/invitations", email="new@example.org", role="site"))
    assert guest.post(link, name="The ganger", password=PASSWORD, again=PASSWORD).location == TODAY
    assert f'<h2><a href="{TODAY}">' in guest.get("/sites").text
    assert '<h2><a href="/sites/yard">' in engineer.get("/sites").text


@pytest.mark.parametrize(("wall", "written"), [("A", "A-{}"), ("North-east", "{}")])
def test_the_overviews_plan_letters_a_bay_by_its_name_and_not_by_its_turn(wall, written):
    file = parse_site_file(SITE.replace('"A"', f'"{wall}"'), "yard.toml")
    plan = site_plan(file, file.bays, {bay.id: BayState.WAITING for bay in file.bays}, [], lambda _: "")
    names = [shape.on.words for shape in plan.layouts["narrow"].bays]
    assert names == [written.format(place) for place in range(1, 9)]


def test_today_leads_with_three_bays_and_a_dig_starts_only_from_its_permit(ganger):
    page = ganger.get(TODAY).text
    assert (page.count("Permit<"), "5 more may be dug now" in page, "Start digging" in page) == (3, True, False)
    permit = ganger.get("/sites/yard/bays/A-1").text
    assert permit.index("No red has stopped work") < permit.index("Start digging")


def test_in_a_red_the_dig_that_must_stop_comes_before_the_other_open_bays(server, ganger):
    engineer = server.visitor("engineer")
    engineer.post("/sites/yard/log", bay="A-1", stage="excavate", start="01/02/2027 06:00", end="01/02/2027 07:00")
    server.job.do(log.start_stage, "A-6")
    assert re.findall('data-open-bay="(.*?)"', ganger.get(TODAY).text) == ["A-1", "A-6"]
    server.job.survey("01 08:30", P1=7)
    assert re.findall('data-open-bay="(.*?)"', ganger.get(TODAY).text) == ["A-6", "A-1"]


def test_with_no_script_a_tap_is_said_and_can_be_undone(server, ganger):
    page = ganger.follow(ganger.post(f"{TODAY}/start", bay="A-1")).text
    assert "A-1: digging started at 08:00." in page
    undone = ganger.follow(ganger.post(re.search(rf"{TODAY}/undo/\d+", page)[0])).text
    assert ("Undone: A-1" in undone, server.job.permit("A-1")["allowed"]) == (True, True)
    assert "Undone: A-1" in ganger.get("/sites/yard/log").text


def test_a_refused_tap_stays_refused_when_it_is_sent_again(server, ganger):
    first = send(ganger).json
    server.job.do(log.start_stage, "A-1")
    assert (first["refused"], send(ganger).json) == (True, first)
    assert server.job.read(lambda site: Works(site).being_dug) == ["A-1"]


def test_a_tap_is_never_taken_as_another_persons(server, ganger):
    server.job.do(log.start_stage, "A-1")
    assert send(server.visitor("engineer")).status_code == 401
    assert send(ganger).json["said"] == "A-1: digging finished at 08:00."


@pytest.mark.parametrize("wrong", [{"key": "1"}, {"act": "resume"}, {"heard_at_s": "nan"}, {"heard_at_s": "1"}])
def test_what_is_not_a_tap_is_turned_away(ganger, wrong):
    assert send(ganger, **wrong).status_code == 400


def test_a_photo_that_is_not_one_is_refused_in_words(ganger):
    answer = send(ganger, act="photo", what="", photo=(io.BytesIO(b"not a picture"), "pin.jpg")).json
    assert (answer["refused"], "pin.jpg" in answer["said"]) == (True, True)


def test_the_manifest_opens_today_and_its_icons_and_worker_are_served(ganger):
    manifest = ganger.get(f"{TODAY}.webmanifest").json
    assert (manifest["start_url"], manifest["display"]) == (TODAY, "standalone")
    for address, kind in [
        *((icon["src"], "image/png") for icon in manifest["icons"]),
        ("/service-worker.js", "text/javascript"),
    ]:
        with ganger.get(address) as answer:
            assert answer.mimetype == kind


def test_today_for_240_bays_with_12_open_is_under_150_kb_with_all_that_it_loads(server):
    job = server.job
    job.revise(WEEKLY, SITE.replace("to = [8, 0]", "to = [240, 0]"))
    rows = "".join(f"A-{number},excavate,01/02/2027 08:00,\n" for number in range(1, 240, 20))
    job.now = at("01 09:00")
    job.do(log.import_log, "log.csv", f"bay,stage,start,end\n{rows}".encode())
    visitor = server.visitor("site")
    page = visitor.get(TODAY)
    loaded = {"/service-worker.js", *re.findall(r'<(?:script|link|img)[^>]* (?:src|href)="([^"]+)"', page.text)}
    size = len(page.data)
    for address in loaded:
        with visitor.get(address) as answer:
            size += len(answer.data)
    assert ('class="chart"' in page.text, len(loaded) > 8) == (False, True)
    assert size < 150_000


def test_a_date_in_the_site_editor_is_read_as_it_is_printed():
    assert DATE.read("Tue 02/02/2027", "") == at("02 08:00").date()


def test_the_audit_gives_a_margin_in_minutes_and_not_as_a_fraction_of_an_hour(ganger):
    ganger.post("/sites/yard/log", bay="A-1", stage="excavate", start="01/02/2027 07:59", end="01/02/2027 08:00")
    assert "missed by 1 min<" in ganger.get("/sites/yard/audit").text
