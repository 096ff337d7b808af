"""Whether tables that stand side by side can each be read, and the account of the lines that they share."""

from collections.abc import Callable
from dataclasses import replace

from monitoring.readers.layout.columns import signature_of
from monitoring.readers.layout.header import split_top
from monitoring.readers.layout.sheet_layout import Layout, lay_out
from monitoring.readers.layout.side_by_side import tables_side_by_side
from monitoring.readers.layout.titles import is_label, survey_dates, text_of
from monitoring.readers.shared.headings import is_not_a_reading
from monitoring.readers.shared.ledger import Ledger
from monitoring.readers.shared.step_words import states_steps
from monitoring.readers.shared.time_cells import names_baseline
from monitoring.readers.values.grid import Sheet
from monitoring.survey import Need, ReadError


def laid_out_side_by_side(sheet: Sheet, ledger: Ledger, mended: Callable[[Sheet], Sheet]) -> list[tuple[Sheet, Layout]]:
    """Every table, or none if any is not plainly one of readings. Names for the columns are for the whole sheet."""
    options = ledger.options
    tables = tables_side_by_side(sheet)
    if not tables or options.columns or signature_of(split_top(sheet.head), options) in options.remembered:
        return []
    laid_out: list[tuple[Sheet, Layout]] = []
    date, whole_rows = "", [row.filled for row in sheet.head]
    for table in tables:
        try:
            table_mended = replace(mended(table), date=date)
            layout = lay_out(table_mended, ledger.name, options)
        except ReadError as error:
            if error.needs == Need.TIME and not laid_out and len(ledger.sheet_names) == 1:
                raise
            return []
        has_own_title = any(row.filled not in whole_rows and not is_label(row) for row in layout.top.titles[-1:])
        if has_own_title and is_titled_as_other_figures(layout) and not names_baseline(layout.date):
            return []
        is_undated = layout.description == "one visit" and not layout.date
        if is_undated and laid_out and laid_out[0][1].description != layout.description:
            return []  # Beside dated readings it is a list of where the points are, or the like.
        laid_out.append((table_mended, layout))
        if not names_baseline(layout.date):
            date = date or layout.date
    return laid_out


def is_titled_as_other_figures(layout: Layout) -> bool:
    """True of a table under a title such as `Triggers` or `Predicted movement`."""
    titles = [row for row in layout.top.titles[-1:] if not states_steps(text_of(row))]
    return any(is_not_a_reading(text_of(row)) and not survey_dates([row]) for row in titles)


def note_each_line_once(sheet: Sheet, table_count: int, ledger: Ledger) -> None:
    """Each table has noted the titles, and the rows below its own last as empty."""
    filled = {row.line for row in sheet.rows() if row.filled}
    ledger.passed_over = [
        note
        for note in dict.fromkeys(ledger.passed_over)
        if not (note.sheet == sheet.name and note.reason == "empty" and note.line in filled)
    ]
    ledger.assume(f"{table_count} tables stand side by side in {sheet.place('the file')}, and each was read by itself.")
