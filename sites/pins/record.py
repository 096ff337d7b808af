"""Each pin's record as it stands, gathered from its entries, the log and the cubes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from sequencing.model import Bay, Entry
from sites.pins.contents import in_words
from sites.pins.entries import standing
from sites.pins.inspections import Inspections, InspectionState
from sites.records.pins import EntryKind, PinEntry
from sites.records.works import SafetyRecord, SafetyStep
from sites.results.pins import PinEntryJson, PinJson
from sites.results.values import iso_time
from sites.site import Site
from sites.sitefile.pins import PARTS
from sites.verdict import Tone, Verdict
from sites.wording import some_of
from sites.works.cubes import CubeSet, cube_sets
from sites.works.state import Works


@dataclass(frozen=True)
class Pin:
    """`history` is every entry, and `entries` those that stand. `inspection` is as at the pour, once that has begun."""

    bay: Bay
    log: Sequence[Entry]
    poured_at: datetime | None
    is_packed: bool
    history: Sequence[PinEntry]
    entries: Sequence[PinEntry]
    inspection: InspectionState
    latest_inspection: InspectionState
    cubes: Sequence[CubeSet]
    safety: Sequence[SafetyRecord]
    needed: Sequence[str]

    def of_kind(self, kind: EntryKind) -> list[PinEntry]:
        return [entry for entry in self.entries if entry.kind == kind]

    @property
    def progress(self) -> str:
        if self.is_packed:
            return "dry-packed"
        if self.poured_at:
            return "poured"
        if self.log:
            return "open"
        return "not dug"

    @property
    def awaits_pour(self) -> bool:
        return self.progress == "open"

    @property
    def failure(self) -> InspectionState | None:
        """A failed inspection that stands now, or that stood when the pour began."""
        return next((state for state in (self.latest_inspection, self.inspection) if state.has_failed), None)

    @property
    def verdict(self) -> Verdict | None:
        """What the page and the sheet lead with. There is none if nothing is asked for and nothing has failed."""
        name = self.bay.id
        lacks: tuple[str, ...] = ()
        if self.to_record:
            lacks = (f"{'Missing' if self.is_packed else 'Still to record'}: {self.to_record_in_words}.",)
        if self.failure:
            remedy = self.failure.remedy
            if not self.awaits_pour:
                remedy = "It has been poured, so the engineer decides what is to be done."
            return Verdict(Tone.RED, f"{name} failed its inspection", (self.failure.why_not, remedy))
        if "inspection" in self.to_record and self.awaits_pour:
            return Verdict(Tone.UNKNOWN, f"{name} awaits its inspection", (self.inspection.why_not, *lacks))
        if "inspection" in self.to_record:
            return Verdict(Tone.AMBER, f"{name} was poured without a passed inspection", lacks)
        in_doubt = tuple(cubes.summary for cubes in self.cubes if cubes.needs_decision)
        if in_doubt:
            return Verdict(Tone.AMBER, f"The cubes of {name} are in doubt", (*in_doubt, *lacks))
        passed: tuple[str, ...] = ()
        if self.inspection.has_passed:
            passed = ("It has passed its inspection.",)
        if lacks:
            tone = Tone.AMBER if self.is_packed else Tone.UNKNOWN
            return Verdict(tone, f"The record of {name} is not complete", (*passed, *lacks))
        if self.log and self.needed:
            return Verdict(Tone.GREEN, f"The record of {name} is complete", passed)
        return None

    @property
    def to_record(self) -> list[str]:
        """The keys of the parts that the job asks for and this pin lacks. A bay that is not dug lacks nothing."""
        if not self.log:
            return []
        has = {
            "formation": bool(self.of_kind(EntryKind.FORMATION)),
            "inspection": self.inspection.has_passed,
            "concrete_ticket": bool(self.of_kind(EntryKind.TICKET)),
            "cubes": bool(self.cubes),
            "props": any(record.step in (SafetyStep.PROPPED, SafetyStep.BACKFILLED) for record in self.safety),
            "photos": bool(self.of_kind(EntryKind.PHOTO)),
        }
        return [part for part in self.needed if not has[part]]

    @property
    def to_record_in_words(self) -> str:
        return "; ".join(PARTS[part] for part in self.to_record)

    @property
    def amendments(self) -> list[tuple[PinEntry, PinEntry]]:
        """Each entry that no longer stands, with the one that corrected it or struck it out."""
        by_id = {entry.id: entry for entry in self.history}
        return [(by_id[entry.replaces], entry) for entry in self.history if entry.replaces in by_id and entry.replaces]

    def to_json(self, site: Site) -> PinJson:
        return {
            "bay": self.bay.id,
            "progress": self.progress,
            "inspection_passed": self.inspection.has_passed,
            "inspection_failed": bool(self.failure),
            "to_record": self.to_record,
            "cube_sets": [cubes.name for cubes in self.cubes],
            "made_safe": [{"step": str(r.step), "at": iso_time(r.done_at, site.file.zone)} for r in self.safety],
            "entries": [_entry_json(site, entry, entry in self.entries) for entry in self.history],
        }


def _entry_json(site: Site, entry: PinEntry, stands: bool) -> PinEntryJson:
    return {
        "number": entry.id,
        "kind": str(entry.kind),
        "at": iso_time(entry.done_at, site.file.zone),
        "entered_at": iso_time(entry.at, site.file.zone),
        "by": entry.by,
        "summary": in_words(entry),
        "content": entry.content,
        "attachment": entry.attachment_id,
        "stands": stands,
        "replaces": entry.replaces,
        "reason": entry.reason,
    }


class PinRecords:
    """The site's records are read once, however many pins are asked for."""

    def __init__(self, works: Works) -> None:
        self.works, self.site = works, works.site
        self.inspections, self.cube_sets = Inspections(works), cube_sets(self.site)
        self.history: dict[str, list[PinEntry]] = {}
        for entry in self.site.all(PinEntry):
            self.history.setdefault(entry.bay, []).append(entry)

    @property
    def in_use(self) -> bool:
        """Whether the job asks for any of the record, or has kept some of it unasked."""
        return self.site.file.pins.in_use or bool(self.history)

    def begun(self) -> list[Pin]:
        """Every pin that has been dug or has an entry, along each wall in turn."""
        return [self.pin(bay) for bay in self.works.bays if bay.id in self.works.opened or bay.id in self.history]

    def pin(self, bay: Bay) -> Pin:
        file, history = self.site.file, self.history.get(bay.id, [])
        pour = self.works.current_records.get((bay.id, file.pins.pour_among(file.stages) or ""))
        inspection = latest = self.inspections.state(bay.id, self.site.now, file.pins.inspected_by)
        if pour and pour.start:
            inspection = self.inspections.state(bay.id, pour.start, self.site.file_of(pour.revision).pins.inspected_by)
        return Pin(
            bay=bay,
            log=[entry for entry in self.works.log if entry.bay == bay.id],
            poured_at=pour.start if pour else None,
            is_packed=bay.id in self.works.packed,
            history=history,
            entries=standing(history),
            inspection=inspection,
            latest_inspection=latest,
            cubes=[cubes for cubes in self.cube_sets if bay.id in cubes.bays],
            safety=[record for record in self.works.safety_records if record.bay == bay.id],
            needed=file.pins.needed,
        )

    def matters_to_note(self) -> Iterator[str]:
        """For the close-out pack: what the finished pins lack, and any failed inspection that was never made good."""
        pins = self.begun()
        for part, words in PARTS.items():
            lacking = [pin.bay.id for pin in pins if pin.is_packed and part in pin.to_record]
            if lacking:
                yield f"The pin record lacks {words} for {some_of(lacking)}."
        failed = [pin.bay.id for pin in pins if pin.failure]
        if failed:
            yield f"Failed at inspection, and not passed before any pour: {some_of(failed)}."
