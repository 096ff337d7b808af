"""Reading a text file's one table, or each of a workbook's."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from monitoring.column_outcomes import SET_ASIDE, Outcome
from monitoring.readers.finish.build_survey import build_survey
from monitoring.readers.layout.column_names import as_columns_option
from monitoring.readers.layout.columns import SIDE_BY_SIDE, table_beside
from monitoring.readers.layout.difference_rows import with_labels_moved
from monitoring.readers.layout.missing_year import with_years
from monitoring.readers.layout.point_blocks import with_titles_as_points
from monitoring.readers.layout.sheet_layout import Layout, lay_out, unsettled_layout, with_remedy
from monitoring.readers.layout.side_by_side import tables_side_by_side
from monitoring.readers.layout.step_columns import doubted_as_steps
from monitoring.readers.layout.titles import text_of
from monitoring.readers.rows.metres_or_millimetres import doubts_about_units
from monitoring.readers.rows.table import Table
from monitoring.readers.rows.table_view import table_view
from monitoring.readers.rows.tables_beside import is_titled_as_other_figures, laid_out_side_by_side, note_each_line_once
from monitoring.readers.rows.titled_baselines import add_titled_baselines
from monitoring.readers.rows.unread_rows import RowsLeft, account_for_notes, account_for_rows
from monitoring.readers.rows.unread_sheets import (
    NEVER_READINGS,
    OF_A_CHART,
    KnownFigures,
    account_for_sheet,
    is_a_record_of_visits,
    notes_state_steps,
    sheet_key,
)
from monitoring.readers.shared.answers import READ_IT
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.shared.ledger import Ledger, is_summary
from monitoring.readers.shared.step_words import states_steps
from monitoring.readers.shared.time_cells import shifted_day_number
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.limits import MAX_TABLES, check_limit
from monitoring.readers.values.numbers import decimal_places
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.role_records import suits
from monitoring.readers.values.roles import CHANGE_ROLES, Role
from monitoring.readers.values.text import quoted
from monitoring.remedies import Message, Remedy
from monitoring.survey import Need, ReadError, SheetError, Survey

_ABOUT = re.compile(r"(?i)summary|control|notes|cover|read ?me|info|location|chart|graph|plot")
_NOT_CHOSEN = "was not chosen"
Outcomes = dict[str, Layout | ReadError]  # By the sheet's name.


def read_sheets(sheets: list[Sheet], file_format: str, ledger: Ledger, progress: Callable[[float], None]) -> Survey:
    ledger.sheet_names = [sheet.name for sheet in sheets]
    chosen = {sheet.name: sheet for sheet in _chosen(sheets, ledger) if sheet.head}
    if not chosen:
        raise ReadError(f"{ledger.name} is empty. Export the survey again.")
    ledger.is_typed_by_hand = True
    beside = _split_side_by_side(chosen, ledger)
    outcomes = _outcomes(chosen, ledger)
    outcomes |= _doubted_by_notes(chosen, outcomes)
    layouts = [outcome for outcome in outcomes.values() if isinstance(outcome, Layout)]
    refusals = [outcome for outcome in outcomes.values() if isinstance(outcome, ReadError)]
    for name, refusal in outcomes.items():
        if isinstance(refusal, SheetError) and refusal.needs:
            ledger.tables.append(table_view(unsettled_layout(chosen[name], ledger.options), name, {}, {}))
    if not layouts:
        raise max(refusals, key=lambda error: (error.needs == Need.TIME, error.needs is not None))
    passed_over = []
    rows_left: list[RowsLeft] = []
    for number, sheet in enumerate(sheets):
        ledger.sheets.append(sheet.name)
        outcome = outcomes.get(sheet.name)
        if isinstance(outcome, Layout):
            report = partial(_report, progress, number, len(sheets))
            rows_left += _read_tables(chosen[sheet.name], outcome, ledger, report)
            rows_left += _read_tables_beside(sheet, beside.get(sheet.name, []), ledger)
            _say_what_is_hidden(sheet, ledger)
        elif sheet.head:
            passed_over.append((sheet, _leave_out(sheet, outcome, ledger)))
    _account_for_the_rest(rows_left, passed_over, ledger)
    if file_format.startswith("XLS ") and any(figures.why.endswith(":%") for figures in ledger.figures):
        why = "an XLS workbook does not show whether a percentage such as 0.40% is held as 0.4 or as 0.004"
        ledger.account(Outcome.NOT_UNDERSTOOD, "", why, sheet="", can_be_named=False, key="percentages in XLS")
    description = "; ".join(dict.fromkeys(layout.description for layout in layouts))
    if len({layout.signature for layout in layouts}) > 1:
        return build_survey(ledger, file_format, description)
    return build_survey(ledger, file_format, description, _names(layouts[0], ledger), layouts[0].signature)


def _split_side_by_side(chosen: dict[str, Sheet], ledger: Ledger) -> dict[str, list[tuple[Sheet, Layout]]]:
    """The tables to the right of each sheet's first, which takes the sheet's place in `chosen`."""
    beside = {}
    for name, sheet in chosen.items():
        tables = laid_out_side_by_side(sheet, ledger, partial(_mended, ledger=ledger))
        if tables:
            chosen[name], beside[name] = tables_side_by_side(sheet)[0], tables[1:]
    return beside


def _read_tables_beside(sheet: Sheet, tables: list[tuple[Sheet, Layout]], ledger: Ledger) -> list[RowsLeft]:
    rows_left = []
    for table, layout in tables:
        ledger.sheets.append(sheet.name)
        ledger.first_column = table.first_column
        rows_left += _read_tables(table, layout, ledger, lambda share: None)
    ledger.first_column = 0
    if tables:
        note_each_line_once(sheet, len(tables) + 1, ledger)
    return rows_left


def _outcomes(chosen: dict[str, Sheet], ledger: Ledger) -> Outcomes:
    """Each sheet's layout, or why it has none. A sheet that needs mending is replaced in `chosen`."""
    outcomes: Outcomes = {}
    for name, sheet in chosen.items():
        try:
            chosen[name] = _mended(sheet, ledger)
        except ReadError as error:
            outcomes[name] = with_remedy(error, sheet, ledger.name)
        else:
            outcomes[name] = _layout_or_refusal(chosen[name], ledger.name, ledger.options)
    if len(chosen) > 1:
        outcomes |= _needing_no_help(chosen, ledger)
    covers = [name for name, sheet in chosen.items() if _is_cover(sheet, outcomes[name])]
    surveys = [outcome for name, outcome in outcomes.items() if name not in covers]
    if not ledger.options.sheet and any(isinstance(outcome, Layout) and outcome.top.header for outcome in surveys):
        outcomes |= {name: ReadError("a cover sheet") for name in covers}
    return outcomes


