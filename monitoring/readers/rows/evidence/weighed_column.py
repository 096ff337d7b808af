"""A column that was not read, and how its figures behave from point to point and from visit to visit."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.point_series import Floats, PointSeries
from monitoring.readers.rows.derived_figures import DerivedFigures
from monitoring.readers.shared.harmless import harmless_heading
from monitoring.readers.shared.headings import speaks_of_movement, speaks_of_sideways
from monitoring.readers.values.roles import Column
from monitoring.readers.values.units import FACTORS, KN_PER, MM_PER

NEAR_MM = 100.0
ROUNDS_AGREE_MM = 3.0
_SCATTER_MM = 2.0
_SCATTER_AT_A_GAUGE = 0.3
_CREEP_MM = 20.0  # A tripod is seldom set up twice to within this.
_OTHER_UNIT = re.compile(
    r"(?i)[°º] ?[cf]\b|℃|\bdeg ?[cf]\b|celsius|%|\b(?:[hk]pa|mbar|dbm|ppm|mph|knots)\b|m/s|[(\[](?:[cvt]|volts?)[)\]]"
)


class Verdict(NamedTuple):
    outcome: Outcome
    why: str
    at_stake_mm: float | None = None
    suggestion: str = ""


def harmless(why: str) -> Verdict:
    return Verdict(Outcome.HARMLESS, why)


@dataclass(frozen=True)
class UnreadColumn:
    index: int
    column: Column
    figures: Floats  # As written, on every row of the table; NaN where there is none.
    points: NDArray[np.int32]
    has_thousandths: bool  # As written, though they may all be noughts.

    @cached_property
    def has_figure(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.figures)

    @cached_property
    def given(self) -> Floats:
        return self.figures[self.has_figure]

    @cached_property
    def places(self) -> int:
        """The decimal places that its figures need, up to four."""
        for places in range(3 * self.has_thousandths, 4):
            if np.allclose(self.given, np.round(self.given, places), rtol=0, atol=1e-7):
                return places
        return 4

    @cached_property
    def factors(self) -> list[float]:
        """What its figures may have to be multiplied by, to be in millimetres."""
        if self.column.unit:
            return [FACTORS[self.column.unit]]
        if self.places >= 2 or np.abs(self.given).max() >= 5:
            return [1.0, 1000.0]
        return [1.0]

    @cached_property
    def ranges(self) -> Floats:
        """For each figure, the most that its point's figures differ."""
        return ranges_within(np.maximum(self.points[self.has_figure], 0), self.given)

    @cached_property
    def range_at_a_point(self) -> float:
        return float(self.ranges.max())

    @cached_property
    def repeats_points(self) -> bool:
        return len(np.unique(self.points[self.has_figure])) < len(self.given)


def ranges_within(groups: NDArray[Any], figures: Floats) -> Floats:
    """For each figure, the greatest of its group less the least. A group is a point, a stamp or a day."""
    places = groups - groups.min()
    if places.max() > len(places) + 100_000:
        _, places = np.unique(groups, return_inverse=True)
    low, high = np.full(places.max() + 1, np.inf), np.full(places.max() + 1, -np.inf)
    np.fmin.at(low, places, figures)
    np.fmax.at(high, places, figures)
    return np.asarray((high - low)[places])


