"""The JSON API, version 1. Routes and keys are only ever added."""

from typing import Any

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from dashboards.access import Open, database, person, rule
from dashboards.api.bodies import LogBody, ReadingsBody, body_as
from dashboards.api.openapi import openapi
from dashboards.body_limits import JSON, SURVEY_FILE, takes
from dashboards.survey_choices import choices_given
from dashboards.views import reading, ticked, typed, writing
from sites.digging import log
from sites.digging.permits import next_stages_today, permit_json, permit_to_dig, permits_json, step_json
from sites.errors import BadInput, in_full
from sites.json_output import alert_json, import_json, status_json
from sites.people.roles import Right, sites_of
from sites.records.alerts import Alert
from sites.results.alerts import AlertsJson
from sites.results.errors import ErrorJson, LogRefusalJson
from sites.results.permits import PermitJson, PermitsJson
from sites.results.sites import SitesJson
from sites.results.status import StatusJson
from sites.site import Site
from sites.status import Status
from sites.surveys.incoming import Choices, plain_name, read_incoming
from sites.surveys.not_imported import SentFile, querying_if_refused
from sites.surveys.typed import typed_file
from sites.surveys.uploads import Disagreement, store_surveys

routes = Blueprint("api", __name__, url_prefix="/api/v1")


@routes.get("/openapi.json")
@rule(Open.TO_ANYONE)
def description() -> dict[str, Any]:
    return openapi()


@routes.get("/sites")
@rule(Open.TO_THE_SIGNED_IN)
def sites() -> SitesJson:
    with database().read() as transaction:
        return {
            "sites": [
                {"id": s.id, "name": s.name, "role": person().role_on(s.id)} for s in sites_of(transaction, person())
            ]
        }


@routes.get("/sites/<site_id>/status")
@rule(Right.READ)
def status(site_id: str) -> StatusJson:
    with reading(site_id) as site:
        return status_json(Status(site))


@routes.get("/sites/<site_id>/alerts")
@rule(Right.READ)
def alerts(site_id: str) -> AlertsJson:
    with reading(site_id) as site:
        return {"alerts": [alert_json(site, alert) for alert in site.all(Alert)]}


@routes.get("/sites/<site_id>/permits")
@rule(Right.READ)
def permits(site_id: str) -> PermitsJson:
    with reading(site_id) as site:
        return permits_json(site, next_stages_today(Status(site)))


@routes.get("/sites/<site_id>/permits/<path:bay>")
@rule(Right.READ)
def permit(site_id: str, bay: str) -> PermitJson:
    with reading(site_id) as site:
        return permit_json(site, permit_to_dig(Status(site), bay))


@routes.post("/sites/<site_id>/readings")
@rule(Right.SURVEY)
@takes(files=SURVEY_FILE, json=JSON)
def readings(site_id: str) -> ResponseReturnValue:
    """Safe to retry: a reading that is already stored changes nothing."""
    dry_run = ticked("dry_run")
    if "dry_run" in request.values and not dry_run and typed("dry_run").lower() not in ("no", "false", "0"):
        raise BadInput("Give dry_run as true or false. Nothing was stored.")
    with reading(site_id) as site:
        sent, choices = _posted_readings(site) if request.is_json else _posted_files(site)
    try:
        with querying_if_refused(database(), site_id, person().signature, sent, choices, dry_run):
            with reading(site_id) as site:
                incoming = [read_incoming(site, name, data, choices) for name, data in sent]
            with writing(site_id, keep=not dry_run) as site:
                answer = import_json(site, store_surveys(site, incoming, typed("supersede") or None), dry_run)
    except Disagreement as error:
        return ErrorJson(error=in_full(error)), 409
    return answer, 201 if answer["stored"] and not dry_run else 200


def _posted_readings(site: Site) -> tuple[list[SentFile], Choices]:
    rows = [(r.point, site.read_time(r.time), r.figures()) for r in body_as(ReadingsBody).readings]
    return [("posted readings.csv", typed_file(rows))], Choices()


def _posted_files(site: Site) -> tuple[list[SentFile], Choices]:
    """Every one is read: a file that was passed over could hold a red."""
    if set(request.files) != {"file"}:
        raise BadInput("Send application/json, or multipart/form-data with each survey in a part called file.")
    files = request.files.getlist("file")
    return [(plain_name(file.filename or "posted file"), file.read()) for file in files], choices_given(site)


@routes.post("/sites/<site_id>/log")
@rule(Right.LOG)
@takes(json=JSON)
def log_work(site_id: str) -> ResponseReturnValue:
    body = body_as(LogBody)
    try:
        with writing(site_id) as site:
            if body.start:
                start = site.read_time(body.start)
                end = site.read_time(body.end) if body.end else None
                logged = log.record_stage(site, body.bay, body.stage, start, end, body.reason)
            elif body.action == "start":
                logged = log.start_stage(site, body.bay, body.stage)
            else:
                logged = log.finish_stage(site, body.bay, body.stage)
    except log.NotYet as refusal:
        return LogRefusalJson(error=str(refusal), permit=step_json(site, refusal.step)), 409
    return logged.to_json(site), 201 if logged.entries else 200
