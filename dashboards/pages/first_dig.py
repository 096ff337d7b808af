"""Before the first dig: all that a new site needs for its first permit, on one page."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import database, person, rule
from dashboards.progress import Report, with_progress
from dashboards.views import done, page, reading, typed, writing
from sites.blocks import is_unmonitored, may_be_excused
from sites.digging import first_dig as before_digging
from sites.digging import plans
from sites.notices import gateways
from sites.notices.recipients import people_on, recipients, unaccepted_invitations
from sites.people.roles import Right
from sites.records.alerts import Medium, Topic
from sites.records.people import Role
from sites.records.works import PlanRecord
from sites.revisions import PLAN_HAS_LAPSED
from sites.status import Status
from sites.surveys.originals import waiting
from sites.works.planning import summary, work_out
from sites.works.state import Works

pages = Blueprint("first_dig", __name__, url_prefix="/sites/<site_id>/start")
USUAL_EFFORT = 1


@pages.get("")
@rule(Right.READ)
def first_dig(site_id: str) -> ResponseReturnValue:
    with reading(site_id) as site:
        status = Status(site)
        if not before_digging.awaits_first_dig(status.works):
            return redirect(url_for("today.today" if status.works.bays else "overview.site_page", site_id=site.id))
        needs = before_digging.first_dig(status)
        is_monitored = not is_unmonitored(status)
        return page(
            "works/first_dig.html",
            site,
            status=status,
            needs=needs,
            is_monitored=is_monitored,
            waiting=waiting(site),
            excusable=may_be_excused(status),
            summary=summary(needs.plan.content) if needs.plan else [],
            lapse=_lapse(status.works),
            outdated=needs.plan and plans.predates_the_rules(site, needs.plan),
            roles=[Role.SURVEYOR, Role.PARTY_WALL] if is_monitored else [Role.PARTY_WALL],
            people=list(people_on(site)),
            invitations=unaccepted_invitations(site),
            can_mail=gateways.is_set(site, Medium.MAIL),
            mail_failed=gateways.failed_its_test(site, Medium.MAIL),
            red_reaches_someone=bool(recipients(site, Topic.RED)),
        )


def _lapse(works: Works) -> str:
    """Why a site that once had an approved plan is asked for another."""
    if not works.approved and works.site.all(PlanRecord, PlanRecord.number.is_not(None)):
        return PLAN_HAS_LAPSED
    return ""


@pages.post("/plan")
@rule(Right.DECIDE)
def propose_plan(site_id: str) -> ResponseReturnValue:
    """The page asks for this as it opens, so it never replaces a plan that someone may be looking at."""
    store, by = database(), person().signature
    with reading(site_id) as site:
        wanted = plans.plan_request(site, None, USUAL_EFFORT)
        has_plan = bool(Works(site).approved or plans.current_draft(site))

    def work(report: Report) -> None:
        if has_plan:
            return
        content = work_out(wanted, report)
        with store.write_site(site_id, by) as site:
            if not (Works(site).approved or plans.current_draft(site)):
                plans.save_draft(site, wanted, content)

    return with_progress(work, url_for(".first_dig", site_id=site_id))


@pages.post("")
@rule(Right.DECIDE)
def approve_and_sign(site_id: str) -> ResponseReturnValue:
    notes = {key: typed(f"note:{key}") for key in request.form.getlist("hold")}
    revision, draft_id = request.form.get("revision", 0, type=int), request.form.get("draft", type=int)
    with writing(site_id) as site:
        said = before_digging.approve_and_sign(site, revision, draft_id, notes)
    return done(" ".join(said), "today.today", site_id=site_id)
