"""The tables that describe the underpinning: rules, working hours, stages, walls and waivers."""

import math
import re
import tomllib
from datetime import time
from functools import cache
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from sequencing.calendar import Calendar, Shift
from sequencing.model import Rule, Rules, Stage, Waiver, Wall
from sequencing.validation import LONGEST_WAIT_HOURS, MOST_GANGS
from sites.shipped import shipped
from sites.sitefile.table import Day, Id, Table, Text, Xy, metres, one_or_many

_CLOCK = r"(\d{1,2})(?:[:.]?(\d\d))?\s*([ap]m)?"
_SHIFT = re.compile(rf"{_CLOCK}\s*(?:[-–—]|to)\s*{_CLOCK}", re.IGNORECASE)
USUAL_SHIFT = "08:00-18:00"
Width = Annotated[float, Field(gt=0), metres(5)]


def _to_a_millionth(hours: float) -> float:
    """The planner works in minutes and the checker in microseconds: they would disagree about a nanosecond."""
    return math.floor(round(hours * 1e6, 3)) / 1e6


Wait = Annotated[float, Field(ge=0, le=LONGEST_WAIT_HOURS), AfterValidator(_to_a_millionth)]


@cache
def presets() -> dict[str, dict[str, Any]]:
    """The shipped sets of rules, by name."""
    files = sorted((shipped("config") / "presets").glob("*.toml"))
    return {file.stem: tomllib.loads(file.read_text(encoding="utf-8")) for file in files}


def _percentage(value: float) -> float:
    if value < 1:
        raise ValueError(f"{value:g} looks like a fraction. For {value:.0%}, write {value * 100:g}.")
    return value


class RulesTable(Table):
    preset: str | None = None
    max_bay_m: Width = 1.0
    min_bay_m: Annotated[float, Field(ge=0), metres(5)] = 0.6
    max_undercut_percent: Annotated[float, Field(gt=0, le=100), AfterValidator(_percentage)] = 25
    adjacent_wait_hours: Wait = 48
    min_gap_m: Annotated[float, Field(ge=0), metres(50)] = 0
    pattern: tuple[Annotated[int, Field(ge=1, le=99)], ...] = Field((1, 3, 5, 2, 4), min_length=2, max_length=99)
    open_until_cured: bool = False

    @model_validator(mode="before")
    @classmethod
    def _start_from_the_preset(cls, given: Any) -> Any:
        if not isinstance(given, dict) or given.get("preset") is None:
            return given
        known = presets()
        name = re.sub(r"[\s_]+", "-", str(given["preset"]).strip().lower())
        name = name if name in known else f"{name}-road"
        if name not in known:
            raise ValueError(f"there is no preset called '{given['preset']}'. Choose from {', '.join(known)}.")
        return known[name] | given | {"preset": name}

    def rules(self) -> Rules:
        return Rules(**self.model_dump(exclude={"preset"}))


def _clock(hour: str, minute: str | None, half: str | None) -> time:
    if half and not 1 <= int(hour) <= 12:
        raise ValueError
    return time(int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour), int(minute or 0))


def _shift(text: str) -> Shift:
    typed = _SHIFT.fullmatch(text)
    try:
        if not typed:
            raise ValueError
        shift = Shift(_clock(*typed.groups()[:3]), _clock(*typed.groups()[3:]))
    except ValueError:
        raise ValueError(
            f"'{text}' is not a shift. Write it like \"08:00-18:00\", or leave out a day that is not worked."
        ) from None
    if shift.end <= shift.start:
        raise ValueError(f"'{text}' does not end after it starts. Use the 24-hour clock, within one day.")
    return shift


def _tidy_shift(text: str) -> str:
    shift = _shift(text)
    return f"{shift.start:%H:%M}-{shift.end:%H:%M}"


ShiftText = Annotated[str, AfterValidator(_tidy_shift)]


class WorkTable(Table):
    gangs: int = Field(1, ge=1, le=MOST_GANGS)
    weekdays: ShiftText | None = None
    saturday: ShiftText | None = None
    sunday: ShiftText | None = None
    closed: Annotated[tuple[Day, ...], BeforeValidator(one_or_many)] = Field((), max_length=5000)
    bank_holidays: bool = Field(True, description="whether English bank holidays are days off")

    @model_validator(mode="before")
    @classmethod
    def _usual_week_if_no_day_is_given(cls, given: Any) -> Any:
        if isinstance(given, dict) and not given.keys() & {"weekdays", "saturday", "sunday"}:
            return given | {"weekdays": USUAL_SHIFT}
        return given

    def calendar(self, timezone: str) -> Calendar:
        days = (self.weekdays, self.saturday, self.sunday)
        weekdays, saturday, sunday = (_shift(day) if day else None for day in days)
        return Calendar(timezone, weekdays, saturday, sunday, frozenset(self.closed), self.bank_holidays)


class StageTable(Table):
    name: Id
    hours: float = Field(gt=0, le=10_000)
    wait_hours: Wait = 0
    same_day: bool = False

    def stage(self) -> Stage:
        return Stage(self.name, self.hours, self.wait_hours, self.same_day)


USUAL_STAGES = (
    StageTable(name="excavate", hours=6),
    StageTable(name="pour", hours=2, same_day=True),
    StageTable(name="dry pack", hours=1, wait_hours=24),
)


class WallTable(Table):
    id: Id
    start: Xy = Field(alias="from")
    end: Xy = Field(alias="to")
    name: Text = ""
    bays: tuple[Width, ...] = ()
    joined_to: Id | None = None

    def wall(self) -> Wall:
        return Wall(self.id, self.start, self.end, self.name, self.bays, self.joined_to)


class WaiverTable(Table):
    rule: Rule
    by: Id
    reason: Annotated[Text, Field(min_length=1)]
    walls: tuple[Id, ...] = ()
    bays: tuple[Id, ...] = ()

    @model_validator(mode="after")
    def _never_stop_work(self) -> "WaiverTable":
        if self.rule is Rule.STOP_WORK:
            raise ValueError("a stop-work cannot be waived. The engineer releases it, with a revised method.")
        return self

    def waiver(self) -> Waiver:
        return Waiver(self.rule, self.by, self.reason, self.walls, self.bays)


class CubesTable(Table):
    characteristic_mpa: float = Field(35, ge=5, le=120)
