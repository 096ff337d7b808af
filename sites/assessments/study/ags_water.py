"""What an AGS4 file says of the water in one hole, in the keys of `[[boreholes]]`."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sites.assessments.study.ags_groups import Record, Records
from sites.errors import BadInput
from sites.sitefile.study import MOST_IN_A_HOLE

Row = dict[str, Any]

_CLAUSE_END = re.compile(r"[.,](?!\d)|;|\bbut\b")
_SAYS_DRY = re.compile(
    r"(?i)(?:(?:(?:bore)?hole|(?:trial )?pit) (?:was |remained )?)?dry(?: (?:up)?on completion| throughout)?"
    r"|(?:no (?:ground ?)?water (?:was )?|(?:ground ?)?water (?:was )?not )(?:encountered|met|observed)"
    r"(?: during (?:drilling|boring|excavation))?"
)
_TELLS_OF_WATER = re.compile(
    r"(?i)\b(?:seep|inflow|ingress|(?:ground ?|standing |perched )water"
    r"|water (?:was )?(?:at|struck|strike|level|rose|met|encountered|observed|standing)\b)"
)
_DENIES = re.compile(r"(?i)\b(?:no|not|none)\b")
_METRES = {"WDEP": ("mbgl",), "WLEV": ("mod", "maod")}
_PIEZOMETER_TYPES = {"PRES", "PWP", "WHD"}


def water_of(hole_id: str, records: Records, depth_m: float, ground_level_m: float | None, notes: list[str]) -> Row:
    """The shallowest strike and the highest rise. A hole is dry only where the file says so, and nothing gainsays it.

    A sign of water that cannot be placed is kept as a doubt, so that it outlasts the notes of the import.
    """
    row: Row = {"standpipe": _standpipe(hole_id, records["MOND"], ground_level_m, notes)}
    strikes = [record for record in (*records["WSTG"], *records["WSTD"]) if not _is_dry(record, "WSTG_DPTH")]
    met_m = [record.depth_m("WSTG_DPTH") for record in strikes if record.text("WSTG_DPTH")]
    rises = [record.number("WSTD_POST", "m") for record in records["WSTD"] if not _is_dry(record, "WSTD_POST")]
    rises_m = [each for each in rises if each is not None]
    seen_m = [dip["water"] for dip in row["standpipe"] if dip["water"] != "dry"]
    if met_m:
        row["water"] = min(met_m)
        row["rose_to_m"] = min((each for each in rises_m if each <= row["water"]), default=None)
        seen_m += met_m + rises_m
    doubt = next(_doubts(records, strikes, min(seen_m, default=None)), None)
    if doubt:
        row["water_doubt"] = doubt
        notes.append(f"{hole_id} has {doubt}. Find the water from the printed log, type it in, and clear the doubt.")
    elif not met_m and _was_dry(records, depth_m):
        row["water"] = "dry"
    return row


def _is_dry(record: Record, heading: str) -> bool:
    return record.text(heading).lower() == "dry"


def _clauses(remark: str) -> list[str]:
    return [clause.strip() for clause in _CLAUSE_END.split(remark)]


def _says_dry(remark: str) -> bool:
    return any(_SAYS_DRY.fullmatch(clause) for clause in _clauses(remark))


def _was_dry(records: Records, depth_m: float) -> bool:
    """A progress record speaks only for the depth that the hole had reached."""
    for record in records["PTIM"]:
        reached_m = record.number("PTIM_DPTH", "m")
        if _is_dry(record, "PTIM_WAT") and (reached_m is None or reached_m >= depth_m):
            return True
    remarks = [record.text(f"{group}_REM") for group in ("LOCA", "WSTG") for record in records[group]]
    remarks += [record.text("WSTG_DPTH") for record in records["WSTG"]]
    return any(_says_dry(remark) for remark in remarks)


def _doubts(records: Records, strikes: list[Record], highest_m: float | None) -> Iterator[str]:
    """Each sign that the water may be higher than any that has a depth."""
    if any(not each.text("WSTG_DPTH") and not _says_dry(each.text("WSTG_REM")) for each in strikes):
        yield "a water strike with no depth"
    readings = [record for record in records["MOND"] if record.text("MOND_RDNG")]
    dipped = {record.day("MOND_DTIM") for record in readings if record.text("MOND_TYPE").upper() in _METRES}
    for record in readings:
        if record.text("MOND_TYPE").upper() in _PIEZOMETER_TYPES and record.day("MOND_DTIM") not in dipped:
            yield f"readings of type {record.text('MOND_TYPE')}, which are not read"
    for record in records["PTIM"]:
        level = record.text("PTIM_WAT")
        if level in ("", "-") or _is_dry(record, "PTIM_WAT"):
            continue
        if highest_m is None or (re.fullmatch(r"\d*\.?\d+", level) and float(level) < highest_m):
            yield f"water in it as it was made (PTIM_WAT is {level[:20]}), which may be groundwater"
    if highest_m is not None:
        return
    for group, heading in (("LOCA", "LOCA_REM"), ("WSTG", "WSTG_REM"), ("DETL", "DETL_DESC"), ("GEOL", "GEOL_DESC")):
        for clause in (clause for record in records[group] for clause in _clauses(record.text(heading))):
            if _TELLS_OF_WATER.search(clause) and not _DENIES.search(clause):
                yield f"the remark '{clause[:100]}', but no strike"


def _standpipe(hole_id: str, records: list[Record], ground_level_m: float | None, notes: list[str]) -> list[Row]:
    """From a pipe of any type: water in a gas pipe is still water. Of a long record, the highest readings are kept."""
    dips: list[Row] = []
    for record in records:
        if record.text("MOND_TYPE").upper() in _METRES and record.text("MOND_RDNG"):
            dips.append({"date": record.day("MOND_DTIM"), "water": _dip(hole_id, record, ground_level_m)})
    if len(dips) > MOST_IN_A_HOLE:
        notes.append(f"{hole_id} has {len(dips)} water readings. The highest {MOST_IN_A_HOLE} are kept.")
        dips = sorted(dips, key=lambda dip: math.inf if dip["water"] == "dry" else dip["water"])[:MOST_IN_A_HOLE]
    return sorted(dips, key=lambda dip: dip["date"])


def _dip(hole_id: str, record: Record, ground_level_m: float | None) -> float | str:
    """A depth in the unit of a level, or the other way about, is refused."""
    if _is_dry(record, "MOND_RDNG"):
        return "dry"
    kind, unit = record.text("MOND_TYPE").upper(), record.text("MOND_UNIT")
    if unit.lower().replace(" ", "") in _METRES[kind]:
        unit = "m"
    reading_m = replace(record, units={"MOND_RDNG": unit}).depth_m("MOND_RDNG")
    if kind == "WDEP":
        return reading_m
    if ground_level_m is None:
        raise BadInput(f"{record.place}: this is a water level, and {hole_id} has no LOCA_GL. Give it one.")
    return round(ground_level_m - reading_m, 3)
