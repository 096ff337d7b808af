"""From an empty server to a red in a party wall surveyor's mailbox, with no address composed."""

import re
import time
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.browser.conftest import SIZES
from tests.browser.screen import Screen
from tests.processes import start

PASSWORD = {"New_password": "three unrelated words", "New_password_again": "three unrelated words"}


@pytest.fixture
def first_link(tmp_path):
    with start(f"sqlite:///{tmp_path / 'empty.db'}", "serve", "--port", "0") as server:
        try:
            yield next(line.strip() for line in server.stdout if "/welcome/" in line)
        finally:
            server.terminate()


def link_mailed(mailbox, to, subject):
    for _ in range(300):
        for number, message in enumerate(mailbox.messages):
            if message["To"] == to and subject in message["Subject"]:
                return re.search(r"http\S+", mailbox.text(number))[0]
        time.sleep(0.1)
    raise AssertionError(f"{to} was not mailed '{subject}'.")


def upload(screen, hours_ago, level_m):
    screen.follow("Readings")
    survey = {"name": f"{hours_ago}.csv", "mimeType": "text/csv", "buffer": f"Point,Level\nS1,{level_m}\n".encode()}
    screen.page.get_by_label("Survey file").set_input_files(survey)
    taken = datetime.now(ZoneInfo("Europe/London")) - timedelta(hours=hours_ago)
    screen.fill(Time_of_the_survey=f"{taken:%d/%m/%Y %H:%M}")
    screen.press("Preview")
    screen.press("Import")


@pytest.mark.parametrize("size", SIZES)
def test_from_the_one_time_link_to_a_red_in_the_mailbox(chromium, first_link, mailbox, tmp_path, size):
    address = first_link.partition("/welcome/")[0]
    with chromium.new_context(base_url=address, viewport=SIZES[size]) as context:
        screen = Screen(context.new_page(), address, tmp_path)
        screen.page.goto(first_link)
        screen.fill(Your_name="The engineer", Email="engineer@example.org", **PASSWORD)
        screen.look()
        screen.press("Make my account")
        assert context.request.get(first_link).status == 404

        screen.fill(Name_of_the_site="Elm Row", First_day="01/02/2027")
        screen.page.get_by_label("Rectangle").check()
        screen.fill(**{"Width (m)": "8", "Length (m)": "8"})
        screen.press("Continue")
        screen.press("Preview", stays=True)
        screen.press("Create the site")
        screen.sees("A red reaches no one until mail is set up", "First digs")
        screen.look()

        screen.follow("Set up mail")
        screen.fill(Mail_server="127.0.0.1", Send_from="drypack@example.org")
        screen.page.get_by_label("Security").select_option("insecure")
        screen.page.get_by_label("Port (optional)").fill(str(mailbox.port))
        screen.press("Save and send me a test", stays=True)
        screen.sees("it does not work yet")
        screen.look()
        mailbox.start()
        screen.press("Save and send me a test")
        screen.sees("A test was sent to engineer@example.org")
        screen.look()

        screen.page.goto("/sites/elm-row")
        screen.follow("Before the first dig")
        screen.fill(**{"Party wall surveyor's email": "wall@example.org"})
        screen.press("Invite the party wall surveyor")
        screen.sees("It has been mailed to wall@example.org")
        screen.look()
        screen.page.goto("/sites/elm-row")
        screen.sees("A red would not reach wall@example.org until they accept")
        engineers_cookies = context.cookies()

        context.clear_cookies()
        screen.page.goto(link_mailed(mailbox, "wall@example.org", "Join Elm Row"))
        screen.fill(Your_name="The surveyor next door", **PASSWORD)
        screen.press("Accept the invitation")
        screen.page.goto("/account")
        screen.fill(Mobile_number="07700 900123")
        screen.press("Save")
        screen.look()

        context.add_cookies(engineers_cookies)
        screen.page.goto("/sites/elm-row")
        upload(screen, 5, "30.000")
        upload(screen, 2, "29.993")
        red = link_mailed(mailbox, "wall@example.org", "RED: stop work at Elm Row")
        screen.page.goto("/sites/elm-row/notices")
        screen.look()
        screen.page.goto(red)
        screen.sees("moved 7.0 mm", "The surveyor next door (by mail)")
        assert screen.faults == []
