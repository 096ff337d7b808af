import re

import pytest

from dashboards.app import create_app
from sites.people import signing_in
from sites.storage.database import Database
from tests.web.visitors import PASSWORD, Visitor, link_in

NEW = {"password": "four unrelated words here", "again": "four unrelated words here"}


def invite(server, email="new@example.org", role="surveyor", by="engineer", site="yard"):
    return link_in(server.visitor(by).post(f"/sites/{site}/people/invitations", email=email, role=role))


def test_a_new_server_has_no_account_and_a_secret_of_its_own(tmp_path):
    apps = [create_app(Database(f"sqlite:///{tmp_path / name}")) for name in ("a.db", "b.db", "a.db")]
    assert apps[0].secret_key == apps[2].secret_key != apps[1].secret_key
    assert "No one has an account yet" in Visitor(apps[0]).get("/sign-in").text


def test_an_invitation_makes_an_account_with_its_role_and_works_once(server):
    link, guest = invite(server), server.visitor()
    assert guest.post(link, name="The new surveyor", password="short", again="short").status_code == 400
    assert guest.post(link, name="The new surveyor", **NEW).location == "/sites/yard"
    assert [guest.get(f"/sites/{path}").status_code for path in ("yard/readings/type", "other")] == [200, 404]
    assert server.visitor().get(link).status_code == 404


def test_an_invitation_expires(server):
    link = invite(server)
    server.job.wait(days=7)
    assert "has expired" in server.visitor().get(link).text


def test_an_invitation_cannot_be_used_to_take_over_an_account(server):
    link = invite(server, "engineer@example.org", by="outsider", site="other")
    assert server.visitor("outsider").post(link, name="x", **NEW).status_code == 409
    assert server.visitor("engineer").post(link).location == "/sites/other"


def test_taking_someone_off_a_site_shuts_them_out_at_once_with_their_invitations(server):
    link, engineer = invite(server), server.visitor("engineer")
    server.visitor("admin").post("/sites/yard/people/role", email="engineer@example.org", role="none")
    assert [engineer.get(path).status_code for path in ("/sites/yard", link)] == [404, 404]


def test_guessing_is_throttled_and_the_throttle_lifts(server):
    guesser = server.visitor()
    assert [guesser.sign_in("site@example.org", "wrong").status_code for _ in range(6)] == [400] * 5 + [429]
    assert guesser.sign_in("site@example.org").status_code == 429
    server.job.wait(minutes=15)
    assert guesser.sign_in("SITE@example.org ").status_code == 303


@pytest.mark.parametrize(
    ("asked", "sent_to"),
    [
        ("/sites/yard/today", "/sites/yard/today"),
        ("//example.org", "/"),
        ("https://example.org", "/"),
        ("/\\example.org", "/"),
    ],
)
def test_signing_in_returns_only_to_this_server(server, asked, sent_to):
    assert server.visitor().sign_in("site@example.org", next=asked).location == sent_to


def test_a_new_password_signs_out_the_other_devices(server):
    phone, desk = server.visitor("site"), server.visitor("site")
    assert desk.post("/account/password", current="wrong", **NEW).status_code == 400
    desk.post("/account/password", current=PASSWORD, **NEW)
    assert [device.get("/sites/yard").status_code for device in (phone, desk)] == [302, 200]


def test_a_reset_link_works_once(server):
    link = link_in(server.visitor("admin").post("/admin/reset", email="site@example.org"))
    assert [server.visitor().post(link, **NEW).status_code for _ in range(2)] == [303, 404]
    assert server.visitor().sign_in("site@example.org", NEW["password"]).status_code == 303


def test_a_forgotten_password_is_reset_by_email(server, mailbox, monkeypatch):
    monkeypatch.setenv("DRYPACK_MAIL_URL", mailbox.start().server_url)
    for email in ("nobody@example.org", "site@example.org"):
        signing_in.mail_reset_link(server.job.database, email, "127.0.0.1")
    assert [message["To"] for message in mailbox.messages] == ["site@example.org"]
    assert server.visitor().post(re.search(r"/reset/\S+", mailbox.text())[0], **NEW).status_code == 303


def test_a_closed_account_loses_its_session_and_its_tokens_but_the_last_administrator_stays(server):
    admin, phone, token = server.visitor("admin"), server.visitor("site"), server.token("site")
    admin.post("/admin/standing", email="site@example.org")
    assert (phone.get("/sites/yard").status_code, phone.get("/api/v1/sites", headers=token).status_code) == (302, 401)
    assert admin.post("/admin/standing", email="admin@example.org").status_code == 409


def test_a_neighbours_link_shows_their_building_alone_until_it_is_revoked(server):
    server.job.revise('[[points]]\nid = "P1"\nbuilding = "No. 12"\n[[points]]\nid = "P2"\nbuilding = "No. 16"\n')
    server.job.survey("01 08:00", P1=0, P2=0)
    server.job.survey("02 08:00", P1=-1.5, P2=-7.7)
    engineer = server.visitor("engineer")
    link = link_in(engineer.post("/sites/yard/people/links", label="The owner", building="No. 12"))
    shown = server.visitor().get(link).text
    assert "Work is stopped" in shown
    assert "A point that is not on this page reached its red trigger" in shown
    assert "1.5 mm" in shown
    assert not re.search(r"No\. 16|7\.7|example\.org", shown)
    engineer.post("/sites/yard/people/links/1/revoke")
    assert server.visitor().get(link).status_code == 404


def test_a_new_invitation_ends_the_one_before_it(server):
    links = [invite(server, role="engineer"), invite(server, "NEW@example.org")]
    assert [server.visitor().get(link).status_code for link in links] == [404, 200]


def test_someone_taken_off_a_site_cannot_return_by_an_old_invitation(server):
    link = invite(server, "site@example.org", "engineer")
    server.visitor("engineer").post("/sites/yard/people/role", email="site@example.org", role="none")
    assert server.visitor("site").post(link).status_code == 404


def test_a_former_administrators_links_end_except_where_they_are_the_engineer(server):
    admin = server.visitor("admin")
    admin.post("/admin/standing", email="outsider@example.org", admin="yes", active="yes")
    links = [invite(server, by="outsider", site=site) for site in ("yard", "other")]
    links.append(link_in(server.visitor("outsider").post("/admin/reset", email="admin@example.org")))
    admin.post("/admin/standing", email="outsider@example.org", active="yes")
    assert [server.visitor().get(link).status_code for link in links] == [404, 200, 404]


def test_reopening_an_account_does_not_bring_its_tokens_back(server):
    admin, token = server.visitor("admin"), server.token("site")
    admin.post("/admin/standing", email="site@example.org")
    assert admin.post("/admin/reset", email="site@example.org").status_code == 409
    admin.post("/admin/standing", email="site@example.org", active="yes")
    assert admin.get("/api/v1/sites", headers=token).status_code == 401


def test_a_reset_link_that_cannot_be_mailed_is_logged(server, mailbox, monkeypatch, caplog):
    monkeypatch.setenv("DRYPACK_MAIL_URL", mailbox.server_url)
    signing_in.mail_reset_link(server.job.database, "site@example.org", "127.0.0.1")
    assert ("Check DRYPACK_MAIL_URL" in caplog.text, "/reset/" in caplog.text) == (True, False)


def test_a_fault_on_a_secret_link_does_not_log_the_secret(server, monkeypatch, caplog):
    link = invite(server)
    monkeypatch.setattr("dashboards.pages.accounts.find_site", lambda *_: 1 / 0)
    assert server.visitor().get(link).status_code == 500
    assert ("/invitation/<secret>" in caplog.text, link in caplog.text) == (True, False)
