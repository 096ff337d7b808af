"""Heave on a 200 × 200 contour grid, against adaptive integration one point at a time.

    python benchmarks/heave.py [--sample 1500]

The yardstick is the usual hand method at its quickest: closed-form stresses under the corners of rectangles, with
scipy's `quad` over depth, asked for only 0.1%. It is timed on a random sample of the grid and scaled to all of it.
"""

import argparse
import math
import time

import numpy as np
from scipy.integrate import quad

from assessment.excavation import Excavation
from assessment.heave import DRAINED_POISSON, UNDRAINED_POISSON, Ground, heave
from assessment.outline import Outline

GROUND = Ground(30, (52_500, 232_500), (35_000, 155_000))
DEPTH_M, RELIEF_KPA = 4, 80
SHAPES = {
    "rectangle": ([(0, 0), (16, 0), (16, 12), (0, 12)], [(0, 0, 16, 12)]),
    "L shape": ([(0, 0), (9, 0), (9, 8), (5, 8), (5, 13), (0, 13)], [(0, 0, 9, 8), (0, 8, 5, 13)]),
}


def corner_strain(a, b, z, poisson):
    """E·εz/q below the corner of an a × b rectangle, with the sign of a·b."""
    radius = math.sqrt(a * a + b * b + z * z)
    angle = math.atan(a * b / (z * radius))
    vertical = (angle + a * b * z / radius * (1 / (a * a + z * z) + 1 / (b * b + z * z))) / (2 * math.pi)
    return vertical - poisson * ((1 + poisson) * angle / math.pi - vertical)


def adaptive_mm(rectangles, x, y, stiffness_kpa, poisson):
    corners = [
        corner
        for x0, y0, x1, y1 in rectangles
        for corner in ((x1 - x, y1 - y), (x - x0, y1 - y), (x1 - x, y - y0), (x - x0, y - y0))
    ]
    top, bottom = stiffness_kpa

    def strain(z):
        stiffness = top + (bottom - top) * (DEPTH_M + z) / GROUND.rigid_depth_m
        return 1000 * RELIEF_KPA * sum(corner_strain(a, b, z, poisson) for a, b in corners) / stiffness

    return quad(strain, 0, GROUND.rigid_depth_m - DEPTH_M, epsabs=0, epsrel=1e-3)[0]


def best_of(runs, work):
    seconds = []
    for _ in range(runs):
        began = time.process_time()
        result = work()
        seconds.append(time.process_time() - began)
    return min(seconds), result


def compare(name, corners, rectangles, sample):
    excavation = Excavation(Outline.through(corners), DEPTH_M)
    grid = np.stack(np.meshgrid(np.linspace(-16, 32, 200), np.linspace(-16, 28, 200)), axis=-1).reshape(-1, 2)
    chosen = np.random.default_rng(1).choice(len(grid), sample, replace=False)
    cases = ((GROUND.undrained_kpa, UNDRAINED_POISSON), (GROUND.drained_kpa, DRAINED_POISSON))
    grid_s, ours = best_of(5, lambda: heave(excavation, GROUND, grid))
    sample_s, theirs = best_of(
        2,
        lambda: np.array([[adaptive_mm(rectangles, x, y, *case) for x, y in grid[chosen].tolist()] for case in cases]),
    )
    error_mm = np.abs(np.array([ours.short_term_mm[chosen], ours.long_term_mm[chosen]]) - theirs)
    adaptive_s = sample_s * len(grid) / sample
    print(
        f"{name}: grid {grid_s * 1000:.0f} ms, adaptive {adaptive_s:.1f} s, {adaptive_s / grid_s:.0f} times faster; "
        f"worst difference {(error_mm / np.abs(theirs)).max():.4%} of the point's own heave, {error_mm.max():.5f} mm"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=1500, help="points integrated adaptively, up to 40000")
    for shape, (outline, parts) in SHAPES.items():
        compare(shape, outline, parts, parser.parse_args().sample)
