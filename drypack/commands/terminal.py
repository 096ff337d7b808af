"""Printing. People's text is printed as text: never as markup, and never as a terminal's control codes."""

import json
import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

FILE = click.Path(path_type=Path, readable=False)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_COLOURS = {"red": "red", "amber": "yellow", "green": "green"}
_PARAGRAPH_WIDTH = 110


def _printable(text: object) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return _CONTROL.sub("", str(text)).encode(encoding, "replace").decode(encoding)


def say(text: object = "", tone: str | None = None) -> None:
    """`tone` is red, amber or green, or anything else for plain bold."""
    click.secho(_printable(text), fg=_COLOURS.get(tone or ""), bold=bool(tone) or None)


def say_wrapped(words: str, tone: str | None = None) -> None:
    say(textwrap.fill(words, _PARAGRAPH_WIDTH), tone)


def complain(text: object) -> None:
    click.echo(_printable(text), err=True)


def print_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2, allow_nan=False))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], numbers: Sequence[int] = ()) -> None:
    """`numbers` are the columns to set on the right. Nothing is ever cut short to fit."""
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    columns = [
        Column(Text(_printable(name)), justify="right" if n in numbers else "left") for n, name in enumerate(header)
    ]
    table = Table(*columns, box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for row in rows:
        cells = ["-" if cell is None else _printable(cell) for cell in row]
        table.add_row(*(Text(cell, _COLOURS.get(cell, "")) for cell in cells))
    Console(width=10_000).print(table)


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[float, str], None]]:
    """On standard error, and only where that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, doing: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda done, doing: bar.update(task, completed=done, description=_printable(doing))
