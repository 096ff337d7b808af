"""The order of points in every table that people read."""

from collections.abc import Iterable
from typing import NamedTuple

from monitoring.triggers import Level
from sites.points.chart_panels import share_of_red
from sites.status import PointStatus


class Concern(NamedTuple):
    """`level` takes in an open alert, and a red trigger that was passed and then eased."""

    level: Level
    in_use: bool
    in_doubt: bool
    share_of_red: float


def concern(status: PointStatus) -> Concern:
    """Larger is worse: red, amber, not earning a green, green, retired. Then the share of the red trigger."""
    level = Level.GREEN
    if not status.retired:
        level = status.level or Level.GREEN
        if status.past_original:
            level = max(level, Level.AMBER)
    if status.alert:
        level = max(level, status.alert.level)
    in_doubt = level is Level.GREEN and bool(status.caveat or not status.standing)
    return Concern(level, not status.retired, in_doubt, share_of_red(status.point) or 0.0)


def worst_points_first(points: Iterable[PointStatus]) -> list[PointStatus]:
    """Points that are alike keep their order."""
    return sorted(points, key=concern, reverse=True)
