"""Who may use each route. A route that names no rule is closed to everyone."""

from collections.abc import Callable
from enum import Enum
from typing import Any, TypeVar

from flask import Flask, abort, current_app, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, UserMixin, current_user, login_user

from sites.people.accounts import signed_in_as
from sites.people.roles import Right, may
from sites.people.tokens import api_caller
from sites.records.people import Person
from sites.site import find_site
from sites.storage.database import Database

View = TypeVar("View", bound=Callable[..., Any])


class Open(Enum):
    """Rules that need no role on a site."""

    TO_ANYONE = "anyone"
    TO_THE_SIGNED_IN = "signed in"


class _Visitor(UserMixin):  # type: ignore[misc]
    def __init__(self, person: Person) -> None:
        self.person, self.id = person, person.session_key


def rule(needed: Right | Open) -> Callable[[View], View]:
    """Goes under the route's decorator. A `Right` is checked against the route's `site_id`."""

    def mark(view: View) -> View:
        vars(view)["rule"] = needed
        return view

    return mark


def rule_of(app: Flask, endpoint: str) -> Right | Open | None:
    return Open.TO_ANYONE if endpoint == "static" else getattr(app.view_functions[endpoint], "rule", None)


def database() -> Database:
    found: Database = current_app.extensions["database"]
    return found


def is_api() -> bool:
    return request.path.startswith("/api/")


def visitor() -> Person | None:
    """The API takes a token and never the cookie, which is why it needs no CSRF check."""
    if "person" not in g:
        g.person = _caller() if is_api() else getattr(current_user, "person", None)
    found: Person | None = g.person
    return found


def person() -> Person:
    return visitor() or abort(401)


def sign_in(who: Person) -> None:
    session.clear()
    session.permanent = True
    login_user(_Visitor(who))


def guard(app: Flask) -> None:
    manager = LoginManager(app, add_context_processor=False)  # That would need the database to say it is down.
    manager.session_protection = None  # A phone on site changes its address all day.
    manager.user_loader(_load)
    app.before_request(_enforce)


def _load(session_key: str) -> _Visitor | None:
    with database().read() as transaction:
        found = signed_in_as(transaction, session_key)
        return _Visitor(found) if found else None


def _caller() -> Person | None:
    given = request.authorization
    if not given or given.type != "bearer" or not given.token:
        return None
    with database().read() as transaction:
        return api_caller(transaction, given.token)


def _enforce() -> ResponseReturnValue | None:
    if request.endpoint is None:
        return None
    needed = rule_of(current_app, request.endpoint) or abort(403, "No one has been given access to this page.")
    if needed is Open.TO_ANYONE:
        return None
    if not (who := visitor()):
        if is_api() or request.method != "GET":
            abort(401)
        return redirect(url_for("accounts.sign_in_page", next=request.full_path.rstrip("?")))
    if isinstance(needed, Right):
        site_id = _site_asked_for(who)
        if not may(who, needed, site_id):
            abort(403, f"Only {needed.value}.")
    return None


def _site_asked_for(who: Person) -> str | None:
    """To an outsider, a site that exists looks the same as one that does not."""
    if not request.view_args or "site_id" not in request.view_args:
        return None
    with database().read() as transaction:
        site = find_site(transaction, request.view_args["site_id"])
    if not site or not may(who, Right.READ, site.id):
        abort(404, "There is no such site, or you have not been invited to it. Ask its engineer.")
    return site.id
