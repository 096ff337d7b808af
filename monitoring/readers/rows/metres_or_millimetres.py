"""Figures that were read in millimetres, and would make as much sense in metres."""

import re
from functools import cache, cached_property

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.layout.sideways import CRACK_ID
from monitoring.readers.rows.column_meaning import GAUGE_ID, MEASURE_AND_AXIS, ColumnMeanings
from monitoring.readers.rows.evidence.weighed_column import Verdict, ranges_within
from monitoring.readers.shared.ledger import Readings
from monitoring.readers.values.numbers import decimal_places
from monitoring.readers.values.role_records import STEP
from monitoring.readers.values.roles import POSITIONS, Role

_MOST_METRES = 0.1  # No house moves further, and no survey of one resolves so little in millimetres.
_LEAST_METRES = 0.002  # Any less would be near no trigger.
_MOVEMENT_IN_MM = re.compile(r"(?:step_)?(?:d[enh]|down|settlement):mm")
_LOWEST_LEVEL_M = 0.5
_HIGHEST_LEVEL_M = 1500.0
_WIDE_CRACK_MM = 5.0
_VERTICAL = (Role.DH, Role.DOWN, Role.SETTLEMENT)


def doubts_about_units(meanings: ColumnMeanings, first_part: int) -> dict[int, Verdict]:
    """By column. `first_part` is the first of the ledger's parts that this table gave."""
    return _stated_mm_like_metres(meanings, first_part) | _assumed_mm_like_metres(meanings, first_part)


def _stated_mm_like_metres(meanings: ColumnMeanings, first_part: int) -> dict[int, Verdict]:
    """One level less another is in metres, though the heading over the formula may say millimetres."""
    layout, ledger = meanings.layout, meanings.ledger
    names = {index: name for index, name in meanings.read_as.items() if _MOVEMENT_IN_MM.fullmatch(name)}
    if ledger.unit or len(names) < len(meanings.read_as) or not any(map(layout.top.has_thousandths, names)):
        return {}
    sizes = [np.nanmax(np.abs(part.values), initial=0.0) for part in ledger.parts[first_part:]]
    largest = float(max(sizes, default=0.0))
    if not _LEAST_METRES <= largest < _MOST_METRES / 2:
        return {}
    why = "it was read in millimetres, but is so small and so finely written that it may be in metres"
    return {
        index: Verdict(Outcome.NOT_UNDERSTOOD, why, largest * 1000, name.replace(":mm", ":m"))
        for index, name in names.items()
        if not layout.columns[index].named
    }


def _assumed_mm_like_metres(meanings: ColumnMeanings, first_part: int) -> dict[int, Verdict]:
    layout = meanings.layout
    finely_written = {
        (role, layout.columns[index].point)
        for index, role in meanings.assumed_mm.items()
        if any(decimal_places(row.cell(index)) >= 2 for row in layout.top.body)
    }
    if not finely_written or first_part == len(meanings.ledger.parts):
        return {}
    readings = Readings.joined(meanings.ledger.parts[first_part:])

    @cache
    def verdict(role: Role, gauge: str) -> Verdict | None:
        return _Figures(role, gauge, readings, meanings).verdict()

    doubts = {}
    for index, role in meanings.assumed_mm.items():
        column = layout.columns[index]
        if (role, column.point) not in finely_written:
            continue
        found = verdict(role, column.point)
        is_named_a_width = role == Role.CRACK and column.role != Role.READING
        if not found or column.named or is_named_a_width:
            continue
        if column.baseline:
            found = found._replace(suggestion=f"baseline_{found.suggestion}")
        elif column.step:
            found = found._replace(suggestion=f"step_{role}:m")
        doubts[index] = found
    return doubts


class _Figures:
    """All of a table's figures of one role, or one gauge's, as they were written."""

    def __init__(self, role: Role, gauge: str, readings: Readings, meanings: ColumnMeanings) -> None:
        self.role, self.meanings, self.ledger = role, meanings, meanings.ledger
        measure, axis = MEASURE_AND_AXIS[role]
        rows = (readings.measure % STEP == measure) & ~np.isnan(readings.values[:, axis])
        if gauge:
            rows &= readings.point == self.ledger.points[gauge]
        self.points, self.values = readings.point[rows], readings.values[rows, axis]
        self.sizes = np.abs(self.values)
        self.on_every_axis = readings.values

    def verdict(self) -> Verdict | None:
        if not len(self.values):
            return None
        if self._may_be_changes_in_metres():
            why = "it has no unit, and was read in millimetres, but is so small that it may be in metres"
            return Verdict(Outcome.NOT_UNDERSTOOD, why, float(self.sizes.max()) * 1000, f"{self.role}:m")
        if not self._may_be_levels():
            return None
        suggestion = f"{Role.HEIGHT}:m"
        if self.role in POSITIONS:
            suggestion = f"{self.role}:m"
        if self.role == Role.CRACK and all(point_key(point) in self.ledger.options.kinds for point in self._ids):
            # The site may have the kind only from an earlier guess, so this neither asks nor settles anything.
            return Verdict(Outcome.READ, f"{Role.CRACK}:mm", suggestion=suggestion)
        why = "it has no unit of its own, and was read in millimetres, but its figures are like levels in metres"
        return Verdict(Outcome.NOT_UNDERSTOOD, why, float(self._ranges.max()) * 1000 or None, suggestion)

    @cached_property
    def _ids(self) -> list[str]:
        return [self.ledger.points.ids[point] for point in np.unique(self.points).tolist()]

    @cached_property
    def _ranges(self) -> Floats:
        return ranges_within(self.points, self.values)

    def _may_be_changes_in_metres(self) -> bool:
        """Beside levels they are checked against those, and a title that gives the unit is believed."""
        meanings = self.meanings
        is_of_targets = self.role in (Role.DE, Role.DN, *_VERTICAL)
        has_levels = any(column.role in POSITIONS for column in meanings.layout.values.values())
        if not is_of_targets or has_levels or self.role not in meanings.default_unit_roles:
            return False
        return bool(0 < self.sizes.max() < _MOST_METRES and np.nanmax(np.abs(self.on_every_axis)) < _MOST_METRES)

    def _may_be_levels(self) -> bool:
        return self._are_of_a_levels_size() and bool(np.median(self._ranges) < _MOST_METRES)

    def _are_of_a_levels_size(self) -> bool:
        if self.sizes.max() > _HIGHEST_LEVEL_M:
            return False
        if self.role in POSITIONS:
            return True
        if self.role == Role.CRACK:
            return self._is_a_crack_by_guess()
        if self.role not in _VERTICAL or self.sizes.min() < _LOWEST_LEVEL_M:
            return False
        stored_m = np.abs(self.ledger.last_values()[self.points, 2]) / 1000
        is_near_stored_levels = (np.abs(stored_m - self.sizes) < _MOST_METRES).all()
        return bool(len(self._ids) < len(self.points) or is_near_stored_levels)

    def _is_a_crack_by_guess(self) -> bool:
        """`C1` may be a stud on wall C, and a report on cracks may have levels in it."""
        if Role.CRACK not in self.meanings.default_unit_roles or all(map(CRACK_ID.match, self._ids)):
            return False
        are_like_gauges = all(map(GAUGE_ID.match, self._ids))
        if self.meanings.subject:
            return not are_like_gauges and bool(self.sizes.min() > _WIDE_CRACK_MM)
        return are_like_gauges and bool(self.sizes.max() >= _LOWEST_LEVEL_M)
