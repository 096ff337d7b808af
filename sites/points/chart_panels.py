"""What a point's chart shows, on a page or on paper: its movement signed, in one panel for each direction."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from monitoring.movement import Floats, rounded
from monitoring.triggers import PartTriggers, Triggers, least, part_size
from sites.points.facing import against_wall
from sites.points.history import History
from sites.points.monitored import MonitoredPoint

VERTICAL, HORIZONTAL, TOTAL = "Vertical", "Horizontal", "Total"
ABOVE, BELOW = 1, -1
_CLEAR_MM = 1.0  # Less than this may be scatter, and does not decide which way a point is going.
_PROBE_MM = 1e6  # Large, so that rounding to 0.1 mm leaves a direction exact.


@dataclass(frozen=True)
class Limit:
    """The triggers on one `side` of zero, signed as they are drawn. `original_red` is given if it has been eased."""

    side: int
    red: float | None
    amber: float | None
    original_red: float | None = None

    @property
    def figures(self) -> list[float]:
        return [figure for figure in (self.red, self.amber, self.original_red) if figure is not None]


@dataclass(frozen=True)
class Curve:
    """A figure for each reading, NaN where it was not measured."""

    name: str
    values: Floats


@dataclass(frozen=True)
class Panel:
    """`total` is the size that is judged, turned to the side on which it is drawn. `part` names its own triggers."""

    name: str
    sense: str
    curves: Sequence[Curve]
    part: str | None = None
    is_signed: bool = True
    shows_zero: bool = True
    is_marked: bool = False  # Whether each reading's level is marked here: on the total, or else the first curve.
    total: Curve | None = None
    predicted: Curve | None = None

    @property
    def title(self) -> str:
        return ": ".join(filter(None, (self.name, self.sense)))

    def limits(self, triggers: Triggers, original: Triggers) -> list[Limit]:
        limits = []
        for now, was in zip(limits_of(triggers, self.part), limits_of(original, self.part), strict=True):
            if was.red is not None and (now.red is None or now.side * now.red > now.side * was.red):
                now = replace(now, original_red=was.red)
            if self.is_signed or now.side == ABOVE:
                limits.append(now)
        return limits

    def extent(self, limits: Sequence[Limit]) -> tuple[float, float]:
        """The lowest and highest figures to leave room for."""
        curves = [curve.values for curve in (*self.curves, self.total, self.predicted) if curve]
        figures = np.concatenate([*curves, *(limit.figures for limit in limits)])
        if self.shows_zero:
            figures = np.append(figures, 0.0)
        low, high = float(np.nanmin(figures)), float(np.nanmax(figures))
        margin = 0.1 * (high - low) or 1.0
        if self.is_signed:
            return low - margin, high + margin
        return 0.0, high + margin


def limits_of(triggers: Triggers, part: str | None = None) -> tuple[Limit, Limit]:
    """Above zero and below. Where a part has triggers of its own, the stricter of those and the whole's are drawn."""
    if triggers.limits:
        limits = triggers.limits
        return Limit(ABOVE, limits.red_above, limits.amber_above), Limit(BELOW, limits.red_below, limits.amber_below)
    own = next((each for each in triggers.parts if each.name == part), PartTriggers(""))
    red, amber = least(triggers.red, own.red), least(triggers.amber, own.amber)
    if red is not None and amber is not None and amber >= red:
        amber = None
    return Limit(ABOVE, red, amber), Limit(BELOW, red and -red, amber and -amber)


def only_rows(history: History, rows: NDArray[np.intp]) -> History:
    return replace(history, judged=history.judged.rows(rows))


def thinned(history: History, most: int) -> History:
    """With every peak, and the last reading of each axis."""
    last_measured = [np.flatnonzero(measured)[-1:] for measured in ~np.isnan(history.judged.axes.T)]
    return only_rows(history, np.unique(np.concatenate([history.rows_to_draw(most - 3), *last_measured])))


def panels_of(history: History) -> list[Panel]:
    """For a point that has readings."""
    if history.point.kind_record.is_position:
        panels = _measured([_vertical(history), _horizontal(history)])
    else:
        panels = [_as_read(history)]
    host = 0
    if len(panels) == 2 and _peak(panels[1]) > max(_peak(panels[0]), _CLEAR_MM):
        host = 1
    panels[host] = _with_what_is_judged(panels[host], history, len(panels) > 1)
    is_scatter = history.judged.movement.max() < _CLEAR_MM and not history.judged.level.any()
    if is_scatter and len(panels) > 1:  # Drawn downward, its total would pass for settlement.
        panels[host] = replace(panels[host], total=None)
    return panels


