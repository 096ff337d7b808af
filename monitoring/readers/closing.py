"""From the ledger of a whole file to its survey, or to the reason why there is none."""

import numpy as np

from monitoring.readers.dating import date_readings
from monitoring.readers.ledger import SETTLEMENT, Ledger, Readings
from monitoring.readers.repeats import choose_measures, merge_repeats
from monitoring.survey import LineNote, Measure, Need, ReadError, Survey

_LEAST_MOVEMENT_MM = 0.5
_FAR_FROM_POINT_MM = 5_000
_FAR_FROM_SITE_MM = 10_000_000


def close(ledger: Ledger, file_format: str, layout: str, columns: str = "", signature: str = "") -> Survey:
    if not ledger.count:
        raise _no_readings(ledger)
    readings = Readings.joined(ledger.parts)
    ledger.parts.clear()
    if ((np.diff(readings.line) < 0) & (np.diff(readings.sheet) == 0)).any():
        readings.keep(np.lexsort((readings.line, readings.sheet)))
    _sign_settlements(readings, ledger)
    _drop_placeholders(readings, ledger)
    date_readings(readings, ledger)
    if not len(readings):
        raise _no_readings(ledger)
    merge_repeats(readings, ledger)
    choose_measures(readings, ledger)
    _check_unit(readings, ledger)
    if ledger.bad_lines and not ledger.options.skip_bad:
        raise _bad_lines(ledger, Need.SKIP_BAD)
    used = np.bincount(readings.point, minlength=len(ledger.points.ids)) > 0
    return Survey(
        format=file_format,
        layout=layout,
        ids=tuple(point for point, kept in zip(ledger.points.ids, used, strict=True) if kept),
        point=(np.cumsum(used, dtype=np.int32) - 1)[readings.point],
        at=readings.time,
        measure=readings.measure,
        values=readings.values,
        line=readings.line,
        assumptions=tuple(ledger.assumptions),
        columns=columns,
        signature=signature,
        not_read=_in_order(ledger.not_read, ledger),
        passed_over=_in_order(ledger.passed_over, ledger),
        bad_lines=_in_order(ledger.bad_lines, ledger),
    )


def _in_order(notes: list[LineNote], ledger: Ledger) -> tuple[LineNote, ...]:
    sheets = {name: number for number, name in enumerate(ledger.sheets)}
    return tuple(sorted(notes, key=lambda note: (sheets[note.sheet], note.line)))


def _sign_settlements(readings: Readings, ledger: Ledger) -> None:
    """Surveyors write settlement with either sign, so the largest is taken to be downward."""
    rows = readings.measure == SETTLEMENT
    if not rows.any():
        return
    settlements = readings.values[rows, 2]
    if -settlements.min() > settlements.max():
        ledger.assume("Negative settlement was read as downward, because the largest in the file is negative.")
    else:
        ledger.assume("Positive settlement was read as downward, so it is stored as negative.")
        readings.values[rows, 2] = 0.0 - settlements
    readings.measure[rows] = Measure.MOVEMENT


def _drop_placeholders(readings: Readings, ledger: Ledger) -> None:
    """Software writes 0, 0, 0 for a target that it missed. Only a point that is otherwise far from there shows it."""
    zeros = (readings.values[:, 0] == 0) & (readings.values[:, 1] == 0) & (readings.measure == Measure.POSITION)
    if not zeros.any():
        return
    zeros &= ~(np.abs(readings.values[:, 2]) > 0)
    others = ~zeros & (readings.measure == Measure.POSITION)
    nearest = np.full(len(ledger.points.ids), np.nan)
    np.fmin.at(nearest, readings.point[others], np.hypot(readings.values[others, 0], readings.values[others, 1]))
    on_national_grid = np.fmin.reduce(nearest) > _FAR_FROM_SITE_MM
    zeros &= (nearest > _FAR_FROM_POINT_MM)[readings.point] | on_national_grid
    for index in np.flatnonzero(zeros).tolist():
        ledger.not_read.append(ledger.note_on(readings, index, "zeros in place of coordinates"))
    readings.keep(~zeros)


def _check_unit(readings: Readings, ledger: Ledger) -> None:
    """Metres taken for millimetres would keep every point green."""
    if ledger.may_be_metres and (rows := readings.measure == Measure.MOVEMENT).any():
        largest = np.nanmax(np.abs(readings.values[rows]))
        if 0 < largest < _LEAST_MOVEMENT_MM:
            raise ReadError(
                f"{ledger.name}: its movements have no unit, and the largest, {largest:g}, could be metres or "
                "millimetres. Give the unit with --unit m or --unit mm.",
                Need.UNIT,
            )


def _no_readings(ledger: Ledger) -> ReadError:
    if ledger.bad_lines:
        return _bad_lines(ledger, None)
    found = f"every point is marked as not read, such as {ledger.not_read[0]}" if ledger.not_read else "no row has one"
    return ReadError(f"{ledger.name} has no readings: {found}. Check that it is the right file.")


def _bad_lines(ledger: Ledger, needs: Need | None) -> ReadError:
    notes = _in_order(ledger.bad_lines, ledger)
    shown = "; ".join(map(str, notes[:3])) + (f"; and {len(notes) - 3:,} more" if notes[3:] else "")
    remedy = "Correct the file, or leave out the bad lines with --skip-bad." if needs else "Correct the file."
    return ReadError(f"{ledger.name}, {shown}. Nothing was stored. {remedy}", needs, bad_lines=notes)
