"""Ids that hold something which should have been read: a date, a unit or a level."""

import re

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.values.times import DATE_IN_TEXT
from monitoring.survey import Measure

_LEVEL_IN_ID = re.compile(r"(?<=[\s(\[=@])\d{1,4}\.\d{3,5}\b")
_UNIT_IN_ID = re.compile(r"[(\[](?:in )?(?:cm|inch(?:es)?|ft)[)\]]")
_ROUNDING_MM = 1.01
_NEAR_MM = 100


def ask_about_ids(readings: Readings, ledger: Ledger) -> None:
    ids = ledger.points.ids
    points = np.flatnonzero(np.bincount(readings.point)).tolist()
    names = [ids[point] for point in points]
    dates = [name for name in names if DATE_IN_TEXT.fullmatch(name) and re.search(r"\b20\d\d\b", name)]
    _ask(
        dates, "a date was taken for a point's id, as happens where a second table has its dates down the side", ledger
    )
    with_units = [name for name in names if _UNIT_IN_ID.search(name)]
    _ask(
        with_units, "the unit in a point's id was not applied to its figures, as one in a Unit column would be", ledger
    )
    with_levels = [ids[point] for point in points if _has_unread_level(point, readings, ledger)]
    _ask(with_levels, "the level in a point's id was not read as its baseline, as one under Baseline would be", ledger)


def _has_unread_level(point: int, readings: Readings, ledger: Ledger) -> bool:
    """True of `L3 (31.5000)` where the point's levels, in the file and on the site, are near that but never at it."""
    level = _LEVEL_IN_ID.search(ledger.points.ids[point])
    if not level:
        return False
    key = point_key(ledger.points.ids[point])
    levels_mm = readings.values[(readings.point == point) & (readings.measure == Measure.POSITION), 2]
    unknown = (None, None, None)
    stored = [ledger.options.last_values.get(key, unknown)[2], ledger.options.last_movements.get(key, unknown)[2]]
    last_mm, moved_mm = np.array(stored, np.float64)
    gap_mm = np.fmin.reduce(np.abs(np.append(levels_mm, last_mm - moved_mm) - float(level[0]) * 1000))
    return bool(_ROUNDING_MM < gap_mm < _NEAR_MM)


def _ask(names: list[str], why: str, ledger: Ledger) -> None:
    if names:
        key = f"figure in an id|{point_key(names[0])}"
        ledger.account(Outcome.NOT_UNDERSTOOD, names[0], why, sheet="", points=names, can_be_named=False, key=key)
