from io import BytesIO
from zipfile import ZipFile

import pytest

from tests.readers.reading import AT, level, listed, read, refusal
from tests.readers.workbooks import ods, xlsx

WHEN = "2026-03-02 08:00"


def workbook(**sheets):
    return xlsx(sheets)


@pytest.mark.parametrize("heading", ["Level", "dH (mm)", "Crack width", "Tilt (deg)"])
@pytest.mark.parametrize("placeholder", ["-9999", "9999.999", "-999.999", "-99999", "-6999"])
def test_a_loggers_placeholder_is_a_point_not_read(heading, placeholder):
    survey = read(f"Point,{heading}\nA1,1.5\nA2,{placeholder}", at=AT)
    assert survey.ids == ("A1",)
    assert [(note.line, note.point) for note in survey.not_read] == [(3, "A2")]


@pytest.mark.parametrize(
    ("row", "values"),
    [("999.999,2000,10", [999_999, 2_000_000, 10_000]), ("9999.999,2000,9.999", [9_999_999, 2_000_000, 9999])],
)
def test_a_coordinate_may_really_be_all_nines(row, values):
    assert read(f"Point,E,N,H\nA1,{row}", at=AT).values.tolist() == [values]


@pytest.mark.parametrize(("last_mm", "ids"), [(1_000_005, ("A1", "A2")), (10_000, ("A1",))])
def test_where_the_point_last_stood_decides(last_mm, ids):
    assert read("Point,Level\nA1,1.5\nA2,999.999", at=AT, last_values={"a2": (None, None, last_mm)}).ids == ids


@pytest.mark.parametrize(("cell", "said"), [("#REF!", "#REF!"), ("#DIV/0!", "#DIV/0!"), ("=B2", "no saved result")])
def test_a_cell_in_error_is_named(cell, said):
    survey = read(workbook(Levels=[["Point", "Level"], ["A1", 1.5], ["A2", cell]]), at=AT)
    assert listed(survey) == [level("A1", WHEN, 1500)]
    assert said in survey.not_read[0].reason


@pytest.mark.parametrize("row", [["#REF!", "9/3/26", 1.6], ["A2", "#REF!", 1.6]])
def test_an_id_or_date_in_error_never_takes_the_one_above(row):
    assert "#REF!" in str(refusal(workbook(Levels=[["Point", "Date", "Level"], ["A1", "2/3/26", 1.5], row])))


def test_an_error_in_an_open_document_is_named():
    source, data = ZipFile(BytesIO(ods({"Levels": [["Point", "Level"], ["A1", 1.5], ["A2", 7.5]]}))), BytesIO()
    error = b'office:value-type="string" office:string-value="" xmlns:calcext="c" calcext:value-type="error"'
    with ZipFile(data, "w") as book:
        for name in source.namelist():
            book.writestr(name, source.read(name).replace(b'office:value-type="float" office:value="7.5"', error))
    assert [str(note) for note in read(data.getvalue(), at=AT).not_read] == ["sheet Levels, row 3 (A2): #ERROR!"]


def test_sheets_about_the_survey_are_not_readings():
    data = workbook(
        Front=[["Issue", 3]], Levels=[["Point", "Level"], ["A1", 1.5]], Predicted=[["Point", "Settlement"], ["A1", 8]]
    )
    assert listed(read(data, at=AT)) == [level("A1", WHEN, 1500)]
