"""Red, amber, green and unknown on paper. Each has a word and a shape too, for a grey printer."""

from reportlab.platypus import Flowable

from dashboards.papers.lettering import AMBER, CELL, GREEN, MUTED, RED, WHITE, text
from dashboards.papers.sketch import Pen, Point, Sketch
from dashboards.papers.tables import verdict
from sites.papers.report import TONE_WORDS
from sites.verdict import Tone, Verdict

COLOURS = {Tone.RED: RED, Tone.AMBER: AMBER, Tone.UNKNOWN: MUTED, Tone.GREEN: GREEN}
SIGNS = {Tone.RED: "■", Tone.AMBER: "▲", Tone.UNKNOWN: "?", Tone.GREEN: "✓"}
MOST_REASONS = 12


def badge(tone: Tone, words: str) -> Flowable:
    return text(f"{SIGNS[tone]}\u00a0{words}", CELL, colour=COLOURS[tone], bold=True)


def verdict_box(said: Verdict) -> Flowable:
    more = len(said.reasons) - MOST_REASONS
    reasons = [*said.reasons[:MOST_REASONS], *([f"And {more} more: see the alerts."] if more > 0 else [])]
    return verdict(f"{SIGNS[said.tone]} {TONE_WORDS[said.tone]}. {said.headline}", reasons, COLOURS[said.tone])


def mark(sketch: Sketch, at: Point, tone: Tone, size: float = 3) -> None:
    """A square for red, a triangle for amber, a disc for green and a hollow diamond for unknown."""
    solid, (x, y) = Pen(WHITE, COLOURS[tone], 0.4), at
    if tone is Tone.RED:
        sketch.box((x - size, y - size), (x + size, y + size), solid)
    elif tone is Tone.UNKNOWN:
        sketch.marker(at, size * 1.1, Pen(MUTED, WHITE, 0.8), 4)
    else:
        sketch.marker(at, size * 1.4 if tone is Tone.AMBER else size, solid, 3 if tone is Tone.AMBER else 16)
