"""The words that surveyors use, beyond the schema's own labels and keys. Names are separated by spaces."""

import re
import unicodedata
from functools import lru_cache

_NOISE = re.compile(r"[\s_\-—–·.。:*※★'’()\[\]【】,、/\u200b-\u200f\ufeff]+")

_SIMPLIFIED = str.maketrans(
    "樑檁墊鬥鋪額襻擱柵蟲蟻縫斷損傾撓彎變鬆爛開脫壓潰紋節長寬徑無見發現狀構編號類樹種備註側頂東後間",
    "梁檩垫斗铺额襻搁栅虫蚁缝断损倾挠弯变松烂开脱压溃纹节长宽径无见发现状构编号类树种备注侧顶东后间",
)


def plain(words: str) -> str:
    """In lower case, narrow letters and simplified characters."""
    return unicodedata.normalize("NFKC", words).casefold().translate(_SIMPLIFIED)


@lru_cache(maxsize=20_000)
def folded(words: str) -> str:
    """Without the differences that nobody means: width, case, spaces and punctuation."""
    return _NOISE.sub("", plain(words))


def names(listed: str) -> frozenset[str]:
    return frozenset(map(folded, listed.split()))


_MEMBER = (
    "构件编号 构件号 构件编码 构件代号 所属构件 所在构件 杆件编号 member member_id member_no member_number"
)

_RESULT = "结论 判定 评定 评定结果 判定结果 检测结论 检测结果 检查结果 试验结果 结果 是否合格 result verdict"
_MEAN_MOISTURE = "??平均含水率 含水率平均值 含水率平均 平均值 平均 均值 mean average mean_moisture"

SHEETS = {
    "decks": "屋面 楼面 屋面荷载 楼面荷载 deck",
    "members": "构件表 构件清单 构件信息 构件一览表 member",
    "defects": "缺陷表 缺陷记录 残损 残损表 残损现状表 残损记录 病害 病害记录 defect",
    "moisture": "含水率表 含水率记录 含水率检测 moisture_readings",
    "bond_surveys": "空鼓 空鼓记录 空鼓检测 voids void",
    "pull_off_groups": "拉拔 拉拔试验 正拉 正拉试验 正拉粘结强度 pull_off pull_offs",
    "joints": "节点 榫卯",
}

