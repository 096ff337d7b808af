"""When two spellings name the same point."""

import re
import unicodedata

_INVISIBLE = re.compile(r"[\s\u00ad\u200b-\u200f\u2060\ufeff]+")
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_SPREADSHEET_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0")
# Zeros after a point or comma are kept: 1.01 and 1.1 are different points.
_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)")


def point_key(text: str) -> str:
    """The form in which ids are compared: `mp 01` matches `MP1`, and `101.0` matches `0101`."""
    plain = _DASHES.sub("-", unicodedata.normalize("NFKC", text).casefold())
    words = [_LEADING_ZEROS.sub("", word) for word in _INVISIBLE.split(plain) if word]
    key = "".join(_kept_apart(before, word) for before, word in zip(["", *words], words, strict=False))
    whole = _SPREADSHEET_WHOLE_NUMBER.fullmatch(key)
    return whole[1] if whole else key


def _kept_apart(before: str, word: str) -> str:
    """A space between digits is not stray: `A1 1` is not `A11`."""
    return f" {word}" if before[-1:].isdigit() and word[0].isdigit() else word
