from playwright.sync_api import expect

from tests.web.visitors import Server


def test_the_editor_adds_rows_shows_faults_in_place_and_loses_nothing_on_going_back(job, screen_on):
    screen = screen_on(Server(job).app)
    page = screen.page
    page.goto("/new-site")
    screen.sign_in("engineer@example.org")
    page.get_by_label("Name of the site").fill("9 Elm Row")
    page.get_by_label("First day").fill("10/05/2027")
    page.get_by_label("L shape").check()
    for label, size in {
        "Width (m)": "8",
        "Length (m)": "9",
        "Width of the back": "4",
        "Length of the back": "4,5",
    }.items():
        page.get_by_label(label).fill(size)
    page.get_by_label("Howitt Road").check()
    page.get_by_role("button", name="Continue").click()

    expect(page.locator("#sketch")).to_contain_text("F: 13.5 m")
    page.locator("#points > summary").press("Enter")
    page.get_by_role("button", name="Add a point").press("Enter")
    expect(page.locator("[name='points.0.id']")).to_be_focused()
    page.keyboard.type("P1")
    page.get_by_label("After underpinning").fill("two")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Point P1, Predicted movement, After underpinning")
    screen.look()
    page.get_by_label("After underpinning").fill("2,5")
    page.get_by_role("button", name="Preview").click()

    # Bays of at most 1.2 m and a fifth of the wall: 7 + 8 + 5 + 5 + 5 + 12.
    expect(page.locator(".verdict")).to_contain_text("42 bays")
    expect(page.locator(".plan .bay-name:visible")).to_have_count(42)
    page.go_back()
    expect(page.get_by_label("After underpinning")).to_have_value("2,5")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Create the site").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Before the first dig")
    screen.sees("First digs")
    with job.database.read_site("9-elm-row") as site:
        file = site.file
    assert (len(file.walls), file.points[0].predicted_mm) == (6, {"underpinning": 2.5})
