"""One look at a site's logger folder. Files are read outside the lock, and any number of processes may look."""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from monitoring.ids import point_key
from monitoring.remedies import AS_OPTIONS
from monitoring.survey import DAY_S, Need, Survey
from sites.errors import BadInput
from sites.loggers.disk import FileOnDisk, list_files
from sites.loggers.folders import logger_files, watched_folder
from sites.loggers.new_rows import CHOICES, NewRows, find_new_rows, finished_part, is_from_a_logger
from sites.queries.store import open_queries
from sites.records.base import moment, seconds
from sites.records.loggers import LOGGER_SIGNATURE, LoggerFile, LoggerFolder
from sites.site import Site
from sites.storage.database import Database
from sites.surveys.incoming import Unreadable
from sites.surveys.not_imported import query_if_red
from sites.surveys.uploads import Disagreement, store_surveys
from sites.transaction import storable
from sites.wording import count

SETTLES_IN = timedelta(seconds=15)  # Less than a tick, and longer than a pause in an upload.
TRIED_AGAIN_IN = timedelta(minutes=1)
REMINDED_IN = timedelta(days=1)
_NOTHING_YET = ("has no readings: ", "a header but no readings", " is empty.")
_READINGS_FOR_AN_INTERVAL = 20
_BY_HAND = dict.fromkeys(AS_OPTIONS, "The surveyor can upload the file by hand, and choose how it is read")
_NAME_COLUMNS_ONCE = dict.fromkeys(AS_OPTIONS, "Upload it once by hand and name its columns: the folder will follow")
_CHECK_THE_CLOCK = "Check the logger's clock: such rows are taken only when their time comes."
log = logging.getLogger(__name__)


@dataclass
class _Look:
    """What one process found in one file."""

    file: FileOnDisk
    known: LoggerFile | None
    has_settled: bool
    data: bytes = b""
    has_half_a_line: bool = False
    rows: NewRows | None = None
    refusal: str = ""


def take_new_readings(database: Database, site_id: str) -> bool:
    """Whether anything in the folder called for a look."""
    with database.read_site(site_id) as site:
        folder, now = watched_folder(site), site.now
        if not folder:
            return False
        known = {record.name: record for record in logger_files(site)}
    try:
        files, problem = list_files(folder.path, folder.ignored), ""
    except BadInput as error:
        files, problem = [], str(error)
    gone = set() if problem else known.keys() - {file.name for file in files}
    if gone or problem != folder.problem or (problem and _is_time_to_tell(folder.problem_at, now)):
        _note_folder(database, folder, problem, gone)
    due = [file for file in files if _is_due(file, known.get(file.name), now)]
    for file in due:
        _take(database, folder, file, known.get(file.name))
    return bool(due or problem)


def _is_due(file: FileOnDisk, known: LoggerFile | None, now: datetime) -> bool:
    if not known or known.stamp != file.stamp:
        return True
    return known.look_again_at is not None and known.look_again_at <= now


def _is_time_to_tell(last_told: datetime | None, now: datetime) -> bool:
    return last_told is None or now - last_told >= REMINDED_IN


def _still_watched(site: Site, folder: LoggerFolder) -> LoggerFolder | None:
    current = watched_folder(site)
    if current and current.path == folder.path:
        return current
    return None


def _note_folder(database: Database, folder: LoggerFolder, problem: str, gone: set[str]) -> None:
    with database.write_site(folder.site_id, LOGGER_SIGNATURE) as site:
        current = _still_watched(site, folder)
        if not current:
            return
        current.problem = problem
        if problem and _is_time_to_tell(current.problem_at, site.now):
            current.problem_at = site.now
        for record in logger_files(site):
            if record.name in gone:
                site.db.delete(record)


def _take(database: Database, folder: LoggerFolder, file: FileOnDisk, known: LoggerFile | None) -> None:
    look = _Look(file, known, has_settled=known is not None and known.stamp == file.stamp)
    try:
        with database.read_site(folder.site_id, LOGGER_SIGNATURE) as site:
            _read(site, look)
        record = _store(database, folder, look)
    except Exception as error:  # Whatever is wrong with one file, the others must be read and someone told.
        look.rows, look.refusal = None, _refusal(file, error)
        record = _store(database, folder, look)
    is_first_sight = not known or not known.problem or not look.has_settled
    if record and record.problem and look.data and is_first_sight:
        _query_any_red(database, record, look.data)


def _read(site: Site, look: _Look) -> None:
    data = look.file.read()
    look.data = finished_part(data, look.has_settled)
    look.has_half_a_line = len(look.data) < len(data)
    try:
        look.rows = find_new_rows(site, look.file.name, look.data, look.known)
    except Unreadable as error:
        is_new_or_all_missed = not error.cause.needs and any(words in str(error) for words in _NOTHING_YET)
        if not is_new_or_all_missed:
            raise


def _refusal(file: FileOnDisk, error: Exception) -> str:
    if isinstance(error, Unreadable) and error.cause.needs is Need.TIME:
        return f"{file.name} does not say when it was read. The surveyor can upload it by hand, with its date."
    if isinstance(error, Unreadable) and error.cause.needs is Need.COLUMNS:
        return error.cause.message.worded(_NAME_COLUMNS_ONCE)
    if isinstance(error, Unreadable):
        return error.cause.message.worded(_BY_HAND)
    if isinstance(error, Disagreement):
        return error.message.worded(_BY_HAND)
    if isinstance(error, BadInput):
        return str(error)
    log.error("%s could not be taken from a logger folder", file.name, exc_info=error)
    return f"{file.name} could not be taken. Tell an administrator: the fault is in the server's log."


