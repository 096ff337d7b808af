"""The inspection before the pour: where a pin's stands at a given time, and what that means for its pour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from sequencing.model import Rule
from sequencing.permit import NextStage, Reason
from sites.pins.contents import Inspection, Party
from sites.pins.entries import standing
from sites.records.pins import EntryKind, PinEntry
from sites.records.works import SafetyStep
from sites.sitefile.pins import InspectedBy
from sites.works.state import Works

_SPOILS_A_PASS = {SafetyStep.BACKFILLED: "it was backfilled", SafetyStep.RESUMED: "digging was resumed"}
MAKE_SAFE = "If it cannot be poured in this shift, make the bay safe."


@dataclass(frozen=True)
class InspectionState:
    """`why_not` is what stands against the pour, and is empty if it has passed. `remedy` is what to do about that."""

    why_not: str = ""
    remedy: str = ""
    has_failed: bool = False

    @property
    def has_passed(self) -> bool:
        return not self.why_not


class Inspections:
    """Each party's latest result counts. So one party's failure is not cleared by the other's pass."""

    def __init__(self, works: Works) -> None:
        self.works, self.site = works, works.site

    @cached_property
    def by_bay(self) -> dict[str, list[PinEntry]]:
        entries = self.site.all(PinEntry, PinEntry.kind.in_((EntryKind.INSPECTION, EntryKind.STRIKE)))
        found: dict[str, list[PinEntry]] = {}
        for entry in standing(entries):
            found.setdefault(entry.bay, []).append(entry)
        return found

    def state(self, bay_id: str, at: datetime, wanted: InspectedBy) -> InspectionState:
        visits = [entry for entry in self.by_bay.get(bay_id, ()) if _was_by(entry, at)]
        latest = {Party(entry.content["party"]): entry for entry in visits}
        failures = [entry for entry in latest.values() if not entry.content["passed"]]
        if failures:
            return self._failed(bay_id, failures)

        changed_at, change = self.last_change(bay_id, at)
        passed_by = [party for party, entry in latest.items() if entry.done_at >= changed_at]
        awaited = _awaited(wanted, passed_by)
        if not awaited:
            return InspectionState()
        why_not = f"{bay_id} has not been passed by {awaited}"
        if len(passed_by) < len(latest):
            why_not += f" since {change} on {self.site.show(changed_at)}"
        return InspectionState(f"{why_not}.", "Have it inspected, and record the result.")

    def _failed(self, bay_id: str, failures: Sequence[PinEntry]) -> InspectionState:
        sentences, parties = [], []
        for entry in failures:
            found = Inspection(**entry.content)
            when = self.site.show(entry.done_at)
            to_put_right = " ".join(found.note.split()).rstrip(".")
            sentences.append(f"{bay_id} was failed by {found.who} on {when}: {to_put_right}.")
            parties.append(Party(found.party).in_words)
        remedy = f"Put that right, and have {' and '.join(parties)} inspect it again."
        return InspectionState(" ".join(sentences), remedy, has_failed=True)

    def last_change(self, bay_id: str, at: datetime) -> tuple[datetime, str]:
        """When the formation last became a new one, and how. A pass from before then was of something else."""
        changes = [(self.works.opened.get(bay_id, at), "it was dug")]
        for record in self.works.safety_records:
            if record.bay == bay_id and record.step in _SPOILS_A_PASS and record.done_at <= at:
                changes.append((record.done_at, _SPOILS_A_PASS[record.step]))
        return max(changes)


def _was_by(entry: PinEntry, at: datetime) -> bool:
    """A time on the minute may have been typed, and then stands for the whole of that minute."""
    if at.second == 0:
        return entry.done_at.replace(second=0) <= at
    return entry.done_at <= at


def _awaited(wanted: InspectedBy, passed_by: Sequence[Party]) -> str:
    """Who has still to pass it, in words."""
    if wanted is InspectedBy.EITHER:
        if passed_by:
            return ""
        return " or ".join(party.in_words for party in Party)
    needed = [party for party in Party if wanted in (party.value, InspectedBy.BOTH)]
    return " and ".join(party.in_words for party in needed if party not in passed_by)


def with_inspections(works: Works, steps: Sequence[NextStage]) -> tuple[NextStage, ...]:
    """The steps, with each pour held if the job makes the inspection a condition. Otherwise a failure is a caution."""
    file, inspections = works.site.file, Inspections(works)
    pour = file.pins.pour_among(file.stages)
    judged = []
    for step in steps:
        if step.stage == pour and not step.under_way:
            judged.append(_pour_step(works, step, inspections))
        else:
            judged.append(step)
    return tuple(judged)


def _pour_step(works: Works, step: NextStage, inspections: Inspections) -> NextStage:
    site = works.site
    state = inspections.state(step.bay.id, site.now, site.file.pins.inspected_by)
    if state.has_passed:
        return step
    if not site.file.pins.pour_needs_inspection:
        if state.has_failed:
            return replace(step, cautions=(*step.cautions, f"{state.why_not} {state.remedy}"))
        return step
    waiver = site.file.job_at(site.now).waiver_for(Rule.INSPECTION, step.bay)
    if waiver:
        waived = Reason(Rule.INSPECTION, state.why_not, (step.bay.id,), waiver=waiver)
        return replace(step, waived=(*step.waived, waived))
    reason = Reason(Rule.INSPECTION, f"{state.why_not} {state.remedy} {MAKE_SAFE}", (step.bay.id,))
    return replace(step, reasons=(*step.reasons, reason), earliest=None, earliest_is_estimate=False)
