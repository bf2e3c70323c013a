"""What a person is asked to look at in a trace: the suggested zones, seen against the member's section."""

import math
from collections.abc import Iterator, Sequence

from fieldapp.assess.drill.needle import AT_THE_FACE_MM, needle_of
from fieldapp.survey.drill.trace import Confirmation, Decay, DecayedZone, DrillTrace, Suggestion, Zone
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.section import BEYOND_THE_END
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_OUTER = Text(
    "The needle met something soft or separate outside the timber, at {depths} mm. "
    "If that is a decayed skin and not bark or plaster, move the entry or exit out and add it as a zone.",
    "钻针在木材以外 {depths} mm 处遇到较软或不相连的材料。"
    "若为腐朽的表层而非树皮、地仗，请将入针或出针深度外移，并增加一个低阻区。",
)
_SHORT = Text(
    "The trace shows {found} mm of timber, where the section is {through} mm thick. "
    "Either the drill was stopped early, or the rest is hollow or missing.",
    "曲线显示的木材厚度为 {found} mm，而该处截面厚 {through} mm。可能是提前停钻，也可能其余部分已空或缺失。",
)
_LONG = Text(
    "The trace shows {found} mm of timber, where the section is only {through} mm thick. "
    "Check the file, the face and the member's size.",
    "曲线显示的木材厚度为 {found} mm，而该处截面仅厚 {through} mm。请核对文件、入针面及构件尺寸。",
)
_MUST_INCLUDE = Text(
    "The stretch must include the place that was drilled, at {x} mm.", "起止范围必须包含钻测位置（{x} mm）。"
)
_SAY_WHY = Text(
    "A suggested weak zone is not taken as decay. Say why.", "有建议的低阻区未按腐朽计，请说明理由。"
)


def depths_of(zones: Sequence[Zone]) -> Text:
    return Text.join(Text("{a}–{b}", "{a}～{b}").format(a=zone.from_mm, b=zone.to_mm) for zone in zones)


def doubts_about(member: Member, trace: DrillTrace) -> list[Text]:
    """Whatever else than a weak zone could hide decay."""
    suggested = trace.suggested
    if suggested is None:
        return []
    doubts = [_OUTER.format(depths=depths_of(suggested.outer_zones))] if suggested.outer_zones else []
    needle = needle_of(member, trace)
    through = needle.through_mm
    found = suggested.exit_mm - suggested.entry_mm
    if abs(found - through) > needle.allowance_mm:
        doubts.append((_SHORT if found < through else _LONG).format(found=found, through=round(through)))
    return doubts


def first_offer(
    member: Member, trace: DrillTrace, suggested: Suggestion, depth_mm: float = 0
) -> Confirmation:
    """The suggestion as a person would confirm it unchanged. `depth_mm` is how far the needle went.

    A curve cannot tell air from a hollow, so what follows its exit inside the section is offered as a zone.
    """
    needle = needle_of(member, trace)
    far_face = suggested.entry_mm + needle.through_mm
    weak = [(zone.from_mm, zone.to_mm) for zone in suggested.weak_zones]
    exit = suggested.exit_mm
    if (inside := math.floor(min(depth_mm, far_face))) > exit + needle.allowance_mm:
        start = weak.pop()[0] if weak and weak[-1][1] >= exit - AT_THE_FACE_MM else exit
        weak.append((start, inside))
        exit = inside

    def decay_in(start: float, end: float) -> Decay:
        at_entry = start <= suggested.entry_mm + AT_THE_FACE_MM
        at_far_face = end >= max(exit - AT_THE_FACE_MM, far_face - needle.allowance_mm)
        return Decay.SURFACE if at_entry or at_far_face else Decay.HEART

    zones = [DecayedZone(from_mm=start, to_mm=end, decay=decay_in(start, end)) for start, end in weak]
    return Confirmation(entry_mm=suggested.entry_mm, exit_mm=exit, weak_zones=zones)


def misfits(member: Member, trace: DrillTrace, confirmed: Confirmation) -> Iterator[Problem]:
    """Why a confirmation cannot be stored."""
    needle = needle_of(member, trace)
    through = needle.through_mm
    found = confirmed.exit_mm - confirmed.entry_mm
    if found > through + needle.allowance_mm:
        yield Problem(("exit_mm",), _LONG.format(found=found, through=round(through)))
    if (confirmed.from_mm or 0) > trace.x_mm:
        yield Problem(("from_mm",), _MUST_INCLUDE.format(x=trace.x_mm))
    if confirmed.to_mm is not None and confirmed.to_mm < trace.x_mm:
        yield Problem(("to_mm",), _MUST_INCLUDE.format(x=trace.x_mm))
    if (confirmed.to_mm or 0) > member.length_mm:
        yield Problem(("to_mm",), BEYOND_THE_END.format(most=member.length_mm))
    if trace.suggested and _sets_aside(trace.suggested, confirmed) and not confirmed.reason:
        yield Problem(("reason",), _SAY_WHY)


def _sets_aside(suggested: Suggestion, confirmed: Confirmation) -> bool:
    """Whether less than half of any suggested zone is taken as decay."""

    def kept(zone: Zone) -> float:
        return sum(
            max(0, min(zone.to_mm, other.to_mm) - max(zone.from_mm, other.from_mm))
            for other in confirmed.decayed
        )

    return any(kept(zone) < (zone.to_mm - zone.from_mm) / 2 for zone in suggested.weak_zones)
