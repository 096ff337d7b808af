"""A dig rests on a fresh, whole and believable survey."""

import math
from datetime import timedelta

import pytest

from sites.answers import excuse_point
from sites.digging.holds import sign_hold
from sites.errors import BadInput, Refused
from sites.records.alerts import Topic
from sites.surveys import corrections
from sites.surveys.incoming import Choices
from sites.surveys.not_imported import querying_if_refused
from sites.waivers import add_waiver
from tests.job import WEEKLY, at, survey_text
from tests.queries.watched import may_dig, message, read, start, told

SCATTER = [0.0, 0.3, -0.2, 0.1, -0.3, 0.2, -0.1, 0.4]


def scattered(number, settled_mm=0.0):
    """Three points' figures, each with a scatter of its own on every axis."""
    figures = {}
    for place, label in enumerate(("P1", "P2", "REF9")):
        east, north, up = (SCATTER[(number + place + 3 * axis) % 8] for axis in range(3))
        figures[label] = (east, north, up - settled_mm * (label != "REF9"))
    return figures


def test_a_drifting_control_point_is_queried_at_two_millimetres_from_its_baseline(job):
    read(start(job), "02 08:00", P1=-1.5, REF9=1.5)
    assert may_dig(job)
    read(job, "03 08:00", P1=-3, REF9=3)
    assert "P1 shows 3.0 mm, but has moved 6.0 mm against REF9" in message(job)
    job.answer()
    read(job, "04 08:00", P1=-3.2, REF9=3.4)
    assert may_dig(job)


def test_accepted_control_is_queried_again_two_millimetres_further_on(job):
    read(start(job), "02 08:00", REF9=2)
    job.answer()
    read(job, "03 08:00", REF9=4)
    assert job.queries() == [("control", ["REF9"])]


def test_voiding_a_survey_whose_control_moved_closes_its_query_and_raises_no_other(job):
    read(start(job), "02 08:00", P1=3, P2=3, REF9=3)
    assert job.queries() == [("control", ["REF9"])]
    job.do(corrections.void_upload, 2, "Wrong benchmark")
    assert may_dig(job)


@pytest.mark.parametrize(
    ("columns", "figures", "missed"), [("Easting,Northing", "1,-1", "level"), ("Height", "30", "plan")]
)
def test_each_axis_falls_due(job, columns, figures, missed):
    job.make_ready().now = at("10 08:00")
    job.send(f"Point,Time,{columns}\nP1,10/02/2027 08:00,{figures}\n")
    assert f"P1 ({missed})" in job.permit("A-1")["reasons"][0]["message"]
    assert (job.point()["overdue"], may_dig(job)) == (True, False)


def test_a_stud_that_is_once_sent_with_coordinates_is_not_then_owed_them(job):
    job.revise(WEEKLY)
    job.send("Point,Time,Height\nP1,01/02/2027 08:00,30\n")
    job.do(sign_hold, "baseline")
    job.survey("02 08:00", P1=0)
    job.now = at("12 08:00")
    job.send("Point,Time,Height\nP1,12/02/2027 08:00,30\n")
    assert not job.point()["survey_owed"]


@pytest.fixture
def scattering(job):
    start(job, **scattered(0))
    for day in range(1, 6):
        read(job, f"0{day + 1} 08:00", **scattered(day, 0.3 * day))
    job.now = at("08 08:00")
    assert may_dig(job)
    return job


@pytest.mark.parametrize("copied", [5, 3])
def test_a_survey_sent_again_under_a_new_date_is_queried_until_a_real_one_comes(scattering, copied):
    read(scattering, "08 08:00", **scattered(copied, 0.3 * copied))
    assert f"exactly those of {['Thu 04', '', 'Sat 06'][copied - 3]}/02/2027" in message(scattering)
    read(scattering, "09 08:00", **scattered(6, 1.8))
    assert may_dig(scattering)


def test_one_frozen_gauge_among_live_ones_is_queried_and_the_answer_is_remembered(scattering):
    frozen = {"P1": scattered(5, 1.5)["P1"]}
    for day in range(6, 11):
        read(scattering, f"{day + 2:02} 08:00", **scattered(day, 1.6) | frozen)
    assert scattering.queries() == [("repeated", ["P1"])]
    scattering.answer()
    read(scattering, "15 08:00", **scattered(11, 1.7) | frozen)
    assert scattering.queries() == []


def test_figures_that_never_scattered_may_repeat(job):
    start(job)
    for day, settled in enumerate([1, 2, 3, 3, 3, 3, 3, 3, 3], 2):
        read(job, f"{day:02} 08:00", P1=-settled)
    assert may_dig(job)


