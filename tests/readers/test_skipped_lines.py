"""Skipping a bad line never hides movement, and a line that could hide none is skipped without a question."""

import pytest

from tests.readers.instrument_files import toa5
from tests.readers.reading import asked, read

ACROSS = "Stud,04/05/2026,11/05/2026,18/05/2026\nB,11.250,11.250,11.250\n"
DOWN = "Point,Date,Level\nA,04/05/2026,10.700\nA,11/05/2026,10.696\n"
GAUGES = "Date,A,B\n{}\n04/05/2026,10.700,11.250\n11/05/2026,10.696,11.250"


@pytest.mark.parametrize(
    ("text", "points", "at_stake_mm"),
    [
        (ACROSS + "A,10.700,10.696,10.691*", ("A",), 5),
        (ACROSS + "A,10.700,approx 10.691,10.696", ("A",), 5),
        (ACROSS + "A,10.705?,10.700,10.696", ("A",), 5),
        (ACROSS + "A,10.700,10.696,1O.69l", ("A",), None),
        (ACROSS + ",10.700,10.696,10.691", (), None),
        (GAUGES.format("Datum,10.707,11.250"), ("A",), 7),
        (DOWN + "A,31/04/2026,10.691", ("A",), 5),
        (DOWN + "A,18/05/2062,10.691", ("A",), 5),
        (DOWN + "A,11/05/2026,10.691", ("A",), 5),
        (DOWN + "A,18/05/2026,10,691", ("A",), None),
        (DOWN + "A;18/05/2026;10.691", ("A;18/05/2026;10.691",), None),
        (DOWN + "C,18/05/2026,9.691*", ("C",), None),
        ("Point,Date,Settlement (mm)\nA,04/05/2026,2\nA,11/05/2026,>9", ("A",), 7),
        (toa5("Crack_1:mm", "1.0", "1.1", "2.6x"), ("Crack_1",), 1.5),
    ],
)
def test_a_figure_that_could_be_movement_is_asked_about(text, points, at_stake_mm):
    (doubt,) = read(text, skip_bad=True).not_understood
    assert (doubt.points, doubt.at_stake_mm, "skipped" in doubt.why) == (points, at_stake_mm, True)
    assert asked(read(text, skip_bad=True, answers={doubt.key: "-"})) == []


@pytest.mark.parametrize(
    "text",
    [
        ACROSS + "A,10.700,10.696,10.696*",
        ACROSS + "A,10.700,10.696,see note",
        ACROSS + "A,10.700,1O.69l,10.696",
        GAUGES.format("Datum,10.700,11.250"),
        DOWN + "A,31/04/2026,10.698",
        toa5("Crack_1:mm", "1.0", "1.1,7,8", "1.1"),
    ],
)
def test_a_line_that_hides_nothing_raises_nothing(text):
    survey = read(text, skip_bad=True)
    assert (len(survey.bad_lines), asked(survey)) == (1, [])


def test_an_answer_does_not_cover_the_next_bad_figure():
    (doubt,) = read(DOWN + "A,18/05/2026,10.691*", skip_bad=True).not_understood
    assert asked(read(DOWN + "A,25/05/2026,10.691*", skip_bad=True, answers={doubt.key: "-"}))
