import pytest

from drypack.scheduler import tick
from sites.alerts import handling
from sites.notices import destinations
from sites.notices.courier import deliver
from sites.records.alerts import Audience
from tests.job import WEEKLY, at


@pytest.fixture
def told(job, webhook):
    job.revise(WEEKLY + 'report = "never"\n')
    job.do(destinations.add_destination, "The engineer", webhook.url, Audience.RED)
    job.do(destinations.add_destination, "The director", webhook.url, Audience.ESCALATION)
    job.survey("01 08:00", P1=0)
    return job


def pass_time(job, minutes):
    """Who was sent something, by the minute."""
    sent = []
    for minute in range(5, minutes + 1, 5):
        job.wait(minutes=5)
        tick(job.database)
        tick(job.database)
        sent += sorted((minute, delivery.label) for delivery in deliver(job.database))
    return sent


def test_a_red_is_repeated_and_then_escalated_until_it_is_acknowledged(told, webhook):
    told.survey("02 08:00", P1=-6)
    deliver(told.database)
    reminders = [(minute, "The engineer") for minute in (15, 30, 45)]
    escalations = [(minute, who) for minute in (60, 120) for who in ("The director", "The engineer")]
    assert pass_time(told, 125) == reminders + escalations
    assert webhook.titles[-1] == "ESCALATED: no one has acknowledged the red at The yard"
    told.do(handling.acknowledge, 1)
    assert pass_time(told, 65) == []


def test_reminders_do_not_pile_up_behind_a_failing_red(told, webhook):
    webhook.status = 503
    told.survey("02 08:00", P1=-6)
    pass_time(told, 40)
    told.do(handling.acknowledge, 1)
    webhook.status = 200
    pass_time(told, 20)
    assert webhook.titles == ["RED: stop work at The yard"]


def test_a_release_is_announced(told, webhook):
    told.survey("02 08:00", P1=-6)
    told.release(P1=10)
    deliver(told.database)
    assert any("Work may restart" in post["message"] and "Narrower bays" in post["message"] for post in webhook.posts)


def test_a_missed_survey_is_announced_once_a_day(told, webhook):
    told.do(destinations.add_destination, "The surveyor", webhook.url, Audience.AMBER)
    told.now = at("08 09:50")
    assert pass_time(told, 60) == [(15, "The surveyor")]
    assert webhook.titles == ["Survey overdue at The yard"]


def test_the_scheduler_is_known_to_have_stopped(told):
    assert "is not running" in told.read(destinations.scheduler_problem)
    tick(told.database)
    assert told.read(destinations.scheduler_problem) is None
    told.wait(minutes=3)
    assert "has stopped" in told.read(destinations.scheduler_problem)


def test_a_test_message_goes_to_one_destination(told, webhook):
    told.do(destinations.queue_test, 2)
    assert [delivery.label for delivery in deliver(told.database)] == ["The director"]
