"""A site's own drawings."""

from pathlib import Path

import click

from drypack.commands.opening import by_option, reading, site_argument, writing
from drypack.commands.terminal import FILE, json_option, print_json, print_table, say
from sites.drawings.incoming import read_drawing
from sites.drawings.reading.limits import MOST_BYTES
from sites.drawings.store import add_drawing, drawing_json, title_of
from sites.errors import BadInput
from sites.files import read_bytes, write_bytes
from sites.records.drawings import Drawing


@click.group()
def drawing() -> None:
    """Add a drawing to trace, or export the bays and points as a DXF."""


@drawing.command()
@site_argument
@click.argument("file", type=FILE)
@click.option("--page", type=click.IntRange(1, 10_000), default=1, help="Of a PDF.")
@by_option
@json_option
def add(site_id: str, file: Path, page: int, by: str, as_json: bool) -> None:
    """Store a DXF, a PDF or a picture, to be scaled and traced on the pages."""
    read = read_drawing(file.name, read_bytes(file, MOST_BYTES), page)
    with writing(site_id, by) as site:
        kept = add_drawing(site, read)
        described = drawing_json(site, kept)
    if as_json:
        print_json({"drawing": described, "notes": read.sheet.notes})
        return
    say(f"{title_of(kept)} is stored, as drawing {kept.id}.")
    for note in read.sheet.notes:
        say(note)
    if not described["in_use"]:
        say(
            "In the browser, set its scale and trace it under Set-up, Plan. A face of a building goes under Elevations."
        )


@drawing.command("list")
@site_argument
@json_option
def list_drawings(site_id: str, as_json: bool) -> None:
    """The site's drawings, and which the site file names."""
    with reading(site_id) as site:
        stored = [(row, drawing_json(site, row)) for row in site.all(Drawing)]
        if as_json:
            print_json({"drawings": [described for _, described in stored]})
        elif not stored:
            say("The site has no drawing.")
        else:
            rows = [
                (row.id, title_of(row), row.fingerprint, site.show(row.at), "yes" if described["in_use"] else "no")
                for row, described in stored
            ]
            print_table(("Drawing", "File", "Fingerprint", "Added", "In use"), rows)


@drawing.command()
@site_argument
@click.argument("output", type=FILE, default=".")
def export(site_id: str, output: Path) -> None:
    """Write the numbered bays and the points to OUTPUT, a new DXF or a folder."""
    from sites.drawings.export import bays_and_points_dxf, export_name  # ezdxf is slow to load.

    with reading(site_id) as site:
        data, name = bays_and_points_dxf(site), export_name(site)
    if output.is_dir():
        output /= name
    if output.exists():
        raise BadInput(f"{output} already exists. Choose a new name.")
    write_bytes(output, data)
    say(f"Wrote {output}.")
