"""The kinds of document, and what makes one an issued record."""

import datetime
from dataclasses import dataclass

from fieldapp import __version__
from fieldapp.working import Choice, Text


class RecordKind(Choice):
    INSPECTION = "inspection", "Inspection record", "木构件勘察记录"
    CALCULATION = "calculation", "Calculation sheet", "承载力验算书"
    RETROFIT = "retrofit", "Retrofit design", "加固设计书"
    ACCEPTANCE = "acceptance", "Acceptance record", "加固工程验收记录"
    DOSSIER = "dossier", "Acceptance dossier", "加固工程竣工验收资料"
    REPORT = "report", "Assessment report", "检测评定报告"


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
