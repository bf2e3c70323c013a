"""What to do to the timber itself, in the order of the work."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from fieldapp.assess.defect_rules import Repaired, rule_of
from fieldapp.assess.member.moisture import latest_readings
from fieldapp.assess.retrofit import layout
from fieldapp.assess.retrofit.options import Proposal, Remedy
from fieldapp.assess.retrofit.quantities import (
    LITRE,
    METRE,
    NO_SPECIFICATION,
    SQUARE_METRE,
    Quantity,
    bonded_area_m2,
)
from fieldapp.codes.cecs.design_limits import FILLED_CRACK_WIDTH, LEAST_LAP
from fieldapp.codes.cecs.site_work import BONDING_MOISTURE_PERCENT
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, Crack, EarlierRepair, Face, HeartDecay, current
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Clause, Standard, Text, at_most, less_than

_CECS = Standard.CECS

_PLACE = Text("{what} ({face}, {start} to {end} mm): {work}", "{what}（{face}，{start}～{end} mm）：{work}")
_POINT = Text("{what} ({face}, at {start} mm): {work}", "{what}（{face}，距起端 {start} mm）：{work}")
_PASTE = Text("Filling cracks with sawdust and adhesive", "木屑胶泥修补裂缝")
_STRIP = Text("Filling cracks with glued timber strips", "木条加结构胶嵌补裂缝")
_CUT_OUT = Text("Cutting out and making good damaged surface", "剔除并修补表层损伤")
_FILL = Text("Cleaning and filling cavities", "清理并灌填空洞")
_USE_PASTE = Text(
    "{width} mm wide; fill with sawdust and structural adhesive.", "宽 {width} mm，用木屑胶泥修补。"
)
_USE_STRIP = Text("{width} mm wide; glue in timber strips.", "宽 {width} mm，用木条和结构胶嵌补。")
_MEASURE = Text(
    "measure its width; up to {limit} mm takes paste, a wider one timber strips.",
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
_DRY = Text(
    "Moisture is {value} %: dry the surface to under {limit} % before bonding.",
    "含水率为 {value}%：粘贴前应将表面干燥至 {limit}% 以下。",
)
_READ_MOISTURE = Text(
    "Read the surface moisture before bonding: it must be under {limit} %.",
    "粘贴前测定表面含水率，应低于 {limit}%。",
)
_UNLOAD = Text(
    "Unload and prop until the adhesive has cured. "
    "The design allows only for the load that a scheme states as left on.",
    "卸载并支顶至胶黏剂完全固化；设计仅计入方案中注明的未卸除荷载。",
)
_CORNERS = Text(
    "Round the corners under sheet to a radius over 20 mm.", "纤维布绕过的棱角应修成半径大于 20 mm 的圆弧。"
)
_SPLICE = Text(
    "Glue the new timber to the old with structural adhesive, "
    "then hoop the splice with sheet lapped by at least {lap} mm.",
    "新旧木料之间先用结构胶粘结，再环向粘贴纤维布，搭接长度不小于 {lap} mm。",
)
_RESEAT = Text("The tenon is {gap} mm out: draw it home and wedge it.", "拔榫 {gap} mm：先归安并用木楔塞紧。")
_MAKE_GOOD = Text("Make good the damaged timber of the tenon and mortise.", "修补榫头及卯口的残损木料。")


@dataclass(frozen=True, slots=True)
class Repair:
    text: Text
    clause: Clause | None = None
    quantity: Quantity | None = None


def repair_list(subject: Member | Joint, survey: Survey, proposal: Proposal | None = None) -> list[Repair]:
    """With a proposal that found no scheme, the list starts with what it recommends instead."""
    repairs = list(_instead_of_frp(proposal)) if proposal else []
    if proposal and proposal.remedy is Remedy.REPLACE:
        return repairs
    if subject.frp:
        repairs.append(Repair(_UNLOAD, _CECS.clause("5.2.4")))
    repairs += _of_member(subject) if isinstance(subject, Member) else _of_joint(subject)
    if subject.frp:
        repairs.append(_drying(subject))
    is_log = isinstance(subject, Member) and isinstance(subject.section, Round)
    if bonded_area_m2(subject, survey) and not is_log:
        repairs.append(Repair(_CORNERS, _CECS.clause("5.2.6")))
    return repairs


def _instead_of_frp(proposal: Proposal) -> Iterator[Repair]:
    if proposal.recommendation:
        yield Repair(proposal.recommendation)
    if proposal.remedy is Remedy.SPLICE:
        yield Repair(_SPLICE.format(lap=LEAST_LAP), _CECS.clause("4.6.6"))


def _of_joint(joint: Joint) -> Iterator[Repair]:
    if joint.pull_out_mm:
        yield Repair(_RESEAT.format(gap=joint.pull_out_mm))
    if joint.damaged:
        yield Repair(_MAKE_GOOD)


def _of_member(member: Member) -> Iterator[Repair]:
    """Decay comes first, since cutting it out may take cracks with it."""
    untreated = [defect for defect in current(member.defects) if not (defect.treated or defect.is_sound)]
    for defect in sorted(untreated, key=lambda defect: rule_of(defect).repaired is Repaired.FILL_CRACK):
        repaired = rule_of(defect).repaired
        match repaired, defect:
            case (Repaired.LEFT_ALONE, _) | (Repaired.FILL_CAVITY, HeartDecay(filled=True)):
                pass
            case Repaired.REFIX, EarlierRepair(loose=False):
                pass
            case _ if repaired in _IN_WORDS:
                yield Repair(placed(defect, member, _IN_WORDS[repaired]))
            case Repaired.FILL_CRACK, Crack() as crack:
                yield _crack(crack, member)
            case Repaired.CUT_OUT, _:
                yield _surface(defect, member)
            case Repaired.FILL_CAVITY, HeartDecay() as cavity:
                yield _cavity(cavity, member)
            case _:
                raise LookupError(f"{type(defect).__name__} has no sizes for the repair {repaired}")


def _cavity(cavity: HeartDecay, member: Member) -> Repair:
    litres = math.pi * (cavity.diameter_mm or 0) ** 2 / 4 * _length(cavity, member) / 1e6
    filling = Quantity(_FILL, NO_SPECIFICATION, litres, LITRE) if litres else None
    return Repair(placed(cavity, member, _CLEAN_AND_FILL), None, filling)


def _crack(crack: Crack, member: Member) -> Repair:
    clause, metres = _CECS.clause("3.1.5"), _length(crack, member) / 1000
    if crack.width_mm is None:
        return Repair(placed(crack, member, _MEASURE.format(limit=FILLED_CRACK_WIDTH)), clause)
    item, work = (_PASTE, _USE_PASTE) if at_most(crack.width_mm, FILLED_CRACK_WIDTH) else (_STRIP, _USE_STRIP)
    quantity = Quantity(item, NO_SPECIFICATION, metres, METRE) if metres else None
    return Repair(placed(crack, member, work.format(width=crack.width_mm)), clause, quantity)


def _surface(defect: AnyDefect, member: Member) -> Repair:
    extent = defect.extent(member.length_mm)
    b, h = layout.size_of(member, extent)
    across = layout.girth_of(member, extent)
    if defect.face is not Face.ALL:
        across = across / 4 if isinstance(member.section, Round) else h if defect.face.is_side else b
    area = across * _length(defect, member) / 1e6
    quantity = Quantity(_CUT_OUT, NO_SPECIFICATION, area, SQUARE_METRE) if area else None
    return Repair(placed(defect, member, _TO_SOUND_WOOD), _CECS.clause("5.3.5"), quantity)


def _drying(subject: Member | Joint) -> Repair:
    readings = latest_readings(subject.moisture) if isinstance(subject, Member) else []
    wettest = max((reading.value_percent for reading in readings), default=0)
    words = _READ_MOISTURE if less_than(wettest, BONDING_MOISTURE_PERCENT) else _DRY
    return Repair(words.format(value=wettest, limit=BONDING_MOISTURE_PERCENT), _CECS.clause("5.1.5"))


def _length(defect: AnyDefect, member: Member) -> float:
    start, end = defect.extent(member.length_mm)
    return end - start


def placed(defect: AnyDefect, member: Member, work: Text) -> Text:
    start, end = defect.extent(member.length_mm)
    words = _POINT if start == end else _PLACE
    return words.format(what=defect.title, face=defect.face, start=start, end=end, work=work)
