import io
import re

import pytest

from dashboards.pages.remedies import on_the_page
from monitoring.remedies import Message, Remedy
from tests.job import at, survey_text

READINGS = "/sites/yard/readings"


@pytest.fixture
def surveyor(server):
    server.job.survey("01 07:00", P1=0)
    return server.visitor("surveyor")


def upload(visitor, text, **fields):
    return visitor.post(READINGS, file=(io.BytesIO(text.encode()), "visit.csv"), **fields).location


@pytest.mark.parametrize(("point", "sheet_leads"), [("P1", False), ("P9", True)])
def test_the_sheet_leads_a_preview_only_when_there_is_something_to_check(surveyor, point, sheet_leads):
    shown = surveyor.get(upload(surveyor, survey_text(at("01 08:00"), **{point: -1}))).text
    assert (shown.index("The sheet, as it was read") < shown.index("Since the last visit")) == sheet_leads


def test_a_previewed_file_is_not_counted_and_everyone_is_told_that_it_waits(server, surveyor):
    preview = upload(surveyor, "Point,Time,Level\nP1,01/02/2027 08:00,29.990\n")
    assert "this survey will stop the work" in surveyor.get(preview).text
    assert "has not imported it" in server.visitor("party-wall").get("/sites/yard").text
    assert not server.job.status()["stop_work"]
    assert "That raised red alert 1" in surveyor.follow(surveyor.post(preview)).text
    assert "has not imported it" not in surveyor.get("/sites/yard").text


def test_a_file_with_no_dates_asks_for_its_time(server, surveyor):
    preview = upload(surveyor, "Point,Level\nP1,29.999\n")
    assert "needs your help" in surveyor.get(preview).text
    surveyor.post(preview, at="01/02/2027 08:00")
    assert server.job.point()["dh_mm"] == -1.0


def test_columns_are_picked_beside_the_files_own_rows(server, surveyor):
    preview = upload(surveyor, "P1,01/02/2027 08:00,7,1.5,29.998,0.1,0.2\n")
    assert "Choose what each column holds" in surveyor.get(preview).text
    picked = surveyor.get(preview, query_string={"column": ["point", "time", "", "", "height", "", ""]}).text
    assert 'name="columns" value="point,time,-,-,height,-,-"' in picked
    surveyor.post(preview, columns="point,time,-,-,height,-,-")
    assert server.job.point()["dh_mm"] == -2.0


def test_typed_readings_take_a_decimal_comma_and_a_blank_is_not_zero(server, surveyor):
    server.job.survey("01 07:00", P2=0)
    typed = {"point": ["P1", "P2", ""], "at": "1/2/27 08:00", "height-0": "29,997", "height-1": " "}
    surveyor.post(surveyor.post(f"{READINGS}/type", **typed).location)
    assert [(p["readings"], p["dh_mm"]) for p in server.job.status()["points"]] == [(2, -3.0), (1, 0.0)]
    assert "P1, Height (m)" in surveyor.post(f"{READINGS}/type", **typed | {"height-0": "2g.9"}).text


def test_the_original_comes_back_as_a_download_and_only_from_its_own_site(server, surveyor):
    original = surveyor.get(f"{READINGS}/uploads/1/original")
    assert (original.mimetype, original.data[:11]) == ("application/octet-stream", b"Point,Time,")
    outsider = server.visitor("outsider")
    assert [
        outsider.get(f"/sites/other/{path}").status_code for path in ("readings/uploads/1/original", "points/1")
    ] == [404, 404]


def test_an_overdue_point_is_never_shown_as_plain_green(server, surveyor):
    assert ">Green<" in surveyor.get("/sites/yard").text.replace("</svg>", ">")
    server.job.now = at("02 12:00")
    page = surveyor.get("/sites/yard").text
    assert "Overdue, last green" in page
    assert "badge green" not in page
    assert "The scheduler is not running" in page


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("Point,Level\nP1,29.999\n", "Give the date and time of the survey below."),
        ("P1,01/02/2027 08:00,7,1.5,29.998,0.1,0.2\n", "Choose what each column holds, below."),
        ("Point,Time,Level\nP1,01/02/2027 08:00,30.0\nP2,01/02/2027 08:00,3o.1\n", "leave out the bad lines below."),
        ("Point,Time,Settlement\nP2,01/02/2027 08:00,0.002\n", "Give the unit below."),
        ("Point,Time,Level\nP1,01/02/2027 07:00,30.002\n", "give a reason below"),
    ],
)
def test_the_previews_advice_names_its_controls_and_no_command_option(surveyor, text, advice):
    page = surveyor.get(upload(surveyor, text)).text
    assert advice in page
    assert not re.search(r"--[a-z]", page)


def test_picked_columns_outlast_the_next_question(surveyor):
    preview = upload(surveyor, "P1,7,1.5,29.998,0.1,0.2,0.3\n")
    no_time = surveyor.get(preview, query_string={"column": ["point", "", "", "height"]}).text
    assert "Give the date and time" in no_time
    assert 'name="columns" type="text" value="point,-,-,height"' in no_time


def test_going_back_to_an_imported_preview_leads_to_the_uploads(surveyor):
    preview = upload(surveyor, "Point,Time,Level\nP1,01/02/2027 08:00,29.999\n")
    assert "1 reading stored" in surveyor.follow(surveyor.post(preview)).text
    assert "it is under Uploads" in surveyor.follow(surveyor.get(preview)).text


def test_a_point_back_under_its_trigger_is_not_green_on_the_plan_while_its_alert_is_open(server, surveyor):
    server.job.survey("01 08:00", P1=-6)
    server.job.survey("01 09:00", P1=-2)
    page = surveyor.get("/sites/yard").text
    assert (">P1 red alert open</text>" in page, 'href="#plan-green"' in page) == (True, False)


@pytest.mark.parametrize("remedy", Remedy)
def test_every_remedy_names_an_option_for_a_command_and_none_on_a_page(remedy):
    assert "--" in str(Message(remedy))
    assert "--" not in on_the_page(Message(remedy))


def test_an_assumption_names_the_pages_control_before_and_after_it_is_stored(surveyor):
    advice = "If it is upward, mark the column as “Moved up” in the preview."
    preview = upload(surveyor, "Point,Time,Settlement (mm)\nP2,01/02/2027 08:00,1.5\n")
    assert advice in surveyor.get(preview).text
    surveyor.post(preview)
    assert advice in surveyor.get(f"{READINGS}/uploads/2").text


def test_a_cell_that_reads_like_advice_is_quoted_as_it_was_written(surveyor):
    text = "Point,Time,Level\nP1,01/02/2027 08:00,30.0\nP2,01/02/2027 08:00,3 with --unit\n"
    assert "3 with --unit" in surveyor.get(upload(surveyor, text)).text