def _store(database: Database, folder: LoggerFolder, look: _Look) -> LoggerFile | None:
    """The readings and the record of how far the file has been read commit together. None if another process won."""
    with database.write_site(folder.site_id, LOGGER_SIGNATURE) as site:
        current = _still_watched(site, folder)
        record = next(iter(site.all(LoggerFile, LoggerFile.name == look.file.name)), None)
        if not current or _looks_taken(record) != _looks_taken(look.known):
            return None
        record = record or site.add(_new_record(site, look.file))
        if look.rows:
            if look.rows.to_store:
                store_surveys(site, [look.rows.to_store])
            _note_gauges(current, record, look.rows.whole)
            record.taken_bytes, record.taken_sha256 = look.rows.taken_bytes, look.rows.taken_sha256
            record.read_as, record.last_reading_at = look.rows.read_as, moment(look.rows.whole.at.max())
        _note_outcome(record, look, site.now)
        return record


def _looks_taken(record: LoggerFile | None) -> int | None:
    if record is None:
        return None
    return record.looks


def _new_record(site: Site, file: FileOnDisk) -> LoggerFile:
    nothing_read = {"taken_bytes": 0, "taken_sha256": "", "read_as": "", "problem": "", "is_refused": False}
    return LoggerFile(site_id=site.id, name=file.name, looks=0, stamp="", changed_at=site.now, **nothing_read)


def _note_outcome(record: LoggerFile, look: _Look, now: datetime) -> None:
    """A file that is still arriving may well be unreadable, so a refusal counts once it has settled or repeats."""
    was_arriving_at_last_look = record.look_again_at is not None and record.stamp != look.file.stamp
    if record.stamp != look.file.stamp:
        record.stamp, record.changed_at = look.file.stamp, now
    record.looks += 1
    record.look_again_at = None
    if not look.has_settled and (look.refusal or look.has_half_a_line):
        record.look_again_at = now + SETTLES_IN
    elif look.refusal or (look.rows and look.rows.has_future_rows):
        record.look_again_at = now + TRIED_AGAIN_IN
    if look.refusal and not (look.has_settled or was_arriving_at_last_look):
        return
    problem = look.refusal or _faults_in_lines(look)
    if not problem and look.has_settled and not record.is_refused and not _was_waiting_for_time(record):
        return  # Its bad lines are behind it, but nothing has come since to show that all is well.
    is_worse = bool(look.refusal) and not record.is_refused
    if problem and (is_worse or _is_time_to_tell(record.problem_at, now)):
        record.problem_at = now
    record.problem, record.is_refused = storable(problem)[:1000], bool(look.refusal)


def _was_waiting_for_time(record: LoggerFile) -> bool:
    return _CHECK_THE_CLOCK in record.problem


def _faults_in_lines(look: _Look) -> str:
    rows, name = look.rows, look.file.name
    faults = []
    if rows and rows.bad_lines:
        faults.append(f"{count(len(rows.bad_lines), 'line')} of {name} could not be read, such as {rows.bad_lines[0]}.")
    if rows and rows.has_future_rows:
        faults.append(_CHECK_THE_CLOCK)
    if rows and rows.disputed_lines:
        faults.append(
            f"{name} gives other values for times that are already stored, from line {rows.disputed_lines[0]}. "
            "The stored ones were kept. If it is a correction, the surveyor can upload it by hand."
        )
    if faults:
        faults.append("The rest was taken.")
    return " ".join(faults)


def _note_gauges(folder: LoggerFolder, record: LoggerFile, survey: Survey) -> None:
    """The points that a logger feeds, so that their silence is noticed. A survey that was dropped in is no logger."""
    times = set(survey.at[survey.point == np.bincount(survey.point).argmax()][-_READINGS_FOR_AN_INTERVAL:].tolist())
    if record.last_reading_at:
        times.add(seconds(record.last_reading_at))
    interval_s = 0
    if len(times) > 1:
        interval_s = int(np.median(np.diff(sorted(times))))
    if not is_from_a_logger(survey) and not 0 < interval_s < DAY_S / 2:
        return
    gauges = dict(folder.gauges)
    for key in map(point_key, survey.ids):
        earlier_s = gauges.get(key, {}).get("interval_s", 0)
        gauges[key] = {"file": record.name, "interval_s": interval_s or earlier_s}
    folder.gauges = gauges


def _query_any_red(database: Database, record: LoggerFile, data: bytes) -> None:
    """While one query about a file is open, the file's growing raises no more."""
    with database.read_site(record.site_id) as site:
        if any(query.number == record.query_number for query in open_queries(site)):
            return
    fate = "could not be taken in full from the logger folder"
    number = query_if_red(database, record.site_id, LOGGER_SIGNATURE, (record.name, data), CHOICES, fate)
    if number:
        with database.write_site(record.site_id, LOGGER_SIGNATURE) as site:
            for current in site.all(LoggerFile, LoggerFile.id == record.id):
                current.query_number = number
