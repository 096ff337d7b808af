"""A heading never clears figures by itself. They must follow by arithmetic, or be of a size that suits it."""

import pytest

from tests.readers.instrument_files import toa5
from tests.readers.reading import asked, moved, read

DATES = ("04/05/2026", "11/05/2026", "18/05/2026")
LEVELS = {"A": (31.253, 31.252, 31.251), "B": (31.765, 31.765, 31.764), "C": (32.457, 32.456, 32.456)}
HEADINGS = [
    *("Staff", "Adjustment", "Rate", "SD", "Load", "Foresight", "Correction", "Rise", "TBM", "Accuracy", "RMS"),
    *("Velocity", "Temp", "T", "Humidity", "Tide", "Progress", "Dig", "Design", "Margin to red", "Max", "Zenith"),
    *("Target height", "Distance", "Quality", "Chainage", "Run"),
]


def beside_levels(heading, figures):
    """`figures` are A's, B's and C's at the first visit, then at the second, and then at the third."""
    cells = iter(figures.split())
    rows = [f"{point},{date},{LEVELS[point][n]},{next(cells)}" for n, date in enumerate(DATES) for point in LEVELS]
    return "\n".join([f"Point,Date,Level (m),{heading}", *rows])


@pytest.mark.parametrize("heading", HEADINGS)
@pytest.mark.parametrize(
    "figures",
    ["0 0 0 3.1 0.4 0.2 8.3 0.6 0.3", "0 0 0 -3 0 -1 -8 -1 0", "4.412 3.107 2.950 4.409 3.107 2.951 4.403 3.106 2.950"],
)
def test_figures_that_move_as_a_point_does_are_asked_about_under_any_heading(heading, figures):
    (doubt,) = read(beside_levels(heading, figures)).not_understood
    assert (doubt.heading, doubt.at_stake_mm >= 8) == (heading, True)


@pytest.mark.parametrize("heading", ["Staff", "Adjustment", "Rate", "SD", "Load", "Limit", "Max", "Depth (mm)", "T"])
def test_so_are_those_of_a_single_visit(heading):
    text = f"Date: 18/05/2026\nStud,Baseline,Level,{heading}\nA,31.253,31.252,8.3\nB,31.765,31.765,0.6"
    assert [doubt.at_stake_mm for doubt in read(text).not_understood] == [8.3]


@pytest.mark.parametrize(
    ("heading", "figures"),
    [
        ("Staff", "1.497 0.985 0.293 1.503 0.990 0.299 1.494 0.981 0.289"),  # Collimation 32.750, 32.755, 32.745.
        ("Staff", "1497 985 293 1503 990 299 1494 981 289"),
        ("Staff", "1.497 0.985 1.310 1.398 0.885 1.422 1.599 1.086 1.251"),  # C has a set-up of its own.
        ("Staff", "0.503 1.015 1.707 0.507 1.020 1.711 0.496 1.009 1.701"),  # Upside down.
        ("Staff", "n/a n/a 0.293 1.503 0.990 0.299 1.494 0.981 0.289"),
        ("Adjustment", "0 0.001 0.001 0 -0.001 -0.002 0 0 0.001"),
        ("Adjustment", "0.2 0.4 0.6 -0.1 -0.2 -0.3 0.3 0.6 0.9"),
        ("SD", "0.2 0.3 0.2 0.4 0.2 0.9 0.3 0.3 0.2"),
        ("SD", "0.0002 0.0003 0.0002 0.0004 0.0002 0.0009 0.0003 0.0003 0.0002"),
        ("Rate", "0 0 0 -1 0 -1 -1 -1 0"),
        ("Rate", "0 0 0 -4.3 0 -4.3 -4.3 -4.3 0"),
        ("Rate (mm/year)", "0 0 0 -52 0 -52 -52 -26 -26"),
        ("Load", "0 0 0 25 25 25 60 60 60"),
        ("Load (kN)", "0 0 0 25 31 28 60 52 66"),
        ("T", "8.1 8.1 8.1 11 11 11 9.5 9.5 9.5"),
        ("T", "8.1 8.4 9 15 15.5 15.2 2 2.5 3"),
        ("Temp", "8.1 12.4 9 15 21.5 15.2 6 7.5 3"),
        ("Sight length", "12 14 18 15 11 22 12 14 18"),
        ("Margin to red", "5 5 5 4 5 4 3 4 4"),
    ],
)
def test_figures_that_bear_out_their_heading_raise_nothing(heading, figures):
    survey = read(beside_levels(heading, figures))
    assert (moved(survey), asked(survey)) == ({"A": 2, "B": 1, "C": 1}, [])


def test_a_staff_reading_that_its_level_does_not_follow_is_asked_about():
    assert asked(read(beside_levels("Staff", "1.497 0.985 0.293 1.503 0.990 0.299 1.506 0.981 0.289")))


def test_a_studs_own_card_of_sights_raises_nothing():
    rows = "04/05/2026,1.500,0.247,31.253\n11/05/2026,1.504,0.252,31.252\n18/05/2026,1.497,0.246,31.251"
    assert asked(read(f"Point: A\nDate,BS,FS,RL\n{rows}")) == []


def test_a_level_book_with_its_adjustment_gives_the_adjusted_levels():
    rows = "4/5/26,A,1.256,31.244,0.001,31.245\n4/5/26,B,0.631,31.869,0.002,31.871\n"
    rows += "18/5/26,A,1.266,31.240,-0.001,31.239\n18/5/26,B,0.635,31.871,-0.001,31.870"
    survey = read(f"Date,Point,Staff,RL,Adj,Adjusted RL\n{rows}")
    assert (moved(survey), asked(survey)) == ({"A": 6, "B": 1}, [])


def test_each_sensor_may_have_its_own_temperature_and_battery():
    rows = "CG1,4/5/26,1.2,8,3.61\nCG2,4/5/26,0.4,19,3.58\nCG1,18/5/26,1.25,3,3.60\nCG2,18/5/26,0.4,19.5,3.57"
    assert asked(read(f"Gauge,Date,Width (mm),Temp,Battery\n{rows}")) == []


def test_a_temperature_beside_gauges_may_be_headed_t():
    assert asked(read("Date,CG1 (mm),T\n04/05/2026,1.20,8.5\n11/05/2026,1.25,14\n18/05/2026,1.22,11")) == []


@pytest.mark.parametrize(
    ("channel", "near", "far"), [("Max:mm:Max", 1.3, 2.5), ("Min:mm:Min", 0.9, 0), ("Std:mm:Std", 0.04, 1.4)]
)
def test_a_gauges_statistic_is_harmless_only_near_its_readings(channel, near, far):
    channels = f"Crack_1_Avg:mm:Avg Crack_1_{channel}"
    assert asked(read(toa5(channels, f"1.1,{near}", f"1.2,{near}"))) == []
    text = toa5(channels, f"1.1,{near}", f"1.2,{far}")
    (doubt,) = read(text).not_understood
    assert "beyond what was read" in doubt.why
    assert asked(read(text, answers={doubt.key: "-"})) == []
