"""Long documents against bare ReportLab, per page."""

import hashlib
import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import pypdfium2
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, PageBreak, SimpleDocTemplate, Table

from benchmarks.bench import Bench
from benchmarks.bulk import run_command
from benchmarks.measuring import Result, duration, in_turns
from benchmarks.palace import LARGE, USUAL, palace
from fieldapp import assets
from fieldapp.demo.hall import demo_files, demo_survey
from fieldapp.records import RecordKind, render
from fieldapp.survey import Survey

_COPIES = 3
_ROWS, _HEADINGS = 35, ("构件编号", "验算项目", "效应设计值", "承载力", "利用率", "结论")


def per_page(_bench: Bench) -> Iterator[Result]:
    yield _against_bare("Dossier", RecordKind.DOSSIER, _several_halls())


def survey_report(bench: Bench) -> Iterator[Result]:
    yield _against_bare("Survey report, usual,", RecordKind.SURVEY_REPORT, Survey.read(palace(USUAL)))
    options = ["--document", "survey_report", "--pdf", bench.folder / "report.pdf", "--lang", "zh"]
    seconds, megabytes = run_command(["check", bench.survey_file(LARGE), *options])
    yield Result("Survey report, large: peak memory", duration(seconds), "", megabytes, "MB", 500)


def _against_bare(name: str, kind: RecordKind, survey: Survey) -> Result:
    files = {hashlib.sha256(content).hexdigest(): content for content in demo_files()}
    ours = partial(render, kind, survey, "zh", files=files.get)
    pages = len(pypdfium2.PdfDocument(ours()))
    pdfmetrics.registerFont(TTFont("Bare", assets.STATIC / "fonts" / "NotoSansSC-Regular.ttf"))
    mine, bare = (taken / pages for taken in in_turns(ours, partial(_bare, pages), 3))
    return Result(
        f"{name} of {pages} pages, per page",
        duration(mine),
        f"bare ReportLab, {duration(bare)}",
        mine / bare,
        "×",
        2,
    )


def _several_halls() -> Survey:
    """The demo's members and their records, over again under other numbers."""

    def copied(item: dict[str, Any], copy: int) -> dict[str, Any]:
        return item | {
            key: f"{item[key]}/{copy}" for key in ("id", "member", "joint", "retest_of") if item.get(key)
        }

    data = demo_survey().as_data()
    for key in ("members", "joints", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups"):
        data[key] = data[key] + [copied(item, copy) for copy in range(1, _COPIES) for item in data[key]]
    return Survey.read(data)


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