HEADERS = {
    "id": "id no number 编号 代号",
    "member": _MEMBER + " 构件 ?编号 ?id ?number ?构件名称",
    "joint": "节点编号 节点号 joint_id",
    "building": "建筑 建筑名称 单体 单体名称 殿座 建筑编号 所属建筑 单体建筑",
    "damage": f"{_RESULT} 现状 现状描述 现状情况 现状照片及描述 构件现状 保存状况 保存现状 保存情况 "
    "保存状态 完好程度 完好 "
    "状况 状态 外观 外观检查 勘察结果 勘查结果 检查情况 勘察情况 存在问题 问题 问题描述 残损现状 "
    "残损描述 残损情况 "
    "残损状况 残损程度 残损等级 残损尺寸 缺陷描述 病害描述 损伤情况 程度 严重程度 评定等级 安全等级评定 "
    "condition findings finding observations state extent severity ?缺陷尺寸",
    "place": "??位置 ??部位 ??缺陷位置 ??缺陷部位 ??残损位置 ??残损部位 ??病害部位 ??position ??location",
    "stated.verdict": _RESULT,
    "stated.mean_percent": _MEAN_MOISTURE,
    "stated.utilisation": "利用率 应力比 承载比 utilisation utilization",
    "stated.grade": "材质等级 grade",
    "stated.strength_MPa": "正拉粘结强度 粘结强度 黏结强度 正拉黏结强度 强度 正拉强度 平均强度 强度平均值 "
    "粘结强度平均值 正拉粘结强度平均值 平均值 strength bond_strength mean",
    "stated.mean_load_N": "平均荷载 荷载平均值 破坏荷载平均值 破坏荷载平均 mean_load ?平均值 ?mean",
    "stated.void_count": "空鼓处数 空鼓数量 空鼓个数 空鼓数",
    "stated.void_area_mm2": "空鼓总面积 空鼓面积合计 total_void_area",
    "stated.void_percent": "空鼓率",
    "stated.bonded_percent": "有效粘结率 有效粘结面积率",
    "seats": "支承于 支座 支承 支承构件 搁置于 下部构件 rests_on supported_by",
    "seats.start": "起端支座 起端支承 左支座 左端支座 前支座",
    "seats.end": "末端支座 末端支承 右支座 右端支座 后支座",
    "decks.id": "屋面编号 楼面编号 ?屋面 ?楼面",
    "decks.dead_kN_per_m2": "恒载 恒荷载标准值 面恒载",
    "decks.live_kN_per_m2": "活载 活荷载标准值",
    "decks.snow_kN_per_m2": "雪压 雪载 雪荷载",
    "members.carries.deck": "屋面 楼面 屋面编号 楼面编号 承受屋面 承受楼面",
    "members.carries.width_mm": "受荷宽度 负荷宽度 从属宽度 tributary_width",
    "members.carries.slope_deg": "屋面坡度",
    "members.overhang_start_mm": "起端悬挑 左悬挑 左端悬挑",
    "members.overhang_end_mm": "末端悬挑 右悬挑 右端悬挑",
    "grid": "轴线 轴号 轴线号 轴线编号 grid_line ?位置 ?location ?position",
    "remark": "说明 描述 附注 情况说明 remarks note notes comment comments description",
    "date": "日期 检测日期 勘察日期 检查日期 试验日期 测量日期 记录日期 调查日期 检测时间 试验时间 勘查日期 "
    "勘察时间 "
    "test_date survey_date",
    "species": "木材 材种 木种 木材种类 木材树种 树种名称 材质 wood timber timber_species wood_species",
    "strength_class": "木材强度等级 ?等级 class",
    "members.id": _MEMBER + " ?构件",
    "members.name": "构件名称 member_name",
    "members.role": "构件类别 构件种类 类别 类型 种类 type member_type ?构件",
    "members.section": "截面尺寸 断面 断面尺寸 构件尺寸 构件截面 截面规格 规格 规格尺寸 b×h 宽×高 size "
    "section_size cross_section ?尺寸",
    "members.section.shape": "截面形式 截面类型",
    "members.section.b_mm": "宽 宽度 截面宽 截面宽度 梁宽 width breadth",
    "members.section.h_mm": "高 高度 截面高 截面高度 梁高 height ?depth",
    "members.section.d_mm": "直径 檩径 柱径 小头直径 梢径 截面直径 diameter dia",
    "members.length_mm": "长 跨度 跨长 计算跨度 构件长度 构件长 梁长 檩长 柱长 柱高 span L",
    "members.actions.M_kNm": "弯矩 弯矩设计值 moment bending_moment",
    "members.actions.V_kN": "剪力 剪力设计值 shear",
    "members.actions.N_kN": "轴力 轴力设计值 axial_force",
    "members.loads.dead_kN_per_m": "恒载 恒荷载 恒荷载标准值",
    "members.loads.live_kN_per_m": "活载 活荷载 活荷载标准值",
    "defects.kind": "缺陷 缺陷类型 缺陷种类 缺陷名称 缺陷类别 残损类型 残损类别 残损种类 残损形式 "
    "损伤类型 病害 病害类型 defect "
    "defect_type defect_kind type",
    "defects.face": "面 表面 所在表面 方位 side ?部位 ?位置 ?缺陷位置 ?缺陷部位 ?残损位置 ?残损部位 "
    "?position "
    "?location",
    "defects.x_mm": "距端部 距端部距离 距左端 距柱脚 distance ?残损位置 ?位置 ?缺陷位置 ?position ?location",
    "defects.from_mm": "起始位置 起点位置 起 start",
    "defects.to_mm": "终止位置 终点位置 止 end",
    "defects.size_mm": "尺寸 大小 缺陷尺寸 节径",
    "defects.depth_mm": "深 缺陷深度 残损深度 最大深度",
    "defects.length_mm": "长 缝长 缺陷长度 残损长度 ?高 ?高度",
    "defects.cause": "原因 残损原因 病害原因 残损成因 成因分析 原因分析",
    "defects.width_mm": "宽 缝宽 缺陷宽度 残损宽度 最大宽度",
    "defects.diameter_mm": "直径",
    "defects.dead": "死节",
    # The labels in workbooks that release 1.0.0 exported.
    "retest_of": "repeats_the_record",
    "rework": "rework_done_since",
    "points_abnormal": "points_that_sounded_wrong",
    "defects.visual_step": "腐朽等级 目测等级",
    "defects.mm_per_m": "斜率 斜纹率 slope",
    "moisture.value_percent": "木材含水率 含水量 实测含水率 moisture mc reading ?读数 ?测值 "
    "?平均含水率 ?测点 ?point",
    "moisture.location": "测点位置 测点编号 检测部位 位置 部位 point position",
    "bond_surveys.id": "检查编号 记录编号 检验批 survey survey_id",
    "bond_surveys.bonded_area_m2": "粘贴面积 粘结面积 总粘结面积 粘贴总面积 检查面积 加固面积",
    "bond_surveys.voids_mm2": "空鼓 空鼓面积 单个空鼓面积 单处空鼓面积 void void_area void_areas",
    "bond_surveys.inspector": "检查人 检测人 检测人员",
    "pull_off_groups.id": "组号 组别 组 组编号 试验组 试验组号 试件组号 试样组号 group "
    "group_id group_no group_number",
    "pull_off_groups.method": "方法 试验类型 检验方式",
    "pull_off_groups.specimens.load_N": "荷载 破坏载荷 破坏荷载值 极限荷载 最大荷载 拉力 试件荷载 "
    "破坏拉力 拉拔力 破坏力 P F force",
    "pull_off_groups.specimens.mode": "破坏模式 破坏形态 破坏类型 破坏方式 破坏型式 failure failure_type",
    "pull_off_groups.specimens.mark": "试件编号 试件号 试样号 试件 试样 测点 测点编号 specimen "
    "specimen_no ?编号 ?id",
    "pull_off_groups.area_mm2": "粘结面积 黏结面积 粘合面积 标准块面积 面积 标准块 钢标准块 标准块尺寸 "
    "钢标准块尺寸 标准块规格 钢标准块规格 dolly dolly_size",
    "pull_off_groups.tested_by": "试验人 检测人 检测人员",
    "pull_off_groups.temperature_C": "温度",
    "pull_off_groups.humidity_percent": "湿度",
}
"""By a column's key, with its kind in front unless it holds for all. Each `?` makes a name less likely."""

