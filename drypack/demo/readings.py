"""Synthetic surveys: each point follows its prediction, with a little scatter."""

import random
from collections.abc import Mapping
from datetime import datetime

import numpy as np

from monitoring.survey import Kind
from sites.points.history import Histories
from sites.points.monitored import MonitoredPoint
from sites.records.base import seconds
from sites.site import Site
from sites.surveys.typed import typed_file

SHARE_OF_PREDICTION = 0.62
SCATTER_MM = 0.12
DATUM_M = 32.0
HIGH_TARGET_M = 5.0


def synthetic_survey(site: Site, at: datetime, done: float, extra_mm: Mapping[str, float]) -> bytes:
    """`done` is the share of the story told so far. `extra_mm` is settlement beyond the prediction, by point."""
    histories, scatter = Histories(site), random.Random(round(done * 1000))
    readings = []
    for point in histories.points.values():
        if not point.pair:
            prediction = histories.predictions.of(point)
            expected = float(prediction.at(np.array([seconds(at)]))[0]) if prediction else 0.0
            if point.table and point.table.predicted_mm:
                expected *= done
            settled_mm = SHARE_OF_PREDICTION * expected + extra_mm.get(point.label, 0)
            readings.append((point.label, at, _figures(point, settled_mm, done, scatter)))
    return typed_file(readings)


def _figures(point: MonitoredPoint, settled_mm: float, done: float, scatter: random.Random) -> dict[str, float]:
    if point.kind is Kind.CRACK:
        return {"crack_mm": round(0.4 + 0.12 * done + settled_mm + scatter.gauss(0, 0.008), 2)}
    if point.kind is Kind.TILT:
        return {"tilt_mm_m": round(0.3 * done + scatter.gauss(0, 0.01), 2)}
    east, north = point.position or (0.0, 0.0)
    towards_the_dig = -0.25 * settled_mm * np.sign(east)
    level_m = DATUM_M + (HIGH_TARGET_M if point.label.endswith("H") else 0)
    moved = {"easting": (east, towards_the_dig), "northing": (north, 0.0), "height": (level_m, -settled_mm)}
    figures = {name: round(m + (mm + scatter.gauss(0, SCATTER_MM)) / 1000, 4) for name, (m, mm) in moved.items()}
    return {"height": figures["height"]} if point.kind is Kind.LEVEL else figures
