from datetime import date

import pytest

from sites.errors import NotFound
from sites.records.people import Person, Role
from tests.setup.office import EXAMPLE

JOB = {"name": "9 Elm Row", "start": "3/5/2027", "shape": "rectangle", "width": "6", "length": "9,5"}
ADDITION = {"shape": "l-shape", "addition_width": "2.2", "addition_length": "4"}


def begun(office, typed=None, who="engineer"):
    return office.visitor(who).open("/new-site").send("/new-site", JOB | (typed or {}))


@pytest.mark.parametrize(
    ("typed", "corners"),
    [
        ({}, [(0, 0), (6, 0), (6, 9.5), (0, 9.5), (0, 0)]),
        (ADDITION, [(0, 0), (6, 0), (6, 9.5), (2.2, 9.5), (2.2, 13.5), (0, 13.5), (0, 0)]),
        (ADDITION | {"side": "right"}, [(0, 0), (6, 0), (6, 13.5), (3.8, 13.5), (3.8, 9.5), (0, 9.5), (0, 0)]),
        ({"shape": "three-walls"}, [(0, 0), (0, 9.5), (6, 9.5), (6, 0)]),
        ({"shape": "run", "run": "12", "width": "nonsense"}, [(0, 0), (12, 0)]),
        ({"shape": "own", "corners": "0,0\n7,5 0\n(4.0, 6.5)"}, [(0, 0), (7.5, 0), (4, 6.5), (0, 0)]),
        ({"shape": "own", "corners": "0 0\n-5\t0", "ring": ""}, [(0, 0), (-5, 0)]),
    ],
)
def test_a_shape_becomes_its_walls(office, typed, corners):
    begun(office, typed).send("/edit").send("/save")
    walls = office.site("9-elm-row").file.walls
    assert [wall.start for wall in walls] == corners[:-1]
    assert [wall.end for wall in walls] == corners[1:]


def test_the_date_is_day_first_and_the_preset_gives_the_rules(office):
    begun(office, {"preset": "howitt-road"}).send("/edit", {"rules.max_bay_m": "0,9"}).send("/save")
    file = office.site("9-elm-row").file
    assert (file.site.start, file.rules.max_bay_m, file.rules.max_undercut_percent) == (date(2027, 5, 3), 0.9, 20)


def test_the_preview_counts_the_bays_and_stores_nothing(office):
    assert "32 bays" in begun(office).send("/edit").words  # 6 + 10 + 6 + 10
    with pytest.raises(NotFound):
        office.site("9-elm-row")


def test_an_administrator_who_creates_a_site_becomes_its_engineer(office):
    begun(office, who="administrator").send("/edit").send("/save")
    with office.database.read() as transaction:
        assert transaction.db.query(Person).filter_by(name="administrator").one().role_on("9-elm-row") is Role.ENGINEER


@pytest.mark.parametrize("who", ["surveyor", "outsider"])
@pytest.mark.parametrize("step", ["", "/edit", "/upload", "/save"])
def test_others_cannot_create_a_site(office, who, step, monkeypatch):
    monkeypatch.setitem(office.app.config, "WTF_CSRF_ENABLED", False)
    visitor = office.visitor(who)
    assert visitor.open("/new-site").status == 403
    assert visitor.client.post(f"/new-site{step}", data={"text": EXAMPLE, "source": "a.toml"}).status_code == 403


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"name": ""}, "name", "Fill this in"),
        ({"start": "05/31/2027"}, "start", "day first"),
        ({"width": "6000"}, "width", "not millimetres"),
        (ADDITION | {"addition_width": "6"}, "addition_width", "narrower than the house"),
        ({"shape": "own", "corners": "0 0\n5"}, "corners", "not two numbers"),
        ({"shape": "own", "corners": "0 0"}, "corners", "from 2 to 200 corners"),
    ],
)
def test_a_slip_on_the_first_page_is_shown_beside_its_field(office, typed, field, words):
    visitor = begun(office, typed)
    assert list(visitor.faults) == [field]
    assert words in visitor.faults[field]
    assert visitor.form("/new-site")[1]["length"] == "9,5"


def test_a_new_site_with_the_name_of_another_gets_its_own_id(office):
    begun(office, {"name": "Mill"}).send("/edit").send("/save")
    assert (office.site("mill").revision.number, office.site("mill-2").name) == (1, "Mill")


def test_of_two_people_creating_one_site_the_second_is_refused(office):
    first, second = (
        begun(office, {"width": w}, who).send("/edit") for w, who in (("6", "engineer"), ("7", "administrator"))
    )
    first.send("/save")
    assert second.send("/save").status == 409
    assert office.site("9-elm-row").file.walls[0].end == (6, 0)


@pytest.mark.parametrize(("name", "text"), [("MILL.toml", "[site]"), ("other.toml", '[site]\nid = "Mill"')])
def test_an_upload_never_revises_an_existing_site(office, name, text):
    visitor = office.visitor("administrator").open("/new-site").upload(text, name)
    assert visitor.status == 409
    assert "already a site" in visitor.words
    assert office.site().revision.number == 1


def test_an_uploaded_file_is_stored_as_written(office):
    office.visitor().open("/new-site").upload(EXAMPLE, "yard.toml").send("/save")
    assert office.site("yard").file.text == EXAMPLE


def test_an_uploaded_file_keeps_its_id_through_the_form(office):
    preview = office.visitor().open("/new-site").upload(EXAMPLE.replace('# id = "mill-lane"', 'id = "lane"'))
    preview.send("/edit").send("/edit", {"work.gangs": "3"}).send("/save")
    assert office.site("lane").file.work.gangs == 3
