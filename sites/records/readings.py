"""Points, their readings, the files that those came in, and the corrections made to them."""

from datetime import datetime
from enum import StrEnum
from typing import Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from monitoring.survey import Kind
from sites.records.base import Json, JsonText, Key, Record, Signed, SiteId


class Point(Record):
    """A point or a pair. `standing`, `recent` and `track` are worked out from its readings, so that no page has to.

    `agreed` is what the engineer has agreed of it, once the baseline is fixed. Readings sent under the id of a point
    that is `joined_to` another are stored as that other's.
    """

    __tablename__ = "points"
    __table_args__ = (sa.UniqueConstraint("site_id", "key"),)
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    key: Mapped[str]
    label: Mapped[str]
    kind: Mapped[Kind]
    is_pair: Mapped[bool] = mapped_column(default=False)
    added_at: Mapped[datetime]
    retired_at: Mapped[datetime | None]
    last_stored: Mapped[int | None] = mapped_column(sa.BigInteger)
    predicted_mm: Mapped[Any] = mapped_column(JsonText, nullable=True)
    standing: Mapped[Any] = mapped_column(JsonText, nullable=True)
    recent: Mapped[bytes | None] = mapped_column(deferred=True)
    track: Mapped[bytes | None] = mapped_column(deferred=True)
    agreed: Mapped[Any] = mapped_column(JsonText, nullable=True)
    joined_to: Mapped[str | None]


class StoredFile(Record):
    __tablename__ = "files"
    sha256: Mapped[str] = mapped_column(primary_key=True)
    size: Mapped[int] = mapped_column(sa.BigInteger)
    deflated: Mapped[bytes] = mapped_column(deferred=True)


class Upload(Signed, Record):
    __tablename__ = "uploads"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    name: Mapped[str]
    sha256: Mapped[str] = mapped_column(sa.ForeignKey("files.sha256"))
    readings: Mapped[int]
    account: Mapped[Json] = mapped_column(deferred=True)
    voided: Mapped[bool] = mapped_column(default=False)


class HeldFile(Signed, Record):
    """A file waiting between its preview and its import."""

    __tablename__ = "held_files"
    token: Mapped[str] = mapped_column(primary_key=True)
    site_id: Mapped[SiteId]
    name: Mapped[str]
    data: Mapped[bytes] = mapped_column(deferred=True)


class CorrectionKind(StrEnum):
    VOID = "void"
    VOID_UPLOAD = "void-upload"
    SUPERSEDE = "supersede"
    BASELINE = "baseline"
    RESET = "reset"
    UNDO_RESET = "undo-reset"
    RETIRE = "retire"
    REINSTATE = "reinstate"
    JOIN = "join"


class Correction(Signed, Record):
    """With no point, a baseline applies to the whole site."""

    __tablename__ = "corrections"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    change: Mapped[CorrectionKind]
    point_id: Mapped[int | None] = mapped_column(sa.ForeignKey("points.id"))
    upload_id: Mapped[int | None] = mapped_column(sa.ForeignKey("uploads.id"))
    start: Mapped[datetime | None]
    end: Mapped[datetime | None]
    reason: Mapped[str]
    summary: Mapped[str]


class Reading(Record):
    """Stored in point and time order, with no second index: that is what keeps a million of them quick."""

    __tablename__ = "readings"
    __table_args__: ClassVar[Any] = {"sqlite_with_rowid": False}  # type: ignore[misc]
    point_id: Mapped[int] = mapped_column(sa.ForeignKey("points.id"), primary_key=True)
    at: Mapped[int] = mapped_column(sa.BigInteger, primary_key=True)
    measure: Mapped[int] = mapped_column(sa.SmallInteger, primary_key=True)
    upload_id: Mapped[int] = mapped_column(sa.ForeignKey("uploads.id"), primary_key=True)
    line: Mapped[int]
    x: Mapped[float | None]
    y: Mapped[float | None]
    z: Mapped[float | None]
    voided_by: Mapped[int | None] = mapped_column(sa.ForeignKey("corrections.id"))


class ReadingChunk(Record):
    """A packed copy of a point's readings from one time to another, both included. See `sites.points.chunks`."""

    __tablename__ = "reading_chunks"
    point_id: Mapped[int] = mapped_column(sa.ForeignKey("points.id"), primary_key=True)
    last_at: Mapped[int] = mapped_column(sa.BigInteger, primary_key=True)
    first_at: Mapped[int] = mapped_column(sa.BigInteger)
    packed: Mapped[bytes]


class RememberedColumns(Record):
    __tablename__ = "remembered_columns"
    site_id: Mapped[str] = mapped_column(sa.ForeignKey("sites.id"), primary_key=True)
    sender: Mapped[str] = mapped_column(primary_key=True)
    signature: Mapped[str] = mapped_column(primary_key=True)
    columns: Mapped[str]


class TriggerChange(Signed, Record):
    """A point's triggers for readings later than `after`. With no red, the site file's apply again.

    `seen` is the peak movement, step and excess that the engineer saw at a release. `rests_on` is the reading that
    forced a higher red, with the triggers to go back to if it proves wrong. `lifted` names the triggers on parts of
    the movement that this one replaces. `amber_reviewed` says that the point was released while past its amber.
    """

    __tablename__ = "trigger_changes"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    point_id: Mapped[int] = mapped_column(sa.ForeignKey("points.id"))
    after: Mapped[int] = mapped_column(sa.BigInteger)
    red: Mapped[float | None]
    amber: Mapped[float | None]
    over_predicted: Mapped[float | None]
    seen: Mapped[Any] = mapped_column(JsonText, nullable=True)
    rests_on: Mapped[Any] = mapped_column(JsonText, nullable=True)
    lifted: Mapped[Any] = mapped_column(JsonText, nullable=True)
    amber_reviewed: Mapped[bool] = mapped_column(default=False, server_default=sa.false())
    reason: Mapped[str]
