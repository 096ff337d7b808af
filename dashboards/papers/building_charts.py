"""All of a building's points on one chart, and its settlement profile beside the predicted one."""

import math
from collections.abc import Mapping, Sequence

from dashboards.papers.chapters import Story, subheading
from dashboards.papers.chart_frame import HEIGHT, TITLE_Y, ChartFrame, figure_text, time_span
from dashboards.papers.lettering import BLUE, INK, MUTED, SMALL, cut_to, text, width_of
from dashboards.papers.scales import round_step
from dashboards.papers.sketch import Pen, Sketch
from sites.papers.report import Report
from sites.points.building_charts import SettlementProfile, Together, settlement_profiles, together
from sites.points.events import digs_near
from sites.records.base import seconds

MOST_BUILDINGS = 12
MOST_POINTS = 60
_COLOURS = (INK, BLUE, "#7a4fa3", "#0f7f8b", "#8a6d3b")
_NAMED = [Pen(colour, width=0.8, dash=dash) for dash in ((), (3, 1.5)) for colour in _COLOURS]
_UNNAMED = Pen("#8b96a1", width=0.3)
_MEASURED, _BY_THEN, _FINAL = Pen(INK, width=1), Pen(BLUE, width=0.9, dash=(3, 2)), Pen(MUTED, width=0.7, dash=(1, 1.5))


def building_charts(report: Report, width: float) -> Story:
    halves = ((0, width / 2), (width / 2, width))
    for building, lines in list(report.buildings.items())[:MOST_BUILDINGS]:
        read = [line.course.history for line in lines if line.status.standing and not line.status.retired]
        histories = read[:MOST_POINTS]
        panels = [panel for panel in together(histories) if len(panel.curves) > 1]
        if not panels:
            continue
        profiles = settlement_profiles(histories, report.status.histories.predictions)
        charts: list[Together | SettlementProfile] = [*panels, *profiles]
        drawn = {curve.label for panel in panels for curve in panel.curves}
        worst_first = [history.point.label for history in histories if history.point.label in drawn]
        pens = dict(zip(worst_first, _NAMED, strict=False))
        digs = [dig.at for dig in digs_near(report.works, histories)]
        yield from subheading(f"{building}: all points", room_mm=72)
        key = Sketch(width, 9)
        _key(key, (24, 2), pens, 30)
        yield key.drawing()
        for first in range(0, len(charts), 2):
            sketch = Sketch(width, HEIGHT)
            for across, chart in zip(halves, charts[first : first + 2], strict=False):
                if isinstance(chart, Together):
                    _all_points(sketch, across, report, chart, pens, digs)
                else:
                    _profile(sketch, across, chart)
            yield sketch.drawing()
        notes = [profile.note for profile in profiles if profile.note]
        if any(panel.limits_differ for panel in panels):
            notes.append("These points have different triggers: the bands are the strictest.")
        if len(drawn) > len(pens):
            notes.append(f"The {len(pens)} points of most concern are named, and the others are grey.")
        if len(read) > len(histories):
            notes.append(f"Of {len(read)} points, the {MOST_POINTS} of most concern are drawn.")
        if notes:
            yield text(" ".join(dict.fromkeys(notes)), SMALL)


def _key(sketch: Sketch, at: tuple[float, float], pens: Mapping[str, Pen], widest: float) -> None:
    x, y = at
    for name, pen in pens.items():
        words = cut_to(name, max(widest, (sketch.width - 24) / len(pens) - 20), 7)
        sketch.line([(x, y + 2), (x + 11, y + 2)], pen)
        sketch.label((x + 13, y), words, "start", size=7)
        x += 19 + width_of(words, 7)


def _all_points(
    sketch: Sketch,
    across: tuple[float, float],
    report: Report,
    panel: Together,
    pens: Mapping[str, Pen],
    digs: Sequence[int],
) -> None:
    first, last = min(int(c.at[0]) for c in panel.curves), max(int(c.at[-1]) for c in panel.curves)
    frame = ChartFrame(sketch, across, time_span(first, last, seconds(report.period.end)), panel.extent)
    frame.bands(panel.limits, *frame.span)
    frame.grid()
    frame.time_axis(report.site.file.zone, seconds(report.period.start), digs)
    frame.caption(panel.title, panel.unit)
    for curve in reversed(panel.curves):
        frame.curve(frame.spots(curve.at.tolist(), curve.values.tolist()), pens.get(curve.label, _UNNAMED))


def _profile(sketch: Sketch, across: tuple[float, float], profile: SettlementProfile) -> None:
    stations = profile.stations
    curves = {
        "Measured": (_MEASURED, [(s.along, s.measured_mm) for s in stations]),
        "Predicted by then": (_BY_THEN, [(s.along, s.predicted_mm) for s in stations if s.predicted_mm is not None]),
        "Predicted in the end": (_FINAL, [(s.along, s.final_mm) for s in stations if s.final_mm is not None]),
    }
    margin = max(0.06 * (stations[-1].along - stations[0].along), 0.25)
    span = (stations[0].along - margin, stations[-1].along + margin)
    frame = ChartFrame(sketch, across, span, profile.extent_mm)
    frame.grid()
    frame.caption(profile.title, "mm")
    if profile.is_to_scale:
        step_m = round_step((span[1] - span[0]) / 6)
        for n in range(math.ceil(span[0] / step_m), math.floor(span[1] / step_m) + 1):
            frame.tick(n * step_m, f"{figure_text(n * step_m)} m")
    for pen, places in curves.values():
        frame.curve([frame(*place) for place in places], pen)
    free_from = -math.inf
    for station in stations:
        x, y = frame(station.along, station.measured_mm)
        sketch.marker((x, y), 1.4, Pen(None, INK), 8)
        name = cut_to(station.label, 36, 6.5)
        if x - width_of(name, 6.5) / 2 > free_from:
            sketch.label((x, y + 4), name, size=6.5)
            free_from = x + width_of(name, 6.5) / 2
    _key(sketch, (frame.left, TITLE_Y), {name: pen for name, (pen, places) in curves.items() if places}, 70)
