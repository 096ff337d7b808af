"""XLSX, XLS and ODS workbooks as sheets of text."""

import zlib
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import partial
from io import BytesIO
from itertools import islice
from typing import TYPE_CHECKING
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from monitoring.readers.files.cell_formats import (
    SheetFormats,
    counts_days_from_1904,
    sheet_formats,
    xls_counts_days_from_1904,
    xls_hidden_lines,
)
from monitoring.readers.files.error_cells import Errors, error_cells
from monitoring.readers.files.workbook_size import check_cells, check_size, check_xls_size
from monitoring.readers.values.grid import DAYS_1900_TO_1904, Block, ListedBlock, Sheet
from monitoring.readers.values.limits import MAX_COLUMNS, MAX_FILE_BYTES, check_limit
from monitoring.readers.values.numbers import is_number
from monitoring.survey import ReadError

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BLOCK_ROWS = 2000
_REMEDY = "Open it in a spreadsheet program and save it as XLSX or CSV, with no password."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def open_workbook(data: bytes, name: str) -> tuple[str, list[Sheet]]:
    """The format's name and every sheet."""
    check_limit(name, len(data), MAX_FILE_BYTES, "bytes")
    if data.startswith(_COMPOUND):
        check_xls_size(data, name)
    kind = "XLS"
    if data.startswith(_ZIP):
        kind = _zipped_format(data, name)
    try:
        if kind == "XLS":
            sheets = _sheets(data, name, {}, {}, xls_counts_days_from_1904(data))
        else:
            archive = ZipFile(BytesIO(data))
            errors, formats = error_cells(archive, name), sheet_formats(archive, name)
            sheets = _sheets(data, name, errors, formats, counts_days_from_1904(archive))
        return f"{kind} workbook", list(sheets)
    except (ReadError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged file can make calamine panic, and a panic is not an Exception.
        raise ReadError(f"{name} is damaged, has a password or is not a workbook. {_REMEDY}") from error


def _zipped_format(data: bytes, name: str) -> str:
    try:
        with ZipFile(BytesIO(data)) as archive:
            members = set(archive.namelist())
            if not members & {"xl/workbook.xml", "content.xml"}:
                raise ReadError(f"{name} is not an XLSX, XLS or ODS workbook. Unzip it, or export the table as CSV.")
            check_size(archive, name)
    except ReadError:
        raise
    except (BadZipFile, zlib.error, ExpatError, EOFError, RuntimeError, ValueError, OSError) as error:
        raise ReadError(f"{name} is damaged or cut short. {_REMEDY}") from error
    if "content.xml" in members:
        return "ODS"
    return "XLSX"


def _sheets(
    data: bytes, name: str, errors: dict[str, Errors], formats: dict[str, SheetFormats], from_1904: bool
) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(BytesIO(data))
    if data.startswith(_COMPOUND):
        names = [about.name for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        hidden = zip(names, xls_hidden_lines(data), strict=False)
        formats = {sheet_name: SheetFormats(hidden_lines=lines) for sheet_name, lines in hidden}
    cells = 0
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            check_cells(name, cells)
            check_limit(name, last_column + 1, MAX_COLUMNS, "columns")
            own_formats = formats.get(about.name, SheetFormats())
            yield Sheet(
                about.name,
                partial(_blocks, sheet, errors.get(about.name, {}), own_formats),
                hidden=about.visible != SheetVisibleEnum.Visible,
                hidden_lines=frozenset(own_formats.hidden_lines),
                day_number_shift=DAYS_1900_TO_1904 if from_1904 else 0,
            )


def _blocks(sheet: "CalamineSheet", errors: Errors, formats: SheetFormats) -> Iterator[Block]:
    if sheet.end is None:
        return
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    rows = sheet.iter_rows()  # From the first row, but only from the first column in use.
    for line in range(1, height + 1, _BLOCK_ROWS):
        texts = [[""] * (width - len(row)) + list(map(_as_text, row)) for row in islice(rows, _BLOCK_ROWS)]
        for row in formats.percentages.keys() & range(line - 1, line - 1 + len(texts)):
            cells = texts[row - line + 1]
            for column in formats.percentages[row].intersection(range(len(cells))):
                cells[column] = _as_percentage(cells[column])
        for row in formats.centimetres.keys() & range(line - 1, line - 1 + len(texts)):
            cells = texts[row - line + 1]
            for column in formats.centimetres[row].intersection(range(len(cells))):
                if is_number(cells[column]):
                    cells[column] += " cm"
        for row in errors.keys() & range(line - 1, line - 1 + len(texts)):
            cells, marks = texts[row - line + 1], errors[row]
            cells += [""] * (min(max(marks) + 1, MAX_COLUMNS) - len(cells))
            cells[:] = [marks.get(column, cell) for column, cell in enumerate(cells)]
        yield ListedBlock.of(range(line, line + len(texts)), texts, (line + len(texts) - 1) / height)


def _as_percentage(text: str) -> str:
    """A cell that is shown as 0.40% holds 0.004."""
    try:
        return f"{float(text) * 100:.12g}%"
    except ValueError:
        return text


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime):
        # Spreadsheets keep times as fractions of a day, so 08:00 can come back as 07:59:59.999.
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return str(value).replace("\n", " ").replace("\r", " ")
