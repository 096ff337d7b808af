"""Issuing a monitoring report as a numbered copy, with the surveyor's details, which are remembered for the next."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from sqlalchemy import select

from sites.errors import Refused
from sites.papers.period import Period
from sites.records.base import within_keys
from sites.records.readings import Upload
from sites.records.reports import IssuedReport
from sites.site import Site
from sites.stored_files import keep_bytes, kept_bytes
from sites.transaction import MOST_CHARACTERS, checked_text
from sites.verdict import Verdict


@dataclass(frozen=True)
class Detail:
    """One that is `of_the_visit` is true only of the readings that it was written about."""

    key: str
    label: str
    hint: str
    most_characters: int = 200
    of_the_visit: bool = False


DETAILS = (
    Detail("firm", "Firm", "The surveyor's firm."),
    Detail("job_number", "Job number", "The firm's own reference.", 60),
    Detail("instrument", "Instrument", "Its make, serial number and date of calibration.", 400),
    Detail("accuracy", "Accuracy", "Such as ±1 mm on plan and ±0.5 mm in level."),
    Detail("control", "Control", "The stations and benchmarks used, and how they checked.", 600),
    Detail("weather", "Weather", "At the visit, with the temperature.", of_the_visit=True),
    Detail("commentary", "Commentary", "What the readings show.", MOST_CHARACTERS, of_the_visit=True),
)


@dataclass(frozen=True)
class SurveyorsDetails:
    """`words` is by the key of each `Detail`."""

    words: Mapping[str, str]
    logo: bytes | None = None

    def changed(self, typed: Mapping[str, str | None]) -> "SurveyorsDetails":
        """A detail that is not given stays as it was, and an empty one is removed."""
        words = dict(self.words)
        for detail in DETAILS:
            given = typed.get(detail.key)
            if given is not None:
                what = f"the {detail.label.lower()}"
                words[detail.key] = checked_text(given, what, required=False, most=detail.most_characters)
        return replace(self, words=words)

    def for_any_visit(self) -> "SurveyorsDetails":
        return self.changed({detail.key: "" for detail in DETAILS if detail.of_the_visit})


@dataclass(frozen=True)
class DrawnReport:
    """A report that has been drawn with its number, outside the write lock, and is ready to be stored."""

    number: int
    period: Period
    verdict: Verdict
    details: SurveyorsDetails
    pdf: bytes


def last_issued(site: Site) -> IssuedReport | None:
    return site.db.scalar(select(IssuedReport).filter_by(site_id=site.id).order_by(IssuedReport.number.desc()).limit(1))


def next_number(site: Site) -> int:
    last = last_issued(site)
    return last.number + 1 if last else 1


def remembered_details(site: Site) -> SurveyorsDetails:
    last = last_issued(site)
    if not last:
        return SurveyorsDetails({})
    return SurveyorsDetails(last.details, kept_bytes(site, last.logo_sha256) if last.logo_sha256 else None)


def remarks_are_old(site: Site) -> bool:
    """Whether the last report has weather or commentary, and readings have come in since it was issued."""
    last = last_issued(site)
    if not last or not any(last.details.get(detail.key) for detail in DETAILS if detail.of_the_visit):
        return False
    since = select(Upload.id).where(Upload.site_id == site.id, Upload.at > last.at, Upload.readings > 0)
    return site.db.scalar(since.limit(1)) is not None


def check_number_is_free(site: Site, number: int) -> None:
    if number != next_number(site):
        raise Refused(
            f"This was to be report {number}, but the next is now {next_number(site)}, so nothing was issued. "
            "Look at the reports that have been issued before you issue another."
        )


def issue_report(site: Site, drawn: DrawnReport) -> IssuedReport:
    check_number_is_free(site, drawn.number)
    logo = drawn.details.logo
    issued = IssuedReport(
        site_id=site.id,
        number=drawn.number,
        period=drawn.period.name,
        start=drawn.period.start,
        end=drawn.period.end,
        tone=str(drawn.verdict.tone),
        headline=drawn.verdict.headline,
        details=dict(drawn.details.words),
        sha256=keep_bytes(site, drawn.pdf),
        logo_sha256=keep_bytes(site, logo) if logo else None,
    )
    site.add_to_trail("report issued", report=issued.number, period=issued.period, sha256=issued.sha256)
    return site.add(issued)


def find_issued(site: Site, number: int) -> IssuedReport:
    return site.one(IssuedReport, IssuedReport.number == within_keys(number), f"issued report {number}")


def issued_pdf(site: Site, issued: IssuedReport) -> bytes:
    pdf = kept_bytes(site, issued.sha256)
    if pdf is None:
        raise Refused(
            f"The stored copy of report {issued.number} is not the one that was issued. "
            "Ask the administrator to run `drypack verify`, and to look for it in a backup."
        )
    return pdf


def enclosed_reports(site: Site) -> Iterator[tuple[str, list[bytes]]]:
    """For the close-out pack's ZIP."""
    for issued in site.all(IssuedReport):
        pdf = kept_bytes(site, issued.sha256)
        if pdf is None:
            yield f"reports/{issued.file_name}.DAMAGED.txt", [b"The stored copy is not the one that was issued.\n"]
        else:
            yield f"reports/{issued.file_name}", [pdf]
