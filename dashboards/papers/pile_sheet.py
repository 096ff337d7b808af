"""The calculation sheet of the piled walls, for a checking engineer."""

from collections.abc import Iterator, Sequence
from datetime import date

from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak

from assessment.listing import Listing
from assessment.piles import listings
from assessment.piles.check import ASSUMPTIONS, CAVEAT, METHOD, NOT_CHECKED, SUBJECTS, WallCheck
from assessment.piles.diagrams import SIGNS, diagrams
from assessment.recalled import SOURCES
from dashboards.papers.frame import Paper
from dashboards.papers.lettering import AMBER, CELL, GREEN, HEADING, RED, TITLE, bullets, text
from dashboards.papers.pile_drawing import diagram_sketch, pile_sketch, stage_key, wall_sketch
from dashboards.papers.tables import table, verdict

# Kept with what follows, a heading would drag a whole long table on to the next page.
_CHAPTER = ParagraphStyle("pile chapter", HEADING, keepWithNext=False)
_MARKS = {"passes": ("✓ Pass", GREEN), "fails": ("▲ Fail", RED), "not checked": ("? Not checked", AMBER)}
_NOT_FOR_PILES = ("favourable_permanent", "lasting_share")
_FOOTNOTE = "A preliminary check. Drypack advises; the responsible engineer decides."


def pile_sheet(site: str, day: date, walls: Sequence[WallCheck]) -> bytes:
    story = list(_front(walls))
    for found in walls:
        story += _wall(found)
    story += _recalled(walls[0])
    return Paper("Piled wall calculations", site, day, footnote=_FOOTNOTE).render(story)


def _mark(outcome: str, utilisation: float | None = None) -> Flowable:
    words, colour = _MARKS[outcome]
    if utilisation is not None:
        words += f" {utilisation:.2f}"
    return text(words, CELL, colour=colour, bold=True)


def _outline(found: WallCheck) -> str:
    wall = found.wall
    return (
        f"{wall.pile.diameter_mm:g} mm piles at {wall.spacing_m:g} m, {wall.length_m:g} m long, "
        f"dug to {wall.deepest_dig_m:g} m"
    )


def _front(walls: Sequence[WallCheck]) -> Iterator[Flowable]:
    yield text("Piled wall calculations", TITLE)
    yield text(METHOD)
    rows = [(found.wall.id, _outline(found), _mark(found.verdict)) for found in walls]
    yield table(("Wall", "Piles", "Result"), rows, (25, 58, 17))
    yield text("How far to trust these figures", HEADING)
    yield from bullets((CAVEAT, walls[0].recalled_notice))
    for heading, items in (("Assumptions", ASSUMPTIONS), ("Not checked", NOT_CHECKED)):
        yield text(heading, HEADING)
        yield from bullets(items)
    yield text("Checking", HEADING)
    signatures = [("\nPrepared", "", "", ""), ("\nChecked", "", "", "")]
    yield table(("", "Name", "Signature", "Date"), signatures, (1, 2, 3, 1))


def _wall(found: WallCheck) -> Iterator[Flowable]:
    yield PageBreak()
    yield text(f"Wall {found.wall.id}", TITLE)
    mark, colour = _MARKS[found.verdict]
    yield verdict(f"{mark}: {_outline(found)}", [*found.failures, *found.unchecked], colour)
    yield table(None, [[wall_sketch(found).drawing(), pile_sketch(found.wall.pile).drawing()]], (1, 1))
    checks = [
        (line.label, line.result, _mark("passes" if line.passes else "fails", line.utilisation))
        for line in listings.checks(found)
    ]
    if checks:
        yield table(("Check", "Result", "Utilisation"), checks, (5, 3, 2), right={1})
    if found.cautions:
        yield text("Cautions", HEADING)
        yield from bullets(found.cautions)
    yield text("Input", HEADING)
    yield table(None, listings.inputs(found), (1, 4))
    yield from _listing(listings.stage_results(found))
    yield from _diagrams(found)
    if found.props:
        yield from _listing(listings.prop_forces(found))
    for listing in listings.working(found):
        yield from _listing(listing)


def _diagrams(found: WallCheck) -> Iterator[Flowable]:
    drawings = [diagram_sketch(diagram, found.wall).drawing() for diagram in diagrams(found)]
    if drawings:
        key = stage_key([(stage.number, stage.title) for stage in found.stages if stage.standing])
        grid = table(None, [drawings[:2], drawings[2:]], (1, 1))
        yield KeepTogether([text("Diagrams", _CHAPTER), text(SIGNS), key.drawing(), grid])


def _listing(listing: Listing) -> Iterator[Flowable]:
    yield CondPageBreak(50 * mm)
    yield text(listing.title, _CHAPTER)
    yield text(listing.note)
    if listing.rows:
        yield table(listing.header, listing.rows, listing.widths, right=set(listing.numbers))


def _recalled(found: WallCheck) -> Iterator[Flowable]:
    rows = []
    for key, figure, value in found.recalled.rows(*SUBJECTS):
        if key in _NOT_FOR_PILES:
            continue
        source = "The site file" if key in found.recalled.given else f"Recalled from {SOURCES[figure.subject]}"
        rows.append((figure.label, f"{value:g} {figure.unit}".strip(), source))
    yield CondPageBreak(60 * mm)
    yield text("Factors", _CHAPTER)
    yield text(found.recalled_notice)
    yield table(("Figure", "Value", "Source"), rows, (42, 9, 49), right={1})
