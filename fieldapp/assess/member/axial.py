"""Tension, compression and buckling, with any bending from loads, one-sided losses or a bow."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.member.demands import LoadCase
from fieldapp.assess.member.flexure import design_moments, resistance, sideways_resistance
from fieldapp.assess.member.governing import NOTHING_LEFT, Combined, Rated, combined_check, site_check, where
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.reinforcement import Mode, Station
from fieldapp.assess.member.residual import Residual
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gb50005.limits import slenderness_limit
from fieldapp.codes.gbj5 import combined
from fieldapp.codes.timber import Condition
from fieldapp.mechanics.roots import bracket
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import Bow, Face
from fieldapp.working import Basis, Check, Note, NoteKind, Step, Text, Verdict, given, step, total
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
_SLENDERNESS = Text("Slenderness", "长细比")
_FORCE = Text("Design axial force", "轴力设计值")
_SHIFT = Text("Shift of the centroid by the losses", "截面损失引起的形心偏移")
_BOW = Text("Measured bow", "实测弯曲矢高")
_OWN_LIMIT = Text("The force at which buckling is reached", "达到稳定极限时的轴力")
_NO_FORCE = Text("the design axial force N", "轴力设计值 N")
_SPLIT = Text(
    "an assessment of the two halves: cracks split the section", "裂缝已贯通截面，需按劈开后的两肢另行验算"
)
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
    force, size = _design_force(model), _central_size(model) if mode is Mode.STABILITY else None
    for case in model.cases:
        if case.condition is Condition.PERMANENT_LOAD and not model.dead_load_governs:
            continue
        for residual in model.anywhere(size):
            bare, intact = _resistance(model, mode, residual, case), model.intact(residual)
            yield Station(
                mode=mode,
                case=case,
                from_mm=0.0,
                to_mm=model.length,
                x_mm=None,
                residual=residual,
                values=model.values(residual, case.condition),
                bare=bare,
                intact=_resistance(model, mode, intact, case, as_built=True),
                demand=force.value if force else None,
                slenderness=_greatest_slenderness(model, residual) if mode is Mode.STABILITY else None,
            )


def axial_checks(model: MemberModel, mode: Mode, candidates: Sequence[Rated]) -> Iterator[Check]:
    force = _design_force(model)
    eccentric = mode is Mode.STABILITY and any(
        _eccentricities(model, station.residual) for station, _ in candidates
    )
    notes = [Note("eccentric_column", NoteKind.CONFIRM, _ECCENTRIC, combined.ECCENTRIC_BUCKLING)] * eccentric
    if mode is Mode.STABILITY and any(
        isinstance(defect, Bow) and defect.offset_mm for defect in model.defects
    ):
        notes.append(Note("bow_as_eccentricity", NoteKind.CONFIRM, _BOW_READING))
    needs = (_SPLIT,) if mode is Mode.STABILITY and model.is_split else ()
    yield site_check(model, candidates, TITLES[mode], force, _NO_FORCE, notes, needs)
    if force and force.value and mode in _WITH_BENDING:
        found = [_with_bending(model, force, each) for each in candidates]
        if any(len(each.pairs) > 1 for each in found):
            yield combined_check(model, f"{mode}_with_bending", *_WITH_BENDING[mode], found)


def slenderness_check(model: MemberModel) -> Check:
    limit = slenderness_limit(model.member.rank, model.member.code)
    ratios = [_greatest_slenderness(model, residual) for residual in model.anywhere(_central_size(model))]
    if None in ratios:
        return Check(
            key="slenderness",
            title=_SLENDERNESS,
            clause=limit.clause,
            outcome=Verdict.FAIL,
            reason=NOTHING_LEFT,
        )
    greatest = max(filter(None, ratios), key=float)
    return Check(
        key="slenderness",
        title=_SLENDERNESS,
        clause=limit.clause,
        demand=greatest,
        resistance=limit,
        needs=model.unmeasured,
    )


def _design_force(model: MemberModel) -> Step | None:
    actions = model.member.actions
    if actions is None or actions.N_kN is None:
        return None
    return step("N_d", model.timber.gamma_0 * given("N", actions.N_kN * 1e3, KN, _FORCE), KN)


def _central_size(model: MemberModel) -> tuple[float, float]:
    return model.member.section.size_at(model.length / 2, model.length)


def _resistance(
    model: MemberModel, mode: Mode, residual: Residual, case: LoadCase, *, as_built: bool = False
) -> Step:
    values, section, edition = model.values(residual, case.condition), residual.section, model.member.code
    if mode is Mode.TENSION and values.f_t:
        return axial.tension_resistance(values.f_t, section.area, edition)
    if mode is Mode.COMPRESSION or not section.net.area:
        return axial.compression_resistance(values.f_c, section.area, edition)
    return _buckling(model, residual, case, {} if as_built else _eccentricities(model, residual))


def _slenderness(model: MemberModel, residual: Residual, axis: Axis) -> Step:
    member = model.member
    ends = axial.Ends.FIXED_FREE if len(member.supports_mm) == 1 else member.ends
    length = axial.effective_length(given("l", model.length, MM), ends, member.code)
    return axial.slenderness(length, residual.section.radius_of_gyration(axis), member.code)


def _greatest_slenderness(model: MemberModel, residual: Residual) -> Step | None:
    if not residual.section.net.area:
        return None
    return max((_slenderness(model, residual, axis) for axis in Axis), key=float)


def _eccentricities(model: MemberModel, residual: Residual, *, with_bow: bool = True) -> dict[Axis, Step]:
    """A shifted centroid and a bow are taken to add. A bow of unknown direction is about the weak axis."""
    section, found = residual.section, {}
    weak = Axis.X if section.outline.inertia_x < section.outline.inertia_y else Axis.Y
    bows = [defect for defect in model.defects if isinstance(defect, Bow) and with_bow]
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
        ]
        if any(part.value for part in parts):
            found[axis] = step(f"e_0{axis}", total(part for part in parts if part.value), MM)
    return found


def _lateral_moments(model: MemberModel, case: LoadCase) -> dict[Axis, Step]:
    effect = max(case.moments(0.0, model.length), key=lambda each: each.value or 0.0)
    moments = design_moments(model, case, effect.value or 0.0, effect.x)
    return {axis: moment for axis, moment in moments.items() if moment.value}


def _buckling(model: MemberModel, residual: Residual, case: LoadCase, offsets: dict[Axis, Step]) -> Step:
    """The weaker axis. φ_m applies in the plane of bending only (GBJ 5-88 4.3.2)."""
    section, edition = residual.section, model.member.code
    values, strength_class = model.values(residual, case.condition), model.strength_class
    area = axial.buckling_area(section.area, section.outline_area if section.has_holes else None, edition)
    phi = {
        axis: axial.stability_factor(_slenderness(model, residual, axis), strength_class, edition)
        for axis in Axis
    }
    straight = min(
        (axial.buckling_resistance(phi[axis], values.f_c, area, edition) for axis in Axis), key=float
    )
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
        phi_m = combined.bending_reduction(force, section.area, values.f_c, values.f_m, bent)
        return combined.buckling_resistance_with_bending(least_phi, phi_m, values.f_c, area)

    force = _design_force(model)
    if force is None:
        # φ_m depends on the force, so with none given, find the force that equals its own resistance.
        squash = values.f_c.value * section.area.value
        _, high = bracket(lambda trial: under(given("N", trial)).value > trial, 0.0, squash, _BISECTIONS)
        force = given("N_u", high, KN, _OWN_LIMIT)
    return min(under(force), straight, key=float)


def _with_bending(model: MemberModel, force: Step, candidate: Rated) -> Combined:
    """A bow is left out in tension, which straightens it."""
    station, credit = candidate
    residual, case = station.residual, station.case
    moments, pairs = _lateral_moments(model, case), [(force, credit.resistance)]
    offsets = _eccentricities(model, residual, with_bow=station.mode is Mode.COMPRESSION)
    for axis in Axis:
        parts = [
            *([force * offsets[axis]] if axis in offsets else []),
            *([moments[axis]] if axis in moments else []),
        ]
        if parts:
            resisted = (
                resistance(model, Mode.BENDING, residual, case)
                if axis is Axis.X
                else sideways_resistance(model, residual, case)
            )
            pairs.append((step(f"M_t{axis}", total(parts), KN_M), resisted))
    return Combined(pairs, where(case, None))
