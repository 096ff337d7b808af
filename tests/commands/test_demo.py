import shutil
from datetime import datetime

import pytest

from drypack.demo import build_demo
from sites.digging.audit import audit_site
from sites.drawings.store import missing_drawings
from sites.shipped import shipped
from sites.status import Status
from sites.storage.database import Database
from tests.command_line import invoke


@pytest.mark.parametrize("now", ["2027-03-31T11:30+01:00", "2027-12-28T03:00+00:00"])
def test_the_demo_has_just_gone_red_part_way_through_whatever_the_day(empty_database, tmp_path, now):
    database = Database(f"sqlite:///{shutil.copy(empty_database, tmp_path)}", lambda: datetime.fromisoformat(now))
    build_demo(database, "http://127.0.0.1:8000")
    with database.read_site("demo") as site:
        status = Status(site)
        [red] = status.red_alerts
        assert (site.now - red.at).total_seconds() < 3600
        assert (site.file.site.synthetic, status.overdue) == (True, [])
        assert (missing_drawings(site), len(site.file.drawings_named)) == ([], 2)
        assert 10 < len(status.works.packed) < len(status.works.bays) - 10
        assert "stage-wait" in [breach.rule for breach in audit_site(status.works)]
    database.close()


@pytest.mark.parametrize("command", ["wall", "study"])
def test_the_demos_own_calculations_pass(command):
    assert invoke(command, shipped("config") / "demo.toml").exit_code == 0
