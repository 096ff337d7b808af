"""A1 stood at 100.001, 200.002, 10.003, and has moved 2, -3 and -6 mm: 7 mm in all."""

import pytest

from sites.errors import BadInput
from sites.surveys import corrections
from sites.surveys.export import exported
from tests.job import at

BASE, NOW = "100.001,200.002,10.003", "100.003,199.999,9.997"
BOTH = "Point,E,N,H,dE (mm),dN (mm),dH (mm)\nA1,{},{}"
TARGETS = {
    "coordinates and movements": BOTH.format(NOW, "2,-3,-6"),
    "movements in unstated metres": f"Point,E,N,H,dE,dN,dH\nA1,{NOW},0.002,-0.003,-0.006",
    "base columns": f"Point,Base E,Base N,Base Z,E,N,Z\nA1,{BASE},{NOW}",
    "noughts": f"Point,E0,N0,H0,E,N,H\nA1,{BASE},{NOW}",
    "spanning labels": f"Point,Baseline,,,Current,,\n,E,N,H,E,N,H\nA1,{BASE},{NOW}",
    "dated baseline": f"Point,Baseline 4/1/27,,,Current,,\n,E,N,H,E,N,H\nA1,{BASE},{NOW}",
    "dates across": f"Point,Initial,,,31/1/27,,\n,E,N,H,E,N,H\nA1,{BASE},{NOW}",
    "movements after coordinates": f"Point,4/1/27,,,31/1/27,,\n,E,N,H,dE,dN,dH\nA1,{BASE},2,-3,-6",
    "dates under axes": "Point,E,,N,,H,\n"
    + ",4/1/27,31/1/27" * 3
    + "\nA1,100.001,100.003,200.002,199.999,10.003,9.997",
    "baseline row": f"Point,Date,E,N,H\nA1,Baseline,{BASE}\nA1,31/1/27,{NOW}",
    "axes under a title": "Displacements from baseline (mm)\nPoint,X,Y,Z\nA1,2,-3,-6",
    "axes in millimetres": "Point,East (mm),North (mm),Vertical (mm)\nA1,2,-3,-6",
    "both ways": "Point,E-W (mm),N-S (mm),Up/Down (mm)\nA1,2,-3,-6",
    "square to the wall": "Point,Transverse (mm),Longitudinal (mm),Vertical (mm)\nA1,2,-3,-6",
}
LEVELS = [
    "Point,Baseline,Current\nA1,10.003,9.997",
    "Point,Original RL (mOD),Today RL (mOD)\nA1,10.003,9.997",
    "Point,Datum level,Level\nA1,10.003,9.997",
    "Point,Baseline (m),Current (m),Difference (mm)\nA1,10.003,9.997,6",
    "Point,Baseline,31/1/27\nA1,10.003,9.997",
    "Point,Baseline (m),30/1/27,31/1/27\n,,mm,mm\nA1,10.003,-2,-6",
    "Point,Level,Settlement (mm)\nA1,9.997,6",
    "Vertical movement (mm)\nPoint,30/1/27,31/1/27\nA1,-3,-6\nRed trigger,5,5",
    "Movement monitoring\nPoint,30/1/27,31/1/27\nA1,0.0,-6.0",
    "Visit,1,2\nDate,30/1/27,31/1/27\nWeather,Dry,Wet\nTemp,8,11\nPoint,Level,Level\nA1,10.003,9.997",
    "Visit,Date,Point,Level\nBaseline,4/1/27,A1,10.003\nVisit 1,31/1/27,A1,9.997",
    "Point,Date,Time,Shift,Level\nA1,31/1/27,08:00,AM,10.003\nA1,31/1/27,11:00,AM,9.997",
    "Point,Date,Shift,Level\nA1,31/1/27,AM,10.003\nA1,31/1/27,PM,9.997",
]


def axes(job):
    return [job.point("A1")[key] for key in ("de_mm", "dn_mm", "dh_mm")]


@pytest.mark.parametrize("text", TARGETS.values(), ids=TARGETS)
def test_a_first_file_is_judged_on_the_movement_that_it_shows(job, text):
    job.send(text, at=at("01 06:00"))
    assert (axes(job), job.status()["stop_work"]) == ([2, -3, -6], True)
    job.send("Point,E,N,H\nA1,100.003,199.999,9.996", at=at("01 07:00"))
    assert axes(job) == ([2, -3, -7] if "100.0" in text else [2, -3, -6])


@pytest.mark.parametrize("text", LEVELS)
def test_so_is_a_first_file_of_levels(job, text):
    job.send(text, at=at("01 06:00"))
    assert [(point["id"], point["dh_mm"], point["level"]) for point in job.status()["points"]] == [("A1", -6, "red")]


