"""The tables that describe the monitoring: triggers, points, pairs and the survey schedule."""

import re
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from monitoring.kinds import KINDS
from monitoring.survey import Kind
from monitoring.triggers import PART_LIMITS, USUAL_STEP_MM, Level, PartTriggers, Triggers
from sites.sitefile.faults import Fault
from sites.sitefile.gauges import (
    GaugeLimits,
    LoadCell,
    LoadLimits,
    Standpipe,
    VibrationLimits,
    WaterLimits,
    smaller_limit,
)
from sites.sitefile.table import Day, Id, Table, Text, Xy, any_case, one_or_many

RESTART_ACTION = "Restart only on a revised method agreed with the engineer"
RED_ACTIONS = (
    "Stop work, and tell the structural engineer and the party wall surveyor at once",
    "Backfill the excavation or add props",
    "Keep surveying until the movement has stopped",
    RESTART_ACTION,
)
AMBER_ACTIONS = ("Survey more often", "Review the method with the engineer", "Make the contingency ready")

LIMIT_MM = (0.01, 10_000)
SURVEY_GAP_DAYS = (0.01, 366)
Limit = Annotated[float, Field(ge=LIMIT_MM[0], le=LIMIT_MM[1])]
StepLimit = Annotated[float, Field(ge=0, le=LIMIT_MM[1])]  # Zero means that there is none.
SurveyGap = Annotated[float, Field(gt=0, le=SURVEY_GAP_DAYS[1])]
JudgedOn = Annotated[Literal["resultant", "axes"], BeforeValidator(any_case)]
Action = Annotated[Text, Field(min_length=1)]
Actions = Annotated[tuple[Action, ...], BeforeValidator(one_or_many)]


def _one_in(given: Any) -> Any:
    """A ratio may be typed as an award writes it: 1 in 500, 1:500 or 1/500."""
    if isinstance(given, str):
        written = re.fullmatch(r"\s*1\s*(?:in|:|/)\s*(\d[\d,]*)\s*", given, re.IGNORECASE)
        if written:
            return int(written[1].replace(",", ""))
    return given


Ratio = Annotated[float, Field(ge=10, le=100_000), BeforeValidator(_one_in)]


@dataclass(frozen=True)
class AlertAction:
    """`by_release` marks the action that is the release itself, so that no one can sign it beforehand."""

    text: str
    by_release: bool = False


class WorksStage(StrEnum):
    """The stages for which an engineer may give a predicted movement, in order."""

    UNDERPINNING = "underpinning"
    BULK_DIG = "bulk_dig"
    FINISHED = "finished"


class _Limits(Table):
    red_mm: Limit | None = None
    amber_mm: Limit | None = None
    step_mm: StepLimit | None = None
    amber_step_mm: Limit | None = None
    rate_mm_week: Limit | None = None
    over_predicted_mm: Limit | None = None
    measure: JudgedOn | None = None

    @model_validator(mode="after")
    def _amber_below_red(self) -> "_Limits":
        if self.amber_mm and self.red_mm and self.amber_mm >= self.red_mm:
            raise Fault(
                "`amber_mm` ({amber:g}) must be less than `red_mm` ({red:g}).", amber=self.amber_mm, red=self.red_mm
            )
        if self.amber_step_mm and self.step_mm and self.amber_step_mm >= self.step_mm:
            wording = "`amber_step_mm` ({amber:g}) must be less than `step_mm` ({red:g})."
            raise Fault(wording, amber=self.amber_step_mm, red=self.step_mm)
        return self

    def as_part(self, name: str) -> PartTriggers:
        return PartTriggers(
            name, self.red_mm, self.amber_mm, self.step_mm or None, self.amber_step_mm, self.rate_mm_week
        )

    def over(self, general: Triggers) -> Triggers:
        """These limits, with the general ones wherever these are silent."""
        step, each_axis = general.step, general.each_axis
        if self.step_mm is not None:
            step = self.step_mm or None  # Zero means that there is none.
        if self.measure:
            each_axis = self.measure == "axes"
        return replace(
            general,
            red=self.red_mm or general.red,
            amber=self.amber_mm or general.amber,
            step=step,
            amber_step=self.amber_step_mm or general.amber_step,
            rate=self.rate_mm_week or general.rate,
            over_predicted=self.over_predicted_mm or general.over_predicted,
            each_axis=each_axis,
        )


