"""The part of a site file that is clicked out on the plan, and the revision that a change to it makes."""

import tomllib
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from monitoring.ids import point_key
from sequencing.layout import ring
from sequencing.model import Wall
from sequencing.ranges import MOST_WALLS
from sites.errors import BadInput
from sites.points.monitored import in_use, monitored_points
from sites.site import Site
from sites.sitefile import SiteFile, parse_site_file
from sites.sitefile.drawing import Place
from sites.sitefile.editing import edited_text
from sites.sitefile.table import Table
from sites.sitefile.writing import as_text
from sites.wording import natural, some_of


class _Row(BaseModel):
    """Its keys are the site file's, which checks their values."""

    model_config = ConfigDict(allow_inf_nan=False, populate_by_name=True, str_strip_whitespace=True)
    id: str


class _Line(_Row):
    start: Place = Field(alias="from")
    end: Place = Field(alias="to")


class TracedWall(_Line):
    name: str = ""


class TracedNeighbour(_Line):
    height_m: float | None = None
    building: str = ""


class TracedPoint(_Row):
    at: Place | None = None
    building: str = ""


class Tracing(BaseModel):
    """On a job that `is_only_piled`, `walls` are the sides of the dig. `drawing` is the site file's table."""

    drawing: dict[str, Any] | None
    walls: list[TracedWall] = Field(max_length=MOST_WALLS)
    neighbours: list[TracedNeighbour]
    points: list[TracedPoint]


def is_only_piled(file: SiteFile) -> bool:
    return file.has_piles and not file.walls


def tracing_of(site: Site) -> Tracing:
    """Points that came with a survey are there too, waiting to be placed."""
    file = site.file
    walls = [wall.model_dump() for wall in file.walls]
    outline = file.outline()
    if is_only_piled(file) and outline:
        sides = pairwise((*outline, outline[0]))
        walls = [{"id": str(number), "start": start, "end": end} for number, (start, end) in enumerate(sides, 1)]
    points = [point.model_dump() for point in file.points]
    points += [{"id": label} for label in only_surveyed(site)]
    return Tracing.model_validate(
        {
            "drawing": file.drawing.model_dump(exclude_unset=True) if file.drawing else None,
            "walls": walls,
            "neighbours": [neighbour.model_dump() for neighbour in file.neighbours],
            "points": points,
        }
    )


def only_surveyed(site: Site) -> list[str]:
    """The points that have readings, and are not in the site file."""
    points = in_use(monitored_points(site))
    labels = [point.label for point in points if not (point.table or point.record.is_pair or point.record.retired_at)]
    return sorted(labels, key=natural)


def traced_file(site: Site, tracing: Tracing) -> SiteFile:
    """The site file with the tracing's changes made in it. Its comments, and each row's other keys, are kept."""
    before = site.file
    if tracing.drawing is not None and "metres_per_unit" not in tracing.drawing:
        raise BadInput("The drawing has no scale yet. Under Drawing, click the two ends of a length that you know.")
    no_height = [neighbour.id for neighbour in tracing.neighbours if neighbour.height_m is None]
    if no_height:
        raise BadInput(f"Under Next door, give the height of {some_of(no_height)}.")
    surveyed = {point_key(label) for label in only_surveyed(site)}
    points = [point for point in tracing.points if point.at or point.building or point_key(point.id) not in surveyed]
    written = tomllib.loads(before.text)
    tables = _with_walls(before, written, tracing.walls)
    tables["neighbours"] = _merged(written.get("neighbours", ()), before.neighbours, tracing.neighbours)
    tables["points"] = _merged(written.get("points", ()), before.points, points)
    tables["drawing"] = _without_nulls(tracing.drawing)
    tables = _without_emptied(tables, written)
    if tables == written:
        return before
    parse_site_file(as_text(tables), before.source)  # Its faults are found before any is edited into the text.
    return parse_site_file(edited_text(before.text, tables), before.source)


def with_traced_walls(before: SiteFile, tracing: Tracing) -> SiteFile:
    """Enough to show the bays and to doubt the scale, whatever else is unfinished."""
    written = tomllib.loads(before.text)
    tables = dict(written)
    if not is_only_piled(before):
        tables = _with_walls(before, written, tracing.walls)
    is_scaled = tracing.drawing and "metres_per_unit" in tracing.drawing
    tables["drawing"] = _without_nulls(tracing.drawing) if is_scaled else None
    return parse_site_file(as_text(_without_emptied(tables, written)), before.source)


def _with_walls(before: SiteFile, written: dict[str, Any], walls: Sequence[TracedWall]) -> dict[str, Any]:
    if not is_only_piled(before):
        return written | {"walls": _merged(written.get("walls", ()), before.walls, walls)}
    was = before.outline() or ()
    if [(wall.start, wall.end) for wall in walls] == list(pairwise((*was, *was[:1]))):
        return dict(written)
    outline = ring([Wall(wall.id, wall.start, wall.end) for wall in walls if wall.start != wall.end])
    if not outline:
        raise BadInput("The edge of the dig must close. End it on the corner where it began.")
    return written | {"excavation": written.get("excavation", {}) | {"outline": [list(corner) for corner in outline]}}


def _merged(written: Sequence[dict[str, Any]], read: Sequence[Table], traced: Sequence[_Row]) -> list[dict[str, Any]]:
    """A row keeps what is written for it, except where the tracing differs from what that was read as."""
    stored = {}
    for row, table in zip(written, read, strict=True):
        was = table.model_dump(by_alias=True)
        stored[was["id"]] = row, was
    rows = []
    for each in traced:
        row, was = stored.get(each.id, ({}, {}))
        changed = {key: value for key, value in each.model_dump(by_alias=True).items() if value != was.get(key)}
        blank = {key for key, value in changed.items() if value in (None, "") and key != "id"}
        rows.append({key: value for key, value in (row | changed).items() if key not in blank})
    return rows


def _without_nulls(table: dict[str, Any] | None) -> dict[str, Any] | None:
    return {key: value for key, value in table.items() if value is not None} if table else None


def _without_emptied(tables: dict[str, Any], written: dict[str, Any]) -> dict[str, Any]:
    return {name: table for name, table in tables.items() if table or (name in written and table == written[name])}
