"""Projects, and the roles that people hold in them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Annotated

from pydantic import AfterValidator
from sqlalchemy import delete, insert
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.edit import Action
from fieldapp.store.entries.saving import change_row, entry_row
from fieldapp.store.entries.snapshot import Node
from fieldapp.store.people.oversight import Matter, note
from fieldapp.store.tables.entries import PROJECT_SCOPE, Change, Entry
from fieldapp.store.tables.people import Account, Membership, Project
from fieldapp.survey import BadInput
from fieldapp.survey.schema.base import Id, Label, Model
from fieldapp.survey.schema.problems import Problem, Refusal
from fieldapp.working import Choice, Text

_CODE = re.compile(r"[a-z0-9][a-z0-9_-]{0,39}")
_CODE_RULE = Text("Up to 40 letters, digits, - and _.", "限 40 个以内的英文字母、数字、- 和 _。")
_TAKEN = Text("Another project has this code.", "该代号已被其他工程使用。")


class ProjectRole(Choice):
    INSPECTOR = "inspector", "Inspector", "勘察员"
    ENGINEER = "engineer", "Engineer", "工程师"
    APPROVER = "approver", "Approver", "批准人"
    AUTHORITY = "authority", "Authority (read only)", "主管部门（只读）"


FOUNDER_ROLES = (ProjectRole.INSPECTOR, ProjectRole.ENGINEER, ProjectRole.APPROVER)


def _code(typed: str) -> str:
    if not _CODE.fullmatch(typed.lower()):
        raise Refusal(_CODE_RULE)
    return typed.lower()


class NewProject(Model):
    title = Text("Project", "工程")

    name: Annotated[Id, Label("Project name", "工程名称")]
    code: Annotated[str, AfterValidator(_code), Label("Short code", "工程代号", hint=_CODE_RULE)]


def find_project(session: Session, code: str) -> Project | None:
    if not _CODE.fullmatch(code.lower()):
        return None
    return session.exec(select(Project).where(Project.code == code.lower())).first()


def add_project(session: Session, new: NewProject, founder: Account | None) -> Project:
    project = Project(code=new.code, name=new.name)
    node = Node(new_id(), "project", None, PROJECT_SCOPE, {"name": new.name}, version=1)
    try:
        session.add(project)
        session.flush()
    except IntegrityError:
        session.rollback()
        raise BadInput([Problem(("code",), _TAKEN)]) from None
    history = change_row(project, founder, node, Action.CREATE, None) | {"id": new_id(), "digest": ""}
    session.connection().execute(insert(Entry), entry_row(project, node))
    session.connection().execute(insert(Change), history)
    if founder:
        set_roles(session, project, founder, FOUNDER_ROLES, founder)
    session.commit()
    return project


def set_roles(
    session: Session,
    project: Project,
    account: Account,
    roles: Iterable[ProjectRole],
    by: Account | None = None,
) -> None:
    """The caller commits."""
    held = (col(Membership.project_id) == project.id) & (col(Membership.account_id) == account.id)
    old = sorted(session.exec(select(Membership.role).where(held)))
    new = sorted(set(roles))
    if old != new:
        session.exec(delete(Membership).where(held))
        session.add_all(
            Membership(account_id=account.id, project_id=project.id, role=role.value) for role in new
        )
        note(session, account, Matter.ROLES, by, " ".join(old), " ".join(new), project)


def all_projects(session: Session) -> Sequence[Project]:
    return session.exec(select(Project).order_by(Project.code)).all()


def all_roles(session: Session) -> dict[str, dict[str, list[ProjectRole]]]:
    """By account id, then by project code."""
    held: dict[str, dict[str, list[ProjectRole]]] = defaultdict(lambda: defaultdict(list))
    rows = select(Membership.account_id, Project.code, Membership.role).join(Project).order_by(Project.code)
    for account_id, code, role in session.exec(rows):
        held[account_id][code] = sorted(
            [*held[account_id][code], ProjectRole(role)], key=list(ProjectRole).index
        )
    return held


def project_and_roles(
    session: Session, code: str, account: Account
) -> tuple[Project | None, frozenset[ProjectRole]]:
    """To someone who is not a member, a project does not exist."""
    if not _CODE.fullmatch(code):
        return None, frozenset()
    with_roles = select(Project, Membership.role).join(Membership)
    rows = session.exec(with_roles.where(Project.code == code, Membership.account_id == account.id)).all()
    return (rows[0][0] if rows else None), frozenset(ProjectRole(role) for _, role in rows)


def projects_of(session: Session, account: Account) -> Sequence[Project]:
    mine = select(Membership.project_id).where(Membership.account_id == account.id)
    return session.exec(select(Project).where(col(Project.id).in_(mine)).order_by(Project.code)).all()


def may_found_projects(session: Session, account: Account) -> bool:
    as_engineer = select(Membership).where(
        Membership.account_id == account.id, Membership.role == ProjectRole.ENGINEER.value
    )
    return account.is_admin or session.exec(as_engineer).first() is not None


def adopt_orphans(session: Session) -> None:
    """Give the administrators any project without members, as one made from the command line is."""
    orphans = select(Project).where(col(Project.id).not_in(select(Membership.project_id)))
    for project in session.exec(orphans).all():
        for administrator in session.exec(select(Account).where(Account.is_admin)).all():
            set_roles(session, project, administrator, FOUNDER_ROLES)
    session.commit()
