"""CECS 4.1.6: K_Q, which turns the strength of small clear specimens into that of a member."""

from functools import cache

from fieldapp.working import Choice, Standard, Step, Text, given, product, step

_CLAUSE = Standard.CECS.clause("4.1.6")


class Stress(Choice):
    COMPRESSION = "c", "compression", "压"
    TENSION = "t", "tension", "拉"
    BENDING = "m", "bending", "弯"
    SHEAR = "v", "shear", "剪"
    TENSION_UNDER_SHEET = "tf", "tension under full sheet", "拉（满布纤维布）"


_TABLE = {
    Stress.COMPRESSION: (0.80, 1, 0.72, 1),
    Stress.TENSION: (0.66, 0.90, 0.72, 0.75),
    Stress.BENDING: (0.75, 0.85, 0.72, 0.89),
    Stress.SHEAR: (1, 0.82, 0.72, 0.90),
    Stress.TENSION_UNDER_SHEET: (0.85, 0.90, 0.72, 0.75),
}
"""Table 4.1.6, with 1 for its dashes."""
_PARTS = (
    Text("Natural defects, {stress}", "天然缺陷影响系数（{stress}）"),
    Text("Drying defects, {stress}", "干燥缺陷影响系数（{stress}）"),
    Text("Long-term load, {stress}", "长期荷载影响系数（{stress}）"),
    Text("Size, {stress}", "尺寸影响系数（{stress}）"),
)
_TITLE = Text("From clear specimen to member, {stress}", "材料强度折减系数（{stress}）")


@cache
def k_q(stress: Stress) -> Step:
    """4.1.6: the factor K_Q1·K_Q2·K_Q3·K_Q4. Tabulated design values already include it."""
    parts = (
        given(f"K_Q{number},{stress}", value, title=title.format(stress=stress), clause=_CLAUSE)
        for number, (value, title) in enumerate(zip(_TABLE[stress], _PARTS, strict=True), start=1)
    )
    return step(f"K_Q,{stress}", product(parts), title=_TITLE.format(stress=stress), clause=_CLAUSE)
