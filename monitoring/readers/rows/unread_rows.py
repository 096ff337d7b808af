"""The account of the figures in a table's titles, summaries, notes and remarks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.ids import point_key
from monitoring.readers.layout import titles
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.rows.known_figures import NEAR_MM, ROUNDING_MM, KnownFigures
from monitoring.readers.rows.unread_sheets import LIKE_AN_ID
from monitoring.readers.shared.harmless import Sort, harmless_heading
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.shared.ledger import is_summary
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.numbers import ANY_MARK, decimal_places, is_number
from monitoring.readers.values.roles import CHANGE_ROLES, Role

_OF_THE_READINGS = re.compile(r"(?i)\b(?:max|min|mean|av(?:g|erage)|largest|greatest|worst|peak)")
_AN_ALLOWANCE = re.compile(r"(?i)trigger|limit|allow|permi|toleran|thresh|predict|expect|forecast|accura|\bif\b|±")
_NO_READING = re.compile(
    r"(?i)\b(?:t?bm|bench|station|stn|datum\b(?! (?:reading|value))|amber|red\b|alarm|should|no point|none|design"
    r"|was \d|previous|formerly)"
)
_LEVEL_IN_TEXT = re.compile(r"(?<![\d.])-?\d{1,4}\.\d{3,5}(?![\d.]*\d)")
_MOVEMENT_IN_TEXT = re.compile(
    r"(?i)\b(?:moved|settled|dropped|risen|heaved|opened|widened|(?:movement|settlement|heave) of)"
    r"(?: (?:by|a further|about|up|down|out|in))* [-+]?(\d{1,2}(?:\.\d+)?) ?mm\b"
)
_SIZE_AND_DIRECTION = re.compile(
    r"(?i)(?<![\w./])(\d{1,2}(?:\.\d+)?) ?(?:mm )?(?:down|up|lower|higher)\s*(?:$|[.,;)]|since|on\b)"
    r"|[:=] ?[-+−](\d{1,2}(?:\.\d{1,2})?)(?: ?mm)?\s*$"
)
_STARTED_AGAIN = re.compile(r"(?i)\b(?:re-?(?:zeroed|base(?:line)?d)|(?:re)?set to (?:zero|0\b)|new base ?line)")
_ANOTHER_UNIT = re.compile(r"(?i)(?:(?:values?|readings?|figures?) )?(?:in )?(?:cm|inches|metres)\.?")
_SIZE_IN_TEXT = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?) ?mm\b")
_TO_BE_ADDED = re.compile(
    r"(?i)\b(?:be added|add [-+]?\d|not included|(?:excludes?|excluding|(?:not|n't) include) (?:the )?[-+]?\d)"
)
_WORD = re.compile(r"[^\s,;:()]+")


@dataclass(frozen=True)
class RowsLeft:
    """The rows of one table that gave no reading."""

    sheet: str
    layout: Layout
    rows: list[Row]
    read_as: dict[int, str]


class _Doubt(NamedTuple):
    heading: str
    why: str
    points: tuple[str, ...] = ()
    at_stake_mm: float | None = None


def account_for_rows(left: RowsLeft, known: KnownFigures) -> None:
    """It comes after every sheet has been read, since a note on one may be about a point on another."""
    found = [(row, _doubt_about(row, left, known)) for row in left.rows]
    _enter([*found, *_in_remarks(left.layout, known)], left.sheet, known)


def account_for_notes(sheet: Sheet, known: KnownFigures) -> None:
    """The sentences on a sheet that was not read."""
    notes = [(row, titles.text_of(row)) for row in sheet.head if not any(map(is_number, row.filled[1:]))]
    _enter([(row, _in_words(text, known, _points_named(text, known))) for row, text in notes], sheet.name, known)


def _enter(found: list[tuple[Row, _Doubt | None]], sheet: str, known: KnownFigures) -> None:
    for row, doubt in found:
        if doubt:
            known.ledger.account(
                Outcome.NOT_UNDERSTOOD,
                doubt.heading,
                doubt.why,
                line=row.line,
                sheet=sheet,
                points=doubt.points,
                at_stake_mm=doubt.at_stake_mm and round(doubt.at_stake_mm, 2),
                can_be_named=False,
            )


def _doubt_about(row: Row, left: RowsLeft, known: KnownFigures) -> _Doubt | None:
    return (
        _as_a_point(row, known)
        or _over_the_gauges(row, left.layout, known)
        or _as_a_summary(row, left.layout, known)
        or _as_totals(row, left.layout, known)
        or _as_another_subject(row, left)
        or _as_a_note(row, left.layout, known)
    )


def _as_a_note(row: Row, layout: Layout, known: KnownFigures) -> _Doubt | None:
    """A title over a table of one point is about that point, though it may not name it."""
    text = titles.text_of(row)
    points = _points_named(text, known)
    if not points and row.line <= layout.top.last_line and point_key(layout.point) in known.indexes:
        points = [known.indexes[point_key(layout.point)]]
    return _in_words(text, known, points)


def _as_a_point(row: Row, known: KnownFigures) -> _Doubt | None:
    label, cells = row.filled[0], row.filled[1:]
    is_known = point_key(label.rstrip(":")) in known.indexes and not label.isdecimal()
    has_figures = bool(cells) and all(map(is_number, cells))
    if has_figures and (is_known or LIKE_AN_ID.fullmatch(label)) and harmless_heading(label) in (None, Sort.COUNTER):
        return _Doubt(label, "it has a point and figures, but is not a row of the table", (label.rstrip(":"),))
    return None


def _over_the_gauges(row: Row, layout: Layout, known: KnownFigures) -> _Doubt | None:
    """Levels in the gauges' own columns that lie outside their readings, as a baseline would."""
    if not layout.gauges_across or harmless_heading(row.cell(0)) in (Sort.TRIGGER, Sort.PREDICTION):
        return None
    gaps = {}
    for index, column in layout.values.items():
        point = known.indexes.get(point_key(column.point))
        if point is not None and decimal_places(row.cell(index)) >= 3:
            gap_mm = known.outside_levels_mm(point, ANY_MARK.read(row.cell(index))[0])
            if ROUNDING_MM < gap_mm < NEAR_MM:
                gaps[column.point] = gap_mm
    if not gaps:
        return None
    why = "its figures are within millimetres of the readings, but it has no date. If they are the baseline, "
    return _Doubt(row.filled[0], f"{why}put Baseline as their date", tuple(gaps), max(gaps.values()))


