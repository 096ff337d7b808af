"""What a revision of the site file makes less strict."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from monitoring.easing import easings
from monitoring.kinds import KINDS
from monitoring.survey import Kind
from sequencing.bays import undercut_percents, widest_m
from sequencing.corners import corner_pairs
from sequencing.model import InTurn
from sites.points.monitored import MonitoredPoint
from sites.points.prop_force import triggers_of
from sites.sitefile import SiteFile
from sites.sitefile.table import Table
from sites.wording import some_of
from sites.works.hold_changes import holds_eased
from sites.works.waiver_wording import waiver_in_words

_STRICTER = {
    "max_bay_m": min,
    "max_undercut_percent": min,
    "adjacent_wait_hours": max,
    "min_gap_m": max,
    "open_until_cured": max,
    "wait_hours": max,
    "same_day": max,
    "prompt": max,
    "open_over_closures": min,
    "max_open_hours": min,
    "characteristic_mpa": max,
    "monitored": max,
    "routine_days": min,
    "alert_hours": min,
    "grace_hours": min,
    "remind_minutes": min,
    "escalate_minutes": min,
    "bank_holidays": max,
}
"""By key, which of two values is the stricter. A key that is neither here nor below counts as eased by any change."""

_NEITHER = {
    "preset",
    "pattern",
    "closes",
    "min_bay_m",
    "name",
    "hours",
    "gangs",
    "closed",
    "warn_days",
    "report",
    "pauses",
    "end",
    "after_days",
    "same_grid",
}
_TURNS = (None, InTurn.OPENED, InTurn.PACKED)
"""From the least strict."""
_VISITS = {
    "shift-start-and-end": {"start", "end"},
    "shift-start": {"start"},
    "shift-end": {"end"},
    "routine": set[str](),
}


def what_is_eased(old: SiteFile, new: SiteFile, points: Sequence[MonitoredPoint]) -> list[str]:
    return [
        *_works(old, new),
        *holds_eased(old, new),
        *_triggers(old, new, points),
        *_monitoring(old, new),
        *_waivers(old, new),
    ]


def _spelt(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple) and value:
        return " and ".join(map(str, value))
    return f"{value:g}" if isinstance(value, float) else str(value or "none")


def _is_eased(key: str, was: Any, now: Any) -> bool:
    if was == now or key in _NEITHER:
        return False
    if key == "in_turn":
        return _TURNS.index(now) < _TURNS.index(was)
    if key == "during":
        return _hours_are_widened(was, now)
    if key == "during_works":
        return bool(_VISITS[str(was)] - _VISITS[str(now)])
    if key in ("weekdays", "saturday", "sunday"):
        return now is not None and (was is None or not _is_within(now, was))
    if key in _STRICTER and was is not None and now is not None:
        return bool(_STRICTER[key](was, now) == was)
    return was is not None


def _hours_are_widened(was: Sequence[str], now: Sequence[str]) -> bool:
    """Of a stage's own periods. A stage with none may be worked at any hour of the shift."""
    if not was:
        return False
    if not now:
        return True
    return not all(any(_is_within(new, old) for old in was) for new in now)


def _is_within(period: str, other: str) -> bool:
    """Each is tidy text, such as 09:00-12:00."""
    (start, end), (other_start, other_end) = period.split("-"), other.split("-")
    return other_start <= start and end <= other_end


def _eased_keys(place: str, old: Table, new: Table) -> Iterator[str]:
    for key in type(old).model_fields:
        was, now = getattr(old, key), getattr(new, key)
        if _is_eased(key, was, now):
            yield f"{place} {key} from {_spelt(was)} to {_spelt(now)}"


def _works(old: SiteFile, new: SiteFile) -> Iterator[str]:
    for name in ("rules", "work", "cubes", "surveys"):
        yield from _eased_keys(f"[{name}]", getattr(old, name), getattr(new, name))
    yield from old.pins.eased_by(new.pins, old.stages, new.stages)
    stages = {stage.name: stage for stage in new.stages}
    for stage in old.stages:
        if stage.name in stages:
            yield from _eased_keys(f"stage {stage.name}:", stage, stages[stage.name])
        elif stage.wait_hours or stage.same_day or stage.prompt or stage.during:
            yield f"stage {stage.name} removed or renamed"
    joins = {wall.id: wall.joined_to for wall in old.walls}
    for wall in new.walls:
        if wall.joined_to and joins.get(wall.id, wall.joined_to) != wall.joined_to:
            yield f"wall {wall.id} counted with wall {wall.joined_to} for the undercut limit"
    if old.walls and new.walls:
        yield from _earlier_close(old, new)
        yield from _own_limits(old, new)
        yield from _order_of_bays(old, new)


def _earlier_close(old: SiteFile, new: SiteFile) -> Iterator[str]:
    """A bay is taken to be closed sooner if a stage that it used to wait for now follows the dry pack."""
    was, now = old.job(), new.job()
    waited_for = {stage.name for stage in was.stages[: was.pack + 1]}
    if any(stage.name in waited_for for stage in now.stages[now.pack + 1 :]):
        yield f"a bay is closed by {now.stages[now.pack].name}, not by {was.stages[was.pack].name}"


