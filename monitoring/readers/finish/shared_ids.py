"""Points that are numbered afresh on each elevation: `1` on the front is not `1` on the rear."""

from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from monitoring.ids import point_key
from monitoring.readers.shared.headings import names_part_of_a_building
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.values.limits import MAX_ID_LENGTH
from monitoring.readers.values.role_records import STEP
from monitoring.readers.values.times import DATE_IN_TEXT
from monitoring.survey import Measure

_FAR_APART_MM = 100
_MOST_PARTS = 60


def separate_shared_ids(readings: Readings, ledger: Ledger) -> None:
    """Puts the name of its sheet or section before each id of a part that uses another's ids for other points."""
    titles = _titles(ledger)
    names = list(dict.fromkeys(title for _, _, title in titles))
    if not names or len(names) > _MOST_PARTS or (len(names) == 1 and not _site_knows(names[0], ledger)):
        return
    starts = np.array([(sheet << 32) | line for sheet, line, _ in titles], np.int64)
    numbers = np.array([-1, *(names.index(title) for _, _, title in titles)])
    parts = numbers[np.searchsorted(starts, (readings.sheet.astype(np.int64) << 32) | readings.line, "right")]
    firsts = [_first_readings(readings, parts == number, ledger) for number in range(len(names))]
    apart = {number for number, name in enumerate(names) if _site_knows(name, ledger)}
    for one, other in combinations(range(len(names)), 2):
        are_places = names_part_of_a_building(names[one]) and names_part_of_a_building(names[other])
        if _are_other_points(firsts[one], firsts[other], are_places):
            apart |= {one, other}
    last_values = ledger.last_values()
    for number in sorted(apart):
        if not _is_stored_under_bare_ids(firsts[number], last_values) or _site_knows(names[number], ledger):
            _rename(readings, parts == number, names[number], ledger)


def _titles(ledger: Ledger) -> list[tuple[int, int, str]]:
    """Where each part starts. A title among the rows starts one only if it names a place."""
    sheets = [(number, 0, name) for number, name in enumerate(ledger.sheets) if name]
    sections = [part for part in ledger.sections if names_part_of_a_building(part[2]) and len(part[2].split()) <= 4]
    firsts = {(ledger.sheets[sheet], title) for sheet, _, title in sections[:200]}
    has_several = {
        sheet for sheet, _, title in sections if any(name == ledger.sheets[sheet] and t != title for name, t in firsts)
    }
    has_several |= {sheet for sheet, _, title in sections[:200] if _site_knows(title, ledger)}
    parts = sheets + [part for part in sections if part[0] in has_several]
    return sorted(
        (sheet, line, " ".join(DATE_IN_TEXT.sub(" ", title).split()).strip(":- ")) for sheet, line, title in parts
    )


def _site_knows(name: str, ledger: Ledger) -> bool:
    if not name or not ledger.options.last_values:
        return False
    return any(point_key(_full_id(name, point)) in ledger.options.last_values for point in ledger.points.ids[:200])


def _full_id(name: str, point: str) -> str:
    return f"{name[: max(MAX_ID_LENGTH - len(point) - 1, 0)]} {point}".strip()


class _Series(NamedTuple):
    point: int
    measure: int
    axis: int


class _First(NamedTuple):
    value: float
    times: frozenset[tuple[int | None, int | None]]  # The day and the second of each visit in its part.


_Firsts = dict[_Series, _First]


def _first_readings(readings: Readings, rows: NDArray[np.bool_], ledger: Ledger) -> _Firsts:
    stamps = np.unique(readings.time[rows])[:500].tolist()
    days = frozenset((ledger.stamps[stamp].day_first, ledger.stamps[stamp].seconds) for stamp in stamps)
    firsts: _Firsts = {}
    for axis in range(3):
        read = np.flatnonzero(rows & ~np.isnan(readings.values[:, axis]))
        keys = readings.point[read].astype(np.int64) * 2 * STEP + readings.measure[read]
        for row in read[np.unique(keys, return_index=True)[1]].tolist():
            series = _Series(int(readings.point[row]), int(readings.measure[row]), axis)
            firsts[series] = _First(readings.values[row, axis], days)
    return firsts


def _are_other_points(one: _Firsts, other: _Firsts, are_places: bool) -> bool:
    """A corner shared by two elevations is one point, and so is a point on two copies of a sheet."""
    shared = one.keys() & other.keys()
    if len(shared) * 2 <= min(len(one), len(other)):
        return False
    gaps = [abs(one[key].value - other[key].value) for key in shared if key.measure == Measure.POSITION]
    far_apart = sum(gap > _FAR_APART_MM for gap in gaps) * 2 > len(gaps)
    at_one_time = any(one[key].times & other[key].times for key in shared)
    if not are_places:
        return far_apart and at_one_time
    have_the_same_positions = bool(gaps) and not any(gaps)
    return far_apart or (at_one_time and not have_the_same_positions)


def _is_stored_under_bare_ids(firsts: _Firsts, last_values: NDArray[np.float64]) -> bool:
    """A part that the site had before any other was sent keeps its ids, and with them its baseline."""
    gaps = [
        abs(first.value - last_values[series.point, series.axis])
        for series, first in firsts.items()
        if series.measure == Measure.POSITION
    ]
    return sum(gap < _FAR_APART_MM for gap in gaps) * 2 > len(gaps)


def _rename(readings: Readings, rows: NDArray[np.bool_], name: str, ledger: Ledger) -> None:
    old, places = np.unique(readings.point[rows], return_inverse=True)
    if not len(old):
        return
    ids = [_full_id(name, ledger.points.ids[point]) for point in old.tolist()]
    new = np.array([ledger.points[point] for point in ids], np.int32)
    readings.point[rows] = np.where(new < 0, old, new)[places]
    ledger.assume(f"The ids of {name} are used elsewhere for other points, so they were given its name: {ids[0]}.")
