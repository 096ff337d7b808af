"""Rows such as `Differential A1-A3` or `Benchmark check`, which stand among the points but may be none.

One that follows from the points is harmless. Any other is asked about, and is a point only if someone says so.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.kinds import MEASURES
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.shared.answers import READ_IT, figures_key
from monitoring.readers.shared.harmless import Sort, harmless_heading
from monitoring.readers.shared.headings import speaks_of_movement, split_unit
from monitoring.readers.shared.ledger import Ledger, Readings
from monitoring.survey import Kind, Measure

_WORKING = re.compile(
    r"(?i)\b(?:differentials?|diffs?|differences?|delta|relative|rel|changes?|movements?|settlements?|minus|less|spread"
    r"|range|mean|averages?|avg|max(?:imum)?|min(?:imum)?|greatest|largest|worst|totals?|cumulative|sum|slope|gradient"
    r"|distortion|(?:re-?)?checks?|(?:mis)?clos(?:ure|e|ing)|error|corrections?|adjustments?)\b|[Δ∆]"
)
_PLAIN_ID = re.compile(r"(?i)(?:[a-z]{1,3}[ _-]|[a-z]*)\d+[a-z]?")
_CHECK = re.compile(r"(?i)check|test|clos|error|correction|adjustment")
_STATISTIC = re.compile(r"(?i)\b(?:max|min|mean|av)")
_BESIDE_THE_WORKING = re.compile(
    r"(?i)\(m?m\)|\b(?:m?m|of|on|at|in|to|and|vs?|between|from|since|across|the|all|base ?line|last|visit|points?"
    r"|studs?|targets?|gauges?|levels?|vertical|readings?|t?bm ?\d?|bench ?marks?|datum|control|loop|run|survey|peg|two"
    r"|front|rear|back|left|right|party|walls?|angular|overall)\b"
)
_BETWEEN_IDS = re.compile(r"(?i)[-–—−/&,:+()]|\b(?:to|and|vs?|between|from|of|on|mm)\b")
_SAME_VISIT_S = 12 * 3600
_MOST_ROWS = 300
_MOST_COMPARED = 40  # Points, of which every pair is tried.
_CHECKS_WITHIN_MM = 2.0
_GAUGE_WITHIN = 0.5
_NO_MOVEMENT_MM = 100.0
# The ways in which a point's figure may be given, which are the rows of `_Points.figures`.
_WAY_COUNT = 6
_VALUE, _SINCE_FIRST, _SINCE_BASELINE, _SINCE_LAST, _STATED_MOVEMENT, _STATED_STEP = range(_WAY_COUNT)


def take_worked_rows(readings: Readings, ledger: Ledger) -> None:
    """Takes them out of `readings`, and enters each in the account. One that the site has as a point stays one."""
    named = _doubtful_rows(readings, ledger)
    if not named:
        return
    is_a_point = ~np.isin(readings.point, list(named))
    if not is_a_point.any():
        return
    points = _Points(readings.taken(is_a_point), ledger)
    unwanted = []
    for point in list(named)[:_MOST_ROWS]:
        row = readings.taken(readings.point == point)
        if len(row) and _accounted_for(row, named[point], points, ledger):
            unwanted.append(point)
    ledger.drop(readings, np.isin(readings.point, unwanted), "not a point")


def _doubtful_rows(readings: Readings, ledger: Ledger) -> dict[int, list[int]]:
    """Each with the points that its label names."""
    indexes = {point_key(label): index for index, label in enumerate(ledger.points.ids)}
    named, in_words = {}, {}
    for point, label in enumerate(ledger.points.ids):
        if _PLAIN_ID.fullmatch(label) or point_key(label) in ledger.options.kinds:
            continue
        others = [other for other in _points_named(label, indexes) if other != point]
        if _reads_as_working(label, others, indexes):
            named[point] = others
        elif others or not re.search(r"\d", label):
            in_words[point] = others
    return named | {point: in_words[point] for point in _unlike_levels(readings, list(in_words))}


def _unlike_levels(readings: Readings, points: list[int]) -> list[int]:
    """Those whose figures, such as 0, 2 and 4, would have a level change by whole decimetres."""
    if not points:
        return []
    rows = np.isin(readings.point, points) & (readings.measure == Measure.POSITION) & ~np.isnan(readings.values[:, 2])
    point, levels = readings.point[rows], readings.values[rows, 2]
    coarse = np.setdiff1d(point, point[np.round(levels, 3) % _NO_MOVEMENT_MM != 0])
    return [each for each in coarse[:_MOST_ROWS].tolist() if np.ptp(levels[point == each])]


def _points_named(label: str, indexes: dict[str, int]) -> list[int]:
    parts = _BETWEEN_IDS.split(_WORKING.sub(",", label))
    words = []
    for part in parts:
        if point_key(part) in indexes:
            words.append(part)
        else:
            words += part.split()
    return list(dict.fromkeys(indexes[point_key(word)] for word in words if point_key(word) in indexes))


def _reads_as_working(label: str, named: list[int], indexes: dict[str, int]) -> bool:
    """`Kitchen range` and `Check 2` have words of their own, and `1-2` is the second point of a first wall."""
    has_working = _WORKING.search(label) is not None
    if has_working and (len(named) > 1 or re.search(r"(?i)differential|\bdiff|misclos", label)):
        return True
    rest = _BETWEEN_IDS.split(_BESIDE_THE_WORKING.sub(",", _WORKING.sub(",", label)))
    parts = [part.strip() for part in rest if part.strip(" .")]
    are_ids = all(point_key(part) in indexes and re.search(r"[^\W\d]", part) for part in parts)
    return are_ids and (has_working or (len(named) == 2 and not re.search(r"(?i)between", label)))


class _Points:
    """The readings of the rows that are plainly points."""

    def __init__(self, readings: Readings, ledger: Ledger) -> None:
        self.readings = readings.taken(np.lexsort((readings.time, readings.point)))
        self.starts = np.searchsorted(self.readings.point, np.arange(len(ledger.points.ids) + 1))
        self.last_values, self.last_movements = ledger.last_values(), ledger.last_movements()

    def of_family(self, family: Kind, sheet: int) -> list[int]:
        """Those on the same sheet, if there are any."""
        alike = np.isin(self.readings.measure, [measure for measure in Measure if MEASURES[measure].family is family])
        on_sheet = alike & (self.readings.sheet == sheet)
        if on_sheet.any():
            alike = on_sheet
        return list(np.unique(self.readings.point[alike]).tolist())

    def figures(self, point: int, times: Floats, axis: int) -> Floats:
        """At each of `times`: the point's value, and its movement by each way of counting. NaN if it was not read."""
        own = self.readings.taken(np.arange(self.starts[point], self.starts[point + 1]))
        ways = np.full((_WAY_COUNT, len(times)), np.nan)
        for measure in np.unique(own.measure).tolist():
            read = own.taken((own.measure == measure) & ~np.isnan(own.values[:, axis]))
            if not len(read):
                continue
            values = read.values[:, axis]
            nearest = np.searchsorted((read.time[1:] + read.time[:-1]) / 2, times)
            at_visit = np.where(np.abs(read.time[nearest] - times) <= _SAME_VISIT_S, values[nearest], np.nan)
            step = at_visit - values[np.maximum(nearest - 1, 0)]
            if MEASURES[Measure(measure)].worked_out:
                ways[_STATED_MOVEMENT] = at_visit
                ways[_STATED_STEP] = step
            else:
                origin = self.last_values[point, axis] - self.last_movements[point, axis]
                ways[_VALUE] = at_visit
                ways[_SINCE_FIRST] = at_visit - values[0]
                ways[_SINCE_BASELINE] = at_visit - origin
                ways[_SINCE_LAST] = step
        return ways


