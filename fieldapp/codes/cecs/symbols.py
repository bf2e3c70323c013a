"""The symbols that FRP formulas start from. Each is defined here, and so gets a line in the working."""

from fieldapp.working import Step, Text, given
from fieldapp.working.units import MM, MM2, MPA, ONE, Unit

_SYMBOLS: dict[str, tuple[Unit, Text]] = {
    "n": (ONE, Text("Number of layers that count", "计入的纤维材料层数")),
    "t": (MM, Text("Thickness of one layer", "纤维材料单层厚度")),
    "w_f": (MM, Text("Width of the FRP", "纤维材料粘贴宽度")),
    "h_f": (MM, Text("Height of the sheet", "纤维布粘贴高度")),
    "A_f": (MM2, Text("Area of the FRP", "纤维材料截面面积")),
    "n_g": (ONE, Text("Number of grooves", "木槽数量")),
    "w_g": (MM, Text("Width of all the grooves together", "木槽总宽")),
    "d_g": (MM, Text("Depth of the grooves", "木槽深度")),
    "w_h": (MM, Text("Width of a hoop", "箍宽")),
    "s_h": (MM, Text("Spacing of the hoops, between centres", "箍中心距")),
    "E′_f": (MPA, Text("Modulus of the FRP in compression", "纤维材料抗压弹性模量")),
    "ε_p": (ONE, Text("Prestrain after losses", "有效预张拉应变")),
    "ε_fd": (ONE, Text("Design strain of the FRP", "纤维材料拉应变设计值")),
    "ε_fu": (ONE, Text("Breaking strain of the FRP", "纤维材料极限拉应变")),
    "m": (
        ONE,
        Text(
            "The timber's yield strain in compression ÷ its breaking strain in tension",
            "木材抗压屈服应变与抗拉极限应变之比",
        ),
    ),
    "α_s": (ONE, Text("The draft's correction for three-dimensional behaviour", "考虑三维受力的修正系数")),
    "β_f": (ONE, Text("The draft's correction for the effect of the layers", "考虑纤维层数影响的修正系数")),
    "φ_t": (ONE, Text("The draft's factor on the force in the tension zone", "受拉区作用力修正系数")),
    "ω_c": (ONE, Text("The draft's factor on the force in the compression zone", "受压区作用力修正系数")),
    "φ_f": (ONE, Text("The draft's empirical factor on the force in the FRP", "纤维作用的经验系数")),
    "α_K": (ONE, Text("The draft's factor for size and defects", "尺寸效应和缺陷效应修正系数")),
    "α": (ONE, Text("Factor for the kind of fibre and the number of layers", "纤维种类及层数影响系数")),
    "λ_1": (ONE, Text("Share of the embedded bars that works in compression", "内嵌纤维材料抗压折减系数")),
}


def defined(symbol: str, value: float, mark: str = "") -> Step:
    """In N, mm and MPa. `mark` ends the subscript, where one check uses two values of it."""
    unit, title = _SYMBOLS[symbol]
    return given(symbol + mark, value, unit, title)
