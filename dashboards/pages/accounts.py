"""Signing in and out, invitations, passwords and API tokens."""

import re
import threading

from flask import Blueprint, flash, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import logout_user

from dashboards.access import Open, database, person, rule, sign_in, visitor
from dashboards.first_page import first_page
from dashboards.views import done, go, ticked, typed
from sites.errors import BadInput
from sites.notices import direct, gateways
from sites.people import accounts, first_administrator, preferences, roles, signing_in, tokens
from sites.records.alerts import Medium
from sites.records.people import NoticeLevel, Purpose, Token
from sites.site import Site, all_sites, find_site

pages = Blueprint("accounts", __name__)
LEVELS = {
    "": "What is usual for my role",
    NoticeLevel.AMBER: "Everything: ambers and warnings too",
    NoticeLevel.RED: "Reds, queries and anything eased",
    NoticeLevel.NONE: "Nothing that my role can do without",
}


def _password(name: str = "password") -> str:
    return request.form.get(name, "")


def _new_password() -> str:
    if _password() != _password("again"):
        raise BadInput("The two passwords differ. Type them again.")
    return _password()


@pages.get("/sign-in")
@rule(Open.TO_ANYONE)
def sign_in_page() -> str:
    with database().read() as transaction:
        return render_template("accounts/sign_in.html", nobody=not accounts.everyone(transaction))


@pages.post("/sign-in")
@rule(Open.TO_ANYONE)
def signing_in_now() -> ResponseReturnValue:
    who = signing_in.check_password(database(), typed("email"), _password(), request.remote_addr or "")
    if not who:
        raise BadInput("That email address and password do not match. Check both.")
    sign_in(who)
    on_this_server = re.fullmatch(r"/(?![/\\])[!-~]*", typed("next"))
    return go(typed("next") if on_this_server else url_for("overview.home"))


@pages.post("/sign-out")
@rule(Open.TO_THE_SIGNED_IN)
def sign_out() -> ResponseReturnValue:
    logout_user()
    session.clear()
    return done("You are signed out.", ".sign_in_page")


@pages.get("/forgotten")
@rule(Open.TO_ANYONE)
def forgotten() -> str:
    with database().read() as transaction:
        return render_template("accounts/forgotten.html", can_mail=gateways.is_set(transaction, Medium.MAIL))


@pages.post("/forgotten")
@rule(Open.TO_ANYONE)
def ask_for_reset() -> ResponseReturnValue:
    # In the background, so that the time taken does not tell whether the address has an account.
    asked = (database(), typed("email"), request.remote_addr or "")
    threading.Thread(target=signing_in.mail_reset_link, args=asked, daemon=True).start()
    return done("If that address has an account, a link is on its way. It lasts two hours.", ".sign_in_page")


@pages.get("/reset/<secret>")
@rule(Open.TO_ANYONE)
def reset(secret: str) -> str:
    with database().read() as transaction:
        return render_template("accounts/reset.html", token=tokens.redeem(transaction, Purpose.RESET, secret))


@pages.post("/reset/<secret>")
@rule(Open.TO_ANYONE)
def resetting(secret: str) -> ResponseReturnValue:
    with database().write("") as transaction:
        who = accounts.reset_password(transaction, secret, _new_password())
    sign_in(who)
    return done("Your password is set.", "overview.home")


@pages.get("/welcome/<secret>")
@rule(Open.TO_ANYONE)
def welcome(secret: str) -> str:
    with database().read() as transaction:
        first_administrator.check_first_link(transaction, secret)
    return render_template("accounts/welcome.html")


@pages.post("/welcome/<secret>")
@rule(Open.TO_ANYONE)
def add_first_administrator(secret: str) -> ResponseReturnValue:
    with database().write("") as transaction:
        who = first_administrator.add_first_administrator(
            transaction, secret, typed("email"), typed("name"), _new_password()
        )
        has_sites = bool(all_sites(transaction))
    sign_in(who)
    if has_sites:
        return done(f"Welcome, {who.name}. Set up mail, so that a red reaches everyone.", "gateways.page")
    return done(f"Welcome, {who.name}. Set up your first site.", "setup.new_site")


