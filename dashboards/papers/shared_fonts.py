"""Lets several threads make papers at once."""

import threading
from typing import Any

from reportlab.pdfbase.pdfmetrics import getFont

from dashboards.papers.lettering import BOLD, FONT


def share_between_threads() -> None:
    """ReportLab embeds a font by seeking through one copy of its file, so two papers finished together corrupt it."""
    for name in (FONT, BOLD):
        _take_turns(getFont(name))


def _take_turns(font: Any) -> None:
    make_subset, turn = font.face.makeSubset, threading.Lock()

    def in_turn(subset: list[int]) -> Any:
        with turn:
            return make_subset(subset)

    font.face.makeSubset = in_turn
