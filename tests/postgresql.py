"""Throwaway databases on the PostgreSQL server that .ci/postgres starts."""

import os
import secrets
from contextlib import contextmanager

import sqlalchemy as sa

from sites.storage.engines import make_engine
from tests.needs import lacking


@contextmanager
def postgresql_databases():
    """Gives a function that makes a database and returns its address. They are all dropped at the end."""
    server = os.environ.get("DRYPACK_TEST_POSTGRES_URL") or lacking("PostgreSQL: run the tests through .ci/postgres")
    engine, made = sa.create_engine(make_engine(server).url, isolation_level="AUTOCOMMIT"), []

    def create(copy_of=None):
        template = sa.make_url(copy_of).database if copy_of else "template1"
        made.append(f"test_{secrets.token_hex(6)}")
        with engine.connect() as connection:
            connection.exec_driver_sql(f"CREATE DATABASE {made[-1]} TEMPLATE {template}")
        return engine.url.set(database=made[-1]).render_as_string(hide_password=False)

    yield create
    with engine.connect() as connection:
        for name in made:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()
