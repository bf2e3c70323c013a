"""Text tables, as people type and save them."""

import codecs

import pytest

from fieldapp.exchange.answers import Question
from tests.support.spreadsheets import MEMBERS, STORED, notices, on_beam, read, reading, refusal

PULL_OFF = "组号,破坏荷载(kN),破坏形式\nG1,3.52,A\nG1,3.61,Af\nG1,1.005,木材破坏\nG2,2.1,B\n"
GROUPS = [
    {"id": "G1", "specimens": [{"load_N": load, "mode": "A"} for load in (3520, 3610, 1005)]},
    {"id": "G2", "specimens": [{"load_N": 2100, "mode": "B"}]},
]
RECT, ROUND = {"shape": "rect", "b_mm": 150, "h_mm": 300}, {"shape": "round", "d_mm": 240}
BEAM_AND_COLUMN = [
    {"id": "B1", "role": "beam", "section": RECT, "length_mm": 4200},
    {"id": "Z1", "role": "column", "section": ROUND, "length_mm": 3600},
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16", "utf-32"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|", "，"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_separators_and_line_ends(encoding, separator, line_end):
    content = PULL_OFF.replace(",", separator).replace("\n", line_end).encode(encoding)
    assert read(content, "named.xls")["pull_off_groups"] == GROUPS


@pytest.mark.parametrize(
    "text",
    [
        "正拉粘结试验记录,,\n工程名称：大殿,,\n,,\n"
        + PULL_OFF
        + ",,\n平均值,2.56,\n检测：勘察员甲,,校核：工程师甲\n",
        "sep=;\n" + PULL_OFF.replace(",", ";").replace(".", ","),
        PULL_OFF.replace("G2", "组号,破坏荷载(kN),破坏形式\n\nG2"),
        "组号,破坏荷载（ＫＮ）,破坏形式\nＧ１,３．５２,ａ\ng1,3。61,A_f\nG1,1.005,Af（木材破坏）\nG2,2.1,b\n",
        "组号,破坏荷载,破坏形式\n,kN,\nG1,3.52,A\n,3.61,同上\n,1005 N,A\nG2,2.1,层间破坏\n",
        "单位：kN\n序号,组号,破坏荷载P,破坏形式,粘结强度(MPa)\n1,G1,3.52,A,2.8\n2,G1,3.61,A,2.9\n3,G1,1.005,A,0.8\n4,G2,2.1,B,1.7",
        'FAILURE MODE, Load [N], Group\nA,"3,520",G1\nB,"2,100",G2\nA,"3,610",G1\nA,1.005e3,G1\n',
        "group,load_kN,mode\nG1,3.52,timber\nG1,3.61,A\nG1,1.005,A\nG2,2.1,interface\n",
        "组号,荷载1/kN,荷载2/kN,荷载3/kN,破坏形式\nG1,3.52,3.61,1.005,A\nG2,2.1,/,/,B\n",
        "组号,破坏荷载(kN),,,破坏形式,,\n,1,2,3,1,2,3\nG1,3.52,3.61,1.005,A,A,A\nG2,2.1,,,B,,\n",
    ],
)
def test_pull_off_tables(text):
    assert read(text)["pull_off_groups"] == GROUPS


@pytest.mark.parametrize(
    "text",
    [
        MEMBERS,
        "编号,类型,截面尺寸(cm),跨度(m)\nB1,五架梁,15*30,4.2\nZ1,檐柱,φ24,3.6\n",
        "ID,Role,Section,Span\nB1,BEAM,15 x 30 cm,4.2 m\nZ1,Column,D240,360cm\n",
        "构件号,类别,截面(高×宽),长度\nB1,梁,300×150,4200\nZ1,柱,Ø240,3600\n",
        "构件号,类别,截面 h×b (mm),长度\nB1,梁,300X150,4200\nZ1,柱,直径240,3600\n",
        "构件编号,构件类型,截面尺寸(cm),,,长度\n,,宽,高,直径,(m)\nB1,梁,15,30,—,4.2\nZ1,柱,/,/,24,3.6\n",
        "id,role,b_mm,h_mm,d_mm,length_m\nB1,beam,150,300,,4.2\nZ1,column,,,240,3.6\n",
        "构件编号,构件类型,截面,长度\nB1,梁,15×30,420\nZ1,柱,Φ24,360\n注：表中尺寸单位均为厘米\n",
    ],
)
def test_member_tables(text):
    assert read(text)["members"] == BEAM_AND_COLUMN


def test_short_gbk_text_that_is_also_valid_utf8_is_shown_and_can_be_put_right():
    content = "id,role,section,length,species\nB1,beam,150x300,4200,杉木\n".encode("gbk")
    assert "read as UTF-8, which gives “ɼľ”" in reading(content).encoding.message.en
    assert read(content, encoding="gb18030")["members"][0]["species"] == "杉木"


@pytest.mark.parametrize("words", ["梁底糟朽，深80mm", "梁底糟朽，深80mm；Φ240", "严重糟朽Φ240"])
@pytest.mark.parametrize("end", ["", "\n", "a\r\n"])
def test_utf8_that_is_also_valid_gb18030_keeps_its_damage(words, end):
    text = f"id,role,section,length,remark\r\nB1,beam,150x300,4200,{words}{end}"
    assert read(text)["members"][0]["defects"][0]["kind"] == "surface_decay"


@pytest.mark.parametrize(("encoding", "name"), [("cp1252", "Café"), ("utf-16-le", "é"), ("utf-16-be", "é")])
def test_another_encoding_is_asked_about(encoding, name):
    content = f"id,role,section,length,name\nB1,beam,150x300,4200,{name}\n".encode(encoding)
    assert refusal(content).problems[0].topic == "encoding"
    assert read(content, encoding=encoding)["members"][0]["name"] == name


def test_an_encoding_that_does_not_fit_is_asked_about_again():
    (question,) = refusal(MEMBERS.encode("gbk"), encoding="utf-8").problems
    assert (question.topic, "not valid UTF-8" in question.message.en) == ("encoding", True)


def test_defects_of_several_kinds_in_one_table():
    text = (
        "构件编号,缺陷类型,所在面,位置(m),直径,深度,是否死节,日期\n"
        "b1,死节,底,1.2,30,,,2026年3月5日\n"
        "B1,干缩裂缝,左侧,0.5~1.5,,40,否,2026/3/5 14:30\n"
        "B1,心腐,,通长,60,未测,,20260305\n"
        "B1,无,,,,,,2026.3.5\n"
    )
    day = {"date": "2026-03-05"}
    assert on_beam(text)["defects"] == [
        day | {"kind": "knot", "dead": True, "face": "bottom", "x_mm": 1200, "size_mm": 30},
        day | {"kind": "crack", "face": "left", "from_mm": 500, "to_mm": 1500, "depth_mm": 40},
        day | {"kind": "heart_decay", "diameter_mm": 60},
    ]


def test_a_member_with_its_defects_and_moisture_on_one_row():
    text = "构件编号,构件类型,截面,长度,含水率(%),裂缝深度,腐朽深度(cm),木节直径\n"
    text += "B1,梁,150×300,4200,18.5,0,1.5,40\n"
    (member,) = read(text)["members"]
    assert member["moisture"] == [{"value_percent": 18.5}]
    assert member["defects"] == [{"kind": "surface_decay", "depth_mm": 15}, {"kind": "knot", "size_mm": 40}]


def test_readings_side_by_side():
    text = "构件编号,含水率(%),,,平均值,检测日期\n,测点1,测点2,测点3,,\nB1,14,15,19,16,2026-03-05\n"
    assert on_beam(text)["moisture"] == [{"date": "2026-03-05", "value_percent": n} for n in (14, 15, 19)]


@pytest.mark.parametrize(
    "rows", ["V1,2.5,3\nV1,,12.5\nV2,1,无", "V1,2.5,3、12.5\nV2,1,0", 'V1,2.5,"300, 1250 mm2"\nV2,1,']
)
def test_voids_in_rows_or_in_one_cell(rows):
    assert read(f"编号,粘贴面积(㎡),空鼓面积(cm²)\n{rows}")["bond_surveys"] == [
        {"id": "V1", "bonded_area_m2": 2.5, "voids_mm2": [300, 1250]},
        {"id": "V2", "bonded_area_m2": 1},
    ]


@pytest.mark.parametrize(
    ("text", "topic", "answer", "expected"),
    [
        ("构件;含水率\nB1;12,500", "decimal", "comma", {"value_percent": 12.5}),
        ("构件,含水率(%)\nB1,0.18", "unit", {"含水率(%)": "fraction"}, {"value_percent": 18}),
        ("构件,含水率\nB1,0.18", "unit", {"file!B": "%"}, {"value_percent": 0.18}),
        ("构件,含水率,日期\nB1,9,01/02/2026", "dates", "dmy", {"value_percent": 9, "date": "2026-02-01"}),
        (
            "构件,含水率,检测目的\nB1,9,新料",
            "value",
            {"新料": "fabrication"},
            {"value_percent": 9, "purpose": "fabrication"},
        ),
        ("构件,含水率,电阻\nB1,9,120", "column", {"电阻": "skip"}, {"value_percent": 9}),
        (
            "构件,含水率,电阻\nB1,9,120",
            "column",
            {"电阻": "note"},
            {"value_percent": 9, "remark": "电阻: 120"},
        ),
        ("构件,含水率,含水率\nB1,9,25", "column", {"file!B": "skip"}, {"value_percent": 25}),
    ],
)
def test_what_is_ambiguous_is_asked_and_the_answer_is_followed(text, topic, answer, expected):
    (question,) = refusal(text, stored=STORED).problems
    assert isinstance(question, Question)
    assert question.topic == topic
    assert on_beam(text, **{topic: answer})["moisture"] == [expected]


def test_other_cells_show_the_order_of_a_date():
    readings = on_beam("构件,含水率,日期\nB1,9,01/02/2026\nB1,9,03/25/2026")["moisture"]
    assert [each["date"] for each in readings] == ["2026-01-02", "2026-03-25"]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (PULL_OFF.replace("3.61", "约3.6"), "row 3, column B “破坏荷载(kN)”", "not a number"),
        (PULL_OFF.replace("3.61", "3.6 mm"), "row 3, column B", "mm does not fit"),
        (PULL_OFF.replace("3.61", "-3.6"), "row 3, column B", "at least 0"),
        (PULL_OFF.replace("3.61", ""), "row 3, column B", "required"),
        (PULL_OFF.replace("(kN)", ""), "row 2, column B", "typed in kN"),
        (PULL_OFF.replace("Af", "A/B"), "row 3, column C", "“A/B”"),
        (PULL_OFF.replace("Af", "A（层间破坏）"), "row 3, column C", "What does"),
        (PULL_OFF.replace("3.61", "3,61"), "column D", "no header"),
        (PULL_OFF.replace("G2", ""), "row 5, column A", "required"),
        (PULL_OFF.replace("(kN)", "(lb)"), "column B", "not understood"),
        ("破坏荷载(kN),破坏形式\n3.5,A", "row 1", "“Number” is needed"),
        (MEMBERS + "B1,梁,150×300,4300", "row 4, column D", "row 2, column D"),
        (MEMBERS.replace("4200", "4.2"), "row 2, column D", "metres"),
        (MEMBERS.replace("Φ240", "240"), "row 3, column C", "not a section"),
        (MEMBERS.replace("梁", "窗"), "row 2, column B", "“窗”"),
        ("编号,类型,截面\nB2,梁,150×300", "row 1", "“Length” is needed"),
        ("编号,粘贴面积,检查人\nV1,2,勘察员甲", "row 1", "“Area of each void” is needed"),
        ("编号,类型,截面,长度,朝向\nB1,梁,150×300,4200,坐北朝南", "column E", "not understood"),
        ("构件,缺陷,深度\nB1,腐朽,10", "row 2, column B", "Heart decay"),
        ("构件,缺陷,深度\nB1,表层腐朽,100", "row 2, column C", "at most 75"),
        ("构件,缺陷,深度,尺寸\nB1,裂缝,10,20", "row 2, column D", "does not apply"),
        ("构件,缺陷,深度\nB9,裂缝,10", "row 2, column A", "no B9"),
        ("构件,缺陷,尺寸,松动\nB1,木节,10,是", "column D", "not understood"),
        ('编号,粘贴面积,空鼓面积\nV1,2,"300,500"', "row 2, column C", "one number or several"),
        ("编号,粘贴面积,空鼓面积\nV1,2,未测", "row 2, column C", "not a number"),
        ("编号,粘贴面积,空鼓面积\nV1,2,5\nV1,2,-5", "row 3, column C", "more than 0"),
    ],
)
def test_a_problem_names_sheet_row_column_and_cause(text, place, cause):
    first = refusal(text, stored=STORED).problems[0]
    assert first.place.en.startswith(f"Sheet “file”, {place}")
    assert first.place.zh.startswith("工作表“file”，")
    assert cause in first.message.en


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" \r\n", "empty"),
        ("组号,破坏荷载,破坏形式\n", "no rows"),
        ("G1,3520,A\nG1,3610,A\n", "No header row"),
        (PULL_OFF.replace("Af", '"Af'), "Row 3: a quotation mark"),
        (b"%PDF-1.7", "cannot be read"),
        ("<html><table>", "cannot be read"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (PULL_OFF.encode("utf-16")[:-1], "UTF-16"),
    ],
)
def test_files_that_hold_no_table(content, cause):
    assert cause in str(refusal(content))


