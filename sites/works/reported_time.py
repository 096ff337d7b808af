"""The time at which someone says that a thing happened on site. Their watch may be a few minutes fast."""

from datetime import datetime, timedelta

from sites.records.base import moment, seconds

FAST_WATCH = timedelta(minutes=5)
EARLIEST_YEAR = 1990


def could_have_happened(at: datetime, now: datetime) -> bool:
    return at.year >= EARLIEST_YEAR and at <= now + FAST_WATCH


def time_to_store(at: datetime, now: datetime) -> datetime:
    """In whole seconds, and no later than now."""
    return moment(seconds(min(at, now)))
