"""The close-out pack for the party wall award: the whole record of a job."""

from reportlab.platypus import Flowable

from dashboards.papers.alert_record import alert_records
from dashboards.papers.chapters import (
    Chapter,
    Story,
    contents,
    listing,
    numbered,
    opening,
    particulars,
    signatures,
    stamp,
    subheading,
)
from dashboards.papers.faces import face_chapters
from dashboards.papers.lettering import text
from dashboards.papers.monitoring_report import basis, paper_for
from dashboards.papers.movement_charts import movement_charts
from dashboards.papers.pin_sheet import pin_sheets
from dashboards.papers.point_plan import plan_chapter
from dashboards.papers.point_tables import building_tables, buildings_in_brief
from dashboards.papers.readings_record import (
    CHECKSUM,
    corrections_table,
    every_reading,
    original_files,
    trigger_changes_table,
)
from dashboards.papers.surveyors_details import issued_reports_table
from dashboards.papers.tables import table
from dashboards.papers.tones import badge, verdict_box
from dashboards.papers.works_record import (
    attachments_table,
    breaches_table,
    cubes_table,
    sign_offs_table,
    waivers_table,
    work_done,
)
from sites.drawings.store import is_in_use, title_of
from sites.papers.close_out import Closing, file_trigger_changes, waivers_granted
from sites.papers.enclosures import CHECKSUMS, Progress, part_of, readings_checksum, unreported, zipped
from sites.papers.rules_in_words import rules_in_words
from sites.records.drawings import Drawing
from sites.records.pins import Attachment
from sites.records.readings import Correction, TriggerChange
from sites.records.server import Revision
from sites.records.works import CubeRecord, LogRecord, PlanRecord, SignOff
from sites.site import Site
from sites.verdict import Tone
from sites.wording import count
from sites.works.cubes import cube_sets

TITLE = "Close-out pack"


def close_out_name(site: Site, suffix: str) -> str:
    return f"{site.id}-close-out-{site.file.day_of(site.now)}.{suffix}"


def close_out_pdf(site: Site, progress: Progress = unreported) -> bytes:
    return _pack(site, readings_checksum(site, part_of(progress, 0, 0.5)), part_of(progress, 0.5, 1))


def close_out_zip(site: Site, progress: Progress = unreported) -> bytes:
    return zipped(site, lambda checksum: _pack(site, checksum, part_of(progress, 0.7, 1)), part_of(progress, 0, 0.7))


def _pack(site: Site, readings_sha256: str, progress: Progress) -> bytes:
    progress(0, "Checking the record")
    closing, paper = Closing(site), paper_for(site, TITLE)
    report = closing.report
    progress(0.5, "Drawing the pages")
    chapters = [
        plan_chapter(report, paper.width),
        *face_chapters(report, paper.width),
        Chapter("Final movement, by building", building_tables(report), 55),
        Chapter("Charts", movement_charts(report, paper.width), 80),
        Chapter("Alerts and releases", alert_records(site, report.alerts, "No alert has been raised."), 65),
        Chapter("Changes of trigger", _triggers(site)),
        Chapter("As-built audit", _as_built(closing)),
        Chapter("Hold points", _holds(closing)),
        Chapter("Cubes", _cubes(site)),
        Chapter("Waivers", [waivers_table(site, waivers_granted(site))]),
        Chapter("Basis, integrity of the record, and signatures", _integrity(closing), 70),
        Chapter("Corrections to readings", [corrections_table(site, site.all(Correction))]),
        Chapter("Original files", original_files(site)),
        Chapter("Every reading", every_reading(site, readings_sha256), 60),
    ]
    if site.all(Drawing):
        chapters.append(Chapter("Drawings and photographs", _drawings(site)))
    if closing.pins.in_use:
        chapters.append(Chapter("Pin sheets", pin_sheets(closing.pins, closing.breaches)))
    return paper.render(
        [*_front(closing), *subheading("Contents", room_mm=50), contents(chapters), *numbered(chapters)]
    )


def _front(closing: Closing) -> Story:
    site, period = closing.site, closing.report.period
    yield from opening(TITLE, site, "The record for the party wall award")
    yield verdict_box(closing.verdict)
    yield from buildings_in_brief(closing.report)
    yield particulars(
        [
            ("Record", f"{site.show(period.start)} to {site.show(period.end)}"),
            ("Issued", f"{site.show(site.now)}, from revision {site.revision.number} of the site file"),
            ("Head of the trail", f"Entry {closing.checked.entries}: {closing.checked.head}"),
        ]
    )


def _triggers(site: Site) -> Story:
    yield from subheading("In the site file")
    rows = [
        (stamp(site, entry.at), points, was, now, entry.by) for entry, points, was, now in file_trigger_changes(site)
    ]
    yield listing(("Loaded", "For", "Was", "From then on", "By"), rows, (16, 12, 14, 28, 30), "None.")
    yield from subheading("Set by the engineer")
    yield trigger_changes_table(site, site.all(TriggerChange))


