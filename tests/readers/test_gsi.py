import pytest

from monitoring.survey import Need
from tests.readers.reading import AT, POSITION, accounted, assumed, listed, read, readings, refusal

BLOCK = "110001+000000A1 81..00+00100001 82..00-00200002 83..00+00010003"


@pytest.mark.parametrize(("code", "mm"), [("0", 10000), ("6", 1000), ("8", 100), ("1", 3048), ("7", 304.8)])
def test_each_word_has_its_own_unit(code, mm):
    assert readings(f"110001+000000A1 83..0{code}+00010000", at=AT)[0][-1] == mm


@pytest.mark.parametrize("end", ["\r", "\r\n", " \n"])
def test_any_line_end_and_either_width_will_do(end):
    wide = "*110002+000000000000MP 2 81..00+0000000000100001 82..00-0000000000200002 83..00+0000000000010003"
    assert readings(BLOCK + end + wide + end, at=AT) == [
        (point, "2026-03-02 08:00", POSITION, 100001, -200002, 10003) for point in ("A1", "MP 2")
    ]


def test_words_17_and_19_date_the_blocks():
    text = f"{BLOCK} 17....+02062026 19....+06021430\n{BLOCK.replace('A1', 'A2')}"
    assert [row[1] for row in readings(text)] == ["2026-06-02 13:30"] * 2


def test_a_time_with_no_year_asks_for_one():
    assert refusal(f"{BLOCK} 19....+06021430").needs == Need.TIME


def test_dashes_and_placeholders_are_not_readings():
    lines = [
        "110001+00000000 81..00+00100001 82..00+00200002 83..00+0000----",
        "110002+000000A2 81..00+00000000 82..00+00000000 83..00+00000000",
        "110003+000000S1 84..00+00100001 85..00+00200002 86..00+00010003",
        "110004+000000A3 331.08+00126139",
    ]
    survey = read("\n".join(lines), at=AT)
    assert listed(survey) == [("0", "2026-03-02 08:00", POSITION, 100001, 200002, None)]
    assert [note.point for note in survey.not_read] == ["A2"]
    assert accounted(survey) == {1, 2, 3, 4}


@pytest.mark.parametrize(
    "line", [BLOCK[:-2], BLOCK.replace("83..00", "83..02"), BLOCK.replace("10003", "1x003"), "junk"]
)
def test_a_damaged_block_is_a_bad_line(line):
    error = refusal(f"{BLOCK.replace('A1', 'A0')}\n{line}", at=AT)
    assert [note.line for note in error.bad_lines] == [2]


def test_a_second_shot_must_agree_with_the_first():
    assert "1.00 mm from the first" in assumed(read(f"{BLOCK}\n{BLOCK.replace('10003', '10004')}", at=AT))
    assert refusal(f"{BLOCK}\n{BLOCK.replace('10003', '10009')}", at=AT).needs == Need.SKIP_BAD
