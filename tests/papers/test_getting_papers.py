import json

import pytest

from tests.command_line import invoke
from tests.job import SITE
from tests.papers.pages import words
from tests.web.visitors import Server

DOWNLOADS = {
    "report.pdf?period=visit": (b"%PDF", "yard-monitoring-report-2027-02-01.pdf"),
    "sequence.pdf": (b"%PDF", "yard-sequence-plan-1.pdf"),
    "programme.xlsx": (b"PK", "yard-programme-plan-1.xlsx"),
    "programme.ics": (b"BEGIN:VCALENDAR", "yard-programme-plan-1.ics"),
    "close-out.pdf": (b"%PDF", "yard-close-out-2027-02-01.pdf"),
    "close-out.zip": (b"PK", "yard-close-out-2027-02-01.zip"),
}


@pytest.fixture
def paper(job, tmp_path, monkeypatch):
    monkeypatch.setenv("DRYPACK_DATABASE_URL", job.url)
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: invoke("paper", *arguments)


def test_the_party_wall_surveyor_gets_every_paper_and_an_outsider_none(job):
    server = Server(job.make_ready())
    surveyor, outsider = server.visitor("party-wall"), server.visitor("outsider")
    offered = surveyor.get("/sites/yard/papers").text
    for name, (start, saved_as) in DOWNLOADS.items():
        response = surveyor.get(address := f"/sites/yard/papers/{name}")
        assert address in offered
        assert response.data.startswith(start)
        assert saved_as in response.headers["Content-Disposition"]
        assert outsider.get(address).status_code == 404


def test_a_bad_date_returns_to_the_form_with_what_was_typed(job):
    response = Server(job).visitor("site").get("/sites/yard/papers/report.pdf?from=31/02/2027")
    assert response.status_code == 400
    assert 'value="31/02/2027"' in response.text
    assert "There is no plan yet" in response.text


def test_a_command_names_the_paper_after_its_site(job, paper, tmp_path):
    job.approve()
    said = json.loads(paper("drawing", "yard", "--json").stdout)
    assert (said["file"], said["plan"]) == ("yard-sequence-plan-1.pdf", 1)
    assert paper("close-out", "yard", str(tmp_path)).exit_code == 0
    assert len(list(tmp_path.glob("yard-close-out-*.zip"))) == 1
    assert json.loads(paper("report", "yard", "--json").stdout)["tone"] == "unknown"


def test_a_site_file_alone_gives_drafts(paper, tmp_path):
    (tmp_path / "mill.toml").write_text(SITE.replace('id = "yard"', ""))
    assert paper("drawing", "mill.toml", "--effort", "0").exit_code == 0
    assert "DRAFT: NOT APPROVED" in words((tmp_path / "mill-sequence-draft.pdf").read_bytes())
    assert paper("programme", "mill.toml", "dates.ics", "--effort", "0").exit_code == 0
    assert (tmp_path / "dates.ics").read_text().count("STATUS:TENTATIVE") == 24


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("drawing", "yard", "yard.toml"), "end the name with .pdf"),
        (("drawing", "yard", "--order", "fastest"), "are for a site file"),
        (("programme", "missing.toml"), "missing.toml cannot be read"),
        (("report", "yard", "--period", "day", "--from", "1/1/2026"), "not both"),
        (("report", "yard", "nowhere/report.pdf"), "cannot be written"),
    ],
)
def test_a_slip_is_refused_with_its_remedy(paper, arguments, said):
    result = paper(*arguments)
    assert result.exit_code == 2
    assert said in result.stderr
