"""Forms laid out as surveyors lay them out. Those in `forms/` were misread or refused by release 1.0.0."""

from pathlib import Path

import pytest
from openpyxl.comments import Comment

import fieldapp
from tests.support.spreadsheets import STORED, grid, notices, on_beam, read, reading, refusal, workbook

FORMS = Path(__file__).parent / "forms"
BEAM = "构件编号,构件类型,截面,长度\nL1,梁,300×200,4000\n"
PULL_OFF = "组号,破坏荷载(kN),破坏形式\nG1,3.52,B\nG1,3.61,B\nG1,3.40,B\n"


def form(number):
    (file,) = FORMS.glob(f"{number}-*")
    return file.read_bytes()


def members(number):
    return read(form(number))["members"]


def results(number):
    return fieldapp.check(reading(form(number)).survey())


def crack_sizes(member):
    (crack,) = member["defects"]
    assert crack["kind"] == "crack"
    return crack["to_mm"] - crack["from_mm"], crack.get("width_mm"), crack["depth_mm"]


@pytest.mark.parametrize(
    ("number", "span", "sizes"),
    [("01d", 5000, (1200, 12, 40)), ("14", 5200, (2000, 10, 80)), ("14b", 4000, (1200, 8, 60))],
)
def test_a_cracks_sizes_are_its_own(number, span, sizes):
    (member,) = members(number)
    assert (member["length_mm"], crack_sizes(member)) == (span, sizes)


def test_a_length_without_a_place_is_assessed_as_lying_anywhere():
    (decay,) = reading("构件,缺陷,长度,深度\nB1,表层腐朽,500,20").survey(STORED).members[0].defects
    assert decay.extent(4200) == (0, 4200)


@pytest.mark.parametrize(
    "text",
    [
        "构件编号,构件类型,长度,残损类型,深度\nB1,梁,1200,裂缝,40",
        "裂缝记录表\n构件编号,构件类型,宽度\nB1,梁,12",
        "构件编号,构件类型,截面,现状\nB1,梁,120×12,开裂",
    ],
)
def test_a_table_of_damage_never_resizes_a_member(text):
    assert "would change a size of B1" in str(refusal(text, stored=STORED))


@pytest.mark.parametrize("number", ["02-square", "02-reference"])
def test_the_dolly_in_the_title_is_used(number):
    (file,) = FORMS.glob(f"{number}*")
    group = fieldapp.check(fieldapp.read_survey(file))["pull_off_groups"]["G1"]
    assert (group["verdict"], group["mean_MPa"]) == ("fail", pytest.approx(3510 / 1600))


@pytest.mark.parametrize("margin", ["", ","])
def test_labels_and_values_right_above_the_header_are_no_part_of_it(margin):
    lines = ["钢标准块规格,40×40,检测日期,2026-05-06", *PULL_OFF.split(), "检测：甲,,审核：乙"]
    (group,) = read("\n".join(margin + line for line in lines))["pull_off_groups"]
    assert (group["area_mm2"], group["date"]) == (1600, "2026-05-06")
    assert read("树种,杉木,单位,cm\n" + BEAM.replace("4000", "400"))["members"][0]["length_mm"] == 4000


def test_rot_that_is_only_described_fails_the_beam():
    found = fieldapp.check(fieldapp.read_survey(FORMS / "03-condition-text.csv"))["members"]["L1"]
    assert (found["verdict"], found["utilisation"]) == ("fail", pytest.approx(1.37, abs=0.005))
    assert results("03b")["members"]["L1"]["verdict"] == "incomplete"


@pytest.mark.parametrize(
    "text", [(FORMS / "04-depth-by-width-note.csv").read_text("utf-8"), "构件表（截面：h×b）\n" + BEAM]
)
def test_a_note_that_depth_comes_first(text):
    assert read(text)["members"][0]["section"] == {"shape": "rect", "b_mm": 200, "h_mm": 300}


