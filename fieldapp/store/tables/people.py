"""People, projects and who may do what in which."""

from datetime import date

from sqlmodel import Field, SQLModel

from fieldapp.store.clock import new_id
from fieldapp.survey.clock import DEFAULT_ZONE, today_in


class Account(SQLModel, table=True):
    id: str = Field(default_factory=new_id, primary_key=True)
    username: str = Field(unique=True)
    name: str
    password_hash: str
    session_key: str = Field(default_factory=new_id, unique=True)
    """Each of the person's sign-ins holds it. Changing it signs them out everywhere."""
    is_admin: bool = False
    enabled: bool = True


class SignIn(SQLModel, table=True):
    """One browser's. Its cookie holds the id, and is worth nothing once this row is gone."""

    id: str = Field(default_factory=new_id, primary_key=True)
    session_key: str


class Project(SQLModel, table=True):
    id: str = Field(default_factory=new_id, primary_key=True)
    code: str = Field(unique=True)
    name: str
    revision: int = 0
    """Rises with every change to the project's entries."""
    time_zone: str = DEFAULT_ZONE
    """Like the name, a copy of what the project's own entry says."""
    assessed_on: date | None = None
    """The day for which the summaries hold."""

    @property
    def today(self) -> date:
        return today_in(self.time_zone)


class Membership(SQLModel, table=True):
    account_id: str = Field(foreign_key="account.id", primary_key=True)
    project_id: str = Field(foreign_key="project.id", primary_key=True)
    role: str = Field(primary_key=True)