def _own_limits(old: SiteFile, new: SiteFile) -> Iterator[str]:
    """Of the walls that have limits of their own, or had. The limits of the others are those under [rules]."""
    was, now = old.job(), new.job()
    old_percents, new_percents = undercut_percents(was), undercut_percents(now)
    for wall in now.walls:
        if wall.id not in old_percents:
            continue
        before = was.wall(wall.id)
        old_m, new_m = widest_m(was, wall.id), widest_m(now, wall.id)
        if (before.max_bay_m or wall.max_bay_m) and new_m > old_m:
            yield f"wall {wall.id}: max_bay_m from {old_m:g} to {new_m:g}"
        old_percent, new_percent = old_percents[wall.id], new_percents[wall.id]
        follows_the_job = (old_percent, new_percent) == (was.rules.max_undercut_percent, now.rules.max_undercut_percent)
        if new_percent > old_percent and not follows_the_job:
            yield f"wall {wall.id}: max_undercut_percent from {old_percent:g} to {new_percent:g}"


def _order_of_bays(old: SiteFile, new: SiteFile) -> Iterator[str]:
    was, now = old.job(), new.job()
    bays = {bay.id: bay for bay in new.bays}
    kept = [bay for bay in old.bays if bay.id in bays]
    no_longer_first = [bay.id for bay in kept if was.goes_first(bay) and not now.goes_first(bay)]
    if no_longer_first:
        yield f"{some_of(no_longer_first)} no longer to go first"
    no_longer_waiting = [
        bay.id for bay in kept if was.wall(bay.wall).first and now.goes_first(bay) and not was.goes_first(bay)
    ]
    if no_longer_waiting:
        yield f"{some_of(no_longer_waiting)} no longer to wait for the bays that go first"
    renumbered = [bay.id for bay in kept if bay.group != bays[bay.id].group]
    if renumbered and was.rules.in_turn:
        yield f"{some_of(renumbered)} renumbered, which changes the order"
    old_pins = {frozenset((one.id, other.id)) for one, other in corner_pairs(was, old.bays)}
    for one, other in corner_pairs(now, new.bays):
        if one.lift == 1 and frozenset((one.id, other.id)) not in old_pins:
            yield f"{one.id} and {other.id} cast as one pin"


def _triggers(old: SiteFile, new: SiteFile, points: Sequence[MonitoredPoint]) -> Iterator[str]:
    """For each kind of point, and then for each point that differs from its kind."""
    by_kind = {
        kind: easings(old.triggers.for_kind(kind), new.triggers.for_kind(kind), KINDS[kind].unit) for kind in Kind
    }
    alike: dict[str, list[str]] = {}
    for kind, eased in by_kind.items():
        if eased:
            alike.setdefault(", ".join(eased), []).append(f"{KINDS[kind].name}s")
    for words, names in alike.items():
        yield f"{', '.join(names)}: {words}"
    for point in points:
        key = point.record.key
        if point.record.is_pair and not (key in old.pairs_by_key and key in new.pairs_by_key):
            continue
        eased = easings(triggers_of(old, key, point.kind), triggers_of(new, key, point.kind), point.unit)
        if eased and eased != by_kind[point.kind]:
            yield f"{point.label}: {', '.join(eased)}"
    if len(new.triggers.red_actions) < len(old.triggers.red_actions):
        yield f"{len(new.triggers.red_actions)} actions on red, where there were {len(old.triggers.red_actions)}"


def _monitoring(old: SiteFile, new: SiteFile) -> Iterator[str]:
    yield from (f"pair {pair.id} removed" for key, pair in old.pairs_by_key.items() if key not in new.pairs_by_key)
    for key, was in old.points_by_key.items():
        now = new.points_by_key.get(key)
        if not now:
            yield f"{was.id} taken out of the site file"
            continue
        if was.water.top_m not in (None, now.water.top_m):
            yield f"the top of standpipe {was.id} from {was.water.top_m:g} m to {_spelt(now.water.top_m)}"
        if was.reference != now.reference:
            yield f"{was.id} {'is now' if now.reference else 'is no longer'} a control point"
        if now.kind and len(KINDS[now.kind].judged_axes) < len(KINDS[was.kind or Kind.TARGET].judged_axes):
            yield f"{was.id} is now a {KINDS[now.kind].name}"
        raised = any(abs(now.predicted_mm.get(stage, math.inf)) > abs(mm) for stage, mm in was.predicted_mm.items())
        if raised and old.triggers_for(key, was.kind or Kind.TARGET).over_predicted:
            yield f"{was.id}'s prediction raised or removed, and with it the red over the prediction"
    for pause in new.surveys.pauses:
        if not any(other.first <= pause.first and pause.last <= other.last for other in old.surveys.pauses):
            yield f"surveys paused from {pause.first:%d/%m/%Y} to {pause.last:%d/%m/%Y}"
    gap_was, gap_now = (surveys.after_days or surveys.routine_days for surveys in (old.surveys, new.surveys))
    if gap_now > gap_was and (old.surveys.after_days or new.surveys.after_days):
        yield f"surveys after the works every {gap_now:g} days, where they were every {gap_was:g}"
    if new.surveys.end and new.surveys.end < (old.surveys.end or date.max):
        yield f"monitoring ends on {new.surveys.end:%d/%m/%Y}"


def _waivers(old: SiteFile, new: SiteFile) -> Iterator[str]:
    for waiver in new.waivers:
        if waiver not in old.waivers:
            yield f"waiver of {waiver_in_words(waiver.waiver())}"
