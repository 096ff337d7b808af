"""One reading for each point, time and measure."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.shared.time_cells import BLANK
from monitoring.readers.values.role_records import SETTLEMENT

_CLOSES_WITHIN_MM = 2


def merge_repeats(readings: Readings, ledger: Ledger) -> None:
    """Merges complementary axes, passes over exact repeats, and refuses a second value for the same axis."""
    if not len(readings):
        return
    rows, starts = _repeated(readings, len(ledger.points.ids))
    if not len(rows):
        return
    values = readings.values[rows]
    group = np.cumsum(starts) - 1
    source = _first_with_axis(values, starts)[group]
    differs = ~np.isnan(values) & (values != np.take_along_axis(values, source, axis=0))
    clashes = differs.any(axis=1)
    for place in np.flatnonzero(clashes).tolist():
        first = rows[source[place, differs[place].argmax()]]
        other = _line_of(readings, first, ledger)
        gap_mm = np.nanmax(np.abs(readings.values[first] - values[place]))
        if readings.sheet[first] in ledger.level_book_sheets and gap_mm <= _CLOSES_WITHIN_MM:
            reason = f"closes on {other}, to {gap_mm:g} mm"
            ledger.passed_over.append(ledger.note_on(readings, rows[place], reason))
            continue
        note = ledger.note_on(readings, rows[place], f"{other} has a different value for the same point and time")
        ledger.add_bad_line(note, ledger.figures_of(readings, rows[place], BLANK))
    values[clashes] = np.nan
    source = _first_with_axis(values, starts)
    readings.values[rows[starts]] = np.take_along_axis(values, source, axis=0)
    is_source = source[group] == np.arange(len(rows))[:, None]
    adds = (is_source & ~np.isnan(values)).any(axis=1)
    leader = rows[starts][group]
    on_another_line = readings.line[rows] != readings.line[leader]
    for place in np.flatnonzero(~starts & ~clashes & on_another_line).tolist():
        other = _line_of(readings, leader[place], ledger)
        reason = f"repeats {other}"
        if adds[place]:
            reason = f"merged with {other}"
        ledger.passed_over.append(ledger.note_on(readings, rows[place], reason))
    kept = np.ones(len(readings), bool)
    kept[rows[~starts]] = False
    readings.keep(kept)


def point_and_time_keys(readings: Readings, points: int) -> NDArray[np.int64]:
    """A number for each reading, the same only where the point and the time are."""
    return np.asarray((readings.time - readings.time.min()) * points + readings.point)


def _repeated(readings: Readings, points: int) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """The rows that share a point, time and measure, grouped, and which of them start a group."""
    keys = point_and_time_keys(readings, points) * (SETTLEMENT + 1) + readings.measure
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    same = keys[1:] == keys[:-1]
    follows, leads = np.append(False, same), np.append(same, False)
    return order[follows | leads], ~follows[follows | leads]


def _first_with_axis(values: NDArray[np.float64], starts: NDArray[np.bool_]) -> NDArray[Any]:
    """For each group and axis, the first row that has it, or else the group's first row."""
    places = np.where(np.isnan(values), len(values), np.arange(len(values))[:, None])
    first = np.minimum.reduceat(places, np.flatnonzero(starts), axis=0)
    return np.where(first == len(values), np.flatnonzero(starts)[:, None], first)


def _line_of(readings: Readings, index: int, ledger: Ledger) -> str:
    return ledger.note_on(readings, index, "").place
