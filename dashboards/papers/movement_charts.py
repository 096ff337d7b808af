"""Each point's movement against time, signed, over its trigger bands and beside its prediction."""

import math
from collections.abc import Sequence
from itertools import pairwise

from dashboards.papers.building_charts import building_charts
from dashboards.papers.chapters import Story, subheading
from dashboards.papers.chart_frame import HEIGHT, TITLE_Y, ChartFrame, time_span
from dashboards.papers.lettering import BLUE, INK, MUTED, SMALL, cut_to, text
from dashboards.papers.sketch import Pen, Point, Sketch
from dashboards.papers.tones import COLOURS, SIGNS, mark
from monitoring.triggers import Level
from sites.papers.report import Line, Report
from sites.points.chart_panels import Panel, panels_of
from sites.points.events import digs_near
from sites.points.history import History
from sites.points.peak import peak_of
from sites.records.base import seconds
from sites.verdict import Tone

MOST_CHARTS = 60
_CURVES = (Pen(INK, width=1), Pen(INK, width=0.6, dash=(1, 1.5)), Pen(INK, width=0.6, dash=(4, 1.5, 1, 1.5)))
_TOTAL, _PREDICTED = Pen("#8b96a1", width=0.6), Pen(BLUE, width=0.9, dash=(3, 2))
_AXES_KEY = (
    "Tinted bands: the amber and red triggers, with the original red dashed where it has been eased. Short blue "
    "ticks: digs nearby. Bar on the time axis: this report's period. A long series is thinned, keeping every peak."
)
_KEY = (
    "The points of most concern come first. Black line: movement since baseline. Dotted: along the wall, or a gauge's "
    "other axes. Grey: the total, which is judged; it has no sign, and is drawn with the larger movement. Dashed blue: "
    "the prediction of what is judged. ■ and ▲: readings at red and amber."
)


def movement_charts(report: Report, width: float) -> Story:
    read = [line for line in report.lines if line.status.standing]
    if not read:
        yield text("There are no readings to chart.")
        return
    yield text(_AXES_KEY, SMALL)
    yield from building_charts(report, width)
    shown = read[:MOST_CHARTS]
    key = _KEY
    if len(shown) < len(read):
        key += f" Of {len(read)} points, the {MOST_CHARTS} of most concern are charted; the tables give them all."
    yield from subheading("Each point", room_mm=75)
    yield text(key, SMALL)
    for row in _rows(shown):
        sketch = Sketch(width, HEIGHT + 4)
        for column, (line, panel) in enumerate(row):
            _chart(sketch, (column * width / 2, (column + 1) * width / 2), report, line, panel)
        yield sketch.drawing()


def _rows(lines: Sequence[Line]) -> list[list[tuple[Line, Panel]]]:
    """Two charts to a row, and a point's own two side by side."""
    rows: list[list[tuple[Line, Panel]]] = [[]]
    for line in lines:
        charts = [(line, panel) for panel in panels_of(line.course.history)]
        if len(rows[-1]) + len(charts) > 2:
            rows.append([])
        rows[-1] += charts
    return rows


def _chart(sketch: Sketch, across: tuple[float, float], report: Report, line: Line, panel: Panel) -> None:
    history = line.course.history
    judged, point, bands = history.judged, history.point, history.bands()
    limits = [panel.limits(band.triggers, point.original_triggers) for band in bands]
    first, last = time_span(int(judged.at[0]), int(judged.at[-1]), seconds(report.period.end))
    if len(bands) > 1:
        last = max(last, bands[-1].end)  # So that a trigger eased since the last reading shows.
    frame = ChartFrame(sketch, across, (first, last), panel.extent([limit for each in limits for limit in each]))
    for band, in_force in zip(bands, limits, strict=True):
        frame.bands(in_force, band.start, last if band is bands[-1] else band.end)
    frame.grid()
    digs = [dig.at for dig in digs_near(report.works, [history])]
    frame.time_axis(report.site.file.zone, seconds(report.period.start), digs)
    frame.caption(panel.title, point.unit)
    _curves(frame, history, panel)
    title = cut_to(" · ".join(filter(None, (point.label, point.building))), frame.right - frame.left - 118, 8.5)
    sketch.label((frame.left, TITLE_Y), title, "start", size=8.5, bold=True)
    if panel.is_marked:
        tone, word = line.level
        sketch.label((frame.right, TITLE_Y), f"{SIGNS[tone]} {word}", "end", colour=COLOURS[tone], bold=True)
        peak = f"peak {point.figure(peak_of(judged.movement, point.triggers))}"
        sketch.label((frame.right - 56, TITLE_Y), peak, "end", size=7.5, colour=MUTED)


def _curves(frame: ChartFrame, history: History, panel: Panel) -> None:
    times = history.judged.at.tolist()
    if panel.predicted:
        frame.curve(_stepped(frame.spots(times, panel.predicted.values.tolist())), _PREDICTED)
    if panel.total:
        frame.curve(frame.spots(times, panel.total.values.tolist()), _TOTAL)
    for curve, pen in zip(panel.curves, _CURVES, strict=False):
        frame.curve(frame.spots(times, curve.values.tolist()), pen)
    if len(times) <= 60:
        for spot in frame.spots(times, panel.curves[0].values.tolist()):
            frame.sketch.marker(spot, 1, Pen(None, INK), 8)
    if panel.is_marked:
        _levels(frame, times, (panel.total or panel.curves[0]).values.tolist(), history.judged.level.tolist())


def _levels(frame: ChartFrame, times: Sequence[int], values: Sequence[float], levels: Sequence[int]) -> None:
    """Marks that would overlap are left out, but never the last or one that is worse than the mark before."""
    marked_x, marked_level = -math.inf, 0
    for at, value, level in zip(times, values, levels, strict=True):
        if not level or math.isnan(value):
            continue
        spot = frame(at, value)
        if spot[0] - marked_x > 4 or level > marked_level or at == times[-1]:
            mark(frame.sketch, spot, Tone(str(Level(level))), 2)
            marked_x, marked_level = spot[0], level


def _stepped(spots: Sequence[Point]) -> list[Point]:
    """A prediction holds until the next stage is reached."""
    return [*spots[:1], *(spot for before, after in pairwise(spots) for spot in ((after[0], before[1]), after))]
