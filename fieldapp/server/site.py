"""How an installation is served: where it listens, and with which certificate."""

import errno
import os
import socket
import ssl
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from fieldapp.server.addresses import reached_at, web_address
from fieldapp.server.certificates import CA_FILE, ensure_certificate
from fieldapp.server.middleware import Network
from fieldapp.survey import BadInput
from fieldapp.working import Text

_IN_USE = Text(
    "Port {port} is in use, perhaps by another fieldapp. Stop that program, or choose another with --port.",
    "端口 {port} 已被占用（可能是另一个 fieldapp）。请停止该程序，或用 --port 另选端口。",
)
_CANNOT_LISTEN = Text(
    "Cannot listen on {host}, port {port}: {reason}. Choose others with --host and --port.",
    "无法监听 {host} 的端口 {port}：{reason}。请用 --host 和 --port 另选。",
)
_BAD_PAIR = Text(
    "{certificate} and {key} must be a PEM certificate and its own key, without a passphrase.",
    "{certificate} 和 {key} 应为 PEM 格式的证书及与之配对、不带口令的私钥。",
)


@dataclass(frozen=True)
class Site:
    folder: Path
    host: str
    port: int
    local_ca: bool = False
    own_certificate: tuple[Path, Path] | None = None
    """The certificate's file and its key's."""
    proxies: tuple[Network, ...] = ()
    workers: int = 1

    @property
    def is_secure(self) -> bool:
        return self.local_ca or self.own_certificate is not None

    @property
    def ca_file(self) -> Path | None:
        return self.folder / CA_FILE if self.local_ca else None

    def addresses(self) -> list[str]:
        return [web_address(host, self.port, self.is_secure) for host in reached_at(self.host)]

    def certificate(self) -> tuple[Path, Path] | None:
        """The files of a usable certificate and its key. The local one is renewed when that is due."""
        if self.local_ca:
            file = ensure_certificate(self.folder, reached_at(self.host))
            return file, file
        if self.own_certificate:
            certificate, key = self.own_certificate
            try:
                ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, lambda: b"")
            except ssl.SSLError:
                raise BadInput(_BAD_PAIR.format(certificate=certificate, key=key)) from None
        return self.own_certificate

    def on_free_port(self) -> Self:
        """With port 0 replaced by a real one. granian would share a port in use without a word."""
        try:
            with socket.socket(socket.AF_INET6 if ":" in self.host else socket.AF_INET) as probe:
                if os.name == "posix":
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((self.host, self.port))
                return replace(self, port=probe.getsockname()[1])
        except OSError as error:
            message = _IN_USE if error.errno == errno.EADDRINUSE else _CANNOT_LISTEN
            raise BadInput(message.format(host=self.host, port=self.port, reason=error.strerror)) from None
