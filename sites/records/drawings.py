"""The drawings and photographs that have been added to a site. Rows are only ever added."""

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from sites.records.base import Key, Record, Signed, SiteId


class Drawing(Signed, Record):
    """One file, or one page of a PDF. A site file names it by `fingerprint` and `page`. Its bytes are in `files`."""

    __tablename__ = "drawings"
    id: Mapped[Key]
    site_id: Mapped[SiteId]
    name: Mapped[str]
    format: Mapped[str]
    fingerprint: Mapped[str]
    page: Mapped[int]
    sha256: Mapped[str] = mapped_column(sa.ForeignKey("files.sha256"))
    sheet_sha256: Mapped[str] = mapped_column(sa.ForeignKey("files.sha256"))
    picture_sha256: Mapped[str | None] = mapped_column(sa.ForeignKey("files.sha256"))
