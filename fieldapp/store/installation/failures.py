"""What to tell people when the database fails them."""

import errno
import sqlite3

from sqlalchemy import exc

from fieldapp.working import Text

DATABASE_ERRORS = (exc.OperationalError, exc.TimeoutError, sqlite3.OperationalError)
"""Failures of the database or its disk, as opposed to mistakes in a statement."""

_NOT_STORED = Text(
    "Nothing was saved: the database is busy or cannot be reached, or its disk is full. Try again shortly.",
    "未能保存：数据库繁忙、无法连接或磁盘已满。请稍后重试。",
)
_FULL = Text(
    "Nothing was saved: the server's disk is full. Have some space freed, then try again.",
    "未能保存：服务器磁盘已满。请清理出空间后重试。",
)
_LOCKED = Text(
    "Nothing was saved: the database is locked by other work. Try again shortly.",
    "未能保存：数据库正被其他任务锁定。请稍后重试。",
)
_DAMAGED = Text(
    "The database is damaged. Restore it from a backup, with fieldapp restore --replace.",
    "数据库已损坏。请用 fieldapp restore --replace 从备份恢复。",
)
_UNUSABLE = Text("The database cannot be used.", "数据库无法使用。")
_BY_CODE = {
    "SQLITE_FULL": _FULL,
    "53100": _FULL,
    "SQLITE_BUSY": _LOCKED,
    "55P03": _LOCKED,
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_NOTADB": _DAMAGED,
}
"""By SQLite's error name or PostgreSQL's SQLSTATE."""


def cause_of(error: BaseException) -> BaseException:
    """The driver's own error, which names no statement."""
    return getattr(error, "orig", None) or error


def is_disk_full(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def why_not_stored(error: BaseException) -> Text:
    return _FULL if is_disk_full(error) else _BY_CODE.get(_code(error), _NOT_STORED)


def describe_failure(error: Exception) -> Text | None:
    """For whoever runs the server, with the driver's own words. None if it is not the database's."""
    if not isinstance(error, exc.DBAPIError | exc.TimeoutError | sqlite3.DatabaseError):
        return None
    return Text.join([_BY_CODE.get(_code(error), _UNUSABLE), str(cause_of(error))], "\n", "\n")


def _code(error: BaseException) -> str:
    cause = cause_of(error)
    return getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
