"""Which assessment each item of the timber itself gets. Those of site work are in `acceptance.site_work`."""

from collections.abc import Callable
from typing import Any

from fieldapp.assess.checklist import assess_checklist
from fieldapp.assess.connection import assess_connection
from fieldapp.assess.original_design import assess_original_design
from fieldapp.assess.retrofit.frp.member import assess_joint_in_place, assess_member
from fieldapp.assess.timber_test import assess_timber_test
from fieldapp.survey import Survey
from fieldapp.working import Finding

Assessors = dict[str, Callable[[Any, Survey], Finding]]
"""By the key of the survey's list."""

TIMBER_ASSESSORS: Assessors = {
    "members": assess_member,
    "joints": assess_joint_in_place,
    "connections": assess_connection,
    "timber_tests": assess_timber_test,
    "checklists": assess_checklist,
    "original_designs": assess_original_design,
}
