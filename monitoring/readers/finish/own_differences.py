"""A file's own differences should agree with ours. Where they do not, its layout may have been misread."""

from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.point_series import Floats, PointSeries
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.values.role_records import CHANGE_OF
from monitoring.survey import Measure

# Each of two readings and their difference may have been rounded.
TOLERANCE: dict[int, float] = {Measure.MOVEMENT: 1.51, Measure.CRACK_CHANGE: 0.151}
_NO_MOVEMENT_MM = 1000  # Such a figure is a level less a blank.


def alongside(readings: Readings, others: Readings) -> Floats:
    """For each of `readings`, the values that `others` have for the same point and time, or NaN."""
    found = np.full(readings.values.shape, np.nan)
    if not len(others) or not len(readings):
        return found
    keys, other_keys = (rows.time.astype(np.int64) * 2**20 + rows.point for rows in (readings, others))
    order = np.argsort(other_keys)
    nearest = order[np.minimum(np.searchsorted(other_keys, keys, sorter=order), len(order) - 1)]
    same = other_keys[nearest] == keys
    found[same] = others.values[nearest[same]]
    return found


def check_own_differences(readings: Readings, baselines: Readings, ledger: Ledger) -> None:
    """A stated movement may count from any baseline, or from the visit before, and may have either sign."""
    for measure, change in CHANGE_OF.items():
        if not ((readings.measure == measure).any() and (readings.measure == change).any()):
            continue
        measured = readings.taken(readings.measure == measure)
        stated = alongside(measured, readings.taken(readings.measure == change))
        stated[np.abs(stated) >= _NO_MOVEMENT_MM] = np.nan
        gaps = _gaps(measured, stated, baselines.taken(baselines.measure == measure), ledger)
        ask_about_gaps(measured, gaps, TOLERANCE[change], ledger)


def _gaps(measured: Readings, stated: Floats, baselines: Readings, ledger: Ledger) -> Floats:
    """How far each stated movement is from ours, by whichever way of counting suits its point best."""
    count = len(ledger.points.ids)
    series = PointSeries(measured.point, measured.time)
    origins = np.full((count, 3), np.nan)
    np.fmax.at(origins, baselines.point, baselines.values)
    from_baseline = measured.values - origins[measured.point]
    step = measured.values - series.before(measured.values)
    paired = np.where(np.isnan(stated), np.nan, measured.values)
    stated_beside_a_value = np.where(np.isnan(paired), np.nan, stated)
    ours = paired - series.first(paired)
    theirs = stated - series.first(stated_beside_a_value)
    ways = [
        np.abs(theirs - ours),  # A total, with our sign.
        np.abs(theirs + ours),  # A total, with the other sign.
        np.abs(np.abs(stated) - np.abs(step)),  # The change since the visit before.
        np.abs(np.abs(stated) - np.abs(ours)),  # Only the size of the total.
    ]
    worst = np.zeros((len(ways), count, 3))
    for way, gaps in enumerate(ways):
        np.fmax.at(worst[way], measured.point, gaps)
    best_way = worst.argmin(axis=0)  # By point and axis.
    best = np.choose(best_way[measured.point], ways)

    # Coordinates that stand still only say where the point is, and then the stated movement is what is judged.
    moved = np.zeros((count, 3))
    np.fmax.at(moved, measured.point, np.abs(ours))
    best[(moved == 0)[measured.point]] = np.nan

    # The file's baseline replaces the stated movement, so nothing larger may be lost with it.
    since_stored = np.abs(measured.values - ledger.last_values()[measured.point])
    accounted_for = np.fmax(np.abs(from_baseline), np.where(np.isnan(step), since_stored, np.abs(step)))
    excess = np.where(np.isnan(from_baseline), np.nan, np.abs(stated) - accounted_for)
    return np.asarray(np.fmax(best, excess))


def ask_about_gaps(readings: Readings, gaps: Floats, tolerance: float, ledger: Ledger) -> None:
    """One doubt for the file. It is known by where each point first disagrees, which next week's file will repeat."""
    sizes = np.nan_to_num(gaps).max(axis=1)
    rows: NDArray[np.intp] = np.flatnonzero(sizes > tolerance)
    if not len(rows):
        return
    rows = rows[np.lexsort((readings.time[rows], readings.point[rows]))]
    firsts = rows[np.unique(readings.point[rows], return_index=True)[1]]
    points = [ledger.points.ids[point] for point in readings.point[firsts].tolist()]
    worst = int(sizes.argmax())
    where = sorted(zip(points, readings.time[firsts].tolist(), strict=True))
    ledger.account(
        Outcome.NOT_UNDERSTOOD,
        "",
        f"the file's own difference for {ledger.points.ids[readings.point[worst]]} does not agree with its readings",
        sheet=ledger.sheets[readings.sheet[worst]],
        line=int(readings.line[worst]),
        points=points,
        at_stake_mm=round(float(sizes[worst]), 2),
        can_be_named=False,
        key=f"differences|{sha256(repr(where).encode()).hexdigest()[:16]}",
    )
