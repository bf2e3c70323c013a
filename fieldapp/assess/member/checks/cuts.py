"""Abrupt cuts across a beam's tension face. One at a support is a notch, which 5.2.5 checks in shear.

Anywhere else the grain peels back from its corners, so the net section alone overstates what is left.
"""

from collections.abc import Iterable, Iterator, Sequence

from fieldapp.assess.defect_rules import Takes, is_abrupt, rule_of
from fieldapp.assess.member.checks.governing import Rated
from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.mechanics.figures import Bounds
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.defects import AnyDefect, EarlierRepair, Face, Notch, RepairMethod
from fieldapp.working import Check, Text, Verdict, at_most

_KEY = "tension_cut"

_NEARLY_ALL = 0.75

_TITLE = Text("Cut across the tension face", "受拉面切口")
_OPEN = Text(
    "Bridge it with anchored FRP or with a plate, since filling it restores nothing: {cuts}.",
    "须用锚固可靠的纤维材料或夹板跨越补强，仅作嵌补不能恢复承载力：{cuts}。",
)
_BRIDGED = Text("FRP or a plate bridges it: {cuts}.", "已有纤维材料或夹板跨越补强：{cuts}。")
_AT = Text("{kind} at {x} mm", "距起端 {x} mm 处的{kind}")


def notch_zone(model: MemberModel, index: int) -> tuple[float, float]:
    """From the member's end to one depth beyond the bearing. A middle bearing is centred on its support."""
    member = model.member
    x = member.supports_mm[index]
    contact = model.contacts.get(index)
    bearing = member.bearing_length_mm or (contact.length if contact else 0.0)
    depth = member.section.size_at(x, model.length)[1]
    if index == 0:
        return 0.0, min(model.length, x + bearing + depth)
    if index == len(member.supports_mm) - 1:
        return max(0.0, x - bearing - depth), model.length
    return max(0.0, x - bearing / 2 - depth), min(model.length, x + bearing / 2 + depth)


def hogging_supports(model: MemberModel) -> list[int]:
    """An overhang that carries no more than its own weight does not count."""
    member = model.member
    supports = member.supports_mm
    found = [] if len(supports) == 2 else [len(supports) // 2]
    take_down = model.take_down
    typed = take_down.typed
    is_spread = bool(take_down.strips or typed.dead_kN_per_m or typed.live_kN_per_m)
    is_spread = is_spread or (model.demands.actions is not None and (model.demands.actions.moment or 0) < 0)
    places = [x for x, force in take_down.points if force.design > 0]
    if member.overhang_start_mm and (is_spread or any(x < supports[0] for x in places)):
        found.append(0)
    if member.overhang_end_mm and (is_spread or any(x > supports[-1] for x in places)):
        found.append(len(supports) - 1)
    return found


def may_hog_at(model: MemberModel, index: int) -> bool:
    """A given hogging moment may be at any support."""
    actions = model.demands.actions
    return (actions is not None and (actions.moment or 0) < 0) or index in hogging_supports(model)


def is_nearly_cut_across(section: Section, face: Face) -> bool:
    """Whether a hole that is open to this face, and not to the other, leaves only slivers beside it."""
    outline = section.outline.bounds
    for slot in (hole for hole in section.holes if isinstance(hole, Bounds)):
        is_open = {Face.BOTTOM: slot.bottom <= outline.bottom + 1, Face.TOP: slot.top >= outline.top - 1}
        width = min(slot.right, outline.right) - max(slot.left, outline.left)
        if is_open[face] and not all(is_open.values()) and width > _NEARLY_ALL * section.outline.b:
            return True
    return False


def cuts_at(model: MemberModel, residual: Residual, *, hogging: bool) -> list[AnyDefect]:
    """Those across the face in tension. A mortise that leaves no cheeks to speak of is a notch."""
    face = Face.TOP if hogging else Face.BOTTOM
    abrupt = [each for each in residual.defects if is_abrupt(each) and not _is_at_a_seat(model, each, face)]
    layers = [each for each in abrupt if rule_of(each).takes is Takes.LAYER and each.face.covers(face)]
    slots = [each for each in abrupt if rule_of(each).takes is Takes.SLOT]
    if not slots:
        return layers
    alone = residual.keeping(slots.__contains__)
    others = residual.keeping(lambda each: each not in slots)
    depth_alone, depth, without = (getattr(each.section.trim, face) for each in (alone, residual, others))
    is_across = depth_alone or depth > without or is_nearly_cut_across(alone.section, face)
    return [*layers, *slots] if is_across else layers


def is_plated(model: MemberModel, cut: AnyDefect) -> bool:
    """By a plate that is still fast, and runs past both its ends. An engineer decides on its strength."""
    start, end = cut.extent(model.length)
    plates = (
        each.extent(model.length)
        for each in model.defects
        if isinstance(each, EarlierRepair) and each.method is RepairMethod.PLATE
        if not (each.loose or each.place_unknown)
    )
    return any(
        (first < start or first == 0) and (end < last or last == model.length) for first, last in plates
    )


def cut_checks(model: MemberModel, candidates: Sequence[Rated]) -> Iterator[Check]:
    """FRP bridges a cut where it is credited. A column's force keeps its cuts closed."""
    cut = [each for each in candidates if each.station.cut_by and each.station.demand]
    if not cut or model.member.role.is_upright:
        return
    left_open = [
        defect
        for station, credit in cut
        for defect in station.cut_by
        if at_most(credit.resistance.value, station.bare.value) and not is_plated(model, defect)
    ]
    named = left_open or [defect for station, _ in cut for defect in station.cut_by]
    cuts = Text.join(dict.fromkeys(_named(defect, model.length) for defect in named))
    yield Check(
        key=_KEY,
        title=_TITLE,
        clause=None,
        outcome=Verdict.REPAIR if left_open else Verdict.PASS,
        reason=(_OPEN if left_open else _BRIDGED).format(cuts=cuts),
    )


def open_cuts(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.key == _KEY and check.verdict is not Verdict.PASS]


def needs_a_bridge(model: MemberModel, station: Station) -> bool:
    return bool(station.demand) and not all(is_plated(model, cut) for cut in station.cut_by)


def _is_at_a_seat(model: MemberModel, cut: AnyDefect, face: Face) -> bool:
    """Whether its corners lie only where the moment runs out. That over a hogging support does not."""
    if isinstance(cut, Notch) and (cut.from_mm, cut.to_mm) == (0, model.length) and not cut.place_unknown:
        return True  # A flat that is measured from end to end has none.
    start, end = cut.extent(model.length)
    zones = ((index, *notch_zone(model, index)) for index in range(len(model.member.supports_mm)))
    return any(
        first <= start and end <= last and not (face is Face.TOP and may_hog_at(model, index))
        for index, first, last in zones
    )


def _named(cut: AnyDefect, length: float) -> Text:
    start, end = cut.extent(length)
    return cut.title if end - start >= length else _AT.format(kind=cut.title, x=(start + end) / 2)
