"""The table of visit against visit: each point's movement from its baseline, as each survey visit found it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import Times
from monitoring.standing import listed
from monitoring.triggers import Level, part_size
from sites.points.chart_panels import TOTAL, Curve, only_rows, panels_of
from sites.points.history import History
from sites.points.monitored import MonitoredPoint

VISIT_GAP_SECONDS = 3600
LONGEST_VISIT_SECONDS = 12 * 3600
_HOUR_S = 3600
_LOGGER_GAP_S, _LOGGER_READINGS = 4 * _HOUR_S, 24


@dataclass(frozen=True)
class Sampled:
    """A history that is small enough to keep for every point at once."""

    history: History
    is_logged: bool


@dataclass(frozen=True)
class Finding:
    """The level of a point at one visit. `tone` is red, amber, green or unknown."""

    tone: str
    words: str


@dataclass(frozen=True)
class VisitRow:
    """One of a point's figures at each visit, None where it was not measured."""

    name: str
    is_signed: bool
    figures: Sequence[float | None]

    def change(self, decimals: int) -> float | None:
        """At the last visit, since the one before that measured it."""
        measured = [figure for figure in self.figures if figure is not None]
        if len(measured) < 2 or self.figures[-1] is None:
            return None
        return round(measured[-1] - measured[-2], decimals) + 0.0


@dataclass(frozen=True)
class PointVisits:
    """The last of the `rows` is the one that is judged."""

    point: MonitoredPoint
    rows: Sequence[VisitRow]
    findings: Sequence[Finding]


@dataclass(frozen=True)
class VisitTable:
    """`times` has the last reading of each visit that is shown. `earlier` is how many came before those."""

    times: Sequence[datetime]
    earlier: int
    points: Sequence[PointVisits]


def sampled(history: History) -> Sampled:
    """A logger keeps, for each hour, its last reading and one at its worst level."""
    at, level = history.judged.at, history.judged.level
    if len(at) < _LOGGER_READINGS or np.median(np.diff(at)) > _LOGGER_GAP_S:
        return Sampled(history, False)
    hours = np.ceil(at / _HOUR_S)
    last_of_hour = np.flatnonzero(np.diff(hours, append=hours[-1] + 1))
    worst_of_hour = np.lexsort((level, hours))[last_of_hour]
    return Sampled(only_rows(history, np.union1d(last_of_hour, worst_of_hour)), True)


def visit_table(points: Sequence[Sampled], zone: ZoneInfo, most: int) -> VisitTable:
    """The latest visits. Points stay in the order given, without those that have no reading."""
    read = [each for each in points if each.history.judged.at.size]
    ends = _visit_ends(read, zone)
    earlier = max(len(ends) - most, 0)
    bounds = np.array([np.iinfo(np.int64).min, *ends], dtype=np.int64)[earlier:]
    times = [datetime.fromtimestamp(end, zone) for end in ends[earlier:]]
    return VisitTable(times, earlier, [_point_visits(each.history, bounds) for each in read])


def _visit_ends(points: Sequence[Sampled], zone: ZoneInfo) -> list[int]:
    """Loggers make no visits. They add a column for their latest reading or, if there is nothing else, one a day."""
    by_hand = {at for each in points if not each.is_logged for at in each.history.judged.at.tolist()}
    logged = [each.history.judged.at for each in points if each.is_logged]
    if logged and not by_hand:
        times = np.unique(np.concatenate(logged)).tolist()
        return list({datetime.fromtimestamp(at, zone).date(): at for at in times}.values())
    ends: list[int] = []
    following = 0
    for at in sorted(by_hand, reverse=True):
        if not ends or following - at >= VISIT_GAP_SECONDS or ends[-1] - at > LONGEST_VISIT_SECONDS:
            ends.append(at)
        following = at
    ends = _without_gauge_rounds(ends[::-1], points, zone)
    latest_logged = max((int(times[-1]) for times in logged), default=0)
    if ends and latest_logged >= ends[-1] + VISIT_GAP_SECONDS:
        ends.append(latest_logged)
    elif ends:
        ends[-1] = max(ends[-1], latest_logged)
    return ends


def _without_gauge_rounds(ends: list[int], points: Sequence[Sampled], zone: ZoneInfo) -> list[int]:
    """Gauges that are read before or after a survey of movement, on the same day, are part of that visit."""
    of_movement = [each for each in points if each.history.point.kind_record.has_baseline and not each.is_logged]
    surveyed = {int(n) for each in of_movement for n in np.searchsorted(ends, each.history.judged.at)}
    visits: list[tuple[int, bool]] = []
    for n, end in enumerate(ends):
        has_survey = n in surveyed
        if visits and visits[-1][1] != has_survey:
            days = {datetime.fromtimestamp(at, zone).date() for at in (visits[-1][0], end)}
            if len(days) == 1:
                visits[-1] = (end, True)
                continue
        visits.append((end, has_survey))
    return [end for end, _ in visits]


def _point_visits(history: History, bounds: Times) -> PointVisits:
    """A visit has the readings after one of the `bounds`, up to and including the next."""
    judged, panels = history.judged, panels_of(history)

    def row(curve: Curve, is_signed: bool) -> VisitRow:
        measured = ~np.isnan(curve.values)
        counts = np.searchsorted(judged.at[measured], bounds, side="right")
        latest = np.concatenate([[np.nan], curve.values[measured]])[counts[1:]]
        return VisitRow(curve.name, is_signed, listed(np.where(np.diff(counts) > 0, latest, np.nan)))

    rows = [row(curve, panel.is_signed) for panel in panels for curve in panel.curves]
    if len(rows) > 1 or any(panel.total for panel in panels):
        rows.append(row(Curve(TOTAL, judged.movement), False))
    original = history.point.original_triggers
    past_original = judged.movement >= original.red
    for part in original.parts:
        if part.red:
            past_original |= part_size(judged.known, part, original) >= part.red
    past_original &= bool(history.point.eased)
    counts = np.searchsorted(judged.at, bounds, side="right").tolist()
    has_triggers = not history.point.why_not_judged
    findings = [_finding(judged.level[a:b], past_original[a:b], has_triggers) for a, b in pairwise(counts)]
    return PointVisits(history.point, rows, findings)


def _finding(reached: NDArray[np.int8], past_original: NDArray[np.bool_], has_triggers: bool) -> Finding:
    if not reached.size:
        return Finding("unknown", "Not read")
    worst = Level(reached.max())
    if worst > reached[-1]:
        return Finding(str(worst), f"{worst} earlier".capitalize())
    if worst is not Level.RED and past_original[-1]:
        return Finding("amber", "Past original")
    if worst is Level.GREEN and not has_triggers:
        return Finding("unknown", "Not judged")
    return Finding(str(worst), str(worst).capitalize())
