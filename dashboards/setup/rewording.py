"""Saying a fault in the site file in the form's own words, beside the part that it is about."""

import re

from pydantic import ValidationError

from dashboards.setup.parts import Part, Rows, within
from dashboards.setup.sections import FORM, SECTIONS
from dashboards.setup.typed import Problems, Typed, below, lists_in
from sites.sitefile import SiteFile
from sites.sitefile.explain import problems_in

_TABLE = re.compile(r"\[\[?([a-z]+)\]\]?")
_KEY = re.compile(r"`(\w+)`|\b([a-z]+(?:_[a-z0-9]+)+)\b")
_SUBJECTS = {"stages": r"\b[Ss]tages?\b", "walls": r"\b[Ww]alls?\b"}


def from_values(error: ValidationError, typed: Typed) -> Problems:
    problems: Problems = {}
    lists = {path for path, _, _ in lists_in(FORM.parts, typed)}
    for problem, words in problems_in(error, SiteFile):
        path = _nearest_path(problem["loc"], typed)
        if not path:
            problems |= from_message(words, typed)
        elif problem["type"] == "missing":
            problems[path] = "Add at least one." if path in lists else "Fill this in."
        else:
            problems.setdefault(path, in_form_words(words, SECTIONS[path.split(".")[0]]))
    return problems


def from_message(message: str, typed: Typed, source: str = "") -> Problems:
    """For a fault that spans tables, which comes as a sentence alone."""
    if source:
        message = re.sub(rf"^{re.escape(source)}[,:] ", "", message).replace(source, "This revision")
    if not (section := _section_of(message)):
        return {"": in_form_words(message)}
    path = section.key
    for index, row in enumerate(typed[path]) if isinstance(section, Rows) else ():
        name = re.escape(row.get("id") or row.get("name", ""))
        if re.match(rf'(\[\[{section.key}\]\]|Walls?|Stages?) "?{name}["\s:,]', message):
            path = below(section.key, index)
    message = re.sub(r"^\[\[?\w+\]\]?[^:.]*: " if path != section.key else r"^\[\w+\]: ", "", message)
    if isinstance(section, Rows):
        message = re.sub(rf"^\[\[{section.key}\]\]", section.one, message)
    return {path: in_form_words(message, section)}


def in_form_words(message: str, section: Part = FORM) -> str:
    labels = {part.key: part.label for whole in (FORM, section) for part in reversed(list(within(whole)))}

    def label(found: re.Match[str]) -> str:
        return f"“{labels[key]}”" if (key := found[1] or found[2]) in labels else found[0]

    message = re.sub(r'Add (\w+) = "(\w+)"', r"Set `\1` to \2", message)
    message = _TABLE.sub(lambda found: found[1], _KEY.sub(label, message))
    message = re.sub(r"\[(-?[\d.]+, -?[\d.]+)\]", r"(\1)", message)
    message = re.sub(r"(?<=[Ll]eave )(“[^”]+”|it) out", r"\1 blank", message)
    return message[:1].upper() + message[1:]


def _section_of(message: str) -> Part | None:
    named = [found[1] for found in _TABLE.finditer(message)]
    if opening := re.match(r"(?:The year of )?`(\w+)` is", message):
        named += [key for key, section in SECTIONS.items() if opening[1] in {part.key for part in within(section)}]
    named += [key for key, subject in _SUBJECTS.items() if re.search(subject, message) and "waiver" not in message]
    return next((SECTIONS[key] for key in named if key in SECTIONS), None)


def _nearest_path(location: tuple[int | str, ...], typed: Typed) -> str:
    """A fault in the third of a list of widths belongs to the field that holds them all."""
    path, here = "", typed
    for step in location:
        inner = dict(enumerate(here)) if isinstance(here, list) else here if isinstance(here, dict) else {}
        by_name = {str(key): value for key, value in inner.items()}
        if str(step) not in by_name:
            break
        path, here = below(path, step), by_name[str(step)]
    return path
