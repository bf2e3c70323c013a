"""Tension, compression and buckling, with any bending from loads, one-sided losses or a bow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.member import split_column
from fieldapp.assess.member.arrangements import factored
from fieldapp.assess.member.deformation import leans_of
from fieldapp.assess.member.demands import (
    GivenActions,
    LoadCase,
    dead_share_governs,
    force_from_above,
    in_case,
)
from fieldapp.assess.member.flexure import chord_moment, design_moments, resistance, sideways_resistance
from fieldapp.assess.member.governing import (
    Combined,
    Rated,
    StationCheck,
    combined_check,
    site_check,
    where,
    worst_of,
)
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.reinforcement import Mode, Station
from fieldapp.assess.member.residual import Residual
from fieldapp.assess.member.slenderness import central_size, ends_of, greatest_slenderness, slenderness_about
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gbj5 import combined
from fieldapp.codes.timber import Condition
from fieldapp.mechanics.roots import bracket
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import Bow, Crack, Face
from fieldapp.working import Basis, Check, Note, NoteKind, Step, Text, given, sqrt, step, total
from fieldapp.working.checks import ratio
from fieldapp.working.units import KN, KN_M, MM

TITLES = {
    Mode.TENSION: Text("Tension", "轴心受拉"),
    Mode.COMPRESSION: Text("Compression", "受压强度"),
    Mode.STABILITY: Text("Stability", "受压稳定"),
}
_WITH_BENDING = {
    Mode.TENSION: (Text("Tension with bending", "拉弯"), combined.TENSION_WITH_BENDING),
    Mode.COMPRESSION: (Text("Compression with bending", "压弯强度"), combined.COMPRESSION_WITH_BENDING),
}
_FORCE = Text("Design axial force", "轴力设计值")
_SHIFT = Text("Shift of the centroid by the losses", "截面损失引起的形心偏移")
_BOW = Text("Measured bow", "实测弯曲矢高")
_OWN_LIMIT = Text("The force at which buckling is reached", "达到稳定极限时的轴力")
_NO_FORCE = Text("the design axial force N", "轴力设计值 N")
_SPLIT = Text(
    "a separate assessment of the parts: cracks split this column, and it is bent or split both ways",
    "劈裂后各肢的专项验算（该柱已被裂缝劈开，且同时受弯或两个方向均已劈开）",
)
_NOT_TIED = Text(
    "The timber beyond the cracks is too little to tie the halves, so they are also checked for buckling "
    "apart. The rule is a recalled one: confirm it, or hoop the column.",
    "裂缝间剩余木材不足以连接两肢，已另按两肢分别失稳验算。该方法未对照原文，请予确认，或对柱加箍。",
)
_TIED = Text(
    "The timber beyond the cracks still ties the halves: it must carry {needed}, and can carry {carried}.",
    "裂缝间剩余木材仍能连接两肢：须传递剪力 {needed}，其承载力为 {carried}。",
)
_LEAN = Text("Measured lean", "实测倾斜量")
_THRUST = Text("Sideways thrust from the lean", "倾斜引起的水平推力")
_GREATEST_FORCE = Text("Design axial force under the whole load", "全部荷载作用下的轴力设计值")
_LEANS = Text(
    "The column leans {lean} mm, and so pushes sideways with {thrust}. Confirm that the frame can take this.",
    "柱倾斜 {lean} mm，产生水平推力 {thrust}。请确认构架能够承受。",
)
_LEANS_FREE = Text(
    "The column leans {lean} mm and its head is free, so the lean is taken as an eccentricity. Confirm that "
    "its foot can take the moment.",
    "柱倾斜 {lean} mm 且柱顶自由，倾斜量已计入偏心距。请确认柱脚能够承受由此产生的弯矩。",
)
_WITHIN_150 = Text(
    "Losses within 150 mm of one another act together.", "相距 150 mm 以内的截面损失按同一截面计。"
)
_ACTIONS_ALONG = {
    None: Text("given actions", "给定内力"),
    Condition.PERMANENT_LOAD: Text("dead load's share of the given actions", "给定内力中的恒荷载部分"),
}
_ECCENTRIC = Text(
    "The member is eccentric, and the reduction φ_m for that is a recalled formula. Check it against "
    "a printed copy.",
    "构件为偏心受压，折减系数 φ_m 的公式未对照原文，请对照正式文本核对。",
)
_BOW_READING = Text(
    "The codes do not cover a bowed column. The whole bow is taken as an eccentricity: confirm this.",
    "规范未规定已弯曲柱的验算，实测矢高已全部计入偏心距，请确认。",
)
_BISECTIONS = 30


def axial_sites(model: MemberModel, mode: Mode) -> Iterator[Station]:
    """Strength is taken at a log's small end, buckling at its middle (4.2.10)."""
    size = central_size(model) if mode is Mode.STABILITY else None
    residuals = model.in_tension() if mode is Mode.TENSION else model.anywhere(size)
    for case in _cases(model, mode):
        force = design_force(model, case)
        for residual in residuals:
            yield Station(
                mode=mode,
                case=case,
                from_mm=0.0,
                to_mm=model.length,
                x_mm=None,
                residual=residual,
                values=model.values(residual, case.condition),
                bare=_resistance(model, mode, residual, case),
                intact=_resistance(model, mode, model.intact(residual), case, as_built=True),
                demand=force.value if force else None,
                slenderness=greatest_slenderness(model, residual) if mode is Mode.STABILITY else None,
            )


