import pytest

from sites.errors import BadInput, NotFound
from sites.surveys import corrections
from sites.surveys.export import exported
from tests.job import at


@pytest.fixture
def read(job_on_each):
    for day, mm in ((1, 0), (2, -1), (3, -40)):
        job_on_each.survey(f"0{day} 08:00", P1=mm)
    return job_on_each


def test_a_voided_reading_stops_counting_but_its_alert_stays_open(read):
    read.do(corrections.void_reading, "p1", at("03 08:00"), "Staff on the wrong stud")
    assert [read.point()[key] for key in ("readings", "dh_mm", "worst_level")] == [2, -1.0, "green"]
    assert read.status()["stop_work"]
    assert "void: Staff on the wrong stud" in read.read(exported, "readings", "csv").decode()


def test_every_correction_needs_a_reason(read):
    with pytest.raises(BadInput, match="reason"):
        read.do(corrections.void_reading, "P1", at("03 08:00"), "  ")
    with pytest.raises(BadInput, match="reason"):
        read.survey("03 08:00", supersede="", P1=-2)


def test_a_voided_reading_is_not_brought_back_by_sending_its_file_again(read):
    read.do(corrections.void_upload, 3, "Wrong benchmark")
    assert read.survey("03 08:00", P1=-40)["files"][0]["left_voided"] == 1
    assert read.point()["dh_mm"] == -1.0
    read.survey("03 08:00", supersede="It was right after all", P1=-40)
    assert read.point()["dh_mm"] == -40.0


def test_voiding_a_replacement_brings_back_what_it_replaced(read):
    read.survey("03 08:00", supersede="Misbooked", P1=-2)
    read.survey("03 08:00", supersede="Misbooked again", P1=-3)
    assert (read.point()["dh_mm"], read.point()["readings"]) == (-3.0, 3)
    read.do(corrections.void_upload, 4, "Wrong")
    assert read.point()["dh_mm"] == -3.0
    read.do(corrections.void_upload, 5, "Wrong too")
    assert read.point()["dh_mm"] == -40.0


def test_a_reset_carries_the_movement_over_and_can_be_undone(read):
    read.do(corrections.reset_target, "P1", at("03 07:00"), "Knocked")
    read.survey("04 08:00", P1=-42)
    assert read.point()["dh_mm"] == -3.0
    read.do(corrections.undo_reset, "P1", at("03 07:00"), "It was not knocked")
    assert read.point()["dh_mm"] == -42.0


def test_a_reset_made_before_the_next_reading_takes_effect_when_it_comes(job):
    job.survey("01 08:00", P1=0)
    job.survey("02 08:00", P1=-2)
    job.wait(hours=1)
    job.do(corrections.reset_target, "P1", job.now, "Replaced")
    job.survey("03 08:00", P1=250)
    job.survey("04 08:00", P1=249)
    assert (job.point()["dh_mm"], job.alerts()) == (-3.0, [])


def test_the_baseline_may_be_the_mean_of_several_surveys(job):
    for day, mm in ((1, 1), (2, 2), (3, 3), (4, -3)):
        job.revise("[triggers]\nstep_mm = 10\n")
        job.survey(f"0{day} 08:00", P1=mm)
    [alert] = job.do(corrections.choose_baseline, at("01 00:00"), at("03 00:00"), "Mean of three")
    assert (job.point()["dh_mm"], str(alert.level)) == (-5.0, "red")


def test_voiding_the_baseline_judges_what_follows_again(job):
    for day, mm in ((1, -2), (2, 0), (3, -3), (4, -5)):
        job.survey(f"0{day} 08:00", P1=mm)
    assert job.alerts() == []
    job.do(corrections.void_reading, "P1", at("01 00:00"), "Before the stud had set")
    assert job.alerts() == [("red", ["P1"])]


def test_a_retired_point_is_no_longer_due_and_keeps_its_alert(read):
    read.wait(days=20)
    read.do(corrections.retire_point, "P1", "Wall rendered over")
    assert (read.point()["overdue"], read.point()["retired"], read.status()["stop_work"]) == (False, True, True)


def test_a_time_with_no_reading_is_refused(read):
    with pytest.raises(NotFound, match="no single reading"):
        read.do(corrections.void_reading, "P1", at("03 09:00"), "Wrong")


def test_a_reading_that_is_replaced_by_its_first_figure_again_no_longer_stands(job):
    job.survey("01 08:00", P1=0)
    job.survey("02 08:00", P1=-1)
    job.survey("02 08:00", P1=-3, supersede="Misbooked")
    job.survey("02 08:00", P1=-1, supersede="It was right the first time")
    assert job.point()["dh_mm"] == -1.0


def test_an_import_gives_each_direction_as_the_movement_is_rounded(job):
    job.survey("01 08:00", P1=(0, 0, 0))
    job.survey("02 08:00", P1=(0, 0.1, 0))
    job.survey("03 08:00", P1=(1, 0, 0))
    job.do(corrections.choose_baseline, at("01 08:00"), at("03 08:00"), "Mean of three")
    [figures] = job.survey("04 08:00", P1=(2, 0, -3))["files"][0]["point_figures"]
    assert figures["direction"] == "1.7 east, 3 down"  # From 1/3 mm east, and 1/30 mm north.
