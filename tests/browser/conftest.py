import os
import shutil
import threading

import pytest
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from tests.browser.screen import Screen
from tests.needs import lacking

# The first draws no windows, and needs a third less processor time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
SIZES = {"phone": {"width": 390, "height": 740}}
if os.environ.get("DRYPACK_TEST_DESKTOP"):
    SIZES["desktop"] = {"width": 1280, "height": 800}


@pytest.fixture(scope="module")
def chromium():
    found = next(filter(None, map(shutil.which, BROWSERS)), None)
    path = found or lacking("Chromium on the PATH")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path, args=QUIET) as browser:
        yield browser


@pytest.fixture(params=SIZES)
def screen_on(request, chromium, tmp_path, monkeypatch):
    """Serves an application on loopback, and gives a browser window on it, at each size in turn."""

    def open_window(app):
        server = make_server("127.0.0.1", 0, app, threaded=True)
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        monkeypatch.setenv("DRYPACK_BASE_URL", address := f"http://127.0.0.1:{server.port}")
        context = chromium.new_context(base_url=address, viewport=SIZES[request.param])
        opened.append((server, Screen(context.new_page(), address, tmp_path)))
        return opened[-1][1]

    opened = []
    yield open_window
    for server, screen in opened:
        screen.page.context.close()
        server.shutdown()
        server.server_close()
        assert screen.faults == []
