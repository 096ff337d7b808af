"""What a workbook says about its cells that calamine leaves out: units, hiding and the calendar."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree
from zipfile import ZipFile

from monitoring.readers.files.error_cells import sheet_members
from monitoring.readers.files.workbook_size import OpenDocument, column_number, pieces
from monitoring.readers.values.limits import MAX_COLUMNS

_BUILT_IN_PERCENTAGES = {"9", "10"}
_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_CENTIMETRES = re.compile(r'" ?cm"|\\c\\m')
_STYLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]{0,80}? s="(\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'<row r="(\d{1,7})"[^<>]{0,300}? hidden="(?:1|true)"[^<>]{0,300}(?<!/)>')
_XLS_PART = re.compile(rb"\x09\x08\x10\x00\x00\x06([\x05\x10\x20\x40])\x00")
_XLS_WORKSHEET = b"\x10"
_XLS_ROW = re.compile(rb"\x08\x02\x10\x00(..).{10}(.)\x01", re.DOTALL)
_XLS_HIDDEN = 0x20
_MOST_REPEATS = 1000


@dataclass
class SheetFormats:
    percentages: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))  # Columns by row, from 0.
    centimetres: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))  # Likewise.
    hidden_lines: set[int] = field(default_factory=set)


def sheet_formats(archive: ZipFile, name: str) -> dict[str, SheetFormats]:
    """By the name of each sheet."""
    if "content.xml" in archive.namelist():
        document = _OpenFormats(name)
        if any(b'"percentage"' in piece or b"table:visibility" in piece for piece in pieces(archive, "content.xml")):
            document.count(archive)
        return document.sheets
    styles = _unit_styles(archive)
    return {sheet: _excel_formats(archive, member, styles) for sheet, member in sheet_members(archive).items()}


def counts_days_from_1904(archive: ZipFile) -> bool:
    if "content.xml" in archive.namelist():
        return any(b'table:date-value="1904-01-01"' in piece for piece in pieces(archive, "content.xml"))
    return re.search(rb'date1904="(?:1|true)"', archive.read("xl/workbook.xml")) is not None


def xls_counts_days_from_1904(data: bytes) -> bool:
    """By the DATEMODE record, which the PRECISION record follows."""
    return b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00" in data


def xls_hidden_lines(data: bytes) -> list[set[int]]:
    """For each worksheet in turn, by the ROW records that follow its BOF record."""
    parts = _XLS_PART.split(data)
    return [
        {int.from_bytes(row, "little") + 1 for row, flags in _XLS_ROW.findall(records) if flags[0] & _XLS_HIDDEN}
        for kind, records in zip(parts[1::2], parts[2::2], strict=True)
        if kind == _XLS_WORKSHEET
    ]


def _unit_styles(archive: ZipFile) -> dict[int, str]:
    """The styles that show `%` or `cm` after a number. Taken for millimetres, either would shrink a movement."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    units = dict.fromkeys(_BUILT_IN_PERCENTAGES, "%")
    for number_format in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = number_format.get("formatCode", "")
        if "%" in _LITERAL_TEXT.sub("", code):
            units[number_format.get("numFmtId", "")] = "%"
        elif _CENTIMETRES.search(code):
            units[number_format.get("numFmtId", "")] = "cm"
    format_ids = [style.get("numFmtId", "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return {number: units[format_id] for number, format_id in enumerate(format_ids) if format_id in units}


def _excel_formats(archive: ZipFile, member: str, unit_styles: dict[int, str]) -> SheetFormats:
    formats = SheetFormats()
    for piece in pieces(archive, member):
        if b" hidden=" in piece:
            formats.hidden_lines.update(map(int, _HIDDEN_ROW.findall(piece)))
        if unit_styles:
            for letters, row, style in _STYLED_CELL.findall(piece):
                unit = unit_styles.get(int(style))
                if unit == "%":
                    formats.percentages[int(row) - 1].add(column_number(letters) - 1)
                elif unit == "cm":
                    formats.centimetres[int(row) - 1].add(column_number(letters) - 1)
    return formats


class _OpenFormats(OpenDocument):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.sheets: dict[str, SheetFormats] = {}
        self.sheet = SheetFormats()
        self.repeated_rows = range(0)

    def element(self, tag: str, attributes: dict[str, str]) -> None:
        row_before, column_before = self.row, self.column
        super().element(tag, attributes)
        if tag == "table:table":
            self.sheet = self.sheets[attributes.get("table:name", "")] = SheetFormats()
        elif tag == "table:table-row":
            self.repeated_rows = range(row_before, self.row)
            if attributes.get("table:visibility") in ("collapse", "filter"):
                self.sheet.hidden_lines.update(row + 1 for row in self.repeated_rows[:_MOST_REPEATS])
        elif attributes.get("office:value-type") == "percentage":
            for row in self.repeated_rows:
                self.sheet.percentages[row].update(range(column_before, min(self.column, MAX_COLUMNS)))
