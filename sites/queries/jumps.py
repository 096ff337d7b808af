"""Jumps between one survey and the next that could hide movement."""

from collections.abc import Iterator, Sequence

import numpy as np
from sqlalchemy import select

from monitoring.blunders import SHIFT_MM
from monitoring.movement import Floats
from monitoring.set_up import SetUpFit, fit_set_up
from monitoring.standing import as_array
from monitoring.track import Jump
from monitoring.triggers import Level
from sites.points.monitored import MonitoredPoint
from sites.queries.evidence import Evidence, last_read_at, size, size_in_words, track
from sites.queries.store import Doubt, first_few
from sites.records.base import moment
from sites.records.queries import Query, QueryKind
from sites.records.readings import Reading

LEAST_POINTS_TURNED = 4


def jump_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """The survey just stored jumps back towards the baseline, or is explained by a set-up that could hide a red."""
    surveyed = [point for point in evidence.watched if point.record.key in evidence.fresh]
    jumps: dict[MonitoredPoint, Jump] = {}
    for point in surveyed:
        if point.standing and point.standing.peaks[0] >= min(0.4 * point.original_triggers.red, 2.0):
            fresh_at = evidence.fresh[point.record.key].at
            jump = track(point).jump_back(int(fresh_at[0]), point.original_triggers.red)
            if jump and jump.at in fresh_at:
                jumps[point] = jump
    fit, last_steps = _set_up(evidence, surveyed)
    if fit and not jumps and _could_hide_a_red(fit, last_steps):
        jumps = {point: step for point, step in last_steps.items() if size(point, step.after - step.before) >= SHIFT_MM}
    if not jumps:
        return
    points = sorted(jumps, key=lambda point: -size(point, jumps[point].after - jumps[point].before))
    words = [
        f"{point.label} from {size_in_words(point, jumps[point].before)} to {size_in_words(point, jumps[point].after)}"
        for point in points
    ]
    at = jumps[points[0]].at
    advice = "Check the figures, and whether a target was knocked."
    if fit:
        advice = fit.cause
    message = (
        f"The survey of {evidence.site.show(moment(at))} jumps by more than its points' scatter, which could hide "
        f"movement: {first_few(words)}. {advice}"
    )
    stored = {p.record.key: [jumps[p].at, jumps[p].before.tolist(), jumps[p].after.tolist()] for p in points}
    detail = {"jumps": stored, "survey_at": at, "last_upload": evidence.last_upload}
    yield Doubt(QueryKind.JUMP, f"{at}:{evidence.last_upload}", message, [point.label for point in points], detail)


def _set_up(
    evidence: Evidence, surveyed: Sequence[MonitoredPoint]
) -> tuple[SetUpFit | None, dict[MonitoredPoint, Jump]]:
    """The fit to the latest steps of the points just surveyed, unless those only undo the steps before them."""
    located = [point for point in surveyed if point.kind_record.is_position and point.standing]
    if not any(point.standing and point.standing.step >= SHIFT_MM for point in located):
        return None, {}
    steps, undoing = {}, 0
    for point in located:
        at, movements = track(point).readings()
        if len(at) >= 2 and last_read_at(point) in evidence.fresh[point.record.key].at:
            steps[point] = Jump(last_read_at(point), movements[-2], movements[-1])
            if _undoes_the_step_before(point, movements):
                undoing += 1
    if not steps or undoing > len(steps) / 2:
        return None, {}
    is_unmeasured = np.isnan([as_array(point.standing.axes) for point in steps if point.standing])
    steps_mm = np.where(is_unmeasured, np.nan, [step.after - step.before for step in steps.values()])
    positions = np.array([as_array(point.workings.last_values) for point in steps])
    return fit_set_up(positions, steps_mm), steps


def _undoes_the_step_before(point: MonitoredPoint, movements: Floats) -> bool:
    if len(movements) < 3:
        return False
    two_before, before, latest = movements[-3:]
    return size(point, latest - two_before) < size(point, latest - before) / 2


def _could_hide_a_red(fit: SetUpFit, steps: dict[MonitoredPoint, Jump]) -> bool:
    """A building can settle evenly, so a plain shift is asked about only if taking it out leaves a point at red."""
    if fit.turn_arc_seconds is not None:
        return len(steps) >= LEAST_POINTS_TURNED
    if any(point.standing and point.standing.level is Level.RED for point in steps):
        return False
    if any(point.is_reference and size(point, step.after - step.before) < SHIFT_MM for point, step in steps.items()):
        return False
    without_shift = zip(steps.items(), np.nan_to_num(fit.left_mm), strict=True)
    return any(size(point, step.before + left) >= point.triggers.red for (point, step), left in without_shift)


def jump_has_gone(evidence: Evidence, query: Query) -> bool:
    """Each reading that jumped has been voided or replaced, or a later one has jumped back."""
    for key, (at, before, after) in query.detail["jumps"].items():
        point = evidence.points[key]
        as_stored = (Reading.point_id == point.id, Reading.at == at, Reading.upload_id <= query.detail["last_upload"])
        stands = evidence.site.db.scalar(select(Reading.at).where(*as_stored, Reading.voided_by.is_(None)).limit(1))
        if stands and point.standing and not track(point).has_undone(Jump(at, np.array(before), np.array(after))):
            return False
    return True
