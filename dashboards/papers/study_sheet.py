"""The desk study on paper."""

from collections.abc import Iterator
from datetime import date

from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable

from assessment.study.outcome import Outcome
from dashboards.papers.frame import Paper
from dashboards.papers.lettering import AMBER, CELL, GREEN, HEADING, MUTED, RED, SUBHEADING, TITLE, bullets, text
from dashboards.papers.study_drawing import plot_sketch, section_sketch
from dashboards.papers.tables import table, verdict
from sites.assessments.study import listings
from sites.assessments.study.check import Part, Study

# Kept with what follows, a heading would drag a whole long table on to the next page.
_CHAPTER = ParagraphStyle("study chapter", HEADING, keepWithNext=False)
_SECTION = ParagraphStyle("study section", SUBHEADING, keepWithNext=False)
_MARKS = {
    Outcome.PASSES: ("✓", GREEN),
    Outcome.FAILS: ("▲", RED),
    Outcome.NOT_CHECKED: ("?", AMBER),
    Outcome.RELAXED: ("■", AMBER),
    Outcome.DOES_NOT_APPLY: ("–", MUTED),
}


def study_sheet(site: str, day: date, study: Study) -> bytes:
    sign, colour = _MARKS[study.outcome]
    story = [text("Desk study", TITLE), verdict(f"{sign} {study.headline}", (), colour)]
    story.append(table(None, [(part.title, _mark(part.outcome), part.summary) for part in study.parts], (2, 2, 7)))
    for part, chapter in zip(study.parts, (_screening, _limits, _ground), strict=True):
        if part.is_given:
            story += [*_opening(part), *chapter(study)]
    for tests in listings.permeability(study):
        story += [CondPageBreak(40 * mm), text(tests.title, _CHAPTER), text(tests.note)]
        story.append(table(tests.header, tests.rows, tests.widths))
    story += [text("Method", HEADING), *bullets(listings.METHOD)]
    return Paper("Desk study", site, day).render(story)


def _mark(outcome: Outcome) -> Flowable:
    sign, colour = _MARKS[outcome]
    return text(f"{sign} {outcome.capitalize()}", CELL, colour=colour, bold=True)


def _opening(part: Part) -> Iterator[Flowable]:
    yield CondPageBreak(110 * mm)
    yield text(part.title, _CHAPTER)
    yield from (text(f"▲ {words}", colour=RED) for words in part.failures)
    yield from (text(f"? {words}", colour=AMBER) for words in part.unchecked)


def _screening(study: Study) -> Iterator[Flowable]:
    for checklist, answers in listings.checklists(study).items():
        rows = []
        for each in answers:
            scoping = (each.scoping or "Not stated") if each.is_carried else "Not carried"
            rows.append((each.id, each.question, each.answer.capitalize(), each.reason or "None given", scoping))
        carried = [index for index, each in enumerate(answers) if each.is_carried]
        yield CondPageBreak(35 * mm)
        yield text(checklist, _SECTION)
        yield table(("", "Question", "Answer", "Reason", "Possible effect"), rows, (7, 38, 10, 24, 21), shaded=carried)


def _limits(study: Study) -> Iterator[Flowable]:
    sketch = plot_sketch(study.plot)
    if sketch:
        yield sketch.drawing()
    rows = [(each.label, each.rule, *each.figures, _mark(each.outcome), each.note) for each in study.limits]
    yield table(("Clause", "Rule", "Value", "Limit", "Result", "Note"), rows, (10, 25, 9, 9, 15, 32), right={2, 3})


def _ground(study: Study) -> Iterator[Flowable]:
    others = [design for design in study.designs if not design.is_below(study.seen)]
    yield from bullets(f"{design.name} is designed for {design.words}." for design in others)
    for hole in study.holes:
        log = listings.log(hole)
        yield CondPageBreak(100 * mm)
        yield text(log.title, _SECTION)
        yield table(None, [[section_sketch(study, hole).drawing(), log.note]], (1, 1))
        yield table(log.header, log.rows, log.widths, right=set(log.numbers))
        yield from bullets(hole.notes)
