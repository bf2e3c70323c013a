"""Boards, joists, girders and bolsters by allowable stress (6-3, 6-4). Loads carry no factors.

Values are held in N, mm and MPa, and their titles give them in kgf and cm as well.
"""

from dataclasses import dataclass

from fieldapp.codes.kgf import CM, CM2, CM3, CM4, KGF, KGF_CM, old_step
from fieldapp.working import PI, Basis, Choice, Expression, Standard, Step, Text, given, minimum, step

BOLSTERS = Standard.TEXTBOOK.clause("6-3")
FLOORS = Standard.TEXTBOOK.clause("6-4")
EXAMPLE = Standard.TEXTBOOK.clause("example 6-1", "例6-1")

WHITE_PINE = {
    "allowable_bending": 90.0,
    "allowable_bearing": 14.0,
    "modulus": 100_000.0,
    "density_kg_per_m3": 500.0,
}
"""Example 6-1, in kgf/cm² and kg/m³. The chapter gives no allowable shear stress."""
LONGEST_JOIST_CM, NARROWEST_JOIST_CM = 600.0, 5.0
"""6-1."""
BOLSTER_TIP_CM = 10.0

_MOMENT = Text("Bending moment", "弯矩")
_MODULUS = Text("Section modulus", "截面模量")
_INERTIA = Text("Second moment of area", "惯性矩")
_AREA = Text("Area", "截面面积")


class Spans(Choice):
    MANY = "many", "Continuous over three or more (0.105 ql²)", "多跨连续（0.105 ql²）"
    MANY_ROUNDED = (
        "many_rounded",
        "Continuous, rounded as in the example (ql²/10)",
        "多跨连续，近似值（ql²/10）",
    )
    TWO = "two", "Continuous over two", "两跨连续"
    ONE = "one", "Simply supported", "简支"


_COEFFICIENTS = {  # of q·l², and of q·l⁴/(384·E·J)
    Spans.MANY: (0.105, 2.5),
    Spans.MANY_ROUNDED: (0.1, 2.5),
    Spans.TWO: (0.125, 2.13),
    Spans.ONE: (0.125, 5.0),
}


@dataclass(frozen=True)
class Section:
    area: Step
    modulus: Step
    inertia: Step
    shear_area: Expression
    bearing_width: Expression


def rectangle(b: Step, h: Step, basis: Basis = Basis.PRINTED) -> Section:
    """6-4: a sawn section, from sizes in mm."""
    return Section(
        area=old_step("A", b * h, CM2, _AREA),
        modulus=old_step("W", b * h**2 / 6, CM3, _MODULUS, FLOORS, basis),
        inertia=old_step("J", b * h**3 / 12, CM4, _INERTIA, FLOORS),
        shear_area=2 * b * h / 3,
        bearing_width=b,
    )


def flattened_log(tip: Step, span: Step) -> Section:
    """Example 6-1: a log with flats d/3 wide on top and below, thickening 8 mm a metre from its tip."""
    d = old_step("d", tip + 0.008 * span / 2, CM, Text("Diameter at midspan", "跨中直径"), EXAMPLE)
    tip_title = Text("Shear area at the tip", "梢端受剪面积")
    return Section(
        area=old_step("A", PI * d**2 / 4, CM2, _AREA),
        modulus=old_step("W", 0.0978 * d**3, CM3, _MODULUS, EXAMPLE),
        inertia=old_step("J", 0.0461 * d**4, CM4, _INERTIA, EXAMPLE),
        # I·b/S of the flattened circle; the book checks no log in shear.
        shear_area=old_step("A_v", 0.57 * tip**2, CM2, tip_title, basis=Basis.MECHANICS),
        bearing_width=tip / 3,
    )


def moment(q: Step, span: Step, spans: Spans = Spans.ONE, basis: Basis = Basis.PRINTED) -> Step:
    """6-4: the greatest moment under a uniform load, as a magnitude. N·mm."""
    return old_step("M", _COEFFICIENTS[spans][0] * q * span**2, KGF_CM, _MOMENT, FLOORS, basis)


def end_shear(q: Step, span: Step) -> Step:
    """6-4: the shear and reaction of a simple span. In N."""
    return old_step("Q", q * span / 2, KGF, Text("Shear at the support", "支座剪力"), FLOORS)


def deflection_ratio(q: Step, span: Step, modulus: Step, inertia: Step, spans: Spans = Spans.ONE) -> Step:
    """6-4: deflection ÷ span."""
    ratio = _COEFFICIENTS[spans][1] * q * span**3 / (384 * modulus * inertia)
    return step("f/l", ratio, title=Text("Deflection over span", "相对挠度"), clause=FLOORS)


def deflection_limit(under_ceiling: bool) -> Step:
    """6-4: 1/250, or 1/350 for a joist that carries a ceiling."""
    parts = 350 if under_ceiling else 250
    title = Text("Allowed deflection, 1/{parts}", "许可相对挠度 1/{parts}").format(parts=parts)
    return given("[f/l]", 1 / parts, title=title, clause=FLOORS)


def bearing_length(reaction: Step, width: Expression, allowable: Step) -> Step:
    """Example 6-1: the length of seat that a reaction needs. In mm."""
    return old_step("a_req", reaction / (width * allowable), CM, Text("Seat needed", "所需搁置长度"), EXAMPLE)


@dataclass(frozen=True)
class Bolstered:
    girder_span: Step
    bolster_moment: Step


def on_bolsters(q: Step, dead: Step, span: Step, length: Step) -> Bolstered:
    """6-3: a girder with a bolster of this whole length at each end, its neighbours unloaded.

    The arm a₁ is kept within a, which the book's a₂·g/q overruns when there is little live load.
    """
    tip = old_step("a_2", length / 2, CM, Text("Half the bolster", "托梁半长"), BOLSTERS)
    arm = old_step("a", tip - BOLSTER_TIP_CM * CM.size, CM, Text("Working arm", "托梁计算臂长"), BOLSTERS)
    printed = tip * dead / q
    short_arm = old_step(
        "a_1",
        minimum(printed, arm),
        CM,
        Text("Arm under the loaded girder", "满载一侧的臂长"),
        BOLSTERS,
        Basis.CORRECTED if printed.value > arm.value else Basis.PRINTED,
    )
    return Bolstered(
        old_step("l_0", span - 2 * short_arm, CM, Text("Span between the arms", "主梁计算跨度"), BOLSTERS),
        old_step("M_b", q * span / 2 * arm, KGF_CM, Text("Moment in the bolster", "托梁弯矩"), BOLSTERS),
    )
