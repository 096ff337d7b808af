"""Looking through an upload for blunders, survey by survey. What is found is said, and stored all the same."""

from collections.abc import Mapping

import numpy as np

from monitoring.blunders import JUMP_MM, SHIFT_MM, PositionChange, suspicions
from monitoring.kinds import KINDS
from monitoring.movement import Floats, Times, headed_by, zero_if_nan
from monitoring.standing import as_array
from monitoring.survey import Measure
from monitoring.track import Track, spike_limit
from sites.points.monitored import MonitoredPoint
from sites.points.readings import Rows
from sites.records.base import moment
from sites.records.readings import Point, Upload
from sites.site import Site
from sites.surveys.incoming import Incoming
from sites.wording import some_of

MOST_SURVEYS = 10
MOST_NAMED = 8
ONE_SURVEY_SECONDS = 45 * 60


def _usual_step_mm(point: Point, steps_in_file: Floats) -> float | None:
    """From the point's stored readings and those in the file together."""
    steps = steps_in_file
    if point.track:
        _, stored = Track.from_bytes(point.track).readings()
        steps = np.vstack([np.diff(stored, axis=0), steps])
    return spike_limit(steps)


class Suspects:
    def __init__(self, site: Site, before: Mapping[str, MonitoredPoint]) -> None:
        self.site, self.before = site, before
        self.tracks: list[tuple[Point, Times, Floats]] = []
        self.steps: list[tuple[float, int]] = []
        self.others: list[str] = []
        self.usual_mm: dict[str, float | None] = {}
        self.as_movements: set[str] = set()

    def add(self, point: Point, rows: Rows) -> None:
        """Each track starts with the point's last stored position, so that row `i + 1` follows row `i`."""
        positions = rows["measure"] == Measure.POSITION
        if point.retired_at:
            self.others.append(f"{point.label} is retired, but has been read. Reinstate it, or check the id.")
        if not KINDS[point.kind].has_baseline:
            return
        if (np.abs(rows["values"][~positions]) >= JUMP_MM * 10).any():
            self.others.append(f"{point.label}: a figure of over {JUMP_MM * 10:g}. Check the file's unit and columns.")
        known = self.before.get(point.key)
        before = np.full(3, np.nan)
        if positions.any():
            if not positions.all():
                rows = rows[positions]
            if known:
                before = as_array(known.workings.last_values)
            if known and known.standing and positions.all() and np.isnan(before).all():
                self.others.append(
                    f"{point.label} has had only movements until now, so its first position takes over the last of "
                    "them. Any movement between the two is not seen: send that too."
                )
        elif (rows["measure"] != Measure.MOVEMENT).any():
            return
        elif known and known.standing:
            before = as_array(known.standing.known)
        track = headed_by(before, rows["values"])
        steps = np.diff(track, axis=0)
        sizes = np.sqrt((zero_if_nan(steps) ** 2).sum(axis=1))
        large = np.flatnonzero(sizes >= SHIFT_MM)
        largest = large[np.argsort(-sizes[large])[:MOST_SURVEYS]]
        self.steps += [(sizes[row], int(rows["at"][row])) for row in largest]
        self.tracks.append((point, rows["at"].copy(), track))
        if large.size:
            self.usual_mm[point.key] = _usual_step_mm(point, steps[1:])
        if not positions.any():
            self.as_movements.add(point.key)

    def found(self, incoming: Incoming) -> list[str]:
        """The surveys with the largest steps are the ones examined."""
        earlier = self.site.all(Upload, Upload.sha256 == incoming.sha256, ~Upload.voided)
        found = [
            f"This very file was imported on {self.site.show(u.at)}. Check that it is the new survey."
            for u in earlier[:1]
        ]
        once_each = all(len(at) == 1 for _, at, _ in self.tracks)
        for time in self._surveys(once_each):
            when = "" if once_each else f"{self.site.show(moment(time))}: "
            for suspicion in suspicions(self._changes(time, once_each)):
                found.append(f"{when}{some_of(suspicion.points, MOST_NAMED)}. {suspicion.message}")
        return found + self.others

    def _surveys(self, once_each: bool) -> list[int]:
        most = 1 if once_each else MOST_SURVEYS
        chosen: list[int] = []
        for _, time in sorted(self.steps, reverse=True):
            is_another_survey = all(abs(time - other) > ONE_SURVEY_SECONDS for other in chosen)
            if len(chosen) < most and is_another_survey:
                chosen.append(time)
        return sorted(chosen)

    def _changes(self, time: int, once_each: bool) -> list[PositionChange]:
        changes = []
        for point, at, track in self.tracks:
            row = int(np.abs(at - time).argmin())
            if once_each or abs(at[row] - time) <= ONE_SURVEY_SECONDS:
                table = self.site.file.points_by_key.get(point.key)
                changes.append(
                    PositionChange(
                        point.label,
                        track[row],
                        track[row + 1],
                        bool(table and table.reference),
                        self.usual_mm.get(point.key),
                        point.key not in self.as_movements,
                    )
                )
        return changes
