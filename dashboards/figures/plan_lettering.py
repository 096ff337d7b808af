"""The size of lettering on a page's plan.

The server cannot know the reader's font, so it allots each label a width and the page sets the text to that width.
"""

import unicodedata
from dataclasses import dataclass

from dashboards.figures.label_placement import Box

LINE = 1.25
"""The height of a line, as a multiple of the font's size."""
_EMS = {
    **dict.fromkeys("iIjl.,:;'|! ", 0.3),
    **dict.fromkeys("frt-/()[]", 0.39),
    **dict.fromkeys("mwMW@%…", 0.9),
}


@dataclass(frozen=True)
class Lettering:
    """One line of text that fills `box`. With `leader_from`, a line joins it to the thing that it names."""

    words: str
    box: Box
    leader_from: complex | None = None


def text_width(words: str, size: float) -> float:
    return size * sum(map(_ems, words))


def _ems(character: str) -> float:
    if character in _EMS:
        return _EMS[character]
    if unicodedata.east_asian_width(character) in "WF":
        return 1
    return 0.67 if character.isupper() else 0.58


def shortened(words: str, size: float, most_width: float) -> str:
    """A name that is wider than the whole plan loses its middle, since names tend to differ at their ends."""
    shown, kept = words, min(len(words) // 2, 40)
    while text_width(shown, size) > most_width and kept > 1:
        kept -= 1
        shown = f"{words[:kept]}…{words[-kept:]}"
    return shown
