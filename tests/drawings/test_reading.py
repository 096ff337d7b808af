import io
import math
import re

import pytest
from ezdxf.xclip import XClip
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfWriter

from sites.drawings.incoming import read_drawing
from sites.drawings.reading import limits
from sites.drawings.reading.dxf_loading import load_dxf
from sites.drawings.reading.process import read
from sites.drawings.sheet import Format, Sheet
from sites.errors import BadInput
from tests.drawings.synthetic import dxf, house, pdf, picture, read_here


def lines_of(data, kind=Format.DXF):
    return {layer.name: layer.lines for layer in read_here(data, kind).sheet.layers}


def lengths_in(sheet):
    lines = [line for layer in sheet.layers for line in layer.lines]
    return [math.dist(line[n : n + 2], line[n + 2 : n + 4]) for line in lines for n in range(0, len(line) - 2, 2)]


def three_lines(document, space):
    for north in (10, 20, 30):
        space.add_line((1, north), (777, north), dxfattribs={"layer": "Façade"})


THREE_LINES = dxf(three_lines)
AS_DRAWN = {"Façade": [[1, 10, 777, 10], [1, 20, 777, 20], [1, 30, 777, 30]]}


@pytest.mark.parametrize(
    ("name", "length", "header"),
    [
        ("house_inches.dxf", 360, "millimetres"),
        ("plot_no_units.dxf", 8.47, ""),
        ("pavilion.dxf", 21.32, "inches"),
        ("shed_floor.dxf", 6235, "millimetres"),
    ],
)
def test_a_public_drawing_keeps_its_known_length(shared, name, length, header):
    sheet = read_here((shared / "drawings" / name).read_bytes()).sheet
    assert any(found == pytest.approx(length, rel=1e-3) for found in lengths_in(sheet))
    assert sheet.stated_unit == header
    assert max(map(abs, sheet.box)) < 10_000


@pytest.mark.parametrize(
    "data",
    [
        THREE_LINES.replace(b"\n", b"\r\n"),
        THREE_LINES.replace(b"\n", b"\r"),
        b"\xef\xbb\xbf" + THREE_LINES,
        THREE_LINES.decode().encode("utf-16"),
        b"999\nA comment\n" + THREE_LINES + b"\n\n\x1a",
        THREE_LINES.removesuffix(b"  0\nEOF\n"),
        THREE_LINES.replace(b"\n", b"  \n"),
        dxf(three_lines, "R12"),
        dxf(three_lines, fmt="bin"),
    ],
    ids=[
        "windows",
        "old mac",
        "bom",
        "utf-16",
        "comment",
        "no eof",
        "trailing spaces",
        "r12 in windows-1252",
        "binary",
    ],
)
def test_a_dxf_is_the_same_however_it_was_saved(data):
    assert lines_of(data) == AS_DRAWN


@pytest.mark.parametrize("spoilt", [b" 20\ntwenty\n", b" 20\nnan\n", b" 20\n1e300\n", b" 20\n", b"what\n20.0\n"])
def test_one_bad_entity_is_left_out_and_the_rest_is_kept(spoilt):
    sheet = read_here(THREE_LINES.replace(b" 20\n20.0\n", spoilt)).sheet
    assert [(layer.name, layer.lines) for layer in sheet.layers] == [("Façade", AS_DRAWN["Façade"][::2])]
    assert sheet.notes == ["Left out as damaged: 1 item."]


def test_blocks_are_placed_mirrored_and_nested_and_take_their_references_layer():
    def draw(document, space):
        document.blocks.new("inner", base_point=(1, 0)).add_line((1, 0), (3, 1))
        document.blocks.new("outer").add_blockref("inner", (10, 0), dxfattribs={"rotation": 90})
        space.add_blockref("outer", (100, 50), dxfattribs={"layer": "Doors", "xscale": -2, "yscale": 2, "zscale": 7})

    # In "outer" the line runs from (10, 0) to (9, 2).
    assert lines_of(dxf(draw).replace(b" 43\n7.0\n", b" 43\n0.0\n")) == {"Doors": [[80, 50, 82, 54]]}


