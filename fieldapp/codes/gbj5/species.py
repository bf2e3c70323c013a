"""GBJ 5-88 table 3.2.1-1, 附录一 and 附录五: species, newly used species and grouped names."""

from dataclasses import replace

from fieldapp.codes.gbj5.strength import NEW_SPECIES_TABLE, NEW_TB11, NEW_TB13, NEW_TB15
from fieldapp.codes.timber import StrengthClass, TableRow

_NAMES = {
    StrengthClass.TC17A: "柏木",
    StrengthClass.TC17B: "东北落叶松",
    StrengthClass.TC15A: "铁杉 油杉",
    StrengthClass.TC15B: "鱼鳞云杉 西南云杉",
    StrengthClass.TC13A: "油松 新疆落叶松 云南松 马尾松",
    StrengthClass.TC13B: "红皮云杉 丽江云杉 红松 樟子松",
    StrengthClass.TC11A: "西北云杉 新疆云杉",
    StrengthClass.TC11B: "杉木 冷杉",
    StrengthClass.TB20: "栎木 青冈 椆木",
    StrengthClass.TB17: "水曲柳",
    StrengthClass.TB15: "锥栗 桦木",
}
SPECIES = {name: strength_class for strength_class, names in _NAMES.items() for name in names.split()}

# The note to 附表 1.1: TB11 × 0.9 along the grain and for E, × 0.6 across it.
_POPLAR = TableRow(9.9, 9.0, None, 1.17, 1.26, 1.92, 2.46, 6300, NEW_SPECIES_TABLE)

NEW_SPECIES = {
    # Two names are left out, because the table and the list above it disagree: 樟木/檫木 and 柃木/枹木.
    "槐木": (StrengthClass.TB15, NEW_TB15),
    "乌墨": (StrengthClass.TB15, NEW_TB15),
    "木麻黄": (StrengthClass.TB15, replace(NEW_TB15, f_v=1.6)),
    "柠檬桉": (StrengthClass.TB13, NEW_TB13),
    "隆缘桉": (StrengthClass.TB13, NEW_TB13),
    "蓝桉": (StrengthClass.TB13, NEW_TB13),
    "榆木": (StrengthClass.TB11, NEW_TB11),
    "臭椿": (StrengthClass.TB11, NEW_TB11),
    "杨木": (StrengthClass.TB11, _POPLAR),
    "拟赤杨": (StrengthClass.TB11, _POPLAR),
}

_GROUPS = {
    "东北落叶松": "兴安落叶松 黄花落叶松 长白落叶松",
    "铁杉": "云南铁杉 丽江铁杉",
    "西南云杉": "麦吊云杉 油麦吊云杉 巴秦云杉",
    "红松": "华山松 广东松 台湾五针松 海南五针松",
    "冷杉": "苍山冷杉 岷江冷杉 杉松冷杉 臭冷杉 长苞冷杉",
    "栎木": "麻栎 柞木 小叶栎 辽东栎 抱栎 栓皮栎",
    "青冈": "小叶青冈 竹叶青冈 细叶青冈 盘克青冈 滇青冈 福建青冈 黄青冈",
    "椆木": "石栎",
    "锥栗": "栲木 红锥 米槠 苦槠 罗浮锥 大叶锥 钩栗 栲树 南岭锥 高山锥 甜槠",
    "桦木": "白桦 硕桦 西南桦 红桦 棘皮桦",
    "乌墨": "密脉蒲桃",
    "蓝桉": "云南蓝桉",
}
GROUPED_UNDER = {name: group for group, names in _GROUPS.items() for name in names.split()}
"""附录五. 云杉 and 紫果云杉 are absent: their group depends on where they grew."""
