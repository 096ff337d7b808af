"""The next stage of every unfinished bay, in the order in which the site needs to see them."""

from collections.abc import Mapping
from dataclasses import dataclass

from sequencing.permit import NextStage, Reason
from sequencing.progress import Span, bay_spans
from sites.digging.permits import next_stages_today
from sites.status import Status


@dataclass(frozen=True)
class DaysWork:
    """Each list is in the approved plan's order, except as follows.

    `in_hand` are the open bays, with any dig that may not go on first. `held` are the bays that may not be dug yet,
    soonest first.
    """

    planned: Mapping[str, Span]
    in_hand: list[NextStage]
    may_dig: list[NextStage]
    held: list[NextStage]

    @property
    def against_every_dig(self) -> list[Reason]:
        if self.may_dig or not self.held:
            return []
        return [reason for reason in self.held[0].reasons if all(reason in step.reasons for step in self.held)]


def days_work(status: Status) -> DaysWork:
    site, works = status.site, status.works
    steps = list(next_stages_today(status))
    planned: dict[str, Span] = {}
    if works.approved:
        planned = dict(bay_spans(site.file.job(), works.approved.entries))
        steps.sort(key=lambda step: planned[step.bay.id].opened)

    def is_a_stopped_dig(step: NextStage) -> bool:
        return step.stage == site.file.stages[0].name and not step.allowed

    in_hand = [step for step in steps if step.bay.id in works.opened]
    in_hand.sort(key=lambda step: not is_a_stopped_dig(step))
    digs = [step for step in steps if step.bay.id not in works.opened]
    held = [step for step in digs if not step.allowed]
    held.sort(key=lambda step: (not step.earliest, step.earliest or site.now))
    return DaysWork(planned, in_hand, [step for step in digs if step.allowed], held)
