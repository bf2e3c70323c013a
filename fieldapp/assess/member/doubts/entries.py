"""Entries that may not say what they seem to, each put to an engineer."""

from collections.abc import Callable, Iterator, Sequence

from fieldapp.assess.combinations import Load
from fieldapp.assess.defect_rules import Nature, Takes, rule_of, size_taken
from fieldapp.assess.findings import failures
from fieldapp.assess.member.checks.governing import StationCheck
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.demands.carried import DesignActions
from fieldapp.assess.member.demands.cases import GivenActions
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.defects import AnyDefect, Break, Crack, Knot, current
from fieldapp.survey.members.examination import Extent, latest_examination
from fieldapp.survey.members.faces import Stance, stance_of
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR, Loads
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.revisits import uncovered, with_successors
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict, at_most, less_than

_DEAD_LOAD_FACTOR = 0.8

_LOW_FACTORS = Text(
    "The load factors are {dead} on dead load and {live} on live load, where the code asks for at least 1.3 "
    "and 1.5. Restore those, or confirm the lower ones.",
    "恒荷载、活荷载分项系数为 {dead}、{live}，而规范要求不小于 1.3、1.5。请恢复规范值，或确认采用较低值。",
)
_SHRUNK = Text(
    "Measured again and found smaller, or gone: {which}. Timber does not grow back: confirm that the later "
    "measurement is right, and is of the same defect.",
    "复测结果比此前减小或消失：{which}。残损不会自行恢复，请确认复测无误且为同一处缺陷。",
)
_ONE_SHRUNK = Text("{kind} ({face}) of {date}", "{date} 记录的{kind}（{face}）")
_ACROSS_THE_GRAIN = Text(
    "A crack {depth} mm deep is recorded as shorter than that, or with no length. Confirm that it runs along "
    "the grain. If it runs across, record it as a break.",
    "有一条深 {depth} mm 的裂缝，所记长度小于其深度或未记长度。请确认其为顺纹裂缝；若为横纹，应记为断裂。",
)
_GAPING = Text(
    "A crack {width} mm wide takes over a quarter of its face, yet no area is deducted for a crack. Record "
    "the missing timber as a mortise or a notch, or confirm that it does not matter.",
    "有一条宽 {width} mm 的裂缝，已超过所在面宽度的四分之一，而裂缝不扣除截面面积。"
    "请将缺损部分记为孔洞或切口，或确认其无影响。",
)
_OWN_WEIGHT = Loads.model_construct(dead_kN_per_m=1e-9, live_kN_per_m=0)
"""A dead load is never taken as less than the member weighs."""
_CONSTRUCTION = Text(
    "It would fail under the construction load, so the typed actions may have left that out. Give its loads "
    "instead, or confirm that nobody can stand on it alone.",
    "本构件在施工集中荷载下不满足要求，所填内力可能未包含该荷载。请改填荷载，或确认不会有人单独踩踏本构件。",
)
_DEAD_SHARE = Text(
    "Under dead load alone the strengths are 0.8 times these, which would not be enough for: {checks}. "
    "Give dead load's share of the design actions, or confirm that it is no more than 0.8.",
    "仅按恒荷载验算时强度须乘以 0.8，届时{checks}可能不满足要求。"
    "请填写恒荷载在内力设计值中所占比例，或确认该比例不大于 0.8。",
)
_FOOT_HIDDEN = Text(
    "It was seen only in part, and its foot is not recorded as seen. Rot starts there: open it up or drill "
    "it, and record what is found. Otherwise confirm why it can be taken as sound.",
    "本构件仅部分可见，且未记录柱脚已查看。腐朽多始于柱脚：请揭露或钻探后记录结果，否则须说明可按完好考虑的理由。",
)
_BEARING_HIDDEN = Text(
    "It was seen only in part, and its bearings are not recorded as seen. Rot starts there: open them up or "
    "drill them, and record what is found. Otherwise confirm why they can be taken as sound.",
    "本构件仅部分可见，且未记录支座部位已查看。腐朽多始于支座：请揭露或钻探后记录结果，否则须说明可按完好考虑的理由。",
)


def hidden_bearing_doubt(member: Member) -> Iterator[Note]:
    """Also of one that was out of reach, and counts as seen in part only because it has a defect."""
    latest = latest_examination(member.examinations)
    if latest is None or latest.extent is Extent.WHOLE:
        return
    if not latest.bearings_seen if latest.extent is Extent.PART else current(member.defects):
        yield Note("bearing_hidden", NoteKind.CONFIRM, _FOOT_HIDDEN if member.stands else _BEARING_HIDDEN)


def doubts_of(model: MemberModel) -> Iterator[Note]:
    member = model.member
    if (loads := model.demands.loads) and _has_low_factors(model):
        words = _LOW_FACTORS.format(dead=loads.dead_factor, live=loads.live_factor)
        yield Note("low_load_factors", NoteKind.CONFIRM, words, Standard.GB55001.clause("3.1.13"))
    if shrunk := dict.fromkeys(_shrunk(member.defects, model.length, stance_of(member))):
        yield Note("defect_shrank", NoteKind.CONFIRM, _SHRUNK.format(which=Text.join(shrunk, "; ", "；")))
    if widths := [width for defect in model.defects if (width := _gaping_width(model, defect))]:
        yield Note("crack_takes_timber", NoteKind.CONFIRM, _GAPING.format(width=max(widths)))


