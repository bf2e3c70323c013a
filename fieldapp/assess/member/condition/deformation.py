"""Sag, bow and lean as measured. None of this needs loads."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.member.demands.carried import Demands, typed_demands
from fieldapp.codes.gb50005.limits import deflection_limit
from fieldapp.codes.gbj5 import tolerances
from fieldapp.survey.heritage import AS_RECALLED, HeritageTables
from fieldapp.survey.members.defects import Bow, Face, current
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict, at_most, given, step
from fieldapp.working.units import MM

_TAPE_ERROR_MM = 5
_SAG = Text("Measured sag", "实测下挠")
_SAG_LIMIT = Text("Sag that calls for repair", "须修缮的下挠界限")
_BOWED = Text(
    "The measured bow or sag, {bow} mm, is over {most} mm. The checks do not account for it: find its cause.",
    "实测弯曲或下挠 {bow} mm，超过 {most} mm。验算未计入其影响，请查明原因。",
)
_UPWARDS = Text(
    "An upward bow of {bow} mm is recorded. No limit applies to it, and it is given no credit.",
    "记录有上拱 {bow} mm。上拱无限值规定，验算也不计其有利作用。",
)
_FAR_UPWARDS = Text(
    "A bow of {bow} mm is recorded as convex on top. A sag of over {most} mm would call for repair. If it "
    "hangs down, correct its face, or place it on the overhang that droops. If not, confirm it and say why.",
    "所记 {bow} mm 的弯曲向顶面凸出，而下挠超过 {most} mm 即须修缮。"
    "若实为下挠，请更正凸出的一面，或将其位置记在下垂的悬挑段上；否则请查明原因后确认。",
)
_TIP_UPWARDS = Text(
    "A bow of {bow} mm on an overhang is recorded as convex below, so that its tip rises. A droop of over "
    "{most} mm would call for repair. Look at the tip: if it hangs down, change the face to the top.",
    "悬挑段上所记 {bow} mm 的弯曲向底面凸出，即端部上翘，而下垂超过 {most} mm 即须修缮。"
    "请查看端部：若实为下垂，请将凸出的一面改为顶面。",
)
_TOO_SMALL = Text(
    "A bow of {bow} mm is within the error of a tape, which is taken as {most} mm. No limit applies to it.",
    "所记 {bow} mm 的弯曲在量测误差（取 {most} mm）以内，不作评定。",
)
_IN_A_TIE = Text(
    "A bow of {bow} mm is recorded. Tension straightens it, so no check uses it.",
    "记录有弯曲 {bow} mm。拉力使其趋于平直，验算未予计入。",
)


class Sag(NamedTuple):
    bow: Bow
    span_mm: float
    """The l of its limits: its span, a cantilever's length, or twice its overhang."""


def measured_sags(member: Member, demands: Demands) -> list[Sag]:
    """Those that hang down, or may, by more than the error of a tape."""
    bows = (bow for bow in _bows(member) if _is_sag(member, demands, bow))
    return [Sag(bow, _span_of(member, bow)) for bow in bows if at_most(_TAPE_ERROR_MM, bow.offset_mm)]


def sag_check(member: Member, demands: Demands, tables: HeritageTables | None) -> Check | None:
    """Against the provisional limits, which are on unless the project turns them off."""
    tables = tables or AS_RECALLED
    sags = measured_sags(member, demands)
    if not sags or not tables.sag_limits:
        return None
    worst, span = max(sags, key=lambda sag: sag.bow.offset_mm / sag.span_mm)
    clause = Standard.GB50292.clause("")
    formula = given("l", span, MM) / tables.sag_divisor(member.role)
    return Check(
        key="measured_sag",
        title=_SAG,
        clause=clause,
        demand=given("f", worst.offset_mm, MM),
        resistance=step("f_lim", formula, MM, _SAG_LIMIT, clause, tables.basis),
        on_breach=Verdict.REPAIR,
    )


def sags_too_far(member: Member, tables: HeritageTables | None) -> bool:
    check = sag_check(member, typed_demands(member), tables)
    return check is not None and check.verdict is not Verdict.PASS


