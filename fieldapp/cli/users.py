"""fieldapp users: manage accounts and roles."""

from pathlib import Path

import click
from sqlmodel import Session

from fieldapp.cli._installation import project_named, session_in
from fieldapp.cli._options import data_option, language_option
from fieldapp.store.people import accounts, projects
from fieldapp.store.people.accounts import Details, NewAccount
from fieldapp.store.people.projects import ProjectRole
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

_NO_SUCH_USER = Text("There is no user {name}.", "没有用户 {name}。")
_PASSWORD = Text("Password for {name}: {password}", "{name} 的密码：{password}")
_ADMINISTRATOR = Text("Administrator", "管理员")
_DISABLED = Text("Disabled", "已停用")
_ROLES = Text("{code}: {roles}", "{code}：{roles}")
_NONE = "none"


@click.group()
def command() -> None:
    """Manage accounts and their roles. This works while the server runs."""


@command.command()
@click.argument("username")
@click.option("--name", help="As it is to stand on records. By default, the user name.")
@click.option("--admin", is_flag=True, help="May manage people.")
@data_option
@language_option
def add(username: str, name: str | None, admin: bool, data: Path, language: Language) -> None:
    """Add an account, and print its random password."""
    with session_in(data, language, create=True) as session:
        person = NewAccount.read({"username": username, "name": name or username, "is_admin": admin})
        password = accounts.random_password()
        accounts.add_account(session, person, password)
        if admin:
            projects.adopt_orphans(session)
    click.echo(_PASSWORD.format(name=person.username, password=password)(language))


@command.command("list")
@data_option
@language_option
def list_(data: Path, language: Language) -> None:
    """List the accounts with their roles."""
    with session_in(data, language) as session:
        _show(session, language, *accounts.all_accounts(session))


@command.command()
@click.argument("username")
@data_option
@language_option
def reset(username: str, data: Path, language: Language) -> None:
    """Print a new random password, and sign the person out everywhere."""
    with session_in(data, language) as session:
        account = _account(session, username)
        password = accounts.random_password()
        accounts.set_password(session, account, password, None)
    click.echo(_PASSWORD.format(name=account.username, password=password)(language))


@command.command()
@click.argument("username")
@data_option
@language_option
def disable(username: str, data: Path, language: Language) -> None:
    """Sign a person out and keep them out. What they recorded stays."""
    _change(data, language, username, disabled=True)


@command.command()
@click.argument("username")
@data_option
@language_option
def enable(username: str, data: Path, language: Language) -> None:
    """Let a disabled person sign in again."""
    _change(data, language, username, disabled=False)


@command.command()
@click.argument("username")
@click.option("--remove", is_flag=True, help="Take the right away.")
@data_option
@language_option
def admin(username: str, remove: bool, data: Path, language: Language) -> None:
    """Make a person an administrator."""
    _change(data, language, username, is_admin=not remove)


@command.command()
@click.argument("username")
@click.argument("project")
@click.argument(
    "roles", nargs=-1, required=True, type=click.Choice([*(one.value for one in ProjectRole), _NONE])
)
@data_option
@language_option
def role(username: str, project: str, roles: tuple[str, ...], data: Path, language: Language) -> None:
    """Set all of a person's roles in a project. `none` takes them out of it."""
    with session_in(data, language) as session:
        account = _account(session, username)
        found = project_named(session, project)
        projects.set_roles(session, found, account, (one for one in ProjectRole if one in roles))
        session.commit()
        _show(session, language, account)


def _account(session: Session, username: str) -> Account:
    if (found := accounts.find_account(session, username)) is None:
        raise BadInput(_NO_SUCH_USER.format(name=username))
    return found


def _change(data: Path, language: Language, username: str, **changes: bool) -> None:
    with session_in(data, language) as session:
        account = _account(session, username)
        accounts.change_details(session, account, Details.of(account, **changes), None)
        _show(session, language, account)


def _show(session: Session, language: Language, *shown: Account) -> None:
    held = projects.all_roles(session)
    for account in shown:
        marks = (account.is_admin and _ADMINISTRATOR, not account.enabled and _DISABLED)
        roles = (_ROLES.format(code=code, roles=Text.join(roles)) for code, roles in held[account.id].items())
        parts = (account.username, account.name, *filter(None, marks), *roles)
        click.echo(Text.join(parts, "\t", "\t")(language))
