"""Putting a point back on the baseline that the engineer agreed, by undoing what has been done to it since."""

import numpy as np
from sqlalchemy import select

from monitoring.movement import baseline_window
from sites.points.history import Histories
from sites.points.monitored import MonitoredPoint
from sites.points.readings import set_voided_by
from sites.records.base import moment
from sites.records.readings import Correction, CorrectionKind, Reading
from sites.site import Site
from sites.surveys.corrections import record_correction

_OPPOSITE = {CorrectionKind.RESET: CorrectionKind.UNDO_RESET, CorrectionKind.UNDO_RESET: CorrectionKind.RESET}


def restore_signed_baseline(site: Site, point: MonitoredPoint, reason: str) -> None:
    """Each step is a correction of its own, so nothing is erased. The caller judges the point again."""
    agreed = point.agreed
    if not agreed or agreed.first_at is None:
        return
    corrections = site.all(Correction, (Correction.point_id == point.id) | Correction.point_id.is_(None))
    since = [correction for correction in corrections if correction.id > agreed.last_correction]
    for correction in reversed(since):
        if correction.change in _OPPOSITE and correction.start:
            undoing = Correction(change=_OPPOSITE[correction.change], point_id=point.id, start=correction.start)
            summary = f"{point.label}'s reset from {site.show(correction.start)} put back as it was agreed"
            record_correction(site, undoing, summary, reason)

    chosen_since = sum(correction.change is CorrectionKind.BASELINE for correction in since)
    windows = Histories(site).baselines(point)
    stored_then = select(Reading.at).where(Reading.point_id == point.id, Reading.upload_id <= agreed.last_upload)
    as_agreed = np.array(site.db.scalars(stored_then).all(), dtype=np.int64)
    chosen_then = baseline_window(as_agreed, windows[: len(windows) - chosen_since])
    first, last = chosen_then or (agreed.first_at, agreed.first_at)
    baseline = Correction(change=CorrectionKind.BASELINE, point_id=point.id, start=moment(first), end=moment(last))
    record_correction(site, baseline, f"{point.label} put back on its signed baseline", reason)

    inside = (Reading.point_id == point.id, Reading.at.between(first, last))
    set_voided_by(site, None, baseline.id, *inside, Reading.upload_id > agreed.last_upload)
    for correction in since:
        set_voided_by(site, correction.id, None, *inside, Reading.upload_id <= agreed.last_upload)