def _doubted_by_notes(chosen: dict[str, Sheet], outcomes: Outcomes) -> Outcomes:
    """A sheet of notes may say that another's figures are changes between visits, where no table holds any."""
    layouts = {name: outcome for name, outcome in outcomes.items() if isinstance(outcome, Layout)}
    notes = [name for name, sheet in chosen.items() if name not in layouts and notes_state_steps(sheet)]
    columns = [column for layout in layouts.values() for column in layout.values.values()]
    if not notes or any(column.step for column in columns):
        return {}
    source = f"the notes on sheet {notes[0]}"
    return {
        name: replace(layout, columns=doubted_as_steps(layout.columns, layout.top, name, source))
        for name, layout in layouts.items()
    }


def _mended(sheet: Sheet, ledger: Ledger) -> Sheet:
    if sheet.day_number_shift:
        sheet = sheet.rewritten(partial(_with_header_days_shifted, sheet.day_number_shift))
    sheet, assumption = with_years(sheet, ledger.options)
    ledger.assume(assumption)
    return with_labels_moved(with_titles_as_points(sheet))


def _with_header_days_shifted(days: int, row: Row) -> list[str]:
    if not any(read_heading(cell).role == Role.POINT for cell in row.cells[:3]):
        return row.cells
    return [shifted_day_number(cell, days) for cell in row.cells]


def _needing_no_help(chosen: dict[str, Sheet], ledger: Ledger) -> Outcomes:
    """A time or names that were given for the one sheet that lacks them must not overrule what the others say."""
    options = ledger.options
    outcomes: Outcomes = {}
    for need, unaided in ((Need.COLUMNS, replace(options, columns=None)), (Need.TIME, replace(options, at=None))):
        if unaided == options:
            continue
        tried = {name: _layout_or_refusal(sheet, ledger.name, unaided) for name, sheet in chosen.items()}
        layouts = {
            name: outcome for name, outcome in tried.items() if isinstance(outcome, Layout) and not outcome.missed
        }
        lacking = {
            unsettled_layout(sheet, options).signature
            for name, sheet in chosen.items()
            if name not in layouts and getattr(tried[name], "needs", need) == need and not _ABOUT.search(name)
        }
        if need == Need.COLUMNS and lacking:
            outcomes |= {name: layout for name, layout in layouts.items() if layout.signature not in lacking}
        elif need == Need.TIME:
            outcomes |= {name: layout for name, layout in layouts.items() if layout.signature in lacking}
    return outcomes


def _say_what_is_hidden(sheet: Sheet, ledger: Ledger) -> None:
    hidden = (
        [str(row.line) for row in sheet.rows() if row.line in sheet.hidden_lines and row.filled]
        if sheet.hidden_lines
        else []
    )
    if len(hidden) > 10:
        hidden[10:] = [f"and {len(hidden) - 10} more"]
    if hidden:
        ledger.assume(f"Sheet {sheet.name}: hidden rows were read like the rest ({', '.join(hidden)}).")


