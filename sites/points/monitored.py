"""A site's points: what the site file, the engineer and the readings so far say about each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from monitoring.datum import Datum
from monitoring.easing import easings, strictest
from monitoring.ids import point_key
from monitoring.kinds import KINDS
from monitoring.movement import Origins
from monitoring.standing import Axes, ReleasedPeaks, Standing, as_array
from monitoring.survey import Kind
from monitoring.triggers import NO_RED, Level, PartTriggers, Triggers, red_or_none
from monitoring.walls import Xy
from sites.errors import BadInput
from sites.points.agreed import Agreed
from sites.points.prop_force import calculated_kn, props_calculated, triggers_of
from sites.points.survey_grid import SurveyGrid, first_surveyed
from sites.records.readings import Point, TriggerChange
from sites.results.status import PartTriggersJson, TriggersJson
from sites.site import Site
from sites.sitefile.gauges import LoadCell
from sites.sitefile.monitoring import PointTable


@dataclass(frozen=True)
class Workings:
    """Kept beside the standing: how to turn the next reading into a movement, and where the point is heading.

    `judged_from` is the start of its chosen baseline. `repeat` is the time, count and surprise of a `Repeat`.
    """

    starts: Sequence[int] = ()
    offsets: Sequence[Axes] = ()
    shifts: Sequence[Axes] = ()
    last_values: Axes = (None, None, None)
    forecast: float | None = None
    forecast_basis: str = ""
    judged_from: int | None = None
    has_worked_out: bool = False
    has_unlinked_position: bool = False
    repeat: tuple[int, int, float] | None = None

    @property
    def origins(self) -> Origins:
        return Origins(np.array(self.starts, dtype=np.int64), as_array(self.offsets), as_array(self.shifts))


def stored_form(standing: Standing, workings: Workings) -> dict[str, Any]:
    return {**vars(standing), "workings": vars(workings)}


def _from_stored_form(stored: dict[str, Any] | None) -> tuple[Standing | None, Workings]:
    if not stored:
        return None, Workings()
    figures = dict(stored)
    workings = Workings(**figures.pop("workings", {}))
    figures["level"] = Level(figures["level"])
    figures["worst_level"] = Level(figures["worst_level"])
    return Standing(**figures), workings


class MonitoredPoint:
    """A point or pair, with everything that bears on how it is judged and shown."""

    def __init__(
        self, site: Site, record: Point, changes: Sequence[TriggerChange], grid: SurveyGrid | None = None
    ) -> None:
        self.grid = grid or SurveyGrid(site)
        self.record, self.changes, self.file = record, list(changes), site.file
        self.id, self.label, self.kind = record.id, record.label, record.kind
        self.table: PointTable | None = site.file.points_by_key.get(record.key)
        self.pair = site.file.pairs_by_key.get(record.key) if record.is_pair else None
        self.kind_record = KINDS[record.kind]
        self.unit = self.kind_record.unit
        self.standing, self.workings = _from_stored_form(record.standing)

    @cached_property
    def file_triggers(self) -> Triggers:
        return triggers_of(self.file, self.record.key, self.kind)

    @cached_property
    def agreed(self) -> Agreed | None:
        """None until the baseline is fixed."""
        return Agreed.from_stored_form(self.record.agreed) if self.record.agreed else None

    def agree(self, agreed: Agreed | None) -> None:
        self.agreed = agreed
        self.record.agreed = agreed and agreed.stored_form()

    @property
    def datum(self) -> Datum:
        return Datum.latest(self.workings.origins, self.workings.has_worked_out)

    @property
    def is_reference(self) -> bool:
        return bool(self.table and self.table.reference)

    @property
    def is_stray(self) -> bool:
        """A point that came from a survey after the baseline was fixed, and whose every reading has been voided."""
        return not (self.standing or self.table or self.pair or not self.agreed or self.agreed.in_baseline)

    @property
    def owed_axes(self) -> list[int]:
        """The axes that each survey must measure: those of its kind that were in the baseline or are regularly read."""
        if not self.standing or not self.kind_record.has_baseline:
            return []
        in_baseline = self.agreed.axes if self.agreed else (False, False, False)
        return [
            axis
            for axis in self.kind_record.judged_axes
            if self.standing.known[axis] is not None and (self.standing.regular_axes[axis] or in_baseline[axis])
        ]

    @property
    def last_whole_reading(self) -> int | None:
        """When the least lately measured of its owed axes was measured."""
        if not self.standing:
            return None
        times = [self.standing.axis_at[axis] or self.standing.at for axis in self.owed_axes]
        return min(times, default=self.standing.at)

    @cached_property
    def original_triggers(self) -> Triggers:
        if self.agreed and self.agreed.original:
            return strictest(self.agreed.original, self.file_triggers)
        return self.file_triggers

    @property
    def eased(self) -> list[str]:
        """How the triggers in force are easier than the original ones."""
        if self.triggers is self.original_triggers:
            return []
        return easings(self.original_triggers, self.triggers, self.unit)

    def add_change(self, change: TriggerChange) -> None:
        self.changes.append(change)
        vars(self).pop("timeline", None)

    @cached_property
    def timeline(self) -> list[tuple[int, Triggers]]:
        """Each change of trigger, with the time after which it applied."""
        return [(change.after, self.triggers_after(change)) for change in self.changes]

    @property
    def triggers(self) -> Triggers:
        return self.timeline[-1][1] if self.changes else self.file_triggers

    @property
    def seen(self) -> list[ReleasedPeaks]:
        return [ReleasedPeaks(change.after, change.seen) for change in self.changes if change.seen]

    @property
    def building(self) -> str:
        described = self.table or self.pair
        return described.building if described else ""

    @property
    def position(self) -> Xy | None:
        """On the plan: as the site file gives it, or else where it was first surveyed, by any fit of the grid."""
        if self.table and self.table.at:
            return self.table.at
        surveyed = first_surveyed(self.workings.offsets) if self.kind_record.is_position else None
        return self.grid.fit.place(surveyed) if surveyed and self.grid.fit else surveyed

    @property
    def moved_on_the_plan(self) -> Xy | None:
        """The latest reading's movement, along the plan's axes. None until the surveyor's grid is tied to those."""
        if not self.standing or not self.kind_record.is_position:
            return None
        de_mm, dn_mm, _ = self.standing.axes
        if de_mm is None or dn_mm is None or not self.grid.fit:
            return None
        return self.grid.fit.turned(de_mm, dn_mm)

    @property
    def members(self) -> list[str]:
        return [point_key(name) for name in self.pair.points] if self.pair else []

    def figure(self, value: float) -> str:
        return "none" if value == NO_RED else f"{value:.{self.triggers.decimals}f} {self.unit}"

    def limit_in_words(self, level: str, triggers: Triggers | None = None) -> str:
        """The red or the amber, such as `5.0 mm`, or `12.50 m or above`. Empty where there is none."""
        triggers = triggers or self.triggers
        if triggers.limits:
            return ", ".join(f"{self.figure(limit)} or {side}" for side, _, limit in triggers.limits.sides(level))
        limit = red_or_none(triggers) if level == "red" else triggers.amber
        return self.figure(limit) if limit else ""

    @property
    def why_not_judged(self) -> str:
        if self.kind_record.has_baseline:
            return ""
        if self.lacks_calculated_force:
            return "no force is calculated for its prop"
        if self.workings.has_worked_out and self.lacks_top:
            return "it is read as a depth, and the level of its top is not given"
        if not self.triggers.is_judged:
            return "it has no trigger"
        if not self.standing:
            return "it has no reading yet"
        return ""

    @property
    def lacks_calculated_force(self) -> bool:
        """Whether a percentage that is meant for this load cell has no force to be a percentage of."""
        if self.kind is not Kind.LOAD or calculated_kn(self.file, self.record.key):
            return False
        general = self.file.triggers.load
        own = self.table.load if self.table else LoadCell()
        if own.red_percent or own.amber_percent:
            return True
        return bool((general.red_percent or general.amber_percent) and (own.prop or self.triggers.red == NO_RED))

    @property
    def props_to_name(self) -> list[str]:
        return props_calculated(self.file)

    @property
    def lacks_top(self) -> bool:
        """A standpipe whose depths cannot be turned into levels."""
        return self.kind is Kind.WATER and self.standpipe_top_m is None

    @property
    def has_only_depths(self) -> bool:
        """Its figures are then below its top and not above the datum, so no limit on a level applies to them."""
        return self.lacks_top and self.workings.has_worked_out and self.workings.last_values[0] is None

    @property
    def standpipe_top_m(self) -> float | None:
        return self.table.water.top_m if self.table else None

    def triggers_after(self, change: TriggerChange) -> Triggers:
        if change.red is None:
            return self.file_triggers
        over_predicted = change.over_predicted or self.file_triggers.over_predicted
        lifted = change.lifted or {}
        parts = tuple(part.without(lifted.get(part.name, ())) for part in self.file_triggers.parts)
        return replace(
            self.file_triggers, red=change.red, amber=change.amber, over_predicted=over_predicted, parts=parts
        )


