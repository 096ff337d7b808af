"""The plans on paper: their lettering, measured in the font that prints it, and the job's drawing beneath them."""

import cmath
import io
import math
from dataclasses import replace
from itertools import combinations

import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from dashboards.papers.bay_plan import plan_sheets
from dashboards.papers.lettering import BOLD, FONT
from dashboards.papers.point_plan import layout_on_paper, plan_sketch, report_plan
from dashboards.papers.sequence_drawing import sequence_drawing
from sites.papers.issued_plan import issue_of
from sites.papers.period import Span, chosen_period
from sites.papers.report import Report
from sites.papers.underlay_picture import UnderlayPicture
from tests.papers.pages import report_of, sheets
from tests.papers.test_drawing import BESIDE_NOTES, MM, SHEET, from_file
from tests.plan_sites import L_SHAPE, NATIONAL_GRID, house, read_with_a_red, with_a_drawing

NOTCHED = [(0, 0), (30, 0), (30, 5), (28.5, 5), (28.5, 6.5), (0, 6.5)]


def corners_of(label):
    width = stringWidth(label.words, BOLD if label.bold else FONT, label.size)
    left = -width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    turn = cmath.rect(1, math.radians(label.degrees))
    return [complex(*label.at) + complex(x, y) * turn for x in (left, left + width) for y in (0, 0.7 * label.size)]


def meet(one, other):
    """Two rectangles are apart if their shadows are apart along some side of either."""
    for corners in (one, other):
        for side in (corners[1] - corners[0], corners[2] - corners[0]):
            first, second = ([(corner / side).real for corner in shape] for shape in (one, other))
            if max(first) <= min(second) or max(second) <= min(first):
                return False
    return True


def faults_in(sketch):
    shapes = [(label.words, corners_of(label)) for label in sketch.labels]
    cut_off = [
        words
        for words, corners in shapes
        if not all(0 <= at.real <= sketch.width + 0.01 and 0 <= at.imag <= sketch.height for at in corners)
    ]
    return cut_off + [(a, b) for (a, one), (b, other) in combinations(shapes, 2) if meet(one, other)]


def test_the_reports_plan_names_twelve_targets_in_pairs_and_nothing_overlaps(job):
    text, labels = house(L_SHAPE, 35, NATIONAL_GRID, out_m=0)
    read_with_a_red(job, text, labels)
    contents = job.read(lambda site: report_plan(Report(site, chosen_period(site, Span.WEEK, "", "")))).contents
    sketch = plan_sketch(contents, layout_on_paper(contents, 180 * MM))
    assert faults_in(sketch) == []
    assert {"T1H", "T1L red", "T2H amber", *labels[3:], "Wall F"} <= {label.words for label in sketch.labels}
    wall_a = sketch.paths[1].points  # After the wall next door.
    assert math.dist(*wall_a) / MM == pytest.approx(11_000 / 125, abs=0.01), "12 m fits the 98 mm of room at 1:125"


@pytest.mark.parametrize(("corners", "degrees"), [(L_SHAPE, 35), (NOTCHED, 0)])
def test_no_lettering_on_the_sequence_drawing_overlaps_even_at_an_inside_corner(corners, degrees):
    issue = from_file(house(corners, degrees, pairs=0)[0])
    (sketch,) = plan_sheets(issue, BESIDE_NOTES, SHEET)
    assert faults_in(sketch) == []
    written = [label.words for label in sketch.labels]
    assert {bay.id for bay in issue.plan.bays if bay.width_m > 0.9} <= set(written)
    assert sum(words.startswith("Wall ") and "thickness" not in words for words in written) == 6


def test_the_drawing_lies_under_the_walls_that_it_shows_when_the_plan_is_turned():
    """The picture is black south-east of the terrace's far corner, (5, 22), and white elsewhere."""
    picture, saved = Image.new("L", (60, 60), "white"), io.BytesIO()
    picture.paste("black", (25, 18, 60, 60))
    picture.save(saved, "PNG")
    issue = from_file(house([(0, 0), (5, 0), (5, 22), (0, 22)], pairs=0)[0])
    issue = replace(issue, underlay=UnderlayPicture(-20, -20, 40, 40, saved.getvalue()))
    (sketch,) = plan_sheets(issue, SHEET, SHEET)
    pdf = printed(sketch)
    page = pypdfium2.PdfDocument(pdf)[0].render(0.5, grayscale=True).to_pil()

    def is_shaded(place):
        x, y = sketch.backdrop.view(place)
        return page.getpixel((x / 2, page.height - y / 2)) < 200

    assert sketch.backdrop.view.turn != 0
    assert [is_shaded(place) for place in ((7, 20), (7, 23), (3, 20), (7, 2))] == [True, False, False, True]


def printed(sketch):
    saved = io.BytesIO()
    canvas = Canvas(saved, (sketch.width, sketch.height))
    sketch.drawing().drawOn(canvas, 0, 0)
    canvas.save()
    return saved.getvalue()


def test_both_papers_carry_the_jobs_drawing_once_it_has_one(job):
    assert len(sheets(report_of(job))[0].images) == 0
    with_a_drawing(job).approve()
    papers = report_of(job), sequence_drawing(job.read(issue_of))
    assert [len(sheets(paper)[0].images) for paper in papers] == [1, 1]
