"""An AGS4 file as the rows of its groups, whose cells are read with their line and unit in any message."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from monitoring.readers.files.delimited import text_sheet
from monitoring.readers.values.numbers import read_number
from monitoring.readers.values.text import decode
from monitoring.readers.values.times import read_stamp
from monitoring.survey import ReadError
from sites.errors import BadInput

_SAME_UNIT = {"kn/m2": "kpa", "kn/m²": "kpa"}


@dataclass(frozen=True)
class Record:
    """One DATA row."""

    place: str
    cells: dict[str, str]
    units: dict[str, str]

    def text(self, heading: str) -> str:
        return " ".join(self.cells.get(heading, "").split())

    def number(self, heading: str, unit: str = "", prefix: str = "") -> float | None:
        """None for a blank. A `prefix`, such as the > of a reading off the scale, is allowed and dropped."""
        text = self.text(heading).removeprefix(prefix)
        if text in ("", "-"):
            return None
        stated = self.units.get(heading, "")
        if unit and stated and _SAME_UNIT.get(stated.lower(), stated.lower()) != unit.lower():
            raise BadInput(f"{self.place}: {heading} is in {stated[:20]}. Export it in {unit}.")
        try:
            return read_number(text)
        except ReadError:
            raise BadInput(f"{self.place}: {heading} is '{text[:40]}', which is not a number. Correct it.") from None

    def depth_m(self, heading: str) -> float:
        depth_m = self.number(heading, "m")
        if depth_m is None:
            raise BadInput(f"{self.place}: {heading} is blank. Give the depth.")
        return depth_m

    def day(self, heading: str) -> date:
        try:
            days = read_stamp(self.text(heading)).day_first
        except ReadError:
            days = None
        if days is None:
            raise BadInput(f"{self.place}: {heading} is not a date. Write it like 2027-03-15.")
        return date(1970, 1, 1) + timedelta(days)


Records = dict[str, list[Record]]


def read_groups(data: bytes, name: str, wanted: Mapping[str, str]) -> Records:
    """Every group in the file, though only those that are wanted have their rows.

    `wanted` gives the headings that each must have beside LOCA_ID, so that no record is passed over in silence.
    """
    try:
        text = decode(data, name)
        if re.search(r'(?m)^"?\*\*[A-Z]{4}', text[:5000]):
            raise BadInput(f"{name} is an AGS3 file. Ask for it as AGS4.")
        rows = list(text_sheet(text, name).rows())
    except ReadError as error:
        raise BadInput(str(error)) from None
    groups: Records = {}
    group, headings, units = "", list[str](), dict[str, str]()
    for row in rows:
        descriptor, place = row.cell(0).upper(), f"{name}, line {row.line}"
        if descriptor == "GROUP":
            group, headings, units = row.cell(1).upper(), [], {}
            groups.setdefault(group, [])
        elif descriptor == "HEADING":
            headings = [cell.upper() for cell in row.cells[: row.width]]
        elif descriptor == "UNIT":
            units = dict(zip(headings, row.cells, strict=False))
        elif group in wanted and row.filled and descriptor not in ("TYPE", "```"):
            if descriptor != "DATA" or not row.width <= len(headings) <= len(row.cells):
                raise BadInput(f"{place} is not a DATA row with a cell for each heading of {group}. Export it again.")
            missing = [heading for heading in ("LOCA_ID", *wanted[group].split()) if heading not in headings]
            if missing:
                raise BadInput(f"{place}: group {group} has no {missing[0]} heading. Export it again.")
            groups[group].append(Record(place, dict(zip(headings, row.cells, strict=False)), units))
    return groups
