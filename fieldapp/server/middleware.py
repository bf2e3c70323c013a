"""WSGI middleware that believes only named reverse proxies, and refuses a request whose body breaks off."""

import io
import queue
import threading
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from ipaddress import IPv4Network, IPv6Network
from typing import TYPE_CHECKING
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

from fieldapp.server.addresses import as_address

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

Network = IPv4Network | IPv6Network
STALL_SECONDS = 60
_LONGEST_DISCARD_SECONDS = 300
_SMALL_BODY = 8 * 2**10
_LARGEST_READ = 64 * 2**10


def behind_proxies(app: WSGIApplication, proxies: Sequence[Network]) -> WSGIApplication:
    """Believe X-Forwarded-For, -Proto and -Host from these addresses, and from nobody else."""
    forwarded = ProxyFix(app, x_for=1, x_proto=1, x_host=1)

    def choose(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        peer = as_address(environ.get("REMOTE_ADDR", "").removeprefix("::ffff:"))
        is_proxy = peer is not None and any(peer in network for network in proxies)
        return (forwarded if is_proxy else app)(environ, start_response)

    return choose if proxies else app


def whole_bodies_only(app: WSGIApplication) -> WSGIApplication:
    """A tablet that loses its signal must neither save half a form nor keep a thread waiting for good."""

    def guard(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        length = environ.get("CONTENT_LENGTH", "")
        if length.isdecimal():
            # With this key Werkzeug takes any end of the stream for the end of the body.
            environ.pop("wsgi.input_terminated", None)
        if "HTTP_TRANSFER_ENCODING" in environ or (length.isdecimal() and int(length) > _SMALL_BODY):
            upload = environ["wsgi.input"] = _Impatient(environ["wsgi.input"])
            reply = app(environ, start_response)
            upload.discard_rest()
            return reply
        return app(environ, start_response)

    return guard


class _Impatient(io.RawIOBase):
    """granian's reads have no time limit, so they are made in a thread that can be left behind."""

    def __init__(self, stream: InputStream) -> None:
        self._stream = stream
        self._is_over = False

    def discard_rest(self) -> None:
        """A browser that is still sending sees a broken connection, and not the reply that says why."""
        deadline = time.monotonic() + _LONGEST_DISCARD_SECONDS
        with suppress(TimeoutError):
            while not self._is_over and time.monotonic() < deadline:
                self.read(_LARGEST_READ)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        size = min(len(view), _LARGEST_READ)
        answer: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=lambda: answer.put(self._stream.read(size)), daemon=True).start()
        try:
            chunk = answer.get(timeout=STALL_SECONDS)
        except queue.Empty:
            self._is_over = True
            raise TimeoutError from None
        self._is_over = size > 0 and not chunk
        view[: len(chunk)] = chunk
        return len(chunk)
