import html
import io
import json
import re

import pytest

from sites.drawings.pasted_points import pasted_points
from sites.drawings.tracing import Tracing, traced_file, tracing_of
from sites.errors import BadInput
from sites.site import all_sites
from sites.sitefile import SiteFile
from tests.job import SITE
from tests.web.visitors import Server

PLAN = "/sites/yard/setup/plan"
COMMENTED = """max_bay_m = 0.8  # From the method statement.

# The award's own point.
[[points]]
id = 101
at = [1, 2, 30.5]
red_mm = 3
"""


def traced(job, **changes):
    return job.read(lambda site: traced_file(site, Tracing(**tracing_of(site).model_dump() | changes)))


def test_a_tracing_that_changes_nothing_is_the_same_file(job):
    job.revise(COMMENTED)
    job.survey("01 09:00", P1=0)
    assert [point.id for point in job.read(tracing_of).points] == ["101", "P1"]
    assert traced(job).text == SITE + COMMENTED


def test_a_changed_row_keeps_its_other_keys_and_comments(job):
    job.revise(COMMENTED)
    file = traced(
        job,
        walls=[{"id": "A", "from": [0, 0], "to": [9, 0]}, {"id": "B", "from": [9, 0], "to": [9, 4], "name": "Side"}],
        points=[{"id": "101", "at": [1, 2], "building": "No. 3"}, {"id": "T1", "at": [0, 1]}],
    )
    assert [(wall.id, wall.end, wall.max_bay_m) for wall in file.walls] == [("A", (9, 0), 0.8), ("B", (9, 4), None)]
    assert [(point.id, point.building, point.red_mm) for point in file.points] == [
        ("101", "No. 3", 3),
        ("T1", "", None),
    ]
    assert all(kept in file.text for kept in ("# From the method statement.", "# The award's own", "[1, 2, 30.5]"))


def test_on_a_piled_job_the_run_is_the_edge_of_the_dig(job):
    piles = '[excavation]\ndepth_m = 3\npiles = { kind = "secant", length_m = 8, support = "stiff" }\n'
    job.revise(piles + "outline = [[0, 0], [5, 0], [5, 5]]\n", SITE.partition("[[walls]]")[0])
    assert traced(job).text.endswith("[5, 5]]\n")
    corners = [[0, 0], [6, 0], [6, 4], [0, 4], [0, 0]]
    sides = [{"id": str(n), "from": corners[n], "to": corners[n + 1]} for n in range(4)]
    file = traced(job, walls=sides)
    assert (file.walls, file.outline()) == ((), ((0, 0), (6, 0), (6, 4), (0, 4)))
    with pytest.raises(BadInput, match="must close"):
        traced(job, walls=sides[:3])


@pytest.mark.parametrize(
    "text",
    [
        "T1\t1.5\t-2\nT2\t3\t4\n",
        "T1 1.5 -2\r\n\r\nT2  3 4",
        "T1,1.5,-2,30.1\nT2,3,4,30.2",
        "T1;1,5;-2\nT2;3;4",
        "Label, Northing, Easting\nT1, -2, 1.5\nT2, 4, 3",
        "Northing\tEasting\tPoint ID\n-2\t1.5\tT1\n4\t3\tT2",
        "Targets, No. 12\t\t\nTarget\tE (mm)\tN (mm)\nT1\t1500\t-2000\nT2\t3000\t4000",
    ],
)
def test_points_are_the_same_however_they_are_pasted(text):
    assert [(point.id, point.at) for point in pasted_points(text, SiteFile())] == [("T1", (1.5, -2)), ("T2", (3, 4))]


def test_pasted_ids_wait_to_be_placed():
    assert [point.id for point in pasted_points("T1, T2, T3", SiteFile())] == ["T1", "T2", "T3"]
    points = pasted_points("T1\tNo. 12\nT 2\tNo. 14", SiteFile())
    assert [(p.id, p.at, p.building) for p in points] == [("T1", None, "No. 12"), ("T 2", None, "No. 14")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" \n", "Nothing was pasted"),
        ("1.5\t2.5\n3.5\t4.5", "figures where the ids should be"),
        ("T1\t1\t2\nT2\t3\t", "line 2: T2 needs both"),
        ("T1\t1\t2\nt1\t3\t4", "line 2: t1 is there twice"),
        ("T1\t1\t2\nT2\tthree\t4", "line 2.*three"),
        ("1\tT1\t3.5\t4.5", "could be read in two ways"),
        ("T1\t12\t3.5\t4.5", "could be read in two ways"),
        ("Point\tAcross\tAlong\nT1\t1\t2", "no heading says which is east"),
    ],
)
def test_a_paste_that_cannot_be_read_says_why(text, words):
    with pytest.raises(BadInput, match=words):
        pasted_points(text, SiteFile())


@pytest.fixture
def engineer(job):
    return Server(job).visitor("engineer")


def sent(engineer, job, address=PLAN, **changes):
    tracing = job.read(tracing_of).model_dump(by_alias=True) | changes
    return engineer.post(address, tracing=json.dumps(tracing), revision=job.read(lambda site: site.revision.number))


def test_the_bays_come_with_their_numbers_or_the_walls_fault(job, engineer):
    answer = sent(engineer, job, f"{PLAN}/bays", walls=[{"id": "A", "from": [0, 0], "to": [0, 5]}]).json
    assert [(bay["number"], bay["to"]) for bay in answer["bays"]] == [
        (n, [0, m]) for m, n in enumerate((1, 3, 5, 2, 4), 1)
    ]
    answer = sent(engineer, job, f"{PLAN}/bays", walls=[{"id": "A", "from": [0, 0], "to": [0, 5000]}]).json
    assert answer["bays"] == []
    assert "300" in answer["notes"][0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"drawing": {"fingerprint": "0" * 16}}, "The drawing has no scale yet"),
        ({"neighbours": [{"id": "N1", "from": [0, 0], "to": [0, -5]}]}, "give the height of N1"),
        ({"points": [{"id": "T1", "at": [1e9, 0]}]}, "Point T1: "),
    ],
)
def test_an_unfinished_tracing_comes_back_with_the_reason(job, engineer, changes, words):
    answer = sent(engineer, job, **changes)
    assert answer.status_code == 400
    assert words in html.unescape(re.search(r'<div role="alert">.*?</div>', answer.text, re.DOTALL)[0])


def test_a_new_site_is_not_made_if_its_drawing_is_refused_nor_made_twice(job, engineer):
    start = {"name": "Elm Row", "start": "3/5/2027", "shape": "traced"}
    answer = engineer.post("/new-site", **start, drawing=(io.BytesIO(b"AC1027"), "plan.dwg"))
    assert (answer.status_code, "plan.dwg is a DWG" in answer.text) == (400, True)
    assert [site.id for site in job.read(all_sites)] == ["other", "yard"]
    for first_day in ("3/5/2027", "4/5/2027"):
        assert engineer.post("/new-site", **start | {"start": first_day}).location == "/sites/elm-row/setup/plan"
    assert [site.id for site in job.read(all_sites)] == ["other", "elm-row", "yard"]
    with job.database.read_site("elm-row") as site:
        assert site.file.site.start.day == 4
