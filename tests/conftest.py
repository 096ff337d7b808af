import gc
import os
import secrets
import shutil
from pathlib import Path

import pytest
import sqlalchemy as sa
from hypothesis import HealthCheck, settings

from sites.storage.database import Database
from sites.storage.engines import make_engine
from tests import fixed_costs
from tests.job import Job
from tests.mailboxes import Mailbox, Webhook
from tests.needs import lacking

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
fixed_costs.collect_garbage_seldom()


@pytest.fixture(scope="session")
def shared():
    """The folder of example sites and public survey files that sits beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the example sites and public survey files are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def benchmark_sites():
    """The folder of the five synthetic sites that the planning figures are measured on."""
    return Path(__file__).resolve().parents[1] / "benchmarks" / "sites"


@pytest.fixture(scope="session", autouse=True)
def _fixed_costs_paid_once(tmp_path_factory):
    gc.freeze()  # The modules and the collected tests last the whole run.
    with pytest.MonkeyPatch.context() as patch:
        fixed_costs.compile_templates_once(patch, tmp_path_factory.mktemp("templates"))
        fixed_costs.compile_statements_once(patch)
        fixed_costs.compile_routes_once(patch)
        fixed_costs.hash_passwords_cheaply(patch)
        yield


@pytest.fixture(autouse=True)
def _own_environment(monkeypatch, tmp_path):
    """No test may reach the developer's own database, mail server or address."""
    for name in [name for name in os.environ if name.startswith("DRYPACK_") and "_TEST_" not in name]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data-home"))


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "empty.db"
    Database(f"sqlite:///{path}").close()
    return path


@pytest.fixture(params=["sqlite", "postgresql"])
def new_url(request, tmp_path):
    """Makes the address of a database with no tables yet, of each kind in turn."""
    if request.param == "sqlite":
        yield lambda: f"sqlite:///{tmp_path / secrets.token_hex(4)}.db"
        return
    server = os.environ.get("DRYPACK_TEST_POSTGRES_URL") or lacking("PostgreSQL: run the tests through .ci/postgres")
    engine, made = sa.create_engine(make_engine(server).url, isolation_level="AUTOCOMMIT"), []

    def create():
        made.append(f"test_{secrets.token_hex(6)}")
        with engine.connect() as connection:
            connection.exec_driver_sql(f"CREATE DATABASE {made[-1]}")
        return engine.url.set(database=made[-1]).render_as_string(hide_password=False)

    yield create
    with engine.connect() as connection:
        for name in made:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


@pytest.fixture
def job(empty_database, tmp_path):
    """A loaded site on SQLite, with a clock that the test moves."""
    with Job(f"sqlite:///{shutil.copy(empty_database, tmp_path / 'job.db')}") as made:
        yield made


@pytest.fixture
def job_on_each(new_url):
    """The same, on each kind of database."""
    with Job(new_url()) as made:
        yield made


@pytest.fixture
def mailbox():
    yield (box := Mailbox())
    box.stop()


@pytest.fixture
def webhook():
    yield (hook := Webhook())
    hook.stop()
