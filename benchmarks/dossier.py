"""Long documents against bare ReportLab, per page."""

import gc
import hashlib
import io
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import pypdfium2
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, PageBreak, SimpleDocTemplate, Table

from benchmarks.bench import Bench
from benchmarks.bulk import run_command
from benchmarks.measuring import Result, duration
from benchmarks.palace import LARGE, USUAL, palace
from fieldapp import assets
from fieldapp.assess.items import assess_item
from fieldapp.demo.drills import drill_files
from fieldapp.demo.hall import demo_files, demo_survey
from fieldapp.records import RecordKind, render
from fieldapp.survey import Survey

_TURNS = 7
_ROWS, _HEADINGS = 35, ("构件编号", "验算项目", "效应设计值", "承载力", "利用率", "结论")


def per_page(_bench: Bench) -> Iterator[Result]:
    yield from _against_bare("Dossier of the demo", RecordKind.DOSSIER, demo_survey(), less_assessing=False)


def survey_report(bench: Bench) -> Iterator[Result]:
    for name, survey in (("the demo", demo_survey()), ("the usual project", Survey.read(palace(USUAL)))):
        yield from _against_bare(
            f"Survey report of {name}", RecordKind.SURVEY_REPORT, survey, less_assessing=True
        )
    options = ["--document", "survey_report", "--pdf", bench.folder / "report.pdf", "--lang", "zh"]
    seconds, megabytes = run_command(["check", bench.survey_file(LARGE), *options])
    yield Result("Survey report, large: peak memory", duration(seconds), "", megabytes, "MB", 500)


def _against_bare(name: str, kind: RecordKind, survey: Survey, less_assessing: bool) -> Iterator[Result]:
    """A survey report gives each member a line or two, so assessing them is much of its time."""
    files = {hashlib.sha256(content).hexdigest(): content for content in (*demo_files(), *drill_files())}
    ours = partial(render, kind, survey, "zh", files=files.get)
    pages = len(pypdfium2.PdfDocument(ours()))
    pdfmetrics.registerFont(TTFont("Bare", assets.STATIC / "fonts" / "NotoSansSC-Regular.ttf"))
    works = (ours, partial(_bare, pages), partial(_assess, survey))
    turns = [[_cpu_seconds(work) / pages for work in works] for _ in range(_TURNS)]
    whole, bare, assessing = map(statistics.median, zip(*turns, strict=True))
    against = f"bare ReportLab, {duration(bare)}"
    yield Result(f"{name}, {pages} pages, per page", duration(whole), against, whole / bare, "×", 2)
    if less_assessing:
        rest = whole - assessing
        yield Result("The same, less assessing its members", duration(rest), against, rest / bare, "×", 2)


def _cpu_seconds(work: Callable[[], object]) -> float:
    gc.collect()  # Otherwise one side pays for clearing away what the other left.
    start = time.process_time()
    work()
    return time.process_time() - start


def _assess(survey: Survey) -> None:
    for member in survey.members:
        assess_item("members", member, survey)


def _bare(pages: int) -> None:
    story: list[Flowable] = []
    for page in range(pages):
        rows = [
            [f"五架梁{page}-{n}", "抗弯承载力", f"{n * 1.7:.2f}", f"{n * 2.1:.2f}", "0.81", "合格"]
            for n in range(_ROWS)
        ]
        style: list[Any] = [("FONT", (0, 0), (-1, -1), "Bare", 9), ("GRID", (0, 0), (-1, -1), 0.5, "black")]
        story += [Table([_HEADINGS, *rows], style=style), PageBreak()]
    SimpleDocTemplate(io.BytesIO(), pagesize=A4).build(story)
