"""Figures in a survey file that were not understood. One query stands for the same figures in every file with them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from typing_extensions import TypedDict

from monitoring.column_outcomes import Figures, Outcome
from monitoring.ids import point_key
from monitoring.survey import Survey
from sites.queries.evidence import Evidence
from sites.queries.store import Doubt, close_by_itself, raise_query
from sites.records.queries import Query, QueryKind
from sites.records.readings import Upload
from sites.site import Site
from sites.wording import some_of

MOST_FOR_A_FILE = 20  # Any more are raised as these are answered.


class DoubtedFile(TypedDict):
    """A file that a query is about: enough to read it again, and to know when it has been sent again."""

    upload: int
    sha256: str
    choices: dict[str, Any]
    first: int
    last: int
    points: list[str]


def open_about_figures(site: Site) -> dict[str, Query]:
    """By the key of their figures."""
    return {query.cause: query for query in site.all(Query, Query.closed_at.is_(None), Query.kind == QueryKind.FIGURES)}


def doubts_in(survey: Survey) -> list[Figures]:
    """Columns that repeat under each date are one doubt, with the most that any has at stake."""
    by_key: dict[str, Figures] = {}
    for figures in survey.not_understood:
        first = by_key.setdefault(figures.key, figures)
        sizes = [size for size in (first.at_stake_mm, figures.at_stake_mm) if size is not None]
        points = tuple(dict.fromkeys(first.points + figures.points))
        by_key[figures.key] = replace(first, points=points, at_stake_mm=max(sizes, default=None))
    return list(by_key.values())


def not_yet_asked(site: Site, survey: Survey, sha256: str) -> list[Figures]:
    doubts, guesses = doubts_in(survey)[:MOST_FOR_A_FILE], _guesses_in(survey)
    if not doubts and not guesses:
        return []
    queries = open_about_figures(site)
    why = "it was read as in an earlier file, which is still in doubt"
    doubts += [replace(figures, why=why) for key, figures in guesses.items() if key in queries]
    asked = {key for key, query in queries.items() if sha256 in [file["sha256"] for file in query.detail["files"]]}
    return [figures for figures in doubts if figures.key not in asked]


def _guesses_in(survey: Survey) -> dict[str, Figures]:
    """Columns that were read as the site has them, which proves nothing while the site's own guess is in doubt."""
    return {each.key: each for each in survey.figures if each.outcome is Outcome.READ and each.suggestion}


def ask_about(site: Site, doubts: Sequence[Figures], survey: Survey, upload: Upload, choices: dict[str, Any]) -> None:
    """People are told once for the file, however many doubts it has."""
    already_open = open_about_figures(site)
    read = set(map(point_key, survey.ids))
    for number, figures in enumerate(doubts):
        file = DoubtedFile(
            upload=upload.id,
            sha256=upload.sha256,
            choices=choices,
            first=int(survey.at.min()),
            last=int(survey.at.max()),
            points=sorted(read.intersection(map(point_key, figures.points)) or read),
        )
        earlier: list[DoubtedFile] = []
        if figures.key in already_open:
            query = already_open[figures.key]
            earlier = query.detail["files"]
            if figures.outcome is Outcome.READ:
                query.detail = query.detail | {"files": [*earlier, file]}
                continue
        detail = {
            "files": [*earlier, file],
            "name": upload.name,
            "survey_at": file["last"],
            "can_be_named": figures.can_be_named,
            "suggestion": figures.suggestion,
            "accepted_as": figures.accepted_as,
            "other_answers": [list(answer) for answer in figures.other_answers],
            "more_to_come": len(doubts_in(survey)) > MOST_FOR_A_FILE,
            "settled_from": figures.settled_from,
            "sample": _sample(survey, figures),
        }
        doubt = Doubt(QueryKind.FIGURES, figures.key, _sentence(upload.name, figures), figures.points, detail)
        raise_query(site, doubt, tell=number == 0)


def _sample(survey: Survey, figures: Figures) -> list[str]:
    """The first figures in a column, for whoever must say what they are."""
    for table in survey.tables:
        for index, column in enumerate(table.columns):
            if column.key == figures.key:
                return [row[index] for row in table.rows if row[index]]
    return []


def _sentence(file_name: str, figures: Figures) -> str:
    where = file_name
    if figures.place or figures.heading:
        where = f"{file_name}, {figures.subject}"
    whose = ""
    if figures.points:
        whose = f" at {some_of(figures.points)}"
    if figures.at_stake_mm:
        return f"{where}: {figures.why}, so it could be hiding {figures.at_stake_mm:g} mm{whose}."
    return f"{where}: {figures.why}, so it could be hiding any amount of movement{whose}."


def covers(later: DoubtedFile, file: DoubtedFile) -> bool:
    """Whether a later file has the same visits to the same points."""
    has_the_visits = later["first"] <= file["first"] and later["last"] >= file["last"]
    return has_the_visits and set(later["points"]).issuperset(file["points"])


def close_if_sent_again(site: Site, survey: Survey) -> None:
    """A file is no longer in doubt once its visits have come again without the figures that were not understood."""
    queries = open_about_figures(site)
    if not queries:
        return
    first, last = int(survey.at.min()), int(survey.at.max())
    sent = DoubtedFile(upload=0, sha256="", choices={}, first=first, last=last, points=list(map(point_key, survey.ids)))
    still_doubted = {figures.key for figures in survey.not_understood}
    still_doubted |= _guesses_in(survey).keys()
    for key, query in queries.items():
        files = [file for file in query.detail["files"] if key in still_doubted or not covers(sent, file)]
        if not files:
            close_by_itself(site, query)
        elif len(files) < len(query.detail["files"]):
            query.detail = query.detail | {"files": files}


def standing_files(site: Site, query: Query) -> list[DoubtedFile]:
    voided = {upload.id for upload in site.all(Upload, Upload.voided.is_(True))}
    return [file for file in query.detail["files"] if file["upload"] not in voided]


def doubt_has_gone(evidence: Evidence, query: Query) -> bool:
    """Its files have been voided, or it was about skipped readings whose points have all been read since."""
    if not standing_files(evidence.site, query):
        return True
    settled_from = query.detail.get("settled_from")
    if settled_from is None:
        return False
    points = [evidence.points.get(point_key(label)) for label in query.points]
    return all(point and point.standing and point.standing.at >= settled_from for point in points)
