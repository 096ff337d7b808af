"""Where a command writes a paper: the file that is named, or a file of the paper's own name in a folder."""

from pathlib import Path

import click

from drypack.commands.terminal import FILE, print_json, say
from sites.errors import BadInput
from sites.files import write_bytes

output_argument = click.argument("output", type=FILE, required=False)


def output_form(output: Path | None, *forms: str) -> str:
    """Asked before the slow work. It also keeps a slip from writing a paper over a site file."""
    if not output or output.is_dir():
        return forms[0]
    form = output.suffix.lower().lstrip(".")
    if form not in forms:
        endings = " or ".join(f".{each}" for each in forms)
        raise BadInput(f"{output}: end the name with {endings}, or give a folder.")
    return form


def refuse_to_replace_site_file(pdf: Path, site_file: str) -> None:
    if pdf.resolve() == Path(site_file).resolve():
        message = "that is the site file itself. Give another name, such as sheet.pdf."
        raise click.BadParameter(message, param_hint="--pdf")


def write_paper(output: Path | None, name: str, data: bytes, as_json: bool, remark: str = "", **facts: object) -> None:
    path = output or Path()
    if path.is_dir():
        path /= name
    write_bytes(path, data)
    if as_json:
        print_json({"file": str(path), "bytes": len(data), **facts})
    else:
        say(f"Wrote {path}. {remark}".strip())
