"""Accounts, roles, tokens and neighbours' links."""

import click

from drypack.commands.opening import by_option, opened, reading, site_argument, writing
from drypack.commands.terminal import json_option, print_json, print_table, say
from sites.notices.messages import link as address_of
from sites.people import accounts, roles, tokens
from sites.records.people import Purpose, Role, Token

ROLES = [role.value for role in Role]


@click.group()
def user() -> None:
    """Add and invite people, and give them roles and tokens."""


@user.command()
@click.argument("email")
@click.option("--name", help="As it goes in the record. By default, the start of the address.")
@click.option("--admin", is_flag=True, help="Make them an administrator.")
@click.password_option(help="Asked for if left out.")
@by_option
def add(email: str, name: str | None, admin: bool, password: str, by: str) -> None:
    """Create an account. The first should be an administrator."""
    with opened() as database, database.write(by) as desk:
        added = accounts.add_person(desk, email, name or email.partition("@")[0], password, admin)
    say(f"{added.email} can sign in. Give them a role with `drypack user role SITE {added.email} ROLE`.")


@user.command()
@site_argument
@click.argument("email")
@click.argument("role", type=click.Choice(ROLES))
@by_option
def invite(site_id: str, email: str, role: str, by: str) -> None:
    """Print a link with which someone joins a site. It lasts seven days."""
    with writing(site_id, by) as site:
        address = address_of(site, f"/invitation/{roles.invite(site, email, Role(role))}")
    say(address)


@user.command("role")
@site_argument
@click.argument("email")
@click.argument("role", type=click.Choice([*ROLES, "none"]))
@by_option
def set_role(site_id: str, email: str, role: str, by: str) -> None:
    """Set an existing account's role on a site."""
    with writing(site_id, by) as site:
        roles.give_role(site, accounts.find_person(site, email), None if role == "none" else Role(role))
    say(f"{email}'s role on {site.name} is now: {role}.")


@user.command()
@click.argument("email")
@by_option
def reset(email: str, by: str) -> None:
    """Print a link with which someone sets a new password. It lasts two hours."""
    with opened() as database, database.write(by) as desk:
        address = address_of(desk, f"/reset/{accounts.issue_reset(desk, accounts.find_person(desk, email))}")
    say(address)


@user.command()
@click.argument("email")
@click.option("--label", default="command line", help="What it is for.")
@click.option("--revoke", type=int, metavar="NUMBER", help="Revoke a token instead. `user list` gives their numbers.")
@by_option
def token(email: str, label: str, revoke: int | None, by: str) -> None:
    """Print a new API token that acts as this person."""
    with opened() as database, database.write(by) as desk:
        whose = accounts.find_person(desk, email)
        if revoke is not None:
            tokens.revoke(desk, revoke, Token.person_id == whose.id)
        said = tokens.issue_api_token(desk, whose, label) if revoke is None else "The token is revoked."
    say(said)


@user.command("list")
@json_option
def list_people(as_json: bool) -> None:
    """Every account, with its roles and tokens."""
    with opened() as database, database.read() as desk:
        live, people = tokens.live_tokens(desk, Purpose.API), accounts.everyone(desk)
    held = {p.id: {t.id: t.label for t in live if t.person_id == p.id} for p in people}
    if as_json:
        return print_json(
            {
                "people": [
                    {"email": p.email, "name": p.name, "admin": p.is_admin, "open": p.is_active, "tokens": held[p.id]}
                    | {"roles": {member.site_id: member.role for member in p.memberships}}
                    for p in people
                ]
            }
        )
    rows = [
        (
            p.email,
            p.name,
            ", ".join(
                ["closed"] * (not p.is_active)
                + ["admin"] * p.is_admin
                + [f"{m.role} on {m.site_id}" for m in p.memberships]
            ),
            ", ".join(f"{number} ({label})" for number, label in held[p.id].items()),
        )
        for p in people
    ]
    return print_table(["Email", "Name", "Roles", "API tokens"], rows)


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
    say(address)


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
        return print_json({"links": [dict(zip(("id", "label", "building"), row, strict=True)) for row in links]})
    return print_table(["Number", "For", "Building"], links)


@link.command("revoke")
@site_argument
@click.argument("number", type=int)
@by_option
def revoke_link(site_id: str, number: int, by: str) -> None:
    """End a link."""
    with writing(site_id, by) as site:
        tokens.revoke(site, number, Token.site_id == site.id)
    say("The link no longer works.")
