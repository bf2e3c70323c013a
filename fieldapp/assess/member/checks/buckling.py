"""Buckling of a column: straight, eccentric, leaning or split by cracks."""

from collections.abc import Sequence
from dataclasses import replace

from fieldapp.assess.combinations import BASIC, DEAD_ALONE, Load
from fieldapp.assess.member.checks import split_column
from fieldapp.assess.member.checks.flexure import design_moments
from fieldapp.assess.member.checks.governing import (
    Rated,
    StationCheck,
    station_check,
    worst_of,
)
from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.assess.member.checks.slenderness import ends_of, slenderness_about
from fieldapp.assess.member.condition.lean import LEAN, leans_of
from fieldapp.assess.member.demands.arrangements import factored
from fieldapp.assess.member.demands.cases import LoadCase, part_acting
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import CrackTie, Residual
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gbj5 import combined
from fieldapp.mechanics.roots import bracket
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import Bow, Crack, Face
from fieldapp.working import Basis, Expression, Note, NoteKind, Step, Text, given, step, total
from fieldapp.working.checks import ratio
from fieldapp.working.units import KN, KN_M, MM

STABILITY = Text("Stability", "受压稳定")
_FORCE = Text("Design axial force", "轴力设计值")
_SHIFT = Text("Shift of the centroid by the losses", "截面损失引起的形心偏移")
_BOW = Text("Measured bow", "实测弯曲矢高")
_OWN_LIMIT = Text("Axial force at the buckling limit", "达到稳定极限时的轴力")
NO_FORCE = Text("the design axial force N", "轴力设计值 N")
_SPLIT = Text(
    "a separate assessment of the parts: cracks split this column, and it is bent or split both ways",
    "劈裂后各肢的专项验算（该柱已被裂缝劈开，且同时受弯或两个方向均已劈开）",
)
_NOT_TIED = Text(
    "The timber beyond the cracks is too little to tie the halves, so they are also checked for buckling "
    "apart, which takes {apart}. See whether the halves have parted. Then confirm, or hoop the column.",
    "裂缝间剩余木材不足以连接两肢，已另按两肢分别失稳验算，承载力为 {apart}。"
    "请查看两肢是否已经分离，然后确认，或对柱加箍。",
)
_TIED = Text(
    "The timber beyond the cracks still ties the halves: it must carry {needed}, and can carry {carried}.",
    "裂缝间剩余木材仍能连接两肢：须传递剪力 {needed}，其承载力为 {carried}。",
)
_LEANS_FREE = Text(
    "Its head is free, so its lean is taken as an eccentricity. Look at how its foot is fixed, and confirm "
    "that this can take the moment.",
    "柱顶自由，倾斜量已计入偏心距。请查看柱脚的固定做法，并确认其能够承受由此产生的弯矩。",
)
_ECCENTRIC = Text(
    "The member is eccentric, and the reduction φ_m for that is a recalled formula.",
    "构件为偏心受压，折减系数 φ_m 的公式未对照原文。",
)
_BOW_READING = Text(
    "The codes do not cover a bowed column. The whole bow is taken as an eccentricity.",
    "规范未规定已弯曲柱的验算，实测矢高已全部计入偏心距。",
)
_BISECTIONS = 30


def design_force(model: MemberModel, case: LoadCase) -> Step | None:
    actions = model.demands.actions
    if actions is None or actions.axial_force is None:
        return None
    # A worker on the member takes the place of its own live load, and not of that which comes from above.
    row = BASIC if Load.CONSTRUCTION in case.combination.factors else case.combination
    if from_above := model.demands.from_above(row):
        force: Expression = factored(from_above, row, "N", _FORCE)
    else:
        force = part_acting(given("N", actions.axial_force, KN, _FORCE), actions, case.combination)
    return step("N_d", model.timber.gamma_0 * force, KN)


def buckling_with(model: MemberModel, station: Station, f_c: Step) -> Step:
    """A station's buckling resistance with another compressive strength, in φ_m too. f_m is unchanged."""
    return buckling_of(model, station.residual, station.case, f_c)


def stability_check(model: MemberModel, candidates: Sequence[Rated], force: Step | None) -> StationCheck:
    governing = worst_of(candidates).station
    stations = [station for station, _ in candidates if station.section.net.area]
    notes: list[Note] = []
    also: list[Step] = []
    needs: tuple[Text, ...] = ()
    is_eccentric = any(eccentricities(model, station.residual) for station in stations)
    if is_eccentric:
        notes.append(Note("eccentric_column", NoteKind.INFO, _ECCENTRIC, combined.ECCENTRIC_BUCKLING))
    if any(isinstance(defect, Bow) and defect.offset_mm for defect in model.defects):
        notes.append(Note("bow_as_eccentricity", NoteKind.INFO, _BOW_READING))
    if ends_of(model) is axial.Ends.FIXED_FREE and leans_of(model.member):
        notes.append(Note("column_lean", NoteKind.CONFIRM, _LEANS_FREE))
    if ties := [tie for station in stations for tie in _ties(model, station.residual, station.case)]:
        weakest = max(ties, key=lambda tie: (not tie.holds, ratio(tie.needed.value, tie.carried.value)))
        also += [weakest.needed, weakest.carried]
        if weakest.holds:
            words = _TIED.format(needed=weakest.needed.shown(), carried=weakest.carried.shown())
            notes.append(Note("halves_tied", NoteKind.INFO, words))
        else:
            apart = split_column.halves_apart(model, ties, governing.values.f_c)
            words = _NOT_TIED.format(apart=apart.shown() if apart else "")
            notes.append(Note("halves_not_tied", NoteKind.CONFIRM, words))
            if is_eccentric or lateral_moments(model, governing.case) or split_column.is_quartered(ties):
                needs = (_SPLIT,)
    check = station_check(model, candidates, STABILITY, force, NO_FORCE, notes, needs)
    kept = None
    if (is_eccentric or model.demands.in_bending or ties) and governing.bare.value:
        # φ_m falls faster than the strengths do, and a tie may give way.
        all_dead = replace(governing.case, combination=DEAD_ALONE)
        kept = max(1e-9, buckling_of(model, governing.residual, all_dead).value / governing.bare.value)
    return replace(check, also=(*check.also, *also), kept_under_dead_load=kept)


