"""A job reduced to numbers: durations, which bays conflict, and how much of each wall may be open."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from sequencing.bays import undercut_limits_m
from sequencing.geometry import Neighbourhood, runs
from sequencing.model import Bay, Entry, Job, whole_minutes
from sequencing.planning.timeline import Timeline
from sequencing.progress import History, by_bay

NEVER = 10**9
UNITS_PER_M = 10**8

Schedule = list[list[int]]
"""For each bay, the minute at which each stage starts. What stands for a logged stage is explained at `Logged`."""


@dataclass(frozen=True)
class Logged:
    """A started bay has `stages` behind it or under way, ending at `free`.

    Only that end binds the work to come, so a schedule holds each logged stage as if it had ended then.
    """

    stages: int
    free: int


@dataclass(frozen=True)
class Run:
    """Walls that share an undercut limit. The `demand` of their open bays may not pass `capacity`."""

    walls: tuple[str, ...]
    bays: tuple[int, ...]
    capacity: int


class Problem:
    def __init__(
        self, job: Job, bays: Sequence[Bay], in_pattern: bool, log: Sequence[Entry] = (), now: datetime | None = None
    ) -> None:
        self.job, self.bays, self.in_pattern = job, tuple(bays), in_pattern
        self.timeline = Timeline(job.calendar, min([job.start, *(job.calendar.day_of(e.start) for e in log)]))
        self.now = max(0, self.timeline.minute_from(now)) if now else 0
        self.minutes = [stage.minutes for stage in job.stages]
        self.waits = [stage.wait_minutes for stage in job.stages]
        self.chains = [job.chain_from(n) for n in range(len(job.stages))]
        self.chain_minutes = [job.chain_minutes(n) for n in range(len(job.stages))]
        self.heads = [n for n, stage in enumerate(job.stages) if n == 0 or not stage.same_day]
        self.cure = whole_minutes(job.rules.adjacent_wait_hours)
        self.linger = self.cure if job.rules.open_until_cured else 0
        self.index = {bay.id: n for n, bay in enumerate(bays)}
        self.logged: dict[int, Logged] = {}
        self.busy: list[tuple[int, int]] = []
        for name, history in by_bay(job, log).items():
            self._take_from_log(self.index[name], history)
        self.undug = [n for n in range(len(bays)) if n not in self.logged]
        self.conflicts = self._conflicts()
        self.successions = self._successions() if in_pattern else []
        follows = {bay: before for before, after in self.successions for bay in after}
        self.follows = [follows.get(n, []) for n in range(len(bays))]
        self.demand = [0] * len(bays)
        self.runs = self._runs()
        self.run_of = {bay: n for n, run in enumerate(self.runs) for bay in run.bays}

    def first_stage(self, bay: int) -> int:
        """The first stage that is still to be planned."""
        return self.logged[bay].stages if bay in self.logged else 0

    def packed(self, starts: Sequence[int]) -> int:
        return starts[-1] + self.minutes[-1]

    def finish(self, schedule: Schedule) -> int:
        return max(starts[-1] for starts in schedule) + self.minutes[-1]

    def days(self, schedule: Schedule) -> int:
        return self.timeline.working_days(self.finish(schedule))

    def open_minutes(self, schedule: Schedule) -> int:
        return sum(self.packed(starts) - starts[0] for starts in schedule)

    def soonest_end(self, first: int, ready: int) -> int:
        """When a bay could be packed, given gangs enough, if stage `first` may start at `ready`."""
        while True:
            end = self.timeline.next_fit(ready, self.chain_minutes[first]) + self.chain_minutes[first]
            first = self.chains[first].stop
            if first == len(self.minutes):
                return end
            ready = end + self.waits[first]

    def expected_end(self, entry: Entry, stage: int) -> datetime:
        """A stage under way takes its usual time, or ends now if it has overrun."""
        return entry.end or max(self.timeline.moment(self.now), entry.start + timedelta(minutes=self.minutes[stage]))

    def _take_from_log(self, bay: int, history: History) -> None:
        current = [(n, entry) for n, entry in history if entry.end or entry.start == history[-1][1].start]
        ends = [self.timeline.minute_from(self.expected_end(entry, n)) for n, entry in current]
        self.logged[bay] = Logged(max(n for n, _ in history) + 1, max(ends))
        for (_, entry), end in zip(current, ends, strict=True):
            if end > self.now:
                self.busy.append((max(self.now, self.timeline.minute_of(entry.start)), end))

    def _conflicts(self) -> list[list[tuple[int, int]]]:
        """For each bay, those it may not be open with, and the minutes from one's dry pack to the other's dig."""
        near = Neighbourhood(self.job, self.bays)
        lags: list[dict[int, int]] = [{} for _ in self.bays]
        for n, bay in enumerate(self.bays):
            for neighbour in near.of(bay):
                other = self.index[neighbour.bay.id]
                lag = max(lags[n].get(other, 0), self.cure if neighbour.touches else self.linger)
                lags[n][other] = lags[other][n] = lag
        return [sorted(found.items()) for found in lags]

    def _successions(self) -> list[tuple[list[int], list[int]]]:
        """The undug bays of one wall and number, paired with those of its next number."""
        groups: dict[tuple[int, str], dict[int, list[int]]] = {}
        for n in self.undug:
            bay = self.bays[n]
            groups.setdefault((bay.lift, bay.wall), {}).setdefault(bay.group, []).append(n)
        return [pair for numbers in groups.values() for pair in pairwise(numbers[n] for n in sorted(numbers))]

    def _runs(self) -> list[Run]:
        limits_m = undercut_limits_m(self.job)
        found = []
        for walls in dict.fromkeys(tuple(wall.id for wall in run) for run in runs(self.job.walls).values()):
            members = tuple(n for n, bay in enumerate(self.bays) if bay.wall in walls)
            widths_m = [self.bays[n].width_m for n in members]
            demands, capacity = _shares(widths_m, limits_m[walls[0]])
            for n, demand in zip(members, demands, strict=True):
                self.demand[n] = demand
            found.append(Run(walls, members, capacity))
        return found


def _shares(widths_m: list[float], limit_m: float) -> tuple[list[int], int]:
    """Whole-number demands and their capacity. A waived bay that is over the limit takes it all, so is open alone."""
    if max(widths_m) - min(widths_m) < 1 / UNITS_PER_M:
        return [1] * len(widths_m), max(1, int(limit_m / widths_m[0]))
    capacity = round(limit_m * UNITS_PER_M)
    return [min(round(width_m * UNITS_PER_M), capacity) for width_m in widths_m], capacity
