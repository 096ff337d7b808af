"""A plan as it is issued on paper: with its site file, its revision, and whether it has been approved."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sites.digging.plans import current_draft, predates_the_rules
from sites.errors import NotFound
from sites.papers.underlay_picture import UnderlayPicture, underlay_picture
from sites.records.base import seconds
from sites.records.server import Revision
from sites.records.works import PlanRecord
from sites.site import Site
from sites.sitefile import SiteFile
from sites.surveys.incoming import plain_name
from sites.works.planning import PlanRequest, Progress, work_out
from sites.works.state import Works
from sites.works.stored_plan import StoredPlan


@dataclass(frozen=True)
class Issue:
    """`approvals` are the site's approved plans, oldest first. One made from a file alone has no `revision`.

    `job_key` tells the job from others that have the same id.
    """

    site_id: str
    name: str
    file: SiteFile
    plan: StoredPlan
    at: datetime
    revision: int | None = None
    approvals: Sequence[PlanRecord] = ()
    outdated: bool = False
    job_key: str = ""
    underlay: UnderlayPicture | None = None

    @property
    def number(self) -> int | None:
        return self.plan.record.number

    @property
    def standing(self) -> str:
        record = self.plan.record
        if not record.approved_at:
            return "DRAFT: NOT APPROVED"
        return f"Plan {record.number}, approved by {record.approved_by} on {self.show(record.approved_at)}"

    @property
    def source(self) -> str:
        if self.revision is None:
            return f"The site file {plain_name(self.file.source)} alone"
        planned = self.plan.record.site_revision
        if planned != self.revision:
            return f"Site file revision {self.revision} (planned on {planned})"
        return f"Site file revision {self.revision}"

    @property
    def cautions(self) -> list[str]:
        cautions = []
        if self.outdated:
            cautions.append(
                "The rules, hours or stages have changed since this plan was made, so its dates may not keep them."
            )
        if self.file.site.synthetic:
            cautions.append("This site is synthetic: it is not a real building.")
        return cautions

    def show(self, at: datetime) -> str:
        return self.file.job().calendar.show(at)

    def file_name(self, what: str, suffix: str) -> str:
        version = f"plan-{self.number}" if self.number else "draft"
        return f"{self.site_id}-{what}-{version}.{suffix}"


def issue_of(site: Site, draft: bool = False, *, with_underlay: bool = True) -> Issue:
    """The approved plan or, if there is none or `draft` is asked for, the draft. The underlay is slow to draw."""
    approved = None if draft else Works(site).approved
    plan = approved or current_draft(site)
    if not plan:
        missing = "draft plan" if draft else "plan"
        raise NotFound(
            f"{site.name} has no {missing} for its site file as it now stands. The engineer makes one on "
            f"the Programme page, or with `drypack programme draft {site.id}`."
        )
    approvals = sorted(site.all(PlanRecord, PlanRecord.number.is_not(None)), key=lambda record: record.number or 0)
    outdated = predates_the_rules(site, plan)
    revision, under = site.revision.number, underlay_picture(site) if with_underlay else None
    return Issue(site.id, site.name, site.file, plan, site.now, revision, approvals, outdated, _job_key(site), under)


def _job_key(site: Site) -> str:
    """From its first revision, which never changes. A site whose calendar was issued without one keeps none."""
    if site.id in json.loads(site.setting("calendars by site id") or "[]"):
        return ""
    first = site.one(Revision, Revision.number == 1, "revision 1")
    return f"{seconds(first.at)} {first.sha256}"


def issue_from_file(wanted: PlanRequest, now: datetime, progress: Progress | None = None) -> Issue:
    file, plan = wanted.file, StoredPlan(PlanRecord(content=work_out(wanted, progress)))
    job_key = file.site.name or repr([(wall.id, wall.start, wall.end) for wall in file.job().walls])
    return Issue(file.site_id or "site", file.site.name or file.site_id, file, plan, now, job_key=job_key)
