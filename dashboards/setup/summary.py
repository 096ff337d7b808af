"""A site file, and the difference between two, in plain words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from dashboards.setup.input_types import KEPT, TICK
from dashboards.setup.parts import Field, Group, Part, Rows, TwoFields
from dashboards.setup.sections import FORM
from dashboards.setup.typed import Typed, typed_from
from sites.sitefile import SiteFile
from sites.sitefile.drawing import DrawingTable
from sites.sitefile.works import WaiverTable
from sites.wording import some_of

MOST_IN_A_GIST = 5
_NAMING_KEYS = ("id", "name", "building")
_OPTIONAL_TABLES = ("excavation", "ground", "consolidation", "flotation", "planning")


@dataclass(frozen=True)
class Change:
    """With no `was` it is an addition, and with no `now` a removal."""

    section: str
    what: str
    was: str = ""
    now: str = ""


def in_force(file: SiteFile) -> Typed:
    """As the form would show it with every default typed in."""
    return typed_from(FORM.parts, file.model_dump(by_alias=True))


def said(part: Part, typed: Any) -> str:
    if isinstance(part, TwoFields):
        return f"({typed['0']},\u00a0{typed['1']})" if any(typed.values()) else ""
    if isinstance(part, Group):
        return ", ".join(gist(part.parts, typed))
    if isinstance(part, Rows):
        return "; ".join(", ".join(gist(part.parts, row)) for row in typed)
    assert isinstance(part, Field)
    if not typed and part.options and part.default:
        return part.words(part.usual)
    return part.words(typed or "")


def gist(parts: Sequence[Part], typed: Typed) -> list[str]:
    """What is filled in, such as `Start (0, 0)`."""
    phrases = []
    for part in parts:
        kind = part.kind if isinstance(part, Field) else None
        if kind is KEPT:
            continue
        if kind is TICK:
            if typed[part.key]:
                phrases.append(part.label)
            continue
        words = said(part, typed[part.key])
        if words and part.key in _NAMING_KEYS:
            phrases.append(words)
        elif words:
            phrases.append(f"{part.label}: {words}")
    return phrases


def row_gist(part: Rows, row: Typed) -> str:
    """What follows the row's name when it is folded."""
    naming = "id" if "id" in row else "name"
    wanted = [inner for inner in part.parts if inner.key != naming and isinstance(inner, Field | TwoFields)]
    return " · ".join(gist(wanted, row)[:MOST_IN_A_GIST])


def section_gist(section: Part, typed: Any, usual: dict[str, str]) -> str:
    """`usual` has the defaults that depend on the preset."""
    if isinstance(section, Rows):
        names = [row.get("id") or row.get("name") or "new" for row in typed]
        return some_of(names, 12) or "None"
    assert isinstance(section, Group)
    if section.key in _OPTIONAL_TABLES and not gist(section.parts, typed):
        return "Not given"
    if section.key == "pins":
        ticked = [part for part in section.parts if isinstance(part, Field) and part.kind is TICK]
        return " · ".join(gist(ticked, typed)) or "Nothing is asked for"
    if section.key == "screening":
        answers = [typed[part.key] for part in section.parts if isinstance(part, Group)] + typed["own"]
        return f"{sum(1 for answer in answers if answer['answer'] in ('yes', 'no'))} answered"
    wanted = [
        p for p in section.parts if isinstance(p, Field) and not p.rare and p.kind.control not in ("lines", "tick")
    ]
    defaults = {p.key: usual.get(f"{section.key}.{p.key}", p.usual) for p in wanted if p.default is not None}
    return " · ".join(gist(wanted, typed | {key: value for key, value in defaults.items() if not typed[key]}))


def changes(before: SiteFile, after: SiteFile) -> list[Change]:
    old, new = in_force(before), in_force(after)
    in_the_form = [
        Change(section.label, ", ".join(what), was, now)
        for section in FORM.parts
        for what, was, now in _differences(section, old[section.key], new[section.key], ())
    ]
    if before.drawing == after.drawing:
        return in_the_form
    was, now = _drawing_words(before.drawing), _drawing_words(after.drawing)
    if was == now:
        now += ", with another crop, other layers or another place"
    return [*in_the_form, Change("Drawing", "The drawing under the plan", was, now)]


def _drawing_words(drawing: DrawingTable | None) -> str:
    if not drawing:
        return ""
    return f"{drawing.file or drawing.fingerprint}, at {drawing.metres_per_unit * 1000:.4g} mm to a unit"


def waiver_words(waiver: WaiverTable) -> str:
    where = ", ".join([*(f"wall {wall}" for wall in waiver.walls), *waiver.bays]) or "the whole job"
    return f"{waiver.rule} on {where}: {waiver.reason}"


_Difference = tuple[tuple[str, ...], str, str]


def _differences(part: Part, old: Any, new: Any, place: tuple[str, ...]) -> Iterator[_Difference]:
    if old == new:
        return
    if isinstance(part, Rows):
        yield from _row_differences(part, old, new, place)
    elif isinstance(part, Group) and not isinstance(part, TwoFields):
        yield from _inner_differences(part.parts, old, new, place)
    else:
        blank = part.blank.lower() if isinstance(part, Field) else ""
        was, now = (said(part, typed) or blank or "not given" for typed in (old, new))
        yield place, was, now


def _inner_differences(parts: Sequence[Part], old: Typed, new: Typed, place: tuple[str, ...]) -> Iterator[_Difference]:
    for part in parts:
        yield from _differences(part, old[part.key], new[part.key], (*place, part.label))


def _row_differences(part: Rows, old: list[Typed], new: list[Typed], place: tuple[str, ...]) -> Iterator[_Difference]:
    was, now = _by_name(part, old), _by_name(part, new)
    for name in was | now:
        if name in was and name in now:
            yield from _inner_differences(part.parts, was[name], now[name], (*place, name))
        else:
            words = row_gist(part, was.get(name) or now[name]) or "with nothing more said"
            if name in was:
                yield (*place, name), words, ""
            else:
                yield (*place, name), "", words
    if [name for name in was if name in now] != [name for name in now if name in was]:
        yield (*place, "Order"), ", ".join(was), ", ".join(now)


def _by_name(part: Rows, rows: list[Typed]) -> dict[str, Typed]:
    """By number, where two rows share a name."""
    named = {part.name(row, index): row for index, row in enumerate(rows)}
    return named if len(named) == len(rows) else {part.name({}, index): row for index, row in enumerate(rows)}


def place(path: str, typed: Any) -> str:
    """Such as `Wall B, End, North`, for the path `walls.1.to.1`."""
    labels: list[str] = []
    parts, rows = FORM.parts, None
    for step in path.split("."):
        if rows:
            typed = typed[int(step)]
            labels[-1], rows = rows.name(typed, int(step)), None
        else:
            part = next(part for part in parts if part.key == step)
            labels.append(part.label)
            typed, rows = typed[step], part if isinstance(part, Rows) else None
            parts = part.parts if isinstance(part, Group | Rows) else ()
    return ", ".join(labels)
