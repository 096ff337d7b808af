"""Rules about one bay: its width, and when it may be worked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime, time, timedelta

from sequencing.checker.audit import NEVER, Audit, Breach, Pin, spoken
from sequencing.model import Entry, Rule

WIDTH_TOLERANCE_M = 0.000501
TIME_TO_MAKE_SAFE = timedelta(minutes=15)
"""How long after a red the gang has to halt a dig, and say so. It is not time in which to finish one."""


def widths(audit: Audit) -> Iterator[Breach]:
    """A bay not yet dug is dated at the start of the job."""
    job = audit.job
    job_start = datetime.combine(job.start, time(), job.calendar.zone).astimezone(UTC)
    for bay in audit.bays.values():
        limit_m = job.wall(bay.wall).max_bay_m or job.rules.max_bay_m
        over_m = bay.width_m - limit_m
        if over_m > WIDTH_TOLERANCE_M:
            at = job_start
            if bay.id in audit.pins:
                at = audit.pins[bay.id].opened
            message = f"{bay.id} is {round(bay.width_m, 3):g} m wide. The limit is {limit_m:g} m."
            waiver = job.waiver_for(Rule.BAY_WIDTH, bay)
            yield Breach(Rule.BAY_WIDTH, (bay.id,), at, message, round(over_m, 3), "m", waiver)


def stop_work(audit: Audit, stops: Sequence[tuple[datetime, datetime | None]]) -> Iterator[Breach]:
    """No dig begins during a stop-work, and one that is under way is halted. Each bay breaks this at most once."""
    for pin in audit.pins.values():
        digs = [entry for entry in pin.entries if entry.stage == audit.job.stages[0].name]
        if not digs:
            digs = [replace(pin.entries[0], end=pin.opened)]
        found = []
        for dig in digs:
            for spell in audit.spells(dig):
                for since, until in stops:
                    found += _dug_in_stop(audit, pin, spell, since, until or NEVER)
        if found:
            yield min(found, key=lambda breach: breach.at)


def _dug_in_stop(audit: Audit, pin: Pin, spell: Entry, since: datetime, until: datetime) -> list[Breach]:
    stopped = f"with work stopped since {audit.show(since)}"
    if since <= spell.start < until:
        message = f"{pin.bay.id} was dug on {audit.show(spell.start)}, {stopped}."
        return [audit.late(Rule.STOP_WORK, (pin.bay,), spell.start, message, spell.start - since)]
    later_stages = [entry.start for entry in pin.entries if entry.start > spell.start and entry.stage != spell.stage]
    went_on_to = min(spell.end or min([audit.known_until, *later_stages]), until)
    was_halted = any(halt.bay == spell.bay and halt.start == spell.end for halt in audit.halts)
    allowed = TIME_TO_MAKE_SAFE if was_halted or spell.end is None else timedelta(0)
    if spell.start < since and went_on_to > since + allowed:
        message = f"The dig of {pin.bay.id} went on for {spoken(went_on_to - since)}, {stopped}."
        return [audit.late(Rule.STOP_WORK, (pin.bay,), since, message, went_on_to - since)]
    return []


def working_hours(audit: Audit) -> Iterator[Breach]:
    for entry, last_of_bay in _spells(audit):
        end = entry.end or entry.start
        if entry.end is None and last_of_bay and audit.now:  # It is still under way.
            end = max(entry.start, audit.now)
        what = audit.began(entry)
        shift = audit.shift_of(entry.start)
        if shift is None:
            message, outside = f"{what}, which is not a working day.", end - entry.start
        elif not _is_within_shift(entry, end, shift):
            outside = end - entry.start - max(timedelta(0), min(end, shift[1]) - max(entry.start, shift[0]))
            hours = "-".join(f"{moment.astimezone(audit.job.calendar.zone):%H:%M}" for moment in shift)
            ran = f"ran {spoken(outside)}" if entry.end else "has no end logged, so is"
            message = f"{what} and {ran} outside the {hours} shift."
        else:
            yield from _outside_own_hours(audit, entry, end)
            continue
        yield audit.late(Rule.WORKING_HOURS, (audit.bays[entry.bay],), entry.start, message, outside)


def _is_within_shift(entry: Entry, end: datetime, shift: tuple[datetime, datetime]) -> bool:
    """A stage of no length may be logged at the very end of the shift."""
    opens, closes = shift
    starts_within = opens <= entry.start < closes or entry.start == entry.end == closes
    return starts_within and end <= closes


def _outside_own_hours(audit: Audit, entry: Entry, end: datetime) -> Iterator[Breach]:
    stage = audit.job.stages[audit.stage_index[entry.stage]]
    hours = audit.hours_for(stage, audit.job.calendar.day_of(entry.start))
    if not stage.during or any(opens <= entry.start and end <= closes for opens, closes in hours):
        return
    outside = end - entry.start
    for opens, closes in hours:
        outside -= max(timedelta(0), min(end, closes) - max(entry.start, opens))
    message = f"{audit.began(entry)} and was not kept to its own hours, {' or '.join(map(str, stage.during))}."
    yield audit.late(Rule.WORKING_HOURS, (audit.bays[entry.bay],), entry.start, message, outside)


def _spells(audit: Audit) -> Iterator[tuple[Entry, bool]]:
    """Each spell of work, and whether it belongs to its bay's last entry."""
    for entry in audit.entries:
        for spell in audit.spells(entry):
            yield spell, audit.pins[entry.bay].entries[-1] == entry
