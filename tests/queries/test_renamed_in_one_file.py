"""An id that changes within one file, before any baseline is signed. The stud has truly settled 6.6 mm."""

LEVELS = "Point,Date,Level\nL3,04/01/2027,31.5000\nL3,11/01/2027,31.4957\n"


def test_the_two_ids_are_queried_and_can_be_joined(job):
    job.send(LEVELS + "L3*,18/01/2027,31.4934\n")
    [query] = job.status()["queries"]
    assert "if they are the same target, it has moved 6.6 mm" in query["message"]
    job.answer("join")
    assert (job.point("L3")["movement_mm"], job.queries()) == (6.6, [])


def test_a_point_added_beside_another_or_under_another_letter_raises_nothing(job):
    job.send(LEVELS + "L3,18/01/2027,31.4957\nL3A,18/01/2027,31.4950\nR3,25/01/2027,31.4950\n")
    assert job.queries() == []
