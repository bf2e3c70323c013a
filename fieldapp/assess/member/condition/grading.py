"""A member's grade: the best whose every limit holds. It needs no sections, so it is cheap."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fieldapp.assess.defect_rules import Graded, rule_of
from fieldapp.assess.member.demands.carried import Demands, typed_demands
from fieldapp.codes.gb50005.limits import required_grade
from fieldapp.codes.gbj5 import glulam
from fieldapp.codes.gbj5 import grading as tables
from fieldapp.codes.gbj5.grading import Form, Limits
from fieldapp.codes.timber import Grade
from fieldapp.survey.members import defects as kinds
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, Crack, Face, Knot, current
from fieldapp.survey.members.faces import Stance, stance_of
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Check, Note, NoteKind, Text, Verdict, at_most
from fieldapp.working.rounding import digits_to_tell_apart, rounded

_GRADES = tuple(Grade)
_OPPOSITE = {Face.LEFT: Face.RIGHT, Face.RIGHT: Face.LEFT, Face.TOP: Face.BOTTOM, Face.BOTTOM: Face.TOP}

_KNOTS = Text(
    "Knots total {size} mm in 150 mm ({face}, from {x} mm)",
    "{face}距起端 {x} mm 起 150 mm 内木节合计 {size} mm",
)
_ONE_KNOT = Text("Knot of {size} mm at {x} mm", "距起端 {x} mm 处木节 {size} mm")
_SLOPE = Text("Slope of grain of {size} mm in a metre", "斜纹每米倾斜 {size} mm")
_CRACKS = Text("Cracks {size} mm deep ({face}, with any opposite)", "{face}裂缝深 {size} mm（含对面裂缝）")
_PRESENT = Text("{kind}", "{kind}")
_ON_PLANE = Text("{kind} on a connection's shear plane", "连接受剪面上有{kind}")
_FINGER_JOINT = Text("{kind} at a finger joint", "指接处有{kind}")
_NOT_ALLOWED = Text("{found}: not allowed in grade {grade}", "{found}：{grade}不容许")
_OVER = Text("{found}; grade {grade} allows {most} mm", "{found}；{grade}限值为 {most} mm")
_SHARE = Text("{words} ({share} of {whole} mm)", "{words}（{whole} mm 的 {share}）")
_CLEAR = Text("Nothing recorded exceeds the limits of grade I", "所记录的缺陷均未超过 I 等材限值")
_REASON = Text(
    "{form}: its grade is {grade}, and {required} is required. {governing}.",
    "{form}：{grade}，要求不低于 {required}。{governing}。",
)
_DEDUCTED = Text("Treated, and the loss is deducted.", "已处理，截面损失已扣除。")
_TITLE = Text("Grade", "材质等级")
_TREATED = Text(
    "The timber is below the grade required. The defects that cause this are recorded as treated, and "
    "their loss is deducted. Confirm that the member may stay in service.",
    "材质低于要求等级。相关缺陷已记录为处理完毕，且截面损失已扣除。请确认该构件可继续使用。",
)
_LYING = Stance()


class Measure(NamedTuple):
    """One row of a grading table, applied to one or more defects."""

    defects: tuple[AnyDefect, ...]
    words: Text
    limits: Limits
    size: float = 1.0
    whole: float = 1.0
    face: Face = Face.ALL
    x: float = 0.0
    deducted: bool = False
    """The residual section accounts for it."""

    @property
    def grade(self) -> Grade:
        return tables.best_grade(self.size, self.whole, self.limits)

    def against(self, grade: Grade, stance: Stance = _LYING) -> Text:
        """What was found, and the limit of a grade that it breaks."""
        share = self.limits[_GRADES.index(grade)] or 0
        most = self.whole * float(share)
        digits = digits_to_tell_apart(self.size, most)
        size = rounded(self.size, digits)
        face = stance.name(self.face)
        found = self.words.format(size=size, face=face, x=self.x, kind=self.defects[0].title)
        if not share:
            return _NOT_ALLOWED.format(found=found, grade=grade)
        words = _OVER.format(found=found, grade=grade, most=rounded(most, digits))
        return _SHARE.format(words=words, share=share, whole=self.whole) if share < 1 else words


@dataclass(frozen=True)
class Grading:
    form: Form
    grade: Grade
    required: Grade
    measures: tuple[Measure, ...]
    """Those that break grade I, worst first."""
    stance: Stance = _LYING

    @property
    def governing(self) -> Text:
        """The worst defect, with the limit of the next better grade."""
        if not self.measures:
            return _CLEAR
        return self.measures[0].against(_GRADES[_GRADES.index(self.grade) - 1], self.stance)

    @property
    def shortfalls(self) -> list[Measure]:
        return [measure for measure in self.measures if not measure.grade.meets(self.required)]

    def check(self) -> Check:
        """`fail` for what no calculation accounts for; `repair` for what is deducted, until it is treated."""
        shortfalls = self.shortfalls
        unaccounted = [measure for measure in shortfalls if not measure.deducted]
        untreated = [measure for measure in shortfalls if not all(d.treated for d in measure.defects)]
        outcome = Verdict.FAIL if unaccounted else Verdict.REPAIR if untreated else Verdict.PASS
        governing = self.governing
        if (decisive := unaccounted or untreated) and decisive[0] is not self.measures[0]:
            governing = Text.join([governing, decisive[0].against(self.required, self.stance)], ". ", "。")
        reason = _REASON.format(form=self.form, grade=self.grade, required=self.required, governing=governing)
        treated = Note("grade_after_treatment", NoteKind.CONFIRM, _TREATED, self.form.table)
        notes = (treated,) if shortfalls and outcome is Verdict.PASS else ()
        if notes:
            reason = Text.join([reason, _DEDUCTED], " ", "")
        return Check(
            key="grade", title=_TITLE, clause=self.form.table, outcome=outcome, reason=reason, notes=notes
        )


def grade_member(member: Member, demands: Demands | None = None) -> Grading:
    """The grade required follows from its `demands`, or without them from what is typed on it."""
    form = form_of(member)
    defects = current(member.as_it_stands.defects, member.length_mm)
    found = [
        *_knot_measures(member, form, [defect for defect in defects if isinstance(defect, Knot)]),
        *_crack_measures(member, form, [defect for defect in defects if isinstance(defect, Crack)]),
        *(measure for defect in defects for measure in _other_measures(form, defect)),
    ]
    measures = sorted(
        (measure for measure in found if measure.grade is not Grade.FIRST),
        key=lambda measure: (
            -_GRADES.index(measure.grade),
            any(measure.limits),
            -measure.size / measure.whole,
        ),
    )
    grade = measures[0].grade if measures else Grade.FIRST
    required = _required(member, demands or typed_demands(member))
    return Grading(form, grade, required, tuple(measures), stance_of(member))


def form_of(member: Member) -> Form:
    if isinstance(member.section, Round):
        return Form.LOG
    return Form.GLULAM if member.glulam else tables.form_of_rectangle(*member.least_size)


def knot_windows(knots: Sequence[Knot], length: float) -> Iterator[tuple[float, tuple[Knot, ...]]]:
    """Where each 150 mm that can govern starts, with the knots in it, ends included."""
    fitted = [(*knot.extent(length), knot) for knot in knots]
    for start in sorted({last for _, last, _ in fitted}):
        end = start + tables.KNOT_WINDOW_MM + 1e-6
        inside = [(first, knot) for first, last, knot in fitted if last >= start and first <= end]
        yield min(start, max(first for first, _ in inside)), tuple(knot for _, knot in inside)


def _required(member: Member, demands: Demands) -> Grade:
    in_tension = demands.axial is Axial.TENSION
    in_bending = demands.in_bending
    if member.glulam:
        # The top chord of a truss and an arch are graded as beams are.
        as_beam = in_bending or bool(member.truss_member or member.glulam.radius_mm)
        return glulam.required_grade(
            member.code, member.least_size[1], in_tension=in_tension, in_bending=as_beam
        )
    return required_grade(in_tension=in_tension, in_bending=in_bending, rank=member.rank)


def _knot_measures(member: Member, form: Form, found: list[Knot]) -> Iterator[Measure]:
    knots = [knot for knot in found if knot.dead or at_most(tables.LEAST_LIVE_KNOT_MM, knot.size_mm)]
    length = member.length_mm
    for face in (Face.ALL,) if form is Form.LOG else FOUR_FACES:
        on_face = [knot for knot in knots if form is Form.LOG or knot.face.covers(face)]
        for x, window in knot_windows(on_face, length):
            table = tables.KNOT_SUM_AT_JOINT if any(knot.at_joint for knot in window) else tables.KNOT_SUM
            size = math.fsum(knot.size_mm for knot in window)
            yield Measure(
                window, _KNOTS, table[form], size, _face_width(member, face, x), face, x, deducted=True
            )
    for knot in knots:
        if form is Form.LOG:
            limits = tables.LOG_KNOT_AT_JOINT if knot.at_joint else tables.LOG_KNOT
            girth, x = min((_face_width(member, Face.ALL, x), x) for x in knot.extent(length))
            yield Measure((knot,), _ONE_KNOT, limits, knot.size_mm, girth, x=x, deducted=True)
        elif form is Form.GLULAM and knot.at_finger_joint:
            yield Measure((knot,), _FINGER_JOINT, tables.NEVER)


def _face_width(member: Member, face: Face, x: float) -> float:
    """What knots are measured against. Glulam is graded board by board, so its side is one lamination."""
    b, h = member.section.size_at(x, member.length_mm)
    if face is Face.ALL:
        return math.pi * b
    if face.is_side:
        return member.glulam.lamination_mm if member.glulam else h
    return b


def _crack_measures(member: Member, form: Form, cracks: list[Crack]) -> Iterator[Measure]:
    b, h = member.least_size
    for crack in cracks:
        if crack.on_shear_plane:
            yield Measure((crack,), _ON_PLANE, tables.CRACK_ON_SHEAR_PLANE[form])
        in_side = crack.face.is_side or crack.face is Face.ALL
        if form is Form.GLULAM and in_side:
            limits = tables.GLULAM_EDGE_CRACK
        elif crack.at_joint:
            limits = tables.CRACK_NEAR_SHEAR_PLANE[form]
        else:
            continue
        pair = (crack, *_deepest_opposite(crack, cracks, member.length_mm))
        depth = sum(each.depth_mm for each in pair)
        whole = b if in_side else min(b, h)
        yield Measure(pair, _CRACKS, limits, depth, whole, crack.face, deducted=in_side)


def _deepest_opposite(crack: Crack, cracks: list[Crack], length: float) -> list[Crack]:
    """As with knots, cracks that come within 150 mm of each other are at one section."""
    start, end = crack.extent(length)
    opposite = [
        other
        for other in cracks
        if other.face.covers(_OPPOSITE.get(crack.face, Face.ALL))
        and at_most(other.extent(length)[0], end + tables.KNOT_WINDOW_MM)
        and at_most(start, other.extent(length)[1] + tables.KNOT_WINDOW_MM)
    ]
    return sorted(opposite, key=lambda other: other.depth_mm)[-1:]


def _other_measures(form: Form, defect: AnyDefect) -> Iterator[Measure]:
    graded = rule_of(defect).graded
    match graded, defect:
        case (Graded.NOT_LIMITED, _) | (Graded.KNOTS, Knot()) | (Graded.CRACKS, Crack()):
            pass  # Knots and cracks are measured in groups.
        case Graded.NEVER_ALLOWED, _:
            if not defect.is_sound:
                yield Measure((defect,), _PRESENT, tables.NEVER, deducted=True)
        case Graded.SLOPE_OF_GRAIN, kinds.SlopeOfGrain() as slope:
            yield Measure((slope,), _SLOPE, tables.SLOPE_OF_GRAIN[form], slope.mm_per_m)
            if form is Form.GLULAM and slope.at_finger_joint:
                yield Measure((slope,), _FINGER_JOINT, tables.NEVER)
        case Graded.PITH, kinds.Pith() as pith:
            if pith.on_shear_plane or pith.at_joint:
                yield Measure((pith,), _ON_PLANE, tables.PITH_ON_SHEAR_PLANE[form])
            else:
                yield Measure((pith,), _PRESENT, tables.PITH[form])
        case _:
            raise LookupError(f"{type(defect).__name__} has no sizes by which to grade it as {graded}")
