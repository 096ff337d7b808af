import pytest

from monitoring.survey import LineNote, Need
from tests.readers.reading import POSITION, accounted, level, listed, read, refusal

GOOD = "Point,Date,E,N,H\nA1,02/03/2026,1.001,2.002,3.003\n"


@pytest.mark.parametrize("word", ["", "n/a", "N/A", "#N/A", "-", "obstructed", "Destroyed", "no access", "not read"])
def test_a_point_not_read_is_never_zero(word):
    survey = read(GOOD + f"A2,02/03/2026,{word},{word},{word}")
    assert survey.ids == ("A1",)
    assert survey.not_read == (LineNote("", 3, word or "blank", "A2"),)


@pytest.mark.parametrize(
    "text",
    [
        "Point,Date,Level,Remarks\nA1,2/3/26,1.5,\nA2,2/3/26,0.000,destroyed",
        "Point,Date,Level,dH\nA1,2/3/26,1.5,0\nA2,2/3/26,,0",
        "Point,Date,Level,dH\nA1,2/3/26,1.5,0\nA2,2/3/26,n/a,-1500",
        "Point,Date,E,N,H\nA1,2/3/26,1,2,3\nA2,2/3/26,obstructed",
        "Point Date E N H\nA1 2/3/26 1.0 2.0 3.0\nA2 2/3/26 obstructed",
        "Point,Date,E,N,H\nA1,2/3/26,530000.1,180000.1,3\nA2,2/3/26,0.000,0.000,0.000",
        "A2,2/3/26,n/a\nA1,2/3/26,1.5",
    ],
)
def test_what_is_filled_in_for_a_missing_point_is_no_reading(text):
    survey = read(text)
    assert survey.ids == ("A1",)
    assert [note.point for note in survey.not_read] == ["A2"]


def test_zeros_are_a_reading_only_for_a_point_at_the_origin():
    survey = read("A1,2/3/26,0,0,0\nA1,3/3/26,0.006,0,0\nA2,2/3/26,100,200,3\nA2,3/3/26,0,0,0")
    assert survey.line.tolist() == [1, 2, 3]


def test_a_gap_under_a_date_names_the_date():
    survey = read("Point,2/3/26,9/3/26\nA1,1.5,obstructed")
    assert survey.not_read == (LineNote("", 2, "obstructed on 9/3/26", "A1"),)


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("A2,02/03/2026,1.0O1,2,3", "'1.0O1' is not a number"),
        ("A2,02/03/2026,1_000,2,3", "not a number"),
        ("A2,02/03/2026,NaN,2,3", "not a finite number"),
        ("A2,02/03/2026,1,-inf,3", "not a finite number"),
        ("A2,02/03/2026,1,2,1e999", "not a finite number"),
        ("A2,02/03/2026,1,2,1e300", "too large"),
        ("A2,02/03/2026,abc,abc,abc", "not a number"),
        ("A2,02/03/2026,1,2,3 deg", "not a unit of length"),
        ("A2,31/02/2026,1,2,3", "not a date and time that exists"),
        ("A2,yesterday,1,2,3", "not a date"),
        ("A2,2027-01-01,1,2,3", "in the future"),
        ("A2,29/03/2026 01:30,1,2,3", "clocks went forward"),
        ("A2,02/03/2026,3.003", "it has 3 cells, not 5"),
        ("A2,02/03/2026,1,001,2,002,3,003", "more cells"),
        ("A2;02/03/2026;1.001;2.002;3.003", "not split into cells"),
        (",,1,2,3", "no point id"),
        ("A" * 65 + ",02/03/2026,1,2,3", "not an id"),
        ("a01,02/03/2026,1.001,2.002,3.004", "line 2 has a different value"),
    ],
)
def test_a_bad_line_stores_nothing_unless_it_is_skipped(line, reason):
    error = refusal(GOOD + line)
    assert error.needs == Need.SKIP_BAD
    assert "survey.csv, line 3" in str(error)
    assert reason in error.bad_lines[0].reason
    survey = read(GOOD + line, skip_bad=True)
    assert listed(survey) == [("A1", "2026-03-02 00:00", POSITION, 1001, 2002, 3003)]
    assert survey.bad_lines == error.bad_lines


@pytest.mark.parametrize("first", ["A0,02/03/2026,1.5x", "A0,02/03/2026,NaN", "A0,0203/2026,1.5", "A0;2/3/26;1.5"])
def test_a_bad_first_line_is_not_taken_for_a_title(first):
    error = refusal(f"{first}\nA1,02/03/2026,1.5\nA2,02/03/2026,1.5")
    assert [note.line for note in error.bad_lines] == [1]


def test_a_missing_cell_in_spaced_text_does_not_shift_the_rest():
    error = refusal("Point 2/3/26 9/3/26 16/3/26\nA1 1.501 1.502 1.503\nA2 2.501 2.503")
    assert "not clear which is missing" in error.bad_lines[0].reason


def test_decimal_commas_in_a_comma_file_are_not_split():
    assert "may hold the separator" in str(refusal("Point,Date,Level,Remarks\nA1,2/3/26,12,345,\nA2,2/3/26,12,346,wet"))


def test_exact_repeats_are_passed_over():
    survey = read("Point,Date,Level\nA1,2/3/26,1.5\nA1,2/3/26,1.500")
    assert listed(survey) == [level("A1", "2026-03-02 00:00", 1500)]
    assert survey.passed_over[-1] == LineNote("", 3, "repeats line 2", "A1")


def test_plan_and_level_on_separate_lines_are_one_reading():
    survey = read("Point,Date,E,N,H\nA1,2/3/26,1,2,\nA2,2/3/26,4,5,6\nA1,2/3/26,,,3")
    assert listed(survey)[0] == ("A1", "2026-03-02 00:00", POSITION, 1000, 2000, 3000)
    assert accounted(survey) == {1, 2, 3, 4}
