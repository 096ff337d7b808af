"""Reads a survey file as the surveyor sent it. `read_survey` is the way in.

The route of a file is bytes -> cells -> layout -> rows -> survey:

1. `formats/detect.py` tells the format from the content.
2. `files/` splits text or a workbook into sheets of cells.
3. `layout/` looks at a sheet's first rows, finds the header, and works out what each column holds.
4. `rows/` reads the rest (`sheets.py`, then `table.py`, then `column_group.py`), and enters every line in the ledger
   as a reading, as not read, as passed over, or as bad.
5. `finish/build_survey.py` settles what only the whole file can show, such as the date order, repeats and baselines,
   and turns the ledger into a `Survey`.

Every column, sheet and block of numbers is entered in the ledger too, as read, harmless, set aside or not understood.
The three `rows/unread_*.py` do that, and `rows/evidence/` weighs one column.

AGS4 has a fixed layout, so it skips step 3. GSI is not a table, so `formats/gsi.py` writes to the ledger itself and
goes on to step 5. `shared/` holds the ledger and the meaning of headings, and `values/` parses one number, time or
unit. A folder imports only those after it in this list: formats, rows, finish, layout, files, shared, values.

The words used here:

- sheet: a workbook's sheet, or a whole text file. It holds one or more tables, each under its own header.
- block: some thousands of rows of a sheet, which are read together for speed.
- line: a row's number in the file, as the user sees it.
- role: what a column holds, such as the point, the time or an easting.
- column group: the columns that make one reading on each row.
- measured value: a coordinate, level, crack width or tilt, as against a change in one.
- step: a change since the visit before, as against a total since the baseline.
- stamp: a time as it was written, before the file's date order is known.
- ledger: the readings, notes and assumptions gathered from one file so far.
"""

from collections.abc import Callable

from monitoring.readers.values.options import ReadOptions
from monitoring.survey import ReadError, Survey

__all__ = ["ReadOptions", "read_survey"]


def read_survey(
    data: bytes, name: str, options: ReadOptions, progress: Callable[[float], None] | None = None
) -> Survey:
    """Every reading in a file, or a ReadError. `progress` hears the share read so far, from 0 to 1."""
    # Imported late: every command decodes a site file through this package, and few read a survey.
    from monitoring.readers.formats.detect import read_any
    from monitoring.readers.shared.ledger import Ledger

    report = progress or (lambda share: None)
    ledger = Ledger(name, options)
    try:
        survey = read_any(data, ledger, report)
    except ReadError as error:
        error.tables = tuple(ledger.tables)
        raise
    report(1.0)
    return survey
