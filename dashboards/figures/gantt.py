"""The programme as a Gantt chart, with what was really done drawn over it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from dashboards.figures.style import INK, RED, SERIES, Figure, axis, figure, label, time_axis
from sequencing.model import Entry, Job
from sequencing.progress import bay_spans

Bar = tuple[str, datetime, datetime]
_HATCHES = ("", "/", ".", "x", "-")
_NOW_LABEL_PX = 20


def gantt(job: Job, planned: Sequence[Entry], log: Sequence[Entry], now: datetime) -> Figure:
    zone, spans = job.calendar.zone, bay_spans(job, planned)
    order = sorted(spans, key=lambda bay: spans[bay].opened)
    open_bars = [(bay, span.opened, span.packed or span.opened) for bay, span in spans.items()]
    traces = [_bars("Open", open_bars, zone, 0.7, {"color": "#dfe5eb"})]
    for n, stage in enumerate(job.stages):
        bars = [(entry.bay, entry.start, entry.end or entry.start) for entry in planned if entry.stage == stage.name]
        marker = {
            "color": SERIES[n % len(SERIES)],
            "pattern": {"shape": _HATCHES[n % len(_HATCHES)], "size": 4, "solidity": 0.7},
        }
        traces.append(_bars(stage.name.capitalize(), bars, zone, 0.7, marker))
    actual = [(bay, span.opened, span.packed or now) for bay, span in bay_spans(job, log).items()]
    if actual:
        traces.append(_bars("Actual", actual, zone, 0.2, {"color": INK}))
    row_px = 15 if len(order) <= 100 else 5
    shapes, top_row = [], -0.6
    if spans[order[0]].opened <= now <= max(span.cured or now for span in spans.values()):
        shapes.append(now_line(_clock(now, zone)))
        top_row -= _NOW_LABEL_PX / row_px
    return figure(
        traces,
        height=130 + len(order) * row_px,
        barmode="overlay",
        shapes=shapes,
        xaxis=time_axis(side="top"),
        legend={"orientation": "h", "x": 0, "y": 0, "yanchor": "top"},
        yaxis=axis(
            type="category",
            categoryorder="array",
            categoryarray=[label(bay) for bay in order],
            range=[len(order) - 0.4, top_row],
            tickfont={"size": 10},
        ),
    )


def now_line(site_time: str) -> dict[str, Any]:
    """Its label is inside the top of the chart, so leave room for it above the first row."""
    return {
        "type": "line",
        "x0": site_time,
        "x1": site_time,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": RED, "width": 1},
        "label": {"text": "Now", "textposition": "end", "textangle": 0, "yanchor": "top"},
    }


def _clock(at: datetime, zone: ZoneInfo) -> str:
    return f"{at.astimezone(zone):%Y-%m-%d %H:%M}"


def _bars(name: str, bars: Sequence[Bar], zone: ZoneInfo, width: float, marker: dict[str, Any]) -> dict[str, Any]:
    # Both ends are in one zone, so the difference is by the clock, which is how the axis runs.
    local = [(bay, start.astimezone(zone), end.astimezone(zone)) for bay, start, end in bars]
    return {
        "type": "bar",
        "orientation": "h",
        "name": label(name),
        "y": [label(bay) for bay, _, _ in local],
        "base": [_clock(start, zone) for _, start, _ in local],
        "x": [(end - start).total_seconds() * 1000 for _, start, end in local],
        "width": width,
        "marker": marker,
        "hovertext": [
            f"{label(bay)}, {label(name.lower())}: {start:%a %d/%m %H:%M} to {end:%a %d/%m %H:%M}"
            for bay, start, end in local
        ],
        "hoverinfo": "text",
    }
