"""The chapters of each kind of document."""

from collections.abc import Callable
from functools import partial

from fieldapp.records.acceptance import verdict_chapter, work_record
from fieldapp.records.issue import RecordKind
from fieldapp.records.items import NOTHING, item_in_full, summary
from fieldapp.records.job import Job, Section
from fieldapp.records.retrofit import design_chapters
from fieldapp.survey.kinds import KINDS
from fieldapp.working import Text

_SUMMARY = Text("Summary of results", "结果汇总")
_WORK = ("material_batches", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups")


def _listing(*keys: str) -> Callable[[Job], list[Section]]:
    return lambda job: [
        Section(_SUMMARY, partial(summary, job, keys)),
        *(job.chapter(key, item_in_full) for key in keys),
    ]


def _acceptance(job: Job) -> list[Section]:
    keys = ("work_inspections", "bond_surveys", "pull_off_groups")
    return [verdict_chapter(job), *(job.chapter(key, work_record) for key in keys)]


def _dossier(job: Job) -> list[Section]:
    def filed(title: Text, *keys: str) -> Section:
        sections = [section for key in keys for section in job.sections(key, work_record)]
        return Section(title, None if sections else partial(job.paper.paragraph, NOTHING), sections)

    return [
        verdict_chapter(job),
        filed(Text("Material certificates and test reports", "材料合格证及测试报告"), "material_batches"),
        filed(Text("Site logs and hidden work", "施工及隐蔽工程验收记录"), "site_logs"),
        filed(
            Text("Position, amount and voids", "粘贴部位、数量及空鼓检查记录"),
            "work_inspections",
            "bond_surveys",
        ),
        filed(Text("Pull-off test reports", "正拉粘结强度试验报告"), "pull_off_groups"),
        Section(Text("Retrofit design", "加固设计"), sections=design_chapters(job)),
    ]


CHAPTERS = {
    RecordKind.INSPECTION: _listing("members", "joints", "timber_tests", "checklists"),
    RecordKind.CALCULATION: _listing("members", "joints", "connections", "original_designs"),
    RecordKind.RETROFIT: design_chapters,
    RecordKind.ACCEPTANCE: _acceptance,
    RecordKind.DOSSIER: _dossier,
    RecordKind.REPORT: _listing(*(key for key, kind in KINDS.items() if kind.is_assessed)),
}