def _as_built(closing: Closing) -> Story:
    site, works = closing.site, closing.works
    if not works.bays:
        yield text("The site file has no walls, so there is no underpinning to audit.")
        return
    audited = f"{count(len(works.log), 'logged stage')} checked, each against the rules in force when it was done."
    yield text(f"{audited} These are today's, from revision {site.revision.number}.")
    yield particulars(rules_in_words(site.file.job()))
    yield from subheading("Findings")
    yield breaches_table(
        site, closing.breaches, "No breach." if works.log else "No work is logged, so none is audited."
    )
    yield from subheading("Approved plans")
    yield _plans(site)
    yield from subheading("The bays as built")
    yield work_done(works, closing.report.period, "No work is logged.")
    if rows := [_amendment(site, record, stands) for record, stands in works.history if record.reason or not stands]:
        yield from subheading("Amendments to the log")
        yield table(("Bay", "Stage", "Logged as", "Standing", "Entered", "Reason"), rows, (8, 12, 18, 10, 28, 24))


def _amendment(site: Site, record: LogRecord, stands: bool) -> tuple[str, ...]:
    logged = f"{stamp(site, record.start)} to {stamp(site, record.end)}" if record.start else "Struck out"
    standing = "Stands" if stands or not record.start else "Replaced"
    return record.bay, record.stage, logged, standing, f"{stamp(site, record.at)} by {record.by}", record.reason


def _plans(site: Site) -> Flowable:
    rows = [
        (plan.number, stamp(site, plan.approved_at), plan.approved_by, plan.site_revision)
        for plan in site.all(PlanRecord, PlanRecord.number.is_not(None))
    ]
    return listing(
        ("Plan", "Approved", "By", "Site file revision"), rows, (8, 17, 55, 20), "No plan has been approved."
    )


def _holds(closing: Closing) -> Story:
    site = closing.site
    rows = [
        (hold.label, badge(Tone.GREEN, "Signed off"), f"{stamp(site, hold.signed.at)} by {hold.signed.by}")
        if hold.signed
        else (hold.label, badge(Tone.UNKNOWN, "Not signed"), "")
        for hold in closing.holds
    ]
    yield table(("Hold point", "Standing", "Signed"), rows, (35, 14, 51))
    if records := site.all(SignOff):
        yield from subheading("Every signature and withdrawal")
        yield sign_offs_table(site, records, {hold.key: hold.label for hold in closing.holds})
    attachments = site.all(Attachment, Attachment.hold.is_not(None))
    if attachments:
        yield from subheading("Attachments")
        yield attachments_table(site, attachments, {hold.key: hold.label for hold in closing.holds})


def _cubes(site: Site) -> Story:
    if not (sets := cube_sets(site)):
        yield text("No cube result has been recorded.")
        return
    yield text(f"The characteristic strength is {site.file.cubes.characteristic_mpa:g} MPa.")
    yield table(("Set", "Finding"), [(cubes.name, cubes.finding) for cubes in sets], (16, 84))
    yield cubes_table(site, site.all(CubeRecord))


def _drawings(site: Site) -> Story:
    yield text("Each is in the ZIP under drawings/, after its number. A picture is kept without its location.")
    rows = [
        (
            row.id,
            title_of(row),
            stamp(site, row.at),
            "Yes" if is_in_use(site, row) else "No",
            text(row.sha256, CHECKSUM),
        )
        for row in site.all(Drawing)
    ]
    yield table(("No.", "File", "Added", "In use", "SHA-256"), rows, (5, 21, 16, 7, 51))


def _integrity(closing: Closing) -> Story:
    site, checked = closing.site, closing.checked
    yield from basis(closing.report)
    yield from subheading("The trail")
    # The faults themselves may name another site on the same server, so only their number is printed.
    found = f"{count(len(checked.faults), 'fault')} FOUND" if checked.faults else "no fault was found"
    yield text(
        "Every act on this server is an entry in a trail, each sealed with the hash of the one before. When this pack "
        f"was issued the trail, the site files, the original files and the readings were checked: {found}. The head "
        "below fixes the record up to this pack. The command “drypack verify --head” shows at any later date whether "
        f"it still holds, and {CHECKSUMS} in the ZIP does the same for the enclosed files."
    )
    yield particulars([(f"Head, entry {checked.entries}", checked.head)])
    yield from subheading("Revisions of the site file")
    rows = [(r.number, stamp(site, r.at), r.by, text(r.sha256, CHECKSUM)) for r in site.all(Revision)]
    yield table(("No.", "Loaded", "By", "SHA-256"), rows, (5, 16, 28, 51))
    yield from issued_reports_table(site)
    yield from subheading("Signatures", room_mm=62)
    yield signatures(("Engineer", "Monitoring surveyor", "Building owner's surveyor", "Adjoining owner's surveyor"))
