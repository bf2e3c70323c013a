"""The state, progress and results of jobs."""

import time
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from sqlalchemy import Engine, func, select

from fieldapp.store.clock import new_id
from fieldapp.store.installation.engines import is_sqlite
from fieldapp.store.jobs.work import Download, Redirect
from fieldapp.store.tables.jobs import JOBS, PARTS
from fieldapp.survey import BadInput
from fieldapp.working import Choice, Text

KEPT_SECONDS = 24 * 3600
SILENCE_SECONDS = 45
"""Unfinished work that has not been heard of for so long died with its server."""
UNFINISHED_PER_PERSON = 4
KEPT_PER_PERSON = 20
_PART_BYTES = 2**20

INTERRUPTED = Text(
    "The work was interrupted. Nothing is left half done. Start it again.",
    "任务意外中断，未留下不完整的数据。请重新开始。",
)
_TOO_MANY = Text(
    "You have {n} long tasks under way. Wait for one to finish.",
    "您已有 {n} 项任务正在进行，请等其中一项完成。",
)


class State(Choice):
    WAITING = "waiting", "Waiting for its turn", "排队中"
    RUNNING = "running", "Working", "正在处理"
    DONE = "done", "Finished", "已完成"
    FAILED = "failed", "Not done", "未能完成"


_UNFINISHED = (State.WAITING.value, State.RUNNING.value)


@dataclass(frozen=True)
class StoredFile:
    name: str
    media_type: str
    inline: bool
    size: int


@dataclass(frozen=True)
class Job:
    id: str
    account_id: str
    project_id: str | None
    title: Text
    back: str
    state: State
    done: int
    total: int
    message: Text | None
    address: str | None
    file: StoredFile | None

    @property
    def is_over(self) -> bool:
        return self.state not in _UNFINISHED


@dataclass(frozen=True)
class Ledger:
    engine: Engine

    def add(self, account_id: str, project_id: str | None, title: Text, back: str) -> str:
        self.clear_old()
        mine = JOBS.c.account_id == account_id
        alive = JOBS.c.state.in_(_UNFINISHED) & (JOBS.c.seen > time.time() - SILENCE_SECONDS)
        oldest = select(JOBS.c.id).where(mine, ~alive).order_by(JOBS.c.seen.desc()).offset(KEPT_PER_PERSON)
        row = {"id": new_id(), "account_id": account_id, "project_id": project_id, "back": back}
        with self.engine.begin() as connection:
            connection.execute(JOBS.delete().where(JOBS.c.id.in_(oldest)))
            if (
                connection.execute(select(func.count()).where(mine, alive)).scalar_one()
                >= UNFINISHED_PER_PERSON
            ):
                raise BadInput(_TOO_MANY.format(n=UNFINISHED_PER_PERSON))
            connection.execute(
                JOBS.insert().values(**row, title=asdict(title), state=State.WAITING.value, seen=time.time())
            )
        return str(row["id"])

    def clear_old(self) -> None:
        with self.engine.begin() as connection:
            connection.execute(JOBS.delete().where(JOBS.c.seen < time.time() - KEPT_SECONDS))
        if is_sqlite(self.engine):
            with self.engine.connect() as connection:
                connection.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)")  # Only this shortens the file.

    def find(self, job_id: str) -> Job | None:
        with self.engine.connect() as connection:
            row = connection.execute(JOBS.select().where(JOBS.c.id == job_id)).mappings().first()
        if row is None or (silence := time.time() - row["seen"]) > KEPT_SECONDS:
            return None
        values: dict[str, Any] = {key: value for key, value in row.items() if key != "seen"} | {
            "title": Text(**row["title"]),
            "state": State(row["state"]),
            "message": row["message"] and Text(**row["message"]),
            "file": row["file"] and StoredFile(**row["file"]),
        }
        if row["state"] in _UNFINISHED and silence > SILENCE_SECONDS:
            values |= {"state": State.FAILED, "message": INTERRUPTED}
        return Job(**values)

    def note(self, job_id: str, **values: object) -> None:
        """Record that an unfinished job lives, and any news of it. One that is over stays as it is."""
        unfinished = (JOBS.c.id == job_id) & JOBS.c.state.in_(_UNFINISHED)
        with self.engine.begin() as connection:
            connection.execute(JOBS.update().where(unfinished).values(seen=time.time(), **values))

    def fail(self, job_id: str, message: Text) -> None:
        self.note(job_id, state=State.FAILED.value, message=asdict(message))

    def finish(self, job_id: str, result: Download | Redirect) -> None:
        if isinstance(result, Redirect):
            message = result.message and asdict(result.message)
            self.note(job_id, state=State.DONE.value, address=result.address, message=message)
            return
        with result.open() as stream:
            for number, part in enumerate(iter(partial(stream.read, _PART_BYTES), b"")):
                with self.engine.begin() as connection:
                    connection.execute(PARTS.insert(), {"job_id": job_id, "number": number, "content": part})
            file = StoredFile(result.name, result.media_type, result.inline, stream.tell())
        self.note(job_id, state=State.DONE.value, file=asdict(file))

    def content(self, job_id: str, file: StoredFile) -> Iterator[bytes]:
        """No connection is held between parts, as a tablet may be slow to take them."""
        for number, _ in enumerate(range(0, file.size, _PART_BYTES)):
            part = select(PARTS.c.content).where(PARTS.c.job_id == job_id, PARTS.c.number == number)
            with self.engine.connect() as connection:
                content: bytes = connection.execute(part).scalar_one()
            yield content
