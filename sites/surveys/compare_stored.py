"""Telling a new reading from one already stored, and from one that disagrees with what is stored."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import exists, select

from monitoring.readers.values.role_records import CHANGE_OF
from monitoring.survey import Measure, Survey
from sites.points.readings import Rows, load_period
from sites.records.readings import Point, Reading
from sites.site import Site

SAME_MM = 0.0005


@dataclass(frozen=True)
class Sifted:
    """`new` may be stored as it is. `differing` would replace `stored`, row for row. `voided` repeat voided ones.

    `stale` are the stored movements that were worked out from the values that would be replaced.
    """

    new: Rows
    differing: Rows
    stored: Rows
    voided: Rows
    stale: Rows


def points_read_during(site: Site, survey: Survey) -> set[int]:
    """Only these can have a reading that the survey repeats or disputes. One query spares one for each other point."""
    if not len(survey):
        return set()
    period = Reading.at.between(int(survey.at.min()), int(survey.at.max()))
    was_read = exists().where(Reading.point_id == Point.id, period)
    return set(site.db.scalars(select(Point.id).where(Point.site_id == site.id, was_read)))


def sift(site: Site, point: Point, rows: Rows, read_during: set[int] | None = None, replacing: bool = False) -> Sifted:
    """Unless it is `replacing`, a row that repeats a voided reading disputes nothing: it is an old file sent again."""
    none = rows[:0]
    is_unread_then = read_during is not None and point.id not in read_during
    if is_unread_then or point.last_stored is None or rows["at"][0] > point.last_stored:
        return Sifted(rows, none, none, none, none)
    standing, voided_before = load_period(site, point.id, int(rows["at"][0]), int(rows["at"][-1]))
    stored = alongside(rows, standing)
    differs = (np.abs(rows["values"] - stored["values"]) > SAME_MM).any(axis=1)
    # What is left once the axes already stored are taken out: a level run may follow a plan survey, say.
    extra = rows.copy()
    extra["values"] = np.where(np.isnan(stored["values"]), rows["values"], np.nan)
    is_new = ~differs & ~np.isnan(extra["values"]).all(axis=1)
    voided = _repeats(rows, voided_before) & (is_new | differs)
    if replacing:
        voided &= ~differs
    differs &= ~voided
    return Sifted(
        extra[is_new & ~voided], rows[differs], stored[differs], rows[voided], _stale(rows, differs, standing)
    )


def _stale(rows: Rows, differs: NDArray[np.bool_], standing: Rows) -> Rows:
    has_movements = any(measure in CHANGE_OF.values() for measure in np.unique(standing["measure"]).tolist())
    if not has_movements:
        return rows[:0]
    changes = rows[differs & np.isin(rows["measure"], list(CHANGE_OF))]
    changes["measure"] = [CHANGE_OF[measure] for measure in changes["measure"].tolist()]
    changes = changes[~np.isin(_keys(changes), _keys(rows))]
    if not len(changes):
        return changes
    shared = ~np.isnan(changes["values"] + alongside(changes, standing)["values"])
    return changes[np.flatnonzero(shared.any(axis=1))]


def _keys(rows: Rows) -> NDArray[np.int64]:
    return np.asarray(rows["at"] * len(Measure) + rows["measure"])


def _matches(rows: Rows, others: Rows) -> tuple[NDArray[np.intp], Rows]:
    """Those of `others` that share a time and measure with one of `rows`, and which one."""
    keys, other_keys = _keys(rows), _keys(others)
    index = np.minimum(np.searchsorted(keys, other_keys), len(keys) - 1)
    found = keys[index] == other_keys
    return index[found], others[found]


def alongside(rows: Rows, others: Rows) -> Rows:
    """For each of `rows`, the values that `others` hold for its time, or NaN."""
    index, matched = _matches(rows, others)
    values = np.full((len(rows), 3), np.nan)
    np.fmax.at(values, index, matched["values"])
    found = rows.copy()
    found["values"] = values
    return found


def _repeats(rows: Rows, others: Rows) -> NDArray[np.bool_]:
    if not len(others):
        return np.zeros(len(rows), np.bool_)
    index, matched = _matches(rows, others)
    same = ~(np.abs(rows["values"][index] - matched["values"]) > SAME_MM).any(axis=1)
    overlap = (~np.isnan(rows["values"][index] + matched["values"])).any(axis=1)
    return np.isin(np.arange(len(rows)), index[same & overlap])
