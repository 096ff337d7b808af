"""What happened on site during a point's readings, to mark on its chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from monitoring.survey import DAY_S
from sites.points.history import Histories, History
from sites.records.alerts import Alert
from sites.records.base import seconds
from sites.works.state import Works


@dataclass(frozen=True)
class Event:
    at: int
    text: str
    of_bay: bool = False


def digs_near(works: Works, histories: Sequence[History]) -> list[Event]:
    """The bays near any of these points that were dug in the time of their readings."""
    read = [history for history in histories if history.judged.at.size]
    if not read:
        return []
    first = min(history.judged.at[0] for history in read) - DAY_S
    last = max(history.judged.at[-1] for history in read) + 7 * DAY_S
    near = {bay.id for history in read for bay in works.bays_near(history.point.position)}
    digs = [Event(seconds(at), f"{bay} dug", of_bay=True) for bay, at in works.opened.items() if bay in near]
    return [dig for dig in digs if first <= dig.at <= last]


def events_around(histories: Histories, history: History) -> list[Event]:
    site, works, point = histories.site, histories.works, history.point
    events = digs_near(works, [history])
    for hold in site.file.hold_list:
        if hold.id in works.signed:
            events.append(Event(seconds(works.signed[hold.id].at), f"{hold.label} signed off"))
    for step in histories.predictions.progress.steps:
        if step.moves_the_ground and step.key in works.signed:
            events.append(Event(seconds(works.signed[step.key].at), step.label))
    events += [Event(at, "Target reset") for at in histories.resets(point)]
    for alert in site.all(Alert):
        if any(named.point_id == point.id for named in alert.points):
            events.append(Event(seconds(alert.at), f"{str(alert.level).capitalize()} alert {alert.number} raised"))
            if alert.released_at:
                events.append(Event(seconds(alert.released_at), f"Alert {alert.number} released"))
    at = history.judged.at
    if not at.size:
        return []
    on_the_chart = [event for event in events if at[0] - DAY_S <= event.at <= at[-1] + 7 * DAY_S]
    return sorted(on_the_chart, key=lambda event: event.at)
