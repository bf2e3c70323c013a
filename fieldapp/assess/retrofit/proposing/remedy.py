"""When FRP cannot help: what stops it, and what to do instead."""

import math
from collections.abc import Iterator, Sequence

from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.governing import StationCheck
from fieldapp.assess.retrofit.frp.credit import CAPS
from fieldapp.assess.retrofit.options import Remedy
from fieldapp.assess.retrofit.proposing.search import greatest_utilisation
from fieldapp.codes.cecs.design_limits import BENDING_CAP
from fieldapp.codes.gb50005.axial import knee
from fieldapp.survey.members.defects import AnyDefect, Crack
from fieldapp.survey.members.member import Role
from fieldapp.working import Check, Text, at_most

_SPLICED_SHARE = 0.25
"""Damage within this share of the length from an end can be cut off and spliced."""

_SMALL_SHORTFALL = BENDING_CAP.value
"""Historic timber is kept up to the utilisation that strengthening is allowed to make up in bending."""

NO_CREDIT = Text("{check} fails, and FRP does not help with that.", "{check}不满足要求，纤维加固对此无效。")
_NOTHING_LEFT = Text("{check}: no resistance is left to strengthen.", "{check}：已无可加固的承载力。")
_OVER_THE_CAP = Text(
    "{check} needs {gain} times the resistance as found, and CECS 4.1.4 allows {cap} times.",
    "{check}需提高至现有承载力的 {gain} 倍，而 CECS 4.1.4 仅允许 {cap} 倍。",
)
_OUT_OF_REACH = Text(
    "{check} needs {gain} times the resistance as found, which no permitted scheme gives.",
    "{check}需提高至现有承载力的 {gain} 倍，容许的方案均无法达到。",
)
_DETAILING = Text(
    "The scheme that would be strong enough fails: {check}.", "承载力足够的方案不满足构造要求：{check}。"
)
_SLENDER = Text("The column is too slender for hoops to help.", "柱的长细比过大，环向围束无效。")
_SPLICE = Text(
    "Splice: cut off the damage within {reach} mm of the {end}, and join sound timber on.",
    "建议墩接：截去距{end} {reach} mm 范围内的残损部分，接以完好木料。",
)
_ENDS = Text("start", "起端"), Text("far end", "末端")
_UPRIGHT_ENDS = Text("foot", "柱脚"), Text("head", "柱头")
_PROP = Text(
    "Prop: it is overloaded even without its damage, so add a support or take load off.",
    "建议支顶：即使没有残损也已超载，应增设支点或减轻荷载。",
)
_HOOP = Text(
    "Fill and hoop: without its cracks it would pass. Glue them up, and clamp the cracked length with iron "
    "hoops or bolts that the engineer designs. The checks give no credit for these.",
    "建议嵌补加箍：若无裂缝即可满足要求。嵌补粘牢裂缝，并在开裂段加设铁箍或螺栓，由工程师另行设计；验算不计其作用。",
)
_RELIEVE = Text(
    "Keep the timber and relieve it: its utilisation is {utilisation}, so take off about {percent} % of the "
    "load, or add a prop or a member alongside.",
    "建议保留原构件并卸荷：其利用率为 {utilisation}，可减轻约 {percent}% 的荷载，或增设支顶、附加构件。",
)
_SUPPORT = Text(
    "Keep the timber: no resistance is exceeded. Add a prop, a brace or a splint where the rule is not met.",
    "建议保留原构件：各项承载力均未超限，可在不满足要求的部位增设支顶、支撑或夹板。",
)
_REPLACE = Text(
    "Replace: it is far too weak as found, and a sound member of this size would pass.",
    "建议更换：现状承载力严重不足，同尺寸的完好构件可满足要求。",
)
_REPLACE_LARGER = Text(
    "Replace with a larger or stronger member: a sound one of this size would fail too.",
    "建议更换为截面更大或强度更高的构件：同尺寸的完好构件仍不满足要求。",
)


def beyond_frp(check: Check, mendable: bool) -> Text | None:
    """Why a failing check cannot be mended by any scheme, if that shows without a search."""
    if not mendable:
        return NO_CREDIT.format(check=check.title)
    if not isinstance(check, StationCheck):
        return None
    if not check.station.bare.value:
        return _NOTHING_LEFT.format(check=check.title)
    cap = CAPS[check.station.mode].value
    gain = check.utilisation or 0.0
    return None if at_most(gain, cap) else _OVER_THE_CAP.format(check=check.title, gain=gain, cap=cap)


def out_of_reach(
    assessment: Assessment, failed: Sequence[Check], detailing: Sequence[Check]
) -> Iterator[Text]:
    """Why the search found nothing."""
    if detailing:
        yield from (_DETAILING.format(check=check.title) for check in detailing)
        return
    for check in failed:
        yield _OUT_OF_REACH.format(check=check.title, gain=check.utilisation or 0.0)
        slenderness = check.station.slenderness if isinstance(check, StationCheck) else None
        if slenderness and slenderness.value > knee(assessment.model.strength_class):
            yield _SLENDER


def remedy_for(assessment: Assessment) -> tuple[Remedy, Text]:
    """Tried out, by assessing the member without the damage that each remedy would remove."""
    model = assessment.model
    member = model.member

    def passes_with(defects: list[AnyDefect]) -> bool:
        mended = member.model_copy(update={"defects": defects, "moisture": []})
        return len(defects) < len(model.defects) and not failures(assessment.checks_if(mended))

    if passes_with([defect for defect in model.defects if not isinstance(defect, Crack)]):
        return Remedy.HOOP, _HOOP
    for side, name in enumerate(_UPRIGHT_ENDS if member.role.is_upright else _ENDS):
        reaches = [_reach(defect, model.length, side) for defect in model.defects]
        furthest = _SPLICED_SHARE * model.length
        kept = [defect for defect, reach in zip(model.defects, reaches, strict=True) if reach > furthest]
        if member.role is not Role.TIE and passes_with(kept):
            cut = max(reach for reach in reaches if reach <= furthest)
            return Remedy.SPLICE, _SPLICE.format(reach=cut, end=name)
    utilisation = greatest_utilisation(check for check in failures(assessment.checks()) if check.is_capacity)
    if 1 < utilisation <= _SMALL_SHORTFALL:
        percent = math.ceil(100 * (1 - model.survey.project.target_utilisation / utilisation))
        return Remedy.PROP, _RELIEVE.format(utilisation=utilisation, percent=percent)
    if passes_with([]):
        return (Remedy.REPLACE, _REPLACE) if utilisation else (Remedy.PROP, _SUPPORT)
    if utilisation and (member.role is Role.TIE or (model.losses and member.role.is_upright)):
        return Remedy.REPLACE, _REPLACE_LARGER
    return Remedy.PROP, _PROP if utilisation else _SUPPORT


def _reach(defect: AnyDefect, length: float, side: int) -> float:
    start, end = defect.extent(length)
    return length - start if side else end
