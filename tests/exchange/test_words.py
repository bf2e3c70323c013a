"""The trade's words: damage as it is described, and members as they are named."""

import pytest

import fieldapp
from fieldapp.codes.species import SUGGESTIONS
from fieldapp.demo.hall import demo_survey
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.roles import role_named
from fieldapp.survey.kinds import KINDS
from tests.support.spreadsheets import on_beam, reading

BOTTOM_ROT = {"kind": "surface_decay", "face": "bottom", "depth_mm": 80}
CRACK = {"kind": "crack", "depth_mm": 80, "width_mm": 10, "from_mm": 0, "to_mm": 2000, "place_unknown": True}
in_any_column = pytest.mark.parametrize("header", ["现状描述", "备注"])


def beam_with(header, words, section="截面(mm)", size="200×300"):
    """It passes, at 0.74, if it is sound."""
    head = f"构件编号,构件类型,树种,{section},长度(mm),恒载(kN/m),活载(kN/m),{header}"
    return reading(f'{head}\nL1,五架梁,杉木,{size},4000,8,2,"{words}"').survey()


def defects_of(survey):
    listed = survey.as_data()["members"][0].get("defects", [])
    return [{key: value for key, value in defect.items() if key != "remark"} for defect in listed]


def verdict_of(survey):
    return fieldapp.check(survey)["members"]["L1"]["verdict"]


@in_any_column
@pytest.mark.parametrize(
    ("words", "defect"),
    [
        ("梁底糟朽，深80mm，通长", BOTTOM_ROT),
        ("樑底腐朽（深8cm）", BOTTOM_ROT),
        ("梁底糟朽深60~80", BOTTOM_ROT),
        ("梁底糟朽，深10，局部深达80，顶面完好", BOTTOM_ROT),
        ("未见虫蛀，但梁底糟朽深约0.08m", BOTTOM_ROT),
        ("Decay on the soffit, 80 mm deep", BOTTOM_ROT),
        ("干缩裂缝，长2000，宽10，深80", CRACK),
        ("梁身开裂，裂缝长2m、宽10、深80", CRACK),
        ("crack 2000 long, 10 wide, 80 deep", CRACK),
        ("中空，直径120", {"kind": "heart_decay", "diameter_mm": 120}),
        ("下挠35mm", {"kind": "bow", "face": "bottom", "offset_mm": 35}),
        ("无腐朽，裂缝深30", {"kind": "crack", "depth_mm": 30}),
    ],
)
def test_damage_that_is_measured(header, words, defect):
    assert defects_of(beam_with(header, words)) == [defect]


@in_any_column
@pytest.mark.parametrize(
    "words",
    [
        *(
            "糟朽",
            "内部已糟朽",
            "有白蚁",
            "开裂",
            "裂缝宽10",
            "折断",
            "火烧",
            "缺失",
            "歪闪",
            "下沉",
            "外滚",
            "拔榫30",
        ),
        *(
            "有木节",
            "侧面有缝",
            "缝宽10",
            "木质发糠",
            "榫头拔出",
            "梁架晃动",
            "弯曲",
            "已墩接",
            "建议更换",
            "端部被锯掉一半",
            "长2000，宽10，深80",
            "rotten at the bearing",
        ),
        *(
            "无严重腐朽",
            "除梁端外无腐朽",
            "不排除腐朽",
            "无腐朽、裂缝较多",
            "梁底糟朽深八十",
            "梁底糟朽深2寸",
        ),
        *("梁底糟朽深达1/3", "裂缝深5以上", "贯通裂缝，深5", "梁底糟朽深5；梁头糟朽严重", "裂缝宽1，深1cm"),
    ],
)
def test_damage_that_is_not_measured_is_never_a_pass(header, words):
    assert verdict_of(beam_with(header, words)) == "incomplete"


def test_a_remark_that_names_a_kind_of_defect_is_noticed():
    """A kind with no words in `damage_words.py` is read as a harmless remark, and its member passes."""
    unnoticed = {
        model.model_fields["kind"].default
        for model in KINDS["defects"].models
        if not (kinds_named_in(model.title.en) and kinds_named_in(model.title.zh))
    }
    assert unnoticed == {"earlier_repair"}


@in_any_column
@pytest.mark.parametrize(
    "words",
    [
        *(
            "完好",
            "基本完好",
            "保存较好，无明显残损",
            "无腐朽",
            "未见裂缝",
            "无腐朽、裂缝及虫蛀",
            "腐朽：无；裂缝：无",
        ),
        *("未见明显腐朽和开裂现象", "无", "/", "未勘察", "Sound", "No decay or cracks"),
    ],
)
def test_words_that_deny_damage(header, words):
    survey = beam_with(header, words)
    assert (defects_of(survey), verdict_of(survey)) == ([], "pass")


