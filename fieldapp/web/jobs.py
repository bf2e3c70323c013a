"""Starting long work from a view, and answering with what it made."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO
from urllib.parse import quote

from flask import Flask, Response, current_app, flash, g, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.database import Database
from fieldapp.store.jobs import Redirect, Task, Work
from fieldapp.store.jobs.ledger import StoredFile
from fieldapp.store.jobs.runner import Order, Runner
from fieldapp.web.context import account, db
from fieldapp.web.language import language
from fieldapp.web.places import go_to
from fieldapp.working import Text


def init_app(app: Flask, database: Database) -> None:
    app.extensions["jobs"] = Runner(database)


def runner() -> Runner:
    found: Runner = current_app.extensions["jobs"]
    return found


def run_job(work: Work, title: Text, *, back: str, small: bool = False) -> ResponseReturnValue:
    """Do `work` in another process and show its progress, or here and now if it is `small`.

    `back` is the page to return to. A download must be asked for by a plain link or form, not by htmx.
    """
    project_id = g.project.id if g.get("project") else None
    if not small:
        job_id = runner().start(Order(work, account().id, project_id, language()), title, back)
        return go_to(url_for("jobs.show", job_id=job_id))
    result = work(Task(db(), account().id, project_id, language(), lambda done, total: None))
    if isinstance(result, Redirect):
        return move_on(result)
    stream = result.open()
    size = stream.seek(0, 2)
    return hand_over(StoredFile(result.name, result.media_type, result.inline, size), _parts(stream))


def move_on(result: Redirect) -> ResponseReturnValue:
    if result.message:
        flash(result.message(language()))
    return go_to(result.address)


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
