"""How one set of triggers is easier than another."""

from dataclasses import replace

from monitoring.triggers import NO_RED, PART_LIMITS, Level, LevelLimits, PartTriggers, Triggers, least

_NAMES = {
    "red": "red",
    "amber": "amber",
    "step": "step",
    "amber_step": "amber step",
    "rate": "weekly rate",
    "over_predicted": "over-prediction",
}


def easings(old: Triggers, new: Triggers, unit: str) -> list[str]:
    """Each trigger that was raised or removed, such as `red from 5 to 10 mm`."""
    found = _raised(old, new, unit, "")
    new_parts = {part.name: part for part in new.parts}
    for part in old.parts:
        kept = new_parts.get(part.name, PartTriggers(part.name))
        in_force = _strictest_part(kept, new)
        found += _raised(part, in_force, unit, f" in {part.name}")
    if old.limits and new.limits:
        found += _widened(old.limits, new.limits, unit)
    if new.each_axis and not old.each_axis:
        found.append("judged on each axis alone, not the whole movement")
    return found


def _raised(old: Triggers | PartTriggers, new: Triggers | PartTriggers, unit: str, where: str) -> list[str]:
    found = []
    for key, name in _NAMES.items():
        was, now = getattr(old, key, None), getattr(new, key, None)
        if was is None or was == NO_RED:
            continue
        if now == NO_RED:
            now = None
        if now is not None and now > was:
            found.append(f"{name}{where} from {was:g} to {now:g} {unit}")
        elif now is None and not (key == "amber" and new.red is not None and new.red <= was):
            found.append(f"{name}{where} of {was:g} {unit} removed")
    return found


def _widened(old: LevelLimits, new: LevelLimits, unit: str) -> list[str]:
    found = []
    for level in (Level.RED, Level.AMBER):
        for side, sign, was in old.sides(level):
            now = getattr(new, f"{level}_{side}")
            if now is None:
                found.append(f"{level} at {was:g} {unit} or {side} removed")
            elif sign * (now - was) > 0:
                found.append(f"{level} {side} from {was:g} to {now:g} {unit}")
    return found


def _narrowest(first: LevelLimits, second: LevelLimits) -> LevelLimits:
    figures = {}
    for key, one in vars(first).items():
        given = [figure for figure in (one, getattr(second, key)) if figure is not None]
        if key.endswith("above"):
            figures[key] = min(given, default=None)
        else:
            figures[key] = max(given, default=None)
    return LevelLimits(**figures)


def _strictest_part(part: PartTriggers, other: Triggers | PartTriggers) -> PartTriggers:
    return PartTriggers(part.name, **{key: least(getattr(part, key), getattr(other, key)) for key in PART_LIMITS})


def strictest(first: Triggers, second: Triggers) -> Triggers:
    parts = {part.name: part for part in first.parts}
    for part in second.parts:
        parts[part.name] = _strictest_part(part, parts.get(part.name, part))
    return replace(
        second,
        red=min(first.red, second.red),
        amber=least(first.amber, second.amber),
        step=least(first.step, second.step),
        amber_step=least(first.amber_step, second.amber_step),
        rate=least(first.rate, second.rate),
        over_predicted=least(first.over_predicted, second.over_predicted),
        each_axis=first.each_axis and second.each_axis,
        parts=tuple(parts.values()),
        limits=first.limits and second.limits and _narrowest(first.limits, second.limits),
    )
