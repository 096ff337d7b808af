"""Points that are pasted from a spreadsheet: with headings in any order, or with none as id, east and north."""

import csv
import re

from monitoring.ids import point_key
from monitoring.readers.formats.small_table import Field, FieldType
from monitoring.readers.values.numbers import is_number
from sites.drawings.tracing import TracedPoint
from sites.errors import BadInput
from sites.sitefile import SiteFile
from sites.table_reading import read_table

MOST_PASTED = 5000
_WHAT = "What you pasted"
_ID = Field(
    "id",
    synonyms=("point", "point id", "point no", "pt", "target", "target id", "name", "label", "station", "ref", "no"),
)
_FIELDS = (
    _ID,
    Field("east_m", FieldType.NUMBER, ("easting", "eastings", "e", "x"), required=False),
    Field("north_m", FieldType.NUMBER, ("northing", "northings", "n", "y"), required=False),
    Field("building", synonyms=("property", "house", "address"), required=False),
)
_HOW = "Paste each point's id, east and north, with headings if they are in another order. Or paste the ids alone."


def pasted_points(text: str, file: SiteFile) -> list[TracedPoint]:
    """One with no figures has no position, and waits to be clicked on to the plan."""
    rows = _rows(text)
    if not any(map(any, rows)):
        raise BadInput(f"Nothing was pasted. {_HOW}")
    has_headings = any(_is_heading(cell) for row in rows[:5] for cell in row)
    filled = [row for row in rows if any(row)]
    if len(filled) == 1 and not has_headings and all(re.fullmatch(r"[^\W\d]\S*\d\S*", cell) for cell in filled[0]):
        rows = [[cell] for cell in filled[0]]  # Ids in a row.
    added_rows = []
    if not has_headings:
        added_rows = [_headings_for(rows)]
    table = "\n".join("\t".join(row) for row in added_rows + rows)
    try:
        records = read_table(table.encode(), _WHAT, _FIELDS, file)
    except BadInput as error:
        renumbered = re.sub(r"(?<=line )\d+", lambda line: str(int(line[0]) - len(added_rows)), str(error))
        raise BadInput(renumbered) from None
    has_figures = any(sum(map(is_number, row)) > 1 for row in rows)
    if has_figures and not any(record.values["east_m"] is not None for record in records):
        raise BadInput(f"{_WHAT} has figures, but no heading says which is east and which north. {_HOW}")
    points: dict[str, TracedPoint] = {}
    for record in records:
        name, east, north, building = (record.values[field.name] for field in _FIELDS)
        where = f"{_WHAT}, line {record.line - len(added_rows)}"
        if not name:
            raise BadInput(f"{where}: this has no id. {_HOW}")
        if (east is None) != (north is None):
            raise BadInput(f"{where}: {name} needs both an east and a north, or neither. {_HOW}")
        if point_key(str(name)) in points:
            raise BadInput(f"{where}: {name} is there twice. Give each point one line.")
        at = None if east is None else (east, north)
        points[point_key(str(name))] = TracedPoint.model_validate({"id": name, "at": at, "building": building or ""})
    if not points:
        raise BadInput(f"{_WHAT} has headings but no points. {_HOW}")
    return list(points.values())


def _rows(text: str) -> list[list[str]]:
    lines = text.lstrip("\ufeff").replace("\0", "").splitlines()
    if len(lines) > MOST_PASTED:
        raise BadInput(f"{_WHAT} has over {MOST_PASTED:,} lines, which is the most points that a site can have.")
    separator = next((mark for mark in "\t;," if mark in text), None)
    if separator is None and all(len(line.split()) in (0, 3, 4) for line in lines):
        return [line.split() for line in lines]
    try:
        return [[" ".join(cell.split()) for cell in row] for row in csv.reader(lines, delimiter=separator or "\t")]
    except csv.Error:
        raise BadInput(f"{_WHAT} is not a table. {_HOW}") from None


def _is_heading(cell: str) -> bool:
    return " ".join(re.findall(r"\w+", cell.casefold())) in (_ID.name, *_ID.synonyms, "easting", "northing")


def _headings_for(rows: list[list[str]]) -> list[str]:
    """A third figure is a level, which the plan does not need. The first column of words after the id is a building."""
    width = max(map(len, rows))
    figures, headings = ["east", "north", "level"], ["id"]
    for column in range(1, width):
        cells = [row[column] for row in rows if column < len(row) and row[column]]
        if any(map(is_number, cells)) and figures:
            headings.append(figures.pop(0))
        elif cells and "building" not in headings:
            headings.append("building")
        else:
            headings.append(f"unused {column}")
    first_cells = [row[0] for row in rows if row]
    if any(is_number(cell) and re.search("[.,]", cell) for cell in first_cells) and "level" not in headings:
        raise BadInput(f"{_WHAT} begins with figures where the ids should be. {_HOW}")
    # A serial number or a house number would be taken for an id or an east.
    is_numbered = headings[1:3] == ["building", "east"] and all(map(is_number, first_cells))
    is_whole = [all(row[column].isdecimal() for row in rows if column < len(row)) for column in range(1, width)]
    has_house_numbers = headings[1:4] == ["east", "north", "level"] and is_whole[:3] == [True, False, False]
    if is_numbered or has_house_numbers:
        raise BadInput(
            f"{_WHAT} could be read in two ways. Put a row of headings above it, such as Point, East and North."
        )
    return headings
