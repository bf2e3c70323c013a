"""Checks the connections of GBJ 5-88: step joints, bolts, nails, and rods with their washers."""

from fieldapp.assess.connection.fasteners import judge_bolts, judge_nails
from fieldapp.assess.connection.service import Service
from fieldapp.assess.connection.step_joints import judge_step_joint
from fieldapp.assess.connection.washers import clamping_washer, judge_tension_washer
from fieldapp.survey import Survey
from fieldapp.survey.connection import Connection
from fieldapp.survey.connection.fasteners import Bolted, Nailed
from fieldapp.survey.connection.washers import ClampingWasher, TensionWasher
from fieldapp.working import Finding


def assess_connection(item: Connection, survey: Survey) -> Finding:
    if isinstance(item, ClampingWasher):
        return clamping_washer(item)
    service = Service(item, survey)
    if isinstance(item, Bolted):
        return service.finding(judge_bolts(item, service))
    if isinstance(item, Nailed):
        return service.finding(judge_nails(item, service))
    if isinstance(item, TensionWasher):
        return service.finding(judge_tension_washer(item, service))
    return service.finding(judge_step_joint(item, service))
