"""A row that is worked out from the points is no point. A1 has moved 6 mm, A2 1 mm and A3 2 mm."""

import pytest

from monitoring.column_outcomes import Outcome
from monitoring.survey import Kind
from tests.readers.reading import accounted, asked, moved, read

DATES = "Stud,04/05/2026,11/05/2026,18/05/2026\n"
LEVELS = DATES + "A1,31.250,31.247,31.244\nA2,31.870,31.870,31.869\nA3,32.100,32.099,32.098\n"
MOVEMENTS = "Movement (mm)\n" + DATES + "A1,0,-3,-6\nA2,0,0,-1\nA3,0,-1,-2\n"
RIGHT = {"A1": 6, "A2": 1, "A3": 2}


@pytest.mark.parametrize(
    "text",
    [
        LEVELS + "Differential A1-A3,0,2,4",
        LEVELS + "Differential A1-A3 (mm),0,-2,-4",
        LEVELS + "A3 - A1,0.850,0.852,0.854",
        LEVELS + "Mean of A1 and A3,31.675,31.673,31.671",
        LEVELS + "Differential settlement across the house,0,3,5",
        LEVELS + "A1 change,0,-3,-6",
        LEVELS + "A1 check,,,31.245",
        LEVELS + "Benchmark check,30.000,30.001,30.000",
        LEVELS + "TBM check (mm),0.1,0.3,-0.2",
        LEVELS + "Excavation depth (m),0,1.2,2.4",
        MOVEMENTS + "A1 v A3,0,-2,-4",
        MOVEMENTS + "Range,0,3,5",
        "Date,A1,A2,A3,A3-A1\n4/5/26,31.250,31.870,32.100,0.850\n18/5/26,31.244,31.869,32.098,0.854",
    ],
)
def test_one_that_follows_from_the_points_is_harmless(text):
    survey = read(text)
    assert (moved(survey), asked(survey)) == (RIGHT, [])
    assert [figures.outcome for figures in survey.figures].count(Outcome.HARMLESS) == 1
    assert accounted(survey) == set(range(1, len(text.splitlines()) + 1))


@pytest.mark.parametrize(
    ("text", "label", "at_stake_mm"),
    [
        (LEVELS + "Differential A1-A3,0,2,9", "Differential A1-A3", 9),
        (LEVELS + "Benchmark check,30.000,30.001,29.992", "Benchmark check", 9),
        (LEVELS + "A2 re-check,,,31.860", "A2 re-check", 9),
        (LEVELS + "Step at the party wall,0,4,9", "Step at the party wall", 9),
        (MOVEMENTS + "A1-A3,0,4,9", "A1-A3", 9),
    ],
)
def test_any_other_is_a_point_only_if_someone_says_so(text, label, at_stake_mm):
    survey = read(text)
    (doubt,) = survey.not_understood
    assert (moved(survey), doubt.heading, doubt.at_stake_mm) == (RIGHT, label, at_stake_mm)
    for answer, ids in (("read", (*RIGHT, label)), ("-", tuple(RIGHT))):
        answered = read(text, answers={doubt.key: answer})
        assert (answered.ids, asked(answered)) == (ids, [])


@pytest.mark.parametrize(
    "label", ["Kitchen range", "Check 2", "TBM", "Benchmark", "A1-2", "Between A1 and A3", "Rear wall"]
)
def test_a_point_may_have_such_a_word_in_its_name(label):
    survey = read(f"{LEVELS}{label},30.000,30.000,29.993")
    assert (moved(survey), asked(survey)) == (RIGHT | {label: 7}, [])


def test_one_that_the_site_has_as_a_point_stays_one():
    assert "A1-A3" in read(MOVEMENTS + "A1-A3,0,-2,-4", kinds={"a1-a3": Kind.LEVEL}).ids
