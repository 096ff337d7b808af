"""Hit-and-miss numbers. Touching bays of a lift never share one, and no number alone is over the undercut limit."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count, cycle, groupby

from sequencing.bays import undercut_limits_m
from sequencing.geometry import Neighbourhood, runs
from sequencing.model import Bay, Job


class _Numbers:
    def __init__(self, job: Job, bays: Sequence[Bay]) -> None:
        near = Neighbourhood(job, bays)
        self._touching = {
            bay.id: [n.bay.id for n in near.of(bay) if n.touches and n.bay.lift == bay.lift] for bay in bays
        }
        self._run = {wall: run[0].id for wall, run in runs(job.walls).items()}
        self._limits_m = undercut_limits_m(job)
        self._used_m: dict[tuple[str, int, int], float] = defaultdict(float)
        self.given: dict[str, int] = {}

    def give(self, bay: Bay, number: int) -> bool:
        """Give the bay this number if that is safe."""
        key = (self._run[bay.wall], bay.lift, number)
        if self._used_m[key] and self._used_m[key] + bay.width_m > self._limits_m[bay.wall]:
            return False
        if any(self.given.get(other) == number for other in self._touching[bay.id]):
            return False
        self._used_m[key] += bay.width_m
        self.given[bay.id] = number
        return True

    def on(self, bays: Sequence[Bay]) -> tuple[Bay, ...]:
        return tuple(replace(bay, group=self.given[bay.id]) for bay in bays)


def number_by_pattern(job: Job, bays: Sequence[Bay]) -> tuple[Bay, ...]:
    """Repeat the pattern along each wall. Where it is not safe, use another of its numbers or a new one."""
    numbers, pattern = _Numbers(job, bays), job.rules.pattern
    for _, on_wall in groupby(bays, key=lambda bay: (bay.lift, bay.wall)):
        for bay, number in zip(on_wall, cycle(pattern)):
            numbers.give(bay, number)
    for bay in bays:
        spare = chain(sorted(set(pattern)), count(max(pattern) + 1))
        while bay.id not in numbers.given:
            numbers.give(bay, next(spare))
    return numbers.on(bays)


def number_by_programme(job: Job, bays: Sequence[Bay], dig_order: Sequence[Bay]) -> tuple[Bay, ...]:
    """Numbers that rise with the digs of each lift, moving on whenever the next bay cannot share the last number."""
    numbers = _Numbers(job, bays)
    current: dict[int, int] = defaultdict(lambda: 1)
    for bay in dig_order:
        while not numbers.give(bay, current[bay.lift]):
            current[bay.lift] += 1
    return numbers.on(bays)
