"""May this bay be dug now, and if not, why and when? Answered from the log, never from the plan."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from sequencing.bays import too_wide
from sequencing.model import Bay, Entry, Job, Rule, Waiver
from sequencing.outlook import Outlook
from sequencing.reasons import DigReasons, Reason, shift_reasons, stage_wait

__all__ = ["Permit", "Reason", "Step", "next_steps", "permit"]


@dataclass(frozen=True)
class Permit:
    """`earliest` is None when a reason has no known end, and an estimate when it rests on open bays being finished."""

    bay: Bay
    reasons: tuple[Reason, ...]
    earliest: datetime | None
    waived: tuple[Reason, ...] = ()
    earliest_is_estimate: bool = False
    cautions: tuple[str, ...] = ()

    @property
    def allowed(self) -> bool:
        return not self.reasons


@dataclass(frozen=True, kw_only=True)
class Step(Permit):
    """The permit for the next stage of an unfinished bay. One that is `under_way` is allowed: it may be finished."""

    stage: str
    under_way: bool


def permit(
    job: Job, bays: Sequence[Bay], log: Sequence[Entry], bay_id: str, now: datetime, blocks: Sequence[Reason] = ()
) -> Permit:
    """`blocks` are reasons from outside the log, such as a stop-work. Each applies, whichever bays it names."""
    outlook = Outlook(job, bays, log, now)
    bay = outlook.bay(bay_id)
    from_clock = () if bay.id in outlook.started else shift_reasons(outlook, 0)
    return _decide(outlook, bay, 0, [*blocks, *_too_wide(job, bay), *DigReasons(outlook).against(bay), *from_clock])


def next_steps(
    job: Job, bays: Sequence[Bay], log: Sequence[Entry], now: datetime, blocks: Sequence[Reason] = ()
) -> tuple[Step, ...]:
    """The next stage of every unfinished bay. `blocks` stop digs only: pouring and packing make an open bay safe."""
    outlook = Outlook(job, bays, log, now)
    digs = DigReasons(outlook)
    from_clock = [list(shift_reasons(outlook, index)) for index in range(len(job.stages))]
    steps = []
    for bay in bays:
        started = outlook.started.get(bay.id)
        if started is None:
            steps.append(_step(outlook, bay, 0, [*blocks, *_too_wide(job, bay), *digs.against(bay), *from_clock[0]]))
        elif started.under_way:
            steps.append(Step(bay, (), outlook.now, stage=job.stages[started.reached].name, under_way=True))
        elif started.open and (index := started.reached + 1) < len(job.stages):
            steps.append(_step(outlook, bay, index, [*stage_wait(outlook, started), *from_clock[index]]))
    return tuple(steps)


def _too_wide(job: Job, bay: Bay) -> list[Reason]:
    message = f"{bay.id} is {bay.width_m:.3f} m wide. The limit is {job.rules.max_bay_m:g} m."
    return [Reason(Rule.BAY_WIDTH, message, (bay.id,))] if too_wide(job, bay.width_m) else []


def _step(outlook: Outlook, bay: Bay, index: int, found: Iterable[Reason]) -> Step:
    return Step(stage=outlook.job.stages[index].name, under_way=False, **vars(_decide(outlook, bay, index, found)))


def _decide(outlook: Outlook, bay: Bay, index: int, found: Iterable[Reason]) -> Permit:
    judged = [replace(reason, waiver=_waiver(outlook.job, bay, reason)) for reason in found]
    reasons = tuple(reason for reason in judged if not reason.waiver)
    waived = tuple(reason for reason in judged if reason.waiver)
    earliest = _earliest(outlook, bay, index, reasons)
    # A later dig also counts on today's formations having been poured by then.
    estimate = earliest is not None and any(r.until_is_estimate or (index == 0 and outlook.exposed) for r in reasons)
    return Permit(bay, reasons, earliest, waived, estimate)


def _waiver(job: Job, bay: Bay, reason: Reason) -> Waiver | None:
    if reason.rule in (Rule.STOP_WORK, Rule.ALREADY_DUG):
        return None
    return reason.waiver or job.waiver_for(reason.rule, bay)


def _earliest(outlook: Outlook, bay: Bay, index: int, reasons: Sequence[Reason]) -> datetime | None:
    if not reasons:
        return outlook.now
    ends = [reason.until for reason in reasons if reason.until]
    if len(ends) < len(reasons):
        return None
    job = outlook.job
    clear = max(ends) if max(ends) > outlook.now else outlook.now + timedelta(minutes=1)  # Work that is overrunning.
    if job.waiver_for(Rule.WORKING_HOURS, bay):
        return clear
    whole_chain = not job.waiver_for(Rule.OVERNIGHT, bay)
    return outlook.next_fit(clear, job.chain_minutes(index) if whole_chain else job.stages[index].minutes)
