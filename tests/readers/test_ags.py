from monitoring.survey import Kind
from tests.readers.reading import MOVEMENT, POSITION, TILT, accounted, listed, read, refusal

WHEN = "2026-03-02 08:00"


def ags(*rows):
    lines = [
        ["GROUP", "PROJ"],
        ["HEADING", "PROJ_ID"],
        ["DATA", "Synthetic"],
        ["GROUP", "MOND"],
        ["HEADING", "LOCA_ID", "MONG_ID", "MOND_DTIM", "MOND_TYPE", "MOND_RDNG", "MOND_UNIT"],
        ["UNIT", "", "", "yyyy-mm-ddThh:mm:ss", "", "", ""],
        *(["DATA", location, gauge, "2026-03-02T08:00:00", *rest] for location, gauge, *rest in map(str.split, rows)),
    ]
    return "".join('"' + '","'.join(cells) + '"\r\n' for cells in lines)


def test_rows_for_each_axis_make_one_reading_in_their_own_units():
    survey = read(
        ags(
            "A1 P EAST 100.001 m", "A1 P NRTH 200002 mm", "A1 P LEV 10.003 mOD", "A2 P DSPC -0.004 m",
            "T1 P ANGB 0.1 deg", "W1 P WDEP 2.0 m", "A3 P LEV n/a m",
        )
    )  # fmt: skip
    assert listed(survey) == [
        ("A1", WHEN, POSITION, 100001, 200002, 10003),
        ("A2", WHEN, MOVEMENT, None, None, -4),
        ("T1", WHEN, TILT, None, 1.745329, None),
    ]
    assert [note.point for note in survey.not_read] == ["A3"]
    assert accounted(survey) == set(range(1, 14))


def test_gauges_at_one_location_stay_apart():
    text = ags("Wall S1 LEV 1 m", "Wall S2 LEV 2 m")
    assert read(text).ids == ("Wall/S1", "Wall/S2")
    assert read(text, kinds={"s1": Kind.LEVEL, "s2": Kind.LEVEL}).ids == ("S1", "S2")


def test_an_unknown_unit_is_a_bad_line():
    assert "'kPa' is not a unit" in str(refusal(ags("A1 P LEV 1 m", "A2 P LEV 1 kPa")))


def test_ags3_is_refused():
    assert "as AGS4" in str(refusal('"**PROJ"\n"*PROJ_ID"\n"1"'))
