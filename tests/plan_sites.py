"""Synthetic houses of several shapes, each with twelve targets in high and low pairs."""

import cmath
import io
import math

from PIL import Image

from sites.drawings.incoming import ReadDrawing
from sites.drawings.reading.process import read
from sites.drawings.sheet import Format
from sites.drawings.store import add_drawing

TERRACE = [(0, 0), (5, 0), (5, 22), (0, 22)]
WIDE = [(0, 0), (18, 0), (18, 9), (0, 9)]
L_SHAPE = [(0, 0), (11, 0), (11, 5), (6, 5), (6, 12), (0, 12)]
DRAWING = '[drawing]\nfingerprint = "00112233445566aa"\nmetres_per_unit = 0.1\n'
NATIONAL_GRID = complex(528_000, 184_000)


def house(corners, degrees=0, origin=0, names="T{}{}", pairs=6, out_m=0.3):
    """The site file's text, and its points' names. The pairs are spread evenly round the walls, `out_m` outside."""
    places = [origin + complex(*corner) * cmath.rect(1, math.radians(degrees)) for corner in corners]
    sides = list(zip(places, [*places[1:], places[0]], strict=True))
    text = '[site]\nid = "yard"\nname = "The yard"\nstart = 2027-02-01\n[work]\ngangs = 6\n'
    for name, (start, end) in zip("ABCDEF", sides, strict=False):
        text += f'[[walls]]\nid = "{name}"\nfrom = {_xy(start)}\nto = {_xy(end)}\n'
    start, end = sides[-1]
    next_door = start + (end - start) / abs(end - start) * -6j
    text += f'[[neighbours]]\nid = "No 7"\nfrom = {_xy(start)}\nto = {_xy(next_door)}\nheight_m = 8\n'
    labels = []
    for pair in range(pairs):
        along_m = pair / pairs * sum(abs(end - start) for start, end in sides)
        for start, end in sides:
            if 0 <= along_m < abs(end - start):
                at = start + (end - start) / abs(end - start) * complex(along_m, -out_m)
            along_m -= abs(end - start)
        for height in "HL":
            labels.append(names.format(pair + 1, height))
            text += f'[[points]]\nid = "{labels[-1]}"\nat = {_xy(at)}\n'
    return text, labels


def _xy(place):
    return f"[{place.real:.3f}, {place.imag:.3f}]"


def read_with_a_red(job, text, labels):
    """The first pair's low target goes red and the second pair's high one amber. The rest stay green."""
    job.revise("[triggers]\namber_mm = 3\n", text)
    settled_m = {labels[1]: 0.012, labels[2]: 0.0035}
    rows = [f"{label},01/02/2027 06:00,30.000" for label in labels]
    rows += [f"{label},01/02/2027 07:00,{30 - settled_m.get(label, 0):.3f}" for label in labels]
    job.send("\n".join(["Point,Time,Level", *rows]))


def with_a_drawing(job):
    saved = io.BytesIO()
    Image.new("L", (80, 60)).save(saved, "PNG")
    sheet, jpeg = read("plan.png", saved.getvalue(), Format.PICTURE, 1)
    job.do(add_drawing, ReadDrawing("plan.png", "00112233445566aa", 1, sheet, jpeg, jpeg))
    job.revise(DRAWING)
    return job


def overlap(one, other):
    """Whether two upright boxes, each as its least x and y and its greatest, share any area."""
    return min(one[2], other[2]) > max(one[0], other[0]) and min(one[3], other[3]) > max(one[1], other[1])
