"""What every table shares. Columns keep to types that SQLite and PostgreSQL store alike, so a backup fits both."""

import json
from datetime import UTC, datetime
from enum import Enum
from typing import Annotated, Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

LARGEST_KEY = 2**31 - 1


def within_keys(number: int) -> int:
    """A typed number that an integer column cannot hold would be a database error. As 0 it matches no record."""
    return number if 0 < number <= LARGEST_KEY else 0


def seconds(moment: datetime) -> int:
    if moment.tzinfo is None:
        raise ValueError("A time with no offset cannot be stored.")
    return int(moment.timestamp())


def moment(utc_seconds: float) -> datetime:
    return datetime.fromtimestamp(int(utc_seconds), UTC)


class UtcSeconds(sa.TypeDecorator[datetime]):
    """An aware time, held as whole seconds since 1970 UTC."""

    impl = sa.BigInteger
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> int | None:
        return None if value is None else seconds(value)

    def process_result_value(self, value: int | None, dialect: sa.Dialect) -> datetime | None:
        return None if value is None else moment(value)


class JsonText(sa.TypeDecorator[Any]):
    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: sa.Dialect) -> str | None:
        return None if value is None else json.dumps(value, allow_nan=False)

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> Any:
        return None if value is None else json.loads(value)


Key = Annotated[int, mapped_column(primary_key=True)]
SiteId = Annotated[str, mapped_column(sa.ForeignKey("sites.id"), index=True)]
Json = Annotated[Any, mapped_column(JsonText, nullable=False)]


class Record(DeclarativeBase):
    metadata = sa.MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: UtcSeconds,
        str: sa.Text,
        float: sa.Double,
        Enum: sa.Enum(Enum, native_enum=False, length=32),
    }


class Signed:
    """Who made a record, and when."""

    by: Mapped[str]
    at: Mapped[datetime]
