"""Figures that could be hiding movement are asked about, and every answer and remedy leads to the right result."""

import re
from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from monitoring.column_outcomes import Outcome
from monitoring.remedies import Remedy
from monitoring.survey import Need
from tests.readers.reading import TILT, asked, assumed, listed, moved, read, refusal
from tests.readers.workbooks import saved, xls, xlsx

LAST_VISIT = datetime(2026, 5, 18, tzinfo=UTC)
DATED = "Date: 18/05/2026\n"
LEVELS = [["Stud", "04/05/2026", "18/05/2026"], ["A", 31.25, 31.249], ["B", 31.87, 31.869]]


def only_doubt(content, **options):
    (doubt,) = read(content, **options).not_understood
    return doubt


def answered(content, answer, **options):
    survey = read(content, answers={only_doubt(content, **options).key: answer}, **options)
    assert asked(survey) == []
    return survey


def two_visits(heading, first, second):
    return f"Point,Date,Level,{heading}\nA,04/05/2026,31.250,{first}\nA,18/05/2026,31.250,{second}"


@pytest.mark.parametrize(
    ("text", "heading", "at_stake_mm", "answer"),
    [
        (two_visits("Offset (mm)", 152, 159), "Offset (mm)", 7, "plan_offset"),
        (two_visits("Offset (mm)", 52, 59), "Offset (mm)", 59, "plan_offset"),
        (two_visits("Distance (m)", 4.152, 4.159), "Distance (m)", 7, "plan_offset"),
        (two_visits("Plumb", 0, 7), "Plumb", 7, "de"),
        (two_visits("3D vector (mm)", 0, 7), "3D vector (mm)", 7, "de"),
        (two_visits("Notes", 0, 7), "Notes", 7, "de"),
        (two_visits("Reading", 0, 7), "Reading", 7, "de"),
        (two_visits("Visit", 0, -7), "Visit", 7, "de"),
        (two_visits("Limit", 0, -7), "Limit", 7, "de"),
        (DATED + "Stud,Level,Handover\nA,31.243,31.250", "Handover", 7, "baseline_height"),
        (DATED + "Stud,Temperature,Level\nA,31.250,31.243", "Temperature", 7, "baseline_height"),
        (DATED + "Stud,Design level,Level\nA,31.250,31.243", "Design level", 7, "baseline_height"),
        ("Stud,Handover,11/05/2026,18/05/2026\nA,31.250,31.243,31.243", "Handover", 7, "baseline_height"),
    ],
)
def test_a_column_that_is_not_understood_is_asked_about_and_then_read(text, heading, at_stake_mm, answer):
    doubt = only_doubt(text)
    assert (doubt.heading, doubt.points, doubt.at_stake_mm) == (heading, ("A",), at_stake_mm)
    assert moved(answered(text, answer)) == {"A": 7}
    aside = answered(text, "-")
    assert moved(aside) == {"A": 0}
    assert [figures.heading for figures in aside.figures if figures.outcome is Outcome.SET_ASIDE] == [heading]


def test_levels_to_the_left_of_the_readings_are_judged_as_their_baseline_until_someone_says():
    text = "Stud,Handover,18/05/2026\nA,31.250,31.243"
    assert moved(read(text)) == moved(answered(text, only_doubt(text).accepted_as)) == {"A": 7}


def test_an_answer_holds_for_next_weeks_file_but_not_for_another_layout():
    text = "Stud,Foo,04/05/2026\nA,7,31.250"
    answers = {only_doubt(text).key: "-"}
    assert asked(read("Stud,FOO,04/05/2026,11/05/2026\nA,8,31.250,31.250", answers=answers)) == []
    assert len(asked(read(two_visits("Foo", 0, 7), answers=answers))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Stud,04/05/2026,11/05/2026,Extra\nA,31.250,31.250,31.243",
        "Stud,04/05/2026,11/05/2026,Total (mm)\nA,31.250,31.250,-7",
        "Stud,Foo,Bar,04/05/2026\nA,510.100,510.107,31.250",
        DATED + "Stud,Baseline,Level,Diff (mm)\nA,31.250,31.250,-7",
        "Stud,Date,Level,Diff (mm)\nA,04/05/2026,31.250,0\nA,11/05/2026,31.249,-1\nA,18/05/2026,31.248,-9",
        "Stud,Date,Total (mm),Since last (mm)\nA,04/05/2026,0,0\nA,11/05/2026,-1,-1\nA,18/05/2026,-2,-8",
        "Weekly settlement (mm)\nStud,11/05/2026,18/05/2026\nA,4,3",
    ],
)
def test_seven_millimetres_that_the_readings_do_not_show_are_asked_about(text):
    assert max(doubt.at_stake_mm for doubt in read(text).not_understood) == 7


