import pytest
import sqlalchemy as sa

from sites.storage.copying import _trail_unlocked
from sites.storage.engines import writing
from sites.trail import verify


@pytest.fixture
def used(job_on_each):
    job_on_each.survey("01 08:00", P1=0, P2=(0, 0, 0))
    job_on_each.send("Point,Time,Level\nP3,01/02/2027 08:00,0.000\n")
    job_on_each.survey("02 08:00", P1=-6)
    return job_on_each


def test_an_untouched_record_verifies_against_a_head_noted_earlier(used):
    head = used.read(verify).head
    used.survey("03 08:00", P1=-6)
    assert used.read(verify, head).faults == []
    assert "not in the trail" in used.read(verify, "0" * 64).faults[0]


@pytest.mark.parametrize("statement", ["UPDATE trail SET what = 'nothing'", "DELETE FROM trail"])
def test_the_database_refuses_to_change_the_trail(used, statement):
    with pytest.raises(sa.exc.DBAPIError, match="only be added to"), writing(used.database.engine) as connection:
        connection.exec_driver_sql(statement)


@pytest.mark.parametrize(
    ("statement", "fault"),
    [
        ("UPDATE trail SET \"by\" = 'someone else' WHERE number = 3", "Entry 3 has been altered"),
        ("DELETE FROM trail WHERE number = 3", "Entry 3 is missing"),
        ("DELETE FROM trail WHERE number > 4", "Entries after 4 are missing"),
        ("UPDATE readings SET z = z + 2 WHERE upload_id = 3", "The readings of upload 3"),
        ("DELETE FROM readings WHERE upload_id = 3", "The readings of upload 3"),
        ("UPDATE files SET deflated = (SELECT deflated FROM files ORDER BY size LIMIT 1)", "The original file"),
        ("UPDATE revisions SET text = text || '# edited'", "Revision 1 of yard"),
    ],
)
def test_an_edit_made_behind_the_products_back_is_found(used, statement, fault):
    with writing(used.database.engine) as connection, _trail_unlocked(connection):
        connection.exec_driver_sql(statement)
    assert fault in used.read(verify).faults[0]
