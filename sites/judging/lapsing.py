"""A trigger that was raised to get past a reading lapses with that reading."""

from typing import Any

from monitoring.easing import easings
from monitoring.triggers import Judged
from sites.notices.messages import announce_lapse
from sites.points.monitored import MonitoredPoint
from sites.records.base import moment
from sites.records.readings import TriggerChange
from sites.site import Site


def lapse_triggers(site: Site, point: MonitoredPoint, judged: Judged, is_whole: bool) -> None:
    """Go back to the earlier triggers if the reading has been corrected, or the point has come back from it.

    `is_whole` says that `judged` runs from the baseline, and so would show a correction.
    """
    while point.changes and point.changes[-1].rests_on:
        basis = point.changes[-1].rests_on
        earlier_red = basis["before"]["red"] or point.file_triggers.red
        of_released_data = basis.get("only_if_corrected")
        if of_released_data and basis["movement"] < earlier_red:
            return
        reached = judged.movement[judged.at <= basis["at"]].max(initial=0.0)
        if is_whole and reached <= basis["movement"] - point.file_triggers.notable:
            _lapse(site, point, basis, "has been corrected", basis["at"], None)
        elif not of_released_data and judged.movement[-1] <= basis["movement"] - earlier_red:
            seen_up_to = basis["movement"] + earlier_red
            seen = [seen_up_to, 0.0, seen_up_to]  # The peak movement, step and excess that raise no second alert.
            _lapse(site, point, basis, "is not borne out by the latest one", int(judged.at[-1]) - 1, seen)
        else:
            return


def _lapse(
    site: Site, point: MonitoredPoint, basis: dict[str, Any], how: str, after: int, seen: list[float] | None
) -> None:
    eased = point.triggers
    reading = f"{point.figure(basis['movement'])} on {site.show(moment(basis['at']))}"
    reason = f"Lapsed: the reading that the eased trigger rested on ({reading}) {how}"
    change = TriggerChange(site_id=site.id, point_id=point.id, after=after, seen=seen, reason=reason, **basis["before"])
    point.add_change(site.add(change))
    undone = "; ".join(easings(point.triggers, eased, point.unit))
    site.add_to_trail("trigger lapsed", point=point.label, reason=reason, undone=undone)
    now = f"{point.label}'s red trigger is {point.figure(point.triggers.red)} again. {reason}."
    announce_lapse(site, f"lapse-{change.id}", now)
