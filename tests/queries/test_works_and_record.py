"""A red reaches the gang, the verdict agrees with the permit, and the past stays as it was."""

import pytest
import sqlalchemy as sa

from sites import backups
from sites.digging import log
from sites.digging.audit import accept_kept_breach, audit_site
from sites.digging.permits import next_stages_today
from sites.errors import Refused
from sites.records import Record, seals
from sites.records.alerts import Topic
from sites.status import Status
from sites.storage.engines import writing
from sites.surveys import corrections
from sites.trail import verify
from sites.waivers import add_waiver
from sites.works.cubes import record_cube
from sites.works.state import Works
from tests.job import SITE, WEEKLY, at
from tests.queries.watched import POINTS, may_dig, message, read, start, told


def breaches(job):
    return [(str(b.rule), *b.bays) for b in job.read(lambda site: audit_site(Works(site))) if not b.waiver]


def step(job, bay):
    return next(step for step in job.read(lambda site: next_stages_today(Status(site))) if step.bay.id == bay)


def pin(job, bay, day, stages=("excavate", "pour", "dry pack")):
    times = {
        "excavate": (day, "08:00", "14:00"),
        "pour": (day, "14:00", "16:00"),
        "dry pack": (day + 1, "16:00", "17:00"),
    }
    for stage in stages:
        on, begun, ended = times[stage]
        job.now = max(job.now, at(f"{on:02} {ended}"))
        job.do(log.record_stage, bay, stage, at(f"{on:02} {begun}"), at(f"{on:02} {ended}"))


@pytest.fixture
def red_while_digging(job):
    start(job).do(log.start_stage, "A-1")
    read(job, "01 10:00", P1=-6)
    return job


def test_a_red_tells_the_gang_to_stop_and_digging_on_is_a_breach(red_while_digging):
    job = red_while_digging
    assert (step(job, "A-1").allowed, [str(r.rule) for r in step(job, "A-1").reasons]) == (False, ["stop-work"])
    assert "Stop digging A-1, and make safe." in job.status()["reasons"]
    assert "A-1. Stop digging" in told(job, Topic.RED)[0]
    job.wait(minutes=10)
    assert [str(breach.rule) for breach in job.do(log.finish_stage, "A-1").breaches] == ["stop-work"]


def test_a_dig_that_is_never_halted_becomes_a_breach(red_while_digging):
    red_while_digging.wait(minutes=15)
    assert breaches(red_while_digging) == []
    red_while_digging.wait(minutes=1)
    assert breaches(red_while_digging) == [("stop-work", "A-1")]


@pytest.mark.parametrize("how", ["suspended", "propped", "backfilled"])
def test_a_bay_made_safe_stays_open_and_resumes_only_with_a_permit(red_while_digging, how):
    job = red_while_digging
    job.wait(minutes=10)
    job.do(log.make_safe, "A-1", how)
    job.now = at("03 08:00")
    with pytest.raises(Refused, match="stopped by red alert"):
        job.do(log.start_stage, "A-1")
    job.release(P1=9)
    read(job, P1=-6.1)
    assert job.rules_against("A-2") == ["adjacent-wait"]
    job.do(log.start_stage, "A-1")
    job.wait(hours=3)
    job.do(log.finish_stage, "A-1")
    assert (breaches(job), step(job, "A-1").stage) == ([], "pour")


def test_only_an_open_bay_can_be_made_safe(job):
    with pytest.raises(Refused, match="not open"):
        start(job).do(log.make_safe, "A-1", "propped")


@pytest.mark.parametrize("stages", [("excavate", "dry pack"), ("dry pack",)])
def test_a_bay_that_was_packed_but_never_poured_is_still_open(job, stages):
    pin(start(job), "A-1", 1, stages)
    job.now = at("05 08:00")
    assert "adjacent-wait" in job.rules_against("A-2")
    assert (step(job, "A-1").stage, may_dig(job, "A-2")) == ("pour", False)
    pin(job, "A-1", 1, ("excavate", "pour"))
    assert may_dig(job, "A-2")


