"""What the close-out pack says: whether the job is finished, what is outstanding, and every waiver ever in force."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sequencing.model import Waiver
from sites.blocks import alert_summary, is_unmonitored
from sites.digging.audit import audit_site
from sites.digging.holds import hold_points
from sites.papers.period import whole_job
from sites.papers.report import Report
from sites.pins.record import PinRecords
from sites.records.server import Revision, TrailEntry
from sites.site import Site, stored_site_file
from sites.trail import entries, verify
from sites.verdict import Tone, Verdict
from sites.wording import some_of
from sites.works.cubes import cube_sets


@dataclass(frozen=True)
class Granted:
    """A waiver, with the revisions of the site file that brought it in and took it out."""

    waiver: Waiver
    since: Revision
    until: Revision | None = None


def waivers_granted(site: Site) -> list[Granted]:
    ended: list[Granted] = []
    in_force: dict[Waiver, Granted] = {}
    for revision in site.all(Revision):
        listed = [table.waiver() for table in stored_site_file(revision.text, revision.source).waivers]
        ended += [replace(granted, until=revision) for waiver, granted in in_force.items() if waiver not in listed]
        in_force = {waiver: in_force.get(waiver) or Granted(waiver, revision) for waiver in listed}
    return sorted([*ended, *in_force.values()], key=lambda granted: granted.since.number)


def file_trigger_changes(site: Site) -> Iterator[tuple[TrailEntry, str, str, str]]:
    """Each trigger that a revision of the site file set: whose it is, what it was, and what it became."""
    for entry in reversed(entries(site, site.id)):
        if entry.what == "triggers set":
            for whose, change in json.loads(entry.detail)["changes"].items():
                yield entry, whose, _triggers_in_words(change["was"]), _triggers_in_words(change["now"])


def _triggers_in_words(triggers: dict[str, Any] | None) -> str:
    if not triggers:
        return "–"
    named = {"red": "red", "amber": "amber", "step": "step", "over_predicted": "over prediction"}
    figures = [f"{word} {triggers[name]:g}" for name, word in named.items() if triggers.get(name)]
    if triggers["measure"] == "axes":
        figures.append("each axis")
    return ", ".join(figures)


class Closing:
    """A job's whole record, checked and audited for its close-out pack."""

    def __init__(self, site: Site) -> None:
        self.site, self.report = site, Report(site, whole_job(site, site.now))
        self.checked = verify(site, site_id=site.id)
        self.works, self.status = self.report.works, self.report.status
        self.breaches, self.holds = audit_site(self.works), hold_points(self.status)
        self.pins = PinRecords(self.works)

    @cached_property
    def verdict(self) -> Verdict:
        outstanding, noted = tuple(self._outstanding()), tuple(self._noted())
        if self.checked.faults:
            fault = "Stored records do not match the trail. The administrator lists them with “drypack verify”."
            return Verdict(Tone.RED, "The record does not verify", (fault, *outstanding, *noted))
        if self.status.stop_work:
            return Verdict(Tone.RED, "Interim record: work is stopped", (*outstanding, *noted))
        if outstanding:
            return Verdict(Tone.UNKNOWN, "Interim record: the job is not closed", (*outstanding, *noted))
        if noted:
            return Verdict(Tone.AMBER, "Nothing is outstanding, but there are matters to note", noted)
        return Verdict(Tone.GREEN, "Nothing is outstanding", ("No alert was raised, and the audit finds no breach.",))

    def _outstanding(self) -> Iterator[str]:
        status, works = self.status, self.works
        yield from (f"Alert {alert.number} ({alert.level}) is open. {alert_summary(alert)}" for alert in status.alerts)
        yield from (f"Query {query.number} is open. {query.message}" for query in status.queries)
        missing = dict.fromkeys(point.point.label for point in (*status.overdue, *status.unread))
        if not status.has_readings and not is_unmonitored(status):
            yield "No point in use has a reading."
        elif missing:
            yield f"Overdue for survey, or never read: {some_of(missing)}."
        if works.unfinished:
            yield f"{len(works.unfinished)} of the {len(works.bays)} bays are not logged as dry-packed."
        unsigned = [hold.label for hold in self.holds if not hold.signed]
        if unsigned and (works.bays or self.site.file.has_piles):
            yield f"Hold points not signed off: {some_of(unsigned, 3)}."
        yield from (cubes.summary for cubes in cube_sets(self.site) if cubes.blocks_digging or cubes.due)

    def _noted(self) -> Iterator[str]:
        if is_unmonitored(self.status):
            yield "The job had no monitoring, so this record does not show whether the buildings moved."
        released = [f"{alert.number} ({alert.level})" for alert in self.report.alerts if alert.released_at]
        if released:
            yield f"Alerts raised and since released: {some_of(released)}."
        for status in self.status.points:
            if status.point.eased:
                yield f"Eased for {status.point.label}: {', '.join(status.point.eased)}."
        yield from self.pins.matters_to_note()
        waived = sum(bool(breach.waiver) for breach in self.breaches)
        counted = len(self.breaches) - waived
        if waived:
            yield f"Departures from the rules that the engineer waived: {waived}."
        if counted:
            yield f"Breaches of the rules found by the as-built audit: {counted}."
