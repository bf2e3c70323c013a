"""Keeping threads free while tablets are slow to take their downloads.

granian sends a list of bytes by itself. Any other body holds a thread until the client has taken all of it.
"""

import threading
from collections.abc import Iterable
from contextlib import closing
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.test import run_wsgi_app
from werkzeug.wrappers import Response
from werkzeug.wsgi import ClosingIterator

from fieldapp.store.entries.photos import MAX_BYTES
from fieldapp.working import Text

LARGEST_HANDED_OVER = MAX_BYTES
_BUSY = Text(
    "Too many large downloads are under way. Try again in a few minutes.",
    "正在进行的大文件下载过多，请过几分钟再试。",
)


def sparing_threads(app: WSGIApplication, most_streams: int) -> WSGIApplication:
    """Bodies up to a photo's size are handed over whole. Of larger ones, only so many are sent at once."""
    streams = threading.BoundedSemaphore(most_streams)

    def reply(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        body, status, headers = run_wsgi_app(app, environ)
        closable = ClosingIterator(body)
        if headers.get("Content-Length", 0, int) <= LARGEST_HANDED_OVER:
            with closing(closable):
                whole = list(closable)
            start_response(status, headers.to_wsgi_list())
            return whole
        if not streams.acquire(blocking=False):
            closable.close()
            busy = Response(f"{_BUSY.zh}\n{_BUSY.en}", 503, {"Retry-After": "120"})
            return busy(environ, start_response)
        start_response(status, headers.to_wsgi_list())
        return ClosingIterator(closable, streams.release)

    return reply