def _stability_factors(model: MemberModel, residual: Residual, *, as_built: bool = False) -> dict[Axis, Step]:
    ratios = {axis: slenderness_about(model, residual, axis, as_built=as_built) for axis in Axis}
    return {
        axis: axial.stability_factor(each, model.strength_class, model.member.code)
        for axis, each in ratios.items()
    }


def _ties(model: MemberModel, residual: Residual, case: LoadCase) -> list[CrackTie]:
    """With no force given, under the force that the column could carry in one piece."""
    if not any(isinstance(defect, Crack) for defect in model.defects):
        return []
    if (residual, case) not in model.ties:
        f_c = model.values(residual, case.condition).f_c
        force = design_force(model, case) or in_one_piece(model, residual, case, f_c)
        phi = min(_stability_factors(model, residual).values(), key=float)
        model.ties[residual, case] = split_column.ties_of(model, case, force, phi)
    return model.ties[residual, case]


def buckling_of(model: MemberModel, residual: Residual, case: LoadCase, f_c: Step | None = None) -> Step:
    """In one piece, or as two halves where cracks have parted them."""
    f_c = f_c or model.values(residual, case.condition).f_c
    whole = in_one_piece(model, residual, case, f_c)
    halves = split_column.halves_apart(model, _ties(model, residual, case), f_c)
    return min(whole, halves or whole, key=float)


def eccentricities(model: MemberModel, residual: Residual, *, with_bow: bool = True) -> dict[Axis, Step]:
    """A shifted centroid, a bow and the lean of a free head are taken to add.

    A bow of unknown direction is about the weak axis.
    """
    section = residual.section
    found = {}
    weak = Axis.X if section.outline.inertia_x < section.outline.inertia_y else Axis.Y
    bows = [defect for defect in model.defects if isinstance(defect, Bow) and with_bow]
    leans = leans_of(model.member) if with_bow and ends_of(model) is axial.Ends.FIXED_FREE else {}
    for axis in Axis:
        about = [
            b for b in bows if (weak if b.face is Face.ALL else Axis.Y if b.face.is_side else Axis.X) is axis
        ]
        parts = [
            given(f"e_s{axis}", section.eccentricity(axis), MM, _SHIFT),
            given(
                f"e_b{axis}",
                max((bow.offset_mm for bow in about), default=0),
                MM,
                _BOW,
                basis=Basis.MECHANICS,
            ),
            given(f"Δ_{axis}", leans.get(axis, 0), MM, LEAN, basis=Basis.MECHANICS),
        ]
        if any(part.value for part in parts):
            found[axis] = step(f"e_0{axis}", total(part for part in parts if part.value), MM)
    return found


def lateral_moments(model: MemberModel, case: LoadCase) -> dict[Axis, Step]:
    effect = max(case.moments(0.0, model.length), key=lambda each: each.value or 0.0)
    moments = design_moments(model, case, effect.value or 0.0, effect.x)
    return {axis: moment for axis, moment in moments.items() if moment.value}


def in_one_piece(
    model: MemberModel, residual: Residual, case: LoadCase, f_c: Step, *, as_built: bool = False
) -> Step:
    """The weaker axis. φ_m applies in the plane of bending only (GBJ 5-88 4.3.2)."""
    section = residual.section
    edition = model.member.code
    f_m = model.values(residual, case.condition).f_m
    offsets = {} if as_built else eccentricities(model, residual)
    area = axial.buckling_area(section.area, section.outline_area if section.has_holes else None, edition)
    phi = _stability_factors(model, residual, as_built=as_built)
    straight = min((axial.buckling_resistance(phi[axis], f_c, area, edition) for axis in Axis), key=float)
    moments = lateral_moments(model, case)
    planes = [axis for axis in Axis if axis in moments or axis in offsets]
    if not planes:
        return straight
    bent = [
        combined.Bent(
            axis,
            moments.get(axis) or given("M_d", 0, KN_M),
            offsets.get(axis) or given(f"e_0{axis}", 0, MM),
            residual.modulus(axis),
        )
        for axis in planes
    ]
    least_phi = min((phi[axis] for axis in planes), key=float)

    def under(force: Step) -> Step:
        phi_m = combined.bending_reduction(force, section.area, f_c, f_m, bent)
        return combined.buckling_resistance_with_bending(least_phi, phi_m, f_c, area)

    force = design_force(model, case)
    if force is None:
        # φ_m depends on the force, so with none given, find the force that equals its own resistance.
        squash = f_c.value * section.area.value
        _, high = bracket(lambda trial: under(given("N", trial)).value > trial, 0.0, squash, _BISECTIONS)
        force = given("N_u", high, KN, _OWN_LIMIT)
    return min(under(force), straight, key=float)
