"""The record of each pin: its page, its entries, its sheet and its printed permit."""

from flask import Blueprint, Response, flash, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import person, rule
from dashboards.body_limits import Limit, takes
from dashboards.papers.pin_sheet import paper_name, pin_sheet
from dashboards.papers.printed_permit import printed_permit
from dashboards.views import (
    done,
    download,
    go,
    needed_number,
    page,
    reading,
    say_breaches,
    typed,
    typed_number,
    typed_time,
    writing,
)
from sites.digging.inspecting import record_inspection, strike_entry
from sites.digging.taps import latest_tap_number
from sites.errors import BadInput
from sites.people.roles import Right, may
from sites.pins import entries
from sites.pins.contents import Formation, Inspection, Ticket, Water, in_words
from sites.pins.photos import MOST_PHOTO_BYTES, prepare_photo
from sites.pins.record import PinRecords
from sites.site import Site
from sites.works.cubes import make_set
from sites.works.state import Works

pages = Blueprint("pins", __name__, url_prefix="/sites/<site_id>/pins")

PHOTOS = Limit("The photos sent at one time", MOST_PHOTO_BYTES, "Send fewer, or smaller copies.")
MOST_PHOTOS_AT_ONCE = 10


@pages.get("")
@rule(Right.READ)
def pins(site_id: str) -> str:
    with reading(site_id) as site:
        records = PinRecords(Works(site))
        return page("pins/pins.html", site, pins=records.begun(), bays=records.works.bays)


@pages.get("/<path:bay>")
@rule(Right.READ)
def pin(site_id: str, bay: str) -> str:
    with reading(site_id) as site:
        works = Works(site)
        records = PinRecords(works)
        shown = records.pin(works.bay(bay))
        return page(
            "pins/pin.html",
            site,
            pin=shown,
            others_open=[other for other in works.opened if other not in works.packed and other != shown.bay.id],
            cube_sets=records.cube_sets,
            waters=list(Water),
            in_words=in_words,
            latest_tap_number=latest_tap_number(site),
        )


@pages.get("/sheet.pdf")
@rule(Right.READ)
def sheet(site_id: str) -> Response:
    with reading(site_id) as site:
        bay = Works(site).bay(typed("bay"))
        return download(pin_sheet(site, bay), paper_name(site, "pin", bay))


@pages.get("/permit.pdf")
@rule(Right.READ)
def permit(site_id: str) -> Response:
    with reading(site_id) as site:
        bay = Works(site).bay(typed("bay"))
        return download(printed_permit(site, bay), paper_name(site, "permit", bay))


def _is_engineer(site: Site) -> bool:
    return may(person(), Right.DECIDE, site.id)


@pages.post("/formation")
@rule(Right.LOG)
def formation(site_id: str) -> ResponseReturnValue:
    found = Formation(needed_number("depth", "Depth"), typed("stratum"), typed("water"), typed("footing"))
    with writing(site_id) as site:
        entry = entries.record_formation(site, typed("bay"), found, typed_time(site, "at"), typed("reason"))
    return done("The formation is recorded.", ".pin", site_id=site_id, bay=entry.bay)


@pages.post("/inspection")
@rule(Right.LOG)
def inspection(site_id: str) -> ResponseReturnValue:
    result = typed("result")
    if result not in ("passed", "failed"):
        raise BadInput("Say whether it passed or failed.")
    found = Inspection(typed("party"), result == "passed", typed("inspector"), typed("note"))
    with writing(site_id) as site:
        bays, at = request.form.getlist("bay"), typed_time(site, "at")
        recorded = record_inspection(site, bays, found, at, by_engineer=_is_engineer(site))
    named = [entry.bay for entry in recorded.entries]
    flash(f"Recorded as {result}: {', '.join(named)}."[:600], "done" if found.passed else "news")
    say_breaches(recorded.breaches)
    if len(named) == 1:
        return go(url_for(".pin", site_id=site_id, bay=named[0]))
    return go(url_for(".pins", site_id=site_id))


@pages.post("/ticket")
@rule(Right.LOG)
def ticket(site_id: str) -> ResponseReturnValue:
    given = Ticket(typed("number"), typed("supplier"), typed("mix"), typed_number("volume", "Volume"))
    with writing(site_id) as site:
        stored = entries.record_ticket(site, request.form.getlist("bay"), given, typed_time(site, "at"))
    named = [entry.bay for entry in stored]
    return done(f"The ticket is recorded for {', '.join(named)}.", ".pin", site_id=site_id, bay=named[0])


@pages.post("/cubes")
@rule(Right.LOG)
def cubes(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        bay_id, _ = entries.dug_bay(Works(site), typed("bay"), site.now)
        made = make_set(site, typed("set"), [bay_id])
    return done(made.summary, ".pin", site_id=site_id, bay=bay_id)


@pages.post("/note")
@rule(Right.LOG)
def note(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        entry = entries.add_note(site, typed("bay"), typed("note"), typed_time(site, "at"))
    return done("The note is recorded.", ".pin", site_id=site_id, bay=entry.bay)


@pages.post("/photos")
@rule(Right.LOG)
@takes(files=PHOTOS)
def photos(site_id: str) -> ResponseReturnValue:
    files = [file for file in request.files.getlist("photo") if file.filename]
    if not 0 < len(files) <= MOST_PHOTOS_AT_ONCE:
        raise BadInput(f"Take or choose a photo first, and no more than {MOST_PHOTOS_AT_ONCE} at a time.")
    prepared = [prepare_photo(file.filename or "", file.read()) for file in files]
    with writing(site_id) as site:
        at = typed_time(site, "at")
        stored = [entries.add_photo(site, typed("bay"), photo, typed("caption"), at) for photo in prepared]
    said = "The photo is kept." if len(stored) == 1 else "The photos are kept."
    return done(said, ".pin", site_id=site_id, bay=stored[0].bay)


@pages.post("/entries/<int:number>/strike")
@rule(Right.LOG)
def strike(site_id: str, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        struck = strike_entry(site, number, typed("reason"), by_engineer=_is_engineer(site))
    say_breaches(struck.breaches)
    return done("It is struck out, and listed under Corrections.", ".pin", site_id=site_id, bay=struck.entries[0].bay)
