from datetime import date, datetime, time

import pytest

from monitoring.survey import LineNote, Need
from tests.readers.reading import CRACK, assumed, level, listed, read, readings, refusal
from tests.readers.workbooks import ods, xls, xlsx

VISIT = [["Point", "Level"], ["A1", 1.5]]


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_every_sheet_is_read_in_its_own_layout(book):
    sheets = {
        "Cover": [["Synthetic survey"], ["Job", 1234]],
        "Levels": [
            [],
            [],
            [None, "Point", "Time", "Level\n(m)"],
            [None, 101, datetime(2026, 3, 2, 8), 12.345],
            [None, "0102", "2/3/26 08:00", "12,346"],
            [None, 103, datetime(2026, 3, 2, 8), "n/a"],
        ],
        "Cracks": [["Gauge", date(2026, 3, 2), date(2026, 3, 9)], ["G1", 1.25, 1.3]],
    }
    survey = read(book(sheets), name="misnamed.csv")
    assert listed(survey) == [
        level("101", "2026-03-02 08:00", 12345),
        level("0102", "2026-03-02 08:00", 12346),
        ("G1", "2026-03-02 00:00", CRACK, 1.25, None, None),
        ("G1", "2026-03-09 00:00", CRACK, 1.3, None, None),
    ]
    assert survey.format == f"{book.__name__.upper()} workbook"
    assert survey.not_read == (LineNote("Levels", 6, "n/a", "103"),)
    assert "Sheet Cover has no table" in assumed(survey)


def test_a_sheets_name_can_be_its_date_or_its_point():
    by_visit = {"02.03.2026": VISIT, "9 Mar 26": VISIT}
    by_point = {"A1": [["Date", "Level"], [date(2026, 3, 2), 1.5], [date(2026, 3, 9), 1.5]]}
    expected = [level("A1", "2026-03-02 00:00", 1500), level("A1", "2026-03-09 00:00", 1500)]
    assert readings(xlsx(by_visit)) == readings(xlsx(by_point)) == expected


def test_date_and_time_cells_are_joined():
    rows = [["Point", "Date", "Time", "Level"], ["A1", datetime(2026, 3, 2), time(7, 59, 59, 999000), 1.5]]
    assert readings(xlsx({"Data": rows})) == [level("A1", "2026-03-02 08:00", 1500)]


def test_a_sheet_of_numbers_is_not_dropped_without_the_users_say():
    book = xlsx({"2 Mar 26": VISIT, "Latest": VISIT})
    assert "sheet Latest" in str(refusal(book))
    assert len(read(book, sheet="2 mar 26")) == len(read(book, skip_bad=True)) == 1
    assert refusal(book, sheet="Other").needs == Need.SHEET


def test_a_hidden_sheet_is_read_only_when_chosen():
    book = xlsx({"2 Mar 26": VISIT, "9 Mar 26": VISIT}, hidden=["9 Mar 26"])
    assert "9 Mar 26 is hidden" in assumed(read(book))
    assert len(read(book, sheet="1,2")) == 2


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_workbook_cut_short_is_refused(book):
    assert "damaged" in str(refusal(book({"Data": VISIT})[:700]))


def test_an_empty_workbook_is_refused():
    assert "is empty" in str(refusal(xlsx({"Data": []})))
