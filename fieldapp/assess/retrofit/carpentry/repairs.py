"""What to do to the timber itself, in the order of the work. It follows what was chosen for the member."""

from collections.abc import Iterator

from fieldapp.assess.retrofit.carpentry.defect_repairs import Repair, defect_repairs
from fieldapp.assess.retrofit.carpentry.treatment import (
    GLUE_THE_SPLICE,
    chosen_work,
    is_to_be_replaced,
    still_to_do,
)
from fieldapp.assess.retrofit.options import Proposal, Remedy
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.codes.cecs.site_work import BONDING_MOISTURE_PERCENT
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.moisture import latest_readings
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.members.treatment import Measure
from fieldapp.working import Standard, Text, less_than

__all__ = ["Repair", "repair_list"]

_CECS = Standard.CECS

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
_RESEAT = Text("The tenon is {gap} mm out: draw it home and wedge it.", "拔榫 {gap} mm：先归安并用木楔塞紧。")
_MAKE_GOOD = Text("Make good the damaged timber of the tenon and mortise.", "修补榫头及卯口的残损木料。")


def repair_list(subject: AnySubject, survey: Survey, proposal: Proposal | None = None) -> list[Repair]:
    """It starts with what was chosen, or else with what a proposal that found no scheme recommends."""
    choice = still_to_do(subject)
    repairs: list[Repair] = []
    cut_off = None
    if choice and isinstance(subject, Member):
        repairs += chosen_work(choice, subject)
        if is_to_be_replaced(subject) or (choice.measure is Measure.WATCH and not subject.frp):
            return repairs
        if choice.measure is Measure.SPLICE:
            cut_off = choice.extent(subject.length_mm)
    elif proposal:
        repairs += _instead_of_frp(proposal)
        if proposal.remedy is Remedy.REPLACE:
            return repairs
    if subject.frp:
        repairs.append(Repair(_UNLOAD, _CECS.clause("5.2.4")))
    repairs += defect_repairs(subject, survey, cut_off) if isinstance(subject, Member) else _of_joint(subject)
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
        yield GLUE_THE_SPLICE


def _of_joint(joint: Joint) -> Iterator[Repair]:
    if joint.pull_out_mm:
        yield Repair(_RESEAT.format(gap=joint.pull_out_mm))
    if joint.damaged:
        yield Repair(_MAKE_GOOD)


def _drying(subject: AnySubject) -> Repair:
    readings = latest_readings(subject.as_it_stands.moisture) if isinstance(subject, Member) else []
    wettest = max((reading.value_percent for reading in readings), default=0)
    words = _READ_MOISTURE if less_than(wettest, BONDING_MOISTURE_PERCENT) else _DRY
    return Repair(words.format(value=wettest, limit=BONDING_MOISTURE_PERCENT), _CECS.clause("5.1.5"))
