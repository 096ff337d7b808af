"""Getting readings in and out: upload, preview, import, typing, the originals and exports."""

from typing import Any

from flask import Blueprint, Response, flash, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import database, person, rule
from dashboards.first_page import back_to, return_to
from dashboards.survey_choices import ANSWER, TEXT_CHOICES, answers_given, choices_given
from dashboards.views import done, download, go, needed_time, page, reading, typed, typed_time, uploaded, writing
from monitoring.remedies import Message
from sites.errors import BadInput, NotFound
from sites.json_output import import_json
from sites.people.roles import Right
from sites.records.readings import Upload
from sites.status import Status
from sites.surveys import originals
from sites.surveys.corrections import find_upload
from sites.surveys.export import exported
from sites.surveys.incoming import Choices, Incoming, Unreadable, read_incoming
from sites.surveys.not_imported import query_if_red
from sites.surveys.typed import TYPED_COLUMNS, typed_file
from sites.surveys.uploads import Disagreement, store_surveys
from sites.wording import count

pages = Blueprint("uploads", __name__, url_prefix="/sites/<site_id>/readings")
CHOICES = ("at", *TEXT_CHOICES, "skip_bad", "supersede")
MOST_LISTED = 10


@pages.get("")
@rule(Right.READ)
def readings(site_id: str) -> str:
    with reading(site_id) as site:
        uploads = site.all(Upload)[::-1]
        shown = uploads if typed("all") else uploads[:MOST_LISTED]
        return page("readings/upload.html", site, uploads=shown, total=len(uploads), waiting=originals.waiting(site))


@pages.post("")
@rule(Right.SURVEY)
def upload(site_id: str) -> ResponseReturnValue:
    name, data = uploaded()
    with writing(site_id) as site:
        typed_time(site, "at")
        token = originals.hold(site, name, data)
    return go(url_for(".preview", site_id=site_id, token=token, at=typed("at") or None, then=return_to()))


def _read_held(site_id: str, token: str) -> Incoming:
    with reading(site_id) as site:
        file = originals.held(site, token)
        return read_incoming(site, file.name, file.data, choices_given(site))


@pages.get("/preview/<token>")
@rule(Right.SURVEY)
def preview(site_id: str, token: str) -> ResponseReturnValue:
    try:
        outcome = _rehearsed(site_id, token)
        if "report" not in outcome or outcome["report"]["stop_work"]:
            _query_if_red(site_id, token)
        with reading(site_id) as site:
            return page(
                "readings/preview.html",
                site,
                own_queries=True,
                then=return_to(),
                held=originals.held(site, token),
                **outcome,
            )
    except NotFound:  # The Back button leads here after every import.
        flash("That file is no longer waiting. If it was imported, it is under Uploads.", "news")
        return go(url_for(".readings", site_id=site_id))


def _query_if_red(site_id: str, token: str, tell: bool = False) -> None:
    """So that a red is not lost if the file is left at its preview, or discarded."""
    with reading(site_id) as site:
        held = originals.held(site, token)
        file = (held.name, held.data)
        try:
            choices = choices_given(site)
        except BadInput:
            choices = Choices()
    query_if_red(database(), site_id, person().signature, file, choices, "was previewed and not imported", tell)


def _rehearsed(site_id: str, token: str) -> dict[str, Any]:
    """The import itself, rehearsed and undone, so that the preview cannot differ from it."""
    outcome: dict[str, Any] = {"chosen": {name: typed(name) for name in CHOICES if typed(name)}}
    try:
        outcome["chosen"] |= {f"{ANSWER}{key}": name for key, name in answers_given().items()}
        if any(request.values.getlist("column")):
            outcome["chosen"]["columns"] = ",".join(name or "-" for name in request.values.getlist("column"))
        incoming = _read_held(site_id, token)
        outcome["tables"] = incoming.survey.tables
        with writing(site_id, keep=False) as site:
            report = store_surveys(site, [incoming], typed("supersede") or None)
            outcome["report"] = import_json(site, report, dry_run=True)
            outcome["doubts"] = report.files[0].doubts
            outcome["assumptions"] = report.files[0].survey.assumed
    except Unreadable as error:
        outcome |= {"problem": error.cause.message, "needs": error.cause.needs, "sample": error.cause.sample}
        outcome["tables"] = error.cause.tables
    except Disagreement as error:
        outcome |= {"problem": error.message, "needs": "supersede"}
    except BadInput as error:
        outcome |= {"problem": Message(str(error)), "needs": None}
    return outcome


@pages.post("/preview/<token>")
@rule(Right.SURVEY)
def store(site_id: str, token: str) -> ResponseReturnValue:
    incoming = _read_held(site_id, token)
    with writing(site_id) as site:
        report = store_surveys(site, [incoming], typed("supersede") or None)
        site.db.delete(originals.held(site, token))
    stored = report.files[0].stored
    said = f"{count(stored, 'reading')} stored from {incoming.name}." if stored else "Nothing in that file was new."
    if report.files[0].doubts:
        said += " Some of its figures were not understood, so no dig is permitted until the query is answered."
    next_page = "overview.site_page" if report.alerts else back_to("overview.site_page")
    return done(said, next_page, alerts=report.alerts, site_id=site_id)


@pages.post("/preview/<token>/discard")
@rule(Right.SURVEY)
def discard(site_id: str, token: str) -> ResponseReturnValue:
    _query_if_red(site_id, token, tell=True)
    with writing(site_id) as site:
        originals.discard(site, token)
    return done("The file is discarded. Nothing from it was stored.", back_to(".readings"), site_id=site_id)


@pages.get("/type")
@rule(Right.SURVEY)
def type_in(site_id: str) -> str:
    with reading(site_id) as site:
        points = [status for status in Status(site).points if not status.point.pair and not status.retired]
        return page("readings/type_in.html", site, points=points, columns=TYPED_COLUMNS)


@pages.post("/type")
@rule(Right.SURVEY)
def typed_in(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        at = needed_time(site, "at", "the time of the survey")
        rows = [
            (label, at, {name: typed(f"{name}-{row}") for name in TYPED_COLUMNS})
            for row, label in enumerate(request.form.getlist("point"))
        ]
        token = originals.hold(site, "typed readings.csv", typed_file(rows))
    return go(url_for(".preview", site_id=site_id, token=token))


@pages.get("/uploads/<int:number>")
@rule(Right.READ)
def stored_upload(site_id: str, number: int) -> str:
    with reading(site_id) as site:
        found = find_upload(site, number)
        if "assumed" in found.account:
            assumptions = [Message.from_json(parts) for parts in found.account["assumed"]]
        else:
            assumptions = [Message.from_text(text) for text in found.account["assumptions"]]
        return page("readings/stored.html", site, upload=found, assumptions=assumptions)


@pages.get("/uploads/<int:number>/original")
@rule(Right.READ)
def original(site_id: str, number: int) -> Response:
    with reading(site_id) as site:
        found = find_upload(site, number)
        return download(originals.original(site, found), found.name, "application/octet-stream")


@pages.get("/export/<any(readings, movements):table>.<any(csv, xlsx):form>")
@rule(Right.READ)
def export(site_id: str, table: str, form: str) -> Response:
    with reading(site_id) as site:
        return download(exported(site, table, form), f"{site.id}-{table}.{form}")
