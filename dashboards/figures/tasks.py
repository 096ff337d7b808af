"""The whole job as a Gantt chart: a bar for each task, with the critical path and the clashes marked."""

from collections.abc import Sequence
from datetime import datetime
from textwrap import shorten
from typing import Any

from dashboards.figures.gantt import now_line
from dashboards.figures.style import AMBER, BRAND, MUTED, Figure, axis, figure, label, time_axis
from sites.results.tasks import TaskJson, WholeJobJson

LONGEST_LABEL = 22


def tasks_gantt(job: WholeJobJson, now: datetime) -> Figure:
    """`now` is on the site's clock. Rows are numbered, so that two tasks of one name keep a row each."""
    tasks = job["tasks"]
    rows = list(enumerate(tasks))
    clashing = {clash["task"] for clash in job["clashes"]}
    with_length = [(row, task) for row, task in rows if task["days"]]
    critical = [(row, task) for row, task in with_length if task["critical"]]
    others = [(row, task) for row, task in with_length if not task["critical"]]
    traces = [
        _bars("Critical", critical, {"color": BRAND}),
        _bars("Has float", others, {"color": "#9db4ca", "pattern": {"shape": "/", "size": 5}}),
        _marks("Milestone", [(row, task) for row, task in rows if not task["days"]], "diamond", MUTED),
        _marks("Clash", [(row, task) for row, task in rows if task["id"] in clashing], "triangle-up", AMBER),
    ]
    today = f"{now:%Y-%m-%d %H:%M}"
    shapes = []
    if min(_clock(task["start"]) for task in tasks) <= today <= max(_clock(task["end"]) for task in tasks):
        shapes.append(now_line(today))
    return figure(
        [trace for trace in traces if trace["y"]],
        height=120 + 24 * len(tasks),
        barmode="overlay",
        shapes=shapes,
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 0, "yanchor": "top"},
        xaxis=time_axis(side="top"),
        yaxis=axis(
            tickvals=[row for row, _ in rows],
            ticktext=[label(_short(task["name"])) for task in tasks],
            range=[len(tasks) - 0.4, -1.4 if shapes else -0.6],
            zeroline=False,
            tickfont={"size": 11},
        ),
    )


def _short(name: str) -> str:
    words = shorten(name, LONGEST_LABEL, placeholder="…")
    return name[: LONGEST_LABEL - 1] + "…" if words == "…" else words


def _clock(iso: str) -> str:
    return f"{datetime.fromisoformat(iso):%Y-%m-%d %H:%M}"


def _hover(task: TaskJson) -> str:
    start, end = (f"{datetime.fromisoformat(iso):%a %d/%m/%Y}" for iso in (task["start"], task["end"]))
    return f"{label(task['name'])}<br>{start} to {end}<br>Float, working days: {task['float_days']:g}"


def _bars(name: str, rows: Sequence[tuple[int, TaskJson]], marker: dict[str, Any]) -> dict[str, Any]:
    def length_ms(task: TaskJson) -> float:
        start, end = (datetime.fromisoformat(_clock(iso)) for iso in (task["start"], task["end"]))
        return (end - start).total_seconds() * 1000

    return {
        "type": "bar",
        "orientation": "h",
        "name": name,
        "y": [row for row, _ in rows],
        "base": [_clock(task["start"]) for _, task in rows],
        "x": [length_ms(task) for _, task in rows],
        "width": 0.6,
        "marker": marker,
        "hovertext": [_hover(task) for _, task in rows],
        "hoverinfo": "text",
    }


def _marks(name: str, rows: Sequence[tuple[int, TaskJson]], symbol: str, colour: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "y": [row for row, _ in rows],
        "x": [_clock(task["start"]) for _, task in rows],
        "marker": {"symbol": symbol, "size": 13, "color": colour, "line": {"color": "#fff", "width": 1}},
        "hovertext": [_hover(task) for _, task in rows],
        "hoverinfo": "text",
    }
