"""Changes between visits: added up where they are all that a file gives, and otherwise checked against its totals."""

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.finish.own_differences import TOLERANCE, alongside, ask_about_gaps
from monitoring.readers.finish.point_series import Floats, PointSeries
from monitoring.readers.finish.repeats import merge_repeats
from monitoring.readers.shared.ledger import Ledger, Readings, any_axis
from monitoring.readers.values.role_records import CHANGE_OF, STEP
from monitoring.survey import Measure

_NO_MOVEMENT_MM = 1000  # Such a figure is a level less a blank.


def take_steps(readings: Readings, ledger: Ledger) -> Readings:
    """Moves the steps out of the readings."""
    is_step = readings.measure >= STEP
    steps = readings.taken(np.flatnonzero(is_step))
    if len(steps):
        readings.keep(~is_step)
        steps.measure -= STEP
        merge_repeats(steps, ledger)
    return steps


def apply_steps(readings: Readings, steps: Readings, ledger: Ledger) -> None:
    if not len(steps):
        return
    for measure, change in CHANGE_OF.items():
        own = steps.taken(steps.measure == change)
        if len(own):
            _apply(readings, own, measure, ledger)
    merge_repeats(readings, ledger)


def _apply(readings: Readings, steps: Readings, measure: Measure, ledger: Ledger) -> None:
    change = CHANGE_OF[measure]
    measured, totals = readings.taken(readings.measure == measure), readings.taken(readings.measure == change)
    has_measured, has_total = (_has_axis(rows, ledger)[steps.point] for rows in (measured, totals))
    ours = np.where(has_measured, _steps_of(measured, steps), _steps_of(totals, steps))
    gaps = np.abs(np.abs(steps.values) - np.abs(ours))
    gaps[np.abs(steps.values) >= _NO_MOVEMENT_MM] = np.nan

    # A step with no total beside it is a visit that would be lost.
    is_alone = np.isnan(alongside(steps, measured)) & np.isnan(alongside(steps, totals))
    is_lost = is_alone & (has_measured | has_total) & (np.abs(steps.values) < _NO_MOVEMENT_MM)
    ask_about_gaps(steps, np.where(is_lost, np.abs(steps.values), gaps), TOLERANCE[change], ledger)

    # At a new point, the step that led to its first measured value is movement that would otherwise be lost.
    is_new = np.isnan(ledger.last_movements())[steps.point]
    leads_to_first = has_measured & ~has_total & is_new & np.isnan(ours) & ~is_alone & (np.abs(steps.values) > 0)
    added_up = _added_up(steps, ~has_measured & ~has_total, ledger)
    steps.values = np.asarray(np.round(np.where(leads_to_first, steps.values, added_up), 6) + 0.0)
    readings.extend(steps)
    ledger.drop(readings, ~any_axis(readings.values), "changes between visits, which the file's totals include")


def _has_axis(readings: Readings, ledger: Ledger) -> NDArray[np.bool_]:
    found = np.zeros((len(ledger.points.ids), 3), bool)
    np.logical_or.at(found, readings.point, ~np.isnan(readings.values))
    return found


def _steps_of(readings: Readings, steps: Readings) -> Floats:
    """Our own step at the point and time of each of the file's."""
    ours = readings.taken(np.arange(len(readings)))
    ours.values = readings.values - PointSeries(readings.point, readings.time).before(readings.values)
    return alongside(steps, ours)


def _added_up(steps: Readings, wanted: NDArray[np.bool_], ledger: Ledger) -> Floats:
    """The running totals, carried on from the movement that the site had stored before them."""
    values = np.where(wanted, steps.values, np.nan)
    totals = PointSeries(steps.point, steps.time).running_total(values)
    if np.isnan(values).all():
        return totals
    ledger.assume("The figures are changes between visits. They were added up, from any movement already stored.")
    ledger.has_added_steps = True
    _ask_about_lost_steps(steps, ledger)
    out_of_turn = []
    for point in np.unique(steps.point[any_axis(values)]).tolist():
        rows = steps.point == point
        stored = None
        if ledger.options.stored_movement:
            stored = ledger.options.stored_movement(point_key(ledger.points.ids[point]), int(steps.time[rows].min()))
        if stored:
            totals[rows] += np.nan_to_num(stored.before)
            if not set(stored.later_times) <= set(steps.time[rows].tolist()):
                out_of_turn.append(point)
    if out_of_turn:
        rows = np.isin(steps.point, out_of_turn)
        ledger.account(
            Outcome.NOT_UNDERSTOOD,
            "",
            "its changes between visits come before readings that are already stored, whose totals may leave them out",
            sheet="",
            points=[ledger.points.ids[point] for point in out_of_turn],
            at_stake_mm=round(float(np.nanmax(np.abs(values[rows]))), 2),
            can_be_named=False,
            key=f"steps out of turn|{int(steps.time[rows].min())}",
        )
    return totals


def _ask_about_lost_steps(steps: Readings, ledger: Ledger) -> None:
    """A point that was not read is caught up at its next visit, but a step that was spoilt is lost from every total."""
    points = {ledger.points.ids[point] for point in np.unique(steps.point).tolist()}
    spoilt = ledger.bad_lines + [note for note in ledger.not_read if note.reason.startswith("#")]
    lost = [note for note in spoilt if note.point in points]
    if lost:
        ledger.account(
            Outcome.NOT_UNDERSTOOD,
            "",
            "a change between visits could not be read, and every later total lacks it",
            sheet=lost[0].sheet,
            line=lost[0].line,
            points=[note.point for note in lost],
            can_be_named=False,
            key=f"lost steps|{len(lost)}|{lost[0].point}|{int(steps.time.min())}",
        )
