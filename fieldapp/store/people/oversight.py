"""Who changed an account or a role, and when."""

from collections.abc import Sequence

from sqlmodel import Session, col, select

from fieldapp.store.tables.oversight import AccountChange
from fieldapp.store.tables.people import Account, Project
from fieldapp.working import Choice


class Matter(Choice):
    ADDED = "added", "Account added", "新增账号"
    RENAMED = "renamed", "Name changed", "修改姓名"
    PASSWORD = "password", "New password", "更换密码"
    DISABLED = "disabled", "Disabled", "停用账号"
    ENABLED = "enabled", "Enabled", "启用账号"
    MADE_ADMINISTRATOR = "made_administrator", "Made an administrator", "设为管理员"
    NO_ADMINISTRATOR = "no_administrator", "No longer an administrator", "取消管理员"
    ROLES = "roles", "Roles changed", "调整角色"


def note(
    session: Session,
    account: Account,
    matter: Matter,
    by: Account | None,
    old: str = "",
    new: str = "",
    project: Project | None = None,
) -> None:
    """The caller commits."""
    session.add(
        AccountChange(
            account_id=account.id,
            project_id=project.id if project else None,
            what=matter.value,
            old=old,
            new=new,
            author=f"{by.name} ({by.username})" if by else "",
        )
    )


def changes_to(session: Session, about: Account | Project) -> Sequence[tuple[AccountChange, str, str]]:
    """Newest first, each with the person's user name and the code of the project, if there is one."""
    column = AccountChange.account_id if isinstance(about, Account) else AccountChange.project_id
    return session.exec(
        select(AccountChange, Account.username, Project.code)
        .join(Account, col(Account.id) == AccountChange.account_id)
        .outerjoin(Project, col(Project.id) == AccountChange.project_id)
        .where(column == about.id)
        .order_by(col(AccountChange.position).desc())
    ).all()
