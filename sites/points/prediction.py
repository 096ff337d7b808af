"""The movement predicted at each point for the stage that the works had reached at any time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np

from assessment.excavation import Excavation
from assessment.staged import Pin, Staged, predicted_by_stage
from monitoring.movement import Floats, Times
from monitoring.survey import Kind
from monitoring.triggers import magnitude
from monitoring.walls import Xy
from sites.assessments import excavation_of
from sites.points.monitored import MonitoredPoint
from sites.points.prop_force import calculated_kn
from sites.records.base import seconds
from sites.site import Site
from sites.sitefile.monitoring import WorksStage
from sites.works.dig_progress import DigProgress
from sites.works.state import Works

ALWAYS = np.iinfo(np.int64).min
SAME_GRID_M = 200


@dataclass(frozen=True)
class Prediction:
    """`movement[i]` holds from `times[i]` on. `source` says whose figures these are."""

    times: Times
    movement: Floats
    final: float
    source: str
    still_digging: bool = False
    is_calculated: bool = False  # From the dig, and not given by the engineer.

    def at(self, times: Times) -> Floats:
        return np.concatenate([[0.0], self.movement])[np.searchsorted(self.times, times, side="right")]


class Predictions:
    """The engineer's figures where there are any (a CSV before the site file), and otherwise the calculated ones."""

    def __init__(self, site: Site, works: Works) -> None:
        self.site, self.works = site, works
        self.progress = DigProgress(works)

    def of(self, point: MonitoredPoint) -> Prediction | None:
        if not point.kind_record.has_baseline:
            return _calculated_force(point)
        if point.record.predicted_mm:
            return self._engineers(point.record.predicted_mm, "the engineer's figures, from a CSV")
        if point.table and point.table.predicted_mm:
            return self._engineers(point.table.predicted_mm, "the engineer's figures, from the site file")
        dig, at = self.excavation, point.position
        if dig and at and point.kind_record.is_position and on_same_grid(dig.outline.corners, at):
            return self._calculated(dig, point, at)
        return None

    @cached_property
    def excavation(self) -> Excavation | None:
        return excavation_of(self.site.file)

    def _engineers(self, figures: dict[Any, float], source: str) -> Prediction:
        given = {stage: abs(figures[stage]) for stage in WorksStage if stage in figures}
        final = list(given.values())[-1]
        if len(given) == len(WorksStage) and len(set(given.values())) == 1:
            return Prediction(np.array([ALWAYS]), np.array([final]), final, source)
        # Until the first stage that has a figure there is no prediction, which is not the same as none predicted.
        steps, figure = [], np.nan
        for stage, reached in self._stages_reached.items():
            figure = given.get(stage, figure)
            if reached is not None:
                steps.append((reached, figure))
        times = np.maximum.accumulate(np.array([at for at, _ in steps], dtype=np.int64))
        movement = np.array([figure for _, figure in steps], dtype=np.float64)
        return Prediction(times, movement, final, source, self.progress.is_under_way)

    @cached_property
    def _stages_reached(self) -> dict[WorksStage, int | None]:
        began = self.works.first_dig or self.progress.bored_at or self.works.planned_start
        return {
            WorksStage.UNDERPINNING: seconds(began) if began else int(ALWAYS),
            WorksStage.BULK_DIG: _seconds(self.progress.released_at),
            WorksStage.FINISHED: _seconds(self.progress.finished_at),
        }

    def staged(self, excavation: Excavation, at: Xy) -> Staged:
        """The calculated movement at a place on each axis, as the logged work has gone."""
        return predicted_by_stage(excavation, [at], self._pins, self.progress.shares, _seconds(self.progress.bored_at))

    def _calculated(self, excavation: Excavation, point: MonitoredPoint, at: Xy) -> Prediction:
        staged = self.staged(excavation, at)
        is_measured = np.isin(range(3), point.kind_record.judged_axes)
        vectors = np.vstack([staged.movement_mm[0], staged.final_mm]) * is_measured
        sizes = magnitude(vectors, point.triggers)
        where = "" if point.table and point.table.at else ", at the point's surveyed position"
        source = f"calculated from the logged work{where}"
        return Prediction(
            staged.times, sizes[:-1], float(sizes[-1]), source, self.progress.is_under_way, is_calculated=True
        )

    @cached_property
    def _pins(self) -> Sequence[Pin]:
        packed = {bay: seconds(at) for bay, at in self.works.packed.items()}
        return [Pin(bay.start_xy, bay.end_xy, bay.lift, packed.get(bay.id)) for bay in self.works.bays]


def _calculated_force(point: MonitoredPoint) -> Prediction | None:
    force_kn = calculated_kn(point.file, point.record.key) if point.kind is Kind.LOAD else None
    if not force_kn:
        return None
    return Prediction(
        np.array([ALWAYS]), np.array([force_kn]), force_kn, "the calculated force in its prop, unfactored"
    )


def _seconds(at: datetime | None) -> int | None:
    return seconds(at) if at else None


def on_same_grid(corners: Sequence[Xy], at: Xy) -> bool:
    """A position far from the dig is most likely on another grid, where a prediction or a plan would mislead."""
    return min(math.dist(at, corner) for corner in corners) < SAME_GRID_M
