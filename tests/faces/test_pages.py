import io
import json
import re

import pytest
from PIL import Image

from sites.people.tokens import revoke
from sites.records.people import Token
from tests.faces.house import front, link, save, stored, survey, surveyed
from tests.papers.pages import report_of, words
from tests.web.visitors import Server


@pytest.fixture
def server(job):
    return Server(surveyed(job))


def faces_on(answer):
    """The part of a page that shows the elevations."""
    return re.search(
        r'<div id="faces" data-live>(.*?)</div>\s*(<section class="card"|<div class="col)', answer.text, re.DOTALL
    )[1]


def pictures_on(answer):
    return list(dict.fromkeys(re.findall(r'<image href="([^"]+)"', faces_on(answer))))


def test_a_neighbour_sees_only_their_own_face_targets_and_crop_until_the_link_is_revoked(server):
    job = server.job
    targets = [{"id": "MP1", "at": [60, 430]}, {"id": "N1", "at": [800, 430]}]
    save(job, front(job, targets=targets, crop=[[0, 0], [900, 490]]))
    save(job, {"name": "Side", "building": "No. 16", **stored(job, "#00ff00"), "targets": targets})
    ours, theirs, stranger = link(job, "No. 12"), link(job, "No. 16"), server.visitor()

    page = stranger.get(ours)
    assert "MP1: green" in faces_on(page)
    assert not re.search(r"\bN1\b|No\. 16|/sites/", faces_on(page))
    [picture], [their_picture] = pictures_on(page), pictures_on(stranger.get(theirs))
    fetched = stranger.get(picture)
    image = Image.open(io.BytesIO(fetched.data))
    assert image.size == (1200, 653)
    assert not any(blue > 200 and red < 80 for _, (red, _, blue) in image.getcolors(10**6))  # The sky is cropped off.
    assert stranger.get(their_picture.replace(theirs, ours)).status_code == 404

    kept = {"If-None-Match": fetched.headers["ETag"]}
    assert stranger.get(picture, headers=kept).status_code == 304
    job.do(lambda site: revoke(site, site.all(Token)[0].id, Token.site_id == "yard"))
    assert stranger.get(picture, headers=kept).status_code == 404


def test_the_surveyor_places_targets_and_each_shows_only_a_level_that_it_has_earned(server):
    job, surveyor = server.job, server.visitor("surveyor")
    assert faces_on(surveyor.get("/sites/yard")).strip() == ""
    face = json.dumps(front(job, triggers={"red_mm": 50}))
    surveyor.post("/sites/yard/elevations/new", name="<b>Front", building="No. 12", revision=2, face=face)

    survey(job, "01 09:00", MP1=(0, 0, -6), N1=(0, 0, -7))
    survey(job, "01 10:00", MP3=(0, 0, -6), N1=(0, 0, -7))
    shown = faces_on(surveyor.get("/sites/yard"))
    for phrase in ("&lt;b&gt;Front", "MP3: red, 6.0 mm, 6.0 mm down", "Not on these pictures: N1 (red)", "MP2 green"):
        assert phrase in shown
    assert "MP1: green" not in shown
    assert 'class="note red"' in shown

    assert re.search("Elevations.*Not on these pictures: N1 .red.*MP3 red 6.0 mm", words(report_of(job)))

    job.wait(days=20)
    shown = faces_on(surveyor.get("/sites/yard/building?name=No.+12"))
    assert "MP2 overdue" in shown
    assert "is-green" not in shown
    assert "N1 " not in shown


def test_a_target_or_picture_that_has_gone_breaks_no_page(server):
    job, engineer = server.job, server.visitor("engineer")
    save(
        job,
        front(
            job,
            targets=[{"id": "mp 01", "at": [60, 430]}, {"id": "Old", "at": [60, 90]}, {"id": "MP3", "at": [216, 430]}],
        ),
    )
    engineer.post("/sites/yard/corrections/retire", point="MP3", reason="Knocked off")
    assert "Retired, or outside the picture: MP3." in faces_on(engineer.get("/sites/yard"))
    assert "no longer a point: Old, MP3." in engineer.get("/sites/yard/elevations").text
    assert engineer.get("/sites/yard/elevations/1").status_code == 200

    text = job.read(lambda site: site.file.text)
    job.revise(text=re.sub(r'fingerprint = "\w+"', f'fingerprint = "{"0" * 16}"', text))
    assert faces_on(engineer.get("/sites/yard")).strip() == ""
    assert "front.png is not stored here" in engineer.get("/sites/yard/elevations").text
