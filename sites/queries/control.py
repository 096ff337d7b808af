"""Whether the control points are steady. If one has moved, every reading may be out by as much."""

from collections.abc import Iterator

import numpy as np

from monitoring.blunders import SHIFT_MM
from sites.points.monitored import MonitoredPoint
from sites.queries.evidence import Evidence, known, last_read_at, size, size_in_words, track
from sites.queries.store import Doubt, answered, first_few
from sites.records.queries import QueryKind

MOST_CONTROL_MM = 3.0
_SCATTERS_BEYOND_CHANCE = 3.5


def control_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A control point has left its baseline, and is 2 mm from wherever the engineer last accepted it."""
    controls = [point for point in evidence.watched if point.is_reference and point.kind_record.is_position]
    moved = [point for point in controls if _has_moved(point) or _hides_a_red(evidence, point)]
    if not moved:
        return
    accepted: dict[str, list[float]] = {}
    for query in answered(evidence.site, QueryKind.CONTROL):
        accepted |= query.detail["positions"]
    for point in list(moved):
        if point.record.key in accepted and size(point, known(point) - accepted[point.record.key]) < SHIFT_MM:
            moved.remove(point)
    if not moved:
        return
    moved.sort(key=lambda point: -size(point, known(point)))
    words = [f"{point.label} is {size_in_words(point, known(point))} from its baseline" for point in moved]
    message = f"The control is not steady, so every reading may be out by as much: {first_few(words)}."
    detail = {"positions": {p.record.key: known(p).tolist() for p in moved}, "survey_at": last_read_at(moved[0])}
    yield Doubt(QueryKind.CONTROL, "", message + _against_control(evidence, moved[0]), [p.label for p in moved], detail)


def _has_moved(control: MonitoredPoint) -> bool:
    """By 2 mm. One with a wide scatter of its own is allowed up to 3 mm, but not as the mean of three surveys."""
    moved_mm = size(control, known(control))
    if moved_mm < SHIFT_MM:
        return False
    latest = track(control)
    _, movements = latest.readings()
    return (
        moved_mm >= min(_SCATTERS_BEYOND_CHANCE * latest.scatter(), MOST_CONTROL_MM)
        or size(control, movements[-3:].mean(axis=0)) >= SHIFT_MM
    )


def _hides_a_red(evidence: Evidence, control: MonitoredPoint) -> bool:
    """A lesser shift, beyond the control's scatter, matters if taking it out puts a point at red."""
    moved_mm = size(control, known(control))
    if moved_mm < SHIFT_MM / 2 or moved_mm < _SCATTERS_BEYOND_CHANCE * track(control).scatter():
        return False
    return any(
        size(point, known(point)) < point.triggers.red <= _from_control(point, control)
        for point in _controlled(evidence)
    )


def _controlled(evidence: Evidence) -> list[MonitoredPoint]:
    return [point for point in evidence.watched if point.kind_record.is_position and not point.is_reference]


def _from_control(point: MonitoredPoint, control: MonitoredPoint) -> float:
    is_owed = np.isin(range(3), point.owed_axes)
    return size(point, known(point) - np.where(is_owed, known(control), 0.0))


def _against_control(evidence: Evidence, control: MonitoredPoint) -> str:
    worst = max(_controlled(evidence), key=lambda point: _from_control(point, control), default=None)
    if not worst:
        return ""
    against = worst.figure(_from_control(worst, control))
    return (
        f" {worst.label} shows {size_in_words(worst, known(worst))}, but has moved {against} against {control.label}."
    )
