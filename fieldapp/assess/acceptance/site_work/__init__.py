"""One finding for each record of strengthening work. `acceptance` draws them together."""

from fieldapp.assess.acceptance.site_work.bond_survey import assess_bond_survey
from fieldapp.assess.acceptance.site_work.material_batch import assess_material_batch
from fieldapp.assess.acceptance.site_work.pull_off import assess_pull_off
from fieldapp.assess.acceptance.site_work.site_log import assess_site_log
from fieldapp.assess.acceptance.site_work.work_inspection import assess_work_inspection
from fieldapp.assess.assessors import Assessors

WORK_ASSESSORS: Assessors = {
    "material_batches": assess_material_batch,
    "site_logs": assess_site_log,
    "work_inspections": assess_work_inspection,
    "bond_surveys": assess_bond_survey,
    "pull_off_groups": assess_pull_off,
}
