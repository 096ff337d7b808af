"""Raising, finding and closing queries."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import func, select

from sites.notices.messages import query_message
from sites.notices.outbox import queue
from sites.records.base import within_keys
from sites.records.queries import Query, QueryKind
from sites.site import Site

MOST_NAMED = 4
_RAISED = "queries raised"


@dataclass(frozen=True)
class Doubt:
    """A query that is called for. The same `cause` again is the same query."""

    kind: QueryKind
    cause: str
    message: str
    points: Sequence[str] = ()
    detail: dict[str, Any] = field(default_factory=dict)


def open_queries(site: Site) -> list[Query]:
    return site.all(Query, Query.closed_at.is_(None))


def find_query(site: Site, number: int) -> Query:
    return site.one(Query, Query.number == within_keys(number), f"query {number}")


def answered(site: Site, kind: QueryKind) -> list[Query]:
    return site.all(Query, Query.kind == kind, Query.answer.is_not(None))


def raised_now(site: Site) -> list[Query]:
    """Those that this transaction raised, and that are still open."""
    return [query for query in site.db.info.get(_RAISED, []) if not query.closed_at]


def raise_query(site: Site, doubt: Doubt, tell: bool = True) -> Query:
    """One that is already open for the same cause is brought up to date instead. No one is told of it twice."""
    query = _stored(site, doubt)
    if tell:
        queue(site, query_message(site, query))
    return query


def _stored(site: Site, doubt: Doubt) -> Query:
    same = (Query.closed_at.is_(None), Query.kind == doubt.kind, Query.cause == doubt.cause)
    for query in site.all(Query, *same):
        query.message, query.points, query.detail = doubt.message, list(doubt.points), doubt.detail
        return query
    last = site.db.scalar(select(func.max(Query.number)).where(Query.site_id == site.id)) or 0
    query = Query(
        site_id=site.id,
        number=last + 1,
        kind=doubt.kind,
        cause=doubt.cause,
        message=doubt.message,
        points=list(doubt.points),
        detail=doubt.detail,
    )
    site.add(query)
    site.add_to_trail("query raised", query=query.number, kind=query.kind, message=query.message)
    site.db.info.setdefault(_RAISED, []).append(query)
    return query


def close_by_itself(site: Site, query: Query) -> None:
    query.closed_at = site.now
    site.add_to_trail("query closed, as its cause has gone", query=query.number)


def first_few(cases: Sequence[str]) -> str:
    """The cases in a query's sentence, of which the worst should come first."""
    named = list(cases[:MOST_NAMED])
    if len(cases) > MOST_NAMED:
        named.append(f"and {len(cases) - MOST_NAMED} more")
    return "; ".join(named)