@pytest.mark.parametrize(("last_day", "is_closed"), [("01", False), ("02", True)])
def test_a_waiver_of_the_stage_order_closes_only_a_bay_that_was_packed_before_it_ended(job, last_day, is_closed):
    start(job).do(add_waiver, "stage-order", "A precast pin", until=at(f"{last_day} 12:00"))
    pin(job, "A-1", 1, ("excavate", "dry pack"))
    job.now = at("05 08:00")
    assert ("adjacent-wait" not in job.rules_against("A-2")) == is_closed


def test_a_stage_that_is_added_to_the_job_reopens_no_finished_bay(job):
    pin(start(job), "A-1", 1)
    stages = [("excavate", 6), ("fix steel", 1), ("pour", 2), ("dry pack", 1)]
    job.revise(WEEKLY + POINTS + "".join(f'[[stages]]\nname = "{name}"\nhours = {hours}\n' for name, hours in stages))
    assert (list(job.read(lambda site: Works(site).packed)), breaches(job)) == (["A-1"], [])


@pytest.mark.parametrize("how", ["logged late", "corrected"])
def test_a_dig_in_a_gap_in_the_surveys_is_judged_from_their_times(job, how):
    start(job, surveys="").now = at("02 15:00")
    if how == "corrected":
        job.do(log.record_stage, "A-1", "excavate", at("02 08:00"), at("02 14:00"))
    read(job)
    job.do(log.record_stage, "A-1", "excavate", at("02 08:05"), at("02 14:00"), "Misread")
    assert breaches(job) == [("survey-overdue", "A-1")]


def test_a_dig_after_its_survey_is_no_breach_however_late_both_are_sent(job):
    start(job, surveys="").now = at("02 15:00")
    read(job, "02 07:50")
    job.do(log.record_stage, "A-1", "excavate", at("02 08:00"), at("02 14:00"))
    assert breaches(job) == []


def test_a_dig_while_a_query_was_open_is_a_breach_after_it_is_answered(job):
    read(start(job), "02 07:00", REF9=3)
    job.now = at("02 15:00")
    job.answer()
    job.do(log.record_stage, "A-1", "excavate", at("02 08:00"), at("02 14:00"))
    assert breaches(job) == [("query", "A-1")]


@pytest.fixture
def too_soon(job):
    """A-2 is dug 15 hours after A-1's dry pack: 33 hours too soon."""
    pin(start(job), "A-1", 1)
    pin(job, "A-2", 3, ("excavate", "pour"))
    assert breaches(job) == [("adjacent-wait", "A-1", "A-2")]
    return job


def test_work_is_judged_by_the_rules_in_force_when_it_was_done(too_soon):
    too_soon.revise(WEEKLY + POINTS + "[rules]\nadjacent_wait_hours = 12\n")
    too_soon.do(add_waiver, "adjacent-wait", "After the event")
    pin(too_soon, "A-2", 3, ("dry pack",))
    pin(too_soon, "A-3", 5, ("excavate", "pour"))
    assert breaches(too_soon) == [("adjacent-wait", "A-1", "A-2")]


def test_so_is_work_that_is_logged_only_after_the_rules_are_eased(job):
    pin(start(job), "A-1", 1)
    job.now = at("04 08:00")
    job.revise(WEEKLY + POINTS + "[rules]\nadjacent_wait_hours = 12\n")
    pin(job, "A-2", 3, ("excavate", "pour"))
    assert breaches(job) == [("adjacent-wait", "A-1", "A-2")]


def test_a_stricter_rule_makes_no_breach_of_earlier_work(job):
    pin(start(job), "A-1", 1)
    pin(job, "A-2", 5, ("excavate", "pour"))
    job.revise(WEEKLY + POINTS + "[rules]\nadjacent_wait_hours = 96\n")
    assert breaches(job) == []


def test_a_breach_outlives_its_entry_until_the_engineer_accepts_it_as_a_slip(too_soon):
    for stage in ("pour", "excavate"):
        too_soon.do(log.strike_stage, "A-2", stage, "It was A-5")
    [kept] = too_soon.read(lambda site: audit_site(Works(site)))
    assert ("33 h too soon" in kept.message, "struck out" in kept.message, kept.waiver) == (True, True, None)
    too_soon.do(accept_kept_breach, kept.kept, "The day sheet says A-5")
    assert [b.waiver.reason for b in too_soon.read(lambda site: audit_site(Works(site)))] == ["The day sheet says A-5"]


