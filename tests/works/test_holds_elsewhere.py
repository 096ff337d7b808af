"""The job's own hold points, its cubes and its tasks, as the form, the notices and the exports meet them."""

import io
from datetime import date

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from dashboards.setup.file_from_form import file_from, form_of
from sites.chasing import chase
from sites.digging import holds
from sites.errors import Refused
from sites.notices.destinations import add_destination
from sites.papers.close_out import Closing
from sites.papers.issued_plan import issue_of
from sites.papers.programme_files import programme_calendar, programme_workbook
from sites.records.alerts import Audience, Notice
from sites.shipped import shipped
from sites.sitefile import parse_site_file, read_site_file
from sites.sitefile.holds import HOLDS_OF_A_NEW_JOB
from sites.works.cubes import make_set, record_cube
from tests.job import SITE, at
from tests.piles.walls import STRONG_BARS, wall_text
from tests.web.visitors import Server
from tests.works.test_own_holds import UNMONITORED, listing, sign, told
from tests.works.test_whole_job import CHART, by_id, clashes, planned, tasks_text

PILED_JOB = '[site]\nid = "yard"\nstart = 2027-02-01\n' + wall_text(bars=STRONG_BARS)


def test_changing_one_of_the_usual_nine_in_the_form_keeps_the_other_eight():
    before = parse_site_file(SITE, "yard.toml")
    typed = form_of(before)
    typed["holds"][6]["cure_days"] = "7"
    after = file_from(typed, "yard.toml", before)
    assert [(hold.id, hold.cure_days) for hold in after.holds] == [
        (hold, 7 * (hold == "basement-slab")) for hold in holds.HoldPoint
    ]


def test_a_change_to_something_else_writes_no_hold_points():
    before = parse_site_file(SITE, "yard.toml")
    typed = form_of(before)
    typed["work"]["gangs"] = "2"
    assert "holds" not in file_from(typed, "yard.toml", before).text


def test_the_example_has_the_hold_points_of_a_new_job():
    assert read_site_file(shipped("config") / "example.toml").holds == HOLDS_OF_A_NEW_JOB


def test_a_missing_result_is_chased_on_each_working_day_until_it_is_in(job, webhook):
    job.revise(UNMONITORED)
    job.do(add_destination, "The engineer", webhook.url, Audience.AMBER)
    job.do(make_set, "S", ["A-1"])
    for when in ("08 17:00", "09 03:00", "09 08:00", "09 15:00", "13 10:00", "15 08:00"):
        job.now = at(when)
        job.do(chase)
    job.do(record_cube, "S", 7, 30)
    job.wait(days=1)
    job.do(chase)
    notices = job.read(lambda site: [(each.queued_at, each.body) for each in site.all(Notice) if "Cube" in each.title])
    assert [queued_at for queued_at, _ in notices] == [at("09 08:00"), at("15 08:00")]
    assert "Cubes S (A-1): the 7-day result is missing" in notices[0][1]


def test_a_slab_and_its_cure_can_hold_a_step_of_a_piled_wall(job):
    rows = listing("award all_digs = true", 'mat cure_days = 2\npile_steps = ["highway:piles"]')
    job.revise(text=PILED_JOB + UNMONITORED + rows)
    assert "The next dig waits for a hold point. Award." in told(job).reasons
    with pytest.raises(Refused, match="signed off first: Award"):
        sign(job, "highway:bore")
    sign(job, "award", "highway:bore", "mat")
    with pytest.raises(Refused, match="Mat is curing until Wed 03/02/2027"):
        sign(job, "highway:piles")
    job.wait(days=2)
    sign(job, "highway:piles")
    with pytest.raises(Refused, match="later hold points first"):
        job.do(holds.withdraw_hold, "mat", "In error")


def test_a_piled_jobs_tasks_need_no_plan(job):
    job.revise(text=PILED_JOB + tasks_text({"piling": (10, []), "dig": (5, [("piling", "finish", 0)])}))
    engineer = Server(job).visitor("engineer")
    assert 'href="/sites/yard/programme"' in engineer.get("/sites/yard").text
    assert "The whole job takes 15 working days" in engineer.get("/sites/yard/programme").text
    assert "dig,Dig,2027-02-15T08:00" in engineer.get("/sites/yard/programme/programme.csv?of=tasks").text


def test_ids_come_back_as_they_were_typed():
    plan = planned({"Underpinning": (20, []), "Bulk_Dig": (5, [("Underpinning", "start", 2)])})
    assert (list(by_id(plan)), clashes(plan)) == (["underpinning", "Bulk_Dig"], [("Bulk_Dig", "underpinning", 18)])


def test_the_tasks_are_in_the_workbook_and_the_calendar(job):
    job.revise(tasks_text(CHART).replace('id = "pumps"', 'id = "pumps"\nname = "=1+1"'))
    job.approve()
    issue = job.read(issue_of)
    sheet = load_workbook(io.BytesIO(programme_workbook(issue)))["Tasks"]
    rows = {row[0]: row for row in sheet.values}
    assert rows["bulk-dig"][4:7] == (30, 0, "yes") and "35 working days" in rows["bulk-dig"][7]
    assert sheet.cell(sheet.max_row, 2).data_type == "s"
    events = {str(event["summary"]): event for event in Calendar.from_ical(programme_calendar(issue)).walk("VEVENT")}
    assert (events["Set up"]["dtstart"].dt, events["Set up"]["dtend"].dt) == (date(2027, 2, 1), date(2027, 2, 27))
    assert len({str(event["uid"]) for event in events.values()}) == 24 + len(CHART)


def test_a_job_with_no_tasks_sees_nothing_of_them(job):
    job.approve()
    assert "task" not in Server(job).visitor("engineer").get("/sites/yard/programme").text.lower()
    assert "Tasks" not in load_workbook(io.BytesIO(programme_workbook(job.read(issue_of)))).sheetnames


def test_the_close_out_says_that_there_was_no_monitoring_and_which_cubes_are_owed(job):
    job.revise(UNMONITORED)
    job.do(make_set, "S", ["A-1"])
    reasons = " ".join(job.read(lambda site: Closing(site).verdict).reasons)
    assert "had no monitoring" in reasons and "7-day result is due" in reasons and "No point in use" not in reasons


def test_a_hold_point_added_above_a_signed_one_holds_the_piles(job):
    job.revise(text=PILED_JOB + UNMONITORED + listing("baseline"))
    sign(job, "baseline")
    job.revise(text=PILED_JOB + UNMONITORED + listing("award", "baseline"))
    with pytest.raises(Refused, match="has not signed off: award"):
        sign(job, "highway:bore")
    sign(job, "award", "highway:bore")
