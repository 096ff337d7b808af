"""How far the main dig has gone, from the hold points that are signed and the depths that are recorded."""

from datetime import datetime
from functools import cached_property

from assessment.staged import dug_evenly
from sequencing.hold_list import ListedHold
from sequencing.holds import HoldPoint
from sites.records.base import seconds
from sites.records.works import SignOff
from sites.sitefile.holds import DEPTH_DUG
from sites.sitefile.pile_steps import PileStep, Work, depth_in_key, pile_steps
from sites.works.state import Works


def depth_words(depth_m: float) -> str:
    """What a depth's sign-off covers, and what the papers print."""
    return f"Dug to {depth_m:g} m"


def _depth_m(record: SignOff) -> float:
    return float(record.covers.removeprefix("Dug to ").removesuffix(" m"))


class DigProgress:
    """A job with piled walls follows their hold points, one with underpinning the usual ones, and some follow both."""

    def __init__(self, works: Works) -> None:
        self.works, self.file = works, works.site.file
        self.steps = [step for wall in self.file.pile_walls for step in pile_steps(wall)]
        self.has_usual_holds = bool(self.file.walls) or not self.file.pile_walls

    @property
    def bored_at(self) -> datetime | None:
        """When piling began. Piles with no hold points of their own are bored once the baseline is signed off."""
        if self.file.pile_walls:
            return min(self._signed_at(Work.BORE), default=None)
        if self.file.has_piles and HoldPoint.BASELINE not in self.file.hold_list:
            return self.works.planned_start
        if self.file.has_piles:
            return self._hold_at(HoldPoint.BASELINE)
        return None

    @property
    def released_at(self) -> datetime | None:
        """When the first of the main dig was permitted."""
        times = [self._hold_at(HoldPoint.BULK_DIG), *(at for at, _ in self._digs_permitted)]
        return min(filter(None, times), default=None)

    @property
    def dug_out_at(self) -> datetime | None:
        return self._last_of(
            self.file.hold_list.ends_the_dig, [step for step in self.steps if step.work is Work.FORMATION]
        )

    @property
    def finished_at(self) -> datetime | None:
        return self._last_of(self.file.hold_list.ends_the_works, self.steps)

    @property
    def is_under_way(self) -> bool:
        return self.released_at is not None and self.dug_out_at is None

    @cached_property
    def depths(self) -> list[SignOff]:
        """The depths recorded since the bulk dig was released. A shallower one corrects the deeper ones before it."""
        released_at = self._hold_at(HoldPoint.BULK_DIG)
        if released_at is None:
            return []
        standing: list[SignOff] = []
        for record in self.works.site.all(SignOff, SignOff.hold == DEPTH_DUG, SignOff.at >= released_at):
            standing = [*(kept for kept in standing if _depth_m(kept) <= _depth_m(record)), record]
        return standing

    @cached_property
    def shares(self) -> list[tuple[int, float]]:
        """Each time, in UTC seconds, from which a share of the dig's depth is taken as dug."""
        if self.steps:
            return self._shares_in_front_of_piles()
        released_at, depth_m = self._hold_at(HoldPoint.BULK_DIG), self.file.dig_depth_m
        if released_at is None:
            return []
        if not self.depths or not depth_m:
            return [(seconds(released_at), 1.0)]
        recorded = [(seconds(record.at), min(_depth_m(record) / depth_m, 1)) for record in self.depths]
        if self.dug_out_at:
            end = seconds(self.dug_out_at)
            recorded = [*((at, share) for at, share in recorded if at <= end), (end, 1.0)]
        return dug_evenly(seconds(released_at), recorded)

    def _shares_in_front_of_piles(self) -> list[tuple[int, float]]:
        """Each dig is due from when it is permitted, and the deepest so far counts."""
        deepest_m = max(step.dig_m for step in self.steps)
        shares, dug_m = [], 0.0
        for at, depth_m in self._digs_permitted:
            dug_m = max(dug_m, depth_m)
            shares.append((seconds(at), min(dug_m / deepest_m, 1)))
        return shares

    @cached_property
    def _digs_permitted(self) -> list[tuple[datetime, float]]:
        """In order of time. A dig still counts after a revision has changed its stage or renamed its wall."""
        if not self.steps:
            return []
        digs = ((signed.at, depth_in_key(key)) for key, signed in self.works.signed.items())
        return sorted((at, depth_m) for at, depth_m in digs if depth_m)

    def _hold_at(self, key: str) -> datetime | None:
        signed = self.works.signed.get(key)
        return signed.at if signed else None

    def _signed_at(self, work: Work) -> list[datetime]:
        times = (self._hold_at(step.key) for step in self.steps if step.work is work)
        return [at for at in times if at]

    def _last_of(self, listed: ListedHold | None, steps: list[PileStep]) -> datetime | None:
        """When the last of these was signed, or None while any is not."""
        times = [self._hold_at(step.key) for step in steps]
        if self.has_usual_holds:
            times.append(self._after_the_dig(listed))
        if None in times:
            return None
        return max(filter(None, times))

    def _after_the_dig(self, listed: ListedHold | None) -> datetime | None:
        """A signature from before the bulk dig's, as after a change of order, says nothing of the dig."""
        signed_at = self._hold_at(listed.id) if listed else None
        if signed_at is None or HoldPoint.BULK_DIG not in self.file.hold_list:
            return signed_at
        released_at = self._hold_at(HoldPoint.BULK_DIG)
        if released_at is None or signed_at < released_at:
            return None
        return signed_at
