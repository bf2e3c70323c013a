"""Files made in memory, and read as a user's would be."""

import io
import re
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

from fieldapp.exchange.answers import Topic
from fieldapp.exchange.files import open_file
from fieldapp.survey import BadInput

SAMPLES = Path(__file__).parents[1] / "exchange" / "samples"
MEMBERS = "构件编号,构件类型,截面,长度(mm)\nB1,梁,150×300,4200\nZ1,柱,Φ240,3600\n"
STORED = {
    "members": {
        "B1": {
            "id": "B1",
            "role": "beam",
            "section": {"shape": "rect", "b_mm": 150, "h_mm": 300},
            "length_mm": 4200,
        }
    }
}


def reading(content, name="file.csv", **answers):
    """An answer is `topic="value"`, or `topic={subject: value}`."""
    said = {
        (Topic(topic), subject): value
        for topic, given in answers.items()
        for subject, value in (given if isinstance(given, dict) else {"": given}).items()
    }
    return open_file(io.BytesIO(content.encode() if isinstance(content, str) else content), name, said)


def read(content, name="file.csv", **answers):
    return reading(content, name, **answers).survey().as_data()


def on_beam(content, **answers):
    """The stored beam B1, with what the file adds to it."""
    return reading(content, **answers).survey(STORED).as_data()["members"][0]


def refusal(content, name="file.csv", stored=None, **answers):
    with pytest.raises(BadInput) as raised:
        reading(content, name, **answers).survey(stored)
    return raised.value


def notices(content, stored=None, **answers):
    attempt = reading(content, **answers)
    attempt.survey(stored)
    return "\n".join(notice.describe("en") for notice in attempt.report.notices)


def workbook(sheets, merged=(), formats=None, change=lambda book: None):
    """`merged` and `formats` are for the last sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for area in merged:
        sheet.merge_cells(area)
    for cell, code in (formats or {}).items():
        sheet[cell].number_format = code
    change(book)
    book.save(out := io.BytesIO())
    return out.getvalue()


def rewritten(content, old, new):
    """A workbook with its XML changed, to what another program would have written."""
    with ZipFile(io.BytesIO(content)) as source, ZipFile(out := io.BytesIO(), "w") as copy:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        assert any(old in xml for xml in parts.values())
        for name, xml in parts.items():
            copy.writestr(name, xml.replace(old, new))
    return out.getvalue()


def grid(text):
    """A sheet's rows, written a line each with | between the cells."""

    def cell(words):
        return float(words) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", words) else words or None

    return [[cell(words) for words in line.strip().split("|")] for line in text.strip().splitlines()]
