"""The permit to dig: the sequencing rules, and everything else that the site knows against a dig."""

from collections.abc import Sequence
from dataclasses import replace

from sequencing.model import Bay
from sequencing.permit import NextStage, Permit, Reason, next_stages, permit
from sites.blocks import blocks
from sites.pins.inspections import with_inspections
from sites.results.permits import PermitJson, PermitsJson, ReasonJson, StepJson
from sites.results.values import iso_time
from sites.site import Site
from sites.status import Status
from sites.wording import some_of
from sites.works.held_bays import held_bays
from sites.works.state import Works
from sites.works.stored_plan import waiver_json


def permit_to_dig(status: Status, typed_bay: str) -> Permit:
    """Whether a bay may be dug now. The site's own blocks are added to the reasons that the sequencing rules give."""
    site, works = status.site, status.works
    job = site.file.job()
    bay = works.bay(typed_bay)
    against = [*blocks(status), *held_bays(works).get(bay.id, ())]
    answer = permit(job, works.bays, works.sound_log, bay.id, site.now, against, works.halted)
    return replace(answer, cautions=_cautions(works, answer.bay))


def next_stages_today(status: Status) -> tuple[NextStage, ...]:
    """The next stage of every unfinished bay."""
    works = status.works
    if not works.bays:
        return ()
    steps = with_inspections(works, _with_held_bays(status))
    return tuple(replace(step, cautions=(*step.cautions, *_cautions(works, step.bay))) for step in steps)


def _with_held_bays(status: Status) -> list[NextStage]:
    """The rules are asked once for each set of reasons that holds some bays, and each bay takes its own answer."""
    site, works = status.site, status.works
    held, site_blocks = held_bays(works), blocks(status)
    steps: dict[str, NextStage] = {}
    for reasons in dict.fromkeys([(), *map(tuple, held.values())]):
        against = [*site_blocks, *reasons]
        for step in next_stages(site.file.job(), works.bays, works.sound_log, site.now, against, works.halted):
            if not reasons or tuple(held.get(step.bay.id, ())) == reasons:
                steps[step.bay.id] = step
    return list(steps.values())


def _unpoured(works: Works, bay: Bay) -> tuple[str, ...]:
    """A caution for a bay that is still open although its dry pack is logged."""
    for entry in works.log:
        if entry.bay == bay.id and works.missing_before(entry):
            missing = " or ".join(f'"{name}"' for name in works.missing_before(entry))
            return (f'"{entry.stage}" is logged with no {missing} before it, so {bay.id} is still open.',)
    return ()


def _cautions(works: Works, bay: Bay) -> tuple[str, ...]:
    """A caution if a lower-numbered bay of the same wall and lift is still to be dug, or if the bay is `_unpoured`.

    Unless `in_turn` makes it a rule, digging out of the numbered order does not refuse the permit.
    """
    if bay.id in works.packed:
        return ()
    if bay.id in works.opened:
        return _unpoured(works, bay)
    if not works.approved or works.approved.content["order"] != "pattern" or works.site.file.rules.in_turn:
        return ()
    same_wall_and_lift = [other for other in works.bays if other.wall == bay.wall and other.lift == bay.lift]
    skipped = [other for other in same_wall_and_lift if other.group < bay.group and other.id not in works.opened]
    if not skipped:
        return ()
    skipped.sort(key=lambda other: other.group)
    names = some_of([other.id for other in skipped], 3)
    return (f"Out of the approved order: {names} should be dug first.",)


def permit_json(site: Site, answer: Permit) -> PermitJson:
    return {
        "site": site.id,
        "bay": answer.bay.id,
        "at": iso_time(site.now, site.file.zone),
        "allowed": answer.allowed,
        "reasons": [_reason_json(site, reason) for reason in answer.reasons],
        "waived": [_reason_json(site, reason) for reason in answer.waived],
        "cautions": list(answer.cautions),
        "earliest": site.iso(answer.earliest),
        "earliest_is_estimate": answer.earliest_is_estimate,
    }


def step_json(site: Site, step: NextStage) -> StepJson:
    return {**permit_json(site, step), "stage": step.stage, "under_way": step.under_way}


def permits_json(site: Site, steps: Sequence[NextStage]) -> PermitsJson:
    return {"permits": [step_json(site, step) for step in steps]}


def _reason_json(site: Site, reason: Reason) -> ReasonJson:
    return {
        "rule": str(reason.rule),
        "message": reason.message,
        "bays": list(reason.bays),
        "until": site.iso(reason.until),
        "waiver": waiver_json(reason.waiver) if reason.waiver else None,
    }
