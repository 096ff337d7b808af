import shutil
import sqlite3
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

import drypack
from sites.errors import BadInput
from sites.records import Record
from sites.shipped import shipped
from sites.storage import schema
from sites.storage.database import Database
from sites.storage.engines import writing
from sites.trail import verify
from tests.job import SITE

NEXT = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{head}"


def upgrade():
    recreate = "always" if op.get_bind().dialect.name == "sqlite" else "auto"
    with op.batch_alter_table("points", recreate=recreate) as table:
        table.add_column(sa.Column("later", sa.Text()))
    {then}
"""


def test_the_head_matches_the_models(job_on_each):
    with job_on_each.database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Record.metadata) == []


def test_the_files_are_numbered_as_alembic_orders_them():
    chain = [script.revision for script in ScriptDirectory(str(shipped("migrations"))).walk_revisions()]
    assert chain[::-1] == schema.known_versions()


def test_a_database_from_a_newer_release_is_refused(job_on_each):
    with writing(job_on_each.database.engine) as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(BadInput, match="newer release"):
        Database(job_on_each.url)


def test_a_file_that_is_not_ours_is_left_alone(tmp_path):
    with sqlite3.connect(tmp_path / "theirs.db") as theirs:
        theirs.execute("CREATE TABLE recipes (name)")
    (tmp_path / "words.db").write_text("These are not the pages of a database. " * 50)
    for name, said in (("theirs.db", "another program's tables"), ("words.db", "not a database")):
        with pytest.raises(BadInput, match=said):
            Database(f"sqlite:///{tmp_path / name}")


@pytest.fixture
def next_release(job_on_each, tmp_path, monkeypatch):
    def release(then="pass"):
        folder = shutil.copytree(shipped("migrations"), tmp_path / "migrations")
        (folder / "versions" / "9000_next.py").write_text(NEXT.format(head=schema.known_versions()[-1], then=then))
        monkeypatch.setattr(schema, "shipped", lambda _: folder)

    job_on_each.survey(P1=0)
    return release


def test_a_migration_is_backed_up_first_and_keeps_every_row(job_on_each, next_release, tmp_path):
    next_release()
    Database(job_on_each.url).close()
    assert (job_on_each.point()["readings"], job_on_each.read(verify).faults) == (1, [])
    [backup] = tmp_path.rglob("*-before-upgrade-from-*.db")
    with sqlite3.connect(backup) as old:
        assert old.execute("SELECT count(*) FROM readings").fetchone() == (1,)
        assert "later" not in [column[1] for column in old.execute("PRAGMA table_info(points)")]


def test_a_migration_that_fails_changes_nothing(job_on_each, next_release):
    next_release(then="1 / 0")
    with pytest.raises(ZeroDivisionError):
        Database(job_on_each.url)
    test_the_head_matches_the_models(job_on_each)


def test_processes_that_start_together_on_a_new_database_all_succeed(new_url, tmp_path):
    (tmp_path / "yard.toml").write_text(SITE)
    url = new_url()
    with ProcessPoolExecutor(3, mp_context=get_context("spawn")) as pool:
        loads = [
            pool.submit(drypack.load_site, tmp_path / "yard.toml", by="a test", database_url=url) for _ in range(3)
        ]
    assert sorted(load.result()["changed"] for load in loads) == [False, False, True]
