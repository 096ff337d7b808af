"""How one sheet is to be read, worked out from its first rows."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath

from monitoring.ids import point_key
from monitoring.readers.layout import column_names, titles
from monitoring.readers.layout.answered_columns import ColumnKeys, column_keys, with_answers
from monitoring.readers.layout.columns import (
    found_columns,
    given_columns,
    is_level_book,
    plainly_missed,
    settled,
    signature_of,
    with_described_point,
    with_evident_time,
)
from monitoring.readers.layout.gauges import without_unknown_units
from monitoring.readers.layout.header import SheetTop, split_top
from monitoring.readers.layout.no_header import usual_width
from monitoring.readers.layout.step_columns import with_steps
from monitoring.readers.layout.undated_levels import with_likely_baselines
from monitoring.readers.layout.visit_columns import SHEET_OF_A_POINT
from monitoring.readers.shared.headings import as_baseline, names_part_of_a_building, sideways_axis
from monitoring.readers.shared.time_cells import names_baseline
from monitoring.readers.values.grid import HEAD_ROWS, Row, Sheet
from monitoring.readers.values.numbers import is_number
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import Column, Role
from monitoring.readers.values.text import quoted
from monitoring.remedies import Message, Remedy
from monitoring.survey import Need, ReadError, SheetError

_HALF_DAY = re.compile(r"(?i)(?:^|[-/.](?:\d{4}|\d\d) (?<!\d\.\d\d ))[ap]m$")
_REMEDIES = {Need.COLUMNS: Remedy.NAME_COLUMNS, Need.TIME: Remedy.GIVE_TIME, Need.DATE_ORDER: Remedy.GIVE_DATE_ORDER}


@dataclass(frozen=True)
class Layout:
    top: SheetTop
    columns: list[Column]
    names: str = ""  # In `--columns` syntax.
    signature: str = ""
    date: str = ""  # From the titles, where no column or heading has one.
    point: str = ""  # Likewise.
    width: int = 0  # A row of text with numbers past this has its cells shifted.
    assumptions: tuple[str, ...] = ()
    missed: dict[int, str] = field(default_factory=dict)  # Why the file is refused, if these columns are not harmless.

    def index(self, role: Role) -> int | None:
        return next((index for index, column in enumerate(self.columns) if column.role == role), None)

    @cached_property
    def values(self) -> dict[int, Column]:
        return {index: column for index, column in enumerate(self.columns) if column.role.is_value}

    @cached_property
    def kind_column(self) -> int | None:
        """Of Drypack's own export of movements."""
        return next((index for index, column in enumerate(self.columns) if column.heading == "kind"), None)

    @cached_property
    def dates_across(self) -> bool:
        return any(column.when for column in self.values.values())

    @cached_property
    def gauges_across(self) -> bool:
        return any(column.point for column in self.values.values())

    @cached_property
    def place_column(self) -> int | None:
        """A column of places, such as Front and Rear, in more than one of which an id is used."""
        point_column = self.index(Role.POINT)
        for index, column in enumerate(self.columns):
            if column.role != Role.UNUSED or point_column is None:
                continue
            place, pairs = "", set()
            for row in self.top.body:
                place = row.cell(index) or place
                if row.cell(point_column) and names_part_of_a_building(place):
                    pairs.add((row.cell(point_column), place))
            if len({point for point, _ in pairs}) < len(pairs):
                return index
        return None

    @cached_property
    def is_level_book(self) -> bool:
        return is_level_book(self.columns)

    @property
    def description(self) -> str:
        if self.dates_across:
            return "dates across the top"
        if self.gauges_across:
            return "gauges across the top"
        if self.index(Role.TIME) is None:
            return "one visit"
        return "a row for each reading"


def lay_out(sheet: Sheet, name: str, options: ReadOptions) -> Layout:
    try:
        return _lay_out(sheet, name, options)
    except ReadError as error:
        raise with_remedy(error, sheet, name) from None


def with_remedy(error: ReadError, sheet: Sheet, name: str) -> SheetError:
    fault = error.message
    if error.needs in _REMEDIES:
        fault = Message(fault, ". ", _REMEDIES[error.needs])
    return SheetError(sheet.place(name), fault, error.needs, sheet.sample)