def test_nothing_is_left_unread_or_assumed_without_a_word():
    text = "序号,构件编号,建筑,类型,截面,长度,记录人,#草稿\n1,B1,大殿,梁,150×300,4200,勘察员甲,7\n合计,1\n"
    said = notices(text)
    for words in (
        "column A “序号”: Not read",
        "“记录人”: Not a field",
        "“#草稿”: Not read",
        "rows 3",
        "长度 (mm)",
        "大殿",
    ):
        assert words in said
    assert read(text)["members"][0]["remark"] == "记录人: 勘察员甲"


def test_tests_that_name_members_can_be_judged_without_them():
    text = "组号,构件编号,破坏荷载(kN),破坏形式\nG1,B1,3.5,A\n"
    assert "member" not in read(text)["pull_off_groups"][0]
    assert "judged on their own" in notices(text)
    assert "no B7" in str(refusal(text.replace("B1", "B7"), stored=STORED))


@pytest.mark.parametrize(
    "title", ["缺陷表,,单位：cm", "缺陷表（厘米）", "单位,cm,", "图中尺寸均以厘米计", "Dimensions in cm"]
)
def test_a_unit_that_only_the_title_gives(title):
    assert on_beam(f"{title}\n构件,缺陷,深度\nB1,裂缝,3")["defects"] == [{"kind": "crack", "depth_mm": 30}]


def test_an_organisation_is_not_a_unit():
    assert on_beam("检测单位：M 所,轴线：C\n构件,缺陷,深度\nB1,裂缝,3")["defects"][0]["depth_mm"] == 3


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("构件,缺陷,深度,单位\nB1,裂缝,3,cm", "column"),
        (",,大小(cm),\n构件,缺陷,深度,宽度\nB1,裂缝,3,2", "unit"),
        ("单位：位置 m，其余 mm\n构件,缺陷,深度\nB1,裂缝,3", "unit"),
    ],
)
def test_a_unit_that_may_or_may_not_hold_for_a_column(text, topic):
    assert refusal(text, stored=STORED).problems[0].topic == topic


def test_thousands_in_a_list_of_voids():
    text = '编号,粘贴面积,空鼓面积\nV1,2,"12,000"\nV1,2,"1,250.5"\nV1,2,12 000\nV1,2,300 500'
    assert read(text)["bond_surveys"][0]["voids_mm2"] == [12000, 1250.5, 12000, 300, 500]
