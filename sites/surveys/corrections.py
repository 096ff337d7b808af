"""Corrections. Each keeps what it corrects, needs a reason, judges what follows again, and closes no alert."""

from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, func, select

from monitoring.kinds import KINDS
from monitoring.survey import DAY_S
from sites.errors import BadInput, NotFound, Refused
from sites.judging.judge import rejudge
from sites.notices.messages import announce_correction
from sites.points.history import Histories
from sites.points.monitored import monitored_point
from sites.points.readings import set_voided_by
from sites.queries.review import review
from sites.records.alerts import Alert
from sites.records.base import moment, seconds, within_keys
from sites.records.readings import Correction, CorrectionKind, Point, Reading, Upload
from sites.site import Site
from sites.transaction import checked_text


def find_upload(site: Site, number: int) -> Upload:
    return site.one(Upload, Upload.id == within_keys(number), f"upload {number}")


def void_reading(site: Site, label: str, at: datetime, reason: str) -> list[Alert]:
    point = site.point(label)
    at = _reading_at(site, point, at)
    summary = f"{point.label}'s reading of {site.show(at)} voided"
    correction = record_correction(
        site, Correction(change=CorrectionKind.VOID, point_id=point.id, start=at), summary, reason
    )
    set_voided_by(site, None, correction.id, Reading.point_id == point.id, Reading.at == seconds(at))
    return rejudge(site, summary, fresh={})


def void_upload(site: Site, number: int, reason: str) -> list[Alert]:
    """The readings that this upload had replaced stand again."""
    upload = find_upload(site, number)
    if upload.voided:
        raise Refused(f"Upload {number} is already voided.")
    upload.voided, summary = True, f"upload {number} ({upload.name}) voided"
    correction = record_correction(
        site, Correction(change=CorrectionKind.VOID_UPLOAD, upload_id=number), summary, reason
    )
    on_site = Reading.point_id.in_(select(Point.id).where(Point.site_id == site.id))
    first, last = (seconds(datetime.fromisoformat(upload.account[end])) for end in ("first", "last"))
    for replaced in site.all(Correction, Correction.change == CorrectionKind.SUPERSEDE, Correction.upload_id == number):
        _hand_back(site, replaced, on_site)
    set_voided_by(site, None, correction.id, on_site, Reading.upload_id == number, Reading.at.between(first, last))
    return rejudge(site, summary, fresh={})


def _hand_back(site: Site, replaced: Correction, on_site: ColumnElement[bool]) -> None:
    """Each replaced reading takes the place of its replacement: standing, or itself replaced or voided since."""
    ours = Reading.__table__.alias()
    fate = select(ours.c.voided_by).where(
        ours.c.point_id == Reading.point_id,
        ours.c.at == Reading.at,
        ours.c.measure == Reading.measure,
        ours.c.upload_id == replaced.upload_id,
    )
    voided_uploads = select(Upload.id).where(Upload.voided)
    set_voided_by(site, replaced.id, fate.scalar_subquery(), on_site, Reading.upload_id.not_in(voided_uploads))


def choose_baseline(site: Site, start: datetime, end: datetime, reason: str, label: str | None = None) -> list[Alert]:
    """Measure from the mean of the surveys between two times, for one point or for every point."""
    point = _with_a_baseline(site.point(label)) if label else None
    end += timedelta(seconds=_spans(site, end)[-1])
    whose = Point.id == point.id if point else Point.site_id == site.id
    inside = (Reading.at.between(seconds(start), seconds(end)), Reading.voided_by.is_(None))
    last_read = site.db.scalar(
        select(func.max(Reading.at)).where(Reading.point_id.in_(select(Point.id).where(whose)), *inside)
    )
    if not last_read:
        raise BadInput(f"There is no reading from {site.show(start)} to {site.show(end)}. Choose a survey's time.")
    end = moment(last_read)  # So that no later survey can join the mean.
    summary = f"baseline of {point.label if point else 'every point'} set to {site.show(start)} to {site.show(end)}"
    record_correction(
        site,
        Correction(change=CorrectionKind.BASELINE, point_id=point and point.id, start=start, end=end),
        summary,
        reason,
    )
    return rejudge(site, summary, [point.key] if point else None)


