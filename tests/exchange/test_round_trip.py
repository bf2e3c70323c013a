"""Export, then import, loses nothing."""

import codecs
import contextlib
import io
import json
from functools import cache
from itertools import count
from pathlib import Path
from typing import get_args

import openpyxl
import pytest

from fieldapp.demo.hall import demo_survey
from fieldapp.exchange.formats.writing import csv_template, workbook_template, write_csv, write_workbook
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, TEMPLATE_KINDS, layout_of
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import Shape, fields_of, tag_of
from fieldapp.working import LANGUAGES
from tests.support.installation import BEAM
from tests.support.spreadsheets import SAMPLES, STORED, read, reading

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*.survey.json"))
AWKWARD = [
    *(
        "=1+1",
        "+86",
        "-",
        "@A1",
        "'quoted",
        "'=x",
        "#N/A",
        "# 1",
        "007",
        "3-5",
        "1e3",
        "TRUE",
        "合计",
        "同上",
        "无",
    ),
    *("Ｂ１", "a\tb", "two\nlines", "cr\rlf", "_x0041_", '<b>&"x",;', "榫卯栱㭼𠀀", "e\u0301", "注：见图"),
]


def as_workbook(data, language="zh"):
    write_workbook(data, out := io.BytesIO(), language, lambda done, total: None)
    return out.getvalue()


def as_csv(data, kind, language="zh"):
    write_csv(data, kind, out := io.BytesIO(), language)
    return out.getvalue()


def meaning(data):
    return Survey.read(data).model_dump(exclude={"bonded_area_m2"})


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_demo_project(language):
    data = demo_survey().as_data()
    assert meaning(read(as_workbook(data, language))) == meaning(data)


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.name)
def test_the_worked_cases(case):
    data = Survey.read(json.loads(case.read_bytes())).as_data()
    assert meaning(read(as_workbook(data))) == meaning(data)


def test_a_workbook_of_the_first_release():
    """One member's remark speaks of rot, and stays a remark."""
    data = json.loads((SAMPLES / "release-1.0.0.json").read_bytes())
    assert meaning(read((SAMPLES / "release-1.0.0.xlsx").read_bytes())) == meaning(data)


def test_a_wall_keeps_its_place_among_the_supports():
    column = BEAM | {"id": "Z1", "role": "column", "actions": {}, "rests_on": [{}]}
    data = Survey.read({"members": [BEAM | {"rests_on": [{}, {"member": "Z1"}]}, column]}).as_data()
    assert meaning(read(as_workbook(data))) == meaning(data)


def test_a_column_added_to_an_export_is_read_like_any_other():
    head, keys, row = as_csv(Survey.read({"members": [BEAM]}).as_data(), "members").decode().splitlines()
    (defect,) = read(f"{head},现状\n{keys}\n{row},梁底糟朽深80")["members"][0]["defects"]
    assert defect["depth_mm"] == 80


def filled(model, numbers, parts=()):
    """A value for every field, and two or more for every list. It need not make sense."""
    data = dict([tag]) if (tag := tag_of(model)) else {}
    for spec in fields_of(model):
        n, options = next(numbers), list(spec.options)
        data[spec.key] = {
            Shape.NUMBER: lambda n=n: n / 7,
            Shape.NUMBERS: lambda n=n: [n, 0.25, n],
            Shape.DATE: lambda: "2026-03-05",
            Shape.TIME: lambda: "2026-03-05T14:30:07",
            Shape.FLAG: lambda: True,
            Shape.YES_NO: lambda: False,
            Shape.CHOICE: lambda n=n, options=options: options[n % len(options)] if options else "X",
            Shape.CHOICES: lambda options=options: options or ["X", "Y"],
            Shape.GROUP: lambda n=n, spec=spec: filled(spec.models[n % len(spec.models)], numbers),
            Shape.ROWS: lambda spec=spec: [filled(inner, numbers) for inner in spec.models * 2],
        }.get(spec.shape, lambda n=n: f"text {n}")()
    for part in (KINDS[key] for key in parts):
        data[part.key] = [filled(inner, numbers, part.parts) for inner in part.models * 2]
    return data


