"""What the symbols mean that a working uses without a line of their own. A number in a subscript is i."""

import re
from collections.abc import Iterable, Iterator

from fieldapp.working import Step, Text
from fieldapp.working.expression import Operation, Term

_NUMBERED = re.compile(r"_[1-9][0-9]*(,[0-9]+)?$")
_OF_A_SUPPORT = re.compile(r"^([xc])_[ABC]$")


def _table(*rows: tuple[str, str, str]) -> dict[str, Text]:
    return {symbol: Text(en, zh) for symbol, en, zh in rows}


_OF_MEMBERS = _table(
    ("γ_G", "Factor on dead load", "恒荷载分项系数"),
    ("γ_Q", "Factor on live load", "活荷载分项系数"),
    ("g_k", "Characteristic dead line load", "均布恒荷载标准值"),
    ("q_k", "Characteristic live line load", "均布活荷载标准值"),
    ("g_s", "Dead load of a roof or floor, per m² of its surface", "屋面或楼面恒荷载（按自身面积计）"),
    ("q_0", "Live load of a roof or floor, on plan", "屋面或楼面活荷载（水平投影）"),
    ("G", "Characteristic dead force", "恒荷载产生的力（标准值）"),
    ("Q", "Characteristic live force", "活荷载产生的力（标准值）"),
    ("G_i", "Characteristic dead part of point load Pi", "集中荷载 Pi 的恒荷载标准值"),
    ("Q_i", "Characteristic live part of point load Pi", "集中荷载 Pi 的活荷载标准值"),
    ("Q_c", "Construction load", "施工集中荷载标准值"),
    ("s", "Width of a strip of roof or floor, on plan", "受荷宽度（水平投影）"),
    ("θ", "Slope of the roof", "屋面坡度"),
    ("γ", "Unit weight", "重度"),
    ("t", "Thickness of a layer or a lamination", "构造层或层板厚度"),
    ("l", "Length of the member", "构件长度"),
    ("l_s", "Span between two supports", "两支座间的跨度"),
    ("x", "Distance of the section from the member's start", "计算截面至构件起端的距离"),
    ("x_A", "Distance of support A, B or C from the member's start", "支座 A、B、C 至构件起端的距离"),
    ("a_i", "Distance of point load Pi from the member's start", "集中荷载 Pi 至构件起端的距离"),
    (
        "a_c",
        "Distance of the construction load from the start, at its worst",
        "施工集中荷载最不利位置至起端的距离",
    ),
    ("u", "Distance of the section from support A", "计算截面至支座 A 的距离"),
    ("v", "Distance of the section from support B", "计算截面至支座 B 的距离"),
    (
        "z_i",
        "Distance from Pi to the support on the side away from the section",
        "集中荷载 Pi 至其背离计算截面一侧支座的距离",
    ),
    ("c", "Length of the overhang", "悬挑长度"),
    ("c_A", "Length of the overhang beyond support A or B", "支座 A、B 以外的悬挑长度"),
    ("c_i", "Distance of point load Pi beyond its support", "悬挑段上集中荷载 Pi 至支座的距离"),
    ("b", "Width of the section", "截面宽度"),
    ("h", "Depth of the section", "截面高度"),
    ("d", "Diameter", "直径"),
    ("b_0", "Original width", "原截面宽度"),
    ("h_0", "Original depth", "原截面高度"),
    ("d_0", "Original diameter", "原直径"),
    ("Δb", "Width that is lost", "宽度损失"),
    ("Δh", "Depth that is lost", "高度损失"),
    ("Δd", "Diameter that is lost", "直径损失"),
    ("A_g", "Gross area", "毛截面面积"),
    ("l_b", "Bearing length", "支承长度"),
    ("b_b", "Bearing width", "支承宽度"),
    ("α", "Tilt of the section, or angle of a reaction to the grain", "截面倾角，或反力与木纹的夹角"),
    ("M_d", "Design moment × γ0", "弯矩设计值 × γ0"),
    ("M_dy", "Sideways design moment × γ0", "侧向弯矩设计值 × γ0"),
    ("V_d", "Design shear × γ0", "剪力设计值 × γ0"),
    ("N_d", "Design axial force × γ0", "轴力设计值 × γ0"),
    ("F_d", "Design reaction or force on the contact × γ0", "支座反力或接触面压力设计值 × γ0"),
    ("M_tx", "Whole moment about the main axis", "绕主轴的总弯矩"),
    ("M_ty", "Whole moment about the other axis", "绕另一主轴的总弯矩"),
    ("e_0x", "Eccentricity about the main axis", "绕主轴的偏心距"),
    ("e_0y", "Eccentricity about the other axis", "绕另一主轴的偏心距"),
    ("Δ_x", "Measured lean, about the main axis", "实测倾斜量（绕主轴）"),
    ("Δ_y", "Measured lean, about the other axis", "实测倾斜量（绕另一主轴）"),
    ("k", "Share of the moment resistance that is used", "弯矩占抗弯能力的比例"),
    ("k_0", "Share of the moment resistance that the eccentricity uses", "偏心弯矩占抗弯能力的比例"),
    ("λ_i", "Slenderness of one half of a split column", "劈裂柱单肢的长细比"),
    ("p_x", "Line load across the section's depth", "垂直于截面高度方向的均布荷载"),
    ("p_y", "Line load along the section's depth", "沿截面高度方向的均布荷载"),
    ("r", "Depth over width", "截面高宽比"),
    ("r_c", "Radius of curvature", "曲率半径"),
    ("l_t", "Length of the tenon", "榫头长度"),
)
_OF_RECORDS = _table(
    ("N", "Design force in the connection", "连接的内力设计值"),
    ("b", "Width of the timber", "构件宽度"),
    ("h", "Depth of the timber", "构件高度"),
    ("d", "Diameter of the fastener or the dolly", "连接件或钢标准块的直径"),
    ("d_b", "Diameter of the safety bolt", "保险螺栓直径"),
    ("h_c", "Depth of the step", "齿深"),
    ("h_ci", "Depth of the first or second step", "第一齿或第二齿的齿深"),
    ("l_s", "Length of the shear plane", "剪面长度"),
    ("l_si", "Length of the first or second shear plane", "第一齿或第二齿的剪面长度"),
    ("e", "Eccentricity", "偏心距"),
    ("a", "Side of the washer", "垫板边长"),
    ("t", "Thickness of the washer", "垫板厚度"),
    ("L", "Length of the nail", "钉长"),
    ("n", "Number of fasteners, or of points tested", "连接件个数或检查点数"),
    ("n_v", "Shear planes of each fastener", "每个连接件的剪面数"),
    ("n_a", "Number of abnormal points", "异常点数"),
    ("t_i", "Thickness of the side piece (1) or the main piece (2)", "边部构件（1）或中部构件（2）的厚度"),
    ("α", "Angle of the force to the grain", "作用力与木纹的夹角"),
    ("f_i", "Strength of one specimen", "单个试件的强度"),
    ("P_i", "Load at which a specimen failed", "试件破坏荷载"),
    ("Q_u", "Load at which the glue line failed", "胶缝破坏荷载"),
    ("A_v", "Area of the glue line", "胶缝剪切面积"),
)


