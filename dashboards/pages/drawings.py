"""A site's drawings: fetching one for a page's script, and the DXF that goes back out."""

import gzip

from flask import Blueprint, Response, abort, request

from dashboards.access import rule
from dashboards.views import download, reading
from sites.drawings.store import find_drawing, original_name, original_of, picture_of, sheet_json_of
from sites.people.roles import Right

pages = Blueprint("drawings", __name__)
_ONE = "/sites/<site_id>/drawings/<int(max=1000000000):number>"


@pages.get(f"{_ONE}/lines")
@rule(Right.READ)
def lines(site_id: str, number: int) -> Response:
    with reading(site_id) as site:
        response = Response(sheet_json_of(site, find_drawing(site, number)), mimetype="application/json")
    if request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(response.get_data(), compresslevel=1))
        response.headers["Content-Encoding"] = "gzip"
    return response


@pages.get(f"{_ONE}/picture")
@rule(Right.READ)
def picture(site_id: str, number: int) -> Response:
    with reading(site_id) as site:
        jpeg = picture_of(site, find_drawing(site, number)) or abort(404, "That drawing is made of lines.")
    return Response(jpeg, mimetype="image/jpeg")


@pages.get(f"{_ONE}/file")
@rule(Right.READ)
def original(site_id: str, number: int) -> Response:
    """Always as a download, so that a PDF is never opened as a page of ours."""
    with reading(site_id) as site:
        drawing = find_drawing(site, number)
        return download(original_of(site, drawing), original_name(drawing), "application/octet-stream")


@pages.get("/sites/<site_id>/bays-and-points.dxf")
@rule(Right.READ)
def export(site_id: str) -> Response:
    from sites.drawings.export import bays_and_points_dxf, export_name  # ezdxf is slow to load.

    with reading(site_id) as site:
        return download(bays_and_points_dxf(site), export_name(site), "image/vnd.dxf")
