"""Judges a checklist of workmanship or upkeep, with one check for each item that applies."""

from collections.abc import Callable
from typing import Any

from fieldapp.assess.checklist import upkeep, workmanship
from fieldapp.assess.checklist.sheet import Sheet
from fieldapp.survey import Survey
from fieldapp.survey.checklist import Checklist
from fieldapp.working import Finding

_JUDGES: dict[str, Callable[[Any, Sheet], None]] = {
    "maintenance": upkeep.maintenance,
    "damp": upkeep.damp,
    "fire": upkeep.fire,
    "preservative": upkeep.preservative,
    "fabrication": workmanship.fabrication,
    "step_joint_fit": workmanship.step_joint_fit,
    "bolt_fit": workmanship.bolt_fit,
    "nail_fit": workmanship.nail_fit,
    "erection": workmanship.erection,
    "site_practice": workmanship.site_practice,
}


def assess_checklist(item: Checklist, survey: Survey) -> Finding:
    sheet = Sheet(item)
    _JUDGES[item.kind](item, sheet)
    return sheet.finding()
