"""Where a site's notices go, and what has been sent."""

from flask import Blueprint
from flask.typing import ResponseReturnValue

from dashboards.access import rule
from dashboards.views import done, page, reading, ticked, typed, writing
from sites.notices import destinations as site_destinations
from sites.notices.health import notice_problems
from sites.notices.outbox import undelivered
from sites.notices.recipients import contacts, destinations, level_of, people_on
from sites.people.roles import Right
from sites.records.alerts import Audience, Topic
from sites.records.people import NoticeLevel, Person, Role
from sites.site import Site

pages = Blueprint("notices", __name__, url_prefix="/sites/<site_id>/notices")
AUDIENCES = {
    Audience.RED: "Reds, queries and anything eased",
    Audience.AMBER: "Everything: amber, overdue surveys and warnings too",
    Audience.ESCALATION: "Only a red that no one has acknowledged",
}


def _people_told(site: Site) -> list[tuple[Person, Role, str]]:
    """Each person, with what they are told and how. It is empty for one whom a red would not reach."""
    reached = contacts(site, Topic.RED)
    told = []
    for person, role in people_on(site):
        media = " and ".join(contact.medium.label for contact in reached if contact.person is person)
        audience = Audience.AMBER if level_of(person, role) is NoticeLevel.AMBER else Audience.RED
        told.append((person, role, f"{AUDIENCES[audience]}, by {media}" if media else ""))
    return told


@pages.get("")
@rule(Right.READ)
def notices(site_id: str) -> str:
    with reading(site_id) as site:
        return page(
            "people/notices.html",
            site,
            destinations=destinations(site),
            people=_people_told(site),
            failing={notice.person_id for notice in undelivered(site) if notice.error},
            audiences=AUDIENCES,
            notices=site_destinations.recent_notices(site),
            problems=notice_problems(site),
        )


@pages.post("")
@rule(Right.ADMINISTER)
def add(site_id: str) -> ResponseReturnValue:
    audience = next((audience for audience in Audience if audience == typed("audience")), Audience.RED)
    with writing(site_id) as site:
        site_destinations.add_destination(site, typed("label"), typed("url"), audience, ticked("reports"))
    return done("The destination is added. Send it a test message.", ".notices", site_id=site_id)


@pages.post("/<int:number>/test")
@rule(Right.ADMINISTER)
def test(site_id: str, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        site_destinations.queue_test(site, number)
    return done("A test message is on its way. The list below shows whether it was taken.", ".notices", site_id=site_id)


@pages.post("/<int:number>/remove")
@rule(Right.ADMINISTER)
def remove(site_id: str, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        site_destinations.remove_destination(site, number)
    return done("The destination is removed.", ".notices", site_id=site_id)
