"""One reading for each point, time and measure."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.ledger import Ledger, Readings
from monitoring.survey import Measure

_CHANGE_OF = {Measure.POSITION: Measure.MOVEMENT, Measure.CRACK: Measure.CRACK_CHANGE}


def merge_repeats(readings: Readings, ledger: Ledger) -> None:
    """Merges complementary axes, passes over exact repeats, and refuses a second value for the same axis."""
    rows, starts = _repeated(readings, len(ledger.points.ids))
    if not len(rows):
        return
    values = readings.values[rows]
    group = np.cumsum(starts) - 1
    source = _first_with_axis(values, starts)[group]
    differs = ~np.isnan(values) & (values != np.take_along_axis(values, source, axis=0))
    clashes = differs.any(axis=1)
    for place in np.flatnonzero(clashes).tolist():
        other = _line_of(readings, rows[source[place, differs[place].argmax()]], ledger)
        ledger.refuse(
            ledger.note_on(readings, rows[place], f"{other} has a different value for the same point and time")
        )
    values[clashes] = np.nan
    source = _first_with_axis(values, starts)
    readings.values[rows[starts]] = np.take_along_axis(values, source, axis=0)
    adds = ((source[group] == np.arange(len(rows))[:, None]) & ~np.isnan(values)).any(axis=1)
    leader = rows[starts][group]
    for place in np.flatnonzero(~starts & ~clashes & (readings.line[rows] != readings.line[leader])).tolist():
        reason = f"{'merged with' if adds[place] else 'repeats'} {_line_of(readings, leader[place], ledger)}"
        ledger.passed_over.append(ledger.note_on(readings, rows[place], reason))
    kept = np.ones(len(readings), bool)
    kept[rows[~starts]] = False
    readings.keep(kept)


def _repeated(readings: Readings, points: int) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """The rows that share a point, time and measure, grouped, and which of them start a group."""
    keys = ((readings.time - readings.time.min()) * points + readings.point) * 8 + readings.measure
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
    sheet = ledger.sheets[readings.sheet[index]]
    return f"sheet {sheet}, row {readings.line[index]}" if sheet else f"line {readings.line[index]}"


def choose_measures(readings: Readings, ledger: Ledger) -> None:
    """Where a point has both positions and the surveyor's movements, keeps whichever really shows it moving."""
    for whole, change in _CHANGE_OF.items():
        wholes, changes = readings.measure == whole, readings.measure == change
        if not (wholes.any() and changes.any()):
            continue
        whole_range, change_range = (_ranges(readings, rows, len(ledger.points.ids)) for rows in (wholes, changes))
        has_whole, has_change = ~np.isnan(whole_range), ~np.isnan(change_range)
        both = np.asarray(has_whole.any(axis=1) & has_change.any(axis=1))
        # Coordinates that stand still while the movements change only say where the point is.
        fixed = ~(whole_range > 0).any(axis=1) & (change_range > 0).any(axis=1)
        by_change = both & (fixed | (has_change & ~has_whole).any(axis=1))
        only_place = by_change & ~((whole_range > 0) & ~has_change).any(axis=1)
        spare_changes = changes & (both & ~by_change)[readings.point]
        _state_choice(readings, ledger, spare_changes, by_change)
        _drop(readings, ledger, spare_changes | (wholes & only_place[readings.point]))


def _ranges(readings: Readings, rows: NDArray[np.bool_], points: int) -> NDArray[np.float64]:
    low, high = np.full((points, 3), np.nan), np.full((points, 3), np.nan)
    for axis in range(3):
        np.fmin.at(low[:, axis], readings.point[rows], readings.values[rows, axis])
        np.fmax.at(high[:, axis], readings.point[rows], readings.values[rows, axis])
    return np.asarray(high - low)


def _state_choice(readings: Readings, ledger: Ledger, spare: NDArray[np.bool_], by_change: NDArray[np.bool_]) -> None:
    if spare.any():
        ledger.assume(
            "Movement is worked out from the measured values. The file's own movements, the largest of which is "
            f"{np.nanmax(np.abs(readings.values[spare])):g} mm, were not used."
        )
    if by_change.any():
        ledger.assume("The file's own movements were used where the measured values beside them do not show them.")


def _drop(readings: Readings, ledger: Ledger, spare: NDArray[np.bool_]) -> None:
    places = readings.sheet.astype(np.int64) << 32 | readings.line
    for index in np.flatnonzero(spare & ~np.isin(places, places[~spare])).tolist():
        ledger.passed_over.append(ledger.note_on(readings, index, "the point's other readings are used instead"))
    readings.keep(~spare)
