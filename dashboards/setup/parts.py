"""What the form is made of. A part's key is its key in the site file, and its path is the name of its input."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, TypeVar

from pydantic import BaseModel

from dashboards.setup.input_types import CHOICE, NUMBER, SIGNED, TEXT, InputType
from sites.sitefile.ranges import range_of
from sites.sitefile.table import fields_by_key, table_of


@dataclass(frozen=True)
class Part:
    """A `rare` part is folded away. A `prefilled` one starts with its default typed in, and blank means none."""

    key: str
    label: str
    _: KW_ONLY
    hint: str = ""
    rare: bool = False
    prefilled: bool = False
    needed: bool = False


@dataclass(frozen=True)
class Field(Part):
    """`blank` says what leaving it blank means, where the site file's default does not.

    `{range}` in the hint stands for the key's range, such as "0 to 20".
    """

    unit: str = ""
    kind: InputType = NUMBER
    options: Mapping[str, str] = field(default_factory=dict)
    blank: str = ""
    default: Any = None

    @property
    def usual(self) -> str:
        if self.blank or self.default is None or self.prefilled:
            return self.blank
        return self.kind.show(self.default)

    def words(self, shown: str) -> str:
        """A value as it would be said, from its text in the form."""
        if self.kind.control == "tick":
            return "yes" if shown else "no"
        if not shown:
            return ""
        value = self.options.get(shown, shown).replace("\n", "; ")
        if self.unit in ("", "%", "°"):
            return value + self.unit
        if value == "1" and self.unit.endswith(("hours", "days", "minutes")):
            return f"1\u00a0{self.unit.removesuffix('s')}"
        return f"{value}\u00a0{self.unit}"


@dataclass(frozen=True)
class Group(Part):
    parts: Sequence[Part] = ()


@dataclass(frozen=True)
class TwoFields(Group):
    """Two values that the site file holds as a list, such as a position."""


@dataclass(frozen=True)
class Rows(Part):
    """A list of tables. `one` is what a row is called, and the rows of an `ordered` list can be moved."""

    one: str
    parts: Sequence[Part]
    ordered: bool = False

    def name(self, row: Mapping[str, Any], index: int) -> str:
        return f"{self.one.capitalize()} {row.get('id') or row.get('name') or index + 1}"


def text(key: str, label: str, **more: Any) -> Field:
    return Field(key, label, kind=TEXT, **more)


def choice(key: str, label: str, options: Mapping[str, str], **more: Any) -> Field:
    return Field(key, label, kind=CHOICE, options=options, **more)


def position(key: str, label: str, **more: Any) -> TwoFields:
    return TwoFields(key, label, (Field("0", "East", "m", SIGNED), Field("1", "North", "m", SIGNED)), **more)


def within(part: Part) -> Iterator[Part]:
    """A part and all that it holds."""
    yield part
    for inner in part.parts if isinstance(part, Group | Rows) else ():
        yield from within(inner)


P = TypeVar("P", bound=Part)


def bound(part: P, table: type[BaseModel]) -> P:
    """With the default and the range of the site file's own key, so that the form cannot show others."""
    key = fields_by_key(table)[part.key]
    more: dict[str, Any] = {"needed": part.needed or key.is_required()}
    if isinstance(part, Field):
        more["hint"] = part.hint.format(range=range_of(key))
        if not key.is_required():
            more["default"] = key.default
    inner = table_of(key.annotation)
    if inner and isinstance(part, Group | Rows):
        more["parts"] = tuple(bound(each, inner) for each in part.parts)
    return replace(part, **more)
