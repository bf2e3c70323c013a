"""The rules that hold for any use of an FRP product."""

from collections.abc import Iterator

from fieldapp.codes.cecs.design_limits import LEAST_LAP, LEAST_SHEET_WIDTH
from fieldapp.codes.cecs.products import PROPERTY_TABLES, Material, tabulated_like
from fieldapp.codes.requirements import Limit
from fieldapp.survey.members.frp import Bonded
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict, less_than
from fieldapp.working.units import MM

LAP = Limit(
    "frp_lap", Text("Lap length", "搭接长度"), Standard.CECS.clause("4.6.1"), "l_lap", MM, least=LEAST_LAP
)
CUT_WIDTH = Limit(
    "frp_cut_width",
    Text("Width of the narrowest strip or hoop", "纤维布最小裁剪宽度"),
    Standard.CECS.clause("5.2.16"),
    "w_f",
    MM,
    least=LEAST_SHEET_WIDTH,
)

_PRODUCT = Text("Product", "纤维材料")
_TOO_WEAK = Text(
    "Its strength, modulus or elongation is under the least of its table.",
    "其抗拉强度、弹性模量或延伸率低于表列最低要求。",
)
_OWN = Text(
    "{name} is not a standard product. Confirm its values against its test report.",
    "{name}不是规程所列产品，请对照检测报告确认其性能指标。",
)


def product_checks(scheme: Bonded, material: Material) -> Iterator[Check]:
    """A user's own product must have the scheme's form, and meet the lowest grade of its kind."""
    if material.is_standard:
        return
    clause = PROPERTY_TABLES[material.form]
    grades = tabulated_like(material)
    reason = None
    if material.form not in scheme.forms:
        reason = scheme.wrong_form()
    elif grades and not any(_meets(material, grade) for grade in grades):
        reason = _TOO_WEAK
    yield Check(
        key="frp_product",
        title=_PRODUCT,
        clause=clause,
        outcome=Verdict.FAIL if reason else Verdict.PASS,
        reason=reason,
        notes=(
            Note(
                f"frp_own_product_{scheme.product}",
                NoteKind.CONFIRM,
                _OWN.format(name=material.label),
                clause,
            ),
        ),
    )


def _meets(material: Material, grade: Material) -> bool:
    keys = ("strength", "modulus", "elongation_percent")
    return not any(less_than(getattr(material, key), getattr(grade, key)) for key in keys)
