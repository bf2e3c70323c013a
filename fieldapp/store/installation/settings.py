"""The installation's own settings and secrets, and the public half of its certificate authority."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from fieldapp.store.tables.installation import Setting


def setting(session: Session, key: str, make: Callable[[], str]) -> str:
    """The stored value, made on first use. Processes that start together agree on one."""
    if (stored := session.get(Setting, key)) is None:
        try:
            session.add(Setting(key=key, value=make()))
            session.commit()
        except IntegrityError:
            session.rollback()
        stored = session.get_one(Setting, key)
    return stored.value


@dataclass(frozen=True)
class Authority:
    name: str
    fingerprint: str
    """SHA-256, in pairs of digits, as a tablet writes it."""
    der: bytes


def read_authority(file: Path) -> Authority:
    certificate = x509.load_pem_x509_certificate(file.read_bytes())
    return Authority(
        certificate.subject.rfc4514_string().removeprefix("CN="),
        certificate.fingerprint(hashes.SHA256()).hex(" ").upper(),
        certificate.public_bytes(serialization.Encoding.DER),
    )
