"""The pin sheet: one pin's whole record. What is not recorded yet has room to be written in by hand."""

import io
from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Image, KeepTogether, PageBreak, Spacer

from dashboards.papers.chapters import Story, opening, particulars, signatures, stamp, subheading
from dashboards.papers.lettering import HEADING, SMALL, text
from dashboards.papers.monitoring_report import paper_for
from dashboards.papers.tables import table, verdict
from dashboards.papers.tones import COLOURS, SIGNS, badge
from dashboards.papers.works_record import breaches_table
from sequencing.checker import Breach
from sequencing.model import Bay
from sites.digging.audit import audit_site
from sites.errors import NotFound
from sites.pins.attachments import contents
from sites.pins.contents import Formation, Inspection, in_words
from sites.pins.record import Pin, PinRecords
from sites.records.pins import EntryKind, PinEntry
from sites.site import Site
from sites.sitefile.model import slug
from sites.verdict import Tone, Verdict
from sites.works.state import Works

_PHOTOS_ACROSS = 4
_PHOTO_SIDE = 41 * mm
_LABEL_SHARE = 20


def paper_name(site: Site, what: str, bay: Bay) -> str:
    return f"{site.id}-{what}-{slug(bay.id)}-{site.file.day_of(site.now)}.pdf"


def place_of(bay: Bay) -> str:
    lift = f", lift {bay.lift}" if bay.lift > 1 else ""
    along = f"{bay.width_m:.2f} m wide, from {bay.start_m:.2f} m to {bay.end_m:.2f} m along the wall"
    return f"On wall {bay.wall}{lift}, a number {bay.group} in the sequence: {along}"


def answer_box(said: Verdict) -> Flowable:
    """Without the words of a trigger level, since no movement is being judged."""
    return verdict(f"{SIGNS[said.tone]} {said.headline}", said.reasons, COLOURS[said.tone])


def pin_sheet(site: Site, bay: Bay) -> bytes:
    works = Works(site)
    pin = PinRecords(works).pin(bay)
    story = [
        *opening(f"Pin sheet: {bay.id}", site, f"As recorded at {site.show(site.now)}"),
        *_record(site, pin, audit_site(works), by_hand=not pin.is_packed),
        signatures(("Site team", "Engineer")),
    ]
    return paper_for(site, f"Pin sheet {bay.id}").render(story)


def pin_sheets(records: PinRecords, breaches: Sequence[Breach]) -> Story:
    """For the close-out pack: what the pins lack, and then a page for each."""
    pins = records.begun()
    yield text(f"{len(pins)} of the {len(records.works.bays)} pins have been begun. Each has a sheet of its own.")
    for matter in records.matters_to_note():
        yield text(matter)
    for pin in pins:
        yield PageBreak()
        yield text(f"Pin sheet: {pin.bay.id}", HEADING)
        yield from _record(records.site, pin, breaches, by_hand=False)


def _record(site: Site, pin: Pin, breaches: Sequence[Breach], *, by_hand: bool) -> Story:
    yield text(f"{place_of(pin.bay)}. It is {pin.progress}.")
    if pin.verdict:
        yield answer_box(pin.verdict)
    yield _stages(site, pin, by_hand)
    yield particulars(_found(site, pin, by_hand), _LABEL_SHARE)
    own_breaches = [breach for breach in breaches if pin.bay.id in breach.bays]
    if own_breaches:
        yield from subheading(f"What the audit finds in {pin.bay.id}")
        yield breaches_table(site, own_breaches, "")
    if pin.amendments:
        yield from subheading(f"Corrections to {pin.bay.id}")
        rows = [(in_words(old), _amended(site, new), new.reason) for old, new in pin.amendments]
        yield table(("Was recorded as", "Then", "Reason"), rows, (40, 35, 25))
    photos = pin.of_kind(EntryKind.PHOTO)
    if photos:
        yield from subheading(f"Photos of {pin.bay.id}", room_mm=62)
        yield from _photos(site, photos)


def _amended(site: Site, new: PinEntry) -> str:
    how = "Struck out" if new.kind is EntryKind.STRIKE else "Corrected"
    return f"{how} by {new.by}, {stamp(site, new.at)}"


