"""Readings into and out of the database, as arrays."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Executable, bindparam, select, update

from monitoring.kinds import WORKED_OUT
from monitoring.movement import Floats, Series, Times
from monitoring.survey import Measure
from sites.giving_way import GivingWay
from sites.points import chunks
from sites.records.readings import Point, Reading
from sites.records.seals import note_voiding
from sites.site import Site
from sites.storage.engines import is_sqlite
from sites.transaction import Transaction

ROW = np.dtype([("at", "<i8"), ("measure", "<i8"), ("values", "<f8", 3), ("line", "<i8")])
Rows = NDArray[np.void]
NO_READINGS = Series(np.empty(0, np.int64), np.empty((0, 3)), np.empty(0, np.bool_))

ROWS_TO_A_STATEMENT = 100
_IS_WORKED_OUT = np.isin(range(max(Measure) + 1), WORKED_OUT)
_VOIDED = "readings voided"
_COLUMNS = "point_id, upload_id, at, measure, line, x, y, z"
_ROW_COLUMNS = (Reading.at, Reading.measure, Reading.line, Reading.x, Reading.y, Reading.z)
_AT, _MEASURE, _LINE, _VALUES, _EXTRA = 0, 1, 2, slice(3, 6), 6
"""The columns of a loaded table: `_ROW_COLUMNS`, and one more that the query chooses."""
_OF_A_PERIOD = select(*_ROW_COLUMNS, Reading.voided_by).where(
    Reading.point_id == bindparam("point"), Reading.at.between(bindparam("first"), bindparam("last"))
)


@dataclass
class Voided:
    """By point id, the times of readings whose voiding has changed; and the points where any was brought back."""

    times: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    brought_back: set[int] = field(default_factory=set)


def make_rows(at: Times, measure: NDArray[Any], values: Floats, line: NDArray[Any]) -> Rows:
    """One point's readings, in the order in which they are stored."""
    rows = np.empty(len(at), ROW)
    rows["at"], rows["measure"], rows["values"], rows["line"] = at, measure, values, line
    if (np.diff(at) > 0).all():
        return rows
    return rows[np.lexsort((measure, at))]


def as_series(rows: Rows) -> Series:
    worked_out = _IS_WORKED_OUT[rows["measure"]]
    return NO_READINGS.joined(Series(rows["at"].copy(), rows["values"].copy(order="F"), worked_out))


def load_rows(transaction: Transaction, point_id: int, *where: ColumnElement[bool]) -> Rows:
    return _rows(_load_with_uploads(transaction, point_id, *where))


def _load_with_uploads(transaction: Transaction, point_id: int, *where: ColumnElement[bool]) -> Floats:
    return _table(transaction, select(*_ROW_COLUMNS, Reading.upload_id).where(Reading.point_id == point_id, *where), {})


def _table(transaction: Transaction, query: Executable, parameters: dict[str, int]) -> Floats:
    with transaction.db.connection().execute(query, parameters) as found:
        return np.array(found.cursor.fetchall(), dtype=np.float64).reshape(-1, len(_ROW_COLUMNS) + 1)


def _rows(table: Floats) -> Rows:
    return make_rows(table[:, _AT].astype(np.int64), table[:, _MEASURE], table[:, _VALUES], table[:, _LINE])


def load_period(transaction: Transaction, point_id: int, first: int, last: int) -> tuple[Rows, Rows]:
    """The point's readings from one time to another: those that stand, and those that have been voided."""
    table = _table(transaction, _OF_A_PERIOD, {"point": point_id, "first": first, "last": last})
    stands = np.isnan(table[:, _EXTRA])
    return _rows(table[stands]), _rows(table[~stands])


def load_series(
    transaction: Transaction, point: Point, first: int = chunks.EARLIEST, last: int = chunks.LATEST
) -> Series:
    """The readings that have not been voided: all of them, or those from one time to another."""
    return as_series(chunks.load(transaction.db.connection(), point.id, first, last))


def insert(
    transaction: Transaction, upload_id: int, batches: Sequence[tuple[int, Rows]], progress: Callable[[float], None]
) -> None:
    """Straight to the driver, on the transaction's own connection: the ORM would take ten times as long."""
    connection = transaction.db.connection()
    chunks.add(connection, batches)
    cursor: Any = connection.connection.cursor()
    if is_sqlite(connection):
        for done, (point_id, rows) in enumerate(batches):
            progress(done / len(batches))
            _insert_sqlite(cursor, f"{point_id:d}, {upload_id:d}", rows)
        return
    give_way = GivingWay()  # Not on SQLite, where the others wait for this writer's lock.
    with cursor.copy(f"COPY readings ({_COLUMNS}) FROM STDIN (NULL 'nan')") as copy:
        for done, (point_id, rows) in enumerate(batches):
            progress(done / len(batches))
            give_way()
            lines = zip(repeat(point_id), repeat(upload_id), *(column.tolist() for column in _columns(rows)))
            copy.write("".join("\t".join(map(str, line)) + "\n" for line in lines))


