"""The engineer's sign-offs: hold points and waivers."""

from collections.abc import Sequence

import click

from drypack.commands.opening import by_option, reading, reason_option, site_argument, writing
from drypack.commands.terminal import json_option, print_json, say
from sites.digging import holds
from sites.digging.depth_dug import record_depth_dug
from sites.digging.hold import Hold
from sites.site import Site
from sites.status import Status
from sites.waivers import add_waiver


@click.group()
def hold() -> None:
    """List and sign off the hold points."""


@hold.command("list")
@site_argument
@json_option
def list_holds(site_id: str, as_json: bool) -> None:
    """Each hold point, in order, and what it waits for."""
    with reading(site_id) as site:
        points = holds.hold_points(Status(site))
    if as_json:
        print_json({"holds": [point.to_json(site) for point in points]})
        return
    for point in points:
        say(f"{point.key}: {point.label}. {point.covers or point.terms}".strip(), "plain")
        for doubt in point.doubts:
            say(f"  {doubt}", "amber")
        say(f"  {_standing(site, point)}")


def _standing(site: Site, point: Hold) -> str:
    if point.signed:
        signed = f"Signed off by {point.signed.by}, {site.show(point.signed.at)}."
        if point.curing_until:
            return f"{signed} Curing until {site.show(point.curing_until)}."
        return signed
    if point.why_not:
        return " ".join(point.why_not[-2:])
    if point.needs_note:
        return "Can be signed off only with a --note of why it is safe."
    return "Ready to sign off."


@hold.command()
@site_argument
@click.argument("name")
@click.option("--note", default="")
@by_option
def sign(site_id: str, name: str, note: str, by: str) -> None:
    """Sign off a hold point, such as baseline or bulk-dig."""
    with writing(site_id, by) as site:
        signed = holds.sign_hold(site, name, note)
    say(f"Signed off: {signed.label}.")
    for doubt in signed.doubts:
        say(doubt, "amber")
    if signed.doubts and not note.strip():
        say("No reason was given for going on. To give one, withdraw this signature and sign it again with a --note.")


@hold.command()
@site_argument
@click.argument("name")
@reason_option
@by_option
def withdraw(site_id: str, name: str, reason: str, by: str) -> None:
    """Take back a signature."""
    with writing(site_id, by) as site:
        withdrawn = holds.withdraw_hold(site, name, reason)
    say(f"Withdrawn: {withdrawn.label}.")


@hold.command()
@site_argument
@click.argument("depth_m", type=float)
@by_option
def dug(site_id: str, depth_m: float, by: str) -> None:
    """Record how deep the bulk dig now is, in metres."""
    with writing(site_id, by) as site:
        record_depth_dug(site, depth_m)
    say(f"Recorded: dug to {depth_m:g} m.")


@click.command()
@site_argument
@click.argument("rule")
@click.option("--wall", "walls", multiple=True, help="A wall that it applies to.")
@click.option("--bay", "bays", multiple=True, help="A bay that it applies to. With neither, it is the whole job.")
@click.option("--until", metavar="DATE", help="The last day on which it applies.")
@reason_option
@by_option
def waive(
    site_id: str, rule: str, walls: Sequence[str], bays: Sequence[str], until: str | None, reason: str, by: str
) -> None:
    """Set a rule aside, with your name and a reason."""
    with writing(site_id, by) as site:
        loaded = add_waiver(site, rule, reason, walls, bays, site.read_time(until) if until else None)
    say(f"The waiver is in revision {loaded.revision}. Update your own copy with `drypack site show {site.id}`.")
