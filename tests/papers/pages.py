"""Papers made from a test job, and read back."""

import io

from pypdf import PdfReader

from dashboards.papers.monitoring_report import monitoring_report
from sites.papers.period import Span, chosen_period
from sites.papers.report import Report

HOUSES = """
[surveys]
during_works = "routine"

[triggers]
amber_mm = 3

[[points]]
id = "P1"
building = "North house"
predicted_mm = 2.5

[[points]]
id = "P2"
building = "South house"
"""


def sheets(pdf):
    return PdfReader(io.BytesIO(pdf)).pages


def words_on(sheet):
    return " ".join(sheet.extract_text().split())


def words(pdf):
    return " ".join(map(words_on, sheets(pdf)))


def report_of(job, span=Span.WEEK, first="", last=""):
    return job.read(lambda site: monitoring_report(Report(site, chosen_period(site, span, first, last))))


def verdict_of(job, span=Span.WEEK, first="", last=""):
    return job.read(lambda site: Report(site, chosen_period(site, span, first, last)).verdict)
