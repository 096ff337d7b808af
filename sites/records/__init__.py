"""The database's tables. Importing the package registers every one of them."""

from sites.records import alerts, drawings, loggers, people, pins, queries, readings, reports, server, taps, works
from sites.records.base import Record

__all__ = [
    "Record",
    "alerts",
    "drawings",
    "loggers",
    "people",
    "pins",
    "queries",
    "readings",
    "reports",
    "server",
    "taps",
    "works",
]
