"""The chapters of each kind of document."""

from collections.abc import Callable
from functools import partial

from fieldapp.records.chapters.acceptance import WORK_RECORDS, verdict_chapter
from fieldapp.records.chapters.inputs import entered, listed
from fieldapp.records.chapters.items import (
    NOTHING,
    as_originally_designed,
    item_in_full,
    joint_as_surveyed,
    summary,
)
from fieldapp.records.chapters.members import (
    grades_chapter,
    member_as_calculated,
    member_as_surveyed,
    member_in_full,
)
from fieldapp.records.chapters.retrofit import design_chapters
from fieldapp.records.chapters.site_records import work_record
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job, Section
from fieldapp.survey.kinds import KINDS
from fieldapp.working import Text

_SUMMARY = Text("Summary of results", "结果汇总")
_CALCULATED = ("members", "joints", "connections", "timber_tests")
_BESIDE_THE_VERDICT = Text(
    "These checks use the rules of the 1950s. They stand beside today's verdict and never replace it.",
    "本章按 20 世纪 50 年代的规定复核，仅供对照，不能代替现行评定结论。",
)


def _background(job: Job, *keys: str) -> Section:
    """The lists that items refer to, and the project's own settings."""

    def write() -> None:
        entered(job, project, without=[key for key in type(project).model_fields if key not in settings])
        for key in keys:
            listed(job, KINDS[key].title, job.items(key))

    project = job.survey.project
    settings = ("remark", "heritage") if "products" in keys else ("remark",)
    has_any = any(map(job.items, keys)) or any(getattr(project, key) for key in settings)
    return Section(Text("General", "概况"), write if has_any else None)


def _originals(job: Job) -> Section:
    chapter = job.chapter("original_designs", as_originally_designed)
    warning = partial(job.paper.paragraph, _BESIDE_THE_VERDICT) if chapter.sections else None
    return Section(chapter.title, warning, chapter.sections)


def _inspection(job: Job) -> list[Section]:
    return [
        _background(job, "buildings", "inspections"),
        grades_chapter(job),
        job.chapter("members", member_as_surveyed),
        job.chapter("joints", joint_as_surveyed),
        *(job.chapter(key, item_in_full) for key in ("timber_tests", "checklists")),
    ]


def _calculation(job: Job) -> list[Section]:
    is_alone = job.subject is not None and sum(len(job.items(key)) for key in _CALCULATED) == 1
    return [
        _background(job, "buildings", "products"),
        Section(_SUMMARY, None if is_alone else partial(summary, job, _CALCULATED)),
        job.chapter("members", member_as_calculated),
        *(job.chapter(key, item_in_full) for key in _CALCULATED[1:]),
        _originals(job),
    ]


def _acceptance(job: Job) -> list[Section]:
    keys = ("work_inspections", "bond_surveys", "pull_off_groups")
    return [verdict_chapter(job), *(job.chapter(key, work_record) for key in keys)]


def _dossier(job: Job) -> list[Section]:
    """The documents of CECS 6.4.2 in its order, then the design that the work is measured against."""

    def filed(title: Text, *keys: str) -> Section:
        sections = [section for key in keys for section in job.sections(key, work_record)]
        return Section(title, None if sections else partial(job.paper.paragraph, NOTHING), sections)

    strengthened = [
        *job.sections("members", member_in_full, (member for member in job.items("members") if member.frp)),
        *job.sections("joints", item_in_full, (joint for joint in job.items("joints") if joint.frp)),
    ]
    return [
        verdict_chapter(job),
        _background(job, "buildings", "inspections", "products"),
        filed(Text("Material certificates and test reports", "材料合格证及测试报告"), "material_batches"),
        filed(Text("Site logs and hidden work", "施工及隐蔽工程验收记录"), "site_logs"),
        filed(
            Text("Position, amount and voids", "粘贴部位、数量及空鼓检查记录"),
            "work_inspections",
            "bond_surveys",
        ),
        filed(Text("Pull-off test reports", "正拉粘结强度试验报告"), "pull_off_groups"),
        Section(RecordKind.RETROFIT.label, sections=design_chapters(job, strengthened_only=True)),
        Section(
            Text("Survey and calculation of what was strengthened", "加固构件的勘察与验算"),
            None,
            strengthened,
        ),
    ]


def _report(job: Job) -> list[Section]:
    """Acceptance is judged only if the survey holds work to accept."""
    others = ("joints", "connections", "timber_tests", "checklists")
    is_designed = any(subject.frp for _, subject in job.subjects())
    is_built = is_designed and any(map(job.items, WORK_RECORDS))
    return [
        _background(job, "buildings", "inspections", "products"),
        Section(_SUMMARY, partial(summary, job, ("members", *others, *(() if is_built else WORK_RECORDS)))),
        job.chapter("members", member_in_full),
        *(job.chapter(key, item_in_full) for key in others),
        _originals(job),
        Section(RecordKind.RETROFIT.label, sections=design_chapters(job) if is_designed else ()),
        *([verdict_chapter(job)] if is_built else []),
        *(job.chapter(key, work_record) for key in WORK_RECORDS),
    ]


CHAPTERS: dict[RecordKind, Callable[[Job], list[Section]]] = {
    RecordKind.INSPECTION: _inspection,
    RecordKind.CALCULATION: _calculation,
    RecordKind.RETROFIT: design_chapters,
    RecordKind.ACCEPTANCE: _acceptance,
    RecordKind.DOSSIER: _dossier,
    RecordKind.REPORT: _report,
}
