"""Raising the queries that a site calls for, and closing those whose cause has gone."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager

from monitoring.blunders import JUMP_MM
from monitoring.movement import Series
from monitoring.triggers import Level
from sites.points.history import Histories
from sites.queries import control, doubled_triggers, jumps, misplaced, repeated, signed_baseline, unread_figures
from sites.queries.evidence import Evidence, known, size
from sites.queries.store import Doubt, close_by_itself, open_queries, raise_query
from sites.records.alerts import Alert
from sites.records.queries import Query, QueryKind
from sites.records.readings import Upload
from sites.site import Site

Finder = Callable[[Evidence], Iterator[Doubt]]


def _file_has_been_imported(evidence: Evidence, query: Query) -> bool:
    """The whole file is now stored, or each red that it showed is known by another route."""
    site, detail = evidence.site, query.detail
    imported = site.all(Upload, Upload.sha256 == detail["sha256"], Upload.id > detail["last_upload"])
    if any(not upload.account["skipped"] for upload in imported):
        return True
    told_since = site.all(Alert, Alert.level == Level.RED, Alert.number > detail["last_alert"])
    told = {named.point_id for alert in told_since for named in alert.points}
    for key, movement in detail["movements"].items():
        point = evidence.points.get(key)
        if point and point.standing and movement >= JUMP_MM and point.standing.at > detail["read_at"].get(key, 0):
            continue  # So large a figure was a blunder, if the point's next reading does not show it.
        if not point:
            return False
        shows_as_much = size(point, known(point)) >= max(movement, point.original_triggers.red)
        if point.id not in told and not shows_as_much:
            return False
    return True


_OF_STATE: dict[QueryKind, Finder] = {
    QueryKind.BASELINE: signed_baseline.baseline_doubts,
    QueryKind.WITHDRAWN: signed_baseline.withdrawn_doubts,
    QueryKind.RETIRED: signed_baseline.retired_doubts,
    QueryKind.CONTROL: control.control_doubts,
    QueryKind.REPEATED: repeated.repeated_doubts,
}
"""These are open for exactly as long as their finder gives them."""

_OF_FRESH_READINGS: tuple[Finder, ...] = (misplaced.backdated_doubts, misplaced.renamed_doubts, jumps.jump_doubts)

_HAS_GONE: dict[QueryKind, Callable[[Evidence, Query], bool]] = {
    QueryKind.BACKDATED: misplaced.backdating_has_gone,
    QueryKind.RENAMED: misplaced.renaming_has_gone,
    QueryKind.JUMP: jumps.jump_has_gone,
    QueryKind.NOT_IMPORTED: _file_has_been_imported,
    QueryKind.FIGURES: unread_figures.doubt_has_gone,
    QueryKind.TRIGGER: doubled_triggers.have_been_lowered,
}
"""These are raised by something that happened. A kind that is in neither table is closed only by an answer."""


_PUT_OFF = "review put off"


@contextmanager
def without_review(site: Site) -> Iterator[None]:
    """For a change made in several steps, none of which should be reviewed alone. The caller reviews it afterwards."""
    site.db.info[_PUT_OFF] = True
    try:
        yield
    finally:
        del site.db.info[_PUT_OFF]


def review(histories: Histories, fresh: Mapping[str, Series] | None = None, first_read: Collection[str] = ()) -> None:
    site = histories.site
    if site.db.info.get(_PUT_OFF):
        return
    of_movement = {key for key, point in histories.points.items() if point.kind_record.has_baseline}
    fresh = {key: series for key, series in (fresh or {}).items() if key in of_movement}
    evidence = Evidence(site, histories.points, open_queries(site), fresh, of_movement.intersection(first_read))
    signed_baseline.fix_baseline(evidence, histories.works.baseline_is_fixed)
    doubts = [doubt for finder in (*_OF_STATE.values(), *_OF_FRESH_READINGS) for doubt in finder(evidence)]
    called_for = {(doubt.kind, doubt.cause) for doubt in doubts}
    for query in evidence.open_queries:
        if query.kind in _OF_STATE:
            has_gone = (query.kind, query.cause) not in called_for
        else:
            has_gone = query.kind in _HAS_GONE and _HAS_GONE[query.kind](evidence, query)
        if has_gone:
            close_by_itself(site, query)
    for doubt in doubts:
        raise_query(site, doubt)
