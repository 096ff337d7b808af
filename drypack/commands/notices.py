"""Where notices go."""

import sys

import click

from drypack.commands.opening import by_option, reading, site_argument, writing
from drypack.commands.terminal import complain, json_option, print_json, print_table, say
from sites.notices import destinations as channels
from sites.notices.health import notice_problems
from sites.notices.outbox import destinations, undelivered
from sites.notices.recipients import contacts, level_of
from sites.notices.unaddressed import unaddressed_warning
from sites.records.alerts import Audience, Topic


@click.group()
def notice() -> None:
    """Set who is told of alerts, and send a test."""


@notice.command()
@site_argument
@click.argument("who")
@click.option("--url", prompt="Apprise address", hide_input=True, help="Asked for if left out, to keep it private.")
@click.option(
    "--level",
    type=click.Choice([audience.value for audience in Audience]),
    default="red",
    show_default=True,
    help="amber adds amber alerts, overdue surveys and warnings; escalation is only an unacknowledged red.",
)
@click.option("--reports", is_flag=True, help="Send the monitoring report too.")
@by_option
def add(site_id: str, who: str, url: str, level: str, reports: bool, by: str) -> None:
    """Add a destination: email, SMS, Teams, Slack or a webhook."""
    with writing(site_id, by) as site:
        added = channels.add_destination(site, who, url, Audience(level), reports)
        warning = unaddressed_warning(site, added)
    say(f"Added {added.label}, by {added.service}. Try it with `drypack notice test {site.id} {added.id}`.")
    if warning:
        complain(warning)


@notice.command("list")
@site_argument
@json_option
def list_destinations(site_id: str, as_json: bool) -> None:
    """The people and destinations that are told, and any trouble in reaching them."""
    with reading(site_id) as site:
        rows = [(d.id, d.label, d.service, d.audience, d.reports) for d in destinations(site)]
        problems = notice_problems(site)
        people = []
        for contact in contacts(site, Topic.RED):
            role = contact.person.role_on(site.id)
            if role:
                people.append((contact.person.email, contact.medium, level_of(contact.person, role)))
    if as_json:
        keys = ("id", "label", "service", "level", "reports")
        listed = [dict(zip(keys, row, strict=True)) for row in rows]
        told = [dict(zip(("email", "by", "level"), row, strict=True)) for row in people]
        print_json({"destinations": listed, "people": told, "problems": problems})
        return
    if people:
        print_table(["Person", "By", "Level"], people)
    print_table(["Number", "Who", "By", "Level", "Reports"], rows)
    say("\n".join(problems), "amber")


@notice.command()
@site_argument
@click.argument("number", type=int)
@by_option
def test(site_id: str, number: int, by: str) -> None:
    """Send a test message. The exit status is 1 if it was not taken."""
    with writing(site_id, by) as site:
        channels.queue_test(site, number)
    with reading(site_id) as site:
        sys.exit(int(any((n.topic, n.destination_id) == (Topic.TEST, number) for n in undelivered(site))))


@notice.command()
@site_argument
@click.argument("number", type=int)
@by_option
def remove(site_id: str, number: int, by: str) -> None:
    """Remove a destination."""
    with writing(site_id, by) as site:
        channels.remove_destination(site, number)
    say("The destination is removed.")