def crack_doubt(model: MemberModel, checks_if: Callable[[Member], Sequence[Check]]) -> Iterator[Note]:
    """A crack that is only pinned to a point has no length to go by, so it is tried as a break."""
    cracks = [each for each in current(model.member.defects, model.length) if isinstance(each, Crack)]
    doubted = [crack for crack in cracks if _is_deeper_than_long(crack, model.length)]
    if not doubted:
        return
    if any(crack.x_mm is None for crack in doubted) or failures(checks_if(_with_breaks(model))):
        words = _ACROSS_THE_GRAIN.format(depth=max(crack.depth_mm for crack in doubted))
        yield Note("crack_across_the_grain", NoteKind.CONFIRM, words)


def construction_doubt(model: MemberModel, checks_if: Callable[[Member], Sequence[Check]]) -> Iterator[Note]:
    """Typed actions should include the construction load. It is tried with the member's own weight alone."""
    demands = model.demands
    if demands.loads or not (demands.actions and demands.in_bending and Load.CONSTRUCTION in demands.kinds):
        return
    alone = model.member.model_copy(update={"actions": None, "loads": _OWN_WEIGHT})
    if any(check.key in (Mode.BENDING, Mode.SHEAR) for check in failures(checks_if(alone))):
        yield Note("construction_load", NoteKind.CONFIRM, _CONSTRUCTION)


def dead_share_doubt(model: MemberModel, checks: Sequence[Check]) -> Iterator[Note]:
    """Asked only of given actions that pass, and would fail if they were all dead load."""
    member = model.member
    if model.demands.actions is None or model.demands.dead_share is not None:
        return
    if ServiceCondition.PERMANENT_LOAD in member.conditions or any(c.verdict is Verdict.FAIL for c in checks):
        return
    marginal = [
        check.title for check in checks if _fails_under_dead_load(model, model.demands.actions, check)
    ]
    if marginal:
        clause = member.code.clause("table 4.2.1-4", "table 3.2.1-2")
        yield Note("dead_share", NoteKind.CONFIRM, _DEAD_SHARE.format(checks=Text.join(marginal)), clause)


def _fails_under_dead_load(model: MemberModel, actions: DesignActions, check: Check) -> bool:
    if not check.is_capacity or check.key == "deflection" or check.utilisation is None:
        return False
    if isinstance(check, StationCheck):
        station = check.station
        if station.mode not in (Mode.BENDING, Mode.SHEAR):
            if station.case.combination.is_dead_alone:
                return False
            return not at_most(check.utilisation, check.kept_under_dead_load or _DEAD_LOAD_FACTOR)
    is_given = any(isinstance(case, GivenActions) for case in model.cases) or actions.sideways_moment
    combines_a_force = check.key.endswith("_with_bending")
    return bool(is_given or combines_a_force) and not at_most(check.utilisation, _DEAD_LOAD_FACTOR)


def _has_low_factors(model: MemberModel) -> bool:
    loads = model.demands.loads
    if loads is None:
        return False
    construction = Load.CONSTRUCTION in model.demands.kinds
    has_live = construction or bool(loads.live) or any(point.live for point in loads.points)
    return less_than(loads.dead_factor, DEAD_FACTOR) or (
        has_live and less_than(loads.live_factor, LIVE_FACTOR)
    )


def _is_deeper_than_long(crack: Crack, length: float) -> bool:
    stated = crack.stated_length(length)
    return stated is not None and stated < crack.depth_mm


def _with_breaks(model: MemberModel) -> Member:
    keys = {"face", "x_mm", "place_unknown", "depth_mm"}
    defects = [
        Break.model_construct(**defect.model_dump(include=keys))
        if isinstance(defect, Crack) and defect.x_mm is not None
        else defect
        for defect in model.defects
    ]
    return model.member.model_copy(update={"defects": defects})


def _gaping_width(model: MemberModel, defect: AnyDefect) -> float | None:
    if not isinstance(defect, Crack) or not defect.width_mm:
        return None
    b, h = model.member.least_size
    return defect.width_mm if defect.width_mm > (h if defect.face.is_side else b) / 4 else None


def _shrunk(defects: Sequence[AnyDefect], length: float, stance: Stance) -> Iterator[Text]:
    """Those that a later measurement covers, in whole or in part, with less."""
    for defect, successors in with_successors(defects):
        extent = [defect.extent(length)]
        covering = [later for later in successors if uncovered(defect, [later], length) != extent]
        if any(_is_less(later, defect) for later in covering):
            yield _ONE_SHRUNK.format(kind=defect.title, face=stance.name(defect.face), date=defect.date)


def _is_less(later: AnyDefect, earlier: AnyDefect) -> bool:
    rule = rule_of(earlier)
    if rule.nature is Nature.DEFORMATION:
        return any(_magnitude(later, key) < _magnitude(earlier, key) for key in rule.followed)
    if isinstance(earlier, Knot) and isinstance(later, Knot) and earlier.dead and not later.dead:
        return True
    if rule.takes in (Takes.SLOT, Takes.KNOT_HOLE):
        # With no depth, a mortise goes right through and a knot to the centre.
        depth_now = _magnitude(later, "depth_mm")
        depth_before = _magnitude(earlier, "depth_mm")
        if depth_now and (not depth_before or depth_now < depth_before):
            return True
    if later.is_sound and not earlier.is_sound:
        return True
    return size_taken(later) < size_taken(earlier) or _magnitude(later, "mm_per_m") < _magnitude(
        earlier, "mm_per_m"
    )


def _magnitude(defect: AnyDefect, key: str) -> float:
    return abs(getattr(defect, key, None) or 0.0)
