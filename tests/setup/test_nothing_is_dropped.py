import re
from enum import EnumType
from pathlib import Path
from typing import get_args

import pytest

from dashboards.setup.file_from_form import file_from
from dashboards.setup.parts import Field, Group, Rows, TwoFields
from dashboards.setup.sections import FORM, NOT_IN_THE_FORM, SECTIONS
from dashboards.setup.typed import posted
from monitoring.survey import Kind
from sites.people.roles import give_role
from sites.records.people import Person, Role
from sites.shipped import shipped
from sites.sitefile import SiteFile, parse_site_file
from sites.sitefile.monitoring import SurveysTable, WorksStage
from sites.sitefile.table import table_of

OURS = [*sorted(shipped("config").glob("*.toml")), Path(__file__).parents[1] / "sitefile" / "every_key.toml"]


def keys_of_table(table, path=""):
    for name, field in table.model_fields.items():
        here, inner = f"{path}{field.alias or name}", table_of(field.annotation)
        if name == "predicted_mm":
            yield from (f"{here}.{stage}" for stage in WorksStage)
        else:
            yield from keys_of_table(inner, f"{here}.") if inner else [here]


def keys_of_form(parts, path=""):
    for part in parts:
        nested = isinstance(part, Group | Rows) and not isinstance(part, TwoFields)
        yield from keys_of_form(part.parts, f"{path}{part.key}.") if nested else [path + part.key]


def test_the_form_has_every_key_of_the_site_file_but_those_with_pages_of_their_own():
    wanted = [key for key in keys_of_table(SiteFile) if key.partition(".")[0] not in NOT_IN_THE_FORM]
    assert sorted(keys_of_form(FORM.parts)) == sorted(wanted)


def choices_of(annotation):
    if isinstance(annotation, EnumType):
        return {member.value for member in annotation}
    return {annotation} if isinstance(annotation, str) else set().union(*map(choices_of, get_args(annotation)))


def choices_not_offered(table, parts):
    fields = {field.alias or name: field.annotation for name, field in table.model_fields.items()}
    for part in parts:
        if inner := table_of(fields[part.key]):
            yield from choices_not_offered(inner, part.parts)
        elif isinstance(part, Field):
            yield from choices_of(fields[part.key]) - set(part.options)


def test_the_form_offers_every_choice_that_the_site_file_allows():
    assert choices_of(SurveysTable.model_fields["during_works"].annotation) >= {"routine"}
    assert list(choices_not_offered(SiteFile, FORM.parts)) == []


def test_the_manual_gives_every_key():
    pages = ("site-file.md", "monitoring.md", "ground-movement.md", "underpin-stability.md")
    manual = " ".join((Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8") for name in pages)
    quoted = set(re.findall(r"\w+", " ".join(re.findall(r"(?<!`)`([^`\n]+)`", manual))))
    assert {step for key in keys_of_table(SiteFile) for step in key.split(".")} - quoted == set()


def test_the_triggers_that_the_form_calls_usual_for_cracks_and_tilt_are_the_usual_ones():
    groups = {part.key: part for part in SECTIONS["triggers"].parts}
    for kind in ("crack", "tilt"):
        usual = SiteFile().triggers_for("any", Kind(kind))
        assert float(groups[kind].parts[0].usual) == usual.red


def opened_and_saved_unchanged(office, path):
    site_id = office.load(path.read_text(encoding="utf-8"), f"copy-of-{path.stem}").site_id
    with office.database.write_site(site_id, "set-up") as site:
        give_role(site, site.db.query(Person).filter_by(name="engineer").one(), Role.ENGINEER)
    stored, editor = office.site(site_id).file, office.editor(site_id)
    # With no file to fall back on, the form alone must carry every value.
    again = file_from(posted(FORM.parts, editor.form("/edit")[1]), "again.toml")
    assert again.model_dump() == stored.model_dump() | SiteFile().model_dump(include=set(NOT_IN_THE_FORM))
    assert "Nothing has changed" in editor.send("/edit").words
    assert "/save" not in editor.answer.text
    assert office.site(site_id).revision.number == 1
    assert editor.open(f"/sites/{site_id}/setup").status == 200


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_a_site_opened_and_saved_is_unchanged(office, path):
    opened_and_saved_unchanged(office, path)


def test_every_example_site_opened_and_saved_is_unchanged(office, benchmark_sites):
    for path in benchmark_sites.glob("*.toml"):
        opened_and_saved_unchanged(office, path)


@pytest.mark.parametrize(
    "text",
    [
        "[excavation]",
        "stages = []",
        '[site]\nname = """two\nlines"""',
        '[work]\nsaturday = "8-13"',
        '[[points]]\nid = 101\npredicted_mm = 3\nat = [1, 2, 3]\nkind = "Level"',
        "[excavation]\nhorizontal_curve = [[0, 9], [24, 0]]",
    ],
)
def test_an_unusual_file_opened_and_saved_is_unchanged(office, text):
    office.load(text)
    assert "Nothing has changed" in office.editor().send("/edit").words


def test_a_figure_typed_another_way_is_no_change(office):
    assert "Nothing has changed" in office.editor().send("/edit", {"rules.max_bay_m": "1,0 m"}).words


def test_changing_one_thing_changes_nothing_else_and_keeps_the_waivers(office):
    text = OURS[-1].read_text(encoding="utf-8").replace('"every-key"', '"mill"')
    office.load(text)
    office.editor().send("/edit", {"work.gangs": "4"}).send("/save")
    expected = parse_site_file(text.replace("gangs = 3", "gangs = 4"), "expected")
    assert office.site().file.model_dump() == expected.model_dump()
