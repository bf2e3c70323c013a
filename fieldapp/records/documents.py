"""Which chapters each kind of document has, and in what order."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from fieldapp.records.chapters.acceptance import WORK_RECORDS, verdict_chapter
from fieldapp.records.chapters.alike import grouped, groups_in, sections_of
from fieldapp.records.chapters.calculation import as_calculated, in_full
from fieldapp.records.chapters.inputs import entered, listed
from fieldapp.records.chapters.items import (
    NOTHING,
    as_originally_designed,
    building_in_full,
    item_in_full,
    joint_as_surveyed,
    summary,
)
from fieldapp.records.chapters.loads import loads_chapter
from fieldapp.records.chapters.members import (
    grades_chapter,
    member_as_surveyed,
)
from fieldapp.records.chapters.retrofit import design_chapters
from fieldapp.records.chapters.site_records import work_record
from fieldapp.records.chapters.surveyed import surveyed_chapter
from fieldapp.records.chapters.work_done import corrected_failures, where_the_work_is
from fieldapp.records.chapters.working import symbols_chapter
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job, Section
from fieldapp.records.survey_report import chapters, opening_chapter
from fieldapp.records.typesetting.blocks import Chapter, set_blocks
from fieldapp.survey.kinds import KINDS, SUBJECTS, Affects, Shown, printed_in
from fieldapp.working import Text

_SUMMARY = Text("Summary of results", "结果汇总")
_JUDGED = (Affects.ITSELF, Affects.STRENGTH, Affects.UPKEEP)
_VOIDS = Text("Position, amount and voids", "粘贴部位、数量及空鼓检查记录")
_FILED_UNDER = {
    "material_batches": Text("Material certificates and test reports", "材料合格证及测试报告"),
    "site_logs": Text("Site logs and hidden work", "施工及隐蔽工程验收记录"),
    "work_inspections": _VOIDS,
    "bond_surveys": _VOIDS,
    "pull_off_groups": Text("Pull-off test reports", "正拉粘结强度试验报告"),
}
"""The headings of CECS 6.4.2. Any other kind is filed under its own title."""
_BESIDE_THE_VERDICT = Text(
    "These checks use the rules of the 1950s. They stand beside today's verdict and never replace it.",
    "本章按 20 世纪 50 年代的规定复核，仅供对照，不能代替现行评定结论。",
)


def _printed(document: RecordKind, *affects: Affects) -> list[str]:
    """The lists of assessed items that the document prints, and that bear on any of these."""
    kinds = (KINDS[key] for key in printed_in(document))
    return [kind.key for kind in kinds if kind.is_assessed and kind.affects in affects]


def _records(job: Job, document: RecordKind) -> list[Section]:
    """The tests and checks of members and joints, and then those that are only for comparison."""
    return [
        *(job.chapter(key, item_in_full) for key in _printed(document, Affects.STRENGTH, Affects.UPKEEP)),
        *(_for_comparison(job, key) for key in _printed(document, Affects.NOTHING)),
    ]


def _background(job: Job, document: RecordKind) -> Section:
    """The lists that items refer to, and the project's own settings."""

    def write() -> None:
        entered(job, project, without=[key for key in type(project).model_fields if key not in settings])
        for key in keys:
            listed(job, KINDS[key].title, job.items(key), () if document.describes_the_site else ("axes",))

    project = job.survey.project
    keys = [key for key in printed_in(document) if KINDS[key].is_item and KINDS[key].shown is Shown.PROJECT]
    keys = [key for key in keys if key not in ("opinions", "decks")]  # They have their own chapters.
    settings = ("remark", "heritage") if "products" in keys else ("remark",)
    has_any = any(map(job.items, keys)) or any(getattr(project, key) for key in settings)
    return Section(Text("General", "概况"), write if has_any else None)


def _buildings(job: Job) -> Section:
    return Section(
        KINDS["buildings"].title, sections=job.sections("buildings", building_in_full, job.whole_buildings())
    )


def _for_comparison(job: Job, key: str) -> Section:
    chapter = job.chapter(key, as_originally_designed)
    warning = partial(job.paper.paragraph, _BESIDE_THE_VERDICT) if chapter.sections else None
    return Section(chapter.title, warning, chapter.sections)


