"""4.5: sheet on a mortise-tenon joint that has lost its own moment resistance. N, mm and MPa."""

from dataclasses import dataclass

from fieldapp.codes.cecs.design_limits import BOND_LENGTH, LEAST_JOINT_LENGTH, anchorage_length
from fieldapp.codes.cecs.symbols import defined
from fieldapp.working import Basis, Standard, Step, Text, maximum, minimum, step
from fieldapp.working.units import KN_M, MM, MPA

ASSUMPTIONS = Standard.CECS.clause("4.5.1")
MOMENT = Standard.CECS.clause("4.5.2")
GAIN = Standard.CECS.clause("4.5.3")

GREATEST_GAIN = 1.4
USUAL_HEIGHT = 0.25
"""h_f,e as a share of the beam's depth."""


def allowed_strain(elongation: float) -> Step:
    """4.5.2: ε_cf, from the sheet's breaking strain. Both are fractions, not percentages."""
    strain = minimum(0.01, 2 * defined("ε_fu", elongation) / 3)
    return step("ε_cf", strain, title=Text("Allowed strain of the sheet", "纤维布允许拉应变"), clause=MOMENT)


def printed_stress(e_f: Step, strain: Step) -> Step:
    """4.5.2-2, in MPa."""
    return step("σ_f,p", e_f * strain, MPA, Text("Sheet stress as printed", "按原式的纤维布拉应力"), MOMENT)


def adopted_stress(printed: Step, design_strength: Step) -> Step:
    """4.5.2-2, held to the design strength. MPa."""
    title = Text("Sheet stress", "纤维布拉应力")
    return step("σ_tu,f", minimum(printed, design_strength), MPA, title, MOMENT, Basis.CORRECTED)


def shoulder_stress(f_c90: Step) -> Step:
    """4.5.2: the equivalent rectangular stress across the grain. MPa."""
    return step("σ_cu,t", 0.85 * f_c90, MPA, Text("Stress on the shoulder", "榫肩木材受压应力"), MOMENT)


@dataclass(frozen=True, slots=True)
class JointSection:
    b: Step
    h: Step
    n: Step
    t: Step
    e_f: Step
    shoulder: Step

    def credited_height(self, bonded: Step, stress: Step) -> Step:
        """h_f,e of 4.5.2, mm: up to where sheet and compression block meet, and M is greatest."""
        b = self.b
        h = self.h
        n = self.n
        t = self.t
        shoulder = self.shoulder
        most = b * h * shoulder / (b * shoulder + 2 * n * t * stress)
        title = Text("Credited height of the sheet", "计入的有效粘结高度")
        return step("h_f,e", minimum(bonded, most), MM, title, MOMENT, Basis.CORRECTED)

    def moment(self, height: Step, stress: Step, mark: str = "") -> Step:
        """4.5.2-1, -3 and -4, with x for h − h_t. Neither α′ nor the lever arm is taken below zero. N·mm."""
        b = self.b
        h = self.h
        n = self.n
        t = self.t
        thinning = maximum(0, 1 - n * self.e_f * t / 420_000)
        alpha = step("α′", thinning, title=Text("Thickness factor", "纤维片材厚度折减系数"), clause=MOMENT)
        block = 2 * n * stress * height * t / (b * self.shoulder)
        x = step(f"x_c{mark}", block, MM, Text("Depth of the compression block", "受压区高度"), MOMENT)
        moment = 2 * n * stress * height * t * alpha * maximum(0, h - height / 2 - x / 2)
        title = Text("Moment resistance as printed", "按原式的节点抗弯承载力") if mark else _RESISTANCE
        return step(f"M_R{mark}", moment, KN_M, title, MOMENT)


_RESISTANCE = Text("Moment resistance of the joint", "节点抗弯承载力")


def bond_length(stress: Step, n: Step, t: Step, tau: Step) -> Step:
    """4.5.4-1 at σ = E_f·ε_cf, and never under the length of 4.6.5. In mm."""
    needed = maximum(anchorage_length(stress, n * t, tau, Basis.PRINTED), LEAST_JOINT_LENGTH)
    return step("L_req", needed, MM, Text("Bond length required", "所需粘结长度"), BOND_LENGTH)