@pages.get("/invitation/<secret>")
@rule(Open.TO_ANYONE)
def invitation(secret: str) -> str:
    with database().read() as transaction:
        token = tokens.redeem(transaction, Purpose.INVITATION, secret)
        invited_to, known = find_site(transaction, token.site_id or ""), accounts.person_with(transaction, token.label)
        return render_template("accounts/invitation.html", token=token, invited_to=invited_to, known=known)


@pages.post("/invitation/<secret>")
@rule(Open.TO_ANYONE)
def accept(secret: str) -> ResponseReturnValue:
    with database().read() as transaction:
        site_id = tokens.redeem(transaction, Purpose.INVITATION, secret).site_id
    with database().write("", site_id=site_id) as transaction:
        who = roles.accept_invitation(transaction, secret, visitor(), typed("name"), _new_password())
        site = Site(transaction, site_id or "")
        address = first_page(site.id, who.role_on(site.id), bool(site.file.walls))
    sign_in(who)
    flash(f"Welcome, {who.name}. You have joined this site.", "done")
    return go(address)


@pages.get("/account")
@rule(Open.TO_THE_SIGNED_IN)
def account() -> str:
    with database().read() as transaction:
        mine = tokens.live_tokens(transaction, Purpose.API, Token.person_id == person().id)
        levels = dict(LEVELS)
        if not preferences.may_turn_reds_off(person()):
            del levels[NoticeLevel.NONE]
        media = [medium for medium in Medium if gateways.is_set(transaction, medium)]
        return render_template("accounts/account.html", tokens=mine, levels=levels.items(), media=media)


@pages.post("/account/notices")
@rule(Open.TO_THE_SIGNED_IN)
def choose_notices() -> ResponseReturnValue:
    if typed("level") not in LEVELS:
        raise BadInput("Choose what you are told.")
    level = NoticeLevel(typed("level")) if typed("level") else None
    with database().write(person().signature) as transaction:
        who = accounts.find_person(transaction, person().email)
        preferences.set_preferences(transaction, who, level, typed("mobile"), ticked("reports"))
    return done("Your choices are saved.", ".account")


@pages.post("/account/notices/test")
@rule(Open.TO_THE_SIGNED_IN)
def test_notices() -> ResponseReturnValue:
    medium = Medium.SMS if typed("medium") == Medium.SMS else Medium.MAIL
    with database().write(person().signature) as transaction:
        signing_in.count_test(transaction, person())
    return done(direct.send_test(database(), medium, person()), ".account")


@pages.post("/account/password")
@rule(Open.TO_THE_SIGNED_IN)
def change_password() -> ResponseReturnValue:
    if not signing_in.check_password(database(), person().email, _password("current"), request.remote_addr or ""):
        raise BadInput("That is not your current password. Type it again.")
    with database().write(person().signature) as transaction:
        who = accounts.find_person(transaction, person().email)
        accounts.change_password(transaction, who, _new_password())
    sign_in(who)
    return done("Your password is changed, and your other devices are signed out.", ".account")


@pages.post("/account/tokens")
@rule(Open.TO_THE_SIGNED_IN)
def new_token() -> str:
    with database().write(person().signature) as transaction:
        secret = tokens.issue_api_token(transaction, person(), typed("label"))
    advice = "It acts as you, on every site where you have a role, until you revoke it."
    return render_template(
        "people/secret.html", what="API token", secret=secret, advice=advice, back=url_for(".account")
    )


@pages.post("/account/tokens/<int:number>/revoke")
@rule(Open.TO_THE_SIGNED_IN)
def revoke_token(number: int) -> ResponseReturnValue:
    with database().write(person().signature) as transaction:
        tokens.revoke(transaction, number, Token.person_id == person().id)
    return done("The token is revoked.", ".account")
