"""Auditing a log from a site file alone, and printing any audit."""

import sys
from pathlib import Path

import click

from drypack.commands.terminal import FILE, json_option, print_json, say
from sites.files import read_bytes
from sites.results.log import AuditJson, BreachesJson, BreachJson
from sites.sitefile import read_site_file
from sites.table_reading import MAX_TABLE_BYTES
from sites.wording import count, show_iso
from sites.works.logfile import audit_file, audit_json
from sites.works.margins import margin_in_words

MOST_UNCHECKED_SHOWN = 5


@click.command()
@click.argument("file", type=FILE)
@click.argument("log", type=FILE)
@json_option
def check(file: Path, log: Path, as_json: bool) -> None:
    """Audit a proposed or as-built log against the rules.

    LOG has the columns bay, stage, start and end. The exit status is 1 if there is a breach.
    """
    site_file = read_site_file(file)
    stages, breaches = audit_file(site_file, str(log), read_bytes(log, MAX_TABLE_BYTES))
    report_audit(audit_json(site_file, stages, breaches), as_json)


def print_breaches(audit: BreachesJson) -> None:
    for breach in [*audit["breaches"], *audit["waived"]]:
        heading = f"{breach['rule']}: {', '.join(breach['bays'])}, {show_iso(breach['at'])}"
        if breach["margin"]:
            heading += f", by {margin_in_words(breach['margin'], breach['margin_unit'])}"
        waiver = breach["waiver"]
        if waiver:
            say(heading, "plain")
            say(f"  {breach['message']} Waived by {waiver['by']}: {waiver['reason']}")
        else:
            say(heading, "red")
            say(f"  {breach['message']}")


def _print_unchecked(unchecked: list[BreachJson]) -> None:
    if unchecked:
        say(f"The log leaves out {count(len(unchecked), 'record')}, which could hide a breach:", "amber")
    for gap in unchecked[:MOST_UNCHECKED_SHOWN]:
        say(f"  {gap['message']}")
    if unchecked[MOST_UNCHECKED_SHOWN:]:
        say("  Add --json to list them all.")


def report_audit(audit: AuditJson, as_json: bool) -> None:
    if as_json:
        print_json(audit)
    else:
        print_breaches(audit)
        _print_unchecked(audit["unchecked"])
        say(_audit_summary(audit))
    sys.exit(1 if audit["breaches"] else 0)


def _audit_summary(audit: AuditJson) -> str:
    if not audit["stages"]:
        return "There are no stages to check."
    breaches, stages = len(audit["breaches"]), count(audit["stages"], "stage")
    if breaches == 0:
        return f"No breach in {stages}."
    if breaches == 1:
        return f"1 breach in {stages}."
    return f"{breaches} breaches in {stages}."
