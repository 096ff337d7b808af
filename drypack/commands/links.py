"""Read-only links for neighbours."""

import click

from drypack.commands.opening import by_option, reading, site_argument, writing
from drypack.commands.terminal import complain, json_option, print_json, print_table, say
from sites.notices.messages import link as address_of
from sites.people import tokens
from sites.records.people import Purpose, Token
from sites.wording import some_of


@click.group()
def link() -> None:
    """Make and revoke read-only links for neighbours."""


@link.command("add")
@site_argument
@click.argument("who")
@click.option("--building", default="", help="Show only this building's points.")
@by_option
def add_link(site_id: str, who: str, building: str, by: str) -> None:
    """Print a new read-only link."""
    with writing(site_id, by) as site:
        address = address_of(site, f"/view/{tokens.issue_neighbour_link(site, who, building)}")
        buildings = sorted({point.building for point in site.file.points if point.building})
    say(address)
    if not building:
        named = f": {some_of(buildings)}" if buildings else ""
        complain(f"This link shows the points on every building{named}.")
        complain("To show a neighbour only their own, revoke it and make another with --building.")


@link.command("list")
@site_argument
@json_option
def list_links(site_id: str, as_json: bool) -> None:
    """The links in use."""
    with reading(site_id) as site:
        links = [
            (t.id, t.label, t.building) for t in tokens.live_tokens(site, Purpose.NEIGHBOUR, Token.site_id == site.id)
        ]
    if as_json:
        print_json({"links": [dict(zip(("id", "label", "building"), row, strict=True)) for row in links]})
    else:
        print_table(["Number", "For", "Building"], links)


@link.command("revoke")
@site_argument
@click.argument("number", type=int)
@by_option
def revoke_link(site_id: str, number: int, by: str) -> None:
    """End a link."""
    with writing(site_id, by) as site:
        tokens.revoke(site, number, Token.site_id == site.id)
    say("The link no longer works.")
