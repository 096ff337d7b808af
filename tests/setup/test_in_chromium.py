import shutil
import threading

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright
from werkzeug.serving import make_server

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture
def page(office):
    """On a phone, signed in as the engineer."""
    if not CHROMIUM:
        pytest.skip("there is no chromium on PATH")
    server = make_server("127.0.0.1", 0, office.app, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address, cookie = f"http://127.0.0.1:{server.port}", office.visitor().client.get_cookie("drypack")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET) as browser:
        context = browser.new_context(base_url=address, viewport={"width": 390, "height": 800})
        context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": address}])
        expect.set_options(timeout=30_000)  # Plotly is slow to load on a busy machine.
        yield context.new_page()
    server.shutdown()
    server.server_close()


def is_usable(page):
    serious = [v for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_an_engineer_sets_up_an_l_shaped_job(page, office):
    page.goto("/new-site")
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
    is_usable(page)
    page.get_by_role("button", name="Continue").click()

    expect(page.locator("#sketch")).to_contain_text("F: 13.5 m")
    page.locator("#points > summary").press("Enter")
    page.get_by_role("button", name="Add a point").press("Enter")
    expect(page.locator("[name='points.0.id']")).to_be_focused()
    page.keyboard.type("P1")
    page.get_by_label("After underpinning").fill("two")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Point P1, Predicted movement, After underpinning")
    is_usable(page)
    page.get_by_label("After underpinning").fill("2,5")
    page.get_by_role("button", name="Preview").click()

    # Bays of at most 1.2 m and a fifth of the wall: 7 + 8 + 5 + 5 + 5 + 12.
    expect(page.locator(".verdict")).to_contain_text("42 bays")
    expect(page.locator(".chart .textpoint")).to_have_count(42)
    is_usable(page)
    page.go_back()
    expect(page.get_by_label("After underpinning")).to_have_value("2,5")
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Create the site").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Rules and triggers in force")
    file = office.site("9-elm-row").file
    assert (len(file.walls), file.points[0].predicted_mm) == (6, {"underpinning": 2.5})
