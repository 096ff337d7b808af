"""What can be dug, poured and packed now, and the permit for any one bay."""

from typing import Any

from flask import Blueprint

from dashboards.access import rule
from dashboards.figures.small_plan import SmallPlan, small_plan
from dashboards.permit_checklist import checklist
from dashboards.views import page, reading
from sequencing.progress import state_at
from sites.blocks import may_be_excused
from sites.digging.days_work import DaysWork, days_work
from sites.digging.permits import next_stages_today, permit_to_dig
from sites.digging.taps import latest_tap_number
from sites.digging.undo import last_tap, record_to_undo
from sites.people.roles import Right
from sites.status import Status
from sites.works.state import Works

pages = Blueprint("today", __name__, url_prefix="/sites/<site_id>")
DIGS_SHOWN = 3


@pages.get("/today")
@rule(Right.READ)
def today(site_id: str) -> str:
    with reading(site_id) as site:
        status = Status(site)
        works, day = status.works, days_work(status)
        return page(
            "works/today.html",
            site,
            works=works,
            planned=day.planned,
            plan=_small_plan(works, day),
            in_hand=day.in_hand,
            may_dig=day.may_dig,
            held=day.held,
            digs_shown=DIGS_SHOWN,
            blocks=day.against_every_dig,
            excusable=may_be_excused(status),
            **_taps(works),
        )


def _small_plan(works: Works, day: DaysWork) -> SmallPlan | None:
    """Of the lift that is being worked. There is none once every pin is finished."""
    nearest_steps = day.in_hand or day.may_dig[:1] or day.held
    if not nearest_steps:
        return None
    site, lift = works.site, min(step.bay.lift for step in nearest_steps)
    next_bays = [step.bay.id for step in day.may_dig[:DIGS_SHOWN]]
    found = state_at(site.file.job(), works.bays, works.sound_log, site.now).states
    states = {bay: str(state) for bay, state in found.items()} | dict.fromkeys(next_bays, "next")
    return small_plan(works.bays, states, lift)


def _taps(works: Works) -> dict[str, Any]:
    """What a page that takes taps needs to know of those already made."""
    tap = last_tap(works.site)
    may_undo = bool(tap and record_to_undo(works, tap))
    return {"last_tap": tap, "may_undo": may_undo, "latest_tap_number": latest_tap_number(works.site)}


@pages.get("/bays/<path:bay>")
@rule(Right.READ)
def permit(site_id: str, bay: str) -> str:
    with reading(site_id) as site:
        status = Status(site)
        answer = permit_to_dig(status, bay)
        works, bay_id = status.works, answer.bay.id
        step = next((step for step in next_stages_today(status) if step.bay.id == bay_id), None)
        return page(
            "works/permit.html",
            site,
            permit=answer,
            checks=checklist(answer),
            works=works,
            excusable=may_be_excused(status),
            step=step,
            approved=works.approved,
            dug=bay_id in works.opened,
            planned={e.stage: e for e in works.approved.entries if e.bay == bay_id} if works.approved else {},
            logged={entry.stage: entry for entry in works.log if entry.bay == bay_id},
            **_taps(works),
        )