def _accounted_for(row: Readings, named: list[int], points: _Points, ledger: Ledger) -> bool:
    """False if it is a point after all."""
    label, sheet = ledger.points.ids[row.point[0]], ledger.sheets[row.sheet[0]]
    key = figures_key("", f"the row {label}")
    moved = row.taken(row.measure == Measure.MOVEMENT)
    row = row.taken(row.measure == row.measure.min())  # As it was written, and not as it was worked out from that.
    family = MEASURES[Measure(int(row.measure[0]))].family
    alike = points.of_family(family, int(row.sheet[0]))
    if ledger.options.answers.get(key) == READ_IT or not alike or (named and not set(named) & set(alike)):
        return False  # A crack gauge may be named after the studs on each side of it.
    outcome, why = Outcome.NOT_UNDERSTOOD, "it is not named as a point is, and does not follow from the points"
    axes = [axis for axis in range(3) if not np.isnan(row.values[:, axis]).all()]
    if all(_follows(row, axis, label, named or alike, points) for axis in axes):
        outcome, why = Outcome.HARMLESS, "it follows by arithmetic from the readings"
    elif _CHECK.search(label) and not named and family is Kind.TARGET and _is_a_good_check(row, moved):
        outcome, why = Outcome.HARMLESS, "a check on the survey, which holds to within 2 mm"
    elif not named and _describes_the_visit(label, row):
        outcome, why = Outcome.HARMLESS, "a figure about each visit, and not about a point"
    is_doubted = outcome is Outcome.NOT_UNDERSTOOD
    ledger.account(
        outcome,
        label,
        why,
        sheet=sheet,
        line=int(row.line[0]),
        points=[ledger.points.ids[point] for point in named if is_doubted],
        at_stake_mm=_at_stake_mm(row, named, points) if is_doubted else None,
        can_be_named=False,
        key=key,
        other_answers=((READ_IT, "It is a point: read it"),),
    )
    _unmark_column(label, ledger)
    return True


def _as_written(row: Readings, axis: int) -> list[Floats]:
    """In millimetres. Among levels in metres, such a row is as likely to be in millimetres as not."""
    values = row.values[:, axis]
    if row.measure[0] == Measure.POSITION:
        return [values, values / 1000]
    return [values]


