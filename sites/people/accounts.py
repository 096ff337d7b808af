"""Accounts and their passwords."""

import re
import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, select
from werkzeug.security import generate_password_hash

from sites.errors import BadInput, NotFound, Refused
from sites.people.tokens import issue, redeem, withdraw
from sites.records.people import Attempt, Person, Purpose, Role, Token
from sites.transaction import Transaction, checked_text, storable

SHORTEST_PASSWORD = 10
RESET_LASTS = timedelta(hours=2)


def tidy_email(typed: str) -> str:
    email = typed.strip().lower()
    if not re.fullmatch(r"[\w.+'%-]{1,64}@[\w.-]{1,190}", email):
        raise BadInput(f"'{typed[:80]}' is not an email address. Check it.")
    return email


def everyone(transaction: Transaction) -> Sequence[Person]:
    return transaction.db.scalars(select(Person).order_by(Person.name)).all()


def person_with(transaction: Transaction, email: str) -> Person | None:
    return transaction.db.scalar(select(Person).where(Person.email == storable(email).strip().lower()))


def find_person(transaction: Transaction, email: str) -> Person:
    person = person_with(transaction, email)
    if person:
        return person
    raise NotFound(f"No one has the address '{email}'. Invite them first.")


def signed_in_as(transaction: Transaction, session_key: str) -> Person | None:
    return transaction.db.scalar(select(Person).where(Person.session_key == session_key, Person.is_active))


def add_person(transaction: Transaction, email: str, name: str, password: str, is_admin: bool = False) -> Person:
    email = tidy_email(email)
    if person_with(transaction, email):
        raise BadInput(f"{email} already has an account. Reset its password, or give it a role.")
    person = Person(email=email, name=" ".join(checked_text(name, "a name", most=80).split()), is_admin=is_admin)
    _set_password(person, password)
    transaction.add(person)
    transaction.add_to_trail("account created", email=email, name=person.name, administrator=is_admin)
    return person


def _set_password(person: Person, password: str) -> None:
    if not SHORTEST_PASSWORD <= len(password) <= 500 or len(set(password)) < 5 or password.lower() == person.email:
        raise BadInput(f"Choose a password of at least {SHORTEST_PASSWORD} characters. A few unrelated words do well.")
    if password != storable(password):
        raise BadInput("That password has a character that a browser cannot send. Choose another.")
    person.password_hash, person.session_key = generate_password_hash(password), secrets.token_urlsafe(24)


def change_password(transaction: Transaction, person: Person, password: str) -> None:
    """Signs the person out everywhere, and ends any reset link."""
    _set_password(person, password)
    withdraw(transaction, Purpose.RESET, Token.person_id == person.id)
    transaction.db.execute(delete(Attempt).where(Attempt.email == person.email))
    transaction.add_to_trail("password changed", email=person.email)


def issue_reset(transaction: Transaction, person: Person) -> str:
    if not person.is_active:
        raise Refused(f"{person.email}'s account is closed. An administrator reopens it first.")
    return issue(transaction, Purpose.RESET, person.email, RESET_LASTS, person_id=person.id)


def reset_password(transaction: Transaction, secret: str, password: str) -> Person:
    person = transaction.db.get_one(Person, redeem(transaction, Purpose.RESET, secret).person_id)
    transaction.by = person.signature
    change_password(transaction, person, password)
    return person


def set_standing(transaction: Transaction, person: Person, *, is_admin: bool, is_active: bool) -> None:
    """Make or unmake an administrator; close or reopen an account. The last administrator stays."""
    others = [other for other in everyone(transaction) if other.is_admin and other.is_active and other.id != person.id]
    if person.is_admin and person.is_active and not (is_admin and is_active) and not others:
        raise Refused("This is the only administrator. Make another first.")
    person.is_admin, person.is_active = is_admin, is_active
    if not is_active:
        person.session_key = secrets.token_urlsafe(24)
        for purpose in (Purpose.API, Purpose.RESET):
            withdraw(transaction, purpose, Token.person_id == person.id)
    if not (is_admin and is_active):
        _withdraw_links_made_by(transaction, person)
    transaction.add_to_trail("account changed", email=person.email, administrator=is_admin, open=is_active)


def _withdraw_links_made_by(transaction: Transaction, person: Person) -> None:
    """Whoever made a link may still hold it, and could let themselves back in with it."""
    may_invite_to = [m.site_id for m in person.memberships if m.role is Role.ENGINEER and person.is_active]
    withdraw(transaction, Purpose.INVITATION, Token.by == person.signature, Token.site_id.not_in(may_invite_to))
    withdraw(transaction, Purpose.RESET, Token.by == person.signature)