def bow_findings(member: Member, demands: Demands, tables: HeritageTables | None) -> Iterator[Check | Note]:
    """Sag is also held against the deflection limit, and a sideways bow against GBJ 5-88 7.2.1."""
    if check := sag_check(member, demands, tables):
        yield check
    is_to_be_repaired = check is not None and check.verdict is not Verdict.PASS
    for bow in _bows(member):
        if demands.in_bending and not bow.face.is_side and not at_most(_TAPE_ERROR_MM, bow.offset_mm):
            yield Note("small_bow", NoteKind.INFO, _TOO_SMALL.format(bow=bow.offset_mm, most=_TAPE_ERROR_MM))
        elif _is_sag(member, demands, bow):
            limit = deflection_limit(member.role, given("l", _span_of(member, bow), MM), member.code)
            if not is_to_be_repaired and not at_most(bow.offset_mm, limit.value):
                words = _BOWED.format(bow=bow.offset_mm, most=limit.value)
                yield Note("measured_sag", NoteKind.CONFIRM, words, limit.clause)
        elif not demands.in_bending:
            if demands.axial is Axial.TENSION:
                yield Note("bow_in_tension", NoteKind.INFO, _IN_A_TIE.format(bow=bow.offset_mm))
        elif bow.face.is_side:
            most = tolerances.sideways_bow(given("l", member.length_mm, MM)).value
            if not at_most(bow.offset_mm, most):
                words = _BOWED.format(bow=bow.offset_mm, most=most)
                yield Note("sideways_bow", NoteKind.CONFIRM, words, Standard.GBJ5.clause("7.2.1"))
        else:
            yield _upward_bow(member, bow, tables or AS_RECALLED)


def _upward_bow(member: Member, bow: Bow, tables: HeritageTables) -> Note:
    """A sag is often measured from above, and a droop called a sag, so the face may be the wrong one."""
    most = _span_of(member, bow) / tables.sag_divisor(member.role)
    # Eaves are often swept up on purpose, so a tip is asked about only if it rises far.
    asked_above = (
        most if bow.face is Face.TOP else max(most, member.length_mm / tables.sag_divisor(member.role))
    )
    if at_most(bow.offset_mm, asked_above):
        return Note("upward_bow", NoteKind.INFO, _UPWARDS.format(bow=bow.offset_mm))
    words = _FAR_UPWARDS if bow.face is Face.TOP else _TIP_UPWARDS
    return Note("upward_bow", NoteKind.CONFIRM, words.format(bow=bow.offset_mm, most=most))


def _bows(member: Member) -> list[Bow]:
    """A column's bow is an eccentricity instead."""
    if member.role.is_upright:
        return []
    return [each for each in current(member.defects, member.length_mm) if isinstance(each, Bow)]


def _is_sag(member: Member, demands: Demands, bow: Bow) -> bool:
    """A cantilever or an overhang that droops is convex on top."""
    if not demands.in_bending or bow.face.is_side:
        return False
    if len(member.supports_mm) == 1:
        return True
    return bow.face.covers(Face.TOP if _overhang_at(member, bow) else Face.BOTTOM)


def _overhang_at(member: Member, bow: Bow) -> float:
    """The length of the overhang on which the bow is placed, or 0."""
    supports = member.supports_mm
    length = member.length_mm
    start, end = bow.extent(length)
    if end - start >= length:
        return 0.0
    middle = (start + end) / 2
    if middle < supports[0]:
        return supports[0]
    return length - supports[-1] if middle > supports[-1] else 0.0


def _span_of(member: Member, bow: Bow) -> float:
    """The shortest span that it may lie in. An overhang counts as half a span."""
    if len(member.supports_mm) == 1:
        return member.length_mm
    if overhang := _overhang_at(member, bow):
        return 2 * overhang
    start, end = bow.extent(member.length_mm)
    spans = list(pairwise(member.supports_mm))
    reached = [(left, right) for left, right in spans if left < end and start < right] or spans
    return min(right - left for left, right in reached)
