"""The kilogram-force and centimetre units of the 1950s documents, shown beside SI (GBJ 5-88 附录十)."""

from fieldapp.working import Basis, Clause, Expression, Step, Text, given, rounded, step
from fieldapp.working.units import KN, KN_M, KN_PER_M, KN_PER_M2, MM, MM2, MM3, MM4, MPA, Unit

KGF = Unit("kgf", 9.80665)
CM = Unit("cm", 10.0)
CM2 = Unit("cm²", 1e2)
CM3 = Unit("cm³", 1e3)
CM4 = Unit("cm⁴", 1e4)
KGF_CM = Unit("kgf·cm", KGF.size * CM.size)
KGF_PER_M = Unit("kgf/m", KGF.size / 1e3)
KGF_PER_M2 = Unit("kgf/m²", KGF.size / 1e6)
KGF_PER_M3 = Unit("kgf/m³", KGF.size / 1e9)
KGF_PER_CM2 = Unit("kgf/cm²", KGF.size / CM2.size)
KN_PER_M3 = Unit("kN/m³", 1e-6)

_SI = {
    KGF: KN,
    CM: MM,
    CM2: MM2,
    CM3: MM3,
    CM4: MM4,
    KGF_CM: KN_M,
    KGF_PER_M: KN_PER_M,
    KGF_PER_M2: KN_PER_M2,
    KGF_PER_M3: KN_PER_M3,
    KGF_PER_CM2: MPA,
}
_OLD = {si: old for old, si in _SI.items()}
_TITLE = Text("{title} ({figure})", "{title}（{figure}）")


def _written(value: float, old: Unit) -> str:
    return f"{rounded(value / old.size)} {old.name}"


def in_old_units(line: Step) -> str:
    return _written(line.value, _OLD[line.unit])


def old_given(
    symbol: str,
    figure: float,
    old: Unit,
    title: Text,
    clause: Clause | None = None,
    basis: Basis = Basis.PRINTED,
) -> Step:
    """A figure in an old unit, as an SI value whose title keeps the old figure."""
    value = figure * old.size
    both = _TITLE.format(title=title, figure=_written(value, old))
    return given(symbol, value, _SI[old], both, clause, basis)


def old_step(
    symbol: str,
    formula: Expression,
    old: Unit,
    title: Text,
    clause: Clause | None = None,
    basis: Basis = Basis.PRINTED,
) -> Step:
    """A value computed in SI, whose title also gives it in an old unit."""
    both = _TITLE.format(title=title, figure=_written(formula.value, old))
    return step(symbol, formula, _SI[old], both, clause, basis)
