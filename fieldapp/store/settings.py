"""The installation's own settings and secrets."""

from collections.abc import Callable

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from fieldapp.store.tables.installation import Setting


def setting(session: Session, key: str, make: Callable[[], str]) -> str:
    """The stored value, made on first use. Processes that start together agree on one."""
    if (stored := session.get(Setting, key)) is None:
        try:
            session.add(Setting(key=key, value=make()))
            session.commit()
        except IntegrityError:
            session.rollback()
        stored = session.get_one(Setting, key)
    return stored.value
