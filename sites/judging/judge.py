"""Bringing each point's standing up to date, and raising the alerts that follow, in the caller's transaction."""

from collections.abc import Collection, Mapping
from dataclasses import astuple, replace
from datetime import datetime

import numpy as np
from sqlalchemy import select
from sqlalchemy.orm import undefer

from assessment.forecast import forecast
from monitoring.movement import (
    SAME_SURVEY_SECONDS,
    Floats,
    Series,
    Times,
    among,
    baseline_window,
    differential,
    merge_same_time,
    movements,
)
from monitoring.standing import (
    MOVEMENT,
    PREDICTED,
    RECENT_COLUMNS,
    advance,
    as_array,
    keep_recent,
    levels_today,
    listed,
    with_earlier,
)
from monitoring.track import Track
from monitoring.triggers import Level
from sites.judging.lapsing import lapse_triggers
from sites.judging.raise_alerts import Finding, finding, note_corrected, raise_alerts, told_of
from sites.judging.stretches import Change, Stretch, stretch_around
from sites.points.history import Histories, Moved
from sites.points.monitored import MonitoredPoint, Workings, stored_form
from sites.points.prediction import Prediction
from sites.points.readings import NO_READINGS, Voided, load_series, take_voided
from sites.points.survey_grid import SurveyGrid
from sites.queries.review import review
from sites.records.alerts import Alert
from sites.records.base import seconds
from sites.records.readings import Point
from sites.site import Site


def rejudge(
    site: Site,
    cause: str,
    keys: Collection[str] | None = None,
    fresh: Mapping[str, Series] | None = None,
    unread: Collection[str] = (),
) -> list[Alert]:
    """Judge points again: those with `fresh` readings, just stored, and `keys` (all of them, given neither).
    Any point whose readings have been voided is judged too.

    Readings that simply follow on are judged alone, so that one more survey costs the same on any size of site.
    On a long history, a late or voided reading needs only the stretch around it. Anything else starts again from
    the baseline. `unread` are the points that had no readings before these.
    """
    judge = _Judge(site, fresh or {}, unread)
    from_baseline = set(keys or ())
    if keys is None and fresh is None:
        from_baseline = set(judge.points)
    voided = take_voided(site)
    from_baseline.update(key for key, point in judge.points.items() if point.id in voided.times)
    in_part = {}
    if fresh is not None:
        in_part = judge.stretches(voided)
    # The points that tie the surveyor's grid to the plan go first, because the others are placed by them.
    tied = {key for key, point in judge.points.items() if point.table and point.table.at}
    placed_by_fit = [key for key, point in judge.points.items() if key not in tied and point.kind_record.is_position]
    may_refit = bool(tied and placed_by_fit and judge.predictions.excavation)
    fit_before = SurveyGrid(site).fit if may_refit else None
    judge.judge_points(tied, in_part, from_baseline)
    if may_refit and SurveyGrid(site).fit != fit_before:  # Their places have changed, and so their predictions.
        from_baseline.update(placed_by_fit)
        in_part = {}
    judge.judge_points(judge.points.keys() - tied, in_part, from_baseline)
    touched = from_baseline | set(judge.fresh)
    for key, pair in judge.points.items():
        if pair.pair and touched & {key, *pair.members}:
            member_restarted = bool(judge.restarted & set(pair.members))
            judge.judge_pair(pair, whole=member_restarted or key in from_baseline)
    alerts = raise_alerts(site, judge.works, judge.findings, cause)
    review(judge, judge.fresh, unread)
    return alerts


def follow_the_works(site: Site, changed_from: datetime) -> list[Alert]:
    """Work logged, or struck out, before a point's latest reading changes what was predicted for that reading."""
    histories = Histories(site)
    keys = []
    for key, point in histories.points.items():
        read_since = point.standing and point.standing.at >= seconds(changed_from)
        if read_since and histories.predictions.of(point):
            keys.append(key)
    if not keys:
        return []
    return rejudge(site, "a change to the logged work", keys)