def test_a_restore_queries_what_it_lost_and_keeps_its_breaches(job_on_each, tmp_path):
    job = start(job_on_each)
    pin(job, "A-1", 1)
    job.revise(text=SITE.replace("yard", "other"))
    backups.back_up(job.database, tmp_path / "backup.db")
    pin(job, "A-2", 3, ("excavate", "pour"))
    job.do(record_cube, "Set 1", 7, 12)
    read(job, P1=-6)
    backups.restore(job.database, tmp_path / "backup.db", "an administrator", replace=True)
    for lost in ("red alert 1 (P1 moved 6.0 mm", "A-2 excavate", "cubes Set 1 at 12 MPa"):
        assert lost in message(job)
    assert (breaches(job), may_dig(job, "A-3")) == ([("adjacent-wait", "A-1", "A-2")], False)
    with job.database.read_site("other") as other:
        assert Status(other).queries == []
    backups.restore(job.database, tmp_path / "backup.db", "an administrator", replace=True)
    assert ("A-2 excavate" in message(job), job.read(verify).faults) == (True, [])


@pytest.mark.parametrize(
    ("slip", "verdict"),
    [
        (lambda job: job.do(record_cube, "Set 1", 7, 12), "No new digs: a cube has failed"),
        (lambda job: job.revise(WEEKLY + POINTS + "[rules]\nmax_bay_m = 0.8\n"), "No digs until a plan is approved"),
        (lambda job: pin(job, "A-5", 1, ("excavate",)), "No new digs until an open bay is poured"),
    ],
)
def test_whatever_refuses_every_dig_is_in_the_verdict(job, slip, verdict):
    slip(start(job))
    job.now = at("02 08:00")
    assert (may_dig(job), job.status()["verdict"]) == (False, verdict)


def test_every_table_is_sealed_or_is_named_as_not():
    assert set(Record.metadata.tables) == set(seals.SEALED) | seals.UNSEALED


EDITS = [
    "UPDATE readings SET voided_by = 1 WHERE z < 29995",
    "UPDATE readings SET voided_by = NULL",
    "DELETE FROM cubes",
    "UPDATE cubes SET strength_mpa = 40",
    "UPDATE trigger_changes SET red = 50",
    "UPDATE sign_offs SET at = at - 3600",
    "UPDATE plans SET approved_by = 'someone else'",
    "UPDATE points SET retired_at = 1",
    "UPDATE points SET standing = replace(standing, '6.0', '1.0')",
    "UPDATE points SET agreed = NULL",
    "UPDATE alerts SET at = at + 60",
    "UPDATE alert_points SET movement = 5",
    "UPDATE actions SET note = 'Not done'",
    "UPDATE corrections SET reason = 'Another'",
    "UPDATE uploads SET \"by\" = 'someone else'",
    "UPDATE revisions SET at = 0",
    'UPDATE log SET flags = \'[["cube", ""]]\'',
    "DELETE FROM queries",
    "DELETE FROM safety_steps",
]


def test_verify_finds_an_edit_to_any_record_that_a_verdict_rests_on(job_on_each):
    job = start(job_on_each)
    job.do(log.start_stage, "A-1")
    read(job, "01 09:00", P2=-1)
    job.do(corrections.void_reading, "P2", job.now, "Doubtful")
    read(job, "01 10:00", P1=-6)
    job.do(log.make_safe, "A-1", "propped")
    job.release(P1=9)
    job.do(record_cube, "Set 1", 7, 12)
    assert job.read(verify).faults == []
    missed = []
    for edit in EDITS:
        with job.database.write("a test", keep=False) as transaction:
            assert transaction.db.execute(sa.text(edit)).rowcount
            if not verify(transaction).faults:
                missed.append(edit)
    assert missed == []


def test_an_edit_is_still_found_after_drypack_writes_to_that_row(job):
    start(job)
    with writing(job.database.engine) as connection:
        connection.exec_driver_sql("UPDATE points SET added_at = 0")
    read(job, "02 08:00")
    assert job.read(verify).faults == [
        "The record of yard was changed outside Drypack: its points, or where they stand."
    ]
