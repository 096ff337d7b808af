from datetime import date

import pytest

from sites.shipped import shipped
from sites.sitefile import decode_site_file, parse_site_file
from sites.sitefile.works import presets

TEXT = (shipped("config") / "example.toml").read_text(encoding="utf-8").replace("New basement", "Café £ yard")


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode() + b"\x1a",
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(" = ", "\u00a0= ").encode(),
        f"```toml\n{TEXT}```\n".encode(),
    ],
    ids=["byte-order mark", "utf-16", "windows", "dos", "mac", "no-break spaces", "pasted with its fence"],
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    assert decode_site_file(data, "job.toml").model_dump() == parse_site_file(TEXT, "job.toml").model_dump()


@pytest.mark.parametrize(
    ("typed", "shift"),
    [
        ("8-18", "08:00-18:00"),
        ("0730 – 1700", "07:30-17:00"),
        ("8.30am to 12PM", "08:30-12:00"),
        ("8-5pm", "08:00-17:00"),
    ],
)
def test_a_shift_may_be_typed_loosely(typed, shift):
    assert parse_site_file(f'[work]\nweekdays = "{typed}"', "job.toml").work.weekdays == shift


def test_a_quoted_date_is_day_first_and_one_needs_no_list():
    assert parse_site_file('[work]\nclosed = "4/5/2027"', "job.toml").work.closed == (date(2027, 5, 4),)


def test_weekdays_are_worked_only_if_given_or_no_day_is():
    assert parse_site_file("[work]", "job.toml").work.weekdays == "08:00-18:00"
    assert parse_site_file('[work]\nsaturday = "8-13"', "job.toml").work.weekdays is None


@pytest.mark.parametrize(
    ("preset", "figures"),
    [
        ("Finchley Road", (1, 25, 0, (1, 2, 3))),
        ("kentish_town", (1, 25, 0, (1, 3, 5, 2, 4, 6))),
        ("howitt-road", (1.2, 20, 0, (1, 3, 5, 2, 4))),
        ("ornan", (1, 33.3334, 2, (1, 3, 5, 2, 4))),
    ],
)
def test_a_preset_gives_the_rules_that_the_file_does_not(preset, figures):
    rules = parse_site_file(f'[rules]\npreset = "{preset}"\nadjacent_wait_hours = 72', "job.toml").rules
    assert (rules.max_bay_m, rules.max_undercut_percent, rules.min_gap_m, rules.pattern) == figures
    assert (rules.adjacent_wait_hours, rules.preset in presets()) == (72, True)