def _account_for_the_rest(rows_left: list[RowsLeft], passed_over: list[tuple[Sheet, str]], ledger: Ledger) -> None:
    known = KnownFigures(ledger)
    for left in rows_left:
        account_for_rows(left, known)
    for sheet, reason in passed_over:
        if reason == _NOT_CHOSEN:
            ledger.account(Outcome.SET_ASIDE, "", f"it {reason}", sheet=sheet.name, key=sheet_key(sheet.name))
        elif reason:
            unaided = replace(ledger.options, columns=None)
            outcome = _layout_or_refusal(sheet, ledger.name, unaided)
            is_a_survey = isinstance(outcome, Layout) or outcome.needs == Need.TIME
            account_for_sheet(sheet, reason, is_a_survey, known)
            account_for_notes(sheet, known)


def _is_cover(sheet: Sheet, outcome: Layout | ReadError) -> bool:
    """True of a sheet about the survey. `Issue, 3` is a point and a level only by its shape."""
    if is_a_record_of_visits(sheet):
        return True
    if isinstance(outcome, ReadError):
        return bool(_ABOUT.search(sheet.name) or NEVER_READINGS.search(sheet.name))
    if NEVER_READINGS.search(sheet.name) or (OF_A_CHART.search(sheet.name) and _has_bare_figures(outcome)):
        return True
    return not (outcome.top.header or _rows_with_decimals(sheet))


def _has_bare_figures(layout: Layout) -> bool:
    """True where no title or heading says what the figures are, and they are not written as levels are."""
    if layout.top.titles or any(map(layout.top.has_thousandths, layout.values)):
        return False
    return all(column.role == Role.READING and not (column.unit or column.named) for column in layout.values.values())


def _rows_with_decimals(sheet: Sheet) -> int:
    return sum(any(decimal_places(cell) for cell in row.cells) for row in sheet.head if not is_summary(row.filled[0]))


def _report(progress: Callable[[float], None], done: int, sheets: int, share: float) -> None:
    progress((done + share) / sheets)


def _read_tables(sheet: Sheet, layout: Layout, ledger: Ledger, progress: Callable[[float], None]) -> list[RowsLeft]:
    """A sheet's first table, and any below it that have headers of their own."""
    rows_left = []
    for _ in range(MAX_TABLES):
        first_part = len(ledger.parts)
        table = read_table(sheet, layout, ledger, progress, accounted=True)
        add_titled_baselines(table.other_rows, layout, table.meanings.read_as, ledger, first_part)
        rows_left.append(RowsLeft(sheet.name, layout, table.other_rows, table.meanings.read_as))
        if not table.next_header:
            return rows_left
        sheet = sheet.below(table.last_line, layout.date)
        layout = _next_layout(sheet, table.next_header, ledger)
    check_limit(ledger.name, MAX_TABLES + 1, MAX_TABLES, "tables or more on one sheet")
    return rows_left


def _next_layout(sheet: Sheet, header_line: int, ledger: Ledger) -> Layout:
    """A table of triggers or predictions must not pass for readings, nor take columns named for another."""
    layout = None
    if not ledger.options.columns:
        layout = _layout_or_refusal(sheet, ledger.name, ledger.options)
    is_under_it = isinstance(layout, Layout) and header_line in [row.line for row in layout.top.header]
    if isinstance(layout, Layout) and is_under_it and not is_titled_as_other_figures(layout):
        return layout
    raise ReadError(
        f"{sheet.place(ledger.name)}: line {header_line} is a second, different header, and its table is not plainly "
        "one of readings. Put each table in a file or sheet of its own.",
        sample=sheet.sample,
    )


def read_table(
    sheet: Sheet, layout: Layout, ledger: Ledger, progress: Callable[[float], None], accounted: bool = False
) -> Table:
    """`accounted` enters each column in the account of the file. A format with a fixed layout does that itself."""
    for sentence in layout.assumptions:
        if sheet.name:
            ledger.assume(f"Sheet {sheet.name}: {sentence}")
        else:
            ledger.assume(sentence)
    table = None
    try:
        table = Table(sheet, layout, ledger)
        first_part = len(ledger.parts)
        table.read(progress)
        if accounted:
            _account_for_table(table, ledger, first_part)
    except ReadError as error:
        if accounted:
            verdicts = table.unread_columns.verdicts if table else {}
            ledger.tables.append(table_view(layout, sheet.name, {}, verdicts))
        names_the_file = str(error).startswith(ledger.name) and str(error).endswith(".")
        if names_the_file:
            raise ReadError(error.message, error.needs, bad_lines=error.bad_lines, sample=sheet.sample) from None
        raise SheetError(sheet.place(ledger.name), error.message, error.needs, sheet.sample) from None
    return table