class WeighedColumn:
    """An unread column, with its table's readings and the other unread columns near it."""

    def __init__(self, unread: UnreadColumn, others: list[UnreadColumn], derived: DerivedFigures) -> None:
        self.unread = unread
        self.others = [other for other in others if other is not unread and abs(other.index - unread.index) <= 12]
        self.derived = derived
        self.heading = unread.column.heading.removeprefix(unread.column.when).strip()
        self.sort = harmless_heading(self.heading)
        self.groups = derived.groups_near(unread.index)
        self.speaks_of_movement = speaks_of_movement(self.heading) or speaks_of_sideways(self.heading)

    @cached_property
    def is_an_axis_missing(self) -> bool:
        """True of a table that has some coordinates and lacks another, which this column may be."""
        return (self.derived.has_axis(0) or self.derived.has_axis(1)) and not all(map(self.derived.has_axis, range(3)))

    @cached_property
    def is_shared(self) -> bool:
        """Whether every point has the same figure at each visit, and there are several points."""
        stamps = self.derived.groups[self.groups[0]].stamps[self.unread.has_figure]
        return not self.is_one_series and any(
            not ranges_within(visits, self.unread.given).any() and len(np.unique(visits)) < len(visits)
            for visits in (stamps, self.visits)
        )

    @cached_property
    def likeliest_factor(self) -> float:
        if not self.unread.column.unit and self.unread.places >= 3:
            return 1000.0
        return self.unread.factors[0]

    @cached_property
    def has_sideways_readings(self) -> bool:
        east, north, up = map(self.derived.has_axis, range(3))
        return (east and north) or not (east or north or up)

    @cached_property
    def visits(self) -> NDArray[np.int64]:
        """The day of each figure. In a table with dates across the top, they are all the same."""
        return self.derived.days(self.groups[0])[self.unread.has_figure]

    @cached_property
    def states_another_unit(self) -> bool:
        """Whether it is given in a unit that no movement has, such as °C or kN."""
        unit = self.unread.column.unit
        if unit in MM_PER:
            return False
        return unit in KN_PER or _OTHER_UNIT.search(self.heading) is not None

    @cached_property
    def is_of_targets(self) -> bool:
        return any(map(self.derived.has_axis, range(3)))

    @cached_property
    def scatter(self) -> float:
        """As much as a survey's own error may be. A crack's trigger is much finer than a level's."""
        if self.is_of_targets:
            return _SCATTER_MM
        return _SCATTER_AT_A_GAUGE

    @cached_property
    def is_one_series(self) -> bool:
        """True of a table of one point, or with its gauges across the top: there is one figure for each visit."""
        return bool(np.ptp(self.unread.points[self.unread.has_figure]) == 0)

    @cached_property
    def changes(self) -> Floats:
        """Each figure less its point's figure before, as written. NaN for a point's first."""
        series = PointSeries(self.unread.points[self.unread.has_figure], self.visits)
        return np.asarray(self.unread.given - series.before(self.unread.given[:, None])[:, 0])

    @cached_property
    def starts_from_nought(self) -> bool:
        if self.unread.given.all() or not self.unread.repeats_points:
            return False
        return not self.unread.given[np.isnan(self.changes)].any()

    @cached_property
    def as_movement_mm(self) -> float:
        """The most that its figures show if they are movements. Nought if they are too large to be."""
        factor = self.likeliest_factor
        if not self.is_of_targets and not self.unread.column.unit:
            factor = 1.0
        sizes = np.abs(self.unread.given) * factor
        if sizes.max() >= NEAR_MM and not self.unread.column.unit:
            sizes = np.abs(self.unread.given)  # Millimetres may be written to three places too.
            if sizes.min() >= 1 and self.unread.places >= 3:
                return 0.0
            factor = 1.0
        if np.median(sizes) >= NEAR_MM:
            return 0.0
        if self.unread.repeats_points:
            return self.unread.range_at_a_point * factor
        return float(sizes.max())

    @cached_property
    def creeps(self) -> NDArray[np.bool_]:
        """The figures that could be a level or an offset: their point's change by millimetres between visits."""
        unread, factor = self.unread, self.likeliest_factor
        if not unread.column.unit and unread.places == 2 and np.abs(unread.given).min() >= 1:
            factor = 1000.0  # Levels may be written to the centimetre.
        is_large = np.abs(unread.given) * factor >= NEAR_MM
        could_creep = is_large & (unread.ranges * factor > _SCATTER_MM) & (unread.ranges * factor < NEAR_MM)
        if could_creep.any() and np.nanmedian(np.abs(self.changes)) * factor > _CREEP_MM + 1e-6:
            return np.zeros(len(unread.given), bool)
        return np.asarray(could_creep)

    @property
    def could_be_readings(self) -> bool:
        return self.as_movement_mm > self.scatter or bool(self.creeps.any())
