"""What to tell people when the database fails them."""

import sqlite3

from sqlalchemy import exc

from fieldapp.working import Text

DATABASE_ERRORS = (exc.OperationalError, exc.TimeoutError, sqlite3.OperationalError)
"""Failures of the database or its disk, as opposed to mistakes in a statement."""

NOT_STORED = Text(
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
_BY_CODE = {"SQLITE_FULL": _FULL, "53100": _FULL, "SQLITE_BUSY": _LOCKED, "55P03": _LOCKED}


def cause_of(error: Exception) -> BaseException:
    """The driver's own error, which names no statement and no values."""
    return getattr(error, "orig", None) or error


def why_not_stored(error: Exception) -> Text:
    cause = cause_of(error)
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None)
    return _BY_CODE.get(code or "", NOT_STORED)
