"""Words beside the figures that tell against how they were read."""

import pytest

from tests.readers.reading import asked, read

TOP = "Point,Date,Vertical movement (mm),Status\nL3,02/03/2026,0,\n"


def sheet(first, second):
    return f"{TOP}L3,09/03/2026,{first}\nL3,16/03/2026,{second}\n"


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("3,Up", "3.6,Down", "some are up and some down"),
        ("-4.3,Green", "-3.3,RED", "red at too small a figure"),
        ("-2.2,Green", "-2.3,RED", "red at too small a figure"),
    ],
)
def test_words_that_tell_against_the_figures_are_queried(first, second, cause):
    [doubt] = asked(read(sheet(first, second)))
    assert cause in doubt


@pytest.mark.parametrize(("first", "second"), [("3,Up", "-3.6,Down"), ("-4.3,Green", "-6.6,Red"), ("-6,Red", "-4,Red")])
def test_words_that_agree_with_the_figures_are_not(first, second):
    assert asked(read(sheet(first, second))) == []


def test_an_unnamed_value_beside_the_word_settlement_is_not_taken_for_heave():
    text = "Point,Sensor Type,Date,Value (mm)\nL3,Settlement,02/03/2026,0\nL3,Settlement,09/03/2026,6.6\n"
    [doubt] = read(text).not_understood
    assert doubt.suggestion == "settlement:mm"
