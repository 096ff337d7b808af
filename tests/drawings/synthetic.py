"""Synthetic drawings, made in memory."""

import io

import ezdxf
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from sites.drawings.incoming import ReadDrawing
from sites.drawings.reading.process import read
from sites.drawings.sheet import Format

FINGERPRINT = "00112233445566aa"


def dxf(draw, version="R2010", fmt="asc"):
    document = ezdxf.new(version)
    draw(document, document.modelspace())
    saved = io.StringIO() if fmt == "asc" else io.BytesIO()
    document.write(saved, fmt=fmt)
    return document.encode(saved.getvalue()) if fmt == "asc" else saved.getvalue()


def house(document, space):
    """An L of 6 m by 13 m, in millimetres on the National Grid, whose header says inches."""
    document.units = 1
    corners = [(0, 0), (6, 0), (6, 9), (3.5, 9), (3.5, 13), (0, 13)]
    in_mm = [(530_000_000 + 1000 * east, 184_000_000 + 1000 * north) for east, north in corners]
    space.add_lwpolyline(in_mm, close=True, dxfattribs={"layer": "Walls"})


def pdf(draw, size=(400, 200)):
    saved = io.BytesIO()
    canvas = Canvas(saved, size)
    draw(canvas)
    canvas.save()
    return saved.getvalue()


def picture(size=(300, 200), kind="PNG"):
    saved = io.BytesIO()
    Image.new("1", size, 1).save(saved, kind)
    return saved.getvalue()


def read_here(data, kind=Format.DXF, name="plan.dxf"):
    """Without the process of its own, which takes a second to start."""
    sheet, jpeg = read(name, data, kind, 1)
    return ReadDrawing(name, FINGERPRINT, 1, sheet, data, jpeg)
