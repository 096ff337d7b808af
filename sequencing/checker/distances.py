"""Clear distances between bays along the walls, from a table of distances between the places where walls meet."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from sequencing.model import TOUCH_M, Bay, Wall

Place = dict[str, float]
"""A meeting of two walls: how far along each it is."""


def gaps_m(walls: Sequence[Wall], bays: Sequence[Bay], within_m: float) -> Iterator[tuple[Bay, Bay, float]]:
    """Each pair of bays no more than `within_m` apart, in the order given, with the distance."""
    places = [place for a, b in combinations(walls, 2) for place in _meetings(a, b)]
    wall_of = np.array([bay.wall for bay in bays], dtype=object)
    starts, ends = np.array([bay.start_m for bay in bays]), np.array([bay.end_m for bay in bays])
    apart = np.maximum(starts[:, None] - ends, starts - ends[:, None]).clip(0)
    gaps = np.where(wall_of[:, None] == wall_of, apart, np.inf)
    direct = np.full((len(places), len(bays)), np.inf)
    for row, place in zip(direct, places, strict=True):
        for wall, at_m in place.items():
            row[wall_of == wall] = np.maximum(starts - at_m, at_m - ends).clip(0)[wall_of == wall]
    for to_places in _between_places(places):
        close = to_places <= within_m
        to_bays = (to_places[close, None] + direct[close]).min(axis=0)
        near = np.flatnonzero(to_bays <= within_m)
        block = np.ix_(near, near)
        gaps[block] = np.minimum(gaps[block], to_bays[near, None] + to_bays[near])
    for i, j in np.argwhere(np.triu(gaps <= within_m, 1)):
        yield bays[i], bays[j], float(gaps[i, j])


def _between_places(places: Sequence[Place]) -> NDArray[np.float64]:
    table = np.full((len(places), len(places)), np.inf)
    for wall in {wall for place in places for wall in place}:
        at_m = np.array([place.get(wall, np.nan) for place in places])
        table = np.fmin(table, abs(at_m[:, None] - at_m))
    for via in range(len(places)):
        table = np.minimum(table, table[:, via, None] + table[via])
    return table


def _meetings(a: Wall, b: Wall) -> list[Place]:
    """Worked in complex numbers, with `s` and `t` the shares of the way along `a` and `b`."""
    a0, b0 = complex(*a.start), complex(*b.start)
    da, db = complex(*a.end) - a0, complex(*b.end) - b0
    tries = [(s, min(1.0, max(0.0, ((a0 - b0 + s * da) / db).real))) for s in (0.0, 1.0)]
    tries += [(min(1.0, max(0.0, ((b0 - a0 + t * db) / da).real)), t) for t in (0.0, 1.0)]
    if abs((da / db).imag) > 1e-7:
        s = ((b0 - a0) / db).imag / (da / db).imag
        tries.append((s, ((a0 - b0 + s * da) / db).real))
    met = {
        (round(s * abs(da), 8), round(t * abs(db), 8))
        for s, t in tries
        if 0 <= s <= 1 and 0 <= t <= 1 and abs(a0 - b0 + s * da - t * db) <= TOUCH_M + 5e-7
    }
    return [{a.id: on_a, b.id: on_b} for on_a, on_b in sorted(met)]
