"""A late survey or a void on a long history reads only part of it, and must give what judging it all would."""

import shutil
from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sites.judging import judge
from sites.judging.raise_alerts import told_of
from sites.points.monitored import monitored_point
from sites.surveys import corrections
from tests.job import Job, at, survey_text

LAST = at("01 08:00")
HOURS = 600
AMBER = "[triggers]\namber_mm = 1.0\n"


@pytest.fixture(scope="module")
def logged_hourly(empty_database, tmp_path_factory):
    path = shutil.copy(empty_database, tmp_path_factory.mktemp("long") / "long.db")
    scatter = np.random.default_rng(1).normal(0, 0.3, (HOURS, 3)).round(1).tolist()
    rows = [survey_text(LAST - timedelta(hours=n), P1=tuple(scatter[n])).split()[1] for n in range(HOURS)]
    with Job(f"sqlite:///{path}") as job:
        job.send("\n".join(["Point,Time,Easting,Northing,Height", *rows]))
        job.do(corrections.reset_target, "P1", LAST - timedelta(hours=300), "Knocked")
    return path


def kept(job):
    def everything(site):
        point = monitored_point(site, "P1")
        figures = vars(point.standing) | vars(point.workings) | {"peaks_at": None}
        withdrawn = [named.withdrawn for _, named in told_of(site)[point.id]]
        return figures, point.record.recent, point.record.track, withdrawn

    return job.read(everything)


CHANGES = st.lists(
    st.tuples(
        st.sampled_from(["late", "void", "supersede", "void the upload", "late", "baseline"]),
        st.sampled_from([0, 1, 2, 30, 167, 168, 190, 299, 300, 301, 450, HOURS - 3, HOURS - 1]),
        st.sampled_from([0.2, -1.1, -2.6, -7]),
    ),
    min_size=1,
    max_size=3,
    unique_by=lambda change: change[1],
)


@settings(max_examples=20)
@given(changes=CHANGES, has_been_amber=st.booleans())
def test_the_standing_is_what_judging_every_reading_gives(logged_hourly, tmp_path_factory, changes, has_been_amber):
    with Job(f"sqlite:///{shutil.copy(logged_hourly, tmp_path_factory.mktemp('copy') / 'long.db')}") as job:
        if has_been_amber:
            job.revise(AMBER)
        for how, hours, moved_mm in changes:
            when = LAST - timedelta(hours=hours)
            if how == "void":
                job.do(corrections.void_reading, "P1", when, "Doubtful")
            elif how == "baseline":
                job.do(corrections.choose_baseline, when - timedelta(hours=2), when, "Steadier")
            elif how == "supersede":
                job.send(survey_text(when, P1=moved_mm), supersede="Misbooked")
            else:
                upload = job.send(survey_text(when - timedelta(minutes=20), P1=moved_mm))["files"][0]["upload"]
                if how == "void the upload":
                    job.do(corrections.void_upload, upload, "Doubtful")
            in_part = kept(job)
            assert job.do(judge.rejudge, "a test") == []
            assert kept(job) == in_part


@pytest.mark.parametrize(("hours", "triggers"), [(3, ""), (400, AMBER), (HOURS - 3, "")])
def test_a_late_red_is_raised_without_reading_the_whole_history(logged_hourly, tmp_path, monkeypatch, hours, triggers):
    with Job(f"sqlite:///{shutil.copy(logged_hourly, tmp_path / 'long.db')}") as job:
        if triggers:
            job.revise(triggers)
            assert job.alerts() == [("amber", ["P1"])]
        monkeypatch.setattr(judge, "load_series", lambda *_: pytest.fail("the whole history was read"))
        report = job.send(survey_text(LAST - timedelta(hours=hours, minutes=20), P1=-9))
        assert (report["stop_work"], job.point()["readings"]) == (True, HOURS + 1)


def test_readings_from_before_a_new_baseline_are_not_judged_with_a_late_survey(job):
    """A logger has read every three minutes since the baseline, so that its history is long but its week is not."""
    scatter = np.random.default_rng(2).normal(0, 0.3, 500).round(1).tolist()
    rows = [survey_text(LAST - timedelta(minutes=3 * n), P1=scatter[n]).split()[1] for n in range(500)]
    rows += [survey_text(LAST - timedelta(hours=hours), P1=4).split()[1] for hours in (100, 175)]
    job.send("\n".join(["Point,Time,Easting,Northing,Height", *rows]))
    baseline = LAST - timedelta(minutes=3 * 499)
    job.do(corrections.choose_baseline, baseline, baseline, "The logger's first")
    job.send(survey_text(LAST - timedelta(minutes=31), P1=0.1))
    in_part = kept(job)
    job.do(judge.rejudge, "a test")
    assert kept(job) == in_part
    assert job.point()["peak_mm"] < 2


@pytest.mark.parametrize("hours", [3, 400])
def test_a_late_reading_that_is_replaced_in_the_same_import_counts_once(logged_hourly, tmp_path, hours):
    late = LAST - timedelta(hours=hours, minutes=20)
    with Job(f"sqlite:///{shutil.copy(logged_hourly, tmp_path / 'long.db')}") as job:
        job.send(survey_text(late, P1=-9), survey_text(late, P1=0.2), supersede="Misbooked")
        assert (job.alerts(), job.point()["readings"]) == ([], HOURS + 1)
