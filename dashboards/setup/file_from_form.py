"""Between the form and the site file, both ways."""

import tomllib
from typing import Any

from pydantic import ValidationError

from dashboards.setup.rewording import form_problems
from dashboards.setup.sections import FORM, NOT_IN_THE_FORM
from dashboards.setup.summary import in_force
from dashboards.setup.typed import Problems, Typed, drop_blank_rows, given_by, typed_from
from sites.errors import BadInput
from sites.sitefile import SiteFile, parse_site_file
from sites.sitefile.editing import edited_text
from sites.sitefile.editing.matching import match_rows
from sites.sitefile.schema_faults import faults_in
from sites.sitefile.table import Table
from sites.sitefile.writing import as_given, as_text


class FormFaults(BadInput):
    def __init__(self, problems: Problems) -> None:
        super().__init__(" ".join(problems.values()))
        self.problems = problems


def form_of(file: SiteFile) -> Typed:
    return typed_from(FORM.parts, as_given(file))


def file_from(typed: Typed, source: str, before: SiteFile | None = None) -> SiteFile:
    """The file `before` with the form's changes made in it, so that its comments, layout and waivers are kept."""
    drop_blank_rows(FORM.parts, typed)
    if before and typed == form_of(before):
        return before
    given, meant = _checked(typed, before)
    if before is None:
        return parse_site_file(as_text(given), source)
    if meant.model_dump() == before.model_dump():
        return before
    file = parse_site_file(edited_text(before.text, _changed_tables(before, given)), source)
    if in_force(file) != in_force(meant):
        # Such as a Saturday added to a file that gave no hours: the weekdays must now be written out.
        file = parse_site_file(edited_text(before.text, _with_tables_in_full(file, meant, given)), source)
    return file


def _checked(typed: Typed, before: SiteFile | None) -> tuple[dict[str, Any], SiteFile]:
    """The tables that the form gives, and what they mean."""
    problems: Problems = {}
    given = given_by(FORM.parts, typed, problems)
    if typed["walls"] and not any(typed["work"][day] for day in ("weekdays", "saturday", "sunday")):
        problems["work.weekdays"] = "Give the hours of at least one day."
    kept = {name: getattr(before, name) for name in NOT_IN_THE_FORM if before}
    try:
        meant = SiteFile.model_validate(given | kept)
    except ValidationError as error:
        raise FormFaults(form_problems(faults_in(error, SiteFile), typed) | problems) from None
    if problems:
        raise FormFaults(problems)
    return given, meant


def _changed_tables(before: SiteFile, given: dict[str, Any]) -> dict[str, Any]:
    written = tomllib.loads(before.text)
    untouched = given_by(FORM.parts, form_of(before), {})
    for name, field in SiteFile.model_fields.items():
        if name in written and isinstance(field.default, Table):
            # Its heading means nothing by itself, so it can stay, with its comments, when its last key goes.
            untouched = {name: {}} | untouched
            given = {name: {}} | given
    tables: dict[str, Any] = _with_changes(written, untouched, given)
    return tables


def _with_changes(written: Any, untouched: Any, given: Any) -> Any:
    """What the file says, changed only where the form's value differs from that of an untouched form."""
    if given == untouched:
        return written
    if isinstance(written, dict | None) and isinstance(untouched, dict) and isinstance(given, dict):
        table = dict(written or {})
        for key in untouched | given:
            table[key] = _with_changes(table.get(key), untouched.get(key), given.get(key))
        return {key: value for key, value in table.items() if value is not None}
    if all(isinstance(rows, list) for rows in (written, untouched, given)) and len(written) == len(untouched):
        rows = []
        for row, index in zip(given, match_rows(untouched, given), strict=True):
            rows.append(row if index is None else _with_changes(written[index], untouched[index], row))
        return rows
    return given


def _with_tables_in_full(file: SiteFile, meant: SiteFile, given: dict[str, Any]) -> dict[str, Any]:
    """The file's tables, with each that does not yet mean what the form does taken whole from the form."""
    tables = tomllib.loads(file.text)
    says, should_say = in_force(file), in_force(meant)
    for name in should_say:
        if says[name] != should_say[name]:
            tables[name] = given.get(name)
    return {name: table for name, table in tables.items() if table is not None}
