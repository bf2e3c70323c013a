"""The words that surveyors use, beyond the schema's own labels and keys. Names are separated by spaces."""

import re
import unicodedata
from functools import lru_cache

_NOISE = re.compile(r"[\s_\-—–·.。:*※★'’()\[\]【】,、/\u200b-\u200f\ufeff]+")


@lru_cache(maxsize=20_000)
def folded(words: str) -> str:
    """Without the differences that nobody means: width, case, spaces and punctuation."""
    return _NOISE.sub("", unicodedata.normalize("NFKC", words).casefold())


def names(listed: str) -> frozenset[str]:
    return frozenset(map(folded, listed.split()))


_MEMBER = (
    "构件编号 构件号 构件编码 构件代号 所属构件 所在构件 杆件编号 member member_id member_no member_number"
)

SHEETS = {
    "members": "构件表 构件清单 构件信息 构件一览表 member",
    "defects": "缺陷表 缺陷记录 残损 残损记录 病害 病害记录 defect",
    "moisture": "含水率表 含水率记录 含水率检测 moisture_readings",
    "bond_surveys": "空鼓 空鼓记录 空鼓检测 voids void",
    "pull_off_groups": "拉拔 拉拔试验 正拉 正拉试验 正拉粘结强度 pull_off pull_offs",
    "joints": "节点 榫卯",
}

HEADERS = {
    "id": "id no number 编号 代号",
    "member": _MEMBER + " 构件 ?编号 ?id ?number ?构件名称",
    "joint": "节点编号 节点号 joint_id",
    "building": "建筑 建筑名称 单体 单体名称 殿座 建筑编号",
    "grid": "轴线 轴号 轴线号 轴线编号 grid_line ?位置 ?location ?position",
    "remark": "说明 描述 附注 情况说明 remarks note notes comment comments description",
    "date": "检测日期 勘察日期 检查日期 试验日期 测量日期 记录日期 调查日期 检测时间 试验时间 "
    "test_date survey_date",
    "species": "材种 木种 木材种类 木材树种 树种名称 材质 wood timber timber_species wood_species",
    "strength_class": "木材强度等级 ?等级 class",
    "members.id": _MEMBER + " ?构件",
    "members.name": "构件名称 member_name",
    "members.role": "构件类别 构件种类 类别 类型 种类 type member_type ?构件",
    "members.section": "截面尺寸 断面 断面尺寸 截面规格 规格 规格尺寸 b×h 宽×高 size "
    "section_size cross_section ?尺寸",
    "members.section.shape": "截面形式 截面类型",
    "members.section.b_mm": "宽 宽度 截面宽 截面宽度 梁宽 width breadth",
    "members.section.h_mm": "高 高度 截面高 截面高度 梁高 height ?depth",
    "members.section.d_mm": "直径 柱径 小头直径 梢径 截面直径 diameter dia",
    "members.length_mm": "长 跨度 跨长 计算跨度 构件长度 柱高 span L",
    "members.actions.M_kNm": "弯矩 弯矩设计值 moment bending_moment",
    "members.actions.V_kN": "剪力 剪力设计值 shear",
    "members.actions.N_kN": "轴力 轴力设计值 axial_force",
    "members.loads.dead_kN_per_m": "恒载 恒荷载 恒荷载标准值",
    "members.loads.live_kN_per_m": "活载 活荷载 活荷载标准值",
    "defects.kind": "缺陷 缺陷类型 缺陷种类 缺陷名称 缺陷类别 残损类型 病害 病害类型 defect "
    "defect_type defect_kind type",
    "defects.face": "面 表面 所在表面 方位 side ?部位 ?位置 ?缺陷位置 ?缺陷部位 ?position ?location",
    "defects.x_mm": "距端部 距端部距离 距左端 距柱脚 distance ?位置 ?缺陷位置 ?position ?location",
    "defects.from_mm": "起始位置 起点位置 起 start",
    "defects.to_mm": "终止位置 终点位置 止 end",
    "defects.size_mm": "尺寸 大小 缺陷尺寸 节径",
    "defects.depth_mm": "深 缺陷深度 最大深度",
    "defects.width_mm": "宽 缝宽 最大宽度",
    "defects.diameter_mm": "直径",
    "defects.dead": "死节",
    "defects.visual_step": "腐朽等级 目测等级",
    "defects.mm_per_m": "斜率 斜纹率 slope",
    "defects.remark": "缺陷描述 残损描述 残损情况",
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
    "pull_off_groups.specimens.load_N": "荷载 破坏载荷 破坏荷载值 极限荷载 最大荷载 拉力 "
    "破坏拉力 拉拔力 破坏力 P force",
    "pull_off_groups.specimens.mode": "破坏模式 破坏形态 破坏类型 破坏方式 破坏型式 failure failure_type",
    "pull_off_groups.specimens.mark": "试件编号 试件号 试样号 试件 试样 测点 测点编号 specimen "
    "specimen_no ?编号 ?id",
    "pull_off_groups.area_mm2": "粘结面积 粘合面积 标准块面积 面积",
    "pull_off_groups.tested_by": "试验人 检测人 检测人员",
    "pull_off_groups.temperature_C": "温度",
    "pull_off_groups.humidity_percent": "湿度",
}
"""By a column's key, with its kind in front unless it holds for all. A `?` marks a second choice."""