def axial_checks(model: MemberModel, mode: Mode, candidates: Sequence[Rated]) -> Iterator[Check]:
    force = design_force(model, worst_of(candidates).station.case)
    if mode is Mode.STABILITY:
        yield _stability_check(model, candidates, force)
        return
    notes = [Note("losses_within_150", NoteKind.INFO, _WITHIN_150)]
    has_several = mode is Mode.TENSION and len(model.losses) > 1
    yield site_check(model, candidates, TITLES[mode], force, _NO_FORCE, notes if has_several else ())
    if force and force.value:
        found = [_with_bending(model, each) for each in candidates]
        if any(len(each.pairs) > 1 for each in found):
            yield combined_check(model, f"{mode}_with_bending", *_WITH_BENDING[mode], found)


def design_force(model: MemberModel, case: LoadCase) -> Step | None:
    actions = model.member.actions
    if actions is None or actions.N_kN is None:
        return None
    if force := force_from_above(model.member):
        with_live = case.condition is not Condition.PERMANENT_LOAD
        return step("N_d", model.timber.gamma_0 * factored(force, "N", _FORCE, with_live=with_live), KN)
    return step("N_d", model.timber.gamma_0 * in_case(given("N", actions.N_kN * 1e3, KN, _FORCE), case), KN)


def buckling_with(model: MemberModel, station: Station, f_c: Step) -> Step:
    """A station's buckling resistance with another compressive strength, in φ_m too. f_m is unchanged."""
    return _buckling(model, station.residual, station.case, f_c)


def _cases(model: MemberModel, mode: Mode) -> Iterator[LoadCase]:
    dead_governs = model.dead_load_governs or dead_share_governs(model.member)
    for case in model.cases:
        if case.condition is Condition.PERMANENT_LOAD and not dead_governs:
            continue
        if mode is Mode.TENSION and isinstance(case, GivenActions):
            yield replace(case, title=_ACTIONS_ALONG[case.condition])
        else:
            yield case


def _stability_check(model: MemberModel, candidates: Sequence[Rated], force: Step | None) -> StationCheck:
    governing = worst_of(candidates).station
    stations = [station for station, _ in candidates if station.section.net.area]
    notes: list[Note] = []
    also: list[Step] = []
    needs: tuple[Text, ...] = ()
    is_eccentric = any(_eccentricities(model, station.residual) for station in stations)
    if is_eccentric:
        notes.append(Note("eccentric_column", NoteKind.CONFIRM, _ECCENTRIC, combined.ECCENTRIC_BUCKLING))
    if any(isinstance(defect, Bow) and defect.offset_mm for defect in model.defects):
        notes.append(Note("bow_as_eccentricity", NoteKind.CONFIRM, _BOW_READING))
    if leans := leans_of(model.member):
        note, working = _lean(model, leans)
        notes.append(note)
        also += working
    if ties := [tie for station in stations for tie in _ties(model, station.residual, station.case)]:
        weakest = max(ties, key=lambda tie: (not tie.holds, ratio(tie.needed.value, tie.carried.value)))
        also += [weakest.needed, weakest.carried]
        if weakest.holds:
            words = _TIED.format(needed=weakest.needed.shown(), carried=weakest.carried.shown())
            notes.append(Note("halves_tied", NoteKind.INFO, words))
        else:
            notes.append(Note("halves_not_tied", NoteKind.CONFIRM, _NOT_TIED))
            if is_eccentric or _lateral_moments(model, governing.case) or split_column.is_quartered(ties):
                needs = (_SPLIT,)
    check = site_check(model, candidates, TITLES[Mode.STABILITY], force, _NO_FORCE, notes, needs)
    kept = None
    if (is_eccentric or model.member.in_bending or ties) and governing.bare.value:
        # φ_m falls faster than the strengths do, and a tie may give way.
        all_dead = replace(governing.case, condition=Condition.PERMANENT_LOAD)
        kept = max(1e-9, _buckling(model, governing.residual, all_dead).value / governing.bare.value)
    return replace(check, also=(*check.also, *also), kept_under_dead_load=kept)


