"""The second line of defence: damage so gross that no calculation may pass it. It needs no loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.defect_rules import Nature, is_rot, rule_of, size_taken
from fieldapp.assess.findings import failures, sentence
from fieldapp.assess.member.checks.net_area import is_in_a_truss, net_areas
from fieldapp.assess.member.condition.deformation import measured_sags
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.assess.rating import count_of_danger_points
from fieldapp.assess.tenon.danger import danger_needs, danger_points
from fieldapp.codes.heritage import danger
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import (
    FOUR_FACES,
    AnyDefect,
    Bow,
    Crack,
    Face,
    HeartDecay,
    SlopeOfGrain,
    SurfaceDecay,
)
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Role
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict, at_most, given
from fieldapp.working.units import ONE

_NEAR_MM = 50
"""The error of measuring a length on site. Ours."""
_DAMAGE = (Nature.ROT, Nature.DAMAGE, Nature.SURFACE, Nature.REPAIR)
"""What takes timber away, other than the carpenter's cuts and the tree's knots."""

_AT_A_JOINT = Text("At joint {id}, {point}", "节点 {id}：{point}")
_DAMAGE_POINTS = Text("Damage points", "残损点")
_DAMAGE_COUNT = Text("Damage points found", "残损点个数")
_UNTREATED = Text("Danger points not yet treated", "尚未处理的危险点")
_TREATED = Text(
    "Recorded as treated, yet a danger point: {points}. Look at the repair. The member counts as dangerous "
    "until you confirm that the repair is sound.",
    "以下缺陷虽记录为已处理，仍达到危险点界限：{points}。请到现场查看修补质量；确认修补可靠之前，本构件按危险构件计。",
)
_LONG_CRACK = Text(
    "A crack deeper than half its width runs for {length} mm, over 2/3 of its length",
    "深度超过构件宽度一半的裂缝长 {length} mm，大于构件长度的 2/3",
)
_SLOPES = Text("{kind} sloping {found} %, over {most} %", "{kind}斜率 {found}%，大于 {most}%")
_BOWED = Text("Bow or sag of {found} mm, over {most} mm", "弯曲或下挠 {found} mm，大于 {most} mm")
_IN_A_WALL = Text(
    "{kind} at an end that is in a wall, or whose seat is not recorded",
    "入墙端（或未记录支承情况的端部）有{kind}",
)
_AT_A_NODE = Text("{kind} at a node of the truss", "屋架节点处有{kind}")
_SPLIT_HEAD = Text("Its head is split to over half its width", "柱头劈裂，深度超过柱宽的一半")
_LOST = Text("{found} % of a section is lost, over {most} %", "截面损失 {found}%，大于 {most}%")
_LITTLE_LEFT = Text("Only {left} % of a section is left", "截面仅剩 {left}%")
_FAILED = Text("{check} fails", "{check}不合格")
_AT_END = Text("Surface decay at an end", "端部有表层腐朽")
_DEEP_CUT = Text(
    "With its cuts, holes and knots, only {left} % of a section is left. Look for splits running from their "
    "corners, and confirm that the member may stay in service.",
    "计入切口、孔洞和木节后，截面仅剩 {left}%。请查看其转角处有无顺纹开裂，并确认该构件可继续使用。",
)


def danger_findings(model: MemberModel, others: Sequence[Check]) -> Iterator[Check]:
    """`others` are its checks that FRP cannot change. With no defect, only its joints are judged."""
    at_joints = [
        _AT_A_JOINT.format(id=tenon.joint.id, point=point)
        for tenon in model.tenons
        if tenon.joint
        for point in danger_points(tenon)
    ]
    needs = danger_needs(model.tenons)
    if not model.defects:
        if at_joints or needs:
            yield replace(count_of_danger_points(at_joints), needs=needs)
        return
    untreated = [defect for defect in model.defects if not defect.treated]
    failed = [each for each in failures(others) if each.key in ("net_area", "lean")]
    points = dict(_points(model, untreated)) | {each.key: _FAILED.format(check=each.title) for each in failed}
    with_treated = dict(_points(model, model.defects)) if len(untreated) < len(model.defects) else {}
    treated = [words for key, words in with_treated.items() if key not in points]
    check = replace(count_of_danger_points([*points.values(), *at_joints]), needs=needs)
    if treated:
        listed = Text.join(treated, "; ", "；")
        note = Note("danger_point_treated", NoteKind.CONFIRM, _TREATED.format(points=listed), danger.CLAUSE)
        check = replace(check, notes=(note,), title=check.title if check.reason else _UNTREATED)
    elif not points and (left := _too_little_left([each.residual for each in model.segments])):
        check = replace(check, notes=(Note("deep_cut", NoteKind.CONFIRM, _DEEP_CUT.format(left=left[0])),))
    yield check
    if model.timber.heritage.damage_points and not model.member.role.is_upright:
        yield _damage_points(model, untreated)


def _points(model: MemberModel, defects: Sequence[AnyDefect]) -> Iterator[tuple[str, Text]]:
    """Each with a key, so that one kind of danger is named once."""
    if any(isinstance(defect, HeartDecay) and is_rot(defect) for defect in defects):
        yield "heart_decay", HeartDecay.title
    yield from _long_cracks(model, [defect for defect in defects if isinstance(defect, Crack)])
    yield from _slopes(model, defects)
    yield from _bows(model, defects)
    yield from _at_the_ends(model, defects)
    sections = sections_with(model, [defect for defect in defects if rule_of(defect).nature in _DAMAGE])
    if model.member.role.is_upright:
        tables = model.timber.heritage
        most = min(danger.COLUMN_LOSS, tables.column_surface_decay if tables.damage_points else 1)
        if not at_most(lost := max(map(share_lost, sections)), most):
            yield "loss", _LOST.format(found=round(100 * lost, 1), most=100 * most)
    elif left := _too_little_left(sections):
        yield "loss", _LITTLE_LEFT.format(left=left[0])


def _long_cracks(model: MemberModel, cracks: Sequence[Crack]) -> Iterator[tuple[str, Text]]:
    """One crack may have been entered in lengths, so those in one face are added up."""
    for face in FOUR_FACES:
        deep = [crack for crack in cracks if crack.face.covers(face) and _is_deep(model, crack, face)]
        length = reached = 0.0
        for start, end in sorted(crack.extent(model.length) for crack in deep if not crack.place_unknown):
            length += max(0.0, end - max(start, reached))
            reached = max(reached, end)
        unplaced = (crack.stated_length(model.length) for crack in deep if crack.place_unknown)
        length = min(model.length, length + sum(model.length if each is None else each for each in unplaced))
        if not at_most(length, danger.CRACK_LENGTH * model.length):
            yield "crack", _LONG_CRACK.format(length=length)


def _is_deep(model: MemberModel, crack: Crack, face: Face) -> bool:
    b, h = model.member.least_size
    width = b if face.is_side and not model.member.role.is_upright else min(b, h)
    return not at_most(crack.depth_mm, danger.CRACK_DEPTH * width)


def _slopes(model: MemberModel, defects: Sequence[AnyDefect]) -> Iterator[tuple[str, Text]]:
    for defect in defects:
        slope = defect.mm_per_m if isinstance(defect, SlopeOfGrain | Crack) else None
        if slope and not at_most(slope, most := _steepest(model)):
            yield f"slope_{defect.kind}", _SLOPES.format(kind=defect.title, found=slope / 10, most=most / 10)


def _steepest(model: MemberModel) -> float:
    if model.demands.axial is Axial.TENSION:
        return danger.TENSION_SLOPE
    if not model.member.role.is_upright:
        return danger.BENDING_SLOPE
    is_bowed = any(isinstance(defect, Bow) and defect.offset_mm for defect in model.defects)
    is_lopsided = any(each.residual.section.eccentricity(axis) for each in model.segments for axis in Axis)
    return (
        danger.ECCENTRIC_SLOPE if model.demands.in_bending or is_bowed or is_lopsided else danger.AXIAL_SLOPE
    )


def _bows(model: MemberModel, defects: Sequence[AnyDefect]) -> Iterator[tuple[str, Text]]:
    member = model.member
    tables = model.timber.heritage
    bows = [defect for defect in defects if isinstance(defect, Bow)]
    limits = []
    if member.role.is_upright:
        divisor = max(danger.COLUMN_BOW_DIVISOR, tables.column_bow_divisor if tables.damage_points else 0)
        limits = [(_resultant(bows), model.length / divisor)]
    elif member.role is Role.TIE:
        limits = [(_resultant(bows), model.length / danger.TRUSS_SAG_DIVISOR)]
    elif member.role in danger.SAG_DIVISORS:
        sags = measured_sags(member.model_copy(update={"defects": bows}), model.demands)
        limits = [(bow.offset_mm, span / danger.SAG_DIVISORS[member.role]) for bow, span in sags]
    for offset, most in limits:
        if not at_most(offset, most):
            yield "bow", _BOWED.format(found=offset, most=most)


def _resultant(bows: Sequence[Bow]) -> float:
    """Of the greatest bow each way. One of unknown direction stands alone."""
    placed = [bow for bow in bows if bow.face is not Face.ALL]
    each_way = (
        max((bow.offset_mm for bow in placed if bow.face.is_side is side), default=0.0)
        for side in (True, False)
    )
    return max([math.hypot(*each_way), *(bow.offset_mm for bow in bows)])


def _at_the_ends(model: MemberModel, defects: Sequence[AnyDefect]) -> Iterator[tuple[str, Text]]:
    member = model.member
    seats = member.rests_on
    walls = [x for n, x in enumerate(member.supports_mm) if n >= len(seats) or not seats[n].member]
    for defect in defects:
        is_eaten = is_rot(defect) or (rule_of(defect).nature is Nature.SURFACE and bool(size_taken(defect)))
        if is_eaten and member.role in (Role.PURLIN, Role.JOIST) and _reaches(model, defect, walls):
            yield "wall", _IN_A_WALL.format(kind=defect.title)
        is_rotten_node = is_rot(defect) and (defect.at_joint or _reaches(model, defect, (0, model.length)))
        is_split_node = isinstance(defect, Crack) and (
            defect.on_shear_plane or _splits_an_end(model, defect, (0, model.length))
        )
        if is_in_a_truss(member) and (is_rotten_node or is_split_node):
            yield "node", _AT_A_NODE.format(kind=defect.title)
        if (
            member.role.is_upright
            and isinstance(defect, Crack)
            and _splits_an_end(model, defect, [model.length])
        ):
            yield "head", _SPLIT_HEAD


def _splits_an_end(model: MemberModel, crack: Crack, ends: Sequence[float]) -> bool:
    """A crack takes no area. One that passes the axis parts well over a fifth of the end from the rest."""
    start, end = crack.extent(model.length)
    return any(start - _NEAR_MM <= x <= end + _NEAR_MM for x in ends) and _is_deep(model, crack, crack.face)


def _reaches(model: MemberModel, defect: AnyDefect, places: Sequence[float]) -> bool:
    """To within one depth of the member, or its bearing length if that is more."""
    reach = max(model.member.least_size[1], model.member.bearing_length_mm or 0)
    start, end = defect.extent(model.length)
    return any(start < x + reach and end > x - reach for x in places)


def sections_with(model: MemberModel, defects: Sequence[AnyDefect]) -> list[Residual]:
    """Each real section, with these defects alone."""
    kept = set(map(id, defects))
    return [
        model.residual((each.b, each.h), (defect for defect in each.defects if id(defect) in kept))
        for _, _, each in model.segments
    ]


def share_lost(residual: Residual) -> float:
    section = residual.section
    return max(0.0, 1 - section.net.area / section.original.area) if section.has_loss else 0.0


def _too_little_left(sections: Sequence[Residual]) -> list[float]:
    """The percentages left, least first, of those that are under the limits on a column's net area."""
    short = (each.section for each in net_areas(sections) if not each.is_enough)
    return sorted(round(100 * each.net.area / each.original.area, 1) for each in short)


def _damage_points(model: MemberModel, untreated: Sequence[AnyDefect]) -> Check:
    """Those of GB 50165 that go beyond the danger points, for a project that has chosen them."""
    tables = model.timber.heritage
    decay = [defect for defect in untreated if isinstance(defect, SurfaceDecay) and defect.depth_mm]
    points = []
    if not at_most(lost := max(map(share_lost, sections_with(model, decay))), tables.beam_surface_decay):
        points.append(_LOST.format(found=round(100 * lost, 1), most=100 * tables.beam_surface_decay))
    if any(_reaches(model, defect, (0, model.length)) for defect in decay):
        points.append(_AT_END)
    return Check(
        key="damage_points",
        title=_DAMAGE_POINTS,
        clause=Standard.GB50165.clause(""),
        demand=given("n", len(points), ONE, _DAMAGE_COUNT, basis=tables.basis),
        resistance=given("n_lim", 0),
        on_breach=Verdict.REPAIR,
        reason=sentence(Text.join(points, "; ", "；")) if points else None,
        needs=model.unmeasured,
    )
