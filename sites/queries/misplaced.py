"""Readings that were stored where they are not judged: before the baseline, or under a new id."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import aliased

from monitoring.movement import SAME_SURVEY_SECONDS, Series, movements
from monitoring.standing import as_array
from monitoring.triggers import magnitude
from sites.points.monitored import MonitoredPoint
from sites.queries.evidence import Evidence, known, last_read_at, size
from sites.queries.store import Doubt, first_few
from sites.records.base import moment
from sites.records.queries import Query, QueryKind
from sites.records.readings import Reading

SAME_TARGET_MM = 100
NEARBY_MM = 1000
MOST_TIMES_KEPT = 20


class _Backdated(NamedTuple):
    point: MonitoredPoint
    movement: float  # That the readings would show if they were the latest.
    times: list[int]


def _judged_from(point: MonitoredPoint) -> int | None:
    if point.workings.judged_from is not None:
        return point.workings.judged_from
    return point.agreed.first_at if point.agreed else None


def backdated_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """Readings just stored are dated before their point's baseline, most likely by a mistyped year."""
    cases = []
    for key, fresh in evidence.fresh.items():
        point = evidence.points[key]
        judged_from = _judged_from(point)
        if judged_from is not None and fresh.at[0] < judged_from:
            early = fresh.rows(fresh.at < judged_from)
            cases.append(_Backdated(point, _as_if_latest(point, early), early.at[-MOST_TIMES_KEPT:].tolist()))
    if not any(case.movement >= case.point.triggers.notable for case in cases):
        return
    cases.sort(key=lambda case: -case.movement / case.point.triggers.red)
    words = [f"{case.point.label} has moved {case.point.figure(case.movement)}" for case in cases]
    dated = evidence.site.show(moment(cases[0].times[-1]))
    message = (
        f"Readings dated {dated} are from before the baseline, so they are not judged; but if that date is a slip, "
        f"{first_few(words)}."
    )
    reds_last_read_at = {}
    for point, movement, _ in cases:
        if point.standing and movement >= point.triggers.red:
            reds_last_read_at[point.record.key] = point.standing.at
    detail = {
        "times": {case.point.record.key: case.times for case in cases},
        "last_upload": evidence.last_upload,
        "reds": reds_last_read_at,
    }
    yield Doubt(QueryKind.BACKDATED, str(evidence.last_upload), message, [case.point.label for case in cases], detail)


def _as_if_latest(point: MonitoredPoint, series: Series) -> float:
    if not point.standing:
        return 0.0
    latest = Series(np.full(len(series), point.standing.at), series.values, series.worked_out)
    return float(magnitude(movements(latest, point.workings.origins), point.triggers).max())


def backdating_has_gone(evidence: Evidence, query: Query) -> bool:
    """Each reading has been voided, has come to be judged, or has been sent again under a later date.

    Voiding one that would have been a red is not enough: its point must also be read again.
    """
    for key, was_read_at in query.detail["reds"].items():
        standing = evidence.points[key].standing
        at_red = any(named.point_id == evidence.points[key].id for named in evidence.at_red)
        if not at_red and (not standing or standing.at <= was_read_at):
            return False
    again = aliased(Reading)
    for key, times in query.detail["times"].items():
        point = evidence.points[key]
        judged_from = _judged_from(point) or 0
        sent_again = select(again.at).where(
            again.point_id == point.id,
            again.at >= judged_from,
            again.upload_id > query.detail["last_upload"],
            again.voided_by.is_(None),
            *(getattr(again, axis).is_not_distinct_from(getattr(Reading, axis)) for axis in "xyz"),
        )
        unjudged = (Reading.point_id == point.id, Reading.at.in_(times), Reading.at < judged_from)
        if evidence.site.db.scalar(
            select(Reading.at).where(*unjudged, Reading.voided_by.is_(None), ~sent_again.exists())
        ):
            return False
    return True