def _is_measured(curve: Curve) -> bool:
    return not np.isnan(curve.values).all()


def _measured(panels: list[Panel]) -> list[Panel]:
    return [panel for panel in panels if _is_measured(panel.curves[0])] or panels[:1]


def _peak(panel: Panel) -> float:
    return max(float(np.abs(np.nan_to_num(curve.values)).max()) for curve in panel.curves)


def _vertical(history: History) -> Panel:
    up, pair = history.judged.axes[:, 2], history.point.pair
    if pair:
        sense = f"down as {pair.points[0]} settles"
        return Panel("Difference", sense, [Curve("Difference", up)], "level")
    return Panel(VERTICAL, "settlement is downward", [Curve(VERTICAL, up)], "level")


def _horizontal(history: History) -> Panel:
    point, judged = history.point, history.judged
    unmeasured = np.isnan(judged.axes[:, :2]).all(axis=1)
    fit, east, north = point.grid.fit, None, None
    if fit:
        east = against_wall(point.file, point, *fit.turned(_PROBE_MM, 0))
        north = against_wall(point.file, point, *fit.turned(0, _PROBE_MM))
    if not east or not north:
        size = part_size(judged.known, PartTriggers("plan"), point.triggers)
        curve = Curve(HORIZONTAL, np.where(unmeasured, np.nan, size))
        return Panel(HORIZONTAL, "size only, with no direction", [curve], "plan", is_signed=False)
    directions = np.array([[east.towards_mm, east.along_mm], [north.towards_mm, north.along_mm]]) / _PROBE_MM
    moved = rounded(np.nan_to_num(judged.known[:, :2]) @ directions, point.triggers.decimals)
    moved[unmeasured] = np.nan
    curves = [Curve(f"Towards wall {east.wall}", moved[:, 0]), Curve(f"Along wall {east.wall}", moved[:, 1])]
    return Panel(HORIZONTAL, f"towards wall {east.wall} is upward", curves, "plan")


def _as_read(history: History) -> Panel:
    record = history.point.kind_record
    curves = [Curve(name, history.judged.axes[:, axis]) for axis, name in enumerate(record.axis_names)]
    name = record.name[0].upper() + record.name[1:]
    curves = [curve for curve in curves if _is_measured(curve)] or curves[:1]
    if history.point.triggers.limits:
        return Panel(name, "", curves, shows_zero=False)
    is_a_size = not record.has_baseline
    if is_a_size and len(curves) > 1 and not any(curve.values.any() for curve in curves[1:]):
        curves = [Curve("Peak velocity", curves[0].values)]  # It was given as one figure, and not by axis.
    if is_a_size:
        curves = [Curve(curve.name, np.abs(curve.values)) for curve in curves]
    return Panel(name, "", curves, is_signed=not is_a_size)


def _with_what_is_judged(panel: Panel, history: History, has_other_panel: bool) -> Panel:
    """A total has no sign. It is drawn on the side that the point has gone, so that it meets the band it is judged by.

    A prediction is a size too, and is drawn the way that the ground is expected to go.
    """
    judged, leading = history.judged, np.nan_to_num(panel.curves[0].values)
    expected_side = ABOVE
    if panel.part == "level":
        expected_side = BELOW
    side, furthest = expected_side, leading[np.abs(leading).argmax()]
    if abs(furthest) >= _CLEAR_MM or panel.part is None:
        side = int(np.sign(furthest)) or expected_side
    measured_axes = int((~np.isnan(judged.axes)).any(axis=0).sum())
    if not history.point.kind_record.has_baseline:
        measured_axes = len(panel.curves)
    total, predicted, name = None, None, "Predicted"
    if has_other_panel or (measured_axes > 1 and (panel.is_signed or panel.part is None)):
        total, name = Curve(TOTAL, side * judged.movement + 0.0), "Predicted total"
    if history.prediction:
        predicted = Curve(name, expected_side * judged.predicted + 0.0)
    return replace(panel, is_marked=True, total=total, predicted=predicted)


def share_of_red(point: MonitoredPoint) -> float | None:
    """The latest movement over the red trigger that it is nearest to. None if it is unread, or has no red trigger."""
    if not point.standing:
        return None
    triggers, shares = point.triggers, []
    if math.isfinite(triggers.red):
        shares.append(point.standing.movement / triggers.red)
    for part in triggers.parts:
        if part.red:
            known = np.array([point.standing.known], dtype=np.float64)
            shares.append(float(part_size(known, part, triggers)[0]) / part.red)
    return max(shares, default=None)
