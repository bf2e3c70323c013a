"""GB 50005-2003 5.1 (GBJ 5-88 4.1): members in axial tension or compression. N, mm, MPa."""

from fieldapp.codes.timber import Edition, StrengthClass
from fieldapp.working import Basis, Choice, Step, Text, at_most, given, minimum, step
from fieldapp.working.units import KN, MM, MM2


class Ends(Choice):
    PINNED_PINNED = "pinned-pinned", "Pinned at both ends", "两端铰接"
    FIXED_FREE = "fixed-free", "Fixed and free", "一端固定，一端自由"
    FIXED_PINNED = "fixed-pinned", "Fixed and pinned", "一端固定，一端铰接"


_LENGTH_FACTORS = {Ends.PINNED_PINNED: 1.0, Ends.FIXED_FREE: 2.0, Ends.FIXED_PINNED: 0.8}
_STIFFER_CLASSES = ("TC17", "TC15", "TB20")

_TENSION = Text("Tensile resistance", "受拉承载力")
_COMPRESSION = Text("Compressive resistance", "受压承载力")
_STABILITY = Text("Buckling resistance", "稳定承载力")
_AREA = Text("Area for buckling", "稳定计算面积")
_LENGTH = Text("Effective length", "计算长度")
_SLENDERNESS = Text("Slenderness", "长细比")
_PHI = Text("Stability factor", "稳定系数")


def tension_resistance(f_t: Step, net_area: Step, edition: Edition) -> Step:
    """5.1.1, N. The 2003 scan has f_c for f_t."""
    basis = Basis.CORRECTED if edition is Edition.GB50005 else Basis.PRINTED
    return step("N_R", f_t * net_area, KN, _TENSION, edition.clause("5.1.1", "4.1.1"), basis)


def compression_resistance(f_c: Step, net_area: Step, edition: Edition) -> Step:
    """5.1.2-1, in N."""
    return step("N_R", f_c * net_area, KN, _COMPRESSION, edition.clause("5.1.2-1", "4.1.2-1"))


def buckling_resistance(phi: Step, f_c: Step, area: Step, edition: Edition) -> Step:
    """5.1.2-2, in N."""
    return step("N_R", phi * f_c * area, KN, _STABILITY, edition.clause("5.1.2-2", "4.1.2-2"))


def buckling_area(net_area: Step, outline_area: Step | None, edition: Edition) -> Step:
    """5.1.3, mm². Give `outline_area` where there is a loss inside it: A_0 is then at most 0.9 of that."""
    formula = net_area if outline_area is None else minimum(net_area, 0.9 * outline_area)
    return step("A_0", formula, MM2, _AREA, edition.clause("5.1.3", "4.1.3"))


def effective_length(length: Step, ends: Ends, edition: Edition) -> Step:
    """5.1.5, in mm."""
    factor = given("μ", _LENGTH_FACTORS[ends], title=ends.label)
    return step("l_0", factor * length, MM, _LENGTH, edition.clause("5.1.5", "4.1.5"))


def slenderness(length: Step, radius_of_gyration: Step, edition: Edition) -> Step:
    """5.1.5-1, from lengths in mm."""
    return step("λ", length / radius_of_gyration, title=_SLENDERNESS, clause=edition.clause("5.1.5", "4.1.5"))


def knee(strength_class: StrengthClass) -> float:
    """The slenderness above which 5.1.4 takes buckling as elastic."""
    return 75 if strength_class.family in _STIFFER_CLASSES else 91


def stability_factor(ratio: Step, strength_class: StrengthClass, edition: Edition) -> Step:
    """5.1.4, from the slenderness λ. It steps up slightly at the knee, as printed."""
    stocky, elastic = (80, 3000) if strength_class.family in _STIFFER_CLASSES else (65, 2800)
    formula = (
        1 / (1 + (ratio / stocky) ** 2) if at_most(ratio.value, knee(strength_class)) else elastic / ratio**2
    )
    return step("φ", formula, title=_PHI, clause=edition.clause("5.1.4", "4.1.4"))
