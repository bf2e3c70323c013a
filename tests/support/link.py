"""The network between a tablet and the server: a loopback proxy that can fail as site networks do."""

import http.client
import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

_PER_CONNECTION = {"connection", "transfer-encoding", "content-length"}
_PORTAL = b"<!doctype html><title>Guest network</title><h1>Accept the terms to go on</h1>"


class Link:
    def __init__(self, server_address):
        self.target = urlsplit(server_address).netloc
        self.is_down = False
        self.is_captive = False
        self.loses_reply = lambda body: False
        """Asked for each entry that the server has answered."""
        self.mid_upload = lambda body: None
        """Called when the server has half of an entry."""
        self.posted = []
        """The body of each entry that the server answered."""
        self.carried = []
        """The path and the size on the wire of each reply."""
        self.tls = None
        """With an SSL context here, the link speaks HTTPS."""
        self._proxy = _Proxy(("127.0.0.1", 0), _Handler, bind_and_activate=False)
        self._proxy.link, self._proxy.request_queue_size = self, 64
        self._proxy.server_bind()
        self._proxy.server_activate()
        self.port = self._proxy.server_port
        self.address = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        threading.Thread(target=self._proxy.serve_forever, args=(0.05,)).start()
        return self

    def __exit__(self, *_):
        self._proxy.shutdown()
        self._proxy.server_close()


class _Proxy(ThreadingHTTPServer):
    def finish_request(self, request, client_address):
        if self.link.tls is None:
            super().finish_request(request, client_address)
            return
        with suppress(OSError), self.link.tls.wrap_socket(request, server_side=True) as secured:
            super().finish_request(secured, client_address)


class _Handler(BaseHTTPRequestHandler):
    def _carry(self):
        link = self.server.link
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        with suppress(OSError, http.client.HTTPException):
            if link.is_captive:
                self._reply(200, [("Content-Type", "text/html")], _PORTAL)
            elif not link.is_down:
                self._forward(link, body)

    do_GET = do_HEAD = do_POST = _carry

    def _forward(self, link, body):
        is_entry = self.command == "POST" and self.path.endswith("/entries")
        with closing(http.client.HTTPConnection(link.target, timeout=60)) as upstream:
            upstream.putrequest(self.command, self.path, skip_host=True, skip_accept_encoding=True)
            for name, value in self.headers.items():
                upstream.putheader(name, value)
            upstream.endheaders(body[: len(body) // 2])
            if is_entry:
                link.mid_upload(body)
            upstream.send(body[len(body) // 2 :])
            response = upstream.getresponse()
            content = response.read()
        link.carried.append((self.path, len(content) + len(str(response.headers))))
        if is_entry:
            link.posted.append(body)
        if not (is_entry and link.loses_reply(body)):
            self._reply(response.status, response.getheaders(), content)

    def _reply(self, status, headers, content):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in _PER_CONNECTION:
                self.send_header(name, value)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass
