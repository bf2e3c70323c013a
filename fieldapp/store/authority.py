"""The public half of the installation's certificate authority, as people are shown it."""

from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization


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