def test_a_bulge_is_a_curve():
    (line,) = lines_of(dxf(lambda _, space: space.add_lwpolyline([(-5, 0, 1), (5, 0, 0)], "xyb")))["0"]
    corners = list(zip(line[::2], line[1::2], strict=True))
    assert [math.hypot(*corner) for corner in corners] == pytest.approx([5] * len(corners), abs=0.01)
    assert min(north for _, north in corners) == pytest.approx(-5, abs=0.01)


def test_a_frozen_layer_is_kept_but_off_and_a_stray_line_does_not_shrink_the_plan():
    def draw(document, space):
        document.layers.add("Proposed").freeze()
        for north in range(100):
            space.add_line((0, north), (50, north), dxfattribs={"layer": "PROPOSED"})
        space.add_line((5e8, 5e8), (5e8, 5e8 + 1))

    sheet = read_here(dxf(draw)).sheet
    assert [(layer.name, layer.is_off) for layer in sheet.layers] == [("0", False), ("PROPOSED", True)]
    assert sheet.box == (0, 0, 50, 99)


def test_what_is_kept_in_another_file_is_named_and_not_opened(tmp_path):
    (tmp_path / "other.dxf").write_bytes(THREE_LINES)

    def draw(document, space):
        space.add_line((0, 0), (1, 1))
        document.add_xref_def(str(tmp_path / "other.dxf"), "other")
        space.add_blockref("other", (0, 0))
        space.add_image(document.add_image_def(str(tmp_path / "scan.png"), (9, 9)), (0, 0), (1, 1))
        document.blocks.new("loop").add_blockref("loop", (1, 1))
        space.add_blockref("loop", (0, 0))

    sheet = read_here(dxf(draw)).sheet
    assert [layer.lines for layer in sheet.layers] == [[[0, 0, 1, 1]]]
    assert [note.split(".")[0] for note in sheet.notes] == [
        "Left out as damaged: 1 item",
        "Left out as kept in another file: 2 items",
    ]


def test_nested_blocks_that_stand_for_a_thousand_million_lines_are_refused_undrawn():
    def draw(document, space):
        document.blocks.new("0").add_line((0, 0), (1, 1))
        for depth in range(1, 10):
            block = document.blocks.new(str(depth))
            for east in range(10):
                block.add_blockref(str(depth - 1), (east, 0))
        space.add_blockref("9", (0, 0))

    with pytest.raises(BadInput, match="limit of 250,000 entities"):
        read_here(dxf(draw))


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(-100, 0), st.sampled_from(["", "0", "x", "1e999", "-1", "INSERT"])), max_size=4))
def test_any_damage_gives_a_sheet_or_a_refusal(changes):
    lines = THREE_LINES.decode().split("\n")
    end_of_entities = lines.index("ENDSEC", lines.index("ENTITIES"))
    for offset, text in changes:
        lines[end_of_entities + offset] = text
    try:
        sheet = read_here("\n".join(lines).encode()).sheet
    except BadInput as error:
        assert str(error).startswith("plan.dxf ")
    else:
        assert Sheet.from_json(sheet.as_json()) == sheet


@pytest.mark.parametrize(
    ("turn", "box", "line"),
    [
        (0, (0, 0, 380, 190), [30, 20, 130, 20]),
        (90, (0, 0, 190, 380), [20, 350, 20, 250]),
        (180, (0, 0, 380, 190), [350, 170, 250, 170]),
        (270, (0, 0, 190, 380), [170, 30, 170, 130]),
    ],
)
def test_a_pdfs_lines_lie_on_its_picture_when_it_is_cropped_and_turned(monkeypatch, turn, box, line):
    def draw(canvas):
        canvas.beginForm("wall", -5, -5)
        canvas.line(0, 0, 50, 0)
        canvas.endForm()
        canvas.translate(50, 30)
        canvas.scale(2, 2)
        canvas.doForm("wall")

    writer, saved = PdfWriter(clone_from=io.BytesIO(pdf(draw))), io.BytesIO()
    writer.pages[0].cropbox.lower_left = (20, 10)
    writer.pages[0].rotate(turn)
    writer.write(saved)
    monkeypatch.setattr(limits, "LONG_SIDE_PX", 380)
    found = read_here(saved.getvalue(), Format.PDF)
    assert (found.sheet.box, found.sheet.layers[0].lines) == (box, [line])
    middle = (line[0] + line[2]) // 2, box[3] - (line[1] + line[3]) // 2
    assert Image.open(io.BytesIO(found.picture)).convert("L").getpixel(middle) < 100


