"""The parts that the longer papers share: an opening, numbered chapters with their contents, and a place to sign."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer

from dashboards.papers.lettering import BLUE, BODY, CELL, FONT, HEADING, INK, MUTED, SUBHEADING, TITLE, text
from dashboards.papers.tables import table
from sites.site import Site

Story = Iterator[Flowable]
SYNTHETIC = "SYNTHETIC: this site and its readings are made up. They describe no real building."

# Kept with what follows, a heading would drag a whole long table on to the next page.
_CHAPTER = ParagraphStyle("chapter", HEADING, keepWithNext=False, spaceBefore=16)
_PART = ParagraphStyle("part", SUBHEADING, keepWithNext=False)
_SITE = ParagraphStyle("site", BODY, fontSize=13, leading=16, spaceAfter=6)


@dataclass(frozen=True)
class Chapter:
    """`room_mm` is the least of it that must share a page with its heading."""

    title: str
    story: Iterable[Flowable]
    room_mm: float = 40


class _Mark(Flowable):
    """Puts a chapter in the reader's side bar, and fills in the page number that the contents left blank."""

    def __init__(self, number: int, title: str) -> None:
        super().__init__()
        self.key, self.title = f"chapter{number}", title

    def draw(self) -> None:
        canvas, page = self.canv, self.canv.getPageNumber()
        canvas.bookmarkHorizontal(self.key, 0, 0)
        canvas.addOutlineEntry(self.title, self.key)
        canvas.beginForm(self.key, lowerx=-40, lowery=-5)
        canvas.setFont(FONT, CELL.fontSize)
        canvas.setFillColor(HexColor(INK))
        canvas.drawRightString(0, 0, str(page))
        canvas.endForm()


class _PageOf(Flowable):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.key, self.width, self.height = f"chapter{number}", 20, CELL.leading

    def draw(self) -> None:
        self.canv.translate(self.width, 2)
        self.canv.doForm(self.key)


def opening(title: str, site: Site, subject: str) -> Story:
    yield text(title, TITLE)
    yield text(f"{site.name}  ·  {subject}", _SITE, colour=MUTED)
    if site.file.site.synthetic:
        yield text(SYNTHETIC, colour=BLUE, bold=True)


def numbered(chapters: Sequence[Chapter]) -> Story:
    for number, chapter in enumerate(chapters, 1):
        yield CondPageBreak(chapter.room_mm * mm)
        yield _Mark(number, chapter.title)
        yield text(f"{number}\u00a0\u00a0{chapter.title}", _CHAPTER)
        yield from chapter.story


def contents(chapters: Sequence[Chapter]) -> Flowable:
    return table(None, [(n, chapter.title, _PageOf(n)) for n, chapter in enumerate(chapters, 1)], (5, 89, 6))


def subheading(words: str, colour: str | None = None, room_mm: float = 28) -> Story:
    yield CondPageBreak(room_mm * mm)
    yield text(words, _PART, colour=colour)


def particulars(rows: Iterable[tuple[str, object]], share: float = 18) -> Flowable:
    return table(None, [(text(name, CELL, colour=MUTED), value) for name, value in rows], (share, 100 - share))


def listing(header: Sequence[str], rows: Sequence[Sequence[object]], shares: Sequence[float], none: str) -> Flowable:
    """A table or, where there is nothing to put in one, a sentence that says so."""
    return table(header, rows, shares) if rows else text(none)


def signatures(roles: Sequence[str]) -> Flowable:
    rows = [(role, Spacer(1, 9 * mm), "", "") for role in roles]
    return KeepTogether([Spacer(1, 3 * mm), table(("", "Name and firm", "Signature", "Date"), rows, (26, 32, 28, 14))])


def stamp(site: Site, at: datetime | None) -> str:
    """A time for a table, which never breaks across lines."""
    return f"{at.astimezone(site.file.zone):%d/%m/%Y\u00a0%H:%M}" if at else "–"
