"""What a member's traces leave open. Their decay counts through the defects that are linked to them."""

from collections import Counter
from collections.abc import Iterator

from fieldapp.assess.defect_rules import size_taken
from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.needle import cross
from fieldapp.assess.drill.review import depths_of, doubts_about
from fieldapp.assess.drill.zones import is_open_ended, is_short, stops_in_decay, zones_of
from fieldapp.survey.drill.trace import Decay, DrillTrace
from fieldapp.survey.members.defects import AnyDefect, HeartDecay, SurfaceDecay
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Note, NoteKind, Text

_TITLE = Text("Resistance drill", "阻力仪检测")
_UNREAD = Text("an interpretation of the drill trace at {x} mm", "对 {x} mm 处阻力仪曲线的判读")
_UNCONFIRMED = Text(
    "confirmation of the weak zone in the drill trace at {x} mm", "对 {x} mm 处阻力仪曲线中低阻区的确认"
)
_NOT_RECORDED = Text(
    "the decay that the drill trace at {x} mm shows: confirm the trace again",
    "{x} mm 处阻力仪曲线所示腐朽的记录（请重新确认该曲线）",
)
_OPEN_ENDED = Text(
    "the far end of the decay in which the drill trace at {x} mm stops: drill from the opposite face, or "
    "take it as mirrored about the centre",
    "{x} mm 处阻力仪曲线末端腐朽区的另一侧边界（请从对面补钻，或按对称于中心计）",
)
_ONE_TRACE = Text(
    "The heart decay at {x} mm is sized from one trace. If the needle missed its centre, it is larger. "
    "Drill across that trace, or confirm the size.",
    "{x} mm 处的心腐仅由一条曲线确定大小；若钻针未穿过其中心，实际范围会更大。请垂直方向补钻，或确认该尺寸。",
)
_SAYS = {
    "unread": Text("Not interpreted yet", "尚未判读"),
    "weak": Text("Weak zone at {depths} mm, not confirmed", "{depths} mm 处有低阻区，尚未确认"),
    "doubtful": Text(
        "No weak zone suggested, but someone must check the curve", "未提示低阻区，但须人工判读"
    ),
    "clear": Text("No weak zone suggested", "未提示低阻区"),
    "sound": Text("Confirmed: no decay", "已确认：无腐朽"),
    "decayed": Text("Confirmed: decay at {depths} mm", "已确认：{depths} mm 处腐朽"),
    "open": Text(
        "Confirmed: decay at {depths} mm, whose far end was not reached",
        "已确认：{depths} mm 处腐朽，未钻至其边界",
    ),
    "closed": Text(
        "Confirmed: decay at {depths} mm, closed by a trace from the opposite face",
        "已确认：{depths} mm 处腐朽，另一侧边界由对面的曲线确定",
    ),
    "mirrored": Text(
        "Confirmed: decay at {depths} mm, taken as mirrored about the centre",
        "已确认：{depths} mm 处腐朽，按对称于中心计",
    ),
}


def outcome_in_words(member: Member, trace: DrillTrace) -> Text:
    if confirmed := trace.confirmed:
        found = "decayed" if confirmed.decayed else "sound"
        if is_open_ended(member, trace):
            found = "open"
        elif stops_in_decay(member, trace):
            found = "closed" if zones_of(member, trace)[-1].closed_by else "mirrored"
        return _SAYS[found].format(depths=depths_of(confirmed.decayed))
    if trace.suggested is None:
        return _SAYS["unread"]
    if trace.suggested.weak_zones:
        return _SAYS["weak"].format(depths=depths_of(trace.suggested.weak_zones))
    return _SAYS["doubtful" if doubts_about(member, trace) else "clear"]


def need_of(member: Member, trace: DrillTrace) -> Text | None:
    """What must be done about this trace before the member can pass."""
    if trace.confirmed:
        if is_open_ended(member, trace):
            return _OPEN_ENDED.format(x=trace.x_mm)
        return None if _is_recorded(member, trace) else _NOT_RECORDED.format(x=trace.x_mm)
    if trace.suggested and trace.suggested.weak_zones:
        return _UNCONFIRMED.format(x=trace.x_mm)
    if trace.suggested is None or doubts_about(member, trace):
        return _UNREAD.format(x=trace.x_mm)
    return None


def open_traces(member: Member) -> tuple[Text, ...]:
    return tuple(dict.fromkeys(filter(None, (need_of(member, trace) for trace in member.drill_traces))))


def suspect_traces(member: Member) -> list[DrillTrace]:
    """Those with a weak zone that is neither recorded as decay nor set aside."""
    member = member.as_it_stands
    weak = (
        each
        for each in member.drill_traces
        if each.confirmed or (each.suggested and each.suggested.weak_zones)
    )
    return [trace for trace in weak if need_of(member, trace)]


def drill_findings(member: Member) -> Iterator[Check | Note]:
    if needs := open_traces(member):
        yield Check(key="drill", title=_TITLE, clause=None, needs=needs)
    for trace in member.drill_traces:
        if _shows_heart_decay(trace) and not is_crossed(member, trace):
            yield Note(f"drill_one_trace_{trace.mark}", NoteKind.CONFIRM, _ONE_TRACE.format(x=trace.x_mm))


def is_crossed(member: Member, trace: DrillTrace) -> bool:
    """By one that tells how wide its cavity is: it finds heart decay too, or goes right through."""
    crossing = (other for other in member.drill_traces if other.confirmed and cross(trace, other))
    return any(_shows_heart_decay(other) or not is_short(member, other) for other in crossing)


def marks_of(defect: AnyDefect) -> list[str]:
    """Those of the traces that it was found by."""
    return defect.traces.split() if isinstance(defect, SurfaceDecay | HeartDecay) else []


def _is_recorded(member: Member, trace: DrillTrace) -> bool:
    """A person may correct a size, but decay that was recorded before its far end was known is too small."""
    shown, recorded = (
        [defect for defect in defects if trace.mark in marks_of(defect)]
        for defects in (decay_shown(member), member.defects)
    )
    if not Counter(each.kind for each in shown) <= Counter(each.kind for each in recorded):
        return False
    return not stops_in_decay(member, trace) or all(
        any(each.kind == decay.kind and size_taken(each) >= size_taken(decay) for each in recorded)
        for decay in shown
    )


def _shows_heart_decay(trace: DrillTrace) -> bool:
    return trace.confirmed is not None and any(zone.decay is Decay.HEART for zone in trace.confirmed.decayed)
