"""The desk study, from a site file alone. Its calculations load only when it is run, not for the list of commands."""

import sys
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from drypack.commands.notes import print_notes
from drypack.commands.terminal import FILE, complain, json_option, print_json, print_table, say, say_wrapped
from sites.errors import BadInput
from sites.files import read_bytes, write_bytes
from sites.sitefile import SiteFile, read_site_file
from sites.sitefile.study import MOST_AGS_BYTES

if TYPE_CHECKING:
    from sites.assessments.study.check import Part, Study

_TONES = {"passes": "green", "fails": "red", "not checked": "amber"}


@click.command()
@click.argument("file", type=FILE)
@json_option
@click.option("--pdf", type=FILE, help="Also write the study to this file.")
@click.option("--ags", type=FILE, help="Add the borehole and trial pit logs in this AGS4 file.")
@click.option("--save", is_flag=True, help="With --ags, write the logs into the site file.")
@click.option("--ground", metavar="HOLE", help="Only print this hole's strata, to paste into a wall's table.")
def study(file: Path, as_json: bool, pdf: Path | None, ags: Path | None, save: bool, ground: str | None) -> None:
    """Check the screening, size limits, ground logs and soil tests.

    The exit status is 1 if anything fails, or is not checked.
    """
    from sites.assessments.study.check import check_study
    from sites.assessments.study.json_output import study_json

    if save and not ags:
        raise click.UsageError("--save keeps the logs from --ags. Give that too.")
    if ground and (as_json or pdf or save):
        raise click.UsageError("--ground prints only the strata. Leave out --json, --pdf and --save.")
    if pdf and pdf.resolve() in [path.resolve() for path in (file, ags) if path]:
        raise click.BadParameter("that file is being read. Give another name, such as study.pdf.", param_hint="--pdf")
    site_file = read_site_file(file)
    if ags:
        site_file = _with_logs(site_file, ags)
    if ground:
        _print_ground(site_file, ground)
        return
    found = check_study(site_file)
    if pdf:
        from dashboards.papers.study_sheet import study_sheet

        day = datetime.now(site_file.zone).date()
        write_bytes(pdf, study_sheet(site_file.site.name or site_file.site_id, day, found))
    if save:
        write_bytes(file, site_file.text.encode())
    if as_json:
        print_json(study_json(found))
    else:
        _print_study(found)
        say(f"The study is in {pdf}." if pdf else "Add --pdf study.pdf for every answer, the plan and the logs.")
    if ags:
        complain(f"The logs are now in {file}." if save else f"Add --save to keep these logs in {file}.")
    sys.exit(0 if found.outcome == "passes" else 1)


def _with_logs(file: SiteFile, path: Path) -> SiteFile:
    from sites.assessments.study.ags_logs import with_ags_logs

    imported = with_ags_logs(file, read_bytes(path, MOST_AGS_BYTES), str(path))
    for note in imported.notes:
        complain(note)
    return imported.file


def _print_ground(file: SiteFile, hole_id: str) -> None:
    from sites.assessments.study.design_water import underpin_depths_m
    from sites.assessments.study.wall_ground import logged_hole, pile_layers, underpin_ground
    from sites.sitefile.writing import inline_text

    hole = logged_hole(file, hole_id)
    say("# For a piled wall. Each layer needs kn_m3, phi_deg, k0 and e_kpa.")
    say(f"layers = {inline_text(pile_layers(hole))}")
    sections = {f"underpin section {each.id}": underpin_depths_m(file, each) for each in file.underpins}
    if not sections and file.dig_depth_m:
        sections = {"an underpin as deep as the dig": (0.0, file.dig_depth_m)}
    for name, depths_m in sections.items():
        try:
            retained, formation = underpin_ground(hole, *depths_m)
        except BadInput as error:
            say(f"\n# Nothing for {name}. {error}")
            continue
        say(f"\n# For {name}. Each layer needs moist_kn_m3 and phi_deg.")
        say(f"retained = {inline_text(retained)}")
        say("# The formation needs phi_deg, friction_deg and allowable_kpa.")
        say(f"formation = {inline_text(formation)}")


def _print_part(part: "Part") -> None:
    say()
    say(f"{part.title}: {part.outcome if part.outcome == 'passes' else part.outcome.upper()}", _TONES[part.outcome])
    say_wrapped(part.summary)
    for failure in part.failures:
        say_wrapped(failure, "red")
    for lack in part.unchecked:
        say_wrapped(lack, "amber")


def _print_study(found: "Study") -> None:
    from sites.assessments.study import listings

    say(f"{found.headline}.", _TONES[found.outcome])
    screening, limits, ground = found.parts
    _print_part(screening)
    stated = [each for each in found.screening.answers if each.is_carried and each.scoping]
    if stated:
        print_notes("Possible effects:", (f"{each.id}, {each.answer}: {each.scoping}" for each in stated))
    _print_part(limits)
    if limits.is_given:
        rows = [(each.label, each.rule, *each.figures, each.outcome) for each in found.limits]
        print_table(("Clause", "Rule", "Value", "Limit", ""), rows, numbers=(2, 3))
        print_notes("Notes:", (f"{each.label}: {each.note}" for each in found.limits if each.note))
    _print_part(ground)
    for hole in found.holes:
        log = listings.log(hole)
        say()
        print_notes(f"{log.title}. {log.note}", (f"{row[0]} m. {row[-1]}" for row in log.rows))
    for tests in listings.permeability(found):
        say()
        print_notes(
            f"{tests.title}. {tests.note}", (f"{name}: {rate}. {working}" for name, rate, working in tests.rows)
        )
    say()
