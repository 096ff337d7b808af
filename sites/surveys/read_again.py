"""Acting on an answer about figures: their files are read again, and what differs is stored."""

from dataclasses import replace

import numpy as np

from monitoring.column_outcomes import SET_ASIDE
from monitoring.ids import point_key
from monitoring.survey import Kind, Survey
from sites.errors import BadInput
from sites.judging.judge import rejudge
from sites.points.readings import Rows, set_voided_by
from sites.queries.review import without_review
from sites.queries.unread_figures import DoubtedFile, covers, standing_files
from sites.records.queries import Query
from sites.records.readings import Correction, CorrectionKind, Point, Reading, Upload
from sites.site import Site
from sites.surveys.compare_stored import SAME_MM, alongside
from sites.surveys.corrections import record_correction
from sites.surveys.incoming import Choices, Incoming, Unreadable, kind_read, read_incoming
from sites.surveys.originals import original
from sites.surveys.remembered import Memory
from sites.surveys.uploads import store_surveys

_OUT_OF_TURN = "steps out of turn"


def read_as_answered(site: Site, query: Query, answer: str) -> None:
    """Every file is read as it was before the answer is remembered, so that only the answer's own effect is stored."""
    files = standing_files(site, query)
    was_not_read = query.detail["accepted_as"] == SET_ASIDE and query.detail["can_be_named"]
    if was_not_read:  # Nothing wrong was stored, so a file that a later one takes in can be left alone.
        files = [file for n, file in enumerate(files) if not any(covers(later, file) for later in files[n + 1 :])]
    changes_nothing = answer == query.detail["accepted_as"] and not query.detail["more_to_come"]
    if changes_nothing:
        files = files[-1:]
    uploads = [site.db.get_one(Upload, file["upload"]) for file in files]
    as_they_were = [_read(site, upload, file, {}) for upload, file in zip(uploads, files, strict=True)]
    for upload, file, before in zip(uploads, files, as_they_were, strict=True):
        Memory(site, upload.by).keep_answers(before.survey, {query.cause: answer})
        if changes_nothing:
            return
        after = _read(site, upload, file, {query.cause: answer})
        if any(figures.key == query.cause for figures in after.survey.not_understood):
            raise BadInput(f"That answer does not settle it. Correct {upload.name} and send it again, or void it.")
        _void_what_was_misread(site, query, upload, before, after)
        store_surveys(site, [replace(after, survey=_what_is_new(before, after, is_one_of_several=len(files) > 1))])


def _read(site: Site, upload: Upload, file: DoubtedFile, answers: dict[str, str]) -> Incoming:
    choices = Choices.from_json(file["choices"])
    choices = replace(choices, answers={**choices.answers, **answers})
    try:
        return read_incoming(site, upload.name, original(site, upload), choices, sender=upload.by)
    except Unreadable as error:
        raise BadInput(f"The file cannot be read in that way. {error.cause.message.without_remedy}") from None


def _by_key(incoming: Incoming) -> dict[str, Rows]:
    return {point_key(label): rows for label, rows in incoming.by_point()}


def _void_what_was_misread(site: Site, query: Query, upload: Upload, before: Incoming, after: Incoming) -> None:
    now = _by_key(after)
    misread = {}
    for key, rows in _by_key(before).items():
        values = alongside(rows, now.get(key, rows[:0]))["values"]
        is_wrong = np.isnan(values).all(axis=1) | (np.abs(values - rows["values"]) > SAME_MM).any(axis=1)
        if is_wrong.any():
            misread[key] = rows[is_wrong]
    if not misread:
        return
    summary = f"readings of {upload.name} voided, as the answer to query {query.number} shows that they were misread"
    correction = record_correction(
        site, Correction(change=CorrectionKind.VOID, upload_id=upload.id), summary, query.note
    )
    of_this_file = Reading.upload_id.in_([same.id for same in site.all(Upload, Upload.sha256 == upload.sha256)])
    points = [point for point in site.all(Point) if point.key in misread]
    for point in points:
        for row in misread[point.key]:
            same = (Reading.point_id == point.id, Reading.at == int(row["at"]), Reading.measure == int(row["measure"]))
            set_voided_by(site, None, correction.id, of_this_file, *same)
    was_a_guess = query.detail["accepted_as"] == "crack:mm"
    of_another_kind = [point for point in points if was_a_guess and _is_of_another_kind(point, now.get(point.key))]
    for point in of_another_kind:  # Its later readings were misread in the same way, and are read again in their turn.
        set_voided_by(site, None, correction.id, Reading.point_id == point.id)
    with without_review(site):
        rejudge(site, summary, [point.key for point in points])
    for point in of_another_kind:
        point.last_stored = None  # So that its next readings settle its kind.


def _is_of_another_kind(point: Point, rows: Rows | None) -> bool:
    """True of a point that was taken for a crack gauge by its id alone, and is now said to be a level."""
    return rows is not None and point.kind == Kind.CRACK and kind_read(point.label, rows) is Kind.LEVEL


def _what_is_new(before: Incoming, after: Incoming, is_one_of_several: bool) -> Survey:
    """Leaving out the rest keeps any reading that has since been voided or corrected as it is."""
    survey, earlier = after.survey, _by_key(before)
    values = survey.values.copy()
    for label, rows in after.by_point():
        own = np.flatnonzero(survey.point == survey.ids.index(label))
        own = own[np.lexsort((survey.measure[own], survey.at[own]))]
        gaps = np.abs(alongside(rows, earlier.get(point_key(label), rows[:0]))["values"] - rows["values"])
        was_voided = (gaps > SAME_MM).any(axis=1, keepdims=True)
        values[own] = np.where((gaps <= SAME_MM) & ~was_voided, np.nan, rows["values"])
    new = ~np.isnan(values).all(axis=1)
    figures = survey.figures
    if is_one_of_several:  # The later files are read again in their turn.
        figures = tuple(each for each in figures if not each.key.startswith(_OUT_OF_TURN))
    if not new.any():
        return replace(survey, figures=figures)
    return replace(
        survey,
        point=survey.point[new],
        at=survey.at[new],
        measure=survey.measure[new],
        values=values[new],
        line=survey.line[new],
        figures=figures,
    )
