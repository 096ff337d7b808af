import json
from pathlib import Path

import pytest

import drypack as public
from tests.job import SITE

PAST = SITE.replace("2027-02-01", "2024-02-05")
SURVEYS = "Point,Time,Level\nP1,01/02/2024 08:00,30.000\nP1,02/02/2024 08:00,29.994\n"
LOG = "bay,stage,start,end\n" + "".join(f"A-{n},excavate,05/02/2024 08:00,05/02/2024 14:00\n" for n in (1, 2))


@pytest.fixture
def yard(drypack):
    for name, text in (("yard.toml", PAST), ("surveys.csv", SURVEYS), ("log.csv", LOG)):
        Path(name).write_text(text)
    drypack("site load yard.toml")
    return drypack


def test_a_red_is_raised_signed_off_and_released(yard):
    assert "Nothing was stored" in yard("import yard surveys.csv --dry-run")
    assert "WORK IS STOPPED" in yard("import yard surveys.csv")
    assert "stop-work" in [reason["rule"] for reason in yard("permit yard A-1 --json", status=1)["reasons"]]
    yard("alert release yard 1 --method 'Narrower bays'", status=1)
    for action in (1, 2, 3):
        yard(f"alert sign yard 1 {action} --note Done --by 'The foreman'")
    assert "such as 11" in yard("alert release yard 1 --method 'Narrower bays'", status=2)
    assert "P1: red at 9.5 mm" in yard("alert release yard 1 --method 'Narrower bays' --trigger p1=9,5")
    assert not yard("status yard --json")["stop_work"]
    assert "The foreman (command line): action signed off" in yard("trail yard")
    assert yard("verify --json")["verified"]


def test_a_breach_is_exit_status_one_with_its_rule_bays_and_time(yard):
    breach = yard("check yard.toml log.csv --json", status=1)["breaches"][0]
    assert (breach["rule"], sorted(breach["bays"]), breach["at"]) == (
        "adjacent-wait",
        ["A-1", "A-2"],
        "2024-02-05T08:00:00+00:00",
    )


def test_the_log_is_imported_shown_audited_and_replanned(yard):
    yard("programme draft yard --effort 0")
    yard("programme approve yard")
    assert "adjacent-wait" in yard("log import yard log.csv")
    assert yard("log show yard").splitlines()[1] == "A-1,excavate,2024-02-05T08:00:00+00:00,2024-02-05T14:00:00+00:00"
    yard("log audit yard", status=1)
    assert yard("programme replan yard --effort 0 --json")["bays_moved"] == 6
    assert yard("programme show yard --json")["plan"] == 1


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("status garden", "There is no site 'garden'"),
        ("plan missing.toml", "missing.toml cannot be read"),
        ("plan .", "cannot be read"),
        ("plan surveys.csv", "surveys.csv, line 1"),
        ("plan yard.toml --effort nan", "effort"),
        ("check yard.toml surveys.csv", "surveys.csv has no column for bay"),
        ("import yard yard.toml", "yard.toml"),
        ("import yard surveys.csv --at soon", "soon"),
        ("permit yard Z-1", "Bays run from A-1 to A-8"),
        ("alert acknowledge yard 99999999999", "no alert"),
        ("export yard readings out.pdf", ".csv or .xlsx"),
        ("export yard readings nowhere/out.csv", "cannot be written"),
        ("site new yard.toml", "already exists"),
        ("trigger yard P1 --red 5 --reason x", "no point 'P1'"),
        ("cube add yard one 650", "MPa"),
        ("waive yard gravity --reason x", "gravity"),
        ("restore yard.toml", "not a whole Drypack backup"),
        ("user add nobody --password 'long enough words'", "not an email address"),
    ],
)
def test_bad_input_is_exit_status_two_with_a_remedy(yard, line, said):
    assert said in yard(line, status=2)


def test_text_reaches_the_terminal_as_text(yard):
    yard("import yard surveys.csv")
    yard("alert sign yard 1 1 --note '[bold]so\x1b[2J'")
    assert "[bold]so[2J" in yard("alert list yard")


def test_the_python_names_give_what_the_commands_print(yard):
    assert public.load_site("yard.toml", by="a script")["changed"] is False
    assert public.import_surveys("yard", ["surveys.csv"], by="a script")["stop_work"]
    same = (
        (public.plan("yard.toml", effort=0), yard("plan yard.toml --effort 0 --json")),
        (public.check("yard.toml", "log.csv"), yard("check yard.toml log.csv --json", status=1)),
        (public.status("yard")["points"], yard("status yard --json")["points"]),
        (public.permit("yard", "A-1")["reasons"][0], yard("permit yard A-1 --json", status=1)["reasons"][0]),
    )
    for from_python, printed in same:
        assert json.loads(json.dumps(from_python)) == printed
    with pytest.raises(public.BadInput, match="depth"):
        public.predict("yard.toml")
