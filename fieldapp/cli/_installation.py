"""Opening an installation that must be there already."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlmodel import Session

from fieldapp.cli._options import reporting
from fieldapp.store.database import Database
from fieldapp.store.engines import SQLITE_FILE, configured_url
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

_NOT_THERE = Text("{data} holds no fieldapp data.", "{data} 中没有 fieldapp 数据。")


@contextmanager
def session_in(data: Path, language: Language, *, create: bool = False) -> Iterator[Session]:
    """A mistyped folder is reported, not made into a new installation."""
    with reporting(language):
        if not (create or configured_url(data) or (data / SQLITE_FILE).exists()):
            raise BadInput(_NOT_THERE.format(data=data))
        with closing(Database(data)) as database, database.session() as session:
            yield session