def test_a_mean_is_no_specimen_and_a_closing_line_no_group():
    group = results("05")["pull_off_groups"]["G1"]
    assert (len(group["strengths_MPa"]), group["verdict"]) == (2, "incomplete")
    assert list(results("05b")["pull_off_groups"]) == ["G1"]


@pytest.mark.parametrize(
    "content",
    [
        form("06"),
        "序号,构件编号,构件类型,截面,长度,残损类型,深度\n东配殿\n1,L1,梁,200×300,4000,裂缝,40\n"
        "西配殿\n1,L1,梁,200×300,4000,表面腐朽,60",
        "建筑,构件编号,构件类型,截面,长度,残损类型,深度\n东配殿,L1,梁,200×300,4000,裂缝,40\n"
        "西配殿,L1,梁,200×300,4000,表面腐朽,60",
    ],
    ids=["sheets", "subheadings", "a column"],
)
def test_each_hall_keeps_its_own_l1(content):
    found = [(m["id"], m["building"], [d["kind"] for d in m["defects"]]) for m in read(content)["members"]]
    assert found == [("东配殿-L1", "东配殿", ["crack"]), ("西配殿-L1", "西配殿", ["surface_decay"])]


def test_one_number_on_two_sheets_is_asked_about():
    rows = [line.split(",") for line in PULL_OFF.split()]
    content = workbook({"Sheet1": rows, "Sheet2": rows})
    assert refusal(content).problems[0].topic == "numbers"
    for answer, sizes in (("separate", [3, 3]), ("same", [6])):
        groups = read(content, numbers={"Sheet2": answer})["pull_off_groups"]
        assert [len(group["specimens"]) for group in groups] == sizes


def test_numbers_are_as_the_cells_show_them():
    assert [member["id"] for member in members("07")] == ["1.1", "1.10"]


@pytest.mark.parametrize(
    "rows",
    [
        "检测日期：2026-03-05\nB1,跨中,28\n检测日期：2026-06-05\nB1,跨中,12",
        "B1,跨中,28\n日期：2026-03-05\nB1,跨中,12\n日期：2026-06-05",
    ],
    ids=["above", "below"],
)
def test_each_block_of_readings_has_its_own_date(rows):
    readings = on_beam(f"构件编号,测点,含水率\n{rows}")["moisture"]
    assert [(each["value_percent"], each["date"]) for each in readings] == [
        (28, "2026-03-05"),
        (12, "2026-06-05"),
    ]


def test_the_name_gives_the_role():
    found = [(m["id"], m["role"], list(m["section"].values())[1:], m["length_mm"]) for m in members("11")]
    assert found == [("Z-01", "column", [320], 3600), ("L-01", "beam", [300, 420], 5200)]
    assert members("14d")[0]["role"] == "beam"


def test_a_columns_height_is_its_length():
    (column,) = members("14c")
    assert (column["section"], column["length_mm"]) == ({"shape": "round", "d_mm": 320}, 3600)


def test_an_option_that_names_no_column_is_reported():
    assert "--column for “钻入量” was not used" in notices(form("11"), column={"钻入量": "skip"})
    assert "“钻入量” was not used" in str(refusal(form("14e"), column={"钻入量": "skip"}))


@pytest.mark.parametrize(
    "content",
    [
        form("12"),
        form("13"),
        *(
            f"组号,破坏荷载(kN),,,破坏形式\n,{subheadings},\nG1,3.52,3.61,3.4,A"
            for subheadings in ("①,②,③", "F1,F2,F3", "第1次,第2次,第3次", "试件一,试件二,试件三")
        ),
        "组号,F1(kN),F2(kN),F3(kN),平均值(kN),破坏形式\nG1,3.52,3.61,3.4,3.51,A",
    ],
    ids=range(7),
)
def test_loads_under_subheadings(content):
    (group,) = read(content)["pull_off_groups"]
    assert [specimen["load_N"] for specimen in group["specimens"]] == [3520, 3610, 3400]