def _with_a_baseline(point: Point) -> Point:
    record = KINDS[point.kind]
    if not record.has_baseline:
        raise BadInput(f"{point.label} is a {record.name}, which has no baseline. Void a reading that is wrong.")
    return point


def reset_target(site: Site, label: str, at: datetime, reason: str) -> list[Alert]:
    """The first reading from `at` on takes over the movement of the last one before it."""
    point = _with_a_baseline(_not_a_pair(site, label))
    earlier = (Reading.point_id == point.id, Reading.at < seconds(at), Reading.voided_by.is_(None))
    if at > site.now or not site.db.scalar(select(Reading.at).where(*earlier).limit(1)):
        raise BadInput(f"Give a past time after {point.label}'s first reading: when it was knocked or replaced.")
    summary = f"{point.label} reset from {site.show(at)}, with its movement carried over"
    record_correction(site, Correction(change=CorrectionKind.RESET, point_id=point.id, start=at), summary, reason)
    return rejudge(site, summary, [point.key])


def undo_reset(site: Site, label: str, at: datetime, reason: str) -> list[Alert]:
    point = monitored_point(site, label)
    matching = [reset for reset in Histories(site).resets(point) if 0 <= reset - seconds(at) < 60]
    if not matching:
        raise NotFound(f"{point.label} has no reset at {site.show(at)}. Check the time on the point's page.")
    summary = f"{point.label}'s reset from {site.show(at)} undone"
    record_correction(
        site,
        Correction(change=CorrectionKind.UNDO_RESET, point_id=point.id, start=moment(matching[0])),
        summary,
        reason,
    )
    return rejudge(site, summary, [point.record.key])


def retire_point(site: Site, label: str, reason: str, *, reinstate: bool = False) -> None:
    """A retired point keeps its readings and its alerts, and is no longer due for survey."""
    point = site.point(label)
    if bool(point.retired_at) != reinstate:
        raise Refused(f"{point.label} is {'not' if reinstate else 'already'} retired.")
    point.retired_at = None if reinstate else site.now
    change, done = (CorrectionKind.REINSTATE, "reinstated") if reinstate else (CorrectionKind.RETIRE, "retired")
    record_correction(site, Correction(change=change, point_id=point.id), f"{point.label} {done}", reason)
    review(Histories(site))


def _not_a_pair(site: Site, label: str) -> Point:
    point = site.point(label)
    if point.is_pair:
        raise BadInput(f"{point.label} is a pair, worked out from its two points. Correct one of those.")
    return point


def _spans(site: Site, typed: datetime) -> tuple[int, ...]:
    """The seconds that a typed time may stand for: itself, its minute or, for a bare date, its day."""
    local = typed.astimezone(site.file.zone)
    if local.second:
        return (0,)
    if local.hour or local.minute:
        return (0, 59)
    return (0, 59, DAY_S - 1)


def _reading_at(site: Site, point: Point, at: datetime) -> datetime:
    """The reading at that time, or the only one in that minute, or (given midnight) the only one that day."""
    for span in _spans(site, at):
        within = Reading.at.between(seconds(at), seconds(at) + span)
        query = select(Reading.at).distinct().where(Reading.point_id == point.id, within, Reading.voided_by.is_(None))
        times = site.db.scalars(query).all()
        if len(times) == 1:
            return moment(times[0])
    raise NotFound(f"{point.label} has no single reading at {site.show(at)}. Give the time shown on the point's page.")


def record_correction(site: Site, correction: Correction, summary: str, reason: str) -> Correction:
    correction.site_id, correction.summary = site.id, summary
    correction.reason = checked_text(reason, "the reason for the correction")
    site.add(correction)
    site.add_to_trail("correction made", correction=correction.id, summary=summary, reason=correction.reason)
    announce_correction(site, correction)
    return correction
