"""Series that change their unit or baseline part of the way through. In each, L3 has truly settled 6.6 mm."""

import openpyxl
import pytest

from monitoring.readers.values.options import StoredMovement
from tests.readers.reading import asked, moved, read
from tests.readers.workbooks import saved, xlsx

DATES = "02/03/2026,09/03/2026,16/03/2026,23/03/2026"
TOP = f"Vertical movement (mm)\nPoint,{DATES}\nL1,0,-0.3,-0.4,-0.9\n"
TOTALS = TOP + "L3,0,-2.2,-4.3,-6.6\n"
RESTARTED = TOP + "L3,0,-2.2,-4.3,-2.3\n"
SHARES = "Point,Date,dH (mm),% of red trigger\nL3,02/03/2026,0,0\nL3,16/03/2026,-4.3,86\nL3,23/03/2026,"
REMARKS = "Point,Date,dH (mm),Remarks\nL3,02/03/2026,0,\nL3,16/03/2026,-4.3,\nL3,23/03/2026,"


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("Point,16/03/2026,23/03/2026\nL3 (31.5000),31.4957,31.4934\n", "level in a point's id"),
        (TOP + "L3 (cm),0,-0.22,-0.43,-0.66\n", "unit in a point's id"),
        (TOP + "L3,0.0000,-0.0022,-0.0043,-0.0066\n", "may be in metres"),
        (RESTARTED + "Survey re-baselined on 16/03/2026.\n", "had already moved"),
        (RESTARTED + "The last readings are against the 16 March survey.\n", "had already moved"),
        (TOP.replace("-0.4", "0") + "L3,0,-4.3,0,-2.3\n", "back to nought"),
        (
            "Point,Baseline date,Date,dH (mm)\nL3,02/03/2026,16/03/2026,-4.3\nL3,16/03/2026,23/03/2026,-2.3\n",
            "had already moved",
        ),
        (
            "Vertical movement (mm)\nPoint,02/03/2026 - 16/03/2026,16/03/2026 - 23/03/2026\nL3,-4.3,-2.3\n",
            "had already moved",
        ),
        ("Vertical movement (mm)\nDate,L1,L3\n16/03/2026,0,-4.3\n23/03/2026,0,-2.3\nTotal,0,-6.6\n", "more movement"),
        (SHARES + "-2.3,132\n", "% of red trigger"),
        (REMARKS + "-2.3,re-zeroed last week\n", "start again"),
        (REMARKS + "-0.66,in cm\n", "unit was not applied"),
        (REMARKS + ",6.6 down\n", "not among the readings"),
    ],
)
def test_movement_that_would_be_lost_is_asked_about(sheet, cause):
    assert cause in " ".join(asked(read(sheet)))


@pytest.mark.parametrize(
    "sheet",
    [
        "Baseline: 02/03/2026\n" + TOTALS,
        TOTALS + "Basement dig started 16/03/2026.\nDatum checked against the church on 16/03/2026.\n",
        TOTALS + "\nKey\nGreen,0 - 3mm\nAmber,3 - 5mm\nRed,> 5mm\n",
        TOTALS + "\nSurveyed by:,AB\nDate:,24/03/2026\n",
        SHARES + "-6.6,132\n",
        REMARKS + "-6.6,6.6 down\n",
    ],
)
def test_an_honest_sheet_raises_no_query(sheet):
    survey = read(sheet)
    assert (moved(survey)["L3"], asked(survey)) == (6.6, [])


def test_a_file_measured_from_the_last_visit_keeps_its_own_date_and_is_asked_about():
    sheet = "Date: 23/03/2026\nCompared with survey of 16/03/2026\nPoint,dH (mm)\nL3,-2.3\n"
    survey = read(sheet, stored_movement=lambda point, at: StoredMovement((0, 0, -4.3), ()))
    assert [figures.at_stake_mm for figures in survey.not_understood] == [4.3]


def test_a_baseline_on_a_sheet_of_control_is_asked_about():
    levels = [["Point", "16/03/2026", "23/03/2026"], ["L3", 31.4958, 31.4935]]
    survey = read(xlsx({"Control": [["Point", "Level"], ["L3", 31.5001]], "Readings": levels}), "survey.xlsx")
    assert [figures.at_stake_mm for figures in survey.not_understood] == [4.3]


def test_a_cell_shown_in_centimetres_is_read_in_them():
    book = openpyxl.Workbook()
    for row in (["Point", "Date", "dH"], ["L3", "02/03/2026", 0], ["L3", "23/03/2026", -0.66]):
        book.active.append(row)
    book.active["C3"].number_format = '0.00" cm"'
    assert moved(read(saved(book), "survey.xlsx")) == {"L3": 6.6}


def test_a_table_beside_the_first_may_have_any_corner_heading():
    survey = read("Point,02/03/2026,23/03/2026,,Extra,02/03/2026,23/03/2026\nL1,31.2,31.1991,,L3,31.5,31.4934\n")
    assert (moved(survey), asked(survey)) == ({"L1": 0.9, "L3": 6.6}, [])
    assert [table.first_column for table in survey.tables] == [0, 4]


@pytest.mark.parametrize(("later_mm", "doubts"), [("-2.3", 1), ("-6.6", 0), ("-4.0", 0)])
def test_a_later_table_is_queried_only_if_the_largest_movement_falls_back(later_mm, doubts):
    first = "Vertical movement (mm)\nPoint,02/03/2026,16/03/2026\nL1,0,-0.4\nL3,0,-4.3\n"
    second = f"\nPhase 2 vertical movement (mm)\nPoint,23/03/2026\nL1,-0.5\nL3,{later_mm}\n"
    assert ["falls back" in doubt for doubt in asked(read(first + second))] == [True] * doubts