def _account_for_table(table: Table, ledger: Ledger, first_part: int) -> None:
    layout, read_as = table.layout, table.meanings.read_as
    if layout.is_level_book:
        ledger.level_book_sheets.add(len(ledger.sheets) - 1)
    table.unread_columns.account(read_as, ledger.points.ids, doubts_about_units(table.meanings, first_part))
    ledger.tables.append(table_view(layout, table.sheet.name, read_as, table.unread_columns.verdicts))
    _account_for_table_beside(layout, ledger)
    read_as_totals = any(c.role in CHANGE_ROLES and not (c.step or c.named) for c in layout.values.values())
    read_as_totals |= any(name.startswith(("dh", "settlement", "down")) for name in read_as.values())
    for row in table.other_rows:
        is_past_the_head = row.line > layout.top.body[-1].line
        if is_past_the_head and read_as_totals and states_steps(text_of(row)):
            why = "it says that the figures are changes between visits, but they were read as totals"
            ledger.account(Outcome.NOT_UNDERSTOOD, text_of(row), why, line=row.line, can_be_named=False)


def _account_for_table_beside(layout: Layout, ledger: Ledger) -> None:
    """Naming the columns can give only one of two tables, and the other must not be lost by it."""
    index = table_beside(layout.top)
    if index is None:
        return
    if layout.index(Role.POINT) == index:
        index = next(i for i, column in enumerate(layout.top.columns) if column.role == Role.POINT)
    why = f"{SIDE_BY_SIDE}. Only one was read"
    points = [cell[:64] for cell in layout.top.cells(index)]
    ledger.account(Outcome.NOT_UNDERSTOOD, f"the table at column {index + 1}", why, points=points, can_be_named=False)


def _names(layout: Layout, ledger: Ledger) -> str:
    """The columns with the unit that the user gave, so that it is remembered with them."""
    if not ledger.unit or layout.dates_across or layout.gauges_across:
        return layout.names
    columns = list(layout.columns)
    for index, column in enumerate(columns):
        if not column.unit and suits(ledger.unit, column.role):
            columns[index] = replace(column, unit=ledger.unit)
    return as_columns_option(columns)


def _chosen(sheets: list[Sheet], ledger: Ledger) -> list[Sheet]:
    wanted = (ledger.options.sheet or "").strip().casefold()
    if not wanted or sheets[0].separator:
        answers = {sheet.name: ledger.options.answers.get(sheet_key(sheet.name)) for sheet in sheets}
        return [sheet for sheet in sheets if not sheet.hidden or answers[sheet.name] == READ_IT]
    named = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    named |= {sheet.name.strip().casefold(): sheet for sheet in sheets}
    if wanted in named:  # A sheet's name may hold a comma.
        return [named[wanted]]
    names = [name.strip() for name in wanted.split(",")]
    missing = [name for name in names if name not in named]
    if missing:
        known = ", ".join(sheet.name for sheet in sheets)
        raise ReadError(f"{ledger.name} has no sheet {quoted(missing[0])}. Its sheets are {known}.", Need.SHEET)
    return [named[name] for name in names]


def _layout_or_refusal(sheet: Sheet, name: str, options: ReadOptions) -> Layout | ReadError:
    try:
        return lay_out(sheet, name, options)
    except ReadError as error:
        return error


def _leave_out(sheet: Sheet, refusal: ReadError | None, ledger: Ledger) -> str:
    """Passes over a sheet that was not read, and says why. One that may hold readings is a bad line instead."""
    line = sheet.head[0].line
    is_set_aside = ledger.options.answers.get(sheet_key(sheet.name)) == SET_ASIDE
    if isinstance(refusal, SheetError) and _may_hold_readings(sheet, refusal) and not is_set_aside:
        ledger.add_bad_line(
            ledger.note(line, Message("the whole sheet: ", refusal.fault, ", or ", Remedy.CHOOSE_SHEETS))
        )
        return ""
    if is_set_aside or (ledger.options.sheet and not refusal):
        reason = _NOT_CHOSEN
    elif refusal:
        reason = "has no table of readings"
    else:
        reason = "is hidden"
    ledger.pass_over(line, f"the whole sheet {reason}")
    ledger.assume(f"Sheet {sheet.name} {reason}, so it was not read.")
    return reason


def _may_hold_readings(sheet: Sheet, refusal: ReadError) -> bool:
    """One row of figures is enough where only the date is missing. Otherwise it takes two."""
    if refusal.needs is None:
        return False
    if refusal.needs == Need.TIME:
        return _rows_with_decimals(sheet) >= 1
    return _rows_with_decimals(sheet) >= 2
