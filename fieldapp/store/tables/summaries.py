"""The headline results of each member and joint, so that lists need not assess anything."""

from sqlalchemy import Index
from sqlmodel import Field, SQLModel

STALE = "stale"


class Summary(SQLModel, table=True):
    """Set to `STALE` in the same transaction as any change that could alter it."""

    __table_args__ = (
        Index(None, "project_id", "verdict"),
        Index(None, "project_id", "status", "condition", "seen"),
        Index(None, "project_id", "urgency", "sort_key"),
        Index(None, "project_id", "kind", "sort_key"),
        Index(None, "project_id", "building"),
    )

    entry_id: str = Field(primary_key=True)
    project_id: str = Field(foreign_key="project.id")
    revision: int
    """The project's revision when it was last made stale. A result for an older one is dropped."""
    kind: str
    label: str
    sort_key: str
    name: str = ""
    building: str = ""
    role: str = ""
    grid: str = ""
    verdict: str = STALE
    """The worst of its own and those of its connections, checklists and timber tests."""
    status: str = STALE
    condition: str = STALE
    seen: str = STALE
    urgency: float = 0
    """Lowest first."""
    grade: str | None = None
    utilisation: float | None = None
    cause_en: str = ""
    cause_zh: str = ""
    acceptance: str | None = None
