"""Checks the connections of GBJ 5-88: step joints, bolts, nails, and rods with their washers."""

from dataclasses import replace

from fieldapp.assess.connection.fasteners import judge_bolts, judge_nails
from fieldapp.assess.connection.service import Service
from fieldapp.assess.connection.step_joints import judge_step_joint
from fieldapp.assess.connection.washers import clamping_washer, judge_tension_washer
from fieldapp.assess.findings import failures
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey import Survey
from fieldapp.survey.connection import Connection
from fieldapp.survey.connection.fasteners import Bolted, Nailed
from fieldapp.survey.connection.step_joints import DoubleStep, SingleStep
from fieldapp.survey.connection.washers import ClampingWasher, TensionWasher
from fieldapp.working import Finding, Note, NoteKind, Text

_DEAD_SHARE = Text(
    "Under dead load alone the strengths are 0.8 times these, which would not be enough for: {checks}. Work "
    "out dead load's share of the force. Confirm that it is no more than 0.8, or check that part by itself "
    "under the service condition for dead load.",
    "仅按恒荷载验算时强度须乘以 0.8，届时{checks}可能不满足要求。请核算恒荷载在轴力中所占比例："
    "不大于 0.8 时请予确认，否则应选用“按恒荷载验算”的使用条件，对该部分内力单独验算。",
)


def assess_connection(item: Connection, survey: Survey) -> Finding:
    """A force is one figure, so it is also tried as if it were all dead load."""
    if isinstance(item, ClampingWasher):
        return clamping_washer(item)
    finding = _judged(item, survey)
    if failures(finding.checks) or ServiceCondition.PERMANENT_LOAD in item.conditions:
        return finding
    all_dead = item.model_copy(update={"conditions": [*item.conditions, ServiceCondition.PERMANENT_LOAD]})
    if marginal := failures(_judged(all_dead, survey).checks):
        words = _DEAD_SHARE.format(checks=Text.join(check.title for check in marginal))
        note = Note("dead_share", NoteKind.CONFIRM, words, item.code.clause("table 4.2.1-4", "table 3.2.1-2"))
        return replace(finding, notes=(*finding.notes, note))
    return finding


def _judged(item: Bolted | Nailed | TensionWasher | SingleStep | DoubleStep, survey: Survey) -> Finding:
    service = Service(item, survey)
    if isinstance(item, Bolted):
        return service.finding(judge_bolts(item, service))
    if isinstance(item, Nailed):
        return service.finding(judge_nails(item, service))
    if isinstance(item, TensionWasher):
        return service.finding(judge_tension_washer(item, service))
    return service.finding(judge_step_joint(item, service))
