"""A log as a file from anyone: reading it, auditing it, and its breaches as JSON. None of this needs the database."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from monitoring.readers.records import Field, FieldType, Record
from sequencing.checker import Breach, check
from sequencing.model import Bay, Entry, SequencingError
from sites.errors import BadInput, NotFound
from sites.sitefile import SiteFile
from sites.tables import read_table
from sites.works.names import find_bay, find_stage
from sites.works.stored_plan import waiver_json

MOST_ENTRIES = 50_000
_FIELDS = (
    Field("bay", synonyms=("bay id", "bay no", "bay ref", "pin")),
    Field("stage", synonyms=("activity", "operation", "task")),
    Field("start", FieldType.TIME, ("started", "start time", "from")),
    Field("end", FieldType.TIME, ("ended", "end time", "finish", "finished", "finish time", "to")),
)


def read_log(file: SiteFile, bays: Sequence[Bay], name: str, data: bytes) -> list[tuple[int, Entry]]:
    """Each entry with its line. An empty end means that the stage is under way."""
    records = read_table(data, name, _FIELDS, file)
    if len(records) > MOST_ENTRIES:
        raise BadInput(f"{name} has over {MOST_ENTRIES} rows. Check that it is a log of bays and stages.")
    stages, found = [stage.name for stage in file.stages], {bay.id: bay for bay in bays}
    entries, faults = [], []
    for record in records:
        try:
            typed = str(record.values["bay"] or "")
            bay = found[typed] = found.get(typed) or find_bay(bays, typed)
            entries.append((record.line, _entry(bay, stages, record)))
        except (NotFound, BadInput) as error:
            faults.append(f"{name}, line {record.line}: {error}")
            if len(faults) == 10:
                break
    if faults:
        raise BadInput("\n".join(faults))
    return entries


def _entry(bay: Bay, stages: Sequence[str], record: Record) -> Entry:
    start, end = record.values["start"], record.values["end"]
    if not isinstance(start, datetime):
        raise BadInput("There is no start. Give one, or remove the line if the stage has not begun.")
    if isinstance(end, datetime) and end < start:
        raise BadInput("The end is before the start. Check both, and that dates are day first.")
    stage = find_stage(stages, str(record.values["stage"] or ""))
    return Entry(bay.id, stage, start, end if isinstance(end, datetime) else None)


def audit_file(file: SiteFile, name: str, data: bytes) -> tuple[int, Sequence[Breach]]:
    """How many stages the file holds, and its breaches."""
    job = file.job()
    entries = list(dict.fromkeys(entry for _, entry in read_log(file, file.bays, name, data)))
    try:
        return len(entries), check(job, file.bays, entries)
    except SequencingError as error:
        raise BadInput(f"{name}: {error}") from None


def counted(breaches: Sequence[Breach]) -> list[Breach]:
    return [breach for breach in breaches if not breach.waiver]


def breaches_json(file: SiteFile, breaches: Sequence[Breach]) -> dict[str, Any]:
    def shaped(breach: Breach) -> dict[str, Any]:
        at = breach.at.astimezone(file.zone).isoformat()
        return vars(breach) | {"at": at, "bays": list(breach.bays), "waiver": waiver_json(breach.waiver)}

    return {"breaches": [shaped(b) for b in counted(breaches)], "waived": [shaped(b) for b in breaches if b.waiver]}
