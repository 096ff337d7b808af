"""The site log. Work about to start is refused if it breaks a rule; work that has happened is recorded and flagged."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sequencing.checker import Breach
from sequencing.model import Entry, Rule
from sequencing.permit import NextStage
from sites.blocks import blocks
from sites.digging.audit import audit_site, keep_removed
from sites.digging.permits import next_stages_today
from sites.errors import BadInput, NotFound, Refused
from sites.judging.judge import follow_the_works
from sites.notices.messages import announce_digging_in_stop
from sites.past_status import StatusAtDig
from sites.points.history import Histories
from sites.queries.review import review
from sites.records.works import LogRecord, SafetyRecord, SafetyStep
from sites.results.log import LogEntryJson, LoggedJson
from sites.results.values import iso_time
from sites.site import Site
from sites.status import Status
from sites.tables import Table
from sites.transaction import checked_text
from sites.works.held_bays import reasons_holding
from sites.works.logfile import breaches_json, read_log, refuse_mistyped
from sites.works.names import find_stage
from sites.works.reported_time import could_have_happened, time_to_store
from sites.works.state import Works

MAKING_SAFE = (SafetyStep.SUSPENDED, SafetyStep.PROPPED, SafetyStep.BACKFILLED)


class NotYet(Refused):
    """The stage may not start now. `step` has every reason, and the earliest time."""

    def __init__(self, step: NextStage) -> None:
        reasons = " ".join(reason.message for reason in step.reasons)
        super().__init__(f"{step.bay.id}: {step.stage} may not start. {reasons}")
        self.step = step


@dataclass(frozen=True)
class Logged:
    """The entries added, and the breaches that are new with them."""

    entries: Sequence[Entry]
    breaches: Sequence[Breach]

    def to_json(self, site: Site) -> LoggedJson:
        entries = [entry_json(site, entry) for entry in self.entries]
        return {"logged": entries, **breaches_json(site.file, self.breaches)}


def entry_json(site: Site, entry: Entry) -> LogEntryJson:
    return {
        "bay": entry.bay,
        "stage": entry.stage,
        "start": iso_time(entry.start, site.file.zone),
        "end": site.iso(entry.end),
    }


def start_stage(site: Site, bay: str, stage: str | None = None) -> Logged:
    """Start the bay's next stage now. The permit and the entry share one lock, so two starts cannot race."""
    step = _next_step(site, bay, stage)
    if step.under_way:
        raise Refused(f"{step.bay.id}: {step.stage} is already under way. Finish it first.")
    if not step.allowed:
        raise NotYet(step)
    works = Works(site)
    if step.bay.id in works.halted:
        _store_safety_step(site, step.bay.id, SafetyStep.RESUMED, site.now, "")
        return Logged([Entry(step.bay.id, step.stage, works.unfinished_digs[step.bay.id], None)], [])
    return _add(site, [Entry(step.bay.id, step.stage, site.now, None)], "")


def finish_stage(site: Site, bay: str, stage: str | None = None, at: datetime | None = None) -> Logged:
    """Finish the named stage or, with no name, the bay's earliest that is under way: now, unless `at` is earlier."""
    works = Works(site)
    bay_id = works.bay(bay).id
    under_way = [entry for entry in works.log if entry.bay == bay_id and not entry.end]
    if stage:
        name = find_stage(site.file, stage)
        under_way = [entry for entry in under_way if entry.stage == name]
        if not under_way:
            raise Refused(f"{bay_id}: {name} is not under way. Start it, or log its times.")
    if not under_way:
        raise Refused(f"{bay_id}: nothing is under way. Start it, or log its times.")
    entry = under_way[0]
    end = max(time_to_store(at or site.now, site.now), entry.start)
    return _add(site, [Entry(bay_id, entry.stage, entry.start, end)], "")


def make_safe(site: Site, bay: str, step: str, note: str = "", at: datetime | None = None) -> Logged:
    """Log that an open bay was suspended, propped or backfilled. That halts its dig, but it still counts as open."""
    works = Works(site)
    bay_id = works.bay(bay).id
    if step not in MAKING_SAFE:
        raise BadInput(f"'{step}' is not a way to make a bay safe. Use {', '.join(MAKING_SAFE)}.")
    if bay_id not in works.opened or bay_id in works.packed:
        raise Refused(f"{bay_id} is not open, so there is nothing to make safe. Check the bay.")
    at = at or site.now
    if at < works.opened[bay_id].replace(second=0) or not could_have_happened(at, site.now):
        raise BadInput(f"Give a time from {site.show(works.opened[bay_id])}, when {bay_id} was dug, up to now.")
    breaches_before = audit_site(works)
    at = max(time_to_store(at, site.now), works.opened[bay_id])
    _store_safety_step(site, bay_id, SafetyStep(step), at, checked_text(note, "the note", required=False))
    return Logged([], new_breaches(site, breaches_before))