def test_readings_under_their_places():
    readings = {each["location"]: each["value_percent"] for each in members("12b")[0]["moisture"]}
    assert readings == {"柱根": 24.5, "柱中": 15.2, "柱头": 13.1}


def test_a_summary_of_voids_is_not_enough():
    assert "Each void's own area" in str(refusal(form("14e")))


def test_backslashes_in_a_workbook_and_timestamps_in_a_cell():
    assert [member["moisture"] for member in members("16")] == [
        [{"value_percent": 18.5, "date": "2026-03-05"}],
        [{"value_percent": 12, "date": "2026-03-06"}],
    ]
    assert members("17")[0]["moisture"][0]["date"] == "2026-03-05"


def test_a_picture_in_a_cell_is_no_remark():
    assert "remark" not in members("18")[0]
    assert "Pictures in a spreadsheet are not imported: 1" in notices(form("18"))


@pytest.mark.parametrize(
    "text",
    [
        BEAM + "注：柱径按周长填写",
        BEAM + "注：L1梁底糟朽",
        BEAM + "单位：寸",
        "全部构件均有虫蛀\n" + BEAM,
        "构件一览表（均为悬挑梁）\n" + BEAM,
        "梁截面高在前\n" + BEAM,
        "构件表,,,全部为悬挑梁\n" + BEAM,
        "拉拔记录,,方形标准块\n" + PULL_OFF,
        "构件编号,构件类型,截面(宽×高),长度\nL1,梁,300×200,4000\n注：截面为高×宽",
        "构件编号,构件类型,截面,长度,备注\nL1,梁,200×300,4000,实际跨度6m",
        "检测仪器：拉拔仪（40×40标准块）\n" + PULL_OFF,
        PULL_OFF + "结论：不合格",
        "组号,破坏荷载(kN),破坏形式,备注\nG1,3.52,B,木材腐朽",
    ],
)
def test_a_note_that_is_not_understood_is_asked_about(text):
    (question,) = refusal(text).problems
    assert question.topic == "note"
    assert read(text, note={question.subject: "skip"})


def test_comments_and_sheets_of_prose_are_not_passed_over():
    rows = [line.split(",") for line in BEAM.split()]
    commented = workbook(
        {"s": rows}, change=lambda b: setattr(b["s"]["C2"], "comment", Comment("底面糟朽", ""))
    )
    assert "row 2: “底面糟朽” is not understood" in str(refusal(commented))
    assert "“截面为高×宽” may bear" in str(refusal(workbook({"说明": [["截面为高×宽"]], "s": rows})))


@pytest.mark.parametrize("title", ["残损表（单位：厘米）", "注：深度单位为cm"])
def test_a_unit_in_a_title_that_names_damage(title):
    assert on_beam(f"{title}\n构件,缺陷,深度\nB1,裂缝,4")["defects"][0]["depth_mm"] == 40


@pytest.mark.parametrize(
    ("text", "ours"),
    [
        ("组号,破坏荷载(kN),粘结强度(MPa),破坏形式\nG1,3.52,2.20,B", "2.801"),
        ("组号,荷载1(kN),荷载2(kN),荷载3(kN),破坏形式,结论\nG1,3.52,3.61,3.4,B,不合格", "Pass"),
        ("组号,荷载1(kN),荷载2(kN),荷载3(kN),破坏形式,结论\nG1,2.1,2.2,2.3,B,合格", "Fail"),
        (PULL_OFF + "平均,2.51,", "3510 N"),
        ("编号,粘贴面积,空鼓面积,空鼓处数\nV1,2,300,3", "1"),
        ("构件编号,构件类型,树种,截面,长度,弯矩,剪力,结论\nL1,梁,杉木,200×300,4000,10,5,不满足", "Pass"),
    ],
)
def test_a_stated_result_that_differs_is_a_question(text, ours):
    (question,) = refusal(text).problems
    assert f"gives {ours}" in question.message.en
    assert read(text, result={question.subject: "ours"})


