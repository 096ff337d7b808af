"""Movements that change their unit or their baseline part of the way through."""

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.shared.ledger import Ledger, Readings, StatedStart
from monitoring.readers.values.role_records import STEP
from monitoring.survey import DAY_S, Measure

_LEAST_METRES = 0.002  # Any less would be near no trigger.
_MOST_METRES = 0.05
_LEAST_LOST_MM = 1.0
_MOST_TABLES = 200
_MOST_TYPED_READINGS = 200_000  # A longer file is a logger's, which nobody has worked on by hand.
_SUMMER_TIME_S = 3600  # By which the next day on site may begin before it does in UTC.


def ask_about_mixed_units(readings: Readings, ledger: Ledger) -> None:
    """Among movements written to a tenth of a millimetre, 0.0066 is in metres."""
    if len(readings) > _MOST_TYPED_READINGS:
        return
    is_movement = readings.measure % STEP == Measure.MOVEMENT
    sizes = np.nan_to_num(np.abs(readings.values[is_movement]))
    is_small = sizes < _MOST_METRES
    if is_small.all() or not _are_whole(sizes[~is_small] * 10).all():
        return
    like_metres = is_small & (sizes >= _LEAST_METRES) & ~_are_whole(sizes * 100)
    rows = np.flatnonzero(is_movement)[like_metres.any(axis=1)]
    if len(rows):
        why = "some movements were read in millimetres like the rest, but are so small that they may be in metres"
        _ask(readings.taken(rows), why, "mixed units", float(sizes[like_metres].max()) * 1000, ledger)


def _are_whole(figures: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.asarray(np.abs(figures - np.round(figures)) < 1e-4)


def ask_about_new_baselines(readings: Readings, ledger: Ledger) -> None:
    """Only stated movements can start again unseen. Those of a point with levels are worked out from the levels."""
    is_stated = readings.measure == Measure.MOVEMENT
    is_from_a_logger = len(readings) > _MOST_TYPED_READINGS and not ledger.stated_starts
    if is_from_a_logger or not is_stated.any() or ledger.has_added_steps:
        return
    has_levels = np.zeros(len(ledger.points.ids), bool)
    has_levels[readings.point[readings.measure == Measure.POSITION]] = True
    totals = readings.taken(is_stated & ~has_levels[readings.point])
    if not len(totals):
        return
    sizes_mm = np.fmax.reduce(np.abs(totals.values), axis=1)
    for start in sorted(ledger.stated_starts, key=lambda stated: -stated.day):
        if _ask_about_start(start, totals, sizes_mm, ledger):
            return
    _ask_about_return_to_nought(totals, sizes_mm, ledger)
    _ask_about_fall_at_a_new_table(totals, sizes_mm, ledger)


def _ask_about_start(start: StatedStart, totals: Readings, sizes_mm: NDArray[np.float64], ledger: Ledger) -> bool:
    """The file says that its figures are measured from a day by which the points had already moved."""
    day_end = start.day * DAY_S + DAY_S - _SUMMER_TIME_S
    is_later = totals.time >= day_end
    lost_mm = np.zeros(len(ledger.points.ids))
    np.fmax.at(lost_mm, totals.point[~is_later], sizes_mm[~is_later])
    stored_movement = ledger.options.stored_movement
    for point in np.unique(totals.point[is_later]).tolist():
        stored = stored_movement and stored_movement(point_key(ledger.points.ids[point]), day_end)
        if stored:
            lost_mm[point] = np.fmax.reduce([lost_mm[point], *np.abs(stored.before)])
    affected = totals.taken(is_later & (lost_mm[totals.point] >= _LEAST_LOST_MM))
    if not len(affected):
        return False
    why = "its movements were read as totals, but it measures them from a day by which the points had already moved"
    ledger.account(
        Outcome.NOT_UNDERSTOOD,
        start.words,
        why,
        sheet=start.sheet,
        line=start.line,
        points=[ledger.points.ids[point] for point in np.unique(affected.point).tolist()],
        at_stake_mm=round(float(lost_mm[affected.point].max()), 2),
        can_be_named=False,
        key=f"measured from|{start.day}",
    )
    return True


def _ask_about_return_to_nought(totals: Readings, sizes_mm: NDArray[np.float64], ledger: Ledger) -> None:
    """Points that have moved do not all come back to exactly nought at one visit, and then carry on."""
    if not (sizes_mm[totals.time > totals.time.min()] == 0).any():
        return
    times, visits, counts = np.unique(totals.time, return_inverse=True, return_counts=True)
    largest_mm = np.zeros(len(times))
    np.fmax.at(largest_mm, visits, sizes_mm)
    for visit in np.flatnonzero((largest_mm == 0) & (counts > 1)).tolist():
        if not 0 < visit < len(times) - 1:
            continue
        is_before = (visits == visit - 1) & np.isin(totals.point, totals.point[visits == visit])
        lost_mm = float(sizes_mm[is_before].max(initial=0.0))
        if lost_mm > _LEAST_LOST_MM:
            why = "every movement goes back to nought at one visit, as if a new baseline had been taken"
            _ask(totals.taken(visits == visit), why, "back to nought", lost_mm, ledger)
            return


def _ask_about_fall_at_a_new_table(totals: Readings, sizes_mm: NDArray[np.float64], ledger: Ledger) -> None:
    """A table of later visits, such as "Phase 2", may start again from nought without saying so."""
    for sheet, line, _ in ledger.sections[:_MOST_TABLES]:
        is_later = (totals.sheet > sheet) | ((totals.sheet == sheet) & (totals.line > line))
        if is_later.all() or not is_later.any():
            continue
        last, first = totals.time[~is_later].max(), totals.time[is_later].min()
        if first <= last:
            continue
        at_last = np.flatnonzero(totals.time == last)
        furthest = at_last[np.argmax(sizes_mm[at_last])]
        is_next = (totals.time == first) & (totals.point == totals.point[furthest])
        was_mm = float(sizes_mm[furthest])
        if is_next.any() and was_mm - sizes_mm[is_next].max() > max(_LEAST_LOST_MM, was_mm / 3):
            why = "the largest movement falls back where a new table begins, as if a new baseline had been taken"
            _ask(totals.taken(totals.time == first), why, "falls back", was_mm, ledger)
            return


def _ask(doubted: Readings, why: str, kind: str, at_stake_mm: float, ledger: Ledger) -> None:
    ledger.account(
        Outcome.NOT_UNDERSTOOD,
        "",
        why,
        sheet=ledger.sheets[doubted.sheet[0]],
        line=int(doubted.line[0]),
        points=[ledger.points.ids[point] for point in np.unique(doubted.point).tolist()],
        at_stake_mm=round(at_stake_mm, 2),
        can_be_named=False,
        key=f"{kind}|{int(doubted.time.max())}",
    )
