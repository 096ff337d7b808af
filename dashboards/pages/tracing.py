"""The Plan page, where walls and points are traced on a drawing. It saves through the set-up's own preview."""

from typing import Any

from flask import Blueprint, jsonify, request, url_for
from flask.typing import ResponseReturnValue
from pydantic import ValidationError

from dashboards.access import rule
from dashboards.body_limits import takes
from dashboards.drawing_upload import DRAWING_FILE, for_script, typed_page, uploaded_drawing
from dashboards.setup import showing
from dashboards.setup.rewording import in_form_words
from dashboards.setup.saving import EditedSite, rehearse
from dashboards.setup.sections import SECTIONS
from dashboards.views import go, page, reading, typed, writing
from sequencing.layout import layout_warnings
from sites.drawings.doubts import METRES_PER_UNIT, doubts_about
from sites.drawings.incoming import read_drawing
from sites.drawings.pasted_points import pasted_points
from sites.drawings.store import add_drawing, find_drawing, is_in_use, original_of
from sites.drawings.tracing import Tracing, is_only_piled, traced_file, tracing_of, with_traced_walls
from sites.errors import BadInput, Refused
from sites.people.roles import Right
from sites.records.drawings import Drawing
from sites.site import Site
from sites.sitefile.faults import Fault, FaultyFile
from sites.works.state import Works

pages = Blueprint("tracing", __name__)
_PLAN = "/sites/<site_id>/setup/plan"
_ROWS = {"walls": "Wall", "neighbours": "Next door's wall", "points": "Point"}


@pages.get(_PLAN)
@rule(Right.DECIDE)
def plan(site_id: str) -> str:
    with reading(site_id) as site:
        return _page(site)


@pages.post(f"{_PLAN}/drawing")
@rule(Right.DECIDE)
@takes(files=DRAWING_FILE)
def add(site_id: str) -> ResponseReturnValue:
    """A new file, or another page of a stored one."""
    if typed("same_as").isdecimal():
        with reading(site_id) as site:
            stored = find_drawing(site, int(typed("same_as")[:10]))
            name, data = stored.name, original_of(site, stored)
        read = read_drawing(name, data, typed_page())
    else:
        read = uploaded_drawing()
    with writing(site_id) as site:
        number = add_drawing(site, read).id
    return go(url_for(".plan", site_id=site_id, drawing=number))


@pages.post(f"{_PLAN}/bays")
@rule(Right.DECIDE)
def bays(site_id: str) -> ResponseReturnValue:
    """The top lift's bays, and any doubt about the drawing, for the walls as they stand on the page."""
    tracing = _posted()
    with reading(site_id) as site:
        try:
            file = with_traced_walls(site.file, tracing)
            divided = Works(site).bays if file.walls == site.file.walls else file.bays
            warnings = layout_warnings(file.job(), divided) if divided else ()
        except BadInput as error:
            return jsonify(bays=[], notes=[_in_page_words(error, tracing)], doubts=[])
        doubts = doubts_about(site, file)
    return jsonify(
        bays=[{"id": b.id, "number": b.group, "from": b.start_xy, "to": b.end_xy} for b in divided if b.lift == 1],
        notes=[in_form_words(Fault.from_sentence(warning)) for warning in warnings],
        doubts=doubts,
    )


@pages.post(f"{_PLAN}/points")
@rule(Right.DECIDE)
def paste(site_id: str) -> ResponseReturnValue:
    with reading(site_id) as site:
        points = pasted_points(request.form.get("pasted", ""), site.file)
    return jsonify(points=[point.model_dump() for point in points])


@pages.post(_PLAN)
@rule(Right.DECIDE)
def preview(site_id: str) -> ResponseReturnValue:
    tracing, target = _posted(), EditedSite(site_id, typed("revision"))
    try:
        with reading(site_id) as site:
            if target.revision != str(site.revision.number):
                raise Refused(f"{site.revision.by} has revised the site since you began. Check, and try again.")
            file = traced_file(site, tracing)
        return showing.preview_page(file, target, rehearse(file, target), back=url_for(".plan", site_id=site_id))
    except (BadInput, Refused) as error:
        with reading(site_id) as site:
            return _page(site, _in_page_words(error, tracing)), 409 if isinstance(error, Refused) else 400


def _posted() -> Tracing:
    try:
        return Tracing.model_validate_json(request.form.get("tracing", ""))
    except ValidationError:
        raise BadInput("The plan did not arrive whole, or has too many walls. Go back, and check it.") from None


def _in_page_words(error: Exception, tracing: Tracing) -> str:
    """By the row's id, since the person has never seen the site file's lines."""
    if not isinstance(error, FaultyFile) or not error.faults:
        return str(error)
    fault = error.faults[0]
    words = in_form_words(fault)
    table, index = (*fault.place, None, None)[:2]
    if table in _ROWS and isinstance(index, int) and index < len(getattr(tracing, table)):
        return f"{_ROWS[table]} {getattr(tracing, table)[index].id}: {words}"
    if table in SECTIONS and table not in _ROWS:
        return f"{words} That is under “{SECTIONS[table].label}”, in Revise the set-up."
    return words


def _page(site: Site, problem: str = "") -> str:
    drawings = site.all(Drawing)
    given: dict[str, Any] = {
        "key": f"plan of {site.id}",
        "revision": site.revision.number,
        "tracing": tracing_of(site).model_dump(by_alias=True),
        "drawings": [for_script(drawing) for drawing in drawings],
        "asked": request.args.get("drawing", type=int),
        "offered": _offered(site, drawings),
        "units": METRES_PER_UNIT,
        "wasRefused": bool(problem),
        "isOnlyPiled": is_only_piled(site.file),
        "addresses": {name: url_for(f".{name}", site_id=site.id) for name in ("plan", "bays", "paste")},
    }
    return page("setup/plan.html", site, given=given, problem=problem)


def _offered(site: Site, drawings: list[Drawing]) -> int | None:
    """On a job with no drawing yet, the one that has been added since the site file was last stored."""
    fresh = [drawing.id for drawing in drawings if drawing.at >= site.revision.at and not is_in_use(site, drawing)]
    return fresh[-1] if fresh and not site.file.drawing else None
