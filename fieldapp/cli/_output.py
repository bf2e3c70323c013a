"""Writing what a command makes: to a file, or as JSON to standard output."""

import codecs
import json
import locale
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import click

from fieldapp.survey import BadInput
from fieldapp.working import Text

_SAME_FILE = Text(
    "The output would replace the file that is read. Choose another name.",
    "输出文件会覆盖正在读取的文件，请换一个文件名。",
)

out_option = click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Write the JSON to this file, in UTF-8. Use it rather than the shell's >.",
)


def refuse_replacing(source: Path, out: Path | None) -> None:
    if out and out.exists() and out.samefile(source):
        raise BadInput(_SAME_FILE)


def write_json(data: object, out: Path | None) -> None:
    if out is None:
        click.echo(json.dumps(data, ensure_ascii=_may_be_recoded(), indent=1))
        return
    with replacing(out) as stream:
        stream.write(json.dumps(data, ensure_ascii=False, indent=1).encode() + b"\n")


def _may_be_recoded() -> bool:
    """PowerShell 5.1 reads a pipe in the system's code page. Only escaped characters survive that."""
    return not sys.stdout.isatty() and codecs.lookup(locale.getencoding()).name != "utf-8"


@contextmanager
def replacing(file: Path) -> Iterator[IO[bytes]]:
    """Written aside first, so that a failure leaves an earlier file whole."""
    unfinished = file.with_name(f"{file.name}.part")
    try:
        with unfinished.open("wb") as stream:
            yield stream
        unfinished.replace(file)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(file)) from None
    finally:
        with suppress(OSError):
            unfinished.unlink()
