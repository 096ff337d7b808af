"""The page around every paper: its title, site and date at the head, and "Page 2 of 5" at the foot."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from io import BytesIO

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from dashboards.papers.lettering import BOLD, FONT, INK, MUTED, RULE, cut_to, printable

_SIDE, _HEAD, _FOOT = 16 * mm, 22 * mm, 18 * mm
_SIZE = 8.5
_PAGE_COUNT = "page_count"


@dataclass(frozen=True)
class Paper:
    """`Paper(title, site, day).render(story)` gives the PDF. Sizes are in points; `size` may be any ReportLab page."""

    title: str
    site: str
    day: date
    size: tuple[float, float] = A4
    footnote: str = "Drypack advises; the responsible engineer decides."

    @property
    def width(self) -> float:
        """The room between the margins."""
        return self.size[0] - 2 * _SIDE

    @property
    def height(self) -> float:
        return self.size[1] - _HEAD - _FOOT

    def render(self, story: Sequence[Flowable]) -> bytes:
        output = BytesIO()
        frame = Frame(_SIDE, _FOOT, self.width, self.height, 0, 0, 0, 0)
        document = BaseDocTemplate(
            output,
            pagesize=self.size,
            pageTemplates=[PageTemplate(frames=[frame], onPage=self._margins)],
            title=f"{self.title}: {self.site}",
            author="Drypack",
            lang="en-GB",
            initialFontName=FONT,
        )
        document.build(list(story), canvasmaker=_Counting)
        return output.getvalue()

    def _margins(self, canvas: Canvas, _: BaseDocTemplate) -> None:
        right, top, bottom = self.size[0] - _SIDE, self.size[1] - _HEAD + 7 * mm, _FOOT - 8 * mm
        canvas.saveState()
        canvas.setStrokeColor(HexColor(RULE))
        canvas.setLineWidth(0.5)
        canvas.lines([(_SIDE, top - 5, right, top - 5), (_SIDE, bottom + 11, right, bottom + 11)])
        _pen(canvas, BOLD, INK)
        canvas.drawString(_SIDE, top, _shortened(self.site, self.width / 2))
        _pen(canvas, FONT, MUTED)
        canvas.drawRightString(right, top, f"{_shortened(self.title, self.width / 3)}  ·  {self.day:%d/%m/%Y}")
        canvas.drawString(_SIDE, bottom, _shortened(self.footnote, self.width - 70))
        canvas.drawRightString(right - 14, bottom, f"Page {canvas.getPageNumber()} of ")
        canvas.translate(right - 14, bottom)
        canvas.doForm(_PAGE_COUNT)
        canvas.restoreState()


class _Counting(Canvas):
    """Every page refers to one form for the page count, which is filled in once the last page is known."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        self.beginForm(_PAGE_COUNT, lowery=-5)
        _pen(self, FONT, MUTED)
        self.drawString(0, 0, str(pages))
        self.endForm()
        super().save()


def _pen(canvas: Canvas, font: str, colour: str) -> None:
    canvas.setFont(font, _SIZE)
    canvas.setFillColor(HexColor(colour))


def _shortened(words: str, width: float) -> str:
    return printable(cut_to(words, width, _SIZE))
