"""Before the first dig: one page from a new site to its first permit, with no check left out."""

import io
import re

import pytest

from dashboards.app import create_app
from sites.digging import plans
from sites.digging.holds import hold_points
from sites.people.first_administrator import issue_first_link
from sites.status import Status
from sites.storage.database import Database
from sites.works.planning import work_out
from sites.works.state import Works
from tests.assessment.files import STANDS
from tests.job import SITE, WEEKLY, at, survey_text
from tests.piles.walls import wall_text
from tests.web.visitors import PASSWORD, Visitor

START = "/sites/yard/start"
NO_WALLS = SITE.partition("[[walls]]")[0]


def holds_text(**terms):
    listed = {**terms, "underpinning": ""}
    return "".join(f'[[holds]]\nid = "{key}"\n{text}\n' for key, text in listed.items())


@pytest.fixture
def engineer(server):
    return server.visitor("engineer")


def draft(job):
    wanted = job.read(plans.plan_request, None, 0)
    return job.do(plans.save_draft, wanted, work_out(wanted)).record.id


def surveyed_and_drafted(job, extra=""):
    job.revise(WEEKLY + extra)
    job.survey(P1=0)
    draft(job)


def boxes(page):
    """What the form would send with every box ticked."""
    form = {"revision": re.search(r'name="revision" value="(\d+)"', page)[1]}
    for name, value in re.findall(r'type="checkbox" name="(\w+)" value="([^"]+)"', page):
        form.setdefault(name, []).append(value)
    return form


def steps(page):
    return dict(re.findall(r'<h2>([^<]+)</h2><span class="badge.*?</svg>([^<]+)<', page, re.DOTALL))


def decided(job):
    """Whether a plan is approved, and which hold points are signed."""
    return job.read(lambda site: (bool(Works(site).approved), list(Works(site).signed)))


def test_from_a_new_site_to_its_first_permit(server, engineer):
    page = engineer.get(START).text
    assert [steps(page)[step] for step in ("Baseline survey", "Plan", "Hold points", "Mail")] == ["To do"] * 4
    assert "A red reaches no one until mail is set up" in page
    assert "hold" not in boxes(page)
    assert engineer.post(f"{START}/plan").location == START

    file = (io.BytesIO(survey_text(server.job.now, P1=0).encode()), "baseline.csv")
    preview = engineer.follow(engineer.post("/sites/yard/readings", file=file, then="start")).text
    assert '<input type="hidden" name="then" value="start">' in preview
    imported = engineer.post(re.search(r'action="([^"]+)"[^>]+Storing', preview)[1])
    assert imported.location == START
    page = engineer.follow(imported).text
    assert steps(page)["Baseline survey"] == "Done"
    assert "checked" not in page

    today = engineer.follow(engineer.post(START, **boxes(page)))
    assert today.request.path == "/sites/yard/today"
    assert "<b>A-1</b> may be dug now" in today.text
    assert decided(server.job) == (True, ["baseline"])


def test_only_what_is_ticked_is_done_and_today_says_what_is_left(server, engineer):
    surveyed_and_drafted(server.job)
    form = boxes(engineer.get(START).text)
    assert "Nothing is ticked" in engineer.post(START, revision=form["revision"]).text
    today = engineer.follow(engineer.post(START, revision=form["revision"], draft=form["draft"])).text
    assert decided(server.job) == (True, [])
    assert "has not signed off: condition survey" in today


@pytest.mark.parametrize(
    ("meanwhile", "words"),
    [
        (draft, "drafted another plan"),
        (lambda job: (job.revise(WEEKLY + "[rules]\nmax_bay_m = 0.8\n"), draft(job)), "has been revised"),
    ],
    ids=["another draft", "a revision"],
)
def test_nothing_is_approved_or_signed_from_a_stale_page(server, engineer, meanwhile, words):
    surveyed_and_drafted(server.job)
    form = boxes(engineer.get(START).text)
    meanwhile(server.job)
    refusal = engineer.post(START, **form)
    assert (refusal.status_code, words in refusal.text) == (409, True)
    assert decided(server.job) == (False, [])


def test_opening_the_page_again_never_replaces_a_draft(server, engineer):
    shown = draft(server.job)
    engineer.post(f"{START}/plan")
    assert boxes(engineer.get(START).text)["draft"] == [str(shown)]


