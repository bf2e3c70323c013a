"""Sheets of QR labels, laid out for the common A4 stock of 3 × 7 labels."""

from collections.abc import Sequence
from typing import NamedTuple

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm

from fieldapp.records.typesetting.paper import RULE, Paper, Style
from fieldapp.records.typesetting.qr import qr_code
from fieldapp.working import Language

_COLUMNS = 3
_ROWS = 7
_WIDTH = 63.5 * mm
_HEIGHT = 38.1 * mm
_PITCH = 66.04 * mm
_LEFT = (A4[0] - (_COLUMNS - 1) * _PITCH - _WIDTH) / 2
_TOP = (A4[1] + _ROWS * _HEIGHT) / 2
_CODE = 34 * mm
_WORDS = _WIDTH - _CODE - 3 * mm
_DETAIL = Style(7.5)


class QrLabel(NamedTuple):
    address: str
    number: str
    details: tuple[str, ...]


def label_sheets(labels: Sequence[QrLabel], language: Language) -> bytes:
    paper = Paper(language, lambda _: None)
    for index, label in enumerate(labels):
        row, column = divmod(index % (_COLUMNS * _ROWS), _COLUMNS)
        if (row, column) == (0, 0):
            paper.new_page()
        _draw(paper, label, _LEFT + column * _PITCH, _TOP - row * _HEIGHT)
    return paper.finish()


def _draw(paper: Paper, label: QrLabel, x: float, top: float) -> None:
    bottom = top - _HEIGHT
    paper.canvas.setStrokeColor(RULE)
    paper.canvas.setLineWidth(0.2)
    paper.canvas.roundRect(x, bottom, _WIDTH, _HEIGHT, 2 * mm)
    qr_code(paper, label.address, x + mm, top - (_HEIGHT - _CODE) / 2, _CODE, border=4)
    paper.y = top - 4 * mm
    number = Style(16 if len(label.number) <= 7 else 10, bold=True)
    for words, style in ((label.number, number), *((detail, _DETAIL) for detail in label.details if detail)):
        lines = paper.lines(words, style, _WORDS)[: int((paper.y - bottom - mm) // style.leading)]
        paper.draw(lines, style, x + _CODE + mm, paper.y)
        paper.y -= len(lines) * style.leading
