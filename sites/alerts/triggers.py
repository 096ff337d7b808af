"""Changing a point's triggers, by itself or as part of a release."""

import math
from dataclasses import dataclass
from typing import Any

from monitoring.easing import easings
from monitoring.triggers import Level, PartTriggers, Triggers, part_size
from sites.errors import BadInput
from sites.judging.judge import rejudge
from sites.notices.messages import announce_easing
from sites.points.monitored import MonitoredPoint, monitored_point
from sites.queries.doubled_triggers import ask_to_confirm, is_over_double
from sites.queries.evidence import known
from sites.records.alerts import Alert
from sites.records.readings import TriggerChange
from sites.site import Site
from sites.transaction import checked_text

HIGHEST_TRIGGER = 1e10


@dataclass(frozen=True)
class NewTriggers:
    """With no `amber`, the point keeps its own unless `no_amber` is set. `confirmed` is for a red of over double."""

    red: float
    amber: float | None = None
    no_amber: bool = False
    confirmed: bool = False


def suggested_triggers(point: MonitoredPoint, level: Level) -> NewTriggers:
    """Keep each trigger that the point is under. Put any other at its movement plus the site file's figure."""
    now, first = point.triggers, point.file_triggers
    if not point.kind_record.has_baseline:
        return NewTriggers(now.red, now.amber)
    movement = point.standing.movement if point.standing else 0.0
    red = now.red
    if level is Level.RED:
        margins = [part.red for part, name in parts_reached(point) if name == "red" and part.red]
        if movement >= now.red:
            margins.append(first.red)
        if margins:
            red = round(movement + min(margins), now.decimals)
    if now.amber is not None and movement >= now.amber:
        amber = round(movement + (first.amber or now.amber), now.decimals)
        if amber and amber < red:
            return NewTriggers(red, amber, confirmed=True)
    return NewTriggers(red, confirmed=True)


def parts_reached(point: MonitoredPoint) -> list[tuple[PartTriggers, str]]:
    """Each part of the movement that stands at its red or amber trigger, with which of the two."""
    if not point.standing:
        return []
    reached = []
    for part in point.triggers.parts:
        movement = part_size(known(point)[None, :], part, point.triggers)[0]
        for name, trigger in (("red", part.red), ("amber", part.amber)):
            if trigger and movement >= trigger:
                reached.append((part, name))
    return reached


def triggers_in_words(point: MonitoredPoint, triggers: Triggers) -> str:
    red_at, amber_at = (point.limit_in_words(level, triggers) for level in ("red", "amber"))
    amber = f"amber at {amber_at}" if amber_at else "no amber"
    parts = "".join(f", red in {part.name} at {point.figure(part.red)}" for part in triggers.parts if part.red)
    allowance = f", {point.figure(triggers.over_predicted)} over the prediction" if triggers.over_predicted else ""
    return f"red at {red_at or 'no figure'}{parts}{allowance}, {amber}"


def set_triggers(site: Site, label: str, new: NewTriggers, reason: str) -> list[Alert]:
    """Change one point's triggers. That closes no alert, and a lower one raises any that it calls for."""
    point = monitored_point(site, label)
    old, reason = point.triggers, checked_text(reason, "the reason for the new trigger")
    change_triggers(site, point, new, reason, release=None)
    eased = [f"{point.label}: {words}" for words in easings(old, point.triggers, point.unit)]
    announce_easing(site, f"trigger-{point.changes[-1].id}", reason, eased)
    return rejudge(site, f"a new trigger for {point.label}", [point.record.key])


