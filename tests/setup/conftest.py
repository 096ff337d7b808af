import shutil

import pytest

from tests.setup.office import Office


@pytest.fixture(scope="module")
def furnished(tmp_path_factory):
    """One application and one database to copy: compiling the templates afresh for each test is slow."""
    path = tmp_path_factory.mktemp("office") / "drypack.db"
    first = Office(path)
    first.furnish()
    first.database.close()
    return path, first.app


@pytest.fixture
def office(furnished, tmp_path):
    path, app = furnished
    opened = Office(shutil.copy(path, tmp_path), app)
    yield opened
    opened.database.close()
