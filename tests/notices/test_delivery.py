import logging
import signal
from datetime import UTC, datetime, timedelta

import pytest

import drypack
from sites.errors import BadInput
from sites.notices import destinations
from sites.notices.courier import deliver
from sites.records.alerts import Audience
from sites.trail import entries
from tests.job import SITE, survey_text
from tests.processes import run, start


def tell(job, url, audience=Audience.RED, label="The engineer"):
    return job.do(destinations.add_destination, label, url, audience)


def go_red(job):
    job.survey("01 08:00", P1=0, P2=0, P3=0)
    job.survey("02 08:00", P1=-6, P2=-7.5, P3=-3)


def test_a_red_survey_is_one_message_with_points_figures_actions_and_a_link(job, mailbox, monkeypatch):
    monkeypatch.setenv("DRYPACK_BASE_URL", "https://drypack.example.org/")
    job.revise('[triggers]\namber_mm = 3\n[[points]]\nid = "P2"\nbuilding = "No. 14"\n')
    tell(job, mailbox.start().url, Audience.AMBER)
    go_red(job)
    deliver(job.database)
    assert [message["Subject"] for message in mailbox.messages] == ["RED: stop work at The yard"]
    for words in (
        "P2 (No. 14): moved 7.5 mm",
        "P1: moved 6.0 mm",
        "P3: moved 3.0 mm",
        "2. Backfill",
        "https://drypack.example.org/sites/yard/alerts/1",
    ):
        assert words in mailbox.text()


def test_amber_goes_only_to_those_who_asked_for_it(job, webhook):
    job.revise("[triggers]\namber_mm = 3\n")
    for audience in Audience:
        tell(job, webhook.url, audience, audience)
    job.survey("01 08:00", P1=0)
    job.survey("01 09:00", P1=-3)
    assert [delivery.label for delivery in deliver(job.database)] == ["amber"]
    job.survey("01 10:00", P1=-5)
    assert sorted(delivery.label for delivery in deliver(job.database)) == ["amber", "red"]


def test_with_the_mail_server_down_and_back_the_red_is_shown_as_failing_and_then_sent_once(job_on_each, mailbox):
    job = job_on_each
    tell(job, mailbox.url)
    go_red(job)
    tries = []
    for second in range(0, 240, 15):
        tries += [second] * len(deliver(job.database))
        job.wait(seconds=15)
    assert tries == [0, 30, 90, 210]
    assert "not getting through (4 tries" in job.status()["problems"][0]
    mailbox.start()
    for _ in range(3):
        job.wait(minutes=10)
        deliver(job.database)
    assert (len(mailbox.messages), job.status()["problems"]) == (1, [])


def test_with_no_channel_the_site_says_so(job):
    assert "no channel is set up" in job.status()["problems"][0]


def test_a_secret_is_in_no_log_error_or_trail(job, webhook, caplog):
    caplog.set_level(logging.INFO)
    webhook.status = 500
    tell(job, webhook.url)
    go_red(job)
    assert not deliver(job.database)[0].sent
    with pytest.raises(BadInput) as refusal:
        tell(job, "nonsense://hook:s3cret-word@127.0.0.1/")
    said = [caplog.text, str(refusal.value), job.status(), *(entry.detail for entry in job.read(entries, None))]
    said += [notice.error for notice in job.read(destinations.recent_notices)]
    assert "s3cret" not in str(said)
    assert "t0ken" not in str(said)


def test_a_sites_name_stays_text_in_a_mail(job, mailbox):
    job.revise(
        text=SITE.replace("The yard", r"Tŷ <b>Mawr</b>\nBcc: other@example.org")
        + '[[points]]\nid = "P1"\nbuilding = "<a href=x>y</a>"\n'
    )
    tell(job, mailbox.start().url)
    go_red(job)
    deliver(job.database)
    [message] = mailbox.messages
    assert (message["Subject"], message["Bcc"]) == ("RED: stop work at Tŷ <b>Mawr</b> Bcc: other@example.org", None)
    assert (message.get_content_type(), "<a href=x>y</a>" in mailbox.text()) == ("text/plain", True)


@pytest.fixture
def red_file(job_on_each, webhook, tmp_path):
    """On the real clock, for processes of their own."""
    job_on_each.now = now = datetime.now(UTC).replace(microsecond=0)
    tell(job_on_each, webhook.url)
    job_on_each.send(survey_text(now - timedelta(hours=2), P1=0))
    (tmp_path / "red.csv").write_text(survey_text(now - timedelta(hours=1), P1=-6))
    return tmp_path / "red.csv"


def test_a_red_from_the_command_line_is_sent_at_once(job_on_each, webhook, red_file):
    status, output = run(job_on_each.url, "import", "yard", red_file)
    assert (status, webhook.titles) == (0, ["RED: stop work at The yard"])
    assert "The notice to The engineer was sent." in output


@pytest.mark.parametrize(
    ("dying", "copies"),
    [
        (("sites.notices.courier", "_deliver", "before"), 1),
        (("sites.notices.channels", "send", "before"), 1),
        (("sites.notices.channels", "send", "after"), 2),
        (("sites.notices.courier", "_deliver", "after"), 1),
    ],
)
def test_a_crash_loses_no_red_and_repeats_one_only_in_mid_send(job_on_each, webhook, red_file, dying, copies):
    assert run(job_on_each.url, "import", "yard", red_file, dying=dying)[0] == -signal.SIGKILL
    for _ in range(2):
        job_on_each.wait(minutes=7)
        deliver(job_on_each.database)
    assert webhook.titles == ["RED: stop work at The yard"] * copies


def test_two_workers_send_each_notice_once(job_on_each, webhook, red_file):
    for number in range(11):
        tell(job_on_each, webhook.url, label=f"Surveyor {number}")
    job_on_each.send(red_file.read_text())
    workers = [start(job_on_each.url, "worker", "--once") for _ in range(2)]
    said = "".join(worker.communicate(timeout=120)[0] for worker in workers)
    assert (len(webhook.posts), said.count("was sent")) == (12, 12)


def test_an_address_with_two_recipients_is_refused_since_one_failing_would_repeat_it_to_the_other(job, mailbox):
    with pytest.raises(BadInput, match="2 recipients"):
        tell(job, f"{mailbox.url},surveyor@example.org")


def test_a_plug_ins_fault_is_a_failed_try_and_its_words_are_not_logged(job, webhook, monkeypatch, caplog):
    def fail(*_, **__):
        raise KeyError(webhook.url)

    tell(job, webhook.url)
    go_red(job)
    monkeypatch.setattr("apprise.Apprise.notify", fail)
    assert [delivery.sent for delivery in deliver(job.database)] == [False]
    monkeypatch.setattr("apprise.Apprise.instantiate", fail)
    with pytest.raises(BadInput, match="not understood"):
        tell(job, webhook.url)
    assert ("KeyError" in caplog.text, "s3cret" in caplog.text) == (True, False)


def test_a_script_is_warned_of_a_notice_that_could_not_be_sent(job, mailbox, tmp_path, caplog):
    job.now = datetime.now(UTC) - timedelta(hours=2)
    tell(job, mailbox.url)
    job.survey(P1=0)
    (red := tmp_path / "red.csv").write_text(survey_text(job.now + timedelta(hours=1), P1=-6))
    assert drypack.import_surveys("yard", [red], by="a script", database_url=job.url)["stop_work"]
    assert "The notice to The engineer could NOT be sent" in caplog.text
