"""What an issued record prints that a draft does not: its number, date, revision and signers."""

import datetime
from dataclasses import dataclass

from fieldapp import __version__
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.working import Text

__all__ = ["Issue", "RecordKind", "Signer"]


@dataclass(frozen=True)
class Signer:
    role: Text
    name: str
    date: datetime.date | None = None
    signature: bytes | None = None
    """As drawn, in a PNG."""


@dataclass(frozen=True, kw_only=True)
class Issue:
    number: str
    date: datetime.date
    revision: int = 1
    supersedes: str = ""
    """The earlier record, as it should be named in print."""
    software: str = __version__
    verification_url: str = ""
    signers: tuple[Signer, ...] = ()
