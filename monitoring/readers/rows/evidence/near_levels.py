"""Figures that lie within millimetres of levels or coordinates. They are levels, whatever their heading."""

import re

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.layout.undated_levels import NAMES_A_BASELINE, NAMES_THE_VISIT_BEFORE
from monitoring.readers.rows.derived_figures import Worked
from monitoring.readers.rows.evidence.weighed_column import (
    NEAR_MM,
    ROUNDS_AGREE_MM,
    Verdict,
    WeighedColumn,
    harmless,
)
from monitoring.readers.shared.harmless import Sort
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.values.roles import POSITIONS, Role

_SAME_MM = 0.051
_ROUND = re.compile(r"(?i)\b(?:run|round|set|face|check|repeat|obs|unadjusted|provisional|raw|mean|av(?:g|erage))")


def nearest_levels(column: WeighedColumn) -> tuple[Floats, Floats] | None:
    """The figures in millimetres, and the levels or coordinates that they lie closest to, if they lie near any."""
    if column.sort in (Sort.TEMPERATURE, Sort.COUNTER, Sort.CONDITION) and column.unread.places < 2:
        return None
    # Near the datum any small figure lies near the levels, so there it must also be called a level.
    least_mm = 2 * NEAR_MM
    if column.unread.places >= 3 and re.search(r"(?i)\b(?:level|rl|height|elevation)\b", column.heading):
        least_mm = 0.0
    near = []
    for factor in {*column.unread.factors, 1000.0}:
        figures = column.unread.figures * factor
        for levels in column.derived.levels(column.unread.index):
            gaps = np.abs(figures - levels)[(figures != 0) & (np.abs(levels) > least_mm)]
            gaps = gaps[~np.isnan(gaps)]
            if (gaps < NEAR_MM).sum() * 2 > len(gaps):
                near.append((float(gaps.max()), figures, levels))
    if not near:
        return None
    return min(near, key=lambda found: found[0])[1:]


def as_levels(column: WeighedColumn, figures: Floats, levels: Floats) -> Verdict:
    worked = column.derived.worked[0]
    known = [worked.values, worked.before, *worked.origins]
    columns = [axis for each in known for group in column.groups for axis in each[group].T]
    if any(_equals(column, figures, other, _SAME_MM) for other in columns):
        return harmless("it repeats readings that were read or are stored")
    gap_mm = float(np.nanmax(np.abs(figures - levels)))
    names_a_round = _ROUND.search(column.heading) or (NAMES_A_BASELINE.search(column.heading) and _has_baseline(column))
    is_unadjusted = read_heading(column.heading).role == Role.HEIGHT and len(column.derived.groups) == 1
    if (names_a_round or is_unadjusted) and gap_mm <= ROUNDS_AGREE_MM:
        return harmless("one of the rounds from which the readings were taken")
    if column.sort is Sort.TRIGGER and any(_is_offset_from(column, figures, other) for other in columns):
        return harmless(Sort.TRIGGER.value)
    if column.sort is Sort.OBSERVATION and not column.unread.range_at_a_point and _is_a_set_up(column, figures, levels):
        return harmless(Sort.OBSERVATION.value)
    if NAMES_THE_VISIT_BEFORE.search(column.heading) and _visit_before_is_covered(column, figures, levels, worked):
        return harmless("the readings of the visit before")
    why = "its figures are within millimetres of the readings, but it does not say when they were taken"
    return Verdict(Outcome.NOT_UNDERSTOOD, why, gap_mm, f"baseline_{_role_near(figures, worked)}")


def _equals(column: WeighedColumn, figures: Floats, others: Floats, tolerance: float) -> bool:
    return bool((np.abs(figures - others)[column.unread.has_figure] <= tolerance).all())


def _has_baseline(column: WeighedColumn) -> bool:
    return any((group.stamps == 0).any() for group in column.derived.groups)


def _is_offset_from(column: WeighedColumn, figures: Floats, others: Floats) -> bool:
    offsets = np.unique(np.round((figures - others)[column.unread.has_figure], 2))
    return len(offsets) == 1 and abs(offsets[0]) >= 2


def _is_a_set_up(column: WeighedColumn, figures: Floats, levels: Floats) -> bool:
    """A benchmark's level, or the height of collimation, is shared by the points and does not follow them."""
    return len(np.unique(figures[column.unread.has_figure])) == 1 and len(np.unique(levels[~np.isnan(levels)])) > 1


def _visit_before_is_covered(column: WeighedColumn, figures: Floats, levels: Floats, worked: Worked) -> bool:
    """The site has it already, or the file's baseline or own movements take it in."""
    points = np.unique(column.unread.points[column.unread.has_figure])
    axis = POSITIONS.index(_role_near(figures, worked))
    if not np.isnan(column.derived.ledger.last_values()[points]).all():
        return _lies_among_known(column, figures, worked, axis)
    before = worked.before[column.groups[-1], :, axis]
    if not _has_baseline(column) and column.unread.repeats_points:
        is_first = np.isnan(before)
        return _equals(column, figures, np.where(is_first, levels, before), _SAME_MM)
    return _has_baseline(column) or len(column.derived.measures) > 1


def _lies_among_known(column: WeighedColumn, figures: Floats, worked: Worked, axis: int) -> bool:
    """A visit before that is well outside all that is known of a point was never sent, or is another point's."""
    known = np.concatenate([each[:, :, axis] for each in (worked.values, worked.before, *worked.origins)])
    outside = np.fmax(np.fmin.reduce(known) - figures, figures - np.fmax.reduce(known))
    is_on_site = ~np.isnan(column.derived.ledger.last_values()[column.unread.points, axis])
    return not (is_on_site & (figures != 0) & (outside > ROUNDS_AGREE_MM)).any()


def _role_near(figures: Floats, worked: Worked) -> str:
    gaps = np.nan_to_num(np.abs(worked.values - figures[None, :, None]), nan=np.inf)
    return POSITIONS[int(gaps.min(axis=(0, 1)).argmin())]


def gap_to_twin(column: WeighedColumn) -> float:
    """Two unread columns of coordinates, such as a base easting and a current one, hide the gap between them."""
    if column.unread.places < 3 or column.sort or np.abs(column.unread.given).max() < 1:
        return 0.0
    for other in column.others:
        gaps = np.abs(column.unread.figures - other.figures)[column.unread.has_figure & other.has_figure] * 1000
        if len(gaps) and (gaps < NEAR_MM).all() and gaps.max() > 1.01:
            return float(gaps.max())
    return 0.0
