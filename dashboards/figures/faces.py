"""The faces of the buildings on a page, with each target's level and movement. `faces/shown.html` draws them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from flask import url_for

from dashboards.figures.face_layout import ArrowScale, FaceLayout, FaceMark, face_layout
from dashboards.figures.plan import mark_and_level
from dashboards.links import address_on
from monitoring.triggers import Level
from sites.drawings.face_movement import WHAT_ARROWS_SHOW, Face, alarming_elsewhere, faces_with, open_to_link
from sites.site import Site
from sites.sitefile.faces import FaceTable
from sites.status import PointStatus
from sites.worst_first import concern

SIZES_PX = {"narrow": (320, 380), "medium": (500, 380)}
"""The width of each layout, and the greatest height of its picture."""
SIZES_ALONE_PX = {**SIZES_PX, "wide": (980, 480)}
"""For a face that has its card to itself."""


@dataclass(frozen=True)
class ShownTarget:
    mark: str
    title: str
    address: str


@dataclass(frozen=True)
class ShownFace:
    """`targets` are in the order of each layout's marks."""

    face: Face
    picture_address: str
    targets: Sequence[ShownTarget]
    layouts: dict[str, FaceLayout]


@dataclass(frozen=True)
class ShownFaces:
    """`elsewhere` names the amber and red points that are on none of them, and has the tone of the worst."""

    faces: Sequence[ShownFace]
    scale: ArrowScale
    elsewhere: Sequence[str]
    elsewhere_tone: str
    explanation: str = WHAT_ARROWS_SHOW


def site_faces(site: Site, points: Sequence[PointStatus]) -> ShownFaces | None:
    def picture_address(key: str) -> str:
        return url_for("faces.picture", site_id=site.id, key=key)

    return _shown(site, points, site.file.elevations, picture_address, address_on(site))


def neighbours_faces(site: Site, points: Sequence[PointStatus], building: str, secret: str) -> ShownFaces | None:
    """`points` are those that the link shows."""

    def picture_address(key: str) -> str:
        return url_for("faces.neighbours_picture", secret=secret, key=key)

    return _shown(site, points, open_to_link(site.file, building), picture_address, lambda _: "")


def _shown(
    site: Site,
    points: Sequence[PointStatus],
    tables: Sequence[FaceTable],
    picture_address: Callable[[str], str],
    address: Callable[[PointStatus], str],
) -> ShownFaces | None:
    faces = faces_with(site, points, tables)
    if not faces:
        return None
    scale = ArrowScale.for_all(faces)
    sizes = SIZES_ALONE_PX if len(faces) == 1 else SIZES_PX
    shown = [_face(face, scale, sizes, picture_address(face.picture.key), address) for face in faces]
    elsewhere = alarming_elsewhere(faces, points)
    worst = max((concern(status).level for status in elsewhere), default=Level.AMBER)
    return ShownFaces(shown, scale, [_with_level(status) for status in elsewhere], str(worst))


def _with_level(status: PointStatus) -> str:
    _, level = mark_and_level(status)
    return f"{status.point.label} ({level.lower()})"


def _face(
    face: Face,
    scale: ArrowScale,
    sizes: Mapping[str, tuple[int, int]],
    picture_address: str,
    address: Callable[[PointStatus], str],
) -> ShownFace:
    marks, targets = [], []
    for target in face.targets:
        shape, level = mark_and_level(target.status)
        mark = FaceMark.of(target, level)
        title = f"{mark.label}: " + ", ".join(filter(None, (mark.level, mark.figure, target.in_words)))
        marks.append(mark)
        targets.append(ShownTarget(shape, title, address(target.status)))
    proportion = face.picture.height_over_width
    layouts = {name: face_layout(tuple(marks), proportion, scale, *size) for name, size in sizes.items()}
    return ShownFace(face, picture_address, targets, layouts)
