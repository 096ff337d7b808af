"""The log of a borehole or trial pit. Depths run down from the top of the hole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from statistics import fmean
from typing import Literal

from assessment.errors import AssessmentError

Water = float | Literal["dry"]
"""A depth to water, or that there was none."""

STIFF_KPA = 75
NOT_LOGGED = "not logged"
_CONSISTENCIES = ((150, "very stiff"), (STIFF_KPA, "stiff"), (40, "firm"), (20, "soft"), (0, "very soft"))
_STEP_MM, _SEATING_STEPS, _DRIVE_MM = 75, 2, 300


@dataclass(frozen=True)
class Stratum:
    """The weight and the angle are the engineer's, for filling in a wall's ground."""

    to_m: float
    name: str
    description: str = ""
    kn_m3: float | None = None
    phi_deg: float | None = None


@dataclass(frozen=True)
class Vane:
    """The readings at one depth. With `at_least`, one was at the end of the vane's scale."""

    depth_m: float
    kpa: tuple[float, ...]
    at_least: bool = False

    @property
    def mean_kpa(self) -> float:
        return round(fmean(self.kpa), 6)

    @property
    def consistency(self) -> str:
        return next(words for least_kpa, words in _CONSISTENCIES if self.mean_kpa >= least_kpa)


@dataclass(frozen=True)
class Spt:
    """`blows` are for each 75 mm step, of which two seat the tool. `n` is the sum of the rest, if only that is known.

    `drive_mm` is how far the tool went after seating, if it stopped within a step.
    """

    depth_m: float
    blows: tuple[int, ...] = ()
    n: int | None = None
    drive_mm: float | None = None
    energy_percent: float | None = None

    def __post_init__(self) -> None:
        if not self.blows and self.n is None:
            raise AssessmentError("Give `blows` for each step, or `n`.")
        if self.blows and self.n not in (None, self._drive_blows):
            wording = "`n` is {n}, but `blows` add up to {blows} after the first two steps. Check both."
            raise AssessmentError(wording, n=self.n, blows=self._drive_blows)

    @property
    def _drive_blows(self) -> int:
        if self.blows:
            return sum(self.blows[_SEATING_STEPS:])
        return self.n or 0

    @property
    def _driven_mm(self) -> float:
        most_mm = _STEP_MM * len(self.blows[_SEATING_STEPS:]) if self.blows else _DRIVE_MM
        if self.drive_mm is None:
            return most_mm
        return min(self.drive_mm, most_mm)

    @property
    def n_value(self) -> int | None:
        """The blows in the last four of six steps. A test that was stopped short has none."""
        return self._drive_blows if self._driven_mm >= _DRIVE_MM else None

    @property
    def n60(self) -> float | None:
        """N60 = N × energy ratio / 60."""
        if self.n_value is None or self.energy_percent is None:
            return None
        return self.n_value * self.energy_percent / 60

    @property
    def words(self) -> str:
        if self.n60 is not None:
            return f"N {self.n_value}, N60 {self.n60:.1f}"
        if self.n_value is not None:
            return f"N {self.n_value}"
        if not self._driven_mm:
            return f"{sum(self.blows) or self.n} blows in seating, no N"
        return f"{self._drive_blows}/{self._driven_mm:g} mm, no N"


@dataclass(frozen=True)
class Dip:
    """One reading of a standpipe."""

    date: date
    water: Water


@dataclass(frozen=True)
class SeenWater:
    hole: str
    depth_m: float
    how: str

    @property
    def words(self) -> str:
        return f"{self.depth_m:g} m down in {self.hole} ({self.how})"