@pytest.mark.parametrize(
    ("data", "kind", "page", "words"),
    [
        (THREE_LINES[:-900], Format.DXF, 1, "cut short"),
        (dxf(lambda *_: None), Format.DXF, 1, "no lines to trace"),
        (b"%PDF-1.7 and no more", Format.PDF, 1, "damaged or cut short"),
        (pdf(lambda canvas: canvas.line(0, 0, 9, 9)), Format.PDF, 2, "no page 2. Give a page from 1 to 1"),
        (pdf(lambda canvas: (canvas.setEncrypt("secret"), canvas.line(0, 0, 9, 9))), Format.PDF, 1, "password"),
        (picture((6000, 5000)), Format.PICTURE, 1, "25 megapixels"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_traced_is_refused_with_its_cause(data, kind, page, words):
    with pytest.raises(BadInput, match=re.escape(words)):
        read("sent", data, kind, page)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"AC1032\0\0\0", "is a DWG.*Save As.*DXF"),
        (b"<svg onload='x()'/>", "not a DXF, a PDF or a picture"),
        (b"PK\x03\x04", "ZIP"),
        (b"", "is empty"),
        (b"0\nSECTION\n" + bytes(limits.MOST_BYTES), "up to 30 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_is_known_by_what_it_holds_and_refused_before_it_is_opened(data, words):
    with pytest.raises(BadInput, match=f"plan.dxf.*{words}"):
        read_drawing("plan.dxf", data)


def test_a_scan_is_read_as_its_pixels():
    assert read_here(picture(kind="TIFF"), Format.PICTURE).sheet.box == (0, 0, 300, 200)


def test_the_process_gives_back_a_sheet_or_a_refusal():
    found = read_drawing("folder/plan.pdf", dxf(house))
    assert (found.name, found.sheet.format, found.sheet.stated_unit) == ("plan.pdf", Format.DXF, "inches")
    assert found.sheet.box == (530_000_000, 184_000_000, 530_006_000, 184_013_000)
    with pytest.raises(BadInput, match=r"façade\.pdf is damaged or cut short"):
        read_drawing("façade.pdf", b"%PDF-1.7")


def test_a_reference_hides_its_block_on_a_frozen_layer_and_outside_its_clip():
    def draw(document, space):
        document.layers.add("Old").freeze()
        document.blocks.new("plan").add_line((0, 0), (6, 0), dxfattribs={"layer": "Walls"})
        space.add_blockref("plan", (0, 1), dxfattribs={"layer": "Old"})
        XClip(space.add_blockref("plan", (10, 2))).set_block_clipping_path([(-1, -1), (2, 1)])

    assert lines_of(dxf(draw)) == {"Old": [[0, 1, 6, 1]], "Walls": [[10, 2, 12, 2]]}


def test_a_stray_line_hides_neither_a_small_house_far_away_nor_a_plan_on_paper():
    def far_away(document, space):
        house(document, space)
        space.add_line((0, 0), (1, 1))

    def on_paper(document, space):
        three_lines(document, document.layout("Layout1"))
        space.add_line((0, 0), (1, 1))

    assert read_here(dxf(far_away)).sheet.box == (530_000_000, 184_000_000, 530_006_000, 184_013_000)
    assert lines_of(dxf(on_paper)) == AS_DRAWN


def test_too_many_entities_are_refused_before_any_is_loaded(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ENTITIES", 2)
    with pytest.raises(BadInput, match="limit of 2 entities"):
        load_dxf("plan.dxf", dxf(three_lines, "R12"))


def test_a_faxs_tall_pixels_are_shown_tall():
    saved = io.BytesIO()
    Image.new("1", (300, 200)).save(saved, "TIFF", dpi=(200, 100))
    assert read_here(saved.getvalue(), Format.PICTURE).sheet.box == (0, 0, 300, 400)
