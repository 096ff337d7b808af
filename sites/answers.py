"""Answering a query, and excusing a point that cannot be read."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial

from monitoring.column_outcomes import SET_ASIDE
from monitoring.column_words import in_words
from monitoring.ids import point_key
from monitoring.readers.shared.answers import column_named
from sites.errors import BadInput, Refused
from sites.judging.judge import rejudge
from sites.notices.messages import announce_easing
from sites.points.history import Histories
from sites.points.monitored import MonitoredPoint, monitored_point
from sites.queries import signed_baseline
from sites.queries.evidence import Evidence
from sites.queries.review import review, without_review
from sites.queries.store import find_query
from sites.records.queries import Excusal, Query, QueryKind
from sites.site import Site
from sites.status import Status
from sites.surveys.corrections import retire_point
from sites.surveys.joining import join_points
from sites.surveys.read_again import read_as_answered
from sites.surveys.signed_baseline import restore_signed_baseline
from sites.transaction import checked_text

ACCEPT = "accept"
LONGEST_EXCUSAL = timedelta(days=92)
Effect = Callable[[Site, Query], None]


@dataclass(frozen=True)
class Answer:
    """`eases` says that it accepts a lesser movement or watch, so that everyone is told."""

    key: str
    button: str
    effect: Effect | None = None
    eases: bool = False


@dataclass(frozen=True)
class Question:
    """How one kind of query is put. `otherwise` says how it closes without an answer."""

    title: str
    answers: tuple[Answer, ...]
    otherwise: str = ""
    surveyor_may_answer: bool = False


def _named(site: Site, query: Query) -> list[MonitoredPoint]:
    points = Histories(site).points
    return [points[point_key(label)] for label in query.points]


def _accept_baseline(site: Site, query: Query) -> None:
    evidence = Evidence(site, {}, [])
    for point in _named(site, query):
        signed_baseline.accept_datum(evidence, point)


def _keep_baseline(site: Site, query: Query) -> None:
    points = _named(site, query)
    for point in points:
        restore_signed_baseline(site, point, query.note)
    rejudge(site, f"the answer to query {query.number}", [point.record.key for point in points])


def _accept_latest(site: Site, query: Query) -> None:
    for point in _named(site, query):
        signed_baseline.accept_latest(point)


def _accept_retirement(site: Site, query: Query) -> None:
    for point in _named(site, query):
        if point.agreed:
            point.agree(replace(point.agreed, watched=False))


def _reinstate(site: Site, query: Query) -> None:
    with without_review(site):
        for label in query.points:
            retire_point(site, label, query.note, reinstate=True)


def _join(site: Site, query: Query) -> None:
    old, new = _named(site, query)
    join_points(site, old, new, query.note, was_refixed=False)


def _join_refixed(site: Site, query: Query) -> None:
    """The engineer has just seen the step that the reset takes out, so it raises no second query."""
    old, new = _named(site, query)
    with without_review(site):
        join_points(site, old, new, query.note, was_refixed=True)
    signed_baseline.accept_datum(Evidence(site, {}, []), monitored_point(site, old.label))


QUESTIONS = {
    QueryKind.BASELINE: Question(
        "The signed baseline has changed",
        (
            Answer(ACCEPT, "Accept the change", _accept_baseline, eases=True),
            Answer("keep", "Keep the signed baseline", _keep_baseline),
        ),
        "It closes by itself if the correction is undone.",
    ),
    QueryKind.BACKDATED: Question(
        "A survey is dated before the baseline",
        (Answer(ACCEPT, "The date is right: leave it out"),),
        "It closes by itself if the upload is voided, or is sent again with the right date.",
    ),
    QueryKind.WITHDRAWN: Question(
        "A latest reading has been taken back",
        (Answer(ACCEPT, "Accept the correction", _accept_latest),),
        "It closes by itself with the next survey.",
    ),
    QueryKind.RETIRED: Question(
        "Less is being watched",
        (
            Answer(ACCEPT, "Accept the retirement", _accept_retirement, eases=True),
            Answer("reinstate", "Reinstate", _reinstate),
        ),
    ),
    QueryKind.RENAMED: Question(
        "A point may have changed its id",
        (
            Answer("join", "The same target: join them", _join),
            Answer("join-refixed", "A replacement target: carry the movement over", _join_refixed),
            Answer(ACCEPT, "A different point"),
        ),
        "It closes by itself if the upload is voided, or the earlier point is read again.",
    ),
    QueryKind.CONTROL: Question(
        "The control has moved",
        (Answer(ACCEPT, "Accept the readings as they are"),),
        "It closes by itself once the control is back within 2 mm.",
    ),
    QueryKind.REPEATED: Question(
        "The same figures have been sent again",
        (Answer(ACCEPT, "They are true readings"),),
        "It closes by itself with a survey whose figures differ, or if the upload is voided.",
    ),
    QueryKind.JUMP: Question(
        "A survey has jumped",
        (Answer(ACCEPT, "The movement is real"),),
        "It closes by itself if the upload is voided or replaced, or a later survey jumps back.",
    ),
    QueryKind.NOT_IMPORTED: Question(
        "A file with a red was not imported",
        (Answer(ACCEPT, "The file is wrong: leave it out"),),
        "It closes by itself once the file is imported.",
    ),
    QueryKind.FIGURES: Question(
        "Figures in a file were not understood",
        (Answer(ACCEPT, "Accept the file as it was read"),),  # `answers_to` suits them to the figures.
        "It closes by itself if the upload is voided, or is sent again in a form that is understood.",
        surveyor_may_answer=True,
    ),
    QueryKind.TRIGGER: Question(
        "A trigger has been more than doubled",
        (Answer(ACCEPT, "Confirm the trigger"),),
        "It closes by itself if the trigger is set lower.",
    ),
    QueryKind.RESTORE: Question(
        "A restore has lost records",
        (Answer(ACCEPT, "They have been entered again, or do not matter"),),
    ),
}


def answers_to(query: Query) -> tuple[Answer, ...]:
    """The answers that are offered as buttons."""
    if query.kind is not QueryKind.FIGURES:
        return QUESTIONS[query.kind].answers
    detail = query.detail
    offered = [_read_as(name, name, button) for name, button in detail["other_answers"]]
    if detail["suggestion"]:
        offered.append(_read_as_named(detail["suggestion"]))
    if detail["accepted_as"] != SET_ASIDE:
        offered.append(_read_as(ACCEPT, detail["accepted_as"], "It was read correctly"))
        offered.append(_read_as("set-aside", SET_ASIDE, "Set it aside"))
    elif detail["can_be_named"]:
        offered.append(_read_as(ACCEPT, SET_ASIDE, "It is not movement: set it aside"))
    else:
        offered.append(_read_as(ACCEPT, SET_ASIDE, "Accept the file as it was read"))
    return tuple(offered)


def _read_as(key: str, answer: str, button: str) -> Answer:
    return Answer(key, button, partial(read_as_answered, answer=answer))


def _read_as_named(name: str) -> Answer:
    return _read_as(name, name, f"Read it as: {in_words(name)}")


def find_answer(query: Query, key: str) -> Answer:
    """One that is offered or, for a column, the name of any reading."""
    offered = {answer.key: answer for answer in answers_to(query)}
    if key in offered:
        return offered[key]
    choices = " or ".join(offered)
    if query.kind is QueryKind.FIGURES and query.detail["can_be_named"]:
        column = column_named(key)
        if column and column.role.is_value:
            return _read_as_named(key)
        choices += ", or say what the column holds, such as height, baseline_height, dh, de or crack:mm"
    raise BadInput(f"'{key[:60]}' is not an answer to query {query.number}. Use {choices}.")


def query_mark(query: Query) -> str:
    """Changes with the query's figures, so that no one answers on figures that they have not seen."""
    return hashlib.sha256(query.message.encode()).hexdigest()[:12]


