"""What the templates may call."""

from collections.abc import Iterable
from datetime import UTC, datetime

from flask import Flask, current_app, g

from dashboards.access import database, rule_of, visitor
from monitoring.kinds import MEASURES
from sites.people.roles import Right, may
from sites.records.base import moment
from sites.status import PointStatus
from sites.wording import DAY_AND_TIME, signed
from sites.works.margins import margin_in_words
from sites.worst_first import worst_points_first


def when(at: datetime | int | str | None, shape: str = DAY_AND_TIME) -> str:
    """In site time, day first. Takes a time, UTC seconds, or the ISO text of our own JSON."""
    if at is None:
        return ""
    at = datetime.fromisoformat(at) if isinstance(at, str) else moment(at) if isinstance(at, int) else at
    return at.astimezone(g.get("zone", UTC)).strftime(shape) + ("" if "zone" in g else " UTC")


def by_building(points: Iterable[PointStatus]) -> list[tuple[str, list[PointStatus]]]:
    """The worst point comes first, and so does its building."""
    groups: dict[str, list[PointStatus]] = {}
    for status in worst_points_first(points):
        groups.setdefault(status.point.building, []).append(status)
    return list(groups.items())


def can(right: str) -> bool:
    """Whether the visitor holds a right on the site being shown."""
    return bool((who := visitor()) and may(who, Right[right.upper()], g.get("site_id")))


def open_to_visitor(endpoint: str) -> bool:
    needed = rule_of(current_app, endpoint) if endpoint in current_app.view_functions else None
    return can(needed.name) if isinstance(needed, Right) else needed is not None


def register(app: Flask) -> None:
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(
        when=when, by_building=by_building, signed=signed, who=lambda signature: signature.rsplit(" (", 1)[0]
    )
    app.jinja_env.filters["margin_in_words"] = margin_in_words
    app.jinja_env.tests["open_to_visitor"] = open_to_visitor
    app.jinja_env.globals.update(can=can, measures=MEASURES, visitor=visitor, clock=lambda: database().clock())
