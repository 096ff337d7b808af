"""Columns that label visits, sheets beside the readings, and words that change what the figures mean."""

import pytest

from tests.readers.reading import asked, moved, read, refusal
from tests.readers.workbooks import xlsx

DAYS = ["02/03/2026", "09/03/2026", "16/03/2026"]
HEADER = "Point," + ",".join(DAYS) + "\n"
LEVELS = [["Point", *DAYS], ["A1", 10.003, 10.002, 10.001], ["A2", 10.515, 10.515, 10.514]]
STEPS = [["Vertical movement (mm)"], ["Point", *DAYS], ["A1", 0, -3, -3], ["A2", 0, -1, 0]]


def by_day(header, *columns):
    return [header, *map(list, zip(DAYS, *columns, strict=True))]


def text(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def answered(content):
    """Read again as each doubt suggests."""
    answers = {doubt.key: doubt.suggestion for doubt in read(content).not_understood}
    return read(content, answers=answers, answers_given=answers)


VISIT_LABELS = [("No.", [1, 2, 3]), ("Ref", [7, 8, 9]), ("Week", [1, 2, 3]), ("By", ["AB", "AB", "CD"])]


@pytest.mark.parametrize(("heading", "labels"), [*VISIT_LABELS, ("Gang", ["Red", "Blue", "Green"])])
def test_a_label_for_each_visit_is_no_id_on_a_points_own_sheet(heading, labels):
    survey = read(xlsx({"MP3": by_day(["Date", heading, "Level"], labels, [10.003, 10.001, 9.997])}))
    assert (moved(survey), asked(survey)) == ({"MP3": 6.0}, [])


@pytest.mark.parametrize(("heading", "labels"), VISIT_LABELS)
def test_a_label_for_each_visit_is_no_id_beside_points_across_the_top(heading, labels):
    survey = read(text(by_day(["Date", heading, "A1", "A2"], labels, [10.003, 10.001, 9.997], [10.515] * 3)))
    assert (moved(survey), asked(survey)) == ({"A1": 6.0, "A2": 0.0}, [])


def test_numbered_visits_to_a_point_with_no_name_are_refused():
    rows = by_day(["Date", "No.", "Level"], [1, 2, 3], [10.003, 10.001, 9.997])
    assert "put 'Point: A1' above its header" in str(refusal(text(rows)))
    assert moved(read(text([["Point: A1"], *rows]))) == {"A1": 6.0}


@pytest.mark.parametrize(
    "rows",
    [
        "1,02/03/2026 08:00,10.003\n2,02/03/2026 08:05,10.004\n",
        "1,02/03/2026,10.003\n2,,10.004\n",
        "1,02/03/2026,10.003\n2,03/03/2026,10.504\n",
    ],
)
def test_numbered_points_are_still_points(rows):
    assert read("No.,Date,Level\n" + rows).ids == ("1", "2")


def test_a_count_of_visits_may_come_before_the_date_and_summaries_after_the_points():
    survey = read(
        "Vertical movement (mm)\nVisit,Date,A1,A2,Mean,Formation level (m)\n"
        "1,02/03/2026,0,0,0,9.850\n2,09/03/2026,-6,-2,-4,9.250\n"
    )
    assert (moved(survey), asked(survey)) == ({"A1": 6.0, "A2": 2.0}, [])


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Two peg test", by_day(["Date", "Staff A", "Staff B"], [1.234, 1.502, 1.377], [1.611, 1.873, 1.752])),
        ("Visit log", by_day(["Date", "Temp", "Hours on site"], [8.5, 9.5, 12.5], [2, 3.5, 4])),
        ("Chart data", by_day(["Date", "A1", "A2", "Red"], [0, -1.1, -2.1], [0, 0.1, -1.1], [5] * 3)),
        ("Graph", [["Point", *DAYS], ["A1", 0, -1, -2], ["A2", 0, 0, -1]]),
        ("Triggers", [["Point", *DAYS], ["A1", 5, 5, 8]]),
        ("Cover", [["LS15", 701234, 2026]]),
    ],
)
def test_an_honest_side_sheet_asks_nothing(name, rows):
    survey = read(xlsx({"Levels": LEVELS, name: rows}))
    assert (moved(survey), asked(survey)) == ({"A1": 2.0, "A2": 1.0}, [])


