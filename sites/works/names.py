"""Bays and stages by the names that people type for them."""

import re
from collections.abc import Sequence

from sequencing.model import Bay
from sites.errors import NotFound, suggest
from sites.tables import unguarded


def _loosely(name: str) -> str:
    """`a 03` and `A-3` are one bay; `W1-11` and `W11-1` are not."""
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"\d+|/|[^\W\d_]+", name.casefold()))


def find_bay(bays: Sequence[Bay], typed: str) -> Bay:
    name = unguarded(typed.strip())
    found = [bay for bay in bays if bay.id == name] or [bay for bay in bays if _loosely(bay.id) == _loosely(name)]
    if len(found) != 1:
        hint = suggest(name.upper(), [bay.id for bay in bays])
        raise NotFound(f"There is no bay '{typed}'.{hint} Bays run from {bays[0].id} to {bays[-1].id}.")
    return found[0]


def find_stage(names: Sequence[str], typed: str) -> str:
    name = unguarded(typed.strip())
    squeezed = _loosely(name).replace(" ", "")
    found = [n for n in names if n == name] or [n for n in names if _loosely(n).replace(" ", "") == squeezed]
    if len(found) != 1:
        raise NotFound(f"There is no stage '{typed}'. The stages are {', '.join(names)}.")
    return found[0]
