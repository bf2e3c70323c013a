"""The installation's own certificate authority, and the server certificate that it signs.

Tablets are asked to trust the authority, so it can vouch for local names and private addresses only.
"""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from fieldapp.server.addresses import LOCAL_DOMAINS, LOCAL_NETWORKS, LOOPBACK, as_address, is_local
from fieldapp.store.clock import now
from fieldapp.store.installation.files import write_private
from fieldapp.store.installation.locks import gate
from fieldapp.survey import BadInput
from fieldapp.working import Text

CA_FILE = "ca.pem"
CA_KEY_FILE = "ca-key.pem"
SERVER_FILE = "server.pem"
"""The certificate with its key, so that the two are always replaced together."""

_CA_LIFE = timedelta(days=20 * 365)
_SERVER_LIFE = timedelta(days=365)  # Apple refuses more than 825 days.
_RENEWED_BEFORE = timedelta(days=30)
_SLOW_CLOCKS = timedelta(days=7)
_USES = (
    "digital_signature",
    "content_commitment",
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
)
_NOT_LOCAL = Text(
    "The local certificate authority cannot vouch for {host}, which is not a private address or a local "
    "name. Give a certificate of your own with --cert and --key.",
    "{host} 不是内网地址或本地域名，本地证书颁发机构不能为其签发证书。请用 --cert 和 --key 指定自有证书。",
)
_UNUSABLE = Text(
    "{file} has expired, is damaged or has lost its key. Restore it from a backup, or delete it to have a "
    "new one made, which every tablet must then trust again.",
    "{file} 已过期、损坏或缺少私钥。请从备份恢复；也可将其删除以重新生成，届时每台平板都须重新信任。",
)


@dataclass(frozen=True)
class _Identity:
    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey


def ensure_certificate(folder: Path, hosts: Sequence[str]) -> Path:
    """The server's certificate, made anew if it lacks one of `hosts` or is near its end."""
    for host in hosts:
        if not is_local(host):
            raise BadInput(_NOT_LOCAL.format(host=host))
    names = [_general_name(host) for host in dict.fromkeys([*hosts, *LOOPBACK])]
    file = folder / SERVER_FILE
    with gate(folder):
        authority = _authority(folder)
        if not _serves(_read(file, file), authority, names):
            issued = _issue(authority, names)
            write_private(file, _certificate_pem(issued) + _key_pem(issued))
    return file


def _authority(folder: Path) -> _Identity:
    file = folder / CA_FILE
    key_file = folder / CA_KEY_FILE
    if not file.exists():
        made = _new_authority()
        write_private(key_file, _key_pem(made))
        write_private(file, _certificate_pem(made))
    authority = _read(file, key_file)
    if authority is None or authority.certificate.not_valid_after_utc < now():
        raise BadInput(_UNUSABLE.format(file=file))
    return authority


def _new_authority() -> _Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    name = _name(f"fieldapp local CA {secrets.token_hex(3)}")
    permitted = [*map(x509.DNSName, LOCAL_DOMAINS), *map(x509.IPAddress, LOCAL_NETWORKS)]
    builder = (
        _builder(name, key, _CA_LIFE)
        .issuer_name(name)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(_key_usage("key_cert_sign", "crl_sign"), critical=True)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
    )
    return _Identity(builder.sign(key, hashes.SHA256()), key)


def _issue(authority: _Identity, names: Sequence[x509.GeneralName]) -> _Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    builder = (
        _builder(_name("fieldapp server"), key, _SERVER_LIFE)
        .issuer_name(authority.certificate.subject)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_key_usage("digital_signature"), critical=True)
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(signer, critical=False)
    )
    return _Identity(builder.sign(authority.key, hashes.SHA256()), key)


def _builder(subject: x509.Name, key: ec.EllipticCurvePrivateKey, life: timedelta) -> x509.CertificateBuilder:
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now() - _SLOW_CLOCKS)
        .not_valid_after(now() + life)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _serves(server: _Identity | None, authority: _Identity, names: Sequence[x509.GeneralName]) -> bool:
    if server is None:
        return False
    certificate = server.certificate
    try:
        certificate.verify_directly_issued_by(authority.certificate)
    except (ValueError, InvalidSignature):
        return False
    held = certificate.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    is_fresh = certificate.not_valid_before_utc < now() < certificate.not_valid_after_utc - _RENEWED_BEFORE
    return is_fresh and set(names) <= set(held)


def _read(file: Path, key_file: Path) -> _Identity | None:
    try:
        certificate = x509.load_pem_x509_certificate(file.read_bytes())
        key = serialization.load_pem_private_key(key_file.read_bytes(), None)
    except (FileNotFoundError, ValueError, TypeError):
        return None
    if isinstance(key, ec.EllipticCurvePrivateKey) and key.public_key() == certificate.public_key():
        return _Identity(certificate, key)
    return None


def _general_name(host: str) -> x509.GeneralName:
    address = as_address(host)
    return x509.IPAddress(address) if address else x509.DNSName(host)


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _key_usage(*allowed: str) -> x509.KeyUsage:
    return x509.KeyUsage(**{use: use in allowed for use in _USES})


def _certificate_pem(identity: _Identity) -> bytes:
    return identity.certificate.public_bytes(serialization.Encoding.PEM)


def _key_pem(identity: _Identity) -> bytes:
    return identity.key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
