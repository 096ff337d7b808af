"""Acting on alerts, and changing a trigger."""

from collections.abc import Sequence

import click

from drypack.commands.opening import by_option, reading, reason_option, say_done, site_argument, writing
from drypack.commands.terminal import json_option, print_json, say
from monitoring.readers.values.numbers import read_number
from monitoring.survey import ReadError
from sites.alerts import handling
from sites.alerts.triggers import NewTriggers, set_triggers, suggested_triggers, triggers_in_words
from sites.errors import BadInput
from sites.json_output import alert_json
from sites.records.alerts import Alert
from sites.site import Site
from sites.status import Status
from sites.verdict import verdict

number_argument = click.argument("number", type=int)
confirm_option = click.option(
    "--confirm", is_flag=True, help="Confirm a red of over double the original, which is otherwise queried."
)


@click.group()
def alert() -> None:
    """List, acknowledge, sign off and release alerts."""


@alert.command("list")
@site_argument
@click.option("--all", "released_too", is_flag=True, help="Released ones too.")
@json_option
def list_alerts(site_id: str, released_too: bool, as_json: bool) -> None:
    """The open alerts, with their points and actions."""
    with reading(site_id) as site:
        alerts = [found for found in site.all(Alert) if released_too or not found.released_at]
    if as_json:
        print_json({"alerts": [alert_json(site, found) for found in alerts]})
    elif not alerts:
        say("There is no open alert.")
    else:
        for found in alerts:
            _print_alert(site, found)


def _print_alert(site: Site, found: Alert) -> None:
    state = "released" if found.released_at else "acknowledged" if found.acknowledged_at else "not acknowledged"
    say(f"Alert {found.number}, {found.level}, raised {site.show(found.at)}: {state}", str(found.level))
    for point in found.points:
        nearby = f" Nearby bays: {', '.join(point.nearby_bays)}." if point.nearby_bays else ""
        say(f"  {point.label}: {point.why}, on {site.show(point.measured_at)}.{nearby}")
    for action in found.actions:
        done = f"{action.signed_by}, {site.show(action.signed_at)}: {action.note}" if action.signed_at else "to do"
        say(f"  {action.number}. {action.text} [{done}]")


@alert.command()
@site_argument
@number_argument
@by_option
def acknowledge(site_id: str, number: int, by: str) -> None:
    """Say that you have seen it. This ends the reminders, and releases nothing."""
    with writing(site_id, by) as site:
        handling.acknowledge(site, number)
    say("Acknowledged. The alert stays open until the engineer releases it.")


@alert.command()
@site_argument
@number_argument
@click.argument("action", type=int)
@click.option("--note", required=True, help="What was done.")
@by_option
def sign(site_id: str, number: int, action: int, note: str, by: str) -> None:
    """Sign off one of its actions."""
    with writing(site_id, by) as site:
        signed = handling.sign_action(site, number, action, note)
    say(f"Signed off: {signed.text}.")


@alert.command()
@site_argument
@number_argument
@click.argument("text")
@by_option
def comment(site_id: str, number: int, text: str, by: str) -> None:
    """Add a comment to it."""
    with writing(site_id, by) as site:
        handling.comment(site, number, text)
    say("Your comment is in the record.")


@alert.command()
@site_argument
@number_argument
@click.option("--method", required=True, help="The revised method, or for an amber the outcome of the review.")
@click.option(
    "--trigger",
    "given",
    multiple=True,
    metavar="POINT=RED[/AMBER]",
    help="New triggers, from the baseline. The amber is kept unless it is given, or is 'none'.",
)
@click.option("--suggested", is_flag=True, help="For each other point: its movement plus the site file's trigger.")
@confirm_option
@by_option
def release(
    site_id: str, number: int, method: str, given: Sequence[str], suggested: bool, confirm: bool, by: str
) -> None:
    """Release it, with a revised method and new triggers."""
    with writing(site_id, by) as site:
        found = handling.find_alert(site, number)
        to_sign = [action for action in handling.signed_by_release(site, found) if not action.signed_at]
        points = handling.points_of(site, found) if suggested else []
        triggers = {point.label: suggested_triggers(point, found.level) for point in points}
        handling.release(site, number, method, triggers | dict(_new_triggers(typed, confirm) for typed in given))
        now = [
            f"{point.label}: {triggers_in_words(point, point.triggers)}." for point in handling.points_of(site, found)
        ]
        now += [f"Your release signs off action {action.number}: {action.text}." for action in to_sign]
        said = verdict(Status(site))
    say("\n".join([f"Alert {number} is released.", *now]))
    say(said.headline, said.tone)
    say("\n".join(said.reasons))


def _new_triggers(typed: str, confirmed: bool) -> tuple[str, NewTriggers]:
    not_understood = BadInput(f"--trigger {typed} is not understood. Write it like P1=10, or P1=10/8 with an amber.")
    label, _, figures = typed.rpartition("=")
    red, has_amber, amber = figures.partition("/")
    no_amber = amber.strip().lower() == "none"
    if not label:
        raise not_understood
    try:
        new_amber = read_number(amber) if has_amber and not no_amber else None
        return label, NewTriggers(read_number(red), new_amber, no_amber, confirmed)
    except ReadError:
        raise not_understood from None


@click.command()
@site_argument
@click.argument("point")
@click.option("--red", type=float, required=True, help="From the baseline, in the point's unit.")
@click.option("--amber", type=float, help="It is kept if left out.")
@click.option("--no-amber", is_flag=True, help="Remove the amber trigger.")
@confirm_option
@reason_option
@by_option
def trigger(
    site_id: str, point: str, red: float, amber: float | None, no_amber: bool, confirm: bool, reason: str, by: str
) -> None:
    """Change one point's triggers."""
    with writing(site_id, by) as site:
        alerts = set_triggers(site, point, NewTriggers(red, amber, no_amber, confirm), reason)
    say_done("The triggers are changed.", alerts)