def monitored_points(site: Site, only: Point | None = None) -> list[MonitoredPoint]:
    changes = defaultdict(list)
    for change in site.all(TriggerChange):
        changes[change.point_id].append(change)
    grid = SurveyGrid(site)
    return [MonitoredPoint(site, record, changes[record.id], grid) for record in ([only] if only else site.all(Point))]


def monitored_point(site: Site, typed: str) -> MonitoredPoint:
    return monitored_points(site, site.point(typed))[0]


def declare_points(site: Site) -> None:
    """Make the records match the site file. A point with readings is never dropped: only a person retires it."""
    records = {point.key: point for point in site.all(Point)}
    declared: dict[str, tuple[str, Kind | None]] = {key: (p.id, p.kind) for key, p in site.file.points_by_key.items()}
    declared |= {key: (pair.id, Kind.LEVEL) for key, pair in site.file.pairs_by_key.items()}
    for key, (label, kind) in declared.items():
        is_pair = key in site.file.pairs_by_key
        point = records.get(key) or Point(site_id=site.id, key=key, kind=Kind.TARGET, added_at=site.now)
        if point.last_stored is not None and (is_pair or KINDS[kind or point.kind].family != KINDS[point.kind].family):
            raise BadInput(
                f"{site.file.source}: {label} already has {point.kind} readings, so it cannot change its kind. "
                "Give the new one another id."
            )
        point.label, point.kind, point.is_pair = label, kind or point.kind, is_pair
        site.db.add(point)
    site.db.flush()