def test_a_title_that_may_mean_steps_is_settled_by_the_answer():
    text = "Weekly settlement (mm)\nStud,11/05/2026,18/05/2026\nA,4,3"
    doubt = read(text).not_understood[0]
    for answer, movement in ((doubt.suggestion, 7), (doubt.accepted_as, 3)):
        survey = read(text, answers={doubt.key: answer})
        assert (moved(survey), asked(survey)) == ({"A": movement}, [])


@pytest.mark.parametrize(
    "text",
    [
        "Incremental settlement (mm)\nStud,11/05/2026,18/05/2026\nA,#REF!,3",
        "Incremental tilt (mm/m)\nSensor,11/05/2026,18/05/2026\nT1,1.2,1.2",
        "Settlement (mm) recorded for every survey\nStud,11/05/2026,18/05/2026\nA,4,3",
        "Date,A,Wind post 1\n04/05/2026,31.250,11.123\n18/05/2026,31.250,11.116",
    ],
)
def test_what_may_be_more_than_it_seems_is_asked_about(text):
    assert asked(read(text))


def test_a_footnote_far_down_a_sheet_is_not_missed():
    rows = "".join(f"P{number},-1,-2\n" for number in range(400))
    text = f"Movement (mm)\nStud,11/05/2026,18/05/2026\n{rows}Figures are changes between visits"
    assert "changes between visits" in only_doubt(text).why


def test_figures_that_start_far_down_a_column_are_not_missed():
    rows = "".join(f"P{number},18/05/2026,31.250,\n" for number in range(15_000))
    assert only_doubt(f"Point,Date,Level,Foo\n{rows}A,18/05/2026,31.250,7").points == ("A",)


def test_figures_beside_a_table_or_above_it_are_not_missed():
    assert only_doubt(xlsx({"Levels": [["Stud", "Date", "RL"], ["A", "4/5/26", 31.25, None, 7.5]]})).column == 5
    assert only_doubt("C3:,28.123\nStud,04/05/2026\nA,31.250").points == ("C3",)


@pytest.mark.parametrize("figures", [("8123.4", "8130.9"), ("101", "102"), ("2.5", "4.5")])
def test_a_channel_with_no_unit_is_not_a_level(figures):
    text = "Date,A,VW7\n04/05/2026,31.250,{}\n18/05/2026,31.249,{}".format(*figures)
    assert (moved(read(text)), only_doubt(text).heading) == ({"A": 1}, "VW7")
    assert moved(answered(text, "crack:mm"))["VW7"] == round(float(figures[1]) - float(figures[0]), 2)
    assert "have no unit" in str(refusal("Date,VW7\n04/05/2026,{}\n18/05/2026,{}".format(*figures)))


def test_a_hidden_sheet_of_readings_is_asked_about_and_can_be_read():
    book = xlsx({"Levels": LEVELS, "More": [LEVELS[0], ["C", 28.1, 28.093]]}, hidden=["More"])
    assert (only_doubt(book).sheet, only_doubt(book).points) == ("More", ("C",))
    assert moved(answered(book, "read"))["C"] == 7
    assert "C" not in moved(answered(book, "-"))


def test_a_summary_that_shows_more_than_the_readings_is_asked_about():
    book = xlsx({"Summary": [["Stud", "Movement (mm)"], ["A", -8], ["B", -1]], "Levels": LEVELS})
    assert (only_doubt(book).points, only_doubt(book).at_stake_mm) == (("A",), 7)


