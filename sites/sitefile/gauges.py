"""The triggers of the readings that have no baseline: groundwater, vibration and prop load. None has a default."""

from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from monitoring.triggers import LevelLimits, Triggers
from sites.sitefile.faults import Fault
from sites.sitefile.table import Id, Table

WaterLevel = Annotated[float, Field(ge=-1000, le=5000)]
Velocity = Annotated[float, Field(ge=0.01, le=1000)]
Force = Annotated[float, Field(ge=0.1, le=100_000)]
Percent = Annotated[float, Field(ge=10, le=500)]


def smaller_limit(one: float | None, other: float | None) -> float | None:
    """The one that binds, where a trigger is given in two ways. None if it is given in neither."""
    return min((limit for limit in (one, other) if limit), default=None)


class GaugeLimits(Table):
    def laid_over(self, general: "GaugeLimits") -> Self:
        """With the kind's figure wherever the point has none."""
        return self.model_copy(update=general.model_dump(exclude_none=True) | self.model_dump(exclude_none=True))

    def triggers(self, general: Triggers, calculated_kn: float | None) -> Triggers:
        """These limits, laid on the kind's `general` triggers, which set none."""
        raise NotImplementedError

    def _require_rising(self, *keys: str) -> None:
        given = [(key, getattr(self, key)) for key in keys if getattr(self, key) is not None]
        for (low_key, low), (high_key, high) in pairwise(given):
            if low >= high:
                wording = "`{low_key}` ({low:g}) must be less than `{high_key}` ({high:g})."
                raise Fault(wording, low_key=low_key, low=low, high_key=high_key, high=high)


class WaterLimits(GaugeLimits):
    red_above_m: WaterLevel | None = None
    amber_above_m: WaterLevel | None = None
    amber_below_m: WaterLevel | None = None
    red_below_m: WaterLevel | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        self._require_rising("red_below_m", "amber_below_m", "amber_above_m", "red_above_m")
        return self

    def triggers(self, general: Triggers, calculated_kn: float | None) -> Triggers:
        limits = LevelLimits(self.red_above_m, self.amber_above_m, self.red_below_m, self.amber_below_m)
        return replace(general, limits=limits)


class Standpipe(WaterLimits):
    top_m: WaterLevel | None = None


class VibrationLimits(GaugeLimits):
    red_mm_s: Velocity | None = None
    amber_mm_s: Velocity | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        self._require_rising("amber_mm_s", "red_mm_s")
        return self

    def triggers(self, general: Triggers, calculated_kn: float | None) -> Triggers:
        return replace(general, red=self.red_mm_s or general.red, amber=self.amber_mm_s)


class LoadLimits(GaugeLimits):
    red_kn: Force | None = None
    amber_kn: Force | None = None
    red_percent: Percent | None = None
    amber_percent: Percent | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        self._require_rising("amber_kn", "red_kn")
        self._require_rising("amber_percent", "red_percent")
        return self

    def triggers(self, general: Triggers, calculated_kn: float | None) -> Triggers:
        """Where there is both a force and a share of the calculated one, the smaller binds."""
        red = smaller_limit(self.red_kn, _share_kn(calculated_kn, self.red_percent))
        amber = smaller_limit(self.amber_kn, _share_kn(calculated_kn, self.amber_percent))
        return replace(general, red=red or general.red, amber=amber)


def _share_kn(calculated_kn: float | None, percent: float | None) -> float | None:
    if calculated_kn and percent:
        return round(calculated_kn * percent / 100, 1)
    return None


class LoadCell(LoadLimits):
    calculated_kn: Force | None = None
    prop: Id | None = None
