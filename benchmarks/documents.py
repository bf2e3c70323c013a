"""The demo's documents in Chinese, from asking for each to having the file."""

import time
from collections.abc import Iterator
from pathlib import Path

import pypdfium2

from benchmarks.measuring import Row, duration
from benchmarks.serving import Client, run, served
from fieldapp.records import RecordKind

_SECONDS_BETWEEN_LOOKS = 0.1
_FILES = {
    **{kind.label.en: f"documents/{kind.value}.pdf" for kind in RecordKind},
    "Survey report for Word": "documents/survey_report.docx",
    "Plans and sections for CAD": "plan.dxf",
}


def of_the_demo(data: Path) -> Iterator[Row]:
    run("demo", "--data", data)
    with served(data, "demo") as client:
        for name, path in _FILES.items():
            start = time.perf_counter()
            content = _download(client, f"/p/demo/{path}")
            taken = time.perf_counter() - start
            pages = str(len(pypdfium2.PdfDocument(content))) if path.endswith(".pdf") else ""
            yield name, pages, duration(taken)


def _download(client: Client, path: str) -> bytes:
    """Long work leads to a page of progress instead of the file. The server ends it within an hour."""
    content = client.ask(path)
    if not (job := client.location):
        return content
    while b"<progress" in client.ask(job):
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    content = client.ask(f"{job}/result")
    if client.location:
        raise RuntimeError(f"{path} could not be made")
    return content
