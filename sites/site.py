"""One site, opened inside a transaction. Every function that does something to a site takes one."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time
from functools import lru_cache
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, func, select

from monitoring.ids import point_key
from monitoring.readers.values.times import read_time
from monitoring.survey import ReadError
from sites.errors import BadInput, NotFound, suggest
from sites.records.base import Record
from sites.records.readings import Point
from sites.records.server import Revision, SiteRecord
from sites.short_dates import with_year
from sites.sitefile import SiteFile, parse_site_file
from sites.transaction import Transaction, storable
from sites.wording import DAY_AND_TIME

R = TypeVar("R", bound=Record)

stored_site_file = lru_cache(maxsize=1024)(parse_site_file)


def all_sites(transaction: Transaction) -> Sequence[SiteRecord]:
    return transaction.db.scalars(select(SiteRecord).order_by(SiteRecord.name, SiteRecord.id)).all()


def find_site(transaction: Transaction, site_id: str) -> SiteRecord | None:
    """A writer takes the site's lock, even if there is no such site yet: it may be about to make one."""
    transaction.lock_site(site_id)
    wanted = storable(site_id).strip().lower()
    return transaction.db.scalar(select(SiteRecord).where(func.lower(SiteRecord.id) == wanted))


class Site(Transaction):
    def __init__(self, transaction: Transaction, site_id: str, revision: int | None = None) -> None:
        """With its latest site file, unless an earlier `revision` is asked for."""
        super().__init__(transaction.db, transaction.now, transaction.by)
        record = find_site(transaction, site_id)
        if not record:
            known = ", ".join(site.id for site in all_sites(transaction)) or "none"
            raise NotFound(f"There is no site '{site_id}'. Load it with `drypack site load FILE`. Sites here: {known}.")
        self.id, self.name = record.id, record.name
        latest = select(Revision).where(Revision.site_id == self.id).order_by(Revision.number.desc()).limit(1)
        if revision:
            latest = latest.where(Revision.number == revision)
        self.revision = self.db.scalars(latest).one()
        self.file: SiteFile = stored_site_file(self.revision.text, self.revision.source)

    def as_at(self, at: datetime, revision: int | None = None) -> "Site":
        """The site with the clock put back. Its records are still today's, so the caller leaves out later ones."""
        return Site(Transaction(self.db, at, self.by), self.id, revision)

    def revision_at(self, at: datetime) -> int | None:
        """The revision in force at a time, or None before the site was first loaded."""
        earlier = (Revision.site_id == self.id, Revision.at <= at)
        return self.db.scalar(select(func.max(Revision.number)).where(*earlier))

    def file_of(self, revision: int) -> SiteFile:
        if revision == self.revision.number:
            return self.file
        stored = self.one(Revision, Revision.number == revision, f"revision {revision}")
        return stored_site_file(stored.text, stored.source)

    def all(self, table: type[R], *where: ColumnElement[bool]) -> list[R]:
        """This site's records in one table, oldest first."""
        columns: Any = table
        return list(self.db.scalars(select(table).where(columns.site_id == self.id, *where).order_by(columns.id)))

    def one(self, table: type[R], where: ColumnElement[bool], what: str) -> R:
        found = self.all(table, where)
        if found:
            return found[0]
        raise NotFound(f"{self.name} has no {what}. Check the number.")

    def add_to_trail(self, what: str, site_id: str | None = None, /, **detail: object) -> None:
        super().add_to_trail(what, site_id or self.id, **detail)

    def point(self, typed: str) -> Point:
        found = self.all(Point, Point.key == point_key(storable(typed)))
        if found:
            return found[0]
        labels = [point.label for point in self.all(Point)]
        raise NotFound(f"{self.name} has no point '{typed}'.{suggest(typed, labels) or ' Check its id.'}")

    def iso(self, at: datetime | None) -> str | None:
        return self.file.iso(at)

    def show(self, at: datetime) -> str:
        return at.astimezone(self.file.zone).strftime(DAY_AND_TIME)

    def midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.file.zone).astimezone(UTC)

    def read_time(self, typed: str) -> datetime:
        """A time as a person types it: day first, perhaps with no year, and site time unless it carries an offset."""
        if typed.strip().lower() == "now":
            return self.now
        try:
            return read_time(with_year(typed, self.file.day_of(self.now)), self.file.site.timezone)
        except ReadError as error:
            raise BadInput(str(error)) from None
