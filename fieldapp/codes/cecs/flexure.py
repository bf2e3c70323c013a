"""4.2: the printed formulas for rectangular beams. N, mm and MPa; h_t is measured from the tension face."""

from dataclasses import dataclass

from fieldapp.codes.cecs.products import Fibre, Form
from fieldapp.codes.cecs.symbols import defined
from fieldapp.working import Basis, Standard, Step, Text, sqrt, step
from fieldapp.working.units import KN_M, MM, MM3

ASSUMPTIONS = Standard.CECS.clause("4.2.1")
BONDED = Standard.CECS.clause("4.2.2")
EMBEDDED = Standard.CECS.clause("4.2.3")

CRUSHING_STRAIN = 3.3
"""4.2.1: the ultimate strain in compression ÷ the yield strain."""
SIZE_FACTORS = {Form.PLATE: 0.833, Form.ROD: 0.791}
"""α_K of 4.2.3."""
TENSION_ZONE = Text("Depth of the tension zone", "截面受拉区高度")


@dataclass(frozen=True, slots=True)
class SheetFactors:
    alpha_s: float
    beta_f: float
    phi_t: float
    omega_c: float
    phi: float


THIN_CARBON = SheetFactors(0.9985, 2.591, 1.0, 1.0, 1.189)
_THICK_CARBON = SheetFactors(0.9985, 2.591, 2.841, 0.2528, 3.351)
SHEET_FACTORS = {
    (Fibre.CARBON, 1): THIN_CARBON,
    (Fibre.CARBON, 2): THIN_CARBON,
    (Fibre.CARBON, 3): _THICK_CARBON,
    (Fibre.CARBON, 4): _THICK_CARBON,
    (Fibre.HYBRID, 1): SheetFactors(1.0, 1.0, 1.0, 1.0, 4.79),
    (Fibre.HYBRID, 2): SheetFactors(1.0, 1.0, 1.0, 1.0, 4.89),
}
"""As printed, by fibre and number of layers."""


def bonded_moment(
    b: Step, h: Step, f_m: Step, k: Step, a_f: Step, factors: SheetFactors, basis: Basis, mark: str = ""
) -> Step:
    """4.2.2-1 and -2, N·mm, with k = E_f/E_t and f_m cancelled from -2. `mark` ends the subscripts."""
    alpha_s = defined("α_s", factors.alpha_s)
    beta_f = defined("β_f", factors.beta_f)
    phi_t = defined("φ_t", factors.phi_t, mark)
    omega_c = defined("ω_c", factors.omega_c, mark)
    phi = defined("φ_f", factors.phi, mark)
    depth = alpha_s * b * h**2 / (2 * beta_f * k * a_f + 2 * b * h)
    h_t = step(f"h_t{mark}", depth, MM, TENSION_ZONE, BONDED)
    moment = (
        phi_t * f_m * b * h_t**2 / 3
        + phi * f_m * k * a_f * h_t
        + omega_c * f_m * b * (h - h_t) ** 3 / (3 * h_t)
    )
    title = Text(
        "Moment resistance with the sheet, for the ratio only (holes ignored)",
        "粘贴纤维布后的抗弯承载力（不扣孔洞，仅用于求提高系数）",
    )
    return step(f"M_f{mark}", moment, KN_M, title, BONDED, basis)


def embedded_tension_zone(b: Step, h: Step, w: Step, d: Step, k: Step, a_f: Step, m: Step) -> Step | None:
    """4.2.3-2, or None where it has no positive root. In mm."""
    root = (k * a_f - d * w - m * h * b) ** 2 - (m + 1) ** 2 * b * (d**2 * w - k * a_f * d)
    if root.value < 0:
        return None
    depth = (m * h * b + d * w - k * a_f + sqrt(root)) / ((m + 1) ** 2 * b)
    return step("h_t,p", depth, MM, TENSION_ZONE, EMBEDDED) if depth.value > 0 else None


def is_within_4_2_3(h_t: float, h: float, m: float) -> bool:
    """m ≤ 1 and h_t > h_tu (4.2.3-3)."""
    return m <= 1 and h_t > h / (1 + CRUSHING_STRAIN * m)


def embedded_modulus(b: Step, h: Step, w: Step, d: Step, k: Step, a_f: Step, m: Step, h_t: Step) -> Step:
    """The bracket of 4.2.3-1. In mm³."""
    bracket = (
        h_t**2 * b / 3
        + (2 * h_t - d) ** 2 / (4 * h_t) * k * a_f
        - (2 * h_t - d) / 3 * d * w
        + m * (h - h_t) ** 2 / 2 * b
        - m**3 * h_t**2 / 6 * b
    )
    return step(
        "Z_p",
        bracket,
        MM3,
        Text("Section modulus in the printed formula", "规程原式中的截面抵抗矩"),
        EMBEDDED,
    )


def embedded_moment(modulus: Step, f_c: Step, form: Form) -> Step:
    """4.2.3-1, with f_c for f_cu. N·mm."""
    title = Text(
        "Moment resistance by the printed formula (holes ignored)", "按规程原式的抗弯承载力（不扣孔洞）"
    )
    return step("M_f,p", defined("α_K", SIZE_FACTORS[form]) * f_c * modulus, KN_M, title, EMBEDDED)