def test_a_whole_damage_table():
    rows = grid("""
        某寺大雄宝殿木构件残损现状表
        工程名称：某寺修缮工程|||||勘察日期：2026年4月12日|||单位：mm
        序号|构件编号|构件名称|树种|截面尺寸|长度|残损部位|残损现状|残损原因|残损等级|处理措施|照片编号
        一、柱类
        1|Z-1|明间东缝前檐柱|杉木|Φ320|3600|柱根|糟朽，深40，高500|地面返潮|Ⅲ级|墩接|P1
        2|Z-2|明间东缝后金柱|杉木|Φ350|4800||完好||Ⅰ级|保留|P2
        二、梁枋类
        3|L-1|明间东缝五架梁|杉木|300×420|5200|左侧面|干缩裂缝，长2000，宽10，深80|干缩|Ⅱ级|嵌补|P3、P4
        4|G-1|明间东缝脊瓜柱|杉木|200×200|700||隐蔽，无法检查
        5|以下空白
        勘察：甲  记录：乙  校核：丙|||||||第1页 共1页
    """)
    rotten, sound, cracked, hidden = reading(workbook({"Sheet1": rows})).survey().members
    (rot,) = rotten.defects
    assert (rot.kind, rot.face, rot.depth_mm, rot.extent(3600)) == ("surface_decay", "all", 40, (0, 500))
    assert (rot.cause, str(rot.date)) == ("地面返潮", "2026-04-12")
    assert (crack_sizes(cracked.as_data()), cracked.defects[0].face) == ((2000, 10, 80), "left")
    assert [(m.defects, m.examinations[0].extent) for m in (sound, hidden)] == [([], "whole"), ([], "none")]


def test_a_cell_merged_over_several_members_speaks_of_each():
    rows = grid("构件编号|构件类型|截面|长度|现状\nL1|梁|200×300|4000|梁底糟朽深30\nL2|梁|200×300|4000")
    found = read(workbook({"s": rows}, ["E2:E3"]))["members"]
    assert [member["defects"][0]["depth_mm"] for member in found] == [30, 30]


def test_a_form_for_each_member():
    text = "构件编号,B1,勘察日期,2026-04-01\n序号,残损类型,所在面,残损尺寸(长×宽×深)\n1,裂缝,左侧,1200×5×40"
    assert crack_sizes(on_beam(text)) == (1200, 5, 40)


LOAD_PATH = {
    "屋面": grid("屋面编号|名称|恒载(kN/m²)|活载(kN/m²)\nW1|瓦屋面|3|0.5"),
    "构件": grid("""
        构件编号|构件名称|树种|截面|长度|屋面|受荷宽度(m)|支承于
        T1|脊檩|杉木|Φ240|4000|瓦屋面|1.2|L1@2000；山墙
        L1|五架梁|杉木|250×350|4000|||z1、Z2
        Z1|前檐柱|杉木|Φ300|3300|||柱础
        Z2|后檐柱|杉木|Φ300|3300
    """),
}


def test_a_load_path_as_a_person_types_it():
    survey = reading(workbook(LOAD_PATH)).survey()
    assert survey.members[0].as_data()["rests_on"] == [{"member": "L1", "x_mm": 2000}, {}]
    # Half of 0.5 × 1.2 × 4 comes down on the beam's middle, and half of that on each column.
    assert fieldapp.check(survey)["members"]["Z1"]["reactions"][0]["live_kN"] == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("长度,支承于\nL1,梁,200×300,4000,墙", "Give one entry for each support"),
        ("长度,支承于\nL1,梁,200×300,4000,Z9；墙", "no Z9"),
        ("跨度,起端悬挑\nL1,梁,200×300,4000,600", "needs its whole length"),
    ],
)
def test_a_load_path_that_would_lose_load_is_refused(row, cause):
    assert cause in str(refusal(f"构件编号,构件类型,截面,{row}"))