def change_triggers(site: Site, point: MonitoredPoint, new: NewTriggers, reason: str, release: Level | None) -> None:
    """`release` is the level of the alert that this change releases, if any."""
    if not point.kind_record.has_baseline:
        _keep_triggers(site, point, new, reason, release)
        return
    if not (math.isfinite(new.red) and 0 < new.red < HIGHEST_TRIGGER):
        raise BadInput(f"The red trigger for {point.label} must be a number above zero.")
    if new.amber is not None and not 0 < new.amber < new.red:
        raise BadInput(f"The amber trigger for {point.label} must be above zero and below its red, or left empty.")
    old, standing = point.triggers, point.standing
    amber = new.amber
    if amber is None and not new.no_amber and old.amber and old.amber < new.red:
        amber = old.amber
    over_predicted, seen = old.over_predicted, None
    if release is Level.RED:
        over_predicted = _allowance(point)
        if standing:
            seen = standing.peaks
    change = TriggerChange(
        site_id=site.id,
        point_id=point.id,
        after=standing.at if standing else 0,
        red=new.red,
        amber=amber,
        over_predicted=over_predicted,
        lifted=_lifted(point, release),
        seen=seen,
        amber_reviewed=bool(release and standing and amber and standing.movement >= amber),
        reason=reason,
    )
    now = point.triggers_after(change)
    change.rests_on = _resting_on(point, now)
    if now == old == point.file_triggers:
        change.red = None
    needs_confirming = is_over_double(point, new.red, old.red) and not new.confirmed
    point.add_change(site.add(change))
    site.add_to_trail("trigger set", point=point.label, reason=reason, was=_figures(old), now=_figures(now))
    if needs_confirming:
        ask_to_confirm(site, [point])


def _keep_triggers(site: Site, point: MonitoredPoint, new: NewTriggers, reason: str, release: Level | None) -> None:
    """A reading with no baseline can come back by itself, so a release only notes what the engineer has seen."""
    standing = point.standing
    if release is None or new.red != point.triggers.red or new.amber not in (None, point.triggers.amber):
        raise BadInput(f"The triggers of {point.label}, a {point.kind_record.name}, are changed in the site's Set-up.")
    if standing and standing.level >= release:
        raise BadInput(
            f"{point.label} is still at {standing.level}: {standing.why}. "
            "Read it again, or change its triggers in the site's Set-up."
        )
    seen = standing.peaks if standing and release is Level.RED else None
    after = standing.at if standing else 0
    point.add_change(site.add(TriggerChange(site_id=site.id, point_id=point.id, after=after, seen=seen, reason=reason)))


def _figures(triggers: Triggers) -> dict[str, float | None]:
    return {"red": triggers.red, "amber": triggers.amber, "over_predicted": triggers.over_predicted}


def _lifted(point: MonitoredPoint, release: Level | None) -> dict[str, list[str]] | None:
    """At a release, the new triggers on the whole movement replace those on a part that the point has reached."""
    lifted: dict[str, list[str]] = {}
    if point.changes and point.changes[-1].lifted:
        lifted = {part: list(names) for part, names in point.changes[-1].lifted.items()}
    if release:
        for part, name in parts_reached(point):
            if release is Level.RED or name == "amber":
                lifted.setdefault(part.name, []).append(name)
    return lifted or None


def _resting_on(point: MonitoredPoint, new: Triggers) -> dict[str, Any] | None:
    """The reading that has forced this easing, or else whatever the triggers in force already rest on."""
    last = point.changes[-1] if point.changes else None
    names = ("red", "amber", "over_predicted", "lifted", "rests_on")
    before = {name: getattr(last, name, None) for name in names}
    if point.standing and point.standing.level and easings(point.triggers, new, point.unit):
        return {"at": point.standing.at, "movement": point.standing.movement, "before": before}
    if last and last.rests_on and easings(point.file_triggers, new, point.unit):
        earlier_red = last.rests_on["before"]["red"] or point.file_triggers.red
        if new.red >= min(point.triggers.red, math.nextafter(earlier_red, math.inf)):
            return dict(last.rests_on)
    return None


def _allowance(point: MonitoredPoint) -> float | None:
    """A point released while over its prediction is allowed the site file's margin again, from where it is."""
    allowed, standing = point.triggers.over_predicted, point.standing
    if allowed is None or standing is None or standing.predicted is None:
        return allowed
    excess = round(standing.movement - standing.predicted, 4)
    if excess >= allowed:
        return round(excess + (point.file_triggers.over_predicted or allowed), 4)
    return allowed
