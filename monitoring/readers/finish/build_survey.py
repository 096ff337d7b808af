"""From the ledger of a whole file to its survey, or to the reason why there is none."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.broken_series import ask_about_mixed_units, ask_about_new_baselines
from monitoring.readers.finish.date_order import date_readings
from monitoring.readers.finish.ids_with_figures import ask_about_ids
from monitoring.readers.finish.own_differences import check_own_differences
from monitoring.readers.finish.own_movements import apply_baselines, choose_measures, take_baselines
from monitoring.readers.finish.placeholders import drop_placeholders
from monitoring.readers.finish.repeats import merge_repeats
from monitoring.readers.finish.shared_ids import separate_shared_ids
from monitoring.readers.finish.skipped_lines import ask_about_skipped_lines
from monitoring.readers.finish.steps import apply_steps, take_steps
from monitoring.readers.finish.worked_rows import take_worked_rows
from monitoring.readers.shared.answers import figures_key
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.values.role_records import SETTLEMENT, STEP
from monitoring.remedies import Message, Remedy
from monitoring.survey import LineNote, Measure, Need, ReadError, Survey

_LEAST_MOVEMENT_MM = 0.5
_FINEST_MM = 0.1  # No survey of coordinates resolves less.


def build_survey(ledger: Ledger, file_format: str, layout: str, columns: str = "", signature: str = "") -> Survey:
    if not ledger.count:
        raise _no_readings(ledger)
    readings = Readings.joined(ledger.parts)
    ledger.parts.clear()
    out_of_file_order = (np.diff(readings.line) < 0) & (np.diff(readings.sheet) == 0)
    if out_of_file_order.any():
        readings.keep(np.lexsort((readings.line, readings.sheet)))
    separate_shared_ids(readings, ledger)
    drop_placeholders(readings, ledger)
    baselines = take_baselines(readings, ledger)
    _sign_settlements(readings, ledger)
    date_readings(readings, ledger)
    if not len(readings):
        raise _no_readings(ledger)
    if ledger.is_typed_by_hand:
        ask_about_mixed_units(readings, ledger)
    steps = take_steps(readings, ledger)
    merge_repeats(readings, ledger)
    _take_unit_from_coordinates(readings, ledger)
    check_own_differences(readings, baselines, ledger)
    apply_baselines(readings, baselines, ledger)
    apply_steps(readings, steps, ledger)
    if ledger.is_typed_by_hand:
        take_worked_rows(readings, ledger)
    if ledger.is_typed_by_hand and len(readings):
        ask_about_ids(readings, ledger)
        ask_about_new_baselines(readings, ledger)
    _check_unit(readings, ledger)
    choose_measures(readings, ledger)
    lost_sheets = _lost_sheets(readings, ledger)
    if ledger.bad_lines and not ledger.options.skip_bad:
        raise _bad_lines(ledger, Need.SHEET if lost_sheets else Need.SKIP_BAD)
    _ask_about_lost_sheets(lost_sheets, ledger)
    _ask_about_formulas(ledger)
    of_steps = {ledger.points.ids[point] for point in np.unique(steps.point).tolist()}
    asked_about = {note for note in ledger.bad_lines if note.sheet in lost_sheets or note.point in of_steps}
    ask_about_skipped_lines(readings, baselines, ledger, asked_about)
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
        assumed=tuple(ledger.assumptions),
        columns=columns,
        signature=signature,
        settlement_sign=ledger.settlement_sign,
        has_added_steps=ledger.has_added_steps,
        not_read=_in_order(ledger.not_read, ledger),
        passed_over=_in_order(ledger.passed_over, ledger),
        bad_lines=_in_order(ledger.bad_lines, ledger),
        figures=tuple(ledger.figures),
        tables=tuple(ledger.tables),
    )


def _in_order(notes: list[LineNote], ledger: Ledger) -> tuple[LineNote, ...]:
    sheets = {name: number for number, name in enumerate(ledger.sheets)}
    return tuple(sorted(notes, key=lambda note: (sheets[note.sheet], note.line)))


def _lost_sheets(readings: Readings, ledger: Ledger) -> list[str]:
    """The sheets that have more bad lines than good ones. Skipping those lines would be dropping the sheet."""
    bad_lines = Counter(sheet for sheet, _ in {(note.sheet, note.line) for note in ledger.bad_lines} if sheet)
    lost = []
    for name, bad_count in bad_lines.items():
        good_lines = np.unique(readings.line[readings.sheet == ledger.sheets.index(name)])
        if bad_count >= len(good_lines) and len(ledger.sheet_names) > 1:
            lost.append(name)
    return lost


def _ask_about_lost_sheets(names: list[str], ledger: Ledger) -> None:
    for name in names:
        notes = [note for note in ledger.bad_lines if note.sheet == name]
        cause = notes[0].reason.removeprefix("the whole sheet: ").partition(". ")[0]
        ledger.account(
            Outcome.NOT_UNDERSTOOD,
            "",
            f"it could not be read: {cause}",
            sheet=name,
            points=[note.point for note in notes if note.point],
            can_be_named=False,
            key=figures_key(name, "the whole sheet"),
        )


def _ask_about_formulas(ledger: Ledger) -> None:
    for first in ledger.uncalculated[:1]:
        ledger.account(
            Outcome.NOT_UNDERSTOOD,
            "",
            "its formulas were saved with no result, so it must be opened in a spreadsheet program and saved",
            sheet=first.sheet,
            line=first.line,
            points=[note.point for note in ledger.uncalculated],
            can_be_named=False,
            key=f"formulas|{first.sheet}|{len(ledger.uncalculated)}|{ledger.uncalculated[-1].line}",
        )


def _sign_settlements(readings: Readings, ledger: Ledger) -> None:
    """Surveyors write settlement with either sign. The first file to show which is downward settles it for the site."""
    rows = (readings.measure == SETTLEMENT) | (readings.measure == SETTLEMENT + STEP)
    if not rows.any():
        return
    settlements = readings.values[rows, 2]
    sign, why = ledger.options.settlement_sign, "as in the site's earlier files"
    if not sign:
        sign, why = _downward_sign(settlements), "going by the figures in the file"
    if np.abs(settlements).max() >= _LEAST_MOVEMENT_MM:
        ledger.settlement_sign = sign
    if sign > 0:
        downward, remedy = "Positive", Remedy.NAME_COLUMN_DH
    else:
        downward, remedy = "Negative", Remedy.NAME_COLUMN_DOWN
    ledger.assume(Message(f"{downward} settlement was read as downward, {why}. If it is upward, ", remedy, "."))
    readings.values[rows, 2] = 0.0 - sign * settlements
    readings.measure[rows] -= SETTLEMENT - Measure.MOVEMENT


def _downward_sign(settlements: NDArray[np.float64]) -> int:
    """Positive is downward, unless the largest negative figure is over twice the largest positive one."""
    if -settlements.min() > 2 * settlements.max():
        return -1
    return 1


def _largest_movement(readings: Readings) -> float:
    return float(np.nanmax(np.abs(readings.values[readings.measure == Measure.MOVEMENT]), initial=0.0))


def _take_unit_from_coordinates(readings: Readings, ledger: Ledger) -> None:
    if not ledger.may_be_metres or not (readings.measure == Measure.POSITION).any():
        return
    if 0 < _largest_movement(readings) < _FINEST_MM:
        rows = readings.measure == Measure.MOVEMENT
        ledger.withdraw("Movements have no unit and were read in millimetres.")
        ledger.assume("Movements have no unit, and were read in metres like the coordinates: they are all under 0.1.")
        readings.values[rows] = np.round(readings.values[rows] * 1000, 6)


def _check_unit(readings: Readings, ledger: Ledger) -> None:
    """Metres taken for millimetres would keep every point green."""
    if not ledger.may_be_metres or (readings.measure == Measure.POSITION).any():
        return
    largest = _largest_movement(readings)
    if 0 < largest < _LEAST_MOVEMENT_MM:
        cause = f"its movements have no unit, and the largest, {largest:g}, could be metres or millimetres"
        raise ReadError(Message(f"{ledger.name}: {cause}. ", Remedy.GIVE_M_OR_MM, "."), Need.UNIT)


def _no_readings(ledger: Ledger) -> ReadError:
    if ledger.bad_lines:
        return _bad_lines(ledger, None)
    if ledger.uncalculated:
        cause = f"its formulas were saved with no result, as at {ledger.uncalculated[0].place}"
        return ReadError(f"{ledger.name} has no readings: {cause}. Open it in a spreadsheet program and save it again.")
    found = "no row has one"
    if ledger.not_read:
        found = f"every point is marked as not read, such as {ledger.not_read[0]}"
    return ReadError(f"{ledger.name} has no readings: {found}. Check that it is the right file.")


def _bad_lines(ledger: Ledger, needs: Need | None) -> ReadError:
    """Names the first three bad lines. Skipping them is offered only where there are good lines to store."""
    notes = _in_order(ledger.bad_lines, ledger)
    cause = Message(f"{ledger.name}, ", notes[0].message)
    for note in notes[1:3]:
        cause = Message(cause, "; ", note.message)
    if len(notes) > 3:
        cause = Message(cause, f"; and {len(notes) - 3:,} more")
    remedy = Message("Correct the file")
    if needs == Need.SHEET and Remedy.CHOOSE_SHEETS not in cause.parts:
        remedy = Message(remedy, ", or ", Remedy.CHOOSE_SHEETS)
    elif needs == Need.SKIP_BAD:
        remedy = Message(remedy, ", or ", Remedy.SKIP_BAD_LINES)
    return ReadError(Message(cause, ". Nothing was stored. ", remedy, "."), needs, bad_lines=notes)
