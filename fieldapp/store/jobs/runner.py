"""Running jobs. Each has a process that does it, and a thread in the app process that watches over it."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from fieldapp.processes import end_with_parent
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.failures import DATABASE_ERRORS, cause_of, is_disk_full, why_not_stored
from fieldapp.store.jobs.ledger import INTERRUPTED, Ledger, State
from fieldapp.store.jobs.work import Task, Work
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

AT_ONCE = 2
"""In each app process. Further jobs wait."""
LONGEST_SECONDS = 3600
_BEAT_SECONDS = 5
_PROGRESS_SECONDS = 0.3
_BROKEN = Text(
    "Something went wrong on the server. Nothing is left half done.", "服务器出错，未留下不完整的数据。"
)
_TOO_LONG = Text("The work took too long and was stopped.", "任务用时过长，已被终止。")
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Order:
    work: Work
    account_id: str
    project_id: str | None
    language: Language


class Runner:
    def __init__(self, database: Database) -> None:
        self.ledger = Ledger(database.jobs_engine)
        self._database = database
        self._slots = threading.BoundedSemaphore(AT_ONCE)

    def start(self, order: Order, title: Text, back: str) -> str:
        """Returns the job's id at once."""
        job_id = self.ledger.add(order.account_id, order.project_id, title, back)
        threading.Thread(target=self._watch_over, args=(job_id, order), daemon=True).start()
        return job_id

    def _watch_over(self, job_id: str, order: Order) -> None:
        while not self._slots.acquire(timeout=_BEAT_SECONDS):
            self._beat(job_id)
        reason: Text | None = _BROKEN
        try:
            reason = self._run(job_id, order)
        except Exception:
            _log.exception("Job %s could not be started", job_id)
        finally:
            self._slots.release()
        if reason:
            with suppress(*DATABASE_ERRORS):
                self.ledger.fail(job_id, reason)

    def _run(self, job_id: str, order: Order) -> Text | None:
        """Returns why the process could not report its own end, if it could not."""
        arguments = (self._database.folder, self._database.url, job_id, order)
        process = multiprocessing.get_context("spawn").Process(target=_do, args=arguments, daemon=True)
        process.start()
        deadline = time.monotonic() + LONGEST_SECONDS
        while time.monotonic() < deadline:
            process.join(min(_BEAT_SECONDS, LONGEST_SECONDS))
            if not process.is_alive():
                return INTERRUPTED if process.exitcode else None
            self._beat(job_id)
        process.kill()
        process.join()
        return _TOO_LONG

    def _beat(self, job_id: str) -> None:
        with suppress(*DATABASE_ERRORS):
            self.ledger.note(job_id)


def _do(folder: Path, url: str | None, job_id: str, order: Order) -> None:
    end_with_parent()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle.
    if hasattr(os, "nice"):
        os.nice(5)
    with closing(Database(folder, url)) as database:
        ledger = Ledger(database.jobs_engine)
        try:
            ledger.note(job_id, state=State.RUNNING.value)
            with database.session() as session:
                progress = _reporter(ledger, job_id)
                result = order.work(
                    Task(session, order.account_id, order.project_id, order.language, progress)
                )
            ledger.finish(job_id, result)
        except BadInput as error:
            ledger.fail(job_id, Text(error.describe("en"), error.describe("zh")))
        except DATABASE_ERRORS as error:
            _log.error("Job %s: database error: %s", job_id, cause_of(error))
            ledger.fail(job_id, why_not_stored(error))
        except Exception as error:
            _log.exception("Job %s failed", job_id)
            ledger.fail(job_id, why_not_stored(error) if is_disk_full(error) else _BROKEN)


def _reporter(ledger: Ledger, job_id: str) -> Callable[[int, int], None]:
    due = 0.0

    def report(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            ledger.note(job_id, done=done, total=total)
            due = time.monotonic() + _PROGRESS_SECONDS

    return report
