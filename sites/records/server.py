"""Sites and their revisions, the trail, and the server's own settings."""

import hashlib

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from sites.records.base import Key, Record, Signed, SiteId


class SiteRecord(Record):
    __tablename__ = "sites"
    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]


class Revision(Signed, Record):
    __tablename__ = "revisions"
    __table_args__ = (sa.UniqueConstraint("site_id", "number"),)
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    number: Mapped[int]
    source: Mapped[str]
    text: Mapped[str]

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()


class TrailEntry(Signed, Record):
    """The database itself refuses to change or delete one."""

    __tablename__ = "trail"
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    site_id: Mapped[str | None] = mapped_column(index=True)
    what: Mapped[str]
    detail: Mapped[str]
    hash: Mapped[str]


class Setting(Record):
    __tablename__ = "settings"
    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
