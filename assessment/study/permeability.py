"""Falling-head and soakage tests. A test that was stopped too soon gives no figure: nothing is extrapolated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from assessment.errors import AssessmentError, require_positive

TIME_LAG_RATIO = 0.37
CASED_INTAKE_RATIO = 2.75
FILLINGS = 3
_READING_ERROR_M, _READING_ERROR_RATIO = 0.01, 0.02


@dataclass(frozen=True)
class Fall:
    """The height of water against time. The first reading starts the test."""

    minutes: tuple[float, ...]
    heads_m: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.minutes) != len(self.heads_m) or len(self.minutes) < 2:
            wording = (
                "There are {times} of `minutes` and {heads} of `heads_m`. Give one of each for two readings or more."
            )
            raise AssessmentError(wording, times=len(self.minutes), heads=len(self.heads_m))
        for earlier, later in pairwise(self.minutes):
            if later <= earlier:
                wording = "`minutes` go from {earlier:g} to {later:g}. Give the time since the start, in order."
                raise AssessmentError(wording, earlier=earlier, later=later)
        if not self.heads_m[0] > 0 or self.heads_m[-1] > self.heads_m[0]:
            raise AssessmentError(
                "`heads_m` must start above 0 and fall. Give the water's height, not the depth to it."
            )

    @property
    def ratios(self) -> list[float]:
        """H/H0, rounded so that a reading exactly at a mark is found to be."""
        return [round(head_m / self.heads_m[0], 9) for head_m in self.heads_m]

    @property
    def rise(self) -> str:
        """Where the water went back up by more than a reading can be out, if it did: a slip, or a topping up."""
        error_m = max(_READING_ERROR_M, _READING_ERROR_RATIO * self.heads_m[0])
        for minutes, head_m, lowest_m in zip(self.minutes, self.heads_m, accumulate(self.heads_m, min), strict=True):
            if round(head_m - lowest_m - error_m, 6) > 0:
                return f"rose from {lowest_m:g} m to {head_m:g} m at {minutes:g} minutes. Check the readings"
        return ""

    def minutes_to(self, ratio: float, *, on_logarithm: bool = False) -> float | None:
        """From the start until H/H0 first falls to `ratio`, interpolated on H or on ln H. None if not bracketed."""
        for (start, above), (end, below) in pairwise(zip(self.minutes, self.ratios, strict=True)):
            if below > ratio:
                continue
            if not on_logarithm:
                share = (above - ratio) / (above - below)
            elif below > 0:
                share = math.log(above / ratio) / math.log(above / below)
            else:
                return None
            return start + share * (end - start) - self.minutes[0]
        return None


@dataclass(frozen=True)
class FallingHead:
    id: str
    area_m2: float
    intake_factor_m: float
    least_ratio: float
    time_lag_minutes: float | None
    k_m_s: float | None
    why_not: str


def falling_head(test_id: str, diameter_m: float, fall: Fall, intake_factor_m: float | None = None) -> FallingHead:
    """k = A/(F·T), where T is the time for H/H0 to reach 0.37 (BS 5930:1999).

    H is above the standing water, or above the base of a dry hole. Unless F is given, it is 2.75·D, as for a hole that
    is cased to its base.
    """
    if intake_factor_m is None:
        intake_factor_m = CASED_INTAKE_RATIO * diameter_m
    require_positive(diameter_m=diameter_m, intake_factor_m=intake_factor_m)
    area_m2, least_ratio = math.pi * diameter_m**2 / 4, min(fall.ratios)
    lag_minutes = fall.minutes_to(TIME_LAG_RATIO, on_logarithm=True)
    k_m_s, why_not = None, ""
    if fall.rise:
        lag_minutes, why_not = None, f"The water {fall.rise}."
    elif lag_minutes is not None:
        k_m_s = area_m2 / (intake_factor_m * lag_minutes * 60)
    elif least_ratio > TIME_LAG_RATIO:
        shown = max(least_ratio, TIME_LAG_RATIO + 0.001)
        why_not = f"The head fell only to {shown:.3f} of its start, and must reach {TIME_LAG_RATIO}."
    else:
        why_not = "The water had all gone between two readings. Repeat the test, reading more often."
    return FallingHead(test_id, area_m2, intake_factor_m, least_ratio, lag_minutes, k_m_s, why_not)


@dataclass(frozen=True)
class Filling:
    """`minutes` is the time to fall from three-quarters to one-quarter full."""

    volume_m3: float
    area_m2: float
    minutes: float | None
    f_m_s: float | None


@dataclass(frozen=True)
class Soakage:
    id: str
    fillings: tuple[Filling, ...]
    f_m_s: float | None
    why_not: str


def soakage(test_id: str, length_m: float, width_m: float, falls: Sequence[Fall]) -> Soakage:
    """The lowest infiltration rate of three fillings or more (BRE Digest 365). Each must drain to a quarter."""
    require_positive(length_m=length_m, width_m=width_m)
    fillings = tuple(_filling(length_m, width_m, fall) for fall in falls)
    rates_m_s = []
    for number, (fall, filling) in enumerate(zip(falls, fillings, strict=True), 1):
        if fall.rise:
            return Soakage(test_id, fillings, None, f"Filling {number} {fall.rise}.")
        if filling.f_m_s is None:
            return Soakage(test_id, fillings, None, f"Filling {number} never fell to a quarter full.")
        rates_m_s.append(filling.f_m_s)
    if len(fillings) < FILLINGS:
        return Soakage(test_id, fillings, None, f"It needs {FILLINGS} fillings, and has {len(fillings)}.")
    return Soakage(test_id, fillings, min(rates_m_s), "")


def _filling(length_m: float, width_m: float, fall: Fall) -> Filling:
    """f = V/(a·t): V is the middle half of the water, and a is the base with the sides to half the water's depth."""
    half_depth_m = fall.heads_m[0] / 2
    volume_m3 = length_m * width_m * half_depth_m
    area_m2 = length_m * width_m + 2 * (length_m + width_m) * half_depth_m
    start, end = fall.minutes_to(0.75), fall.minutes_to(0.25)
    if start is None or end is None or fall.rise:
        return Filling(volume_m3, area_m2, None, None)
    return Filling(volume_m3, area_m2, end - start, volume_m3 / (area_m2 * (end - start) * 60))