def general(symbol: str) -> str:
    """The form under which a symbol is listed: G_i for G_3, and x_A for x_B."""
    if symbol in ("h_c1", "h_c2", "l_s1", "l_s2"):
        return symbol[:-1] + "i"
    return _OF_A_SUPPORT.sub(r"\1_A", _NUMBERED.sub("_i", symbol))


def meaning_of(line: Step, *, of_member: bool = True) -> Text | None:
    """Its own title, or else its meaning for a member or joint, or for a connection or test."""
    return line.title or (_OF_MEMBERS if of_member else _OF_RECORDS).get(general(line.symbol))


def untitled_in(lines: Iterable[Step]) -> Iterator[Step]:
    """The symbols that these lines' formulas use, and that no line defines."""
    for line in lines:
        yield from _untitled(line.formula)


def untitled_symbols(lines: Iterable[Step], *, of_member: bool = True) -> dict[str, Text]:
    """Each once, with its meaning."""
    found = ((general(each.symbol), meaning_of(each, of_member=of_member)) for each in untitled_in(lines))
    return {symbol: meaning for symbol, meaning in found if meaning}


def _untitled(term: Term | None) -> Iterator[Step]:
    if isinstance(term, Operation):
        for operand in term.operands:
            yield from _untitled(operand)
    elif isinstance(term, Step) and not term.title and term.formula is None and not term.symbol.isdigit():
        yield term
