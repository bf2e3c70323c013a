"""Waiting for long work, and work to try the runner with. Its process imports this module."""

import os
import time

from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.transactions import writing
from fieldapp.store.jobs import Download, Redirect
from fieldapp.survey import BadInput
from fieldapp.working import Text


def eventually(condition, seconds=90):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "It never happened"
        time.sleep(0.05)
    return value


def finish(client, response):
    """The download, redirect or page of failure in which a response ends, whether or not it began a job."""
    address = response.headers.get("Location") or response.headers.get("HX-Redirect") or ""
    if not address.startswith("/jobs/"):
        return response

    def last_page():
        page = client.get(address)
        return None if "<progress" in page.text else page

    page = eventually(last_page)
    return client.get(f"{address}/result") if f"{address}/result" in page.text else page


def make_file(task, content=b"", name="file.bin"):
    words = f"{task.project.code} {task.account.username} {task.language} {os.getpid()} "
    return Download(name, "application/octet-stream", words.encode() + content)


def refuse(task):
    raise BadInput(Text("Row 3 is <wrong>.", "第 3 行有误。"))


def crash(task):
    raise RuntimeError("an internal detail")


def wait_for(task, signal):
    task.progress(1, 4)
    eventually(signal.exists)
    return make_file(task)


def add_member(task, member, signal=None, die=False):
    with writing(task.session, task.project) as revision:
        apply(task.session, task.project, task.account, Edit(kind="members", body=member), revision)
        task.progress(1, 2)
        if signal:
            eventually(signal.exists)
        if die:
            os._exit(9)
    return Redirect("/p/hall/", Text("One member added.", "已添加一个构件。"))
