"""Records on their way to being issued, and those that have been."""

from datetime import datetime

from sqlalchemy import JSON, Index, UniqueConstraint
from sqlmodel import Field, SQLModel

from fieldapp.store.clock import new_id, now


class Record(SQLModel, table=True):
    """Once it is issued, nothing in the row changes again."""

    __table_args__ = (
        UniqueConstraint("project_id", "serial", "revision"),
        Index(None, "project_id", "scope"),
    )

    position: int | None = Field(default=None, primary_key=True)
    id: str = Field(default_factory=new_id, unique=True)
    project_id: str = Field(foreign_key="project.id")
    kind: str
    language: str
    scope: str
    """The entry of the member or joint that it is on; else `PROJECT_SCOPE`."""
    project_name: str = ""
    subject_name: str = ""
    """Both as they are printed."""
    stage: str = "draft"
    started_by: str
    started_at: datetime = Field(default_factory=now)
    remark: str = ""
    """Who sent it back or discarded it, and why."""

    fingerprint: str = ""
    """Of the survey data that was reviewed."""
    results: str = ""
    """A digest of the results that were reviewed. Releases up to 1.1.0 kept none."""
    software: str = ""
    verdict: str = ""
    reviewer_id: str | None = None
    reviewer: str = ""
    reviewed_at: datetime | None = None
    reviewer_signature: bytes | None = None
    """A PNG, or None where the person typed their name."""
    approver_id: str | None = None
    approver: str = ""
    issued_at: datetime | None = None
    approver_signature: bytes | None = None
    time_zone: str = ""
    """The project's, when it was issued. Releases before 1.2 printed the server's."""

    serial: int | None = None
    number: str = ""
    revision: int = 1
    supersedes_id: str | None = Field(default=None, index=True)
    token: str = Field(default="", index=True)
    """The unguessable part of the address in its QR code."""
    sha256: str = Field(default="", index=True)


class RecordFile(SQLModel, table=True):
    """The sealed PDF. The frozen survey and results are attachments inside it."""

    record_id: str = Field(foreign_key="record.id", primary_key=True)
    content: bytes


class Recheck(SQLModel, table=True):
    """What today's engineering makes of a record that an earlier release issued."""

    record_id: str = Field(foreign_key="record.id", primary_key=True)
    engine: str
    """The fingerprint of the code that worked it out, and the state of the project's data if it used that."""
    lapsed: list[list[str]] = Field(sa_type=JSON)
    """Each verdict that no longer holds, in English and in Chinese."""