class KindLimits(_Limits):
    """The triggers of every point of one kind."""


class TiltLimits(Table):
    red_mm_m: Limit | None = None
    amber_mm_m: Limit | None = None
    step_mm_m: Limit | None = None

    def over_tilt(self, general: Triggers) -> Triggers:
        return KindLimits(red_mm=self.red_mm_m, step_mm=self.step_mm_m).over(
            replace(general, amber=self.amber_mm_m or general.amber)
        )


class TriggersTable(_Limits):
    red_mm: Limit = Triggers.red
    step_mm: StepLimit = USUAL_STEP_MM
    red_actions: Actions = Field(RED_ACTIONS, min_length=1, max_length=20)
    release_action: int | None = Field(None, ge=0, le=20)
    amber_actions: Actions = Field(AMBER_ACTIONS, max_length=20)
    level: KindLimits = KindLimits()
    plan: KindLimits = KindLimits()
    crack: KindLimits = KindLimits()
    tilt: TiltLimits = TiltLimits()
    water: WaterLimits = WaterLimits()
    vibration: VibrationLimits = VibrationLimits()
    load: LoadLimits = LoadLimits()

    @model_validator(mode="after")
    def _release_action_is_listed(self) -> "TriggersTable":
        if (self.release_action or 0) > len(self.red_actions):
            raise Fault("`release_action` must be the number of one of the `red_actions`, or 0 for none.")
        return self

    def actions_on(self, level: Level) -> list[AlertAction]:
        if level is not Level.RED:
            return [AlertAction(text) for text in self.amber_actions]
        number = self.release_action
        if number is None and RESTART_ACTION in self.red_actions:  # With no such key, the usual wording marks it.
            number = self.red_actions.index(RESTART_ACTION) + 1
        return [AlertAction(text, by_release=n == number) for n, text in enumerate(self.red_actions, 1)]

    def _parts(self) -> tuple[PartTriggers, ...]:
        """What is set for levelling studs, and for plan points, binds that part of a 3D target's movement too."""
        parts = (self.level.as_part("level"), self.plan.as_part("plan"))
        return tuple(part for part in parts if part != PartTriggers(part.name))

    def for_kind(self, kind: Kind) -> Triggers:
        """The table named after the kind, laid over the kind's defaults or else over the site's general triggers."""
        general = KINDS[kind].default_triggers or self.over(Triggers())
        if kind is Kind.TARGET:
            return replace(general, parts=self._parts())
        own: KindLimits | TiltLimits | GaugeLimits = getattr(self, kind)
        if isinstance(own, GaugeLimits):
            return own.triggers(general, None)
        if isinstance(own, TiltLimits):
            return own.over_tilt(general)
        return own.over(general)


def _by_stage(given: Any) -> Any:
    """One figure stands for every stage; a stage's name may be typed with a space or a hyphen."""
    if isinstance(given, int | float):
        return dict.fromkeys(WorksStage, given)
    if isinstance(given, dict):
        return {str(name).strip().lower().replace(" ", "_").replace("-", "_"): mm for name, mm in given.items()}
    return given


def _plan_position(given: Any) -> Any:
    return given[:2] if isinstance(given, list) and len(given) == 3 else given


