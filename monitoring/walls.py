"""Positions and movements on plan, in relation to a wall."""

import math

import numpy as np

from monitoring.movement import rounded

Xy = tuple[float, float]
_ON_THE_WALL_M = 0.3


def distance_to(wall: tuple[Xy, Xy], at: Xy) -> float:
    """The clear distance from a position to a wall."""
    (x, y), (end_x, end_y) = wall
    run_x, run_y = end_x - x, end_y - y
    fraction = min(max(((at[0] - x) * run_x + (at[1] - y) * run_y) / (run_x**2 + run_y**2), 0.0), 1.0)
    return math.hypot(x + fraction * run_x - at[0], y + fraction * run_y - at[1])


def towards_and_along(de: float, dn: float, at: Xy, wall: tuple[Xy, Xy], inside: Xy) -> tuple[float, float]:
    """Plan movement square to a wall (towards it is positive) and along it (from its start to its end).

    For a point on the wall itself, towards means towards the `inside` of the dig.
    """
    along = np.subtract(wall[1], wall[0]) / np.hypot(*np.subtract(wall[1], wall[0]))
    normal = np.array([-along[1], along[0]])
    offset = np.subtract(wall[0], at) @ normal
    if abs(offset) < _ON_THE_WALL_M:
        offset = np.subtract(inside, wall[0]) @ normal
    if offset < 0:
        normal = -normal
    figures = rounded(np.array([(de, dn) @ normal, (de, dn) @ along]), 1)
    return float(figures[0]), float(figures[1])
