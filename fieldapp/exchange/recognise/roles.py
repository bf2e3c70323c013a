"""Finds a member's role from its Qing or Song name, whose ending says what the member is."""

import re

from fieldapp.exchange.recognise.synonyms import folded, plain

_ENDINGS = {
    "beam": "梁 栿 柁 劄牵 札牵 搭牵 踩步金 采步金 承重 beam girder",
    "purlin": "檩 檩条 檩子 桁 桁条 槫 榑 橑檐枋 撩檐枋 橑檐方 撩檐方 purlin",
    "joist": "搁栅 格栅 阁栅 楞木 楼楞 龙骨 joist",
    "rafter": "椽 椽子 椽条 飞子 桷 rafter",
    "column": "柱 柱子 column pillar",
    "tie": "拉杆 系杆 受拉杆",
    "tie_beam": "枋 枋子 随梁 阑额 由额 檐额 内额 额 襻间 串 地栿 普拍方 普柏方 柱头方 罗汉方 平棊方 "
    "tie_beam architrave lintel",
    "board": "垫板 filler_board",
    "post": "瓜柱 童柱 蜀柱 矮柱 侏儒柱 雷公柱 草架柱 骑柱 柁墩 交金墩 short_post king_post queen_post",
    "hip_beam": "角梁 由戗 老戗 嫩戗 阳马 hip_beam hip_rafter",
    "bracket_set": "斗栱 斗拱 枓栱 铺作 平身科 柱头科 角科 牌科 dougong bracket_set",
    # These end like a role and are not one.
    "": "望柱 石柱 砖柱 钢柱 石梁 钢梁 匾额 混凝土柱 混凝土梁",
}
_ROLES = {folded(ending): role for role, endings in _ENDINGS.items() for ending in endings.split()}
_ENDING = re.compile(f"({'|'.join(_ROLES)})$")
_ASIDE = re.compile(r"\([^()]*\)|[,;].*| / .*")
_PLACE_AFTER = re.compile(
    r"(?:[\W\d_东西南北前后左右上下中内外侧缝端段跨间明次梢稍尽轴号第之一二三四五六七八九十甲乙丙丁]"
    r"|(?<![a-z])[a-z]{1,2}(?![a-z]))$"
)


def role_named(name: str) -> str:
    """Empty if the name does not tell. A place may follow it: 金柱A-2, 五架梁（东）."""
    words = _ASIDE.sub("", plain(name[:200]))
    while not (ending := _ENDING.search(folded(words))):
        words, was_cut = _PLACE_AFTER.subn("", words)
        if not was_cut:
            return ""
    return _ROLES[ending[1]]
