"""The title block (图签) of a drawing. Names that are not known stay blank, to be signed by hand."""

import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from fieldapp.drawing.sketch import OUTLINE, THIN, Mark, Sketch, Words, box
from fieldapp.working import Text

_ROW = 24.0
_LABEL_SIZE = 6.0
_VALUE_SIZE = 9.0
_SMALLEST = 5.5
_NARROW = frozenset("abcdefghijklnopqrstuvxyz0123456789 ,.-/()")
_GREY = "#59615c"


@dataclass(frozen=True)
class TitleBlock:
    project: Text | str
    title: Text | str
    firm: Text | str = ""
    number: Text | str = ""
    scale: Text | str = ""
    date: Text | str = ""
    version: Text | str = ""
    leader: Text | str = ""
    surveyor: Text | str = ""
    drafter: Text | str = ""
    checker: Text | str = ""
    reviewer: Text | str = ""
    approver: Text | str = ""


def title_block(block: TitleBlock, width: float = 480) -> Sketch:
    # Each cell: its label, its value, and its width in sixths of the block.
    rows = (
        (
            (Text("Firm", "单位"), block.firm, 2),
            (Text("Project", "工程名称"), block.project, 3),
            (Text("Date", "日期"), block.date, 1),
        ),
        (
            (Text("Title", "图名"), block.title, 3),
            (Text("Scale", "比例"), block.scale, 1),
            (Text("Drawing number", "图号"), block.number, 1),
            (Text("Version", "版本"), block.version, 1),
        ),
        (
            (Text("Project leader", "项目负责人"), block.leader, 1),
            (Text("Surveyed by", "勘察"), block.surveyor, 1),
            (Text("Drawn by", "制图"), block.drafter, 1),
            (Text("Checked by", "校对"), block.checker, 1),
            (Text("Reviewed by", "审核"), block.reviewer, 1),
            (Text("Approved by", "审定"), block.approver, 1),
        ),
    )
    marks: list[Mark] = []
    for index, row in enumerate(rows):
        x = 0.0
        for label, value, sixths in row:
            words = value if isinstance(value, Text) else Text.same(value)
            marks += _cell(x, index * _ROW, width * sixths / 6, label, words)
            x += width * sixths / 6
    height = len(rows) * _ROW
    return Sketch(Text.same(""), width, height, (*marks, box(0, 0, width, height, OUTLINE)))


def _cell(x: float, y: float, width: float, label: Text, value: Text) -> Iterator[Mark]:
    yield box(x, y, width, _ROW, THIN)
    yield Words((x + 3, y + _LABEL_SIZE + 1.5), label, "start", _LABEL_SIZE, colour=_GREY)
    if value.en or value.zh:
        room = width - 6
        size = max(_SMALLEST, min(_VALUE_SIZE, room / max(ems(value.en), ems(value.zh))))
        yield Words((x + 3, y + _ROW - 4.5), shortened(value, room / size), "start", size)


def ems(words: str) -> float:
    """Roughly how wide the words are set, in multiples of their size."""
    return sum(1 if unicodedata.east_asian_width(character) in "WFA" else 0.56 for character in words)


def ems_at_most(words: str) -> float:
    """For a line that must not overrun, even if it is all capitals."""
    return sum(0.62 if character in _NARROW else 1 for character in words)


def shortened(words: Text, most_ems: float, measure: Callable[[str], float] = ems) -> Text:
    def cut(line: str) -> str:
        if measure(line) <= most_ems + 0.01:
            return line
        while line and measure(line) > most_ems - 1:
            line = line[:-1]
        return f"{line}…"

    return Text(cut(words.en), cut(words.zh))
