"""Shear and bearing of a tenon. CECS 4.5.1 leaves both to it, with or without FRP.

N, mm and MPa.

    l_t, b_t, h_t  length, width and depth of the tenon
    δ              how far it has pulled out
    h              depth of the beam
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fieldapp.assess.tenon.model import SMALL_OF_COLUMN, SMALL_OF_DEPTH, Tenon
from fieldapp.codes.cecs.joints import ASSUMPTIONS
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005 import bending
from fieldapp.codes.timber import ServiceCondition
from fieldapp.working import Basis, Check, Expression, Step, Text, Verdict, at_most, given, maximum, step
from fieldapp.working.units import KN, MM, MM2

LENGTH = Text("Length of the tenon", "榫头长度")
WIDTH = Text("Width of the tenon", "榫头宽度")
DEPTH = Text("Depth of the tenon", "榫头高度")
PULL_OUT = Text("Pull-out", "拔榫量")
_SEATED = Text("The tenon is seated", "榫头支承")
_BEARING = Text("Bearing of the tenon", "榫头承压")
_SHEAR = Text("Shear in the tenon", "榫头抗剪")
_FORCE = Text("Design shear", "剪力设计值")
_AS_TYPED = Text("Under the shear that is entered on the joint.", "按节点上填写的剪力。")
_SEAT = Text("Area of the tenon that is still seated", "榫头尚存的支承面积")
_WITHIN = Text("Length of the tenon, as far as it can bear on the column", "榫头长度（计至柱径范围内）")
_BEAM_DEPTH = Text("Depth of the beam", "梁枋高度")
_PLAIN_SHEAR = Text("Shear resistance of the tenon's own section", "榫头截面的抗剪承载力")
_SMALL = Text("{size}: not measured, so a small one is tried", "{size}（未实测，按偏小值试算）")
_LARGEST = Text("{size}: not measured, and at most", "{size}（未实测，按可能的最大值）")
_TOO_SMALL = Text(
    "A small tenon would not carry it, so this one must be measured.",
    "按偏小的榫头试算不满足，须实测榫头尺寸。",
)
_RIGHT_OUT = Text(
    "The tenon has pulled right out, so nothing carries the beam's end, and FRP cannot. "
    "Prop the beam, draw it home and measure the joint again.",
    "榫头已完全拔出，梁端失去支承，纤维布不能代替榫头承重。应先支顶、归安，再重新量测。",
)


class Force(NamedTuple):
    """The shear on a tenon in one load case, before γ0."""

    value: float
    condition: ServiceCondition | None
    where: Text
    written: Callable[[], Expression]
    """With its working, which only the one that governs needs."""


class Carried(NamedTuple):
    """What its member puts on a tenon."""

    forces: Sequence[Force] = ()
    needs: tuple[Text, ...] = ()
    """What is missing before those are all of it."""


class _Sizes(NamedTuple):
    length: Step | None
    width: Step
    depth: Step


_Resistance = Callable[[Tenon, _Sizes, DesignValues], Step | None]


def tenon_checks(tenon: Tenon, carried: Carried) -> Iterator[Check]:
    """Without a force there is nothing to check, but that it is seated."""
    if tenon.is_right_out:
        yield Check(
            key="tenon_seated",
            title=_SEATED,
            clause=ASSUMPTIONS,
            outcome=Verdict.FAIL,
            reason=_RIGHT_OUT,
            is_capacity=True,
        )
    forces = list(carried.forces)
    needs = carried.needs
    if typed := tenon.joint and tenon.joint.actions and tenon.joint.actions.V_kN:
        needs = needs if forces else ()
        forces.append(
            Force(typed * KN.size, None, _AS_TYPED, partial(given, "V", typed * KN.size, KN, _FORCE))
        )
    if not (forces or needs):
        return
    timber = tenon.timber
    force = max(forces, key=partial(_severity, tenon), default=None)
    demand = step("V_d", timber.gamma_0 * force.written(), KN) if force else None
    values = timber.values(force and force.condition)
    for key, title, resistance, sizes in (
        ("tenon_bearing", _BEARING, _bearing, {LENGTH: tenon.length, WIDTH: tenon.width}),
        ("tenon_shear", _SHEAR, _shear, {WIDTH: tenon.width, DEPTH: tenon.depth}),
    ):
        check = Check(
            key=key,
            title=title,
            clause=ASSUMPTIONS,
            demand=demand,
            reason=force and force.where,
            needs=(*timber.needs, *needs),
            is_capacity=True,
        )
        unmeasured = tuple(name for name, size in sizes.items() if size is None)
        yield _against(check, tenon, resistance, values, unmeasured) if values else check


def _severity(tenon: Tenon, force: Force) -> float:
    """A load case changes every strength alike, so one case governs both checks."""
    values = tenon.timber.values(force.condition)
    return force.value / (values.f_v.value if values else 1)


def _against(
    check: Check, tenon: Tenon, resistance: _Resistance, values: DesignValues, unmeasured: tuple[Text, ...]
) -> Check:
    """One that is not measured passes if a small one would, and fails if even the largest would."""

    def holds(found: Step | None) -> bool:
        return found is None or check.demand is None or at_most(check.demand.value, found.value)

    found = resistance(tenon, _largest(tenon), values)
    if unmeasured:
        small = resistance(tenon, _small(tenon, tenon.column), values) if tenon.column else None
        if small is not None and holds(small):
            found = small
        else:
            check = replace(check, needs=(*check.needs, *unmeasured))
            if holds(found):
                return check if small is None else replace(check, reason=_TOO_SMALL)
    return replace(check, clause=found.clause if found else None, resistance=found, bare=found)


def _small(tenon: Tenon, column: float) -> _Sizes:
    b, h = tenon.beam
    quarter = SMALL_OF_COLUMN * column
    return _sizes(tenon, quarter, min(quarter, b), SMALL_OF_DEPTH * h, _SMALL, Basis.PROVISIONAL)


def _largest(tenon: Tenon) -> _Sizes:
    return _sizes(tenon, tenon.column, *tenon.beam, _LARGEST, Basis.MECHANICS)


def _sizes(tenon: Tenon, length: float | None, b: float, h: float, words: Text, basis: Basis) -> _Sizes:
    """As measured, and otherwise these."""

    def size(symbol: str, title: Text, measured: float | None, otherwise: float) -> Step:
        if measured:
            return given(symbol, measured, MM, title)
        return given(symbol, otherwise, MM, words.format(size=title), basis=basis)

    return _Sizes(
        size("l_t", LENGTH, tenon.length, length or 0) if tenon.length or length else None,
        size("b_t", WIDTH, tenon.width, b),
        size("h_t", DEPTH, tenon.depth, h),
    )


def _bearing(tenon: Tenon, sizes: _Sizes, values: DesignValues) -> Step | None:
    """With the strength over the full surface, as at any end."""
    if sizes.length is None:
        return None
    seated: Expression = sizes.length
    if tenon.pull_out:
        seated = maximum(0, seated - given("δ", tenon.pull_out, MM, PULL_OUT))
    if tenon.column and seated.value > tenon.column:
        seated = given("l_t", tenon.column, MM, _WITHIN)
    area = step("A_c", sizes.width * seated, MM2, _SEAT, ASSUMPTIONS)
    return bending.bearing_resistance(values.f_c90, area, tenon.timber.item.code)


def _shear(tenon: Tenon, sizes: _Sizes, values: DesignValues) -> Step:
    """A tenon that is shallower than its beam is a notched support."""
    h = given("h", tenon.beam[1], MM, _BEAM_DEPTH)
    plain = step("V_R", 2 * values.f_v * sizes.width * sizes.depth / 3, KN, _PLAIN_SHEAR)
    return bending.notched_shear_resistance(plain, sizes.depth, h, solid_rectangle=True)
