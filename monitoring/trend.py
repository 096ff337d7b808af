"""Where a point is heading, whether it has stopped, and its series thinned for a chart."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import Floats, Times
from monitoring.survey import DAY_S

TREND_DAYS = 7
CEASED_DAYS = 3
CEASED_READINGS = 3


@dataclass(frozen=True)
class Trend:
    rate_per_day: float | None
    ceased_since: int | None


def days_to(trigger: float, movement: float, rate_per_day: float | None) -> float | None:
    """Days from the latest reading until a trigger is reached at this rate, if it ever is."""
    if not rate_per_day or rate_per_day <= 0 or movement >= trigger:
        return None
    return (trigger - movement) / rate_per_day


def recent(at: Times) -> int:
    """The index of the first reading that the trend rests on: the last week's, and at least the last four."""
    return max(0, min(int(np.searchsorted(at, at[-1] - TREND_DAYS * DAY_S)), len(at) - 4))


def trend(at: Times, movement: Floats, axes: Floats, tolerance: float) -> Trend:
    """`tolerance` is the survey's accuracy: changes within it cannot be told from standing still."""
    first = recent(at)
    return Trend(_rate(at[first:], movement[first:]), _ceased_since(at[first:], axes[first:], tolerance))


def _rate(at: Times, movement: Floats) -> float | None:
    """The least-squares slope, or zero where it is under twice its standard error and so may be scatter."""
    if len(at) < 4 or at[-1] - at[0] < DAY_S:
        return None
    days = (at - at.mean()) / DAY_S
    slope = float(days @ movement / (days @ days))
    scatter = movement - movement.mean() - slope * days
    error = float(np.sqrt(scatter @ scatter / (len(at) - 2) / (days @ days)))
    return slope if abs(slope) > 2 * error else 0.0


def _ceased_since(at: Times, axes: Floats, tolerance: float) -> int | None:
    """The start of the run of latest readings that stay in a band `tolerance` wide, with no drift across it."""
    backwards = np.nan_to_num(axes)[::-1]
    spread = (np.maximum.accumulate(backwards) - np.minimum.accumulate(backwards)).max(axis=1)
    steady = int((np.round(spread, 4) <= tolerance).sum())
    if steady < CEASED_READINGS or at[-1] - at[-steady] < CEASED_DAYS * DAY_S:
        return None
    days = (at[-steady:] - at[-steady:].mean()) / DAY_S
    drift_per_day = np.abs(days @ np.nan_to_num(axes[-steady:]) / (days @ days)).max()
    return int(at[-steady]) if drift_per_day <= tolerance / 10 else None


def thin(columns: Floats, most: int = 1200) -> NDArray[np.intp]:
    """The rows to draw: both ends, and the highest and lowest of each column in every stretch. No peak is lost."""
    count, width = columns.shape
    if count <= most:
        return np.arange(count)
    stretches = max(1, (most - 2) // (2 * width))
    size = math.ceil(count / stretches)
    padded = np.pad(columns, ((0, -count % size), (0, 0)), constant_values=np.nan).reshape(-1, size, width)
    starts = np.arange(0, count, size)[:, None]
    highest = np.nan_to_num(padded, nan=-np.inf).argmax(axis=1) + starts
    lowest = np.nan_to_num(padded, nan=np.inf).argmin(axis=1) + starts
    return np.unique(np.concatenate([[0, count - 1], highest.ravel(), lowest.ravel()]))
