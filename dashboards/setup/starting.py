"""The first page of a new site: a name, a date, a shape and a preset, from which the full form is filled in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from assessment.design_code import DesignCode
from dashboards.setup.award import FREQUENCY, TRIGGERS, award_problems, award_triggers
from dashboards.setup.file_from_form import FormFaults, form_of
from dashboards.setup.input_types import PAIRS, TICK
from dashboards.setup.parts import Field, Rows, choice
from dashboards.setup.rows import new_row, wall_letter
from dashboards.setup.sections import FORM, SECTIONS, works
from dashboards.setup.typed import Problems, Typed, given_by, typed_from
from sequencing.ranges import MOST_WALLS, WALL_LENGTH_M
from sites.sitefile import SiteFile
from sites.sitefile.holds import HOLDS_OF_A_NEW_JOB
from sites.sitefile.works import new_job_tables

Corners = list[tuple[float, float]]
Sizes = Mapping[str, Any]


@dataclass(frozen=True)
class Shape:
    """`drawing` is an SVG path. The front wall runs east from the origin."""

    label: str
    drawing: str
    asks: tuple[str, ...]
    corners: Callable[[Sizes], Corners]
    names: tuple[str, ...] = ()


def _rectangle(size: Sizes) -> Corners:
    return [(0, 0), (size["width"], 0), (size["width"], size["length"]), (0, size["length"]), (0, 0)]


def _l_shape(size: Sizes) -> Corners:
    width, length, back = size["width"], size["length"], round(size["length"] + size["addition_length"], 6)
    if size.get("side") == "right":
        step = round(width - size["addition_width"], 6)
        return [(0, 0), (width, 0), (width, back), (step, back), (step, length), (0, length), (0, 0)]
    step = size["addition_width"]
    return [(0, 0), (width, 0), (width, length), (step, length), (step, back), (0, back), (0, 0)]


def _own(size: Sizes) -> Corners:
    corners = [(east, north) for east, north in size["corners"]]
    if size.get("ring") and corners[-1] != corners[0]:
        corners.append(corners[0])
    return corners


_L_ASKS = ("width", "length", "addition_width", "addition_length", "side")
_L_NAMES = ("Front wall", "Right wall", "Rear wall", "Side of the addition", "End of the addition", "Left wall")
_MIRRORED_L_NAMES = (
    "Front wall",
    "Right wall",
    "End of the addition",
    "Side of the addition",
    "Rear wall",
    "Left wall",
)
_RECTANGLE_NAMES = ("Front wall", "Right wall", "Rear wall", "Left wall")
TRACED = "traced"
SHAPES = {
    TRACED: Shape("Trace it", "M6 4h20v8M6 4v32h28V22M17 26l2-7L32 6l5 5-13 13z", ("drawing",), lambda _: []),
    "rectangle": Shape("Rectangle", "M8 4h24v32H8z", ("width", "length"), _rectangle, _RECTANGLE_NAMES),
    "l-shape": Shape("L shape", "M8 4h12v12h12v20H8z", _L_ASKS, _l_shape, _L_NAMES),
    "three-walls": Shape(
        "Three walls",
        "M8 36V4h24v32",
        ("width", "length"),
        lambda size: _rectangle(size)[:0:-1],
        ("Left wall", "Rear wall", "Right wall"),
    ),
    "run": Shape("Open run", "M4 20h32", ("run",), lambda size: [(0, 0), (size["run"], 0)]),
    "own": Shape("My own corners", "M6 34L10 8l14-4 11 14-5 16z", ("corners", "ring"), _own),
}
SIZES = (
    Field("width", "Width", "m", hint="Across the front.", needed=True),
    Field("length", "Length", "m", hint="Front to rear wall.", needed=True),
    Field("addition_width", "Width of the back addition", "m", needed=True),
    Field("addition_length", "Length of the back addition", "m", hint="Beyond the rear wall.", needed=True),
    choice("side", "Seen from the front, it is", {"left": "On the left", "right": "On the right"}, default="left"),
    Field("run", "Length of the wall", "m", needed=True),
    Field("corners", "Corners", "m", PAIRS, hint="In order. On each line east and north, such as 6.5 9.", needed=True),
    Field("ring", "A wall joins the last corner to the first", kind=TICK),
)
_HELD_BY = choice("held_by", "The ground is held by", {"pins": "Underpinning", "piles": "Piled walls"}, default="pins")
JOB = (replace(works.NAME, needed=True), replace(works.START, needed=True), _HELD_BY)
_CHOSEN = (choice("shape", "Shape", {}), works.PRESET)
START = (*JOB, *SIZES, *TRIGGERS, *FREQUENCY, *_CHOSEN)


def first_form(start: Typed) -> Typed:
    shape = SHAPES.get(start["shape"], SHAPES["rectangle"])
    asked = [*JOB, *(part for part in SIZES if part.key in shape.asks)]
    problems: Problems = {part.key: "Fill this in." for part in asked if part.needed and not start[part.key]}
    size = given_by(asked, start, problems)
    award = given_by((*TRIGGERS, *FREQUENCY), start, problems)
    problems = _size_problems(size) | award_problems(award) | problems
    if problems:
        raise FormFaults(problems)
    typed = form_of(SiteFile()) | {"walls": typed_from(FORM.parts, {"walls": _walls(shape, size)})["walls"]}
    typed["site"] |= {"name": start["name"], "start": start["start"]}
    typed["design"]["code"] = DesignCode.EUROCODE.value
    triggers = award_triggers(award)
    typed_triggers = typed_from(FORM.parts, {"triggers": triggers})["triggers"]
    typed["triggers"] |= {key: typed_triggers[key] for key in triggers}
    typed["surveys"] |= {part.key: start[part.key] for part in FREQUENCY if start[part.key]}
    if start["held_by"] == "piles":
        return _with_piles(typed, shape.corners(size))
    safer = typed_from(FORM.parts, new_job_tables(start["preset"]))
    typed |= {"rules": safer["rules"], "stages": safer["stages"]}
    holds = [hold.model_dump(exclude_unset=True) for hold in HOLDS_OF_A_NEW_JOB]
    typed["holds"] = typed_from(FORM.parts, {"holds": holds})["holds"]
    typed["rules"]["preset"] = start["preset"]
    return typed


def _with_piles(typed: Typed, corners: Corners) -> Typed:
    """The shape is then the outline of the dig, if it encloses one, and there is nothing to underpin."""
    pile_walls = SECTIONS["pile_walls"]
    assert isinstance(pile_walls, Rows)
    outline = list(dict.fromkeys(corners))
    if len(outline) > 2:
        typed["excavation"]["outline"] = PAIRS.show(outline)
    return typed | {"walls": [], "pile_walls": [new_row(pile_walls)]}


def _size_problems(size: Sizes) -> Problems:
    lengths = {key: value for key, value in size.items() if isinstance(value, int | float) and key != "ring"}
    problems = {
        key: f"Give a length from {WALL_LENGTH_M} m, in metres and not millimetres."
        for key, value in lengths.items()
        if value not in WALL_LENGTH_M
    }
    if not problems and {"width", "addition_width"} <= lengths.keys() and size["addition_width"] >= size["width"]:
        problems["addition_width"] = "The addition must be narrower than the house. If it is not, choose Rectangle."
    if "corners" in size and not 2 <= len(size["corners"]) <= MOST_WALLS:
        problems["corners"] = f"Give from 2 to {MOST_WALLS} corners, one to a line."
    return problems


def _walls(shape: Shape, size: Sizes) -> list[dict[str, Any]]:
    names = iter(_MIRRORED_L_NAMES if size.get("side") == "right" else shape.names)
    walls: list[dict[str, Any]] = []
    for start, end in pairwise(shape.corners(size)):
        letter = wall_letter({wall["id"] for wall in walls})
        walls.append({"id": letter, "name": next(names, ""), "from": start, "to": end})
    return walls
