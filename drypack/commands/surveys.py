"""Importing surveys."""

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import click

from drypack.commands.opening import by_option, opened, site_argument
from drypack.commands.terminal import FILE, json_option, print_json, progress_bar, say
from monitoring.column_outcomes import Outcome
from monitoring.readers.values.limits import MAX_FILE_BYTES
from sites.files import read_bytes
from sites.json_output import import_json
from sites.results.imports import FileAccountJson, ImportJson, PointFiguresJson
from sites.site import Site
from sites.surveys.incoming import Choices, Incoming, read_incoming
from sites.surveys.not_imported import SentFile, querying_if_refused
from sites.surveys.uploads import store_surveys
from sites.wording import count, some_of

MOST_NOTES = 12
MOST_POINTS = 60


@click.command("import")
@site_argument
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@click.option("--at", metavar="TIME", help='When the survey was made, if the file has no dates: "15/03/2027 08:00".')
@click.option("--columns", help="What the columns hold: point,time,-,height or point=1,height=5. It is remembered.")
@click.option("--dry-run", is_flag=True, help="Say what was understood and what would change, and store nothing.")
@click.option("--skip-bad", is_flag=True, help="Store the good lines, and list the bad ones.")
@click.option("--supersede", metavar="REASON", help="Replace stored readings that the file disagrees with.")
@click.option("--date-order", type=click.Choice(["day", "month"]), help="Which comes first in the dates.")
@click.option("--unit", help="The unit of figures that state none, such as m or mm.")
@click.option("--decimal", help="The decimal mark, where the file leaves it in doubt: . or ,")
@click.option("--encoding", help="The text encoding, where the file leaves it in doubt, such as cp1250.")
@click.option("--sheet", help="Read only these sheets of a workbook, by name or number.")
@by_option
@json_option
def import_files(
    site_id: str,
    files: Sequence[Path],
    at: str | None,
    dry_run: bool,
    supersede: str | None,
    by: str,
    as_json: bool,
    **choices: Any,
) -> None:
    """Store readings and judge them.

    The files are stored together or not at all. The exit status is 0 once they are, whatever their colour.
    """
    sent = [(str(file), read_bytes(file, MAX_FILE_BYTES)) for file in files]
    with opened() as database, progress_bar("Reading") as progress:
        with database.read_site(site_id, by) as site:
            chosen = Choices(at=site.read_time(at) if at else None, **choices)
        with querying_if_refused(database, site_id, by, sent, chosen, dry_run):
            with database.read_site(site_id, by) as site:
                incoming = [_read(site, file, chosen, progress, n, len(sent)) for n, file in enumerate(sent)]
            with database.write_site(site_id, by, keep=not dry_run) as site:
                report = store_surveys(site, incoming, supersede, lambda done: progress(0.4 + 0.5 * done, "Storing"))
                result = import_json(site, report, dry_run)
    if as_json:
        print_json(result)
    else:
        _print_report(result)


def _read(
    site: Site, file: SentFile, choices: Choices, progress: Callable[[float, str], None], n: int, of: int
) -> Incoming:
    name, data = file
    return read_incoming(site, name, data, choices, lambda done: progress(0.4 * (n + done) / of, Path(name).name))


def _print_report(result: ImportJson) -> None:
    dry_run = result["dry_run"]
    for file in result["files"]:
        _print_file(file, dry_run)
    for heading, names in (
        ("New points", result["new_points"]),
        ("Points not read this time", result["missing_points"]),
    ):
        if names:
            say(f"{heading} ({len(names)}): {some_of(names, 30)}.")
    for change in result["level_changes"]:
        say(f"{change['id']}: {change['was'] or 'new'} -> {change['now']}, at {change['movement']}.")
    for alert in result["alerts"]:
        raised = "would be raised" if dry_run else f"{alert['id']} raised"
        say(f"{alert['level'].upper()} alert {raised}:", alert["level"])
        for point in alert["points"]:
            say(f"  {point['id']}: {point['why']}, on {_day_first(point['measured_at'])}")
        for action in alert["actions"]:
            say(f"  Action {action['number']}: {action['text']}")
    for query in result["queries"]:
        say(f"Query {query['number']} {'would hold' if dry_run else 'holds'} every dig: {query['message']}", "amber")
    if result["stop_work"]:
        say("Work would be stopped." if dry_run else "WORK IS STOPPED until the engineer releases it.", "red")
    for problem in result["problems"] if result["alerts"] else ():
        say(problem, "amber")
    if dry_run:
        say("This was a dry run. Nothing was stored.")


