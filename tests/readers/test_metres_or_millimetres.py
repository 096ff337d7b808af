"""Figures with no unit that could be metres are never taken for millimetres in silence."""

import pytest

from tests.readers.reading import asked, moved, read

ACROSS = "Stud,04/05/2026,18/05/2026\nC1,10.69,10.68\nC2,11.25,11.25"
DOWN = "Point,Date,{}\nC1,04/05/2026,{}\nC1,18/05/2026,{}"


@pytest.mark.parametrize(
    "text",
    [
        *(f"{title}\n{ACROSS}" for title in ("Settlement", "Vertical movement", "Levels (mm)", "Units: mm")),
        "Date,C1\n04/05/2026,10.69\n18/05/2026,10.68",
        "Gauge,Date,Reading\nC1,04/05/2026,10.69\nC1,18/05/2026,10.68",
        DOWN.format("Vertical", "2.69", "2.68"),
        DOWN.format("Settlement", "2.691", "2.681"),
        DOWN.format("dH", "0.00", "-0.01"),
        DOWN.format("dE", "0", "0.01"),
    ],
)
def test_they_are_asked_about_and_either_answer_settles_it(text):
    doubt = read(text).not_understood[0]
    assert (doubt.at_stake_mm, "in metres" in doubt.why) == (10, True)
    in_metres = read(text, answers={doubt.key: doubt.suggestion})
    assert (moved(in_metres)["C1"], asked(in_metres)) == (10, [])
    assert asked(read(text, answers={doubt.key: doubt.accepted_as})) == asked(read(text, unit="mm")) == []


def test_one_visit_is_asked_about_if_the_site_has_such_levels():
    text = "Point,Date,Settlement\nA,18/05/2026,2.68"
    assert asked(read(text)) == []
    assert asked(read(text, last_values={"a": (None, None, 2690)}))


@pytest.mark.parametrize(
    ("text", "movement"),
    [
        (ACROSS, 10),
        ("Point,Date,Level,Diff\nC1,04/05/2026,10.69,0.00\nC1,18/05/2026,10.68,-0.01", 10),
        (DOWN.format("Settlement", "0.00", "1.25"), 1.25),
        (DOWN.format("Settlement (mm)", "2.69", "2.68"), 2.68),
        (DOWN.format("Crack width", "10.69", "10.68"), 0.01),
        ("Crack monitoring\nGauge,04/05/2026,18/05/2026\nC1,1.25,1.28", 0.03),
    ],
)
def test_figures_that_are_plain_raise_nothing(text, movement):
    survey = read(text)
    assert (moved(survey)["C1"], asked(survey)) == (movement, [])