VALUES = {
    "role": {
        "beam": "栿 girder",
        "purlin": "檩条 桁 桁条 槫 檩子",
        "joist": "格栅 楞木 楼楞 龙骨",
        "rafter": "椽子 椽条",
        "column": "柱子 post pillar",
        "tie": "系杆 受拉杆",
    },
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
        "heart_decay": "内部腐朽 心材腐朽 内腐 中空 heart_rot",
        "insect_holes": "虫蛀 虫孔 蛀孔 虫害 insect insects insect_damage",
        "surface_galleries": "虫沟",
        "slope_of_grain": "斜纹 扭纹 斜纹理",
        "mortise": "卯口 孔洞",
        "bow": "弯曲 下挠 sag",
    },
    "mode": {
        "A": "Af A类 A型 木材破坏 木材内聚破坏 木材试块破坏 timber timber_failure wood wood_failure",
        "B": "Bf B类 B型 层间破坏 interface interface_failure",
        "C": "Cf C类 C型 纤维片材破坏 碳纤维片材破坏 片材破坏 frp frp_failure",
        "D": "Df D类 D型 粘结失效 粘结失败 黏结失效 黏结失败 dolly",
    },
    "method": {"site": "现场 现场检测 现场试验 field", "lab": "试验室 实验室 室内"},
}
"""By the last part of a column's key, then by the value meant."""

DEAD_KNOTS = names("死节 松软节 腐朽节 dead_knot")
DEFECT_PREFIXES = {"surface_decay": "腐朽 糟朽 decay", "knot": "节子"}
"""Words that name a defect in a header such as 腐朽深度, though alone they would be too vague."""
NO_DEFECT = names("无 无缺陷 完好 未见 未见异常 none sound")
YES = names("是 有 对 √ ✓ ✔ y yes true t 1")
NO = names("否 无 不是 没有 × ✗ n no false f 0")
NOTHING = names("- / 无 none nil") | {"\\"}
NOT_MEASURED = names("未测 未检 未检测 待测 不详 n/a")
DITTO = frozenset(("同上", "〃", '"', "ditto", "Ditto"))
TOTALS = names("合计 总计 小计 共计 平均 平均值 均值 total totals subtotal sum average mean")
DERIVED = TOTALS | names(
    "序号 序 行号 # no row index serial s/n 平均含水率 正拉粘结强度 粘结强度 强度 正拉强度 "
    "平均强度 强度平均值 "
    "有效粘结率 有效粘结面积率 结论 判定 评定 评定结果 是否合格 strength bond_strength result verdict"
)
"""Running numbers, and results that are worked out afresh."""
OWN_NUMBERS = names("编号 缺陷编号 残损编号 照片 照片编号 照片号 id number photo photo_no defect_no")
"""Numbers that measure nothing, and so can be kept in the remark."""
