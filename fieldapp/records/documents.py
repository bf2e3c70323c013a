"""The chapters of each kind of document."""

from collections.abc import Callable
from functools import partial

from fieldapp.records.issue import RecordKind
from fieldapp.records.items import item_in_full, summary
from fieldapp.records.job import Job, Section
from fieldapp.survey.kinds import KINDS
from fieldapp.working import Text

_SUMMARY = Text("Summary of results", "结果汇总")
_WORK = ("material_batches", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups")


def _listing(*keys: str) -> Callable[[Job], list[Section]]:
    return lambda job: [
        Section(_SUMMARY, partial(summary, job, keys)),
        *(job.chapter(key, item_in_full) for key in keys),
    ]


CHAPTERS = {
    RecordKind.INSPECTION: _listing("members", "joints", "timber_tests", "checklists"),
    RecordKind.CALCULATION: _listing("members", "joints", "connections", "original_designs"),
    RecordKind.RETROFIT: _listing("members", "joints"),
    RecordKind.ACCEPTANCE: _listing(*_WORK),
    RecordKind.DOSSIER: _listing(*_WORK),
    RecordKind.REPORT: _listing(*(key for key, kind in KINDS.items() if kind.is_assessed)),
}
