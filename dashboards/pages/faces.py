"""Elevations: choosing a picture of each face of a building, placing its targets, and fetching the picture."""

import json
from collections.abc import Sequence
from typing import Any

from flask import Blueprint, Response, flash, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import Open, database, rule
from dashboards.body_limits import takes
from dashboards.drawing_upload import DRAWING_FILE, for_script, uploaded_drawing
from dashboards.views import done, go, page, reading, typed, writing
from monitoring.ids import point_key
from sites.drawings.face_movement import open_to_link
from sites.drawings.faces import face_picture
from sites.drawings.store import add_drawing, find_drawing, named_drawing, title_of
from sites.errors import BadInput, NotFound
from sites.face_revisions import find_face, refuse_another_face, remove_face, save_face
from sites.people.roles import Right
from sites.people.tokens import redeem
from sites.points.monitored import in_use, monitored_points, retired_ids
from sites.records.drawings import Drawing
from sites.records.people import Purpose
from sites.site import Site
from sites.sitefile.faces import MOST_TARGETS, FaceTable
from sites.wording import count, natural

pages = Blueprint("faces", __name__)
_ALL = "/sites/<site_id>/elevations"
_ONE = f"{_ALL}/<int(max=1000):number>"
_FROM_THE_BOARD = ("file", "fingerprint", "page", "crop", "hidden_layers", "targets")


@pages.get(_ALL)
@rule(Right.SURVEY)
def faces(site_id: str) -> str:
    with reading(site_id) as site:
        in_service = {point_key(target["id"]) for target in _placeable(site)}
        listed = [
            (face, face_picture(site, face), [t.id for t in face.targets if point_key(t.id) not in in_service])
            for face in site.file.elevations
        ]
        stored = [(drawing.id, title_of(drawing)) for drawing in site.all(Drawing)[::-1]]
        return page("faces/faces.html", site, listed=listed, stored=stored)


@pages.post(f"{_ALL}/pictures")
@rule(Right.SURVEY)
@takes(files=DRAWING_FILE)
def upload(site_id: str) -> ResponseReturnValue:
    read = uploaded_drawing()
    with writing(site_id) as site:
        refuse_another_face(site)
        number = add_drawing(site, read).id
    for note in read.sheet.notes[:3]:
        flash(note[:300], "news")
    return go(url_for(".new", site_id=site_id, drawing=number))


@pages.get(f"{_ALL}/new")
@rule(Right.SURVEY)
def new(site_id: str) -> str:
    with reading(site_id) as site:
        refuse_another_face(site)
        return _editor(site, find_drawing(site, request.args.get("drawing", 0, type=int)), None)


@pages.get(_ONE)
@rule(Right.SURVEY)
def edit(site_id: str, number: int) -> str:
    with reading(site_id) as site:
        face = find_face(site, number)
        drawing = named_drawing(site, face)
        if not drawing:
            raise NotFound(f"The picture of {face.name} is not stored here. Upload that same file under Elevations.")
        return _editor(site, drawing, face)


@pages.post(f"{_ALL}/new")
@pages.post(_ONE)
@rule(Right.SURVEY)
def save(site_id: str, number: int | None = None) -> ResponseReturnValue:
    given = _from_the_board() | {"name": typed("name"), "building": typed("building")}
    with writing(site_id) as site:
        face = save_face(site, _began_at(), number, given)
    return done(f"{face.name} is saved, with {count(len(face.targets), 'target')}.", ".faces", site_id=site_id)


@pages.post(f"{_ONE}/remove")
@rule(Right.SURVEY)
def remove(site_id: str, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        face = remove_face(site, _began_at(), number)
    return done(f"{face.name} is removed. Its picture stays in the record.", ".faces", site_id=site_id)


@pages.get(f"{_ALL}/pictures/<key>")
@rule(Right.READ)
def picture(site_id: str, key: str) -> Response:
    with reading(site_id) as site:
        return _picture(site, site.file.elevations, key)


@pages.get("/view/<secret>/elevations/<key>")
@rule(Open.TO_ANYONE)
def neighbours_picture(secret: str, key: str) -> Response:
    with database().read() as transaction:
        token = redeem(transaction, Purpose.NEIGHBOUR, secret)
        site = Site(transaction, token.site_id or "")
        return _picture(site, open_to_link(site.file, token.building), key)


def _picture(site: Site, allowed: Sequence[FaceTable], key: str) -> Response:
    """A browser may keep it, but must ask each time, so that a revoked link shows nothing."""
    for face in allowed:
        found = face_picture(site, face)
        if found and found.key == key:
            is_kept = key in request.if_none_match
            response = Response(status=304) if is_kept else Response(found.jpeg(), mimetype="image/jpeg")
            response.set_etag(key)
            response.headers["Cache-Control"] = "private, no-cache"
            return response
    raise NotFound("There is no such picture. Reload the page.")


def _began_at() -> int:
    return request.form.get("revision", 0, type=int)


def _from_the_board() -> dict[str, Any]:
    try:
        given = json.loads(typed("face"))
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise BadInput("The picture had not loaded, so nothing is stored. Reload the page, with scripts turned on.")
    return {key: given[key] for key in _FROM_THE_BOARD if key in given}


def _placeable(site: Site) -> list[dict[str, str]]:
    points = sorted(in_use(monitored_points(site)), key=lambda point: natural(point.label))
    retired = retired_ids(points)
    return [{"id": p.label, "building": p.building} for p in points if not p.pair and p.id not in retired]


def _editor(site: Site, drawing: Drawing, face: FaceTable | None) -> str:
    points = _placeable(site)
    labels = {point_key(point["id"]): point["id"] for point in points}
    view = face.model_dump(include={"crop", "hidden_layers"}) if face else {}
    placed = [(labels.get(point_key(t.id), t.id), t.at) for t in face.targets] if face else []
    buildings = {point["building"] for point in points} | ({face.building} if face else set())
    given = {"drawing": for_script(drawing), "view": view, "points": points, "placed": placed, "most": MOST_TARGETS}
    return page("faces/editor.html", site, face=face, given=given, buildings=sorted(buildings - {""}, key=natural))
