"""Rules about one bay: its width, its working hours, and the order and timing of its stages."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, time, timedelta

from sequencing.checker.audit import NEVER, Audit, Breach, Pin, spoken
from sequencing.model import Entry, Rule, Stage

WIDTH_TOLERANCE_M = 0.001001
INSTANT = timedelta(microseconds=1)


def widths(audit: Audit) -> Iterator[Breach]:
    """A bay not yet dug is dated at the start of the job."""
    job = audit.job
    job_start = datetime.combine(job.start, time(), job.calendar.zone).astimezone(UTC)
    for bay in audit.bays.values():
        if (over_m := bay.width_m - job.rules.max_bay_m) > WIDTH_TOLERANCE_M:
            at = audit.pins[bay.id].opened if bay.id in audit.pins else job_start
            message = f"{bay.id} is {round(bay.width_m, 3):g} m wide. The limit is {job.rules.max_bay_m:g} m."
            waiver = job.waiver_for(Rule.BAY_WIDTH, bay)
            yield Breach(Rule.BAY_WIDTH, (bay.id,), at, message, round(over_m, 3), "m", waiver)


def stop_work(audit: Audit, stops: Sequence[tuple[datetime, datetime | None]]) -> Iterator[Breach]:
    for pin in audit.pins.values():
        digs = [entry.start for entry in pin.entries if entry.stage == audit.job.stages[0].name] or [pin.opened]
        during = [(dig, since) for dig in digs for since, until in stops if since <= dig < (until or NEVER)]
        if during:
            dig, since = min(during)
            message = f"{pin.bay.id} was dug on {audit.show(dig)}, with work stopped since {audit.show(since)}."
            yield audit.late(Rule.STOP_WORK, (pin.bay,), dig, message, dig - since)


def working_hours(audit: Audit) -> Iterator[Breach]:
    for entry in audit.entries:
        last_of_bay = audit.pins[entry.bay].entries[-1] == entry
        end = entry.end or max(entry.start, audit.now if audit.now and last_of_bay else entry.start)
        what = f'"{entry.stage}" of {entry.bay} began on {audit.show(entry.start)}'
        if (shift := audit.shift_of(entry.start)) is None:
            message, outside = f"{what}, which is not a working day.", end - entry.start
        elif not (shift[0] <= entry.start < shift[1] or entry.start == entry.end == shift[1]) or end > shift[1]:
            outside = end - entry.start - max(timedelta(0), min(end, shift[1]) - max(entry.start, shift[0]))
            hours = "-".join(f"{moment.astimezone(audit.job.calendar.zone):%H:%M}" for moment in shift)
            ran = f"ran {spoken(outside)}" if entry.end else "has no end logged, so is"
            message = f"{what} and {ran} outside the {hours} shift."
        else:
            continue
        yield audit.late(Rule.WORKING_HOURS, (audit.bays[entry.bay],), entry.start, message, outside)


def stages(audit: Audit) -> Iterator[Breach]:
    for pin in audit.pins.values():
        logged = [[entry for entry in pin.entries if entry.stage == stage.name] for stage in audit.job.stages]
        yield from _gaps_and_repeats(audit, pin, logged)
        for n, stage in enumerate(audit.job.stages[1:], 1):
            if logged[n - 1] and logged[n]:
                yield from _follows(audit, pin, stage, logged[n - 1][-1], logged[n][0])
            elif logged[n - 1] and stage.same_day and not any(logged[n:]):
                yield from _never_followed(audit, pin, stage, logged[n - 1][-1])


def _gaps_and_repeats(audit: Audit, pin: Pin, logged: list[list[Entry]]) -> Iterator[Breach]:
    reached = max(n for n, entries in enumerate(logged) if entries)
    waiver = audit.job.waiver_for(Rule.STAGE_ORDER, pin.bay)
    if skipped := [n for n in range(reached) if not logged[n]]:
        missing, last = [f'"{audit.job.stages[n].name}"' for n in skipped], logged[skipped[-1] + 1][0]
        message = (
            f'"{last.stage}" of {pin.bay.id} began on {audit.show(last.start)} with no record of '
            f"{' or '.join(missing)}, so the waits cannot be checked."
        )
        yield Breach(Rule.STAGE_ORDER, (pin.bay.id,), last.start, message, len(missing), "stages", waiver)
    for entries in logged:
        if len(entries) > 1:
            again = entries[1]
            message = f'"{again.stage}" of {pin.bay.id} is logged again on {audit.show(again.start)}; it is done once.'
            yield Breach(Rule.STAGE_ORDER, (pin.bay.id,), again.start, message, len(entries) - 1, "stages", waiver)


def _follows(audit: Audit, pin: Pin, stage: Stage, before: Entry, entry: Entry) -> Iterator[Breach]:
    what = f'"{stage.name}" of {pin.bay.id} began on {audit.show(entry.start)}'
    wait = timedelta(hours=stage.wait_hours)
    if before.end is None or entry.start < before.start:
        message = f'{what}, before "{before.stage}" was finished.'
        early = max(timedelta(0), (before.end or before.start) - entry.start)
        yield audit.late(Rule.STAGE_ORDER, (pin.bay,), entry.start, message, early)
    elif (short := before.end + wait - entry.start) > timedelta(0):
        waited = entry.start - before.end
        when = f"{spoken(abs(waited))} {'before' if waited < timedelta(0) else 'after'}"
        message = f'{what}, {when} "{before.stage}" ended.'
        message += f" The wait is {spoken(wait)}: {spoken(short)} too soon." if wait else ""
        yield audit.late(Rule.STAGE_WAIT, (pin.bay,), entry.start, message, short)
    if stage.same_day and before.end and entry.start >= audit.midnight_after(max(before.start, before.end - INSTANT)):
        message = f'{what}, but belongs in the shift of "{before.stage}", which ended on {audit.show(before.end)}.'
        yield audit.late(Rule.OVERNIGHT, (pin.bay,), entry.start, message, entry.start - before.end)


def _never_followed(audit: Audit, pin: Pin, stage: Stage, before: Entry) -> Iterator[Breach]:
    if before.end is None:
        return  # Still under way: an overrun shows as a breach of working hours.
    shift = audit.shift_of(before.end)
    due = max(before.end, shift[1]) if shift else before.end
    if audit.known_until > due:
        message = (
            f'{pin.bay.id} was left at the end of the shift with no "{stage.name}" logged after "{before.stage}", '
            f"which ended on {audit.show(before.end)}."
        )
        yield audit.late(Rule.OVERNIGHT, (pin.bay,), due, message, audit.known_until - before.end)