def _point_figures(point: PointFiguresJson) -> str:
    parts = []
    if point["now"]:
        parts.append(f"now {', '.join(f'{value:.10g}' for value in point['now'])} {point['now_unit']}")
    if point["since_last_visit"] is not None:
        parts.append(f"{point['since_last_visit']:g} {point['unit']} since the last visit")
    parts.append(f"{point['since_baseline']:g} {point['unit']} since the baseline")
    if point["direction"]:
        parts[-1] += f" ({point['direction']})"
    return f"{point['id']}: {'; '.join(parts)}."


def _print_figures(file: FileAccountJson) -> None:
    """Each column, sheet or block of numbers that was not read, and why."""
    for change in file["layout_changes"]:
        say(f"  {change}", "amber")
    for outcome in (Outcome.HARMLESS, Outcome.SET_ASIDE, Outcome.NOT_UNDERSTOOD):
        alike = [figures for figures in file["figures"] if figures["outcome"] == outcome]
        for figures in alike[:MOST_NOTES]:
            subject = figures["place"] or ""
            if figures["heading"]:
                subject = f"{subject} '{figures['heading']}'".lstrip()
            say(f"  {outcome.capitalize()}: {subject or 'the file'}: {figures['why']}.")
        if len(alike) > MOST_NOTES:
            say(f"  {outcome.capitalize()}: and more, which --json lists in full.")


def _day_first(iso: str) -> str:
    return f"{datetime.fromisoformat(iso):%d/%m/%Y %H:%M}"


def _print_file(file: FileAccountJson, dry_run: bool) -> None:
    period = " to ".join(dict.fromkeys(_day_first(at) for at in (file["first"], file["last"]) if at))
    say(f"{file['name']}: {count(file['readings'], 'reading')} of {count(file['points'], 'point')}, {period}.", "plain")
    say(f"  Read as {file['format']}: {file['layout']}." + (f" Columns: {file['columns']}." if file["columns"] else ""))
    for assumption in file["assumptions"]:
        say(f"  Assumed: {assumption}")
    _print_figures(file)
    notes = {"Skipped": file["skipped"], "Not read": file["not_read"], "No reading": file["passed_over"]}
    for heading, groups in notes.items():
        for group in groups[:MOST_NOTES]:
            place = f"{group['sheet']}, row" if group["sheet"] else "line"
            points = f" ({some_of(group['points'])})" if group["points"] else ""
            say(f"  {heading}: {place} {some_of(group['lines'].split(', '), 12)}{points}: {group['reason']}")
        if len(groups) > MOST_NOTES:
            say(f"  {heading}: and more, which --json lists in full.")
    if dry_run:
        for figures in file["point_figures"][:MOST_POINTS]:
            say(f"  {_point_figures(figures)}")
    for suspicion in file["suspicions"]:
        say(f"  Possible blunder: {suspicion}", "amber")
    counts = {
        "to store" if dry_run else "stored": file["stored"],
        "already stored": file["already_stored"],
        "replacing earlier ones": file["superseded"],
        "voided earlier and left so (--supersede restores them)": file["left_voided"],
    }
    say("  " + ", ".join(f"{many} {what}" for n, (what, many) in enumerate(counts.items()) if many or not n) + ".")
