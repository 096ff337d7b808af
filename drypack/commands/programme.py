"""A site's own plan: drafting, approving, and planned against actual."""

from datetime import datetime

import click

from drypack.commands.opening import by_option, opened, reading, site_argument, writing
from drypack.commands.planning import planning_options, print_plan
from drypack.commands.terminal import json_option, print_json, print_table, progress_bar, say
from sequencing.planner import Order
from sequencing.progress import Span
from sites.digging import plans
from sites.errors import NotFound
from sites.results.plans import ApprovedPlanJson, BayProgressJson, DraftJson
from sites.site import Site
from sites.wording import count
from sites.works.planning import summary, work_out
from sites.works.state import Works


@click.group()
def programme() -> None:
    """Plan or replan a site, approve it, and follow progress."""


@programme.command()
@site_argument
@planning_options
@click.option("--afresh", is_flag=True, help="Ignore the approved plan. Only before any work is logged.")
@by_option
@json_option
def draft(
    site_id: str, order: str | None, effort: float, extra_gang: bool, afresh: bool, by: str, as_json: bool
) -> None:
    """Draft a plan. Once one is approved or work is logged, this replans from now."""
    with opened() as database, progress_bar("Planning") as progress:
        with database.read_site(site_id) as site:
            wanted = plans.plan_request(site, Order(order) if order else None, effort, extra_gang, afresh)
        content = work_out(wanted, progress)
        with database.write_site(site_id, by) as site:
            drafted, works = plans.save_draft(site, wanted, content), Works(site)
            moved = plans.bays_moved(works.approved, drafted, works) if works.approved else None
    if as_json:
        result: DraftJson = {**content, "bays_moved": moved}
        print_json(result)
        return
    print_plan(content)
    if moved is not None:
        say(f"{count(moved, 'bay')} would start at another time than in the approved plan.")
    say(f"This is a draft. Approve it with `drypack programme approve {site.id}`.")


programme.add_command(draft, "replan")


@programme.command()
@site_argument
@by_option
def approve(site_id: str, by: str) -> None:
    """Approve the draft, which fixes its bay ids and numbers."""
    with writing(site_id, by) as site:
        approved = plans.approve(site)
    say(f"Plan {approved.record.number} is approved. {summary(approved.content)[0]}")


@programme.command()
@site_argument
@json_option
def show(site_id: str, as_json: bool) -> None:
    """The approved plan against what was really done."""
    with reading(site_id) as site:
        works = Works(site)
        plan = works.approved
        if not plan:
            raise NotFound(f"{site.name} has no approved plan. Run `drypack programme draft {site.id}`, then approve.")
        rows = plans.planned_against_actual(site, works, plan)
    if as_json:
        progress = [_progress_json(site, row) for row in rows]
        result: ApprovedPlanJson = {**plan.content, "plan": plan.record.number, "progress": progress}
        print_json(result)
        return
    header = ["Bay", "Dig", "Packed", "Actual dig", "Actual pack", "Days late"]
    print_table(header, [_progress_row(site, row) for row in rows], numbers=(5,))
    say("\n".join(summary(plan.content)))


def _dug_and_packed(span: Span | None) -> tuple[datetime | None, datetime | None]:
    if not span:
        return None, None
    return span.opened, span.packed


def _progress_json(site: Site, row: plans.Comparison) -> BayProgressJson:
    dug, packed = _dug_and_packed(row.actual)
    return {"bay": row.bay.id, "days_late": row.days_late, "opened": site.iso(dug), "packed": site.iso(packed)}


def _progress_row(site: Site, row: plans.Comparison) -> list[object]:
    times = [*_dug_and_packed(row.planned), *_dug_and_packed(row.actual)]
    return [row.bay.id, *(site.show(at) if at else None for at in times), row.days_late]
