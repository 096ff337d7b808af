"""Auditing a log from a site file alone, and printing any audit."""

import sys
from pathlib import Path
from typing import Any

import click

from drypack.commands.terminal import FILE, json_option, print_json, say
from sites.files import read_bytes
from sites.sitefile import read_site_file
from sites.table_reading import MAX_TABLE_BYTES
from sites.wording import count, show_iso
from sites.works.logfile import audit_file, audit_json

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


def print_breaches(audit: dict[str, Any]) -> None:
    for breach in [*audit["breaches"], *audit["waived"]]:
        at, waiver = show_iso(breach["at"]), breach["waiver"]
        margin = f", by {breach['margin']:g} {breach['margin_unit']}" if breach["margin"] else ""
        say(
            f"{breach['rule']}: {', '.join(breach['bays'])}, {at}{margin}",
            "plain" if waiver else "red",
        )
        say(f"  {breach['message']}" + (f" Waived by {waiver['by']}: {waiver['reason']}" if waiver else ""))


def _print_unchecked(unchecked: list[dict[str, Any]]) -> None:
    if unchecked:
        say(f"The log leaves out {count(len(unchecked), 'record')}, which could hide a breach:", "amber")
    for gap in unchecked[:MOST_UNCHECKED_SHOWN]:
        say(f"  {gap['message']}")
    if unchecked[MOST_UNCHECKED_SHOWN:]:
        say("  Add --json to list them all.")


def report_audit(audit: dict[str, Any], as_json: bool) -> None:
    many = len(audit["breaches"])
    if as_json:
        print_json(audit)
    else:
        print_breaches(audit)
        _print_unchecked(audit["unchecked"])
        found = f"{many} breach{'es' * (many > 1)}" if many else "No breach"
        say(f"{found} in {count(audit['stages'], 'stage')}." if audit["stages"] else "There are no stages to check.")
    sys.exit(1 if many else 0)
