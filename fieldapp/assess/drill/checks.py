"""What a member's traces leave open. Their decay counts through the defects that are linked to them."""

from collections import Counter
from collections.abc import Iterable, Iterator

from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.needle import cross
from fieldapp.assess.drill.review import depths_of, doubts_about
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
}


def outcome_in_words(member: Member, trace: DrillTrace) -> Text:
    if confirmed := trace.confirmed:
        return _SAYS["decayed" if confirmed.decayed else "sound"].format(depths=depths_of(confirmed.decayed))
    if trace.suggested is None:
        return _SAYS["unread"]
    if trace.suggested.weak_zones:
        return _SAYS["weak"].format(depths=depths_of(trace.suggested.weak_zones))
    return _SAYS["doubtful" if doubts_about(member, trace) else "clear"]


def need_of(member: Member, trace: DrillTrace) -> Text | None:
    """What must be done about this trace before the member can pass."""
    if trace.confirmed:
        is_recorded = _kinds(decay_shown(member), trace) <= _kinds(member.defects, trace)
        return None if is_recorded else _NOT_RECORDED.format(x=trace.x_mm)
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
    confirmed = [trace for trace in member.drill_traces if trace.confirmed]
    for trace in confirmed:
        if _shows_heart_decay(trace) and not any(cross(trace, other) for other in confirmed):
            yield Note(f"drill_one_trace_{trace.mark}", NoteKind.CONFIRM, _ONE_TRACE.format(x=trace.x_mm))


def marks_of(defect: AnyDefect) -> list[str]:
    """Those of the traces that it was found by."""
    return defect.traces.split() if isinstance(defect, SurfaceDecay | HeartDecay) else []


def _kinds(defects: Iterable[AnyDefect], trace: DrillTrace) -> Counter[str]:
    return Counter(defect.kind for defect in defects if trace.mark in marks_of(defect))


def _shows_heart_decay(trace: DrillTrace) -> bool:
    return trace.confirmed is not None and any(zone.decay is Decay.HEART for zone in trace.confirmed.decayed)
