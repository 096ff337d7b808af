"""How a refusal reaches the person: beside their form, as a page, or as JSON."""

import sqlalchemy as sa
from flask import Flask, current_app, g, jsonify, make_response, render_template
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug import exceptions
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from dashboards.access import is_api, visitor
from dashboards.body_limits import FORM, MOST_FIELDS
from dashboards.views import sent_by_script
from sites.errors import BadInput, NotFound, Refused, in_full
from sites.people.signing_in import Throttled
from sites.storage.engines import is_outage
from sites.storage.turns import Busy

_HEADINGS = {
    400: "That needs another look",
    401: "Please sign in",
    404: "Not found",
    409: "That cannot be done yet",
    413: "That is too large",
}
_ADVICE = {
    401: "You are not signed in. Sign in, then try again.",
    500: "Drypack hit a fault, which is in the server's log. Check the page to see what was stored, and try again.",
}


def register(app: Flask) -> None:
    for kind, status in ((NotFound, 404), (BadInput, 400), (Throttled, 429), (Refused, 409)):
        app.register_error_handler(kind, lambda error, status=status: answer(status, in_full(error)))
    app.register_error_handler(
        CSRFError, lambda _: answer(400, "This form has expired. Reload the page and try again.")
    )
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(RequestEntityTooLarge, _too_large)
    app.register_error_handler(Busy, _busy)
    app.register_error_handler(sa.exc.DatabaseError, _database_down)


def _http_error(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if status == 401 and is_api():
        return (
            jsonify(error="Send a valid API token as: Authorization: Bearer TOKEN."),
            401,
            {"WWW-Authenticate": "Bearer"},
        )
    if error.description == exceptions.NotFound.description:
        return answer(404, "There is no page at this address. If it came in a message, check that it was copied whole.")
    return answer(status, _ADVICE.get(status) or error.description or error.name)


def _too_large(error: RequestEntityTooLarge) -> ResponseReturnValue:
    if error.description == RequestEntityTooLarge.description:  # Found in the form's fields, not from its length.
        return answer(413, f"{FORM.refusal} It may have up to {MOST_FIELDS:,} fields.")
    return answer(413, str(error.description))


def _busy(_: Busy) -> ResponseReturnValue:
    message = (
        "Other work is still being stored, so this was not. Try again in a minute. If it is a red, phone the site."
    )
    response = make_response(answer(503, message))
    response.headers["Retry-After"] = "60"
    return response


def _database_down(error: sa.exc.DatabaseError) -> ResponseReturnValue:
    if not is_outage(error):
        raise error
    current_app.logger.error("The database cannot be used: %s", error.orig)
    g.person = None
    return answer(503, "The database is not answering, so the site's state is unknown. Do not dig until it is back.")


def answer(status: int, message: str) -> ResponseReturnValue:
    if is_api() or sent_by_script():
        return jsonify(error=message), status
    try:
        visitor()
    except sa.exc.DatabaseError:  # The page's frame names the visitor, and must still be drawn.
        g.person = None
    return render_template("error.html", heading=_HEADINGS.get(status, "That did not work"), message=message), status
