"""The site plan: walls, numbered bays by state, and points by level."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from dashboards.figures.style import AMBER, BRAND, GREEN, INK, MUTED, RED, Figure, axis, figure, label
from monitoring.triggers import Level
from sequencing.model import Bay
from sequencing.progress import BayState
from sites.sitefile import SiteFile
from sites.status import PointStatus

OTHER_GRID_M = 2000
MOST_BAYS_ACROSS = 32
MOST_POINTS_NAMED = 60

_BAYS = {  # Name, fill, hatching, outline, lettering.
    BayState.WAITING: ("To dig", "#fff", "", MUTED, INK),
    BayState.DONE: ("Done", MUTED, "", "#fff", "#fff"),
    BayState.CURING: ("Curing", "#cfe6f6", ".", BRAND, INK),
    BayState.OPEN: ("Open", "#e6d5f5", "/", "#7a3fb0", INK),
    BayState.DIGGING: ("Digging", "#e6d5f5", "x", "#7a3fb0", INK),
}
_POINTS = {
    "Green": ("circle", GREEN),
    "Amber": ("triangle-up", AMBER),
    "Red": ("octagon-dot", RED),
    "Not read": ("circle-open-dot", MUTED),
}


def on_the_plan(file: SiteFile, points: Sequence[PointStatus]) -> list[PointStatus]:
    """The points that can be drawn: those with a position, on the walls' own grid."""
    origin = file.walls[0].start if file.walls else None
    return [
        status
        for status in points
        if (at := status.point.position)
        and not status.retired
        and np.hypot(*np.subtract(at, origin or at)) < OTHER_GRID_M
    ]


def site_plan(
    file: SiteFile,
    bays: Sequence[Bay],
    states: Mapping[str, BayState],
    points: Sequence[PointStatus],
    address: Callable[[Bay | PointStatus], str],
) -> Figure:
    """Of a basement in several lifts, the lift in hand is the one drawn."""
    lift = min((bay.lift for bay in bays if states[bay.id] is not BayState.DONE), default=bays[-1].lift if bays else 1)
    shown = [bay for bay in bays if bay.lift == lift]
    walls, neighbours = [(w.start, w.end) for w in file.walls], [(n.start, n.end) for n in file.neighbours]
    places = [end for wall in walls + neighbours for end in wall]
    places += [at for status in points if (at := status.point.position)]
    extent_m = np.ptp(places, axis=0)
    traces = [
        _lines(neighbours, "Next door", {"color": "#9aa4af", "dash": "dash"}),
        *_bay_traces(shown, states, address, float(extent_m.max())),
        *_point_traces(points, address, float(np.mean([end for wall in walls for end in wall] or places, axis=0)[0])),
    ]
    return figure(
        [trace for trace in traces if trace["x"]],
        height=500,
        meta={"narrow": {"xaxis": {"visible": False}, "yaxis": {"visible": False}, "height": 400}},
        annotations=_wall_names(file),
        xaxis=axis("East, m", zeroline=False, tickformat="~f"),
        yaxis=axis("North, m", zeroline=False, tickformat="~f", scaleanchor="x"),
    )


def _lines(walls: Sequence[tuple[Sequence[float], Sequence[float]]], name: str, line: dict[str, Any]) -> dict[str, Any]:
    x, y = ([value for start, end in walls for value in (start[n], end[n], None)] for n in (0, 1))
    return {"x": x, "y": y, "mode": "lines", "line": line, "name": name, "hoverinfo": "skip"}


def _wall_names(file: SiteFile) -> list[dict[str, Any]]:
    """Each name sits on the side of its wall that faces the middle of the site."""
    centre = np.mean([wall.start for wall in file.walls] + [wall.end for wall in file.walls] or [(0, 0)], axis=0)
    names = []
    for wall in file.walls:
        middle, run = np.mean([wall.start, wall.end], axis=0), np.subtract(wall.end, wall.start)
        side = np.array([-run[1], run[0]]) / np.hypot(*run)
        shift = (19 * side * (1 if (centre - middle) @ side >= 0 else -1)).tolist()
        place = {"x": float(middle[0]), "y": float(middle[1]), "xshift": shift[0], "yshift": shift[1]}
        names.append(place | {"text": f"<b>{label(wall.id)}</b>", "showarrow": False, "font": {"size": 13}})
    return names