def _follows(row: Readings, axis: int, label: str, sources: list[int], points: _Points) -> bool:
    rounding = 0.051
    is_of_targets = row.measure[0] in (Measure.POSITION, Measure.MOVEMENT)
    if _WORKING.search(label) and is_of_targets:
        rounding = 1.01
    row = row.taken(~np.isnan(row.values[:, axis]))
    figures = np.array([points.figures(point, row.time.astype(np.float64), axis) for point in sources])
    if len(sources) == 1 and (_CHECK.search(label) or _STATISTIC.search(label)):  # A second reading of a point.
        within = _CHECKS_WITHIN_MM if is_of_targets else _GAUGE_WITHIN
        as_read = figures[0][[_VALUE, _STATED_MOVEMENT]]
        if (np.abs(as_read - row.values[:, axis]) <= within).all(axis=1).any():
            return True
    if _CHECK.search(label):
        return False
    for ours in _workings(figures):
        for theirs in _as_written(row, axis):
            agrees = np.abs(np.abs(theirs) - np.abs(ours)) <= rounding
            if agrees.all(axis=1).any():
                return True
    return False


def _workings(figures: Floats) -> Iterator[Floats]:
    """What can be worked out from some points' figures, each by way of counting and by time."""
    high, low = np.fmax.reduce(figures), np.fmin.reduce(figures)
    count = np.maximum((~np.isnan(figures)).sum(axis=0), 1)
    yield from (high, low, np.fmax(high, -low), np.where(np.isnan(high), np.nan, np.nansum(figures, axis=0) / count))
    if len(figures) > 1:
        yield high - low
    for one, other in combinations(figures[:_MOST_COMPARED], 2):
        yield one - other


def _is_a_good_check(row: Readings, moved: Readings) -> bool:
    """A closing error of a millimetre or two, or a benchmark that stays put from one visit to the next."""
    if len(moved) and row.measure[0] == Measure.POSITION and np.nanmax(np.abs(moved.values)) <= _CHECKS_WITHIN_MM:
        return len(row) == 1 or bool(np.nanmax(np.ptp(row.values, axis=0)) <= _CHECKS_WITHIN_MM)
    for axis in range(3):
        values = _likeliest_mm(row, axis)
        is_small = np.abs(values).max(initial=0.0) <= _CHECKS_WITHIN_MM
        if not is_small and not (len(values) > 1 and np.ptp(values) <= _CHECKS_WITHIN_MM):
            return False
    return True


def _describes_the_visit(label: str, row: Readings) -> bool:
    """The weather, the works or a count, in figures that no level has and that do not run away from nought."""
    sort, figures = harmless_heading(label), _likeliest_mm(row, 2)
    if sort is None or speaks_of_movement(label) or row.measure[0] != Measure.POSITION or len(figures) < 2:
        return False
    if sort is Sort.QUALITY:
        return bool(np.abs(figures).max() <= _CHECKS_WITHIN_MM)
    if sort is Sort.COUNTER:
        return bool((np.abs(np.diff(figures)) == 1).all() and figures.min() >= 1)
    is_in_metres = sort is Sort.WORKS and split_unit(label)[1] == "m"
    return is_in_metres or (sort in (Sort.CONDITION, Sort.TEMPERATURE) and bool(figures[0]))


def _likeliest_mm(row: Readings, axis: int) -> Floats:
    """Coarse figures among levels are millimetres, unless they are too large and too steady to be."""
    values: Floats = row.values[~np.isnan(row.values[:, axis]), axis]
    is_coarse = len(values) and row.measure[0] == Measure.POSITION and not (np.round(values, 3) % 100).any()
    if is_coarse and (np.ptp(values) or np.abs(values).max() <= 1000 * _CHECKS_WITHIN_MM):
        return values / 1000
    return values


def _at_stake_mm(row: Readings, named: list[int], points: _Points) -> float | None:
    sizes = []
    for axis in range(3):
        values = _likeliest_mm(row, axis)
        if not len(values):
            continue
        sizes.append(np.ptp(values))
        if np.abs(values).max() < _NO_MOVEMENT_MM:
            sizes.append(np.abs(values).max())
        for point in named:
            gaps = np.abs(row.values[:, axis] - points.figures(point, row.time.astype(np.float64), axis)[0])
            sizes += gaps[gaps < _NO_MOVEMENT_MM].tolist()
    return round(float(max(sizes)), 2) or None


def _unmark_column(label: str, ledger: Ledger) -> None:
    """Where gauges run across the top it is a column, which has already been entered as read."""
    entered = ledger.figures[-1]

    def is_its_column(heading: str) -> bool:
        return point_key(split_unit(heading)[0]) == point_key(label)

    ledger.figures = [f for f in ledger.figures if f.outcome is not Outcome.READ or not is_its_column(f.heading)]
    for number, table in enumerate(ledger.tables):
        columns = tuple(
            replace(column, outcome=entered.outcome, why=entered.why) if is_its_column(column.heading) else column
            for column in table.columns
        )
        ledger.tables[number] = replace(table, columns=columns)