VALUES = {
    "shape": {"rect": "方 方形 方木 矩形截面 rectangle", "round": "圆 圆木 原木 圆形截面 log circular"},
    "face": {
        "top": "顶 上 上面 顶部 上表面 上皮 梁顶",
        "bottom": "底 下 下面 底部 下表面 下皮 梁底 soffit underside",
        "left": "左 左侧 左面",
        "right": "右 右侧 右面",
        "all": "全部 全周 周圈 环向 四面",
    },
    "kind": {
        "knot": "节子 节疤 活节 死节 松软节 腐朽节 knots live_knot dead_knot",
        "crack": "开裂 裂纹 劈裂 干裂 干缩裂缝 纵向裂缝 顺纹裂缝 cracks split",
        "surface_decay": "表面腐朽 表层糟朽 表面糟朽 外部腐朽 边腐 surface_rot",
        "heart_decay": "内部腐朽 内部糟朽 心材腐朽 内腐 中空 空洞 heart_rot",
        "insect_holes": "虫蛀 白蚁 蚁蛀 虫孔 蛀孔 虫害 insect insects insect_damage",
        "surface_galleries": "虫沟",
        "slope_of_grain": "斜纹 扭纹 斜纹理",
        "mortise": "卯口 孔洞",
        "bow": "弯曲 下挠 sag",
        "break": "断裂 折断 横向裂缝",
        "charring": "碳化 烧损",
        "missing_part": "缺损 残缺",
        "lean": "歪闪 歪斜",
        "settlement": "下沉",
        "rolled": "外滚",
        "other": "其他 其它",
    },
    "mode": {
        "A": "Af A类 A型 木材破坏 木材内聚破坏 木材试块破坏 timber timber_failure wood wood_failure",
        "B": "Bf B类 B型 层间破坏 interface interface_failure",
        "C": "Cf C类 C型 纤维片材破坏 碳纤维片材破坏 片材破坏 frp frp_failure",
        "D": "Df D类 D型 粘结失效 粘结失败 黏结失效 黏结失败 dolly",
    },
    "grade": {"I": "I级 I等 Ia", "II": "II级 II等 IIa", "III": "III级 III等 IIIa", "below": "等外"},
    "method": {"site": "现场 现场检测 现场试验 field", "lab": "试验室 实验室 室内"},
}
"""By the last part of a column's key, then by the value meant."""

DEAD_KNOTS = names("死节 松软节 腐朽节 dead_knot")
DEFECT_PREFIXES = {"surface_decay": "腐朽 糟朽 decay", "knot": "节子"}
"""Words that name a defect in a header such as 腐朽深度, though alone they would be too vague."""
DECAY = names("腐朽 糟朽 腐烂 decay rot")
"""As a kind of defect, these may mean the surface or the heart."""
NO_DEFECT = names("无 无缺陷 完好 未见 未见异常 none sound")
YES = names("是 有 对 √ ✓ ✔ y yes true t 1")
NO = names("否 无 不是 没有 × ✗ n no false f 0")
NOTHING = names("- / 无 none nil") | {"\\"}
NOT_MEASURED = names("未测 未检 未检测 待测 未查 待查 未检查 未勘察 未勘查 不详 n/a")
DITTO = frozenset(("同上", "〃", '"', "ditto", "Ditto"))
PASSED = names("合格 满足 满足要求 符合 符合要求 通过 安全 pass passed")
FAILED = names("不合格 不满足 不满足要求 不符合 不符合要求 不通过 不安全 超标 超限 偏高 fail failed")
WALLS = names("墙 墙体 山墙 砖墙 檐墙 地面 基础 柱础 柱顶石 台基 wall ground")
SERIALS = names("序号 序 行号 # no row index serial s/n")
OWN_NUMBERS = names("编号 缺陷编号 残损编号 id number defect_no")
"""Numbers that measure nothing, and so can be kept in the remark."""
DESCRIPTIVE = re.compile(
    r".*(?:人员?|者|照片|照片编?号|图片|图号|名称|[检勘委施]..?单位|仪器|天气|措施|建议|意见|做法|年代)"
    r"|(?:检[查测]|试验|粘贴|加固)?(?:部位|位置)|构件类[型别]|记录|检测|校核|复核|审核|处理|处理方[式法]"
    r"|.*(?:photos?|photono|by)|inspector|surveyor|weather|treatment|recommendations?|name"
)
"""Headers of columns that bear on no result, and so can be kept in the remark."""
