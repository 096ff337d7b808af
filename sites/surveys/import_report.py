"""The account of an import: what was understood and assumed, what became of every line, and what it changed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from monitoring.column_outcomes import Figures
from monitoring.ids import point_key
from monitoring.kinds import MEASURES
from monitoring.movement import rounded
from monitoring.standing import Axes, as_array, listed
from monitoring.survey import LineNote, Survey
from monitoring.triggers import Level
from sites.points.monitored import MonitoredPoint, in_use
from sites.records.alerts import Alert
from sites.records.base import moment
from sites.results.imports import FiguresJson, FileAccountJson, LineGroupJson, PointFiguresJson
from sites.results.values import LevelName
from sites.site import Site
from sites.surveys.compare_stored import Sifted
from sites.surveys.incoming import Incoming

LEVEL_NAMES: dict[Level, LevelName] = {Level.GREEN: "green", Level.AMBER: "amber", Level.RED: "red"}


@dataclass
class FileAccount:
    name: str
    survey: Survey
    layout_changes: Sequence[str] = ()
    doubts: Sequence[Figures] = ()  # Those that no open query was about yet.
    point_figures: Sequence[PointFiguresJson] = ()
    upload: int | None = None
    stored: int = 0
    already_stored: int = 0
    superseded: int = 0
    left_voided: int = 0
    suspicions: list[str] = field(default_factory=list)

    def count(self, sifted: Sifted, read: int, stored: int, replacing: bool) -> None:
        left_voided = 0 if replacing else len(sifted.voided)
        self.stored += stored
        self.superseded += len(sifted.differing)
        self.left_voided += left_voided
        self.already_stored += read - stored - left_voided

    def to_json(self, site: Site) -> FileAccountJson:
        survey = self.survey
        return {
            "name": self.name,
            "upload": self.upload,
            "format": survey.format,
            "layout": survey.layout,
            "columns": survey.columns,
            "assumptions": list(survey.assumptions),
            "readings": len(survey),
            "points": len(survey.ids),
            "first": site.iso(moment(survey.at.min())) if len(survey) else None,
            "last": site.iso(moment(survey.at.max())) if len(survey) else None,
            "stored": self.stored,
            "already_stored": self.already_stored,
            "superseded": self.superseded,
            "left_voided": self.left_voided,
            "suspicions": self.suspicions,
            "not_read": _by_reason(survey.not_read),
            "passed_over": _by_reason(survey.passed_over),
            "skipped": _by_reason(survey.bad_lines),
            "figures": [_figures_json(figures) for figures in survey.figures],
            "point_figures": list(self.point_figures),
            "layout_changes": list(self.layout_changes),
        }


def _figures_json(figures: Figures) -> FiguresJson:
    return {
        "outcome": figures.outcome.value,
        "place": figures.place,
        "heading": figures.heading,
        "why": figures.why,
        "points": list(figures.points),
        "at_stake_mm": figures.at_stake_mm,
    }


def _by_reason(notes: Sequence[LineNote]) -> list[LineGroupJson]:
    grouped: dict[tuple[str, str], list[LineNote]] = defaultdict(list)
    for note in notes:
        grouped[note.sheet, note.reason].append(note)
    return [
        {
            "sheet": sheet,
            "reason": reason,
            "count": len(alike),
            "lines": _runs(sorted({note.line for note in alike})),
            "points": list(dict.fromkeys(note.point for note in alike if note.point)),
        }
        for (sheet, reason), alike in grouped.items()
    ]


def _runs(numbers: Sequence[int]) -> str:
    """Such as `1-3, 7`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)


@dataclass(frozen=True)
class LevelChange:
    point: str
    was: Level | None
    now: Level
    movement: str


@dataclass(frozen=True)
class ImportReport:
    files: Sequence[FileAccount]
    new_points: Sequence[str]
    missing_points: Sequence[str]
    level_changes: Sequence[LevelChange]
    alerts: Sequence[Alert]


def level_changes(before: Mapping[str, MonitoredPoint], after: Sequence[MonitoredPoint]) -> list[LevelChange]:
    """Worst first. A first reading that is green is no change worth listing."""
    changes = []
    for point in after:
        if not point.standing:
            continue
        earlier = before.get(point.record.key)
        was = None
        if earlier and earlier.standing:
            was = earlier.standing.level
        if point.standing.level != (was or Level.GREEN):
            changes.append(LevelChange(point.label, was, point.standing.level, point.figure(point.standing.movement)))
    return sorted(changes, key=lambda change: -change.now)


def missing_points(points: Sequence[MonitoredPoint], files: Sequence[Incoming]) -> list[str]:
    """The ids of the points in use that have no reading in any of these files."""
    keys_read = set()
    for file in files:
        readings_per_point = np.bincount(file.survey.point)
        for index in np.flatnonzero(readings_per_point):
            keys_read.add(point_key(file.survey.ids[index]))
    keys_read |= {point.record.joined_to or "" for point in points if point.record.key in keys_read}
    expected = [point for point in in_use(points) if not point.pair and not point.record.retired_at]
    return [point.label for point in expected if point.record.key not in keys_read]


def point_figures(points: Sequence[MonitoredPoint], survey: Survey) -> list[PointFiguresJson]:
    """Where each point in a file stands, for a surveyor to check against their own sheet."""
    keys = {point_key(label) for label in survey.ids}
    keys |= {point.record.joined_to or "" for point in points if point.record.key in keys}
    found: list[PointFiguresJson] = []
    for point in points:
        if point.standing and point.record.key in keys:
            measure = MEASURES[point.kind_record.measure]
            values = [value / measure.stored_per_unit for value in point.workings.last_values if value is not None]
            found.append(
                {
                    "id": point.label,
                    "now": [round(value, 5) for value in values],
                    "now_unit": measure.surveyed_unit,
                    "since_last_visit": point.standing.step if point.standing.readings > 1 else None,
                    "since_baseline": point.standing.movement,
                    "direction": _direction(point, point.standing.known),
                    "unit": point.unit,
                    "level": LEVEL_NAMES[point.standing.level],
                }
            )
    return found


def _direction(point: MonitoredPoint, moved: Axes) -> str:
    """Such as `2 east, 6 down`, or only `down` where there is one axis."""
    ways: Sequence[tuple[str, str]] = ()
    if point.kind_record.is_position:
        ways = (("west", "east"), ("south", "north"), ("down", "up"))
    elif point.kind_record.has_width:
        ways = (("closed", "opened"), ("slipped", "slipped"))
    shown = listed(rounded(as_array(moved), point.triggers.decimals))
    parts = [(abs(size), way[size > 0]) for size, way in zip(shown, ways, strict=False) if size]
    if len(parts) == 1:
        return parts[0][1]
    return ", ".join(f"{size:g} {way}" for size, way in parts)
