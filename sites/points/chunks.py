"""A packed copy of each long history, because the driver takes fifty times as long to give the same readings as rows.

A point's chunks cover all time up to the end of its last, with no gap, and each holds exactly the readings of its
period that have not been voided. Later readings are loose, and are read as rows until there are enough for a chunk.
`sites.points.readings` keeps this so whenever it stores or voids a reading, and `differs` checks it.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, Connection, bindparam, delete, func, insert, literal, select, update

from sites.records.readings import Point, Reading, ReadingChunk

READINGS_TO_A_CHUNK = 256
EARLIEST, LATEST = -(2**62), 2**62
PACKED = np.dtype([("at", "<i8"), ("measure", "i1"), ("values", "<f8", 3)])
Packed = NDArray[np.void]

# Built once: building a statement takes longer than running it, and these run for every point.
_POINT, _FIRST, _LAST = (bindparam(name, type_=BigInteger) for name in ("point", "first", "last"))
_STANDS = Reading.voided_by.is_(None)
_ROWS = (
    select(Reading.at, Reading.measure, Reading.x, Reading.y, Reading.z)
    .where(Reading.point_id == _POINT, Reading.at.between(_FIRST, _LAST), _STANDS)
    .order_by(Reading.at, Reading.measure, Reading.upload_id)
)
_OVERLAPS = (ReadingChunk.point_id == _POINT, ReadingChunk.last_at >= _FIRST, ReadingChunk.first_at <= _LAST)
_CHUNKS = (
    select(ReadingChunk.first_at, ReadingChunk.last_at, ReadingChunk.packed)
    .where(*_OVERLAPS)
    .order_by(ReadingChunk.last_at)
)
_UPDATE = update(ReadingChunk).where(ReadingChunk.point_id == _POINT, ReadingChunk.last_at == _LAST)
_DELETE, _INSERT = delete(ReadingChunk).where(*_OVERLAPS), insert(ReadingChunk)


def load(connection: Connection, point_id: int, first: int = EARLIEST, last: int = LATEST) -> Packed:
    """The point's readings from one time to another that have not been voided, by time, measure and upload."""
    chunks = _overlapping(connection, point_id, first, last)
    if not chunks:
        return _rows(connection, point_id, first, last)
    parts = [chunk.packed for chunk in chunks]
    if chunks[-1].last_at < last:
        parts.append(_rows(connection, point_id, chunks[-1].last_at + 1, last).tobytes())
    readings = _unpacked(parts)
    start, stop = np.searchsorted(readings["at"], [first, last + 1])
    return readings[start:stop]


def add(connection: Connection, batches: Sequence[tuple[int, NDArray[np.void]]]) -> None:
    """Take in some points' new readings, each in time order, just before their rows are inserted."""
    ends = _ends(connection, [point_id for point_id, _ in batches])
    for point_id, rows in batches:
        packed_until, loose_count = ends[point_id]
        late_count = int(np.searchsorted(rows["at"], packed_until, side="right"))
        late, later = rows[:late_count], rows[late_count:]
        if len(late):
            chunks = _overlapping(connection, point_id, int(late["at"][0]), int(late["at"][-1]))
            _replace(connection, point_id, chunks, _merged(_unpacked([chunk.packed for chunk in chunks]), late))
        if loose_count + len(later) >= READINGS_TO_A_CHUNK:
            readings = _merged(_rows(connection, point_id, packed_until + 1, LATEST), later)
            _store(connection, point_id, readings, packed_until + 1, int(readings["at"][-1]))


def refresh(connection: Connection, changed: Mapping[int, Collection[int]]) -> None:
    """Follow the rows, which have just been voided or brought back at these times, by point id."""
    for point_id, times in changed.items():
        first, last = min(times), max(times)
        chunks = _overlapping(connection, point_id, first, last)
        if chunks:
            held = _unpacked([chunk.packed for chunk in chunks])
            start, stop = np.searchsorted(held["at"], [first, last + 1])
            now = _rows(connection, point_id, first, min(last, chunks[-1].last_at))
            parts = [held[:start].tobytes(), now.tobytes(), held[stop:].tobytes()]
            _replace(connection, point_id, chunks, _unpacked(parts))