def _as_a_summary(row: Row, layout: Layout, known: KnownFigures) -> _Doubt | None:
    """A greatest or mean movement is no more than the points show. No trigger or temperature drifts as a level does."""
    label = row.filled[0]
    if not layout.dates_across or not is_summary(label) or _AN_ALLOWANCE.search(label):
        return None
    if len({column.role for column in layout.values.values()}) > 1 or re.search(r"(?i)total|sum|clos", label):
        return None
    cells = [row.cell(index) for index in layout.values if is_number(row.cell(index))]
    figures = np.array([ANY_MARK.read(cell)[0] for cell in cells])
    if len(figures) < 2 or not np.ptp(figures):
        return None
    has_thousandths = any(decimal_places(cell) >= 3 for cell in cells)
    shown_mm = 0.0
    if has_thousandths and np.ptp(figures) * 1000 < NEAR_MM:
        shown_mm = float(np.ptp(figures)) * 1000
    elif _OF_THE_READINGS.search(label) and np.abs(figures).max() < NEAR_MM and not has_thousandths:
        shown_mm = float(np.abs(figures).max())
    sort = harmless_heading(label)
    is_excused = sort in (Sort.OBSERVATION, Sort.CONDITION) or (sort is not None and not has_thousandths)
    if is_excused or shown_mm <= known.largest_movement_mm + ROUNDING_MM:
        return None
    return _Doubt(label, "it was taken for a summary, but shows more movement than any point", at_stake_mm=shown_mm)


def _as_totals(row: Row, layout: Layout, known: KnownFigures) -> _Doubt | None:
    """Under a gauge's column, a total that is more than any of its figures shows that they are to be added up."""
    if not layout.gauges_across or not re.search(r"(?i)total|\bsum\b", row.filled[0]):
        return None
    totals_mm = {}
    for index, column in layout.values.items():
        point = known.indexes.get(point_key(column.point))
        if point is not None and is_number(row.cell(index)) and decimal_places(row.cell(index)) < 3:
            total_mm = abs(ANY_MARK.read(row.cell(index))[0])
            if known.movement_mm(point) + ROUNDING_MM < total_mm < NEAR_MM:
                totals_mm[column.point] = total_mm
    if not totals_mm:
        return None
    why = "it shows more movement than the figures above it, which may be changes between visits"
    return _Doubt(row.filled[0], why, tuple(totals_mm), max(totals_mm.values()))


