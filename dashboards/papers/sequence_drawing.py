"""The sequence drawing for the method statement, on A3 sheets."""

from datetime import datetime
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A3, landscape
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame, PageBreak, Table

from dashboards.papers.bay_plan import plan_sheets
from dashboards.papers.chapters import Story, listing, particulars, signatures, subheading
from dashboards.papers.dated_programme import dated_programme
from dashboards.papers.elevations import elevation_sheets
from dashboards.papers.frame import Paper
from dashboards.papers.lettering import AMBER, GREEN, HEADING, MUTED, RED, RULE, SMALL, SUBHEADING, TITLE, bullets, text
from dashboards.papers.tables import table, verdict
from sequencing.planner import Order
from sites.papers.issued_plan import Issue
from sites.papers.rules_in_words import rules_in_words
from sites.wording import count
from sites.works.planning import summary
from sites.works.waiver_wording import waiver_in_words, waiver_scope

_NOTES, _GAP = 108 * mm, 6 * mm
_WAIVERS_BESIDE_THE_PLAN = 3
_ORDERS = {
    Order.PATTERN: "No bay is opened before every lower-numbered bay of its wall has been opened.",
    Order.FASTEST: "Bays are dug in the order of the dated programme, from which their numbers follow.",
}


def sequence_drawing(issue: Issue) -> bytes:
    title = f"Underpinning sequence, {f'plan {issue.number}' if issue.number else issue.standing}"
    footnote = f"{issue.standing}. {issue.source}. Print at full size on A3. Work to figured dimensions."
    day = issue.file.day_of(issue.at)
    paper = Paper(title + " (synthetic)" * issue.file.site.synthetic, issue.name, day, landscape(A3), footnote)
    full = (paper.width, paper.height - 1)
    first, *others = plan_sheets(issue, (paper.width - _NOTES - 2 * _GAP, full[1]), full)
    sheets = [sketch.drawing() for sketch in (*others, *elevation_sheets(issue, full))]
    return paper.render([_first_sheet(issue, first.drawing(), paper), *sheets, PageBreak(), *_schedules(issue, paper)])


def _first_sheet(issue: Issue, plan: Flowable, paper: Paper) -> Flowable:
    notes = KeepInFrame(_NOTES, paper.height - 2, list(_notes(issue)), mode="shrink", fakeWidth=False)
    style: list[Any] = [
        *((f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        ("LEFTPADDING", (1, 0), (1, 0), _GAP),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LINEBEFORE", (1, 0), (1, 0), 0.5, HexColor(RULE)),
    ]
    return Table([[plan, notes]], [paper.width - _NOTES - _GAP, _NOTES + _GAP], style=style)


def _notes(issue: Issue) -> Story:
    job, content = issue.file.job(), issue.plan.content
    yield text("Underpinning sequence", TITLE)
    yield text(issue.name, SUBHEADING, colour=MUTED)
    yield _standing(issue)
    dates = " to ".join(issue.show(datetime.fromisoformat(content[end])) for end in ("start", "finish"))
    extent = f"{count(len(issue.plan.bays), 'bay')} on {count(len(job.walls), 'wall')}"
    extent += f", in {count(content['working_days'], 'working day')}"
    yield particulars([("Extent", extent), ("Dates", dates), ("Made from", issue.source)], 20)
    yield text("Rules in force", SUBHEADING)
    rules = list(rules_in_words(job))
    if not job.rules.in_turn:
        rules.insert(0, ("Order", _order_in_words(issue)))
    yield particulars(rules, 20)
    yield text("Waivers", SUBHEADING)
    if 0 < len(job.waivers) <= _WAIVERS_BESIDE_THE_PLAN:
        yield from bullets(waiver_in_words(w) for w in job.waivers)
    else:
        yield text(f"{len(job.waivers)} are in force. See the last sheet." if job.waivers else "None.")
    if content["warnings"]:
        warnings = count(len(content["warnings"]), "warning")
        yield text(f"▲ This plan has {warnings}: see above the programme.", colour=AMBER, bold=True)


def _order_in_words(issue: Issue) -> str:
    order = Order(issue.plan.content["order"])
    if order == Order.FASTEST and any(wall.numbers for wall in issue.file.walls):
        return "Bays are dug in the order of the dated programme, and not in the order of the drawing's numbers."
    return _ORDERS[order]


def _standing(issue: Issue) -> Flowable:
    record = issue.plan.record
    if not record.approved_at:
        return verdict(
            f"■ {issue.standing}", ["Not for construction. Do not dig to this drawing.", *issue.cautions], RED
        )
    details = [f"By {record.approved_by} on {issue.show(record.approved_at)}.", *issue.cautions]
    if issue.outdated:
        return verdict(f"▲ Plan {issue.number}: approved, but out of date", details, AMBER)
    return verdict(f"✓ Plan {issue.number}: approved", details, GREEN)


def _schedules(issue: Issue, paper: Paper) -> Story:
    content = issue.plan.content
    yield text(
        "Dated programme" + ("" if issue.number else f": {issue.standing}"),
        HEADING,
        colour=None if issue.number else RED,
    )
    yield text(" ".join(summary(content)))
    yield from (text(f"▲ Warning: {warning}", colour=AMBER) for warning in content["warnings"])
    yield text(
        "Black: work in hand. Box: the bay is open. Dotted: the wait before digging next door. A date is not a permit: "
        f"check each bay before it is dug. Times are clock times in {issue.file.site.timezone}.",
        SMALL,
    )
    yield dated_programme(issue, paper.width)
    yield from subheading("Setting out", room_mm=40)
    yield _setting_out(issue)
    yield from subheading("Waivers", room_mm=85)
    waivers = [(str(w.rule), waiver_scope(w), w.by, w.reason) for w in issue.file.job().waivers]
    yield listing(("Rule", "For", "By", "Reason"), waivers, (10, 20, 20, 50), "No rule is waived.")
    yield from subheading("Revision and approval")
    yield _revisions(issue)
    yield signatures(("Accepted for the contractor", "Seen by the party wall surveyor"))


def _setting_out(issue: Issue) -> Flowable:
    rows = [
        (
            wall.id,
            wall.name,
            *(f"{east:.3f}, {north:.3f}" for east, north in (wall.start, wall.end)),
            f"{wall.length_m:.3f}",
            sum(bay.wall == wall.id for bay in issue.plan.bays),
        )
        for wall in issue.file.job().walls
    ]
    header = ("Wall", "Name", "From (east, north), m", "To (east, north), m", "Length, m", "Bays")
    return table(header, rows, (10, 34, 18, 18, 10, 10), right=(2, 3, 4, 5))


def _revisions(issue: Issue) -> Flowable:
    rows: list[tuple[object, ...]] = [
        (
            f"Plan {record.number}{' (this drawing)' * (record.number == issue.number)}",
            record.site_revision,
            issue.show(datetime.fromisoformat(record.content["finish"])),
            f"{record.approved_by}, {issue.show(record.approved_at or record.at)}",
        )
        for record in issue.approvals
    ]
    if not issue.number:
        rows.append(("Draft (this drawing)", issue.revision or "–", issue.show(issue.plan.finish), "NOT APPROVED"))
    return table(("Revision", "Site file revision", "Finishes", "Approved"), rows, (15, 15, 20, 50))
