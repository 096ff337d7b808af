"""Surveys that copy an earlier one, and gauges that have frozen."""

import math
from collections.abc import Iterator, Mapping, Sequence

from monitoring.movement import SAME_SURVEY_SECONDS
from monitoring.survey import DAY_S
from monitoring.track import MOST_RUNS, Repeat
from sites.points.monitored import MonitoredPoint
from sites.queries.evidence import Evidence, known, last_read_at, size, size_in_words
from sites.queries.store import Doubt, answered
from sites.records.base import moment
from sites.records.queries import QueryKind
from sites.wording import some_of

SURVEY_SURPRISE = math.log(10_000)
POINT_SURPRISE = math.log(1_000_000)
"""Figures are taken to be copies when the chance of their repeating honestly is below one in these."""

ONE_VISIT_GAP_S = 15 * 60


def repeated_doubts(evidence: Evidence) -> Iterator[Doubt]:
    """A whole survey has exactly the figures of an earlier one, or one point has stood frozen, against its scatter."""
    repeats = {point.id: Repeat(*point.workings.repeat) for point in evidence.watched if point.workings.repeat}
    if not repeats:
        return
    copies = []
    for visit in _visits(evidence.watched):
        repeating = [point for point in visit if point.id in repeats]
        copies += _copied(len(visit), repeating, repeats) or [p for p in repeating if _is_frozen(p, repeats[p.id])]
    if not copies:
        return
    accepted: dict[str, int] = {}
    for query in answered(evidence.site, QueryKind.REPEATED):
        accepted |= query.detail["copied"]
    copies = [point for point in copies if accepted.get(point.record.key) != repeats[point.id].of]
    if not copies:
        return
    worst = max(copies, key=lambda point: size(point, known(point)) / point.triggers.red)
    message = (
        f"The figures for {some_of(point.label for point in copies)} are exactly those of "
        f"{evidence.site.show(moment(repeats[worst.id].of))}, though earlier surveys scattered, so they may be "
        f"copies or a frozen gauge, and {worst.label} may have moved on from {size_in_words(worst, known(worst))}."
    )
    detail = {"copied": {point.record.key: repeats[point.id].of for point in copies}, "survey_at": last_read_at(worst)}
    yield Doubt(QueryKind.REPEATED, "", message, [point.label for point in copies], detail)


def _visits(points: Sequence[MonitoredPoint]) -> list[list[MonitoredPoint]]:
    """Points of one family whose latest readings were taken one after another."""
    visits: list[list[MonitoredPoint]] = []
    for point in sorted(points, key=lambda point: (point.kind_record.family, last_read_at(point))):
        if visits and _is_read_straight_after(point, visits[-1][-1]):
            visits[-1].append(point)
        else:
            visits.append([point])
    return visits


def _is_read_straight_after(point: MonitoredPoint, last: MonitoredPoint) -> bool:
    is_same_family = last.kind_record.family is point.kind_record.family
    return is_same_family and last_read_at(point) - last_read_at(last) <= ONE_VISIT_GAP_S


def _copied(visited: int, repeating: list[MonitoredPoint], repeats: Mapping[int, Repeat]) -> list[MonitoredPoint]:
    """The points that copy the survey before, if most of a visit's do; or all, if they copy an earlier one."""
    in_a_row = [point for point in repeating if repeats[point.id].times]
    if len(in_a_row) > visited / 2:
        surprise = sum(repeats[point.id].surprise for point in in_a_row)
        if len(in_a_row) < visited:  # Allow for every way in which that many could have repeated by chance.
            surprise -= math.log(math.comb(visited, len(in_a_row)) * visited)
        if surprise >= SURVEY_SURPRISE:
            return in_a_row
    telling = [repeats[point.id] for point in repeating if repeats[point.id].surprise]
    if len(repeating) < visited or len(telling) < 2:
        return []
    of_one_survey = max(r.of for r in telling) - min(r.of for r in telling) <= SAME_SURVEY_SECONDS
    if of_one_survey and sum(r.surprise for r in telling) >= SURVEY_SURPRISE + math.log(MOST_RUNS):
        return repeating
    return []


def _is_frozen(point: MonitoredPoint, repeat: Repeat) -> bool:
    return repeat.times >= 3 and repeat.surprise >= POINT_SURPRISE and last_read_at(point) - repeat.of >= DAY_S