def _blank(by_hand: bool, words: str = "Not recorded") -> object:
    return Spacer(1, 6 * mm) if by_hand else words


def _stages(site: Site, pin: Pin, by_hand: bool) -> Flowable:
    logged = {entry.stage: entry for entry in pin.log}
    rows = []
    for name in dict.fromkeys([*(stage.name for stage in site.file.stages), *logged]):
        entry = logged.get(name)
        start = end = _blank(by_hand, "–")
        if entry:
            start = stamp(site, entry.start)
        if entry and entry.end:
            end = stamp(site, entry.end)
        rows.append((name[:1].upper() + name[1:], start, end))
    return table(("Stage", "Started", "Finished"), rows, (_LABEL_SHARE, 40, 40))


def _found(site: Site, pin: Pin, by_hand: bool) -> list[tuple[str, object]]:
    """A row for each thing recorded, and one for each part that has nothing."""

    def signed(words: object, entry: PinEntry) -> str:
        entered = ""
        if stamp(site, entry.at) != stamp(site, entry.done_at):
            entered = f" at {stamp(site, entry.at)}"
        return f"{words}\n{stamp(site, entry.done_at)}. Entered by {entry.by}{entered}"

    parts: dict[str, list[object]] = {"Depth as dug": [], "Stratum": [], "Water": [], "Old footing": []}
    for entry in pin.of_kind(EntryKind.FORMATION):
        found = Formation(**entry.content)
        parts["Depth as dug"].append(f"{found.depth_m:g} m")
        parts["Stratum"].append(found.stratum)
        parts["Water"].append(found.water.capitalize())
        parts["Old footing"].append(signed(found.footing, entry))
    parts["Inspection"] = []
    for entry in pin.of_kind(EntryKind.INSPECTION):
        inspection = Inspection(**entry.content)
        words = signed(inspection, entry)
        parts["Inspection"].append(words if inspection.passed else badge(Tone.RED, words))
    if by_hand and pin.failure:
        parts["Inspection"].append(_blank(by_hand))
    parts["Concrete"] = [signed(in_words(entry), entry) for entry in pin.of_kind(EntryKind.TICKET)]
    parts["Cubes"] = []
    for cubes in pin.cubes:
        results = "; ".join(f"{cube.strength_mpa:g} MPa at {cube.age_days:g} days" for cube in cubes.results)
        parts["Cubes"].append(f"Set {cubes.name}: {cubes.finding}\n{results}".strip())
    parts["Props and backfill"] = [
        f"{record.step.capitalize()} {stamp(site, record.done_at)}, by {record.by}. {record.note}".strip()
        for record in pin.safety
    ]
    parts["Notes"] = [signed(in_words(entry), entry) for entry in pin.of_kind(EntryKind.NOTE)]

    rows: list[tuple[str, object]] = []
    for label, values in parts.items():
        first, *rest = values or [_blank(by_hand)]
        rows += [(label, first), *(("", value) for value in rest)]
    return rows


def _photos(site: Site, photos: Sequence[PinEntry]) -> Story:
    for first in range(0, len(photos), _PHOTOS_ACROSS):
        row = photos[first : first + _PHOTOS_ACROSS]
        gaps = [""] * (_PHOTOS_ACROSS - len(row))
        pictures = [_picture(site, entry) for entry in row]
        captions = [
            text(f"{in_words(e)}\n{e.bay}, {stamp(site, e.done_at)}, file\u00a0{e.attachment_id}", SMALL) for e in row
        ]
        yield KeepTogether(table(None, [[*pictures, *gaps], [*captions, *gaps]], [1] * _PHOTOS_ACROSS))


def _picture(site: Site, entry: PinEntry) -> Flowable:
    if not entry.attachment:
        return text("No file")
    try:
        data = contents(site, entry.attachment, thumbnail=True)
    except NotFound:
        return badge(Tone.RED, "The stored copy is damaged")
    return Image(io.BytesIO(data), _PHOTO_SIDE, _PHOTO_SIDE, kind="proportional")
