"""Limits on guessing passwords. They are counted in the database, so all processes share them.

A browser in which the person has signed in before has a counter of its own. Whatever a stranger tries,
that browser still gets in, and every other counter runs out by itself.
"""

import hashlib
from datetime import timedelta

from sqlalchemy import delete
from sqlmodel import Session, col, func, select

from fieldapp.store.clock import new_id, now
from fieldapp.store.tables.oversight import Attempt

WINDOW = timedelta(minutes=15)
_ONE_PLACE = 5
_ONE_NAME = 30
_ONE_ADDRESS = 50


def begin_attempt(session: Session, username: str, address: str, device: str | None) -> str | None:
    """The attempt's id, or None if there have been too many.

    It counts as wrong from the start, so that guesses made at the same moment cannot outrun the limit.
    """
    name = _name_counter(username)
    limits = (
        {f"{name} device {_hash(device)}": _ONE_PLACE}
        if device
        else {
            f"{name} from {_hash(address)}": _ONE_PLACE,
            name: _ONE_NAME,
            f"from {_hash(address)}": _ONE_ADDRESS,
        }
    )
    if _is_over(session, limits, spare=1):  # Without a write, so that hammering holds up no save.
        return None
    attempt = new_id()
    session.exec(delete(Attempt).where(col(Attempt.at) < now() - WINDOW))
    session.add_all(Attempt(id=attempt, counter=counter) for counter in limits)
    session.commit()
    if _is_over(session, limits, spare=0):
        withdraw(session, attempt)
        return None
    return attempt


def withdraw(session: Session, attempt: str) -> None:
    session.exec(delete(Attempt).where(col(Attempt.id) == attempt))
    session.commit()


def forgive(session: Session, username: str) -> None:
    """Forget the wrong passwords tried for this name. The caller commits."""
    tried = select(Attempt.id).where(col(Attempt.counter).startswith(_name_counter(username)))
    session.exec(delete(Attempt).where(col(Attempt.id).in_(tried)))


def _is_over(session: Session, limits: dict[str, int], spare: int) -> bool:
    recent = (
        select(Attempt.counter, func.count())
        .where(col(Attempt.counter).in_(limits), Attempt.at >= now() - WINDOW)
        .group_by(Attempt.counter)
    )
    return any(count + spare > limits[counter] for counter, count in session.exec(recent).all())


def _name_counter(username: str) -> str:
    return f"name {_hash(username.strip().casefold())}"


def _hash(words: str) -> str:
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:32]
