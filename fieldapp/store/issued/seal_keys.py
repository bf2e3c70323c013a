"""The key that seals records, and the certificates of those before it. All are kept as PEM."""

import secrets
from collections.abc import Sequence
from datetime import timedelta

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from sqlmodel import Session, col, select

from fieldapp.store.clock import now
from fieldapp.store.installation.settings import setting
from fieldapp.store.tables.installation import Setting
from fieldapp.survey import BadInput
from fieldapp.working import Text

CERTIFICATE_FILE = "seal-certificate.pem"

_CURRENT = "seal_key"
_EARLIER = "seal_certificate:"
_YEARS = 50
_FEWEST_RSA_BITS = 2048
_UNREADABLE = Text(
    "This is not a PKCS#12 file with a key and its certificate, or the password is wrong.",
    "该文件不是含私钥及其证书的 PKCS#12 文件，或密码错误。",
)
_WRONG_KIND = Text(
    "The key must be RSA of 2048 bits or more, or ECDSA.", "密钥须为 2048 位及以上的 RSA 或 ECDSA 密钥。"
)
_NOT_FOR_SIGNING = Text("This certificate is not meant for signatures.", "该证书的用途不含数字签名。")
_OUT_OF_DATE = Text(
    "The seal's certificate holds from {first} to {last} only. "
    "An administrator can set another with `fieldapp seal`.",
    "签章证书的有效期为 {first} 至 {last}，当前不在有效期内。请管理员用 `fieldapp seal` 更换。",
)
_NO_CERTIFICATE = Text("This file holds no certificate.", "该文件中没有证书。")


def current_key(session: Session) -> bytes:
    """The private key, its certificate, then any chain. The installation makes its own on first use."""
    return setting(session, _CURRENT, lambda: self_made_key().decode()).encode()


def certificate_of(key: bytes) -> x509.Certificate:
    return x509.load_pem_x509_certificates(key)[0]


def certificates(session: Session) -> list[x509.Certificate]:
    """Of every key that has been in use, the current one first."""
    stored = select(Setting).where((col(Setting.key) == _CURRENT) | col(Setting.key).startswith(_EARLIER))
    rows = sorted(session.exec(stored), key=lambda row: row.key != _CURRENT)
    return list(dict.fromkeys(certificate_of(row.value.encode()) for row in rows))


def certificates_pem(session: Session) -> bytes:
    return _pem(certificates(session))


def read_certificates(content: bytes) -> list[x509.Certificate]:
    """From PEM or DER."""
    try:
        if b"-----BEGIN" in content:
            return x509.load_pem_x509_certificates(content)
        return [x509.load_der_x509_certificate(content)]
    except (ValueError, x509.InvalidVersion):
        raise BadInput(_NO_CERTIFICATE) from None


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def use_key(session: Session, key: bytes) -> None:
    """The earlier private key is dropped. Its certificate stays, so that what it sealed still verifies."""
    for certificate in (*certificates(session), certificate_of(key)):
        session.merge(Setting(key=_EARLIER + fingerprint(certificate), value=_pem([certificate]).decode()))
    session.merge(Setting(key=_CURRENT, value=key.decode()))
    session.commit()


def self_made_key() -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name(
        [x509.NameAttribute(x509.NameOID.COMMON_NAME, f"fieldapp self-made seal {secrets.token_hex(4)}")]
    )
    unused = ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign")
    usage = dict.fromkeys((*unused, "encipher_only", "decipher_only"), False)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now() - timedelta(days=1))
        .not_valid_after(now() + timedelta(days=365 * _YEARS))
        .add_extension(x509.KeyUsage(digital_signature=True, content_commitment=True, **usage), critical=True)
        .sign(key, hashes.SHA256())
    )
    return _bundle(key, [certificate])


def key_from_pkcs12(content: bytes, password: str) -> bytes:
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        raise BadInput(_UNREADABLE) from None
    if key is None or certificate is None:
        raise BadInput(_UNREADABLE)
    if not isinstance(key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey) or (
        isinstance(key, rsa.RSAPrivateKey) and key.key_size < _FEWEST_RSA_BITS
    ):
        raise BadInput(_WRONG_KIND)
    usages = [one.value for one in certificate.extensions if isinstance(one.value, x509.KeyUsage)]
    if any(not (usage.digital_signature or usage.content_commitment) for usage in usages):
        raise BadInput(_NOT_FOR_SIGNING)
    refuse_if_out_of_date(certificate)
    return _bundle(key, list(dict.fromkeys([certificate, *chain])))


def refuse_if_out_of_date(certificate: x509.Certificate) -> None:
    first = certificate.not_valid_before_utc
    last = certificate.not_valid_after_utc
    if not first <= now() <= last:
        raise BadInput(_OUT_OF_DATE.format(first=first.date(), last=last.date()))


def _bundle(key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey, chain: Sequence[x509.Certificate]) -> bytes:
    private = key.private_bytes(Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return private + _pem(chain)


def _pem(chain: Sequence[x509.Certificate]) -> bytes:
    return b"".join(certificate.public_bytes(Encoding.PEM) for certificate in chain)