UNDATED = [["Stud", "Level"], ["A", 31.243], ["B", 31.869]]
UNNAMED = [["Stud", "Date", "Foo"], ["C", "04/05/2026", 28.101], ["C", "18/05/2026", 28.094]]


@pytest.mark.parametrize(
    ("sheets", "remedy", "options", "point"),
    [
        ({"4 May 26": [UNDATED[0], ["A", 31.25]], "Latest": UNDATED}, Remedy.GIVE_TIME, {"at": LAST_VISIT}, "A"),
        ({"Levels": LEVELS, "Rear": UNNAMED}, Remedy.NAME_COLUMNS, {"columns": "point,time,height"}, "C"),
        ({"Old": LEVELS, "New": [LEVELS[0], ["A", 31.25, 31.243]]}, Remedy.CHOOSE_SHEETS, {"sheet": "New"}, "A"),
    ],
)
def test_skipping_never_drops_a_sheet_and_the_remedy_offered_reads_it(sheets, remedy, options, point):
    book = xlsx(sheets)
    parts = refusal(book).message.parts
    assert remedy in parts
    assert Remedy.SKIP_BAD_LINES not in parts
    assert only_doubt(book, skip_bad=True).sheet == list(sheets)[1]
    survey = read(book, **options)
    assert (moved(survey)[point], asked(survey)) == (7, [])


@pytest.mark.parametrize(
    ("text", "needs", "options"),
    [
        ("Stud,04-May,18-May\nA,31.250,31.243", Need.TIME, {"at": LAST_VISIT}),
        (DATED + "Stud,Foo,Bar\nA,31.250,31.243", Need.COLUMNS, {"columns": "point,baseline_height,height"}),
        ("Stud,04/05/2026,,,18/05/2026,,\n,P,Q,R,P,Q,R\nA,0,0,0,2,3,-6", Need.COLUMNS, {"columns": "point,de,dn,dh"}),
        ("Stud,04/05/2026,,18/05/2026,\n,P,Q,P,Q\nA,-3,-3,-4,-7", Need.COLUMNS, {"columns": "point,-,dh"}),
        ("Stud,04/05/2026,,18/05/2026,\n,P,Q,P,Q\nA,-3,9,-4,9", Need.COLUMNS, {"columns": "point,step_dh,-"}),
        ("Incremental\nStud,Date,P\nA,04/05/2026,-3\nA,18/05/2026,-4", Need.COLUMNS, {"columns": "point,time,dh"}),
        ("Stud,Date,dH\nA,18/05/2026,-0.007", Need.UNIT, {"unit": "m"}),
        ('Stud,Date,Level (mm)\nA,4/5/26,"31,250"\nA,18/5/26,"31,243"', Need.DECIMAL, {"decimal": "point"}),
        ("Stud,Date,Level\nA,4/5/26,31.250\nA,11/5/26,3l.2\nA,18/5/26,31.243", Need.SKIP_BAD, {"skip_bad": True}),
    ],
)
def test_the_remedy_for_a_refused_file_leads_to_the_right_result(text, needs, options):
    assert refusal(text).needs == needs
    survey = read(text, **options)
    assert (moved(survey), asked(survey)) == ({"A": 7}, [])


def test_remembered_names_do_not_drop_a_visit_that_stands_where_a_total_did():
    first = read("Stud,04/05/2026,Foo\nA,31.250,0", columns="point,height,-")
    text = "Stud,04/05/2026,18/05/2026,Foo\nA,31.250,31.243,-7"
    assert moved(read(text, remembered={first.signature: first.columns})) == {"A": 7}


def dated_levels(*dates):
    return xlsx({"Levels": [["Stud", "Date", "Level"], *(["A", at, 31.25 - n / 1000] for n, at in enumerate(dates))]})


def days(survey):
    return [datetime.fromtimestamp(at + 3600, UTC).strftime("%d/%m") for at in survey.at.tolist()]


def test_days_and_months_that_a_spreadsheet_swapped_are_put_back_where_the_order_proves_it():
    survey = read(dated_levels("27/04/2026", datetime(2026, 4, 5), datetime(2026, 11, 5), "18/05/2026"))
    assert (days(survey), asked(survey)) == (["27/04", "04/05", "11/05", "18/05"], [])
    rows = [["Stud", "27/04/2026", datetime(2026, 4, 5), "18/05/2026"], ["A", 31.25, 31.249, 31.248]]
    assert days(read(xlsx({"Levels": rows}))) == ["27/04", "04/05", "18/05"]


