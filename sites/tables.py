"""Tables as CSV and workbooks, in which no cell can become a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from openpyxl import Workbook

SHEET_ROWS = 1_000_000


@dataclass(frozen=True)
class Coloured:
    """A cell that a workbook shows in a `tone`: red, amber, green or unknown. A CSV has its value alone."""

    value: str | float | None
    tone: str


Cell = str | int | float | datetime | Coloured | None
Table = tuple[Sequence[str], Iterable[Sequence[Cell]]]

_INK_AND_FILL = {
    "red": ("FF8C1D17", "FFF6C9C5"),
    "amber": ("FF6B4500", "FFFDE3A7"),
    "green": ("FF14532D", "FFD5ECD9"),
    "unknown": ("FF454E58", "FFE6E9EC"),
}
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_csv(table: Table) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in chain([table[0]], table[1]))
    return text.getvalue()


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, Coloured):
        cell = cell.value
    if isinstance(cell, datetime):
        return cell.isoformat()
    return _guarded(cell) if isinstance(cell, str) else cell


@lru_cache(maxsize=4096)  # A long export repeats the same few ids and names.
def _guarded(text: str) -> str:
    if _FORMULA.match(text):
        text = "'" + text
    # Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
    return re.sub(r"([;\t\r\n])(?=\s*[=+\-@])", r"\1'", text)


def unguarded(text: str) -> str:
    """A cell of our own CSV, without the apostrophe that kept it from being a formula."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text[1:]) else text


def as_xlsx(sheets: Mapping[str, Table]) -> bytes:
    """Times are written as their wall-clock reading, since a workbook has no offsets. A long table runs on."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for title, (header, rows) in sheets.items():
        remaining = iter(rows)
        _write_sheet(book, title, header, islice(remaining, SHEET_ROWS))
        for part, first_row in enumerate(remaining, 2):  # Each sheet takes its other rows from `remaining` too.
            _write_sheet(book, f"{title} {part}", header, chain([first_row], islice(remaining, SHEET_ROWS - 1)))
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _write_sheet(book: "Workbook", title: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for column, heading in enumerate(header, 1):
        sheet.column_dimensions[get_column_letter(column)].width = max(17, len(heading) + 2)

    styles = {tone: (Font(color=ink), PatternFill("solid", fill)) for tone, (ink, fill) in _INK_AND_FILL.items()}

    def cell(value: Cell, font: Font | None = None) -> Any:
        if isinstance(value, Coloured):
            made = cell(value.value) if isinstance(value.value, str) else WriteOnlyCell(sheet, value.value)
            made.font, made.fill = styles[value.tone]
            return made
        if isinstance(value, datetime):
            made = WriteOnlyCell(sheet, value.replace(tzinfo=None))
            made.number_format = "dd/mm/yyyy hh:mm"
            return made
        if not isinstance(value, str):
            return value
        made = WriteOnlyCell(sheet, _NOT_XML.sub("", value))
        made.data_type = "s"
        if _FORMULA.match(value):
            made.quotePrefix = True  # Still text after someone edits the cell.
        if font:
            made.font = font
        return made

    sheet.append([cell(heading, Font(bold=True)) for heading in header])
    for row in rows:
        sheet.append([cell(value) for value in row])