def _as_another_subject(row: Row, left: RowsLeft) -> _Doubt | None:
    """A title among the rows, such as `Tilt (deg)`, with no header of its own under it."""
    layout = left.layout
    if len(row.filled) != 1 or row.line <= layout.top.last_line or len(row.filled[0].split()) > 4:
        return None
    stated = read_heading(row.filled[0])
    if not stated.unit or re.search(r"\d ?m*\)?$", row.filled[0]) or harmless_heading(row.filled[0]):
        return None
    units = {name.partition(":")[2] for name in left.read_as.values()}
    is_the_same = stated.unit in units and stated.role not in (Role.CRACK, Role.CRACK_CHANGE)
    cells_below = next((other.cells for other in layout.top.body if other.line > row.line), [])
    if is_the_same or stated.name in left.read_as.values() or not any(map(is_number, cells_below)):
        return None
    return _Doubt(row.filled[0], "the rows below it were read like those above. Repeat the header under it")


def _points_named(text: str, known: KnownFigures) -> list[int]:
    words = [word.rstrip(".") for word in _WORD.findall(text) if word[0].isalpha() and re.search(r"\d", word)]
    return list(dict.fromkeys(known.indexes[point_key(word)] for word in words if point_key(word) in known.indexes))


def _in_words(text: str, known: KnownFigures, points: list[int]) -> _Doubt | None:
    """A level, or a movement in millimetres, that is given in a sentence and goes beyond the readings."""
    names_a_point = bool(points) or any(map(LIKE_AN_ID.fullmatch, _WORD.findall(text)))
    labels = tuple(known.ledger.points.ids[point] for point in points)
    carried_mm = max((float(size) for size in _SIZE_IN_TEXT.findall(text)), default=0.0)
    if names_a_point and _TO_BE_ADDED.search(text) and ROUNDING_MM < carried_mm < NEAR_MM:
        return _Doubt(text, "it gives movement that is to be added to the readings", labels, carried_mm)
    if not names_a_point or _NO_READING.search(text) or _AN_ALLOWANCE.search(text):
        return None
    gaps = []
    for level in _LEVEL_IN_TEXT.findall(text):
        gaps += sorted(known.outside_levels_mm(point, float(level)) for point in points)[:1]
    for size in [*_MOVEMENT_IN_TEXT.findall(text), *map("".join, _SIZE_AND_DIRECTION.findall(text))]:
        gaps.append(float(size) - max((known.movement_mm(p) for p in points), default=known.largest_movement_mm))
    gap_mm = max((gap for gap in gaps if ROUNDING_MM < gap < NEAR_MM), default=0.0)
    if not gap_mm:
        return None
    return _Doubt(text, "it gives a figure that is not among the readings", labels, gap_mm)


def _in_remarks(layout: Layout, known: KnownFigures) -> Iterator[tuple[Row, _Doubt | None]]:
    point_column = layout.index(Role.POINT)
    spare = [i for i, c in enumerate(layout.columns) if c.role in (Role.REMARK, Role.UNUSED) and not c.set_aside]
    asked: set[str] = set()
    for row in layout.top.body:
        label = layout.point
        if point_column is not None:
            label = row.cell(point_column)
        point = known.indexes.get(point_key(label))
        for index in spare:
            text = row.cell(index)[:500]
            is_weighed_as_a_column = layout.columns[index].role == Role.UNUSED and is_number(text)
            if point is not None and re.search(r"\d", text) and not is_weighed_as_a_column:
                yield row, _in_words(text, known, _points_named(text, known) or [point])
            if point is not None and text and text not in asked:
                why = _how_a_remark_changes_the_figure(text, layout)
                if why:
                    asked.add(text)
                    yield row, _Doubt(text, why, (label,))


def _how_a_remark_changes_the_figure(text: str, layout: Layout) -> str:
    """Levels speak for themselves, but a stated movement has only the remark to show what it means."""
    if any(column.role not in CHANGE_ROLES or column.step for column in layout.values.values()):
        return ""
    if _STARTED_AGAIN.search(text):
        return "it says that the movements start again, but they were read as totals"
    if _ANOTHER_UNIT.fullmatch(text):
        return "its unit was not applied to the figure, as one in a Unit column would be"
    return ""
