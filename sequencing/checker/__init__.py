"""Audits a plan or a log against the rules.

It works from the plain job and bays, with its own geometry and shift arithmetic, and shares no logic with the planner:
a fault in one is caught by the other.
"""

from collections.abc import Sequence
from datetime import datetime

from sequencing.checker import between_bays, loads, stages, within_bay
from sequencing.checker.audit import Audit, Breach
from sequencing.model import Bay, Entry, Job

__all__ = ["Breach", "check"]


def check(
    job: Job,
    bays: Sequence[Bay],
    entries: Sequence[Entry],
    now: datetime | None = None,
    stops: Sequence[tuple[datetime, datetime | None]] = (),
) -> tuple[Breach, ...]:
    """Every breach, once, in order of time. The log may be partial: a bay never packed stays open.

    `now` says that the log is whole up to then. Without it, the log runs to its last time and may leave stages out.
    `stops` are periods of stop-work.
    """
    audit = Audit(job, bays, entries, now)
    breaches = [
        *within_bay.widths(audit),
        *within_bay.stop_work(audit, stops),
        *within_bay.working_hours(audit),
        *stages.in_order(audit),
        *between_bays.neighbours(audit),
        *between_bays.lift_order(audit),
        *loads.undercut(audit),
        *loads.gangs(audit),
    ]
    return tuple(sorted(breaches, key=lambda breach: (breach.at, breach.rule, breach.bays)))
