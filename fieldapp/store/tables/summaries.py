"""The headline results of each member and joint, so that lists need not assess anything."""

from sqlalchemy import JSON, Column, Index
from sqlmodel import Field, SQLModel

STALE = "stale"


class Summary(SQLModel, table=True):
    """Set to `STALE` in the same transaction as any change that could alter it."""

    __table_args__ = (
        Index(None, "project_id", "verdict"),
        Index(None, "project_id", "status", "condition", "seen"),
        Index(None, "project_id", "priority", "sort_key"),
        Index(None, "project_id", "kind", "sort_key"),
        Index(None, "project_id", "building"),
        Index(None, "project_id", "leaves_building"),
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
    names: list[str] | None = Field(default=None, sa_column=Column(JSON(none_as_null=True)))
    """The numbers of the members that a member rests on, or of the one whose end a joint is."""
    leaves_building: bool = False
    """Whether any of those is in another building, or is not in the project."""
    verdict: str = STALE
    """The worst of its own and those of its connections, checklists and timber tests."""
    status: str = STALE
    condition: str = STALE
    seen: str = STALE
    urgency: str = STALE
    priority: float = 0
    """Its place in lists, lowest first."""
    grade: str | None = None
    utilisation: float | None = None
    cause_en: str = ""
    cause_zh: str = ""
    acceptance: str | None = None
