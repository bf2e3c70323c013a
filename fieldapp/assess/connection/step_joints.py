"""Checks single and double step joints, where a strut is notched into a chord."""

from collections.abc import Iterator

from fieldapp.assess.connection.service import Service
from fieldapp.assess.connection.washers import rod_detailing, rod_resistance
from fieldapp.assess.field_checks import at_least, blanks, limit_step, must_hold
from fieldapp.assess.findings import Result, outcome_of
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.codes.gbj5 import step_joints as joints
from fieldapp.codes.gbj5.step_joints import DETAILING, DOUBLE, SAFETY_BOLT, SINGLE, Piece
from fieldapp.codes.gbj5.washers import TWO_RODS
from fieldapp.survey.checklist.base import Answer
from fieldapp.survey.connection.step_joints import DoubleStep, Log, Position, SingleStep, size_of
from fieldapp.survey.members.section import Rect
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Check, Note, NoteKind, Standard, Step, Text, given, step
from fieldapp.working.units import DEGREE, KN, MM

_SHORT_SECOND_PLANE = Text(
    "The second shear plane is under 6 notch depths long, where table 5.1.3 begins. Confirm ψ_v = 1.",
    "第二齿剪面长度小于 6 倍齿深，超出表 5.1.3 的范围，请确认取 ψ_v = 1。",
)
_ECCENTRIC = Text(
    "The strut's axis and the reaction should meet on the chord's centre line. The chord is checked in "
    "tension with bending instead.",
    "上弦轴线与支座反力宜交汇于下弦中心线。现按拉弯构件验算刻齿处截面。",
)
_ONE_BOLT = Text(
    "A double step should have two equal safety bolts.", "此双齿节点只有一个保险螺栓，宜配两个且粗细一致。"
)
_CHORD_ELSEWHERE = Text(
    "The chord's own net section is not checked here: record the notch on that member.",
    "此处不验算弦杆自身的净截面，请在该构件上记录此切口。",
)
_NO_TENSILE_STRENGTH = Text(
    "a tensile strength, which the code does not give for this timber", "该树种的抗拉强度设计值（规范未给出）"
)


def _piece(section: Rect | Log) -> Piece:
    width, depth = size_of(section)
    if isinstance(section, Log):
        d = given("d", depth, MM)
        return Piece(d, d, is_log=True)
    return Piece(given("b", width, MM), given("h", depth, MM), is_log=False)


