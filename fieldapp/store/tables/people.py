"""People, projects and who may do what in which."""

from sqlmodel import Field, SQLModel

from fieldapp.store.clock import new_id


class Account(SQLModel, table=True):
    id: str = Field(default_factory=new_id, primary_key=True)
    username: str = Field(unique=True)
    name: str
    password_hash: str
    session_key: str = Field(default_factory=new_id, unique=True)
    """What a signed-in browser holds. Changing it signs the person out everywhere."""
    is_admin: bool = False
    enabled: bool = True


class Project(SQLModel, table=True):
    id: str = Field(default_factory=new_id, primary_key=True)
    code: str = Field(unique=True)
    name: str
    revision: int = 0
    """Rises with every change to the project's entries."""


class Membership(SQLModel, table=True):
    account_id: str = Field(foreign_key="account.id", primary_key=True)
    project_id: str = Field(foreign_key="project.id", primary_key=True)
    role: str = Field(primary_key=True)
