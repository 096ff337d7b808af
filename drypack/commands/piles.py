"""Piled walls from a site file alone."""

import sys
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from drypack.commands.notes import print_notes
from drypack.commands.paper_output import refuse_to_replace_site_file
from drypack.commands.terminal import FILE, json_option, print_json, print_table, say, say_wrapped
from sites.files import write_bytes
from sites.sitefile import SiteFile, read_site_file

if TYPE_CHECKING:
    from assessment.piles.check import WallCheck

_OUTCOMES = {"passes": ("passes", "green"), "fails": ("FAILS", "red"), "not checked": ("NOT CHECKED", "amber")}


@click.command()
@click.argument("file", type=FILE)
@json_option
@click.option("--pdf", type=FILE, help="Also write the calculation sheet to this file.")
def piles(file: Path, as_json: bool, pdf: Path | None) -> None:
    """Check each piled wall's embedment, stages and section.

    The exit status is 1 if a wall fails, or is not checked.
    """
    # The list of commands loads this module, and should not wait for the calculations.
    from sites.assessments.piles import check_pile_walls
    from sites.assessments.piles_json import pile_walls_json

    site_file = read_site_file(file)
    walls = check_pile_walls(site_file)
    if pdf:
        _write_sheet(pdf, site_file, walls)
    if as_json:
        print_json(pile_walls_json(walls))
    else:
        _print_walls(walls)
        say(f"The calculation sheet is in {pdf}." if pdf else "Add --pdf sheet.pdf for the diagrams and the working.")
    sys.exit(0 if all(found.passes for found in walls) else 1)


def _write_sheet(path: Path, file: SiteFile, walls: Sequence["WallCheck"]) -> None:
    from dashboards.papers.pile_sheet import pile_sheet  # ReportLab and its fonts are slow to load.

    refuse_to_replace_site_file(path, file.source)
    write_bytes(path, pile_sheet(file.site.name or file.site_id, datetime.now(file.zone).date(), walls))


def _print_walls(walls: Sequence["WallCheck"]) -> None:
    from assessment.piles import listings
    from assessment.piles.check import CAVEAT, METHOD, NOT_CHECKED

    for found in walls:
        outcome, tone = _OUTCOMES[found.verdict]
        say(f"{found.wall.id}: {outcome}", tone)
        for sentence in (*found.failures, *found.unchecked):
            say_wrapped(sentence, tone)
        checks = [
            (line.label, line.result, f"{line.utilisation:.2f}", "pass" if line.passes else "FAIL")
            for line in listings.checks(found)
        ]
        if checks:
            say()
            print_table(("Check", "Result", "Utilisation", ""), checks, numbers=(1, 2))
        for listing in (listings.stage_results(found), listings.prop_forces(found)):
            if listing.rows:
                say()
                say_wrapped(f"{listing.title}. {listing.note}")
                print_table(listing.header, listing.rows, listing.numbers)
        if found.cautions:
            say()
            print_notes("Cautions:", found.cautions)
        say()
    say_wrapped(CAVEAT, "amber")
    say_wrapped(walls[0].recalled_notice)
    print_notes(f"{METHOD} Not checked:", NOT_CHECKED)
    say()