class _Joint:
    def __init__(self, item: SingleStep | DoubleStep, service: Service) -> None:
        self.item = item
        self.service = service
        self.is_double = isinstance(item, DoubleStep)
        self.at_support = item.position is Position.SUPPORT
        self.chord = _piece(item.chord)
        self.angle = given("α", item.angle_deg, DEGREE)
        symbols = ("h_c1", "h_c") if self.is_double else ("h_c",)
        self.notches = [
            given(name, depth, MM) for name, depth in zip(symbols, item.notches.values(), strict=True)
        ]
        self.deepest = max(self.notches, key=float)
        self.thrust = service.force and joints.shear_force(service.force, self.angle)

    def length(self, key: str) -> Step | None:
        length = getattr(self.item, key)
        return (
            None
            if length is None
            else joints.counted_length("l_s", length, self.service.wet and self.at_support)
        )

    def bearing(self) -> Check:
        resistance = None
        if values := self.service.values:
            strength = bearing_at_angle(values.f_c, values.f_c90_local, self.angle, Standard.GBJ5)
            area = joints.bearing_area(self.chord, _piece(self.item.strut), self.notches, self.angle)
            resistance = step("N_R", strength * area, KN, Text("Bearing resistance", "承压承载力"), SINGLE)
        title = Text("Bearing on the notch", "齿面承压")
        clause = DOUBLE if self.is_double else SINGLE
        return self.service.capacity("bearing", title, clause, self.service.force, resistance)

    def shear(self) -> Iterator[Result]:
        key = "second_shear_length_mm" if self.is_double else "shear_length_mm"
        length = self.length(key)
        notch = self.notches[-1]
        values = self.service.values
        resistance = None
        if length and values:
            resistance = joints.shear_resistance(self.chord, notch, length, values.f_v, self.is_double)
        title = Text("Shear behind the notch", "齿后受剪")
        clause = DOUBLE if self.is_double else SINGLE
        yield self.service.capacity("shear", title, clause, self.thrust, resistance, blanks(self.item, key))
        if self.is_double and length and joints.is_below_table(length, notch):
            yield Note("short_second_plane", NoteKind.CONFIRM, _SHORT_SECOND_PLANE, DOUBLE)

    def net_tension(self) -> Iterator[Result]:
        item = self.item
        values = self.service.values
        needs = blanks(item, "eccentricity_mm")
        resistance = None
        if item.safety_bolts != 0:
            needs += blanks(item, "safety_bolt")
        if values and values.f_t is None:
            needs += (_NO_TENSILE_STRENGTH,)
        if values and values.f_t:
            hole = given("d_b", item.safety_bolt.d_mm if item.safety_bolt else 0, MM)
            e = given("e", item.eccentricity_mm or 0, MM)
            resistance = joints.net_tension_resistance(
                self.chord, self.deepest, hole, e, values.f_t, values.f_m
            )
        title = Text("Chord under the notch", "刻齿处下弦受拉")
        yield self.service.capacity("net_tension", title, DETAILING, self.thrust, resistance, needs)
        if item.eccentricity_mm:
            yield Note("eccentric", NoteKind.ADVISORY, _ECCENTRIC, DETAILING)

    def safety_bolts(self) -> Iterator[Result]:
        item = self.item
        count = self.item.safety_bolts
        bolt = self.item.safety_bolt
        title = Text("Safety bolts", "保险螺栓")
        if count == 0:
            reason = Text(
                "A step joint at a support must have one.", "桁架支座节点的齿连接必须设置保险螺栓。"
            )
            yield Check(
                key="safety_bolt", title=title, clause=SAFETY_BOLT, outcome=outcome_of(False), reason=reason
            )
            return
        needs = blanks(item, "safety_bolts", "safety_bolt")
        resistance = None
        if bolt:
            needs += blanks(bolt, "net_area_mm2", "strength_MPa")
        if bolt and count:
            factor = given(
                "k_b",
                joints.SAFETY_BOLT_FACTOR,
                title=Text("Factor for safety bolts", "保险螺栓调整系数"),
                clause=SAFETY_BOLT,
            )
            shared = [TWO_RODS] if count == 2 and not self.is_double else []
            resistance = rod_resistance(bolt, factor, *shared, given("n", count))
        demand = self.service.force and joints.safety_bolt_force(self.service.force, self.angle)
        yield self.service.capacity(
            "safety_bolt", title, SAFETY_BOLT, demand, resistance, needs, of_steel=True
        )
        yield must_hold(item, "bolt_square", SAFETY_BOLT)
        yield from rod_detailing(bolt) if bolt else ()
        if self.is_double and count == 1:
            yield Note("one_safety_bolt", NoteKind.ADVISORY, _ONE_BOLT, SAFETY_BOLT)

    def proportions(self) -> Iterator[Check]:
        item = self.item
        first = self.notches[0]
        yield at_least(item, "notch_mm", joints.least_notch_depth(self.chord), DETAILING, first.symbol)
        if self.is_double:
            yield at_least(item, "second_notch_mm", first + joints.SECOND_NOTCH_DEEPER_BY, DETAILING, "h_c")
        yield Check(
            key="notch_limit",
            title=Text("Greatest notch depth", "最大齿深"),
            clause=DETAILING,
            demand=self.deepest,
            resistance=limit_step(
                "h_c,max",
                joints.greatest_notch_depth(self.chord, self.at_support),
                Text("Notch depth", "齿深"),
            ),
        )
        yield Check(
            key="shear_length",
            title=field_of(item, "shear_length_mm").title,
            clause=DETAILING,
            demand=limit_step("l_s,min", joints.least_shear_length(first), Text("Shear length", "剪面长度")),
            resistance=self.length("shear_length_mm"),
            needs=blanks(item, "shear_length_mm"),
        )


def judge_step_joint(item: SingleStep | DoubleStep, service: Service) -> Iterator[Result]:
    joint = _Joint(item, service)
    yield joint.bearing()
    yield from joint.shear()
    if joint.at_support:
        yield from joint.net_tension()
        yield from joint.safety_bolts()
        yield must_hold(item, "clear_of_pith", Standard.GBJ5.clause("6.3.4"))
        if item.block_nailed is not Answer.NOT_APPLICABLE:
            yield must_hold(item, "block_nailed", SAFETY_BOLT)
    else:
        yield Note("chord_not_checked", NoteKind.INFO, _CHORD_ELSEWHERE)
    yield from joint.proportions()
    yield must_hold(item, "face_square", DETAILING)
    if isinstance(item, SingleStep):
        yield must_hold(item, "strut_centred", DETAILING)
