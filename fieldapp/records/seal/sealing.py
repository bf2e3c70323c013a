"""Attaching files to a PDF and sealing it (PAdES B-B). Nothing is fetched from a network."""

import hashlib
import io
import mimetypes
from collections.abc import Collection, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import PurePath

from asn1crypto import keys, pem, x509  # type: ignore[import-untyped]
from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore


def seal(pdf: bytes, attachments: Mapping[str, bytes], key: bytes, reason: str) -> bytes:
    """`attachments` are files by name. `key` is PEM: the private key, its certificate, any chain."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    for name, content in sorted(attachments.items()):
        media_type = mimetypes.types_map.get(PurePath(name).suffix, "application/octet-stream")
        file = embed.EmbeddedFileObject.from_file_data(writer, content, mime_type=media_type)
        embed.embed_file(writer, embed.FileSpec(file_spec_string=name, file_name=name, embedded_data=file))
    private, *carried = (der for _, _, der in pem.unarmor(key, multiple=True))
    signer = _signer(private, carried)
    writer.root["/XX_Certificates"] = generic.pdf_string(digest_of(carried))
    writer.update_container(writer.root)
    metadata = signers.PdfSignatureMetadata(
        field_name="Seal",
        subfilter=fields.SigSeedSubFilter.PADES,
        md_algorithm="sha256",
        reason=reason,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    # pyHanko runs an event loop, which it cannot do on a thread that has one.
    with ThreadPoolExecutor(1) as thread:
        sealed: io.BytesIO = thread.submit(signers.sign_pdf, writer, metadata, signer).result()
    return sealed.getvalue()


def digest_of(certificates: Iterable[bytes]) -> str:
    """A signature does not cover the certificates that it carries, so the PDF itself names them by this."""
    return hashlib.sha256(b"".join(sorted(certificates))).hexdigest()


def attachments_of(pdf: bytes, only: Collection[str] | None = None) -> dict[str, bytes]:
    """Only for a PDF whose seal has been checked: the parser is not hardened against crafted files."""
    try:
        listed = PdfFileReader(io.BytesIO(pdf)).root["/Names"]["/EmbeddedFiles"]["/Names"]
    except KeyError:
        return {}
    wanted = (at for at in range(0, len(listed), 2) if only is None or listed[at] in only)
    return {str(listed[at]): listed[at + 1]["/EF"]["/F"].data for at in wanted}


def _signer(private: bytes, chain: list[bytes]) -> signers.SimpleSigner:
    certificates = [x509.Certificate.load(der) for der in chain]
    carried = SimpleCertificateStore.from_certs(certificates[1:])  # type: ignore[no-untyped-call]
    return signers.SimpleSigner(certificates[0], keys.PrivateKeyInfo.load(private), carried)