def differs(connection: Connection, point_id: int) -> bool:
    """Whether the copy is not the point's readings, as after an edit to either behind Drypack's back."""
    start = EARLIEST
    for chunk in _overlapping(connection, point_id, EARLIEST, LATEST):
        if chunk.first_at != start or chunk.packed != _rows(connection, point_id, start, chunk.last_at).tobytes():
            return True
        start = chunk.last_at + 1
    return False


def _ends(connection: Connection, point_ids: Collection[int]) -> dict[int, tuple[int, int]]:
    """By point id, the end of its last chunk and the number of its loose readings."""
    last_end = select(func.max(ReadingChunk.last_at)).where(ReadingChunk.point_id == Point.id).correlate(Point)
    until = func.coalesce(last_end.scalar_subquery(), literal(EARLIEST - 1, BigInteger))
    loose = select(func.count()).where(Reading.point_id == Point.id, Reading.at > until, _STANDS).correlate(Point)
    found = connection.execute(select(Point.id, until, loose.scalar_subquery()).where(Point.id.in_(point_ids)))
    return {point_id: (packed_until, loose_count) for point_id, packed_until, loose_count in found}


def _overlapping(connection: Connection, point_id: int, first: int, last: int) -> Sequence[Any]:
    return connection.execute(_CHUNKS, {"point": point_id, "first": first, "last": last}).all()


def _replace(connection: Connection, point_id: int, chunks: Sequence[Any], readings: Packed) -> None:
    """Put these readings in place of all that some neighbouring chunks hold."""
    first, last = chunks[0].first_at, chunks[-1].last_at
    if len(chunks) == 1 and len(readings) < 2 * READINGS_TO_A_CHUNK:
        connection.execute(_UPDATE, {"point": point_id, "last": last, "packed": readings.tobytes()})
    else:
        connection.execute(_DELETE, {"point": point_id, "first": first, "last": last})
        _store(connection, point_id, readings, first, last)


def _store(connection: Connection, point_id: int, readings: Packed, first: int, last: int) -> None:
    """As chunks that cover the period from `first` to `last`. Readings of one time stay together."""
    at = readings["at"]
    with_enough_after = at[: len(at) - READINGS_TO_A_CHUNK + 1]
    every_chunks_worth = with_enough_after[READINGS_TO_A_CHUNK::READINGS_TO_A_CHUNK]
    later_starts = sorted(set(every_chunks_worth.tolist()) - {first})
    parts = np.split(readings, np.searchsorted(at, later_starts))
    starts = [first, *later_starts]
    ends = [start - 1 for start in later_starts] + [last]
    chunks = [
        {"point_id": point_id, "first_at": start, "last_at": end, "packed": part.tobytes()}
        for start, end, part in zip(starts, ends, parts, strict=True)
    ]
    connection.execute(_INSERT, chunks)


def _rows(connection: Connection, point_id: int, first: int, last: int) -> Packed:
    with connection.execute(_ROWS, {"point": point_id, "first": first, "last": last}) as found:
        table = np.array(found.cursor.fetchall(), dtype=np.float64).reshape(-1, 5)
    return _packed(table[:, 0], table[:, 1], table[:, 2:])


def _packed(at: NDArray[Any], measure: NDArray[Any], values: NDArray[Any]) -> Packed:
    readings = np.empty(len(at), PACKED)
    values = values + 0.0  # One spelling each of zero and of NaN.
    values[np.isnan(values)] = np.nan
    readings["at"], readings["measure"], readings["values"] = at, measure, values
    return readings


def _unpacked(parts: Sequence[bytes]) -> Packed:
    return np.frombuffer(b"".join(parts), PACKED)


def _merged(earlier: Packed, added: NDArray[np.void]) -> Packed:
    """In order of time and measure. Where those are the same, the added reading comes last, as its upload does."""
    readings = _unpacked([earlier.tobytes(), _packed(added["at"], added["measure"], added["values"]).tobytes()])
    if (readings["at"][1:] > readings["at"][:-1]).all():
        return readings
    return readings.take(np.lexsort((readings["measure"], readings["at"])))
