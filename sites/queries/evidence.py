"""What a review has to go on. It comes from each point's standing, so a review costs the same on any size of site."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from sqlalchemy import func, select

from monitoring.movement import Floats, Series
from monitoring.standing import as_array
from monitoring.track import Track
from monitoring.triggers import Level, magnitude
from sites.points.monitored import MonitoredPoint, retired_ids
from sites.records.alerts import Alert, AlertPoint
from sites.records.queries import Query
from sites.records.readings import Correction, Upload
from sites.site import Site


@dataclass
class Evidence:
    """`fresh` are the readings just stored, by point key, and `first_read` the points that had none before."""

    site: Site
    points: Mapping[str, MonitoredPoint]
    open_queries: list[Query]
    fresh: Mapping[str, Series] = field(default_factory=dict)
    first_read: Collection[str] = ()

    @cached_property
    def watched(self) -> list[MonitoredPoint]:
        """The points, not the pairs, that have a reading and are not retired."""
        retired = retired_ids(list(self.points.values()))
        return [
            point for point in self.points.values() if point.standing and not point.pair and point.id not in retired
        ]

    @cached_property
    def paired_keys(self) -> set[str]:
        """Of the points that are one of a pair."""
        return {key for point in self.points.values() for key in point.members}

    @cached_property
    def at_red(self) -> list[AlertPoint]:
        """The points named by open red alerts."""
        alerts = self.site.all(Alert, Alert.level == Level.RED, Alert.released_at.is_(None))
        return [named for alert in alerts for named in alert.points]

    @cached_property
    def last_upload(self) -> int:
        return self.site.db.scalar(select(func.max(Upload.id)).where(Upload.site_id == self.site.id)) or 0

    @cached_property
    def last_correction(self) -> int:
        return self.site.db.scalar(select(func.max(Correction.id)).where(Correction.site_id == self.site.id)) or 0


def known(point: MonitoredPoint) -> Floats:
    """The point's latest movement on each axis, with zero where it has none."""
    if not point.standing:
        return np.zeros(3)
    return np.nan_to_num(as_array(point.standing.known))


def size(point: MonitoredPoint, movement: Floats) -> float:
    """Of a movement, as this point is judged."""
    return float(magnitude(movement[None, :], point.triggers)[0])


def track(point: MonitoredPoint) -> Track:
    return Track.from_bytes(point.record.track)


def size_in_words(point: MonitoredPoint, movement: Floats) -> str:
    return point.figure(size(point, movement))


def last_read_at(point: MonitoredPoint) -> int:
    """In UTC seconds, or 0 if it has no reading."""
    if not point.standing:
        return 0
    return point.standing.at
