from itertools import combinations

from playwright.sync_api import expect

from tests.faces.house import HEIGHT, ON_THE_PICTURE, WIDTH, link, photograph, survey, surveyed
from tests.web.visitors import Server

BOXES = "all => all.map(one => one.getBoundingClientRect().toJSON())"


def test_the_surveyor_places_twelve_targets_and_a_neighbour_sees_them_move(job, screen_on):
    screen = screen_on(Server(surveyed(job)).app)
    page = screen.page
    page.goto("/sites/yard/elevations")
    screen.sign_in("surveyor@example.org")
    page.get_by_label("Photograph").set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": photograph()})
    screen.press("Upload and place targets")
    screen.fill(Name="Front")
    page.get_by_label("Building").select_option("No. 12")
    screen.sees("Click where MP1 is.")
    board = page.get_by_role("application")
    size = board.bounding_box()
    px = min((size["width"] - 72) / WIDTH, (size["height"] - 72) / HEIGHT)  # It is fitted, with a margin of 36 px.
    for x, y in list(ON_THE_PICTURE.values())[:-1]:
        at = {"x": size["width"] / 2 + (x - WIDTH / 2) * px, "y": size["height"] / 2 - (y - HEIGHT / 2) * px}
        board.click(position=at)
    for key in ("Shift+ArrowDown", "Enter"):
        board.press(key)
    screen.sees("MP12 is placed.")
    screen.press("Save the elevation")
    screen.sees("Front is saved, with 12 targets.")
    [face] = job.read(lambda site: site.file.elevations)
    wanted = ON_THE_PICTURE | {"MP12": (840, 430 - 56 / px)}
    assert all(abs(complex(*target.at) - complex(*wanted[target.id])) < 3 / px for target in face.targets)

    page.goto(link(job, "No. 12"))
    survey(job, "01 09:00", MP5=(1.2, 1.6, -6))
    page.evaluate("refresh()")
    picture = page.locator(".face .picture:visible")
    expect(picture.locator(".is-red")).to_contain_text("MP5: red, 6.3 mm, 6.0 mm down, 2.0 mm to the right")
    tags, whole = picture.locator(".tag").evaluate_all(BOXES), picture.evaluate_all(BOXES)[0]
    sides = (("left", "right"), ("top", "bottom"))
    assert len(tags) == 12
    assert all(whole[low] - 1 <= tag[low] and tag[high] <= whole[high] + 1 for tag in tags for low, high in sides)
    for a, b in combinations(tags, 2):
        assert any(a[high] <= b[low] or b[high] <= a[low] for low, high in sides)
    screen.look()
