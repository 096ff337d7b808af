"""The font, colours and text styles of every paper. All text reaches the page through `printable`."""

import threading
import unicodedata
from collections.abc import Iterable
from importlib.resources import files
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont, registerFontFamily, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

INK, MUTED, RULE, SHADE, WHITE = "#1b232c", "#56616d", "#c5ccd3", "#eef1f4", "#ffffff"
GREEN, AMBER, RED, BLUE = "#17693a", "#8a5a00", "#b3261e", "#1d5c96"
FONT, BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"


def _take_turns(face: Any) -> None:
    """ReportLab embeds a font by seeking through one copy of its file, so two papers finished together corrupt it."""
    make_subset, turn = face.makeSubset, threading.Lock()

    def in_turn(subset: list[int]) -> Any:
        with turn:
            return make_subset(subset)

    face.makeSubset = in_turn


def _register(name: str) -> set[int]:
    """ReportLab's own fonts drop letters such as Ł, ŵ and Δ without a word. Returns the characters that this has."""
    font = TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf"))
    _take_turns(font.face)
    registerFont(font)
    return set(font.face.charToGlyph)


_IN_THE_FONT = _register(FONT) & _register(BOLD)
registerFontFamily(FONT, normal=FONT, bold=BOLD, italic=FONT, boldItalic=BOLD)

BODY = ParagraphStyle(
    "body", fontName=FONT, bulletFontName=FONT, fontSize=9.5, leading=12.5, textColor=HexColor(INK), spaceAfter=4
)
TITLE = ParagraphStyle("title", BODY, fontName=BOLD, fontSize=20, leading=24, spaceAfter=6)
HEADING = ParagraphStyle("heading", BODY, fontName=BOLD, fontSize=13, leading=16, spaceBefore=12, keepWithNext=True)
SUBHEADING = ParagraphStyle("subheading", HEADING, fontSize=10.5, leading=13, spaceBefore=8, spaceAfter=3)
SMALL = ParagraphStyle("small", BODY, fontSize=8, leading=10.5, textColor=HexColor(MUTED))
CELL = ParagraphStyle("cell", BODY, fontSize=8.5, leading=10.5, spaceAfter=0)
NUMBER = ParagraphStyle("number", CELL, alignment=TA_RIGHT)
_BULLET = ParagraphStyle("bullet", BODY, leftIndent=10, spaceAfter=2)


def printable(words: object) -> str:
    """Plain text in which a character that the font lacks shows as its code, such as [U+4E2D], and is never lost."""
    composed = unicodedata.normalize("NFC", str(words))
    return "".join(_stand_in(character) for character in composed)


def _stand_in(character: str) -> str:
    if character.isspace():
        return character if character in "\n\u00a0" else " "
    return character if ord(character) in _IN_THE_FONT else f"[U+{ord(character):04X}]"


def width_of(words: str, size: float) -> float:
    return float(stringWidth(printable(words), BOLD, size))


def cut_to(words: str, width: float, size: float) -> str:
    words = " ".join(words.split())[:300]
    while len(words) > 1 and width_of(words, size) > width:
        words = words[:-2] + "…"
    return words


def text(words: object, style: ParagraphStyle = BODY, *, colour: str | None = None, bold: bool = False) -> Paragraph:
    """A paragraph that shows exactly what it is given: ReportLab would otherwise obey any markup in it."""
    if colour or bold:
        ink = HexColor(colour) if colour else style.textColor
        style = ParagraphStyle(style.name, style, textColor=ink, fontName=BOLD if bold else style.fontName)
    return Paragraph(_escaped(words), style)


def bullets(items: Iterable[object]) -> list[Paragraph]:
    return [Paragraph(_escaped(item), _BULLET, bulletText="•") for item in items]


def _escaped(words: object) -> str:
    return escape(printable(words)).replace("\n", "<br/>")
