"""The site plan: walls, named bays by state, and points by level. `plan.html` draws it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from dashboards.figures.plan_contents import PlanBay, PlanContents, PlanPoint, PlanWall
from dashboards.figures.plan_layout import SIZES_PX, PlanLayout, plan_layout
from monitoring.triggers import Level
from monitoring.walls import Xy, distance_to
from sequencing.model import Bay
from sequencing.progress import BayState
from sites.sitefile import SiteFile
from sites.status import PointStatus
from sites.worst_first import worst_points_first

NEAR_M = 25

_STATE_WORDS = {
    BayState.WAITING: "To dig",
    BayState.DIGGING: "Digging",
    BayState.OPEN: "Open",
    BayState.CURING: "Curing",
    BayState.DONE: "Done",
}


@dataclass(frozen=True)
class Plan:
    """`bay_key` gives the words for each state that is drawn. `lift` is named only if the job has several."""

    contents: PlanContents
    bay_key: Sequence[tuple[str, str]] = ()
    lift: int | None = None

    @property
    def layouts(self) -> dict[str, PlanLayout]:
        return {name: plan_layout(self.contents, *size) for name, size in SIZES_PX.items()}

    @property
    def point_key(self) -> list[tuple[str, str]]:
        return list(dict.fromkeys((point.mark, point.level) for point in self.contents.points))


def _own_walls(file: SiteFile) -> tuple[PlanWall, ...]:
    """The walls to underpin or, on a job that is only piled, the sides of the dig."""
    outline = file.outline() if file.has_piles and not file.walls else None
    if outline:
        return tuple(PlanWall("", start, end) for start, end in pairwise((*outline, outline[0])) if start != end)
    return tuple(PlanWall(wall.id, wall.start, wall.end) for wall in file.walls)


def _is_near(walls: Sequence[PlanWall], at: Xy) -> bool:
    return not walls or any(distance_to((wall.start, wall.end), at) <= NEAR_M for wall in walls)


def near_and_far(file: SiteFile, points: Sequence[PointStatus]) -> tuple[list[PointStatus], list[PointStatus]]:
    """The points that have a position. Far ones, perhaps on another grid, would shrink the bays to nothing."""
    walls = _own_walls(file)
    near: list[PointStatus] = []
    far: list[PointStatus] = []
    for status in points:
        at = status.point.position
        if not at or status.retired:
            continue
        if _is_near(walls, at):
            near.append(status)
        else:
            far.append(status)
    return near, far


def points_plan(points: Sequence[PointStatus], address: Callable[[PointStatus], str]) -> Plan:
    return Plan(PlanContents(_points(points, address)))


def site_plan(
    file: SiteFile,
    bays: Sequence[Bay],
    states: Mapping[str, BayState],
    points: Sequence[PointStatus],
    address: Callable[[Bay | PointStatus], str],
) -> Plan:
    """Of a basement in several lifts, the lift in hand is the one drawn."""
    unfinished = [bay.lift for bay in bays if states[bay.id] is not BayState.DONE]
    lifts = {bay.lift for bay in bays}
    lift = min(unfinished, default=max(lifts, default=1))
    shown = [bay for bay in bays if bay.lift == lift]
    drawn = tuple(_bay(bay, states[bay.id], address(bay)) for bay in shown)
    in_use = {states[bay.id] for bay in shown}
    key = [(str(state), words) for state, words in _STATE_WORDS.items() if state in in_use]
    return Plan(_contents(file, drawn, _points(points, address)), key, lift if len(lifts) > 1 else None)


def layout_plan(file: SiteFile) -> Plan:
    """Each bay bears its turn in the sequence. It says nothing of progress or of readings, and links to nothing."""
    bays = tuple(
        PlanBay((str(bay.group),), bay.wall, bay.start_xy, bay.end_xy, "waiting", False, _title(bay), "")
        for bay in file.bays
        if bay.lift == 1
    )
    walls = _own_walls(file)
    points = tuple(
        PlanPoint(point.id, point.at, "point", "Point", "", point.id, "")
        for point in file.points
        if point.at and _is_near(walls, point.at)
    )
    return Plan(_contents(file, bays, points), lift=1 if len(bays) < len(file.bays) else None)


def _contents(file: SiteFile, bays: tuple[PlanBay, ...], points: tuple[PlanPoint, ...]) -> PlanContents:
    neighbours = tuple(PlanWall(wall.id, wall.start, wall.end) for wall in file.neighbours)
    return PlanContents(points, _own_walls(file), bays, neighbours, tuple(file.outline() or ()))


def _title(bay: Bay) -> str:
    return f"Bay {bay.id}, turn {bay.group}"


def _bay(bay: Bay, state: BayState, address: str) -> PlanBay:
    """A name that does not fit leaves out its wall and its lift, which the plan names."""
    names = (bay.id, bay.id.removeprefix(f"{bay.wall}-").removesuffix(f"/{bay.lift}"))
    is_open = state in (BayState.DIGGING, BayState.OPEN)
    title = f"{_title(bay)}: {_STATE_WORDS[state].lower()}"
    return PlanBay(names, bay.wall, bay.start_xy, bay.end_xy, str(state), is_open, title, address)


def mark_and_level(status: PointStatus) -> tuple[str, str]:
    """The name of the symbol that `plan.html` draws for a point, and its level in words."""
    if status.alert and status.alert.level > (status.level or Level.GREEN):
        return f"{status.alert.level}-alert", f"{str(status.alert.level).capitalize()} alert open"
    if status.level is None:
        return "unknown", "Not read"
    if status.level is Level.GREEN and status.past_original:
        return "amber", "Past its original red"
    if status.level is Level.GREEN and status.caveat:
        return "unknown", status.caveat
    return str(status.level), str(status.level).capitalize()


def _points(points: Sequence[PointStatus], address: Callable[[PointStatus], str]) -> tuple[PlanPoint, ...]:
    drawn = []
    for status in worst_points_first(points):
        point, (mark, level) = status.point, mark_and_level(status)
        moved = point.figure(status.standing.movement) if status.standing else "no reading"
        word = "" if mark == "green" else level.lower()
        title = f"{point.label}: {level.lower()}, {moved}"
        if point.position:
            drawn.append(PlanPoint(point.label, point.position, mark, level, word, title, address(status)))
    return tuple(drawn)
