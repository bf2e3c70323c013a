"""Tension and compression, with any bending from loads, one-sided losses or a bow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.member.checks.buckling import (
    NO_FORCE,
    STABILITY,
    buckling_of,
    design_force,
    eccentricities,
    in_one_piece,
    lateral_moments,
    stability_check,
)
from fieldapp.assess.member.checks.flexure import bending_resistance, chord_moment, sideways_resistance
from fieldapp.assess.member.checks.governing import (
    Combined,
    Rated,
    combined_check,
    station_check,
    where,
    worst_of,
)
from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.member.checks.slenderness import central_size, greatest_slenderness
from fieldapp.assess.member.demands.cases import GIVEN, GivenActions, LoadCase
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gbj5 import combined
from fieldapp.mechanics.section import Axis
from fieldapp.working import Check, Note, NoteKind, Step, Text, given, step, total
from fieldapp.working.units import KN, KN_M

TITLES = {
    Mode.TENSION: Text("Tension", "轴心受拉"),
    Mode.COMPRESSION: Text("Compression", "受压强度"),
    Mode.STABILITY: STABILITY,
}
_WITH_BENDING = {
    Mode.TENSION: (Text("Tension with bending", "拉弯"), combined.TENSION_WITH_BENDING),
    Mode.COMPRESSION: (Text("Compression with bending", "压弯强度"), combined.COMPRESSION_WITH_BENDING),
}
_WITHIN_150 = Text(
    "Losses within 150 mm of one another act together.", "相距 150 mm 以内的截面损失按同一截面计。"
)


def axial_stations(model: MemberModel, mode: Mode) -> Iterator[Station]:
    """Strength is taken at a log's small end, buckling at its middle (4.2.10)."""
    size = central_size(model) if mode is Mode.STABILITY else None
    residuals = model.in_tension() if mode is Mode.TENSION else model.anywhere(size)
    for case in _cases(model, mode):
        force = design_force(model, case)
        for residual in residuals:
            bare = _resistance(model, mode, residual, case)
            is_sound = not model.defects and model.intact(residual) is residual
            yield Station(
                mode=mode,
                case=case,
                from_mm=0.0,
                to_mm=model.length,
                x_mm=None,
                residual=residual,
                values=model.values(residual, case.condition),
                bare=bare,
                intact=bare
                if is_sound
                else _resistance(model, mode, model.intact(residual), case, as_built=True),
                demand=force.value if force else None,
                slenderness=greatest_slenderness(model, residual) if mode is Mode.STABILITY else None,
            )


def axial_checks(model: MemberModel, mode: Mode, candidates: Sequence[Rated]) -> Iterator[Check]:
    force = design_force(model, worst_of(candidates).station.case)
    if mode is Mode.STABILITY:
        yield stability_check(model, candidates, force)
        return
    notes = [Note("losses_within_150", NoteKind.INFO, _WITHIN_150)]
    has_several = mode is Mode.TENSION and len(model.losses) > 1
    yield station_check(model, candidates, TITLES[mode], force, NO_FORCE, notes if has_several else ())
    if force and force.value:
        found = [_with_bending(model, each) for each in candidates]
        if any(len(each.pairs) > 1 for each in found):
            yield combined_check(model, f"{mode}_with_bending", *_WITH_BENDING[mode], found)


def _cases(model: MemberModel, mode: Mode) -> Iterator[LoadCase]:
    dead_governs = model.dead_load_governs or model.demands.dead_share_can_govern
    for case in model.cases:
        if case.combination.is_dead_alone and not dead_governs:
            continue
        if mode is Mode.TENSION and isinstance(case, GivenActions):
            yield replace(case, title=GIVEN[case.combination])
        else:
            yield case


def _resistance(
    model: MemberModel, mode: Mode, residual: Residual, case: LoadCase, *, as_built: bool = False
) -> Step:
    values = model.values(residual, case.condition)
    section = residual.section
    edition = model.member.code
    if mode is Mode.TENSION and values.f_t:
        return axial.tension_resistance(values.f_t, section.area, edition)
    if mode is Mode.COMPRESSION or not section.net.area:
        return axial.compression_resistance(values.f_c, section.area, edition)
    if as_built:
        return in_one_piece(model, residual, case, values.f_c, as_built=True)
    return buckling_of(model, residual, case)


def _with_bending(model: MemberModel, candidate: Rated) -> Combined:
    """A bow is left out in tension, which straightens it."""
    station, credit = candidate
    residual = station.residual
    case = station.case
    force = design_force(model, case) or given("N_d", 0, KN)
    moments = lateral_moments(model, case)
    pairs = [(force, credit.resistance)]
    chord = chord_moment(model, residual, case, 0.0, model.length)
    offsets = eccentricities(model, residual, with_bow=station.mode is Mode.COMPRESSION)
    for axis in Axis:
        parts = [
            *([force * offsets[axis]] if axis in offsets else []),
            *([moments[axis]] if axis in moments else []),
            *([chord] if chord and axis is Axis.X else []),
        ]
        if parts:
            resisted = (
                bending_resistance(model, residual, case)
                if axis is Axis.X
                else sideways_resistance(model, residual, case)
            )
            pairs.append((step(f"M_t{axis}", total(parts), KN_M), resisted))
    return Combined(pairs, where(case, None))
