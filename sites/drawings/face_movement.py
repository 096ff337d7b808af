"""Each face of a building with its targets as they stand, and their movement as someone facing it would see it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from monitoring.ids import point_key
from monitoring.walls import Xy
from sites.drawings.faces import FacePicture, face_picture
from sites.site import Site
from sites.sitefile import SiteFile
from sites.sitefile.drawing import Place
from sites.sitefile.faces import FaceTable
from sites.status import PointStatus
from sites.wording import some_of
from sites.worst_first import concern, worst_points_first

WHAT_ARROWS_SHOW = (
    "Each arrow is a target's movement since its baseline, drawn far larger than life. It leaves out any movement "
    "towards you or away from you, so the figure may be more. A very small movement has no arrow."
)
_LEAST_APART_M = 1.0
_LEAST_SHARE_APART = 0.1
_MOST_OFF_LINE = 0.15
"""Of the distance between the end targets. One further from their line may be round a corner."""
_LEAST_CORRELATION = 0.9
_EAST, _UP = 0, 2


@dataclass(frozen=True)
class TargetOnFace:
    """`at` is its share of the way across the picture and down it. A movement that is not known is None."""

    status: PointStatus
    at: Place
    right_mm: float | None
    up_mm: float | None

    @property
    def label(self) -> str:
        return self.status.point.label

    @property
    def in_words(self) -> str:
        """What its arrow shows, such as `2.0 mm down, 1.1 mm to the left`."""
        parts = []
        for moved_mm, more, less in ((self.up_mm, "up", "down"), (self.right_mm, "to the right", "to the left")):
            if moved_mm and round(moved_mm, 1):
                parts.append(f"{abs(moved_mm):.1f} mm {more if moved_mm > 0 else less}")
        return ", ".join(parts)


@dataclass(frozen=True)
class FaceLine:
    """The way that a face runs on the plan, as a unit vector from its `left` target to its `right` one."""

    left: str
    right: str
    way: complex


@dataclass(frozen=True)
class Face:
    """The target of most concern comes first. `left_off` are placed on it, but retired or outside its picture."""

    table: FaceTable
    picture: FacePicture
    targets: Sequence[TargetOnFace]
    line: FaceLine | None
    left_off: Sequence[str]

    @property
    def title(self) -> str:
        return ": ".join(filter(None, (self.table.building, self.table.name)))

    @property
    def notes(self) -> list[str]:
        """What this face's arrows show, and what they cannot."""
        notes = []
        read = [target for target in self.targets if target.status.standing]
        only_up = [each.label for each in read if each.up_mm is not None and each.right_mm is None]
        only_along = [each.label for each in read if each.up_mm is None and each.right_mm is not None]
        neither = [each.label for each in read if each.up_mm is None and each.right_mm is None]
        if self.line and any(target.right_mm is not None for target in read):
            notes.append(f"Sideways is along the line from {self.line.left} to {self.line.right}.")
            if only_up:
                notes.append(f"Only up and down is known for {some_of(only_up)}.")
        elif only_up:
            notes.append("These arrows show only up and down. Movement along this face is not known.")
        if only_along:
            notes.append(f"Up and down is not known for {some_of(only_along)}.")
        if neither:
            notes.append(f"No direction on this face is known for {some_of(neither)}.")
        if self.left_off:
            notes.append(f"Retired, or outside the picture: {some_of(self.left_off)}.")
        return notes


def open_to_link(file: SiteFile, building: str) -> list[FaceTable]:
    """The faces that a neighbour's link may show. One for no building shows them all, as it does the points."""
    if not building:
        return list(file.elevations)
    own = {key for key, point in file.points_by_key.items() if point.building == building}
    faces = (face for face in file.elevations if face.building == building)
    return [face for face in faces if any(point_key(target.id) in own for target in face.targets)]


def faces_with(site: Site, points: Sequence[PointStatus], tables: Sequence[FaceTable]) -> list[Face]:
    """Those of `tables` that have any of these points on them, with no other point. The worst comes first."""
    by_key = {status.point.record.key: status for status in points}
    faces = []
    for table in tables:
        places = {by_key[point_key(t.id)]: t.at for t in table.targets if point_key(t.id) in by_key}
        picture = face_picture(site, table) if places else None
        if not picture:
            continue
        shown = {
            status: picture.share_of(at) for status, at in places.items() if picture.holds(at) and not status.retired
        }
        if not shown:
            continue
        on_the_plan = [
            (status.point.label, status.point.position, across)
            for status, (across, _) in shown.items()
            if status.point.position
        ]
        line = face_line(on_the_plan)
        targets = [_target(status, shown[status], line) for status in worst_points_first(shown)]
        left_off = [status.point.label for status in places if status not in shown]
        faces.append(Face(table, picture, targets, line, left_off))
    return sorted(faces, key=lambda face: concern(face.targets[0].status).level, reverse=True)


def alarming_elsewhere(faces: Sequence[Face], points: Sequence[PointStatus]) -> list[PointStatus]:
    """The amber and red points that are on no face, so that a picture full of green gives no false comfort."""
    shown = {target.status for face in faces for target in face.targets}
    return [status for status in worst_points_first(points) if status not in shown and concern(status).level]


def face_line(targets: Sequence[tuple[str, Xy, float]]) -> FaceLine | None:
    """From each target's label, plan position and share of the way across the picture.

    None unless they lie along one line on the plan, well apart, and in the same order as on the picture.
    """
    if len(targets) < 2:
        return None
    places = np.array([complex(*position) for _, position, _ in targets])
    across = np.array([share for _, _, share in targets])
    ends = max(combinations(range(len(targets)), 2), key=lambda pair: abs(places[pair[0]] - places[pair[1]]))
    left, right = sorted(ends, key=lambda index: across[index])
    length_m = abs(places[right] - places[left])
    if length_m < _LEAST_APART_M or across[right] - across[left] < _LEAST_SHARE_APART:
        return None
    way = complex(places[right] - places[left]) / float(length_m)
    from_left = (places - places[left]) / way  # Along the line, and off it.
    if np.abs(from_left.imag).max() > _MOST_OFF_LINE * length_m:
        return None
    if np.corrcoef(from_left.real, across)[0, 1] < _LEAST_CORRELATION:
        return None
    return FaceLine(targets[left][0], targets[right][0], way)


def _target(status: PointStatus, at: Place, line: FaceLine | None) -> TargetOnFace:
    """Only the axes that make up its figure are drawn."""
    axes, moved = status.point.kind_record.judged_axes, status.point.moved_on_the_plan
    right_mm = None
    if line and moved and _EAST in axes:
        right_mm = (complex(*moved) / line.way).real
    up_mm = status.axes_mm[_UP] if _UP in axes else None
    return TargetOnFace(status, at, right_mm, up_mm)
