"""Secrets that stand in for a password: invitations, resets, API tokens and neighbours' links."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, select

from sites.errors import NotFound
from sites.records.base import within_keys
from sites.records.people import Person, Purpose, Token
from sites.site import Site
from sites.transaction import Transaction, checked_text


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(transaction: Transaction, purpose: Purpose, label: str, lasts: timedelta | None = None, **grants: Any) -> str:
    """The secret, which is shown once and never stored."""
    secret = secrets.token_urlsafe(32)
    expires_at = transaction.now + lasts if lasts else None
    token = transaction.add(Token(purpose=purpose, hash=_hash(secret), label=label, expires_at=expires_at, **grants))
    transaction.add_to_trail(f"{purpose} token issued", token.site_id, label=label, role=token.role)
    return secret


def live_tokens(transaction: Transaction, purpose: Purpose, *where: ColumnElement[bool]) -> list[Token]:
    unexpired = Token.expires_at.is_(None) | (Token.expires_at > transaction.now)
    query = select(Token).where(Token.purpose == purpose, Token.revoked_at.is_(None), unexpired, *where)
    return list(transaction.db.scalars(query.order_by(Token.id)))


def redeem(transaction: Transaction, purpose: Purpose, secret: str) -> Token:
    found = live_tokens(transaction, purpose, Token.hash == _hash(secret))
    if found:
        return found[0]
    raise NotFound("This link has expired, has been used or was withdrawn. Ask whoever sent it for a new one.")


def revoke(transaction: Transaction, number: int, whose: ColumnElement[bool]) -> None:
    query = select(Token).where(Token.id == within_keys(number), Token.revoked_at.is_(None), whose)
    token = transaction.db.scalar(query)
    if not token:
        raise NotFound(f"There is no link or token {number} in use. It may already be revoked.")
    token.revoked_at = transaction.now
    transaction.add_to_trail(f"{token.purpose} token revoked", token.site_id, label=token.label)


def withdraw(transaction: Transaction, purpose: Purpose, *where: ColumnElement[bool]) -> None:
    """End the tokens that some other change, itself in the trail, has overtaken."""
    unrevoked = select(Token).where(Token.purpose == purpose, Token.revoked_at.is_(None), *where)
    for token in transaction.db.scalars(unrevoked).all():
        token.revoked_at = transaction.now


def issue_api_token(transaction: Transaction, person: Person, label: str) -> str:
    """It acts as the person, with whatever roles they hold when it is used."""
    return issue(transaction, Purpose.API, checked_text(label, "what the token is for", most=120), person_id=person.id)


def api_caller(transaction: Transaction, secret: str) -> Person | None:
    found = live_tokens(transaction, Purpose.API, Token.hash == _hash(secret))
    if not found:
        return None
    person = transaction.db.get(Person, found[0].person_id)
    if person and person.is_active:
        return person
    return None


def issue_neighbour_link(site: Site, label: str, building: str = "") -> str:
    """With a building, the link shows that building's points alone."""
    known = {point.building for point in site.file.points}
    if building and building not in known:
        raise NotFound(f"No point is on '{building}'. The buildings are: {', '.join(sorted(known - {''})) or 'none'}.")
    return issue(
        site,
        Purpose.NEIGHBOUR,
        checked_text(label, "who the link is for", most=120),
        site_id=site.id,
        building=building,
    )
