"""Propose sheet for a mortise-tenon joint that is damaged or overloaded."""

import math
from bisect import bisect_left

from fieldapp.assess.findings import failures
from fieldapp.assess.joint.assessment import assess_joint
from fieldapp.assess.joint.moment import is_damaged, moment_check
from fieldapp.assess.retrofit.options import Option, Outcome, Proposal, Remedy, option_of, still_open
from fieldapp.assess.retrofit.proposing.catalogue import SHEET, SHEET_THICKNESSES, WIDTH_STEP
from fieldapp.assess.retrofit.proposing.remedy import NO_CREDIT
from fieldapp.assess.tenon.model import tenon_of
from fieldapp.codes.cecs import design_limits as limits
from fieldapp.codes.cecs.joints import GREATEST_GAIN
from fieldapp.codes.cecs.products import Form
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.working import Check, Text, at_most

_ROUNDED_TO = 50

_OVER_THE_CAP = Text(
    "The moment is {gain} times the sound joint's resistance, and CECS 4.5.3 allows {cap}.",
    "弯矩为节点完好时承载力的 {gain} 倍，而 CECS 4.5.3 仅允许 {cap} 倍。",
)
_OUT_OF_REACH = Text(
    "The best scheme resists {best}, and {demand} is needed.",
    "最优方案的抗弯承载力为 {best}，而需要 {demand}。",
)
_SEAT = Text(
    "Prop the beam and draw the tenon home, or carry the beam's end on a bracket.",
    "建议支顶后将榫头归安，或增设雀替、托木承托梁端。",
)
_MEND = Text(
    "Prop the beam, and reseat and mend the tenon: sheet cannot give back what the sound joint had.",
    "建议支顶后将榫头归安并修补：纤维布不足以恢复节点完好时的抗弯承载力。",
)
_PROP = Text(
    "Prop: brace the frame or add a bracket, so that the joint carries less moment.",
    "建议支顶：增设斜撑或雀替，以减小节点弯矩。",
)


def propose_joint(joint: Joint, survey: Survey) -> Proposal:
    finding = assess_joint(joint, survey)
    if unseated := [check for check in failures(finding.checks) if check.key.startswith("tenon_")]:
        reasons = tuple(check.reason or NO_CREDIT.format(check=check.title) for check in unseated)
        return Proposal(joint.id, Outcome.NOT_POSSIBLE, (), reasons, Remedy.PROP, _SEAT)
    mendable = [check for check in finding.checks if check.key.startswith(("joint_moment", "frp_"))]
    if not (failures(mendable) or (is_damaged(joint) and joint.frp is None)):
        own = (check for check in finding.checks if check.key.startswith(("joint_", "frp_")))
        return Proposal(
            joint.id,
            Outcome.INCOMPLETE if any(check.needs for check in own) else Outcome.NOT_NEEDED,
            reasons=still_open(finding.checks),
        )
    trial = _moment(_with(joint, 1, SHEET_THICKNESSES[0], None), survey)
    if trial.needs:
        return Proposal(joint.id, Outcome.INCOMPLETE, reasons=still_open([trial]))
    options = [option for t in SHEET_THICKNESSES if (option := _least(joint, t, survey))]
    if not options:
        advice = _PROP if joint.actions and joint.actions.M_kNm else _MEND
        return Proposal(
            joint.id, Outcome.NOT_POSSIBLE, (), (_what_stops(joint, survey),), Remedy.PROP, advice
        )
    options.sort(key=lambda option: option.preference)
    return Proposal(joint.id, Outcome.PROPOSED, tuple(options), still_open(options[0].finding.checks))


def _with(joint: Joint, layers: int, t: float, height: float | None) -> Joint:
    details = {
        "hoops": limits.LEAST_JOINT_HOOPS,
        "hoop_width_mm": limits.LEAST_SHEET_WIDTH,
        "lap_mm": limits.LEAST_LAP,
    }
    data = {
        "product": SHEET,
        "layers": layers,
        "t_mm": t,
        **({"height_mm": height} if height else {}),
        **details,
    }
    return joint.model_copy(update={"frp": JointSheet.read(data)})


def _moment(joint: Joint, survey: Survey) -> Check:
    return moment_check(joint, tenon_of(joint, survey))


def _heights(joint: Joint) -> list[float | None]:
    """A beam too shallow for the narrowest strip is covered whole, and credited with the usual height."""
    return [*map(float, range(int(limits.LEAST_SHEET_WIDTH), int(joint.h_mm) + 1, WIDTH_STEP))] or [None]


def _layer_counts() -> range:
    return range(1, limits.FLEXURE_LAYERS[Form.SHEET] + 1)


def _least(joint: Joint, t: float, survey: Survey) -> Option | None:
    """The least that reaches the target, or else the best utilisation that any number of layers gives."""
    heights = _heights(joint)

    def utilisation(layers: int, height: float | None) -> float:
        return _moment(_with(joint, layers, t, height), survey).utilisation or 0.0

    reached = {layers: utilisation(layers, heights[-1]) for layers in _layer_counts()}
    limit = max(survey.project.target_utilisation, min(reached.values()))
    if not at_most(limit, 1):
        return None
    layers = next(layers for layers, best in reached.items() if at_most(best, limit))
    index = bisect_left(heights, True, key=lambda height: at_most(utilisation(layers, height), limit))
    return _detailed(_with(joint, layers, t, heights[index]), survey)


def _detailed(joint: Joint, survey: Survey) -> Option:
    required = assess_joint(joint, survey).check("frp_anchorage").demand
    length = math.ceil(float(required or 0) / _ROUNDED_TO) * float(_ROUNDED_TO)
    sheet = joint.frp and joint.frp.model_copy(update={"bond_length_mm": length})
    detailed = joint.model_copy(update={"frp": sheet})
    finding = assess_joint(detailed, survey)
    return option_of(detailed, finding, survey, finding.check("joint_moment").utilisation or 0.0)


def _what_stops(joint: Joint, survey: Survey) -> Text:
    height = _heights(joint)[-1]
    trials = [_moment(_with(joint, n, t, height), survey) for n in _layer_counts() for t in SHEET_THICKNESSES]
    best = max(trials, key=lambda check: float(check.resistance or 0))
    gain = best.utilisation_of(best.intact)
    if gain is not None and not at_most(gain, GREATEST_GAIN):
        return _OVER_THE_CAP.format(gain=gain, cap=GREATEST_GAIN)
    return _OUT_OF_REACH.format(best=best.resistance, demand=best.demand)
