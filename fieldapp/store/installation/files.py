"""Writing a file that holds secrets."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

WORK_PREFIX = ".unfinished-"


@contextmanager
def private_file(file: Path) -> Iterator[IO[bytes]]:
    """Only its owner can read it, and it appears whole, on the disk, or not at all."""
    handle, name = tempfile.mkstemp(prefix=WORK_PREFIX, dir=file.parent)
    try:
        with os.fdopen(handle, "wb") as stream:
            yield stream
            stream.flush()
            os.fsync(handle)
        Path(name).replace(file)
    finally:
        Path(name).unlink(missing_ok=True)


def write_private(file: Path, content: bytes) -> None:
    with private_file(file) as stream:
        stream.write(content)
