"""What is wrong with a site's loggers, for its pages and for whoever is told."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from sites.loggers.folders import watched_folder
from sites.notices.messages import link
from sites.notices.outbox import Message
from sites.records.alerts import Topic
from sites.records.base import moment, seconds
from sites.records.loggers import LoggerFile, LoggerFolder
from sites.records.queries import Excusal
from sites.records.readings import Point
from sites.site import Site
from sites.wording import some_of

READINGS_MISSED = 2.5  # Of its own intervals, before a slow logger counts as quiet.
MOST_LISTED = 10


@dataclass(frozen=True)
class Trouble:
    words: str
    at: datetime  # When it was first, or last again, worth telling.


def logger_problems(site: Site) -> list[str]:
    folder = watched_folder(site)
    if not folder:
        return []
    return _listed([*_unread(site, folder), *_quiet(site, folder)])


def logger_messages(site: Site) -> Iterator[Message]:
    """One for the files and one for the silences: when there is a new one, and again each day that it lasts."""
    folder = watched_folder(site)
    if not folder:
        return
    for kind, title, troubles in (
        ("unread", "A logger's file cannot be read", _unread(site, folder)),
        ("quiet", "A logger has gone quiet", _quiet(site, folder)),
    ):
        if troubles:
            body = "\n".join([*_listed(troubles), "", link(site, f"/sites/{site.id}/loggers")])
            occasion = f"logger-{kind}-{seconds(max(trouble.at for trouble in troubles))}"
            # The topic sends it to everyone who hears of reds, since the trouble could be hiding one.
            yield Message(Topic.QUERY, occasion, f"{title} at {site.name}", body)


def _listed(troubles: list[Trouble]) -> list[str]:
    lines = [trouble.words for trouble in sorted(troubles, key=lambda trouble: trouble.at, reverse=True)]
    if len(lines) > MOST_LISTED:
        return [*lines[:MOST_LISTED], f"There are {len(lines) - MOST_LISTED} more like these."]
    return lines


def _unread(site: Site, folder: LoggerFolder) -> list[Trouble]:
    records: list[LoggerFolder | LoggerFile] = [folder, *site.all(LoggerFile, LoggerFile.problem != "")]
    return [Trouble(record.problem, record.problem_at) for record in records if record.problem and record.problem_at]


def _is_monitoring(site: Site) -> bool:
    asked, today = site.file.surveys, site.file.day_of(site.now)
    has_ended = asked.end is not None and today > asked.end
    return not has_ended and not any(pause.first <= today <= pause.last for pause in asked.pauses)


def _quiet(site: Site, folder: LoggerFolder) -> list[Trouble]:
    """It goes by gauge and not by file, since a logger may start a new file each day, or lose one of its gauges."""
    if not _is_monitoring(site):
        return []
    usual = timedelta(hours=folder.quiet_hours)
    if not folder.gauges and not site.all(LoggerFile, LoggerFile.last_reading_at.is_not(None)):
        due = folder.at + usual
        if site.now <= due:
            return []
        words = f"No reading has come through the logger folder since it was named, on {site.show(folder.at)}."
        return [Trouble(words, _latest_day(due, site.now))]
    excused_until = {excusal.point_id: excusal.until for excusal in site.all(Excusal)}
    by_file = defaultdict(list)
    for point in site.all(Point, Point.retired_at.is_(None), Point.last_stored.is_not(None)):
        if point.key in folder.gauges and excused_until.get(point.id, site.now) <= site.now:
            gauge, last = folder.gauges[point.key], moment(point.last_stored or 0)
            due = last + max(usual, timedelta(seconds=gauge["interval_s"] * READINGS_MISSED))
            if site.now > due:
                by_file[gauge["file"]].append((due, last, point.label))
    troubles = []
    for name, gauges in by_file.items():
        due, last, _ = max(gauges)
        labels = some_of([label for _, _, label in gauges], MOST_LISTED)
        words = f"The logger of {name} has sent nothing for {labels} since {site.show(last)}. Check it, and its link."
        troubles.append(Trouble(words, _latest_day(due, site.now)))
    return troubles


def _latest_day(since: datetime, now: datetime) -> datetime:
    return since + timedelta(days=(now - since).days)
