"""One finding for each record of strengthening work. `acceptance` draws them together."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fieldapp.assess.acceptance.site_work.bond_survey import assess_bond_survey
from fieldapp.assess.acceptance.site_work.days import bonded_again, days_ahead
from fieldapp.assess.acceptance.site_work.material_batch import assess_material_batch
from fieldapp.assess.acceptance.site_work.pull_off import assess_pull_off
from fieldapp.assess.acceptance.site_work.site_log import assess_site_log
from fieldapp.assess.acceptance.site_work.work_inspection import assess_work_inspection
from fieldapp.assess.assessors import Assessors
from fieldapp.survey import Survey
from fieldapp.working import Finding

_Assessor = Callable[[Any, Survey], Finding]


def _with_its_days(assess: _Assessor) -> _Assessor:
    def assess_in_time(record: Any, survey: Survey) -> Finding:
        finding = assess(record, survey)
        in_time = (*days_ahead(record, survey), *bonded_again(record, survey))
        return replace(finding, checks=(*finding.checks, *in_time))

    return assess_in_time


WORK_ASSESSORS: Assessors = {
    "material_batches": _with_its_days(assess_material_batch),
    "site_logs": _with_its_days(assess_site_log),
    "work_inspections": _with_its_days(assess_work_inspection),
    "bond_surveys": _with_its_days(assess_bond_survey),
    "pull_off_groups": _with_its_days(assess_pull_off),
}
