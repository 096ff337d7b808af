"""Seals: one number for each table of each site, which changes whenever any of its rows does.

A seal is the sum of its rows' digests. Each commit notes in the trail how much it changed each seal, so the trail adds
up to the seals of the rows as Drypack left them. A sum can be kept up by looking only at the rows that change, and an
edited row goes on spoiling it even after Drypack next writes to that row.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Session

from sites.records.base import Record

Seals = dict[str, int]
"""By `site/table`."""

SEALED = {
    "sites": "name",
    "revisions": "site file's revisions",
    "points": "points, or where they stand",
    "uploads": "uploads",
    "readings": "voided readings",
    "corrections": "corrections",
    "remembered_columns": "remembered layouts",
    "trigger_changes": "triggers",
    "alerts": "alerts",
    "alert_points": "alerts' figures",
    "actions": "alerts' actions",
    "comments": "comments",
    "queries": "queries",
    "excusals": "excused points",
    "plans": "approved plans",
    "log": "site log",
    "safety_steps": "records of making safe",
    "kept_breaches": "kept breaches",
    "sign_offs": "hold points' signatures",
    "cubes": "cubes",
    "issued_reports": "issued reports",
    "pin_entries": "pin records",
    "attachments": "photos and attachments",
    "cube_sets": "sets of cubes",
    "drawings": "drawings",
}
"""Each sealed table, as a fault names it. The readings themselves, and files, have fingerprints of their own."""

UNSEALED = {"trail", "settings", "files", "held_files", "notices", "destinations", "logger_folders", "logger_files"}
UNSEALED |= {"people", "memberships", "tokens", "attempts", "taps", "packs", "reading_chunks"}

_MODULUS = 2**256
_ONLY_WHERE_SET = {"plans": "number", "readings": "voided_by"}
_VOIDED_COLUMNS = ("point_id", "at", "measure", "upload_id", "voided_by")
_BEFORE = "digests before"
_VOIDED = "voided seals"
_KEYS_TO_A_STATEMENT = 500


def added(*parts: Mapping[str, int]) -> Seals:
    total: Seals = defaultdict(int)
    for name, value in chain.from_iterable(part.items() for part in parts):
        total[name] = (total[name] + value) % _MODULUS
    return {name: value for name, value in total.items() if value}


def negated(seals: Mapping[str, int]) -> Seals:
    return {name: -value for name, value in seals.items()}


def as_text(seals: Mapping[str, int]) -> dict[str, str]:
    return {name: f"{value:x}" for name, value in seals.items()}


def from_text(stored: Mapping[str, str]) -> Seals:
    return {name: int(value, 16) for name, value in stored.items()}


def _digest(names: Sequence[str], values: Iterable[Any]) -> int:
    """Of a row as the driver gives it, alike on both databases."""
    spelt = [
        f"{name}={int(value) if isinstance(value, bool) else value!r}"
        for name, value in zip(names, values, strict=True)
    ]
    return int.from_bytes(hashlib.sha256(json.dumps(spelt).encode()).digest())


def _rows(
    connection: sa.Connection, table: sa.Table, keys: Sequence[tuple[Any, ...]] | None = None, site: str | None = None
) -> Iterator[tuple[tuple[Any, ...], Seals]]:
    """Each sealed row's key, with what it adds to its site's seal."""
    names = sorted(column.name for column in table.columns if not isinstance(column.type, sa.LargeBinary))
    if table.name == "readings":
        names = list(_VOIDED_COLUMNS)
    raw = sa.table(table.name, *(sa.column(column.name) for column in table.columns))
    owner: sa.ColumnElement[Any] = raw.c.id if table.name == "sites" else raw.c.get("site_id", sa.null())
    for parent, link in (("alerts", "alert_id"), ("points", "point_id")):
        if isinstance(owner, sa.Null) and link in raw.c:
            parents = sa.table(parent, sa.column("id"), sa.column("site_id"))
            owner = sa.select(parents.c.site_id).where(parents.c.id == raw.c[link]).scalar_subquery()
    key_names = [column.name for column in table.primary_key]
    query = sa.select(owner.label("owner"), *(raw.c[name] for name in names))
    if table.name in _ONLY_WHERE_SET:
        query = query.where(raw.c[_ONLY_WHERE_SET[table.name]].is_not(None))
    if keys is not None:
        query = query.where(sa.tuple_(*(raw.c[name] for name in key_names)).in_(keys))
    if site is not None:
        query = query.where(owner == site)
    places = [names.index(name) for name in key_names]
    for site_id, *values in connection.execute(query):
        yield tuple(values[place] for place in places), {f"{site_id}/{table.name}": _digest(names, values)}


def stored_seals(connection: sa.Connection, site: str | None = None) -> Seals:
    """From the rows as they are now. The tables are the database's own, so this serves for any version."""
    found = sa.MetaData()
    found.reflect(connection)
    seals: Seals = {}
    for table in found.tables.values():
        if table.name in SEALED:
            seals = added(seals, *(seal for _, seal in _rows(connection, table, site=site)))
    return seals


def _by_key(session: Session, table: str, keys: Iterable[tuple[Any, ...]]) -> dict[tuple[Any, ...], Seals]:
    found: dict[tuple[Any, ...], Seals] = {}
    remaining = iter(keys)
    while batch := list(islice(remaining, _KEYS_TO_A_STATEMENT)):
        found.update(_rows(session.connection(), Record.metadata.tables[table], batch))
    return found


def _keys(records: Iterable[Any]) -> dict[str, list[tuple[Any, ...]]]:
    keys = defaultdict(list)
    for record in records:
        if record.__tablename__ in SEALED:
            keys[record.__tablename__].append(tuple(sa.inspect(record).mapper.primary_key_from_instance(record)))
    return keys


def follow_changes(session: Session) -> None:
    """Have the session note each sealed row's digest before its first change. A new row has none."""
    before: dict[str, dict[tuple[Any, ...], Seals]] = session.info.setdefault(_BEFORE, defaultdict(dict))

    @sa.event.listens_for(session, "before_flush")
    def note_changed(*_: object) -> None:
        for table, keys in _keys([*session.dirty, *session.deleted]).items():
            first_changed = [key for key in keys if key not in before[table]]
            found = _by_key(session, table, first_changed)
            before[table] |= {key: found.get(key, {}) for key in first_changed}

    @sa.event.listens_for(session, "after_flush")
    def note_new(*_: object) -> None:
        for table, keys in _keys(session.new).items():
            before[table] = {key: {} for key in keys} | before[table]


def note_voiding(session: Session, site_id: str, rows: Iterable[Sequence[Any]], was: int | None) -> None:
    """Readings are updated in bulk, unseen by the session. Each row is the reading's key and its new `voided_by`."""
    change = 0
    for *key, now in rows:
        if now is not None:
            change += _digest(_VOIDED_COLUMNS, [*key, now])
        if was is not None:
            change -= _digest(_VOIDED_COLUMNS, [*key, was])
    session.info[_VOIDED] = added(session.info.get(_VOIDED, {}), {f"{site_id}/readings": change})


def seal_changes(session: Session) -> Seals:
    """How much this transaction has changed each seal."""
    session.flush()
    parts = [session.info.get(_VOIDED, {})]
    for table, before in session.info.get(_BEFORE, {}).items():
        parts += _by_key(session, table, before).values()
        parts += map(negated, before.values())
    return added(*parts)