def _bay_traces(
    bays: Sequence[Bay], states: Mapping[str, BayState], address: Callable[[Bay], str], extent_m: float
) -> list[dict[str, Any]]:
    """Where the bays are too many to number legibly, the numbers are in the hover text and on the elevations."""
    width_m = float(np.median([bay.width_m for bay in bays] or [1]))
    numbered = extent_m / width_m <= MOST_BAYS_ACROSS
    outlines, numbers = [], []
    for state, (name, fill, hatching, edge, lettering) in _BAYS.items():
        these = [bay for bay in bays if states[bay.id] is state]
        corners = [
            corner for bay in these for corner in (*_corners(bay, max(0.4 * width_m, extent_m / 90)), (None, None))
        ]
        outlines.append(
            {
                "x": [x for x, _ in corners],
                "y": [y for _, y in corners],
                "name": name,
                "mode": "lines",
                "fill": "toself",
                "fillcolor": fill,
                "fillpattern": {"shape": hatching, "bgcolor": fill, "fgcolor": edge, "fgopacity": 0.45, "size": 5},
                "line": {"color": edge, "width": 2 if hatching in ("/", "x") else 1},
                "hoverinfo": "skip",
            }
        )
        numbers.append(
            {
                "x": [(bay.start_xy[0] + bay.end_xy[0]) / 2 for bay in these],
                "y": [(bay.start_xy[1] + bay.end_xy[1]) / 2 for bay in these],
                "mode": "text",
                "text": [str(bay.group) if numbered else " " for bay in these],
                "textfont": {"color": lettering, "size": 11},
                "hovertext": [f"Bay {label(bay.id)}, number {bay.group}: {name.lower()}" for bay in these],
                "hoverinfo": "text",
                "showlegend": False,
                "meta": "links",
                "customdata": [address(bay) for bay in these],
            }
        )
    return outlines + numbers


def _corners(bay: Bay, half_m: float) -> list[list[float]]:
    start, end = np.array(bay.start_xy), np.array(bay.end_xy)
    side = np.array([start[1] - end[1], end[0] - start[0]]) * half_m / bay.width_m
    return [corner.round(3).tolist() for corner in (start + side, end + side, end - side, start - side, start + side)]


def _look(status: PointStatus) -> str:
    if status.level is None or (status.due.overdue and status.level is Level.GREEN):
        return "Not read"
    return str(status.level).capitalize()


def _point_traces(
    points: Sequence[PointStatus], address: Callable[[PointStatus], str], middle_m: float
) -> list[dict[str, Any]]:
    traces = []
    for name, (symbol, colour) in _POINTS.items():
        these = [(status, at) for status in points if _look(status) == name and (at := status.point.position)]
        moved = [s.point.figure(s.standing.movement) if s.standing else "no reading" for s, _ in these]
        traces.append(
            {
                "x": [at[0] for _, at in these],
                "y": [at[1] for _, at in these],
                "name": name,
                "mode": "markers+text" if len(points) <= MOST_POINTS_NAMED or name == "Red" else "markers",
                "marker": {
                    "symbol": symbol,
                    "size": 16 if name == "Red" else 11,
                    "color": colour,
                    "line": {"color": colour if "open" in symbol else "#fff", "width": 1.5},
                },
                "text": [label(status.point.label) for status, _ in these],
                "textposition": ["top right" if at[0] >= middle_m else "top left" for _, at in these],
                "textfont": {"size": 11},
                "cliponaxis": False,
                "hovertext": [
                    f"{label(s.point.label)}: {name.lower()}, {m}" for (s, _), m in zip(these, moved, strict=True)
                ],
                "hoverinfo": "text",
                "meta": "links",
                "customdata": [address(status) for status, _ in these],
            }
        )
    return traces
