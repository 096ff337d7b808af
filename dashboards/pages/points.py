"""One point, with its chart, readings and triggers; and all the points of one building."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from dashboards.access import rule
from dashboards.figures.building import building_figures
from dashboards.figures.faces import site_faces
from dashboards.figures.movement import movement_chart
from dashboards.typed_triggers import typed_triggers
from dashboards.views import done, page, reading, typed, writing
from monitoring.triggers import Level
from sites.alerts.triggers import set_triggers
from sites.errors import NotFound
from sites.people.roles import Right
from sites.points.events import events_around
from sites.points.history import Histories
from sites.points.monitored import monitored_point
from sites.records.readings import Correction, Reading
from sites.status import Status
from sites.surveys.export import stored_readings, values_of

pages = Blueprint("points", __name__)
PAGE = 30


@pages.get("/sites/<site_id>/points/<int:number>")
@rule(Right.READ)
def point(site_id: str, number: int) -> str:
    with reading(site_id) as site:
        status, histories = Status(site).of(number), Histories(site)
        history = histories.of(status.point)
        judged = history.judged
        before = min(max(request.args.get("before", 2**40, type=int), 0), 2**40)
        stored = stored_readings(site, status.point.record, Reading.at < before, latest=PAGE)[::-1]
        rows = {at: row for row, at in enumerate(judged.at.tolist())}
        return page(
            "points/point.html",
            site,
            status=status,
            point=status.point,
            history=history,
            chart=movement_chart(history, events_around(histories, history), site.file.zone) if rows else None,
            readings=[(r, values_of(r), None if r.voided_by else rows.get(r.at)) for r in stored],
            older=stored[-1].at + 1 if len(stored) == PAGE and stored[-1].at < stored[0].at else None,
            corrections=site.all(Correction, Correction.point_id == number),
            resets=histories.resets(status.point),
            levels=[str(level) for level in Level],
        )


@pages.get("/sites/<site_id>/building")
@rule(Right.READ)
def building(site_id: str) -> str:
    """With no name, it is the points that have no building."""
    name = request.args.get("name", "")
    with reading(site_id) as site:
        points = [status for status in Status(site).points if status.point.building == name]
        if not points:
            raise NotFound(f"{site.name} has no points on that building. Choose one from its first page.")
        figures, faces = building_figures(Histories(site), points), site_faces(site, points)
        return page("points/building.html", site, name=name, points=points, figures=figures, faces=faces)


@pages.post("/sites/<site_id>/triggers")
@rule(Right.DECIDE)
def triggers(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        new = typed_triggers(monitored_point(site, typed("point")))
        alerts = set_triggers(site, typed("point"), new, typed("reason"))
        number = site.point(typed("point")).id
    return done("The triggers are changed.", ".point", alerts=alerts, site_id=site_id, number=number)
