"""Holding each point to what the engineer agreed: its baseline, its latest movement, and that it is watched.

Nothing here asks which correction was made. Each compares the point as it is with the point as agreed, so any route to
a lesser movement is caught, in any order and however small the steps.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from sqlalchemy import func, select

from monitoring.movement import SAME_SURVEY_SECONDS, Floats
from monitoring.standing import as_array, listed
from sites.points.agreed import Agreed
from sites.points.monitored import MonitoredPoint
from sites.queries.evidence import Evidence, known, size
from sites.queries.store import Doubt, first_few
from sites.records.base import moment, seconds
from sites.records.queries import QueryKind
from sites.records.readings import Reading


class _ChangedBaseline(NamedTuple):
    point: MonitoredPoint
    at_stake: float  # The movement that the change takes out.
    words: str


class _Withdrawn(NamedTuple):
    was: float
    now: float
    point: MonitoredPoint


def fix_baseline(evidence: Evidence, is_fixed: bool) -> None:
    """Note what is agreed of any point that lacks it. Withdrawing the signature does not undo that."""
    points = evidence.points.values()
    in_baseline = not any(point.agreed for point in points)
    if in_baseline and not is_fixed:
        return
    for point in points:
        if not point.agreed:
            point.agree(Agreed(in_baseline=in_baseline, watched=not point.record.retired_at))
        if point.agreed and point.agreed.first_at is None and point.standing and not point.pair:
            accept_datum(evidence, point)


def accept_datum(evidence: Evidence, point: MonitoredPoint) -> None:
    """The point's baseline as it now stands becomes the agreed one."""
    agreed = point.agreed
    if not agreed or not point.standing:
        return
    standing_readings = (Reading.point_id == point.id, Reading.voided_by.is_(None))
    first_at = agreed.first_at or evidence.site.db.scalar(select(func.min(Reading.at)).where(*standing_readings))
    axes = agreed.axes
    if not agreed.first_at:
        axes = [figure is not None for figure in point.standing.known]
    point.agree(
        replace(
            agreed,
            datum=point.datum,
            axes=axes,
            first_at=first_at,
            last_upload=evidence.last_upload,
            last_correction=evidence.last_correction,
            latest=listed(as_array(agreed.latest) - _shift(point)),
        )
    )


def _shift(point: MonitoredPoint) -> Floats:
    """Added to the movement that is shown, this gives the movement from the agreed baseline."""
    if not point.agreed or not point.standing:
        return np.zeros(3)
    return point.datum.moved_from(point.agreed.datum)


def baseline_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A new baseline, a reset, or a voided or replaced reading that the baseline rested on."""
    cases = []
    for point in evidence.points.values():
        case = _baseline_case(evidence, point)
        if case:
            cases.append(case)
    if not cases:
        return
    cases.sort(key=lambda case: -case.at_stake / case.point.triggers.red)
    message = f"The signed baseline has been changed: {first_few([case.words for case in cases])}."
    cause = ",".join(sorted(f"{case.point.id}:{case.at_stake:.2f}" for case in cases))
    yield Doubt(QueryKind.BASELINE, cause, message, [case.point.label for case in cases])


def _baseline_case(evidence: Evidence, point: MonitoredPoint) -> _ChangedBaseline | None:
    """How much is at stake, and in what words. An axis that is read for the first time is agreed as it is found."""
    agreed, standing = point.agreed, point.standing
    if not agreed or not standing or point.pair:
        return None
    datum = point.datum
    if vars(datum) == vars(agreed.datum):
        return None
    filled = agreed.datum.filled_from(datum)
    if list(filled.offsets) != list(agreed.datum.offsets) and point.workings.has_unlinked_position:
        words = (
            f"{point.label} was sent as movements, up to {point.figure(standing.movement)}, and now as positions, "
            "so whatever it moved between the two is not seen"
        )
        return _ChangedBaseline(point, 0.0, words)
    point.agree(replace(agreed, datum=filled))
    shift = _shift(point)
    at_stake = size(point, shift)
    from_signed = size(point, known(point) + shift)
    if not _could_hide(evidence, point, at_stake, from_signed):
        return None
    words = (
        f"{point.label} has moved {point.figure(from_signed)} from it but shows {point.figure(standing.movement)}, "
        f"since the change takes out {point.figure(at_stake)}"
    )
    return _ChangedBaseline(point, at_stake, words)


def _could_hide(evidence: Evidence, point: MonitoredPoint, at_stake: float, from_signed: float) -> bool:
    """A change that adds to a movement is asked about only once it could hide a red, or a pair's difference."""
    if not point.standing or not at_stake:
        return False
    triggers, shown = point.triggers, point.standing.movement
    if shown < triggers.red <= from_signed:
        return True
    if at_stake < point.original_triggers.notable and not triggers.parts:
        return False
    in_a_pair = point.record.key in evidence.paired_keys
    if from_signed > shown or in_a_pair or triggers.parts or triggers.over_predicted:
        return at_stake >= min([point.original_triggers.notable, *(p.red / 10 for p in triggers.parts if p.red)])
    at_red = any(named.point_id == point.id for named in evidence.at_red)
    return point.standing.peaks[0] + at_stake >= triggers.red and not at_red


