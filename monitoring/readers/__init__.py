"""Survey files, as surveyors send them. The format is told from the content, never from the name."""

from collections.abc import Callable

from monitoring.readers.ags import is_ags, read_ags
from monitoring.readers.delimited import SEPARATORS, text_sheet
from monitoring.readers.gsi import is_gsi, read_gsi
from monitoring.readers.ledger import Ledger
from monitoring.readers.limits import MAX_FILE_BYTES, MAX_READINGS, MAX_ROWS, MAX_UNPACKED_BYTES
from monitoring.readers.options import ReadOptions
from monitoring.readers.sheets import read_sheets
from monitoring.readers.text import decode_stating, with_plain_line_ends
from monitoring.readers.workbook import is_workbook, open_workbook
from monitoring.survey import ReadError, Survey

__all__ = ["MAX_FILE_BYTES", "MAX_READINGS", "MAX_ROWS", "MAX_UNPACKED_BYTES", "ReadOptions", "read_survey"]


def read_survey(
    data: bytes, name: str, options: ReadOptions, progress: Callable[[float], None] | None = None
) -> Survey:
    """Every reading in a file, or a ReadError. `progress` hears the share read so far, from 0 to 1."""
    report = progress or (lambda share: None)
    survey = _read(data, Ledger(name, options), report)
    report(1.0)
    return survey


def _read(data: bytes, ledger: Ledger, progress: Callable[[float], None]) -> Survey:
    if is_workbook(data):
        file_format, sheets = open_workbook(data, ledger.name)
        return read_sheets(sheets, file_format, ledger, progress)
    text, assumption = decode_stating(data, ledger.name, ledger.options.encoding)
    ledger.assume(assumption)
    start = with_plain_line_ends(text[:10_000])
    if start.lstrip().startswith(("<?xml", "<!", "<html", "<HTML", "<table", '{"', "[{", "{\n", "[\n")):
        raise ReadError(f"{ledger.name} is a web page, XML or JSON, not a table. Export the readings as CSV or XLSX.")
    if is_gsi(start):
        return read_gsi(with_plain_line_ends(text), ledger, progress)
    if is_ags(start):
        return read_ags(text, ledger, progress)
    sheet = text_sheet(text, ledger.name)
    return read_sheets([sheet], f"{SEPARATORS[sheet.separator]}-separated text", ledger, progress)