def _lean(model: MemberModel, leans: dict[Axis, float]) -> tuple[Note, list[Step]]:
    parts = (given(f"Δ_{axis}", offset, MM) ** 2 for axis, offset in leans.items())
    lean = step("Δ", sqrt(total(parts)), MM, _LEAN)
    if ends_of(model) is axial.Ends.FIXED_FREE:
        return Note("column_lean", NoteKind.CONFIRM, _LEANS_FREE.format(lean=lean.value)), []
    force = design_force(model, model.cases[0])
    if force is None:
        return Note("column_lean", NoteKind.CONFIRM, _LEANS.format(lean=lean.value, thrust="N·Δ/l")), []
    thrust = step(
        "H",
        given("N_max", force.value, KN, _GREATEST_FORCE) * lean / given("l", model.length, MM),
        KN,
        _THRUST,
        basis=Basis.MECHANICS,
    )
    words = _LEANS.format(lean=lean.value, thrust=thrust.shown())
    return Note("column_lean", NoteKind.CONFIRM, words), [thrust]


def _resistance(
    model: MemberModel, mode: Mode, residual: Residual, case: LoadCase, *, as_built: bool = False
) -> Step:
    values, section, edition = model.values(residual, case.condition), residual.section, model.member.code
    if mode is Mode.TENSION and values.f_t:
        return axial.tension_resistance(values.f_t, section.area, edition)
    if mode is Mode.COMPRESSION or not section.net.area:
        return axial.compression_resistance(values.f_c, section.area, edition)
    if as_built:
        return _in_one_piece(model, residual, case, values.f_c, as_built=True)
    return _buckling(model, residual, case)


def _stability_factors(model: MemberModel, residual: Residual, *, as_built: bool = False) -> dict[Axis, Step]:
    ratios = {axis: slenderness_about(model, residual, axis, as_built=as_built) for axis in Axis}
    return {
        axis: axial.stability_factor(each, model.strength_class, model.member.code)
        for axis, each in ratios.items()
    }


def _ties(model: MemberModel, residual: Residual, case: LoadCase) -> list[split_column.Tie]:
    """With no force given, under the force that the column could carry in one piece."""
    if not any(isinstance(defect, Crack) for defect in model.defects):
        return []
    f_c = model.values(residual, case.condition).f_c
    force = design_force(model, case) or _in_one_piece(model, residual, case, f_c)
    phi = min(_stability_factors(model, residual).values(), key=float)
    return split_column.ties_of(model, case, force, phi)


def _buckling(model: MemberModel, residual: Residual, case: LoadCase, f_c: Step | None = None) -> Step:
    """In one piece, or as two halves where cracks have parted them."""
    f_c = f_c or model.values(residual, case.condition).f_c
    whole = _in_one_piece(model, residual, case, f_c)
    halves = split_column.halves_apart(model, _ties(model, residual, case), f_c)
    return min(whole, halves or whole, key=float)


def _eccentricities(model: MemberModel, residual: Residual, *, with_bow: bool = True) -> dict[Axis, Step]:
    """A shifted centroid, a bow and the lean of a free head are taken to add.

    A bow of unknown direction is about the weak axis.
    """
    section, found = residual.section, {}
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
            given(f"Δ_{axis}", leans.get(axis, 0), MM, _LEAN, basis=Basis.MECHANICS),
        ]
        if any(part.value for part in parts):
            found[axis] = step(f"e_0{axis}", total(part for part in parts if part.value), MM)
    return found


def _lateral_moments(model: MemberModel, case: LoadCase) -> dict[Axis, Step]:
    effect = max(case.moments(0.0, model.length), key=lambda each: each.value or 0.0)
    moments = design_moments(model, case, effect.value or 0.0, effect.x)
    return {axis: moment for axis, moment in moments.items() if moment.value}


def _in_one_piece(
    model: MemberModel, residual: Residual, case: LoadCase, f_c: Step, *, as_built: bool = False
) -> Step:
    """The weaker axis. φ_m applies in the plane of bending only (GBJ 5-88 4.3.2)."""
    section, edition = residual.section, model.member.code
    f_m = model.values(residual, case.condition).f_m
    offsets = {} if as_built else _eccentricities(model, residual)
    area = axial.buckling_area(section.area, section.outline_area if section.has_holes else None, edition)
    phi = _stability_factors(model, residual, as_built=as_built)
    straight = min((axial.buckling_resistance(phi[axis], f_c, area, edition) for axis in Axis), key=float)
    moments = _lateral_moments(model, case)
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


def _with_bending(model: MemberModel, candidate: Rated) -> Combined:
    """A bow is left out in tension, which straightens it."""
    station, credit = candidate
    residual, case = station.residual, station.case
    force = design_force(model, case) or given("N_d", 0, KN)
    moments, pairs = _lateral_moments(model, case), [(force, credit.resistance)]
    chord = chord_moment(model, residual, case, 0.0, model.length)
    offsets = _eccentricities(model, residual, with_bow=station.mode is Mode.COMPRESSION)
    for axis in Axis:
        parts = [
            *([force * offsets[axis]] if axis in offsets else []),
            *([moments[axis]] if axis in moments else []),
            *([chord] if chord and axis is Axis.X else []),
        ]
        if parts:
            resisted = (
                resistance(model, Mode.BENDING, residual, case)
                if axis is Axis.X
                else sideways_resistance(model, residual, case)
            )
            pairs.append((step(f"M_t{axis}", total(parts), KN_M), resisted))
    return Combined(pairs, where(case, None))
