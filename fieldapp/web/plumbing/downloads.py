"""Sends a file as a download, under a name that is safe although it may hold users' text."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO
from urllib.parse import quote

from flask import Response

from fieldapp.store.jobs import Download
from fieldapp.store.jobs.ledger import StoredFile


def send(download: Download) -> Response:
    stream = download.open()
    size = stream.seek(0, 2)
    return hand_over(StoredFile(download.name, download.media_type, download.inline, size), _parts(stream))


def hand_over(file: StoredFile, content: Iterable[bytes]) -> Response:
    response = Response(content, content_type=file.media_type, direct_passthrough=True)
    response.content_length = file.size
    name = "".join(c if c.isprintable() and c not in '\\/:*?"<>|' else "_" for c in file.name)
    plain = "".join(c if c.isascii() else "_" for c in name)
    names = {"filename": plain} | ({} if plain == name else {"filename*": f"UTF-8''{quote(name, safe='')}"})
    response.headers.set("Content-Disposition", "inline" if file.inline else "attachment", **names)
    return response


def _parts(stream: IO[bytes]) -> Iterator[bytes]:
    with stream:
        stream.seek(0)
        yield from iter(partial(stream.read, 2**20), b"")
