"""Whether figures are what their heading says. The heading only says which test they have to pass."""

import re

import numpy as np

from monitoring.readers.rows.evidence.arithmetic import COMPARED, is_a_rate, is_a_share, makes_up_a_trigger
from monitoring.readers.rows.evidence.observations import is_a_distance, is_an_observation
from monitoring.readers.rows.evidence.weighed_column import (
    NEAR_MM,
    ROUNDS_AGREE_MM,
    WeighedColumn,
    ranges_within,
)
from monitoring.readers.shared.harmless import Sort, harmless_heading
from monitoring.readers.shared.headings import may_name_a_place
from monitoring.readers.values.units import MM_PER
from monitoring.survey import Measure

_WIDEST_CRACK_MM = 25.0
_NUMBERED_VISIT = re.compile(r"(?i)\b(?:survey|visit|week|wk|epoch|cycle|round|set)\W*\d")
_DEPTH = re.compile(r"(?i)rain|precip|water|mm ?hg")
_LEFT_TO_TRIGGER = re.compile(r"(?i)%|remain|margin|headroom|\bto\b|\bof\b")
_MAY_BE_A_TEMPERATURE = re.compile(
    r"(?i)(?:(?:air|amb|ext|int)[ _.]*)?t(?:e?mp)?[ _.]*(?:air|amb|ext|int|\(?c\)?)?|air|deg"
)
_COUNTED = re.compile(r"(?i)\b(?:sats|satellites|quality|pins?|underpins?)\b")
_SPREAD_C = 4.0  # Between the points of one visit.
_BATTERY_V = (1.0, 100.0)  # Or a percentage.
_LEAST_LARGE_CONDITION = 20.0  # A humidity, a pressure and a signal strength are all larger.


def sort_borne_out(column: WeighedColumn) -> Sort | None:
    """What the column is, if its heading and its figures agree."""
    unread, sort = column.unread, column.sort
    if sort is None and _MAY_BE_A_TEMPERATURE.fullmatch(column.heading) and _is_plainly_a_temperature(column):
        return Sort.TEMPERATURE
    if sort is None:
        return None
    if unread.places >= 3 and column.is_an_axis_missing and sort is not Sort.QUALITY:
        return None
    if sort.is_certain and _behaves_as_a_level(column):
        return None
    if sort in (Sort.COUNTER, Sort.PLACE) and _may_be_earlier_widths(column):
        return None
    if sort in (Sort.RATE, Sort.TRIGGER) and "%" in column.heading and _is_past_its_trigger_unseen(column):
        return None
    if _TESTS[sort](column):
        return sort
    return None


def _may_be_earlier_widths(column: WeighedColumn) -> bool:
    """On a crack sheet of one visit, figures of a crack's size may be its baseline, as under `Survey 1`."""
    unread = column.unread
    if Measure.CRACK not in column.derived.measures or unread.repeats_points or unread.column.unit not in (None, "mm"):
        return False
    is_like_a_width = unread.given.min() >= 0 and unread.given.max() <= _WIDEST_CRACK_MM
    return bool(is_like_a_width and (unread.places or _NUMBERED_VISIT.search(column.heading)))


def _behaves_as_a_level(column: WeighedColumn) -> bool:
    """Where points run across the top, `Wind post 1` may be a stud: it changes by millimetres, as they do."""
    is_among_levels = Measure.POSITION in column.derived.measures and np.ptp(column.unread.points) == 0
    if not is_among_levels or column.unread.places < 3 or not may_name_a_place(column.heading):
        return False
    return column.unread.range_at_a_point * 1000 < NEAR_MM / 2 and column.unread.given.min() > 1


def _is_a_counter(column: WeighedColumn) -> bool:
    """It belongs to the point, or to the visit, or runs on down the rows, or is a flag."""
    unread, given = column.unread, column.unread.given
    if unread.column.unit or column.speaks_of_movement or given.min() < 0 or unread.places >= 3:
        return False
    if re.search(r"(?i)\b(?:no\.?|number) of\b|\bcount\b", column.heading):
        return not unread.places
    if not unread.range_at_a_point:  # An id may be such as 1.01, but beside a gauge so may a reading.
        return not unread.places or (column.derived.has_axis(2) and bool(given.min() >= 1))
    runs_on = (np.diff(given) > 0).sum() >= 0.9 * (len(given) - 1) or given.min() > NEAR_MM
    return not unread.places and bool(runs_on or given.max() <= 3 or column.is_shared)


def _runs_away_from_nought(column: WeighedColumn) -> bool:
    """As movement does, and no weather."""
    if not column.starts_from_nought or column.as_movement_mm <= column.scatter:
        return False
    changes = column.changes[~np.isnan(column.changes)]
    return not column.is_one_series or bool((changes >= 0).all() or (changes <= 0).all())


def _is_a_temperature(column: WeighedColumn) -> bool:
    """With no unit, the points must all be as warm as the air may be, or warm and cool together."""
    given = column.unread.given
    if column.unread.column.unit in MM_PER or not -40 <= np.median(given) <= 130:
        return False
    if column.states_another_unit or column.is_shared:
        return True
    if (
        _runs_away_from_nought(column)
        or column.speaks_of_movement
        or (column.creeps.any() and not column.is_one_series)
    ):
        return False
    if column.is_one_series:
        return True
    is_like_the_air = np.median(given) > _SPREAD_C and given.min() > _SPREAD_C / 2
    if column.unread.repeats_points:
        return bool(is_like_the_air or ranges_within(column.visits, column.changes).max() <= _SPREAD_C)
    return bool(is_like_the_air or np.ptp(given) <= _SPREAD_C)


def _is_plainly_a_temperature(column: WeighedColumn) -> bool:
    """`T` may as well be a total or a tilt, so its figures must be those of the air, and unlike a movement's."""
    unread = column.unread
    is_of_the_air = unread.given.min() >= -10 and unread.given.max() <= 40 and np.median(unread.given) >= 3
    if not is_of_the_air or unread.places >= 3 or column.starts_from_nought or unread.column.unit not in (None, "deg"):
        return False
    is_alike = column.is_one_series or ranges_within(column.visits, unread.given).max() <= _SPREAD_C
    return bool(is_alike) and _is_a_temperature(column)


def _is_a_condition(column: WeighedColumn) -> bool:
    if column.states_another_unit or column.is_shared:
        return True
    is_depth = _DEPTH.search(column.heading) is not None
    if is_depth and column.is_one_series:
        return True
    if (column.unread.column.unit in MM_PER or column.speaks_of_movement) and not is_depth:
        return False
    if column.is_one_series:
        return not _runs_away_from_nought(column)
    if re.search(r"(?i)batt|volt", column.heading) and column.unread.places < 3:
        lowest, highest = _BATTERY_V
        given = column.unread.given
        return bool(lowest <= given.min() and given.max() <= highest and np.ptp(given) <= given.max() / 3)
    is_large = np.abs(column.unread.given).min() >= _LEAST_LARGE_CONDITION
    is_level_across = np.ptp(column.unread.given) <= column.scatter and not column.creeps.any()
    return bool(is_large and column.unread.places < 3) or bool(is_level_across) or not column.could_be_readings


def _is_a_trigger(column: WeighedColumn) -> bool:
    """It stays the same at each point. One visit cannot show that, so it must be round or one of a pair."""
    unread, given = column.unread, column.unread.given
    in_tenths = np.abs(given) * column.likeliest_factor * 10
    is_round = np.allclose(in_tenths / 5, np.rint(in_tenths / 5)) or len(np.unique(given)) * 2 <= len(given)
    is_steady = not unread.range_at_a_point and (given.min() > 0 or given.max() < 0)
    if is_steady and (unread.repeats_points or is_round or _is_amber_or_red(column) or not column.could_be_readings):
        return True
    are_flags = not unread.column.unit and set(np.unique(given)) <= {0, 1, 2, 3}
    if are_flags or column.is_shared or "%" in column.heading:
        return True
    return _LEFT_TO_TRIGGER.search(column.heading) is not None and (makes_up_a_trigger(column) or is_a_share(column))


def _is_past_its_trigger_unseen(column: WeighedColumn) -> bool:
    """The file has a point at 100% of a trigger or more, by figures that are not those read."""
    unread = column.unread
    return bool(np.abs(unread.given).max() >= 100 and unread.range_at_a_point and not is_a_share(column))


def _is_amber_or_red(column: WeighedColumn) -> bool:
    """Whether another column of triggers is always the greater, or always the less."""
    others = [other for other in column.others if harmless_heading(other.column.heading) is Sort.TRIGGER]
    gaps = [(other.figures - column.unread.figures)[column.unread.has_figure] for other in others]
    return any((each > 0).all() or (each < 0).all() for each in gaps)


def _is_a_prediction(column: WeighedColumn) -> bool:
    """It stays the same at each point, or is called nothing but a prediction and never falls back, as readings do."""
    if "%" in column.heading or not column.unread.range_at_a_point:
        return True
    is_named_plainly = re.search(r"(?i)predict|forecast|anticipated|expected", column.heading) is not None
    if not is_named_plainly or COMPARED.search(column.heading) or column.creeps.any():
        return False
    return not (column.changes * column.unread.given < 0).any() and not (
        column.is_an_axis_missing and column.starts_from_nought
    )


def _is_an_accuracy(column: WeighedColumn) -> bool:
    """It is as small as a survey's error is, or stays as it is."""
    unread, given = column.unread, column.unread.given
    if re.match(r"(?i)sd\b", column.heading) and column.derived.has_axis(0) and np.median(given) > 5:
        return is_a_distance(column)  # A slope distance.
    if column.speaks_of_movement and re.search(r"(?i)\b(?:error|residuals?|closure)\b", column.heading):
        return column.as_movement_mm == 0 and not column.creeps.any()
    if column.states_another_unit or (len(given) > 1 and not np.ptp(given)):
        return True
    if _COUNTED.search(column.heading) and not unread.places and not unread.column.unit and given.min() > 0:
        return True
    if column.is_shared and re.search(r"(?i)clos", column.heading):
        return column.as_movement_mm <= 2 * ROUNDS_AGREE_MM and not column.creeps.any()
    most_mm = column.scatter
    if column.is_of_targets:
        most_mm = ROUNDS_AGREE_MM
    return column.as_movement_mm <= most_mm and not column.creeps.any()


def _is_of_the_works(column: WeighedColumn) -> bool:
    """The works are the same for every point, or are counted, or go in steps far larger than any movement."""
    unread = column.unread
    if column.speaks_of_movement or unread.column.unit == "mm":
        return False
    if column.states_another_unit or column.is_shared:
        return True
    if _COUNTED.search(column.heading) and not unread.places and unread.given.min() >= 0:
        return not (column.changes < 0).any()
    is_a_dig = re.search(r"(?i)depth|level", column.heading) is not None and column.is_one_series
    return not column.creeps.any() and (is_a_dig or column.as_movement_mm <= column.scatter)


def _is_a_place(column: WeighedColumn) -> bool:
    unread = column.unread
    if column.speaks_of_movement:
        return False
    if column.is_shared or unread.repeats_points:
        return column.is_shared or not unread.range_at_a_point
    is_like_movement = unread.column.unit == "mm" or (unread.places > 0 and unread.given.min() < 0)
    return not (is_like_movement and column.could_be_readings)


_TESTS = {
    Sort.TEMPERATURE: _is_a_temperature,
    Sort.CONDITION: _is_a_condition,
    Sort.TRIGGER: _is_a_trigger,
    Sort.PREDICTION: _is_a_prediction,
    Sort.RATE: is_a_rate,
    Sort.QUALITY: _is_an_accuracy,
    Sort.OBSERVATION: is_an_observation,
    Sort.WORKS: _is_of_the_works,
    Sort.PLACE: _is_a_place,
    Sort.COUNTER: _is_a_counter,
}
