"""Internal: the `drypack` command. Exit status 0 is done, 1 is "the answer is no", and 2 is bad input."""

import sys
from typing import Any

import click

from drypack.commands.terminal import complain
from drypack.loading import load
from sites.errors import BadInput, Refused, in_full

# Each command's module is imported only when it is run, so that none pays for another's libraries.
COMMANDS = {
    "Get started": {"demo": "server", "site": "site", "drawing": "drawings", "serve": "server"},
    "Calculate from a site file": {
        "plan": "planning",
        "check": "audit",
        "predict": "assess",
        "piles": "piles",
        "wall": "wall",
        "study": "study",
    },
    "Readings and alerts": {
        "import": "surveys",
        "status": "status",
        "correct": "corrections",
        "predictions": "tables",
        "export": "tables",
        "alert": "alerts",
        "trigger": "alerts",
        "query": "queries",
        "excuse": "queries",
    },
    "The works": {
        "programme": "programme",
        "permit": "permits",
        "today": "permits",
        "log": "log",
        "hold": "holds",
        "pin": "pins",
        "attachment": "attachments",
        "cube": "cubes",
        "waive": "holds",
    },
    "Papers": {"paper": "papers"},
    "The server": {
        "user": "people",
        "link": "links",
        "notice": "notices",
        "logger": "loggers",
        "worker": "server",
        "trail": "record",
        "verify": "record",
        "backup": "backups",
        "restore": "backups",
    },
}
_MODULES = {name: module for section in COMMANDS.values() for name, module in section.items()}


class _Drypack(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        members = vars(load(f"drypack.commands.{_MODULES[cmd_name]}")) if cmd_name in _MODULES else {}
        return next((m for m in members.values() if isinstance(m, click.Command) and m.name == cmd_name), None)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, names in COMMANDS.items():
            commands = filter(None, (self.get_command(ctx, name) for name in names))
            with formatter.section(heading):
                formatter.write_dl([(str(command.name), command.get_short_help_str(66)) for command in commands])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (BadInput, Refused) as error:
            complain(in_full(error))
            sys.exit(1 if isinstance(error, Refused) else 2)


@click.group(cls=_Drypack, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="drypack")
def main() -> None:
    """Plan underpinning, read surveys, and stop the work on red.

    Sites are kept in the database that DRYPACK_DATABASE_URL names, by default ~/.local/share/drypack/drypack.db.
    """