class _Judge(Histories):
    def __init__(self, site: Site, fresh: Mapping[str, Series], unread: Collection[str]) -> None:
        super().__init__(site)
        self.fresh, self.unread = fresh, unread
        self.findings: list[Finding] = []
        self.restarted: set[str] = set()
        self._told = told_of(site)
        # Held here so that the session keeps them: one query then loads what every point would ask for by itself.
        with_arrays = select(Point).where(Point.site_id == site.id).options(undefer(Point.recent), undefer(Point.track))
        self._records = site.db.scalars(with_arrays).all()

    def stretches(self, voided: Voided) -> dict[MonitoredPoint, Stretch]:
        """For each point with a late or voided reading, the stretch around it, where judging that is enough."""
        found = {}
        for key, point in self.points.items():
            has_changed = point.id in voided.times or key in self.fresh
            if not has_changed or not point.standing or point.id in voided.brought_back:
                continue
            change = Change(self.fresh.get(key, NO_READINGS), voided.times.get(point.id, set()))
            if change.times[0] > point.standing.at:
                continue
            told_at = [seconds(named.measured_at) for _, named in self._told[point.id]]
            stretch = stretch_around(self, point, change, told_at)
            if stretch:
                found[point] = stretch
        return found

    def judge_points(
        self, keys: Collection[str], in_part: Mapping[MonitoredPoint, Stretch], from_baseline: Collection[str]
    ) -> None:
        for key, point in self.points.items():
            if key not in keys or point.pair:
                continue
            if point in in_part:
                self.judge_stretch(point, in_part[point])
            elif key in from_baseline or key in self.fresh:
                self.judge_point(point, whole=key in from_baseline)

    def judge_point(self, point: MonitoredPoint, whole: bool) -> None:
        """Turn the point's readings into movements: the fresh ones alone where that is enough, or else all."""
        key = point.record.key
        fresh = self.fresh.get(key, NO_READINGS)
        if not whole and self._follows_on(point, fresh):
            series = fresh
            origins = point.workings.origins
            last_values = as_array(point.workings.last_values)
        else:
            self.restarted.add(key)
            point.standing = None
            series = fresh if key in self.unread else load_series(self.site, point.record)
            series = self.counted(point, series)
            origins = self.origins(point, series)
            window = baseline_window(series.at, self.baselines(point))
            point.workings = Workings(
                judged_from=window[0] if window else None,
                has_unlinked_position=point.kind_record.has_baseline and series.has_unlinked_position(),
            )
            last_values = np.full(3, np.nan)
        moved = self.from_baseline(point, series, origins, last_values)
        point.workings = replace(
            point.workings,
            has_worked_out=point.workings.has_worked_out or bool(series.worked_out.any()),
            starts=origins.starts.tolist(),
            offsets=[listed(row) for row in origins.offsets],
            shifts=[listed(row) for row in origins.shifts],
            last_values=listed(series.last_measured(last_values)),
        )
        self._store_standing(point, moved, fresh.at)

    def judge_stretch(self, point: MonitoredPoint, stretch: Stretch) -> None:
        """It is judged as if it followed on from a standing at its first reading, with the peaks so far."""
        assert point.standing
        self.restarted.add(point.record.key)
        fresh_at = self.fresh.get(point.record.key, NO_READINGS).at
        first_at = int(stretch.at[0])
        moved = (stretch.at[1:], stretch.moved[1:])
        if stretch.is_latest:
            up_to_first = point.standing.readings + stretch.gained - len(stretch.at[1:])
            point.standing = replace(point.standing, at=first_at, known=listed(stretch.moved[0]), readings=up_to_first)
            point.workings = replace(point.workings, last_values=listed(stretch.last_values))
            point.record.recent = point.record.track = None
            self._store_standing(point, moved, fresh_at)
            return
        prediction = self.predictions.of(point)
        judged = self.judged(point, moved, prediction, stretch.moved[0])
        point.standing = with_earlier(point.standing, judged, stretch.gained)
        point.workings = _with_forecast(point.workings, _recent_table(point.record.recent), prediction)
        point.record.standing = stored_form(point.standing, point.workings)
        found = finding(point, judged, judged.level, among(judged.at, fresh_at), first_at, self._told[point.id])
        if found:
            self.findings.append(found)

    def judge_pair(self, pair: MonitoredPoint, whole: bool) -> None:
        fresh_at = np.concatenate([self.fresh.get(key, NO_READINGS).at for key in pair.members])
        if whole or not pair.standing or not fresh_at.size or fresh_at.min() <= pair.standing.at:
            pair.standing = None
            self._store_standing(pair, self.moved(pair), fresh_at)
            return
        since = int(fresh_at.min()) - 2 * SAME_SURVEY_SECONDS
        first, second = (self._moved_since(self.points[key], since) for key in pair.members)
        at, moved = differential(first, second)
        is_new = at > pair.standing.at
        if is_new.any():
            self._store_standing(pair, (at[is_new], moved[is_new]), fresh_at)

    def _moved_since(self, point: MonitoredPoint, since: int) -> Moved:
        series = load_series(self.site, point.record, since)
        return merge_same_time(series.at, movements(series, point.workings.origins))

    def _follows_on(self, point: MonitoredPoint, fresh: Series) -> bool:
        """Whether the stored origins serve for these readings, and they all come after the standing."""
        if not point.standing or not point.record.track or fresh.at[0] <= point.standing.at:
            return False
        if point.lacks_top and fresh.worked_out.any() != point.has_only_depths:
            return False
        if point.has_only_depths and not fresh.worked_out.all():
            return False
        if point.file_triggers.has_rate or any(last >= fresh.at[0] for _, last in self.baselines(point)):
            return False
        # An axis with no origin yet is one read for the first time, or for the first time since a reset.
        lacks_origin = np.isnan(movements(fresh, point.workings.origins)) & ~np.isnan(fresh.values)
        return not lacks_origin.any()

    def _store_standing(self, point: MonitoredPoint, moved: Moved, fresh_at: Times) -> None:
        """Judge the movements, carrying on from `point.standing` unless it has been cleared."""
        if not moved[0].size:
            point.record.standing = point.record.recent = point.record.track = None
            note_corrected(point, None, self._told[point.id])
            return
        before = point.standing
        known_before, previous_at, recent_before, track_before = None, None, None, None
        if before:
            known_before = as_array(before.known)
            previous_at = before.at
            recent_before = point.record.recent
            track_before = point.record.track

        prediction = self.predictions.of(point)
        judged = self.judged(point, moved, prediction, known_before)
        if not before:
            note_corrected(point, judged, self._told[point.id])
        lapse_triggers(self.site, point, judged, is_whole=not before)
        fresh = among(judged.at, fresh_at)
        today = judged.level
        if point.changes and not point.has_only_depths:
            today = levels_today(judged, point.triggers, point.seen, fresh)
        track = Track.from_bytes(track_before).followed_by(*moved)
        repeat = track.repeat() if point.kind_record.has_baseline else None
        latest = keep_recent(_recent_table(recent_before), judged)

        point.standing = advance(before, judged, Level(today[-1]), latest, point.triggers, point.unit)
        point.workings = replace(
            _with_forecast(point.workings, latest, prediction if point.kind_record.has_baseline else None),
            repeat=astuple(repeat) if repeat else None,
        )
        point.record.standing = stored_form(point.standing, point.workings)
        point.record.track = track.to_bytes()
        point.record.recent = latest.astype("<f8").tobytes()
        found = finding(point, judged, today, fresh, previous_at, self._told[point.id])
        if found:
            self.findings.append(found)


def _recent_table(stored: bytes | None) -> Floats:
    return np.frombuffer(stored or b"", "<f8").reshape(-1, RECENT_COLUMNS)


def _with_forecast(workings: Workings, latest: Floats, prediction: Prediction | None) -> Workings:
    compared = latest[~np.isnan(latest[:, PREDICTED])]
    ahead = None
    if prediction and compared.size:
        ahead = forecast(
            compared[:, MOVEMENT], compared[:, PREDICTED], prediction.final, still_digging=prediction.still_digging
        )
    if not ahead:
        return replace(workings, forecast=None, forecast_basis="")
    return replace(workings, forecast=round(ahead.final_mm, 1), forecast_basis=ahead.basis)
