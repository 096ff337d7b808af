"""The base of every table in the site file, and the kinds of value that they share."""

import re
from datetime import date, datetime
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, model_validator

from monitoring.ids import point_key

_DAY_FIRST = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


class Table(BaseModel):
    """A table refuses unknown keys, NaN and infinity, and cannot be changed once read."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _no_true_for_a_number(cls, given: Any) -> Any:
        # Left alone, `red_mm = true` would be read as 1 mm.
        if isinstance(given, dict):
            for key, value in given.items():
                if key in _keys_without_true(cls) and _holds_true_or_false(value):
                    raise ValueError(f"{key} cannot be true or false. Give it a value, or leave it out.")
        return given


@cache
def _keys_without_true(table: type[BaseModel]) -> set[str]:
    """An inner table is left to look after its own keys."""
    fields = table.model_fields.items()
    return {f.alias or name for name, f in fields if f.annotation is not bool and not table_of(f.annotation)}


def _holds_true_or_false(value: object) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return isinstance(value, bool) or any(map(_holds_true_or_false, inner))


def table_of(annotation: Any) -> type[BaseModel] | None:
    """The table that a key holds, whether alone, optionally or in a list."""
    if isinstance(annotation, type) and get_origin(annotation) is None and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_of, get_args(annotation))), None)


def one_or_many(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


def any_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


def metres(most: float) -> AfterValidator:
    """An upper bound on a length, which says so when the figure looks like millimetres."""

    def within(value: float) -> float:
        if value <= most:
            return value
        if value / 1000 <= most:
            raise ValueError(f"{value:g} m is more than {most:g} m. If that is millimetres, write {value / 1000:g}.")
        raise ValueError(f"{value:g} m is more than the limit of {most:g} m. Give the length in metres.")

    return AfterValidator(within)


def _whole_number_as_text(value: object) -> object:
    return str(value) if isinstance(value, int) and not isinstance(value, bool) else value


def _printable(text: str) -> str:
    if _CONTROL.search(text):
        raise ValueError("this holds a control character. Type the text again.")
    return text


def _visible(text: str) -> str:
    if not point_key(text):
        raise ValueError("this cannot be blank.")
    return text


def _pair(value: object) -> object:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("give two numbers in metres, with a full stop for decimals, such as [12.5, 3.0].")
    return value


def _day(value: object) -> object:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, str) and (typed := _DAY_FIRST.fullmatch(value.strip())):
        return f"{typed[3]}-{int(typed[2]):02}-{int(typed[1]):02}"
    # Left alone, a string of digits would be read as seconds since 1970.
    if not isinstance(value, str | date) or re.fullmatch(r"[\d\s.+-]?[\d.]*", str(value)):
        raise ValueError("give a date, such as 2027-03-15.")
    return value


def _plausible(day: date) -> date:
    if not 1990 <= day.year <= 2099:
        raise ValueError(f"the year {day.year} is outside 1990 to 2099. Check the date.")
    return day


Id = Annotated[
    str,
    StringConstraints(min_length=1, max_length=80),
    BeforeValidator(_whole_number_as_text),
    AfterValidator(_printable),
    AfterValidator(_visible),
]
Text = Annotated[
    str, StringConstraints(max_length=500), BeforeValidator(_whole_number_as_text), AfterValidator(_printable)
]
_Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]
Xy = Annotated[tuple[_Coordinate, _Coordinate], BeforeValidator(_pair)]
Day = Annotated[date, BeforeValidator(_day), AfterValidator(_plausible)]
