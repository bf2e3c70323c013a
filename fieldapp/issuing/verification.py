"""Checking a PDF: its seal, then its results, then what has become of it."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cryptography import x509
from sqlmodel import Session

from fieldapp import __version__
from fieldapp.issuing.frozen import RECORD_FILE, SURVEY_FILE, changed_results, results_today
from fieldapp.issuing.lapsed import lapsed_verdicts
from fieldapp.issuing.status import RecordStatus, status_of
from fieldapp.records.seal.checking import Flaw, check_seal
from fieldapp.records.seal.sealing import attachments_of
from fieldapp.store.issued.records import find_issued
from fieldapp.store.issued.seal_keys import certificates, fingerprint
from fieldapp.survey import BadInput, Survey
from fieldapp.working import Text

GENUINE = Text("Genuine: the file is exactly as it was sealed.", "文件真实：与签章时完全一致。")
NOT_GENUINE = Text("Not genuine", "未通过验证")

_MOST_DIFFERENCES_NAMED = 30
_SAME = Text(
    "Recomputed with fieldapp {ours}: the results are the same.", "已用 fieldapp {ours} 重新计算，结果一致。"
)
_OTHER_RELEASE = Text(
    "Changed results: fieldapp {ours} does not give all that fieldapp {theirs} gave. "
    "This is not tampering. Ask the engineer whether the record still holds.",
    "结果有变：fieldapp {ours} 的计算结果与签发时的 fieldapp {theirs} 不尽相同。"
    "这不是篡改，请向工程师核实该记录是否仍然适用。",
)
_SAME_RELEASE = Text(
    "Changed results: the file is as it was sealed, but its results are not all those of fieldapp {ours}, "
    "which it names. Ask the issuer why.",
    "结果有变：文件与签章时一致，但其结果与所注明的 fieldapp {ours} 的计算结果不尽相同，请向签发单位核实。",
)
_NOT_RECOMPUTED = Text(
    "Not recomputed: fieldapp {ours} cannot read the survey that fieldapp {theirs} attached. "
    "This is not tampering.",
    "未能重新计算：fieldapp {ours} 无法读取 fieldapp {theirs} 所附的勘察数据。这不是篡改。",
)
_MORE = Text("… and {count} more", "……另有 {count} 处")


@dataclass(frozen=True)
class Genuine:
    particulars: dict[str, Any]
    certificate: x509.Certificate
    recomputed: Text
    is_reproduced: bool
    differences: list[Text] = field(default_factory=list)
    status: RecordStatus | None = None
    """None without the installation's data, or if the record is not in it."""
    lapsed: list[Text] = field(default_factory=list)
    """Its verdicts that this release would not give."""

    @property
    def seal(self) -> list[tuple[Text, object]]:
        return [
            (Text("Sealed by", "签章证书"), self.certificate.subject.rfc4514_string()),
            (Text("Certificate's SHA-256", "证书 SHA-256"), fingerprint(self.certificate)),
        ]


def verify(pdf: bytes, trusted: Sequence[x509.Certificate]) -> Genuine | Flaw:
    sealed_by = check_seal(pdf, trusted)
    if isinstance(sealed_by, Flaw):
        return sealed_by
    attached = attachments_of(pdf, (SURVEY_FILE, RECORD_FILE))
    if not attached.keys() >= {RECORD_FILE, SURVEY_FILE}:
        return Flaw.NO_RECORD
    particulars = json.loads(attached[RECORD_FILE])
    frozen = particulars.pop("results")
    releases = {"ours": __version__, "theirs": particulars["software"]}
    try:
        survey = Survey.read(json.loads(attached[SURVEY_FILE]))
    except BadInput:
        return Genuine(particulars, sealed_by, _NOT_RECOMPUTED.format(**releases), is_reproduced=False)
    today = results_today(survey)
    changes = changed_results(frozen, survey, today)
    differences = list(_named([Text.same(f"{one.path}: {one.then} → {one.now}") for one in changes]))
    lapsed = list(_named(lapsed_verdicts(particulars["kind"], frozen, today, survey)))
    is_reproduced = not (differences or lapsed)
    changed = _SAME_RELEASE if particulars["software"] == __version__ else _OTHER_RELEASE
    said = (_SAME if is_reproduced else changed).format(**releases)
    return Genuine(particulars, sealed_by, said, is_reproduced, differences, lapsed=lapsed)


def verify_here(session: Session, pdf: bytes) -> Genuine | Flaw:
    """Against every key that this installation has used, and its list of records."""
    found = verify(pdf, certificates(session))
    if isinstance(found, Flaw):
        return found
    record = find_issued(session, sha256=hashlib.sha256(pdf).hexdigest())
    if record is None:
        return found
    # The project knows more than is attached to the record, but its holder is told only of what is.
    status = status_of(session, record)
    return replace(found, status=status, lapsed=[] if status is RecordStatus.ISSUED else found.lapsed)


def _named(differences: list[Text]) -> Iterator[Text]:
    yield from differences[:_MOST_DIFFERENCES_NAMED]
    if len(differences) > _MOST_DIFFERENCES_NAMED:
        yield _MORE.format(count=len(differences) - _MOST_DIFFERENCES_NAMED)
