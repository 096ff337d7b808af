import pytest

from monitoring.survey import Need
from tests.readers.reading import CRACK, POSITION, assumed, level, listed, read, readings, refusal

BARE = "A1,02/03/2026,0,7.25,1.500,9.9\n"
HEADED = "Tag,When,Flag,Top,Plate (m),Fill\n" + BARE
EXPECTED = [level("A1", "2026-03-02 00:00", 1500)]


@pytest.mark.parametrize("text", [BARE, HEADED], ids=["bare", "headed"])
@pytest.mark.parametrize(
    "columns",
    [
        "point,time,-,-,height",
        "ID, Date, skip, _, Z, ignore",
        "point,date,,,level,,,,",
        "point date - - rl",
        "point,date,flag,top,height:m,fill",
        "point=1,time=2,height=5",
        "point:1,time:2,height:5",
        "height=E",
        "5=level",
    ],
)
def test_columns_can_be_named_as_a_user_would_try(text, columns):
    survey = read(text, columns=columns)
    assert listed(survey) == EXPECTED
    assert survey.columns in ("point,time,-,-,height", "point,time,-,-,height:m")


@pytest.mark.parametrize("columns", ["height=Plate (m)", "point=tag,time=When,height=plate", "Plate=height"])
def test_a_column_can_be_named_by_its_heading(columns):
    assert readings(HEADED, columns=columns) == EXPECTED


@pytest.mark.parametrize(
    "columns", ["point,time,-,-,height:mm", "point,time,-,-,height (mm)", "height=5:mm", "height:mm=5"]
)
def test_a_named_unit_outranks_the_heading(columns):
    assert readings(HEADED, columns=columns)[0][-1] == 1.5


def test_names_outrank_the_header_and_the_shape():
    for header in ("", "Point,E,N,H,Date\n"):
        assert readings(header + "A1,1,2,3,2/3/26", columns="point,n,e,h") == [
            ("A1", "2026-03-02 00:00", POSITION, 2000, 1000, 3000)
        ]


def test_one_name_serves_every_date_across_the_top():
    found = readings("Gauge,2/3/26,9/3/26\nG1,1.25,1.30", columns="point,crack")
    assert [reading[2:4] for reading in found] == [(CRACK, 1.25), (CRACK, 1.3)]


@pytest.mark.parametrize(
    ("columns", "said"),
    [
        ("point,time,-,-,heigth", "Use height"),
        ("point,time,-,-,height:yd", "not a unit"),
        ("point,time,-,height,height", "could each be the height"),
        ("point,time,-,-,-,-,height", "the file has 6"),
        ("height=9", "from 1 to 6"),
        ("point,time", "none of the columns named is a reading"),
        ("-,time,-,-,height", "names the point"),
    ],
)
def test_names_that_cannot_work_say_why(columns, said):
    error = refusal(BARE, columns=columns)
    assert said in str(error)
    assert error.needs == Need.COLUMNS


def test_an_unclear_file_shows_its_first_rows():
    assert refusal(BARE).sample == (("A1", "02/03/2026", "0", "7.25", "1.500", "9.9"),)


@pytest.mark.parametrize("text", [BARE, HEADED], ids=["bare", "headed"])
def test_a_mapping_is_remembered_for_the_next_file_of_that_shape(text):
    first = read(text, columns="point,time,-,-,height")
    remembered = {first.signature: first.columns}
    survey = read(text.replace("02/03", "09/03").replace("A1", "17"), remembered=remembered)
    assert listed(survey) == [level("17", "2026-03-09 00:00", 1500)]
    assert "as for the last file" in assumed(survey)
    assert readings("A1,2/3/26,1,2,3", remembered=remembered)[0][3:] == (1000, 2000, 3000)
