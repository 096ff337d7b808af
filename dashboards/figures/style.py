"""What every figure shares. Plotly reads markup in its labels, so people's text goes through `label`."""

from html import escape
from typing import Any

Figure = dict[str, Any]

INK, MUTED, RULE, BRAND = "#1c2530", "#55606c", "#dcdfe3", "#1f4e79"
RED, AMBER, GREEN = "#b3261e", "#b86e00", "#1b6b3a"
SERIES = ("#1f4e79", "#7a4fa3", "#0f7f8b", "#8a6d3b", "#55606c")
FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif"


def label(text: object) -> str:
    return escape(str(text), quote=False).replace("%{", "%&#123;")


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {"title": {"text": title}, "gridcolor": "#eceef1", "zerolinecolor": RULE, "automargin": True, **more}


def time_axis(**more: Any) -> dict[str, Any]:
    """Day first. Give it site time with no offset: Plotly draws the clock reading."""
    stops = [
        {"dtickrange": [None, 86_399_999], "value": "%H:%M<br>%d/%m/%y"},
        {"dtickrange": [86_400_000, None], "value": "%d/%m<br>%Y"},
    ]
    return axis(type="date", tickangle=0, tickformatstops=stops, hoverformat="%a %d/%m/%Y %H:%M", **more)


def figure(traces: list[dict[str, Any]], height: int = 420, **layout: Any) -> Figure:
    usual = {
        "height": height,
        "font": {"family": FONT, "size": 12, "color": INK},
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "paper_bgcolor": "#fff",
        "plot_bgcolor": "#fff",
        "colorway": list(SERIES),
        "hovermode": "closest",
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "uirevision": "kept",
    }
    return {"data": traces, "layout": usual | layout}
