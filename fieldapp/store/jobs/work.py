"""What a piece of work is given, and what it may give back."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO

from sqlmodel import Session

from fieldapp.store.tables.people import Account, Project
from fieldapp.working import Language, Text


@dataclass(frozen=True)
class Task:
    session: Session
    account_id: str
    project_id: str | None
    language: Language
    progress: Callable[[int, int], None]
    """Takes the steps done and their total. It may be called often, and inside a transaction."""

    @property
    def account(self) -> Account:
        return self.session.get_one(Account, self.account_id)

    @property
    def project(self) -> Project:
        return self.session.get_one(Project, self.project_id)


@dataclass(frozen=True)
class Download:
    name: str
    media_type: str
    content: bytes | IO[bytes]
    """A file is read from its start, and closed."""
    inline: bool = False
    """Shown in the browser instead of saved."""

    def open(self) -> IO[bytes]:
        stream = io.BytesIO(self.content) if isinstance(self.content, bytes) else self.content
        stream.seek(0)
        return stream


@dataclass(frozen=True)
class Redirect:
    address: str
    message: Text | None = None


Work = Callable[[Task], Download | Redirect]
"""It is pickled: a module-level function, or a `partial` of one."""
