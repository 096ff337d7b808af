"""Backing up and restoring, while the server runs. A backup is one SQLite file, whichever database it came from."""

import secrets
import shutil
import tempfile
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.orm import Session

from monitoring.triggers import Level
from sites.errors import BadInput, Refused
from sites.notices.gateways import IN_SERVERS_ENVIRONMENT
from sites.notices.health import HEARTBEAT
from sites.notices.messages import SERVED_AT
from sites.people.accounts import everyone
from sites.people.signing_in import SECRET_KEY
from sites.records.alerts import Alert
from sites.restore_losses import query_losses, what_would_be_lost
from sites.site import all_sites
from sites.storage.copying import replace_rows, write_backup
from sites.storage.database import Database
from sites.storage.engines import make_engine, sqlite_address
from sites.storage.locks import EVERYTHING
from sites.storage.schema import upgrade, version_of
from sites.trail import verify
from sites.transaction import Transaction


def back_up(database: Database, path: Path) -> None:
    write_backup(database.engine, path)


def restore(database: Database, path: Path, by: str, replace: bool = False) -> Path | None:
    """All or nothing. What the database held is backed up first, and where it went is returned."""
    with tempfile.TemporaryDirectory() as folder:
        source = _opened_copy(path, Path(folder) / "backup.db")
        try:
            with source.connect() as rows:  # Before taking the lock, since every site waits for a restore.
                faults = verify(Transaction(Session(rows), database.clock(), by)).faults
            if faults:
                raise BadInput(f"{path} does not verify, so nothing was restored. {faults[0]} Try another backup.")
            with source.connect() as rows, database.write_under(EVERYTHING, by) as transaction:
                in_use = bool(all_sites(transaction) or everyone(transaction))
                if in_use and not replace:
                    raise Refused("This database is in use. Add --replace to put the backup in its place.")
                kept = database.set_aside("before-restore") if in_use else None
                losses = what_would_be_lost(transaction, rows)
                _replace(transaction, rows)
                transaction.add_to_trail("backup restored", file=path.name, replaced=kept and kept.name)
                query_losses(transaction, losses, path.name, kept)
        finally:
            source.dispose()
    return kept


def _replace(transaction: Transaction, rows: sa.Connection) -> None:
    """What describes this server stays, since its processes may be running."""
    own = {name: transaction.setting(name) for name in (SECRET_KEY, SERVED_AT, HEARTBEAT, IN_SERVERS_ENVIRONMENT)}
    transaction.db.expunge_all()
    replace_rows(rows, transaction.db.connection())
    for name, value in own.items():
        if value is not None:
            transaction.set(name, value)
    marked = transaction.change_marks()
    for site in all_sites(transaction):
        if site.id not in marked:
            transaction.mark_changed(site.id, secrets.token_hex(16))


def stopped_sites(database: Database) -> set[str]:
    with database.read() as transaction:
        return set(transaction.db.scalars(sa.select(Alert.site_id).filter_by(level=Level.RED, released_at=None)))


def _opened_copy(path: Path, copy: Path) -> sa.Engine:
    """A backup from an earlier release is migrated in a copy, so the backup itself never changes."""
    try:
        shutil.copyfile(path, copy)
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}. Check the name and the folder.") from None
    engine = make_engine(sqlite_address(copy))
    try:
        with engine.connect() as connection:
            whole = version_of(connection) and connection.exec_driver_sql("PRAGMA quick_check").scalar() == "ok"
    except sa.exc.DBAPIError:
        whole = False
    except BadInput as error:
        engine.dispose()
        raise BadInput(str(error).replace(str(copy), str(path))) from None
    if not whole:
        engine.dispose()
        raise BadInput(f"{path} is not a whole Drypack backup. Use a file that `drypack backup` wrote.")
    upgrade(engine)
    return engine
