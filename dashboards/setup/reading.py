"""Between the form and the site file, both ways."""

from pydantic import ValidationError

from dashboards.setup.rewording import from_values
from dashboards.setup.sections import FORM
from dashboards.setup.typed import Problems, Typed, drop_blank_rows, given_by, typed_from
from sites.errors import BadInput
from sites.sitefile import SiteFile, parse_site_file
from sites.sitefile.writing import as_given, as_text


class FormFaults(BadInput):
    def __init__(self, problems: Problems) -> None:
        super().__init__(" ".join(problems.values()))
        self.problems = problems


def form_of(file: SiteFile) -> Typed:
    return typed_from(FORM.parts, as_given(file))


def file_from(typed: Typed, source: str, before: SiteFile | None = None) -> SiteFile:
    """The waivers of `before` are kept. If nothing else differs either, the answer is `before`, comments and all."""
    drop_blank_rows(FORM.parts, typed)
    if before and typed == form_of(before):
        return before
    problems: Problems = {}
    given = given_by(FORM.parts, typed, problems)
    if typed["walls"] and not any(typed["work"][day] for day in ("weekdays", "saturday", "sunday")):
        problems["work.weekdays"] = "Give the hours of at least one day."
    if before and before.waivers:
        given["waivers"] = as_given(before)["waivers"]
    try:
        SiteFile.model_validate(given)
    except ValidationError as error:
        problems = from_values(error, typed) | problems
    if problems:
        raise FormFaults(problems)
    file = parse_site_file(as_text(given), source)
    return before if before and file.model_dump() == before.model_dump() else file