def unsettled_layout(sheet: Sheet, options: ReadOptions) -> Layout:
    """As much as can be made out of a sheet that was refused, to show to whoever must say what it holds."""
    top = split_top(sheet.head)
    signature = signature_of(top, options)
    try:
        found = with_evident_time(found_columns(top, options, sheet.name), top)
        found = with_answers(found, column_keys(found, signature, sheet.name), options.answers)
    except ReadError:
        found = top.columns
    return Layout(top, found, signature=signature)


def _lay_out(sheet: Sheet, name: str, options: ReadOptions) -> Layout:
    top = split_top(sheet.head)
    if not top.body:
        found = "no table of readings"
        if top.header:
            found = "a header but no readings"
        raise ReadError(f"it has {found}. Export a table of point, time and coordinates or level, as CSV or XLSX")
    signature = signature_of(top, options)
    names = (options.columns or "").strip() or options.remembered.get(signature, "")
    columns = _columns(top, names, signature, sheet, options)
    width = len(top.columns)
    if names or not top.header:
        width = len(columns)
    layout = Layout(top, columns, signature=signature, width=width)
    if top.header and not names:
        layout = replace(layout, missed=plainly_missed(columns, top))
    if not (layout.dates_across or layout.gauges_across):
        layout = replace(layout, names=column_names.as_columns_option(columns))
    layout = replace(layout, names=layout.names or names, date=_date(layout, sheet, options))
    layout = replace(layout, point=_point(layout, sheet, name, options))
    return replace(layout, assumptions=tuple(_assumptions(layout, names, options)))


def _columns(top: SheetTop, names: str, signature: str, sheet: Sheet, options: ReadOptions) -> list[Column]:
    found = with_evident_time(found_columns(top, options, sheet.name), top)
    if not sheet.separator:  # In a workbook, columns that start empty may be named, and may hold figures.
        width = max(len(row.cells) for row in top.body[:5])
        found += [Column()] * (width - len(found))
    keys = column_keys(found, signature, sheet.name)
    if names:
        return settled(_named_columns(found, keys, top, names, sheet, options), top)
    if not any(c.point or c.role == Role.POINT for c in found) and not _titled_point(top):
        found = with_described_point(found, top)
    found = without_unknown_units(with_answers(found, keys, options.answers), top, options, sheet.name)
    _check_some_unit_is_known(found)
    columns = with_likely_baselines(settled(found, top), top, options)
    if sheet.separator == " " and top.header:
        spare = top.columns[Counter(len(row.cells) for row in top.body).most_common(1)[0][0] :]
        if any(column.role != Role.REMARK for column in spare) and len(top.columns) > usual_width(top):
            raise ReadError("its header has more words than its rows have cells", Need.COLUMNS)
    return columns


def _named_columns(
    found: list[Column], keys: list[ColumnKeys], top: SheetTop, names: str, sheet: Sheet, options: ReadOptions
) -> list[Column]:
    """What is said now outranks earlier answers, which outrank remembered names."""
    columns = with_steps(given_columns(names, found, top, sheet.separator == " "), top, sheet.name)
    if not (options.columns or "").strip():
        return with_answers(column_names.with_every_visit(columns, found), keys, options.answers)
    columns = with_answers(columns, keys, options.answers_given)
    answered = with_answers(columns, keys, options.answers)
    return [
        column if column.named and not column.doubt else other for column, other in zip(columns, answered, strict=True)
    ]


def _check_some_unit_is_known(columns: list[Column]) -> None:
    channels = [column for column in columns if column.point and not column.set_aside]
    if channels and not any(column.role.is_value for column in columns):
        cause = f"the figures under {quoted(channels[0].heading)} have no unit, and are not like levels in metres"
        raise ReadError(f"{cause}. Export lengths or tilts, and not raw readings", Need.COLUMNS)


def _titled_point(top: SheetTop) -> str | None:
    return titles.named_point(top.titles) or next(filter(None, map(titles.titled_point, reversed(top.titles))), None)


