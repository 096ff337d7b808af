import pytest

from tests.readers.reading import AT, CRACK, MOVEMENT, POSITION, accounted, level, read, readings, refusal

FIRST, SECOND = "2026-03-02 00:00", "2026-03-09 00:00"


def test_each_table_is_read_by_its_own_header():
    assert readings("Point,Date,E,N\nA1,2/3/26,1,2\nPoint,Date,N,E\nA2,2/3/26,2,1") == [
        (point, FIRST, POSITION, 1000, 2000, None) for point in ("A1", "A2")
    ]


def test_a_later_table_has_the_date_of_the_visit_and_every_line_is_accounted_for():
    text = "Date: 2/3/26\nPoint,Level\nA1,1.5\nA2,obstructed\n\nCracks\nGauge,Width (mm)\nCG1,1.2"
    assert readings(text) == [level("A1", FIRST, 1500), ("CG1", FIRST, CRACK, 1.2, None, None)]
    assert accounted(read(text)) == set(range(1, 9))
    assert [note.point for note in read(text).not_read] == ["A2"]


def test_dates_may_run_on_in_a_second_table():
    assert readings("Point,2/3/26\nA1,1.5\n\nPoint,9/3/26\nA1,1.6") == [
        level("A1", FIRST, 1500),
        level("A1", SECOND, 1600),
    ]


def test_the_same_header_under_another_title_is_another_table():
    text = "Levels (m)\nPoint,2/3/26\nA1,10.003\n\nMovement (mm)\nPoint,2/3/26\nA2,-6"
    assert readings(text) == [level("A1", FIRST, 10003), ("A2", FIRST, MOVEMENT, None, None, -6)]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Point,Level\nA1,10.003\nPredicted movements\nPoint,Settlement (mm)\nA1,8", None),
        ("Point,Level\nA1,10.003\n\nGauge,Width (mm)\nCG1,8", "point,height"),
    ],
)
def test_a_doubtful_second_table_cannot_be_skipped(text, columns):
    assert "line 4 is a second, different header" in str(refusal(text, at=AT, columns=columns, skip_bad=True))
