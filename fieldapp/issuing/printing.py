"""A record as a PDF: its watermarked draft, and the sealed original."""

from collections.abc import Mapping
from datetime import datetime
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from cryptography import x509
from sqlmodel import Session

from fieldapp.issuing.frozen import RECORD_FILE, SURVEY_FILE, as_file, results_to_freeze
from fieldapp.issuing.judgement import verdict_named
from fieldapp.issuing.originals import originals
from fieldapp.issuing.scope import Covered
from fieldapp.records import Issue, Progress, RecordKind, Signer, render
from fieldapp.store.entries.photos import content_of
from fieldapp.store.issued.records import predecessor_of
from fieldapp.store.tables.installation import Setting
from fieldapp.store.tables.records import Record
from fieldapp.survey import BadInput
from fieldapp.survey.clock import on_site
from fieldapp.working import Language, Text

REFERENCE = Text("{number}, revision {revision}", "{number} 第 {revision} 版")
REVIEWED_BY = Text("Reviewed by", "审核")

_ADDRESS = "public_address"
_APPROVED_BY = Text("Approved and issued by", "批准签发")
_BY_THE_SAME = Text("Approved and issued by (also the reviewer)", "批准签发（与审核为同一人）")
_TYPED = Text("{name} (signed by typing the name)", "{name}（以输入姓名方式签署）")
_SEAL_FAILED = Text(
    "The seal did not pass its own check, so the record was not issued. Ask the administrator to look at "
    "the seal's key and at the installation.",
    "签章未通过自检，记录未予签发。请管理员检查签章密钥及软件安装是否完好。",
)
_BAD_ADDRESS = Text(
    "Give the address at which people open the app, such as https://records.example.org.",
    "请填写访问本系统的地址，例如 https://records.example.org。",
)


def language_of(record: Record) -> Language:
    return "en" if record.language == "en" else "zh"


def reference(record: Record) -> Text:
    return REFERENCE.format(number=record.number, revision=record.revision)


def approval_title(record: Record) -> Text:
    is_same = record.approver_id is not None and record.approver_id == record.reviewer_id
    return _BY_THE_SAME if is_same else _APPROVED_BY


def public_address(session: Session) -> str:
    """Where QR codes lead. If it is empty, they lead to where the approver opened the app."""
    stored = session.get(Setting, _ADDRESS)
    return stored.value if stored else ""


def set_public_address(session: Session, address: str) -> None:
    try:
        parts = urlsplit(address)
    except ValueError:
        raise BadInput(_BAD_ADDRESS) from None
    is_plain = len(address) <= 200 and address.isprintable() and not set(address) & set(" ?#@")
    if address and not (parts.scheme in ("http", "https") and parts.hostname and is_plain):
        raise BadInput(_BAD_ADDRESS)
    session.merge(Setting(key=_ADDRESS, value=address))
    session.commit()


def print_covered(
    session: Session,
    covered: Covered,
    language: Language,
    progress: Progress | None,
    issue: Issue | None = None,
) -> bytes:
    files = partial(content_of, session)
    return render(covered.kind, covered.survey, language, covered.subject, issue, files, progress)


def print_and_seal(
    session: Session, record: Record, covered: Covered, key: bytes, address: str, progress: Progress | None
) -> bytes:
    language = language_of(record)
    earlier = predecessor_of(session, record)
    signers = _signers(record)
    issue = Issue(
        number=record.number,
        revision=record.revision,
        date=signers[-1].date or record.started_at.date(),
        supersedes=reference(earlier)(language) if earlier else "",
        software=record.software,
        verification_url=f"{(public_address(session) or address).rstrip('/')}/v/{record.token}",
        signers=signers,
    )
    attachments = {
        SURVEY_FILE: as_file(covered.survey.as_data()),
        RECORD_FILE: as_file(particulars_of(record) | {"results": results_to_freeze(covered, language)}),
        **originals(session, covered),
    }
    pdf = print_covered(session, covered, language, progress, issue)
    return _sealed_and_checked(pdf, attachments, key, reference(record)(language))


def _sealed_and_checked(pdf: bytes, attachments: Mapping[str, bytes], key: bytes, reason: str) -> bytes:
    """A record that would fail its holder's check must not be issued."""
    from fieldapp.records.seal import checking, sealing  # pyHanko is slow to load.

    sealed = sealing.seal(pdf, attachments, key, reason)
    found = checking.check_seal(sealed, x509.load_pem_x509_certificates(key))
    if isinstance(found, checking.Flaw) or sealing.attachments_of(sealed) != attachments:
        raise BadInput(_SEAL_FAILED)
    return sealed


def particulars_of(record: Record) -> dict[str, Any]:
    """What the PDF says of itself, and so all that its holder may be shown."""
    printed = ("number", "revision", "kind", "project_name", "subject_name", "verdict", "software")
    return {
        "format": 1,
        **{key: getattr(record, key) for key in (*printed, "reviewer", "approver")},
        "reviewed_at": record.reviewed_at
        and _local(record, record.reviewed_at).isoformat(timespec="seconds"),
        "issued_at": record.issued_at and _local(record, record.issued_at).isoformat(timespec="seconds"),
    }


def described(particulars: Mapping[str, Any]) -> list[tuple[Text, object]]:
    """The particulars in words. A kind or verdict that only a later release knows is given as it is."""
    kind = particulars["kind"]
    verdict = particulars["verdict"]
    lines = [
        (Text("Record number", "记录编号"), REFERENCE.format(**particulars)),
        (Text("Document", "文件类别"), next((known for known in RecordKind if known == kind), kind)),
        (Text("Project", "工程"), particulars["project_name"]),
        (Text("Member or joint", "构件或节点"), particulars["subject_name"]),
        (Text("Verdict", "结论"), verdict_named(verdict) or verdict),
        (REVIEWED_BY, particulars["reviewer"]),
        (_APPROVED_BY, particulars["approver"]),
        (Text("Date of issue", "签发日期"), particulars["issued_at"][:10]),
        (Text("Software", "软件版本"), f"fieldapp {particulars['software']}"),
    ]
    return [(title, value) for title, value in lines if value]


def _local(record: Record, at: datetime) -> datetime:
    return on_site(at, record.time_zone) if record.time_zone else at.astimezone()


def _signers(record: Record) -> tuple[Signer, ...]:
    signed = (
        (REVIEWED_BY, record.reviewer, record.reviewed_at, record.reviewer_signature),
        (approval_title(record), record.approver, record.issued_at, record.approver_signature),
    )
    return tuple(
        Signer(
            role,
            name if picture else _TYPED.format(name=name)(language_of(record)),
            _local(record, at).date() if at else None,
            picture,
        )
        for role, name, at, picture in signed
    )