@dataclass(frozen=True)
class Hole:
    """`water` is what was met in boring or digging: None where that was not recorded, which is not the same as dry.

    `water_doubt` is any sign of water that has not been given a depth.
    """

    id: str
    depth_m: float
    kind: Literal["borehole", "pit"] = "borehole"
    ground_level_m: float | None = None
    at: tuple[float, float] | None = None
    water: Water | None = None
    rose_to_m: float | None = None
    water_doubt: str = ""
    footing_m: float | None = None
    strata: tuple[Stratum, ...] = ()
    vanes: tuple[Vane, ...] = ()
    spts: tuple[Spt, ...] = ()
    standpipe: tuple[Dip, ...] = ()
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for top_m, stratum in self.strata_with_tops:
            if stratum.to_m <= top_m:
                wording = "'{name}' ends at {to_m:g} m, not below its top at {top_m:g} m. List `strata` from the top."
                raise AssessmentError(wording, name=stratum.name, to_m=stratum.to_m, top_m=top_m)
        if self.rose_to_m is not None and self.water in (None, "dry"):
            raise AssessmentError("`rose_to_m` needs `water`, the depth at which the water was met.")
        if self.rose_to_m is not None and self.rose_to_m > float(self.water or 0):
            raise AssessmentError("`rose_to_m` is deeper than `water`. Give the depth to which it rose.")
        for what, depth_m in self._depths():
            if depth_m > self.depth_m:
                wording = "{what} at {at_m:g} m is below the end of the hole, at {depth_m:g} m. Check both depths."
                raise AssessmentError(wording, what=what, at_m=depth_m, depth_m=self.depth_m)

    def _depths(self) -> Iterator[tuple[str, float]]:
        yield from (("The base of a stratum", stratum.to_m) for stratum in self.strata)
        yield from (("A vane test", vane.depth_m) for vane in self.vanes)
        yield from (("An SPT", spt.depth_m) for spt in self.spts)
        yield from (("Water", seen.depth_m) for seen in self._sightings())
        if self.footing_m is not None:
            yield "The footing", self.footing_m

    @property
    def strata_with_tops(self) -> list[tuple[float, Stratum]]:
        """Each starts where the one above ends, so there can be no gap or overlap."""
        return list(zip([0.0, *(stratum.to_m for stratum in self.strata)], self.strata, strict=False))

    @property
    def logged_to_m(self) -> float:
        return max((stratum.to_m for stratum in self.strata), default=0.0)

    def level_m(self, depth_m: float) -> float | None:
        if self.ground_level_m is None:
            return None
        return round(self.ground_level_m - depth_m, 6)

    def _sightings(self) -> Iterator[SeenWater]:
        if self.water is not None and self.water != "dry":
            yield SeenWater(self.id, self.water, "where it was met")
        if self.rose_to_m is not None:
            yield SeenWater(self.id, self.rose_to_m, "after rising")
        if self.highest_dip and self.highest_dip.water != "dry":
            yield SeenWater(self.id, self.highest_dip.water, f"standpipe, {self.highest_dip.date:%d/%m/%Y}")

    @property
    def highest_dip(self) -> Dip | None:
        """A standpipe's result is its shallowest reading."""
        wet = [dip for dip in self.standpipe if dip.water != "dry"]
        return min(wet, key=lambda dip: float(dip.water), default=None)

    @property
    def highest_water(self) -> SeenWater | None:
        return min(self._sightings(), key=lambda seen: seen.depth_m, default=None)

    @property
    def water_state(self) -> Literal["seen", "dry", "not recorded"]:
        if self.highest_water:
            return "seen"
        if self.water == "dry" and not self.water_doubt:  # A dry standpipe may stop well short of the hole's end.
            return "dry"
        return "not recorded"

    @property
    def strengths(self) -> list[Vane]:
        """From the top down. The highest reading is the end of the scale if two tests running give only it."""
        vanes = sorted(self.vanes, key=lambda vane: vane.depth_m)
        highest_kpa = max((max(vane.kpa) for vane in vanes), default=0)
        if not any({*upper.kpa, *lower.kpa} == {highest_kpa} for upper, lower in pairwise(vanes)):
            return vanes
        return [replace(vane, at_least=vane.at_least or highest_kpa in vane.kpa) for vane in vanes]

    @property
    def stiff_from_m(self) -> float | None:
        """The depth from which every vane test is of stiff clay, or stronger."""
        depth_m = None
        for vane in reversed(self.strengths):
            if vane.mean_kpa < STIFF_KPA:
                break
            depth_m = vane.depth_m
        return depth_m

    def weakest_kpa(self, top_m: float, base_m: float) -> float | None:
        """The lowest vane test from one depth to just above another, or to the end of the hole. No line is fitted."""
        within = [
            vane for vane in self.vanes if top_m <= vane.depth_m < base_m or vane.depth_m == base_m == self.depth_m
        ]
        return min((vane.mean_kpa for vane in within), default=None)


def first_gap_m(holes: Sequence[Hole]) -> float:
    """The depth to which all the ground is logged, in one hole or another."""
    spans = [
        (top_m, stratum.to_m)
        for hole in holes
        for top_m, stratum in hole.strata_with_tops
        if stratum.name.lower() != NOT_LOGGED
    ]
    reached_m = 0.0
    for top_m, base_m in sorted(spans):
        if top_m <= reached_m:
            reached_m = max(reached_m, base_m)
    return reached_m
