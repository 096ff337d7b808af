"""The papers. Each is imported only when it is asked for, so that listing the commands does not load ReportLab."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import click

from drypack.commands.opening import by_option, reading, site_argument, writing
from drypack.commands.paper_output import output_argument, output_form, write_paper
from drypack.commands.terminal import FILE, complain, json_option, print_json, print_table, progress_bar, say
from sequencing.planner import Order
from sites.errors import BadInput
from sites.files import read_bytes
from sites.papers.issued_plan import Issue, issue_from_file, issue_of
from sites.papers.issued_reports import (
    DETAILS,
    SurveyorsDetails,
    find_issued,
    issue_report,
    issued_pdf,
    remarks_are_old,
    remembered_details,
)
from sites.papers.logo import MOST_LOGO_BYTES, prepare_logo
from sites.papers.period import Span, chosen_period
from sites.papers.programme_files import programme_calendar, programme_workbook
from sites.papers.report import Report
from sites.records.reports import IssuedReport
from sites.site import Site
from sites.sitefile import read_site_file
from sites.works.planning import PlanRequest


@click.group()
def paper() -> None:
    """Write a report, a drawing, a programme or the close-out pack.

    OUTPUT is a file or a folder. Without it, the paper is named after its site, in the current folder.
    """


def _period_options(command: Callable[..., None]) -> Callable[..., None]:
    spans = click.Choice([span.value for span in Span])
    for option in (
        json_option,
        click.option(
            "--to", "last", default="", metavar="DAY", help="The last day, which is included. By default, today."
        ),
        click.option("--from", "first", default="", metavar="DAY", help="The first day, in place of --period."),
        click.option("--period", type=spans, help="The latest visit, day or seven days, or the whole job."),
        output_argument,
        site_argument,
    ):
        command = option(command)
    return command


def _span(period: str | None, first: str, usual: Span) -> Span:
    if period and first:
        raise BadInput("Give --period or --from, not both.")
    return Span(period or usual)


@paper.command()
@_period_options
def report(site_id: str, output: Path | None, period: str | None, first: str, last: str, as_json: bool) -> None:
    """The monitoring report, as a PDF. By default, for seven days."""
    from dashboards.papers.monitoring_report import monitoring_report, report_name

    span = _span(period, first, Span.WEEK)
    output_form(output, "pdf")
    with reading(site_id) as site:
        said = Report(site, chosen_period(site, span, first, last))
        facts = {"from": site.iso(said.period.start), "to": site.iso(said.period.end), "tone": said.verdict.tone}
        facts |= {"verdict": said.verdict.headline}
        remark = f"At {site.show(said.period.end)}: {said.verdict.headline}."
        write_paper(output, report_name(said), monitoring_report(said), as_json, remark, **facts)


def _detail_options(command: Callable[..., None]) -> Callable[..., None]:
    for detail in reversed(DETAILS):
        command = click.option(f"--{detail.key.replace('_', '-')}", help=detail.hint)(command)
    return command


@paper.command("issue")
@_period_options
@_detail_options
@click.option("--logo", type=FILE, help="A PNG or JPEG picture.")
@click.option("--no-logo", is_flag=True, help="Leave the last report's logo off.")
@by_option
def issue_numbered(
    site_id: str,
    output: Path | None,
    period: str | None,
    first: str,
    last: str,
    as_json: bool,
    logo: Path | None,
    no_logo: bool,
    by: str,
    **typed: str | None,
) -> None:
    """Issue the monitoring report as a numbered copy, which never changes. By default, for the latest visit.

    A detail that is not given is the last report's, and "" removes one. The weather and commentary are carried over
    only until more readings come in.
    """
    from dashboards.papers.monitoring_report import drawn_for_issue

    span = _span(period, first, Span.VISIT)
    output_form(output, "pdf")
    if logo and no_logo:
        raise BadInput("Give --logo or --no-logo, not both.")
    if output and not output.parent.is_dir():
        raise BadInput(f"There is no folder {output.parent}, so nothing was issued. Check the name.")
    with reading(site_id, by) as site:
        details = _details(site, typed)
        if logo:
            details = replace(details, logo=prepare_logo(str(logo), read_bytes(logo, MOST_LOGO_BYTES)))
        elif no_logo:
            details = replace(details, logo=None)
        drawn = drawn_for_issue(Report(site, chosen_period(site, span, first, last)), details)
    with writing(site_id, by) as site:
        stored = issue_report(site, drawn)
        name, facts = stored.file_name, _issued_facts(site, stored)
    remark = f"Report {drawn.number} is issued: {drawn.verdict.headline}."
    try:
        write_paper(output, name, drawn.pdf, as_json, remark, **facts)
    except BadInput as error:
        fetch = f"drypack paper issued {site_id} {drawn.number}"
        raise BadInput(f"{error} Report {drawn.number} is issued all the same: fetch it with `{fetch}`.") from None


def _details(site: Site, typed: Mapping[str, str | None]) -> SurveyorsDetails:
    details = remembered_details(site)
    if remarks_are_old(site):
        old = [each.key for each in DETAILS if each.of_the_visit and details.words.get(each.key)]
        left_out = [key for key in old if typed[key] is None]
        if left_out:
            complain(
                f"Readings have come in since the last report, so this one is without its {' and '.join(left_out)}."
            )
        details = details.for_any_visit()
    return details.changed(typed)


def _issued_facts(site: Site, stored: IssuedReport) -> dict[str, Any]:
    period = {"from": site.iso(stored.start), "to": site.iso(stored.end)}
    signed = {"issued_at": site.iso(stored.at), "issued_by": stored.by, "sha256": stored.sha256}
    return {"number": stored.number, **period, "tone": stored.tone, "verdict": stored.headline, **signed}


@paper.command()
@site_argument
@click.argument("number", type=int, required=False)
@output_argument
@json_option
def issued(site_id: str, number: int | None, output: Path | None, as_json: bool) -> None:
    """List the reports that have been issued or, with NUMBER, write one exactly as it was."""
    output_form(output, "pdf")
    with reading(site_id) as site:
        if number is not None:
            stored = find_issued(site, number)
            write_paper(output, stored.file_name, issued_pdf(site, stored), as_json, **_issued_facts(site, stored))
            return
        reports = site.all(IssuedReport)
        if as_json:
            print_json({"reports": [_issued_facts(site, each) for each in reports]})
        elif reports:
            rows = [(each.number, each.period, each.headline, site.show(each.at), each.by) for each in reports]
            print_table(("No.", "Period", "Verdict", "Issued", "By"), rows, numbers=[0])
        else:
            say(f"No report has been issued. Issue one with `drypack paper issue {site.id}`.")


def _plan_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        json_option,
        click.option("--effort", type=float, help="From a site file: 0 is a quick plan; 1 is the default."),
        click.option("--order", type=click.Choice([o.value for o in Order]), help="From a site file: the order."),
        click.option("--draft", is_flag=True, help="The draft, even though a plan is approved."),
        output_argument,
        click.argument("source", metavar="SITE|FILE.toml"),
    ):
        command = option(command)
    return command


@paper.command()
@_plan_options
def drawing(
    source: str, output: Path | None, draft: bool, order: str | None, effort: float | None, as_json: bool
) -> None:
    """The sequence drawing, as a PDF on A3."""
    from dashboards.papers.sequence_drawing import sequence_drawing

    output_form(output, "pdf")
    issue = _issue(source, draft, order, effort, with_underlay=True)
    write_paper(
        output,
        issue.file_name("sequence", "pdf"),
        sequence_drawing(issue),
        as_json,
        f"{issue.standing}.",
        plan=issue.number,
    )


@paper.command()
@_plan_options
def programme(
    source: str, output: Path | None, draft: bool, order: str | None, effort: float | None, as_json: bool
) -> None:
    """The programme, as a workbook or, if OUTPUT ends in .ics, a calendar file."""
    form, issue = output_form(output, "xlsx", "ics"), _issue(source, draft, order, effort)
    data = programme_workbook(issue) if form == "xlsx" else programme_calendar(issue)
    write_paper(output, issue.file_name("programme", form), data, as_json, f"{issue.standing}.", plan=issue.number)


@paper.command("close-out")
@site_argument
@output_argument
@json_option
def close_out(site_id: str, output: Path | None, as_json: bool) -> None:
    """The close-out pack, as a ZIP with every original file or, if OUTPUT ends in .pdf, alone."""
    from dashboards.papers.close_out import close_out_name, close_out_pdf, close_out_zip

    form = output_form(output, "zip", "pdf")
    with reading(site_id) as site:
        data = close_out_zip(site) if form == "zip" else close_out_pdf(site)
        write_paper(output, close_out_name(site, form), data, as_json)


def _issue(source: str, draft: bool, order: str | None, effort: float | None, *, with_underlay: bool = False) -> Issue:
    """A site's id has no full stop or slash, so anything with one is a file."""
    if any(mark in source for mark in "./\\"):
        wanted = PlanRequest(
            read_site_file(Path(source)), Order(order or Order.PATTERN), 1 if effort is None else effort
        )
        with progress_bar("Planning") as progress:
            return issue_from_file(wanted, datetime.now(UTC), progress)
    if order or effort is not None:
        raise BadInput(f"--order and --effort are for a site file. To replan, run `drypack programme draft {source}`.")
    with reading(source) as site:
        return issue_of(site, draft, with_underlay=with_underlay)
