"""The survey report as a Word document: the PDF's own chapters, marked as an unsealed copy."""

import io
from collections.abc import Iterable, Sequence

from PIL import Image

from fieldapp.drawing.sketch import Sketch
from fieldapp.records.chapters.front import front_of
from fieldapp.records.chapters.signatures import SIGNATURES, blank_signers
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Files, Job, title_of
from fieldapp.records.survey_report import LIMITS, chapters, limits
from fieldapp.records.typesetting import blocks
from fieldapp.records.typesetting.outline import Progress
from fieldapp.records.typesetting.paper import WIDTH, Paper
from fieldapp.records.typesetting.pictures import (
    NOT_SHOWN_COLUMNS,
    PHOTO_BOX,
    Captioned,
    not_shown_row,
    photo_of,
)
from fieldapp.records.typesetting.sketches import picture_of, rows_of
from fieldapp.records.typesetting.tables import Cell, Column
from fieldapp.records.typesetting.word_document import WordDocument
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Language, Text, language_named

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"

UNSEALED = Text("Unsealed copy", "未签章副本")
_NOTICE = Text(
    "This is an unsealed copy, made for editing. "
    "Only the signed and sealed PDF is a record, and can be verified.",
    "本文件为供编辑用的未签章副本。只有经签署、签章的 PDF 才是正式记录，并可验证真伪。",
)
_SIGN_HERE = Text("\n\nDate:", "\n\n日期：")

_Picture = tuple[bytes, float, object]
"""Its file, its width in points, and its caption."""


def word_copy(
    survey: Survey,
    language: str,
    subject: AnySubject | None = None,
    files: Files | None = None,
    progress: Progress | None = None,
) -> bytes:
    """The survey report as a .docx file. The arguments are those of `render`."""
    kind = RecordKind.SURVEY_REPORT
    front = front_of(kind, survey, subject, None)
    job = Job(Paper(language_named(language), lambda _: None), survey, subject, files)
    document = WordDocument(job.paper.language, front.title, UNSEALED, front.software)
    document.titles(kind, filter(None, [survey.project.name, subject and title_of(subject)]), _NOTICE)
    _particulars(document, list(front.parties()))
    listed = [*chapters(job), blocks.Chapter(LIMITS, lambda: limits(job))]
    for number, chapter in enumerate(listed, start=1):
        document.heading(chapter.title, level=1)
        for block in chapter.blocks():
            _add(document, job, block)
        if progress:
            progress(number, len(listed))
    # Signatures alone on a page could be put behind any report.
    document.keep_with_next()
    document.heading(SIGNATURES, level=1)
    signers = blank_signers(kind)
    document.table([Column(signer.role, 1) for signer in signers], [[_SIGN_HERE] * len(signers)])
    return document.finish()


def _add(document: WordDocument, job: Job, block: blocks.Block) -> None:
    match block:
        case blocks.Heading(title):
            document.heading(title, level=2)
        case blocks.Paragraph(content, style, leads_in):
            document.paragraph(content, style, leads_in)
        case blocks.Table(columns, rows):
            document.table(columns, rows)
        case blocks.Particulars(pairs):
            _particulars(document, pairs)
        case blocks.Drawings(sketches):
            for row in rows_of(sketches):
                document.pictures([_drawn(sketch, document.language) for sketch in row])
        case blocks.Photos(files):
            _photos(document, job, files)


def _drawn(sketch: Sketch, language: Language) -> _Picture:
    """At its own size, so that a drawing keeps its scale."""
    return _packed(picture_of(sketch, language), "PNG"), min(sketch.width, WIDTH), sketch.title


def _particulars(document: WordDocument, pairs: Sequence[tuple[object, object]]) -> None:
    columns = (Column(None, 24), Column(None, 76))
    document.table(columns, ((Cell(name, shaded=True), value) for name, value in pairs))


def _photos(document: WordDocument, job: Job, files: Iterable[Captioned]) -> None:
    """Two to a row."""
    row: list[_Picture] = []
    left_out: list[Captioned] = []
    for caption, file in files:
        if image := photo_of(job, file):
            width = min(PHOTO_BOX[0] - 6, PHOTO_BOX[1] * image.width / image.height)
            row.append((_packed(image, "JPEG"), width, caption))
        else:
            left_out.append((caption, file))
        if len(row) == 2:
            document.pictures(row, even=True)
            row = []
    document.pictures(row, even=True)
    document.table(NOT_SHOWN_COLUMNS, map(not_shown_row, left_out))


def _packed(image: Image.Image, form: str) -> bytes:
    file = io.BytesIO()
    image.save(file, form, quality=85)
    return file.getvalue()
