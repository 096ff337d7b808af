"""The worked digs, and a way to put any plan somewhere else on the National Grid."""

import math

from assessment.excavation import Excavation
from assessment.heave import Ground
from assessment.outline import Outline

RECTANGLE = [(0, 0), (16, 0), (16, 12), (0, 12)]
L_SHAPE = [(0, 0), (9, 0), (9, 8), (5, 8), (5, 13), (0, 13)]
LONDON_CLAY = Ground(30, (52_500, 232_500), (35_000, 155_000))


def dig(corners=RECTANGLE, depth_m=4, **more):
    return Excavation(Outline.through(corners), depth_m, **more)


def on_the_grid(places, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(528_934.217 + x * cos - y * sin, 185_012.683 + x * sin + y * cos) for x, y in places]
