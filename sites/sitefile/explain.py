"""Turn what the TOML parser and pydantic object to into messages that a site engineer can act on."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import islice
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from sites.sitefile.table import table_of

MOST_SHOWN = 12
Location = tuple[int | str, ...]

_TYPING_SLIPS = (
    (r"[“”‘’]", 'Replace the curly quotes with straight ones (").'),
    (r"=\s*-?\d+,\d+\s*(#.*)?$", "Use a full stop for decimals, such as 1.2."),
    (r"\d{4}-\d\d-\d\d", "Check that this is a real date, written as year-month-day, and that each bracket is closed."),
    (r"=\s*(#.*)?$", "Give it a value, or remove the line."),
    (r"=\s*(?i:true|false|yes|no)\s*(#.*)?$", "Write true or false in small letters."),
    (r"=\s*\(", "Put a position or a list in square brackets, such as [12.5, 3.0]."),
    (r"\\", "Type a backslash twice, or use a forward slash."),
    (
        r"=\s*\d{4}[/.-]\d\d?[/.-]\d|=\s*\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}",
        "Write a date as year-month-day, such as 2027-03-15.",
    ),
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
_BOUNDS = {
    "greater_than": "{shown} must be more than {gt}.",
    "greater_than_equal": "{shown} must be at least {ge}. Check the figure and its unit.",
    "less_than_equal": "{shown} must be no more than {le}. Check the figure and its unit.",
    "too_short": "give at least {min_length}.",
    "too_long": "there are too many: the limit is {max_length}.",
    "string_too_short": "this cannot be blank.",
    "string_too_long": "this is too long: the limit is {max_length} characters.",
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
    problems = problems_in(error, root)
    messages = [
        f"{source}{_line(text, problem['loc'])}{_place(given, problem['loc'])}: {words}"
        for problem, words in islice(problems, MOST_SHOWN)
    ]
    return "\n".join(messages + (["There are more after these."] if next(problems, None) else []))


def problems_in(error: ValidationError, root: type[BaseModel]) -> Iterator[tuple[ErrorDetails, str]]:
    """Each fault with its words. A list whose only items were refused is not also called too short."""
    problems = error.errors()
    holding = {problem["loc"][:length] for problem in problems for length in range(len(problem["loc"]))}
    for problem in problems:
        if not (problem["type"] == "too_short" and problem["loc"] in holding):
            yield problem, _problem(problem, root)


def _problem(problem: ErrorDetails, root: type[BaseModel]) -> str:
    kind, shown = problem["type"], repr(problem["input"])[:60]
    if kind == "extra_forbidden":
        return _unknown_key(str(problem["loc"][-1]), _model_at(root, problem["loc"][:-1]), root)
    if kind == "missing":
        return "this is missing. Add it."
    if kind == "value_error":
        return problem["msg"].removeprefix("Value error, ")
    if kind in _BOUNDS:
        limits = {name: f"{limit:g}" for name, limit in problem["ctx"].items() if isinstance(limit, int | float)}
        return _BOUNDS[kind].format(shown=shown, **limits)
    if kind.endswith(("_type", "_parsing", "_number", "_from_float")) and (wanted := _WANTED.get(kind.split("_")[0])):
        return f"{shown} should be {wanted}."
    return re.sub(r"^(Input|String|Tuple)", lambda _: shown, problem["msg"]).replace(" after validation", "") + "."


def _unknown_key(key: str, table: type[BaseModel], root: type[BaseModel]) -> str:
    """A key in the wrong table is told where it belongs, unless it is all but a key of this one."""
    known = _keys(table)
    homes = [name for name in _keys(root) if key in _keys(_model_at(root, (name,)))]
    near = get_close_matches(key.lower(), known, n=1, cutoff=0.85 if homes else 0.6)
    if near := near or [name for name in known if not homes and name.startswith(f"{key.lower()}_")]:
        return f"unknown key. Did you mean {near[0]}?"
    if homes:
        return f"this key belongs under [{homes[0]}]. Move it there."
    return f"unknown key. The keys here are {', '.join(known)}."


def _keys(table: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in table.model_fields.items()]


def _model_at(model: type[BaseModel], location: Location) -> type[BaseModel]:
    for step in location:
        field = next((f for name, f in model.model_fields.items() if step == (f.alias or name)), None)
        model = (field and table_of(field.annotation)) or model
    return model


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
