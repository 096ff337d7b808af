"""Bays and stages by the names that people type for them."""

import re
from collections.abc import Sequence

from sequencing.model import Bay
from sites.errors import NotFound, suggest
from sites.sitefile import SiteFile
from sites.tables import unguarded

_USUAL_NAMES = dict.fromkeys(("dig", "excavate", "excavation"), 0) | dict.fromkeys(("drypack", "pack"), -1)
"""Whatever the site file calls them, its first stage is the dig and its last the dry pack."""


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


def find_stage(file: SiteFile, typed: str) -> str:
    names, name = [stage.name for stage in file.stages], unguarded(typed.strip())
    squeezed = _loosely(name).replace(" ", "")
    found = [n for n in names if n == name] or [n for n in names if _loosely(n).replace(" ", "") == squeezed]
    if squeezed in _USUAL_NAMES and not any(squeezed in other.casefold().replace(" ", "") for other in names[1:-1]):
        found = found or [names[_USUAL_NAMES[squeezed]]]
    if len(found) != 1:
        raise NotFound(f"There is no stage '{typed}'. The stages are {', '.join(names)}.")
    return found[0]
