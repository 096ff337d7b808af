"""The trail, and backups."""

import json
import sys
from pathlib import Path

import click

from drypack.commands.opening import by_option, opened, reading, site_argument
from drypack.commands.terminal import FILE, json_option, print_json, say
from sites import trail as record
from sites.site import all_sites
from sites.storage import backups
from sites.storage.engines import describe
from sites.wording import some_of


@click.command()
@site_argument
@json_option
def trail(site_id: str, as_json: bool) -> None:
    """Who did what on a site, and when."""
    with reading(site_id) as site:
        entries = record.entries(site, site.id)[::-1]
    if not as_json:
        return say("\n".join(f"{site.show(e.at)}  {e.by}: {e.what}. {record.in_words(e)}" for e in entries))
    shaped = [
        {
            "number": e.number,
            "at": site.iso(e.at),
            "by": e.by,
            "what": e.what,
            "detail": json.loads(e.detail),
            "hash": e.hash,
        }
        for e in entries
    ]
    return print_json({"entries": shaped})


@click.command()
@click.option("--head", help="A head that was noted earlier, which must still be in the trail.")
@json_option
def verify(head: str | None, as_json: bool) -> None:
    """Check that the trail, files and readings are unaltered."""
    with opened() as database, database.read() as desk:
        checked = record.verify(desk, head)
    if as_json:
        print_json(vars(checked) | {"verified": not checked.faults})
    elif checked.faults:
        say("\n".join(["The record does NOT verify.", *checked.faults]), "red")
    else:
        say(f"All {checked.entries} entries verify, with their files and readings.\nHead: {checked.head}")
    sys.exit(1 if checked.faults else 0)


@click.command()
@click.argument("file", type=FILE)
def backup(file: Path) -> None:
    """Write the whole database to one new file, even while serving."""
    with opened() as database:
        backups.back_up(database, file)
        with database.read() as desk:
            sites = some_of(site.id for site in all_sites(desk)) or "no site"
    say(f"Wrote {file}, with {sites}, from {describe(database.engine)}.")
    say("It holds the destinations' secrets, so keep it private.")


@click.command()
@click.argument("file", type=FILE)
@click.option("--replace", is_flag=True, help="Replace a database that is in use. It is backed up first.")
@by_option
def restore(file: Path, replace: bool, by: str) -> None:
    """Put a backup in the database's place, even while serving."""
    with opened() as database:
        stopped = backups.stopped_sites(database)
        kept = backups.restore(database, file, by, replace)
        forgotten = stopped - backups.stopped_sites(database)
    say(f"Restored {file}." + (f" What it replaced is in {kept}." if kept else ""))
    for site_id in sorted(forgotten):
        say(f"Work was stopped on {site_id}, and the backup lacks that red. Tell its engineer before any dig.", "red")
