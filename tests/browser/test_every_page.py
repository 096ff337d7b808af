import pytest
from playwright.sync_api import expect

from dashboards.app import create_app
from drypack.demo import build_demo
from sites.storage.database import Database

PAGES = """today alerts readings readings/type readings/uploads/3 corrections programme programme/walls log audit holds
prediction underpins study papers setup setup/plan people notices trail points/4"""


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    database = Database(f"sqlite:///{tmp_path_factory.mktemp('demo') / 'demo.db'}")
    yield create_app(database), build_demo(database, "http://127.0.0.1")
    database.close()


def test_every_page_of_the_demo_is_usable(demo, screen_on):
    screen = screen_on(demo[0])
    screen.page.goto("/")
    screen.sign_in("engineer@example.org", demo[1])
    screen.sees_without_scrolling("Work is stopped")
    screen.look()
    for path in (*(f"/sites/demo/{page}" for page in PAGES.split()), "/admin", "/account"):
        assert screen.page.goto(path).ok
        screen.look()

    screen.page.goto("/sites/demo/programme/walls")
    screen.page.get_by_label("Move through time").press("Home")
    expect(screen.page.locator(".bay.digging").first).to_be_visible()
    expect(screen.page.locator(".bay.done")).to_have_count(0)
