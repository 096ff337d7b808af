from dataclasses import replace

from sequencing.checker import check
from sequencing.layout import divide
from sequencing.model import Entry, Rule
from tests.sequencing.jobs import at, digging, job_of, pinned

JOB = job_of()
FIRST, SECOND = pinned("A-1", 1), pinned("A-5", 2)


def broken(log, now=None):
    return [breach.rule for breach in check(JOB, divide(JOB), log, now) if not breach.unchecked]


def unchecked(log):
    return [(breach.rule, *breach.bays) for breach in check(JOB, divide(JOB), log) if breach.unchecked]


def test_a_list_of_digs_alone_leaves_the_pours_unchecked():
    assert broken([FIRST[0], SECOND[0]]) == []
    assert unchecked([FIRST[0], SECOND[0]]) == [(Rule.OVERNIGHT, "A-1")]


def test_a_pour_missing_from_a_log_that_records_pours_is_a_breach():
    assert broken([FIRST[0], *SECOND]) == [Rule.OVERNIGHT]
    assert broken([*FIRST[::2], *SECOND]) == [Rule.STAGE_ORDER]


def test_a_log_may_begin_part_way_through_a_bay():
    log = [FIRST[2], *digging("A-2", 3)]
    assert (broken(log), unchecked(log)) == ([Rule.ADJACENT_WAIT], [(Rule.STAGE_ORDER, "A-1")])


def test_the_sites_own_log_is_whole_so_may_leave_nothing_out():
    assert broken([FIRST[2]], now=at(3, 8)) == [Rule.STAGE_ORDER]
    assert broken([FIRST[0], SECOND[0]], now=at(2, 14)) == [Rule.OVERNIGHT]


def test_a_wait_that_no_missing_time_could_satisfy_is_still_a_breach():
    too_soon = Entry("A-1", "pack", at(2, 13), at(2, 14))
    assert broken([*FIRST[::2], *SECOND[::2]]) == []
    assert broken([FIRST[0], too_soon, *SECOND[::2]]) == [Rule.STAGE_WAIT]
    assert broken([FIRST[0], replace(FIRST[1], end=None), too_soon]) == [Rule.STAGE_WAIT]


def test_a_forgotten_end_is_unchecked_unless_the_pour_came_on_another_day():
    assert broken([*digging("A-1", 1), *FIRST[1:]]) == []
    assert broken([*digging("A-1", 1), Entry("A-1", "pour", at(2, 8), at(2, 10))]) == [Rule.OVERNIGHT]


def test_a_dry_pack_before_the_pour_breaks_its_wait():
    swapped = [Entry("A-1", "pack", at(1, 14), at(1, 15)), Entry("A-1", "pour", at(1, 15), at(1, 17))]
    assert broken([FIRST[0], *swapped]) == [Rule.STAGE_WAIT]


def test_a_bay_logged_twice_is_named_only_for_its_repeats():
    assert broken([*FIRST, *pinned("A-1", 8)]) == [Rule.STAGE_ORDER] * 3