def withdrawn_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A point's latest reading was voided, or replaced by a lesser one. The next survey settles the matter."""
    cases = []
    for point in evidence.points.values():
        was = _withdrawn(evidence, point)
        if was is not None:
            cases.append(_Withdrawn(was, size(point, known(point) + _shift(point)), point))
    if not cases:
        return
    cases.sort(key=lambda case: (case.now - case.was) / case.point.triggers.red)
    words = [
        f"{point.label} stood at {point.figure(was)} and now shows {point.figure(now)}" for was, now, point in cases
    ]
    message = f"A latest reading has been voided or replaced by a lesser one: {first_few(words)}."
    cause = ",".join(sorted(f"{point.id}:{was}:{now}" for was, now, point in cases))
    yield Doubt(QueryKind.WITHDRAWN, cause, message, [case.point.label for case in cases])


def _withdrawn(evidence: Evidence, point: MonitoredPoint) -> float | None:
    """The movement that was taken back, if that is notable. Otherwise the point's latest movement is noted."""
    agreed = point.agreed
    if not agreed or point.pair:
        return None
    read_at = point.standing.axis_at if point.standing else (None, None, None)
    not_read_since = [(read_at[axis] or 0) <= (agreed.latest_at[axis] or -1) for axis in range(3)]
    if any(not_read_since):
        now = known(point) + _shift(point)
        was = np.where(not_read_since, np.nan_to_num(as_array(agreed.latest)), now)
        lessened = size(point, was) - size(point, now)
        if lessened > 0 and not _was_known_to_be_bad(evidence, point):
            if lessened >= point.original_triggers.notable - 1e-9:
                return size(point, was)
            return None  # It is not agreed, so that small withdrawals add up.
    accept_latest(point)
    return None


def accept_latest(point: MonitoredPoint) -> None:
    if point.agreed and point.standing:
        latest = listed(as_array(point.standing.known) + _shift(point))
        point.agree(replace(point.agreed, latest=latest, latest_at=list(point.standing.axis_at)))
    elif point.agreed:
        point.agree(replace(point.agreed, latest=[None] * 3, latest_at=[None] * 3))


def _was_known_to_be_bad(evidence: Evidence, point: MonitoredPoint) -> bool:
    """Voiding a survey is the remedy for a query about it. One that raised a red goes before the engineer anyway."""
    read_at = max(at or 0 for at in point.agreed.latest_at) if point.agreed else 0
    doubted = [query.detail["survey_at"] for query in evidence.open_queries if "survey_at" in query.detail]
    doubted += [seconds(named.measured_at) for named in evidence.at_red if named.point_id == point.id]
    doubted += [seconds(named.measured_at) for named in evidence.at_red if seconds(named.measured_at) >= read_at]
    return any(abs(at - read_at) <= SAME_SURVEY_SECONDS for at in doubted)


def retired_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A point that was watched has been retired. One that is reinstated is simply watched again."""
    retired = []
    for point in evidence.points.values():
        if not point.agreed:
            continue
        if not point.record.retired_at and not point.agreed.watched:
            point.agree(replace(point.agreed, watched=True))
        elif point.record.retired_at and point.agreed.watched and not point.is_stray:
            retired.append(point)
    if not retired:
        return
    retired.sort(key=lambda point: -size(point, known(point)) / point.triggers.red)
    words = [_as_left(evidence, point) for point in retired]
    message = f"Less is watched than the engineer agreed, as points have been retired: {first_few(words)}."
    cause = ",".join(sorted(str(point.id) for point in retired))
    yield Doubt(QueryKind.RETIRED, cause, message, [point.label for point in retired])


def _as_left(evidence: Evidence, point: MonitoredPoint) -> str:
    if not point.standing:
        return f"{point.label}, which has no reading"
    read = evidence.site.show(moment(point.standing.at))
    movement, red = point.figure(point.standing.movement), point.figure(point.triggers.red)
    return f"{point.label}, at {movement} on {read} with red at {red}"