def test_a_hold_point_in_doubt_needs_its_reason_or_the_plan_is_not_approved_either(server, engineer):
    surveyed_and_drafted(server.job, STANDS.replace("stem_bars", "# stem_bars") + 'walls = ["A"]\n')
    page = engineer.get(START).text
    assert "Why it is safe to go on" in page
    assert "say why it is safe to go on" in engineer.post(START, **boxes(page)).text
    assert decided(server.job) == (False, [])
    engineer.post(START, **boxes(page), **{"note:baseline": "The bars are on drawing 12"})
    assert server.job.read(lambda site: hold_points(Status(site))[0].signed.note) == "The bars are on drawing 12"


def test_the_hold_points_of_the_first_bay_are_signed_in_their_order_and_no_others_are_offered(server, engineer):
    listed = holds_text(award="", baseline="", needles='bays = ["A-1"]', drain='bays = ["A-3"]')
    surveyed_and_drafted(server.job, listed)
    form = boxes(engineer.get(START).text)
    assert form["hold"] == ["award", "baseline", "needles"]
    assert "Award must be signed off first" in engineer.post(START, **form | {"hold": ["baseline"]}).text
    assert decided(server.job) == (False, [])
    engineer.post(START, **form | {"hold": form["hold"][::-1]})
    assert server.job.rules_against("A-1") == []
    assert server.job.rules_against("A-3") == ["hold-point"]


def test_a_hold_point_behind_a_curing_time_is_not_offered(server, engineer):
    surveyed_and_drafted(server.job, holds_text(slab="cure_days = 2", baseline=""))
    form = boxes(engineer.get(START).text)
    assert form["hold"] == ["slab"]
    engineer.post(START, **form)
    page = engineer.get(START).text
    assert "holds the dig until Wed 03/02/2027 08:00" in page
    assert steps(page)["Hold points"] == "To do"


def test_a_red_and_the_working_hours_are_named_too(server, engineer):
    server.job.make_ready()
    assert "Nothing here holds the first dig" in engineer.get(START).text
    server.job.now = at("01 22:00")
    assert "Tue 02/02 08:00" in engineer.get(START).text.partition("What else holds the first dig")[2]
    server.job.survey(P1=-9)
    assert "stopped by red alert 1" in engineer.get(START).text


def test_those_who_cannot_decide_only_read(server):
    draft(server.job)
    page = server.visitor("party-wall").get(START).text
    assert "First digs" in page
    assert re.findall("<button|checkbox", page) == []
    assert re.findall("<button>(.*?)<", server.visitor("surveyor").get(START).text) == ["Preview"]


def test_a_plan_that_has_lapsed_is_said_to_have(server, engineer):
    server.job.make_ready()
    assert "has lapsed" not in engineer.get(START).text
    assert "No bay may be dug until then" not in server.visitor("site").get(START).text
    server.job.revise("[rules]\nmax_bay_m = 0.8\n")
    assert "the approved plan has lapsed" in engineer.get(START).text


def test_it_is_linked_until_the_first_dig_and_then_out_of_the_way(server, engineer):
    def linked():
        return [START in engineer.get(f"/sites/yard{path}").text for path in ("", "/today")]

    assert linked() == [True, True]
    server.job.make_ready()
    assert linked() == [True, True]
    engineer.post("/sites/yard/log", bay="A-1", stage="excavate", start="01/02/2027 08:00")
    assert linked() == [False, False]
    assert engineer.get(START).location == "/sites/yard/today"


@pytest.mark.parametrize("works", ["", wall_text()], ids=["monitoring only", "piled"])
def test_a_job_with_nothing_to_underpin_never_meets_it(server, engineer, works):
    server.job.revise(works, text=NO_WALLS)
    overview = engineer.follow(engineer.get(START))
    assert overview.request.path == "/sites/yard"
    assert (START in overview.text, "Upload a survey" in overview.text) == (False, True)


def test_a_job_without_monitoring_is_not_asked_for_a_survey(server, engineer):
    server.job.revise("[surveys]\nmonitored = false\n")
    page = engineer.get(START).text
    assert list(steps(page)) == ["Plan", "Hold points", "Mail", "Party wall surveyor"]
    assert boxes(page)["hold"] == ["baseline"]


def first_page_after_welcome(database):
    with database.write("a test") as transaction:
        link = f"/welcome/{issue_first_link(transaction)}"
    account = {"name": "The engineer", "email": "engineer@example.org", "password": PASSWORD, "again": PASSWORD}
    return Visitor(create_app(database)).post(link, **account).location


def test_the_first_administrator_goes_on_to_a_site_or_to_mail_if_there_is_one(job, tmp_path):
    assert first_page_after_welcome(job.database) == "/admin/mail"
    empty = Database(f"sqlite:///{tmp_path / 'empty.db'}")
    assert first_page_after_welcome(empty) == "/new-site"
    empty.close()
