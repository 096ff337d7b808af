"""Trigger levels, and the level that each movement has reached."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields, replace
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import Floats, Times, carry_forward, headed_by, rounded, zero_if_nan
from monitoring.weekly_change import weekly_change

USUAL_STEP_MM = 5.0
NO_RED = math.inf
NEWS_OF_A_LEVEL_M = 0.25


class Level(IntEnum):
    GREEN = 0
    AMBER = 1
    RED = 2

    def __str__(self) -> str:
        return self.name.lower()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


PART_AXES = {"level": (False, False, True), "plan": (True, True, False)}
"""The parts of a 3D movement that can have triggers of their own."""


@dataclass(frozen=True)
class PartTriggers:
    """Triggers on one part of a 3D target's movement, which bind as well as those on the whole."""

    name: str
    red: float | None = None
    amber: float | None = None
    step: float | None = None
    amber_step: float | None = None
    rate: float | None = None

    def without(self, names: Collection[str]) -> "PartTriggers":
        return PartTriggers(self.name, **{name: getattr(self, name) for name in PART_LIMITS if name not in names})


PART_LIMITS = ("red", "amber", "step", "amber_step", "rate")


@dataclass(frozen=True)
class LevelLimits:
    """Limits on a figure that has a sign and can be too high or too low, such as the level of groundwater."""

    red_above: float | None = None
    amber_above: float | None = None
    red_below: float | None = None
    amber_below: float | None = None

    def sides(self, level: Level | str) -> list[tuple[str, int, float]]:
        """Each limit of that level which is set: its side, the sign of going past it, and its figure."""
        sides = ((side, sign, getattr(self, f"{level}_{side}")) for side, sign in (("above", 1), ("below", -1)))
        return [(side, sign, figure) for side, sign, figure in sides if figure is not None]

    def past(self, figures: Floats, level: Level) -> Floats:
        """How far each figure is past the nearer limit of that level. It is negative inside them."""
        margins = [sign * (figures - limit) for _, sign, limit in self.sides(level)]
        return np.asarray(np.max([np.full(len(figures), -np.inf), *margins], axis=0))


@dataclass(frozen=True)
class Triggers:
    """In the unit of the point. Exactly at one has reached it. With `limits`, the first axis is judged, signed."""

    red: float = 5.0
    amber: float | None = None
    step: float | None = USUAL_STEP_MM
    over_predicted: float | None = None
    each_axis: bool = False
    decimals: int = 1
    parts: tuple[PartTriggers, ...] = ()
    amber_step: float | None = None
    rate: float | None = None  # Red at this change in a week.
    limits: LevelLimits | None = None
    from_baseline: bool = True  # Otherwise the reading itself is judged.

    @property
    def is_judged(self) -> bool:
        return self.red != NO_RED or self.amber is not None or self.limits not in (None, LevelLimits())

    @property
    def news(self) -> float:
        """How much further a point must go, under an open red, to be told again."""
        if self.step:
            return self.step
        if self.limits:
            return NEWS_OF_A_LEVEL_M
        return self.red

    @property
    def has_rate(self) -> bool:
        return bool(self.rate or any(part.rate for part in self.parts))

    @property
    def notable(self) -> float:
        """The least change of a movement that is worth asking the engineer about: a tenth of red, and at most 1."""
        return min(self.red / 10, 1.0)


@dataclass(frozen=True)
class Judged:
    """One entry for each reading, rounded as it is shown. `predicted` and `excess` are NaN with no prediction.

    `moved` and `known` are not rounded. `known` fills any axis that a reading left out, and `change` is its change from
    the one before. `week` is its change in the last week, where there is a trigger on the rate.
    """

    at: Times
    moved: Floats
    known: Floats
    change: Floats
    movement: Floats
    step: Floats
    predicted: Floats
    excess: Floats
    level: NDArray[np.int8]
    week: Floats
    decimals: int

    @cached_property
    def axes(self) -> Floats:
        return rounded(self.moved, self.decimals)

    def rows(self, chosen: slice | NDArray[np.intp] | NDArray[np.bool_]) -> "Judged":
        columns = [field.name for field in fields(self) if field.name != "decimals"]
        return replace(self, **{name: getattr(self, name)[chosen] for name in columns})


def least(*figures: float | None) -> float | None:
    """The strictest of those triggers that are set."""
    return min((figure for figure in figures if figure is not None and figure != NO_RED), default=None)


def red_or_none(triggers: Triggers) -> float | None:
    """JSON has no infinity."""
    return None if triggers.red == NO_RED else triggers.red


def magnitude(vectors: Floats, triggers: Triggers) -> Floats:
    """The length of each vector, or its largest axis where the award judges each axis alone."""
    east, north, up = np.fmax(np.abs(vectors), 0.0).T  # fmax makes an axis that was not measured zero.
    if triggers.each_axis:
        return rounded(np.maximum(np.maximum(east, north), up), triggers.decimals)
    return rounded(np.sqrt(east**2 + north**2 + up**2), triggers.decimals)


def part_size(vectors: Floats, part: PartTriggers, triggers: Triggers) -> Floats:
    return magnitude(np.where(PART_AXES[part.name], vectors, 0.0), triggers)


@dataclass(frozen=True)
class Figures:
    """What is set against the triggers, for each of some readings. NaN reaches no trigger."""

    movement: Floats
    step: Floats
    excess: Floats
    known: Floats
    change: Floats
    week: Floats


