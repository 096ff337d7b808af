"""Figures in titles, summaries, notes and side sheets, and under headings that only sound harmless."""

import pytest

from monitoring.ids import point_key
from tests.readers.reading import asked, moved, read
from tests.readers.workbooks import xlsx

DATES = "Point,02/03/2026,09/03/2026,16/03/2026\n"
LEVELS = DATES + "A1,10.003,10.002,10.001\nA2,10.515,10.515,10.514\n"
STEPS = DATES + "A1,0,-3,-3\nA2,0,-1,0\n"


def with_column(heading, *cells):
    rows = ["A1,02/03/2026,10.003", "A2,02/03/2026,10.515", "A1,09/03/2026,10.001", "A2,09/03/2026,10.514"]
    return f"Point,Date,Level,{heading}\n" + "".join(f"{row},{cell}\n" for row, cell in zip(rows, cells, strict=True))


def at_stake(content):
    return [doubt.at_stake_mm for doubt in read(content).not_understood]


@pytest.mark.parametrize(
    "heading",
    [
        "Gap closure",
        "Error from plumb (mm)",
        "Wind post (mm)",
        "Deflection vs design",
        "Movement of wall (trigger 10)",
        "Slope (mm/m)",
    ],
)
def test_a_harmless_word_does_not_excuse_figures_that_behave_as_movement(heading):
    assert at_stake(with_column(heading, 0, 0, 8.3, 0.4)) == [8.3]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Rainfall (mm)", (0, 0, 12, 12)),
        ("Residual (mm)", (0.1, -0.3, 0.4, 0.2)),
        ("Movement to red (mm)", (10, 10, 8, 9)),
        ("Remaining (mm)", (10, 10, 8, 9)),
        ("No. of obs", (3, 4, 5, 2)),
        ("Remarks", ("", "", "moved 2 mm", "was 10.520")),
    ],
)
def test_a_column_that_is_what_it_says_raises_no_query(heading, cells):
    assert asked(read(with_column(heading, *cells))) == []


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Bulge", ("nil", "nil", 9, "nil")),
        ("Bulge", ("0 mm", "1 mm in", "9 mm out", "1 mm in")),
        ("Remarks", ("", "", "re-read as 9.992", "")),
    ],
)
def test_figures_among_words_are_asked_about(heading, cells):
    assert at_stake(with_column(heading, *cells)) == [9]


@pytest.mark.parametrize(
    "row",
    [
        "Max change (mm),0,-1,-1",
        "Average movement,0,-0.5,-1.5",
        "Days elapsed,0,7,14",
        "Visit no,1,2,3",
        "Air temp °C,8,11,9",
    ],
)
def test_a_row_about_the_visits_is_no_point(row):
    survey = read(LEVELS + row)
    assert (moved(survey), asked(survey)) == ({"A1": 2, "A2": 1}, [])


@pytest.mark.parametrize(
    ("row", "mm"),
    [
        ("Max,0,-4,-9", 9),
        ("Temp (A4),10.700,10.696,10.691", 9),
        ("Note: A1 was re-read as 9.994", 7),
        ("Note: A2 has since dropped by 9 mm", 8),
        ("Tilt (deg)\nT1,0.01,0.02,0.50", None),
    ],
)
def test_a_row_that_shows_more_than_the_readings_is_asked_about(row, mm):
    assert at_stake(LEVELS + row) == [mm]


def test_undated_levels_over_the_gauges_are_asked_about_and_the_remedy_works():
    sheet = "Date,A1,A2\n{},10.012,10.515\n02/03/2026,10.005,10.515\n09/03/2026,10.003,10.515\n"
    assert at_stake(sheet.format("Mean")) == [7]
    assert moved(read(sheet.format("Baseline")))["A1"] == 9
    header, baseline, *rows = sheet.format("Baseline").splitlines()
    assert at_stake("\n".join([baseline, header, *rows])) == [7]


def test_each_record_card_gives_its_own_baseline_in_its_title():
    card = "Point: {}\nBaseline level: {}\nDate,Level\n02/03/2026,{}\n09/03/2026,{}\n\n"
    cards = card.format("A1", 10.012, 10.005, 10.003) + card.format("A2", 10.019, 10.016, 10.015)
    assert moved(read(cards)) == {"A1": 9, "A2": 4}
    gauge = "Gauge: CG1\nInitial width (mm):,1.0\nDate,Crack width (mm)\n02/03/2026,3.0\n09/03/2026,3.5\n"
    assert moved(read(gauge)) == {"CG1": 2.5}