def _date(layout: Layout, sheet: Sheet, options: ReadOptions) -> str:
    if layout.dates_across or layout.index(Role.TIME) is not None:
        return ""
    dates = (
        titles.survey_dates(layout.top.titles) or titles.survey_dates([Row(0, [sheet.name])]) or _footer_date(layout)
    )
    if not dates and names_baseline(sheet.name):
        return sheet.name
    if options.at:
        return ""
    called_baseline = [text for text in map(titles.text_of, layout.top.titles[-1:]) if names_baseline(text)]
    dates = dates or called_baseline
    if not dates and sheet.date:
        dates = [sheet.date]
    if len(dates) > 1:
        raise ReadError(f"its titles have several dates ({', '.join(dates[:4])})", Need.TIME)
    if not dates and not titles.section_date(layout.top.body[0]):
        raise ReadError("it does not say when the survey was made", Need.TIME)
    if dates:
        return dates[0]
    return ""


def _footer_date(layout: Layout) -> list[str]:
    """The survey's date where it is given once, below the last reading."""
    body = layout.top.body
    last = max((n for n, row in enumerate(body) if any(is_number(row.cell(i)) for i in layout.values)), default=0)
    dated = {n: date for n, row in enumerate(body) if (date := titles.section_date(row))}
    if len(dated) == 1 and min(dated) > last and layout.top.header and len(body) < HEAD_ROWS // 2:
        return list(dated.values())
    return []


def _point(layout: Layout, sheet: Sheet, name: str, options: ReadOptions) -> str:
    if layout.gauges_across or layout.index(Role.POINT) is not None:
        return ""
    by_name = [text for text in (sheet.name, PurePath(name).stem) if point_key(text) in options.kinds]
    if SHEET_OF_A_POINT.fullmatch(sheet.name):
        by_name.append(sheet.name)
    point = titles.named_point(layout.top.titles) or next(iter(by_name), "") or _titled_point(layout.top)
    if not point:
        cause = "no column or title names the point (for a table of one point, put 'Point: A1' above its header)"
        raise ReadError(cause, Need.COLUMNS)
    return point


def _assumptions(layout: Layout, names: str, options: ReadOptions) -> list[str]:
    said = []
    if names and not (options.columns or "").strip():
        said.append(f"The columns were read as for the last file of this shape: {names}.")
    elif not names and not layout.top.header:
        roles = ", ".join(column.role for column in layout.columns if column.role != Role.UNUSED)
        said.append(f"There is no header, so the columns were read as {roles}.")
    if not names and any(c.role == Role.EASTING and re.match(r"(?i)x\b", c.heading) for c in layout.columns):
        said.append("X was read as the easting and Y as the northing.")
    unused = [
        quoted(column.heading) if column.heading else f"column {index + 1}"
        for index, column in enumerate(layout.columns)
        if column.role == Role.UNUSED and layout.top.cells(index)
    ]
    if len(unused) > 20:
        said.append(f"Not used: {', '.join(unused[:20])} and more.")
    elif unused:
        said.append(f"Not used: {', '.join(unused)}.")
    if any(column.role.is_value and sideways_axis(column.heading, True) is not None for column in layout.columns):
        said.append("Horizontal movement has no compass direction, so only its size can be relied on.")
    times = [i for i, column in enumerate(layout.columns) if column.role in (Role.TIME, Role.CLOCK)]
    written = [column.when for column in layout.columns] + [cell for i in times for cell in layout.top.cells(i)]
    if any(map(_HALF_DAY.search, [layout.date, *written])):
        said.append("With no hour given, AM was read as 00:00 and PM as 12:00.")
    if layout.date and not names_baseline(layout.date):
        said.append(f"The survey's date, {layout.date}, was taken from the title.")
    for column in layout.columns:
        if column.baseline and not column.named and not as_baseline(column.heading):
            said.append(f"{quoted(column.heading)} was read as the baseline.")
    if layout.point:
        said.append(f"The point, {layout.point}, was taken from the title or name.")
    if options.at and (layout.dates_across or layout.index(Role.TIME) is not None):
        said.append("The file's own dates outrank the time given.")
    elif options.at:
        dates = titles.survey_dates(layout.top.titles)
        if dates:
            said.append(f"The time given was used, not the title's {dates[0]}.")
    return said
