"""Bad lines that were left out. One with a figure that could be hiding movement is asked about."""

from collections.abc import Collection
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.kinds import MEASURES
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.shared.ledger import Ledger, Readings, SkippedFigure
from monitoring.readers.values.numbers import is_open_ended
from monitoring.readers.values.role_records import SETTLEMENT
from monitoring.survey import Kind, LineNote, Measure

_CHANGES = (Measure.MOVEMENT, Measure.CRACK_CHANGE)
_GARBLED_MM = 1000.0
# A tenth of a usual red trigger, in the unit that is stored. Any other gauge is asked about outside its readings.
_TOO_SMALL_TO_ASK = {Kind.TARGET: 0.5, Kind.CRACK: 0.1, Kind.TILT: 0.2}


class _Doubt(NamedTuple):
    note: LineNote
    figure: SkippedFigure
    at_stake_mm: float | None
    settled_from: int | None  # A reading of its point at this time or later makes up for it.


def ask_about_skipped_lines(
    readings: Readings, baselines: Readings, ledger: Ledger, asked_about: Collection[LineNote]
) -> None:
    """One doubt for the file. It is known by the figures themselves, which next week's file may have again."""
    skipped = [(note, figure) for note, figures in ledger.skipped if note not in asked_about for figure in figures]
    if not skipped:
        return
    histories = _Histories(readings, baselines, ledger)
    found = [histories.doubt_about(note, figure) for note, figure in skipped]
    doubts = [doubt for doubt in found if doubt]
    if not doubts:
        return
    worst = max(doubts, key=lambda doubt: doubt.at_stake_mm or np.inf)
    why = f"it was skipped ({worst.note.reason.partition('. ')[0]})"
    others = len({(doubt.note.sheet, doubt.note.line) for doubt in doubts}) - 1
    if others:
        why += f", with {others} more like it"
    times = [doubt.settled_from for doubt in doubts if doubt.settled_from is not None]
    last_time = int(readings.time.max())
    marks = sorted(repr(_mark(doubt, ledger, last_time)) for doubt in doubts)
    ledger.account(
        Outcome.NOT_UNDERSTOOD,
        "",
        why,
        sheet=worst.note.sheet,
        line=worst.note.line,
        points=[doubt.figure.point for doubt in doubts if doubt.figure.point],
        at_stake_mm=worst.at_stake_mm,
        can_be_named=False,
        key=f"skipped|{sha256(repr(marks).encode()).hexdigest()[:16]}",
        settled_from=max(times) if len(times) == len(doubts) else None,
    )


def _mark(doubt: _Doubt, ledger: Ledger, last_time: int) -> tuple[object, ...]:
    """What tells this figure from every other. If nothing does, an answer holds for this survey alone."""
    figure = doubt.figure
    if not (figure.text or figure.values):
        return figure.point, doubt.note.line, doubt.note.reason, last_time
    return figure.point, figure.text, figure.values, ledger.times_of_stamps.get(figure.stamp)


class _Histories:
    """What was read of each point, in the file and on the site."""

    def __init__(self, readings: Readings, baselines: Readings, ledger: Ledger) -> None:
        self.readings, self.baselines, self.ledger = readings, baselines, ledger
        self.indexes = {point_key(point): index for index, point in enumerate(ledger.points.ids)}
        self.order = np.lexsort((readings.time, readings.point))
        self.starts = np.searchsorted(readings.point[self.order], np.arange(len(self.indexes) + 1))
        self.last_values, self.last_movements = ledger.last_values(), ledger.last_movements()

    def doubt_about(self, note: LineNote, figure: SkippedFigure) -> _Doubt | None:
        point = self.indexes.get(point_key(figure.point))
        if point is None:
            return _Doubt(note, figure, None, None)
        own = self.readings.taken(self.order[self.starts[point] : self.starts[point + 1]])
        time = self.ledger.times_of_stamps.get(figure.stamp)
        if figure.is_latest and time is None:
            time = int(self.readings.time.max()) + 1
        has_origin = point in self.baselines.point or not np.isnan(self.last_movements[point]).all()
        follows_a_reading = time is not None and (has_origin or bool((own.time < time).any()))
        is_read_since = time is not None and bool((own.time > time).any())
        settled_from = None
        if follows_a_reading and not is_read_since:
            settled_from = time

        beyond = self._beyond(figure, point, own, may_be_the_baseline=not follows_a_reading)
        family = MEASURES[_measure(figure)].family
        is_too_small = beyond is not None and round(beyond, 6) <= _TOO_SMALL_TO_ASK.get(family, 0.0)
        if is_too_small and not is_open_ended(figure.text):
            return None
        if beyond is None or is_too_small:  # `>5` may stand for any amount.
            if follows_a_reading and is_read_since:
                return None  # Whatever it was, the readings on each side of it show the movement.
            return _Doubt(note, figure, None, settled_from)
        if family not in (Kind.TARGET, Kind.CRACK):
            return _Doubt(note, figure, None, settled_from)
        return _Doubt(note, figure, round(beyond, 2), settled_from)

    def _beyond(self, figure: SkippedFigure, point: int, own: Readings, may_be_the_baseline: bool) -> float | None:
        """How much movement the figure shows that the readings do not. None if that cannot be told."""
        if not figure.values or figure.measure > SETTLEMENT:
            return None
        values, known = np.array(figure.values), self._known(figure, point, own)
        if _measure(figure) in _CHANGES:
            beyond = np.abs(values) - np.abs(known).max(initial=0.0)
        elif not len(known):
            return None
        else:
            beyond = np.maximum(known.min() - values, values - known.max())
            if may_be_the_baseline:
                furthest = np.maximum(values - known.min(), known.max() - values)
                beyond = np.maximum(beyond, furthest - np.abs(known - known[0]).max())
        beyond = beyond[beyond < _GARBLED_MM]
        if not len(beyond):
            return None
        return float(beyond.max())

    def _known(self, figure: SkippedFigure, point: int, own: Readings) -> Floats:
        """The point's figures on that axis, with the one that it is measured from first."""
        measure, axis = _measure(figure), figure.axis
        last, moved = self.last_values[point, axis], self.last_movements[point, axis]
        on_site = [last - moved, last]
        if measure in _CHANGES:
            on_site = [moved]
        baselines = self.baselines.values[(self.baselines.point == point) & (self.baselines.measure == measure), axis]
        known = np.concatenate([baselines, on_site, own.values[own.measure == measure, axis]])
        return np.asarray(known[~np.isnan(known)])


def _measure(figure: SkippedFigure) -> Measure:
    if figure.measure == SETTLEMENT:
        return Measure.MOVEMENT
    return Measure(figure.measure)
