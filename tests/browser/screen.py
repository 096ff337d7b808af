"""A browser window, used as a person uses it: by the words on the screen and by keyboard."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.web.visitors import PASSWORD

expect.set_options(timeout=30_000)


class Screen:
    def __init__(self, page, address, folder):
        self.page, self.folder, self.faults, self.looks = page, folder, [], 0
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda said: "Content Security Policy" in said.text and self.faults.append(said.text))
        page.on(
            "request", lambda asked: asked.url.startswith((address, "data:", "blob:")) or self.faults.append(asked.url)
        )

    def sign_in(self, email, password=PASSWORD):
        self.page.get_by_label("Email").fill(email)
        self.page.get_by_label("Password").fill(password)
        self.press("Sign in")

    def fill(self, **by_label):
        for label, text in by_label.items():
            self.page.get_by_label(label.replace("_", " ")).locator("visible=true").first.fill(text)

    def press(self, name, stays=False):
        """Press a button from the keyboard and, unless the page `stays`, wait for the next one."""
        button = self.page.get_by_role("button", name=name).first
        if stays:
            return button.press("Enter")
        with self.page.expect_event("load", timeout=60_000):
            return button.press("Enter")

    def follow(self, name, exact=True):
        with self.page.expect_event("load"):
            self.page.get_by_role("link", name=name, exact=exact).first.press("Enter")

    def unfold(self, words):
        self.page.locator("summary", has_text=words).first.press("Enter")

    def sees(self, *phrases):
        for phrase in phrases:
            expect(self.page.locator("main")).to_contain_text(phrase)

    def sees_without_scrolling(self, *phrases):
        for phrase in phrases:
            expect(self.page.locator("main").get_by_text(phrase).first).to_be_in_viewport(ratio=1)

    def look(self):
        """Every chart is drawn, nothing is cut off by the screen, and axe-core finds nothing serious."""
        expect(self.page.locator(".chart:visible:not(:has(.main-svg))")).to_have_count(0)
        expect(self.page.locator("footer")).to_contain_text("Refreshed")
        self.looks += 1
        self.page.screenshot(path=self.folder / f"{self.looks:02}.png")
        serious = [v for v in Axe().run(self.page).response["violations"] if v["impact"] in ("serious", "critical")]
        assert [(self.page.url, fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), self.page.url
        cut_off = "all => all.filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.ariaLabel)"
        assert self.page.locator(".scroll:has(table)").evaluate_all(cut_off) == [], self.page.url