def test_a_row_of_zeros_is_flagged_against_the_points_own_scatter(job):
    job.revise(WEEKLY + "[triggers]\nred_mm = 100\nstep_mm = 100\n")
    job.now = at("20 08:00")
    rows = [f"S{n},{day:02}/02/2027 08:00,{-n * day - SCATTER[day % 8]:.1f}" for day in range(1, 13) for n in (2, 4)]
    assert job.send("\n".join(["Point,Time,dH (mm)", *rows]))["files"][0]["suspicions"] == []
    report = job.send("Point,Time,dH (mm)\nS2,13/02/2027 08:00,0\nS4,13/02/2027 08:00,0\n")
    assert "beyond the scatter" in report["files"][0]["suspicions"][0]
    assert "S4 from 47.7 mm to 0.0 mm; S2 from 23.7 mm to 0.0 mm" in message(job)
    job.send("Point,Time,dH (mm)\nS2,14/02/2027 08:00,-28\nS4,14/02/2027 08:00,-56\n")
    assert job.queries() == []


def test_a_jump_back_stays_queried_while_the_point_creeps_on(job):
    start(job)
    for day, settled in enumerate([4.4, 4.5, 0, 1, 2, 3, 4, 4.6], 2):
        read(job, f"{day:02} 08:00", P1=-settled)
    assert job.queries() == [("jump", ["P1"])]


def test_the_end_of_a_spike_is_no_jump(job):
    start(job)
    for day, settled in enumerate([0.1, 4.5, 0.2], 2):
        read(job, f"{day:02} 08:00", P1=-settled)
    assert may_dig(job)


def turned(arc_seconds, when):
    """Five targets, turned anticlockwise about the grid's origin."""
    angle = math.radians(arc_seconds / 3600)
    rows = ["Point,Time,Easting,Northing,Height"]
    for n, (east, north) in enumerate([(0, 10), (8, 12), (16, 9), (3, -6), (14, -8)]):
        place = (east * math.cos(angle) - north * math.sin(angle), east * math.sin(angle) + north * math.cos(angle))
        rows.append(f"T{n},{when},{place[0]:.4f},{place[1]:.4f},30")
    return "\n".join(rows)


def test_a_set_up_that_turned_is_named_and_its_alert_is_not_held_back(job):
    job.now = at("05 08:00")
    job.send(turned(0, "01/02/2027 08:00"))
    report = job.send(turned(120, "02/02/2027 08:00"))
    assert "rotation of 120 seconds of arc anticlockwise" in message(job)
    assert ("turned" in report["files"][0]["suspicions"][-1], report["stop_work"]) == (True, True)
    assert job.point("T2")["movement_mm"] == pytest.approx(18.36e3 * math.radians(120 / 3600), abs=0.15)
    job.send(turned(0, "03/02/2027 08:00"))
    assert job.queries() == []


def test_a_shifted_set_up_is_queried_only_where_it_could_hide_a_red(job):
    job.survey("01 08:00", P1=0, P2=0, P3=0, P4=0)
    job.survey("02 08:00", P1=-2.5, P2=-2.5, P3=-2.5, P4=-2.5)
    assert job.queries() == []
    job.survey("02 09:00", P1=-2.4, P2=-2.6, P3=-2.5, P4=-2.5)
    job.survey("03 08:00", P1=1.5, P2=1.5, P3=1.5, P4=-3)
    assert "shifted alike (+4.0 mm in height)" in message(job)


def test_a_dig_waits_for_a_survey_that_is_due_and_the_grace_only_delays_the_chasing(job):
    read(start(job, surveys=""), "01 16:05")
    job.now = at("02 08:14")
    assert (may_dig(job), job.rules_against("A-1"), job.point()["overdue"]) == (False, ["survey-overdue"], False)
    read(job, "02 08:10")
    assert may_dig(job)


def refuse(job, *texts, dry_run=False):
    files = [("survey.csv", text.encode()) for text in texts]
    noting = querying_if_refused(job.database, "yard", "the surveyor", files, Choices(), dry_run)
    with pytest.raises(BadInput), noting:
        job.send(*texts)


RED = survey_text(at("02 08:00"), P1=-9, P2=0, REF9=0)
BAD_LINE = "P2,02/02/2027 07:00,2,-1,3O.000\n"
REFUSED = {
    "one bad line": [RED + BAD_LINE],
    "beside a bad file": [RED, "Nothing here"],
    "the date left as it was": [RED.replace("02-02", "02-01")],
    "next year's date": [RED.replace("2027", "2028")],
    "no date": ["Point,Easting,Northing,Height\nP1,1,-1,29.991\n"],
}


@pytest.mark.parametrize("why", REFUSED)
def test_a_refused_file_that_shows_a_red_holds_the_digs_until_it_is_imported(job, why):
    start(job).now = at("02 09:00")
    refuse(job, *REFUSED[why])
    assert "survey.csv was refused, but it shows a red: P1 moved 9.0 mm" in message(job)
    assert (job.point()["movement_mm"], job.alerts(), may_dig(job)) == (0, [], False)
    job.send(RED)
    assert (job.queries(), job.alerts()) == ([], [("red", ["P1"])])


