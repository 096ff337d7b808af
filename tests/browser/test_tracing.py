"""Setting a job up on the Plan page."""

import math
import shutil

import pytest
from playwright.sync_api import expect

from dashboards.app import create_app
from sites.people.first_administrator import issue_first_link
from sites.revisions import load_site
from sites.sitefile import parse_site_file
from sites.storage.database import Database
from tests.drawings.synthetic import dxf, house, read_here
from tests.job import at
from tests.web.visitors import Server

MARGIN_PX = 36
# Every field that a key is pressed in, and every length that is typed on the plan itself.
COUNT_TYPING = """
const FIELDS = "textarea, input:not([type=checkbox], [type=radio])";
addEventListener("change", ({ target }) => target.matches(FIELDS) && typed());
addEventListener("keydown", ({ target, key }) => target.matches(".board") && /^Arrow/.test(key) && typed(), true);
"""


def click(page, box, place, off_px=(0, 0)):
    """On a board that is fitted to `box`: left, bottom, right and top."""
    board = page.locator(".board")
    size = board.locator("canvas").bounding_box()
    spans = box[2] - box[0], box[3] - box[1]
    scale = min((size["width"] - 2 * MARGIN_PX) / spans[0], (size["height"] - 2 * MARGIN_PX) / spans[1])
    x = size["width"] / 2 + (place[0] - box[0] - spans[0] / 2) * scale
    y = size["height"] / 2 - (place[1] - box[1] - spans[1] / 2) * scale
    board.click(position={"x": x + off_px[0], "y": y + off_px[1]})


def lay(page, *walls):
    page.locator(".board").focus()
    for length, way in walls:
        page.keyboard.type(length)
        page.keyboard.press(f"Arrow{way}")


def open_plan(job, screen_on, name, data):
    screen = screen_on(Server(job).app)
    screen.page.route(
        "**/first-dig.js", lambda asked: asked.fulfill(body="", content_type="text/javascript")
    )  # No plan.
    screen.page.goto("/new-site")
    screen.sign_in("engineer@example.org")
    screen.fill(Name_of_the_site="Elm Row", First_day="01/02/2027")
    screen.page.get_by_label("Your drawing").set_input_files(
        {"name": name, "mimeType": "image/vnd.dxf", "buffer": data}
    )
    screen.press("Continue")
    screen.sees("Set the scale")
    return screen


def test_an_l_shaped_house_with_twelve_targets_reaches_its_first_permit(empty_database, tmp_path, screen_on):
    database = Database(f"sqlite:///{shutil.copy(empty_database, tmp_path)}", clock=lambda: at("01 08:10"))
    with database.write("the server") as transaction:
        link = f"/welcome/{issue_first_link(transaction)}"
    screen, screens, typed = screen_on(create_app(database)), [], []
    page = screen.page
    page.on("load", lambda _: screens.append(page.url))
    page.expose_function("typed", lambda: typed.append(page.url))
    page.add_init_script(COUNT_TYPING)

    page.goto(link)
    password = "three unrelated words"
    screen.fill(
        Your_name="The engineer", Email="engineer@example.org", New_password=password, New_password_again=password
    )
    screen.press("Make my account")

    screen.fill(Name_of_the_site="Elm Row", First_day="01/02/2027")
    screen.press("Continue")

    lay(page, ("6", "Right"), ("9", "Up"), ("2.5", "Left"), ("4", "Up"), ("3.5", "Left"), ("13", "Down"))
    page.get_by_role("radio", name="Points").check()
    page.get_by_label("A high and a low target").check()
    screen.fill(On_building="No. 12")
    places = [(0, 0), (0, 6.5), (0, 13), (6, 0), (6, 4.5), (6, 9)]
    for place in places:
        click(page, (-2, -2, 8, 15), place, (2, 0))
    expect(page.locator(".board .bay-mark")).to_have_count(6 + 9 + 4 + 4 + 4 + 13)  # At most 1 m, and a quarter.
    screen.look()
    screen.press("Preview")
    screen.press("Save the plan")

    baseline = "Point,Date,Level\n" + "".join(f"T{n},01/02/2027 08:00,{30 + n % 2 * 4}.{n:03}\n" for n in range(1, 13))
    page.get_by_label("Survey file").set_input_files(
        {"name": "0.csv", "mimeType": "text/csv", "buffer": baseline.encode()}
    )
    screen.press("Preview")
    screen.press("Import")
    page.get_by_label("Approve this plan").check()
    page.get_by_label("Sign off: Condition survey and baseline readings").check()
    screen.press("Approve and sign what is ticked")
    screen.sees("may be dug now", "Permit for")

    assert len(screens) <= 8
    assert 12 <= len(typed) <= 25  # Six walls, four fields of the account and two of the job must have been counted.
    with database.read_site("elm-row") as site:
        assert site.file.outline() == ((0, 0), (6, 0), (6, 9), (3.5, 9), (3.5, 13), (0, 13))
        assert [point.id for point in site.file.points] == [f"T{n}" for n in range(1, 13)]
        for point, place in zip(site.file.points, [place for place in places for _ in "HL"], strict=True):
            assert math.dist(point.at, place) < 0.1
    database.close()