def _insert_sqlite(cursor: Any, ids: str, rows: Rows) -> None:
    """Many rows to a statement is a third quicker. SQLite itself stores NaN as NULL, and whole floats as integers.

    OR FAIL spares it a journal for each statement. A failure rolls the whole transaction back in any case.
    """
    columns = _columns(rows)
    marks = ["?"] * len(columns)  # A column that is the same in every row is written into the statement instead.
    if (rows["measure"] == rows["measure"][0]).all():
        marks[_MEASURE] = f"{rows['measure'][0]:d}"
    for axis in range(3):
        if np.isnan(rows["values"][:, axis]).all():
            marks[_VALUES.start + axis] = "NULL"
    table = np.column_stack([column for column, mark in zip(columns, marks, strict=True) if mark == "?"])
    one_row = f"({ids}, {', '.join(marks)})"
    whole = len(table) - len(table) % ROWS_TO_A_STATEMENT
    for part, count in ((table[:whole], ROWS_TO_A_STATEMENT), (table[whole:], 1)):
        if part.size:
            statement = f"INSERT OR FAIL INTO readings ({_COLUMNS}) VALUES {', '.join([one_row] * count)}"
            cursor.executemany(statement, part.reshape(-1, count * table.shape[1]).tolist())


def _columns(rows: Rows) -> list[NDArray[Any]]:
    return [rows["at"], rows["measure"], rows["line"], *rows["values"].T]


def fingerprint(batches: Iterable[tuple[int, Rows]]) -> str:
    """Of an upload's readings in order of point. It goes in the trail, so that an edited reading is found."""
    digest = hashlib.sha256()
    for point_id, rows in batches:
        digest.update(_canonical(point_id, rows))
    return digest.hexdigest()


def fingerprints(transaction: Transaction, site_id: str) -> dict[int, str]:
    """Of each of a site's uploads, from the readings as they are now stored."""
    digests: dict[int, Any] = defaultdict(hashlib.sha256)
    for point_id in transaction.db.scalars(select(Point.id).filter_by(site_id=site_id).order_by(Point.id)).all():
        table = _load_with_uploads(transaction, point_id)
        table = table[np.argsort(table[:, _EXTRA], kind="stable")]
        uploads, starts = np.unique(table[:, _EXTRA], return_index=True)
        for upload_id, part in zip(uploads, np.split(table, starts[1:]), strict=False):
            digests[int(upload_id)].update(_canonical(point_id, _rows(part)))
    return {upload_id: digest.hexdigest() for upload_id, digest in digests.items()}


def miscopied(transaction: Transaction, site_id: str) -> list[str]:
    """The labels of the points whose packed copy is not their readings."""
    points = transaction.db.execute(select(Point.id, Point.label).filter_by(site_id=site_id).order_by(Point.id)).all()
    return [label for point_id, label in points if chunks.differs(transaction.db.connection(), point_id)]


def _canonical(point_id: int, rows: Rows) -> bytes:
    values = rows["values"] + 0.0  # One spelling each of zero and of NaN.
    values[np.isnan(values)] = np.inf
    return b"".join(part.tobytes() for part in (np.array([point_id], "<i8"), rows["at"], rows["measure"], values))


def set_voided_by(site: Site, was: int | None, now: Any, *which: ColumnElement[bool]) -> None:
    """The one way to void readings or bring them back. `was` and `now` are corrections' ids, or None for standing."""
    unchanged_since = Reading.voided_by.is_(None) if was is None else Reading.voided_by == was
    changing = update(Reading).where(*which, unchanged_since).values(voided_by=now)
    key = (Reading.point_id, Reading.at, Reading.measure, Reading.upload_id)
    changed = site.db.connection().execute(changing.returning(*key, Reading.voided_by)).all()
    note_voiding(site.db, site.id, changed, was)
    times = defaultdict(set)
    for point_id, at, *_ in changed:
        times[point_id].add(at)
    chunks.refresh(site.db.connection(), times)
    noted: Voided = site.db.info.setdefault(_VOIDED, Voided())
    for point_id in times:
        noted.times[point_id] |= times[point_id]
        if was is not None:
            noted.brought_back.add(point_id)


def take_voided(site: Site) -> Voided:
    """What has been voided or brought back since this was last asked."""
    voided: Voided = site.db.info.pop(_VOIDED, Voided())
    return voided