@pytest.mark.parametrize("name", ["Predicted", "Trigger check", "Station Road"])
def test_a_sheets_name_does_not_excuse_movement_that_was_measured(name):
    levels = [line.split(",") for line in LEVELS.splitlines()]
    other = [["Point", "Predicted (mm)", "Actual (mm)"], ["A1", -4, -9], ["A2", -4, -1]]
    assert at_stake(xlsx({"Levels": levels, name: other})) == [7]
    other[1][2] = -2
    assert at_stake(xlsx({"Levels": levels, name: other})) == []


def test_a_footnote_gives_the_unit_of_movements():
    assert moved(read(f"Movement\n{DATES}A1,0,-0.4,-0.9\n\nAll values in cm\n")) == {"A1": 9}
    assert moved(read(f"Settlement\n{DATES}A1,0,0.004,0.009\n\nAll values in metres\n")) == {"A1": 9}
    assert moved(read(f"Movement\n{DATES}A1,0,-1,-2\n\nAll dimensions in metres\n")) == {"A1": 2}


@pytest.mark.parametrize(
    "note",
    ["Movement over the past week (mm)", "The datum is reset every visit", "Changes between one survey and the next"],
)
def test_other_ways_to_say_that_figures_are_steps(note):
    survey = read(f"Movement (mm)\n{STEPS}\n{note}\n")
    assert moved(survey)["A1"] == 6 or asked(survey)


@pytest.mark.parametrize(
    "note", ["Work stops at a movement of 10 mm", "Datum: TBM 10.020 (nail by A1)", "Levels (m)\nB1,9.001,9.001,9.001"]
)
def test_an_ordinary_note_raises_no_query(note):
    assert asked(read(LEVELS + note)) == []


@pytest.mark.parametrize(
    ("name", "rows", "is_asked"),
    [
        ("Cracks", [["Where", "Wk 1", "Wk 2"], ["Kitchen", 1, 10]], True),
        ("Sheet2", [["Week", "Kitchen crack"], [1, 1], [2, 10]], True),
        ("Notes", [["A1 dropped 9 mm after this survey"]], True),
        ("Summary", [["Side", "Max movement"], ["Front", 2]], False),
        ("Revisions", [["Rev", "Pages"], ["A", 3]], False),
    ],
)
def test_an_unread_sheet_of_movement_is_asked_about_whatever_its_points_are_called(name, rows, is_asked):
    levels = [line.split(",") for line in LEVELS.splitlines()]
    assert bool(asked(read(xlsx({"Levels": levels, name: rows})))) == is_asked


def test_a_table_beside_the_first_is_not_lost_by_naming_the_columns():
    left = ["Point,Date,Level", "A1,02/03/2026,10.003", "A1,09/03/2026,10.003"]
    right = ["Point,Date,Level", "B1,02/03/2026,12.003", "B1,09/03/2026,11.994"]
    sheet = "".join(f"{one},,{other}\n" for one, other in zip(left, right, strict=True))
    assert moved(read(sheet)) == {"A1": 0, "B1": 9}
    assert [doubt.points for doubt in read(sheet, columns="point,time,height").not_understood] == [("B1",)]
    assert moved(read("\n".join(left + right))) == {"A1": 0, "B1": 9}


def test_a_gauge_that_sends_only_faults_holds_up_no_other():
    rows = "Date,CG1 (mm),CG2 (mm)\n02/03/2026 08:00,1.00,1.00\n02/03/2026 09:00,NaN,1.90\n02/03/2026 10:00,ERR,1.95\n"
    assert moved(read(rows, skip_bad=True)) == {"CG1": 0, "CG2": 0.95}


def test_a_visit_before_that_the_site_never_had_is_asked_about():
    site = {"last_values": {point_key("A1"): (None, None, 10012)}, "last_movements": {point_key("A1"): (None, None, 0)}}
    sheet = "Date: 09/03/2026\nPoint,Previous,Level\nA1,{},10.011\n"
    assert asked(read(sheet.format(10.013), **site)) == []
    assert [doubt.at_stake_mm for doubt in read(sheet.format(10.019), **site).not_understood] == [8]


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("Survey 1,Crack width (mm)", "0.5,2.1", "1.2,1.2"),
        ("Survey 1,Crack width (mm)", "1,2.1", "1,1.2"),
        ("Nominal,Crack width (mm)", "0.5,2.1", "1.2,1.2"),
        ("Design level,Level", "0.105,0.098", "0.150,0.149"),
    ],
)
def test_what_may_be_the_baseline_of_a_single_visit_is_asked_about(headings, first, second):
    survey = read(f"Point,Date,{headings}\nC1,02/03/2026,{first}\nC2,02/03/2026,{second}\n")
    assert len(survey.not_understood) == 1