def answer_query(site: Site, number: int, note: str, key: str = ACCEPT, mark: str | None = None) -> Query:
    query = find_query(site, number)
    if query.closed_at:
        how = f"{query.answered_by} answered it" if query.answer else "It closed by itself"
        raise Refused(f"Query {number} is closed. {how} on {site.show(query.closed_at)}.")
    answer = find_answer(query, key)
    if mark is not None and mark != query_mark(query):
        raise Refused("The figures in this query have changed since you opened the page. Look again, then answer.")
    query.note = checked_text(note, "a note of why")
    query.answer, query.answered_by, query.closed_at = key, site.by, site.now
    site.add_to_trail("query answered", query=number, message=query.message, answer=answer.button, note=query.note)
    if answer.effect:
        answer.effect(site, query)
    if answer.eases:
        announce_easing(site, f"answer-{number}", f"{answer.button}: {query.note}", [query.message])
    review(Histories(site))
    return query


def excuse_point(site: Site, label: str, last_day: datetime, reason: str) -> Excusal:
    """Let digs go on without one point's reading, to the end of that day. Some other point must still be watched."""
    point = monitored_point(site, label)
    day = site.file.day_of(last_day)
    until = site.midnight(day + timedelta(days=1))
    if not site.now < until <= site.now + LONGEST_EXCUSAL:
        raise BadInput(f"Give a day from today up to three months ahead. For longer, retire {point.label}.")
    if point.pair:
        raise BadInput(f"{point.label} is a pair. Excuse whichever of its points cannot be read.")
    if not any(other.point.id != point.id for other in Status(site).watching):
        raise Refused(f"{point.label} cannot be excused, since no other point would be watching the buildings.")
    reason = checked_text(reason, "why it cannot be read")
    excusal = site.add(Excusal(site_id=site.id, point_id=point.id, until=until, reason=reason))
    site.add_to_trail("point excused", point=point.label, until=until, reason=reason)
    eased = f"Digs may go on without a reading of {point.label} until {day:%d/%m/%Y}"
    announce_easing(site, f"excusal-{excusal.id}", reason, [eased])
    return excusal
