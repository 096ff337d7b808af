"""The papers: the monitoring report, the sequence drawing, the programme's files and the close-out pack."""

from flask import Blueprint, Response, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import database, person, rule
from dashboards.papers import background
from dashboards.papers.close_out import close_out_name, close_out_pdf, close_out_zip
from dashboards.papers.monitoring_report import monitoring_report, report_name
from dashboards.papers.readings_record import MOST_READINGS
from dashboards.papers.sequence_drawing import sequence_drawing
from dashboards.views import download, go, page, reading, ticked, typed
from sites.digging.plans import current_draft
from sites.errors import BadInput, Refused
from sites.notices.recipients import recipients
from sites.papers.issued_plan import Issue, issue_of
from sites.papers.period import Span, chosen_period
from sites.papers.programme_files import programme_calendar, programme_workbook
from sites.papers.report import TONE_WORDS, Report
from sites.papers.stored_packs import failure, find_pack, is_outdated, packs_of
from sites.people.roles import Right
from sites.records.alerts import Topic
from sites.records.readings import Upload
from sites.records.reports import IssuedReport
from sites.site import Site
from sites.works.state import Works

pages = Blueprint("papers", __name__, url_prefix="/sites/<site_id>/papers")
SMALL_PACK_READINGS = 2_000


@pages.get("")
@rule(Right.READ)
def papers(site_id: str) -> str:
    with reading(site_id) as site:
        return _page(site)


def _has_small_pack(site: Site) -> bool:
    """One that is drawn in a few seconds, and so is simply downloaded."""
    return sum(upload.readings for upload in site.all(Upload)) <= SMALL_PACK_READINGS


def _page(site: Site, problem: str = "") -> str:
    return page(
        "papers/papers.html",
        site,
        works=Works(site),
        draft=current_draft(site),
        recipients=[to.label for to in recipients(site, Topic.REPORT)],
        issued=site.all(IssuedReport)[::-1],
        tone_words=TONE_WORDS,
        most_readings=MOST_READINGS,
        small_pack=_has_small_pack(site),
        packs=[pack for pack in packs_of(site) if not failure(site, pack)],
        problem=problem,
    )


@pages.get("/report.pdf")
@rule(Right.READ)
def report(site_id: str) -> Response | tuple[str, int]:
    span = next((span for span in Span if span == typed("period")), Span.WEEK)
    with reading(site_id) as site:
        try:
            of_period = Report(site, chosen_period(site, span, typed("from"), typed("to")))
        except BadInput as error:  # Back to the form, with what was typed still in it.
            return _page(site, str(error)), 400
        return download(monitoring_report(of_period), report_name(of_period))


def _issue(site_id: str, *, with_underlay: bool = False) -> Issue:
    with reading(site_id) as site:
        return issue_of(site, ticked("draft"), with_underlay=with_underlay)


@pages.get("/sequence.pdf")
@rule(Right.READ)
def drawing(site_id: str) -> Response:
    issue = _issue(site_id, with_underlay=True)
    return download(sequence_drawing(issue), issue.file_name("sequence", "pdf"))


@pages.get("/programme.xlsx")
@rule(Right.READ)
def workbook(site_id: str) -> Response:
    issue = _issue(site_id)
    return download(programme_workbook(issue), issue.file_name("programme", "xlsx"))


@pages.get("/programme.ics")
@rule(Right.READ)
def calendar(site_id: str) -> Response:
    issue = _issue(site_id)
    return download(programme_calendar(issue), issue.file_name("programme", "ics"), "text/calendar")


@pages.get("/close-out.pdf")
@rule(Right.READ)
def close_out(site_id: str) -> Response:
    return _pack_at_once(site_id, "pdf")


@pages.get("/close-out.zip")
@rule(Right.READ)
def close_out_with_files(site_id: str) -> Response:
    return _pack_at_once(site_id, "zip")


def _pack_at_once(site_id: str, suffix: str) -> Response:
    """For a program, or a saved link, that waits for the file."""
    with reading(site_id) as site:
        if _has_small_pack(site):
            draw = {"pdf": close_out_pdf, "zip": close_out_zip}[suffix]
            return download(draw(site), close_out_name(site, suffix))
    with database().standing_aside():
        return download(background.make_pack(database(), site.id, suffix, site.by), close_out_name(site, suffix))


@pages.post("/packs")
@rule(Right.READ)
def make_pack(site_id: str) -> ResponseReturnValue:
    if typed("suffix") not in ("pdf", "zip"):
        raise BadInput("Choose the pack alone, or the pack with its original files.")
    with reading(site_id) as site:
        site_id = site.id
    token = background.start_pack(database(), site_id, typed("suffix"), person().signature)
    return go(url_for(".pack", site_id=site_id, token=token))


@pages.get("/packs/<token>")
@rule(Right.READ)
def pack(site_id: str, token: str) -> str:
    with reading(site_id) as site:
        found = find_pack(site, token)
        return page(
            "papers/pack.html", site, pack=found, failure=failure(site, found), outdated=is_outdated(site, found)
        )


@pages.get("/packs/<token>/file")
@rule(Right.READ)
def pack_file(site_id: str, token: str) -> Response:
    with reading(site_id) as site:
        found = find_pack(site, token)
        if found.data is None:
            raise Refused(failure(site, found) or "That pack is still being made. The Papers page shows its progress.")
        return download(found.data, close_out_name(site.as_at(found.at), found.suffix))
