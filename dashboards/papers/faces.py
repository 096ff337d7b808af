"""The faces of the buildings in a report, with each target as it stood at the end of the period."""

import io
from collections.abc import Mapping, Sequence

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable, KeepTogether

from dashboards.figures.face_layout import FONT_PX, MARK_PX, Arrow, ArrowScale, FaceLayout, FaceMark, face_layout
from dashboards.figures.label_placement import Box
from dashboards.papers.chapters import Chapter, Story
from dashboards.papers.lettering import INK, RULE, SMALL, SUBHEADING, WHITE, text, width_of
from dashboards.papers.sketch import Pen, Point, Sketch
from dashboards.papers.tones import COLOURS, mark
from sites.drawings.face_movement import WHAT_ARROWS_SHOW, Face, alarming_elsewhere, faces_with
from sites.errors import NotFound
from sites.papers.report import Report
from sites.status import PointStatus
from sites.verdict import Tone
from sites.wording import some_of

_PT_PER_PX = 0.75
_MOST_HEIGHT = 85 * mm
_FOOT = 16
_ARROW = Pen(None, INK)


def face_chapters(report: Report, width: float) -> list[Chapter]:
    """One chapter, or none on a job with no face to show."""
    faces = faces_with(report.site, report.status.points, report.site.file.elevations)
    return [Chapter("Elevations", _story(report, faces, width), 135)] if faces else []


def _story(report: Report, faces: Sequence[Face], width: float) -> Story:
    levels, scale = {line.status: line.level for line in report.lines}, ArrowScale.for_all(faces)
    yield text(WHAT_ARROWS_SHOW, SMALL)
    elsewhere = [f"{s.point.label} ({levels[s][1].lower()})" for s in alarming_elsewhere(faces, report.status.points)]
    if elsewhere:
        yield text(f"Not on these pictures: {some_of(elsewhere, 20)}.", bold=True)
    for face in faces:
        yield KeepTogether([text(face.title, SUBHEADING), *_face(face, levels, scale, width)])


def _face(face: Face, levels: Mapping[PointStatus, tuple[Tone, str]], scale: ArrowScale, width: float) -> Story:
    try:
        jpeg = face.picture.jpeg()
    except NotFound as damaged:  # It must not stop a report.
        yield text(damaged)
        return
    marks = tuple(FaceMark.of(target, levels[target.status][1]) for target in face.targets)
    layout = face_layout(marks, face.picture.height_over_width, scale, width / _PT_PER_PX, _MOST_HEIGHT / _PT_PER_PX)
    yield _FaceDrawing(jpeg, layout, [levels[target.status][0] for target in face.targets], scale)
    unnamed = [f"There is no room to name {layout.unnamed} of the targets."] if layout.unnamed else []
    yield text(" ".join([*face.notes, *unnamed]), SMALL)


class _FaceDrawing(Flowable):
    def __init__(self, jpeg: bytes, layout: FaceLayout, tones: Sequence[Tone], scale: ArrowScale) -> None:
        super().__init__()
        self._jpeg, self._layout, self._tones, self._scale = jpeg, layout, tones, scale
        self.width, self.height = layout.shown.width * _PT_PER_PX, layout.shown.height * _PT_PER_PX + _FOOT

    def _at(self, pixel: complex) -> Point:
        return pixel.real * _PT_PER_PX, (self._layout.shown.y1 - pixel.imag) * _PT_PER_PX + _FOOT

    def _corners(self, box: Box) -> tuple[Point, Point]:
        return self._at(complex(box.x0, box.y1)), self._at(complex(box.x1, box.y0))

    def draw(self) -> None:
        (left, bottom), (right, top) = self._corners(self._layout.picture)
        self.canv.drawImage(ImageReader(io.BytesIO(self._jpeg)), left, bottom, right - left, top - bottom)
        sketch = Sketch(self.width, self.height)
        self._leaders_and_arrows(sketch)
        self._marks_and_tags(sketch)
        tail = complex(1, self._layout.shown.y1 + 12)
        key = Arrow(tail, tail + self._scale.key.tip)
        sketch.polygon([self._at(corner) for corner in key.outline], _ARROW)
        sketch.label(self._at(key.tip + complex(6, 3.5)), self._scale.in_words, "start")
        sketch.drawing().drawOn(self.canv, 0, 0)

    def _leaders_and_arrows(self, sketch: Sketch) -> None:
        for placed in self._layout.marks:
            if placed.tag:
                ends = [self._at(placed.box.centre), self._at(placed.tag.nearest_to(placed.box.centre))]
                sketch.line(ends, Pen(WHITE, width=1.6))
                sketch.line(ends, Pen(INK, width=0.5))
        for placed in self._layout.marks:
            if placed.arrow:
                corners = [self._at(corner) for corner in placed.arrow.outline]
                sketch.polygon(corners, Pen(WHITE, WHITE, 1.6))
                sketch.polygon(corners, _ARROW)

    def _marks_and_tags(self, sketch: Sketch) -> None:
        """The target of most concern is drawn last, on top."""
        for placed, tone in reversed(list(zip(self._layout.marks, self._tones, strict=True))):
            sketch.marker(self._at(placed.box.centre), MARK_PX / 2 * _PT_PER_PX, Pen(None, WHITE))
            mark(sketch, self._at(placed.box.centre), tone, 3.8)
            is_alarming = tone in (Tone.RED, Tone.AMBER)
            edge, ink = (COLOURS[tone], COLOURS[tone]) if is_alarming else (RULE, INK)
            if placed.tag:
                sketch.box(*self._corners(placed.tag), Pen(edge, WHITE))
            for line in placed.lines:
                size = _PT_PER_PX * min(FONT_PX, line.box.width / width_of(line.words, 1))
                sketch.label(self._at(line.box.centre + 3.7j), line.words, size=size, colour=ink, bold=is_alarming)
