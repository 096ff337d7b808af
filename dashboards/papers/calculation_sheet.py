"""The underpin calculation sheet, for a checking engineer to follow line by line."""

from collections.abc import Iterator, Sequence
from datetime import date

from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, PageBreak

from assessment.underpin.chapters import chapters
from assessment.underpin.section import Section
from assessment.underpin.stability import ASSUMPTIONS, METHOD, NOT_CHECKED
from assessment.underpin.working import Block, Line
from dashboards.papers.frame import Paper
from dashboards.papers.lettering import CELL, GREEN, HEADING, RED, SUBHEADING, TITLE, bullets, text
from dashboards.papers.section_drawing import pressure_sketch, section_sketch
from dashboards.papers.tables import table, verdict
from sites.assessments import CheckedUnderpin

# Kept with what follows, a heading would drag a whole long table on to the next page.
_CHAPTER = ParagraphStyle("chapter", HEADING, keepWithNext=False)
_SYMBOLS = (
    "hs, ts: the stem's height and thickness. B, tb: the base's length and thickness. h: the depth of a band of ground,"
    " or of a member. y: height above the underside of the base. x: distance from the tip of the toe. a: lever arm to "
    "the point in question. b: 1000 mm. Numbers are shown to four figures and carried in full."
)


def calculation_sheet(site: str, day: date, underpins: Sequence[CheckedUnderpin]) -> bytes:
    story = [*_front(underpins), *(part for checked in underpins for part in _underpin(checked))]
    return Paper("Underpin calculations", site, day).render(story)


def _mark(passes: bool) -> str:
    return "✓ Pass" if passes else "▲ Fail"


def _result(passes: bool, utilisation: str = "") -> Flowable:
    return text(_mark(passes) + utilisation, CELL, colour=GREEN if passes else RED, bold=True)


def _front(underpins: Sequence[CheckedUnderpin]) -> Iterator[Flowable]:
    yield text("Underpin calculations", TITLE)
    yield text(METHOD)
    rows = [
        (each.id, each.stability.section.propped.words, each.construction, _result(each.stability.passes))
        for each in underpins
    ]
    yield table(("Section", "When finished", "During construction", "Result"), rows, (18, 21, 52, 9))
    for heading, items in (("Assumptions", ASSUMPTIONS), ("Not checked", NOT_CHECKED)):
        yield text(heading, HEADING)
        yield from bullets(items)
    yield text("Symbols", HEADING)
    yield text(_SYMBOLS)
    yield text("Checking", HEADING)
    yield table(
        ("", "Name", "Signature", "Date"), [("\nPrepared", "", "", ""), ("\nChecked", "", "", "")], (1, 2, 3, 1)
    )


def _underpin(checked: CheckedUnderpin) -> Iterator[Flowable]:
    found = checked.stability
    yield PageBreak()
    yield text(f"Section {checked.id}", TITLE)
    headline = f"{_mark(found.passes)}: {found.section.propped.words}"
    yield verdict(headline, [*found.failures, checked.construction], GREEN if found.passes else RED)
    sketches = (section_sketch(found.section), pressure_sketch(found.permanent))
    yield table(None, [[sketch.drawing() for sketch in sketches]], (1, 1))
    yield text("Input", HEADING)
    yield table(None, _inputs(found.section), (1, 5))
    if found.cautions:
        yield text("Cautions", HEADING)
        yield from bullets(found.cautions)
    for chapter in chapters(found):
        yield CondPageBreak(60 * mm if chapter.blocks else 25 * mm)
        yield text(chapter.title, _CHAPTER)
        yield text(chapter.note)
        yield from (part for block in chapter.blocks for part in _block(block))


def _inputs(s: Section) -> Iterator[tuple[str, str]]:
    ground, loads = s.formation, s.loads
    yield "Stem", f"hs = {s.stem_height_m:g} m, ts = {s.stem_thickness_m:g} m"
    yield "Base", f"B = {s.base_m:g} m, tb = {s.base_thickness_m:g} m, toe {s.toe_m:g} m, heel {s.heel_m:g} m"
    yield (
        "Concrete",
        f"γc = {s.concrete.kn_m3:g} kN/m³, fcu = {s.concrete.fcu_mpa:g} MPa, fy = {s.concrete.fy_mpa:g} MPa",
    )
    for number, soil in enumerate(s.retained, 1):
        extent = f"{soil.thickness_m:g} m thick" if soil.thickness_m else "down to the formation"
        weights = f"γ = {soil.moist_kn_m3:g} kN/m³, γsat = {soil.wet_kn_m3:g} kN/m³"
        yield (
            soil.name or f"Layer {number}",
            f"{extent}, {weights}, φ′ = {soil.phi_deg:g}°, δ = {soil.wall_friction_deg:g}°",
        )
    yield "Water", f"hw = {s.water_height_m:g} m, γw = {s.water_kn_m3:g} kN/m³" if s.water_height_m else "none"
    yield (
        "Formation",
        f"γ = {ground.kn_m3:g} kN/m³, φ′ = {ground.phi_deg:g}°, δb = {ground.friction_deg:g}°, c = "
        f"{ground.cohesion_kpa:g} kPa, α = {ground.adhesion_factor:g}, allowable bearing {ground.allowable_kpa:g} kPa",
    )
    push = f", Fh = {loads.horizontal_kn_m:g} kN/m at y = {loads.horizontal_height_m:g} m" * bool(loads.horizontal_kn_m)
    line = f"Wg = {loads.all_dead_kn_m:g} and Wq = {loads.all_live_kn_m:g} kN/m at x = {s.load_position_m:g} m"
    yield "Loads", f"q = {loads.surcharge_kpa:g} kPa, {line}{push}"
    faces = {
        "Earth face": s.stem_bars,
        "Inner face": s.stem_inner_bars,
        "Base, bottom": s.toe_bars,
        "Base, top": s.heel_bars,
    }
    for face, bars in faces.items():
        if bars:
            yield face, f"{bars} centres, cover {bars.cover_mm:g} mm: {bars.area_mm2_m:.0f} mm²/m"
    if changes := [f"{key} = {value:g}" for key, value in vars(s.construction).items() if value is not None]:
        yield "In construction", ", ".join(changes)


def _block(block: Block) -> Iterator[Flowable]:
    rows = [(line.label, line.formula, _unbroken(line.numbers), line.result, _outcome(line)) for line in block.lines]
    checks = [index for index, line in enumerate(block.lines) if line.passes is not None]
    yield CondPageBreak(25 * mm)
    header = (block.title, "Formula", "Numbers", "Result", "Utilisation")
    lines = table(header, rows, (21, 25, 26, 17, 11.5), right={3}, shaded=checks)
    lines.spaceBefore = SUBHEADING.spaceBefore
    yield lines


def _unbroken(numbers: str) -> str:
    """A long sum breaks between its terms, not inside one."""
    return numbers.replace(" × ", "\u00a0×\u00a0")


def _outcome(line: Line) -> Flowable | None:
    if line.passes is None:
        return None
    used = "" if line.utilisation is None else f" {line.utilisation:.2f}"
    return _result(line.passes, used)
