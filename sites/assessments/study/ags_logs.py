"""Borehole and trial pit logs from an AGS4 file, as rows of `[[boreholes]]`."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from assessment.study.logs import NOT_LOGGED
from sites.assessments.study.ags_groups import Record, Records, read_groups
from sites.assessments.study.ags_water import water_of
from sites.assessments.study.inputs import holes_of
from sites.errors import BadInput
from sites.sitefile import SiteFile, parse_site_file
from sites.sitefile.editing import edited_text
from sites.sitefile.faults import FaultyFile
from sites.sitefile.study import MOST_HOLES
from sites.sitefile.table import LONGEST_TEXT
from sites.sitefile.writing import as_text
from sites.wording import some_of

Row = dict[str, Any]

_GROUPS = {
    "LOCA": "",
    "GEOL": "GEOL_TOP GEOL_BASE",
    "DETL": "DETL_TOP",
    "SAMP": "SAMP_TOP",
    "ISPT": "ISPT_TOP",
    "IVAN": "IVAN_DPTH IVAN_IVAN",
    "WSTG": "WSTG_DPTH",
    "WSTD": "WSTG_DPTH",
    "MONG": "",
    "MOND": "MOND_TYPE MOND_DTIM MOND_RDNG",
    "PTIM": "",
}
_TEST_GROUPS = ("FGHG", "FGHT", "IPRG", "IPRT", "ISAG", "ISAT")
_PIT_TYPES = ("TP", "IP", "OP", "HP", "HDP", "TT")
_MAIN_SOIL = re.compile(r"\b[A-Z]{4,}(?:(?: | and | AND |/)[A-Z]{4,})*\b")
_STOPPED_SHORT = re.compile(r"(?i)(?:N *= *)?(\d+) *(?:/|for) *(\d+) *(?:mm)?(?: *\(.*)?")
_FULL_SPT_MM, _SEATING_MM = 450, 150


@dataclass(frozen=True)
class Imported:
    """`notes` say what was replaced, assumed or not read."""

    file: SiteFile
    ids: list[str]
    notes: list[str]


def with_ags_logs(file: SiteFile, data: bytes, name: str) -> Imported:
    """The site file with the holes added, keeping its comments. A hole of the same id is replaced."""
    notes: list[str] = []
    rows = {row["id"]: row for row in _read_holes(data, name, notes)}
    for row in rows.values():
        _refuse_impossible(row, name)
    tables, ids = tomllib.loads(file.text), list(rows)
    replaced = [hole.id for hole in file.boreholes if hole.id in rows]
    if replaced:
        notes.append(f"This replaces {some_of(replaced)}, with anything that was typed there.")
    written = zip(file.boreholes, tables.get("boreholes", []), strict=True)
    tables["boreholes"] = [rows.pop(hole.id, row) for hole, row in written] + list(rows.values())
    return Imported(parse_site_file(edited_text(file.text, tables), file.source), ids, notes)


def _refuse_impossible(row: Row, name: str) -> None:
    """The hole is tried alone, so that the message names the AGS4 file and not lines that no one has seen."""
    try:
        holes_of(parse_site_file(as_text({"boreholes": [row]}), name))
    except FaultyFile as error:
        fault = error.faults[0]
        where = ", ".join([f"hole {row['id'][:80]}", *(step for step in fault.place[2:] if isinstance(step, str))])
        raise BadInput(f"{name}, {where}: {fault}") from None


def _read_holes(data: bytes, name: str, notes: list[str]) -> list[Row]:
    groups = read_groups(data, name, _GROUPS)
    if not groups.get("LOCA"):
        raise BadInput(f"{name} has no holes: an AGS4 file lists them in group LOCA. Check that it is the right file.")
    if len(groups["LOCA"]) > MOST_HOLES:
        raise BadInput(f"{name} has {len(groups['LOCA'])} holes; the limit is {MOST_HOLES}. Export those near the dig.")
    by_hole: dict[str, Records] = {}
    for group in _GROUPS:
        for record in groups.get(group, ()):
            hole_id = record.text("LOCA_ID")
            if group == "LOCA" and (not hole_id or hole_id in by_hole):
                raise BadInput(f"{record.place}: LOCA_ID is blank, or repeats another. Give each hole its own.")
            if group != "LOCA" and hole_id not in by_hole:
                raise BadInput(f"{record.place}: hole '{hole_id[:80]}' is not in group LOCA. Check its id.")
            by_hole.setdefault(hole_id, defaultdict(list))[group].append(record)
    tests = [group for group in _TEST_GROUPS if group in groups]
    if tests:
        notes.append(f"The permeability tests in {', '.join(tests)} are not read. Type their readings in.")
    holes = []
    for hole_id, records in by_hole.items():
        hole = _hole(hole_id, records, notes)
        if hole:
            holes.append(hole)
    if not holes:
        raise BadInput(f"{name} has no logs: no hole has a final depth or any strata. Check that it is the right file.")
    return holes


def _hole(hole_id: str, records: Records, notes: list[str]) -> Row | None:
    [location] = records["LOCA"]
    strata = _strata(hole_id, records["GEOL"], notes)
    depth_m = location.number("LOCA_FDEP", "m")
    if not depth_m and not strata:
        notes.append(f"{hole_id} has no final depth and no strata, so it is left out with any readings in it.")
        return None
    if not depth_m:
        depth_m = strata[-1]["to_m"]
        notes.append(f"{hole_id} has no final depth, so the base of its last stratum is taken.")
    at = [location.number(heading, "m") for heading in ("LOCA_NATE", "LOCA_NATN")]
    ground_level_m = location.number("LOCA_GL", "m")
    row = {
        "id": hole_id,
        "kind": "pit" if location.text("LOCA_TYPE").upper() in _PIT_TYPES else None,
        "depth_m": depth_m,
        "ground_level_m": ground_level_m,
        "at": None if None in at else at,
        **water_of(hole_id, records, depth_m, ground_level_m, notes),
        "strata": strata,
        "vanes": _vanes(records["IVAN"]),
        "spts": sorted((_spt(record, notes) for record in records["ISPT"]), key=lambda spt: spt["depth_m"]),
        "notes": [_cut(words) for words in _remarks(records) if words],
    }
    return {key: value for key, value in row.items() if value not in (None, [])}


def _cut(words: str) -> str:
    return words if len(words) <= LONGEST_TEXT else words[: LONGEST_TEXT - 1] + "…"


def _strata(hole_id: str, records: list[Record], notes: list[str]) -> list[Row]:
    strata: list[Row] = []
    reached_m = 0.0
    for record in sorted(records, key=lambda each: each.depth_m("GEOL_TOP")):
        top_m, base_m, description = record.depth_m("GEOL_TOP"), record.depth_m("GEOL_BASE"), record.text("GEOL_DESC")
        if top_m < reached_m:
            raise BadInput(
                f"{record.place}: this stratum of {hole_id} starts at {top_m:g} m, inside the one above, which ends at "
                f"{reached_m:g} m. Correct one of them."
            )
        if top_m > reached_m:
            strata.append({"to_m": top_m, "name": NOT_LOGGED})
            notes.append(f"{hole_id} has no stratum from {reached_m:g} to {top_m:g} m. That is shown as not logged.")
        stratum = {"to_m": base_m, "name": _stratum_name(description, record.text("GEOL_GEOL"))}
        if description and description.lower() != stratum["name"]:
            stratum["description"] = _cut(description)
        strata.append(stratum)
        reached_m = base_m
    return strata


def _stratum_name(description: str, code: str) -> str:
    """A log gives the main soil in capitals."""
    main_soil = _MAIN_SOIL.search(description)
    if main_soil:
        return main_soil[0].lower()[:60]
    return re.split(r"[.:;(]", description)[0].strip().lower()[:60] or code.strip("-")[:60] or NOT_LOGGED


def _vanes(records: list[Record]) -> list[Row]:
    by_depth: dict[float, Row] = {}
    for record in records:
        kpa = record.number("IVAN_IVAN", "kPa", prefix=">")
        if kpa is None:
            continue
        depth_m = record.depth_m("IVAN_DPTH")
        vane = by_depth.setdefault(depth_m, {"depth_m": depth_m, "kpa": []})
        vane["kpa"].append(kpa)
        if record.text("IVAN_IVAN").startswith(">"):
            vane["at_least"] = True
    return [by_depth[depth_m] for depth_m in sorted(by_depth)]


def _spt(record: Record, notes: list[str]) -> Row:
    """The steps are used where they are all there, and otherwise the totals."""
    blows = [record.number(f"ISPT_INC{step}") for step in range(1, 7)]
    steps_mm = [record.number(f"ISPT_PEN{step}", "mm") for step in range(3, 7)]
    total_mm, n = record.number("ISPT_NPEN", "mm"), record.number("ISPT_NVAL")
    while blows and not blows[-1] and (blows[-1] is None or (len(blows) > 2 and steps_mm[len(blows) - 3] == 0)):
        blows.pop()
    row: Row = {"depth_m": record.depth_m("ISPT_TOP"), "energy_percent": record.number("ISPT_ERAT") or None}
    short = _stopped_short(record)
    if blows and None not in blows[2:]:
        row["blows"] = [round(each or 0) for each in blows]
        if len(blows) == 6 and not short and n not in (None, sum(row["blows"][2:])):
            notes.append(f"{record.place}: ISPT_NVAL is {n:g}, which is not the sum of its steps. The steps are used.")
    elif short:
        row["n"] = short[0]
    elif n is not None:
        row["n"] = round(n)
    elif record.number("ISPT_MAIN") is not None and total_mm is not None:
        row["n"] = round(record.number("ISPT_MAIN") or 0)
    else:
        raise BadInput(f"{record.place}: this SPT has no ISPT_NVAL and no blows for its steps. Give one or the other.")
    drive_mm = _FULL_SPT_MM - _SEATING_MM
    if any(steps_mm):
        drive_mm = round(sum(each or 0 for each in steps_mm))
    elif total_mm is not None:
        drive_mm = max(round(total_mm) - _SEATING_MM, 0)
    elif short:
        drive_mm = short[1]
    if drive_mm < _FULL_SPT_MM - _SEATING_MM:
        row["drive_mm"] = drive_mm
    return {key: value for key, value in row.items() if value is not None}


def _stopped_short(record: Record) -> tuple[int, int] | None:
    """The blows and the millimetres of a result that is reported as, say, 50/120mm."""
    reported = _STOPPED_SHORT.fullmatch(record.text("ISPT_REP"))
    if reported is None:
        return None
    return int(reported[1]), int(reported[2])


def _remarks(records: Records) -> Iterator[str]:
    yield records["LOCA"][0].text("LOCA_REM")
    for record in sorted(records["DETL"], key=lambda each: each.depth_m("DETL_TOP")):
        yield f"{record.depth_m('DETL_TOP'):.2f} m: {record.text('DETL_DESC')}"
    for record in records["WSTG"]:
        if record.text("WSTG_REM") or len(records["WSTG"]) > 1:
            yield f"Water strike, {record.text('WSTG_DPTH') or 'no depth'}. {record.text('WSTG_REM')}".strip()
    for record in records["MONG"]:
        top_m, base_m = record.number("MONG_TRZ", "m"), record.number("MONG_BRZ", "m")
        if top_m is not None and base_m is not None:
            yield f"A pipe ({record.text('MONG_TYPE')}) responds from {top_m:g} to {base_m:g} m."
    samples = sorted({(record.depth_m("SAMP_TOP"), record.text("SAMP_TYPE")) for record in records["SAMP"]})
    if samples:
        yield "Samples, by depth in m: " + ", ".join(f"{depth_m:g} {kind}" for depth_m, kind in samples)
