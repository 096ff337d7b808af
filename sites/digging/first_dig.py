"""What stands between a new site and its first permit, and the engineer's one decision that clears it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from sequencing.corners import other_halves
from sequencing.hold_list import ListedHold
from sequencing.model import Bay, Rule
from sequencing.permit import Permit, Reason
from sequencing.progress import bay_spans
from sites.blocks import survey_blocks
from sites.digging import plans
from sites.digging.hold import Hold
from sites.digging.holds import hold_points, sign_hold
from sites.digging.permits import permit_to_dig
from sites.errors import BadInput, Refused
from sites.records.works import SignOff
from sites.site import Site
from sites.status import Status
from sites.works.held_bays import bays_held_by
from sites.works.state import Works
from sites.works.stored_plan import StoredPlan


@dataclass(frozen=True)
class FirstDig:
    """`plan` is the approved one, or else the draft, and `digs` are its bays in order with the start of each.

    `permit` is for the plan's first bay. `other_reasons` are those of its reasons that no survey, approval or signature
    clears, such as a red or the working hours.
    """

    plan: StoredPlan | None
    digs: list[tuple[str, datetime]]
    permit: Permit
    survey_reasons: list[Reason]
    holds: list[Hold]
    other_reasons: list[Reason]


def awaits_first_dig(works: Works) -> bool:
    """False for a job with nothing to underpin."""
    return bool(works.bays) and not works.log


def first_dig(status: Status) -> FirstDig:
    site, works = status.site, status.works
    plan = works.approved or plans.current_draft(site)
    digs = []
    if plan:
        spans = bay_spans(site.file.job(), plan.entries)
        digs = sorted(((bay.id, spans[bay.id].opened) for bay in plan.bays), key=lambda dig: dig[1])
    permit = permit_to_dig(status, digs[0][0] if digs else works.bays[0].id)
    return FirstDig(
        plan=plan,
        digs=digs,
        permit=permit,
        survey_reasons=list(survey_blocks(status)),
        holds=_as_if_signed_in_turn(site, _holds_up_to(works, permit.bay)),
        other_reasons=[r for r in permit.reasons if r.rule not in (Rule.HOLD_POINT, Rule.SURVEY_OVERDUE)],
    )


def _holds_up_to(works: Works, bay: Bay) -> list[ListedHold]:
    """Those that hold a bay or the other half of its pin, and all that must be signed before them."""
    listed = works.site.file.hold_list.points
    pin = {bay, other_halves(works.site.file.job(), works.bays).get(bay.id, bay)}
    needed = 0
    for number, hold in enumerate(listed, 1):
        if pin.intersection(bays_held_by(hold, works.bays)[0]):
            needed = number
    return list(listed[:needed])


def _as_if_signed_in_turn(site: Site, listed: list[ListedHold]) -> list[Hold]:
    """Each as it would stand once those before it that can be signed now had been: one press may sign several."""
    supposed = Status(site)
    holds = []
    for each in listed:
        hold = next(hold for hold in hold_points(supposed) if hold.key == each.id)
        holds.append(hold)
        if not hold.signed and not hold.why_not:
            supposed.works.signed[hold.key] = SignOff(hold=hold.key, at=site.now)  # Never added to the database.
    return holds


def approve_and_sign(site: Site, revision: int, draft_id: int | None, notes: Mapping[str, str]) -> list[str]:
    """Approve a draft, and sign the hold points that are the keys of `notes`. Returns what was done, in sentences.

    `revision` is that of the site file which the engineer was shown.
    """
    if draft_id is None and not notes:
        raise BadInput("Nothing is ticked. Tick the plan to approve it, and each hold point that you sign off.")
    if revision != site.revision.number:
        raise Refused("The site file has been revised since you opened this page. Reload it, and look again.")
    said = []
    if draft_id is not None:
        if Works(site).approved:
            raise Refused("A plan has been approved since you opened this page. Reload it, and look again.")
        said.append(f"Plan {plans.approve(site, draft_id).record.number} is approved.")
    holds = {hold.key: hold for hold in hold_points(Status(site))}
    for key in notes:
        if key not in holds:
            raise BadInput(f"There is no hold point '{key}'. Reload the page.")
    for key, hold in holds.items():
        if key not in notes:
            continue
        if hold.doubts and not hold.signed and not notes[key].strip():
            raise Refused(f"{' '.join(hold.doubts)} To sign off {hold.label}, say why it is safe to go on.")
        said.append(f"Signed off: {sign_hold(site, key, notes[key]).label}.")
    return said
