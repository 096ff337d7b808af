"""The packed copy of a history must be its readings, whatever is done to them."""

import random
from datetime import timedelta

import numpy as np
import pytest
from sqlalchemy import delete, func, select, update

from sites.errors import BadInput, Refused
from sites.points import chunks
from sites.points.readings import as_series, load_rows, load_series, miscopied
from sites.records.base import seconds
from sites.records.readings import Reading, ReadingChunk
from sites.surveys import corrections
from sites.trail import verify
from tests.job import at

FIRST = at("01 08:00") - timedelta(hours=40)


@pytest.fixture(autouse=True)
def _small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "READINGS_TO_A_CHUNK", 3)


def send(job, hours, columns="Height", figures="30.0000"):
    rows = [f"P1,{(FIRST + timedelta(hours=hour)).isoformat()},{figures}" for hour in hours]
    return job.send("\n".join([f"Point,Time,{columns}", *rows]), supersede="Misbooked")["files"][0]["upload"]


def count_of_chunks(site):
    return site.db.scalar(select(func.count()).select_from(ReadingChunk))


def assert_loads_as_the_rows_do(site, first, last):
    point = site.point("P1")
    copy = load_series(site, point, first, last)
    rows = as_series(load_rows(site, point.id, Reading.voided_by.is_(None), Reading.at.between(first, last)))
    tables = [np.column_stack([s.at, s.worked_out, np.nan_to_num(s.values, nan=-1)]).tolist() for s in (copy, rows)]
    assert sorted(tables[0]) == sorted(tables[1])
    assert copy.at.tolist() == rows.at.tolist()
    assert miscopied(site, site.id) == []


def test_the_copy_follows_any_surveys_and_corrections(job_on_each):
    job, chance = job_on_each, random.Random(1)
    uploads = [send(job, range(10, 17))]
    for turn in range(20):
        hours = sorted(chance.sample(range(12 + turn), chance.choice([1, 1, 2, 8])))
        kinds = [("Height", f"30.000{turn % 9}"), ("Easting,Northing", f"1.000{turn % 9},2"), ("dH (mm)", "-0.0")]
        try:
            if turn % 5 == 3:
                job.do(corrections.void_upload, chance.choice(uploads[-3:]) or 1, "Doubtful")
            elif turn % 5 == 4:
                job.do(corrections.void_reading, "P1", FIRST + timedelta(hours=hours[0]), "Doubtful")
            else:
                uploads.append(send(job, hours, *chance.choice(kinds)))
        except (BadInput, Refused):
            assert turn % 5 >= 3  # There was nothing left to void.
        first, last = sorted(seconds(FIRST) + 3600 * chance.randrange(41) for _ in range(2))
        job.read(assert_loads_as_the_rows_do, first, last)
        job.read(assert_loads_as_the_rows_do, chunks.EARLIEST, chunks.LATEST)
    assert job.read(count_of_chunks) >= 5


def test_a_history_stored_before_there_were_chunks_is_packed_by_its_next_survey(job):
    send(job, range(9))
    job.do(lambda site: site.db.execute(delete(ReadingChunk)))
    job.read(assert_loads_as_the_rows_do, chunks.EARLIEST, chunks.LATEST)
    send(job, [9])
    job.read(assert_loads_as_the_rows_do, chunks.EARLIEST, chunks.LATEST)
    assert job.read(count_of_chunks) == 3


@pytest.mark.parametrize(
    "edit",
    [update(ReadingChunk).values(packed=b""), delete(ReadingChunk).where(ReadingChunk.first_at == chunks.EARLIEST)],
)
def test_an_edit_to_the_copy_is_found(job, edit):
    send(job, range(9))
    job.do(lambda site: site.db.execute(edit))
    [fault] = job.read(verify).faults
    assert "readings of P1 on yard are not the same as the copy" in fault
