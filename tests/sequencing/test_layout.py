from collections import Counter

import pytest

from sequencing.layout import divide, layout_warnings, ring
from sequencing.model import Rule, Waiver, Wall
from tests.sequencing.jobs import STRAIGHT, box, job_of, walls_through

RETURN = Wall("R", (12, 0), (12, 1.5))


def widths(job, wall="A", lift=1):
    return [round(bay.width_m, 4) for bay in divide(job) if (bay.wall, bay.lift) == (wall, lift)]


@pytest.mark.parametrize(
    ("length_m", "rules", "count"),
    [
        (5.4, {"max_bay_m": 0.9}, 6),
        (10.8, {"max_bay_m": 0.9}, 12),
        (10.0004, {}, 10),
        (10.01, {}, 11),
        (3, {}, 4),
        (3, {"max_undercut_percent": 33.3}, 4),
        (4, {"max_bay_m": 1.2, "max_undercut_percent": 20}, 5),
    ],
)
def test_a_wall_has_the_fewest_equal_bays_within_both_limits(length_m, rules, count):
    assert widths(job_of([Wall("A", (0, 0), (length_m, 0))], **rules)) == [round(length_m / count, 4)] * count


def test_bays_are_counted_from_the_start_of_the_wall():
    third = divide(job_of([Wall("A", (528006, 185008), (528000, 185000))]))[2]
    assert (third.id, third.start_m, third.end_m, third.start_xy) == ("A-3", 2, 3, (528004.8, 185006.4))


def test_the_pattern_is_written_along_the_wall():
    assert [bay.group for bay in divide(job_of())] == [1, 3, 5, 2, 4, 1, 3, 5, 2, 4, 1, 3]


def test_five_numbers_are_not_enough_for_seven_bays():
    assert [bay.group for bay in divide(job_of([Wall("A", (0, 0), (7, 0))]))] == [1, 3, 5, 2, 4, 6, 7]


def test_equal_numbers_do_not_meet_at_a_corner():
    groups = {bay.id: bay.group for bay in divide(job_of(box(11, 11)))}
    assert all(groups[f"{a}-11"] != groups[f"{b}-1"] for a, b in ("AB", "BC", "CD", "DA"))
    assert max(Counter((name[0], group) for name, group in groups.items()).values()) == 2


def test_a_short_return_is_warned_of_with_the_remedy():
    job = job_of([*STRAIGHT, RETURN])
    (warning,) = layout_warnings(job, divide(job))
    assert "Wall R" in warning and "0.38 m" in warning and 'joined_to = "A"' in warning


@pytest.mark.parametrize(
    "job",
    [
        job_of([*STRAIGHT, Wall("R", (12, 0), (12, 1.5), joined_to="A")]),
        job_of([*STRAIGHT, RETURN], waivers=[Waiver(Rule.UNDERCUT, "Engineer", "Needled", walls=("R",))]),
    ],
)
def test_joining_or_waiving_gives_a_return_workable_bays(job):
    assert widths(job, "R") == [0.75, 0.75]
    assert layout_warnings(job, divide(job)) == ()


def test_narrow_bays_that_are_accepted_show_the_waiver():
    job = job_of([*STRAIGHT, RETURN], waivers=[Waiver(Rule.BAY_WIDTH, "Engineer", "Dug from the side", ("R",))])
    assert layout_warnings(job, divide(job))[0].endswith("Waived by Engineer: Dug from the side")


def test_the_second_lift_is_staggered_with_workable_end_bays():
    job = job_of([Wall("A", (0, 0), (5, 0))], lifts=2)
    assert widths(job, lift=2) == [0.6, 0.95, 0.95, 0.95, 0.95, 0.6]
    assert divide(job)[7].id == "A-3/2"


def test_the_ring_ignores_spines_stubs_and_the_way_walls_are_drawn():
    outer = [Wall("A", (9, 0), (4, 0)), Wall("A2", (0, 0), (4, 0)), *box(9, 5)[1:]]
    extra = [Wall("S", (3, 0), (3, 5)), Wall("T", (9, 2), (12, 2))]
    assert ring([*extra, *outer]) == ((0, 0), (9, 0), (9, 5), (0, 5))


def test_the_ring_follows_an_l_shape():
    corners = ((0, 0), (9, 0), (9, 8), (5, 8), (5, 13), (0, 13))
    assert ring(walls_through(corners[0], *reversed(corners))) == corners


def test_an_open_run_or_two_separate_rings_have_no_outline():
    apart = [Wall(f"{w.id}2", (w.start[0] + 20, w.start[1]), (w.end[0] + 20, w.end[1])) for w in box(3, 3)]
    assert ring(box(9, 5)[:3]) is None
    assert ring([*box(9, 5), *apart]) is None
    assert ring([*box(30, 9), *(Wall(w.id, (w.start[0], w.start[1] + 2), (w.end[0], w.end[1] + 2)) for w in apart)])
