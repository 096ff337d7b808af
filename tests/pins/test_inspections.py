"""The inspection before the pour: what it holds, and what the audit makes of a pour without one."""

import pytest

from sites.digging import log
from sites.digging.audit import accept_kept_breach, audit_site
from sites.digging.inspecting import strike_entry
from sites.digging.permits import next_stages_today
from sites.easing import what_is_eased
from sites.errors import BadInput, Refused
from sites.records.pins import PinEntry
from sites.sitefile import parse_site_file
from sites.status import Status
from sites.works.state import Works
from tests.job import SITE, WEEKLY, at
from tests.pins.jobs import CONDITION, dug, inspect

WAIVER = '[[waivers]]\nrule = "inspection"\nby = "the engineer"\nreason = "Seen by video"\nbays = ["A-1"]\n'


def step(job, bay="A-1"):
    return job.read(lambda site: next(step for step in next_stages_today(Status(site)) if step.bay.id == bay))


def breaches(job):
    return [breach for breach in job.read(lambda site: audit_site(Works(site))) if breach.rule == "inspection"]


def pour(job, bay="A-1"):
    job.now = max(job.now, at("01 17:00"))
    return job.do(log.record_stage, bay, "pour", at("01 15:30"), at("01 16:30"))


def test_pours_wait_for_a_pass_and_one_visit_passes_several_with_no_gang(job):
    dug(job)
    with pytest.raises(Refused, match=r"not been passed by the engineer or building control.*make the bay safe"):
        job.do(log.start_stage, "A-1")
    assert step(job).earliest is None
    inspect(job, "A-1", "a6")
    assert len(job.read(lambda site: Works(site).log)) == 2
    assert [job.do(log.start_stage, bay).breaches for bay in ("A-1", "A-6")] == [[], []]


def test_a_visit_that_names_a_bay_not_dug_records_nothing(job):
    with pytest.raises(Refused, match="A-3 has not been dug"):
        inspect(dug(job), "A-1", "A-3")
    assert job.read(lambda site: site.all(PinEntry)) == []


def test_a_failure_says_what_to_do_and_only_its_own_party_clears_it(job):
    dug(job)
    with pytest.raises(BadInput, match="what must be put right"):
        inspect(job, "A-1", passed=False)
    inspect(job, "A-1", passed=False, note="Dig out the soft spot")
    inspect(job, "A-1", party="building-control")
    [reason] = step(job).reasons
    assert "Dig out the soft spot. Put that right, and have the engineer inspect it again." in reason.message
    inspect(job, "A-1")
    assert step(job).allowed


def numbers(recorded):
    return [entry.id for entry in recorded.entries]


@pytest.mark.parametrize("when", [None, "01 14:30"])
def test_an_inspection_that_is_sent_again_is_listed_once(job, when):
    first = inspect(dug(job), "A-1", "A-6", when=when)
    inspect(job, "A-1", party="building-control")
    job.wait(seconds=90)
    assert numbers(inspect(job, "A-1", "A-6", when=when)) == numbers(first) == [1, 2]


def test_a_later_visit_or_another_persons_entry_is_no_repeat(job):
    inspect(dug(job), "A-1")
    job.wait(minutes=11)
    assert numbers(inspect(job, "A-1")) == [2]
    job.wait(minutes=1)
    assert numbers(inspect(job, "A-1", by="a second engineer")) == [3]


def test_a_failure_that_is_entered_again_after_a_pass_holds_the_pour(job):
    inspect(dug(job), "A-1", passed=False, note="Water")
    job.wait(minutes=1)
    inspect(job, "A-1")
    job.wait(minutes=1)
    inspect(job, "A-1", passed=False, note="Water")
    assert not step(job).allowed


def test_a_pass_soon_after_the_last_is_no_repeat_if_the_formation_has_changed(job):
    inspect(dug(job), "A-1")
    job.wait(minutes=2)
    job.do(log.make_safe, "A-1", "backfilled")
    job.wait(minutes=2)
    assert not step(job).allowed
    inspect(job, "A-1")
    assert step(job).allowed


def test_a_failure_typed_to_the_minute_follows_a_pass_tapped_in_that_minute(job):
    dug(job).wait(seconds=40)
    inspect(job, "A-1")
    inspect(job, "A-1", passed=False, note="Water", when="01 15:00")
    assert not step(job).allowed


@pytest.mark.parametrize(
    ("wanted", "parties", "allowed"),
    [
        ("either", ["building-control"], True),
        ("engineer", ["building-control"], False),
        ("building-control", ["engineer"], False),
        ("building-control", ["building-control"], True),
        ("both", ["engineer"], False),
        ("both", ["engineer", "building-control"], True),
    ],
)
def test_the_job_says_whose_pass_counts(job, wanted, parties, allowed):
    dug(job, f'{CONDITION}inspected_by = "{wanted}"\n')
    for party in parties:
        inspect(job, "A-1", party=party)
    assert step(job).allowed == allowed


