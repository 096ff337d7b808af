"""Reading a text file's one table, or each of a workbook's."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.build_survey import build_survey
from monitoring.readers.layout.column_names import as_columns_option
from monitoring.readers.layout.columns import SIDE_BY_SIDE, table_beside
from monitoring.readers.layout.sheet_layout import Layout, unsettled_layout
from monitoring.readers.layout.side_by_side import tables_side_by_side
from monitoring.readers.layout.titles import text_of
from monitoring.readers.rows.known_figures import KnownFigures
from monitoring.readers.rows.metres_or_millimetres import doubts_about_units
from monitoring.readers.rows.sheet_choice import (
    NOT_CHOSEN,
    chosen_sheets,
    layout_or_refusal,
    layouts_or_refusals,
    leave_out,
    mended,
)
from monitoring.readers.rows.stated_starts import note_stated_starts
from monitoring.readers.rows.table import Table
from monitoring.readers.rows.table_view import table_view
from monitoring.readers.rows.tables_beside import is_titled_as_other_figures, laid_out_side_by_side, note_each_line_once
from monitoring.readers.rows.titled_baselines import add_titled_baselines
from monitoring.readers.rows.unread_rows import RowsLeft, account_for_notes, account_for_rows
from monitoring.readers.rows.unread_sheets import (
    account_for_sheet,
    sheet_key,
)
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.shared.step_words import states_steps
from monitoring.readers.values.grid import Sheet
from monitoring.readers.values.limits import MAX_TABLES, check_limit
from monitoring.readers.values.role_records import suits
from monitoring.readers.values.roles import CHANGE_ROLES, Role
from monitoring.survey import Need, ReadError, SheetError, Survey


def read_sheets(sheets: list[Sheet], file_format: str, ledger: Ledger, progress: Callable[[float], None]) -> Survey:
    ledger.sheet_names = [sheet.name for sheet in sheets]
    chosen = {sheet.name: sheet for sheet in chosen_sheets(sheets, ledger) if sheet.head}
    if not chosen:
        raise ReadError(f"{ledger.name} is empty. Export the survey again.")
    ledger.is_typed_by_hand = True
    beside = _split_side_by_side(chosen, ledger)
    outcomes = layouts_or_refusals(chosen, ledger)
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
            passed_over.append((sheet, leave_out(sheet, outcome, ledger)))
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
        tables = laid_out_side_by_side(sheet, ledger, partial(mended, ledger=ledger))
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


def _say_what_is_hidden(sheet: Sheet, ledger: Ledger) -> None:
    if not sheet.hidden_lines:
        return
    hidden = [str(row.line) for row in sheet.rows() if row.line in sheet.hidden_lines and row.filled]
    if len(hidden) > 10:
        hidden[10:] = [f"and {len(hidden) - 10} more"]
    if hidden:
        ledger.assume(f"Sheet {sheet.name}: hidden rows were read like the rest ({', '.join(hidden)}).")


def _account_for_the_rest(rows_left: list[RowsLeft], passed_over: list[tuple[Sheet, str]], ledger: Ledger) -> None:
    known = KnownFigures(ledger)
    for left in rows_left:
        account_for_rows(left, known)
    for sheet, reason in passed_over:
        if reason == NOT_CHOSEN:
            ledger.account(Outcome.SET_ASIDE, "", f"it {reason}", sheet=sheet.name, key=sheet_key(sheet.name))
        elif reason:
            unaided = replace(ledger.options, columns=None)
            outcome = layout_or_refusal(sheet, ledger.name, unaided)
            is_a_survey = isinstance(outcome, Layout) or outcome.needs == Need.TIME
            account_for_sheet(sheet, reason, is_a_survey, known)
            account_for_notes(sheet, known)


def _report(progress: Callable[[float], None], done: int, sheets: int, share: float) -> None:
    progress((done + share) / sheets)


def _read_tables(sheet: Sheet, layout: Layout, ledger: Ledger, progress: Callable[[float], None]) -> list[RowsLeft]:
    """A sheet's first table, and any below it that have headers of their own."""
    rows_left = []
    for _ in range(MAX_TABLES):
        first_part = len(ledger.parts)
        table = read_table(sheet, layout, ledger, progress, accounted=True)
        add_titled_baselines(table.other_rows, layout, table.meanings.read_as, ledger, first_part)
        note_stated_starts(layout, table.other_rows, ledger)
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
        layout = layout_or_refusal(sheet, ledger.name, ledger.options)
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
            ledger.tables.append(table_view(layout, sheet.name, {}, verdicts, ledger.first_column))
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
    ledger.tables.append(
        table_view(layout, table.sheet.name, read_as, table.unread_columns.verdicts, ledger.first_column)
    )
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
