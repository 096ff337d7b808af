"""What was read of each point, against which the figures in summaries, notes and other sheets are checked."""

from functools import cached_property

import numpy as np

from monitoring.ids import point_key
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.readers.values.grid import Row
from monitoring.readers.values.numbers import decimal_places, is_number
from monitoring.readers.values.role_records import STEP
from monitoring.survey import Measure

_MEASURED = (Measure.POSITION, Measure.CRACK, Measure.TILT)
NEAR_MM = 100
ROUNDING_MM = 1.01


class KnownFigures:
    """All that was read of each point, against which a summary can be checked."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.indexes = {point_key(point): index for index, point in enumerate(ledger.points.ids)}
        self.last_values, self.last_movements = ledger.last_values(), ledger.last_movements()

    @cached_property
    def readings(self) -> Readings | None:
        if not self.ledger.parts:
            return None
        return Readings.joined(self.ledger.parts)

    @cached_property
    def _extremes(self) -> tuple[Floats, Floats]:
        """The least and the greatest measured value, by point and axis, with those that the site holds."""
        origins = self.last_values - self.last_movements
        low, high = np.fmin(self.last_values, origins), np.fmax(self.last_values, origins)
        if self.readings is not None:
            measured = self.readings.taken(np.isin(self.readings.measure, _MEASURED))
            np.fmin.at(low, measured.point, measured.values)
            np.fmax.at(high, measured.point, measured.values)
        return low, high

    @cached_property
    def _movements(self) -> Floats:
        """The most that each point can be said to have moved."""
        low, high = self._extremes
        most, summed = np.fmax(high - low, np.abs(self.last_movements)), np.zeros_like(low)
        if self.readings is not None:
            stated = self.readings.taken(~np.isin(self.readings.measure, _MEASURED))
            sizes, is_step = np.nan_to_num(np.abs(stated.values)), stated.measure >= STEP
            np.fmax.at(most, stated.point, sizes)
            np.add.at(summed, stated.point[is_step], sizes[is_step])
        return np.asarray(np.linalg.norm(np.fmax(most, summed), axis=1))

    def movement_mm(self, point: int) -> float:
        return float(self._movements[point])

    @property
    def largest_movement_mm(self) -> float:
        return float(self._movements.max(initial=0.0))

    def outside_levels_mm(self, point: int, metres: float) -> float:
        """How far a level or coordinate lies outside all that were read of a point. Infinite if none was."""
        low, high = self._extremes
        gaps = np.maximum(np.maximum(low[point] - metres * 1000, metres * 1000 - high[point]), 0)
        return float(np.nan_to_num(gaps, nan=np.inf, posinf=np.inf).min())

    def point_of(self, row: Row) -> int | None:
        cells = [cell.rstrip(":") for cell in row.filled[:2] if not decimal_places(cell)]
        if len(cells) > 1 and is_number(cells[1]):
            del cells[1]
        return next((self.indexes[point_key(cell)] for cell in cells if point_key(cell) in self.indexes), None)

    def excess_mm(self, point: int, figure: float) -> float:
        """How much movement a figure shows beyond what was read of its point."""
        if self.readings is None:
            return abs(figure)
        own = self.readings.taken(self.readings.point == point)
        is_measured = np.isin(own.measure, _MEASURED)
        origin = self.last_values[point] - self.last_movements[point]
        measured = np.vstack([own.values[is_measured], self.last_values[point], origin])
        gaps = np.nan_to_num(np.minimum(np.abs(measured - figure * 1000), np.abs(measured - figure)), nan=np.inf)
        gap_mm = float(gaps.min())
        repeats_a_reading = gap_mm <= ROUNDING_MM / 10
        is_like_a_level = gap_mm < NEAR_MM and abs(figure) > 1 and round(figure, 1) != figure
        if repeats_a_reading or is_like_a_level:
            return gap_mm
        if abs(figure) >= NEAR_MM:
            return 0.0  # Where the point is.
        return abs(figure) - self.movement_mm(point)
