"""Which browsers are signed in. The server decides, so a copy of a cookie ends with its sign-in."""

from sqlalchemy import delete
from sqlmodel import Session, col, select

from fieldapp.store.tables.people import Account, SignIn


def begin_sign_in(session: Session, account: Account, in_place_of: str | None) -> str:
    """Gives its id. Those that a new password or a disabling has ended are cleared away."""
    ended = col(SignIn.session_key).not_in(select(Account.session_key)) | (col(SignIn.id) == in_place_of)
    session.exec(delete(SignIn).where(ended))
    session.add(begun := SignIn(session_key=account.session_key))
    session.commit()
    return begun.id


def end_sign_in(session: Session, sign_in_id: str) -> None:
    session.exec(delete(SignIn).where(col(SignIn.id) == sign_in_id))
    session.commit()


def signed_in_as(session: Session, sign_in_id: str) -> Account | None:
    held = select(Account).join(SignIn, col(SignIn.session_key) == Account.session_key)
    return session.exec(held.where(SignIn.id == sign_in_id, Account.enabled)).first()
