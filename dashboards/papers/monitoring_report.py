"""The monitoring report for a visit, a week or any other period."""

from collections.abc import Iterator

from dashboards.papers.alert_record import alert_records
from dashboards.papers.chapters import Chapter, Story, numbered, opening, particulars, signatures, subheading
from dashboards.papers.faces import face_chapters
from dashboards.papers.frame import Paper
from dashboards.papers.lettering import RED, SMALL, bullets, text
from dashboards.papers.movement_charts import movement_charts
from dashboards.papers.point_plan import plan_chapter
from dashboards.papers.point_tables import building_tables, buildings_in_brief
from dashboards.papers.readings_record import corrections_table, trigger_changes_table
from dashboards.papers.surveyors_details import letterhead, survey_particulars
from dashboards.papers.tables import verdict
from dashboards.papers.tones import verdict_box
from dashboards.papers.visit_tables import visit_tables
from dashboards.papers.works_record import (
    breaches_table,
    cubes_table,
    sign_offs_table,
    waivers_table,
    work_done,
)
from sites.digging.audit import audit_site
from sites.digging.holds import hold_points
from sites.papers.close_out import waivers_granted
from sites.papers.issued_reports import DrawnReport, SurveyorsDetails, next_number, remembered_details
from sites.papers.report import Report
from sites.records.readings import Correction, TriggerChange
from sites.records.works import CubeRecord, SignOff
from sites.site import Site
from sites.wording import count, some_of

TITLE = "Monitoring report"


def paper_for(site: Site, title: str) -> Paper:
    """A synthetic site says so at the head of every page."""
    return Paper(title + " (synthetic)" * site.file.site.synthetic, site.name, site.file.day_of(site.now))


def report_name(report: Report) -> str:
    return f"{report.site.id}-monitoring-report-{report.site.file.day_of(report.period.end)}.pdf"


def drawn_for_issue(report: Report, details: SurveyorsDetails) -> DrawnReport:
    number = next_number(report.site)
    return DrawnReport(number, report.period, report.verdict, details, monitoring_report(report, details, number))


def monitoring_report(report: Report, details: SurveyorsDetails | None = None, number: int | None = None) -> bytes:
    """With no `details` it has the last issued report's, without the weather and commentary of that visit."""
    site = report.site
    paper = paper_for(site, f"{TITLE} {number}" if number else TITLE)
    if details is None:
        details = remembered_details(site).for_any_visit()
    chapters = [
        plan_chapter(report, paper.width),
        *face_chapters(report, paper.width),
        Chapter("Movement, by building", building_tables(report), 55),
        Chapter("Visit against visit", visit_tables(report), 60),
        Chapter("Charts", movement_charts(report, paper.width), 95),
        Chapter("Work done in the period", _work(report)),
        Chapter("Alerts and actions", _alerts(report), 65),
        Chapter("Basis of this report", _closing(report), 65),
    ]
    return paper.render([*_front(report, details, number), *numbered(chapters)])


def _front(report: Report, details: SurveyorsDetails, number: int | None) -> Story:
    site, period = report.site, report.period
    made = f"{site.show(site.now)}, from revision {site.revision.number} of the site file"
    title, standing = TITLE, ("Made", f"{made}. Not issued as a numbered copy.")
    if number:
        title, standing = f"{TITLE} {number}", ("Issued", f"{made}, by {site.by}")
    yield from letterhead(details)
    yield from opening(title, site, period.name)
    if since_then := report.since_then:
        yield verdict("■ Since this period: work is stopped now", [since_then], RED)
    yield text(f"As it stood on {site.show(period.end)}", SMALL)
    yield verdict_box(report.verdict)
    yield from buildings_in_brief(report)
    yield particulars(
        [
            (
                "Period",
                f"{site.show(period.start)} to {site.show(period.end)}, with {count(report.readings, 'reading')}",
            ),
            *_progress(report),
            standing,
        ]
    )
    yield from survey_particulars(details)


def _progress(report: Report) -> Iterator[tuple[str, str]]:
    works, period = report.works, report.period
    if works.bays:
        packed = [bay for bay, at in works.packed.items() if at <= period.end]
        dug, done = (sum(map(period.holds, times.values())) for times in (works.opened, works.packed))
        left_open = [bay for bay, at in works.opened.items() if at <= period.end and bay not in packed]
        in_all = f"{len(packed)} of {len(works.bays)} finished in all. Open at the end: {some_of(left_open) or 'none'}."
        yield "Underpinning", f"{count(dug, 'bay')} dug and {done} dry-packed in the period; {in_all}"


def _work(report: Report) -> Story:
    site, period = report.site, report.period
    yield work_done(report.works, period, "No underpinning is logged in this period.")
    if breaches := [breach for breach in audit_site(report.works) if period.holds(breach.at)]:
        yield from subheading("Departures from the rules")
        yield breaches_table(site, breaches, "")
    if signed := site.all(SignOff, SignOff.at.between(period.start, period.end)):
        yield from subheading("Hold points")
        yield sign_offs_table(site, signed, {hold.key: hold.label for hold in hold_points(report.status)})
    if cubes := site.all(CubeRecord, CubeRecord.at.between(period.start, period.end)):
        yield from subheading("Cubes")
        yield cubes_table(site, cubes)
    if waivers := [w for w in waivers_granted(site) if period.overlaps(w.since.at, w.until.at if w.until else None)]:
        yield from subheading("Waivers in force")
        yield waivers_table(site, waivers)


def _alerts(report: Report) -> Story:
    site, period = report.site, report.period
    yield from alert_records(site, report.alerts, "No alert was open at any time in this period.")
    if changes := site.all(TriggerChange, TriggerChange.at.between(period.start, period.end)):
        yield from subheading("Triggers set by the engineer")
        yield trigger_changes_table(site, changes)
    if corrections := site.all(Correction, Correction.at >= period.start):
        yield from subheading("Corrections made in the period or since")
        yield corrections_table(site, corrections)


def _closing(report: Report) -> Story:
    yield from basis(report)
    yield signatures(("Prepared by", "Reviewed by the engineer"))


def basis(report: Report) -> Story:
    file = report.site.file
    triggers, predictions = file.triggers, (line.course.history.prediction for line in report.lines)
    measure = "largest of its three axes" if triggers.measure == "axes" else "length of the movement vector"
    over = f", or at {triggers.over_predicted_mm:g} mm more than predicted" if triggers.over_predicted_mm else ""
    step = f", or at {triggers.step_mm:g} mm since the reading before" if triggers.step_mm else ""
    rate = f", or at {triggers.rate_mm_week:g} mm in a week" if triggers.rate_mm_week else ""
    sources = sorted({prediction.source for prediction in predictions if prediction})
    yield from bullets(
        [
            "Movement is measured from each point's baseline: its earliest reading, unless another has been chosen. "
            "It is rounded before it is shown and judged, and a point exactly at a trigger has reached it.",
            f"Unless a point has triggers of its own, its total is the {measure}. It is red at {triggers.red_mm:g} mm"
            f"{step}{rate}{over}. A red alert stops the work until the "
            "engineer releases it, whatever later readings show.",
            f"Predictions are {'; or '.join(sources)}." if sources else "No movement is predicted for these points.",
            "The figures come from the record as it stood when this paper was made, with any late survey, correction "
            f"or revision of the site file made by then. Times are clock times in {file.site.timezone}.",
        ]
    )