def _store_safety_step(site: Site, bay: str, step: SafetyStep, at: datetime, note: str) -> None:
    site.add(SafetyRecord(site_id=site.id, bay=bay, step=step, done_at=at, note=note))
    site.add_to_trail(f"bay {step}", bay=bay, done_at=at, note=note)


def record_stage(site: Site, bay: str, stage: str, start: datetime, end: datetime | None, reason: str = "") -> Logged:
    """Log what happened. Changing times that are already logged needs a reason; the same times again change nothing."""
    works = Works(site)
    entry = Entry(works.bay(bay).id, find_stage(site.file, stage), start, end)
    refuse_mistyped(site.file, entry)
    new_entry = _entry_to_add(works, entry, reason)
    if not new_entry:
        return Logged([], [])
    return _add(site, [new_entry], reason)


def import_log(site: Site, name: str, data: bytes, reason: str = "") -> Logged:
    """Log every line of a file, or none. A line that repeats an earlier one exactly is passed over."""
    site.file.job()  # Refuses a site that has no walls.
    works = Works(site)
    first_seen: dict[tuple[str, str], tuple[int, Entry]] = {}
    new_entries = []
    for line, entry in read_log(site.file, works.bays, name, data):
        first_line, first_entry = first_seen.setdefault((entry.bay, entry.stage), (line, entry))
        try:
            if entry != first_entry:
                raise BadInput(f"{entry.bay} {entry.stage} is also on line {first_line}. Keep one of them.")
            if line != first_line:
                continue
            new_entry = _entry_to_add(works, entry, reason)
        except BadInput as error:
            raise BadInput(f"{name}, line {line}: {error} Nothing was logged.") from None
        if new_entry:
            new_entries.append(new_entry)
    return _add(site, new_entries, reason)


def strike_stage(site: Site, bay: str, stage: str, reason: str) -> None:
    """For a stage logged against the wrong bay, or by a slip. The earlier entries stay in the record."""
    works = Works(site)
    bay_id = works.bay(bay).id
    name = find_stage(site.file, stage)
    record = works.current_records.get((bay_id, name))
    if not record or not record.start:
        raise NotFound(f"{bay_id} has no {name} logged. Check the bay and the stage.")
    reason, breaches_before = checked_text(reason, "the reason"), audit_site(works)
    site.add(LogRecord(site_id=site.id, bay=bay_id, stage=name, reason=reason, revision=site.revision.number))
    keep_removed(site, breaches_before, audit_site(Works(site)), _removed_by(site, "struck out", reason))
    site.add_to_trail("log entry struck out", bay=bay_id, stage=name, reason=reason)
    follow_the_works(site, record.start)


def log_table(works: Works) -> Table:
    """The log as it stands, which `drypack check` and `drypack log import` read back."""
    zone = works.site.file.zone
    rows = [(e.bay, e.stage, e.start.astimezone(zone), e.end and e.end.astimezone(zone)) for e in works.log]
    return ("bay", "stage", "start", "end"), rows


def _next_step(site: Site, bay: str, stage: str | None) -> NextStage:
    status = Status(site)
    bay_id = status.works.bay(bay).id
    steps_by_bay = {step.bay.id: step for step in next_stages_today(status)}
    step = steps_by_bay.get(bay_id)
    if not step:
        raise Refused(f"{bay_id} is finished. To change its times, correct the log.")
    if stage and find_stage(site.file, stage) != step.stage:
        raise Refused(f"{bay_id} is at '{step.stage}', not '{stage}'. Someone may have logged it already.")
    return step


