"""Settings, keys and file contents. They are in the database so that all processes share them."""

from sqlmodel import Field, SQLModel


class Setting(SQLModel, table=True):
    key: str = Field(primary_key=True)
    value: str


class Blob(SQLModel, table=True):
    """An attachment's original bytes, by their hash."""

    sha256: str = Field(primary_key=True)
    media_type: str
    thumbnail: bytes | None = None
    content: bytes
