"""The worst of a point's figures."""

import numpy as np
from numpy.typing import NDArray

from monitoring.triggers import Level, Triggers


def peak_of(figures: NDArray[np.float64], triggers: Triggers) -> float:
    """The largest. Water can also be too low, so its peak is the level nearest to its limits, or furthest past them."""
    limits = triggers.limits
    if not limits or not limits.sides(Level.RED) + limits.sides(Level.AMBER):
        return float(figures.max())
    past_red, past_amber = limits.past(figures, Level.RED), limits.past(figures, Level.AMBER)
    if past_red.max() >= 0:
        return float(figures[past_red.argmax()])
    return float(figures[np.maximum(past_red, past_amber).argmax()])
