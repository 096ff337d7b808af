"""Hold points, with the props that the underpin calculations call for and the stages of any piled wall among them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sequencing.hold_list import HoldList, ListedHold
from sequencing.holds import HoldPoint, plain_id
from sequencing.model import NEVER_WAIVED, Rule
from sites.assessments import props_needed
from sites.assessments.doubts import doubts_of
from sites.assessments.prop_signatures import signature_holds
from sites.blocks import blocks, is_unmonitored, whole_job_waiver
from sites.digging.hold import Hold
from sites.errors import NotFound, Refused
from sites.judging.judge import follow_the_works
from sites.points.history import Histories
from sites.queries.review import review
from sites.records.works import SignOff
from sites.site import Site
from sites.status import Status
from sites.transaction import checked_text
from sites.wording import some_of
from sites.works.cubes import CubeSet, cube_sets
from sites.works.dig_progress import DigProgress
from sites.works.held_bays import hold_reason
from sites.works.state import Works

MOST_NAMED = 8


def hold_points(status: Status) -> list[Hold]:
    """In order: the site file's list, with the calculated props and any piled wall's steps in their places."""
    holds = _listed_holds(status)
    if status.site.file.pile_walls:
        return _with_piled_walls(status, holds)
    return holds


def _listed_holds(status: Status) -> list[Hold]:
    """With each wall's props just before the bulk dig."""
    works, props = status.works, list(_props(status))
    unsigned_props = [hold.key.removeprefix("props-") for hold in props if not hold.signed]
    doubts = [doubt.words for doubt in doubts_of(status.site.file)]
    holds = []
    for listed in status.site.file.hold_list:
        if listed.id == HoldPoint.BULK_DIG:
            holds += props
        signed = works.signed.get(listed.id)
        hold = Hold(listed.id, listed.label, "", signed, [], terms=_terms(listed))
        if listed.all_digs or listed.id == HoldPoint.BULK_DIG:
            hold = replace(hold, doubts=doubts)
        if signed:
            curing = hold_reason(works, listed)
            holds.append(replace(hold, curing_until=curing.until if curing else None))
        else:
            why_not = [*_works_reasons(works, listed, unsigned_props), *_site_reasons(status, listed)]
            holds.append(replace(hold, why_not=list(dict.fromkeys(why_not))))
    return holds


def _terms(hold: ListedHold) -> str:
    held = [*(f"wall {wall}" for wall in hold.walls), *hold.bays, *hold.pile_steps]
    held += [f"the task {task}" for task in hold.tasks]
    if hold.all_digs and hold.id != HoldPoint.BASELINE:
        held.insert(0, "every dig")
    terms = []
    if held:
        terms.append(f"Holds {', '.join(held)}.")
    if hold.cubes_days:
        terms.append(f"Needs the {hold.cubes_days}-day result of every set of cubes.")
    if hold.cure_days:
        terms.append(f"Cures for {hold.cure_days:g} {'day' if hold.cure_days == 1 else 'days'} from its signature.")
    return " ".join(terms)


def _works_reasons(works: Works, hold: ListedHold, unsigned_props: Sequence[str]) -> Iterator[str]:
    """The earlier hold points and their curing, the pins, and the calculated props."""
    listed = works.site.file.hold_list
    for earlier in listed.before(hold.id):
        reason = hold_reason(works, earlier)
        if reason and reason.until:
            yield reason.message
        elif reason:
            yield f"{earlier.label} must be signed off first."
    if works.unfinished and listed.needs_every_pin(hold.id):
        yield f"Every pin must be dry-packed first. Not finished: {some_of(works.unfinished, MOST_NAMED)}."
    if unsigned_props and listed.is_at_or_after(hold.id, HoldPoint.BULK_DIG):
        yield f"The calculated props must be signed off first, on these walls: {some_of(unsigned_props, MOST_NAMED)}."


def _with_piled_walls(status: Status, listed: list[Hold]) -> list[Hold]:
    """Where there is underpinning too, the bulk dig waits for the piles, and their digs wait for it."""
    from sites.digging.pile_holds import first_unsigned, pile_holds

    file, site_reasons = status.site.file, [*_reasons_against_digging(status), *_passed_over(status.works)]
    keys = [hold.key for hold in listed]
    if HoldPoint.BULK_DIG not in keys:
        piles = pile_holds(status.works, listed, None, site_reasons)
        index = max((keys.index(hold.id) + 1 for hold in file.hold_list if hold.all_digs), default=0)
        return [*listed[:index], *piles.before_digging, *piles.from_digging, *listed[index:]]
    index = keys.index(HoldPoint.BULK_DIG)
    bulk_dig = listed[index]
    piles = pile_holds(status.works, listed, bulk_dig, site_reasons)
    bulk_dig = replace(bulk_dig, after=[hold.key for hold in piles.before_digging])
    if not bulk_dig.signed:
        bulk_dig = replace(bulk_dig, why_not=[*bulk_dig.why_not, *first_unsigned(piles.before_digging)])
    return [*listed[:index], *piles.before_digging, bulk_dig, *piles.from_digging, *listed[index + 1 :]]


def _passed_over(works: Works) -> Iterator[str]:
    """The hold points that a revision has put above a signed one that holds every dig."""
    listed = works.site.file.hold_list
    for hold in listed:
        if hold.all_digs and hold.id in works.signed:
            reasons = (hold_reason(works, earlier) for earlier in listed.before(hold.id))
            yield from (reason.message for reason in reasons if reason)


