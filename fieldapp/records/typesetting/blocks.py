"""A chapter as plain blocks, so that the PDF and the Word copy are set from the same words."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from fieldapp.drawing.sketch import Sketch
from fieldapp.records.job import Job
from fieldapp.records.typesetting.paper import BODY, Style
from fieldapp.records.typesetting.pictures import Captioned, attachments
from fieldapp.records.typesetting.sketches import sketches
from fieldapp.records.typesetting.tables import Column, Row, particulars, table
from fieldapp.working import Text

_WITH_WHAT_FOLLOWS = 195.0
_MOST_ROWS_KEPT_TOGETHER = 20
_ROW = 17.5


class Heading(NamedTuple):
    title: object


class Paragraph(NamedTuple):
    content: object
    style: Style = BODY
    leads_in: bool = False
    """It introduces what follows, and so does not end a page."""


class Table(NamedTuple):
    """One without rows is left out. A short list of rows stays on one page."""

    columns: Sequence[Column]
    rows: Iterable[Row]


class Particulars(NamedTuple):
    pairs: Sequence[tuple[object, object]]


class Drawings(NamedTuple):
    """Side by side where they fit, each over its title."""

    sketches: Sequence[Sketch]


class Photos(NamedTuple):
    files: Sequence[Captioned]


Block = Heading | Paragraph | Table | Particulars | Drawings | Photos


class Chapter(NamedTuple):
    title: Text
    blocks: Callable[[], Iterable[Block]]


def set_blocks(job: Job, blocks: Iterable[Block]) -> None:
    for block in blocks:
        match block:
            case Heading(title):
                job.paper.heading(title)
            case Paragraph(content, style, leads_in):
                if leads_in:
                    job.paper.make_room(_WITH_WHAT_FOLLOWS)
                job.paper.paragraph(content, style)
            case Table(columns, rows):
                if isinstance(rows, list) and 0 < len(rows) <= _MOST_ROWS_KEPT_TOGETHER:
                    job.paper.make_room((len(rows) + 1) * _ROW)
                table(job.paper, columns, rows)
            case Particulars(pairs):
                particulars(job.paper, pairs)
            case Drawings(drawn):
                sketches(job.paper, drawn)
            case Photos(files):
                attachments(job, files)