def renamed_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A new point has appeared in place of one that the survey left out. Each such pair is a query of its own."""
    new = [point for point in evidence.watched if point.record.key in evidence.first_read and not point.table]
    if not new:
        return
    missing = [p for p in evidence.points.values() if p.standing and not p.pair and p.record.key not in evidence.fresh]
    is_usual_round = any(key not in evidence.first_read for key in evidence.fresh)
    by_last_reading = sorted(evidence.watched, key=last_read_at)
    for point in new:
        likely = list(_carried_on_by(point, by_last_reading, evidence))
        if point.agreed and not point.agreed.in_baseline:
            likely += [old for old in missing if _may_be(old, point, is_usual_round)]
        if likely:
            named_alike = [old for old in likely if _named_alike(old, point)]
            nearest = min(named_alike or likely, key=lambda old: _apart_mm(old, point) or 0)
            yield _renamed(nearest, point)


def _carried_on_by(
    new: MonitoredPoint, by_last_reading: list[MonitoredPoint], evidence: Evidence
) -> Iterator[MonitoredPoint]:
    """Points of a like name and position that stop before this one starts, in one file or before any signature."""
    fresh = evidence.fresh.get(new.record.key)
    if fresh is None:
        return
    for old in by_last_reading:
        if last_read_at(old) + SAME_SURVEY_SECONDS >= fresh.at[0]:
            return
        is_a_namesake = _named_alike(old, new) and _may_be(old, new, is_usual_round=False)
        if is_a_namesake and (_apart_mm(old, new) or 0) <= SAME_TARGET_MM:
            yield old


def _may_be(old: MonitoredPoint, new: MonitoredPoint, is_usual_round: bool) -> bool:
    if old.kind_record.family is not new.kind_record.family or old.record.joined_to or _read_since(old, new):
        return False
    apart_mm = _apart_mm(old, new)
    if _named_alike(old, new):
        if apart_mm is None:
            return is_usual_round
        return apart_mm <= NEARBY_MM
    if apart_mm is None or apart_mm > SAME_TARGET_MM:
        return False
    has_plan_position = new.kind_record.is_position and None not in (
        old.workings.last_values[0],
        new.workings.last_values[0],
    )
    return has_plan_position or is_usual_round


def _read_since(old: MonitoredPoint, new: MonitoredPoint) -> bool:
    return bool(old.standing and new.standing and old.standing.at >= new.standing.at)


def _apart_mm(old: MonitoredPoint, new: MonitoredPoint) -> float | None:
    between = as_array(new.workings.last_values) - as_array(old.workings.last_values)
    return None if np.isnan(between).all() else float(np.sqrt(np.nansum(between**2)))


def _named_alike(old: MonitoredPoint, new: MonitoredPoint) -> bool:
    """The same numbers, and the letters of one within the other's: P1 and P1A, MP1 or P-1, but not P1 and P12."""
    numbers = [re.findall(r"\d+", point.record.key) for point in (old, new)]
    shorter, longer = sorted((re.sub(r"[\W\d_]", "", point.record.key) for point in (old, new)), key=len)
    return numbers[0] == numbers[1] and shorter in longer


def _renamed(old: MonitoredPoint, new: MonitoredPoint) -> Doubt:
    at = new.standing.at if new.standing else 0
    moved = known(old) + np.nan_to_num(as_array(new.workings.last_values) - as_array(old.workings.last_values))
    if _apart_mm(old, new) is None:
        moved = known(new)
    message = (
        f"{new.label} is new and {old.label} was not read: if they are the same target, it has moved "
        f"{old.figure(size(old, moved))}, not the {new.figure(size(new, known(new)))} that {new.label} shows."
    )
    detail = {"old": old.record.key, "new": new.record.key, "survey_at": at}
    return Doubt(QueryKind.RENAMED, f"{old.id}:{new.id}", message, [old.label, new.label], detail)


def renaming_has_gone(evidence: Evidence, query: Query) -> bool:
    """The new point's readings have been voided, or the old point has been read as lately."""
    old, new = (evidence.points[query.detail[which]] for which in ("old", "new"))
    return not new.standing or _read_since(old, new)
