"""A gain is the resistance with FRP ÷ that without, both on the residual outline."""

from dataclasses import dataclass

from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.codes.cecs.design_limits import LEFT_ON
from fieldapp.codes.cecs.products import Material
from fieldapp.working import Basis, Clause, Expression, Step, Text, given, maximum, step
from fieldapp.working.units import KN, KN_M, MPA, Unit

_GAIN = Text("Gain: resistance with the FRP ÷ that without", "承载力提高系数")
_PRINTED = Text("Gain by the formula as the draft prints it", "按原式的提高系数")
_RATIO = Text("Modulus of the FRP ÷ that of the timber", "纤维材料与木材的弹性模量之比")
_TIMBER_MODULUS = Text("Modulus of the timber, from the table", "木材弹性模量（查表）")
_SHARE = Text("Share of the strain that is added after bonding", "加固后新增应变所占比例")
_WORKING_PART = Text("The part of {symbol} that works after bonding", "{symbol} 中加固后参与受力的部分")
_LEFT_ON = Text("Load effect left on during bonding", "加固时未卸除的内力")


@dataclass(frozen=True, slots=True)
class Gain:
    adopted: Step
    printed: Step | None = None
    """None where the draft's formula does not reach the case."""
    why: Text | None = None
    """Why the adopted gain is not the printed one."""
    mechanics: Step | None = None
    to_check: Text | None = None
    """What an engineer has to look at before the member relies on this gain."""
    is_in_range: bool = True
    """False where the printed formula is shown outside the range that its clause states."""


def adopted_gain(formula: Expression, clause: Clause, basis: Basis) -> Step:
    return step("η", formula, title=_GAIN, clause=clause, basis=basis)


def printed_gain(formula: Expression, clause: Clause) -> Step:
    return step("η_p", formula, title=_PRINTED, clause=clause)


def no_gain(clause: Clause) -> Step:
    return given("η", 1, title=_GAIN, clause=clause, basis=Basis.CORRECTED)


def timber_modulus(station: Station) -> Step:
    table = station.values.E_table
    return given("E_t", table.value, MPA, _TIMBER_MODULUS, table.clause, table.basis)


def modular_ratio(material: Material, station: Station) -> Step:
    return step("k", material.e_f / timber_modulus(station), title=_RATIO)


def after_bonding(term: Step, left_on: float, station: Station) -> Step:
    """The part of `term` that works, when the timber already carries `left_on` (kN or kN·m) at bonding."""
    if not left_on:
        return term
    unit: Unit = KN_M if station.bare.unit is KN_M else KN
    load = given("S_0", left_on * unit.size, unit, _LEFT_ON)
    share = step(
        "ψ", maximum(0, 1 - load / station.bare), title=_SHARE, clause=LEFT_ON, basis=Basis.CORRECTED
    )
    symbol = f"{term.symbol},e" if "_" in term.symbol else f"{term.symbol}_e"
    return step(symbol, share * term, term.unit, _WORKING_PART.format(symbol=term.symbol))