def levels(figures: Figures, triggers: Triggers) -> NDArray[np.int8]:
    red = _reaches(figures.movement, triggers.red)
    red |= _reaches(figures.step, triggers.step)
    red |= _reaches(figures.excess, triggers.over_predicted)
    red |= _is_too_fast(figures.week, triggers)
    amber = _reaches(figures.movement, triggers.amber) | _reaches(figures.step, triggers.amber_step)
    for part in triggers.parts:
        movement, step = part_size(figures.known, part, triggers), part_size(figures.change, part, triggers)
        red |= _reaches(movement, part.red) | _reaches(step, part.step)
        amber |= _reaches(movement, part.amber) | _reaches(step, part.amber_step)
    if triggers.limits:
        red |= triggers.limits.past(figures.movement, Level.RED) >= 0
        amber |= triggers.limits.past(figures.movement, Level.AMBER) >= 0
    level = np.full(len(red), Level.GREEN, np.int8)
    level[amber] = Level.AMBER
    level[red] = Level.RED
    return level


def _is_too_fast(week: Floats, triggers: Triggers) -> NDArray[np.bool_]:
    too_fast = np.zeros(len(week), np.bool_)
    if triggers.rate:
        too_fast |= magnitude(week, triggers) >= triggers.rate
    for part in triggers.parts:
        if part.rate:
            too_fast |= part_size(week, part, triggers) >= part.rate
    return too_fast


def _reaches(figures: Floats, trigger: float | None) -> NDArray[np.bool_]:
    if trigger is None:
        return np.zeros(len(figures), np.bool_)
    return figures >= trigger


def judge(
    at: Times,
    moved: Floats,
    triggers: Triggers,
    predicted: Floats | None = None,
    changes: Sequence[tuple[int, Triggers]] = (),
    before: Floats | None = None,
    releases: Sequence[int] = (),
) -> Judged:
    """Judge a point's movements, which are in time order.

    An axis that a survey left out counts at its last measured value, so reading less never improves a level.
    Each of `changes` applies to the readings after its time. `before` is the last known movement on each axis,
    where these readings continue a series. A rate needs the series whole, and the times of the `releases` of reds.
    """
    if before is None:
        before = np.full(3, np.nan)
    known = carry_forward(headed_by(before, moved))  # Row 0 is `before`, so that the first reading has a step.
    change = np.diff(zero_if_nan(known), axis=0)
    movement = rounded(known[1:, 0], triggers.decimals) if triggers.limits else magnitude(known[1:], triggers)
    step = magnitude(change, triggers)
    expected = excess = np.full(len(at), np.nan)
    if predicted is not None:
        expected = rounded(predicted, triggers.decimals)
        excess = rounded(movement - expected, triggers.decimals)
    week = np.broadcast_to(np.nan, moved.shape)
    if triggers.has_rate:
        week = weekly_change(at, known[1:], releases, lambda changes: _is_too_fast(changes, triggers))
    figures = Figures(movement, step, excess, known[1:], change, week)
    level = levels(figures, triggers)
    for after, changed in changes:
        level = np.where(at > after, levels(figures, changed), level)
    return Judged(at, moved, known[1:], change, movement, step, expected, excess, level, week, triggers.decimals)


def why(judged: Judged, row: int, triggers: Triggers, unit: str) -> str:
    """The triggers that one reading has reached, in words."""

    def figure(value: float) -> str:
        return f"{value:.{triggers.decimals}f} {unit}"

    verb = "moved" if triggers.from_baseline else "read"
    for level in (Level.RED, Level.AMBER):
        for side, sign, limit in triggers.limits.sides(level) if triggers.limits else ():
            if sign * (judged.movement[row] - limit) >= 0:
                return f"read {figure(judged.movement[row])}, {level} trigger {figure(limit)} or {side}"

    def reached(limits: Triggers | PartTriggers, sizes: Floats, where: str) -> list[str]:
        movement, step, week = sizes
        found = []
        if limits.red is not None and movement >= limits.red:
            found.append(f"{verb} {figure(movement)}{where}, red trigger {figure(limits.red)}")
        elif limits.amber is not None and movement >= limits.amber:
            found.append(f"{verb} {figure(movement)}{where}, amber trigger {figure(limits.amber)}")
        if limits.step is not None and step >= limits.step:
            found.append(f"{figure(step)}{where} since the reading before, step trigger {figure(limits.step)}")
        elif limits.amber_step is not None and step >= limits.amber_step:
            trigger = figure(limits.amber_step)
            found.append(f"{figure(step)}{where} since the reading before, amber step trigger {trigger}")
        if limits.rate is not None and week >= limits.rate:
            found.append(f"{figure(week)}{where} in a week, rate trigger {figure(limits.rate)} a week")
        return found

    vectors = np.array([judged.known[row], judged.change[row], judged.week[row]])
    reasons = reached(triggers, magnitude(vectors, triggers), "")
    for part in triggers.parts:
        reasons += reached(part, part_size(vectors, part, triggers), f" in {part.name}")
    excess = judged.excess[row]
    if triggers.over_predicted is not None and excess >= triggers.over_predicted:
        reasons.append(f"{figure(excess)} more than predicted, trigger {figure(triggers.over_predicted)}")
    return "; ".join(reasons)


def crack_category(width_mm: float) -> int:
    """BRE Digest 251 damage category by crack width: 0 to 4 end at 0.1, 1, 5, 15 and 25 mm."""
    width = round(abs(width_mm), 2)
    if width < 0.1:
        return 0
    return 1 + sum(width > end for end in (1, 5, 15, 25))
