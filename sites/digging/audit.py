"""Auditing the site's log. Work is judged by the rules in force when it was done, and no breach leaves the audit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from sequencing.checker import Breach, check
from sequencing.model import Bay, Entry, Job, Rule, Waiver
from sites.alerts.handling import stoppages
from sites.errors import Refused
from sites.pins.inspections import Inspections
from sites.records.base import within_keys
from sites.records.server import Revision
from sites.records.works import KeptBreach, LogRecord
from sites.site import Site
from sites.transaction import checked_text
from sites.works.past_rules import numbered_as_in, rules_as_in
from sites.works.state import Works


def audit_site(works: Works) -> list[Breach]:
    """The log up to now, with the digs begun without a permit, and the breaches that a correction has removed."""
    found = _Audit(works).breaches() if works.log else []
    present = {_identity(breach) for breach in found}
    for record in works.site.all(KeptBreach):
        kept = _as_breach(record)
        if _identity(kept) not in present:
            found.append(kept)
            present.add(_identity(kept))
    return sorted(found, key=lambda breach: breach.at)


def _identity(breach: Breach) -> tuple[object, ...]:
    return breach.rule, breach.bays, breach.at


class _Audit:
    def __init__(self, works: Works) -> None:
        self.works, self.site = works, works.site
        self.revisions = self.site.all(Revision)
        self.jobs: dict[int, Job] = {}

    def breaches(self) -> list[Breach]:
        """The log is checked once under each set of rules, and each breach is taken from the set that governed it."""
        revisions_by_rules: dict[tuple[Job, tuple[Bay, ...]], set[int]] = {}
        for revision in self.revisions:
            rules = self._job(revision.number), numbered_as_in(self.site.file_of(revision.number), self.works.bays)
            revisions_by_rules.setdefault(rules, set()).add(revision.number)
        found = []
        for (job, bays), revisions in revisions_by_rules.items():
            found += [breach for breach in self._checked(job, bays) if self._revision_of_breach(breach) in revisions]
        return [*found, *self._without_a_permit(), *self._without_an_inspection()]

    def _checked(self, job: Job, bays: Sequence[Bay]) -> list[Breach]:
        def checked(log: Sequence[Entry]) -> tuple[Breach, ...]:
            entries = [entry for entry in log if entry.stage in {stage.name for stage in job.stages}]
            return check(job, bays, entries, self.site.now, stoppages(self.site), self.works.halts)

        found = list(checked(self.works.log))
        if self.works.sound_log != self.works.log:  # A bay that was packed but never poured is still open.
            present = {_identity(breach) for breach in found}
            found += [breach for breach in checked(self.works.sound_log) if _identity(breach) not in present]
        return found

    def _job(self, revision: int) -> Job:
        """That revision's rules, on today's walls: those where work is logged cannot have moved."""
        if revision not in self.jobs:
            self.jobs[revision] = rules_as_in(self.site.file_of(revision), self.site.file.job())
        return self.jobs[revision]

    @cached_property
    def _first_logged(self) -> dict[tuple[str, str], int]:
        return {(record.bay, record.stage): record.revision for record in reversed(self.works.records)}

    def _revision_of_work(self, record: LogRecord) -> int:
        """The revision in force when the work began or, if that was before the first, when it was logged."""
        logged_under = self._first_logged[record.bay, record.stage]
        for revision in reversed(self.revisions):
            if revision.number <= logged_under and record.start and revision.at <= record.start:
                knows_stage = any(stage.name == record.stage for stage in self._job(revision.number).stages)
                return revision.number if knows_stage else logged_under
        return logged_under

    def _revision_of_breach(self, breach: Breach) -> int:
        """The revision that governed the work which caused a breach: the last to start in its bays by its time."""
        in_its_bays = [record for record in self.works.current_records.values() if record.bay in breach.bays]
        begun = [record for record in in_its_bays if record.start and record.start <= breach.at]
        if not begun:
            return self.site.revision.number
        return self._revision_of_work(max(begun, key=lambda record: (record.start, record.id)))

    def _without_a_permit(self) -> Iterator[Breach]:
        bays = {bay.id: bay for bay in self.works.bays}
        for record in self.works.current_records.values():
            for rule, message in record.flags:
                if record.start:
                    job = self._job(self._revision_of_work(record)).on(self.site.file.day_of(record.start))
                    waiver = job.waiver_for(Rule(rule), bays[record.bay])
                    yield Breach(Rule(rule), (record.bay,), record.start, message, 0, "", waiver)

    def _without_an_inspection(self) -> Iterator[Breach]:
        """Each pour that began with no pass, under a site file that made one a condition."""
        files = {revision.number: self.site.file_of(revision.number) for revision in self.revisions}
        if not any(file.pins.pour_needs_inspection for file in files.values()):
            return
        inspections = Inspections(self.works)
        bays = {bay.id: bay for bay in self.works.bays}
        for record in self.works.current_records.values():
            revision = self._revision_of_work(record)
            pins, stages = files[revision].pins, files[revision].stages
            if not record.start or not pins.pour_needs_inspection or record.stage != pins.pour_among(stages):
                continue
            state = inspections.state(record.bay, record.start, pins.inspected_by)
            if state.has_passed:
                continue
            job = self._job(revision).on(self.site.file.day_of(record.start))
            message = f"{record.bay} was poured without a passed inspection. {state.why_not}"
            waiver = job.waiver_for(Rule.INSPECTION, bays[record.bay])
            yield Breach(Rule.INSPECTION, (record.bay,), record.start, message, 0, "", waiver)


def _as_breach(kept: KeptBreach) -> Breach:
    waiver = None
    if kept.accepted_by:
        waiver = Waiver(Rule(kept.rule), kept.accepted_by, kept.accepted_because or "", bays=tuple(kept.bays))
    message = f"{kept.message} {kept.removed_by}"
    return Breach(
        Rule(kept.rule),
        tuple(kept.bays),
        kept.breached_at,
        message,
        kept.margin,
        kept.margin_unit,
        waiver,
        kept=kept.id,
    )


def keep_removed(site: Site, before: Sequence[Breach], after: Sequence[Breach], removed_by: str) -> None:
    """Store each breach that a change has taken out of the audit. One that has only moved in time is still there."""
    counted = [breach for breach in before if not breach.waiver]
    lost = Counter((b.rule, b.bays) for b in counted) - Counter((b.rule, b.bays) for b in after if not b.waiver)
    still_there = {_identity(breach) for breach in after}
    for breach in counted:
        if lost[breach.rule, breach.bays] and _identity(breach) not in still_there:
            lost[breach.rule, breach.bays] -= 1
            figures = {name: getattr(breach, name) for name in ("rule", "message", "margin", "margin_unit")}
            site.add(
                KeptBreach(
                    site_id=site.id, bays=list(breach.bays), breached_at=breach.at, removed_by=removed_by, **figures
                )
            )
            site.add_to_trail("breach kept in the audit", message=breach.message, removed_by=removed_by)


def accept_kept_breach(site: Site, number: int, reason: str) -> None:
    """The engineer agrees that the entry, and not the work, was wrong. It is then listed with the waived breaches."""
    kept = site.one(KeptBreach, KeptBreach.id == within_keys(number), f"kept breach {number}")
    if kept.accepted_by:
        raise Refused(f"{kept.accepted_by} has already accepted that.")
    kept.accepted_by, kept.accepted_because = site.by, checked_text(reason, "why the entry was a slip")
    site.add_to_trail("kept breach accepted as a slip", breach=number, reason=kept.accepted_because)
