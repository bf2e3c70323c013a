"""What was done to accounts and roles, and recent attempts to sign in."""

from datetime import datetime

from sqlmodel import Field, SQLModel

from fieldapp.store.clock import now


class AccountChange(SQLModel, table=True):
    position: int | None = Field(default=None, primary_key=True)
    account_id: str = Field(index=True)
    project_id: str | None = Field(default=None, index=True)
    what: str
    old: str = ""
    new: str = ""
    author: str
    """Empty for the command line."""
    at: datetime = Field(default_factory=now)


class Attempt(SQLModel, table=True):
    """A password that was tried, and was wrong or is still being checked."""

    id: str = Field(primary_key=True)
    counter: str = Field(primary_key=True, index=True)
    """A hash of what it counts against. People type passwords into the name field."""
    at: datetime = Field(default_factory=now)
