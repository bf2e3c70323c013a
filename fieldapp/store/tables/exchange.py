"""The tables for spreadsheets and archives that people upload and import."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON
from sqlmodel import Field, SQLModel

from fieldapp.store.clock import new_id, now


class Upload(SQLModel, table=True):
    """A file that waits for its owner to confirm the preview."""

    id: str = Field(default_factory=new_id, primary_key=True)
    project_id: str = Field(foreign_key="project.id")
    account_id: str
    name: str
    at: datetime = Field(default_factory=now)
    preview: dict[str, Any] | None = Field(default=None, sa_type=JSON)
    content: bytes


class ImportedFile(SQLModel, table=True):
    """History or a record out of an archive. Anybody could have written it, so it is kept apart from ours."""

    project_id: str = Field(foreign_key="project.id", primary_key=True)
    sha256: str = Field(primary_key=True)
    name: str
    author: str
    """Who imported it; empty for the command line."""
    at: datetime = Field(default_factory=now)
    content: bytes
