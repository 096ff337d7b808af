"""What state each bay is in at a moment of a plan or a log."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from sequencing.geometry import run_lengths_m, runs
from sequencing.model import Bay, Entry, Job, SequencingError


class BayState(StrEnum):
    WAITING = "waiting"
    DIGGING = "digging"
    OPEN = "open"
    CURING = "curing"
    DONE = "done"


@dataclass(frozen=True)
class Span:
    """`packed` is the end of the dry pack and `cured` the end of the wait after it; None until it is packed."""

    opened: datetime
    packed: datetime | None
    cured: datetime | None


@dataclass(frozen=True)
class Snapshot:
    """Walls that are joined share one percentage."""

    states: Mapping[str, BayState]
    undercut_percent: Mapping[str, float]


def by_bay(job: Job, entries: Iterable[Entry]) -> dict[str, dict[int, Entry]]:
    """Each started bay's entries by stage index. A stage logged twice runs from its first start to its last end."""
    index = {stage.name: n for n, stage in enumerate(job.stages)}
    found: dict[str, dict[int, Entry]] = {}
    for entry in sorted(entries, key=lambda entry: entry.start):
        if entry.stage not in index:
            raise SequencingError(f'Bay {entry.bay} has an unknown stage "{entry.stage}". Use: {", ".join(index)}.')
        stages = found.setdefault(entry.bay, {})
        if first := stages.get(index[entry.stage]):
            entry = Entry(entry.bay, entry.stage, first.start, entry.end and max(entry.end, first.end or entry.end))
        stages[index[entry.stage]] = entry
    return found


def bay_spans(job: Job, entries: Iterable[Entry]) -> Mapping[str, Span]:
    """When each started bay was opened, packed and cured."""
    return {bay: _span(job, stages) for bay, stages in by_bay(job, entries).items()}


def _span(job: Job, stages: dict[int, Entry]) -> Span:
    opened = min(entry.start for entry in stages.values())
    pack = stages.get(len(job.stages) - 1)
    if not pack or not pack.end or any(not entry.end and entry.start >= pack.start for entry in stages.values()):
        return Span(opened, None, None)
    packed = max(entry.end for entry in stages.values() if entry.end)
    return Span(opened, packed, packed + timedelta(hours=job.rules.adjacent_wait_hours))


def state_at(job: Job, bays: Sequence[Bay], entries: Iterable[Entry], at: datetime) -> Snapshot:
    started = by_bay(job, entries)
    states = {bay.id: _state(job, started[bay.id], at) if bay.id in started else BayState.WAITING for bay in bays}
    undercut = {BayState.DIGGING, BayState.OPEN} | ({BayState.CURING} if job.rules.open_until_cured else set())
    open_m = {wall.id: 0.0 for wall in job.walls}
    for bay in bays:
        open_m[bay.wall] += bay.width_m if states[bay.id] in undercut else 0
    lengths_m = run_lengths_m(job.walls)
    shares = {wall: sum(open_m[w.id] for w in run) / lengths_m[wall] for wall, run in runs(job.walls).items()}
    return Snapshot(states, {wall: round(100 * min(share, 1.0), 2) for wall, share in shares.items()})


def _state(job: Job, stages: dict[int, Entry], at: datetime) -> BayState:
    span = _span(job, stages)
    if at < span.opened:
        return BayState.WAITING
    if span.packed and span.cured and at >= span.packed:
        return BayState.DONE if at >= span.cured else BayState.CURING
    reached = max(n for n, entry in stages.items() if entry.start <= at)
    dug = stages[reached].end
    return BayState.DIGGING if reached == 0 and (dug is None or at < dug) else BayState.OPEN
