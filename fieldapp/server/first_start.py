"""The first administrator. There is no default password."""

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, select

from fieldapp.store.people.accounts import NewAccount, add_account, random_password
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput

FIRST_USERNAME = "admin"


def add_first_administrator(session: Session, name: str) -> str | None:
    """Their password, or None if the installation has one already."""
    if session.exec(select(Account.id).where(Account.is_admin)).first():
        return None
    password = random_password()
    try:
        add_account(session, NewAccount(username=FIRST_USERNAME, name=name, is_admin=True), password)
    except (BadInput, IntegrityError):  # Another server, starting at the same moment, was first.
        session.rollback()
        return None
    return password


def an_administrator(session: Session) -> str:
    administrators = select(Account.username).where(Account.is_admin, Account.enabled)
    return session.exec(administrators.order_by(Account.username)).first() or FIRST_USERNAME