def test_sending_the_file_without_its_red_does_not_close_the_query(job):
    start(job).now = at("02 09:00")
    refuse(job, RED + BAD_LINE)
    read(job, "02 08:00", P1=-1)
    assert job.queries() == [("not-imported", ["P1"])]
    job.answer()
    refuse(job, RED + BAD_LINE)
    assert may_dig(job)


def test_a_dry_run_or_a_refused_file_with_no_red_leaves_no_trace(job):
    start(job).now = at("02 09:00")
    refuse(job, RED + BAD_LINE, dry_run=True)
    refuse(job, survey_text(at("02 08:00"), P1=-1) + BAD_LINE)
    assert may_dig(job)


def test_the_engineer_can_excuse_one_missed_point_until_a_date(job):
    start(job).survey("08 08:00", P1=0, REF9=0)
    assert "have the engineer excuse" in job.permit("A-1")["reasons"][0]["message"]
    job.do(excuse_point, "P2", at("09 00:00"), "Behind the scaffold")
    assert (may_dig(job), job.status()["verdict"]) == (True, "Work may continue, with care")
    assert "P2 until 09/02/2027" in told(job, Topic.EASED)[0]
    with pytest.raises(Refused, match="no other point"):
        job.do(excuse_point, "P1", at("09 00:00"), "Behind it too")
    job.now = at("09 08:00")
    assert may_dig(job)
    job.now = at("10 08:00")
    assert not may_dig(job)


@pytest.mark.parametrize("days", [-1, 365])
def test_an_excusal_ends_neither_in_the_past_nor_far_off(job, days):
    with pytest.raises(BadInput, match="three months"):
        start(job).do(excuse_point, "P2", job.now + timedelta(days=days), "A mistyped date")


def test_a_waiver_can_end_and_is_never_plain_green(job):
    start(job).now = at("09 08:00")
    job.do(add_waiver, "survey-overdue", "The surveyor is ill", until=at("09 00:00"))
    assert (job.permit("A-1")["allowed"], job.status()["verdict"]) == (True, "Digs go on under a waiver")
    assert job.permit("A-1")["waived"][0]["waiver"]["until"] == "2027-02-09"
    job.now = at("10 08:00")
    assert not may_dig(job)


def test_skipping_the_line_that_held_the_red_does_not_close_its_query(job):
    start(job).now = at("02 09:00")
    text = RED.replace("P1,2027", "P1,2028")
    refuse(job, text)
    job.send(text, skip_bad=True)
    assert sorted(job.queries()) == [("figures", ["P1"]), ("not-imported", ["P1"])]


@pytest.mark.parametrize("settled", [[4.4, 4.4, 0, 2.5], [1.1, 2.2, 3.3, 4.4, 0.5]])
def test_a_jump_back_is_hidden_by_neither_the_trend_before_nor_the_movement_after(job, settled):
    start(job)
    for day, mm in enumerate(settled, 2):
        read(job, f"{day:02} 08:00", P1=-mm)
    assert job.queries() == [("jump", ["P1"])]


def test_a_control_under_two_millimetres_is_queried_once_it_hides_a_red(job):
    start(job)
    read(job, "02 08:00", P1=-3, REF9=1.2)
    assert job.queries() == []
    read(job, "03 08:00", P1=-4.7, REF9=1.8)
    assert "P1 shows 4.7 mm, but has moved 6.5 mm against REF9" in message(job)


def test_a_control_with_a_wide_scatter_may_stray_past_two_millimetres_once(job):
    start(job)
    for day, mm in enumerate([0.7, -0.6, 0.9, -0.4, 0.5, -0.8, 2.2], 2):
        read(job, f"{day:02} 08:00", REF9=mm)
    assert job.queries() == []
    for day, mm in ((9, 2.3), (10, 2.1)):
        read(job, f"{day:02} 08:00", REF9=mm)
    assert job.queries() == [("control", ["REF9"])]


def test_a_survey_is_a_copy_even_if_one_point_is_fresh_or_it_follows_by_minutes(scattering):
    read(scattering, "06 08:02", **scattered(5, 1.5) | {"REF9": scattered(6)["REF9"]})
    read(scattering, "06 08:04", **scattered(5, 1.5) | {"REF9": scattered(7)["REF9"]})
    assert scattering.queries() == [("repeated", ["P1", "P2"])]


def test_a_plain_blunder_in_a_refused_file_is_put_right_by_the_next_reading(job):
    start(job).now = at("02 09:00")
    refuse(job, survey_text(at("02 08:00"), P1=-1000) + BAD_LINE)
    assert job.queries() == [("not-imported", ["P1"])]
    read(job, "02 08:00", P1=-1)
    assert may_dig(job)
