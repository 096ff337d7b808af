"""Which of a workbook's sheets are read as surveys, and why each of the others is left out."""

import re
from dataclasses import replace
from functools import partial

from monitoring.column_outcomes import SET_ASIDE
from monitoring.readers.layout.difference_rows import with_labels_moved
from monitoring.readers.layout.missing_year import with_years
from monitoring.readers.layout.point_blocks import with_titles_as_points
from monitoring.readers.layout.sheet_layout import Layout, lay_out, unsettled_layout, with_remedy
from monitoring.readers.layout.step_columns import doubted_as_steps
from monitoring.readers.rows.unread_sheets import (
    NEVER_READINGS,
    OF_A_CHART,
    is_a_record_of_visits,
    notes_state_steps,
    sheet_key,
)
from monitoring.readers.shared.answers import READ_IT
from monitoring.readers.shared.headings import read_heading
from monitoring.readers.shared.ledger import Ledger, is_summary
from monitoring.readers.shared.time_cells import shifted_day_number
from monitoring.readers.values.grid import Row, Sheet
from monitoring.readers.values.numbers import decimal_places
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import Role
from monitoring.readers.values.text import quoted
from monitoring.remedies import Message, Remedy
from monitoring.survey import Need, ReadError, SheetError

_ABOUT = re.compile(r"(?i)summary|control|notes|cover|read ?me|info|location|chart|graph|plot")
NOT_CHOSEN = "was not chosen"
Outcomes = dict[str, Layout | ReadError]  # By the sheet's name.


def layouts_or_refusals(chosen: dict[str, Sheet], ledger: Ledger) -> Outcomes:
    """Each sheet's layout, or why it has none. A sheet that needs mending is replaced in `chosen`."""
    outcomes: Outcomes = {}
    for name, sheet in chosen.items():
        try:
            chosen[name] = mended(sheet, ledger)
        except ReadError as error:
            outcomes[name] = with_remedy(error, sheet, ledger.name)
        else:
            outcomes[name] = layout_or_refusal(chosen[name], ledger.name, ledger.options)
    if len(chosen) > 1:
        outcomes |= _needing_no_help(chosen, ledger)
    covers = [name for name, sheet in chosen.items() if _is_cover(sheet, outcomes[name])]
    surveys = [outcome for name, outcome in outcomes.items() if name not in covers]
    if not ledger.options.sheet and any(isinstance(outcome, Layout) and outcome.top.header for outcome in surveys):
        outcomes |= {name: ReadError("a cover sheet") for name in covers}
    return outcomes | _doubted_by_notes(chosen, outcomes)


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


def mended(sheet: Sheet, ledger: Ledger) -> Sheet:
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
        tried = {name: layout_or_refusal(sheet, ledger.name, unaided) for name, sheet in chosen.items()}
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


def chosen_sheets(sheets: list[Sheet], ledger: Ledger) -> list[Sheet]:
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


def layout_or_refusal(sheet: Sheet, name: str, options: ReadOptions) -> Layout | ReadError:
    try:
        return lay_out(sheet, name, options)
    except ReadError as error:
        return error


def leave_out(sheet: Sheet, refusal: ReadError | None, ledger: Ledger) -> str:
    """Passes over a sheet that was not read, and says why. One that may hold readings is a bad line instead."""
    line = sheet.head[0].line
    is_set_aside = ledger.options.answers.get(sheet_key(sheet.name)) == SET_ASIDE
    if isinstance(refusal, SheetError) and _may_hold_readings(sheet, refusal) and not is_set_aside:
        ledger.add_bad_line(
            ledger.note(line, Message("the whole sheet: ", refusal.fault, ", or ", Remedy.CHOOSE_SHEETS))
        )
        return ""
    if is_set_aside or (ledger.options.sheet and not refusal):
        reason = NOT_CHOSEN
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
