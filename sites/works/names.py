"""Bays and stages by the names that people type for them."""

import re
from collections.abc import Sequence

from sequencing.model import Bay, pack_index
from sites.errors import NotFound, suggest
from sites.sitefile import SiteFile
from sites.tables import unguarded

_NAMES_OF_THE_DIG = ("dig", "excavate", "excavation")
_NAMES_OF_THE_PACK = ("drypack", "pack")
"""Whatever the site file calls them, the first stage is the dig and the one that closes a bay is the dry pack."""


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
    found = [other for other in names if other == name]
    if not found:
        found = [other for other in names if _loosely(other).replace(" ", "") == squeezed]
    pack = pack_index([stage.stage() for stage in file.stages])
    usual = dict.fromkeys(_NAMES_OF_THE_DIG, 0) | dict.fromkeys(_NAMES_OF_THE_PACK, pack)
    others = [other for index, other in enumerate(names) if index not in (0, pack)]
    may_mean_another = any(squeezed in other.casefold().replace(" ", "") for other in others)
    if not found and squeezed in usual and not may_mean_another:
        found = [names[usual[squeezed]]]
    if len(found) != 1:
        raise NotFound(f"There is no stage '{typed}'. The stages are {', '.join(names)}.")
    return found[0]
