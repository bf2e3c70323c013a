"""How each defect of a member is repaired, with its quantity."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from fieldapp.assess.defect_rules import Repaired, rule_of, size_taken
from fieldapp.assess.member.condition.deformation import sags_too_far
from fieldapp.assess.member.condition.lean import leans_too_far
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Loss
from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.gaps import gaps_under
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.assess.retrofit.quantities import (
    LITRE,
    METRE,
    NO_SPECIFICATION,
    SQUARE_METRE,
    Quantity,
)
from fieldapp.codes.cecs.design_limits import FILLED_CRACK_WIDTH
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, Crack, EarlierRepair, Face, HeartDecay, Lean, Mortise
from fieldapp.survey.members.faces import stance_of
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.revisits import in_force
from fieldapp.working import Clause, Standard, Text, at_most

_CECS = Standard.CECS

_PLACED = Text("{what} ({where}): {work}", "{what}（{where}）：{work}")
_UNPLACED = Text("{what}: {work}", "{what}：{work}")
_STRETCH = Text("{start} to {end} mm", "{start}～{end} mm")
_POINT = Text("at {start} mm", "{start} mm 处")
_ANYWHERE = Text("place not known", "位置不明")
_PASTE = Text("Filling cracks with sawdust and adhesive", "木屑胶泥修补裂缝")
_STRIP = Text("Filling cracks with glued timber strips", "木条加结构胶嵌补裂缝")
_CUT_OUT = Text("Cutting out and making good damaged surface", "剔除并修补表层损伤")
_FILL = Text("Cleaning and filling cavities", "清理并灌填空洞")
_USE_PASTE = Text(
    "{width} mm wide; fill with sawdust and structural adhesive.", "宽 {width} mm，用木屑胶泥修补。"
)
_USE_STRIP = Text("{width} mm wide; glue in timber strips.", "宽 {width} mm，用木条和结构胶嵌补。")
_MEASURE = Text(
    "measure its width. Fill it with sawdust and adhesive if that is at most {limit} mm, "
    "and with glued timber strips if it is more.",
    "先量测宽度；不大于 {limit} mm 用木屑胶泥修补，否则用木条嵌补。",
)
_TO_SOUND_WOOD = Text(
    "cut back to sound wood, clean, make good, and stop the cause.",
    "剔除至完好木材，清理后修补，并消除致损原因。",
)
_CLEAN_AND_FILL = Text(
    "clear out the decayed wood, dry the cavity and fill it.", "清除腐朽木质，干燥后灌填密实。"
)
_IN_WORDS = {
    Repaired.MEND_BREAK: Text(
        "prop the member at once, then splice, plate or replace it as the engineer designs.",
        "立即支顶，再按工程师的设计拼接、加夹板或更换。",
    ),
    Repaired.MAKE_GOOD: Text(
        "make good in the same species and to the original form.", "用同种木材按原形制补配。"
    ),
    Repaired.PUT_BACK: Text(
        "take off its load, put it back in its seat and secure it.", "卸载后拨正归位，并加以固定。"
    ),
    Repaired.REFIX: Text("refix or renew it.", "重新紧固或重做。"),
    Repaired.WATCH: Text(
        "find the cause and measure it at each inspection; put it right if it grows.",
        "查明原因并定期观测；如继续发展，应予纠正。",
    ),
    Repaired.AS_DECIDED: Text("treat it as the engineer decides.", "按工程师意见处理。"),
}
_INFILL = Text("Filling notches and holes with glued timber", "木块加结构胶嵌补切口及孔洞")
_FILL_FLUSH = Text(
    "it lies under the FRP, so first fill it flush with glued timber, grain along the member.",
    "位于纤维材料之下，应先用木块加结构胶顺纹嵌补平整。",
)
_LEANS = Text(
    "shore the frame, right it, and measure the lean again.",
    "先支顶构架，打牮拨正后复测倾斜量。",
)
_SAGS = Text(
    "The member sags too far: prop it, then reverse, stiffen or replace it as the engineer decides.",
    "构件下挠超限：先支顶，再按工程师意见翻转、加固或更换。",
)


@dataclass(frozen=True, slots=True)
class Repair:
    text: Text
    clause: Clause | None = None
    quantity: Quantity | None = None
    defect: AnyDefect | None = None
    """The one that it repairs, which drawings mark with the repair's number."""


def defect_repairs(member: Member, survey: Survey, cut_off: Stretch | None = None) -> Iterator[Repair]:
    """Decay comes first, since cutting it out may take cracks with it. What lies in `cut_off` needs none."""
    member = member.as_it_stands
    if sags_too_far(member, survey.project.heritage):
        yield Repair(_SAGS)
    defects = in_force(member.defects, member.length_mm)
    for defect in sorted(defects, key=lambda defect: rule_of(defect).repaired is Repaired.FILL_CRACK):
        start, end = defect.extent(member.length_mm)
        is_cut_off = cut_off is not None and cut_off[0] <= start and end <= cut_off[1]
        if not is_cut_off and (work := repair_of(defect, member)):
            yield replace(work, text=placed(defect, member, work.text), defect=defect)
    yield from _infill(member, survey)


