"""A site's people, its neighbours' links, and its trail."""

from collections import Counter

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import database, rule
from dashboards.first_page import back_to
from dashboards.views import done, page, reading, typed, writing
from sites import trail as record
from sites.errors import BadInput, NotFound
from sites.notices import gateways
from sites.notices.messages import link
from sites.notices.recipients import unaccepted_invitations
from sites.people import roles, tokens
from sites.people.accounts import person_with
from sites.people.mailed_links import mail_invitation, what_became_of
from sites.people.roles import Right
from sites.records.alerts import Medium
from sites.records.people import Purpose, Role, Token

pages = Blueprint("people", __name__, url_prefix="/sites/<site_id>")
TRAIL_PAGE = 100


def _role() -> Role:
    if role := next((role for role in Role if role == typed("role")), None):
        return role
    raise BadInput("Choose a role.")


EVERY_BUILDING = "*"


@pages.get("/people")
@rule(Right.READ)
def people(site_id: str) -> str:
    with reading(site_id) as site:
        return page(
            "people/people.html",
            site,
            members=roles.members(site),
            roles=[(role.value, role.label) for role in Role],
            invitations=unaccepted_invitations(site),
            links=tokens.live_tokens(site, Purpose.NEIGHBOUR, Token.site_id == site.id),
            can_mail=gateways.is_set(site, Medium.MAIL),
            every_building=EVERY_BUILDING,
            buildings=[name for name, _ in Counter(point.building for point in site.file.points).most_common() if name],
        )


@pages.post("/people/invitations")
@rule(Right.INVITE)
def invite(site_id: str) -> str:
    with writing(site_id) as site:
        secret = link(site, url_for("accounts.invitation", secret=roles.invite(site, typed("email"), _role())))
    mailed = mail_invitation(database(), site, typed("email"), _role(), secret)
    with reading(site_id) as site:
        advice = f"{what_became_of(mailed, typed('email'))} It works once, within {roles.INVITATION_LASTS.days} days."
        back = url_for(back_to(".people"), site_id=site.id)
        return page(
            "people/secret.html", site, what="Invitation link", secret=secret, advice=advice, back=back, mailed=mailed
        )


@pages.post("/people/role")
@rule(Right.INVITE)
def set_role(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        if not (member := person_with(site, typed("email"))) or not member.role_on(site.id):
            raise NotFound("That person is not on this site. Invite them.")
        roles.give_role(site, member, None if typed("role") == "none" else _role())
    return done(f"{member.name}'s role is changed.", ".people", site_id=site_id)


@pages.post("/people/links")
@rule(Right.INVITE)
def neighbour_link(site_id: str) -> str:
    with writing(site_id) as site:
        building = typed("building")
        if not building and any(point.building for point in site.file.points):
            raise BadInput("Choose which building the link shows.")
        if building == EVERY_BUILDING:
            building = ""
        made = tokens.issue_neighbour_link(site, typed("label"), building)
        secret, back = link(site, url_for("overview.neighbour", secret=made)), url_for(".people", site_id=site.id)
        shown = building or "every building"
        advice = f"Anyone who has it can see the readings for {shown}, and change nothing, until you revoke it."
        return page("people/secret.html", site, what="Neighbour's link", secret=secret, advice=advice, back=back)


@pages.post("/people/links/<int:number>/revoke")
@rule(Right.INVITE)
def revoke(site_id: str, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        tokens.revoke(site, number, Token.site_id == site.id)
    return done("The link no longer works.", ".people", site_id=site_id)


@pages.get("/trail")
@rule(Right.READ)
def trail(site_id: str) -> str:
    with reading(site_id) as site:
        entries = record.entries(site, site.id, TRAIL_PAGE, max(request.args.get("before", 0, type=int), 0))
        older = entries[-1].number if len(entries) == TRAIL_PAGE else None
        return page(
            "people/trail.html", site, entries=[(e, record.in_words(e, site.file.zone)) for e in entries], older=older
        )