@pytest.mark.parametrize("words", ["东缝", "已做防腐处理", "清代原构"])
def test_a_remark_may_say_other_things_but_a_condition_may_not(words):
    assert verdict_of(beam_with("备注", words)) == "pass"
    assert verdict_of(beam_with("现状", words)) == "incomplete"


@pytest.mark.parametrize(
    "header",
    ["现状", "保存状况", "检查结果", "存在问题", "Condition", "Findings", "残损类型", "其他", "处理措施"],
)
def test_any_header_will_do(header):
    assert defects_of(beam_with(header, "梁底糟朽，深80mm")) == [BOTTOM_ROT]


@pytest.mark.parametrize("header", ["白蚁", "空洞", "挠度", "倾斜", "是否腐朽", "有无裂缝"])
def test_a_header_that_names_the_damage(header):
    verdicts = [verdict_of(beam_with(header, words)) for words in ("√", "严重", "无", "0", "未见")]
    assert verdicts == ["incomplete", "incomplete", "pass", "pass", "pass"]


def test_a_bare_figure_among_centimetres_is_not_taken_for_millimetres():
    assert verdict_of(beam_with("现状", "梁底糟朽深8", "截面(cm)", "20×30")) == "incomplete"


@pytest.mark.parametrize(
    ("remark", "found"),
    [
        ("梁端糟朽", [("surface_decay", 10)]),
        ("局部深达60", [("surface_decay", 10), ("surface_decay", 60)]),
        ("另有糟朽", [("surface_decay", 10), ("surface_decay", None)]),
        ("梁端已断", [("surface_decay", 10), ("break", None)]),
    ],
)
def test_words_beside_a_defect_describe_it_or_add_another(remark, found):
    defects = on_beam(f"构件,缺陷,深度,备注\nB1,表层腐朽,10,{remark}")["defects"]
    assert [(defect["kind"], defect.get("depth_mm")) for defect in defects] == found


def test_sizes_in_the_remark_are_the_rows_defects():
    (crack,) = on_beam("构件,缺陷,备注\nB1,裂缝,长2000，宽10，深80")["defects"]
    assert crack == CRACK | {"remark": "长2000，宽10，深80"}


def test_one_date_serves_all_that_a_row_records():
    text = "构件编号,构件类型,截面,长度,含水率,日期,现状\nL1,梁,200×300,4000,18,2026-03-05,糟朽"
    (member,) = reading(text).survey().members
    assert [str(each.date) for each in (*member.moisture, *member.defects)] == ["2026-03-05"] * 2


def test_no_species_and_no_name_in_the_demo_sounds_like_damage():
    species = [name(language) for _, name in SUGGESTIONS for language in ("zh", "en")]
    names = [member.name for member in demo_survey().members]
    assert [words for words in (*species, *names) if kinds_named_in(words)] == []


@pytest.mark.parametrize(
    "words", ["梁底，梁顶糟朽深40", "梁顶糟朽深40，梁底同", "顶面完好其余糟朽深40", "侧面糟朽深40"]
)
def test_damage_whose_face_is_in_doubt_is_all_round(words):
    assert defects_of(beam_with("备注", words)) == [{"kind": "surface_decay", "depth_mm": 40}]


def test_the_names_that_a_hall_template_gives_tell_their_roles():
    members = [member for member in demo_survey().members if member.role != "tie"]
    assert [role_named(member.name) for member in members] == [member.role for member in members]


def test_the_bottom_of_a_column_is_not_one_face():
    text = "构件编号,构件类型,截面,长度,残损类型,部位,深度\nZ1,柱,Φ300,3000,表层腐朽,底部,30"
    assert reading(text).survey().members[0].defects[0].face == "all"


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("column", "明间东缝后金柱 金柱A-2 副阶檐柱（东） 中柱1"),
        ("post", "脊瓜柱 蜀柱 侏儒柱 柁墩"),
        ("beam", "五架樑 抱头梁东 四椽栿 乳栿 劄牵 踩步金 大柁"),
        ("purlin", "东次间后金檩 正心桁 下平槫 橑檐枋"),
        ("tie_beam", "穿插枋 随梁 柱头枋 阑额 普拍枋 顺栿串 襻间"),
        ("board", "檐垫板 由额垫板"),
        ("hip_beam", "老角梁 仔角梁 由戗"),
        ("bracket_set", "柱头科 补间铺作 平身科斗栱"),
        ("rafter", "飞椽 檐椽 飞子"),
        ("", "柱础 柱顶石 望柱 石柱 梁架 梁头 望板 雀替 叉手"),
    ],
)
def test_a_role_follows_from_a_traditional_name(role, names):
    assert {name: role_named(name) for name in names.split()} == dict.fromkeys(names.split(), role)
