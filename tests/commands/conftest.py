import json
import shlex
import shutil

import pytest

from tests.command_line import invoke


@pytest.fixture
def drypack(empty_database, tmp_path, monkeypatch):
    """Runs a command line in a folder of its own, checks its exit status, and gives what it printed."""
    monkeypatch.setenv("DRYPACK_DATABASE_URL", f"sqlite:///{shutil.copy(empty_database, tmp_path / 'commands.db')}")
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        result = invoke(*shlex.split(line))
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in line and status != 2 else result.output

    return run
