"""Excel files, where a cell can show something other than what it stores."""

import datetime

import pytest
from openpyxl.comments import Comment
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.support.spreadsheets import (
    SAMPLES,
    STORED,
    notices,
    on_beam,
    read,
    reading,
    refusal,
    rewritten,
    workbook,
)

DAY = datetime.date(2026, 3, 5)


def test_an_excel_97_workbook():
    survey = read((SAMPLES / "survey.xls").read_bytes(), "survey.xls")
    beam, column = survey["members"]
    assert (beam["species"], beam["length_mm"], column["section"]["d_mm"]) == ("杉木", 4200, 240)
    assert [(defect["kind"], defect["date"]) for defect in beam["defects"]] == [
        ("knot", "2026-03-05"),
        ("crack", "2026-03-05"),
    ]
    assert beam["moisture"] == [{"value_percent": 18.5}]
    assert survey["bond_surveys"][0]["voids_mm2"] == [300, 1250]
    assert [specimen["load_N"] for specimen in survey["pull_off_groups"][0]["specimens"]] == [
        3520,
        3610,
        3400,
    ]


def test_an_error_in_an_excel_97_cell():
    assert "row 2, column C “空鼓面积”: The cell holds an error" in str(
        refusal((SAMPLES / "error.xls").read_bytes())
    )


def test_merged_cells_give_their_value_once():
    rows = [
        ["大殿构件勘察表"],
        ["构件编号", "类型", "截面(cm)", None, "长度(m)", "含水率", "缺陷类型", "深度"],
        [None, None, "宽", "高"],
        [101, "梁", 15, 30, 4.2, 18, "裂缝", 20],
        [None, None, None, None, None, None, "虫蛀", 5],
    ]
    merged = ["A1:H1", "C2:D2", *(f"{c}2:{c}3" for c in "ABEFGH"), *(f"{c}4:{c}5" for c in "ABCDEF")]
    assert read(workbook({"Sheet1": rows}, merged))["members"] == [
        {
            "id": "101",
            "role": "beam",
            "section": {"shape": "rect", "b_mm": 150, "h_mm": 300},
            "length_mm": 4200,
            "moisture": [{"value_percent": 18}],
            "defects": [{"kind": "crack", "depth_mm": 20}, {"kind": "insect_holes", "depth_mm": 5}],
        }
    ]


@pytest.mark.parametrize(
    ("stored", "code"), [(0.28, "0%"), (0.28, "0.0%;-0.0%"), (28, '0"%"'), (28, "0.00_ ")]
)
def test_a_percentage_is_read_as_it_is_shown(stored, code):
    content = workbook({"s": [["构件", "含水率"], ["B1", stored]]}, formats={"B2": code})
    assert on_beam(content)["moisture"] == [{"value_percent": 28}]


def test_signs_units_and_zeros_that_only_the_format_shows():
    rows = [["编号", "类型", "截面", "长度"], [7, "柱", 240, 360]]
    (member,) = read(workbook({"s": rows}, formats={"A2": "000", "C2": '"Φ"0', "D2": '0" cm"'}))["members"]
    assert (member["id"], member["section"]["d_mm"], member["length_mm"]) == ("007", 240, 3600)


def test_dates_of_an_old_mac_workbook():
    rows = [["构件", "含水率", "日期"], ["B1", 12, DAY]]
    content = workbook({"s": rows}, change=lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
    assert on_beam(content)["moisture"][0]["date"] == "2026-03-05"


@pytest.mark.parametrize("cell", ["#DIV/0!", "=30*40"])
def test_an_error_or_an_uncalculated_formula_is_not_an_empty_cell(cell):
    content = workbook({"空鼓": [["编号", "粘贴面积", "空鼓面积"], ["V1", 2, cell]]})
    assert "Sheet “空鼓”, row 2, column C “空鼓面积”: The cell holds an error" in str(refusal(content))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"),
        ('numFmtId="14"', 'numFmtId="31"'),
        ("<v>46086</v>", "<v>20260305</v>"),
        ("<v>12</v>", "<f>3*4</f><v>12</v>"),
        ("</fills>", "<fill/></fills>"),
        ("<t>B1</t>", '<r><rPr><family val="34"/></rPr><t>B</t></r><r><t>1</t></r><rPh><t>b</t></rPh>'),
        ("<t>B1</t>", "<t>_x0042_1</t>"),
        ('<dimension ref="A1:C2"', '<dimension ref="A1"'),
        (' r="B2"', ""),
        ("</worksheet>", '<controls><from><row xmlns="urn:drawing">3</row></from></controls></worksheet>'),
    ],
    ids=[
        "strict",
        "Chinese date format",
        "digits in a date cell",
        "calculated formula",
        "empty fill",
        "rich text",
        "escape",
        "wrong dimension",
        "cell without address",
        "check box",
    ],
)
def test_workbooks_as_other_programs_write_them(old, new):
    content = workbook({"s": [["构件", "含水率", "日期"], ["B1", 12, DAY]]}, formats={"C2": "mm-dd-yy"})
    assert on_beam(rewritten(content, old, new))["moisture"] == [{"date": "2026-03-05", "value_percent": 12}]


def test_words_that_are_stored_as_a_number_are_refused_at_their_cell():
    content = rewritten(workbook({"s": [["构件", "含水率"], ["B1", 12]]}), "<v>12</v>", "<v>NaN</v>")
    assert "row 2, column B" in str(refusal(content, stored=STORED))


def test_a_sheet_whose_part_is_missing_is_not_passed_over():
    content = workbook({name: [["构件", "含水率"], ["B1", 12]] for name in "ab"})
    assert "damaged" in str(refusal(rewritten(content, "sheet2.xml", "gone.xml"), stored=STORED))


def test_a_comment_under_a_merged_cell_is_kept():
    def comment(book):
        book["s"]["A3"].comment = Comment("有白蚁", "")

    content = workbook({"s": [["构件", "含水率"], ["B1", 12], [None, 14]]}, ["D2:D3"], change=comment)
    (sheet,) = reading(rewritten(content, "D2:D3", "A2:A3")).sheets
    assert sheet.comments == [(2, "有白蚁")]


def test_a_number_that_excel_made_a_date():
    content = workbook({"s": [["组号", "破坏荷载", "破坏形式"], [DAY, 3500, "A"]]})
    assert "turned this into a date" in str(refusal(content))


def test_sheets_that_are_not_tables_of_ours():
    moisture = {"s": [["构件", "含水率"], ["B1", 12]]}
    assert "Sheet “说明”: Not read" in notices(workbook({"说明": [["按图纸编号"]]} | moisture), STORED)
    unknown = [["甲", "乙"], ["B1", 30], ["B2", 40]]
    assert refusal(workbook({"其他": unknown} | moisture), stored=STORED).problems[0].subject == "其他"
    assert on_beam(workbook({"#其他": unknown} | moisture))["moisture"] == [{"value_percent": 12}]
    answers = {"sheet": {"其他": "moisture"}, "column": {"甲": "member", "乙": "value_percent"}}
    assert on_beam(workbook({"其他": unknown[:2]}), **answers)["moisture"] == [{"value_percent": 30}]


def test_a_hidden_sheet_is_asked_about():
    sheets = {"now": [["构件", "含水率"], ["B1", 12]], "old": [["构件", "含水率"], ["B1", 30]]}
    content = workbook(sheets, change=lambda book: setattr(book["old"], "sheet_state", "hidden"))
    assert "hidden" in str(refusal(content, stored=STORED))
    assert len(on_beam(content, sheet={"old": "moisture"})["moisture"]) == 2
