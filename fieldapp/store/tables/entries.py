"""What was entered, and everything that ever happened to it."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, Index, UniqueConstraint
from sqlmodel import Field, SQLModel

from fieldapp.store.clock import new_id, now

PROJECT_SCOPE = ""
Body = dict[str, Any]


class Entry(SQLModel, table=True):
    """One form's worth of a survey. The survey schema, not the table, says what a body holds."""

    __table_args__ = (UniqueConstraint("project_id", "kind", "label"), Index(None, "project_id", "scope"))

    position: int | None = Field(default=None, primary_key=True)
    id: str = Field(unique=True)
    """Made on the device, so that a child can name its parent before either has been sent."""
    project_id: str = Field(foreign_key="project.id")
    kind: str
    parent_id: str | None = None
    scope: str
    """The member or joint that this is, or is part of; else `PROJECT_SCOPE`."""
    label: str | None = None
    """An item's number. Freed when the item is deleted."""
    body: Body = Field(sa_type=JSON)
    version: int = 1
    deleted_by: str | None = None
    """The change that deleted it or its parent. Rows are never removed."""


class Change(SQLModel, table=True):
    __table_args__ = (Index(None, "project_id", "scope"),)

    position: int | None = Field(default=None, primary_key=True)
    id: str = Field(unique=True)
    """Made on the device. Being unique is what makes a replay harmless."""
    digest: str
    project_id: str = Field(foreign_key="project.id")
    entry_id: str = Field(index=True)
    scope: str
    kind: str
    action: str
    old: Body | None = Field(default=None, sa_type=JSON)
    new: Body | None = Field(default=None, sa_type=JSON)
    account_id: str | None = None
    author: str
    """The person's name at the time."""
    at: datetime = Field(default_factory=now)
    device_time: str | None = None
    """The device's own clock with its offset, as it was sent."""
    bulk_edit_id: str | None = None


class BulkEdit(SQLModel, table=True):
    """Many changes that were made at once, and are shown and undone as one."""

    __tablename__ = "bulk_edit"

    id: str = Field(primary_key=True)
    """Made with the form, so that sending it twice does it once."""
    project_id: str = Field(foreign_key="project.id")
    title_en: str
    title_zh: str
    first_change_id: str
    """The change that stands for it in the project's history."""
    undone_by: str | None = None


class Conflict(SQLModel, table=True):
    """An edit that met another, kept until a person chooses."""

    __table_args__ = (
        UniqueConstraint("project_id", "change_id", "digest"),
        Index(None, "project_id", "outcome"),
    )

    id: str = Field(default_factory=new_id, primary_key=True)
    project_id: str = Field(foreign_key="project.id")
    change_id: str
    digest: str
    entry_id: str
    edit: Body = Field(sa_type=JSON)
    author: str
    at: datetime = Field(default_factory=now)
    outcome: str | None = None
    settled_by: str | None = None
    settled_at: datetime | None = None
