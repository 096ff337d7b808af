"""The works as they stand: the approved plan, the bays, the log and the hold points."""

from dataclasses import replace
from datetime import datetime
from functools import cached_property

from sqlalchemy import select

from monitoring.walls import Xy, distance_to
from sequencing.holds import HoldPoint
from sequencing.model import Bay, Entry, Halt, Rule
from sites.errors import NotFound
from sites.records.works import LogRecord, PlanRecord, SafetyRecord, SafetyStep, SignOff
from sites.site import Site
from sites.works.names import find_bay
from sites.works.stored_plan import StoredPlan, same_bays, same_numbers

NEARBY_M = 5.0


class Works:
    """With `until`, approvals and signatures from after that time are left out."""

    def __init__(self, site: Site, until: datetime | None = None) -> None:
        self.site, self.until = site, until

    @cached_property
    def approved(self) -> StoredPlan | None:
        """The latest approved plan, unless the site file has since changed the bays, their numbers or the stages."""
        mine = select(PlanRecord).where(PlanRecord.site_id == self.site.id, PlanRecord.number.is_not(None))
        if self.until:
            mine = mine.where(PlanRecord.approved_at <= self.until)
        record = self.site.db.scalar(mine.order_by(PlanRecord.number.desc()).limit(1))
        if not record:
            return None
        plan = StoredPlan(record)
        stages = {stage.name for stage in self.site.file.stages}
        if not same_bays(plan.bays, self.site.file.bays) or plan.stage_names != stages:
            return None
        if not same_numbers(plan.bays, self.site.file):
            return None
        return plan

    @property
    def pack_name(self) -> str:
        """The name of the stage that closes a bay."""
        return self.site.file.stages[self.site.file.job().pack].name

    @property
    def bays(self) -> tuple[Bay, ...]:
        return self.approved.bays if self.approved else self.site.file.bays

    def bay(self, typed: str) -> Bay:
        if not self.bays:
            raise NotFound(f"{self.site.name} has no walls, so no bays. Add walls to its site file.")
        return find_bay(self.bays, typed)

    def bays_near(self, at: Xy | None) -> list[Bay]:
        """Nearest first, out to 5 m beyond the nearest. With no position, every bay."""
        if not at or not self.bays:
            return list(self.bays)
        away_m = {bay.id: distance_to((bay.start_xy, bay.end_xy), at) for bay in self.bays}
        reach_m = min(away_m.values()) + NEARBY_M
        return sorted((bay for bay in self.bays if away_m[bay.id] <= reach_m), key=lambda bay: away_m[bay.id])

    @cached_property
    def records(self) -> list[LogRecord]:
        return self.site.all(LogRecord)

    @cached_property
    def current_records(self) -> dict[tuple[str, str], LogRecord]:
        """By bay and stage: the latest record, unless that strikes the stage out."""
        latest = {(record.bay, record.stage): record for record in self.records}
        return {key: record for key, record in latest.items() if record.start}

    @property
    def history(self) -> list[tuple[LogRecord, bool]]:
        """Each record, and whether it still stands. A start is left out once its finish has been logged."""
        latest: dict[tuple[str, str], LogRecord] = {}
        finished = set()
        for record in self.records:
            before = latest.get((record.bay, record.stage))
            if before and before.start == record.start and not before.end:
                finished.add(before.id)
            latest[record.bay, record.stage] = record
        standing = {record.id for record in self.current_records.values()}
        return [(record, record.id in standing) for record in self.records if record.id not in finished]

    @cached_property
    def log(self) -> tuple[Entry, ...]:
        entries = (Entry(r.bay, r.stage, r.start, r.end) for r in self.current_records.values() if r.start)
        return tuple(sorted(entries, key=lambda entry: entry.start))

    @cached_property
    def sound_log(self) -> tuple[Entry, ...]:
        """The log without any dry pack that was logged on a bay that had not been poured. That bay is still open."""
        entries = []
        for entry in self.log:
            if not self.missing_before(entry):
                entries.append(entry)
            elif self.opened[entry.bay] == entry.start:  # With no dig logged either, it is open from that time.
                entries.append(replace(entry, stage=self.site.file.stages[0].name, end=entry.start))
        return tuple(entries)

    def missing_before(self, entry: Entry) -> list[str]:
        """For a dry pack, the stages between the dig and it that had not been begun, unless that was waived then."""
        names = [stage.name for stage in self.site.file.stages]
        if entry.stage != self.pack_name:
            return []
        missing = []
        for name in names[1 : names.index(entry.stage)]:
            record = self.current_records.get((entry.bay, name))
            if not record or (record.start and record.start > entry.start):
                missing.append(name)
        if not missing or self.site.file.job_at(entry.start).waiver_for(Rule.STAGE_ORDER, self.bay(entry.bay)):
            return []
        stages_then = self.site.file_of(self.current_records[entry.bay, entry.stage].revision).stages
        return [name for name in missing if name in {stage.name for stage in stages_then}]

    @cached_property
    def safety_records(self) -> list[SafetyRecord]:
        return sorted(self.site.all(SafetyRecord), key=lambda record: record.done_at)

    @cached_property
    def halts(self) -> list[Halt]:
        halts = []
        since: dict[str, datetime] = {}
        for record in self.safety_records:
            if record.step is not SafetyStep.RESUMED:
                since.setdefault(record.bay, record.done_at)
            elif record.bay in since:
                halts.append(Halt(record.bay, since.pop(record.bay), record.done_at))
        return halts + [Halt(bay, start, None) for bay, start in since.items()]

    @cached_property
    def unfinished_digs(self) -> dict[str, datetime]:
        """When each began, for the bays whose latest entry is a dig with no end."""
        latest = {entry.bay: entry for entry in self.log}
        if not latest:
            return {}
        dig = self.site.file.stages[0].name
        return {bay: entry.start for bay, entry in latest.items() if entry.stage == dig and not entry.end}

    @cached_property
    def halted(self) -> set[str]:
        """The bays whose dig has been stopped part-way and made safe."""
        digs = self.unfinished_digs
        return {halt.bay for halt in self.halts if not halt.end and halt.bay in digs and halt.start >= digs[halt.bay]}

    @property
    def being_dug(self) -> list[str]:
        return [bay for bay in self.unfinished_digs if bay not in self.halted]

    @property
    def left_to_dig(self) -> list[Bay]:
        """The bays that are not begun, and those whose dig is halted."""
        return [bay for bay in self.bays if bay.id not in self.opened or bay.id in self.halted]

    @property
    def baseline_is_fixed(self) -> bool:
        """From the engineer's signature on, or from the moment that digging could go ahead without it."""
        waived = any(waiver.rule is Rule.HOLD_POINT for waiver in self.site.file.waivers)
        dropped = HoldPoint.BASELINE not in self.site.file.hold_list
        return HoldPoint.BASELINE in self.signed or waived or dropped or bool(self.records)

    @cached_property
    def opened(self) -> dict[str, datetime]:
        return {entry.bay: entry.start for entry in reversed(self.log)}

    @cached_property
    def packed(self) -> dict[str, datetime]:
        return {entry.bay: entry.end for entry in self.sound_log if entry.stage == self.pack_name and entry.end}

    @property
    def unfinished(self) -> list[str]:
        return [bay.id for bay in self.bays if bay.id not in self.packed]

    @property
    def first_dig(self) -> datetime | None:
        return self.log[0].start if self.log else None

    @property
    def planned_start(self) -> datetime | None:
        start = self.site.file.underpinning_start
        return self.site.midnight(start) if start else None

    @cached_property
    def signed(self) -> dict[str, SignOff]:
        latest = {record.hold: record for record in self.site.all(SignOff) if not self.until or record.at <= self.until}
        return {hold: record for hold, record in latest.items() if not record.withdrawn}
