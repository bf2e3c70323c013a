"""Bad JSON, and files beyond the stated limits."""

import io
import json
from dataclasses import replace
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from fieldapp.exchange.formats import limits
from tests.support.installation import BEAM
from tests.support.spreadsheets import MEMBERS, read, refusal, rewritten, workbook

SURVEY = json.dumps({"members": [BEAM | {"name": "五架梁"}]}, ensure_ascii=False, indent=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
def test_json_in_any_encoding_under_any_name(encoding):
    assert read(SURVEY.encode(encoding), "survey.txt")["members"][0]["name"] == "五架梁"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n "members": [],\n}', "Line 3, column 1"),
        ('// a note\n{"members": []}', "Line 1, column 1"),
        (SURVEY.replace('"role"', '"length_mm": 9000, "role"'), "“length_mm” is given twice"),
        (SURVEY.replace("4000", "NaN"), "members[B1].length_mm: Enter a finite number"),
        (SURVEY.replace("4000", "1e999"), "members[B1].length_mm"),
        (SURVEY.replace("4000", "9" * 5000), "members[B1].length_mm"),
        (SURVEY.replace("五架梁", r"\ud800"), "half a character"),
        ('{"member": []}', "member: Unknown key"),
        ("[{}]", "group of named values"),
        ("[" * 100_000, "nested too deeply: the limit is 20"),
        ('{"members": [' + "{}," * 100_000 + "{}]}", "the limit is 100,000"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_json(text, cause):
    assert cause in str(refusal(text, "survey.json"))


def test_brackets_in_text_are_not_nesting():
    assert read(SURVEY.replace("五架梁", r"\"" + "[" * 100))["members"][0]["name"].endswith("[[[")


def test_only_the_first_problems_are_listed():
    problems = refusal(MEMBERS + "".join(f"C{n},梁,1×1,x\n" for n in range(500))).problems
    assert len(problems) == limits.PROBLEMS_SHOWN + 1
    assert "more problems" in problems[-1].message.en


def test_too_many_rows_columns_or_bytes():
    assert "rows in a sheet: the limit is 250,000" in str(refusal(MEMBERS + "x\n" * 250_000))
    assert "columns in a sheet: the limit is 500" in str(refusal("x," * 501))
    assert "too large: the limit is 50 MB" in str(refusal(b"x" * 50_000_001))


@pytest.mark.parametrize(
    ("cell", "cause"), [("XFD1", "columns"), ("A1048576", "rows"), ("SA200000", "cells")]
)
def test_one_cell_far_away_is_refused_before_the_grid_is_made(cell, cause):
    content = workbook({"s": [["x"]]}, change=lambda book: book["s"].__setitem__(cell, 1))
    assert f"Too many {cause}" in str(refusal(content))


def test_formatting_far_away_is_no_obstacle():
    rows = [line.split(",") for line in MEMBERS.split()]
    assert len(read(workbook({"s": rows}, formats={"XFD1048576": "0%"}))["members"]) == 2


def test_a_merge_of_the_whole_sheet_makes_no_cells():
    content = workbook({"s": [line.split(",") for line in MEMBERS.split()]}, merged=["F1:G1"])
    assert len(read(rewritten(content, "F1:G1", "F1:XFD1048576"))["members"]) == 2


def test_a_sheet_is_refused_before_the_rest_of_it_is_parsed():
    content = workbook({"s": [["x"] * 501, *[["y"]] * 2000]})
    assert "Too many columns" in str(refusal(rewritten(content, "</sheetData>", "</unclosed>")))


def test_too_many_sheets_or_elements(monkeypatch):
    assert "sheets: the limit is 200" in str(refusal(workbook({f"s{n}": [] for n in range(201)})))
    monkeypatch.setattr(limits, "XML_ELEMENTS", replace(limits.XML_ELEMENTS, most=1000))
    content = rewritten(workbook({"s": [["x"]]}), "</row>", "<c/>" * 1000 + "</row>")
    assert "in the workbook: the limit is 1,000" in str(refusal(content))


def test_a_workbook_that_defines_entities():
    content = rewritten(workbook({"s": [["x"]]}), "<worksheet ", '<!DOCTYPE a [<!ENTITY e "x">]><worksheet ')
    assert "damaged" in str(refusal(content))


@pytest.mark.parametrize(
    ("part", "limit"),
    [
        ("xl/workbook.xml", "UNPACKED_WORKBOOK"),
        ("survey.json", "UNPACKED_ARCHIVE"),
        ("survey.json", "FILE_SIZE"),
    ],
)
def test_a_small_file_that_unpacks_to_too_much(monkeypatch, part, limit):
    monkeypatch.setattr(limits, limit, replace(getattr(limits, limit), most=limits.MB))
    with ZipFile(out := io.BytesIO(), "w", ZIP_DEFLATED) as package:
        package.writestr(part, b" " * 2 * limits.MB)
    assert "the limit is 1 MB" in str(refusal(out.getvalue()))


def test_too_many_members_are_refused_before_their_rows_are_read(monkeypatch):
    monkeypatch.setattr("fieldapp.exchange.recognise.tables.sort_rows", None)
    rows = "".join(f"M{number},梁,150×300,4200\n" for number in range(100_001))
    assert "numbered items: the limit is 100,000" in str(refusal("构件编号,构件类型,截面,长度\n" + rows))


@pytest.mark.parametrize("name", ["檩枋", "Φ240", "鏉", "Entrée, Größe", "榫卯栱㭼枓櫨"])
def test_uncommon_words_in_utf8_stay_as_they_are(name):
    assert read(SURVEY.replace("五架梁", name))["members"][0]["name"] == name
