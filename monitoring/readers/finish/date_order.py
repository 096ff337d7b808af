"""From times as written to UTC: the date order, clock changes and the future."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.finish.swapped_dates import mend_swapped_dates
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.shared.time_cells import (
    DAY_FIRST,
    MONTH_FIRST,
    NONE,
    OFFSET,
    SECONDS,
    UNDATED_BASELINE,
    site_offsets,
)
from monitoring.readers.values.times import wall_time
from monitoring.remedies import Message, Remedy
from monitoring.survey import DAY_S, Need, ReadError

CLOCK_ERROR_S = 300  # An instrument's clock may run this fast before its readings count as future.
_ORDER_NAMES = {DAY_FIRST: "day", MONTH_FIRST: "month"}


def date_readings(readings: Readings, ledger: Ledger) -> None:
    """Replaces stamp indexes by UTC seconds, and drops as bad lines the readings that have no such time."""
    table, timezone = ledger.stamps.table(), ledger.options.timezone
    used = np.bincount(readings.time, minlength=len(table)) > 0
    mend_swapped_dates(table, used, readings, ledger)
    order = _date_order(table, used, readings, ledger)
    _time_the_day_given(table, order, used, ledger)
    misordered = table[:, order] == NONE
    untimed, local = table[:, SECONDS] == NONE, table[:, OFFSET] == NONE
    seconds = np.where(untimed, 0, table[:, SECONDS])
    wall_s = np.where(misordered, 0, table[:, order]).astype(np.int64) * DAY_S + seconds
    offsets = np.repeat(table[:, OFFSET:], 2, axis=1).astype(np.int64)
    offsets[local] = site_offsets(wall_s[local], timezone)
    if (local & used).any():
        ledger.assume(f"Times with no offset were read as site time ({timezone}).")
    if (untimed & used).any():
        ledger.assume("Dates with no time of day were read as 00:00.")
    offset_before, offset_after = offsets.T  # They differ only in the hour of a clock change.
    at = wall_s - offset_before
    change_s = offset_before - offset_after
    future = at > ledger.options.now.timestamp() + CLOCK_ERROR_S
    order_name = _ORDER_NAMES[order]
    faults = {
        f"its date is not {order_name}-first like the rest": misordered,
        f"{{}} does not exist in {timezone}, where the clocks went forward; add its offset": (change_s < 0) & ~untimed,
        "{} is in the future": future,
    }
    for reason, faulty in faults.items():
        rows = faulty[readings.time]
        for index in np.flatnonzero(rows).tolist():
            when = wall_time(*divmod(int(wall_s[readings.time[index]]), DAY_S))
            figures = ledger.figures_of(readings, index, int(readings.time[index]))
            ledger.add_bad_line(ledger.note_on(readings, index, reason.replace("{}", when)), figures)
        readings.keep(~rows)
    if ledger.skipped:
        # A clock may be some hours fast, but a date further ahead is a slip and could stand for any day.
        is_believable = ~misordered & (at < ledger.options.now.timestamp() + DAY_S)
        stamps_skipped = {figure.stamp for _, figures in ledger.skipped for figure in figures}
        dated = [stamp for stamp in stamps_skipped if stamp > UNDATED_BASELINE and is_believable[stamp]]
        ledger.times_of_stamps = {stamp: int(at[stamp]) for stamp in dated}
    stamps, readings.time = readings.time, at[readings.time]
    twice = np.flatnonzero((change_s > 0)[stamps])
    _settle_repeated_hour(readings, twice, change_s[stamps[twice]], ledger)


def _time_the_day_given(table: NDArray[np.int32], order: int, used: NDArray[np.bool_], ledger: Ledger) -> None:
    """Two surveys on one day are told apart by the time given, where the file has only the date."""
    if ledger.options.at:
        given = ledger.stamps[ledger.stamps.add_moment(ledger.options.at, ledger.options.timezone)]
        same_day = used & (table[:, order] == given.day_first) & (table[:, SECONDS] == NONE)
        if same_day.any():
            table[same_day, SECONDS:] = np.array(given[SECONDS:])
            ledger.assume("Readings dated on the day given, with no time of their own, were given its time.")


def _date_order(table: NDArray[np.int32], used: NDArray[np.bool_], readings: Readings, ledger: Ledger) -> int:
    """The column of `table` to take days from. It is day-first unless the user or a date in the file says otherwise."""
    if ledger.options.date_order == "day":
        return DAY_FIRST
    if ledger.options.date_order:
        return MONTH_FIRST
    day, month = table[:, DAY_FIRST], table[:, MONTH_FIRST]
    only_day, only_month = used & (month == NONE), used & (day == NONE)

    def first(chosen: NDArray[np.bool_]) -> str:
        return ledger.note_on(readings, int(chosen[readings.time].argmax()), "").subject

    if only_day.any() and only_month.any():
        found = f"{first(only_day)} has the day first and {first(only_month)} has the month first"
        raise ReadError(
            Message(f"{ledger.name}: {found}. Correct the dates. ", Remedy.GIVE_DATE_ORDER, "."), Need.DATE_ORDER
        )
    if only_month.any():
        ledger.assume(f"Dates were read month-first, as {first(only_month)} proves.")
        return MONTH_FIRST
    either = used & (day != month)
    if either.any() and not only_day.any():
        today = ledger.options.now.timestamp() // DAY_S + 1
        if (day[either] > today).any() and (month[used] <= today).all() and not ledger.options.skip_bad:
            found = f"the date on {first(either & (day > today))} is in the future, unless its month comes first"
            raise ReadError(Message(f"{ledger.name}: {found}. ", Remedy.GIVE_DATE_ORDER, "."), Need.DATE_ORDER)
        ledger.assume("Dates were read day-first: none in the file proves the order.")
    return DAY_FIRST


def _settle_repeated_hour(
    readings: Readings, twice: NDArray[np.intp], change_s: NDArray[np.int64], ledger: Ledger
) -> None:
    """In the hour that comes twice, a point's readings are in the first until their times repeat or turn back."""
    if not len(twice):
        return
    series = defaultdict(list)
    for index, step_s in zip(twice.tolist(), change_s.tolist(), strict=True):
        axes = np.isnan(readings.values[index]).tobytes()
        night = (int(readings.time[index]) + DAY_S // 2) // (DAY_S * 7)
        series[readings.point[index], readings.measure[index], axes, night, step_s].append(index)
    newest_first = _newest_first(readings, len(ledger.points.ids))
    for (point, _, _, _, step_s), rows in series.items():
        if newest_first[point]:
            rows.reverse()
        turns = np.flatnonzero(np.diff(readings.time[rows]) <= 0)
        if len(turns):
            in_second_hour = rows[turns[0] + 1 :]
            readings.time[in_second_hour] += step_s
    ledger.assume(
        f"The clocks went back, so the time on line {readings.line[twice[0]]} came twice. It was read as summer time "
        "until the point's times repeat, and as winter time after that."
    )


def _newest_first(readings: Readings, count: int) -> NDArray[np.bool_]:
    first, last = np.zeros(count, np.int64), np.zeros(count, np.int64)
    last[readings.point] = readings.time
    first[readings.point[::-1]] = readings.time[::-1]
    return first - last > 3600