def test_gauges_move_from_their_initial_readings_however_often_the_file_comes(job):
    for _ in range(2):
        job.send("Gauge,Initial,Crack width (mm)\nC1,1.20,3.45", at=at("01 06:00"))
        job.send("Sensor,Initial,Tilt (mm/m)\nT1,1.0,2.5", at=at("01 06:00"))
    assert [job.point("C1")[key] for key in ("movement_mm", "crack_width_mm", "readings")] == [2.25, 3.45, 1]
    assert job.point("T1")["tilt_mm_m"] == 1.5


def test_a_point_with_no_baseline_is_named(job):
    sent = job.send("Point,Baseline,Level\nA1,10.003,9.997\nA2,n/a,9.5", at=at("01 06:00"))
    assert "no baseline for A2" in " ".join(sent["files"][0]["assumptions"])


def test_the_movements_export_reads_back_without_its_pairs(job):
    job.revise('[[points]]\nid = "A1"\n[[points]]\nid = "A2"\n[[pairs]]\nid = "D"\npoints = ["A1", "A2"]\n')
    job.send("Point,dH (mm)\nA1,-6\nA2,-2", at=at("01 06:00"))
    sent = job.send(job.read(exported, "movements", "csv").decode())
    assert [sent["files"][0][key] for key in ("already_stored", "stored")] == [2, 0]


def test_a_tell_tale_is_judged_on_both_its_scales(job):
    job.send("Tell-tale,Horizontal (mm),Vertical (mm)\nTT1,3,4", at=at("01 06:00"))
    assert [job.point("TT1")[key] for key in ("kind", "movement_mm")] == ["crack", 5]


def test_current_readings_with_no_date_are_not_dropped(job):
    with pytest.raises(BadInput, match="column 4 has readings of its own but no date"):
        job.send("Point,30/1/27,31/1/27,Current\nA1,10.003,10.002,9.997")


def test_a_surveyors_earlier_baseline_counts_where_it_shows_more(job):
    job.send("Point,Level\nA1,10.000", at=at("01 06:00"))
    job.send("Point,Baseline,Level\nA1,10.003,9.997", at=at("01 07:00"))
    assert job.point("A1")["dh_mm"] == -6


def test_a_change_since_the_last_visit_is_not_taken_for_the_total(job):
    for hour, row in enumerate(["10.003,0", "9.999,-4", "10.003,4"]):
        job.send(f"Point,Level,Change (mm)\nA1,{row}", at=at(f"01 0{hour}:00"))
    assert (job.point("A1")["dh_mm"], job.status()["stop_work"]) == (0, False)


def test_a_chosen_baseline_outranks_the_surveyors(job):
    job.send(BOTH.format(NOW, "2,-3,-6"), at=at("01 06:00"))
    job.do(corrections.choose_baseline, at("01 06:00"), at("01 06:00"), "agreed")
    job.send(BOTH.format("100.003,199.999,9.996", "2,-3,-7"), at=at("01 07:00"))
    assert axes(job) == [0, 0, -1]


def test_a_reset_outranks_the_surveyors_movement(job):
    job.send(BOTH.format(NOW, "2,-3,-6"), at=at("01 05:00"))
    job.do(corrections.reset_target, "A1", at("01 05:30"), "knocked")
    job.send(BOTH.format("100.003,199.999,10.097", "2,-3,94"), at=at("01 06:00"))
    job.send(BOTH.format("100.003,199.999,10.096", "2,-3,93"), at=at("01 07:00"))
    assert axes(job) == [2, -3, -7]


def test_a_point_read_only_as_movements_can_be_reset_and_given_a_baseline(job):
    job.send("Point,Time,dH (mm)\nA1,1/2/27 04:00,-1\nA1,1/2/27 05:00,-3\nA1,1/2/27 06:00,-44")
    job.do(corrections.reset_target, "A1", at("01 05:30"), "knocked")
    job.send("Point,dH (mm)\nA1,-45", at=at("01 07:00"))
    assert job.point("A1")["dh_mm"] == -4
    job.do(corrections.choose_baseline, at("01 04:00"), at("01 04:00"), "agreed")
    assert job.point("A1")["dh_mm"] == -3


def test_a_superseded_reading_takes_its_movement_with_it_and_the_export_reads_back(job):
    job.send(f"Point,E,N,H\nA1,{BASE}", at=at("01 06:00"))
    job.send(BOTH.format("100.003,199.999,9.943", "2,-3,-60"), at=at("01 07:00"))
    job.send(f"Point,E,N,H\nA1,{NOW}", at=at("01 07:00"), supersede="mistyped")
    assert job.send(job.read(exported, "readings", "csv").decode())["stored"] == 0
    assert axes(job) == [2, -3, -6]


@pytest.mark.parametrize("together", [False, True])
def test_the_first_file_settles_the_sign_of_settlement(job, together):
    visits = [("06:00", 2, 0), ("07:00", 1, -3)]
    files = [f"Point,Time,Settlement (mm)\nA1,1/2/27 {time},{a}\nA2,1/2/27 {time},{b}" for time, a, b in visits]
    for sent in [files] if together else zip(files):
        job.send(*sent)
    assert [job.point(point)["dh_mm"] for point in ("A1", "A2")] == [-1, 3]
