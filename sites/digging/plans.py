"""A site's plans: drafting one, approving it, and setting it beside what was really done."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import delete, func, select

from sequencing.model import Bay
from sequencing.planner import Order
from sequencing.progress import Span, bay_spans
from sites.errors import BadInput, NotFound, Refused
from sites.judging.raise_alerts import red_alerts
from sites.records.works import PlanRecord
from sites.results.plans import PlanJson
from sites.site import Site
from sites.sitefile import SiteFile
from sites.works.planning import PlanRequest, SoFar
from sites.works.state import Works
from sites.works.stored_plan import StoredPlan


def plan_request(
    site: Site, order: Order | None, effort: float, extra_gang: bool = False, afresh: bool = False
) -> PlanRequest:
    """Once a plan is approved or work is logged, a new plan carries on from now, unless it is asked for `afresh`."""
    works = Works(site)
    if afresh and works.log:
        raise BadInput("Work has been logged, so the plan cannot start afresh. Replan from now instead.")
    approved = works.approved
    if not order:
        order = Order(approved.content["order"]) if approved else Order.PATTERN
    so_far = None
    if not afresh and (approved or works.log):
        so_far = SoFar(works.bays, approved.entries if approved else (), works.sound_log, site.now)
    stops = tuple(
        f"This plan was drafted during red alert {alert.number}, and allows no time for it. Replan once it is released."
        for alert in red_alerts(site)
    )
    return PlanRequest(site.file, order, effort, extra_gang, so_far, stops)


def save_draft(site: Site, wanted: PlanRequest, plan: PlanJson) -> StoredPlan:
    if wanted.file.text != site.file.text:
        raise Refused("The site file was revised while this plan was being worked out. Plan again.")
    draft = site.add(PlanRecord(site_id=site.id, site_revision=site.revision.number, content=plan))
    older = (PlanRecord.site_id == site.id, PlanRecord.number.is_(None), PlanRecord.id < draft.id)
    site.db.execute(delete(PlanRecord).where(*older))
    return StoredPlan(draft)


def current_draft(site: Site) -> StoredPlan | None:
    drafts = site.all(PlanRecord, PlanRecord.number.is_(None), PlanRecord.site_revision == site.revision.number)
    return StoredPlan(drafts[-1]) if drafts else None


def approve(site: Site, draft_id: int | None = None) -> StoredPlan:
    """`draft_id` is the draft that the engineer was looking at."""
    draft = current_draft(site)
    if not draft:
        raise NotFound("There is no draft plan for the site file as it now stands. Plan first, then approve.")
    if draft_id not in (None, draft.record.id):
        raise Refused("Someone has drafted another plan since you opened the page. Look at that one, then approve.")
    record = draft.record
    last_number = site.db.scalar(select(func.max(PlanRecord.number)).where(PlanRecord.site_id == site.id))
    record.number = (last_number or 0) + 1
    record.approved_by, record.approved_at = site.by, site.now
    site.add_to_trail(
        "plan approved",
        plan=record.number,
        site_revision=record.site_revision,
        order=draft.content["order"],
        finish=draft.content["finish"],
        working_days=draft.content["working_days"],
    )
    return draft


def predates_the_rules(site: Site, plan: StoredPlan) -> bool:
    """Whether the rules, hours, stages, gangs or tasks have been revised since this plan was made."""
    before = site.file_of(plan.record.site_revision)
    if _wall_rules(before) != _wall_rules(site.file):
        return True
    tables = ["rules", "work", "stages", "tasks"]
    if site.file.tasks:
        tables.append("holds")  # The tasks were checked against them.
    return any(getattr(before, table) != getattr(site.file, table) for table in tables)


def _wall_rules(file: SiteFile) -> dict[str, tuple[object, ...]]:
    return {wall.id: (wall.max_bay_m, wall.max_undercut_percent, wall.first, wall.cast_with) for wall in file.walls}


@dataclass(frozen=True)
class Comparison:
    """`days_late` is by the dry pack where it is done, and otherwise by the dig or by the clock."""

    bay: Bay
    planned: Span
    actual: Span | None
    days_late: int


def planned_against_actual(site: Site, works: Works, plan: StoredPlan) -> list[Comparison]:
    job = site.file.job()
    planned, actual = bay_spans(job, plan.entries), bay_spans(job, works.sound_log)

    def days_late(due: datetime | None, done: datetime | None) -> int:
        """Work that is done may be early. Work that is not yet done can only be late."""
        days = (job.calendar.day_of(done or site.now) - job.calendar.day_of(due or site.now)).days
        if done:
            return days
        return max(days, 0)

    def late(due: Span, done: Span | None) -> int:
        if not done:
            return days_late(due.opened, None)
        if done.packed:
            return days_late(due.packed, done.packed)
        return max(days_late(due.opened, done.opened), days_late(due.packed, None))

    rows = []
    for bay in plan.bays:
        due, done = planned[bay.id], actual.get(bay.id)
        rows.append(Comparison(bay, due, done, late(due, done)))
    return sorted(rows, key=lambda row: row.planned.opened)


def bays_moved(before: StoredPlan, after: StoredPlan, works: Works) -> int:
    """How many bays, not yet dug, start at another time."""
    old_starts, new_starts = _dig_starts(before), _dig_starts(after)
    return sum(old_starts.get(bay) != start for bay, start in new_starts.items() if bay not in works.opened)


def _dig_starts(plan: StoredPlan) -> dict[str, datetime]:
    starts: dict[str, datetime] = {}
    for entry in plan.entries:
        starts.setdefault(entry.bay, entry.start)
    return starts