@pytest.mark.parametrize(
    ("name", "rows", "point"),
    [
        ("Sheet2", [["A3", 11.116, 11.113, 11.111, 11.109]], "A3"),
        ("Sheet2", [["Rear door", 11.116, 11.113, 11.111, 11.109]], "Rear door"),
        ("Triggers", [["Point", *DAYS], ["A3", 11.116, 11.113, 11.109]], "A3"),
        ("Summary", by_day(["Date", "A1"], [0, -3.5, -6.5]), "A1"),
        ("Chart", by_day(["Date", "Rear door"], [0, -3.5, -6.5]), "Rear door"),
        ("Graph", [["Point", *DAYS], ["A1", 0, -3, -7]], "A1"),
    ],
)
def test_a_side_sheet_with_more_movement_is_asked_about(name, rows, point):
    [doubt] = read(xlsx({"Levels": LEVELS, name: rows})).not_understood
    assert (doubt.sheet, doubt.points) == (name, (point,))


@pytest.mark.parametrize(
    "content",
    [
        text([*STEPS, ["Compared with last week's levels."]]),
        xlsx({"Notes": [["All figures are changes since the previous visit."]], "Results": STEPS}),
        text(by_day(["Date", "Point", "dH (mm)", "Remarks"], ["A1"] * 3, [0, -3, -3], ["", *["since last visit"] * 2])),
        text(by_day(["Date", "Point", "dH (mm)"], ["A1"] * 3, ["0.000", "-0.003", "-0.006"])),
    ],
    ids=["footnote", "notes sheet", "remarks", "metres headed mm"],
)
def test_the_answer_that_a_doubt_suggests_shows_the_true_movement(content):
    assert asked(read(content))
    survey = answered(content)
    assert (moved(survey)["A1"], asked(survey)) == (6.0, [])


@pytest.mark.parametrize("cell", [">3", "3+", "over 3", "off scale"])
def test_a_skipped_bound_may_be_any_amount(cell):
    [doubt] = read(f"Settlement (mm)\n{HEADER}A1,0,3,{cell}\nA2,0,1,1\n", skip_bad=True).not_understood
    assert (doubt.points, doubt.at_stake_mm) == (("A1",), None)


def test_movement_that_a_note_says_to_add_is_asked_about():
    [doubt] = read(text([*STEPS, ["A1 was replaced: 3.2 mm of earlier settlement to be added."]])).not_understood
    assert (doubt.points, doubt.at_stake_mm) == (("A1",), 3.2)


def test_a_block_in_another_unit_is_asked_about():
    [doubt] = read(text([*LEVELS, ["Party wall (mm)"], ["A3", 0, -3, -6]])).not_understood
    assert doubt.heading == "Party wall (mm)"


@pytest.mark.parametrize(
    ("rows", "moved_mm"),
    [
        (HEADER + "A1,10.003,10.002,10.001\nAll levels are related to the site datum 10.000\n", 2.0),
        ("Point,02/03/2026,09/03/2026,,Trigger,mm\nA1,10.003,10.001,,Amber,3\nA2,10.515,10.515,,Red,5\n", 2.0),
        ("Point,Date,Level,sH,Prism const\nA1,02/03/2026,10.003,0.4,-34.4\nA1,09/03/2026,10.001,0.7,-34.4\n", 2.0),
        ("Point,Date,Run 1,Run 2,Mean RL\nA1,2/3/26,10.0032,10.0028,10.0030\nA1,9/3/26,10.0013,10.0007,10.0010\n", 2.0),
        ("Gauge,Date,Reading 1,Reading 2,Mean width\nA1,2/3/26,10.51,10.49,10.50\nA1,9/3/26,10.72,10.68,10.70\n", 0.2),
    ],
)
def test_an_ordinary_sheet_asks_nothing(rows, moved_mm):
    survey = read(rows)
    assert (moved(survey)["A1"], asked(survey)) == (moved_mm, [])


def test_millimetres_given_for_a_file_do_not_shrink_its_levels_in_silence():
    answers = {doubt.key: doubt.suggestion for doubt in read(text(LEVELS), unit="mm").not_understood}
    assert moved(read(text(LEVELS), unit="mm", answers=answers, answers_given=answers)) == {"A1": 2.0, "A2": 1.0}
