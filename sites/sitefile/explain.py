"""Turn what the TOML parser and pydantic object to into messages that a site engineer can act on."""

import re
import tomllib
import typing
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

MOST_SHOWN = 12
Location = tuple[int | str, ...]

_TYPING_SLIPS = (
    (r"[“”‘’]", 'Replace the curly quotes with straight ones (").'),
    (r"=\s*-?\d+,\d+\s*(#.*)?$", "Use a full stop for decimals, such as 1.2."),
    (r"=\s*\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}", "Write a date as year-month-day, such as 2027-03-15."),
    (r"=\s*-?[\d.]+\s*[a-zA-Z%]+\s*(#.*)?$", "Give the number alone: its unit is in the key's name."),
    (r"=\s*-?\.\d", "Put a zero before the decimal point, such as 0.9."),
    (r"=\s*[^\s\"'\[{]", 'Put text, times and shifts in quotes, such as "08:00-18:00".'),
)
_WANTED = {
    "float": "a number",
    "finite": "an ordinary number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text in quotes",
    "date": "a date such as 2027-03-15",
    "tuple": "a list in square brackets (or, for a table, its heading in double brackets)",
    "list": "a list in square brackets",
    "model": "a table of keys (its heading in single brackets)",
    "dict": "a table of keys",
}


def explain_toml(source: str, text: str, error: tomllib.TOMLDecodeError) -> str:
    place = re.search(r"line (\d+)", str(error))
    lines = text.split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()
    remedy = next((remedy for slip, remedy in _TYPING_SLIPS if re.search(slip, line)), None)
    if "overwrite" in str(error) or "twice" in str(error):
        remedy = "This is given twice. Remove one, or use double brackets for a list such as [[walls]]."
    remedy = remedy or "Each line should be a [heading] or key = value, with every quote and bracket closed."
    return f"{source}, line {number}: cannot read `{line[:80]}`. {remedy}"


def explain_values(
    source: str, text: str, given: Mapping[str, Any], error: ValidationError, root: type[BaseModel]
) -> str:
    problems = error.errors()
    messages = [
        f"{source}{_line(text, problem['loc'])}{_place(given, problem['loc'])}: {_problem(problem, root)}"
        for problem in problems
        if not _follows_from_another(problem, problems)
    ]
    more = [f"There are {len(messages) - MOST_SHOWN} more."] if len(messages) > MOST_SHOWN else []
    return "\n".join(messages[:MOST_SHOWN] + more)


def _follows_from_another(problem: ErrorDetails, problems: list[ErrorDetails]) -> bool:
    """A list is also reported as too short when its only items were refused."""
    here = problem["loc"]
    return problem["type"] == "too_short" and any(p is not problem and p["loc"][: len(here)] == here for p in problems)


def _problem(problem: ErrorDetails, root: type[BaseModel]) -> str:
    kind, shown = problem["type"], repr(problem["input"])[:60]
    if kind == "extra_forbidden":
        return _unknown_key(str(problem["loc"][-1]), _model_at(root, problem["loc"][:-1]), root)
    if kind == "missing":
        return "this is missing. Add it."
    if kind == "value_error":
        return problem["msg"].removeprefix("Value error, ")
    if kind.endswith(("_type", "_parsing", "_number", "_from_float")) and (wanted := _WANTED.get(kind.split("_")[0])):
        return f"{shown} should be {wanted}."
    return re.sub(r"^(Input|String|Tuple)", lambda _: shown, problem["msg"]).replace(" after validation", "") + "."


def _unknown_key(key: str, table: type[BaseModel], root: type[BaseModel]) -> str:
    known = _keys(table)
    if near := get_close_matches(key.lower(), known, n=1, cutoff=0.6):
        return f"unknown key. Did you mean {near[0]}?"
    if homes := [name for name in _keys(root) if key in _keys(_model_at(root, (name,)))]:
        return f"this key belongs under [{homes[0]}]. Move it there."
    return f"unknown key. The keys here are {', '.join(known)}."


def _keys(table: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in table.model_fields.items()]


def _model_at(model: type[BaseModel], location: Location) -> type[BaseModel]:
    for step in location:
        field = next((f for name, f in model.model_fields.items() if step == (f.alias or name)), None)
        model = next(_models_in(field.annotation), model) if field else model
    return model


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and typing.get_origin(annotation) is None and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _models_in(argument)


def _place(given: Mapping[str, Any], location: Location) -> str:
    """Such as `, [[walls]] B, to`: a row is known by its id or name where it has one."""
    if not location:
        return ""
    table, *rest = location
    keys = [f"item {step + 1}" if isinstance(step, int) else step for step in rest if step != "[key]"]
    rows = given.get(str(table))
    if rest and isinstance(rest[0], int) and isinstance(rows, list):
        row = rows[rest[0]] if isinstance(rows[rest[0]], dict) else {}
        name = row.get("id") or row.get("name") or f"number {rest[0] + 1}"
        return ", ".join(["", f"[[{table}]] {name}", *keys[1:]])
    return f", [{table}] {', '.join(keys)}".rstrip()


def _line(text: str, location: Location) -> str:
    """The line of the key, or failing that of its table's heading."""
    if not location:
        return ""
    lines = text.split("\n")
    heading = re.compile(rf"\s*(\[+\s*{re.escape(str(location[0]))}\s*\]|{re.escape(str(location[0]))}\s*=)")
    headings = [number for number, line in enumerate(lines) if heading.match(line)]
    row = location[1] if len(location) > 1 and isinstance(location[1], int) else 0
    if row >= len(headings):
        return ""
    key = next((step for step in location[1:] if isinstance(step, str)), "\0")
    for number in range(headings[row] + 1, len(lines)):
        if re.match(r"\s*\[+[a-z]", lines[number]):
            break
        if re.match(rf"\s*{re.escape(key)}\s*=", lines[number]):
            return f", line {number + 1}"
    return f", line {headings[row] + 1}"
