"""A skipped figure holds the digs until its cause goes."""

import pytest

HEADER = "Point,Date,Level\n"
READ = "A,18/01/2027,10.700\nA,20/01/2027,10.699\n"


def asked(job):
    return [query["message"] for query in job.status()["queries"] if query["kind"] == "figures"]


@pytest.mark.parametrize("later", [READ + "A,25/01/2027,10.691", "A,25/01/2027,10.691", "A,27/01/2027,10.699"])
def test_it_closes_once_the_line_is_put_right_or_the_point_is_read_again(job, later):
    job.send(HEADER + READ + "A,25/01/2027,10.691*", skip_bad=True)
    job.send(HEADER + "B,27/01/2027,11.250")
    assert asked(job) == [
        "survey.csv, line 4: it was skipped (Level: '10.691*' is not a number), so it could be hiding 8 mm at A."
    ]
    job.send(HEADER + later)
    assert asked(job) == []


def test_a_later_reading_does_not_make_up_for_what_may_be_the_baseline(job):
    job.send(HEADER + "A,Datum,10.707\n" + READ, skip_bad=True)
    job.send(HEADER + "A,27/01/2027,10.699")
    assert len(asked(job)) == 1
    job.send(HEADER + "A,11/01/2027,10.707\n" + READ)
    assert (asked(job), job.point("A")["dh_mm"]) == ([], -8)
