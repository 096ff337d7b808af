"""A column of cells as numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from monitoring.readers.numbers import Notation, is_not_read
from monitoring.readers.units import FACTORS
from monitoring.survey import ReadError

UNITS = ("", *FACTORS)


class State(IntEnum):
    NUMBER = 0
    BLANK = 1
    NOT_READ = 2
    BAD = 3


@dataclass(frozen=True)
class Cells:
    texts: Sequence[str]
    numbers: NDArray[np.float64]  # NaN unless the state is NUMBER.
    states: NDArray[np.int8]
    units: NDArray[np.int8]  # Typed beside the number; an index into UNITS.


def read_cells(texts: Sequence[str], notation: Notation) -> Cells:
    numbers = notation.read_plain(texts)
    states, units = np.zeros(len(texts), np.int8), np.zeros(len(texts), np.int8)
    if len(others := np.flatnonzero(~np.isfinite(numbers))):
        read = [read_cell(texts[index], notation) for index in others.tolist()]
        numbers[others], states[others], units[others], _ = zip(*read, strict=True)
    return Cells(texts, numbers, states, units)


@lru_cache(maxsize=1024)
def read_cell(text: str, notation: Notation) -> tuple[float, int, int, str]:
    """One cell, carefully: its number, state, unit and fault."""
    if is_not_read(text):
        return np.nan, int(State.NOT_READ if text.strip() else State.BLANK), 0, ""
    try:
        number, unit = notation.read(text)
    except ReadError as error:
        return np.nan, int(State.BAD), 0, str(error)
    return number, int(State.NUMBER), UNITS.index(unit or ""), ""
