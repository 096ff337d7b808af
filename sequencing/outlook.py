"""What the log says of the site at one moment, and how soon each open bay could be finished."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property

from sequencing.model import Bay, Entry, Job, SequencingError
from sequencing.progress import History, bay_spans, by_bay

LOOK_AHEAD_DAYS = 3660


@dataclass(frozen=True)
class Started:
    """A bay whose latest stage `began`, and ends at `free`. While it is `open`, the later times are estimates."""

    bay: Bay
    reached: int
    under_way: bool
    open: bool
    began: datetime
    free: datetime
    packed: datetime
    cured: datetime
    closed: datetime


class Outlook:
    def __init__(self, job: Job, bays: Sequence[Bay], log: Sequence[Entry], now: datetime) -> None:
        self.job = job
        self.now = now.astimezone(UTC)
        self.bays = {bay.id: bay for bay in bays}
        log = [Entry(e.bay, e.stage, e.start.astimezone(UTC), e.end and e.end.astimezone(UTC)) for e in log]
        spans = bay_spans(job, log)
        self.started = {
            name: self._started(self.bay(name), found, spans[name].packed) for name, found in by_bay(job, log).items()
        }

    @cached_property
    def exposed(self) -> list[Started]:
        """Open bays with a `same_day` stage still to start."""
        return [s for s in self.started.values() if s.open and len(self.job.chain_from(s.reached)) > 1]

    def bay(self, name: str) -> Bay:
        if name not in self.bays:
            names = list(self.bays)
            raise SequencingError(f"There is no bay {name} in this job. Its bays are {names[0]} to {names[-1]}.")
        return self.bays[name]

    def next_fit(self, earliest: datetime, minutes: int) -> datetime:
        """The first time from `earliest` with that many minutes left in a shift."""
        calendar = self.job.calendar
        today = calendar.day_of(earliest)
        for days in range(LOOK_AHEAD_DAYS):
            shift = calendar.shift_on(today + timedelta(days=days))
            if shift and max(shift[0], earliest) + timedelta(minutes=minutes) <= shift[1]:
                return max(shift[0], earliest)
        raise SequencingError("No shift in the next ten years is long enough. Check the working hours and `closed`.")

    def _started(self, bay: Bay, history: History, packed: datetime | None) -> Started:
        reached = max(n for n, _ in history)
        latest, last = history[-1]
        if packed is None and reached == len(self.job.stages) - 1:  # Only a missing end keeps it open.
            latest, last = [(n, entry) for n, entry in history if entry.end is None][-1]
        ends = [entry.end for _, entry in history if entry.end]
        under_way = last.end is None or max(ends) > self.now
        if last.end is None:
            ends += [self.now, last.start + timedelta(minutes=self.job.stages[latest].minutes)]
        free = max(ends)
        is_open = packed is None
        packed = packed or self._soonest_packed(reached, free)
        cured = packed + timedelta(hours=self.job.rules.adjacent_wait_hours)
        closed = cured if self.job.rules.open_until_cured else packed
        stage = latest if under_way else reached
        return Started(bay, stage, under_way, is_open, last.start, free, packed, cured, closed)

    def _soonest_packed(self, reached: int, free: datetime) -> datetime:
        for n, stage in list(enumerate(self.job.stages))[reached + 1 :]:
            ready = max(self.now, free + timedelta(minutes=stage.wait_minutes))
            free = self.next_fit(ready, self.job.chain_minutes(n)) + timedelta(minutes=stage.minutes)
        return free
