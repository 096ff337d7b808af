"""What the rows above a table say about it: its date, point, unit and subject."""

import re
from collections.abc import Sequence
from itertools import pairwise

from monitoring.readers.shared.headings import (
    SINCE_BASELINE,
    TIME_FILLERS,
    TIME_WORDS,
    read_heading,
    sideways_axis,
    words_of,
)
from monitoring.readers.values.grid import Row
from monitoring.readers.values.roles import MOVEMENTS, POSITIONS, Column, Role
from monitoring.readers.values.times import CLOCK_IN_TEXT, DATE_IN_TEXT, zone_offset_s
from monitoring.readers.values.units import unit_named

_LABELS = re.compile(
    r"(?:job|project|site|client|contract|address|date|time|surveyor|(?:survey|check|prepar|export|print|issu|creat"
    r"|generat)(?:ed)?|operator|observer|instrument|serial|weather|temp(?:erature)?|units?|datum|rev(?:ision)?|version"
    r"|page|sheet|report|visit|notes?|scale|rows|records|source|author|title)"
    r"(?: (?:no|number|ref|name|by|date|on|id))?\.?",
    re.IGNORECASE,
)
_OTHER_DATES = re.compile(
    r"base|previous|last|initial|print|export|issue|creat|generat|saved|next|due|calibrat|rev\b|revis|install|check"
    r"|approv|since|start|report date|date of report",
    re.IGNORECASE,
)
_COMPARED_WITH = re.compile(
    r"(?i)\b(?:compared (?:with|to)|against|relative to) (?:the )?(?:survey|visit|readings)(?: (?:of|on|dated))?\W*$"
)
_FIRST_SURVEY = "first survey"
_SURVEY_DATES = re.compile(r"survey|visit|read|measur|observ", re.IGNORECASE)
_UNIT_WORD = r"[(\[]?([^\s,;:()\[\]]+)"
_UNIT_FOR_ALL = re.compile(
    rf"\bunits?\b[\s:=]*(?:are |in )*{_UNIT_WORD}|\b(?:all|values|dimensions|figures)(?: are)? in {_UNIT_WORD}", re.I
)
_UNIT_FOR_SOME = re.compile(rf"(?=\b((?:[a-z]+ )?[a-z]+)(?:(?: are)? in | ?[(\[]){_UNIT_WORD})", re.IGNORECASE)
_POINT = re.compile(r"(?:monitoring |crack )?(?:point|target|gauge|stud|prism|sensor)(?: (?:id|no|name|ref))?", re.I)
_TITLED_POINT = re.compile(
    rf"(?P<label>(?:level(?:ling)? |survey )?(?:{_POINT.pattern}|tell.?tale|marker)\.? #?)?"
    r"(?P<id>[a-z]{0,5}[ -]?\d{1,4}[a-z]?)(?: ?[-–(,] ?[^\d].*)?",
    re.IGNORECASE,
)


def text_of(row: Row) -> str:
    return " ".join(row.filled)[:500]


def is_label(row: Row) -> bool:
    """True of `Job, 1234`, `Surveyed by: ...` and comments, which are no readings whatever numbers they hold."""
    first = row.filled[0]
    named = re.match(r"[^\W\d][^:]{0,40}:(?:\s|$)", first) or _LABELS.fullmatch(first)
    return bool(named) or first == "#" or first.startswith(("# ", "```", "sep="))


def survey_dates(rows: Sequence[Row]) -> list[str]:
    """Each date that could be the survey's, with its time of day where the titles give one."""
    labelled = [pair for row in rows for pair in _labelled_dates(text_of(row))]
    possible = [(label, date) for label, date in labelled if not _OTHER_DATES.search(label)]
    possible = [pair for pair in possible if pair[0] != _FIRST_SURVEY] or possible
    likely = [date for label, date in possible if _SURVEY_DATES.search(label[-25:])] or [date for _, date in possible]
    texts = [DATE_IN_TEXT.sub(" ", text) for text in map(text_of, rows) if not _OTHER_DATES.search(text)]
    clocks = {clock for text in texts if "scale" not in text.casefold() for clock in CLOCK_IN_TEXT.findall(text)}
    clock = ""
    if len(clocks) == 1:
        clock = f" {clocks.pop()}"
    return list(dict.fromkeys(date[0] if date["clock"] else date[0] + clock for date in likely))


