"""Each neighbouring wall's damage, from the latest readings of the points on it."""

from dataclasses import dataclass

from assessment.damage import Neighbour
from assessment.measured import MeasuredDamage, MeasuredPoint, lies_on, measured_damage
from sites.assessments.ground import neighbours_of
from sites.points.monitored import MonitoredPoint, in_use, monitored_points
from sites.site import Site


@dataclass(frozen=True)
class MeasuredWall:
    """The readings used were taken between `first_at` and `last_at`, in UTC seconds."""

    damage: MeasuredDamage
    first_at: int
    last_at: int


def measured_walls(site: Site) -> dict[str, MeasuredWall]:
    """By neighbour's id, for the walls that carry enough points with a measured level."""
    latest = [_latest(point) for point in in_use(monitored_points(site))]
    readings = [reading for reading in latest if reading]
    walls = {neighbour.id: _measured(neighbour, readings) for neighbour in neighbours_of(site.file)}
    return {name: wall for name, wall in walls.items() if wall}


def _latest(point: MonitoredPoint) -> tuple[MeasuredPoint, int] | None:
    if point.pair or point.record.retired_at or not point.kind_record.is_position:
        return None
    if not point.standing or not point.position:
        return None
    de_mm, dn_mm = point.moved_on_the_plan or (None, None)
    dh_mm = point.standing.axes[2]
    if dh_mm is None:
        return None
    return MeasuredPoint(point.position, de_mm, dn_mm, dh_mm), point.standing.at


def _measured(neighbour: Neighbour, readings: list[tuple[MeasuredPoint, int]]) -> MeasuredWall | None:
    points = [point for point, _ in readings]
    times = [at for (_, at), on_it in zip(readings, lies_on(neighbour, points), strict=True) if on_it]
    damage = measured_damage(neighbour, points)
    return MeasuredWall(damage, min(times), max(times)) if damage else None
