"""What the list of sites says of each one, kept in memory for only as long as it is known to be true.

A summary changes with a write, or with the clock. A write in any process changes the site's mark. For the clock, the
summary is worked out for a later time as well, and is kept until then only if it comes out the same.
"""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

import sqlalchemy as sa

from dashboards.site_glance import Largest, Waiting, largest_movement, last_survey, nearest_water, waiting
from sites.records.server import SiteRecord
from sites.site import Site
from sites.status import Status
from sites.storage.database import Database
from sites.transaction import Transaction
from sites.verdict import Tone, verdict

RENEW_EVERY = timedelta(seconds=10)
_LOOK_AHEAD = (timedelta(minutes=15), timedelta(minutes=3), timedelta(seconds=30))


class Summary(NamedTuple):
    """A field added here, and filled in by `summarise`, is kept up to date like the rest."""

    site_id: str
    name: str
    tone: Tone
    headline: str
    reason: str
    largest: Largest | None = None
    last_survey: str = ""
    is_overdue: bool = False
    waiting: tuple[Waiting, ...] = ()
    has_walls: bool = False
    water: str = ""


def summarise(site: Site) -> Summary:
    status = Status(site)
    said = verdict(status)
    return Summary(
        site.id,
        site.name,
        said.tone,
        said.headline,
        said.reasons[0],
        largest_movement(status),
        last_survey(site, status.points),
        bool(status.overdue),
        tuple(waiting(status)),
        bool(site.file.walls),
        nearest_water(status),
    )


def site_names(transaction: Transaction) -> dict[str, str]:
    """By id, in order of name."""
    names = sa.select(SiteRecord.id, SiteRecord.name).order_by(SiteRecord.name, SiteRecord.id)
    return dict(transaction.db.connection().execute(names).all())


@dataclass(frozen=True)
class _Kept:
    summary: Summary
    mark: str | None
    since: datetime
    until: datetime


class Summaries:
    def __init__(self) -> None:
        self._kept: dict[str, _Kept] = {}

    def of(self, transaction: Transaction, names: Mapping[str, str], lasting: timedelta = timedelta()) -> list[Summary]:
        """As the sites stand now. One that will not hold for `lasting` longer is worked out again."""
        marks, now, summaries = transaction.change_marks(), transaction.now, []
        needed_until = now + lasting
        for site_id, name in names.items():
            kept, mark = self._kept.get(site_id), marks.get(site_id)
            if kept and kept.mark == mark and kept.since <= now and needed_until <= kept.until:
                summaries.append(kept.summary)
            else:
                summaries.append(self._work_out(transaction, site_id, name, mark))
        return summaries

    def renew(self, database: Database) -> None:
        """Ahead of need, so that no visitor waits for every site to be worked out."""
        with database.read() as transaction:
            self.of(transaction, site_names(transaction), 2 * RENEW_EVERY)

    def _work_out(self, transaction: Transaction, site_id: str, name: str, mark: str | None) -> Summary:
        try:
            site = Site(transaction, site_id)
            summary = summarise(site)
            self._kept[site_id] = _Kept(summary, mark, site.now, _holds_until(site, summary))
        except sa.exc.DBAPIError:
            raise
        except Exception:  # A fault on one site must not hide a red on another.
            logging.getLogger(__name__).exception("The verdict for %s could not be worked out", site_id)
            advice = "Drypack hit a fault, which is in the server's log. Do not dig until it is mended."
            return Summary(site_id, name, Tone.UNKNOWN, "The site's state is unknown", advice)
        return summary


def _holds_until(site: Site, summary: Summary) -> datetime:
    """Never past midnight, when pauses and waivers begin and end: a verdict could there change and change back."""
    end_of_day = site.midnight(site.file.day_of(site.now) + timedelta(days=1)) - timedelta(seconds=1)
    for ahead in _LOOK_AHEAD:
        later = min(site.now + ahead, end_of_day)
        if summarise(site.as_at(later)) == summary:
            return later
    return site.now