def _labelled_dates(text: str) -> list[tuple[str, re.Match[str]]]:
    dates = list(DATE_IN_TEXT.finditer(text))
    starts = [0, *(date.end() for date in dates)]
    # A baseline survey is a survey; it is only a "baseline date" that belongs to another.
    labels = [
        re.sub(
            r"(?i)^baseline survey[\W\s]*(?:on\W*)?$|^baseline (?=survey)",
            _FIRST_SURVEY + " ",
            text[start : date.start()],
        )
        for start, date in zip(starts, dates, strict=False)
    ]
    labels = [_COMPARED_WITH.sub("previous", label) for label in labels]
    return [(" ".join(label.split()[-3:]), date) for label, date in zip(labels, dates, strict=True)]


def section_date(row: Row) -> str | None:
    """The date of a row such as `Visit 2: 09/03/2026`, which dates the rows below. A dated remark does not."""
    words = {word for word in words_of(CLOCK_IN_TEXT.sub(" ", DATE_IN_TEXT.sub(" ", text_of(row)))) if word.isalpha()}
    dates = []
    if words <= TIME_WORDS | TIME_FILLERS | {"no", "week"}:
        dates = survey_dates([row])
    if len(dates) == 1:
        return dates[0]
    return None


def named_point(rows: Sequence[Row]) -> str | None:
    """The point of a table that has only one, from `Point: A1` or `Gauge, CG1`."""
    for row in reversed(rows):
        cells = [part.strip() for cell in row.filled for part in cell.split(":") if part.strip()]
        for label, point in pairwise(cells):
            if _POINT.fullmatch(label):
                return point
    return None


def titled_point(row: Row) -> str | None:
    """The point of a title such as `Target MP1`, `MP1` or `Stud 3 (rear wall)`."""
    found = _TITLED_POINT.fullmatch(text_of(row))
    if (
        not found
        or is_label(Row(0, [re.sub(r"[\d -]+$", "", found["id"]) or "id"]))
        or DATE_IN_TEXT.search(found["id"])
    ):
        return None
    if not found["label"] and (found["id"].isdecimal() or re.match(r"(?i)week|day|no\b", found["id"])):
        return None
    return found["id"]


def stated_offset_s(rows: Sequence[Row]) -> int | None:
    pattern = r"(?i)\b(?:time ?zone|times?(?: are)?(?: in)?)[\s:=]+((?:utc|gmt|bst)(?:[-+][\d:]+)?)"
    for row in rows:
        found = re.search(pattern, text_of(row))
        if found:
            return zone_offset_s(found[1])
    return None


def stated_units(texts: Sequence[str]) -> list[Column]:
    """Each unit stated, with the role that it is stated for: `Movements in mm`. `READING` stands for any."""
    stated = []
    for text in texts:
        for found in _UNIT_FOR_SOME.finditer(" ".join(SINCE_BASELINE.sub(" ", text).split())):
            role = _value_role_of(found[1]) or _value_role_of(found[1].split()[-1])
            unit = unit_named(found[2])
            if role and unit:
                stated.append(Column(role, unit))
        units = [unit_named(found[1] or found[2]) for found in _UNIT_FOR_ALL.finditer(text)]
        stated += [Column(Role.READING, unit) for unit in units if unit]
    return stated


def _value_role_of(words: str) -> Role | None:
    role = read_heading(words).role
    if role.is_value:
        return role
    return None


def stated_subject(texts: Sequence[str]) -> Role | None:
    """What unnamed values are, where the titles or the sheet's name say one thing only."""
    roles = {column.role for column in stated_units(texts)} | {read_heading(text).role for text in texts}
    roles = {role for role in roles if role.is_value} - {Role.READING}
    axes = {sideways_axis(text, known_as_movement=Role.MOVEMENT in roles) for text in texts}
    roles |= {MOVEMENTS[axis] for axis in axes if axis is not None}
    if Role.MOVEMENT in roles:  # "Movement in mm", on a sheet called "Eastings".
        roles = {dict(zip(POSITIONS, MOVEMENTS, strict=True)).get(role, role) for role in roles}
    if Role.MOVEMENT in roles and roles & {*MOVEMENTS, Role.SETTLEMENT, Role.DOWN, Role.CRACK_CHANGE}:
        roles.remove(Role.MOVEMENT)  # "Vertical movement" says both.
    words = {
        "crack" if word in ("demec", "telltale", "fracture", "fissure") else word.rstrip("s")
        for text in texts
        for word in words_of(text)
    }
    subjects = words & {"crack", "tilt", "level", "levelling", "settlement"}
    if not roles and len(subjects) == 1:
        return {"crack": Role.CRACK, "tilt": Role.TILT_A}.get(subjects.pop())
    if len(roles) == 1:
        return roles.pop()
    return None
