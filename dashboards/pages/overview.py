"""Each site's first page, and what a neighbour's link shows."""

from collections.abc import Sequence

from flask import Blueprint, Response, abort, request

from dashboards.access import Open, database, rule
from dashboards.figures.building import building_figures
from dashboards.figures.faces import neighbours_faces, site_faces
from dashboards.figures.movement import movement_chart
from dashboards.figures.plan import Plan, near_and_far, points_plan, site_plan
from dashboards.figures.plan_underlay import page_underlay
from dashboards.links import address_on
from dashboards.site_glance import last_survey
from dashboards.views import page, reading
from monitoring.triggers import Level
from sequencing.progress import state_at
from sites.blocks import may_be_excused
from sites.drawings.underlay import underlay
from sites.loggers.trouble import logger_problems
from sites.notices.health import notice_problems
from sites.people.roles import Right
from sites.people.tokens import redeem
from sites.points.history import Histories
from sites.points.survey_grid import HOW_TO_FIT
from sites.records.people import Purpose
from sites.site import Site
from sites.status import PointStatus, Status
from sites.surveys.originals import waiting
from sites.verdict import verdict
from sites.worst_first import concern, worst_points_first

pages = Blueprint("overview", __name__)
pages.add_app_template_global(page_underlay)
MOST_NEIGHBOUR_CHARTS = 12


@pages.get("/sites/<site_id>")
@rule(Right.READ)
def site_page(site_id: str) -> str:
    with reading(site_id) as site:
        status = Status(site)
        near, far = near_and_far(site.file, status.points)
        in_use = (each.point for each in status.points if not each.retired)
        return page(
            "overview/site.html",
            site,
            status=status,
            verdict=verdict(status),
            excusable=may_be_excused(status),
            problems=notice_problems(site),
            logger_problems=logger_problems(site),
            waiting=waiting(site),
            plan=_plan(status, near),
            further=points_plan(far, address_on(site)) if far else None,
            faces=site_faces(site, status.points),
            not_drawn=[point.label for point in in_use if not point.position and not point.pair],
            how_to_fit=HOW_TO_FIT,
        )


def _plan(status: Status, points: Sequence[PointStatus]) -> Plan | None:
    site, works = status.site, status.works
    if works.bays:
        states = state_at(site.file.job(), works.bays, works.sound_log, site.now).states
        return site_plan(site.file, works.bays, states, points, address_on(site))
    if points:
        return site_plan(site.file, (), {}, points, address_on(site))
    return None


@pages.get("/sites/<site_id>/underlay.png")
@rule(Right.READ)
def underlay_picture(site_id: str) -> Response:
    """The address carries the picture's key, so a browser may keep it. An old key would put it in the wrong place."""
    with reading(site_id) as site:
        found = underlay(site)
        if not found or found.key != request.args.get("key"):
            abort(404, "The site's drawing has changed since that page was made. Reload the page.")
        response = Response(found.png(), mimetype="image/png")
    response.headers["Cache-Control"] = "private, max-age=31536000, immutable"
    return response


@pages.get("/view/<secret>")
@rule(Open.TO_ANYONE)
def neighbour(secret: str) -> str:
    """Read-only, with no one's name, and with no other building's figures."""
    with database().read() as transaction:
        token = redeem(transaction, Purpose.NEIGHBOUR, secret)
        site = Site(transaction, token.site_id or "")
        status, histories = Status(site), Histories(site)
        points = [p for p in status.points if token.building in ("", p.point.building)]
        read = worst_points_first(p for p in points if p.standing)[:MOST_NEIGHBOUR_CHARTS]
        charts = [(p.point, movement_chart(histories.of(p.point), [], site.file.zone)) for p in read]
        figures = None
        if len(read) > 1 and len({p.point.building for p in points}) == 1:
            figures = building_figures(histories, points, with_digs=False)
        return page(
            "overview/neighbour.html",
            site,
            token=token,
            verdict=verdict(status),
            red_is_elsewhere=all(concern(each).level is not Level.RED for each in points),
            points=points,
            last_survey=last_survey(site, points),
            charts=charts,
            figures=figures,
            faces=neighbours_faces(site, points, token.building, secret),
        )
