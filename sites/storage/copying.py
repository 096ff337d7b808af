"""Copying every row from one database to another of the same version, and making a backup file that way."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from sites.errors import BadInput
from sites.storage.engines import create_private, is_sqlite, make_engine, sqlite_address, writing
from sites.storage.schema import upgrade, version_of


def write_backup(engine: sa.Engine, path: Path) -> None:
    """Write one moment of the database to an SQLite file, which appears only when it is whole."""
    try:
        _write_whole(engine, path)
    except (OSError, UnicodeError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", error)
        raise BadInput(f"{path} cannot be written: {cause}. Check the name, and that the disk has room.") from None


def _write_whole(engine: sa.Engine, path: Path) -> None:
    if path.exists():
        raise BadInput(f"{path} already exists. Choose a new name, so that no backup is overwritten.")
    partial = path.with_name(f"{path.name}.partial")
    partial.unlink(missing_ok=True)
    create_private(partial)
    try:
        (_copy_pages if is_sqlite(engine) else _copy_to_sqlite)(engine, partial)
        with closing(sqlite3.connect(partial)) as copy:
            copy.execute("PRAGMA journal_mode = DELETE")  # One file, with no log beside it.
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _copy_pages(engine: sa.Engine, path: Path) -> None:
    with closing(sqlite3.connect(str(engine.url.database))) as source, closing(sqlite3.connect(path)) as copy:
        source.backup(copy)


def _copy_to_sqlite(engine: sa.Engine, path: Path) -> None:
    copy = make_engine(sqlite_address(path))
    try:
        with engine.connect() as source:
            upgrade(copy, to=version_of(source))
            with writing(copy) as target:
                replace_rows(source, target)
    finally:
        copy.dispose()


def replace_rows(source: sa.Connection, target: sa.Connection) -> None:
    """Make the target's rows the source's, inside the target's transaction."""
    found = sa.MetaData()
    found.reflect(target)
    tables = [table for table in found.sorted_tables if table.name != "alembic_version"]
    with _trail_unlocked(target):
        for table in reversed(tables):
            target.execute(table.delete())
    for table in tables:
        holds_files = any(isinstance(column.type, sa.LargeBinary) for column in table.columns)
        batches = source.execute(table.select(), execution_options={"yield_per": 5 if holds_files else 20_000})
        for batch in batches.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in batch])
        if not is_sqlite(target) and (key := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, key.name)
            target.execute(sa.select(sa.func.setval(sequence, sa.func.coalesce(sa.func.max(key), 0) + 1, False)))


@contextmanager
def _trail_unlocked(connection: sa.Connection) -> Iterator[None]:
    if is_sqlite(connection):
        guards = connection.exec_driver_sql("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").all()
        unlock, lock = [f'DROP TRIGGER "{name}"' for name, _ in guards], [sql for _, sql in guards]
    else:
        unlock, lock = ["ALTER TABLE trail DISABLE TRIGGER USER"], ["ALTER TABLE trail ENABLE TRIGGER USER"]
    for statement in unlock:
        connection.exec_driver_sql(statement)
    yield
    for statement in lock:
        connection.exec_driver_sql(statement)
