import pytest

from sites.errors import BadInput
from sites.sitefile import parse_site_file
from sites.works.logfile import audit_file, audit_json
from tests.job import SITE

FILE = parse_site_file(SITE, "yard.toml")


def audit(*rows):
    stages, breaches = audit_file(FILE, "log.csv", "\n".join(["bay,stage,start,end", *rows]).encode())
    return audit_json(FILE, stages, breaches)


def test_a_row_with_no_times_is_a_stage_not_begun():
    assert audit("A-1,excavate,01/02/2027 08:00,01/02/2027 14:00", "A-1,pour,,")["stages"] == 1


def test_the_first_stage_answers_to_dig_and_the_last_to_pack():
    found = audit("A-1,Pack,01/02/2027 08:00,01/02/2027 09:00", "A-2,dig,02/02/2027 08:00,")
    assert [breach["rule"] for breach in found["breaches"]] == ["adjacent-wait"]
    assert [gap["bays"] for gap in found["unchecked"]] == [["A-1"]]


@pytest.mark.parametrize(
    ("times", "says"),
    [("01/02/2027,01/02/2027", "no time of day"), ("01/02/2027,", "no time of day"), (",01/02/2027 14:00", "no start")],
)
def test_times_that_cannot_be_judged_are_refused_with_their_line(times, says):
    with pytest.raises(BadInput, match=f"line 2: .*{says}"):
        audit(f"A-1,excavate,{times}")
