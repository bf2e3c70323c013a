"""Options and error reporting that the commands share."""

import errno
import locale
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from fieldapp.survey import BadInput
from fieldapp.working import LANGUAGES, Language, Text

BAD_INPUT = 2
_REASONS = {
    errno.ENOENT: Text("No such file or directory", "文件或文件夹不存在"),
    errno.ENOTDIR: Text("Part of this path is a file, not a folder", "路径中有一段是文件，而不是文件夹"),
    errno.EISDIR: Text("This is a folder, not a file", "这是文件夹，不是文件"),
    errno.EACCES: Text("Permission denied", "没有读写权限"),
    errno.EROFS: Text("This disk cannot be written to", "磁盘为只读，无法写入"),
    errno.ENOSPC: Text("The disk is full", "磁盘已满"),
}


def _system_language() -> Language:
    named = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG")
    # Windows sets none of these, and spells the language out.
    return "zh" if (named or locale.setlocale(locale.LC_CTYPE)).startswith(("zh", "Chinese")) else "en"


language_option = click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES),
    default=_system_language,
    help="Language of the output. By default, the system's.",
)
data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default=Path("data"),
    envvar="FIELDAPP_DATA",
    show_default=True,
    help="The data folder.",
)


@contextmanager
def reporting(language: Language) -> Iterator[None]:
    """Turn bad input, unusable files and a failing database into a message and exit status 2."""
    try:
        yield
    except BrokenPipeError:  # The reader has had enough, as with `| head`. Click ends quietly.
        raise
    except Exception as error:
        if (message := _explain(error, language)) is None:
            raise
        click.echo(message, err=True)
        raise SystemExit(BAD_INPUT) from None


def _explain(error: Exception, language: Language) -> str | None:
    if isinstance(error, BadInput):
        return error.describe(language)
    if isinstance(error, OSError):
        reason = _REASONS[error.errno](language) if error.errno in _REASONS else error.strerror or error
        return f"{error.filename or 'fieldapp'}: {reason}"
    from fieldapp.store.installation.failures import describe_failure  # Most commands never load SQLAlchemy.

    failure = describe_failure(error)
    return failure(language) if failure else None