def test_they_are_asked_about_where_it_only_suggests_it():
    book = dated_levels("20/04/2026", "27/04/2026", datetime(2026, 11, 5))
    assert days(answered(book, "swap"))[-1] == "11/05"
    assert days(answered(book, "-"))[-1] == "05/11"


@pytest.mark.parametrize(
    "dates",
    [
        ("27/04/2026", datetime(2026, 5, 4), datetime(2026, 5, 11), "18/05/2026"),
        (datetime(2026, 3, 2), datetime(2026, 4, 2), datetime(2026, 5, 2)),
        (datetime(2026, 3, 2), datetime(2026, 3, 9)),
    ],
)
def test_honest_dates_are_left_alone(dates):
    survey = read(dated_levels(*dates))
    assert (asked(survey), "swapped" in assumed(survey)) == ([], False)


def with_results_of_nought(book):
    """As some programs save a workbook."""
    with ZipFile(BytesIO(book)) as source, ZipFile(stream := BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>0</v>", source.read(name)))
    return stream.getvalue()


def test_formulas_that_were_never_calculated_are_not_believed():
    rows = [["Point", "Date", "dH (mm)"], ["A", "04/05/2026", "=1-1"], ["A", "18/05/2026", "=1-10"]]
    assert "saved with no result" in str(refusal(with_results_of_nought(xlsx({"Data": rows}))))
    rows[1][2] = 0
    assert only_doubt(with_results_of_nought(xlsx({"Data": rows}))).points == ("A",)
    beside_levels = [
        ["Point", "Date", "Level", "dH (mm)"],
        ["A", "4/5/26", 31.25, "=0"],
        ["A", "18/5/26", 31.241, "=-9"],
    ]
    survey = read(with_results_of_nought(xlsx({"Data": beside_levels})))
    assert (moved(survey), asked(survey)) == ({"A": 9}, [])


@pytest.mark.parametrize(
    ("held", "shown_as"), [(0.004, "0.00%"), (0.004, "0.000%"), (0.4, '0.00"%"'), (0.4, "General")]
)
def test_a_percentage_is_read_as_it_is_shown(held, shown_as):
    book = openpyxl.Workbook()
    for row in (["Point", "Date", "Tilt (%)"], ["T", "18/05/2026", held]):
        book.active.append(row)
    book.active["C2"].number_format = shown_as
    assert listed(read(saved(book)))[0][2:4] == (TILT, 4)


def test_a_percentage_in_the_old_format_is_asked_about():
    assert "XLS" in only_doubt(xls({"Tilt": [["Point", "Date", "Tilt (%)"], ["T", "18/05/2026", 0.004]]})).why


def test_hidden_rows_are_read_and_named():
    book = openpyxl.Workbook()
    for row in LEVELS:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    survey = read(saved(book))
    assert survey.ids == ("A", "B")
    assert "hidden rows were read like the rest (3)" in assumed(survey)


def test_hidden_rows_are_named_in_the_old_format_too():
    book = xlwt.Workbook()
    book.add_sheet("Cover").write(0, 0, "Synthetic report")
    sheet = book.add_sheet("Levels")
    for line, row in enumerate(LEVELS):
        for index, value in enumerate(row):
            sheet.write(line, index, value)
    sheet.row(2).hidden = True
    assert "Sheet Levels: hidden rows were read like the rest (3)" in assumed(read(saved(book)))


@pytest.mark.parametrize(
    "rows",
    [[["Stud", "Date", "Level"], ["A", 44684, 31.25], ["A", 44698, 31.2]], [["Stud", 44684, 44698], ["A", 1.5, 1.5]]],
)
def test_day_numbers_count_from_1904_where_the_workbook_does(rows):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    for row in rows:
        book.active.append(row)
    assert [reading[1] for reading in listed(read(saved(book)))] == ["2026-05-03 23:00", "2026-05-17 23:00"]
