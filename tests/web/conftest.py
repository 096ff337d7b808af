import pytest

from tests.web.visitors import Server


@pytest.fixture
def server(job):
    return Server(job)
