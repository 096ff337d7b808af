"""Storing a site file from the browser, and rehearsing that for a preview."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from dashboards.access import database, person
from dashboards.setup.summary import Change, changes, waiver_words
from sites.errors import BadInput, Refused
from sites.people.accounts import find_person
from sites.people.roles import Right, give_role, may
from sites.points.monitored import monitored_points
from sites.records.people import Role
from sites.records.readings import Point
from sites.revisions import Loaded, load_site
from sites.site import Site, find_site
from sites.sitefile import SiteFile
from sites.sitefile.editing.waivers import with_waivers
from sites.sitefile.model import slug
from sites.transaction import Transaction
from sites.works.planning import PlanRequest, work_out
from sites.works.state import Works

JUST_BEGUN = timedelta(hours=1)


@dataclass(frozen=True)
class EditedSite:
    """The revision that the person began from. A new site has none."""

    site_id: str | None = None
    revision: str = ""


@dataclass(frozen=True)
class Preview:
    """`alerts` has the level and the points of each. `plan_stands` is None where no plan is approved."""

    loaded: Loaded
    alerts: Sequence[tuple[str, Sequence[str]]]
    changes: Sequence[Change]
    plan_stands: bool | None
    working_days: int | None
    no_plan: str


def not_yet_traced(name: str) -> EditedSite:
    """The empty site of this name that the person has just begun, so that going back a page does not make a second."""
    with database().read() as transaction:
        record = find_site(transaction, _id_for(name))
        if not record or record.name != " ".join(name.split()) or not may(person(), Right.DECIDE, record.id):
            return EditedSite()
        site = Site(transaction, record.id)
        is_empty = not (site.file.walls or site.file.has_piles or site.file.excavation or site.all(Point))
        is_just_begun = site.revision.by == person().signature and site.now - site.revision.at < JUST_BEGUN
        if is_empty and is_just_begun:
            return EditedSite(site.id, str(site.revision.number))
        return EditedSite()


def _id_for(name: str) -> str:
    return slug(name).lower()[:60].strip("-") or "site"


def free_id(name: str) -> str:
    stem = _id_for(name)
    site_id, number = stem, 1
    with database().read() as transaction:
        while find_site(transaction, site_id):
            number += 1
            site_id = f"{stem}-{number}"
    return site_id


def store(transaction: Transaction, file: SiteFile, target: EditedSite) -> Loaded:
    """The checks share the store's lock, so two people cannot both create a site or both revise one revision."""
    if target.site_id:
        site = Site(transaction, target.site_id)
        refuse_stale(site, target)
        _refuse_new_waivers(file, site.file)
        file = with_waivers_of(site.file, file)
        return load_site(transaction, file, site.id)
    if find_site(transaction, file.site_id):
        raise Refused(
            f"There is already a site with the id '{file.site_id}', and it has not been changed. To revise it, use its "
            "own Set-up page. For a new site, give another id under [site] or begin again without a file."
        )
    _refuse_new_waivers(file, SiteFile())
    loaded = load_site(transaction, file)
    give_role(Site(transaction, loaded.site_id), find_person(transaction, person().email), Role.ENGINEER)
    return loaded


def refuse_stale(site: Site, target: EditedSite) -> None:
    if target.revision != str(site.revision.number):
        raise Refused(
            f"{site.revision.by} stored revision {site.revision.number} on {site.show(site.revision.at)}, after you "
            "began. Saving yours would undo it. Open the set-up again in another tab, and make your changes there."
        )


def with_waivers_of(before: SiteFile, file: SiteFile) -> SiteFile:
    """A file saved before a waiver was recorded does not withdraw it."""
    missing = [waiver.model_dump(exclude_unset=True) for waiver in before.waivers if waiver not in file.waivers]
    return with_waivers(file, missing) if missing else file


def _refuse_new_waivers(file: SiteFile, before: SiteFile) -> None:
    added = [waiver for waiver in file.waivers if waiver not in before.waivers]
    if added:
        raise BadInput(
            f"{file.source} adds or alters a waiver ({waiver_words(added[0])}). Take it out of the file, and record it "
            "on the Hold points page, where it is signed with your name."
        )


def rehearse(file: SiteFile, target: EditedSite) -> Preview:
    _ = file.bays  # Divide the walls before taking the lock.
    with database().write(person().signature, keep=False, site_id=target.site_id or file.site_id) as transaction:
        before, had_approved_plan, work_is_logged = None, False, False
        if target.site_id:
            before = Site(transaction, target.site_id)
            had_approved_plan = bool(Works(before).approved)
            work_is_logged = bool(Works(before).log)
        loaded = store(transaction, file, target)
        after = Site(transaction, loaded.site_id)
        labels = {point.id: point.label for point in monitored_points(after)}
        alerts = [(str(alert.level), [labels[named.point_id] for named in alert.points]) for alert in loaded.alerts]
        plan_stands = bool(Works(after).approved) if had_approved_plan else None
    working_days, no_plan = None, ""
    if file.walls and file.site.start and loaded.changed:
        working_days, no_plan = _quick_plan(file)
    if work_is_logged or plan_stands:
        working_days = None  # The quick plan starts from nothing, so its length would mislead.
    changed = changes(before.file, file) if before else []
    return Preview(loaded, alerts, changed, plan_stands, working_days, no_plan)


def _quick_plan(file: SiteFile) -> tuple[int | None, str]:
    try:
        return work_out(PlanRequest(file, effort=0))["working_days"], ""
    except BadInput as error:
        return None, str(error).removeprefix(f"{file.source}: ")