def _inspection(job: Job) -> list[Section]:
    return [
        _background(job, RecordKind.INSPECTION),
        grades_chapter(job),
        surveyed_chapter(job, "members", member_as_surveyed),
        surveyed_chapter(job, "joints", joint_as_surveyed),
        *_records(job, RecordKind.INSPECTION),
        corrected_failures(job, RecordKind.INSPECTION),
    ]


def _calculation(job: Job) -> list[Section]:
    judged = _printed(RecordKind.CALCULATION, *_JUDGED)
    is_alone = job.subject is not None and sum(len(job.items(key)) for key in judged) == 1
    groups = groups_in(job)
    return [
        _background(job, RecordKind.CALCULATION),
        loads_chapter(job),
        _buildings(job),
        Section(_SUMMARY, None if is_alone else partial(summary, job, judged, groups)),
        *(
            Section(KINDS[key].title, sections=sections_of(job, groups(key), as_calculated))
            for key in SUBJECTS
        ),
        *_records(job, RecordKind.CALCULATION),
        corrected_failures(job, RecordKind.CALCULATION),
        symbols_chapter(job, any(map(job.items, judged))),
    ]


def _acceptance(job: Job) -> list[Section]:
    keys = _printed(RecordKind.ACCEPTANCE, Affects.WORK)
    return [verdict_chapter(job), where_the_work_is(job), *(job.chapter(key, work_record) for key in keys)]


def _dossier(job: Job) -> list[Section]:
    """The documents of CECS 6.4.2 in its order, then the design that the work is measured against."""

    def filed(title: Text, *keys: str) -> Section:
        sections = [section for key in keys for section in job.sections(key, work_record)]
        return Section(title, None if sections else partial(job.paper.paragraph, NOTHING), sections)

    headings: dict[Text, list[str]] = defaultdict(list)
    for key in _printed(RecordKind.DOSSIER, Affects.WORK):
        headings[_FILED_UNDER.get(key, KINDS[key].title)].append(key)
    strengthened = [
        section
        for key in SUBJECTS
        for section in sections_of(
            job, grouped(job, key, [each for each in job.items(key) if each.frp]), in_full
        )
    ]
    return [
        verdict_chapter(job),
        _background(job, RecordKind.DOSSIER),
        *(filed(title, *keys) for title, keys in headings.items()),
        *_records(job, RecordKind.DOSSIER),
        Section(RecordKind.RETROFIT.label, sections=design_chapters(job, strengthened_only=True)),
        loads_chapter(job, [member for member in job.items("members") if member.frp]),
        Section(
            Text("Survey and calculation of what was strengthened", "加固构件的勘察与验算"),
            None,
            strengthened,
        ),
        symbols_chapter(job, bool(strengthened)),
    ]


def _report(job: Job) -> list[Section]:
    """Acceptance is judged only if the survey holds work to accept."""
    judged = _printed(RecordKind.REPORT, *_JUDGED)
    is_designed = any(subject.frp for _, subject in job.subjects())
    groups = groups_in(job)
    is_built = is_designed and any(map(job.items, WORK_RECORDS))
    return [
        _section(job, opening_chapter(job)),
        _background(job, RecordKind.REPORT),
        loads_chapter(job),
        _buildings(job),
        Section(_SUMMARY, partial(summary, job, (*judged, *(() if is_built else WORK_RECORDS)), groups)),
        *(Section(KINDS[key].title, sections=sections_of(job, groups(key), in_full)) for key in SUBJECTS),
        *_records(job, RecordKind.REPORT),
        Section(RecordKind.RETROFIT.label, sections=design_chapters(job) if is_designed else ()),
        verdict_chapter(job) if is_built else corrected_failures(job),
        *(job.chapter(key, work_record) for key in WORK_RECORDS),
        symbols_chapter(job, any(map(job.items, judged))),
    ]


def _survey_report(job: Job) -> list[Section]:
    return [_section(job, chapter) for chapter in chapters(job)]


def _section(job: Job, chapter: Chapter) -> Section:
    return Section(chapter.title, lambda: set_blocks(job, chapter.blocks()))


CHAPTERS: dict[RecordKind, Callable[[Job], list[Section]]] = {
    RecordKind.INSPECTION: _inspection,
    RecordKind.CALCULATION: _calculation,
    RecordKind.RETROFIT: design_chapters,
    RecordKind.ACCEPTANCE: _acceptance,
    RecordKind.DOSSIER: _dossier,
    RecordKind.REPORT: _report,
    RecordKind.SURVEY_REPORT: _survey_report,
}
