import gc
import os
import secrets
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from sites.storage.database import Database
from tests import fixed_costs
from tests.job import Job
from tests.mailboxes import Mailbox, Webhook
from tests.postgresql import postgresql_databases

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


@pytest.fixture(scope="session")
def empty_postgresql_database():
    with postgresql_databases() as create:
        Database(url := create()).close()
        yield url


@pytest.fixture(params=["sqlite", "postgresql"])
def new_url(request, tmp_path):
    """Makes the address of a database of each kind in turn. It has no tables yet, unless they are asked for."""

    def on_sqlite(with_tables=False):
        path = tmp_path / f"{secrets.token_hex(4)}.db"
        if with_tables:
            shutil.copy(request.getfixturevalue("empty_database"), path)
        return f"sqlite:///{path}"

    def on_postgresql(with_tables=False):
        return create(copy_of=request.getfixturevalue("empty_postgresql_database") if with_tables else None)

    if request.param == "sqlite":
        yield on_sqlite
        return
    with postgresql_databases() as create:
        yield on_postgresql


@pytest.fixture
def job(empty_database, tmp_path):
    """A loaded site on SQLite, with a clock that the test moves."""
    with Job(f"sqlite:///{shutil.copy(empty_database, tmp_path / 'job.db')}") as made:
        yield made


@pytest.fixture
def job_on_each(new_url):
    """The same, on each kind of database."""
    with Job(new_url(with_tables=True)) as made:
        yield made


@pytest.fixture
def mailbox():
    yield (box := Mailbox())
    box.stop()


@pytest.fixture
def webhook():
    yield (hook := Webhook())
    hook.stop()
