"""How the predicted movement at each point builds up as the work is logged.

Each lift brings an equal share of the settlement, bay by bay as they are packed, the nearest bays counting most.
Inward movement comes with the share of the bulk dig that is dug. Behind piles, the movement from boring comes at once,
and the rest with the share dug.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from assessment.excavation import Excavation, movement_mm
from assessment.outline import Floats, Xy, plan_points, towards_segment

_STEPS_BETWEEN_RECORDS = 20


@dataclass(frozen=True)
class Pin:
    """One lift of one bay. `finished_at` is the end of its dry pack in epoch seconds, or None while it is to do."""

    start_xy: Xy
    end_xy: Xy
    lift: int
    finished_at: int | None


@dataclass(frozen=True)
class Staged:
    """`movement_mm[point, i]` is the east, north and up movement in force from `times[i]`, with none before."""

    times: NDArray[np.int64]
    movement_mm: Floats
    final_mm: Floats


def predicted_by_stage(
    excavation: Excavation,
    at: Sequence[Xy],
    pins: Sequence[Pin],
    dug: Sequence[tuple[int, float]],
    bored_at: int | None = None,
) -> Staged:
    """Each point's predicted movement, in mm, as the work is logged. The method is Drypack's own, and not calibrated.

    Give every pin of the job, finished or not. The settlement of a lift with no pins comes with the bulk dig. `dug` has
    each time, in order, from which a share of the dig's depth is dug. `bored_at` is when piling began.
    """
    points = plan_points(at)
    logged = [*(pin.finished_at for pin in pins), *(time for time, _ in dug), bored_at]
    times = np.unique(np.array([time for time in logged if time is not None], dtype=np.int64))
    shares = np.array([0, *(share for _, share in dug)], dtype=np.float64)
    share_dug = shares[np.searchsorted(np.array([time for time, _ in dug], dtype=np.int64), times, side="right")]
    staged_mm = np.zeros((len(points), len(times), 3))
    if excavation.underpinned:
        staged_mm = _from_underpinning(replace(excavation, piles=None), points, pins, times, share_dug)
    if excavation.piles:
        piles = excavation.piles
        piled = replace(excavation, underpinned=False)
        boring = replace(
            piled, own_settlement=piles.boring_settlement, own_horizontal=piles.boring_inward, horizontal_mm=None
        )
        piled_mm = _from_piles(
            movement_mm(boring, points), movement_mm(piled, points), _has_happened(bored_at, times), share_dug
        )
        staged_mm = np.where(np.abs(piled_mm) > np.abs(staged_mm), piled_mm, staged_mm)
    return Staged(times, staged_mm + 0.0, movement_mm(excavation, points))


def dug_evenly(began_at: int, depths: Sequence[tuple[int, float]]) -> list[tuple[int, float]]:
    """Steps for `predicted_by_stage`, with the dig going down evenly from one recorded time and share to the next."""
    steps: list[tuple[int, float]] = []
    for (start, before), (end, after) in pairwise([(began_at, 0.0), *depths]):
        times = np.linspace(start, end, _STEPS_BETWEEN_RECORDS, endpoint=False).astype(np.int64)
        shares = np.linspace(before, after, _STEPS_BETWEEN_RECORDS + 1)[1:]
        steps += zip(times.tolist(), shares.tolist(), strict=True)
    return steps


def _has_happened(time: int | None, times: NDArray[np.int64]) -> Floats:
    """1 at each of the times by which something had happened, and otherwise 0."""
    if time is None:
        return np.zeros(len(times))
    return (times >= time).astype(np.float64)


def _from_underpinning(
    excavation: Excavation, points: Floats, pins: Sequence[Pin], times: NDArray[np.int64], share_dug: Floats
) -> Floats:
    shares = _shares_of_settlement(excavation, points, pins)
    finished = [index for index, pin in enumerate(pins) if pin.finished_at is not None]
    when = np.array([pins[index].finished_at for index in finished], dtype=np.int64)
    order = np.argsort(when)
    running = np.cumsum(np.column_stack([np.zeros(len(points)), shares[:, finished][:, order]]), axis=1)
    from_pins = running[:, np.searchsorted(when[order], times, side="right")]
    settled = np.round(from_pins + shares[:, -1:] * share_dug, 12)
    final_mm = movement_mm(excavation, points)
    staged_mm = np.empty((len(points), len(times), 3))
    for axis, share in enumerate((share_dug, share_dug, settled)):
        staged_mm[:, :, axis] = final_mm[:, axis, None] * share
    return staged_mm


def _from_piles(boring_mm: Floats, final_mm: Floats, bored: Floats, share_dug: Floats) -> Floats:
    """An engineer's own curve may give less in all than boring alone would."""
    boring_mm = np.where(np.abs(boring_mm) < np.abs(final_mm), boring_mm, final_mm)
    return boring_mm[:, None, :] * bored[:, None] + (final_mm - boring_mm)[:, None, :] * share_dug[:, None]


def _shares_of_settlement(excavation: Excavation, points: Floats, pins: Sequence[Pin]) -> Floats:
    """The part of each point's settlement (rows) due to each pin and, last, to the bulk dig (columns)."""
    lift_of = np.array([pin.lift for pin in pins])
    lifts = np.unique(lift_of)
    count = max(excavation.lifts, len(lifts))
    shares = np.zeros((len(points), len(pins) + 1))
    for lift in lifts:
        columns = np.flatnonzero(lift_of == lift)
        shares[:, columns] = _nearness(excavation, points, [pins[column] for column in columns.tolist()]) / count
    shares[:, -1] = 1 - len(lifts) / count
    return shares


def _nearness(excavation: Excavation, points: Floats, pins: list[Pin]) -> Floats:
    """Weights that add up to 1: a bay's width, fading to nothing one settling zone beyond the point's nearest bay."""
    starts, ends = plan_points([pin.start_xy for pin in pins]), plan_points([pin.end_xy for pin in pins])
    towards = towards_segment(points[:, None, :], starts, ends)
    away_m = np.hypot(towards[..., 0], towards[..., 1])
    beyond_m = away_m - away_m.min(axis=1, keepdims=True)
    fading = np.maximum(1 - beyond_m / (excavation.settlement.reach_m or excavation.depth_m), 0)
    weights = fading * np.maximum(np.hypot(*(ends - starts).T), 1e-6)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))