def repair_of(defect: AnyDefect, member: Member) -> Repair | None:
    """None where nothing is to be done to it."""
    if defect.treated or defect.is_sound:
        return None
    repaired = rule_of(defect).repaired
    match repaired, defect:
        case (Repaired.LEFT_ALONE, _) | (Repaired.FILL_CAVITY, HeartDecay(filled=True)):
            return None
        case Repaired.REFIX, EarlierRepair(loose=False):
            return None
        case Repaired.WATCH, Lean() if leans_too_far(member.as_it_stands):
            return Repair(_LEANS)
        case _ if repaired in _IN_WORDS:
            return Repair(_IN_WORDS[repaired])
        case Repaired.FILL_CRACK, Crack() as crack:
            return _crack(crack, member)
        case Repaired.CUT_OUT, _:
            return _surface(defect, member)
        case Repaired.FILL_CAVITY, HeartDecay() as cavity:
            return _cavity(cavity, member)
    raise LookupError(f"{type(defect).__name__} has no sizes for the repair {repaired}")


def gaps_to_fill(member: Member, survey: Survey) -> list[Loss]:
    """Under any of its schemes, each once."""
    if not member.frp or not member.defects:
        return []
    model = MemberModel(member, survey)
    return list({id(gap): gap for scheme in member.frp for gap in gaps_under(scheme, model)}.values())


def _infill(member: Member, survey: Survey) -> Iterator[Repair]:
    """Rot is made good in any case. Cuts are filled only for the FRP's sake."""
    for start, end, defect in gaps_to_fill(member, survey):
        if rule_of(defect).repaired in (Repaired.CUT_OUT, Repaired.FILL_CAVITY):
            continue
        area = size_taken(defect) * _across(defect, member)
        if isinstance(defect, Mortise):
            b, h = member.least_size
            area = defect.width_mm * (defect.depth_mm or (b if defect.face.is_side else h))
        quantity = Quantity(_INFILL, NO_SPECIFICATION, area * (end - start) / 1e6, LITRE)
        yield Repair(placed(defect, member, _FILL_FLUSH), _CECS.clause("4.1.3"), quantity, defect)


def _cavity(cavity: HeartDecay, member: Member) -> Repair:
    litres = math.pi * (cavity.diameter_mm or 0) ** 2 / 4 * _length(cavity, member) / 1e6
    filling = Quantity(_FILL, NO_SPECIFICATION, litres, LITRE) if litres else None
    return Repair(_CLEAN_AND_FILL, None, filling)


def _crack(crack: Crack, member: Member) -> Repair:
    clause = _CECS.clause("3.1.5")
    metres = _length(crack, member) / 1000
    if crack.width_mm is None:
        return Repair(_MEASURE.format(limit=FILLED_CRACK_WIDTH), clause)
    item, work = (_PASTE, _USE_PASTE) if at_most(crack.width_mm, FILLED_CRACK_WIDTH) else (_STRIP, _USE_STRIP)
    quantity = Quantity(item, NO_SPECIFICATION, metres, METRE) if metres else None
    return Repair(work.format(width=crack.width_mm), clause, quantity)


def _surface(defect: AnyDefect, member: Member) -> Repair:
    area = _across(defect, member) * _length(defect, member) / 1e6
    quantity = Quantity(_CUT_OUT, NO_SPECIFICATION, area, SQUARE_METRE) if area else None
    return Repair(_TO_SOUND_WOOD, _CECS.clause("5.3.5"), quantity)


def _across(defect: AnyDefect, member: Member) -> float:
    """The width of its face: on a log, a quarter of the girth."""
    extent = defect.extent(member.length_mm)
    girth = layout.girth_of(member, extent)
    if defect.face is Face.ALL:
        return girth
    if isinstance(member.section, Round):
        return girth / 4
    b, h = layout.size_of(member, extent)
    return h if defect.face.is_side else b


def _length(defect: AnyDefect, member: Member) -> float:
    start, end = defect.extent(member.length_mm)
    return end - start


def placed(defect: AnyDefect, member: Member, work: Text) -> Text:
    face = stance_of(member).name(defect.face) if defect.has_a_face else None
    where = Text.join(filter(None, [face, _along(defect, member)]), ", ", "，")
    words = _PLACED if where.en else _UNPLACED
    return words.format(what=defect.title, where=where, work=work)


def _along(defect: AnyDefect, member: Member) -> Text | None:
    if defect.place_unknown:
        return _ANYWHERE
    if defect.is_of_the_whole_member and defect.stated_length(member.length_mm) is None:
        return None
    start, end = defect.extent(member.length_mm)
    return (_POINT if start == end else _STRETCH).format(start=start, end=end)
