"""Underpins, lining walls and flotation, from a site file alone."""

import sys
from datetime import datetime
from pathlib import Path

import click

from assessment import flotation, lining_wall
from assessment.design_code import DesignCode
from assessment.propping import Propping
from assessment.underpin.calculation import Calculation, Outcome
from assessment.underpin.stability import Stability
from drypack.commands.notes import print_notes
from drypack.commands.paper_output import refuse_to_replace_site_file
from drypack.commands.terminal import FILE, json_option, print_json, print_table, say, say_wrapped
from sites.assessments.underpins import CheckedUnderpin, Structures, check_underpins
from sites.assessments.underpins_json import underpins_json
from sites.files import write_bytes
from sites.sitefile import SiteFile, read_site_file

_WORDS = {Outcome.PASSES: "passes", Outcome.NOT_CHECKED: "NOT CHECKED", Outcome.FAILS: "FAILS"}
_TONES = {Outcome.PASSES: "green", Outcome.NOT_CHECKED: "amber", Outcome.FAILS: "red"}


@click.command()
@click.argument("file", type=FILE)
@json_option
@click.option(
    "--code",
    type=click.Choice([code.value for code in DesignCode], case_sensitive=False),
    help="Check the underpins to these standards, in place of the site file's.",
)
@click.option("--pdf", type=FILE, help="Also write the calculation sheet to this file.")
def wall(file: Path, as_json: bool, code: str | None, pdf: Path | None) -> None:
    """Check each underpin's stability and reinforcement.

    Lining walls and flotation are checked too, if the file has them. The exit status is 1 if anything fails, or is
    not checked for want of its bars. A section that only needs temporary props passes.
    """
    site_file = read_site_file(file)
    found = check_underpins(site_file, code)
    if pdf:
        _write_sheet(pdf, site_file, found)
    if as_json:
        print_json(underpins_json(found))
    else:
        _print_all(found)
        say(f"The calculation sheet is in {pdf}." if pdf else "Add --pdf sheet.pdf for the working, line by line.")
    sys.exit(0 if found.passes else 1)


def _write_sheet(path: Path, file: SiteFile, found: Structures) -> None:
    from dashboards.papers.calculation_sheet import calculation_sheet  # ReportLab and its fonts are slow to load.

    refuse_to_replace_site_file(path, file.source)
    write_bytes(path, calculation_sheet(file.site.name or file.site_id, datetime.now(file.zone).date(), found))


def _print_all(found: Structures) -> None:
    for checked in found.underpins:
        _print_underpin(checked)
    for other in found.others:
        _print_verdict(other.title, other)
        _print_checks("Part", other, other.cautions)
    if found.underpins:
        print_notes(f"{found.method.summary} Outside these checks:", found.method.not_checked)
    if found.lining_walls:
        say_wrapped(lining_wall.METHOD)
    if found.flotation:
        say_wrapped(f"Flotation. {flotation.METHOD}")
    for notice in (found.code_notice, found.recalled_notice):
        if notice:
            say_wrapped(notice, "amber")
    say()


def _print_verdict(name: str, found: Stability | Calculation) -> None:
    say(f"{name}: {_WORDS[found.outcome]}", _TONES[found.outcome])
    for failure in found.failures:
        say(failure, "red")
    for lack in found.unchecked:
        say(lack, "amber")


def _print_underpin(checked: CheckedUnderpin) -> None:
    found = checked.stability
    finished = found.deciding.permanent
    _print_verdict(f"{checked.id}, {found.section.propped.words}", found)
    say_wrapped(checked.construction, "amber" if found.props else None)
    support = finished.in_service
    forces = [f"thrust {support.forces.horizontal_kn_m:.1f}", f"weight {support.forces.vertical_kn_m:.1f}"]
    if found.section.has_uplift:
        forces.append(f"uplift {support.uplift.force_kn_m:.1f}")
    if found.section.propped is Propping.BOTH:
        forces.append(f"top prop {support.top_prop_kn_m:.1f}")
    if found.section.propped is not Propping.NONE:
        forces.append(f"lower prop {finished.lower_prop_kn_m:.1f}")
    say(f"Finished and in service, kN/m: {', '.join(forces)}.")
    _print_checks("When finished", finished, found.cautions)


def _print_checks(heading: str, found: Calculation, cautions: tuple[str, ...]) -> None:
    rows = []
    for part, line in found.critical_checks:
        utilisation = f"{line.utilisation:.2f}" if line.utilisation else ""
        rows.append([part, line.label, line.result, utilisation, "pass" if line.passes else "FAIL"])
    say()
    print_table([heading, "Nearest its limit", "Result", "Utilisation", ""], rows, numbers=(2, 3))
    if cautions:
        print_notes("Cautions:", cautions)
    say()
