"""Article 18 and table 7: the unit weight of timber."""

from fieldapp.codes.kgf import KGF_PER_M3, old_given
from fieldapp.working import Choice, Standard, Step, Text

TABLE_7 = Standard.NITU.clause("table 7", "表7")


class DensityGroup(Choice):
    PINE = "pine", "Pine, spruce, fir", "松、云杉、冷杉"
    LARCH = "larch", "Larch", "落叶松"
    HARD_BROADLEAF = "hard_broadleaf", "Hard broadleaf (oak, maple, locust)", "硬质阔叶树（柞、槭、洋槐等）"
    SOFT_BROADLEAF = "soft_broadleaf", "Soft broadleaf (aspen, poplar)", "软质阔叶树（山杨、杨等）"


class Dampness(Choice):
    PROTECTED = "protected", "Protected from damp", "防潮"
    EXPOSED = "exposed", "Not protected from damp", "不防潮"
    GREEN = "green", "Freshly felled", "新砍伐"


_DENSITIES = {  # kg/m³, in the order of Dampness
    DensityGroup.PINE: (500, 600, 850),
    DensityGroup.LARCH: (650, 800, 850),
    DensityGroup.HARD_BROADLEAF: (700, 800, 1000),
    DensityGroup.SOFT_BROADLEAF: (500, 600, 850),
}


def unit_weight(group: DensityGroup, dampness: Dampness) -> Step:
    """Article 18, table 7 and its note. N/mm³."""
    density = dict(zip(Dampness, _DENSITIES[group], strict=True))[dampness]
    return old_given("γ_w", density, KGF_PER_M3, Text("Unit weight of the timber", "木材容重"), TABLE_7)
