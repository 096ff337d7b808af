"""A synthetic terrace for the elevations. No. 12 has twelve targets in high and low pairs, 1.6 m apart on a line.

That line runs north-east, so someone who faces it has the north-east on their right. No. 16 has one target.
"""

import hashlib
import io

from PIL import Image, ImageDraw

from sites.drawings.incoming import ReadDrawing
from sites.drawings.reading.picture import read_picture
from sites.drawings.store import add_drawing
from sites.face_revisions import save_face
from sites.people.tokens import issue_neighbour_link
from tests.job import WEEKLY, at

WIDTH, HEIGHT = 900, 600
ON_THE_PLAN = {f"MP{n + 1}": (round(0.96 * (n // 2), 2), round(2 + 1.28 * (n // 2), 2)) for n in range(12)}
ON_THE_PICTURE = {f"MP{n + 1}": (60 + 156 * (n // 2), 90 if n % 2 else 430) for n in range(12)}
POINTS = "".join(
    f'[[points]]\nid = "{name}"\nat = [{x}, {y}]\nbuilding = "No. 12"\n' for name, (x, y) in ON_THE_PLAN.items()
)
POINTS += '# Agreed in the award.\n[[points]]\nid = "N1"\nat = [9, 3]\nbuilding = "No. 16"\n'


def photograph(wall="#b5795a"):
    """Its top 100 rows are sky."""
    image = Image.new("RGB", (WIDTH, HEIGHT), "#0000ff")
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 100, WIDTH, HEIGHT), wall)
    for x in (110, 420, 730):
        for y in (200, 390):
            pen.rectangle((x, y, x + 80, y + 110), "#2f3b45", "white", 6)
    saved = io.BytesIO()
    image.save(saved, "PNG")
    return saved.getvalue()


def stored(job, wall="#b5795a"):
    """What names the photograph in a site file."""
    data = photograph(wall)
    sheet, picture = read_picture("front.png", data)
    fingerprint = hashlib.sha256(data).hexdigest()[:16]
    job.do(add_drawing, ReadDrawing("front.png", fingerprint, 1, sheet, picture, picture))
    return {"file": "front.png", "fingerprint": fingerprint}


def front(job, **changes):
    targets = [{"id": name, "at": place} for name, place in ON_THE_PICTURE.items()]
    return {"name": "Front", "building": "No. 12", **stored(job), "targets": targets} | changes


def save(job, table, number=None):
    return job.do(lambda site: save_face(site, site.revision.number, number, table), by="the surveyor")


def survey(job, when, **moved_mm):
    """Every point, with east, north and up for those that have moved."""
    job.now = at(when)
    lines = ["Point,Time,Easting,Northing,Height"]
    for name, (x, y) in (ON_THE_PLAN | {"N1": (9, 3)}).items():
        de, dn, dh = (mm / 1000 for mm in moved_mm.get(name, (0, 0, 0)))
        height = 36 if name[-1] in "13579" else 31
        lines.append(f"{name},{job.now.isoformat()},{x + de:.5f},{y + dn:.5f},{height + dh:.5f}")
    job.send("\n".join(lines) + "\n")


def surveyed(job):
    job.revise(WEEKLY + POINTS)
    survey(job, "01 08:00")
    return job


def link(job, building):
    return "/view/" + job.do(issue_neighbour_link, "The owner", building)
