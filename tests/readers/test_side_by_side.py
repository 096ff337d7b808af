"""Tables side by side are each read where the layout is plain. A has moved 6 mm and B 1 mm."""

import pytest

from monitoring.survey import Need
from tests.readers.reading import AT, accounted, asked, moved, read, refusal
from tests.readers.workbooks import xlsx

ACROSS = "Stud,4/5/26,18/5/26,,Stud,4/5/26,18/5/26\n"
ONE_VISIT = "Stud,Baseline,Level,Stud,Baseline,Level\nA,31.250,31.244,B,31.870,31.869"


@pytest.mark.parametrize(
    "text",
    [
        ACROSS + "A,31.250,31.244,,B,31.870,31.869",
        "Movement (mm)\n" + ACROSS + "B,0,-1,,A,-2,-4\nFigures are changes since the last visit",
        "Survey date: 18/05/2026\n" + ONE_VISIT,
        "Date:,18/05/2026,,Surveyor:,JS\n" + ONE_VISIT,
        "Point,Date,Level,,Point,Date,Level\nB,4/5/26,31.870,,A,4/5/26,31.250\nB,18/5/26,31.869,,A,11/5/26,31.249\n"
        ",,,,A,18/5/26,31.244",
        "Date,Point,Level,Date,Point,Level\n4/5/26,A,31.250,18/5/26,B,31.869\n4/5/26,B,31.870,18/5/26,A,31.244",
        "Visit 4/5/26,,,Visit 18/5/26\nPoint,Level,,Point,Level\nA,31.250,,A,31.244\nB,31.870,,B,31.869",
        "Baseline,,,Survey 18/5/26\nPoint,Level,,Point,Level\nA,31.250,,A,31.244\nB,31.870,,B,31.869",
        "Point: A,,,Point: B\nDate,Level,,Date,Level\n4/5/26,31.250,,5/5/26,31.870\n18/5/26,31.244,,19/5/26,31.869",
        "Stud,Date,Level,,Gauge,Date,Width (mm)\nA,4/5/26,31.250,,B,4/5/26,1.2\nA,18/5/26,31.244,,B,18/5/26,2.2",
        "Stud,4/5/26,18/5/26,,Stud,Amber,Red\nA,31.250,31.244,,A,3,5\nB,31.870,31.869,,B,3,5",
        "Date,A,B,,Date,Temp\n4/5/26,31.250,31.870,,4/5/26,8\n18/5/26,31.244,31.869,,18/5/26,11",
        "Levels (m),,,,Movement (mm)\n" + ACROSS + "A,31.250,31.244,,A,0,-6\nB,31.870,31.869,,B,0,-1",
    ],
)
def test_each_table_is_read(text):
    survey = read(text)
    assert (moved(survey), asked(survey)) == ({"A": 6, "B": 1}, [])
    assert accounted(survey) == set(range(1, len(text.splitlines()) + 1))


def test_each_elevation_may_number_its_points_afresh():
    rows = [["Front", None, None, None, "Rear"], ACROSS.strip().split(","), [1, 31.25, 31.244, None, 1, 28.1, 28.099]]
    assert moved(read(xlsx({"Levels": rows}))) == {"Front 1": 6, "Rear 1": 1}


def test_a_doubt_gives_the_column_as_it_is_in_the_file():
    text = "Stud,Date,Level,,Stud,Date,Level,Foo\nA,4/5/26,31.250,,B,4/5/26,31.870,7"
    assert [(doubt.column, doubt.points) for doubt in read(text).not_understood] == [(8, ("B",))]


def test_a_missing_date_is_asked_for():
    assert refusal(ONE_VISIT).needs == Need.TIME
    assert moved(read(ONE_VISIT, at=AT)) == {"A": 6, "B": 1}


def test_a_table_of_predictions_does_not_pass_for_readings():
    text = "Movement (mm),,,,Predicted (mm)\n" + ACROSS + "A,0,-6,,B,0,-1"
    assert "side by side" in str(refusal(text))
