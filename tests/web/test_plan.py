"""The plan on the pages. Overlaps are looked for in the SVG that is sent, by its own geometry."""

import cmath
import math
import re
from itertools import combinations
from types import SimpleNamespace

import pytest
from defusedxml import ElementTree

from dashboards.figures.plan import layout_plan
from dashboards.figures.plan_contents import PlanContents, PlanPoint
from dashboards.figures.plan_layout import plan_layout
from dashboards.figures.plan_underlay import PageUnderlay, page_underlay
from dashboards.figures.plan_view import PlanView
from sites.sitefile import parse_site_file
from tests.job import SITE
from tests.plan_sites import (
    DRAWING,
    L_SHAPE,
    NATIONAL_GRID,
    TERRACE,
    WIDE,
    house,
    overlap,
    read_with_a_red,
    with_a_drawing,
)

HOUSES = {
    "terrace, targets on the walls": house(TERRACE, out_m=0),
    "wide, on the National Grid": house(WIDE, 35, NATIONAL_GRID),
    "L, long names": house(L_SHAPE, 35, names="No 12 <b> front {} {}"),
}


def pictures(page):
    found = re.findall(r'<svg class="picture".*?\n</svg>', page, re.DOTALL)
    return [ElementTree.fromstring(picture) for picture in found]


def boxes_in(picture):
    """Every label, mark and dot, as its words and its edges."""
    for text in picture.iterfind(".//text[@textLength]"):
        x, y, size = float(text.get("x")), float(text.get("y")), 10 if "bay-name" in text.get("class") else 11
        yield text.text, (x, y - 0.9 * size, x + float(text.get("textLength")), y + 0.2 * size)
    for mark in picture.iterfind("a/use"):
        x, y, size = (float(mark.get(key)) for key in ("x", "y", "width"))
        yield mark.get("href"), (x, y, x + size, y + size)
    for dot in picture.iterfind("g/circle[@class]"):
        x, y = map(float, re.findall(r"[\d.]+", dot.get("transform")))
        yield "dot", (x - 2.7, y - 2.7, x + 2.7, y + 2.7)


@pytest.mark.parametrize("name", ["terrace, targets on the walls", "L, long names"])
def test_twelve_targets_in_pairs_each_keep_a_mark_label_and_link_and_nothing_overlaps(server, name):
    text, labels = HOUSES[name]
    read_with_a_red(server.job, text, labels)
    page = server.visitor("party-wall").get("/sites/yard").text
    assert re.search(r'<td colspan="[0-9]">.*</span>moved 12.0 mm, red trigger 5.0', page), "the reason has its own row"
    assert len(pictures(page)) == 3
    for picture in pictures(page):
        _, _, width, height = map(float, picture.get("viewBox").split())
        boxes = list(boxes_in(picture))
        assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if overlap(one, other)] == []
        assert all(0 <= x0 < x1 <= width and 0 <= y0 < y1 <= height for _, (x0, y0, x1, y1) in boxes)
        points = [link for link in picture.iterfind("a") if "/points/" in link.get("href")]
        assert {link.find("text").text: link.find("use").get("href") for link in points} == {
            f"{labels[1]} red": "#plan-red",
            f"{labels[2]} amber": "#plan-amber",
            **dict.fromkeys([labels[0], *labels[3:]], "#plan-green"),
        }
        assert len({link.get("href") for link in points}) == 12
        bays = [link for link in picture.iterfind("a") if "/bays/" in link.get("href")]
        assert len(bays) == len([text for text in picture.iter("text") if "bay-name" in text.get("class", "")]) > 40
        assert {"Wall A", "Wall B", "Wall C", "Wall D"} <= {words for words, _ in boxes}


@pytest.mark.parametrize("name", HOUSES)
def test_the_plan_is_true_to_its_scale_bar_and_north_arrow_and_fills_its_frame(name):
    file = parse_site_file(HOUSES[name][0], "yard.toml")
    east, north = file.walls[0].start
    for layout in layout_plan(file).layouts.values():
        view = layout.view
        to_the_north = view((east, north + 1)) - view((east, north))
        up_the_page_then_clockwise = -1j * cmath.rect(1, math.radians(view.north_degrees))
        assert to_the_north == pytest.approx(up_the_page_then_clockwise * view.px_per_m)
        assert view((east + 1, north)) - view((east, north)) == pytest.approx(to_the_north * 1j), "not mirrored"
        xs, ys = zip(*((view(wall.start).real, view(wall.start).imag) for wall in file.walls), strict=True)
        assert max((max(xs) - min(xs)) / view.width, (max(ys) - min(ys)) / view.height) > 0.5


def test_a_terrace_lies_along_a_desktop_and_down_a_phone():
    layouts = layout_plan(parse_site_file(house(TERRACE)[0], "yard.toml")).layouts
    assert (layouts["narrow"].view.north_degrees, abs(layouts["wide"].view.north_degrees)) == (0, 90)
    assert layouts["wide"].view.height < layouts["narrow"].view.height


def test_on_a_crowded_phone_every_point_is_marked_and_the_red_is_named():
    red = PlanPoint("R", (5, 5), "red", "Red", "red", "", "")
    greens = [PlanPoint(f"G{n}", (n // 2 % 10, n // 20), "green", "Green", "", "", "") for n in range(199)]
    layout = plan_layout(PlanContents((red, *greens)), 310, 520)
    rows = [row for tag in layout.tags for row in tag.rows]
    assert len(rows) == 200
    assert not any(overlap(one.box, other.box) for one, other in combinations(rows, 2))
    assert "R red" in [row.name.words for row in rows if row.name]


def test_the_drawing_is_kept_by_its_key_and_a_preview_carries_its_own(server):
    visitor = server.visitor("party-wall")
    assert "<image" not in visitor.get("/sites/yard").text
    with_a_drawing(server.job)
    pages = [visitor.get(f"/sites/yard{page}").text for page in ("", "/setup")]
    [address] = {re.search(r'<image [^>]*href="([^"]+)"', page)[1] for page in pages}
    picture = visitor.get(address)
    assert (picture.mimetype, picture.headers["Cache-Control"]) == ("image/png", "private, max-age=31536000, immutable")
    moved = DRAWING + "origin = [5, 5]\n"
    with server.app.test_request_context():
        previewed = server.job.read(page_underlay, parse_site_file(SITE + moved, "yard.toml"))
    assert previewed.address.startswith("data:image/png;base64,")
    server.job.revise(moved)
    assert visitor.get(address).status_code == 404


def test_the_drawing_turns_with_the_plan():
    """A quarter turn anticlockwise at 10 px a metre: the north-west corner goes to the bottom left, and east is up."""
    edges = SimpleNamespace(west_m=0, south_m=0, east_m=8, north_m=4)
    view = PlanView(100, 100, 10, math.pi / 2, middle=4 + 2j)
    assert PageUnderlay("", edges).matrix(view) == [0, -80, 40, 0, 30, 90]
