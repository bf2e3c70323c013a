"""Species factors and design strengths (articles 11, 16 and 20). Tables are in kgf/cm²."""

from dataclasses import dataclass

from fieldapp.codes.kgf import KGF_PER_CM2, old_given, old_step
from fieldapp.working import Basis, Choice, Standard, Step, Text, given, sin

ARTICLE_11 = Standard.NITU.clause("article 11", "第11条")
TABLE_5 = Standard.NITU.clause("table 5", "表5")
TABLE_8 = Standard.NITU.clause("table 8", "表8")


class SpeciesGroup(Choice):
    """The legible rows of table 5."""

    PINE = "pine_spruce", "Pine, spruce", "松、云杉"
    LARCH = "larch", "Larch", "落叶松"
    SIBERIAN_PINE = "siberian_pine", "Siberian pine", "西伯利亚松"
    FIR = "fir", "Fir", "冷杉"
    OAK = "oak", "Oak", "柞"
    MAPLE = "maple_hornbeam", "Maple, hornbeam", "槭、千金榆"
    LOCUST = "locust", "Black locust", "洋槐"
    BEECH = "beech", "Beech", "山毛榉"
    ELM = "elm", "Elm", "榆"
    POPLAR = "aspen_poplar", "Aspen, poplar", "山杨、杨"


_FACTORS = {  # along the grain, across it, shear
    SpeciesGroup.PINE: (1.0, 1.0, 1.0),
    SpeciesGroup.LARCH: (1.2, 1.2, 1.0),
    SpeciesGroup.SIBERIAN_PINE: (0.9, 0.9, 0.9),
    SpeciesGroup.FIR: (0.8, 0.8, 0.8),
    SpeciesGroup.OAK: (1.3, 2.0, 1.3),
    SpeciesGroup.MAPLE: (1.3, 2.0, 1.6),
    SpeciesGroup.LOCUST: (1.5, 2.2, 1.8),
    SpeciesGroup.BEECH: (1.1, 1.6, 1.3),
    SpeciesGroup.ELM: (1.0, 1.6, 1.0),
    SpeciesGroup.POPLAR: (0.8, 1.0, 0.8),
}
_MISPRINTED_ROWS = {SpeciesGroup.LARCH, SpeciesGroup.FIR, SpeciesGroup.POPLAR}
_FACTOR_NAMES = (
    ("k_a", Text("Species factor, along the grain", "树种系数（顺纹）")),
    ("k_b", Text("Species factor, across the grain", "树种系数（横纹）")),
    ("k_c", Text("Species factor, shear", "树种系数（受剪）")),
)
_ALONG, _ACROSS, _SHEAR = range(3)


def species_factors(species: SpeciesGroup) -> tuple[Step, ...]:
    """Table 5: along the grain, across it and in shear, relative to pine and spruce."""
    basis = Basis.CORRECTED if species in _MISPRINTED_ROWS else Basis.PRINTED
    return tuple(
        given(symbol, factor, title=title, clause=TABLE_5, basis=basis)
        for (symbol, title), factor in zip(_FACTOR_NAMES, _FACTORS[species], strict=True)
    )


@dataclass(frozen=True)
class _Row:
    pine: float
    factor: int
    title: Text


_TABLE_8 = {
    "R_m": _Row(130, _ALONG, Text("Bending", "抗弯计算强度")),
    "R_t": _Row(100, _ALONG, Text("Tension along the grain", "顺纹抗拉计算强度")),
    "R_c": _Row(130, _ALONG, Text("Compression and bearing along the grain", "顺纹抗压及承压计算强度")),
    "R_c90": _Row(18, _ACROSS, Text("Bearing across the grain, whole surface", "全表面横纹承压计算强度")),
    "R_c90,l": _Row(
        30, _ACROSS, Text("Bearing across the grain, part of the length", "局部横纹承压计算强度")
    ),
    "R_v": _Row(24, _SHEAR, Text("Shear along the grain, peak", "顺纹抗剪计算强度（最大值）")),
    "R_v90": _Row(12, _SHEAR, Text("Shear across the grain, peak", "横纹抗剪计算强度（最大值）")),
    "R_c,j": _Row(150, _ALONG, Text("Bearing along the grain in a step joint", "正榫顺纹承压计算强度")),
}
_OF_PINE = Text("Pine and spruce", "松、云杉的表列值")


def design_strengths(species: SpeciesGroup, factory_made: bool) -> dict[str, Step]:
    """Article 20: table 8 × table 5, and 10 % more for tested, dry, factory-made work (note 5). MPa."""
    factors = species_factors(species)
    strengths = {}
    for symbol, row in _TABLE_8.items():
        strength = old_given("R", row.pine, KGF_PER_CM2, _OF_PINE, TABLE_8) * factors[row.factor]
        strengths[symbol] = old_step(
            symbol, strength * 1.1 if factory_made else strength, KGF_PER_CM2, row.title, TABLE_8
        )
    return strengths


def strength_at_angle(symbol: str, title: Text, along: Step, across: Step, angle: Step) -> Step:
    """Table 8, formulas 1 and 2: bearing or shear at `angle` degrees to the grain. MPa."""
    return old_step(symbol, along / (1 + (along / across - 1) * sin(angle) ** 2), KGF_PER_CM2, title, TABLE_8)


def least_clear_strengths(species: SpeciesGroup) -> tuple[Step, Step]:
    """Article 11: what small clear specimens must reach in compression and in bending. MPa."""
    factor = species_factors(species)[_ALONG]
    title = Text("Least strength of clear specimens", "清材极限强度最低值")
    compression, bending = (
        old_step(symbol, old_given("R", pine, KGF_PER_CM2, _OF_PINE) * factor, KGF_PER_CM2, title, ARTICLE_11)
        for symbol, pine in (("R_c,min", 300), ("R_m,min", 500))
    )
    return compression, bending
