"""The result of `study`."""

from typing import Literal

from typing_extensions import TypedDict


class ScreeningQuestionJson(TypedDict):
    id: str
    question: str
    answer: Literal["yes", "no", "unknown"]
    reason: str
    scoping: str


class ScreeningJson(TypedDict):
    """`disagreements` are sentences. `carried` and the two `without` lists are ids of questions."""

    carried: list[str]
    disagreements: list[str]
    without_reason: list[str]
    without_scoping: list[str]
    questions: list[ScreeningQuestionJson]


class LimitJson(TypedDict):
    """`verdict` is passes, fails, relaxed, not checked or does not apply. `passes` is null for the last two."""

    clause: str
    garden: str | None
    rule: str
    value: float | None
    limit: float | None
    unit: str
    passes: bool | None
    verdict: str
    note: str


class StratumJson(TypedDict):
    name: str
    from_m: float
    to_m: float
    top_level_m: float | None


class VaneJson(TypedDict):
    depth_m: float
    mean_kpa: float
    at_least: bool


class SptJson(TypedDict):
    depth_m: float
    n: int | None
    n60: float | None


class HoleJson(TypedDict):
    id: str
    kind: Literal["borehole", "pit"]
    depth_m: float
    ground_level_m: float | None
    water: Literal["seen", "dry", "not recorded"]
    highest_water_m: float | None
    footing_m: float | None
    stiff_from_m: float | None
    strata: list[StratumJson]
    vanes: list[VaneJson]
    spts: list[SptJson]


class DesignWaterJson(TypedDict):
    """`depth_m` is null for a dry design, and `below_water_seen` where no hole has seen water."""

    table: str
    id: str
    depth_m: float | None
    below_water_seen: bool | None


class FallingHeadJson(TypedDict):
    id: str
    k_m_s: float | None
    time_lag_minutes: float | None
    why_not: str


class SoakageJson(TypedDict):
    id: str
    f_m_s: float | None
    why_not: str


class StudyJson(TypedDict):
    """`verdict` is passes, fails or not checked."""

    passes: bool
    verdict: str
    failures: list[str]
    unchecked: list[str]
    screening: ScreeningJson
    limits: list[LimitJson]
    boreholes: list[HoleJson]
    design_water: list[DesignWaterJson]
    falling_head: list[FallingHeadJson]
    soakage: list[SoakageJson]
