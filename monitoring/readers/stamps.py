"""Every time in a file, parsed once, and turned to UTC when the whole file has shown its date order."""

import re
from array import array
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.times import DAY_S, Stamp, read_clock, read_stamp, site_offsets_s
from monitoring.survey import ReadError

BLANK, BAD = -1, -2
UNDATED_BASELINE = 0  # The stamp of a column, row or sheet that is only called the baseline.
NONE = -(2**31)  # In a stamp's place for None.
_MOST_REMEMBERED = 200_000
_BASELINE = re.compile(r"(?i)(?:base ?line|base|initial|original)(?: (?:survey|reading|level|value|coordinate)s?)?")
_DITTO = ("", '"', "''", "〃", "ditto", "do.")


def names_baseline(text: str) -> bool:
    return _BASELINE.fullmatch(text.strip()) is not None


class Stamps:
    """Stamps are known by number, so that a reading carries four bytes for its time."""

    def __init__(self) -> None:
        self._fields = array("i", [0, 0, NONE, NONE])

    def add(self, stamp: Stamp) -> int:
        self._fields.extend([NONE if field is None else field for field in stamp])
        return len(self._fields) // 4 - 1

    def add_moment(self, moment: datetime, timezone: str) -> int:
        local = moment.astimezone(ZoneInfo(timezone)) if moment.tzinfo else moment.replace(tzinfo=ZoneInfo(timezone))
        offset = local.utcoffset()
        offset_s = int(offset.total_seconds()) if offset else 0
        day, seconds = divmod(int(local.timestamp()) + offset_s, DAY_S)
        return self.add(Stamp(day, day, seconds, offset_s))

    def __getitem__(self, number: int) -> Stamp:
        day, month, seconds, offset = (None if f == NONE else f for f in self._fields[number * 4 : number * 4 + 4])
        return Stamp(day, month, seconds, offset)

    def table(self) -> NDArray[np.int32]:
        """A row for each stamp and a column for each of its fields."""
        return np.array(self._fields, np.int32).reshape(-1, 4)


class StampNumbers(dict[str, int]):
    """The stamp's number for a cell of one column, or BLANK or BAD."""

    def __init__(self, stamps: Stamps, offset_s: int | None) -> None:
        self.stamps, self.offset_s = stamps, offset_s

    def __missing__(self, text: str) -> int:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        try:
            self[text] = BLANK if text.strip() in _DITTO else self._add(read_stamp(text))
        except ReadError:
            self[text] = UNDATED_BASELINE if names_baseline(text) else BAD
        return self[text]

    def _add(self, stamp: Stamp) -> int:
        zoned = stamp.offset_s is not None or self.offset_s is None
        return self.stamps.add(stamp if zoned else stamp._replace(offset_s=self.offset_s))


class ClockNumbers(dict[tuple[int, str], int]):
    """The number for a date's stamp with a time of day from another column."""

    def __init__(self, stamps: Stamps, offset_s: int | None) -> None:
        self.stamps, self.offset_s = stamps, offset_s

    def __missing__(self, key: tuple[int, str]) -> int:
        number, text = key
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if number > UNDATED_BASELINE and text.strip():
            try:
                seconds, offset_s = read_clock(text)
                offset_s = self.offset_s if offset_s is None else offset_s
                number = self.stamps.add(self.stamps[number]._replace(seconds=seconds, offset_s=offset_s))
            except ReadError:
                number = BAD
        self[key] = number
        return number


def site_offsets(local_s: NDArray[np.int64], timezone: str) -> NDArray[np.int64]:
    """`site_offsets_s` for many times. Clocks change only on a quarter hour."""
    zone = ZoneInfo(timezone)
    quarters, index = np.unique(local_s // 900, return_inverse=True)
    offsets = np.array([site_offsets_s(quarter * 900, zone) for quarter in quarters.tolist()], np.int64)
    return offsets.reshape(-1, 2)[index]
