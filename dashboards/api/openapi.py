"""The API's OpenAPI description."""

from typing import Any

from pydantic.json_schema import models_json_schema

from dashboards.api.bodies import LogBody, ReadingsBody
from dashboards.survey_choices import TEXT_CHOICES

Json = dict[str, Any]

TEXT, WHOLE, NUMBER, FLAG = ({"type": name} for name in ("string", "integer", "number", "boolean"))
TIME = TEXT | {"format": "date-time"}
LEVEL = {"enum": ["green", "amber", "red", None]}


def _object(**properties: Json) -> Json:
    """These keys are always there. Others may be too."""
    return {"type": "object", "properties": properties, "required": list(properties)}


def _maybe(schema: Json) -> Json:
    return schema | {"type": [schema["type"], "null"]}


def _list(schema: Json) -> Json:
    return {"type": "array", "items": schema}


def _ref(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


_SCHEMAS = {
    "Error": _object(error=TEXT),
    "Sites": _object(sites=_list(_object(id=TEXT, name=TEXT, role=_maybe(TEXT)))),
    "Point": _object(
        id=TEXT,
        kind=TEXT,
        readings=WHOLE,
        measured_at=_maybe(TIME),
        **dict.fromkeys(("de_mm", "dn_mm", "dh_mm", "movement_mm", "predicted_mm"), _maybe(NUMBER)),
        level=LEVEL,
        worst_level=LEVEL,
        overdue=FLAG,
        due_at=_maybe(TIME),
        warnings=_list(TEXT),
    ),
    "Alert": _object(
        id=WHOLE,
        level=LEVEL,
        open=FLAG,
        raised_at=TIME,
        points=_list(_object(id=TEXT, building=TEXT, movement=NUMBER, unit=TEXT, why=TEXT, nearby_bays=_list(TEXT))),
        actions=_list(_object(number=WHOLE, text=TEXT, signed_by=_maybe(TEXT), signed_at=_maybe(TIME), note=TEXT)),
        acknowledged_at=_maybe(TIME),
        released_at=_maybe(TIME),
    ),
    "Alerts": _object(alerts=_list(_ref("Alert"))),
    "Status": _object(
        stop_work=FLAG,
        verdict=TEXT,
        points=_list(_ref("Point")),
        pairs=_list(_ref("Point")),
        alerts=_list(_ref("Alert")),
    ),
    "Permit": _object(bay=TEXT, allowed=FLAG, reasons=_list(_object(rule=TEXT, message=TEXT)), earliest=_maybe(TIME)),
    "Permits": _object(permits=_list(_ref("Permit"))),
    "Import": _object(
        stored=WHOLE,
        dry_run=FLAG,
        files=_list(_object(name=TEXT, already_stored=WHOLE, assumptions=_list(TEXT), suspicions=_list(TEXT))),
        new_points=_list(TEXT),
        missing_points=_list(TEXT),
        alerts=_list(_ref("Alert")),
        stop_work=FLAG,
    ),
    "Logged": _object(
        logged=_list(_object(bay=TEXT, stage=TEXT, start=TIME, end=_maybe(TIME))),
        breaches=_list(_object(rule=TEXT, bays=_list(TEXT), at=TIME, message=TEXT)),
    ),
}
_REFUSALS = {
    "400": "Bad input. Nothing was stored.",
    "401": "No valid token.",
    "403": "The token's owner lacks the role.",
    "404": "No such site or bay.",
}


def _answer(description: str, schema: str) -> Json:
    return {"description": description, "content": {"application/json": {"schema": _ref(schema)}}}


def _operation(summary: str, schema: str, *in_path: str, **more: Any) -> Json:
    parameters = [{"name": name, "in": "path", "required": True, "schema": TEXT} for name in in_path]
    responses = {"200": _answer("Done.", schema)} | {code: _answer(text, "Error") for code, text in _REFUSALS.items()}
    return {"summary": summary, "parameters": parameters, "responses": responses, **more}


def _post(summary: str, schema: str, content: Json, conflict: str, **in_query: Json) -> Json:
    operation = _operation(summary, schema, "site_id", requestBody={"required": True, "content": content})
    operation["parameters"] += [{"name": name, "in": "query", "schema": kind} for name, kind in in_query.items()]
    operation["responses"] |= {
        "200": _answer("Nothing new, so nothing changed.", schema),
        "201": _answer("Stored.", schema),
        "409": _answer(conflict, "Error"),
    }
    return {"post": operation}


def openapi() -> Json:
    _, bodies = models_json_schema(
        [(ReadingsBody, "validation"), (LogBody, "validation")], ref_template="#/components/schemas/{model}"
    )
    fields = {"file": TEXT | {"format": "binary"}, "at": TEXT, "skip_bad": FLAG} | dict.fromkeys(TEXT_CHOICES, TEXT)
    readings = {
        "application/json": {"schema": _ref("ReadingsBody")},
        "multipart/form-data": {"schema": {"type": "object", "properties": fields, "required": ["file"]}},
    }
    site = "/sites/{site_id}"
    return {
        "openapi": "3.1.0",
        "info": {"title": "Drypack", "version": "1"},
        "servers": [{"url": "/api/v1"}],
        "security": [{"token": []}],
        "paths": {
            "/sites": {"get": _operation("The sites that this token can read", "Sites")},
            f"{site}/status": {"get": _operation("Where the site stands", "Status", "site_id")},
            f"{site}/alerts": {"get": _operation("Every alert, open or released", "Alerts", "site_id")},
            f"{site}/permits": {"get": _operation("The next stage of each unfinished bay", "Permits", "site_id")},
            f"{site}/permits/{{bay}}": {"get": _operation("May this bay be dug now?", "Permit", "site_id", "bay")},
            f"{site}/readings": _post(
                "Store and judge readings. Safe to retry.",
                "Import",
                readings,
                "A different value is stored for that point and time. Give a reason in supersede to replace it.",
                dry_run=FLAG,
                supersede=TEXT,
            ),
            f"{site}/log": _post(
                "Log work", "Logged", {"application/json": {"schema": _ref("LogBody")}}, "Refused, with the reasons."
            ),
        },
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
            "schemas": _SCHEMAS | bodies["$defs"],
        },
    }