def test_the_site_team_neither_passes_as_the_engineer_nor_strikes_out_a_failure(job):
    dug(job)
    with pytest.raises(Refused, match="Only the engineer"):
        inspect(job, "A-1", by_engineer=False)
    inspect(job, "A-1", party="building-control", passed=False, note="Water", by_engineer=False)
    with pytest.raises(Refused, match="Only the engineer"):
        job.do(strike_entry, 1, "Never mind", by_engineer=False)


def test_making_safe_is_never_refused_and_backfill_needs_a_new_pass(job):
    dug(job)
    inspect(job, "A-6", passed=False, note="Water")
    job.do(log.make_safe, "A-6", "backfilled")
    inspect(job, "A-1")
    job.wait(minutes=5)
    job.do(log.make_safe, "A-1", "propped")
    assert step(job).allowed
    job.do(log.make_safe, "A-1", "backfilled")
    assert "since it was backfilled" in step(job).reasons[0].message


def test_without_the_condition_a_failure_is_a_caution_and_no_pass_is_nothing(job):
    dug(job, WEEKLY)
    inspect(job, "A-1", passed=False, note="Water")
    assert step(job).allowed
    assert "Water" in step(job).cautions[0]
    assert (step(job, "A-6").allowed, step(job, "A-6").cautions) == (True, ())
    pour(job)
    assert breaches(job) == []


def test_a_pour_without_a_pass_is_logged_and_flagged_and_a_later_pass_does_not_clear_it(job):
    dug(job)
    assert [(breach.rule, breach.at) for breach in pour(job).breaches] == [("inspection", at("01 15:30"))]
    assert len(inspect(job, "A-1").breaches) == 1
    assert [breach.kept for breach in breaches(job)] == [None]


def test_an_earlier_pass_entered_after_the_pour_is_for_the_engineer_to_accept(job):
    pour(dug(job))
    inspect(job, "A-1", when="01 14:30")
    [kept] = breaches(job)
    assert "entered afterwards" in kept.message
    job.do(accept_kept_breach, kept.kept, "I was there")
    assert [breach.waiver.reason for breach in breaches(job)] == ["I was there"]


def test_striking_out_a_pass_brings_the_breach_and_striking_out_a_failure_keeps_it(job):
    dug(job)
    inspect(job, "A-1", "A-6", when="01 14:00")
    inspect(job, "A-6", passed=False, note="Water")
    pour(job, "A-1")
    pour(job, "A-6")
    job.do(strike_entry, 1, "The wrong pin")
    job.do(strike_entry, 3, "A slip")
    assert {breach.bays: bool(breach.kept) for breach in breaches(job)} == {("A-1",): False, ("A-6",): True}
    with pytest.raises(Refused, match="no longer stands"):
        job.do(strike_entry, 1, "Again")


def test_a_pour_is_judged_by_the_site_file_of_its_time(job):
    pour(dug(job, WEEKLY))
    job.revise(CONDITION)
    job.wait(minutes=5)
    job.do(log.record_stage, "A-6", "pour", job.now, None)
    job.wait(minutes=5)
    job.revise(WEEKLY)
    assert [breach.bays for breach in breaches(job)] == [("A-6",)]


def test_the_engineer_may_waive_it_for_one_bay(job):
    dug(job, CONDITION + WAIVER)
    assert (step(job).allowed, step(job, "A-6").allowed) == (True, False)
    pour(job)
    assert [breach.waiver.reason for breach in breaches(job)] == ["Seen by video"]


def site_file(pins, stages=("dig", "fix steel", "Cast base", "pour stem", "pack")):
    listed = "".join(f'[[stages]]\nname = "{name}"\nhours = 1\n' for name in stages)
    return parse_site_file(f"{SITE}{listed}[pins]\n{pins}", "yard.toml")


def test_which_stage_is_the_pour():
    def pour_of(file):
        return file.pins.pour_among(file.stages)

    assert pour_of(site_file("")) == "Cast base"
    assert pour_of(site_file('pour_stage = "Pour Stem"')) == "pour stem"
    assert pour_of(site_file("", ("dig", "base", "stem", "pack"))) == "base"
    with pytest.raises(BadInput, match="'dig' is not a stage after the dig"):
        site_file('pour_stage = "dig"')


@pytest.mark.parametrize(
    ("was", "now", "eased"),
    [
        ("", "pour_needs_inspection = true", None),
        ("photos = true", "", "no longer asks for a photo"),
        ("pour_needs_inspection = true", "inspection = true", "no longer waits"),
        ('pour_needs_inspection = true\ninspected_by = "engineer"', "pour_needs_inspection = true", "to either"),
        ("pour_needs_inspection = true", 'pour_needs_inspection = true\ninspected_by = "both"', None),
        ("pour_needs_inspection = true", 'pour_needs_inspection = true\npour_stage = "pack"', "before pack"),
    ],
)
def test_a_revision_that_asks_for_less_is_an_easing(was, now, eased):
    found = what_is_eased(site_file(was), site_file(now), [])
    assert [eased in words for words in found] == ([True] if eased else [])