@cache
def everything():
    numbers = count(1)
    kinds = (kind for kind in KINDS.values() if not kind.is_part)
    data = {kind.key: [filled(model, numbers, kind.parts) for model in kind.models * 2] for kind in kinds}
    return data | {"project": data["project"][0]}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_of_every_kind(monkeypatch, language):
    monkeypatch.setattr("fieldapp.exchange.reading._resolve_references", lambda *_: None)
    attempt = reading(as_workbook(everything(), language))
    with contextlib.suppress(BadInput):
        attempt.survey()
    assert attempt.given is not None, attempt.report.problems
    for key, items in everything().items():
        assert attempt.given[key] == items


def test_an_empty_cell_can_stand_for_every_empty_value():
    """Were a default something, an emptied field would come back as that."""
    layouts = map(layout_of, SHEET_KINDS)
    for model in {model for layout in layouts for c in layout.columns.values() for model, _ in c.labels}:
        for key, info in model.model_fields.items():
            default = None if info.is_required() else info.get_default(call_default_factory=True)
            may_be_none = type(None) in get_args(info.annotation)
            assert default is None or not may_be_none, (model, key)
            cannot_be_emptied = tag_of(model) == (key, default) or key == "time_zone"
            assert not (type(default) is str and default) or cannot_be_emptied, (model, key)


def test_an_empty_group_is_not_an_absent_one():
    data = Survey.read({"project": {"heritage": {}}, "members": [BEAM | {"actions": {}}]}).as_data()
    assert meaning(read(as_workbook(data))) == meaning(data)


@pytest.mark.parametrize("write", [as_workbook, lambda data: as_csv(data, "members")], ids=["xlsx", "csv"])
def test_text_stays_text(write):
    data = Survey.read({"members": [BEAM | {"id": text, "remark": text} for text in AWKWARD]}).as_data()
    assert meaning(read(write(data))) == meaning(data)


def test_no_spreadsheet_program_sees_a_formula():
    data = Survey.read({"members": [BEAM | {"id": text} for text in AWKWARD[:4]]}).as_data()
    sheet = openpyxl.load_workbook(io.BytesIO(as_workbook(data)))["构件"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"][2:]] == [(text, "s") for text in AWKWARD[:4]]
    content = as_csv(data, "members")
    assert content.startswith(codecs.BOM_UTF8)
    assert [line.split(",")[0] for line in content.decode().splitlines()[2:]] == [
        "'=1+1",
        "'+86",
        "'-",
        "'@A1",
    ]


def test_a_csv_file_that_chinese_excel_saved_back():
    data = Survey.read({"members": [BEAM | {"name": "五架梁"}]}).as_data()
    assert meaning(read(as_csv(data, "members").decode("utf-8-sig").encode("gbk", "replace"))) == meaning(
        data
    )


def test_a_unit_changed_in_an_exports_header_is_followed():
    text = as_csv(Survey.read({"members": [BEAM]}).as_data(), "members").decode()
    assert (
        read(text.replace("长度 (mm)", "长度 (m)", 1).replace("4000", "4.5"))["members"][0]["length_mm"]
        == 4500
    )


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", TEMPLATE_KINDS)
def test_every_column_of_a_template_is_understood(kind, language):
    header = csv_template(kind, language).decode("utf-8-sig")
    book = openpyxl.load_workbook(io.BytesIO(workbook_template(language)))
    width = book[KINDS[kind].title(language)].max_column
    attempt = reading(header + ",".join(["1"] * width))
    with contextlib.suppress(BadInput):
        attempt.survey(STORED)
    (table,) = attempt.tables
    assert table.layout.kind.key == kind
    assert len({source.match.column for source in table.sources}) == width


def test_a_template_filled_in():
    book = openpyxl.load_workbook(io.BytesIO(workbook_template("zh")))
    values = {"编号": "B1", "构件类型": "梁", "截面 (mm)": "150×300", "长度 (mm)": 4200}
    book["构件"].append([values.get(cell.value) for cell in book["构件"][1]])
    book.save(out := io.BytesIO())
    assert read(out.getvalue())["members"] == [STORED["members"]["B1"]]
