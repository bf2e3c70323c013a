"""The slenderness of a column whose outline changes along it.

i(x)  the radius of gyration of the outline at x, taken as solid
l     the column's length
"""

import math
from functools import lru_cache

from fieldapp.assess.member.checks.governing import NOTHING_LEFT
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gb50005.limits import slenderness_limit
from fieldapp.mechanics.section import Axis
from fieldapp.working import Basis, Check, Step, Text, Verdict, given, sqrt, step, total
from fieldapp.working.units import MM

_SLENDERNESS = Text("Slenderness", "长细比")
_LOCAL = Text(
    "Radius of gyration of the part from {x} mm, with any holes counted as solid",
    "距起端 {x} mm 起外轮廓的回转半径",
)
_WEIGHT = Text(
    "Weighting of the part from {x} mm: (2/l)·∫sin²(πx/l)dx over the length with that section",
    "距起端 {x} mm 起外轮廓的权重：所在区段上的 (2/l)·∫sin²(πx/l)dx",
)
_AVERAGED = Text("Radius of gyration, weighted by the buckled shape", "按失稳形状加权的回转半径")


def ends_of(model: MemberModel) -> axial.Ends:
    return axial.Ends.FIXED_FREE if len(model.member.supports_mm) == 1 else model.member.ends


def central_size(model: MemberModel) -> tuple[float, float]:
    """A tapered log buckles on its middle (4.2.10)."""
    return model.member.section.size_at(model.length / 2, model.length)


def slenderness_about(model: MemberModel, residual: Residual, axis: Axis, *, as_built: bool = False) -> Step:
    """Pinned at both ends, each outline counts by its place. With other ends, the least one counts."""
    ends = axial.Ends.FIXED_FREE if model.sways else ends_of(model)
    edition = model.member.code
    averaged = None if as_built or ends is not axial.Ends.PINNED_PINNED else _averaged(model, axis)
    length = axial.effective_length(given("l", model.length, MM), ends, edition)
    return axial.slenderness(length, averaged or residual.section.radius_of_gyration(axis), edition)


def greatest_slenderness(model: MemberModel, residual: Residual) -> Step | None:
    if not residual.section.net.area:
        return None
    return max((slenderness_about(model, residual, axis) for axis in Axis), key=float)


def slenderness_check(model: MemberModel) -> Check:
    limit = slenderness_limit(model.member.rank, model.member.code)
    ratios = [greatest_slenderness(model, residual) for residual in model.anywhere(central_size(model))]
    if None in ratios:
        return Check(
            key="slenderness",
            title=_SLENDERNESS,
            clause=limit.clause,
            outcome=Verdict.FAIL,
            reason=NOTHING_LEFT,
        )
    return Check(
        key="slenderness",
        title=_SLENDERNESS,
        clause=limit.clause,
        demand=max(filter(None, ratios), key=float),
        resistance=limit,
        needs=model.unmeasured,
    )


@lru_cache(maxsize=4)
def _averaged(model: MemberModel, axis: Axis) -> Step | None:
    """1/i² = (2/l)·∫ sin²(πx/l) / i(x)² dx. None where the outline is the same all along, or is gone."""
    if not model.losses:
        return None
    weights: dict[float, float] = {}
    starts: dict[float, float] = {}
    for start, end, residual in model.segments:
        section = model.residual(central_size(model), residual.defects).section
        if not section.outline.area:
            return None
        radius = section.radius_of_gyration(axis).value
        weights[radius] = weights.get(radius, 0.0) + _swept(end / model.length) - _swept(start / model.length)
        starts.setdefault(radius, float(round(start)))
    if len(weights) == 1:
        return None
    terms = (
        given(f"w_{axis}{number}", weight, title=_WEIGHT.format(x=starts[radius]))
        / given(f"i_{axis}{number}", radius, MM, _LOCAL.format(x=starts[radius])) ** 2
        for number, (radius, weight) in enumerate(weights.items(), start=1)
    )
    return step(f"i_{axis}", 1 / sqrt(total(terms)), MM, _AVERAGED, basis=Basis.MECHANICS)


def _swept(share: float) -> float:
    """2·∫ sin²(πu) du from 0."""
    return share - math.sin(2 * math.pi * share) / (2 * math.pi)
