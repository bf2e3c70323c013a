"""People who can sign in."""

import secrets
from functools import cache
from typing import Annotated

from pydantic import AfterValidator
from sqlmodel import Session, select
from werkzeug.security import check_password_hash, generate_password_hash

from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.survey.base import Id, Label, Model
from fieldapp.survey.problems import Problem
from fieldapp.working import Text

_TAKEN = Text("This user name is taken.", "该用户名已被使用。")


class NewAccount(Model):
    title = Text("Person", "人员")

    username: Annotated[Id, AfterValidator(str.casefold), Label("User name", "用户名")]
    name: Annotated[Id, Label("Name, as it is to stand on records", "姓名（用于记录署名）")]
    is_admin: Annotated[bool, Label("Administrator", "管理员")] = False


def random_password() -> str:
    """Four groups without look-alike characters, to be typed on a tablet."""
    return "-".join(
        "".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(4)) for _ in range(4)
    )


def find_account(session: Session, username: str) -> Account | None:
    name = username.strip().casefold()
    return (
        session.exec(select(Account).where(Account.username == name)).first() if name.isprintable() else None
    )


def add_account(session: Session, person: NewAccount, password: str) -> Account:
    if find_account(session, person.username):
        raise BadInput([Problem(("username",), _TAKEN)])
    account = Account(**person.model_dump(), password_hash=generate_password_hash(password))
    session.add(account)
    session.commit()
    return account


def authenticate(session: Session, username: str, password: str) -> Account | None:
    account = find_account(session, username)
    # An unknown name costs as much time as a known one, so names cannot be told by the delay.
    matches = check_password_hash(account.password_hash if account else _decoy_hash(), password)
    return account if account and matches and account.enabled else None


@cache
def _decoy_hash() -> str:
    return generate_password_hash(random_password())
