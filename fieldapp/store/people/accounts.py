"""People who can sign in."""

import secrets
from collections.abc import Sequence
from functools import cache
from typing import Annotated

from pydantic import AfterValidator
from sqlalchemy import update
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select
from werkzeug.security import check_password_hash, generate_password_hash

from fieldapp.store.clock import new_id
from fieldapp.store.people.attempts import forgive
from fieldapp.store.people.oversight import Matter, note
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.survey.schema.base import Id, Label, Model
from fieldapp.survey.schema.problems import Problem, Refusal
from fieldapp.working import Text

SHORTEST_PASSWORD = 10

_FEWEST_DIFFERENT_CHARACTERS = 5
_WEAK = Text(
    "Use {count} characters or more, and not your user name or a few repeated keys.",
    "密码至少 {count} 个字符，且不能照搬用户名，也不能由少数字符重复而成。",
).format(count=SHORTEST_PASSWORD)
_LAST = Text(
    "This is the last administrator. Make somebody else one first.",
    "这是最后一名管理员，请先指定其他管理员。",
)
_TAKEN = Text("This user name is taken.", "该用户名已被使用。")


_Name = Annotated[Id, Label("Name, as it is to stand on records", "姓名（用于记录署名）")]
_IsAdmin = Annotated[bool, Label("Administrator", "管理员")]


def _username(typed: str) -> str:
    if not typed.isprintable():
        raise Refusal(Text("Remove the invisible characters.", "请删除其中的不可见字符。"))
    return typed.casefold()


class NewAccount(Model):
    title = Text("Person", "人员")

    username: Annotated[Id, AfterValidator(_username), Label("User name", "用户名")]
    name: _Name
    is_admin: _IsAdmin = False


class OwnDetails(Model):
    title = Text("Person", "人员")

    name: _Name


class Details(OwnDetails):
    is_admin: _IsAdmin = False
    disabled: Annotated[bool, Label("Disabled: cannot sign in", "停用（不能登录）")] = False

    @classmethod
    def of(cls, account: Account, **changes: object) -> "Details":
        held = {"name": account.name, "is_admin": account.is_admin, "disabled": not account.enabled}
        return cls.read(held | changes)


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


def all_accounts(session: Session) -> Sequence[Account]:
    return session.exec(select(Account).order_by(Account.username)).all()


def add_account(session: Session, person: NewAccount, password: str, by: Account | None = None) -> Account:
    """Here and below, no `by` means the command line."""
    account = Account(**person.model_dump(), password_hash=generate_password_hash(password))
    session.add(account)
    note(session, account, Matter.ADDED, by, new=account.name)
    if account.is_admin:
        note(session, account, Matter.MADE_ADMINISTRATOR, by)
    try:
        session.commit()
    except IntegrityError:
        session.rollback()
        raise BadInput([Problem(("username",), _TAKEN)]) from None
    return account


def rename(session: Session, account: Account, name: str, by: Account | None) -> None:
    """The caller commits. Earlier history and records keep the earlier name."""
    if name != account.name:
        note(session, account, Matter.RENAMED, by, account.name, name)
        account.name = name


def change_details(session: Session, account: Account, details: Details, by: Account | None) -> None:
    # Locks their rows, so that two administrators cannot remove each other at the same moment.
    session.connection().execute(update(Account).where(col(Account.is_admin)).values(is_admin=True))
    session.refresh(account)
    was_in_charge = account.is_admin and account.enabled
    rename(session, account, details.name, by)
    if details.is_admin != account.is_admin:
        note(session, account, Matter.MADE_ADMINISTRATOR if details.is_admin else Matter.NO_ADMINISTRATOR, by)
        account.is_admin = details.is_admin
    if details.disabled == account.enabled:
        note(session, account, Matter.DISABLED if details.disabled else Matter.ENABLED, by)
        account.enabled = not details.disabled
        account.session_key = new_id()
    if (
        was_in_charge
        and not session.exec(select(Account.id).where(Account.is_admin, Account.enabled)).first()
    ):
        session.rollback()
        raise BadInput(_LAST)
    session.commit()


def set_password(session: Session, account: Account, password: str, by: Account | None) -> None:
    """Signs the person out everywhere, and lets them try again at once."""
    if (
        len(password) < SHORTEST_PASSWORD
        or len(set(password)) < _FEWEST_DIFFERENT_CHARACTERS
        or len(password.casefold().replace(account.username, "", 1)) < SHORTEST_PASSWORD // 2
    ):
        raise BadInput(_WEAK)
    account.password_hash = generate_password_hash(password)
    account.session_key = new_id()
    note(session, account, Matter.PASSWORD, by)
    forgive(session, account.username)
    session.commit()


def authenticate(session: Session, username: str, password: str) -> Account | None:
    account = find_account(session, username)
    # An unknown name costs as much time as a known one, so names cannot be told by the delay.
    matches = check_password_hash(account.password_hash if account else _decoy_hash(), password)
    return account if account and matches and account.enabled else None


@cache
def _decoy_hash() -> str:
    return generate_password_hash(random_password())
