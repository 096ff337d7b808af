"""What every page does: open the site as the visitor, read the form, and answer."""

import io
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from typing import Any

from flask import Response, flash, g, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import database, is_api, person
from monitoring.readers.values.numbers import read_number
from monitoring.survey import ReadError
from sequencing.checker import Breach
from sites.errors import BadInput
from sites.judging.raise_alerts import red_alerts
from sites.queries.store import open_queries, raised_now
from sites.records.alerts import Alert
from sites.site import Site
from sites.surveys.incoming import plain_name


def reading(site_id: str) -> AbstractContextManager[Site]:
    return database().read_site(site_id, person().signature)


@contextmanager
def writing(site_id: str, *, keep: bool = True) -> Iterator[Site]:
    """Whoever raises a query, by whatever they do, is told on the page that comes next."""
    with database().write_site(site_id, person().signature, keep=keep) as site:
        yield site
    if not keep or is_api():
        return
    for query in raised_now(site):
        flash(f"That raised query {query.number}, which holds every dig until it is answered.", "problem")


def page(template: str, site: Site, **values: Any) -> str:
    """A page of a site. Every one shows a stop-work or an open query, whatever it is about."""
    g.zone, g.site_id = site.file.zone, site.id
    stops = red_alerts(site)
    return render_template(template, site=site, stops=stops, open_queries=open_queries(site), **values)


def sent_by_script() -> bool:
    """The page's script posts forms itself, so that a refusal appears beside the form with nothing retyped."""
    return request.headers.get("X-Drypack") == "form"


def go(address: str) -> ResponseReturnValue:
    return jsonify(location=address) if sent_by_script() else redirect(address, 303)


def done(message: str, endpoint: str, *, alerts: Sequence[Alert] | None = None, **values: Any) -> ResponseReturnValue:
    """Say what was done, and any alert that it raised, on the page that comes next."""
    flash(message[:600], "done")
    for alert in alerts or ():
        flash(f"That raised {alert.level} alert {alert.number}.", "problem")
    return go(url_for(endpoint, **values))


def say_breaches(breaches: Sequence[Breach]) -> None:
    counted = [breach for breach in breaches if not breach.waiver]
    for breach in counted[:3]:
        flash(f"Recorded, and flagged as a breach: {breach.message}"[:400], "problem")
    if counted[3:]:
        flash(f"{len(counted) - 3} more breaches are flagged. See the audit.", "problem")


def download(data: bytes, name: str, mimetype: str | None = None) -> Response:
    response = send_file(io.BytesIO(data), mimetype, as_attachment=True, download_name=plain_name(name))
    response.headers["Cache-Control"] = "no-store"
    return response


def typed(name: str) -> str:
    return request.values.get(name, "").strip()


def ticked(name: str) -> bool:
    return typed(name).lower() in ("yes", "true", "1")


def typed_number(name: str, what: str) -> float | None:
    try:
        return read_number(text) if (text := typed(name)) else None
    except ReadError as error:
        raise BadInput(f"{what}: {error}") from None


def needed_number(name: str, what: str) -> float:
    if (number := typed_number(name, what)) is None:
        raise BadInput(f"{what}: give a number.")
    return number


def typed_time(site: Site, name: str) -> datetime | None:
    return site.read_time(text) if (text := typed(name)) else None


def needed_time(site: Site, name: str, what: str) -> datetime:
    if not (at := typed_time(site, name)):
        raise BadInput(f"Give {what}.")
    return at


def uploaded(name: str = "file") -> tuple[str, bytes]:
    if not (file := request.files.get(name)) or not file.filename:
        raise BadInput("Choose a file first.")
    return plain_name(file.filename), file.read()
