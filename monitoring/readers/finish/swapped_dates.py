"""Dates whose day and month a spreadsheet has swapped.

Set to American dates, it takes 02/03/2026 for 3 February, and leaves 16/03/2026 as text because it cannot be a date.
"""

from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import SET_ASIDE, Outcome
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.shared.time_cells import DAY_FIRST, MONTH_FIRST, NONE
from monitoring.readers.values.role_records import STEP
from monitoring.survey import DAY_S

SWAP = "swap"
_KEY = "swapped dates"
_EPOCH = date(1970, 1, 1)
_MOST_STAMPS = 50_000
_MUCH_LONGER = 4
_LONG_GAP_DAYS = 55
_LONG_GAP_DAYS_WITH_NO_TEXT = 200


def mend_swapped_dates(table: NDArray[np.int32], used: NDArray[np.bool_], readings: Readings, ledger: Ledger) -> None:
    """Swaps them back in `table` where the order of the rows proves it, and asks where it only suggests it."""
    is_workbook = any(ledger.sheets)
    as_dates = used & (table[:, DAY_FIRST] == table[:, MONTH_FIRST])
    as_text = used & ~as_dates
    if not is_workbook or not as_dates.any() or len(table) > _MOST_STAMPS:
        return
    cells = [_EPOCH + timedelta(days=day) for day in table[as_dates, DAY_FIRST].tolist()]
    could_all_be_swapped = all(cell.day <= 12 for cell in cells) and (table[as_text, MONTH_FIRST] == NONE).all()
    if not could_all_be_swapped or all(cell.day == cell.month for cell in cells):
        return
    saved = table[:, DAY_FIRST].copy()
    swapped = saved.copy()
    swapped[as_dates] = [(date(cell.year, cell.day, cell.month) - _EPOCH).days for cell in cells]
    today = ledger.options.now.timestamp() // DAY_S + 1
    if swapped[used].max() > today or not _run_in_order(swapped, readings):
        return
    first = min(cell for cell in cells if cell.day != cell.month)
    key = f"{_KEY}|{first}"
    answer = ledger.options.answers.get(key)
    is_impossible = saved[used].max() > today or not _run_in_order(saved, readings)
    if answer == SWAP or (answer != SET_ASIDE and as_text.any() and is_impossible):
        table[as_dates, DAY_FIRST] = table[as_dates, MONTH_FIRST] = swapped[as_dates]
        ledger.assume(
            "The spreadsheet had swapped the day and month of each date up to the 12th, so they were swapped back: "
            f"{first:%d/%m/%Y} was read as {first:%m/%d/%Y}."
        )
    elif _is_far_more_spread(saved[used], swapped[used], has_text=bool(as_text.any())):
        ledger.account(
            Outcome.NOT_UNDERSTOOD,
            "",
            f"the spreadsheet may have swapped days and months, so that {first:%d/%m/%Y} should be {first:%m/%d/%Y}",
            sheet="",
            points=[ledger.points.ids[point] for point in np.unique(readings.point).tolist()],
            can_be_named=False,
            key=key,
            other_answers=((SWAP, "Swap the days and months back"),),
        )


def _run_in_order(days: NDArray[np.int32], readings: Readings) -> bool:
    """Whether each point's readings on each sheet run one way in time, be it oldest first or newest first."""
    series = (readings.sheet.astype(np.int64) * 2**20 + readings.point) * 2 * STEP + readings.measure
    order = np.lexsort((readings.line, series))
    same_series = np.diff(series[order]) == 0
    if not _has_a_row_for_each_date(readings):
        same_series &= np.diff(readings.line[order]) == 0
    steps = np.diff(days[readings.time[order]])[same_series]
    return bool((steps >= 0).all() or (steps <= 0).all())


def _has_a_row_for_each_date(readings: Readings) -> bool:
    same_line = (np.diff(readings.line) == 0) & (np.diff(readings.sheet) == 0)
    return not (same_line & (np.diff(readings.time) != 0)).any()


def _is_far_more_spread(saved: NDArray[np.int32], swapped: NDArray[np.int32], has_text: bool) -> bool:
    """Weekly visits, once swapped, fall seven months apart. Monthly visits on one day of the month are honest."""
    longest_gap = np.diff(np.unique(saved)).max(initial=0)
    least_gap_days = _LONG_GAP_DAYS
    if not has_text:
        least_gap_days = _LONG_GAP_DAYS_WITH_NO_TEXT
    return bool(longest_gap > least_gap_days and np.ptp(saved) > _MUCH_LONGER * np.ptp(swapped))