def _entry_to_add(works: Works, given: Entry, reason: str) -> Entry | None:
    """The entry as it will be stored, or None if the log already has these times."""
    site = works.site
    if not all(could_have_happened(at, site.now) for at in (given.start, given.end) if at):
        raise BadInput("The log holds only what has happened. Check the date, or audit a proposal instead.")

    start = time_to_store(given.start, site.now)
    end = None
    if given.end:
        end = time_to_store(given.end, site.now)

    logged = works.current_records.get((given.bay, given.stage))
    if logged and logged.start:
        start = _keep_logged_seconds(logged.start, start)
        if logged.end and end:
            end = _keep_logged_seconds(logged.end, end)
        if start == logged.start and end == logged.end:
            return None
        only_adds_the_end = start == logged.start and not logged.end
        if not only_adds_the_end and not reason.strip():
            raise BadInput(
                f"{given.bay} {given.stage} is logged from {site.show(logged.start)}. Give a reason to correct it."
            )

    if end:
        end = max(end, start)  # The start may have kept its seconds, and the end be typed as the same minute.
    return Entry(given.bay, given.stage, start, end)


def _keep_logged_seconds(logged: datetime, typed: datetime) -> datetime:
    """A button logs a time to the second, but people retype it to the minute. That is not a correction."""
    if logged.replace(second=0) == typed:
        return logged
    return typed


def _add(site: Site, entries: Sequence[Entry], reason: str) -> Logged:
    """Store the entries, judge again the readings that they bear on, and find the breaches that are new."""
    if not entries:
        return Logged([], [])
    before = Status(site)
    reason = checked_text(reason, "the reason", required=False)
    breaches_before = audit_site(before.works)
    corrections = [entry for entry in entries if _is_correction(before.works, entry)]
    _store(before, corrections, reason)
    if corrections:  # Only these can wrongly remove a breach: a stage that is logged late fills a gap in the log.
        keep_removed(site, breaches_before, audit_site(Works(site)), _removed_by(site, "corrected", reason))
    _store(before, [entry for entry in entries if entry not in corrections], reason)
    if not before.works.baseline_is_fixed:
        review(Histories(site))
    follow_the_works(site, _earliest_change(before.works, entries))
    return Logged(entries, new_breaches(site, breaches_before))


def new_breaches(site: Site, before: Sequence[Breach]) -> list[Breach]:
    """The breaches that were not in the audit `before`. A dig in a stop-work is told to all who are told of reds."""
    known = {(breach.rule, breach.bays) for breach in before}
    new = [breach for breach in audit_site(Works(site)) if (breach.rule, breach.bays) not in known]
    announce_digging_in_stop(site, new)
    return new


def _is_correction(works: Works, entry: Entry) -> bool:
    logged = works.current_records.get((entry.bay, entry.stage))
    return bool(logged and (logged.end or logged.start != entry.start))


def _store(before: Status, entries: Sequence[Entry], reason: str) -> None:
    site = before.site
    for entry in entries:
        detail = vars(entry).copy()
        flags = _permit_flags(before, entry)
        site.add(LogRecord(site_id=site.id, **detail, reason=reason, flags=flags, revision=site.revision.number))
        if reason:
            detail["reason"] = reason
        site.add_to_trail("work logged", **detail)


def _removed_by(site: Site, how: str, reason: str) -> str:
    return f"The log was {how} by {site.by} on {site.show(site.now)}: {reason or 'the stage was done again.'}"


def _earliest_change(before: Works, entries: Sequence[Entry]) -> datetime:
    """The earliest start among these entries and the records that they replace."""
    starts = []
    for entry in entries:
        starts.append(entry.start)
        replaced = before.current_records.get((entry.bay, entry.stage))
        if replaced and replaced.start:
            starts.append(replaced.start)
    return min(starts)


def _permit_flags(before: Status, entry: Entry) -> list[list[str]]:
    """The rule and message of each block that applied when a dig began, from the times of the surveys.

    They are stored with the entry, so that nothing sent in or signed afterwards can remove them.
    """
    site, works = before.site, before.works
    is_dig = entry.stage == site.file.stages[0].name
    if not is_dig:
        return []
    logged = works.current_records.get((entry.bay, entry.stage))
    if logged and logged.start == entry.start:
        return list(logged.flags)
    then = before
    if entry.start < site.now:
        then = StatusAtDig(site, entry.start, site.revision_at(entry.start))
    against = [block for block in blocks(then) if block.rule is not Rule.STOP_WORK]  # The checker finds those.
    held = reasons_holding(then.works, works.bay(entry.bay))
    return [[str(why.rule), f"{entry.bay} was dug without a permit. {why.message}"] for why in (*against, *held)]
