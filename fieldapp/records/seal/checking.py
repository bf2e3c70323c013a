"""Whether a PDF is, to its last byte, as a trusted key sealed it.

The seal is found and checked on the bytes alone. No PDF parser sees a stranger's file, and an appended
update, which PDF itself allows after a signature, counts as a change.
"""

import asyncio
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from asn1crypto import cms  # type: ignore[import-untyped]
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.sign.validation import async_validate_detached_cms
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from fieldapp.records.seal.sealing import digest_of
from fieldapp.survey import BadInput
from fieldapp.working import Choice, Text

_BYTE_RANGE = re.compile(rb"/ByteRange ?\[ ?0 ([0-9]{1,10}) ([0-9]{1,10}) ([0-9]{1,10}) ?\]")
_CONTENTS = re.compile(rb"<([0-9A-Fa-f]{2,400000})>")
_NOT_CHECKED = Text(
    "The seal could not be checked, because this software failed ({error}). That says nothing against "
    "the file. Install fieldapp again, or check the file on another computer.",
    "本软件出现故障（{error}），未能核验签章。这并不表示文件有问题。请重新安装 fieldapp，或换一台电脑核验。",
)


class Flaw(Choice):
    NOT_A_PDF = "not_a_pdf", "This is not a PDF file.", "该文件不是 PDF 文件。"
    UNSEALED = (
        "unsealed",
        "It has no readable seal: it is a draft, or was altered, cut short or saved by another program.",
        "文件中没有可读取的签章：可能是草稿，或已被改动、截断、由其他程序另存。",
    )
    DAMAGED = "damaged", "It was altered: its seal is damaged.", "文件已被改动：签章已损坏。"
    CHANGED = (
        "changed",
        "It was altered: its bytes are not those that were sealed.",
        "文件已被改动：内容与签章时不一致。",
    )
    APPENDED = (
        "appended",
        "It was altered: something was appended after it was sealed.",
        "文件已被改动：签章之后又追加了内容。",
    )
    OTHER_KEY = (
        "other_key",
        "It was sealed with another key than the one that you trust, or its seal was altered.",
        "签章所用密钥不是受信任的密钥，或签章已被改动。",
    )
    NO_RECORD = (
        "no_record",
        "It is sealed, but it is not a record issued with fieldapp.",
        "文件带有签章，但不是由 fieldapp 签发的记录。",
    )


def check_seal(pdf: bytes, trusted: Sequence[x509.Certificate]) -> x509.Certificate | Flaw:
    """The trusted certificate whose key sealed it, or what is wrong. `BadInput` if it cannot be told."""
    if b"%PDF-" not in pdf[:1024]:
        return Flaw.NOT_A_PDF
    found = _first_seal(pdf)
    if isinstance(found, Flaw):
        return found
    contents, before, after = found
    try:
        signed = _envelope(contents)
        carried = [choice.chosen.dump() for choice in signed["certificates"]]
        certificate = next((one for one in trusted if _is_signer(one, signed, carried)), None)
        if certificate is None:
            return Flaw.OTHER_KEY
        is_signed = _signature_holds(signed["signer_infos"][0], certificate)
    except Exception:  # The ASN.1 parser raises many kinds, and each means the same here.
        return Flaw.DAMAGED
    covered = pdf[before] + pdf[after]
    if not is_signed or digest_of(carried).encode() not in covered:
        return Flaw.CHANGED
    try:
        holds = _holds(signed, covered, certificate)
    except Exception as error:
        # All that pyHanko parses is now known to be as it was sealed, so the fault is not the file's.
        raise BadInput(_NOT_CHECKED.format(error=type(error).__name__)) from error
    if not holds:
        return Flaw.CHANGED
    return certificate if after.stop == len(pdf) else Flaw.APPENDED


def _first_seal(pdf: bytes) -> tuple[bytes, slice, slice] | Flaw:
    """Its contents, and the two stretches that it covers. A look-alike in someone's text is passed over."""
    flaw = Flaw.UNSEALED
    for match in _BYTE_RANGE.finditer(pdf):
        start, end, length = map(int, match.groups())
        # A seal's byte range follows its contents directly.
        if 0 <= match.start() - end <= 1000 and (contents := _CONTENTS.fullmatch(pdf, start, end)):
            whole = end + length <= len(pdf)
            return (contents[1], slice(0, start), slice(end, end + length)) if whole else Flaw.CHANGED
        flaw = Flaw.CHANGED
    return flaw


def _envelope(contents: bytes) -> cms.SignedData:
    """A signature does not cover its own wrapping, so that must be exactly as it is always written."""
    padded = bytes.fromhex(contents.decode())
    found = cms.ContentInfo.load(padded)
    (signer,) = found["content"]["signer_infos"]
    sha256 = {"algorithm": "sha256"}
    method = signer["signature_algorithm"]["algorithm"].native
    kept = {key: signer[key] for key in ("sid", "signed_attrs")} | {"signature": signer["signature"].native}
    as_written = cms.SignedData(
        {
            "version": "v1",
            "digest_algorithms": [sha256],
            "encap_content_info": {"content_type": "data"},
            "certificates": [choice.chosen.untag() for choice in found["content"]["certificates"]],
            "signer_infos": [
                {"version": "v1", "digest_algorithm": sha256, "signature_algorithm": {"algorithm": method}}
                | kept
            ],
        }
    )
    expected = cms.ContentInfo({"content_type": "signed_data", "content": as_written}).dump()
    if method not in ("sha256_ecdsa", "sha256_rsa"):
        raise ValueError("Not a method that seals are made with")
    if contents != expected.hex().upper().encode().ljust(len(contents), b"0"):
        raise ValueError("Not as a seal is written")
    return found["content"]


def _is_signer(certificate: x509.Certificate, signed: cms.SignedData, carried: list[bytes]) -> bool:
    der = certificate.public_bytes(Encoding.DER)
    own = asn1_x509.Certificate.load(der)
    name = cms.IssuerAndSerialNumber({"issuer": own.issuer, "serial_number": own.serial_number})
    return der in carried and signed["signer_infos"][0]["sid"].dump() == name.dump()


def _signature_holds(signer: cms.SignerInfo, certificate: x509.Certificate) -> bool:
    """Whether the key signed these attributes, among which is the digest of the document."""
    key = certificate.public_key()
    signature = signer["signature"].native
    attributes = signer["signed_attrs"].untag().dump()
    method = signer["signature_algorithm"]["algorithm"].native
    try:
        if isinstance(key, ec.EllipticCurvePublicKey) and method == "sha256_ecdsa":
            key.verify(signature, attributes, ec.ECDSA(hashes.SHA256()))
        elif isinstance(key, rsa.RSAPublicKey) and method == "sha256_rsa":
            key.verify(signature, attributes, padding.PKCS1v15(), hashes.SHA256())
        else:
            return False
    except InvalidSignature:
        return False
    return True


def _holds(signed: cms.SignedData, covered: bytes, certificate: x509.Certificate) -> bool:
    der = certificate.public_bytes(Encoding.DER)
    # The certificate itself is what is trusted, and a record outlives it.
    context = ValidationContext(
        trust_roots=[asn1_x509.Certificate.load(der)],
        allow_fetching=False,
        moment=certificate.not_valid_before_utc,
    )
    check = async_validate_detached_cms(
        covered,
        signed,
        signer_validation_context=context,
        ts_validation_context=context,
        key_usage_settings=KeyUsageConstraints(key_usage=set()),
    )
    with ThreadPoolExecutor(1) as thread:
        status = thread.submit(asyncio.run, check).result()
    return status.bottom_line and status.signing_cert.dump() == der
