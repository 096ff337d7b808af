"""The tables of movement: the worst in each building, and then every point."""

from collections.abc import Sequence
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Table

from dashboards.papers.chapters import Story, subheading
from dashboards.papers.lettering import BOLD, CELL, FONT, INK, MUTED, RULE, SHADE, SMALL, text
from dashboards.papers.tables import table
from dashboards.papers.tones import badge
from monitoring.standing import Axes
from sites.alerts.triggers import triggers_in_words
from sites.papers.report import Line, Report
from sites.points.monitored import MonitoredPoint
from sites.records.base import moment
from sites.status import PointStatus
from sites.verdict import Tone
from sites.wording import signed
from sites.worst_first import concern

_NAME = ParagraphStyle("name", CELL, fontSize=8, leading=9.5)
_AXES = ("East", "North", "Up", "Total")
_HEADER = (
    ("", "", "Since baseline", "", "", "", "Since the visit before", "", "", "", "Peak in", "", "Amber", ""),
    ("Point", "Last read", *_AXES, *_AXES, "period", "Predicted", "/ red", "Level"),
)
_SHARES = (11.5, 11.5, *[5.2] * 8, 6.4, 8, 7.5, 13.5)
_NOTE = (
    "Millimetres, unless a unit is given. Up is positive, so settlement is negative; a crack that opens is "
    "positive. Total is the figure that is judged. A dash means not measured. A pair is the difference in settlement "
    "of two points."
)
_WATER_NOTE = "The peak of a water level is the one nearest to a trigger, or furthest past it, whether high or low."
_GRAVITY = (Tone.RED, Tone.AMBER, Tone.UNKNOWN, Tone.GREEN)


def buildings_in_brief(report: Report) -> Story:
    if report.lines:
        rows = [_in_brief(building, lines) for building, lines in report.buildings.items()]
        header = ("Building", "Points read", "Nearest to red", "Moved", "Red trigger", "Level")
        yield table(header, rows, (30, 12, 18, 12, 13, 15), right=(3, 4))


def _in_brief(building: str, lines: Sequence[Line]) -> Sequence[object]:
    lines = [line for line in lines if line.status.alert or not line.status.retired] or lines
    point = max((line.status for line in lines), key=_nearness_to_red).point
    read = f"{sum(line.course.peak is not None for line in lines)} of {len(lines)}"
    level = badge(*min((line.level for line in lines), key=lambda level: _GRAVITY.index(level[0])))
    if not point.standing:
        return building, read, "–", "–", "–", level
    red = point.limit_in_words("red") or "–"
    return building, read, point.label, point.figure(point.standing.movement), red, level


def _nearness_to_red(status: PointStatus) -> tuple[int, float, bool]:
    """The level comes first: a step, a rate or a water level can be red with a small share of a trigger, or none."""
    found = concern(status)
    return found.level, found.share_of_red, status.standing is not None


def building_tables(report: Report) -> Story:
    if not report.lines:
        yield text("No points were being monitored.")
        return
    has_water = any(line.status.point.triggers.limits for line in report.lines)
    yield text(f"{_NOTE} {_WATER_NOTE}" if has_water else _NOTE, SMALL)
    for building, lines in report.buildings.items():
        yield from subheading(building)
        yield _table([_row(report, line) for line in lines])
        for status in (line.status for line in lines):
            yield from _triggers_of(status)
            if status.warnings and status.trend_warning:
                yield text(f"{status.point.label}: {status.trend_warning}", SMALL)


def _triggers_of(status: PointStatus) -> Story:
    """The triggers of a reading that has no baseline, and whichever trigger a point has reached."""
    point, standing, parts = status.point, status.standing, []
    if standing and standing.level and standing.why and not status.retired:
        parts.append(standing.why)
    if point.why_not_judged:
        parts.append(f"not judged, as {point.why_not_judged}")
    if not point.kind_record.has_baseline and point.triggers.is_judged:
        parts.append(triggers_in_words(point, point.triggers))
        parts += [f"eased: {words}" for words in point.eased]
    if parts:
        yield text(f"{point.label}: {'; '.join(parts)}.", SMALL)


def _row(report: Report, line: Line) -> list[object]:
    point, standing, course = line.status.point, line.status.standing, line.course
    triggers = point.triggers
    amber = f"{triggers.amber:g}" if triggers.amber and triggers.amber < triggers.red else "–"
    figures = ["–"] * 11
    if standing:
        figures = [
            f"{moment(standing.at).astimezone(report.site.file.zone):%d/%m/%y %H:%M}",
            *_change(point, standing.axes, standing.movement),
            *(_change(point, course.since_last, standing.step) if course.since_last else ["–"] * 4),
            *(_figure(point, value) for value in (course.peak, standing.predicted)),
        ]
    was = f"\nwas {point.original_triggers.red:g}" if triggers.red > point.original_triggers.red else ""
    limits = f"{amber} / {triggers.red:g}{was}"
    if not point.kind_record.has_baseline:
        limits = "see below"  # They can have two sides, which the column has no room for.
    return [text(_name(point), _NAME), *figures, limits, badge(*line.level)]


def _name(point: MonitoredPoint) -> str:
    """With its kind and its unit, unless it is an ordinary target."""
    remarks = []
    if point.table and point.table.reference:
        remarks.append("reference")
    elif point.pair:
        remarks.append("pair")
    elif not point.kind_record.is_position:
        remarks.append(str(point.kind))
    if point.unit != "mm":
        remarks.append(point.unit)
    return f"{point.label} ({', '.join(remarks)})" if remarks else point.label


def _change(point: MonitoredPoint, axes: Axes, total: float) -> list[str]:
    if point.kind_record.is_position:
        return [*(signed(value, point.triggers.decimals) for value in axes), _figure(point, total)]
    if len(point.kind_record.axis_names) == 1:
        return ["", "", "", signed(axes[0], point.triggers.decimals)]
    return ["", "", "", _figure(point, total)]


def _figure(point: MonitoredPoint, size: float | None) -> str:
    return "–" if size is None else f"{size:.{point.triggers.decimals}f}"


def _table(rows: Sequence[list[object]]) -> Flowable:
    everywhere = ((0, 0), (-1, -1))
    style: list[Any] = [
        ("FONT", *everywhere, FONT, 8, 9.5),
        ("TEXTCOLOR", *everywhere, HexColor(INK)),
        ("VALIGN", *everywhere, "TOP"),
        *((f"{side}PADDING", *everywhere, 2) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        ("LEFTPADDING", (-1, 0), (-1, -1), 7),
        ("ALIGN", (2, 0), (-2, -1), "RIGHT"),
        ("FONTNAME", (0, 0), (-1, 1), BOLD),
        ("LINEBELOW", (0, 1), (-1, 1), 0.7, HexColor(INK)),
        ("LINEBELOW", (0, 2), (-1, -1), 0.3, HexColor(RULE)),
        ("FONTNAME", (5, 2), (5, -1), BOLD),
    ]
    for first, last in ((2, 5), (6, 9)):
        style += [("SPAN", (first, 0), (last, 0)), ("ALIGN", (first, 0), (last, 0), "CENTER")]
        style += [("LINEBELOW", (first, 0), (last, 0), 0.3, HexColor(MUTED))]
        style += [("BACKGROUND", (last, 1), (last, -1), HexColor(SHADE))]
    widths = [f"{100 * share / sum(_SHARES)}%" for share in _SHARES]
    return Table([*_HEADER, *rows], widths, style=style, repeatRows=2, spaceAfter=6)