class PointTable(_Limits, TiltLimits):
    id: Id
    at: Annotated[Xy, BeforeValidator(_plan_position)] | None = None
    building: Text = ""
    kind: Annotated[Kind, BeforeValidator(any_case)] | None = None
    wall: Id | None = None
    reference: bool = False
    predicted_mm: Annotated[
        dict[WorksStage, Annotated[float, Field(ge=-10_000, le=10_000)]], BeforeValidator(_by_stage)
    ] = Field(default_factory=dict)
    water: Standpipe = Standpipe()
    vibration: VibrationLimits = VibrationLimits()
    load: LoadCell = LoadCell()

    @model_validator(mode="after")
    def _gauge_limits_suit_its_kind(self) -> "PointTable":
        for kind, record in KINDS.items():
            if not record.has_baseline and kind is not self.kind and getattr(self, kind).model_dump(exclude_none=True):
                raise Fault('`{kind}` is for a {name}. Set `kind` to "{kind}".', kind=str(kind), name=record.name)
        of_movement = any(getattr(self, key) for key in (*_Limits.model_fields, *TiltLimits.model_fields))
        if self.kind and not KINDS[self.kind].has_baseline and (of_movement or self.predicted_mm or self.reference):
            wording = "a {name} measures no movement. Give its triggers under `{kind}`, and no other."
            raise Fault(wording, name=KINDS[self.kind].name, kind=str(self.kind))
        return self

    @model_validator(mode="after")
    def _limits_in_its_own_unit(self) -> "PointTable":
        per_metre = self.kind is not None and KINDS[self.kind].trigger_suffix == "mm_m"
        if per_metre and (self.red_mm or self.amber_mm or self.step_mm or self.amber_step_mm or self.rate_mm_week):
            raise Fault("a tilt point's triggers are in mm per metre. Use `red_mm_m`, `amber_mm_m` and `step_mm_m`.")
        if not per_metre and (self.red_mm_m or self.amber_mm_m or self.step_mm_m):
            raise Fault('triggers in mm per metre are for tilt. Set `kind` to "tilt", or use `red_mm` and `amber_mm`.')
        return self

    def _outranking(self, part: PartTriggers) -> PartTriggers:
        """A trigger that a point has of its own takes the place of its kind's, on each part as on the whole."""
        own = self.as_part(part.name)
        given = {name for name in PART_LIMITS if getattr(own, name)}
        if self.step_mm == 0:
            given.add("step")
        return part.without(given)

    def over_kind(self, kind: Kind, general: Triggers) -> Triggers:
        """If a point of no stated kind proves to be a tilt sensor, its millimetres must not loosen a tilt trigger."""
        own = self.over_tilt(self.over(general))
        own = replace(own, parts=tuple(self._outranking(part) for part in own.parts))
        if self.red_mm and KINDS[kind].trigger_suffix != "mm":
            return replace(own, red=min(own.red, general.red))
        return own


class PairTable(Table):
    id: Id
    points: tuple[Id, Id]
    building: Text = ""
    red_mm: Limit | None = None
    amber_mm: Limit | None = None
    red_ratio: Ratio | None = None
    amber_ratio: Ratio | None = None
    length_m: float | None = Field(None, ge=0.5, le=500)

    def over(self, general: Triggers, apart_m: float | None) -> Triggers:
        """Where there is both a ratio and a figure in millimetres, the smaller binds."""
        length_m = self.length_m or apart_m
        red = smaller_limit(self.red_mm, _ratio_in_mm(self.red_ratio, length_m))
        amber = smaller_limit(self.amber_mm, _ratio_in_mm(self.amber_ratio, length_m))
        return Triggers(red=red or general.red, amber=amber, step=None)


def _ratio_in_mm(one_in: float | None, length_m: float | None) -> float | None:
    if one_in and length_m:
        return round(1000 * length_m / one_in, 2)
    return None


class PauseTable(Table):
    first: Day = Field(alias="from")
    last: Day = Field(alias="to")
    reason: Text = ""

    @model_validator(mode="after")
    def _in_order(self) -> "PauseTable":
        if self.last < self.first:
            raise ValueError("the pause ends before it starts. Swap the two dates.")
        return self


class SurveysTable(Table):
    monitored: bool = True
    during_works: Literal["shift-start-and-end", "shift-start", "shift-end", "routine"] = "shift-start-and-end"
    routine_days: SurveyGap = 7
    after_days: SurveyGap | None = None
    same_grid: bool = False
    alert_hours: float = Field(4, gt=0, le=24 * 14)
    grace_hours: float = Field(2, ge=0, le=24 * 7)
    warn_days: float = Field(7, ge=0, le=90)
    pauses: Annotated[tuple[PauseTable, ...], BeforeValidator(one_or_many)] = Field((), max_length=200)
    end: Day | None = None
    remind_minutes: float = Field(15, ge=1, le=24 * 60)
    escalate_minutes: float = Field(60, ge=1, le=24 * 60 * 7)
    report: Literal["never", "each-survey", "daily", "weekly"] = "weekly"