def in_use(points: Sequence[MonitoredPoint]) -> list[MonitoredPoint]:
    """Without the points and pairs that were dropped from the site file before they had a reading of their own."""
    return [point for point in points if point.table or point.pair or point.record.last_stored is not None]


def retired_ids(points: Sequence[MonitoredPoint]) -> set[int]:
    """A pair is retired with either of its points."""
    keys = {
        point.record.key
        for point in points
        if point.record.retired_at or point.is_stray or (point.record.is_pair and not point.pair)
    }
    return {point.id for point in points if keys & {point.record.key, *point.members}}


def triggers_json(triggers: Triggers) -> TriggersJson:
    return {
        "red": red_or_none(triggers),
        "amber": triggers.amber,
        "step": triggers.step,
        "over_predicted": triggers.over_predicted,
        "measure": "axes" if triggers.each_axis else "resultant",
        "amber_step": triggers.amber_step,
        "rate_per_week": triggers.rate,
        "limits": vars(triggers.limits).copy() if triggers.limits else None,
        "parts": [_part_json(part) for part in triggers.parts],
    }


def _part_json(part: PartTriggers) -> PartTriggersJson:
    return {
        "name": part.name,
        "red": part.red,
        "amber": part.amber,
        "step": part.step,
        "amber_step": part.amber_step,
        "rate_per_week": part.rate,
    }
