"""Plans, the site log, hold points and cubes. All but plans are only ever added to."""

from datetime import datetime

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from sites.records.base import Json, Key, Record, Signed, SiteId


class PlanRecord(Signed, Record):
    """A draft until it is approved, when it takes the next number."""

    __tablename__ = "plans"
    __table_args__ = (sa.UniqueConstraint("site_id", "number"),)
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    site_revision: Mapped[int]
    content: Mapped[Json]
    number: Mapped[int | None]
    approved_by: Mapped[str | None]
    approved_at: Mapped[datetime | None]


class LogRecord(Signed, Record):
    """The latest record of a bay's stage stands. One with no start strikes the stage out."""

    __tablename__ = "log"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    bay: Mapped[str]
    stage: Mapped[str]
    start: Mapped[datetime | None]
    end: Mapped[datetime | None]
    reason: Mapped[str] = mapped_column(default="")
    flags: Mapped[Json] = mapped_column(default=list)


class SignOff(Signed, Record):
    """The latest record of a hold point stands."""

    __tablename__ = "sign_offs"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    hold: Mapped[str]
    covers: Mapped[str] = mapped_column(default="")
    note: Mapped[str]
    withdrawn: Mapped[bool] = mapped_column(default=False)


class CubeRecord(Signed, Record):
    """A crushed cube or, with no strength, the engineer's decision on the results before it."""

    __tablename__ = "cubes"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    set_name: Mapped[str]
    age_days: Mapped[float | None]
    strength_mpa: Mapped[float | None]
    note: Mapped[str]
