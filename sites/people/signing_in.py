"""Checking a password, slowly for anyone who is guessing, and sending a reset link to someone who has forgotten."""

import logging
import os
import secrets
from datetime import timedelta
from functools import cache

from sqlalchemy import delete, select
from werkzeug.security import check_password_hash, generate_password_hash

from sites.errors import Refused
from sites.notices.gateways import gateway_url
from sites.notices.messages import link
from sites.people.accounts import issue_reset, person_with
from sites.people.mailed_links import mail_reset
from sites.records.alerts import Medium
from sites.records.people import Attempt, Person
from sites.storage.database import Database
from sites.transaction import Transaction, storable

WINDOW = timedelta(minutes=15)
TRIES_FROM_ONE_PLACE = 5
TRIES_ON_ONE_ACCOUNT = 25
TRIES_ON_ANY_ACCOUNT = 50
SECRET_KEY = "secret key"


class Throttled(Refused):
    pass


def check_password(database: Database, email: str, password: str, address: str) -> Person | None:
    """The try is counted before the password is checked, so that guesses made together cannot slip past the limit."""
    email = storable(email).strip().lower()[:255]
    with database.write("") as transaction:
        _count_try(transaction, email, address)
        person = person_with(transaction, email)
    right = check_password_hash(person.password_hash if person else _decoy(), password[:500])
    if not (person and right and person.is_active):
        return None
    with database.write(person.signature) as transaction:
        transaction.db.execute(delete(Attempt).where(Attempt.email == email, Attempt.address == address))
    return person


@cache
def _decoy() -> str:
    """Checked when there is no such account, so that the time taken does not tell."""
    return generate_password_hash(secrets.token_hex())


def _count_try(transaction: Transaction, email: str, address: str) -> None:
    transaction.db.execute(delete(Attempt).where(Attempt.at <= transaction.now - WINDOW))
    tries = transaction.db.scalars(select(Attempt).where((Attempt.email == email) | (Attempt.address == address))).all()
    if (
        sum((t.email, t.address) == (email, address) for t in tries) >= TRIES_FROM_ONE_PLACE
        or sum(t.email == email for t in tries) >= TRIES_ON_ONE_ACCOUNT
        or sum(t.address == address for t in tries) >= TRIES_ON_ANY_ACCOUNT
    ):
        raise Throttled("Too many tries. Wait 15 minutes, or ask an administrator for a reset link.")
    transaction.add(Attempt(email=email, address=address, at=transaction.now))


def count_test(transaction: Transaction, person: Person) -> None:
    """Texts cost money, and a number may be someone else's, so tests are limited as tries at a password are."""
    try:
        _count_try(transaction, f"test {person.email}", f"test {person.email}")
    except Throttled:
        raise Throttled("That is enough tests for now. Wait 15 minutes.") from None


def mail_reset_link(database: Database, email: str, address: str) -> None:
    """Does nothing for an unknown address or for someone who keeps asking, and says nothing either way."""
    try:
        with database.write("the forgotten password page") as transaction:
            if not gateway_url(transaction, Medium.MAIL):
                return
            _count_try(transaction, "reset " + storable(email).strip().lower()[:255], address)
            person = person_with(transaction, email)
            if not person or not person.is_active:
                return
            reset_link = link(transaction, f"/reset/{issue_reset(transaction, person)}")
    except Throttled:
        return
    if not mail_reset(database, person.email, reset_link):
        logging.getLogger(__name__).error(
            "A reset link for %s could not be sent. Check DRYPACK_MAIL_URL, or the mail server under Admin.",
            person.email,
        )


def secret_key(database: Database) -> str:
    """Signs the cookies. Made at random on first use, and shared by every process through the database."""
    given = os.environ.get("DRYPACK_SECRET_KEY")
    if given:
        return given
    with database.write("") as transaction:
        key = transaction.setting(SECRET_KEY) or secrets.token_hex(32)
        transaction.set(SECRET_KEY, key)
    return key
