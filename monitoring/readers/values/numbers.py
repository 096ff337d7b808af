"""Numbers as people type them and spreadsheets save them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.values.text import quoted
from monitoring.readers.values.units import unit_named
from monitoring.survey import Need, ReadError

_SIGNS = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | {"’": "'", "\u200b": ""})
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?P<power>[eE][-+]?\d+)?(?P<after>-?) ?(?P<unit>\D*)"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NOT_READ = re.compile(
    r"[-–—_.?*/x ]*|#?n\s?[/.]?\s?[arm]\.?"
    r"|#(?:ref!|div/0!|value!|num!|null!|name\?|error!|formula with no saved result)"
    r"|null|none|tbc|lost|gone|dry|no (?:access|data|reading|result|sight|value)s?"
    r"|(?:(?:target|point|stud|gauge|prism|view) )?(?:obstruct|obscur|destroy|damag|block|cover|remov|miss|inaccessib"
    r"|unavailab|unreadab|broken|hidden|buried|knocked|not |no line|unable|could not|no access)\D*"
)
_OPEN_ENDED = re.compile(
    r"(?i)[<>≤≥]|\d ?(?:mm ?)?\+|\b(?:over|above|beyond|past|than|least|exceed\w*|plus)\b|scale|range|limit"
)
_LONGEST = 60


def is_not_read(text: str) -> bool:
    """Whether a cell says that there is no reading: a blank, a dash, `n/a`, `obstructed`, `destroyed`."""
    return _NOT_READ.fullmatch(text.strip().strip("()[]").casefold()) is not None


def is_open_ended(text: str) -> bool:
    """Whether a cell gives only a bound, so that the reading may be any amount: `>5`, `5+`, `off scale`."""
    return _OPEN_ENDED.search(text) is not None


def _parts(text: str) -> re.Match[str] | None:
    text = text.strip()
    if len(text) > _LONGEST:
        return None
    plain = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_SIGNS).removeprefix("'")
    if plain.startswith("(") and plain.endswith(")"):
        plain = "-" + plain[1:-1]
    found = _NUMBER.fullmatch(plain)
    if not found or (found["sign"] and found["after"]) or (found["unit"] and not unit_named(found["unit"])):
        return None
    return found


def _proven_mark(digits: str) -> str | None:
    """The decimal mark, where the digits can be read in only one way."""
    marks = [letter for letter in digits if letter in ".,"]
    if not marks or _EITHER_WAY.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        if marks[0] == ".":
            return ","
        return "."
    return marks[-1]


@dataclass(frozen=True)
class Notation:
    """How a file writes numbers. It matters only for the likes of `1,234` and `1.234`, which read either way."""

    mark: str = "."
    grouped: bool = False  # The other mark is known to separate thousands.
    proven: bool = True  # False where every number in the file reads either way.
    either: bool = False  # Both marks are decimal, as where a workbook mixes numbers with typed text.

    @classmethod
    def shown_by(cls, cells: Iterable[str]) -> Self | None:
        """The notation that the cells prove or else suggest; None when they are all whole numbers."""
        numbers = [found["digits"] for found in map(_parts, cells) if found]
        marked = [digits for digits in numbers if "." in digits or "," in digits]
        if not marked:
            return None
        votes = [mark for mark in map(_proven_mark, marked) if mark]
        grouped = any(digits.count(".") + digits.count(",") > 1 for digits in marked)
        proven = bool(votes)
        if not grouped:
            votes = ["." if "." in digits else "," for digits in marked]
        if votes.count(",") > votes.count("."):
            return cls(",", grouped, proven)
        return cls(".", grouped, proven)

    def read(self, text: str) -> tuple[float, str | None]:
        """A cell's number, and the unit typed beside it."""
        found = _parts(text)
        digits = found and self._plain_digits(found["digits"])
        if not found or not digits:
            finite = ""
            if re.fullmatch(r"[-+]?(nan|inf|infinity|∞)", text.strip().casefold()):
                finite = "finite "
            raise ReadError(f"{quoted(text)} is not a {finite}number")
        value = float(f"{found['sign']}{found['after']}{digits}{found['power'] or ''}")
        if not math.isfinite(value):
            raise ReadError(f"{quoted(text)} is not a finite number")
        return value, unit_named(found["unit"])

    def _plain_digits(self, digits: str) -> str | None:
        mark = _proven_mark(digits) or self.mark
        if _EITHER_WAY.fullmatch(digits) and mark not in digits:
            if self.either:
                mark = digits[-4]
            elif not self.grouped:
                raise ReadError(
                    f"{quoted(digits)} could be a decimal or thousands: the file's decimal mark is '{mark}'"
                )
        whole, _, fraction = digits.partition(mark)
        if _GROUPED.fullmatch(whole):
            whole = re.sub(r"\D", "", whole)
        if (whole + fraction).isdecimal():
            return f"{whole}.{fraction}"
        return None

    def read_plain(self, cells: Sequence[str]) -> NDArray[np.float64]:
        """A column at C speed, agreeing with `read`. A cell that needs `read` comes back as NaN or infinity."""
        joined = "\n".join(cells)
        if "_" in joined or self.mark == ",":
            # float() would take 1_000, and would take a thousands point for a decimal one.
            joined = joined.replace("_", "?")
            if self.mark == ",":
                joined = joined.replace(".", "?").replace(",", ".")
            cells = joined.split("\n")
        values: list[float] = []
        remaining = iter(cells)
        while len(values) < len(cells):
            try:
                values.extend(map(float, remaining))
            except ValueError:
                values.append(math.nan)
        return np.fromiter(values, np.float64, len(values))


ANY_MARK = Notation(either=True)


def chosen_notation(decimal: str, name: str) -> Notation:
    """The notation that a user names."""
    mark = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}.get(decimal.strip().casefold())
    if mark is None:
        raise ReadError(f"{name}: {quoted(decimal)} is not a decimal mark. Give 'point' or 'comma'.", Need.DECIMAL)
    return Notation(mark, grouped=True)


@lru_cache(maxsize=65_536)  # The first rows of a sheet are looked at many times.
def is_number(text: str) -> bool:
    try:
        ANY_MARK.read(text)
    except ReadError:
        return False
    return True


def numbers_within(text: str) -> list[float]:
    """The numbers in a cell that is not one number, such as `10.691*` or `10.691 (was 10.696)`."""
    if is_number(text):
        return [ANY_MARK.read(text)[0]]
    found = re.findall(r"(?:(?<![\w.])[-+])?\d+(?:[.,]\d+)?", text[:200].translate(_SIGNS))
    return [float(number.replace(",", ".")) for number in found]


def decimal_places(text: str) -> int:
    found = _parts(text)
    if not found:
        return 0
    places = 0
    fraction = re.search(r"[.,](\d+)$", found["digits"])
    if fraction:
        places = len(fraction[1])
    if found["power"]:
        places -= int(found["power"][1:])
    return max(0, places)


def read_number(text: str) -> float:
    """One typed value. A lone comma is a decimal comma; a unit is refused, since the field has its own."""
    try:
        value, unit = ANY_MARK.read(text)
    except ReadError as error:
        raise ReadError(f"{error}. Type digits, such as 12.345 or -0.5.") from None
    if unit:
        raise ReadError(f"{quoted(text)} has a unit. Type the number alone.")
    return value