def _props(status: Status) -> Iterator[Hold]:
    works = status.works
    slabs_hold_the_wall = all(slab in works.signed for slab in (HoldPoint.BASEMENT_SLAB, HoldPoint.GROUND_SLAB))
    still_needed = not slabs_hold_the_wall and DigProgress(works).finished_at is None
    needs: dict[str, list[str]] = {}
    for need in props_needed(status.site.file):
        needs.setdefault(need.wall, []).append(need.description)
    doubts = doubts_of(status.site.file)
    for wall, descriptions in needs.items():
        key, covers = f"props-{wall}", " ".join(descriptions)
        signed = works.signed.get(key)
        if signed and still_needed and not signature_holds(signed.covers, wall, status.site.file):
            signed = None  # The props must carry more than was signed for.
        all_packed = all(bay.id in works.packed for bay in works.bays if bay.wall == wall)
        why_not = []
        if not signed and not all_packed:
            why_not.append(f"Every pin of wall {wall} must be dry-packed first.")
        of_this_wall = [doubt.words for doubt in doubts if wall in doubt.walls]
        yield Hold(key, f"Props to wall {wall}", covers, signed, why_not, doubts=of_this_wall)


def _site_reasons(status: Status, hold: ListedHold) -> Iterator[str]:
    site = status.site
    if hold.id == HoldPoint.BASELINE and not is_unmonitored(status):
        lacks_readings = status.unread or not status.has_readings
        if lacks_readings and not whole_job_waiver(site, Rule.SURVEY_OVERDUE):
            yield "Every point needs its baseline reading first."
    if hold.moves_ground:
        yield from _reasons_against_digging(status)
    elif site.file.walls and site.file.hold_list.may_be_a_renamed_dig(hold.id):
        yield from (block.message for block in blocks(status) if block.rule in NEVER_WAIVED)
    if hold.cubes_days and not whole_job_waiver(site, Rule.CUBE):
        for cubes in cube_sets(site):
            if cubes.needs_decision or cubes.lacks_result_at(hold.cubes_days):
                yield _what_cubes_lack(cubes, hold.cubes_days)


def _what_cubes_lack(cubes: CubeSet, age_days: int) -> str:
    if cubes.cast_at or cubes.needs_decision:
        return cubes.summary
    return f"Cubes {cubes.name} have no {age_days}-day result."


def _reasons_against_digging(status: Status) -> Iterator[str]:
    """A stop-work, an open query, a missing survey, or a cube that has failed or whose result is missing."""
    for block in blocks(status):
        if block.rule is not Rule.HOLD_POINT and not whole_job_waiver(status.site, block.rule):
            yield block.message
    if not whole_job_waiver(status.site, Rule.CUBE):
        yield from (cubes.summary for cubes in cube_sets(status.site) if cubes.missing and not cubes.blocks_digging)


def _find(holds: Sequence[Hold], typed: str) -> Hold:
    for hold in holds:
        if hold.key == typed:
            return hold
    for hold in holds:
        if plain_id(hold.key) == plain_id(typed):
            return hold
    raise NotFound(f"There is no hold point '{typed}'. They are {', '.join(hold.key for hold in holds)}.")


def sign_hold(site: Site, typed: str, note: str = "") -> Hold:
    hold = _find(hold_points(Status(site)), typed)
    if hold.signed:
        raise Refused(f"{hold.signed.by} signed that off on {site.show(hold.signed.at)}.")
    if hold.why_not:
        raise Refused(f"{hold.label} cannot be signed off yet. {' '.join(hold.why_not)}")
    note = checked_text(note, "the note", required=False)
    if hold.needs_note and not note:
        raise Refused(f"{hold.covers} Revise the wall, or sign this off with a note of why it is safe to go on.")
    covers = " ".join((hold.covers, *hold.doubts)).strip()
    site.add(SignOff(site_id=site.id, hold=hold.key, covers=covers, note=note))
    site.add_to_trail("hold point signed off", hold=hold.label, covers=covers, note=note)
    review(Histories(site))
    return hold


def _resting_on(hold: Hold, holds: Sequence[Hold], listed: HoldList) -> Iterator[Hold]:
    """The hold points that could not have been signed without this one."""
    is_of_a_piled_wall = ":" in hold.key and not hold.key.startswith("props-")
    for index, other in enumerate(holds):
        follows_it = index > holds.index(hold) and other.key in listed and not is_of_a_piled_wall
        if hold.key in other.after or follows_it:
            yield other


def withdraw_hold(site: Site, typed: str, reason: str) -> Hold:
    """Take back a signature given in error, latest first."""
    holds = hold_points(Status(site))
    hold = _find(holds, typed)
    if not hold.signed:
        raise Refused(f"{hold.label} is not signed off.")
    later = [other.label for other in _resting_on(hold, holds, site.file.hold_list) if other.signed]
    if later:
        raise Refused(f"Withdraw the later hold points first: {', '.join(later)}.")
    withdrawal = site.add(
        SignOff(site_id=site.id, hold=hold.key, note=checked_text(reason, "the reason"), withdrawn=True)
    )
    site.add_to_trail("hold point withdrawn", hold=hold.label, reason=withdrawal.note)
    follow_the_works(site, hold.signed.at)
    review(Histories(site))
    return hold