def test_the_west_wall_of_a_drawing_in_inches_is_traced_as_9_144_m(job, screen_on, shared):
    data = (shared / "drawings" / "house_inches.dxf").read_bytes()
    screen = open_plan(job, screen_on, "house_inches.dxf", data)
    page, box = screen.page, read_here(data).sheet.box
    page.get_by_role("radio", name="Walls").click()
    screen.sees("Set the drawing's scale first")
    screen.unfold("Layers")
    screen.press("Hide all", stays=True)
    page.get_by_label("S-STEM-WALL").check()

    # The scale is from another wall: the garage's front, of 266 inches. Each click is a little outside its corner.
    click(page, box, (-218.8, -216.6), (-3, 3))
    click(page, box, (47.2, -216.6), (3, 3))
    screen.fill(Its_real_length="6,76")
    screen.press("Set the scale", stays=True)
    screen.sees("The drawing is in inches, although its header says millimetres")
    click(page, box, (-648.8, 347.4), (-3, -3))
    click(page, box, (-648.8, -12.6), (-3, 3))
    expect(page.locator(".board")).to_contain_text("A: 9.144 m")
    screen.press("Preview")
    screen.press("Save the plan")
    with job.database.read_site("elm-row") as site:
        assert site.file.job().walls[0].length_m == pytest.approx(9.144, abs=1e-4)


def test_a_drawing_is_scaled_and_traced_by_keyboard_and_survives_a_colleagues_revision(job, screen_on):
    screen = open_plan(job, screen_on, "plan.dxf", dxf(house))
    page = screen.page
    size = page.locator(".board canvas").bounding_box()
    per_m = min((size["width"] - 2 * MARGIN_PX) / 6, (size["height"] - 2 * MARGIN_PX) / 13)
    pointer = [0, 0]

    def pick(east, north):
        """The pointer starts in the middle, and an arrow moves it 8 pixels, or 56 with Shift."""
        for axis, (px, ways) in enumerate((((east - 3) * per_m, "Right Left"), ((north - 6.5) * per_m, "Up Down"))):
            steps = round(px / 8) - pointer[axis]
            pointer[axis] += steps
            for held in ["Shift+"] * (abs(steps) // 7) + [""] * (abs(steps) % 7):
                page.keyboard.press(f"{held}Arrow{ways.split()[steps < 0]}")
        page.keyboard.press("Enter")

    page.locator(".board").focus()
    pick(0, 13)
    pick(0, 0)
    page.keyboard.type("13000\n")
    screen.sees("If that is millimetres, type 13000 mm")
    page.keyboard.type(" mm\n")
    screen.sees("The drawing is in millimetres, although its header says inches")
    for corner in ((0, 0), (6, 0), (6, 9)):
        pick(*corner)
    page.keyboard.press("Backspace")
    lay(page, ("400 cm", "Up"), ("6", "Left"), ("4000mm", "Down"))
    page.get_by_label("Length of wall B").fill("5000")
    screen.press("Preview", stays=True)
    screen.sees("If that is millimetres")
    page.get_by_label("Length of wall B").fill("5")
    page.keyboard.press("Tab")
    screen.sees("Wall D goes from 4.000 to 5.000 m")

    with job.database.write_site("elm-row", "A colleague") as site:
        load_site(site, parse_site_file(site.file.text + '[[points]]\nid = "S1"\n', "elm-row.toml"))
    screen.press("Preview")
    screen.sees("A colleague has revised the site", "Your changes are laid over it", "bays, numbered")
    screen.press("Preview")
    screen.press("Save revision 3")
    with job.database.read_site("elm-row") as site:
        corners = [(round(east - 530_000, 4), round(north - 184_000, 4)) for east, north in site.file.outline()]
        assert [point.id for point in site.file.points] == ["S1"]
    assert corners == [(0, 0), (6, 0), (6, 5), (0, 5)]
