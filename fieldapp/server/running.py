"""Running granian: one supervising process, and workers that do not outlive it."""

import logging
import multiprocessing
import signal
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from wsgiref.types import WSGIApplication

from granian.constants import HTTPModes, Interfaces, SSLProtocols
from granian.log import LogLevels
from granian.server import MPServer

from fieldapp.processes import end_with_parent
from fieldapp.server.addresses import as_address
from fieldapp.server.middleware import behind_proxies, whole_bodies_only
from fieldapp.server.replies import sparing_threads
from fieldapp.server.site import Site
from fieldapp.store.installation.failures import DATABASE_ERRORS
from fieldapp.store.jobs.ledger import Ledger
from fieldapp.survey import BadInput

THREADS = 20
WATCH_SECONDS = 15
_STOP_SECONDS = 10
_CLEARING_SECONDS = 3600
_log = logging.getLogger(__name__)


class WakefulEvent(threading.Event):
    """On Windows, Ctrl-C does not interrupt a wait: its handler runs only when the wait ends."""

    def wait(self, timeout: float | None = None) -> bool:
        while timeout is None and not self.is_set():
            super().wait(0.5)
        return super().wait(timeout or 0)


def run(site: Site, announce: Callable[[], None]) -> None:
    """Serve until stopped. `announce` is called when the site is up, and again when it has moved."""
    # The same on every system, and no database connection is inherited.
    multiprocessing.set_start_method("spawn", force=True)
    certificate, key = site.certificate() or (None, None)
    server = MPServer(
        "fieldapp",
        address=site.host if as_address(site.host) else socket.gethostbyname(site.host),
        port=site.port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        workers=site.workers,
        blocking_threads=THREADS,
        ssl_cert=certificate,
        ssl_key=key,
        ssl_protocol_min=SSLProtocols.tls12,
        respawn_failed_workers=True,
        workers_kill_timeout=_STOP_SECONDS,
        log_level=LogLevels.error,
    )
    server.main_loop_interrupt = WakefulEvent()
    if hasattr(signal, "SIGHUP"):
        # granian would restart its workers and go on when the terminal is closed.
        under_nohup = signal.getsignal(signal.SIGHUP) is signal.SIG_IGN
        handler = signal.SIG_IGN if under_nohup else server.signal_handler_interrupt
        server.on_startup(partial(signal.signal, signal.SIGHUP, handler))
    news, report = multiprocessing.Pipe(duplex=False)
    threading.Thread(target=_attend, args=(site, server, news, announce), daemon=True).start()
    server.serve(target_loader=partial(_load_app, site, report), wrap_loader=False)


def _load_app(site: Site, report: Connection) -> WSGIApplication:
    end_with_parent()
    from fieldapp.web import create_app

    app = create_app(site.folder, config={"LOCAL_CA": site.ca_file, "SITE_ADDRESSES": site.addresses})
    threading.Thread(target=_clear_jobs, args=(app.extensions["jobs"].ledger,), daemon=True).start()
    report.send_bytes(b"loaded")
    return sparing_threads(whole_bodies_only(behind_proxies(app, site.proxies)), THREADS // 2)


def _clear_jobs(ledger: Ledger) -> None:
    while True:
        with suppress(*DATABASE_ERRORS):
            ledger.clear_old()
        time.sleep(_CLEARING_SECONDS)


def _attend(site: Site, server: MPServer, news: Connection, announce: Callable[[], None]) -> None:
    """Announce the site, then follow the machine's addresses and the certificate for as long as it runs."""
    known = _state(site)
    news.recv_bytes()
    time.sleep(0.2)  # A worker begins to listen just after it has loaded the app.
    announce()
    while True:
        time.sleep(WATCH_SECONDS)
        try:
            addresses, certificate = state = _state(site)
        except (BadInput, OSError) as error:
            _log.error("%s", error)
            continue
        if certificate != known[1]:
            server.signal_handler_reload()  # type: ignore[no-untyped-call]
        if addresses != known[0]:
            announce()
        known = state


def _state(site: Site) -> tuple[list[str], bytes | None]:
    files = site.certificate()
    return site.addresses(), files[0].read_bytes() if files else None
