"""An index of what each member rests on and carries, so that a load path can be followed either way."""

from sqlalchemy import Index
from sqlmodel import Field, SQLModel


class Link(SQLModel, table=True):
    """Written in the same transaction as the member, from its body."""

    __table_args__ = (Index(None, "project_id", "kind", "label"),)

    entry_id: str = Field(primary_key=True)
    kind: str = Field(primary_key=True)
    """`members` for one that it rests on, `decks` for one that it carries."""
    label: str = Field(primary_key=True)
    project_id: str = Field(foreign_key="project.id")
