import io
import json
import zipfile

import ezdxf
import pytest
import sqlalchemy as sa
from PIL import Image

from sites.backups import back_up
from sites.drawings.export import bays_and_points_dxf
from sites.drawings.sheet import Format
from sites.drawings.store import add_drawing, find_drawing, original_of
from sites.drawings.underlay import underlay
from sites.papers.enclosures import zipped
from sites.storage.database import Database
from sites.trail import verify
from tests.command_line import invoke
from tests.drawings.synthetic import FINGERPRINT, dxf, house, pdf, read_here

HOUSE = dxf(house)
# The site's east runs up the drawing, from the house's south-east corner.
TURNED = f"""
[[points]]
id = "T%%d"
at = [2, 1]

[drawing]
file = "plan.dxf"
fingerprint = "{FINGERPRINT}"
metres_per_unit = 0.001
origin = [530006000, 184000000]
turn_degrees = 90
"""


@pytest.fixture
def drawn(job):
    job.do(add_drawing, read_here(HOUSE))
    assert job.revise(TURNED).notes == []
    return job


def shades(job, *places_m):
    def darkest(site):
        found = underlay(site)
        image = Image.open(io.BytesIO(found.png()))
        per_m = image.width / (found.east_m - found.west_m)
        pixels = [((east - found.west_m) * per_m, (found.north_m - north) * per_m) for east, north in places_m]
        return [image.crop((x - 3, y - 3, x + 3, y + 3)).getextrema()[0] for x, y in pixels]

    return ["blank" if shade == 255 else "faint" if shade > 150 else "dark" for shade in job.read(darkest)]


def test_the_underlay_lies_on_the_sites_grid_and_follows_the_crop_and_layers(drawn):
    on_walls, in_a_room = [(4, 0), (4, 6), (9, 1)], (4, 3)
    assert shades(drawn, *on_walls, in_a_room) == ["faint", "faint", "faint", "blank"]
    drawn.revise(TURNED + "crop = [[530007000, 184008000], [530003000, 183999000]]\n")
    assert shades(drawn, *on_walls) == ["faint", "blank", "blank"]
    drawn.revise(TURNED + 'hidden_layers = ["Walls"]\n')
    assert shades(drawn, *on_walls) == ["blank"] * 3


def test_a_pdf_lies_under_the_plan_at_its_scale(job):
    job.do(add_drawing, read_here(pdf(lambda canvas: canvas.line(0, 50, 400, 50)), Format.PDF))
    scaled = f'[drawing]\nfingerprint = "{FINGERPRINT}"\nmetres_per_unit = '
    assert job.revise(scaled + "0.03528").notes == []  # A point is 0.3528 mm.
    assert "1:56.7, which is no usual scale" in job.revise(scaled + "0.02").notes[0]
    assert shades(job, (4, 1), (4, 3), (9, 1)) == ["faint", "blank", "blank"]


def test_the_bays_and_points_go_back_on_the_drawings_own_grid(drawn):
    document = ezdxf.read(io.StringIO(drawn.read(bays_and_points_dxf).decode()))
    space = document.modelspace()
    numbers = [(text.dxf.text, *text.dxf.align_point.vec2) for text in space.query('*[layer=="DRYPACK-BAY-NUMBERS"]')]
    assert numbers == [(n, 530_006_000, 184_000_500 + 1000 * bay) for bay, n in enumerate("13524135")]
    assert space.query("POINT").first.dxf.location.vec2.isclose((530_005_000, 184_002_000))
    assert space.query('*[layer=="DRYPACK-POINT-NAMES"]').first.dxf.text == "T%%%%%%d"
    assert (document.units, document.audit().has_errors) == (4, False)


def test_a_drawing_is_in_the_backup_and_the_close_out_pack_and_is_verified(drawn, tmp_path):
    back_up(drawn.database, tmp_path / "backup.db")
    copy = Database(f"sqlite:///{tmp_path / 'backup.db'}")
    with copy.read_site("yard") as site:
        assert original_of(site, find_drawing(site, 1)) == HOUSE
    copy.close()
    assert zipfile.ZipFile(io.BytesIO(drawn.read(zipped, lambda _: b""))).read("drawings/0001-plan.dxf") == HOUSE
    assert list(drawn.read(verify).faults) == []
    with sa.create_engine(drawn.url, poolclass=sa.NullPool).begin() as connection:
        connection.exec_driver_sql("UPDATE files SET deflated = x'00'")
    assert list(drawn.read(verify).faults) == ["Drawing 1 (plan.dxf) of yard is not the file that was kept."]


def test_a_site_file_loads_without_its_drawing_and_says_so_or_doubts_its_scale(job):
    assert "plan.dxf is not stored here" in job.revise(TURNED).notes[0]
    assert job.read(underlay) is None
    job.do(add_drawing, read_here(HOUSE))
    assert "1.3 mm, which is no usual unit" in job.revise(TURNED.replace("0.001", "0.0013")).notes[0]
    assert "off the drawing" in job.revise(TURNED.replace("530006000", "0")).notes[0]


def test_the_commands_add_list_and_export(job, tmp_path):
    (tmp_path / "plan.dxf").write_bytes(HOUSE)
    (tmp_path / "plan.dwg").write_bytes(b"AC1032")
    assert "stored, as drawing 1" in invoke("drawing", "add", "yard", tmp_path / "plan.dxf", url=job.url).output
    refused = invoke("drawing", "add", "yard", tmp_path / "plan.dwg", url=job.url)
    assert (refused.exit_code, "is a DWG" in refused.stderr) == (2, True)
    (listed,) = json.loads(invoke("drawing", "list", "yard", "--json", url=job.url).stdout)["drawings"]
    assert (listed["file"], listed["format"], listed["in_use"]) == ("plan.dxf", "dxf", False)
    assert invoke("drawing", "export", "yard", tmp_path, url=job.url).exit_code == 0
    wall = ezdxf.readfile(tmp_path / "yard-bays-and-points.dxf").modelspace().query('*[layer=="DRYPACK-WALLS"]').first
    assert wall.get_points("xy") == [(0, 0), (8, 0)]
