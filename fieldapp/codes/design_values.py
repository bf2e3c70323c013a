"""A timber's design values: the table's, lowered by any tests, times every factor that applies."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from fieldapp.codes.cecs.k_q import Stress, k_q
from fieldapp.codes.gb50005 import strength as gb50005
from fieldapp.codes.gbj5 import strength as gbj5
from fieldapp.codes.species import Timber
from fieldapp.codes.timber import Edition, ServiceCondition
from fieldapp.working import Basis, Clause, Expression, Step, Text, given, minimum, product, step
from fieldapp.working.units import MPA

_NAMES = {
    "f_m": ("f_m", Text("Bending strength", "抗弯强度设计值")),
    "f_c": ("f_c", Text("Compressive strength", "顺纹抗压强度设计值")),
    "f_t": ("f_t", Text("Tensile strength", "顺纹抗拉强度设计值")),
    "f_v": ("f_v", Text("Shear strength", "顺纹抗剪强度设计值")),
    "f_c90": ("f_c,90", Text("Cross-grain bearing strength, full surface", "横纹承压强度设计值（全表面）")),
    "f_c90_local": (
        "f_c,90,l",
        Text("Cross-grain bearing strength, local", "横纹承压强度设计值（局部表面）"),
    ),
    "f_c90_washer": ("f_c,90,w", Text("Cross-grain strength under washers", "横纹承压强度设计值（垫板下）")),
    "E": ("E", Text("Modulus of elasticity", "弹性模量")),
}
ACROSS_GRAIN = frozenset({"f_c90", "f_c90_local", "f_c90_washer"})
EVERY_VALUE = frozenset(_NAMES)
_STRENGTHS = EVERY_VALUE - {"E"}
_TESTED = {"f_m": Stress.BENDING, "f_c": Stress.COMPRESSION, "f_t": Stress.TENSION, "f_v": Stress.SHEAR}
_CONDITION_SYMBOLS = {
    ServiceCondition.OUTDOOR: "k_out",
    ServiceCondition.HOT: "k_hot",
    ServiceCondition.PERMANENT_LOAD: "k_G",
    ServiceCondition.NON_BUILDING: "k_str",
    ServiceCondition.TEMPORARY: "k_tmp",
}
_FROM_TABLE = Text("{name}, {timber}, from the table", "{name}（{timber}，查表）")
_TEST = Text("Clear-specimen test, {stress}", "清材小试件强度（{stress}）")
_LEAST = Text("Least bending test of the class", "该强度等级的最低检验强度")
_WEAK = Text("Bending test under the class's minimum", "抗弯试验值低于等级下限的折减")
_LIFE = Text("Design life", "设计使用年限调整系数")
_LOG = Text("Uncut log", "原木未经切削")
_LARGE = Text("Short side of 150 mm or more", "矩形截面短边不小于 150 mm")


class Factor(NamedTuple):
    """An adjustment, with the fields of `DesignValues` that it multiplies."""

    step: Step
    applies_to: frozenset[str]


@dataclass(frozen=True, slots=True)
class DesignValues:
    f_m: Step
    f_c: Step
    f_t: Step | None
    """None for the timbers of GBJ 5-88 附表 1.1, which gives none."""
    f_v: Step
    f_c90: Step
    """Over the full surface."""
    f_c90_local: Step
    f_c90_washer: Step
    E: Step
    E_table: Step
    """The modulus before any adjustment."""


@lru_cache(maxsize=1024)
def design_values(
    timber: Timber,
    conditions: frozenset[ServiceCondition] = frozenset(),
    design_life_years: float = 50,
    *,
    larch: bool = False,
    tests: tuple[tuple[str, float], ...] = (),
    uncut_log: bool = False,
    large_section: bool = False,
    further: tuple[Factor, ...] = (),
) -> DesignValues:
    """GB 50005 4.2.1 and 4.2.3, or GBJ 5-88 3.2.1, in MPa.

    `tests` pairs "f_m", "f_c", "f_t" or "f_v" with a clear-specimen strength; they can only lower a value.
    """
    edition = timber.edition
    clause = edition.clause("4.2.3", "3.2.1")
    factors = [*_service_factors(edition, conditions, design_life_years), *further]
    if ServiceCondition.WET in conditions:
        wet = given("k_wet", gb50005.WET_FACTOR, title=ServiceCondition.WET.label, clause=clause)
        factors.append(Factor(wet, ACROSS_GRAIN | {"E"} | ({"f_m"} if larch else set())))
    if uncut_log:
        log = given("k_log", gb50005.UNCUT_LOG_FACTOR, title=_LOG, clause=clause)
        factors.append(Factor(log, frozenset({"f_m", "f_c", "E"})))
    if large_section:
        factors.append(large_section_factor(edition))

    def adjusted(key: str) -> Step:
        symbol, title = _NAMES[key]
        base = _tested(timber, key, dict(tests))
        applied = [factor.step for factor in factors if key in factor.applies_to]
        if not applied and isinstance(base, Step):
            return given(symbol, base.value, MPA, title, base.clause, base.basis)
        return step(symbol, product([base, *applied]), MPA, title, edition.clause("4.2.1", "3.2.1"))

    return DesignValues(
        **{key: adjusted(key) for key in _NAMES if key != "f_t"},
        f_t=None if timber.row.f_t is None else adjusted("f_t"),
        E_table=_tabulated(timber, "E"),
    )


def large_section_factor(edition: Edition) -> Factor:
    """4.2.3 raises every strength; GBJ 5-88 3.2.1 raises f_m alone."""
    clause = edition.clause("4.2.3", "3.2.1")
    factor = given("k_150", gb50005.LARGE_SECTION_FACTOR, title=_LARGE, clause=clause)
    return Factor(factor, _STRENGTHS if edition is Edition.GB50005 else frozenset({"f_m"}))


def least_bending_test(timber: Timber) -> Step:
    least = gbj5.LEAST_BENDING_TEST_MPA[timber.strength_class.family]
    return given("f_m,min", least, MPA, _LEAST, gbj5.TEST_MINIMUM_TABLE)


def _service_factors(
    edition: Edition, conditions: frozenset[ServiceCondition], years: float
) -> Iterator[Factor]:
    table = gb50005.CONDITION_FACTORS if edition is Edition.GB50005 else gbj5.CONDITION_FACTORS
    clause: Clause = edition.clause("table 4.2.1-4", "table 3.2.1-2")
    for condition, (on_strength, on_modulus) in table.items():
        if condition in conditions:
            symbol = _CONDITION_SYMBOLS[condition]
            title = condition.label
            yield Factor(given(symbol, on_strength, title=title, clause=clause), _STRENGTHS)
            if on_modulus != 1:
                yield Factor(given(f"{symbol},E", on_modulus, title=title, clause=clause), frozenset({"E"}))
    if edition is Edition.GB50005 and (life := gb50005.design_life_factor(years)) != 1:
        clause = edition.clause("table 4.2.1-5", "")
        yield Factor(given("k_life", life, title=_LIFE, clause=clause), EVERY_VALUE)


def _tabulated(timber: Timber, key: str) -> Step:
    symbol, name = _NAMES[key]
    basis = Basis.CORRECTED if key in timber.row.corrected else Basis.PRINTED
    title = _FROM_TABLE.format(name=name, timber=timber.strength_class)
    subscripted = f"{symbol},tab" if "_" in symbol else f"{symbol}_tab"
    return given(subscripted, getattr(timber.row, key), MPA, title, timber.row.clause, basis)


def _tested(timber: Timber, key: str, tests: dict[str, float]) -> Expression:
    """The table's value, scaled by a weak bending test, and then no more than K_Q × its own test."""

    def test(of: str) -> Step:
        return given(f"{of},test", tests[of], MPA, _TEST.format(stress=_TESTED[of]))

    value: Expression = _tabulated(timber, key)
    least = least_bending_test(timber)
    if key != "E" and tests.get("f_m", least.value) < least.value:
        value *= step("k_test", test("f_m") / least, title=_WEAK, clause=least.clause, basis=Basis.CORRECTED)
    return minimum(value, k_q(_TESTED[key]) * test(key)) if key in tests else value
